"""The deflected shape by two integrations of EI v'' = M, and the conditions on their constants."""

from dataclasses import dataclass
from itertools import pairwise, zip_longest

from sympy import Add, Expr, S, Symbol

from exogen.algebra.exact import antiderivative, cancel, coefficients, integral
from exogen.algebra.printing import added, bracketed, subscript_latex
from exogen.algebra.roles import named
from exogen.algebra.symbols import X
from exogen.mechanics.quantities import Deflection, EnergyKind, Largest, Movement, Quantity
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Member, Support
from exogen.methods import equilibrium
from exogen.methods.energy.largest import conclude, deflected_picture, peak_of
from exogen.methods.energy.least_work import write_working_forces
from exogen.methods.energy.real_state import require_redundants
from exogen.methods.energy.redundant_values import solve_for_redundants
from exogen.methods.fitting import is_force, is_movement
from exogen.methods.naming import subscripted
from exogen.methods.spans.beam_line import BeamLine, beam_line
from exogen.methods.spans.loads import in_axes
from exogen.methods.statics.actions import axis_of
from exogen.methods.statics.features import imposed_on, settlement
from exogen.methods.statics.redundants import introduce, named_state, redundants_of
from exogen.methods.statics.segments import Segment, State, printed_sign, segments_of
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.linear_forms import (
    combination,
    eliminate,
    equation_in,
    linear,
    times,
    write_unknowns,
)


def fits(solution: Solution, quantity: Quantity) -> bool:
    line = beam_line(solution)
    if line is None or all(member.EI is None for member in line.members):
        return False
    if is_force(quantity):
        return solution.degree > 0 and line.is_transverse(quantity)
    return is_movement(quantity) and line.is_transverse(quantity)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if is_force(quantity):
        _elastic_line(work, for_redundants=True)
        return equilibrium.derive(work, quantity)
    shape = _elastic_line(work, for_redundants=False)
    if work.first("deflected shape"):
        shape.write_result()
    if isinstance(quantity, Largest):
        peak = peak_of(work, quantity)
        curve = shape.curves[peak.member][peak.piece]
        return conclude(work, quantity, shape.settled(curve.deflection))
    if isinstance(quantity, Deflection):
        return shape.read_deflection(quantity)
    assert isinstance(quantity, Movement)
    return shape.read_movement(quantity)


def _elastic_line(work: Derivation, *, for_redundants: bool) -> "ElasticLine":
    """Written once. Redundants that another method has found are only found again if asked."""
    found = redundants_of(work)
    solved = bool(found.known) or work.did("solved otherwise")
    unknown = bool(found.symbols) and (for_redundants or not solved)
    key = ("elastic line", unknown or work.did(("elastic line", True)))
    return work.once(key, lambda: ElasticLine(work, unknown))


@dataclass(frozen=True)
class Curve:
    """The rotation and the deflection of one segment, in its member's axes."""

    part: Segment
    index: str
    rotation: Expr
    deflection: Expr


@dataclass(frozen=True)
class _Reading:
    """A value of the deflected shape: as the text names it, and as it is in the constants."""

    latex: str
    value: Expr
    sense: int = 1


