"""The unit-load method: a movement is the work of a unit state in the real strains."""

from dataclasses import replace

from sympy import Expr

from exogen.mechanics.quantities import InternalForce, Quantity, Reaction
from exogen.mechanics.solution import Solution
from exogen.methods import equilibrium
from exogen.methods.energy.compatibility import find_by_compatibility, superpose
from exogen.methods.energy.general_formula import explain_terms, formula
from exogen.methods.energy.largest import movement_by
from exogen.methods.energy.real_state import real_state
from exogen.methods.energy.state_tables import write_product, write_states
from exogen.methods.energy.unit_loads import Probe, write_probe
from exogen.methods.fitting import is_indeterminate, is_movement, needs_strains
from exogen.methods.statics.features import is_tie
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    return needs_strains(solution, quantity)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if is_movement(quantity):
        return movement_by(work, quantity, _measure)
    find_by_compatibility(work)
    return force_by_superposition(work, quantity)


def force_by_superposition(work: Derivation, quantity: Quantity) -> Expr:
    """A reaction, an effort or the largest moment, once the force method has the redundants."""
    if not isinstance(quantity, Reaction | InternalForce):
        return equilibrium.derive(work, quantity)
    if quantity in work.found and (work.has_written or isinstance(quantity, Reaction)):
        return work.found[quantity]
    return superpose(work, quantity)


def _measure(work: Derivation, probe: Probe) -> Expr:
    real = real_state(work)
    if work.structure.loads == (probe.load,) and not is_indeterminate(work.solution):
        work.say("energy.mohr.same_state")
        probe = replace(probe, state=real)
    else:
        write_probe(work, probe)
        write_states(work, real, probe.state, lead="energy.mohr.efforts", cut=True)
    if probe.state is not real and any(is_tie(work, member) for member in work.structure.members):
        work.explain("energy.mohr.ties", letter=probe.state.letter(work, "normal"))
    work.heading("energy.mohr.heading")
    work.explain("energy.mohr.theorem")
    general = formula(work, real, probe.state)
    if work.first("mohr", general):
        work.equation(probe.name, general)
    explain_terms(work)
    return write_product(work, probe.name, real, probe.state)
