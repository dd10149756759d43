"""The three-moment equation: the moments over the supports keep the beam's slope continuous."""

from functools import partial

from sympy import Add, Expr, S, Symbol

from exogen.algebra.exact import cancel, solve_linear
from exogen.algebra.printing import added, bracketed, subscript_latex
from exogen.algebra.symbols import X
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import InternalForce, Movement, Quantity
from exogen.mechanics.solution import Redundant, Solution
from exogen.methods import equilibrium, mohr
from exogen.methods.energy.real_state import take_as_solved
from exogen.methods.fitting import is_force, is_movement
from exogen.methods.spans.beam_line import beam_line
from exogen.methods.spans.continuous_beam import (
    ContinuousBeam,
    Span,
    Station,
    has_plain_supports,
    spans_bend,
)
from exogen.methods.spans.reactions import write_reactions
from exogen.methods.spans.rotations import (
    chord_name,
    flexibility_name,
    length_name,
    rotation_name,
    write_flexibilities,
    write_span,
)
from exogen.methods.statics.features import settlement
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.linear_forms import (
    equation_in,
    linear,
    times,
    write_unknowns,
)
from exogen.methods.writing.steps import Picture


def fits(solution: Solution, quantity: Quantity) -> bool:
    line = beam_line(solution)
    if line is None or not spans_bend(solution, line):
        return False
    asked = is_force(quantity) or is_movement(quantity)
    return asked and line.is_transverse(quantity) and has_plain_supports(solution, line)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    moments = work.once("three moments", lambda: SupportMoments(work))
    if isinstance(quantity, InternalForce | Movement):
        value = moments.read(quantity)
        if value is not None:
            return value
    moments.finish()
    if quantity in work.found:
        return work.found[quantity]
    return (equilibrium if is_force(quantity) else mohr).derive(work, quantity)


