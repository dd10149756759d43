"""The largest absolute value of piecewise functions of X, with its formula where it has one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import sympy
from sympy import Expr, Float, Mul

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.exact import coefficients, factor
from exogen.algebra.field import TooLarge, square_root
from exogen.algebra.symbols import Values, X
from exogen.errors import ExogenError

_SAMPLES = 48
_SAME = 1e-9


@dataclass(frozen=True)
class Stretch:
    member: str
    start: Expr
    end: Expr
    formula: Expr


@dataclass(frozen=True)
class Extreme:
    """The absolute `value`, reached on `member` at the distance `at`.

    `exact` and `exact_at` are their formulas, or `None` beyond the roots of a quadratic.
    """

    value: float
    member: str
    at: float
    exact: Expr | None
    exact_at: Expr | None


@dataclass(frozen=True)
class Governing:
    """As a question about a variant: the formula of the largest value, or else its number."""

    stretches: tuple[Stretch, ...]

    def __call__(self, values: Values) -> Expr:
        extreme = largest(self.stretches, values)
        return Float(extreme.value) if extreme.exact is None else extreme.exact


def largest(stretches: tuple[Stretch, ...], values: Values) -> Extreme:
    peaks = [(value, at, stretch) for stretch in stretches for value, at in _peaks(stretch, values)]
    highest = max(abs(value) for value, _, _ in peaks)
    value, at, stretch = next(peak for peak in peaks if abs(peak[0]) >= highest * (1 - _SAME))
    length = evaluate(stretch.end - stretch.start, values)
    for place in (stretch.start, stretch.end, *_turning_points(stretch.formula)):
        try:
            if abs(evaluate(place, values) - at) <= _SAME * length:
                exact = _value_at(stretch.formula, place)
                return Extreme(
                    abs(value), stretch.member, at, exact if value > 0 else -exact, place
                )
        except ExogenError:  # a root that is not real for these values, or too long to write
            continue
    return Extreme(abs(value), stretch.member, at, None, None)


@lru_cache(maxsize=4096)
def _value_at(formula: Expr, place: Expr) -> Expr:
    return factor(formula.xreplace({X: place}))


@lru_cache(maxsize=4096)
def _slope(formula: Expr) -> Expr:
    return formula.diff(X)


def _peaks(stretch: Stretch, values: Values) -> list[tuple[float, float]]:
    """The value and the place of both ends, and of each point where the slope changes sign."""
    start, end = evaluate(stretch.start, values), evaluate(stretch.end, values)
    if end <= start:
        return []
    height = function_of(stretch.formula, X, values)
    slope = function_of(_slope(stretch.formula), X, values)
    grid = [start + (end - start) * step / _SAMPLES for step in range(_SAMPLES + 1)]
    # A slope that is zero at an end would hide a turn in the interval next to it.
    grid[0], grid[-1] = start + (end - start) * 1e-7, end - (end - start) * 1e-7
    rising = [slope(at) > 0 for at in grid]
    turns = [
        _root(slope, grid[n], grid[n + 1]) for n in range(_SAMPLES) if rising[n] != rising[n + 1]
    ]
    return [(height(at), at) for at in (start, end, *turns)]


def _root(slope: Callable[[float], float], low: float, high: float) -> float:
    rising = slope(low) > 0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if (slope(middle) > 0) == rising else (low, middle)
    return (low + high) / 2


@lru_cache(maxsize=4096)
def _turning_points(formula: Expr) -> tuple[Expr, ...]:
    if any(wave.has(X) for wave in formula.atoms(sympy.sin, sympy.cos)):
        return ()
    found: list[Expr] = []
    try:
        for part in Mul.make_args(factor(_slope(formula))):
            base = part.as_base_exp()[0]
            terms = coefficients(base, X)
            if len(terms) == 2:
                found.append(factor(-terms[0] / terms[1]))
            elif len(terms) == 3:
                c, b, a = terms
                root = square_root(b**2 - 4 * a * c)
                found += [factor((sign * root - b) / (2 * a)) for sign in (1, -1)]
    except TooLarge:
        return ()
    return tuple(found)
