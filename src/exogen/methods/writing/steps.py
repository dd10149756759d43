"""The steps of a solution: blocks written once a shape, some of them finished for each student."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Add, Expr, Float, Mul, S, Symbol

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import cancel, expand
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values
from exogen.document.model import (
    Block,
    Bullets,
    Equation,
    Figure,
    FigureRow,
    Math,
    Paragraph,
    Prose,
    Table,
)
from exogen.document.scene import Scene
from exogen.methods.writing.checks import NOISE

Blank = Callable[[Values], str]
"""Some LaTeX that depends on the student's values."""

_GAP = re.compile("\ue000(\\d+)\ue001")


@dataclass(frozen=True)
class Late:
    """A block that needs the student's values: a figure, or a line with numbers in it."""

    make: Callable[[Values], Block]


Step = Block | Late


@dataclass(frozen=True)
class Picture:
    draw: Callable[[Values], Scene]
    caption: Prose = ()


def figures_step(pictures: Sequence[Picture]) -> Late:
    def make(values: Values) -> Block:
        drawn = tuple(Figure(p.draw(values), _alt(p.caption), p.caption) for p in pictures)
        return drawn[0] if len(drawn) == 1 else FigureRow(drawn)

    return Late(make)


def _alt(caption: Prose) -> str:
    words = (
        re.sub(r"\\[a-z]+|[{}_^]", "", r.latex) if isinstance(r, Math) else r.text for r in caption
    )
    return "".join(words)


def gap(index: int) -> str:
    """What stands in the LaTeX for the blank of that index."""
    return f"\ue000{index}\ue001"


def has_gap(latex: str) -> bool:
    return _GAP.search(latex) is not None


def with_blanks(block: Block, blanks: Sequence[Blank]) -> Step:
    """The block itself, or, if it has gaps, a step that fills them."""

    def fill(values: Values) -> Block:
        def filled(latex: str) -> str:
            latex = _GAP.sub(lambda found: blanks[int(found[1])](values), latex)
            return latex.replace("+ -", "- ")

        return _with_maths(block, filled)

    return block if _with_maths(block, lambda latex: _GAP.sub("", latex)) == block else Late(fill)


def _with_maths(part: Any, change: Callable[[str], str]) -> Any:
    match part:
        case Math(latex) | Equation(latex):
            return replace(part, latex=change(latex))
        case tuple():
            return tuple(_with_maths(item, change) for item in part)
        case Paragraph(prose):
            return Paragraph(_with_maths(prose, change))
        case Bullets(items):
            return Bullets(_with_maths(items, change))
        case Table(header, rows):
            return Table(_with_maths(header, change), _with_maths(rows, change))
    return part


def in_numbers(expression: Expr, valued: Iterable[Symbol], printer: Printer) -> Blank:
    """The expression with a student's numbers in it; x and the unknowns stay as letters."""
    letters = expression.free_symbols - set(valued)
    by_letters: dict[Expr, list[Expr]] = {S.One: [expression]}
    if letters:
        top, bottom = cancel(expression).as_numer_denom()
        by_letters = {}
        for term in Add.make_args(expand(top)):
            number, rest = term.as_independent(*letters, as_Add=False)
            by_letters.setdefault(rest, []).append(number / bottom)
    coefficients = {rest: Add(*numbers) for rest, numbers in by_letters.items()}

    def blank(values: Values) -> str:
        numbers = {rest: evaluate(number, values) for rest, number in coefficients.items()}
        terms = (
            Mul(S(round(n)) if abs(n) == 1 else Float(n), rest)
            for rest, n in numbers.items()
            if abs(n) > NOISE
        )
        return printer.latex(Add(*terms))

    return blank
