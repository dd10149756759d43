"""Strain energy, and Clapeyron's theorem for the movement under a single load: U = P·δ/2."""

from sympy import Expr

from exogen.algebra.exact import cancel
from exogen.mechanics.quantities import Deflection, Energy, Movement, Quantity
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import PointLoad
from exogen.methods.energy.general_formula import explain_springs, formula
from exogen.methods.energy.real_state import real_state
from exogen.methods.energy.state_tables import write_product, write_states
from exogen.methods.energy.unit_loads import acting_load
from exogen.methods.energy.virtual_work import ALL_ENERGIES
from exogen.methods.statics.features import has_imposed
from exogen.methods.statics.segments import State
from exogen.methods.writing.derivation import Derivation


def fits(solution: Solution, quantity: Quantity) -> bool:
    if isinstance(quantity, Energy):
        return True
    structure = solution.structure
    if not isinstance(quantity, Movement | Deflection) or has_imposed(structure):
        return False
    if len(structure.loads) != 1 or not isinstance(load := structure.loads[0], PointLoad):
        return False
    return len(load.components) == 1 and acting_load(solution, quantity) != 0


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if isinstance(quantity, Energy):
        return _energy(work, quantity)
    assert isinstance(quantity, Movement | Deflection)
    energy = work.found[Energy()] if Energy() in work.found else _energy(work, Energy())
    work.found[Energy()] = energy
    load, name, letter = (
        acting_load(work.solution, quantity),
        work.name(quantity),
        work.name(Energy()),
    )
    value = cancel(2 * energy / load)
    work.heading("energy.clapeyron.heading")
    work.say("energy.clapeyron.theorem")
    work.equation(letter, rf"\frac{{1}}{{2}} \cdot {work.factor(load)} \cdot {name}")
    work.equation(name, rf"\frac{{2{letter}}}{{{work.show(load)}}}", work.show(value))
    return value


def _energy(work: Derivation, energy: Energy) -> Expr:
    if energy.kind is None and (parts := _known_parts(work)):
        work.say("energy.clapeyron.parts")
        total = cancel(sum(work.found[part] for part in parts))
        work.equation(work.name(energy), " + ".join(map(work.name, parts)), work.show(total))
        return total
    kinds = ALL_ENERGIES if energy.kind is None else (energy.kind,)
    real = real_state(work, kinds)
    general = formula(work, real, None, kinds=kinds)
    work.heading("energy.clapeyron.energy")
    if general == "0":
        work.say("energy.clapeyron.none", what=work.words(energy))
    else:
        work.say("energy.clapeyron.integrate", what=work.words(energy))
        work.equation(work.name(energy), general)
        if "springs" in kinds:
            explain_springs(work)
        if work.did("superposition") and work.first("real forces listed"):
            write_states(work, real)
    return write_product(work, work.name(energy), real, None, kinds=kinds)


def _known_parts(work: Derivation) -> list[Energy]:
    """The kinds of energy that the structure stores, if earlier questions have found them all."""
    real = State(work.solution, work.marked)
    parts = [Energy(k) for k in ALL_ENERGIES if formula(work, real, None, kinds=(k,)) != "0"]
    return parts if all(part in work.found for part in parts) else []
