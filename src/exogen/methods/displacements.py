"""The displacement method: the movements of the nodes are the unknowns that balance them."""

from sympy import Expr

from exogen.mechanics.quantities import InternalForce, Largest, Movement, Quantity
from exogen.mechanics.solution import Solution
from exogen.methods import equilibrium, mohr
from exogen.methods.energy.real_state import take_as_solved
from exogen.methods.fitting import is_force, is_movement
from exogen.methods.nodal.end_forces import EndForces
from exogen.methods.nodal.equations import Equations
from exogen.methods.nodal.model import Model
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    """Straight members loaded in their plane; one that shear deforms must also bend."""
    structure = solution.structure
    plain = all(
        member.centre is None and (member.EI is not None or member.GAs is None or member.bar)
        for member in structure.members
    )
    asked = is_force(quantity) or is_movement(quantity)
    return asked and plain and not structure.loaded_out_of_plane


def derive(work: Derivation, quantity: Quantity) -> Expr:
    keep = [quantity.node] if isinstance(quantity, Movement) else []
    equations, forces = work.once("displacement method", lambda: _solve(work, keep))
    value = None
    if isinstance(quantity, Movement):
        value = equations.read(quantity)
    elif isinstance(quantity, InternalForce):
        value = forces.read(quantity)
    elif quantity == Largest("moment"):
        value = forces.largest_moment()
    if value is not None:
        return value
    forces.finish()
    if quantity in work.found:
        return work.found[quantity]
    return (equilibrium if is_force(quantity) else mohr).derive(work, quantity)


def _solve(work: Derivation, keep: list[str]) -> tuple[Equations, EndForces]:
    """A simply supported end has no unknown of its own, unless that would leave none at all."""
    model = Model(work, keep, condensed=True)
    if not model.unknowns:
        model = Model(work, keep, condensed=False)
    equations = Equations(work, model)
    forces = EndForces(work, model, equations)
    take_as_solved(work, forces.finish)
    return equations, forces
