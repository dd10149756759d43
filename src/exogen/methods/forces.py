"""The force method: the redundants by compatibility, then whatever is asked."""

from sympy import Expr

from exogen.mechanics.quantities import Degree, Energy, Quantity
from exogen.mechanics.solution import Solution
from exogen.methods import clapeyron, equilibrium, mohr
from exogen.methods.energy.compatibility import find_by_compatibility
from exogen.methods.fitting import is_indeterminate
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    return is_indeterminate(solution)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if quantity == Degree():
        return equilibrium.derive(work, quantity)
    find_by_compatibility(work)
    return (clapeyron if isinstance(quantity, Energy) else mohr).derive(work, quantity)
