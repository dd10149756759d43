"""What a figure's labels say: formulas on one line, numbers with their unit, lengths and slopes."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from sympy import Add, Expr, Rational, S, cos, fraction, pi, sin, sqrt

from exogen.algebra import exact
from exogen.algebra.printing import Printer, added, bracketed, name_latex, text_latex
from exogen.algebra.tidying import tidy, typing_length
from exogen.figures.proportions import angles_in
from exogen.mechanics.structure import Structure

Kind = Literal["length", "movement", "force", "couple", "spread", "per_length", "number"]

UNITS: dict[Kind, tuple[float, str]] = {
    "length": (1.0, r"\mathrm{m}"),
    "movement": (1e-3, r"\mathrm{mm}"),
    "force": (1e3, r"\mathrm{kN}"),
    "couple": (1e3, r"\mathrm{kN}{\cdot}\mathrm{m}"),
    "spread": (1e3, r"\mathrm{kN}/\mathrm{m}"),
    "per_length": (1.0, r"\mathrm{m}^{-1}"),
    "number": (1.0, ""),
}
"""The unit in which each kind of number is shown: its size in SI, and its LaTeX."""


def with_unit(number: str, unit: str) -> str:
    return rf"{number}\,{unit}" if unit else number


def node_latex(name: str) -> str:
    return name_latex(name) if name[:1].isalpha() else text_latex(name)


def _quotient(term: Expr, printer: Printer) -> str:
    if term.could_extract_minus_sign() and not term.is_Add:
        rest = _quotient(-term, printer)
        return "-" + (bracketed(rest) if (-term).is_Add else rest)
    top, bottom = fraction(term)
    if bottom == 1:
        return printer.latex(term)
    above, below = printer.latex(top), printer.latex(bottom)
    above = bracketed(above) if top.is_Add else above
    return f"{above}/{bracketed(below) if bottom.has(Add, cos, sin) else below}"


@lru_cache(maxsize=8192)
def inline(expression: Expr, printer: Printer) -> str:
    """`qL^2/8`: a stacked fraction would be too small to read in a figure."""
    form = min(tidy(expression, printer.roles), expression, key=typing_length)
    terms = [_quotient(term, printer) for term in printer.roles.in_order(Add.make_args(form))]
    return added(sorted(terms, key=lambda term: term.startswith("-")))


def angle_latex(angle: Expr, printer: Printer) -> str:
    if angle.is_number:
        return printer.number(math.degrees(float(angle)), 3) + r"^{\circ}"
    right_angles, rest = angle.as_independent(*angle.free_symbols, as_Add=True)
    if (right_angles / pi).is_Rational and right_angles > 0:
        return added([angle_latex(right_angles, printer), inline(rest, printer)])
    return inline(angle, printer)


def is_in_numbers(structure: Structure) -> bool:
    return all(node.x.is_number and node.y.is_number for node in structure.nodes)


class Captions:
    """A structure that is given in numbers has its labels in numbers, with units."""

    def __init__(self, structure: Structure, printer: Printer) -> None:
        self.printer = printer
        self.in_numbers = is_in_numbers(structure)

    def of(self, expression: Expr, kind: Kind = "length") -> str:
        is_unit_load = expression == 1 and kind != "length"
        if self.in_numbers and expression.is_number and not is_unit_load:
            size, unit = UNITS[kind]
            return with_unit(self.printer.number(float(expression) / size), unit)
        return inline(expression, self.printer)


@lru_cache(maxsize=4096)
def distance(run: Expr, rise: Expr) -> Expr:
    return sqrt(exact.factor(run**2 + rise**2))


@dataclass(frozen=True)
class Slope:
    """A vector that makes `angle` with the x axis or, if `from_vertical`, with the y axis."""

    angle: Expr
    from_vertical: bool


@lru_cache(maxsize=4096)
def slope_of(run: Expr, rise: Expr) -> Slope | None:
    """The named angle of a vector such as (L cos a, -L sin a) or (L tan a, L), if it has one."""
    if run == 0 or rise == 0:
        return None
    for angle in angles_in(run, rise):
        for from_vertical, (adjacent, opposite) in enumerate(((run, rise), (rise, run))):
            if exact.is_zero((opposite * cos(angle)) ** 2 - (adjacent * sin(angle)) ** 2):
                return Slope(angle, bool(from_vertical))
    return None


@lru_cache(maxsize=1024)
def round_slope(run: Expr, rise: Expr) -> Slope | None:
    """30, 45 or 60 degrees, whose sines SymPy has turned into roots: (F sqrt(3)/2, F/2)."""
    if run == 0 or rise == 0:
        return None
    if 2 * typing_length(distance(run, rise)) >= typing_length(run) + typing_length(rise):
        return None
    angles = {Rational(1, 3): pi / 6, S.One: pi / 4, S(3): pi / 3}
    angle = angles.get(exact.cancel((rise / run) ** 2))
    return None if angle is None else Slope(angle, from_vertical=False)
