"""A structure taken apart: its unknown forces, and the free bodies that can be isolated.

Ties are replaced by their forces and each closed loop is opened at one member's end. What is left
is a set of trees, so that any cut parts one of them in two.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from sympy import Expr, S, Symbol

from exogen.algebra.exact import cancel
from exogen.algebra.printing import subscript_latex
from exogen.algebra.roles import named
from exogen.mechanics.quantities import Effort, InternalForce, Quantity, Reaction
from exogen.mechanics.solution import Redundant
from exogen.mechanics.structure import Component, Member, PointLoad
from exogen.methods.naming import effort_latex, subscripted, support_quantity
from exogen.methods.statics.actions import (
    Action,
    Point,
    Wrench,
    axis_of,
    effort_wrench,
    with_runs_joined,
)
from exogen.methods.statics.features import is_tie
from exogen.methods.statics.segments import printed_sign
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation

Side = Literal["start", "end"]
Vertex = str | tuple[str, str]
"""A node, or the loose end of an opened member: (member, node)."""


@dataclass(frozen=True)
class Unknown:
    """`symbol` is `sign` times the solver's unknown `force`; it may be asked as `quantity`."""

    symbol: Symbol
    force: Redundant
    quantity: Quantity | None = None
    sign: int = 1


def reaction_shares(work: Derivation, reaction: Reaction) -> dict[tuple[str, Component], Expr]:
    """How much of each of a support's own reactions makes up the one that is asked."""
    support = work.structure.support(reaction.node)
    assert support is not None
    own = [axis for node, axis in work.solution.reactions if node == reaction.node]
    if reaction.component == "n":
        return {
            (support.node, axis): S.One for axis in (["y"] if "y" in own else ["x"]) if axis in own
        }
    found = {axis: support.direction(axis).get(reaction.component, S.Zero) for axis in own}
    return {(support.node, axis): share for axis, share in found.items() if share != 0}


def end_force_latex(work: Derivation, force: Redundant) -> str:
    """The symbol of an effort at a member's end: `M_{AB,B}`, or `N_{AB}` for a tie."""
    member = work.structure.member(force.member or "")
    if is_tie(work, member):
        return work.name(InternalForce(member.name, "normal"))
    node = subscript_latex(member.end if force.at_end else member.start)
    return work.marked(
        subscripted(effort_latex(force.effort or "normal", member.name, work.style), node)
    )


def groups(
    vertices: Iterable[Vertex], links: Iterable[tuple[Vertex, Vertex]]
) -> list[list[Vertex]]:
    """The sets of vertices that the links hold together, each in the order given."""
    leader = {vertex: vertex for vertex in vertices}

    def top(vertex: Vertex) -> Vertex:
        while leader[vertex] != vertex:
            vertex = leader[vertex]
        return vertex

    for one, other in links:
        leader[top(other)] = top(one)
    found: dict[Vertex, list[Vertex]] = {}
    for vertex in leader:
        found.setdefault(top(vertex), []).append(vertex)
    return list(found.values())


