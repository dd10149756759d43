"""Forces and couples on a free body, and what each adds to an equation of equilibrium."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Add, Expr, S, Symbol, cos, sin

from exogen.algebra.exact import antiderivative, cancel, is_zero
from exogen.algebra.symbols import X
from exogen.mechanics.geometry import chord, extent
from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import Component, Load, Member, PointLoad, SpreadLoad
from exogen.methods.statics.segments import Segment, segments_of
from exogen.methods.writing.derivation import Derivation

Point = tuple[Expr, Expr]
Wrench = Mapping[Component, Expr]
"""A force and a couple, by their components in global axes."""
ORIGIN: Point = (S.Zero, S.Zero)


@dataclass(frozen=True)
class Run:
    """Where a uniform load lies on a straight member; `load` is its direction and intensity."""

    load: tuple[str, Expr, bool]
    tangent: Point
    ends: frozenset[Point]

    def continues(self, other: "Run") -> bool:
        (a, b), (c, d) = self.tangent, other.tangent
        meet = self.load == other.load and len(self.ends & other.ends) == 1
        return meet and is_zero(a * d - b * c)


@dataclass(frozen=True)
class Action:
    """A wrench at a point; with `unknown`, that many times the wrench."""

    point: Point
    wrench: Wrench
    unknown: Symbol | None = None
    spread: bool = False
    run: Run | None = None

    def about(self, point: Point) -> dict[Component, Expr]:
        """The same action, carried to another point."""
        dx, dy = self.point[0] - point[0], self.point[1] - point[1]
        fx, fy, fz, mx, my, mz = (self.wrench.get(axis, S.Zero) for axis in _AXES)
        parts = (fx, fy, fz, mx + dy * fz, my - dx * fz, mz + dx * fy - dy * fx)
        return dict(zip(_AXES, parts, strict=True))

    def along(self, point: Point, direction: Wrench) -> Expr:
        """Its force along a direction, or its moment about an axis through the point."""
        carried = self.about(point)
        return cancel(Add(*(carried[axis] * share for axis, share in direction.items())))

    def opposite(self) -> "Action":
        return replace(self, wrench={axis: -size for axis, size in self.wrench.items()})


_AXES: tuple[Component, ...] = ("x", "y", "z", "rx", "ry", "rz")


def with_runs_joined(actions: Iterable[Action]) -> list[Action]:
    """A uniform load that runs on over several members in line has one resultant."""
    found: list[Action] = []
    for action in actions:
        place = len(found)
        for index, other in reversed(list(enumerate(found))):
            if action.run and other.run and action.run.continues(other.run):
                total = {a: cancel(action.wrench[a] + other.wrench[a]) for a in _AXES}
                run = replace(action.run, ends=action.run.ends ^ other.run.ends)
                action, place = replace(action, wrench=total, run=run), index
                del found[index]
        found.insert(place, action)
    return found


def effort_wrench(effort: Effort, tangent: Point) -> Wrench:
    """What the part beyond a section exerts on it, when this effort is 1 and the others 0."""
    c, s = tangent
    wrenches: dict[Effort, Wrench] = {
        "normal": {"x": c, "y": s}, "shear": {"x": s, "y": -c}, "moment": {"rz": S.One},
        "torsion": {"rx": c, "ry": s}, "shear_z": {"z": S.One}, "moment_y": {"rx": -s, "ry": c},
    }  # fmt: skip
    return wrenches[effort]


def _simple_shapes(load: Load) -> list[Load]:
    """A trapezium as a rectangle and a triangle, whose resultants have plain lever arms."""
    if not isinstance(load, SpreadLoad) or 0 in (load.first, load.last, load.last - load.first):
        return [load]
    return [
        replace(load, last=load.first),
        replace(load, first=S.Zero, last=load.last - load.first),
    ]


class Axis:
    """A member's centre line and its loads. `t` is the distance, or the angle on an arc."""

    def __init__(self, work: Derivation, member: Member) -> None:
        self.member, self._work = member, work
        self.parts: list[Segment] = segments_of(work, member, work.solution)
        self.variable, self.radius = self.parts[0].variable, self.parts[0].radius
        self.length = work.solution.length(member.name)
        start = work.structure.node(member.start)
        self._start = (start.x, start.y)
        own = (load for load in work.structure.loads if load.member == member.name)
        self._loads = [part for load in own for part in _simple_shapes(load)]

    def point(self, t: Expr) -> Point:
        if self.member.centre is None:
            c, s = self.tangent(t)
            return self._start[0] + t * c, self._start[1] + t * s
        x, y = self._spoke(t)
        return self.member.centre[0] + x, self.member.centre[1] + y

    def tangent(self, t: Expr) -> Point:
        if self.member.centre is None:
            run, rise = chord(self._work.structure, self.member)
            return cancel(run / self.length), cancel(rise / self.length)
        x, y = self._spoke(t)
        return cancel(-y / self.radius), cancel(x / self.radius)

    def _spoke(self, t: Expr) -> Point:
        assert self.member.centre is not None
        x, y = self._start[0] - self.member.centre[0], self._start[1] - self.member.centre[1]
        return x * cos(t) - y * sin(t), x * sin(t) + y * cos(t)

    def end(self, node: str) -> Expr:
        """The value of `t` at one of its nodes."""
        return S.Zero if node == self.member.start else self.parts[-1].bounds[1]

    def piece_at(self, distance: Expr) -> int:
        """The piece that holds the section just after that distance."""
        signs = self._work.solution.signs
        starts = enumerate(part.start for part in self.parts)
        return max(n for n, start in starts if n == 0 or signs.sign(distance - start) >= 0)

    def _cut(self, distance: Expr) -> int:
        ends = [*(part.start for part in self.parts), self.length]
        return next(n for n, end in enumerate(ends) if cancel(end - distance) == 0)

    def loads(self, piece: int = -1, *, before: bool = False) -> list[Action]:
        """The loads before or after a section at `variable` in that piece.

        Piece -1 stands for the very start, and one past the last for the very end.
        """
        found = []
        for load in self._loads:
            if isinstance(load, PointLoad) and load.at is not None:
                if (self._cut(load.at) <= piece) == before:
                    at = self.point(cancel(load.at / self.radius))
                    found += [Action(at, {axis: size}) for axis, size in load.components.items()]
            elif isinstance(load, SpreadLoad):
                stretches = []
                for n in self.covered(load):
                    low, high = self.parts[n].bounds
                    if n == piece:
                        stretches.append(
                            (n, low, self.variable) if before else (n, self.variable, high)
                        )
                    elif (n < piece) == before:
                        stretches.append((n, low, high))
                found += [self._resultant(load, stretches)] if stretches else []
        return found

    def covered(self, load: SpreadLoad) -> range:
        """The pieces under a spread load."""
        return range(*map(self._cut, extent(load, self.length)))

    def intensity(self, load: SpreadLoad, piece: int) -> Expr:
        """Per unit length of member, as a function of `variable`."""
        start, end = extent(load, self.length)
        distance = self.radius * self.variable
        size = load.first + (load.last - load.first) * (distance - start) / (end - start)
        if not load.projected or load.direction not in ("x", "y"):
            return size
        across = int(load.direction == "x")
        middle = self.tangent(Add(*self.parts[piece].bounds) / 2)[across]
        return size * self.tangent(self.variable)[across] * self._work.solution.signs.sign(middle)

    def direction(self, direction: str, t: Expr) -> Wrench:
        """A unit force along a global axis, or along local y (`n`)."""
        c, s = self.tangent(t)
        forces: dict[str, Wrench] = {axis: {axis: S.One} for axis in _AXES}
        return forces.get(direction) or {"x": -s, "y": c}

    def _resultant(self, load: SpreadLoad, stretches: list[tuple[int, Expr, Expr]]) -> Action:
        t, total = self.variable, dict.fromkeys(_AXES, S.Zero)
        slice_of = Action(self.point(t), self.direction(load.direction, t)).about(ORIGIN)
        for piece, low, high in stretches:
            weight = self.intensity(load, piece) * self.radius
            for axis, share in slice_of.items():
                primitive = antiderivative(weight * share, t)
                total[axis] += primitive.xreplace({t: high}) - primitive.xreplace({t: low})
        run = None
        if self.member.centre is None and load.first == load.last and load.direction != "n":
            ends = map(self.point, (stretches[0][1], stretches[-1][2]))
            kind = load.direction, load.first, load.projected
            run = Run(kind, self.tangent(t), frozenset((cancel(x), cancel(y)) for x, y in ends))
        wrench = {axis: cancel(size) for axis, size in total.items()}
        return Action(ORIGIN, wrench, spread=True, run=run)

    @cached_property
    def all_loads(self) -> list[Action]:
        return self.loads()

    def in_distance(self, expression: Expr, distance: Expr = X) -> Expr:
        """A formula in `variable`, at a distance along the member."""
        return expression.xreplace({self.variable: distance / self.radius})


def axis_of(work: Derivation, member: str) -> Axis:
    return work.once(("axis", member), lambda: Axis(work, work.structure.member(member)))
