"""Castigliano's theorem: a movement is the energy's derivative by the force that acts there."""

from functools import partial

from sympy import Expr, S, Symbol

from exogen.algebra.exact import cancel
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import Largest, Quantity
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import expressions_in
from exogen.methods import equilibrium
from exogen.methods.energy.general_formula import energy_letter, explain_terms, formula
from exogen.methods.energy.largest import movement_by
from exogen.methods.energy.least_work import find_by_least_work
from exogen.methods.energy.real_state import real_state
from exogen.methods.energy.state_tables import (
    write_product,
    write_reactions,
    write_states,
    write_working_reactions,
)
from exogen.methods.energy.unit_loads import Probe, acting_load
from exogen.methods.fitting import is_movement, needs_strains
from exogen.methods.statics.features import has_imposed
from exogen.methods.statics.redundants import named_state, released
from exogen.methods.statics.segments import State, combined, derivative_by
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Picture


def fits(solution: Solution, quantity: Quantity) -> bool:
    return needs_strains(solution, quantity)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if not is_movement(quantity):
        find_by_least_work(work)
        return equilibrium.derive(work, quantity)
    load = S.Zero if isinstance(quantity, Largest) else acting_load(work.solution, quantity)
    return movement_by(work, quantity, partial(_measure, load))


def _measure(load: Expr, work: Derivation, probe: Probe) -> Expr:
    """`load` is what already acts where the probe does, counted along it."""
    real, redundants = real_state(work), released(work)
    sense = -1 if load.could_extract_minus_sign() else 1
    size = sense * load
    work.heading("energy.castigliano.heading")
    force = _variable_force(work, probe, size)
    unit, mark = probe.state, derivative_by(work, force)
    rate = State(combined(work, [(S(sense), unit)]), mark, cursor=unit.cursor)
    general = combined(work, [(S.One, named_state(work)), (sense * (force - size), unit)])
    varied = State(general, work.marked, cursor=unit.cursor)
    if redundants.symbols:
        work.explain("energy.castigliano.redundants", names=work.symbols(redundants.symbols))
    derivative = mark(energy_letter(work))
    work.explain(
        "energy.castigliano.imposed"
        if has_imposed(work.structure)
        else "energy.castigliano.theorem",
        energy=energy_letter(work),
    )
    if work.first("castigliano"):
        work.equation(derivative, formula(work, real, rate))
    explain_terms(work)

    if force != size:
        write_reactions(work, varied, "energy.castigliano.reactions", listed=True)
    write_working_reactions(work, rate)
    write_states(work, varied, rate, lead="energy.castigliano.efforts", ties=force != size)
    if force != size:
        work.say("energy.castigliano.set", force=work.printer.latex(force), value=work.show(size))
    if redundants.symbols and not real.known:
        work.say("energy.castigliano.put_in", names=work.symbols(redundants.symbols))
    if sense > 0:
        return write_product(work, f"{probe.name} = {derivative}", real, rate)
    value = cancel(-write_product(work, derivative, real, rate))
    work.say("energy.castigliano.opposite", name=probe.name)
    work.equation(probe.name, f"-{derivative}", work.show(value))
    return value


def _variable_force(work: Derivation, probe: Probe, size: Expr) -> Symbol:
    """The load's own symbol if nothing else depends on it; otherwise a new one, or a dummy."""
    uses = sum(part.has(size) for part in expressions_in(work.structure)) if size.is_Symbol else 0
    if uses == 1:
        work.say("energy.castigliano.own_load", force=work.printer.latex(size), name=probe.name)
        return size
    letters = ("C", r"\Gamma", "C_{0}") if probe.per == "couple" else ("F", "Q", r"\Phi")
    nodes = [node.name for node in work.structure.nodes]
    force = work.symbol(*(letter for letter in letters if letter not in nodes))
    names = {"force": work.printer.latex(force), "name": probe.name}
    if size != 0:
        work.say("energy.castigliano.renamed", size=work.show(size), **names)
        return force
    work.say(f"energy.castigliano.dummy_{probe.per}", **names)
    dummy = probe.load
    for axis, share in dummy.components.items():
        dummy = dummy.along(axis, share * force)
    removed = released(work).labels(work)
    draw = partial(
        state_figure, work.structure, printer=work.printer, added=[dummy], released=removed
    )
    work.figures(Picture(draw))
    return force
