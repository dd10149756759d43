"""The unknowns of the displacement method, and each member's relations in terms of them."""

from collections.abc import Collection
from dataclasses import dataclass

from sympy import Add, Expr, S, Symbol, diff

from exogen.algebra.exact import cancel, integral
from exogen.algebra.roles import named
from exogen.algebra.symbols import X
from exogen.mechanics.quantities import Movement
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import IN_PLANE, Component, Member, Support
from exogen.methods.spans.beam_line import support_axis
from exogen.methods.spans.loads import (
    SpanLoad,
    Vector,
    direction_of,
    in_axes,
    loads_on,
    node_loads,
    simple_moment,
    total_work,
)
from exogen.methods.statics.features import imposed_on, settlement
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.linear_forms import eliminate

Freedom = tuple[str, Component]


@dataclass(frozen=True)
class Bar:
    """A member between two nodes. Its end moments are what the nodes apply, counter-clockwise.

    `known` holds the moment at an end whose rotation is left out of the unknowns.
    """

    member: Member
    length: Expr
    direction: Vector
    loads: list[SpanLoad]
    strain: Expr
    free_rotations: tuple[Expr, Expr]
    known: tuple[Expr | None, Expr | None]

    @property
    def ends(self) -> tuple[str, str]:
        return self.member.start, self.member.end

    @property
    def held_ends(self) -> list[int]:
        return [side for side in (0, 1) if self.known[side] is None]

    @property
    def bends(self) -> bool:
        return bool(self.held_ends) and self.member.EI is not None

    @property
    def flexibility(self) -> tuple[Expr, Expr]:
        """The rotation, from the chord, of one end and of the other under a unit end moment."""
        EI, GAs = self.member.EI, self.member.GAs
        bending = S.Zero if EI is None else self.length / (6 * EI)
        shear = S.Zero if GAs is None else 1 / (GAs * self.length)
        return 2 * bending + shear, shear - bending

    def end_moment(self, side: int, turns: tuple[Expr, Expr]) -> Expr:
        """When its ends turn by `turns` from the chord: the inverse of `turn`."""
        near, far = self.flexibility
        own, other = (turns[i] - self.free_rotations[i] for i in (side, 1 - side))
        opposite = self.known[1 - side]
        if opposite is not None:
            return cancel((own - far * opposite) / near)
        return cancel((near * own - far * other) / (near**2 - far**2))

    def turn(self, side: int, moments: tuple[Expr, Expr]) -> Expr:
        near, far = self.flexibility
        return cancel(self.free_rotations[side] + near * moments[side] + far * moments[1 - side])


def _free_rotations(solution: Solution, member: Member, loads: list[SpanLoad]) -> tuple[Expr, Expr]:
    """How the ends of a member turn under its own loads when it is simply supported."""
    length = solution.length(member.name)
    curvature = imposed_on(solution.structure, member)[1]
    stretches = simple_moment(loads, length, solution.signs)
    bending, shear = (S.Zero if k is None else 1 / k for k in (member.EI, member.GAs))

    def rotation(unit: Expr) -> Expr:
        densities = (
            ((moment * bending + curvature) * unit + diff(moment, X) * shear / length, low, high)
            for low, high, moment in stretches
        )
        return cancel(Add(*(integral(density, X, low, high) for density, low, high in densities)))

    return rotation(X / length - 1), rotation(X / length)


