"""Long formulas cut into lines where a typesetter would cut them. Widths are in em."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from exogen.document.formulas import vocabulary
from exogen.document.formulas.tree import (
    Fenced,
    Fraction,
    Group,
    Matrix,
    Node,
    Row,
    Scripts,
    Sized,
    Space,
    Symbol,
    Words,
    Wrapped,
    kinds,
)
from exogen.document.formulas.vocabulary import SYMBOLS
from exogen.document.measure import DISPLAY, gaps, node_box, row_box

_NOTHING = Group(())  # before a sign that opens a line, keeps its space
_TIMES = SYMBOLS["\\times"]
_IMPLICATIONS = frozenset("⇒⇔⟹⟺")

# What a cut costs, by what follows it. Each line and each level of brackets add their own.
_COSTS = {"implication": 0, "relation": 1, "clause": 2, "sum": 5, "product": 12, "factor": 16}
_LINE_COST = 6
_DEPTH_COST = 5
_BURIED_RELATION_COST = 8  # an = in the middle of a line that opens with a + reads badly


def broken(row: Row, width: float, style: int = DISPLAY, *, indent: bool = True) -> tuple[Row, ...]:
    """Lines to stack flush left. One is still too wide only where nothing can be cut."""
    if row_box(row, style).width <= width:
        return (row,)
    only = row[0] if len(row) == 1 else None
    if isinstance(only, Matrix) and only.environment in vocabulary.DISPLAYED_ENVIRONMENTS:
        return tuple(
            line for flat in _unaligned(only) for line in broken(flat, width, style, indent=indent)
        )
    lines: list[Row] = []
    joinable = False
    for statement in _statements(row):
        if joinable and row_box(lines[-1] + statement, style).width <= width:
            lines[-1] += statement
            continue
        cut = _cut(_trimmed(statement), width, style, indent)
        lines += cut
        joinable = len(cut) == 1
    return tuple(lines)


def stacked(lines: Sequence[Row]) -> Row:
    """Those lines as one formula."""
    if len(lines) == 1:
        return lines[0]
    return (Matrix("aligned", "rl", tuple(((), line) for line in lines)),)


def _unaligned(matrix: Matrix) -> Iterator[Row]:
    side: Row = ()
    for first, *others in matrix.rows:
        side = first or side
        cells = [first or (Wrapped("phantom", side),), *others]
        yield tuple(
            node
            for index, cell in enumerate(cells)
            for node in ((Space(2.0), *cell) if cell and index and index % 2 == 0 else cell)
        )


def _statements(row: Row) -> Iterator[Row]:
    """The parts that wide spaces keep apart, each with the space before it."""
    start = 0
    for index, node in enumerate(row):
        wide = isinstance(node, Space) and node.em >= 1
        if wide and not _is_link(_trimmed(row[start:index])) and _trimmed(row[index:]):
            yield row[start:index]
            start = index
    yield row[start:]


def _is_link(row: Row) -> bool:
    """An arrow or a word such as "hence", which belongs with what follows it."""
    return all(isinstance(node, Words | Space) or _char(node) in _IMPLICATIONS for node in row)


def _char(node: Node) -> str:
    return node.char if isinstance(node, Symbol) else ""


def _trimmed(row: Row) -> Row:
    while row and isinstance(row[0], Space):
        row = row[1:]
    return row


def _opened(row: Row, width: float, style: int) -> Iterator[Node]:
    """The row with its wide groups undone, so that cuts can fall inside them."""
    for node in row:
        box = node_box(node, style)
        fenced = node.base if isinstance(node, Scripts) else node
        if box.width <= 0.7 * width:
            yield node
        elif isinstance(fenced, Fenced):
            inner = row_box(fenced.row, style)
            height = 0.85 * (inner.height + inner.depth)
            size = next((name for name, em in vocabulary.SIZES.items() if em >= height), "Bigg")
            if fenced.left:
                yield Sized(fenced.left, size, "open")
            yield from _opened(fenced.row, width, style)
            closing = Sized(fenced.right, size, "close") if fenced.right else _NOTHING
            yield replace(node, base=closing) if isinstance(node, Scripts) else closing
        elif isinstance(node, Group) or (isinstance(node, Wrapped) and "style" in node.command):
            yield from _opened(node.row, width, style)
        elif isinstance(node, Words):
            first, *others = node.text.split(" ")
            yield from (Words(word, node.command) for word in (first, *(f" {w}" for w in others)))
        elif isinstance(node, Fraction) and _is_top_heavy(node, width, style):
            yield replace(node, numerator=(SYMBOLS["1"],))
            yield from _opened((Fenced(SYMBOLS["["], node.numerator, SYMBOLS["]"]),), width, style)
        else:
            yield node


def _is_top_heavy(node: Fraction, width: float, style: int) -> bool:
    """Shrunk to fit, it would be hard to read, and it can be written 1/b × [a]."""
    return (
        node.command != "binom"
        and row_box(node.numerator, style).width > 1.25 * width
        and row_box(node.denominator, style).width < 0.7 * width
    )


def _places(row: Row) -> dict[int, tuple[str, int]]:
    """Before which atoms a cut may fall: its sort, and how many brackets are open there."""
    places, depth, previous = {}, 0, ""
    for index, (node, kind) in enumerate(zip(row, kinds(row), strict=True)):
        starts_factor = isinstance(node, Fenced | Fraction) or kind == "open"
        after_factor = previous in ("close", "inner") or isinstance(row[index - 1], Fraction)
        if not previous or previous == "rel" or _is_link(row[:index]):
            pass
        elif kind == "rel":
            places[index] = ("implication" if _char(node) in _IMPLICATIONS else "relation", depth)
        elif kind == "bin":
            places[index] = ("sum" if _char(node) in "+−±∓" else "product", depth)
        elif (previous == "punct" and kind != "space") or isinstance(node, Words):
            places[index] = ("clause", depth)
        elif starts_factor and after_factor:
            places[index] = ("factor", depth)
        depth = max(0, depth + (kind == "open") - (kind == "close"))
        previous = previous if kind == "space" else kind
    return places


def _cut(statement: Row, width: float, style: int, indent: bool) -> list[Row]:
    if row_box(statement, style).width <= width:
        return [statement]
    row = tuple(_opened(statement, width, style))
    places = _places(row)
    widths = (node_box(node, style).width for node in row)
    reach = [0.0, *accumulate(map(sum, zip(widths, gaps(row, style), strict=True)))]
    relations = [index for index, place in places.items() if place == ("relation", 0)]
    margin: Row = (Space(1.0),) if indent else ()
    if relations and reach[relations[0]] < 0.25 * width:
        margin = (Wrapped("phantom", row[: relations[0]]),) if indent else ()
        del places[relations[0]]
    hanging: Row = (*margin, Space(1.5), _NOTHING) if indent else (_NOTHING,)
    openings = {
        "implication": (),
        "relation": margin,
        "clause": margin,
        "sum": hanging,
        "product": hanging,
        "factor": (*hanging, _TIMES),
    }
    taken = {sort: row_box(opening, style).width + 0.3 for sort, opening in openings.items()}

    # The cheapest way to reach each place, and where its last line starts.
    best: dict[int, tuple[float, int]] = {0: (0.0, 0)}
    for end in (*places, len(row)):
        choices: list[tuple[float, int]] = []
        for start in reversed(best):
            sort, depth = places.get(start, ("implication", 0))
            used = (reach[end] - reach[start] + (taken[sort] if start else 0)) / width
            if used > 1.5 and choices:
                break
            cost = best[start][0] + _LINE_COST + _COSTS[sort] + _DEPTH_COST * depth
            cost += 50 + 500 * (used - 1) if used > 1 else 3 * (1 - used) ** 2
            if _COSTS[sort] >= _COSTS["sum"] and any(start < at < end for at in relations):
                cost += _BURIED_RELATION_COST
            choices.append((cost, start))
        best[end] = min(choices)
    lines, end = [], len(row)
    while end:
        start = best[end][1]
        lines.append((*(openings[places[start][0]] if start else ()), *row[start:end]))
        end = start
    return lines[::-1]
