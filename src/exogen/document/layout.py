"""What both engines must decide alike: lines of maths, a table's columns, what stays together.

Widths are in centimetres.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from exogen.document.formulas.breaking import broken
from exogen.document.formulas.parsing import parse
from exogen.document.formulas.tree import Row, full_size
from exogen.document.look import TEXT_SIZE
from exogen.document.measure import CM_PER_POINT, DISPLAY, TEXT, row_box, text_width, widening
from exogen.document.model import (
    Block,
    Equation,
    Figure,
    Heading,
    Math,
    Paragraph,
    Prose,
    QuestionItem,
    Table,
    Text,
)
from exogen.document.scene import Scene

EM = TEXT_SIZE * CM_PER_POINT
FRAME_WIDTH = 0.5  # what a frame adds to the formula in it
FIGURE_GAP = 0.5
QUESTION_INDENT = 0.8
IMAGE_HEIGHT = 6.0
MOST_LINES_KEPT = 3  # an equation of so few lines stays on one page
_CELL_PADDING = 1.2  # em, both sides together
_NARROWEST_TEXT = 9.0  # em
_NARROWEST_MATHS = 6.0  # em
_TABLE_SCALES = (1.0, 0.9, 0.82)
_TALLEST_WHOLE_TABLE = 9.0
_TALLEST_KEPT_FIGURE = 4.0
_LONGEST_SYMBOL = 3  # characters
_NARROWEST_CAPTION = 4.0
_LONGEST_KEPT = 400  # characters: a longer equation may need to run over two pages


@dataclass(frozen=True)
class Line:
    """One line of maths; `overflows` when the engine may have to scale it down."""

    row: Row
    overflows: bool


Cell = Prose | Scene | list[Line]


@dataclass(frozen=True)
class TableLayout:
    """`scale` applies to the text's size. A table that is not `whole` may run over pages."""

    scale: float
    widths: tuple[float, ...]
    header: list[Cell]
    rows: list[list[Cell]]
    whole: bool


def display_lines(row: Row, width: float) -> list[Line]:
    if row_box(row, DISPLAY).width <= width / EM:
        return [Line(row, False)]
    lines = broken(row, width / EM)
    return [Line(line, row_box(line, DISPLAY).width > width / EM) for line in lines]


@lru_cache(maxsize=1024)
def equation_lines(equation: Equation, width: float) -> list[Line]:
    return display_lines(full_size(parse(equation.latex)), width - FRAME_WIDTH * equation.boxed)


def inline_parts(latex: str, width: float) -> list[Line]:
    """Maths within a sentence: whole, or in parts between which the line may break."""
    row = parse(latex)
    if len(latex) * EM < width or row_box(row, TEXT).width < 0.9 * width / EM:
        return [Line(row, False)]
    parts = broken(row, 0.4 * width / EM, TEXT, indent=False)
    return [Line(part, row_box(part, TEXT).width > 0.9 * width / EM) for part in parts]


def tied(prose: Prose) -> Iterator[Text | Math]:
    """A short symbol stays on the line of the word before it: "at A", "the force P"."""
    for run, following in zip(prose, (*prose[1:], None), strict=False):
        short = isinstance(following, Math) and len(following.latex) <= _LONGEST_SYMBOL
        if short and isinstance(run, Text) and run.text[-1:] == " " and run.text[-2:-1].isalpha():
            yield replace(run, text=f"{run.text[:-1]}\xa0")
        else:
            yield run


def keeps_with_next(blocks: Sequence[Block]) -> Iterator[tuple[Block, bool]]:
    """Each block, and whether the page must not end after it."""
    padded = [None, *blocks, None, None]
    for index, block in enumerate(blocks):
        before, _, following, then = padded[index : index + 4]
        yield block, following is not None and _keeps(before, block, following, then)


def _keeps(before: Block | None, block: Block, following: Block, then: Block | None) -> bool:
    match block, following:
        case Heading(), _:
            return True
        case Paragraph(), Heading(level=level):  # a question's wording, then its first step
            return isinstance(before, Heading) and before.level < level
        case Paragraph(), Figure() if isinstance(before, Heading) and before.level == 1:
            return True
        case Paragraph(), Figure(Scene(height=height)) if height <= _TALLEST_KEPT_FIGURE:
            return True
        case Paragraph(), Equation():
            return True
        case Paragraph(), Paragraph() if _is_question(before):  # then its answer
            return True
        case Paragraph(), QuestionItem():  # a statement, then its first question
            return _is_low(following)
        case QuestionItem(), QuestionItem():  # the last one is not left alone
            return not isinstance(then, QuestionItem) and _is_low(block) and _is_low(following)
        case Paragraph((*_, Text(ending))), _:  # a sentence that leads into a display
            return ending.rstrip().endswith(":")
        case Equation(), Equation(boxed=True) if _is_result(before) or block.boxed:
            return False  # a long list of results must be able to break
        case Equation(), Equation():  # a result and its neighbours, or the first two of a list
            linked = block.boxed or following.boxed or isinstance(before, Paragraph)
            return linked and len(block.latex) < _LONGEST_KEPT
        case Figure(), Paragraph():  # its data
            return then is None or isinstance(then, Heading | QuestionItem)
        case Equation(), Paragraph():  # its conclusion
            return len(block.latex) < _LONGEST_KEPT and (then is None or isinstance(then, Heading))
    return False


