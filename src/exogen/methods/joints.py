"""The method of joints: each joint of a truss in turn, with at most two unknown bars at a time."""

from sympy import Expr

from exogen.mechanics.quantities import Degree, InternalForce, Quantity, Reaction
from exogen.mechanics.solution import Solution
from exogen.methods import equilibrium
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    """Wherever there is a joint at which only bars meet."""
    structure = solution.structure
    if not any(all(m.bar for m in structure.members_at(node.name)) for node in structure.nodes):
        return False
    if isinstance(quantity, InternalForce):
        return quantity.effort == "normal" and structure.member(quantity.member).bar
    return isinstance(quantity, Reaction | Degree)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    """The joints are among the free bodies that `planning` tries, so statics does the work."""
    return equilibrium.derive(work, quantity)
