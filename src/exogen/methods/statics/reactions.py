"""Reactions and bar forces by statics: the free body, the equations and what each one gives."""

from collections.abc import Collection
from functools import cached_property, partial

from sympy import Add, Expr, S, Symbol

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import cancel, solve_linear
from exogen.algebra.printing import added, subscript_latex
from exogen.algebra.roles import named
from exogen.algebra.symbols import Values
from exogen.document.model import Paragraph
from exogen.document.prose import maths
from exogen.figures.cuts import joint_figure
from exogen.figures.structures import free_body
from exogen.locale import wording
from exogen.mechanics.quantities import InternalForce
from exogen.mechanics.structure import IN_PLANE, Component, ImposedStrain, PointLoad, Structure
from exogen.methods.naming import support_latex
from exogen.methods.statics.actions import Action
from exogen.methods.statics.bodies import Skeleton, Unknown
from exogen.methods.statics.levers import resultant_term
from exogen.methods.statics.planning import Balance, Body, Planner, Stage
from exogen.methods.statics.redundants import introduce, redundants_of
from exogen.methods.statics.segments import State
from exogen.methods.writing.checks import NOISE, vanishes
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.steps import Picture

_MOST_JOINT_FIGURES = 8


class Links:
    """The unknown forces of a derivation, and the values written so far, in terms of X."""

    def __init__(self, work: Derivation) -> None:
        self._work, self._redundants = work, redundants_of(work)
        by_force = self._redundants.by_force
        self.skeleton = Skeleton(work, by_force)
        self._unknowns = {unknown.symbol: unknown for unknown in self.skeleton.unknowns}
        self.redundant = {
            u.symbol: u.sign * by_force[u.force]
            for u in self.skeleton.unknowns
            if u.force in by_force
        }
        self.values: dict[Symbol, Expr] = {}
        self._body: Body | None = None

    @property
    def reactions(self) -> list[Symbol]:
        return [symbol for symbol, unknown in self._unknowns.items() if unknown.force.node]

    @property
    def inner(self) -> list[Symbol]:
        return [symbol for symbol, unknown in self._unknowns.items() if unknown.force.member]

    @property
    def _renamed(self) -> dict[Symbol, Expr]:
        return self.redundant if self._work.did("redundants introduced") else {}

    @property
    def _hidden(self) -> list[Symbol]:
        """An idle redundant is left off the figures once the text has said that it is zero."""
        return self._idle if self._work.did("redundants introduced") else self._flat

    def reaction_labels(self) -> dict[tuple[str, Component], str]:
        forces = ((self._unknowns[symbol].force, symbol) for symbol in self.reactions)
        return {
            (force.node, force.component): self._work.printer.latex(symbol.xreplace(self._renamed))
            for force, symbol in forces
            if force.node and force.component and symbol not in self._hidden
        }

    @cached_property
    def _idle(self) -> list[Symbol]:
        """The unknowns that are zero because nothing calls on them."""
        idle = self._redundants.release.idle
        return [s for s, u in self._unknowns.items() if u.force in idle or s in self._flat]

    @cached_property
    def _flat(self) -> list[Symbol]:
        """The unknowns in the plane, if nothing acts in it."""
        if _loaded_in_plane(self._work.structure) or not self._work.structure.loaded_out_of_plane:
            return []
        plane = (*IN_PLANE, "normal", "shear", "moment")
        return [
            s for s, u in self._unknowns.items() if (u.force.component or u.force.effort) in plane
        ]

    @cached_property
    def _planner(self) -> Planner:
        own = {unknown.force for unknown in self.skeleton.unknowns}
        cuts = {force: x for force, x in self._redundants.by_force.items() if force not in own}
        return Planner(self._work, self.skeleton, cuts)

    @cached_property
    def _stages(self) -> list[Stage]:
        wanted = [s for s in self._unknowns if s not in self.redundant and s not in self._idle]
        return self._planner.stages(wanted)

    def size(self, action: Action) -> Expr:
        """What multiplies an action's wrench in the text: 1 for a load, or an unknown's name."""
        if action.unknown is None:
            return S.One
        return S.Zero if action.unknown in self._idle else action.unknown.xreplace(self._renamed)

    def in_state(self, state: State) -> dict[Symbol, tuple[Symbol, Expr]]:
        """Each reaction of the released structure that is not zero there: its name and value."""
        work, found = self._work, {}
        for symbol in self.reactions:
            node, axis = self._unknowns[symbol].force[:2]
            assert node is not None and axis is not None
            value = state.reactions.get((node, axis), S.Zero)
            if symbol not in self.redundant and not vanishes(value):
                latex = state.mark(support_latex(node, axis, work.structure, work.style))
                found[symbol] = named(latex), value
        return found

    def write_state(self, state: State, lead: str) -> bool:
        """Another state's reactions, by the equations that gave the real ones, if those suffice."""
        work, names = self._work, self.in_state(state)
        stages = [stage for stage in self._stages if set(stage.unknowns) & set(names)]
        equations = [equation for stage in stages for equation in stage.equations]
        inner = set(self.inner) - set(self.redundant)
        if not names or set(names) - {unknown for stage in stages for unknown in stage.unknowns}:
            return False
        if any(eq.equals != 0 or inner & set(eq.factors) for eq in equations):
            return False
        work.say(lead)
        self._body = self._planner.whole
        for stage in stages:
            lines = []
            for equation in stage.equations:
                terms = [(s, *names[u]) for u, s in equation.factors.items() if u in names]
                # The state is in equilibrium, so its loads bring what its reactions leave.
                loads = cancel(-Add(*(share * value for share, _, value in terms)))
                shown = [work.show(share * name) for share, name, _ in terms]
                lines.append(f"{added([*shown, work.show(loads)])} = 0")
            solved = (names[unknown] for unknown in stage.unknowns if unknown in names)
            results = [chain(work.printer.latex(name), work.show(size)) for name, size in solved]
            self._set_out(stage, lines, results)
        return True

    def put_in(self, expression: Expr) -> Expr:
        """With the unknowns replaced by what has been found for them."""
        return cancel(
            expression.xreplace(dict.fromkeys(self._idle, S.Zero) | self.values | self._renamed)
        )

    def require(self, symbols: Collection[Symbol]) -> None:
        """Writes what these unknowns still need: all the reactions, or all the bars, at once."""
        work = self._work
        for symbol, unknown in self._unknowns.items():
            if unknown.quantity in work.found and unknown.quantity and symbol not in self._renamed:
                self.values.setdefault(symbol, work.found[unknown.quantity])
        missing = {s for s in symbols if s in self._unknowns} - {*self.values, *self._hidden}
        if not missing - set(self._renamed):
            return
        introduce(work)
        missing -= set(self.redundant)
        needed: list[Stage] = []
        while (more := self._stages_for(missing)) != needed:
            needed = more
            solved = {u for stage in needed for u in stage.unknowns}
            missing = missing.union(*(f for f in (self.reactions, self.inner) if solved & set(f)))
        if needed:
            self._write(needed)

    def by_statics_alone(self, symbols: Collection[Symbol]) -> bool:
        """Writes the equations for these reactions, if no redundant comes into them."""
        stages = self._stages_for(symbols)
        equations = [equation for stage in stages for equation in stage.equations]
        redundant = {*self.redundant, *(self._idle if not self._flat else ())}
        involved = {*symbols, *(u for equation in equations for u in equation.factors)}
        if involved & redundant or any(equation.equals != 0 for equation in equations):
            return False
        if stages:
            self._write(stages)
        return True

    def _stages_for(self, symbols: Collection[Symbol]) -> list[Stage]:
        """Those that give these unknowns, with the earlier ones that they rest on."""
        wanted, needed = set(symbols), list[Stage]()
        for stage in reversed(self._stages):
            if any(u in wanted and u not in self.values for u in stage.unknowns):
                needed.insert(0, stage)
                wanted |= {u for equation in stage.equations for u in equation.factors}
        return needed

    def _write(self, stages: list[Stage]) -> None:
        work, solved = self._work, [u for stage in stages for u in stage.unknowns]
        reactions, inner = (
            any(u in family for u in solved) for family in (self.reactions, self.inner)
        )
        ties = [u for u in solved if isinstance(self._unknowns[u].quantity, InternalForce)]
        kinds = ("ties", "both") if ties else ("loops", "reactions")
        work.heading(f"statics.heading.{kinds[reactions]}")
        if reactions and work.first("free body"):
            work.say("statics.free_body")
            work.figures(
                Picture(
                    partial(
                        free_body,
                        work.structure,
                        printer=work.printer,
                        reactions=self.reaction_labels(),
                    )
                )
            )
            if self._flat:
                work.say("statics.nothing_in_plane")
        if ties and work.first("ties in tension"):
            work.say("statics.ties")
        for member, node in self.skeleton.opened if inner and work.first("loops opened") else ():
            work.say(
                "statics.opened", member=subscript_latex(member.name), node=subscript_latex(node)
            )
        self._body = None
        joints = list(
            dict.fromkeys(e.body.joint for s in stages for e in s.equations if e.body.joint)
        )
        to_draw = len(joints) <= _MOST_JOINT_FIGURES
        for stage in stages:
            if to_draw and any(equation.body.joint for equation in stage.equations):
                work.figures(*map(self._joint_picture, joints))
                to_draw = False
            self._write_stage(stage)
        if len(ties) > 2:
            self._tie_table()

    def _write_stage(self, stage: Stage) -> None:
        work = self._work
        unknown_now = dict.fromkeys(self._idle, S.Zero) | self.values | self.redundant
        unknown_now = {u: value for u, value in unknown_now.items() if u not in stage.unknowns}
        found = solve_linear(
            [eq.expression.xreplace(unknown_now) for eq in stage.equations], stage.unknowns
        )
        results = [self._result(self._unknowns[symbol], found[symbol]) for symbol in stage.unknowns]
        lines = [f"{self._terms_latex(eq)} = {work.show(eq.equals)}" for eq in stage.equations]
        self._set_out(stage, lines, results)

    def _set_out(self, stage: Stage, lines: list[str], results: list[str]) -> None:
        """Each equation under the sentence for its body, then what they give."""
        work, alone = self._work, len(lines) == 1
        if len(lines) > 2:
            work.say("statics.together", count=len(lines))
        for equation, line in zip(stage.equations, lines, strict=True):
            if equation.body is not self._body:
                self._body = equation.body
                work.add(Paragraph(equation.body.sentence))
            if alone and results[0] != line:
                line += rf" \qquad \Rightarrow \quad {results[0]}"
            work.equation(rf"{equation.label} :\ \ {line}")
        if not alone:
            work.say("statics.whence")
            work.equations(results)

    def _terms_latex(self, equation: Balance) -> str:
        """A spread load's moment shows as its resultant times its lever arm."""
        work = self._work
        return added(
            resultant_term(work, action, share, None)
            if action.spread and "rz" in equation.direction
            else work.show(share * self.size(action))
            for action, share in equation.terms
        )

    def _result(self, unknown: Unknown, value: Expr) -> str:
        work = self._work
        self.values[unknown.symbol] = value = cancel(value)
        sides = [work.printer.latex(unknown.symbol), work.show(value)]
        if self._redundants.known or not value.has(*self._redundants.symbols):
            final = self._redundants.settled(value)
            sides += [work.show(final)] if final != value else []
            work.found |= {unknown.quantity: final} if unknown.quantity else {}
        return chain(*sides)

    def _joint_picture(self, node: str) -> Picture:
        work = self._work
        names = {self._unknowns[s].force.member: s.xreplace(self._renamed) for s in self.inner}
        bars = {m.name: work.printer.latex(names[m.name]) for m in work.structure.members_at(node)}
        reactions = {
            axis: label for (at, axis), label in self.reaction_labels().items() if at == node
        }
        draw = partial(
            joint_figure,
            work.structure,
            printer=work.printer,
            node=node,
            bars=bars,
            reactions=reactions,
        )
        return Picture(draw, work.prose("statics.joint_caption", node=subscript_latex(node)))

    def _tie_table(self) -> None:
        """Once the redundants are known, it also says which bars are in tension."""
        work = self._work
        final = bool(self._redundants.known) or not self._redundants.symbols
        rows = []
        for symbol in self.inner:
            if isinstance(quantity := self._unknowns[symbol].quantity, InternalForce):
                value = self._redundants.settled(self.put_in(symbol))
                row = [maths(subscript_latex(quantity.member)), maths(work.show(value))]
                rows.append(row + [maths(work.later(partial(self._nature, value)))] * final)
        header = [work.prose("energy.bar"), maths(work.marked(work.style.letter("normal")))]
        work.table(header + [work.prose("statics.nature")] * final, rows)

    def _nature(self, value: Expr, values: Values) -> str:
        number = evaluate(value, values)
        key = "naming.positive.normal" if number > 0 else "naming.negative.normal"
        word = wording(key if abs(number) > NOISE else "statics.unloaded", self._work.style.lang)
        return rf"\text{{{word}}}"


def links_of(work: Derivation) -> Links:
    return work.once("links", lambda: Links(work))


def _loaded_in_plane(structure: Structure) -> bool:
    for load in structure.loads:
        if isinstance(load, PointLoad):
            if any(axis in IN_PLANE for axis in load.components):
                return True
        elif isinstance(load, ImposedStrain) or load.direction != "z":
            return True
    return any(axis in IN_PLANE for support in structure.supports for axis, _ in support.settlement)
