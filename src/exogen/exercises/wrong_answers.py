"""The answers that typical errors lead to, for one question of one variant."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from math import isclose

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
    find, right = result.question.find, result.named if result.keeps_formula else result.number
    if find is None or Degree() in result.quantities:
        return
    found = slipped(variant, find, as_formulas=result.keeps_formula)
    found += [(cause, times(right, by)) for cause, by in _SCALINGS]
    formulas, values = [S.Zero, variant.case.base(right)], [0.0, result.value or 0.0]
    for cause, raw in found:
        with suppress(ExogenError):
            formula = result.without_absolutes(raw)
            value, text = result.in_unit(formula), None
            if result.keeps_formula and not has_decimals(formula):
                base = variant.case.base(formula)
                if any(_are_equal(base, old) for old in formulas):
                    continue
                formulas.append(base)
                text = None if result.question.kind == "numeric" else to_ascii(base)
            elif (
                not value
                or not values[1]
                or any(isclose(value, v, abs_tol=_SAME * abs(values[1])) for v in values)
            ):
                continue
            values.append(value or 0.0)
            yield WrongAnswer(formula, Slip(cause.code, text, value, cause.name, cause.subject))


@lru_cache(maxsize=8192)
def times(formula: Expr, factor: Expr) -> Expr:
    return factor * formula


@lru_cache(maxsize=20_000)
def _are_equal(first: Expr, second: Expr) -> bool:
    return is_zero(first - second)