class Skeleton:
    def __init__(self, work: Derivation, redundants: Iterable[Redundant]) -> None:
        self._work, structure = work, work.structure
        self.ties = [member for member in structure.members if is_tie(work, member)]
        self.unknowns: list[Unknown] = []
        self.on: dict[Vertex, list[Action]] = {node.name: [] for node in structure.nodes}
        self.ends: dict[str, tuple[Vertex, Vertex]] = {}
        self.opened: list[tuple[Member, str]] = []
        for node, axis in work.solution.reactions:
            self._add_reaction(node, axis)
        for tie in self.ties:
            force = Redundant(member=tie.name, effort="normal")
            pull = self._add_unknown(force, InternalForce(tie.name, "normal"), tie, tie.start)
            self.on[tie.start].append(pull)
            self.on[tie.end].append(
                Action(self.point(tie.end), pull.wrench, pull.unknown).opposite()
            )
        cut = {force.member: force.at_end for force in redundants if force.member}
        beams = [member for member in structure.members if member not in self.ties]
        for member in sorted(beams, key=lambda m: (m.name in cut, bool(self._pinned(m)))):
            self._add_beam(member, cut)
        for load in structure.loads:
            if isinstance(load, PointLoad) and load.node is not None:
                at = self.point(load.node)
                self.on[load.node] += [Action(at, {a: size}) for a, size in load.components.items()]

    def point(self, node: str) -> Point:
        found = self._work.structure.node(node)
        return found.x, found.y

    def _pinned(self, member: Member) -> list[str]:
        return [n for n in (member.start, member.end) if self._work.structure.is_pinned(member, n)]

    def freed(self, member: Member, node: str) -> list[Effort]:
        """The efforts that are zero at that end of a member."""
        if node not in self._pinned(member):
            return []
        spatial = member.bar and member.centre is None and self._work.structure.loaded_out_of_plane
        return ["moment", "moment_y", "torsion"] if spatial else ["moment"]

    def _add_reaction(self, node: str, axis: Component) -> None:
        work, support = self._work, self._work.structure.support(node)
        assert support is not None
        symbol = named(work.reaction_name(node, axis))
        quantity = support_quantity(node, axis, work.structure)
        self.unknowns.append(Unknown(symbol, Redundant(node, axis), quantity))
        self.on[node].append(Action(self.point(node), support.direction(axis), symbol))

    def _add_unknown(
        self, force: Redundant, quantity: Quantity | None, member: Member, node: str
    ) -> Action:
        """An effort at a member's end, as what the part beyond that section exerts."""
        assert force.effort is not None
        axis, sign = axis_of(self._work, member.name), printed_sign(self._work, force.effort)
        symbol = named(end_force_latex(self._work, force))
        self.unknowns.append(Unknown(symbol, force, quantity, sign))
        action = Action(
            self.point(node), effort_wrench(force.effort, axis.tangent(axis.end(node))), symbol
        )
        return action if sign > 0 else action.opposite()

    def _add_beam(self, member: Member, cut: dict[str, bool]) -> None:
        ends: list[Vertex] = [member.start, member.end]
        if any(member.start in tree and member.end in tree for tree in self.trees()):
            at_end = cut.get(member.name, self._pinned(member) == [member.end])
            node = member.end if at_end else member.start
            loose = ends[at_end] = (member.name, node)
            self.on[loose] = []
            self.opened.append((member, node))
            for effort in self.efforts:
                if effort not in self.freed(member, node):
                    force = Redundant(member=member.name, effort=effort, at_end=at_end)
                    beyond = self._add_unknown(force, None, member, node)
                    self.on[loose if at_end else node].append(beyond)
                    self.on[node if at_end else loose].append(beyond.opposite())
        self.ends[member.name] = ends[0], ends[1]

    @property
    def efforts(self) -> tuple[Effort, ...]:
        plane: tuple[Effort, ...] = ("normal", "shear", "moment")
        spatial = self._work.structure.loaded_out_of_plane
        return (*plane, "shear_z", "torsion", "moment_y") if spatial else plane

    def trees(self, without: str | None = None) -> list[list[Vertex]]:
        return groups(self.on, (ends for name, ends in self.ends.items() if name != without))

    def members_in(self, vertices: list[Vertex]) -> list[str]:
        names = (member.name for member in self._work.structure.members)
        return [n for n in names if n in self.ends and all(v in vertices for v in self.ends[n])]

    def actions(self, vertices: list[Vertex]) -> list[Action]:
        """All that acts on these vertices and on the members between them."""
        found = [action for vertex in vertices for action in self.on[vertex]]
        for name in self.members_in(vertices):
            found += axis_of(self._work, name).all_loads
        return found

    def beside(self, member: str, keep: Side) -> list[Vertex]:
        """The vertices on one side of a cut through a member."""
        end = self.ends[member][keep == "end"]
        return next(tree for tree in self.trees(without=member) if end in tree)

    def side(self, member: str, piece: int, keep: Side) -> list[Action]:
        """All that acts on one side of a section, which is placed as for `Axis.loads`."""
        own = axis_of(self._work, member).loads(piece, before=keep == "start")
        return self.actions(self.beside(member, keep)) + own


def shares(actions: Iterable[Action], point: Point, direction: Wrench) -> list[tuple[Action, Expr]]:
    """What each action adds to an equation: the unknowns first, each once, then the loads."""
    unknowns: dict[Symbol, tuple[Action, Expr]] = {}
    loads = []
    for action in with_runs_joined(actions):
        share = action.along(point, direction)
        if action.unknown is None:
            loads.append((action, share))
        elif action.unknown in unknowns:
            unknowns[action.unknown] = action, cancel(share + unknowns[action.unknown][1])
        else:
            unknowns[action.unknown] = action, share
    return [pair for pair in (*unknowns.values(), *loads) if not vanishes(pair[1])]
