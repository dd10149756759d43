"""Menabrea's theorem: the redundants by least work, then whatever is asked."""

from sympy import Expr

from exogen.mechanics.quantities import Degree, Energy, Quantity
from exogen.mechanics.solution import Solution
from exogen.methods import castigliano, clapeyron, equilibrium
from exogen.methods.energy.least_work import find_by_least_work
from exogen.methods.fitting import is_indeterminate
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    return is_indeterminate(solution)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if quantity != Degree():
        find_by_least_work(work)
    if equilibrium.fits(work.solution, quantity):
        return equilibrium.derive(work, quantity)
    return (clapeyron if isinstance(quantity, Energy) else castigliano).derive(work, quantity)
