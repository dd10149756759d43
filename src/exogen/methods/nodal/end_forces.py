"""From the movements of the nodes to the end forces, the internal forces and the reactions."""

from sympy import Add, Expr, S, Symbol, diff

from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import added, subscript_latex
from exogen.algebra.roles import named
from exogen.algebra.symbols import X
from exogen.mechanics.quantities import InternalForce, Largest
from exogen.mechanics.structure import IN_PLANE, Component
from exogen.methods.energy.largest import conclude, peak_of
from exogen.methods.naming import subscripted, support_quantity
from exogen.methods.nodal.equations import Equations, end_name, moment_name
from exogen.methods.nodal.model import Bar, Model
from exogen.methods.spans.beam_line import support_axis
from exogen.methods.spans.loads import simple_moment, simple_reactions, total_work
from exogen.methods.statics.actions import axis_of
from exogen.methods.statics.cuts import draw_diagrams
from exogen.methods.statics.features import is_tie
from exogen.methods.statics.segments import printed_sign
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.linear_forms import (
    eliminate,
    linear,
    times,
    write_unknowns,
    write_values,
)

_SUMS = {"x": r"\sum F_{x}", "y": r"\sum F_{y}", "rz": r"\sum M"}


class EndForces:
    """Each part is written when a question first needs it.

    What no member relation gives (a force in a member of infinite stiffness, a reaction) is an
    unknown of the equilibrium of the nodes, and stays a symbol until `finish`.
    """

    def __init__(self, work: Derivation, model: Model, equations: Equations) -> None:
        self.work, self.model, self.equations = work, model, equations
        self._bars = {bar.member.name: bar for bar in model.bars}
        self._open: list[Symbol] = []
        self._moments = {
            name: (self._end_moment(bar, 0), self._end_moment(bar, 1))
            for name, bar in self._bars.items()
        }
        self._pulls = {
            name: equations.settled(equations.pulls[name])
            if name in equations.pulls
            else self._unknown(equations.pull_name(bar))
            for name, bar in self._bars.items()
        }
        self._found: dict[Symbol, Expr] = {}

    def _unknown(self, latex: str) -> Symbol:
        self._open.append(named(latex))
        return self._open[-1]

    def _end_moment(self, bar: Bar, side: int) -> Expr:
        moment = self.equations.moments.get((bar.member.name, side), bar.known[side])
        return (
            self._unknown(moment_name(bar, side))
            if moment is None
            else self.equations.settled(moment)
        )

    def _write_moments(self) -> None:
        if self.equations.moments and self.equations.unknowns and self.work.first("end moments"):
            self.work.say("displacements.end_moments")
            ends = ((self._bars[name], side) for name, side in self.equations.moments)
            write_values(
                self.work, ((moment_name(b, i), self._moments[b.member.name][i]) for b, i in ends)
            )

    def _write_pulls(self) -> None:
        work = self.work
        if self.equations.pulls and work.first("normal forces from the movements"):
            work.say("displacements.normal_forces")
            for name, pull in self.equations.pulls.items():
                bar, relation = self._bars[name], linear(work, pull, self.equations.unknowns)
                work.equation(self.equations.pull_name(bar), relation, work.show(self._pulls[name]))

    def _shears(self, bar: Bar) -> tuple[Expr, Expr]:
        """What the nodes apply to its two ends, along its local y."""
        first, last = simple_reactions(bar.loads, bar.length)
        couple = Add(*self._moments[bar.member.name]) / bar.length
        return cancel(first + couple), cancel(last - couple)

    def _write_shears(self) -> None:
        work = self.work
        bars = [bar for bar in self.model.bars if not all(map(vanishes, self._shears(bar)))]
        if bars:
            work.say("displacements.shears")
        for bar in bars:
            moments = [moment_name(bar, side) for side in (0, 1) if bar.known[side] != 0]
            couple = rf"\frac{{{added(moments)}}}{{{work.show(bar.length)}}}"
            simple = simple_reactions(bar.loads, bar.length)
            for side, shear in enumerate(self._shears(bar)):
                set_up = added([work.show(simple[side]), *["-" * side + couple] * bool(moments)])
                work.equation(
                    end_name(r"\mathcal{F}", bar, side), set_up, linear(work, shear, self._open)
                )

    def _on_node(self, node: str, axis: Component) -> list[tuple[Expr, str, Expr]]:
        """What the members apply to a node: each term's share, its name and its value."""
        terms = []
        for bar in (bar for bar in self.model.bars if node in bar.ends):
            side, name, (c, s) = bar.ends.index(node), bar.member.name, bar.direction
            if axis == "rz":
                terms.append((-S.One, moment_name(bar, side), self._moments[name][side]))
                continue
            along, across = (c, -s) if axis == "x" else (s, c)
            brought = total_work(bar.loads, S.Zero, X / bar.length if side else 1 - X / bar.length)
            terms += [
                ((1 - 2 * side) * along, self.equations.pull_name(bar), self._pulls[name]),
                (-across, end_name(r"\mathcal{F}", bar, side), self._shears(bar)[side]),
                (S.One, "", along * brought),
            ]
        terms.append((S.One, "", self.model.applied[node][IN_PLANE.index(axis)]))
        return terms

    def finish(self) -> None:
        """The equilibrium of the nodes, which gives every force that is still unknown."""
        work = self.work
        if not work.first("equilibrium of the nodes"):
            return
        self._write_moments()
        self._write_pulls()
        work.heading("displacements.reactions")
        self._write_shears()
        reactions = {
            (node, axis): named(work.reaction_name(node, axis))
            for node, axis in work.solution.reactions
        }
        springs = self._write_springs(reactions)
        unknowns = [*reactions.values(), *self._open]
        work.say("displacements.nodes")
        if any(not vanishes(load.along) for bar in self.model.bars for load in bar.loads):
            work.say("displacements.along", normal=work.style.letter("normal"))
        balances = self._write_nodes(reactions, unknowns, [r - v for r, v in springs.items()])
        self._found = eliminate(balances, unknowns, work.solution.signs)
        if len(self._found) < len(unknowns):
            work.say("displacements.shared")
            for squares in (self._bending_rate, self._stretching_rate):
                balances += [squares(free) for free in unknowns if free not in self._found]
                self._found = eliminate(balances, unknowns, work.solution.signs)
        work.say("redundants.whence_one")
        write_unknowns(work, self._found, (u for u in unknowns if u not in springs))
        for (node, axis), symbol in reactions.items():
            if quantity := support_quantity(node, axis, work.structure):
                work.found[quantity] = self._found[symbol]
        for name, bar in self._bars.items():
            if is_tie(work, bar.member):
                work.found[InternalForce(name, "normal")] = self._final(self._pulls[name])

    def _write_springs(self, reactions: dict[tuple[str, Component], Symbol]) -> dict[Symbol, Expr]:
        work = self.work
        forces: dict[Symbol, Expr] = {}
        for support in work.structure.supports:
            for axis, stiffness in support.springs:
                if (symbol := reactions.get((support.node, axis))) is not None:
                    if not forces:
                        work.say("displacements.springs")
                    law = -stiffness * self.model.stretch(support, axis)
                    forces[symbol] = self.equations.settled(law)
                    set_up = linear(work, law, self.equations.unknowns)
                    work.equation(work.printer.latex(symbol), set_up, work.show(forces[symbol]))
        return forces

    def _write_nodes(
        self,
        reactions: dict[tuple[str, Component], Symbol],
        unknowns: list[Symbol],
        balances: list[Expr],
    ) -> list[Expr]:
        """Adds to `balances` those equations that say something new."""
        work = self.work
        found = eliminate(balances, unknowns, work.solution.signs)
        for node in sorted(self.model.nodes, key=lambda n: work.structure.support(n) is not None):
            support = work.structure.support(node)
            for axis in IN_PLANE:
                terms = self._on_node(node, axis)
                for (at, own), symbol in reactions.items():
                    if at == node and support and (own == "rz") == (axis == "rz"):
                        share = S.One if own == "rz" else support_axis(support, own)[axis == "y"]
                        terms.insert(0, (share, work.printer.latex(symbol), symbol))
                terms = [term for term in terms if not vanishes(term[0] * term[2])]
                balance = Add(*(share * value for share, _, value in terms))
                if more := eliminate([balance.xreplace(found)], unknowns, work.solution.signs):
                    found = {u: cancel(value.xreplace(more)) for u, value in found.items()} | more
                    balances.append(balance)
                    parts = (times(work, s, name) if name else work.show(v) for s, name, v in terms)
                    where = rf"{subscript_latex(node)},\ {_SUMS[axis]}"
                    work.equation(rf"{where} :\quad {added(parts)} = 0")
        return balances

    def _final(self, expression: Expr) -> Expr:
        return cancel(expression.xreplace(self._found))

    def _stretches(self, bar: Bar) -> list[tuple[Expr, Expr, Expr]]:
        """The moment of the member as a simple span, cut as the solver cuts it."""
        marks = [piece.end for piece in self.work.solution.pieces(bar.member.name)]
        return simple_moment(bar.loads, bar.length, self.work.solution.signs, marks)

    def _from_ends(self, bar: Bar) -> Expr:
        first, last = map(self._final, self._moments[bar.member.name])
        return first * (X / bar.length - 1) + last * X / bar.length

    def _bending_rate(self, free: Symbol) -> Expr:
        """Half the derivative of the integral of M^2 over the members that do not bend."""
        total = S.Zero
        for bar in (bar for bar in self.model.bars if bar.member.EI is None):
            straight = self._from_ends(bar)
            for low, high, simple in self._stretches(bar):
                total += integral((simple + straight) * diff(straight, free), X, low, high)
        return total

    def _stretching_rate(self, free: Symbol) -> Expr:
        pulls = ((self._final(self._pulls[n]), bar) for n, bar in self._bars.items())
        return Add(*(pull * diff(pull, free) * bar.length for pull, bar in pulls))

    def read(self, force: InternalForce) -> Expr | None:
        """An effort in a member; `None` on an overhang, or for a normal force that varies."""
        work, bar = self.work, self._bars.get(force.member)
        if bar is None:
            return None
        if force.effort == "normal":
            return self._read_normal(force, bar)
        fixed = force.at is not None and not force.at.has(X)
        piece = axis_of(work, force.member).piece_at(force.at) if fixed else 0
        simple = self._stretches(bar)[piece][2]
        at_end = fixed and (force.at == 0 or vanishes(force.at - bar.length))
        if force.effort == "moment" and at_end and vanishes(simple.xreplace({X: force.at})):
            return self._read_end(force, bar, int(force.at != 0))
        moment = self._write_moment(bar, piece)
        sign = printed_sign(work, force.effort)
        formula = moment if force.effort == "moment" else diff(moment, X)
        value = cancel(formula.xreplace({X: X if force.at is None else force.at}))
        if force.effort == "shear":
            derivative = rf"\frac{{\mathrm{{d}}{work.style.letter('moment')}}}{{\mathrm{{d}}x}}"
            name = work.name(InternalForce(force.member, "shear", X))
            work.equation(name, times(work, S(sign), derivative), work.show(sign * formula))
        if force.at != X:
            work.say("statics.read_off", what=work.words(force))
            work.equation(work.name(force), work.show(sign * value))
        return value

    def _require_moments(self, bar: Bar) -> None:
        self._write_moments()
        if Add(*(abs(moment) for moment in self._moments[bar.member.name])).has(*self._open):
            self.finish()

    def _read_normal(self, force: InternalForce, bar: Bar) -> Expr | None:
        if not all(vanishes(load.along) for load in bar.loads):
            return None
        self._write_pulls() if force.member in self.equations.pulls else self.finish()
        return self._final(self._pulls[force.member])

    def _read_end(self, force: InternalForce, bar: Bar, side: int) -> Expr:
        work, sense = self.work, S(2 * side - 1)
        self._require_moments(bar)
        value = self._final(sense * self._moments[force.member][side])
        work.say(f"displacements.{'last' if side else 'first'}_end", what=work.words(force))
        work.equation(
            work.name(force), times(work, sense, moment_name(bar, side)), work.show(value)
        )
        return value

    def _write_moment(self, bar: Bar, piece: int) -> Expr:
        work, name = self.work, bar.member.name
        self._require_moments(bar)
        low, high, simple = self._stretches(bar)[piece]
        moment = cancel(simple + self._from_ends(bar))
        if work.first("moment from the end moments", name, piece):
            letter = subscripted(work.style.letter("moment"), "0")
            bounds = rf"{work.show(low)} \leq x \leq {work.show(high)}"
            work.say(
                "displacements.along_member",
                member=subscript_latex(name),
                range=bounds,
                simple=f"{letter}(x) = {work.show(simple)}",
            )
            share = work.show(X / bar.length)
            terms = [
                f"{letter}(x)",
                rf"-{moment_name(bar, 0)}\left(1 - {share}\right)",
                rf"{moment_name(bar, 1)}\,{share}",
            ]
            work.equation(
                work.name(InternalForce(name, "moment", X)), added(terms), work.show(moment)
            )
        return moment

    def largest_moment(self) -> Expr | None:
        work, quantity = self.work, Largest("moment")
        peak = peak_of(work, quantity)
        if peak.member not in self._bars:
            return None
        moment = self._write_moment(self._bars[peak.member], peak.piece)
        draw_diagrams(work, ["moment"])
        return conclude(work, quantity, moment)
