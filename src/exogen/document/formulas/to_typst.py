"""A formula as Typst maths. Every symbol is escaped, so none is read as Typst's own syntax."""

from functools import lru_cache

from exogen.document.characters import typst_string
from exogen.document.formulas import vocabulary
from exogen.document.formulas.tree import (
    Fenced,
    Fraction,
    Group,
    Matrix,
    Node,
    Operator,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Symbol,
    Words,
    Wrapped,
    kind_of,
)

_NOTHING = 'class("normal", zws)'
_CLASSES = {
    "ord": "normal",
    "op": "large",
    "bin": "binary",
    "rel": "relation",
    "open": "opening",
    "close": "closing",
    "punct": "punctuation",
}
_UNLIKE_TEX = frozenset("|‖/.\\%#&$_@!?:;∣⊥⊤△□■◊∠∡…⋯⋮⋱†‡√∀∃∄¬∂∇")  # Typst spaces these otherwise
# Names are quicker than calls, and these are in most formulas. `page.typ` defines the first two.
_SHORTHANDS = {",": "decimalcomma", "⋅": "unitdot"}
_SPACES = {3 / 18: "thin", 4 / 18: "med", 5 / 18: "thick", 1.0: "quad", 2.0: "wide"}
_FUNCTIONS = {
    **{name: functions for name, (_, functions) in vocabulary.FONTS.items()},
    **{name: (function,) for name, (_, function) in vocabulary.ACCENTS.items()},
    "displaystyle": ("display",),
    "textstyle": ("inline",),
    "scriptstyle": ("script",),
    "scriptscriptstyle": ("sscript",),
    "mathop": ("op",),
}


def to_typst(row: Row) -> str:
    written, previous = [], ""
    for part in map(_node, row):
        written.append(part if not previous or (previous + part).isdigit() else f" {part}")
        previous = part
    return "".join(written) or "zws"


@lru_cache(maxsize=1024)
def _symbol(char: str, kind: str) -> str:
    if char.isalnum():
        return char
    if char in _UNLIKE_TEX or kind == "ord":
        return f'class("{_CLASSES[kind]}", \\{char})'
    return f"\\{char}"


_PRIME = _symbol("′", "ord")


def _node(node: Node) -> str:
    match node:
        case Symbol():
            return _symbol(node.char, node.kind)
        case Scripts():
            return _scripts(node)
        case Group((Symbol() as symbol,)):
            return _SHORTHANDS.get(symbol.char) or _symbol(symbol.char, "ord")
        case Group():
            return f'class("normal", {to_typst(node.row)})'
        case Space():
            return _SPACES.get(node.em) or f"#h({node.em:.3f}em)"
        case Fraction():
            function = "binom" if node.command == "binom" else "frac"
            written = f"{function}({to_typst(node.numerator)}, {to_typst(node.denominator)})"
            style = {"dfrac": "display", "tfrac": "inline"}.get(node.command)
            return f"{style}({written})" if style else written
        case Wrapped():
            return _wrapped(node)
        case Fenced():
            left, right = _bracket(node.left, "open"), _bracket(node.right, "close")
            return f"lr({left} {to_typst(node.row)} {right})"
        case Words():
            written = typst_string(node.text)
            style = {"textbf": "bold", "textit": "italic"}.get(node.command, "upright")
            return f"#h(0pt){style}({written})#h(0pt)"  # Typst would keep a space beside a string
        case Operator():
            limits = str(node.name in vocabulary.OPERATORS_WITH_LIMITS).lower()
            return f'op("{node.name}", limits: #{limits})'
        case Root(row, ()):
            return f"sqrt({to_typst(row)})"
        case Root():
            return f"root({to_typst(node.index)}, {to_typst(node.row)})"
        case Sized():
            stretched = f"lr(\\{node.symbol.char}, size: #{vocabulary.SIZES[node.size]}em)"
            return f'class("{_CLASSES[node.kind]}", {stretched})'
        case Matrix():
            return _matrix(node)


def _bracket(symbol: Symbol | None, kind: str) -> str:
    return _symbol(symbol.char, kind) if symbol else _NOTHING


def _scripts(node: Scripts) -> str:
    base = _node(node.base)
    if node.limits is not None:
        base = f"{'limits' if node.limits else 'scripts'}({base})"
    elif not isinstance(node.base, Symbol | Fenced) or kind_of(node.base) == "rel":
        base = base if isinstance(node.base, Operator) else f"scripts({base})"
    below = "" if node.below is None else f"_({to_typst(node.below)})"
    above = "" if node.above is None else f"^({to_typst(node.above)})"
    return base + below + above.replace(f"{_PRIME} {_PRIME}", "″")


def _wrapped(node: Wrapped) -> str:
    written = to_typst(node.row)
    match node.command:
        case "boxed":
            return f"#framed($display({written})$)"
        case "phantom":
            return f'class("normal", std.hide({written}))'
        case "vphantom":
            return f"#box(width: 0pt, hide(box(width: 99cm, $display({written})$)))"
        case "textcolor":
            return f'std.text(fill: #rgb("{vocabulary.COLOURS[node.option]}"), {written})'
        case "mathrel" | "mathbin":
            return f'class("{_CLASSES[node.command.removeprefix("math")]}", {written})'
    for function in reversed(_FUNCTIONS[node.command]):
        written = f"{function}({written})"
    return written


def _matrix(node: Matrix) -> str:
    """Typst aligns a matrix as a whole, so other columns are set by alignment points."""
    name, letters = node.environment, node.columns.replace("|", "")
    displayed = name in vocabulary.DISPLAYED_ENVIRONMENTS
    style = "display" if displayed else "script" if name == "smallmatrix" else "inline"
    rows = []
    for row in node.rows:
        cells = []
        for index, (cell, letter) in enumerate(zip(row, letters, strict=True)):
            glued = name == "aligned" and index % 2 == 1
            written = f"{style}({to_typst((Group(()), *cell) if glued else cell)})"
            if name == "aligned" and index and not glued:
                written = f"#h(2em) {written}"
            cells.append({"l": f"& {written}", "r": f"{written} &", "c": written}[letter])
        rows.append(", ".join(cells))
    left, right, _ = vocabulary.ENVIRONMENTS[name]
    sides = ", ".join(typst_string(side) if side else "none" for side in (left, right))
    bars = [
        len(node.columns[:at].replace("|", "")) for at, c in enumerate(node.columns) if c == "|"
    ]
    rules = f"hline: {node.rules}, vline: {tuple(bars)}, stroke: 0.4pt"
    gaps = f"row-gap: #0.5em, column-gap: #{0 if name == 'aligned' else 0.9}em"
    return f"mat(delim: #({sides}), augment: #({rules}), {gaps}, {'; '.join(rows)})"
