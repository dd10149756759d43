"""The equations of equilibrium, in the order that finds the unknowns one or two at a time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from sympy import Add, Expr, S, Symbol

from exogen.algebra.printing import subscript_latex
from exogen.document.model import Prose
from exogen.errors import error
from exogen.mechanics.quantities import Effort
from exogen.mechanics.solution import Redundant
from exogen.mechanics.structure import Component, Member
from exogen.methods.naming import effort_letter, listed
from exogen.methods.statics.actions import ORIGIN, Action, Point, Wrench, axis_of, effort_wrench
from exogen.methods.statics.bodies import Side, Skeleton, Vertex, end_force_latex, groups, shares
from exogen.methods.writing.checks import independent
from exogen.methods.writing.derivation import Derivation


@dataclass(frozen=True, eq=False)
class Body:
    """What is isolated, with the sentence that says so. `joint` is its node, if it is only that."""

    sentence: Prose
    actions: Sequence[Action]
    joint: str | None = None


@dataclass(frozen=True, eq=False)
class Balance:
    """One equation: the body's actions along a direction add up to `equals`."""

    body: Body
    label: str
    point: Point
    direction: Wrench
    equals: Expr = S.Zero

    @cached_property
    def terms(self) -> list[tuple[Action, Expr]]:
        return shares(self.body.actions, self.point, self.direction)

    @cached_property
    def factors(self) -> dict[Symbol, Expr]:
        return {action.unknown: share for action, share in self.terms if action.unknown}

    @property
    def expression(self) -> Expr:
        return Add(*(share * (action.unknown or 1) for action, share in self.terms)) - self.equals


@dataclass(frozen=True, eq=False)
class Stage:
    """Equations that are solved together for as many unknowns."""

    equations: Sequence[Balance]
    unknowns: Sequence[Symbol]