def _is_result(block: Block | None) -> bool:
    return isinstance(block, Equation) and block.boxed


def _is_question(block: Block | None) -> bool:
    return isinstance(block, Heading) and block.level == 2


def _is_low(item: QuestionItem) -> bool:
    """Tall questions, kept together with a figure, could outgrow the page."""
    return item.box_lines + len(item.options) <= 2


def figure_rows(figures: Sequence[Figure], width: float) -> list[list[tuple[Figure, float]]]:
    """Figures and the width that each gets. A row is shrunk a little rather than split."""
    rows: list[list[tuple[Figure, float]]] = []
    for figure in figures:
        natural = figure.picture.width if isinstance(figure.picture, Scene) else 0.45 * width
        caption = min(_NARROWEST_CAPTION, _prose_widths(figure.caption)[0] * EM)
        placed = (figure, min(width, max(natural, caption)))
        if rows and _row_scale([*rows[-1], placed], width) >= 0.88:
            rows[-1].append(placed)
        else:
            rows.append([placed])
    return [[(figure, room * _row_scale(row, width)) for figure, room in row] for row in rows]


def _row_scale(row: list[tuple[Figure, float]], width: float) -> float:
    """Above 1, the room to spare goes to the captions."""
    return (width - FIGURE_GAP * (len(row) - 1) - 0.02) / max(0.1, sum(room for _, room in row))


@lru_cache(maxsize=4096)
def _prose_widths(prose: Prose) -> tuple[float, float]:
    """On one line, and at its narrowest, in em."""
    total = longest = 0.0
    for run in prose:
        if isinstance(run, Math):
            widths = [row_box(parse(run.latex), TEXT).width]
        else:
            widths = [text_width(f"{word} ", bold=run.bold) for word in run.text.split(" ")]
        total, longest = total + sum(widths), max(longest, *widths)
    return total, min(total, longest + 1)


def _only_maths(cell: Prose | Scene) -> Row | None:
    if isinstance(cell, Scene) or len(cell) != 1 or not isinstance(cell[0], Math):
        return None
    return parse(cell[0].latex)


@lru_cache(maxsize=4096)
def _cell_extent(cell: Prose | Scene) -> tuple[float, float, float]:
    """Its natural width, the width that its text can be wrapped to, and its height, in em."""
    if isinstance(cell, Scene):
        return cell.width / EM, cell.width / EM, cell.height / EM
    if (row := _only_maths(cell)) is not None:
        box = row_box(row, DISPLAY)
        return box.width, box.width, box.height + box.depth
    total, longest = _prose_widths(cell)
    return total, min(total, max(longest, _NARROWEST_TEXT)), 1.0


def _narrowest(cell: Prose | Scene) -> float:
    if (row := _only_maths(cell)) is not None:
        return max(row_box(line, DISPLAY).width for line in broken(row, _NARROWEST_MATHS))
    return _cell_extent(cell)[1]


@lru_cache(maxsize=512)
def table_layout(table: Table, width: float) -> TableLayout:
    """Text is wrapped first, then the type gets smaller, then formulas break, then all shrinks."""
    count = max(1, len(table.header), *map(len, table.rows))
    grid = [(*row, *[()] * (count - len(row))) for row in (table.header, *table.rows)]
    columns = list(zip(*grid, strict=True))
    natural = [max(_cell_extent(cell)[0] for cell in column) for column in columns]
    least = [max(_cell_extent(cell)[1] for cell in column) for column in columns]

    def em(scale: float) -> float:
        return EM * scale * widening(TEXT_SIZE * scale)

    def room(scale: float) -> float:
        return (width - 0.02) / em(scale) - _CELL_PADDING * count

    scale = next((scale for scale in _TABLE_SCALES if sum(least) <= room(scale)), None)
    if scale is None:
        scale = _TABLE_SCALES[-1]
        least = [max(map(_narrowest, column)) for column in columns]
        while sum(least) > room(scale):
            scale *= 0.97
    spare = min(1.0, (room(scale) - sum(least)) / max(1e-9, sum(natural) - sum(least)))
    widths = [low + spare * max(0, high - low) for low, high in zip(least, natural, strict=True)]

    def cell_layout(cell: Prose | Scene, em_width: float) -> Cell:
        row = _only_maths(cell)
        return cell if row is None else display_lines(row, (em_width + 0.01) * EM)

    header, *rows = [list(map(cell_layout, row, widths)) for row in grid]
    height = sum(max(map(_wrapped_height, row, widths)) + 0.8 for row in grid) * EM * scale
    return TableLayout(
        scale,
        tuple((inner + _CELL_PADDING) * em(scale) for inner in widths),
        header if table.header else [],
        rows,
        height <= _TALLEST_WHOLE_TABLE,
    )


def _wrapped_height(cell: Prose | Scene, width: float) -> float:
    natural, _, height = _cell_extent(cell)
    return height if natural <= width else 1.3 * height * (natural // max(width, 1) + 1)