class Model:
    """The structure without its overhangs, and every movement of its nodes in the unknowns.

    An overhang is determinate, so it only brings its loads to the node that carries it; the nodes
    in `keep` stay. With `condensed`, a member that ends alone has a known moment there, and that
    rotation is no unknown.
    """

    def __init__(self, work: Derivation, keep: Collection[str], condensed: bool) -> None:
        self.work, self.solution, self.structure = work, work.solution, work.structure
        self.applied = {node.name: self._applied_at(node.name) for node in self.structure.nodes}
        self.members = list(self.structure.members)
        self.overhangs: dict[str, list[Expr]] = {}
        if len(self.structure.supports) > 1 or self.solution.degree:
            self._remove_overhangs(keep)
        self.nodes = list(self.applied)
        self.turning = [node for node in self.nodes if self._turns(node, condensed)]
        self.bars = [self._bar(member) for member in self.members]
        self.symbols: dict[Freedom, Symbol] = {
            (node, axis): named(work.name(Movement(node, axis)))
            for axes, nodes in ((("rz",), self.turning), (("x", "y"), self.nodes))
            for node in nodes
            for axis in IN_PLANE
            if axis in axes
        }
        self.moved: dict[Freedom, Expr] = dict(self.symbols)
        self._constrain()
        self.freedoms = [key for key, own in self.symbols.items() if self.moved[key] == own]
        self.unknowns = [self.symbols[key] for key in self.freedoms]

    def _applied_at(self, node: str) -> list[Expr]:
        loads = node_loads(self.structure, node)
        return [Add(*(getattr(load, name) for load in loads)) for name in ("Fx", "Fy", "Mz")]

    def _members_at(self, node: str) -> list[Member]:
        return [member for member in self.members if node in (member.start, member.end)]

    def _remove_overhangs(self, keep: Collection[str]) -> None:
        def is_tip(node: str) -> bool:
            held = node in keep or self.structure.support(node) is not None
            return not held and len(self._members_at(node)) == 1

        while tip := next(filter(is_tip, self.applied), None):
            (member,) = self._members_at(tip)
            root = member.start if tip == member.end else member.end
            brought = self._brought_to(root, member, self.applied.pop(tip))
            self.overhangs.pop(tip, None)
            for table in (self.applied, self.overhangs):
                before = table.get(root, [S.Zero] * 3)
                table[root] = [cancel(a + b) for a, b in zip(before, brought, strict=True)]
            self.members.remove(member)

    def _brought_to(self, root: str, member: Member, at_tip: list[Expr]) -> list[Expr]:
        """The force and the couple that a member, free at its other end, applies to `root`."""
        c, s = direction_of(self.solution, member)
        length = self.solution.length(member.name)
        at_root, far = (S.Zero, length) if root == member.start else (length, S.Zero)
        tip = SpanLoad(far, None, *in_axes((at_tip[0], at_tip[1]), (c, s)), at_tip[2])
        loads = [*loads_on(self.solution, member), tip]
        return [total_work(loads, -s, c), total_work(loads, c, s), total_work(loads, X - at_root)]

    def _turns(self, node: str, condensed: bool) -> bool:
        support = self.structure.support(node)
        rigid = [m for m in self._members_at(node) if not self.structure.is_pinned(m, node)]
        if support is not None and "rz" in support.restraints:
            return True
        return len(rigid) > 1 or any(not condensed or member.EI is None for member in rigid)

    def _bar(self, member: Member) -> Bar:
        def known(node: str) -> Expr | None:
            if self.structure.is_pinned(member, node):
                return S.Zero
            return None if node in self.turning else self.applied[node][2]

        loads = loads_on(self.solution, member)
        return Bar(
            member,
            self.solution.length(member.name),
            direction_of(self.solution, member),
            loads,
            imposed_on(self.structure, member)[0],
            _free_rotations(self.solution, member, loads),
            (known(member.start), known(member.end)),
        )

    def _constrain(self) -> None:
        """Supports and infinite stiffnesses tie freedoms to others; a sway is named by a `u`."""
        zeros = [
            self.stretch(support, axis)
            for support in self.structure.supports
            for axis, stiffness in support.restraints.items()
            if axis in IN_PLANE and stiffness is None
        ]
        for bar in self.bars:
            if bar.member.EA is None:
                zeros.append(self.lengthening(bar) - bar.strain * bar.length)
            if bar.member.EI is None:
                zeros += [self.turns(bar)[i] - bar.free_rotations[i] for i in bar.held_ends]
        order = [
            key for axis in ("rz", "y", "x") for key in reversed(self.symbols) if key[1] == axis
        ]
        tied = eliminate(zeros, [self.symbols[key] for key in order], self.solution.signs)
        self.moved = {key: tied.get(symbol, symbol) for key, symbol in self.symbols.items()}

    def stretch(self, support: Support, axis: Component) -> Expr:
        """How far a node moves from the ground, along one of its support's own axes."""
        if axis == "rz":
            return self.moved[support.node, axis] - settlement(support, axis)
        moved = in_axes(self.shift(support.node), support_axis(support, axis))[0]
        return moved - settlement(support, axis)

    def shift(self, node: str) -> Vector:
        return self.moved[node, "x"], self.moved[node, "y"]

    def end_shifts(self, bar: Bar) -> tuple[Vector, Vector]:
        """Of its two ends, along and across it."""
        first, last = (in_axes(self.shift(node), bar.direction) for node in bar.ends)
        return first, last

    def lengthening(self, bar: Bar) -> Expr:
        first, last = self.end_shifts(bar)
        return cancel(last[0] - first[0])

    def chord_rotation(self, bar: Bar) -> Expr:
        first, last = self.end_shifts(bar)
        return cancel((last[1] - first[1]) / bar.length)

    def turns(self, bar: Bar) -> tuple[Expr, Expr]:
        """Each end's rotation from the chord; an end with a known moment counts as not turning."""
        first, last = (
            (self.moved[node, "rz"] if known is None else S.Zero) - self.chord_rotation(bar)
            for node, known in zip(bar.ends, bar.known, strict=True)
        )
        return first, last

    def work_of_loads(self, unknown: Symbol) -> list[Expr]:
        """Load by load, when that unknown is 1, the others are 0, and members stay straight."""
        terms = [
            self.applied[node][IN_PLANE.index(axis)] * diff(moved, unknown)
            for (node, axis), moved in self.moved.items()
        ]
        for bar in (bar for bar in self.bars if bar.loads):
            along, across = (
                diff(first + (last - first) * X / bar.length, unknown)
                for first, last in zip(*self.end_shifts(bar), strict=True)
            )
            terms += [load.work(across, along) for load in bar.loads]
        return [term for term in map(cancel, terms) if term != 0]
