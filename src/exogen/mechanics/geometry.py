"""Lengths, arcs, and the points where a member's formulas change."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import product

from sympy import Expr, S, atan, cos, pi, sin

from exogen.algebra.exact import expand, factor, is_zero
from exogen.algebra.signs import Signs
from exogen.errors import error
from exogen.mechanics.structure import Load, Member, PointLoad, SpreadLoad, Structure


@dataclass(frozen=True)
class Arc:
    """From the polar angle `first`, counter-clockwise through `sweep`; both are in radians.

    `toward_first` and `turn` are the cosine and sine of those two angles.
    """

    radius: Expr
    sweep: Expr
    first: Expr
    toward_first: tuple[Expr, Expr]
    turn: tuple[Expr, Expr]


def chord(structure: Structure, member: Member) -> tuple[Expr, Expr]:
    start, end = structure.node(member.start), structure.node(member.end)
    return end.x - start.x, end.y - start.y


def member_length(structure: Structure, member: Member, signs: Signs) -> Expr:
    if member.centre is not None:
        arc = arc_of(structure, member, signs)
        return arc.radius * arc.sweep
    dx, dy = chord(structure, member)
    length = signs.absolute(dx + dy) if dx == 0 or dy == 0 else signs.root(dx**2 + dy**2)
    if signs.vanishes(length):
        raise error("mechanics.no_length", member=member.name, start=member.start, end=member.end)
    return length


def arc_of(structure: Structure, member: Member, signs: Signs) -> Arc:
    assert member.centre is not None
    (x0, y0), (x1, y1) = (
        (node.x - member.centre[0], node.y - member.centre[1])
        for node in map(structure.node, (member.start, member.end))
    )
    square = x0**2 + y0**2
    radius = signs.root(square)
    if not is_zero(square - x1**2 - y1**2) or signs.vanishes(radius):
        raise error("mechanics.not_an_arc", member=member.name, start=member.start, end=member.end)
    toward_first = factor(x0 / radius), factor(y0 / radius)
    turn = factor((x0 * x1 + y0 * y1) / square), factor((x0 * y1 - y0 * x1) / square)
    sweep = _angle(*turn, signs)
    return Arc(radius, sweep or 2 * pi, _angle(*toward_first, signs), toward_first, turn)


def _angle(cosine: Expr, sine: Expr, signs: Signs) -> Expr:
    """The angle in [0, 2π), in terms of the angles that the teacher used where it can be."""
    named = sorted({wave.args[0] for wave in (cosine + pi * sine).atoms(sin, cos)}, key=str)
    if 0 < len(named) <= 2:
        for *multiples, quarters in product(*[(1, -1, 2, -2, 0)] * len(named), range(4)):
            angle = sum(
                (n * part for n, part in zip(multiples, named, strict=True)), quarters * pi / 2
            )
            if is_zero(cos(angle) - cosine) and is_zero(sin(angle) - sine):
                while signs.sign(angle) < 0:
                    angle += 2 * pi
                while signs.sign(angle - 2 * pi) >= 0:
                    angle -= 2 * pi
                return angle
    if signs.sign(cosine) == 0 and cosine == 0:
        return pi / 2 if signs.sign(sine) > 0 else 3 * pi / 2
    if signs.sign(cosine) == 0:
        return (pi / 2 if signs.sign(sine) > 0 else 3 * pi / 2) - atan(factor(cosine / sine))
    slope = atan(factor(sine / cosine))
    if signs.sign(cosine) < 0:
        return slope + pi
    return slope + 2 * pi if signs.sign(sine) < 0 else slope


def require_on_member(position: Expr, length: Expr, member: str, signs: Signs) -> None:
    if signs.sign(position) < 0 or signs.sign(length - position) < 0:
        shown = (str(part).replace("**", "^") for part in (position, length))
        raise error("mechanics.outside", member=member, position=next(shown), length=next(shown))


def extent(load: SpreadLoad, length: Expr) -> tuple[Expr, Expr]:
    return S.Zero if load.start is None else load.start, length if load.end is None else load.end


def cuts(
    member: Member, length: Expr, arc: Arc | None, loads: Iterable[Load], signs: Signs
) -> tuple[Expr, ...]:
    """In order, both ends and each distance at which one of the member's loads starts or stops."""
    inner: list[Expr] = []
    for load in loads:
        if isinstance(load, PointLoad):
            inner.append(load.at)
        elif isinstance(load, SpreadLoad):
            start, end = extent(load, length)
            if signs.sign(end - start) <= 0:
                raise error("mechanics.backward_load", member=member.name)
            inner += [start, end]
            if arc and load.projected and load.direction in ("x", "y"):
                inner += _folds(arc, load.direction, signs)
    distinct = [S.Zero, length]
    for position in inner:
        if not any(position == known or is_zero(position - known) for known in distinct):
            require_on_member(position, length, member.name, signs)
            distinct.append(position)

    def order(left: Expr, right: Expr) -> int:
        return signs.sign(left - right)

    return S.Zero, *sorted(distinct[2:], key=cmp_to_key(order)), length


def _folds(arc: Arc, direction: str, signs: Signs) -> list[Expr]:
    """Where an arc runs along a load, so that its projection turns back."""
    turns = (expand(n * pi / 2 - arc.first) for n in range(direction == "x", 8, 2))
    return [arc.radius * t for t in turns if signs.sign(t) > 0 and signs.sign(arc.sweep - t) > 0]
