"""Unit states: a unit force or couple, on the released structure, where a movement is wanted."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from sympy import Add, Expr, S, Symbol

from exogen.algebra.exact import cancel, is_zero
from exogen.algebra.printing import subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Prose
from exogen.document.prose import listing
from exogen.figures.structures import state_figure
from exogen.mechanics.geometry import chord
from exogen.mechanics.quantities import Deflection, Movement
from exogen.mechanics.solution import Solution, unit_load
from exogen.mechanics.structure import PointLoad
from exogen.methods.energy.state_tables import write_reactions
from exogen.methods.energy.virtual_work import working_efforts
from exogen.methods.naming import effort_letter, unit_load_prose
from exogen.methods.statics.actions import Action, Wrench, axis_of
from exogen.methods.statics.redundants import redundants_of, released
from exogen.methods.statics.segments import ENERGIES, Cursor, Per, Segment, State
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Picture


@dataclass(frozen=True)
class Probe:
    """The unit load that measures a movement, its words, and the state that it sets up.

    `name` is the movement's symbol. With a cursor, `load` is drawn at its stand-in.
    """

    load: PointLoad
    words: Prose
    state: State
    name: str

    @property
    def per(self) -> Per:
        return "couple" if all(axis[0] == "r" for axis in self.load.components) else "force"


def _unit_mark(work: Derivation, latex: str) -> str:
    """m for M; a bar for a reaction, or where the small letter already means something."""
    head, bar, rest = latex.partition("_")
    barred = rf"\bar{{{head}}}{bar}{rest}"
    is_effort = latex in [effort_letter(effort, work.style) for effort in ENERGIES]
    if is_effort and head in ("N", "T", "M"):
        return work.style.free(head.lower() + bar + rest, barred)
    return barred


def _on_member(member: str, at: Expr, wrench: Wrench) -> PointLoad:
    load = PointLoad(member=member, at=at)
    for axis, size in wrench.items():
        load = load.along(axis, cancel(size))
    return load


def _state(work: Derivation, load: PointLoad, cursor: Cursor | None = None) -> State:
    forces = work.once(("unit", load), lambda: redundants_of(work).release.under([load]))
    return State(forces, partial(_unit_mark, work), cursor=cursor)


def probe_for(work: Derivation, quantity: Movement | Deflection) -> Probe:
    """Writes nothing."""
    if isinstance(quantity, Movement):
        load = unit_load(work.solution, quantity)
        return Probe(
            load, unit_load_prose(quantity, work.style), _state(work, load), work.name(quantity)
        )
    if quantity.at is None or quantity.at.has(X):
        return moving_probe(work, axis_of(work, quantity.member).parts[0])
    return probe_on_member(work, quantity.member, quantity.at, "n", work.name(quantity))


def probe_on_member(work: Derivation, member: str, at: Expr, direction: str, name: str) -> Probe:
    """`direction` is a global axis, or `n` for the member's local y."""
    axis = axis_of(work, member)
    load = _on_member(member, at, axis.direction(direction, cancel(at / axis.radius)))
    return Probe(load, _words(work, member, at, direction), _state(work, load), name)


def moving_probe(
    work: Derivation, part: Segment, direction: str = "n", symbol: Symbol | None = None
) -> Probe:
    """A unit force anywhere on a segment.

    Carried to the middle of the segment with its moment, it sets up the same formulas on either
    side; only the place where one takes over from the other differs.
    """
    member = part.member.name
    axis = axis_of(work, member)
    symbol = symbol or work.abscissa(r"\xi", r"\lambda")
    middle = cancel(Add(*part.bounds) / 2)
    cursor = Cursor(member, cancel(middle * axis.radius), symbol * axis.radius, symbol)
    carried = Action(axis.point(symbol), axis.direction(direction, symbol)).about(
        axis.point(middle)
    )
    state = _state(work, _on_member(member, cursor.stand_in, carried), cursor)
    drawn = _on_member(member, cursor.stand_in, axis.direction(direction, middle))
    name = work.name(Deflection(member, cursor.distance))
    return Probe(drawn, _words(work, member, cursor.distance, direction), state, name)


def _words(work: Derivation, member: str, at: Expr, direction: str) -> Prose:
    return work.prose(
        "energy.on_member",
        load=work.prose(f"energy.unit.{direction}"),
        member=subscript_latex(member),
        at=work.show(at),
        node=subscript_latex(work.structure.member(member).start),
    )


def probe_picture(work: Derivation, probe: Probe, caption: Prose = ()) -> Picture:
    removed = [(force, None) for force in redundants_of(work).release.redundants]
    unloaded = work.structure.with_loads(())
    return Picture(
        partial(state_figure, unloaded, printer=work.printer, added=[probe.load], released=removed),
        caption,
    )


def explain_letters(work: Derivation, probe: Probe) -> None:
    """Says how the efforts of a unit state are written."""
    efforts = working_efforts(work, probe.state)
    letters = [
        work.prose(
            "energy.mohr.letter",
            letter=probe.state.letter(work, effort),
            what=work.prose(f"naming.effort.{effort}"),
        )
        for effort in efforts
    ]
    if letters:
        work.explain("energy.mohr.letters", letters=listing(letters, work.style.lang))


def write_probe(work: Derivation, probe: Probe) -> None:
    """Introduces a unit state: its load, its figure and its reactions."""
    found = released(work)
    work.heading("energy.mohr.unit_state")
    work.say(
        "energy.mohr.apply_released" if found.symbols else "energy.mohr.apply", load=probe.words
    )
    work.figures(probe_picture(work, probe))
    explain_letters(work, probe)
    write_reactions(work, probe.state, "energy.mohr.reactions")


Measure = Callable[[Derivation, Probe], Expr]
"""A method's way from a probe to the movement that it measures."""


def as_asked(work: Derivation, quantity: Movement | Deflection, probe: Probe, value: Expr) -> Expr:
    """A movement that was found at a cursor, written at the abscissa that is asked."""
    cursor = probe.state.cursor
    if cursor is None or isinstance(quantity, Movement):
        return value
    place = (X if quantity.at is None else quantity.at) / axis_of(work, quantity.member).radius
    value = cancel(value.xreplace({cursor.symbol: place}))
    work.say("energy.any_place", symbol=work.printer.latex(cursor.symbol))
    work.equation(work.name(quantity), work.show(value))
    return value


def acting_load(solution: Solution, quantity: Movement | Deflection) -> Expr:
    """The concentrated load that works through this very movement, counted along it; or zero."""
    structure = solution.structure
    if isinstance(quantity, Movement):
        unit = unit_load(solution, quantity)
        if unit.member is not None and not structure.is_pinned(
            structure.member(unit.member), quantity.node
        ):
            unit = PointLoad(quantity.node).along(quantity.component, S.One)
    else:
        member = structure.member(quantity.member)
        run, rise = chord(structure, member)
        if quantity.at is None or quantity.at.has(X) or member.centre or not is_zero(run * rise):
            return S.Zero
        length = solution.length(member.name)
        ends = {S.Zero: member.start, cancel(length): member.end}
        unit = _on_member(member.name, quantity.at, {"x": -rise / length, "y": run / length})
        if node := ends.get(cancel(quantity.at)):
            unit = replace(unit, node=node, member=None, at=None)
    ((axis, sense),) = unit.components.items()
    there = (
        load.components.get(axis, S.Zero)
        for load in structure.loads
        if isinstance(load, PointLoad)
        and (load.node, load.member) == (unit.node, unit.member)
        and (unit.at is None or is_zero(load.at - unit.at))
    )
    return cancel(Add(*there) * sense)
