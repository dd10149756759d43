"""The check that stands between the exact solver and a key: a second solver must agree."""

from collections.abc import Mapping

from sympy import Expr

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.symbols import Values, X
from exogen.errors import ExogenError, error
from exogen.mechanics.quantities import Deflection, InternalForce, Quantity, Under
from exogen.mechanics.stiffness import NumericSolution, solve_numerically
from exogen.mechanics.structure import Structure

_OF_THE_VALUE = 1e-8
_OF_THE_SCALE = 1e-10

_SECTIONS = (0.0, 0.137, 0.371, 0.613, 0.859, 1.0)
"""Shares of a member's length at which functions are compared: six pin a quintic down."""


def confirm(structure: Structure, values: Values, exact: Mapping[Quantity, Expr]) -> None:
    """Raises `ExogenError` unless the numeric solver finds each of these results too."""
    try:
        numeric = solve_numerically(structure, values)
        pairs = [
            (quantity, expected, numeric.value(quantity, x))
            for quantity, expression in exact.items()
            for x, expected in _samples(quantity, expression, numeric, values)
        ]
    except ExogenError as refusal:
        raise error("stiffness.refused", reason=list(refusal.messages)) from refusal
    for quantity, expected, found in pairs:
        gap = abs(found - expected)
        # Written so that a result that is not a number fails.
        if not (
            gap <= _OF_THE_VALUE * abs(found) or gap <= _OF_THE_SCALE * numeric.scale(quantity)
        ):
            numbers = {"exact": f"{expected:.10g}", "numeric": f"{found:.10g}"}
            raise error("stiffness.disagreement", quantity=quantity, **numbers)


def _varies(at: Expr | None) -> bool:
    return at is not None and bool(at.has(X))


def _samples(
    quantity: Quantity, expression: Expr, numeric: NumericSolution, values: Values
) -> list[tuple[float | None, float]]:
    """Where to compare, and the exact solver's value there."""
    while isinstance(quantity, Under):
        quantity = quantity.quantity
    if not (isinstance(quantity, InternalForce | Deflection) and _varies(quantity.at)):
        return [(None, evaluate(expression, values))]
    # The section may be any linear function of x, such as `L - x`.
    section, exact = function_of(quantity.at, X, values), function_of(expression, X, values)
    length = numeric.length(quantity.member)
    slope = (section(length) - section(0.0)) / length
    places = [(share * length - section(0.0)) / slope for share in _SECTIONS]
    return [(x, exact(x)) for x in places]
