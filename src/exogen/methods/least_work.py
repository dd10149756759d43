"""The redundants by Menabrea's theorem: they make the strain energy least."""

from collections.abc import Collection

from exogen.mechanics.quantities import EnergyKind
from exogen.methods.cuts import write_cuts
from exogen.methods.derivation import Derivation
from exogen.methods.reactions import links_of
from exogen.methods.redundants import introduce, named_state, solve_for_redundants
from exogen.methods.segments import ENERGIES, State, derivative_by, stiffness
from exogen.methods.virtual_work import (
    ALL_ENERGIES,
    energy_letter,
    explain_imposed,
    formula,
    has_imposed,
    working_efforts,
    write_product,
    write_reactions,
    write_states,
)


def write_working_forces(work: Derivation, kinds: Collection[EnergyKind] = ALL_ENERGIES) -> None:
    """By statics, the efforts and the springs' forces that store these energies."""
    efforts = [e for e in working_efforts(work, named_state(work)) if ENERGIES[e][0] in kinds]
    links = links_of(work)
    if "springs" in kinds:
        sprung = {(s.node, axis) for s in work.structure.supports for axis, _ in s.springs}
        links.require([u.symbol for u in links.skeleton.unknowns if u.force[:2] in sprung])
    members = work.structure.members
    write_cuts(work, ((m, [e for e in efforts if stiffness(m, e) is not None]) for m in members))


def find_by_least_work(work: Derivation) -> None:
    if not work.first("least work"):
        return
    found = introduce(work)
    write_working_forces(work)
    real = State(named_state(work).forces, work.marked)
    work.heading("redundants.menabrea.heading")
    work.say(
        "redundants.menabrea.imposed"
        if has_imposed(work.structure)
        else "redundants.menabrea.theorem",
        energy=energy_letter(work),
    )
    equations = []
    for index, symbol in enumerate(found.symbols):
        rate = State(found.release.unit(index), derivative_by(work, symbol))
        left = rate.mark(energy_letter(work))
        if index:
            work.say("redundants.menabrea.next", symbol=work.printer.latex(symbol))
        else:
            work.equation(left, formula(work, real, rate), "0")
            explain_imposed(work)
        write_states(work, real, rate)
        if has_imposed(work.structure) or any(s.springs for s in work.structure.supports):
            write_reactions(work, rate, "redundants.menabrea.reactions")
        equations.append(write_product(work, left, real, rate))
    work.say(
        "redundants.menabrea.zero_one" if len(equations) == 1 else "redundants.menabrea.zero_many"
    )
    for equation in equations:
        if equation != 0:
            work.equation(work.show(equation), "0")
    solve_for_redundants(work, equations)
