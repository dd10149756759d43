"""One effort along a structure, in numbers: the ordinates to draw and the values to write."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, cos, count_ops, sin

from exogen.algebra import exact
from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values, X
from exogen.document.measure import math_size
from exogen.figures.canvas import SMALL
from exogen.figures.captions import inline
from exogen.figures.curves import equal_steps

_WIDEST = 2.3
"""The widest formula that is written on a diagram, in centimetres."""
_HOPELESS = 120
"""Past so many operations a formula will not come out short, and is not worth tidying."""


@dataclass(frozen=True)
class Formulas:
    """What a piece's effort gives whatever the values. `None` stands for a long formula."""

    degree: int | None
    ends: tuple[Expr, Expr]
    written: tuple[str | None, str | None]
    peak: str | None


class Peak(NamedTuple):
    share: float
    value: float


class Sampled(NamedTuple):
    """A piece for one student: its limits along the member, in metres, and its values."""

    low: float
    high: float
    ordinates: list[float]
    peaks: list[Peak]
    formulas: Formulas


def _short(value: Expr, printer: Printer) -> str | None:
    if count_ops(value) > _HOPELESS:
        return None
    latex = inline(exact.cancel(value), printer)
    return latex if math_size(latex, SMALL)[0] <= _WIDEST else None


@lru_cache(maxsize=8192)
def _formulas(effort: Expr, start: Expr, end: Expr, sign: int, printer: Printer) -> Formulas:
    effort = sign * effort
    waves = any(call.has(X) for call in effort.atoms(sin, cos))
    powers = [] if waves else exact.coefficients(effort, X)
    degree = None if waves else max(len(powers) - 1, 0)
    ends = effort.xreplace({X: start}), effort.xreplace({X: end})
    peak = None
    if degree == 2:
        peak = _short(powers[0] - powers[1] ** 2 / (4 * powers[2]), printer)
    elif degree is None or degree > 2:
        middle = {X: (start + end) / 2}
        if count_ops(effort) < _HOPELESS and exact.is_zero(effort.diff(X).xreplace(middle)):
            peak = _short(effort.xreplace(middle), printer)
    return Formulas(degree, ends, (_short(ends[0], printer), _short(ends[1], printer)), peak)


def _vertex(ordinates: Sequence[float]) -> list[Peak]:
    first, middle, last = ordinates
    bend, slope = 2 * (first - 2 * middle + last), 4 * middle - 3 * first - last
    share = -slope / (2 * bend) if bend else 0.0
    return [Peak(share, first + slope * share / 2)] if 0.005 < share < 0.995 else []


def _peaks(function: Callable[[float], float], low: float, high: float) -> list[Peak]:
    """Each turning point between the ends, narrowed down by halving."""
    places = equal_steps(low, high, 16)
    places[1:1], places[-1:-1] = [low + (high - low) / 200], [high - (high - low) / 200]
    samples = [(at, function(at)) for at in places]
    noise = 1e-9 * max(abs(value) for _, value in samples)
    peaks = []
    for ((before, left), _), ((at, value), (after, right)) in pairwise(pairwise(samples)):
        way = 1 if value > left else -1
        if way * (value - left) > noise and way * (value - right) >= 0:
            step = max(at - before, after - at)
            for _ in range(12):
                step /= 2
                near = [x for x in (at - step, at + step) if low < x < high]
                at = max([at, *near], key=lambda x: way * function(x))
            peaks.append(Peak((at - low) / (high - low), function(at)))
    return peaks


def sample(
    effort: Expr, start: Expr, end: Expr, sign: int, values: Values, printer: Printer
) -> Sampled:
    formulas = _formulas(effort, start, end, sign, printer)
    low, high = evaluate(start, values), evaluate(end, values)
    first = evaluate(formulas.ends[0], values)
    if formulas.degree == 0:
        return Sampled(low, high, [first, first], [], formulas)
    ordinates, peaks = [first, evaluate(formulas.ends[1], values)], []
    if formulas.degree != 1 and high > low:
        unsigned = function_of(effort, X, values)

        def function(at: float) -> float:
            return sign * unsigned(at)

        ordinates[1:1] = map(function, equal_steps(low, high, formulas.degree or 8)[1:-1])
        peaks = _vertex(ordinates) if formulas.degree == 2 else _peaks(function, low, high)
    return Sampled(low, high, ordinates, peaks, formulas)
