"""The redundants by Menabrea's theorem: they make the strain energy least."""

from collections.abc import Collection

from exogen.mechanics.quantities import EnergyKind
from exogen.methods.energy.general_formula import energy_letter, explain_terms, formula
from exogen.methods.energy.redundant_values import solve_for_redundants
from exogen.methods.energy.state_tables import (
    write_product,
    write_states,
    write_working_reactions,
)
from exogen.methods.energy.virtual_work import ALL_ENERGIES, all_terms, working_efforts, write_sum
from exogen.methods.naming import subscripted
from exogen.methods.statics.cuts import write_cuts
from exogen.methods.statics.features import has_imposed
from exogen.methods.statics.reactions import links_of
from exogen.methods.statics.redundants import introduce, named_state
from exogen.methods.statics.segments import ENERGIES, State, derivative_by, stiffness
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation


def write_working_forces(work: Derivation, kinds: Collection[EnergyKind] = ALL_ENERGIES) -> None:
    """By statics, the efforts and the springs' forces that store these energies."""
    links, working = links_of(work), working_efforts(work, named_state(work))
    efforts = [e for e in links.skeleton.efforts if e in working and ENERGIES[e][0] in kinds]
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
    real, energy = State(named_state(work).forces, work.marked), energy_letter(work)
    rates = [
        State(found.release.unit(i), derivative_by(work, x)) for i, x in enumerate(found.symbols)
    ]
    each = work.symbol(subscripted(found.letter, "i")) if len(rates) > 1 else found.symbols[0]
    general = State(rates[0].forces, derivative_by(work, each))
    efforts = working_efforts(work, *rates)
    work.heading("redundants.menabrea.heading")
    kind = "imposed" if has_imposed(work.structure) else "theorem"
    work.say(f"redundants.menabrea.{kind}_{'many' if rates[1:] else 'one'}", energy=energy)
    work.equation(general.mark(energy), formula(work, real, general, efforts=efforts), "0")
    explain_terms(work)
    write_states(work, real, *rates, lead="energy.castigliano.efforts", ties=found.are_many)
    equations = []
    for rate in rates:
        write_working_reactions(work, rate)
        left = rate.mark(energy)
        if found.are_many:
            equations.append(write_sum(work, left, all_terms(work, real, rate), brief=True))
        else:
            equations.append(write_product(work, left, real, rate))
    work.say(
        "redundants.menabrea.zero_one" if len(equations) == 1 else "redundants.menabrea.zero_many"
    )
    for equation in equations:
        if not vanishes(equation):
            work.equation(work.show(equation), "0")
    solve_for_redundants(work, equations)
