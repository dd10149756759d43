"""`abs`, `min` and `max` written without them, where the outcome never depends on the values."""

from functools import lru_cache
from random import Random

from sympy import Abs, Expr, Max, Min, Rational, cos, sin, tan

from exogen.algebra.evaluation import evaluate
from exogen.errors import ExogenError
from exogen.exercises.variant import Replacements, replaced

_POINTS = 300
_FEWEST_POINTS = 30
_TRIES = 5000


@lru_cache(maxsize=4096)
def has_absolutes(formula: Expr) -> bool:
    return bool(formula.has(Abs, Min, Max))


@lru_cache(maxsize=4096)
def resolved(formula: Expr, to_base: Replacements, conditions: tuple[Expr, ...]) -> Expr:
    """The same function, wherever the parameters are positive and so are the conditions."""
    if not has_absolutes(formula):
        return formula
    parts = [resolved(part, to_base, conditions) for part in formula.args]

    def sign(expression: Expr) -> int:
        return _definite_sign(replaced(expression, to_base), conditions)

    if isinstance(formula, Abs) and (found := sign(parts[0])):
        return found * parts[0]
    if isinstance(formula, Min | Max):
        wanted = 1 if isinstance(formula, Max) else -1
        for part in parts:
            if all(other is part or sign(part - other) == wanted for other in parts):
                return part
    return formula.func(*parts)


def _definite_sign(expression: Expr, conditions: tuple[Expr, ...]) -> int:
    """Its one sign at many points spread over four decades, angles being acute; or else 0."""
    whole = (expression, *conditions)
    names = sorted({name for part in whole for name in part.free_symbols}, key=str)
    angles = {n for part in whole for wave in part.atoms(sin, cos, tan) for n in wave.free_symbols}
    chance, signs, points = Random(0), set(), 0
    for _ in range(_TRIES):
        values = {
            name: Rational(
                1.57 * chance.random() if name in angles else 10 ** chance.uniform(-2, 2)
            )
            for name in names
        }
        try:
            if any(evaluate(condition, values) <= 0 for condition in conditions):
                continue
            value = evaluate(expression, values)
        except ExogenError:
            continue
        signs |= {1 if value > 0 else -1} if value else set()
        points += 1
        if len(signs) > 1 or points == _POINTS:
            break
    return signs.pop() if len(signs) == 1 and points >= _FEWEST_POINTS else 0
