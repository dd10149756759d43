"""The loads on a straight stretch of beam, in its own axes, and what they do to a simple span."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key
from itertools import pairwise

from sympy import Add, Expr, S, diff

from exogen.algebra.exact import antiderivative, cancel, integral, is_zero
from exogen.algebra.signs import Signs
from exogen.algebra.symbols import X
from exogen.mechanics.geometry import chord, extent
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Member, PointLoad, SpreadLoad, Structure

Vector = tuple[Expr, Expr]


@dataclass(frozen=True)
class SpanLoad:
    """In a line's axes: a force and a couple at `start`, or up to `end` an intensity in X."""

    start: Expr
    end: Expr | None
    along: Expr
    across: Expr
    couple: Expr = S.Zero

    def placed(self, origin: Expr, sense: int = 1) -> "SpanLoad":
        """On a line that has this one's origin at `origin`; reversed if `sense` is -1."""
        ends = [cancel(origin + sense * at) for at in (self.start, self.end) if at is not None]
        start, *end = ends[::sense]
        along, across = (
            sense * size.xreplace({X: sense * (X - origin)}) for size in (self.along, self.across)
        )
        return SpanLoad(start, end[0] if end else None, along, across, self.couple)

    def work(self, across: Expr, along: Expr = S.Zero) -> Expr:
        """Its work in a movement of the line, given as functions of X."""
        density = self.across * across + self.along * along
        if self.end is not None:
            return integral(density, X, self.start, self.end)
        return (density + self.couple * diff(across, X)).xreplace({X: self.start})

    @property
    def bends(self) -> bool:
        return not (is_zero(self.across) and is_zero(self.couple))


def direction_of(solution: Solution, member: Member) -> Vector:
    run, rise = chord(solution.structure, member)
    length = solution.length(member.name)
    return cancel(run / length), cancel(rise / length)


def in_axes(vector: Vector, direction: Vector) -> Vector:
    """The components along a direction, and across it."""
    (x, y), (c, s) = vector, direction
    return cancel(x * c + y * s), cancel(y * c - x * s)


def point_load(load: PointLoad, at: Expr, direction: Vector) -> SpanLoad:
    return SpanLoad(at, None, *in_axes((load.Fx, load.Fy), direction), load.Mz)


def loads_on(solution: Solution, member: Member) -> list[SpanLoad]:
    """A straight member's own loads, in its local axes."""
    direction, found = direction_of(solution, member), []
    for load in solution.structure.loads:
        if isinstance(load, PointLoad) and load.member == member.name:
            found.append(point_load(load, S(load.at or 0), direction))
        elif isinstance(load, SpreadLoad) and load.member == member.name:
            start, end = extent(load, solution.length(member.name))
            if solution.signs.sign(end - start) == 0:
                continue
            size = load.first + (load.last - load.first) * (X - start) / (end - start)
            along, across = S.Zero, S.One
            if load.direction != "n":
                unit = (S.One, S.Zero) if load.direction == "x" else (S.Zero, S.One)
                along, across = in_axes(unit, direction)
            if load.projected:
                size *= solution.signs.absolute(across)
            found.append(SpanLoad(start, end, size * along, size * across))
    return found


def node_loads(structure: Structure, node: str) -> list[PointLoad]:
    return [load for load in structure.loads if isinstance(load, PointLoad) and load.node == node]


def total_work(loads: Iterable[SpanLoad], across: Expr, along: Expr = S.Zero) -> Expr:
    return cancel(Add(*(load.work(across, along) for load in loads)))


def simple_reactions(loads: Sequence[SpanLoad], length: Expr) -> tuple[Expr, Expr]:
    """At the two ends of a simply supported span."""
    return -total_work(loads, 1 - X / length), -total_work(loads, X / length)


def simple_moment(
    loads: Sequence[SpanLoad], length: Expr, signs: Signs, marks: Iterable[Expr] = ()
) -> list[tuple[Expr, Expr, Expr]]:
    """The bending moment of a simply supported span: start, end and formula of each stretch."""
    places = [S.Zero, length, *marks]
    places += [at for load in loads for at in (load.start, load.end) if at is not None]

    def order(one: Expr, other: Expr) -> int:
        return signs.sign(one - other)

    places.sort(key=cmp_to_key(order))
    left, stretches = simple_reactions(loads, length)[0], []
    for low, high in pairwise(places):
        if signs.sign(high - low) > 0:
            behind = [load for load in loads if signs.sign(load.start - low) <= 0]
            moment = left * X + Add(*(_moment_of(load, low, signs) for load in behind))
            stretches.append((low, high, cancel(moment)))
    return stretches


def _moment_of(load: SpanLoad, low: Expr, signs: Signs) -> Expr:
    """What a load that starts before `low` adds to the moment at X, just after `low`."""
    if load.end is None or signs.sign(load.end - low) <= 0:
        return X * load.work(S.One) - load.work(X)
    force, moment = (antiderivative(load.across * lever, X) for lever in (S.One, X))
    at_start = {X: load.start}
    return X * (force - force.xreplace(at_start)) - moment + moment.xreplace(at_start)


def joined(loads: Iterable[SpanLoad]) -> list[SpanLoad]:
    """The loads that bend, those that follow on with the same intensity being made one."""
    found: list[SpanLoad] = []
    for load in (load for load in loads if load.bends):
        for index, other in enumerate(found):
            spread = load.end is not None and other.end is not None
            if spread and is_zero(other.end - load.start) and is_zero(other.across - load.across):
                found[index] = replace(other, end=load.end)
                break
        else:
            found.append(load)
    return found
