"""The answers that typical errors lead to, for one question of one variant."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from sympy import Expr, S

from exogen.algebra.exact import is_zero
from exogen.algebra.parsing import to_ascii
from exogen.errors import ExogenError
from exogen.exercises.result import Result
from exogen.exercises.slips import Cause, slipped
from exogen.exercises.variant import Variant, has_decimals
from exogen.grading.answer import Slip
from exogen.mechanics.quantities import Degree

_SCALINGS = (
    (Cause("sign", "sign"), S.NegativeOne),
    (Cause("factor", "double"), S(2)),
    (Cause("factor", "half"), S.Half),
)
_SAME = 1e-9


@dataclass(frozen=True)
class WrongAnswer:
    """`formula` keeps derived names, as the right one does on the sheet."""

    formula: Expr
    slip: Slip

    @property
    def is_structural(self) -> bool:
        return self.slip.code not in ("sign", "factor")


def wrong_answers(variant: Variant, result: Result) -> Iterator[WrongAnswer]:
    """Those from a misread structure first. None is zero, which is typed for any reason."""
    find, right_value = result.question.find, result.value or 0.0
    if find is None or Degree() in result.quantities:
        return
    right = result.named if result.is_workable else result.number
    found = []
    for cause, raw in slipped(variant, find, as_formulas=result.is_workable):
        with suppress(ExogenError):
            formula = result.without_absolutes(raw)
            found.append((cause, formula, result.in_unit(formula)))
    for cause, by in _SCALINGS:
        found.append((cause, times(right, by), result.value and result.value * by.p / by.q))
    formulas: tuple[Expr, ...] = (S.Zero, variant.case.base(right))
    values = [0.0, right_value]
    for cause, formula, value in found:
        text = None
        if result.is_workable and not has_decimals(formula):
            if _is_among(base := variant.case.base(formula), formulas):
                continue
            formulas += (base,)
            text = None if result.question.kind == "numeric" else to_ascii(base)
        elif not right_value or any(_is_close(value, old, right_value) for old in values):
            continue
        values.append(value or 0.0)
        yield WrongAnswer(formula, Slip(cause.code, text, value, cause.name, cause.subject))


def _is_close(value: float | None, other: float, scale: float) -> bool:
    return abs((value or 0.0) - other) <= _SAME * abs(scale)


@lru_cache(maxsize=8192)
def times(formula: Expr, factor: Expr) -> Expr:
    return factor * formula


@lru_cache(maxsize=20_000)
def _is_among(formula: Expr, others: tuple[Expr, ...]) -> bool:
    """One that is too large to compare counts as known, and is left out."""
    try:
        return any(is_zero(formula - other) for other in others)
    except ExogenError:
        return True