class ElasticLine:
    """Writes the integrations, the conditions and their solution as it is built."""

    def __init__(self, work: Derivation, with_redundants: bool) -> None:
        line = beam_line(work.solution)
        assert line is not None
        self.work, self.line, self.axial = work, line, _stretches_too(work, line)
        self.redundants = list(redundants_of(work).symbols) if with_redundants else []
        self.real = self._real_forces()
        self.constants: list[Symbol] = []
        self._letter = work.style.letter("deflection")
        self._letter_of_constants = _constant_letter(work)
        self._sheared = any(member.GAs is not None for member in line.members)
        self._introduce()
        self.curves = {member.name: self._integrate(member) for member in line.members}
        self._slides = self._write_slides() if self.axial else {}
        self._equations: list[Expr] = []
        self._write_conditions()
        self.values = self._solve()

    def _real_forces(self) -> State:
        work = self.work
        if self.redundants:
            introduce(work)
        else:
            require_redundants(work)
        kinds: list[EnergyKind] = ["bending", "shear", "springs"]
        write_working_forces(work, [*kinds, "normal"] if self.axial else kinds)
        return named_state(work) if self.redundants else State(work.solution, work.marked)

    def _new_constant(self) -> Symbol:
        index = str(len(self.constants) + 1)
        self.constants.append(named(subscripted(self._letter_of_constants, index)))
        return self.constants[-1]

    def _name(self, index: str, primes: int = 0) -> str:
        return subscripted(self._letter, index) + "'" * primes

    def _rotation_name(self, index: str) -> str:
        if self._sheared:
            return subscripted(self.work.style.letter("rotation"), index)
        return self._name(index, 1)

    def _introduce(self) -> None:
        work, v = self.work, self._letter
        moment = work.style.letter("moment")
        if any(imposed_on(work.structure, member)[1] != 0 for member in self.line.members):
            moment += r" + EI\,\kappa_{0}"
        work.heading("integration.heading")
        if self._sheared:
            theta, sign = work.style.letter("rotation"), "-+"[printed_sign(work, "shear") < 0]
            slip = rf"\frac{{{work.style.letter('shear')}}}{{GA_{{s}}}}"
            work.say("integration.with_shear", v=v, theta=theta)
            work.equations([rf"EI\,{theta}' = {moment}", f"{v}' = {theta} {sign} {slip}"])
        else:
            work.say("integration.equation", v=v, equation=rf"EI\,{v}''(x) = {moment}")
        if "kappa" in moment:
            work.say("energy.curvature_letter")
        if -1 in self.line.senses:
            work.say("integration.reversed", v=v)

    def _integrate(self, member: Member) -> list[Curve]:
        work, curves = self.work, []
        rigidity = S.One if member.EI is None else member.EI
        curvature = imposed_on(work.structure, member)[1]
        for number, part in enumerate(segments_of(work, member, self.real), start=1):
            index = part.label if part.whole else f"{part.label},{number}"
            bending = rigidity * curvature + (0 if member.EI is None else part.effort("moment"))
            slip = S.Zero if member.GAs is None else rigidity * part.effort("shear") / member.GAs
            turning = antiderivative(bending, X)
            moving = antiderivative(turning - slip, X)
            first, second = self._new_constant(), self._new_constant()
            one, two = map(work.printer.latex, (first, second))
            theta = self._rotation_name(index)
            lines = [(f"{theta}'", bending, []), (theta, turning, [one])]
            if slip != 0:
                lines.append((self._name(index, 1), turning - slip, [one]))
            lines.append((self._name(index), moving, [rf"{one}\,x", two]))
            key = "integration.on_rigid" if member.EI is None else "integration.on_segment"
            work.say(key, member=part.label, range=part.range(work))
            for name, polynomial, constants in lines:
                terms = added([*_powers(work, polynomial), *constants])
                work.equation(times(work, rigidity, f"{name}(x)"), terms)
            rotation, deflection = turning + first, moving + first * X + second
            curves.append(Curve(part, index, rotation / rigidity, deflection / rigidity))
        return curves

    def _write_slides(self) -> dict[str, _Reading]:
        """Each node's displacement along the beam, from that of the first."""
        work, line = self.work, self.line
        values = [self._new_constant()]
        for member in line.members:
            strain = imposed_on(work.structure, member)[0]
            compliance = S.Zero if member.EA is None else 1 / member.EA
            lengthening = (
                integral(part.effort("normal") * compliance + strain, X, part.start, part.end)
                for part in segments_of(work, member, self.real)
            )
            values.append(cancel(values[-1] + Add(*lengthening)))
        letter = work.style.free("s", r"\sigma")
        names = [subscripted(letter, subscript_latex(node)) for node in line.nodes]
        work.say("integration.slides", s=letter, first=subscript_latex(line.nodes[0]))
        work.equations(chain(n, self._linear(v)) for n, v in zip(names, values, strict=True))
        return dict(zip(line.nodes, map(_Reading, names, values), strict=True))

    def _linear(self, expression: Expr) -> str:
        return linear(self.work, expression, [*self.constants, *self.redundants])

    def _read(self, curve: Curve, at: Expr, *, rotation: bool, sense: int = 1) -> _Reading:
        name = self._rotation_name(curve.index) if rotation else self._name(curve.index)
        value = (curve.rotation if rotation else curve.deflection).xreplace({X: at})
        return _Reading(name + bracketed(self.work.show(at)), value, 1 if rotation else sense)

    def _at_node(self, node: str, *, rotation: bool) -> dict[Member, _Reading]:
        """At the end of each member there; a deflection's `sense` turns it into the beam's."""
        found = {}
        for member, sense in zip(self.line.members, self.line.senses, strict=True):
            first, *_, last = self.curves[member.name] * 2
            if node == member.start:
                found[member] = self._read(first, S.Zero, rotation=rotation, sense=sense)
            elif node == member.end:
                found[member] = self._read(last, last.part.end, rotation=rotation, sense=sense)
        return found

    def _require(self, terms: list[tuple[Expr, _Reading]], equals: _Reading) -> None:
        """One condition, as it is stated and as it reads in the constants."""
        work = self.work
        stated = combination(work, ((share * r.sense, r.latex) for share, r in terms))
        left = Add(*(share * r.sense * r.value for share, r in terms))
        right = equals.sense * equals.value
        # EI is cleared from both sides, as it is in the integrals.
        rigidities = [member.EI for member in self.line.members if member.EI is not None]
        scale = next((k for k in rigidities if left.has(*k.free_symbols)), S.One)
        scale = scale.as_coeff_Mul()[1] if len(set(rigidities)) > 1 else scale
        self._equations.append(scale * (left - right))
        sides = " = ".join(self._linear(scale * side) for side in (left, right))
        stated += " = " + times(work, S(equals.sense), equals.latex)
        work.equation(rf"{stated} \qquad \Rightarrow \quad {sides}")

    def _write_conditions(self) -> None:
        work = self.work
        work.heading("integration.conditions")
        for node, member in zip_longest(self.line.nodes, self.line.members):
            shifts = list(self._at_node(node, rotation=False).values())
            turns = self._at_node(node, rotation=True)
            joined = [r for m, r in turns.items() if not work.structure.is_pinned(m, node)]
            support = work.structure.support(node)
            held = self._write_support(support, shifts, joined) if support else ()
            pairs = [p for axis, p in (("y", shifts), ("rz", joined)) if p[1:] and axis not in held]
            if pairs:
                kind = "hinge" if len(joined) < 2 else "both" if len(pairs) > 1 else "slope"
                kind = "deflection" if kind == "slope" and pairs[0] is shifts else kind
                work.say(f"integration.continuity.{kind}", node=subscript_latex(node))
            for before, after in pairs:
                self._require([(S.One, before)], after)
            for pair in pairwise(self.curves[member.name] if member else ()):
                at = pair[0].part.end
                work.say(
                    "integration.continuity.inside", member=pair[0].part.label, at=work.show(at)
                )
                for rotation in (False, True):
                    before, after = (self._read(curve, at, rotation=rotation) for curve in pair)
                    self._require([(S.One, before)], after)

    def _write_support(
        self, support: Support, shifts: list[_Reading], turns: list[_Reading]
    ) -> set[str]:
        """Returns what it has fixed on both sides of the node, which needs no continuity."""
        work, held, conditions = self.work, set(), []
        for axis, stiffness in support.restraints.items():
            if axis not in ("x", "y", "rz"):
                continue
            moved = settlement(support, axis)
            latex = work.show(moved)
            if stiffness is not None:
                reaction = named(work.reaction_name(support.node, axis))
                latex = added([latex, work.show(-reaction / stiffness)])
                moved -= self.real.reactions[support.node, axis] / stiffness
            along, across = (S.Zero, S.One) if axis == "rz" else self.line.restraint(support, axis)
            if along == 0:
                held.add("rz" if axis == "rz" else "y")
                readings = turns if axis == "rz" else shifts
                conditions += [([(across, r)], _Reading(latex, moved)) for r in readings]
            elif self.axial:
                terms = [(along, self._slides[support.node]), (across, shifts[0])]
                conditions.append((terms, _Reading(latex, moved)))
        if conditions:
            kind = (
                "spring" if support.springs else "clamp" if support.kind == "fixed" else "support"
            )
            work.say(f"integration.{kind}", node=subscript_latex(support.node))
        for terms, equals in conditions:
            self._require(terms, equals)
        return held

    def _solve(self) -> dict[Symbol, Expr]:
        work, signs = self.work, self.work.solution.signs
        found = eliminate(self._equations, self.constants, signs)
        work.say("integration.constants")
        write_unknowns(work, found, self.constants)
        if not self.redundants:
            return found
        left = [cancel(equation.xreplace(found)) for equation in self._equations]
        left = [equation for equation in left if equation.has(*self.redundants)]
        if left:
            work.say("integration.left_many" if left[1:] else "integration.left_one")
        for equation in left:
            work.equation(equation_in(work, equation, self.redundants))
        solved = eliminate(left, self.redundants, signs)
        solve_for_redundants(work, [x - solved.get(x, x) for x in self.redundants])
        known = redundants_of(work).known
        values = {constant: cancel(value.xreplace(known)) for constant, value in found.items()}
        if changed := [c for c in self.constants if found[c].has(*self.redundants)]:
            work.say("integration.constants_again")
            write_unknowns(work, values, changed)
        return values | known

    def settled(self, expression: Expr) -> Expr:
        return cancel(expression.xreplace(self.values))

    def write_result(self) -> None:
        work = self.work
        work.heading("integration.result")
        for curve in (curve for curves in self.curves.values() for curve in curves):
            formula = work.show(self.settled(curve.deflection))
            bounds = bracketed(curve.part.range(work))
            work.equation(rf"{self._name(curve.index)}(x) = {formula} \qquad {bounds}")
        work.figures(deflected_picture(work))

    def read_deflection(self, quantity: Deflection) -> Expr:
        at = X if quantity.at is None else quantity.at
        piece = 0 if at.has(X) else axis_of(self.work, quantity.member).piece_at(at)
        curve = self.curves[quantity.member][piece]
        return self._conclude(quantity, [(S.One, self._read(curve, at, rotation=False))])

    def read_movement(self, movement: Movement) -> Expr:
        work, node = self.work, movement.node
        if movement.component == "rz":
            turns = self._at_node(node, rotation=True)
            named_end = [m for m in turns if m.name == movement.member]
            joined = [m for m in turns if not work.structure.is_pinned(m, node)]
            member = (named_end or joined or list(turns))[0]
            return self._conclude(movement, [(S.One, turns[member])])
        unit = (S.One, S.Zero) if movement.component == "x" else (S.Zero, S.One)
        along, across = in_axes(unit, self.line.direction)
        terms = [(across, next(iter(self._at_node(node, rotation=False).values())))]
        return self._conclude(
            movement, terms + ([(along, self._slides[node])] if along != 0 else [])
        )

    def _conclude(self, quantity: Quantity, terms: list[tuple[Expr, _Reading]]) -> Expr:
        work = self.work
        value = self.settled(Add(*(share * r.sense * r.value for share, r in terms)))
        reading = combination(work, ((share * r.sense, r.latex) for share, r in terms))
        work.say("statics.read_off", what=work.words(quantity))
        work.equation(work.name(quantity), reading, work.show(value))
        return value


