"""A worked solution as plain lines, so that a test reads like the page."""

import re

from exogen.document.formulas.parsing import check_maths
from exogen.document.model import Bullets, Equation, Heading, Math, Paragraph, Table
from exogen.methods.style import style_for
from exogen.methods.working import Ask, blocks, work_out

_SIGNS = {
    r"\left": "", r"\right": "", r"\,": "", r"\mathrm{d}": "d", r"\partial ": "∂", r"\cdot": "·",
    r"\qquad \Rightarrow \quad": "⇒", r"\qquad": ";", r"\ \ ": " ", r"\leq": "≤", r"\int": "∫",
    r"\sum ": "Σ", r"\delta": "δ", r"\theta": "θ", r"\varphi": "φ", r"\sqrt": "√", r"\pi ": "π",
}  # fmt: skip


def readable(latex):
    """`\\frac{PL^{3}}{3EI}` as `PL^3/3EI`; it must be maths that both engines can set."""
    check_maths(latex)
    for command, sign in _SIGNS.items():
        latex = latex.replace(command, sign)
    while True:
        shorter = re.sub(r"([_^√])\{([^{}]*)\}", r"\1\2", latex)
        shorter = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", _quotient, shorter)
        if shorter == latex:
            return latex
        latex = shorter


def _quotient(found):
    def is_sum(part):
        return re.search(r" [+-] ", re.sub(r"\([^()]*\)", "", part))

    return "/".join(f"({part})" if is_sum(part) else part for part in found.groups())


def _words(prose):
    if not isinstance(prose, tuple):
        return "[sketch]"
    return "".join(readable(run.latex) if isinstance(run, Math) else run.text for run in prose)


def lines_of(written):
    lines = []
    for block in written:
        match block:
            case Heading(prose) | Paragraph(prose):
                lines.append(_words(prose))
            case Equation(latex):
                lines.append(readable(latex))
            case Bullets(items):
                lines += map(_words, items)
            case Table(header, rows):
                lines += (" | ".join(map(_words, row)) for row in (header, *rows))
            case _:
                lines.append("[figure]")
    return lines


def worked(solution, *questions, style=None):
    """The lines of each question, which is an `Ask` or a quantity and a method."""
    asks = tuple(q if isinstance(q, Ask) else Ask((q[0],), q[1]) for q in questions)
    style = style or style_for(solution.structure, {}, "fr")
    return [lines_of(blocks(steps, solution)) for steps in work_out(solution, asks, style)]


def assert_in_order(lines, *expected):
    """Each expected text is in a line that comes after the one before."""
    rest = iter(lines)
    for text in expected:
        assert any(text in line for line in rest), "\n".join([f"missing: {text}", *lines])