class SupportMoments:
    """Writes the spans, one equation an unknown and their solution as it is built."""

    def __init__(self, work: Derivation) -> None:
        line = beam_line(work.solution)
        assert line is not None
        self.work, self.beam = work, ContinuousBeam(work, line)
        rigidities = {span.rigidity for span in self.beam.spans}
        self._common = rigidities.pop() if len(rigidities) == 1 else None
        self._tilted = any(self.beam.chord_rotation(span) != 0 for span in self.beam.spans)
        self.values: dict[Symbol, Expr] = {}
        self._introduce()
        if self.beam.unknowns:
            self._write_spans()
            self._write_equations()
        take_as_solved(work, self.finish)

    def finish(self) -> None:
        if self.work.first("reactions from the support moments"):
            write_reactions(self.work, self.beam, self.values)

    def _settled(self, expression: Expr) -> Expr:
        return cancel(expression.xreplace(self.values))

    def _name(self, station: Station, side: int) -> str:
        jumps = station.is_clamped or station.couple != 0
        return self.beam.moment_name(station.node, side if jumps else None)

    def _introduce(self) -> None:
        work, beam = self.work, self.beam
        work.heading("three_moments.heading")
        first, *_, last = map(subscript_latex, beam.line.nodes)
        key = "three_moments.intro" if beam.line.is_level else "three_moments.intro_sloping"
        work.say(key, first=first, last=last)
        if any(station.is_clamped or station.couple != 0 for station in beam.stations):
            work.say("three_moments.sides")
        known, released = {}, []
        for station in beam.stations:
            for side, span in enumerate(station.spans):
                if span is None:
                    continue
                moment, name = station.moments[side], self._name(station, side)
                if not moment.is_Symbol or moment not in beam.unknowns:
                    value = chain(name, linear(work, moment, beam.unknowns))
                    known[name] = work.prose(self._why_known(station, side), value=value)
                if moment.has(*beam.unknowns) and (side == 0 or station.is_clamped):
                    released.append(self._hinge(span, side, name))
        if known:
            work.say("three_moments.known")
            work.bullets(known.values())
        if beam.unknowns:
            names = r",\ ".join(map(work.printer.latex, beam.unknowns))
            work.say(f"three_moments.{'unknowns' if beam.unknowns[1:] else 'unknown'}", names=names)
        if released:
            draw = partial(state_figure, work.structure, printer=work.printer, released=released)
            work.figures(Picture(draw, work.prose("three_moments.caption")))

    def _why_known(self, station: Station, side: int) -> str:
        if all(station.spans):
            return f"three_moments.because.{'hinge' if any(station.pinned) else 'couple'}"
        at_the_end = station.node in (self.beam.line.nodes[0], self.beam.line.nodes[-1])
        if at_the_end or station.pinned[side]:
            return "three_moments.because.end"
        return "three_moments.because.overhang"

    def _hinge(self, span: Span, side: int, name: str) -> tuple[Redundant, str]:
        """The moment at the end of a span that lies on that side of its station."""
        line = self.beam.line
        index = span.first if side else span.last - 1
        forward = line.senses[index] > 0
        cut = Redundant(member=line.members[index].name, effort="moment", at_end=forward != side)
        return cut, name if forward else f"-{name}"

    def _write_spans(self) -> None:
        work = self.work
        if not work.first("simple spans"):
            return
        work.heading("three_moments.rotations")
        left, right = (rotation_name(work, "i", side) for side in (0, 1))
        work.say("three_moments.rotations_intro", left=left, right=right)
        for span in self.beam.spans:
            write_span(work, self.beam, span)
        if self._common is None:
            names = {key: flexibility_name(work, "i", n) for n, key in enumerate("abc")}
            work.say("three_moments.flexibilities", length=length_name(work, "i"), **names)
            for span in self.beam.spans:
                write_flexibilities(work, span)
        if self._tilted:
            work.say("three_moments.chords", psi=chord_name(work, "i"))
            work.equations(
                chain(
                    chord_name(work, s.number),
                    linear(work, self.beam.chord_rotation(s), self.beam.unknowns),
                )
                for s in self.beam.spans
            )

    def _rotation(self, span: Span, end: int) -> Expr:
        """The real rotation at one end of a span."""
        moments = self.beam.end_moments(span)
        bent = Add(*(span.flexibility(end, other) * moments[other] for other in (0, 1)))
        return span.free_rotation(end) + self.beam.chord_rotation(span) + (2 * end - 1) * bent

    def _bending_terms(self, span: Span, end: int, scaled: bool) -> list[str]:
        """What the two end moments add at one end, by name; `scaled` is times 6EI."""
        work, terms = self.work, []
        for other, station in enumerate(self.beam.ends(span)):
            coefficient = flexibility_name(work, span.number, end + other)
            if self._common is not None:
                length = length_name(work, span.number)
                coefficient = "2" * (end == other) + length
                if not scaled:
                    under = work.show((3 if end == other else 6) * self._common)
                    coefficient = rf"\frac{{{length}}}{{{under}}}"
            terms.append(rf"{coefficient}\,{self._name(station, 1 - other)}")
        return terms

    def _free_terms(self, span: Span, end: int) -> list[str]:
        chord = [chord_name(self.work, span.number)] if self._tilted else []
        return [rotation_name(self.work, span.number, end), *chord]

    def _write_equations(self) -> None:
        work, equations = self.work, []
        work.heading("three_moments.equations")
        for station in self.beam.stations:
            node = subscript_latex(station.node)
            rigid = [
                side for side, span in enumerate(station.spans) if span and not station.pinned[side]
            ]
            if station.is_clamped:
                for side in rigid:
                    equations.append(self._write_clamp(station, side))
            elif len(rigid) == 2:
                work.say("three_moments.continuity", node=node)
                equations.append(self._write_slopes(station, rigid, "", S.Zero))
            if station.stiffness is not None:
                equations.append(self._write_balance(station))
        self.values = solve_linear(equations, self.beam.unknowns)
        work.say("redundants.whence_one")
        write_unknowns(work, self.values, self.beam.unknowns)

    def _write_clamp(self, station: Station, side: int) -> Expr:
        work, support = self.work, station.support
        assert support is not None
        turned, spring = settlement(support, "rz"), support.restraints["rz"]
        if spring is not None:
            turned -= station.clamp_reaction / spring
        name = work.name(Movement(station.node, "rz"))
        rotation = chain(name, linear(work, turned, self.beam.unknowns))
        key = "three_moments.clamp" if spring is None else "three_moments.elastic_clamp"
        work.say(key, node=subscript_latex(station.node), rotation=rotation)
        return self._write_slopes(station, [side], name if turned != 0 else "", turned)

    def _write_slopes(self, station: Station, sides: list[int], name: str, turned: Expr) -> Expr:
        """The slopes left and right of a station are equal; a clamp stands for the missing one."""
        work, slopes, bending = self.work, [turned, turned], []
        free = [[name] * bool(name), [name] * bool(name)]
        for side in sides:
            span = station.spans[side]
            assert span is not None
            slopes[side] = self._rotation(span, 1 - side)
            free[side] = self._free_terms(span, 1 - side)
            bending += self._bending_terms(span, 1 - side, scaled=True)
        if len(sides) == 2 and station.couple == 0:
            (one, moment), (other, _) = (term.rsplit(r"\,", 1) for term in bending[1:3])
            twice = "2" if self._common is not None else ""
            shared = bracketed(f"{one.removeprefix(twice)} + {other.removeprefix(twice)}")
            bending[1:3] = [rf"{twice}{shared}\,{moment}"]
        scale = S.One if self._common is None else 6 * self._common
        terms = [*free[1], *(f"-{term}" for term in free[0])]
        right = added(terms)
        if scale != 1 and len(terms) > 1:
            right = times(work, scale, bracketed(right))
        elif scale != 1:
            right = times(work, -scale if right[0] == "-" else scale, right.lstrip("-"))
        equation = cancel(scale * (slopes[0] - slopes[1]))
        work.equation(added(bending), right)
        work.equation(equation_in(work, equation, self.beam.unknowns))
        return equation

    def _write_balance(self, station: Station) -> Expr:
        """Where the beam's level is unknown, the force that the spans call for is known."""
        work, unknowns = self.work, self.beam.unknowns
        needed = self.beam.reaction(station)
        given = station.stiffness * (station.ground - station.level)
        sprung = station.support is not None and dict(station.support.springs).keys() & {"x", "y"}
        kind = "free" if station.stiffness == 0 else "spring" if sprung else "inclined"
        stiffness = work.show(station.stiffness) if kind == "inclined" else ""
        work.say(f"three_moments.{kind}", node=subscript_latex(station.node), stiffness=stiffness)
        work.equation(f"{linear(work, needed, unknowns)} = {linear(work, given, unknowns)}")
        return needed - given

    def read(self, quantity: InternalForce | Movement) -> Expr | None:
        """A moment or a movement at a station; `None` for any other."""
        if isinstance(quantity, InternalForce):
            return self._read_moment(quantity) if quantity.effort == "moment" else None
        station = next((s for s in self.beam.stations if s.node == quantity.node), None)
        if station is None:
            return None
        if quantity.component == "rz":
            return self._read_rotation(station, quantity)
        if not self.beam.line.is_level:
            return None
        self._state(quantity, "", self._settled(station.level))
        return self._settled(station.level)

    def _state(self, quantity: Quantity, reading: str, value: Expr) -> None:
        work, name = self.work, self.work.name(quantity)
        # The question's own symbol may be the very unknown whose value is already written.
        if all(work.style.differ(name, work.printer.latex(unknown)) for unknown in self.values):
            work.say("statics.read_off", what=work.words(quantity))
            work.equation(
                name, reading if work.style.differ(name, reading) else "", work.show(value)
            )

    def _read_moment(self, force: InternalForce) -> Expr | None:
        line, at = self.beam.line, force.at
        index = line.members.index(self.work.structure.member(force.member))
        sense, length = line.senses[index], self.work.solution.length(force.member)
        if at is None or not (at == 0 or vanishes(at - length)):
            return None
        end = int((at != 0) == (sense > 0))
        for span in self.beam.spans:
            stretch, place = (
                (span.stretches[-1], span.length) if end else (span.stretches[0], S.Zero)
            )
            there = (span.first, span.last)[end] == index + end
            if there and vanishes(stretch.moment.xreplace({X: place})):
                value = self._settled(sense * self.beam.end_moments(span)[end])
                name = self._name(self.beam.ends(span)[end], 1 - end)
                self._state(force, times(self.work, S(sense), name), value)
                return value
        return None

    def _read_rotation(self, station: Station, movement: Movement) -> Expr | None:
        members = self.beam.line.members
        for side, span in enumerate(station.spans):
            member = span and members[span.first if side else span.last - 1]
            alone = (
                len(self.work.structure.members_at(station.node)) == 1 and not station.is_clamped
            )
            joined = movement.member is None and (alone or not station.pinned[side])
            if span and member and (joined or member.name == movement.member):
                self._write_spans()
                end = 1 - side
                bending = [
                    ("" if end else "-") + t for t in self._bending_terms(span, end, scaled=False)
                ]
                value = self._settled(self._rotation(span, end))
                self._state(movement, added([*self._free_terms(span, end), *bending]), value)
                return value
        return None
