"""A formula written back as LaTeX, from the tree: only what was understood reaches TeX."""

import re
from collections.abc import Iterable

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

_SPACES = {em: command for command, em in vocabulary.SPACES.items()}
_SIDES = {"open": "l", "close": "r", "rel": "m", "ord": ""}
_SPECIALS = {
    **{char: f"\\{char}" for char in "%#&$_{}"},
    **{"\\": "\\backslash", "~": "\\sim", "^": "\\wedge", "<": "<", ">": ">"},
}
_SPECIAL = re.compile(f"([{re.escape(''.join(_SPECIALS))}])")
_ENDS_IN_COMMAND = re.compile(r"\\[a-zA-Z]+$")


def to_latex(row: Row) -> str:
    return _joined(map(_node, row))


def _joined(parts: Iterable[str]) -> str:
    written, previous = [], ""
    for part in parts:
        if "\\" in previous and part[:1].isalpha() and _ENDS_IN_COMMAND.search(previous):
            written.append(" ")
        written.append(part)
        previous = part
    return "".join(written)


def _node(node: Node) -> str:
    match node:
        case Symbol():
            return node.latex
        case Scripts():
            return _scripts(node)
        case Group():
            return f"{{{to_latex(node.row)}}}"
        case Space():
            return _SPACES.get(node.em) or f"\\hspace{{{node.em:.2f}em}}"
        case Fraction():
            return f"\\{node.command}{{{to_latex(node.numerator)}}}{{{to_latex(node.denominator)}}}"
        case Wrapped() if node.command in vocabulary.STYLES:
            return f"{{\\{node.command} {to_latex(node.row)}}}"
        case Wrapped("textcolor"):
            return f"{{\\color{{{node.option}}}{{{to_latex(node.row)}}}}}"
        case Wrapped():
            return f"\\{node.command}{{{to_latex(node.row)}}}"
        case Fenced():
            left, right = (side.latex if side else "." for side in (node.left, node.right))
            return _joined((f"\\left{left}", to_latex(node.row), f"\\right{right}"))
        case Words():
            return _words(node)
        case Operator() if node.name in vocabulary.OPERATORS:
            return f"\\{node.name}"
        case Operator():
            return f"\\operatorname{{{node.name}}}"
        case Root():
            index = f"[{{{to_latex(node.index)}}}]" if node.index else ""
            return f"\\sqrt{index}{{{to_latex(node.row)}}}"
        case Sized():
            return f"\\{node.size}{_SIDES[node.kind]}{node.symbol.latex}"
        case Matrix():
            return _matrix(node)


def _words(node: Words) -> str:
    """TeX's special characters leave the text, where LaTeX and MathJax escape them differently."""
    parts = [
        f"{{{_SPECIALS[part]}}}" if part in _SPECIALS else f"\\{node.command}{{{part}}}"
        for part in _SPECIAL.split(node.text)
        if part
    ]
    return parts[0] if len(parts) == 1 else f"{{{''.join(parts)}}}"


def _scripts(node: Scripts) -> str:
    written = _node(node.base)
    braced = isinstance(node.base, Wrapped) and node.base.command.endswith("brace")
    if node.limits and kind_of(node.base) != "op" and not braced:
        command, script = ("overset", node.above) if node.above else ("underset", node.below)
        return f"\\{command}{{{to_latex(script or ())}}}{{{written}}}"
    if node.limits is not None and not braced:
        written += "\\limits" if node.limits else "\\nolimits"
    for mark, script in (("_", node.below), ("^", node.above)):
        if script is not None:
            written += f"{mark}{{{to_latex(script)}}}"
    return written


def _matrix(node: Matrix) -> str:
    name = node.environment
    if len(node.columns) > 10 and name.endswith("matrix"):  # amsmath stops at ten columns
        left, right, _ = vocabulary.ENVIRONMENTS[name]
        array = Matrix("array", node.columns, node.rows)
        symbols = vocabulary.SYMBOLS
        return _node(Fenced(symbols.get(left), (array,), symbols.get(right)))
    lines = []
    for index, row in enumerate(node.rows):
        cells = " & ".join(map(to_latex, row))
        rule = "\\hline " if index in node.rules else "{}" if cells[:1] in ("[", "*") else ""
        lines.append(rule + cells)
    body = (" \\\\[4pt] " if any("\\dfrac" in line for line in lines) else " \\\\ ").join(lines)
    closing = " \\\\ \\hline" if len(node.rows) in node.rules else ""
    columns = f"{{{node.columns}}}" if name == "array" else ""
    return f"\\begin{{{name}}}{columns} {body}{closing} \\end{{{name}}}"
