"""Deciding that a formula is zero, that two agree, or that equations are independent."""

from collections.abc import Sequence

import numpy as np
from sympy import Add, Expr, Float, Rational, prime

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import expand, is_zero
from exogen.algebra.symbols import Values
from exogen.errors import error

NOISE = 1e-19
"""What is left, in SI units, when the solver's thirty-digit decimals cancel."""


def vanishes(expression: Expr) -> bool:
    if not expression.has(Float):
        return is_zero(expression)
    return all(abs(term.as_coeff_Mul()[0]) < NOISE for term in Add.make_args(expand(expression)))


def _general(values: Values, expressions: Sequence[Expr]) -> Values:
    """Values near the student's, but with no coincidence between them; and some for x."""
    symbols = sorted({s for part in expressions for s in part.free_symbols}, key=lambda s: s.name)
    return {s: values.get(s, 1) * (1 + Rational(1, prime(n + 30))) for n, s in enumerate(symbols)}


def require_equal(found: Expr, expected: Expr, values: Values, what: str) -> None:
    """Stops where a method and the solver disagree: a wrong solution must never be printed."""
    at = {**_general(values, [found, expected]), **values}
    gap = abs(evaluate(found - expected, at))
    if gap and not (gap < NOISE + 1e-9 * abs(evaluate(expected, at))):
        raise error("methods.disagreement", what=what)


def independent(rows: Sequence[Sequence[Expr]], values: Values) -> list[int]:
    """The indices of the rows that no earlier ones combine to give, for values in general."""
    at = _general(values, [entry for row in rows for entry in row])
    matrix = np.array([[evaluate(entry, at) for entry in row] for row in rows])
    matrix[abs(matrix) < NOISE] = 0
    # Columns are in different units.
    sizes = abs(matrix).max(axis=0, initial=0)
    basis: list[np.ndarray] = []
    kept = []
    for index, row in enumerate(matrix / np.where(sizes, sizes, 1)):
        rest = row
        for direction in basis * 2:
            rest = rest - direction * (direction @ rest)
        if np.linalg.norm(rest) > 1e-11 * np.linalg.norm(row):
            basis.append(rest / np.linalg.norm(rest))
            kept.append(index)
    return kept