def _powers(work: Derivation, polynomial: Expr) -> list[str]:
    """Its terms, the highest power of x first, so that each is seen to be integrated."""
    terms = [size * X**power for power, size in enumerate(coefficients(polynomial, X)) if size != 0]
    return [work.show(term) for term in reversed(terms)]


def _constant_letter(work: Derivation) -> str:
    def is_free(letter: str) -> bool:
        return all(work.style.is_free(name) for name in (letter, f"{letter}_1", f"{letter}_2"))

    return next(filter(is_free, ("C", "K", "c")), r"\mathcal{C}")


def _stretches_too(work: Derivation, line: BeamLine) -> bool:
    """Whether movements along the beam matter: it slopes, a support does, or they are blocked."""
    supports = work.structure.supports
    restraints = [
        (line.restraint(support, axis), stiffness)
        for support in supports
        for axis, stiffness in support.restraints.items()
        if axis in ("x", "y")
    ]
    if any(a * b != 0 for a, b in (line.direction, *(shares for shares, _ in restraints))):
        return True
    lengthwise = [stiffness for (along, _), stiffness in restraints if along != 0]
    yielding = [*lengthwise, *(member.EA for member in line.members)]
    return len(lengthwise) > 1 and any(stiffness is not None for stiffness in yielding)
