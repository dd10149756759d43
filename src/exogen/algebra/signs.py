"""Decisions taken at one variant's values, and results shared by all variants that agree.

A formula holds only while the figure keeps its order (a load before a support, an angle in its
quadrant). Whatever is derived through a `Signs` is valid wherever its record of decisions holds.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from sympy import Expr, S

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import factor
from exogen.algebra.field import square_root
from exogen.algebra.symbols import Values
from exogen.errors import ExogenError

Outcome = TypeVar("Outcome")
Question = Callable[[Values], Any]
Record = dict[Question, Any]
_CASES_KEPT = 64


@dataclass(frozen=True)
class _SignOf:
    expression: Expr

    def __call__(self, values: Values) -> int:
        value = evaluate(self.expression, values)
        return (value > 0) - (value < 0)


@dataclass(frozen=True)
class _Vanishes:
    expression: Expr

    def __call__(self, values: Values) -> bool:
        return evaluate(self.expression, values) == 0


@lru_cache(maxsize=20_000)
def _fixed_sign(expression: Expr) -> int | None:
    """The sign, where it is the same for all positive parameters."""
    if not expression.free_symbols:
        return _SignOf(expression)({})
    if expression.is_Symbol:
        return 1 if expression.is_positive else None
    if expression.is_Pow:
        return 1 if _fixed_sign(expression.base) == 1 else None
    if not (expression.is_Add or expression.is_Mul):
        return None
    signs = [_fixed_sign(part) for part in expression.args]
    if None in signs:
        return None
    if expression.is_Mul:
        return -1 if signs.count(-1) % 2 else 1
    return signs[0] if len(set(signs)) == 1 else None


class Signs:
    def __init__(self, values: Values) -> None:
        self.values = values
        self.record: Record = {}
        self._outcomes: Record = {}

    def fresh(self) -> "Signs":
        """The same values, with an empty record."""
        other = Signs(self.values)
        other._outcomes = self._outcomes
        return other

    def _outcome(self, question: Question) -> Any:
        if question not in self._outcomes:
            self._outcomes[question] = question(self.values)
        return self._outcomes[question]

    def decide(self, question: Callable[[Values], Outcome]) -> Outcome:
        """Ask and record any hashable question about the values."""
        outcome = self.record[question] = self._outcome(question)
        return outcome

    def agrees_with(self, record: Record) -> bool:
        try:
            return all(self._outcome(question) == was for question, was in record.items())
        except (ExogenError, KeyError):
            return False

    def sign(self, expression: Expr) -> int:
        if _fixed_sign(expression) is None:
            expression = factor(expression)
        fixed = _fixed_sign(expression)
        return self.decide(_SignOf(expression)) if fixed is None else fixed

    def vanishes(self, expression: Expr) -> bool:
        fixed = _fixed_sign(expression)
        return self.decide(_Vanishes(expression)) if fixed is None else fixed == 0

    def absolute(self, expression: Expr) -> Expr:
        return -expression if self.sign(expression) < 0 else expression

    def root(self, expression: Expr) -> Expr:
        return square_root(expression, self.absolute) if expression != 0 else S.Zero

    @property
    def conditions(self) -> tuple[Expr, ...]:
        """What the recorded signs keep positive."""
        return tuple(
            outcome * question.expression
            for question, outcome in self.record.items()
            if isinstance(question, _SignOf) and outcome
        )


class Cases:
    """Results kept with the decisions that they rest on."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, list[tuple[Record, Any]]] = {}

    def get(self, key: Hashable, signs: Signs, compute: Callable[[], Outcome]) -> Outcome:
        """`compute`, which decides through `signs`, or its result for values that agree."""
        cases = self._kept.setdefault(key, [])
        for record, result in cases:
            if signs.agrees_with(record):
                signs.record |= record
                return result
        result = compute()
        cases.append((dict(signs.record), result))
        del cases[:-_CASES_KEPT]
        return result