class Planner:
    """`cuts` has the symbol of each redundant effort that is not an unknown of the skeleton."""

    def __init__(
        self, work: Derivation, skeleton: Skeleton, cuts: Mapping[Redundant, Symbol]
    ) -> None:
        self._work, self._skeleton = work, skeleton
        structure, trees = work.structure, skeleton.trees()
        self._pivots = [support.node for support in structure.supports]
        self.whole = Body(work.prose("statics.whole"), skeleton.actions(list(skeleton.on)))
        self._main = self._equations(self.whole, self._pivots)
        self._main += [self._definition(force, symbol) for force, symbol in cuts.items()]
        self._main += [eq for member in structure.members for eq in self._hinges(member)]
        self._joints: list[list[Balance]] = []
        for tree in trees if len(trees) > 1 else ():
            if len(tree) == 1 and isinstance(node := tree[0], str):
                sentence = work.prose("statics.joint", node=subscript_latex(node))
                self._joints.append(
                    self._equations(Body(sentence, skeleton.on[node], node), [node])
                )
            else:
                sentence = work.prose(
                    "statics.part", members=listed(skeleton.members_in(tree), work.style)
                )
                self._main += self._equations(Body(sentence, skeleton.actions(tree)), _nodes(tree))

    def _equations(self, body: Body, pivots: Sequence[str]) -> list[Balance]:
        spatial = self._work.structure.loaded_out_of_plane
        forces: tuple[Component, ...] = ("x", "y", "z") if spatial else ("x", "y")
        moments: tuple[Component, ...] = ("rz", "rx", "ry") if spatial else ("rz",)
        found = [Balance(body, rf"\sum F_{{{axis}}} = 0", ORIGIN, {axis: S.One}) for axis in forces]
        return found + [
            Balance(body, _moment_label(node, axis), self._skeleton.point(node), {axis: S.One})
            for node in pivots
            for axis in moments
        ]

    def _section(self, member: Member, node: str, keep: Side) -> list[Action]:
        axis = axis_of(self._work, member.name)
        return self._skeleton.side(
            member.name, -1 if node == member.start else len(axis.parts), keep
        )

    def _wrench(self, member: Member, node: str, effort: Effort) -> Wrench:
        axis = axis_of(self._work, member.name)
        return effort_wrench(effort, axis.tangent(axis.end(node)))

    def _hinges(self, member: Member) -> Iterator[Balance]:
        """A hinge carries no moment, so each side of it is in equilibrium about it."""
        skeleton, work = self._skeleton, self._work
        for node in (member.start, member.end) if member.name in skeleton.ends else ():
            sides: list[Side] = ["start", "end"] if skeleton.freed(member, node) else []
            for keep in sorted(sides, key=lambda side: len(self._section(member, node, side))):
                members = skeleton.members_in(skeleton.beside(member.name, keep))
                if (keep == "end") == (node == member.start):
                    members = [
                        m.name for m in work.structure.members if m.name in (*members, member.name)
                    ]
                sentence = work.prose(
                    "statics.hinge", node=subscript_latex(node), members=listed(members, work.style)
                )
                body = Body(sentence, self._section(member, node, keep))
                for effort in skeleton.freed(member, node) if members else ():
                    other = f"{effort_letter(effort, work.style)} = 0"
                    label = _moment_label(node, "rz") if effort == "moment" else other
                    yield Balance(
                        body, label, skeleton.point(node), self._wrench(member, node, effort)
                    )

    def _definition(self, force: Redundant, symbol: Symbol) -> Balance:
        """A redundant effort is the sum of the actions beyond its section."""
        assert force.effort is not None
        work, member = self._work, self._work.structure.member(force.member or "")
        node = member.end if force.at_end else member.start
        names = {"member": subscript_latex(member.name), "node": subscript_latex(node)}
        sentence = work.prose("statics.definition", symbol=work.printer.latex(symbol), **names)
        body = Body(sentence, self._section(member, node, "end"))
        direction = self._wrench(member, node, force.effort)
        return Balance(
            body, end_force_latex(work, force), self._skeleton.point(node), direction, symbol
        )

    def stages(self, unknowns: Sequence[Symbol]) -> list[Stage]:
        left, found = list(unknowns), list[Stage]()
        # With more reactions than the whole gives, a truss is started at a loaded joint.
        reactions = [u for u in self._skeleton.unknowns if u.force.node and u.symbol in unknowns]
        joints_first = not self._skeleton.ends and len(reactions) > 3
        while left:
            everything = self._main + [equation for joint in self._joints for equation in joint]
            stages = (
                (joints_first and self._next_joint(left))
                or self._smallest(self._main, left, 1)
                or self._next_joint(left)
                or self._smallest(everything, left, 3)
                or self._section_through_ties(left)
                or self._together(everything, left)
            )
            if not stages:
                raise error("methods.disagreement", what=self._work.printer.latex(left[0]))
            found += stages
            left = [u for u in left if not any(u in stage.unknowns for stage in stages)]
        return found

    def _together(self, pool: Sequence[Balance], unknowns: Sequence[Symbol]) -> list[Stage]:
        pool = [equation for equation in pool if any(u in equation.factors for u in unknowns)]
        rows = [[equation.factors.get(u, S.Zero) for u in unknowns] for equation in pool]
        kept = independent(rows, self._work.solution.values) if len(pool) >= len(unknowns) else []
        return [Stage([pool[n] for n in kept], unknowns)] if len(kept) == len(unknowns) else []

    def _smallest(self, pool: Sequence[Balance], left: Sequence[Symbol], most: int) -> list[Stage]:
        held = [tuple(u for u in left if u in equation.factors) for equation in pool]
        for unknowns in sorted(dict.fromkeys(held), key=len):
            if 0 < len(unknowns) <= most:
                within = [
                    eq for eq, own in zip(pool, held, strict=True) if set(own) <= set(unknowns)
                ]
                if stages := self._together(within, unknowns):
                    return stages
        return []

    def _next_joint(self, left: Sequence[Symbol]) -> list[Stage]:
        """The first joint that has no more than two unknowns in the plane."""
        for joint in self._joints:
            unknowns = [u for u in left if any(u in equation.factors for equation in joint[:2])]
            if 0 < len(unknowns) <= 2 and self._together(joint[:2], unknowns):
                first = self._smallest(joint[:2], unknowns, 2)
                rest = [u for u in unknowns if u not in first[0].unknowns]
                return first + self._smallest(joint[:2], rest, 1)
        return []

    def _section_through_ties(self, left: Sequence[Symbol]) -> list[Stage]:
        """Ritter's method: three ties that part the structure, and moments where two meet."""
        skeleton, work = self._skeleton, self._work
        symbols = {unknown.force.member: unknown.symbol for unknown in skeleton.unknowns}
        open_ties = [tie for tie in skeleton.ties if symbols[tie.name] in left]
        for cut in combinations(open_ties, 3):
            links = [(tie.start, tie.end) for tie in open_ties if tie not in cut]
            parts = groups(skeleton.on, [*skeleton.ends.values(), *links])
            for part in sorted(parts, key=len):
                if len(part) > 1 and all((tie.start in part) != (tie.end in part) for tie in cut):
                    crossed = [
                        t.name for t in skeleton.ties if (t.start in part) != (t.end in part)
                    ]
                    bars, nodes = listed(crossed, work.style), listed(_nodes(part), work.style)
                    body = Body(
                        work.prose("statics.section", bars=bars, nodes=nodes),
                        skeleton.actions(part),
                    )
                    pivots = list(dict.fromkeys(n for tie in cut for n in (tie.start, tie.end)))
                    if stages := self._smallest(self._equations(body, pivots), left, 3):
                        return stages
        return []


def _nodes(vertices: Sequence[Vertex]) -> list[str]:
    return [vertex for vertex in vertices if isinstance(vertex, str)]


def _moment_label(node: str, axis: Component) -> str:
    return rf"\sum M_{{{'' if axis == 'rz' else axis[1]}/{subscript_latex(node)}}} = 0"
