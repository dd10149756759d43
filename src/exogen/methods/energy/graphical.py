"""What the two ways of reading Mohr's integrals off the diagrams have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

from sympy import Expr, Symbol

from exogen.algebra.symbols import Values
from exogen.document.scene import Scene
from exogen.figures.diagrams import diagram
from exogen.locale import wording
from exogen.mechanics.quantities import Effort, Quantity
from exogen.mechanics.solution import Forces, Piece, Solution
from exogen.methods.energy.elementary_shapes import over_stretch
from exogen.methods.energy.general_formula import explain_terms, formula
from exogen.methods.energy.unit_loads import Probe
from exogen.methods.energy.virtual_work import (
    Term,
    imposed_terms,
    spring_terms,
    write_sum,
)
from exogen.methods.fitting import needs_strains
from exogen.methods.statics.redundants import redundants_of
from exogen.methods.statics.segments import (
    ENERGIES,
    Balanced,
    Combination,
    Segment,
    State,
    printed_sign,
    segments,
    segments_of,
    stiffness,
)
from exogen.methods.statics.sign_notes import explain_diagrams
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Picture

Mark = tuple[str, Expr, str]
"""An ordinate to draw and name on a diagram: its member, its distance and its label."""


def fits(solution: Solution, quantity: Quantity) -> bool:
    """Straight members, so that the unit diagram is straight, of which some bend or twist."""
    members = solution.structure.members
    flexible = any(m.EI is not None or m.GJ is not None for m in members if not m.bar)
    loaded = {load.member for load in solution.structure.loads}
    bent = flexible or any(m.EI is not None and m.name in loaded for m in members)
    return bent and all(m.centre is None for m in members) and needs_strains(solution, quantity)


@dataclass(frozen=True)
class Overlap:
    """A segment on which both diagrams stand, each as a polynomial in the share of its length."""

    part: Segment
    stiffness: Expr
    real: Expr
    unit: Expr

    @property
    def length(self) -> Expr:
        return self.part.end - self.part.start

    def where(self, work: Derivation) -> str:
        if self.part.whole:
            return self.part.label
        start, end = map(work.show, (self.part.start, self.part.end))
        return rf"{self.part.label}\ \left[{start}\,;\,{end}\right]"


def overlaps(work: Derivation, effort: Effort, real: State, unit: State) -> list[Overlap]:
    """Where this effort stores energy and neither diagram is zero; with the course's sign."""
    found = []
    for part in segments(work, real, unit):
        curves = [printed_sign(work, effort) * part.effort(effort, state) for state in (0, 1)]
        rigidity = stiffness(part.member, effort)
        if rigidity is not None and not any(map(vanishes, curves)):
            first, second = (over_stretch(curve, part.start, part.end) for curve in curves)
            found.append(Overlap(part, rigidity, first, second))
    return found


def stand_ins(work: Derivation, probe: Probe | None) -> Mapping[Symbol, Expr]:
    """What a drawing takes for the symbols with no value: redundants, a moving load's place."""
    cursor = probe.state.cursor if probe else None
    return redundants_of(work).values | ({cursor.symbol: cursor.stand_in} if cursor else {})


def effort_word(work: Derivation, effort: Effort) -> str:
    return rf"\text{{{wording(f'graphical.efforts.{ENERGIES[effort][0]}', work.style.lang)}}}"


def picture(
    work: Derivation,
    state: State,
    effort: Effort,
    *,
    probe: Probe | None = None,
    marks: Sequence[Mark] = (),
) -> Picture:
    extra = stand_ins(work, probe)
    is_unit = probe is not None and state is probe.state
    title, sign = state.letter(work, effort), printed_sign(work, effort)
    per = probe.per if probe and is_unit else None
    forces = _cut_at_cursor(work, state) if state.cursor else state.forces
    # A diagram reads only the pieces, which a sum of states has too.
    plot = partial(diagram, cast(Forces, forces), work.structure, title=title, sign=sign, per=per)

    def draw(values: Values) -> Scene:
        known = {**values, **{name: value.xreplace(values) for name, value in extra.items()}}
        return plot(known, work.printer, effort, marks=tuple(marks))

    return Picture(draw)


def _cut_at_cursor(work: Derivation, state: State) -> Balanced:
    """With pieces that end at the moving load's symbol, so that the ordinate there is its own."""
    pieces = {
        member.name: tuple(
            Piece(part.start, part.end, dict(part.efforts[0]))
            for part in segments_of(work, member, state)
        )
        for member in work.structure.members
    }
    return Combination(pieces, dict(state.reactions))


def shared_efforts(work: Derivation, real: State, unit: State) -> list[Effort]:
    return [effort for effort in ENERGIES if overlaps(work, effort, real, unit)]


def state_theorem(work: Derivation, real: State, probe: Probe) -> None:
    work.say("graphical.theorem", name=probe.name)
    work.equation(probe.name, formula(work, real, probe.state))
    explain_terms(work)
    explain_diagrams(work, shared_efforts(work, real, probe.state))


def conclude(
    work: Derivation, left: str, terms: list[Term], real: State, unit: State, imposed: bool = True
) -> Expr:
    """Adds what the springs, the imposed strains and the settlements bring to the integrals."""
    others = spring_terms(work, real, unit) + (imposed_terms(work, unit) if imposed else [])
    if not terms:
        work.say("graphical.no_overlap")
    return write_sum(work, left, terms + others, real)
