"""The real internal forces, written out once for the methods that start from them."""

from collections.abc import Callable, Collection

from exogen.mechanics.quantities import EnergyKind
from exogen.methods.energy.least_work import find_by_least_work, write_working_forces
from exogen.methods.energy.virtual_work import ALL_ENERGIES, working_efforts
from exogen.methods.statics.reactions import links_of
from exogen.methods.statics.redundants import named_state, redundants_of, released
from exogen.methods.statics.segments import State
from exogen.methods.writing.derivation import Derivation


def take_as_solved(work: Derivation, finish: Callable[[], object] = lambda: None) -> None:
    """For a method that has removed the indeterminacy with unknowns of its own.

    `finish` is called whenever the forces are needed: it derives, once, the reactions that it can.
    """
    work.once("solved otherwise", lambda: finish)


def require_redundants(work: Derivation) -> None:
    """Has the redundants found, by least work if nothing has found them yet."""
    found, links = redundants_of(work), links_of(work)
    if not found.symbols or found.known:
        return
    if not work.did("solved otherwise"):
        work.say("redundants.needed")
        find_by_least_work(work)
        return
    work.kept("solved otherwise")()
    if any(unknown.quantity not in work.found for unknown in links.skeleton.unknowns):
        released(work)


def real_state(work: Derivation, kinds: Collection[EnergyKind] = ALL_ENERGIES) -> State:
    """Derives the efforts that store these energies, unless that is done."""
    require_redundants(work)
    found = redundants_of(work)
    if work.did("superposition"):
        if work.first("superposition said"):
            work.say("redundants.forces.real")
    else:
        write_working_forces(work, kinds)
    if not working_efforts(work, named_state(work)) and work.first("no effort"):
        work.say("energy.no_effort")
    if found.are_simple(work):
        return State(work.solution, work.marked)
    return named_state(work)
