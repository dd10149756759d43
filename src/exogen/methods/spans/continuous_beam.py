"""A straight beam as simple spans between stations, with a moment on each side of each station."""

from dataclasses import dataclass
from itertools import pairwise

from sympy import Add, Expr, S, Symbol, diff

from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import subscript_latex
from exogen.algebra.roles import named
from exogen.algebra.symbols import X
from exogen.mechanics.quantities import InternalForce, Movement, Quantity
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Component, Member, Structure, Support
from exogen.methods.naming import subscripted
from exogen.methods.spans.beam_line import BeamLine
from exogen.methods.spans.loads import (
    SpanLoad,
    in_axes,
    joined,
    loads_on,
    node_loads,
    point_load,
    simple_moment,
    simple_reactions,
    total_work,
)
from exogen.methods.statics.features import imposed_on, settlement
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation


@dataclass(frozen=True)
class Stretch:
    """Part of a span, on one member, where the moment of the simple span has one formula."""

    start: Expr
    end: Expr
    moment: Expr
    member: Member
    curvature: Expr


@dataclass(frozen=True)
class Span:
    """Abscissas run from its left end; `first` and `last` are its stations' places on the line."""

    number: int
    first: int
    last: int
    length: Expr
    loads: list[SpanLoad]
    stretches: list[Stretch]

    @property
    def rigidity(self) -> Expr | None:
        """Its EI, if it has just one and shear does not deform it."""
        members = [stretch.member for stretch in self.stretches]
        alike = all(m.EI == members[0].EI and m.GAs is None for m in members)
        return members[0].EI if alike else None

    @property
    def is_rigid(self) -> bool:
        return all(s.member.EI is None and s.member.GAs is None for s in self.stretches)

    def unit(self, side: int) -> Expr:
        """The moment under a unit moment at its left end (0) or its right end (1)."""
        return X / self.length if side else 1 - X / self.length

    def work(self, stretch: Stretch, moment: Expr, side: int, curvature: Expr = S.Zero) -> Expr:
        """That of the unit end moment in the strains of another moment, over one stretch."""
        unit, member = self.unit(side), stretch.member
        density = unit * (curvature + (0 if member.EI is None else moment / member.EI))
        if member.GAs is not None:
            density += diff(unit, X) * diff(moment, X) / member.GAs
        return integral(density, X, stretch.start, stretch.end)

    def flexibility(self, one: int, other: int) -> Expr:
        return cancel(Add(*(self.work(part, self.unit(one), other) for part in self.stretches)))

    def free_rotation(self, side: int) -> Expr:
        """Counter-clockwise, at one end, under its own loads."""
        total = Add(*(self.work(p, p.moment, side, p.curvature) for p in self.stretches))
        return cancel(total if side else -total)

    @property
    def reactions(self) -> tuple[Expr, Expr]:
        return simple_reactions(self.loads, self.length)


@dataclass
class Station:
    """A support or a hinge. `moments` are those just left and just right of it, sagging positive.

    `direct` is the part of the transverse reaction that its own loads and an overhang call for.
    """

    node: str
    support: Support | None
    spans: tuple[Span | None, Span | None]
    couple: Expr
    direct: Expr
    pinned: tuple[bool, bool]
    moments: tuple[Expr, Expr]
    level: Expr
    ground: Expr
    stiffness: Expr | None

    @property
    def is_clamped(self) -> bool:
        return self.support is not None and "rz" in self.support.restraints

    @property
    def clamp_reaction(self) -> Expr:
        return self.moments[0] - self.moments[1] - self.couple


def across_axes(line: BeamLine, support: Support | None) -> list[Component]:
    """Those of a support's own axes in which it restrains the beam's deflection."""
    axes: tuple[Component, ...] = ("x", "y")
    if support is None:
        return []
    return [a for a in axes if a in support.restraints and line.restraint(support, a)[1] != 0]


def is_pin(support: Support) -> bool:
    return all(support.restraints.get(axis, S.One) is None for axis in ("x", "y"))


def holds_along(line: BeamLine, support: Support) -> bool:
    """Whether it can apply a force along the beam and none across."""
    axes: tuple[Component, ...] = ("x", "y")
    alone = (a in support.restraints and line.restraint(support, a)[1] == 0 for a in axes)
    return is_pin(support) or any(alone)


def has_plain_supports(solution: Solution, line: BeamLine) -> bool:
    """Whether bending is a problem of its own, which an inclined roller may prevent.

    Such a roller is rigid if the beam cannot stretch. If it can, and nothing else pushes along it,
    the roller is a spring.
    """
    structure = solution.structure
    skew = [
        support
        for support in structure.supports
        for axis in across_axes(line, support)
        if not is_pin(support) and line.restraint(support, axis)[0] != 0
    ]
    if not skew:
        return True
    holders = [support for support in structure.supports if holds_along(line, support)]
    anchored = any(is_pin(support) and not support.settlement for support in holders)
    on_springs = any(axis != "rz" for support in skew for axis, _ in support.springs)
    strained = any(imposed_on(structure, member)[0] != 0 for member in line.members)
    lengthwise = any(solution.signs.vanishes(line.restraint(s, "y")[1]) for s in skew)
    if on_springs or strained or lengthwise or not anchored:
        return False
    loads = [load for member in line.members for load in loads_on(solution, member)]
    at_nodes = (load for node in line.nodes for load in node_loads(structure, node))
    loads += [point_load(load, S.Zero, line.direction) for load in at_nodes]
    alone = len(skew) == len(holders) == 1 and all(vanishes(load.along) for load in loads)
    return alone or all(member.EA is None for member in line.members)


def _pinned(structure: Structure, line: BeamLine, place: int) -> tuple[bool, bool]:
    """Whether the members on the left and on the right of a node are pinned to it."""
    left, right = (
        0 <= n < len(line.members) and structure.is_pinned(line.members[n], line.nodes[place])
        for n in (place - 1, place)
    )
    return left, right


def _places(structure: Structure, line: BeamLine) -> list[int]:
    """Those of the stations; a cantilever is one span, up to its free end."""

    def is_station(place: int) -> bool:
        support = structure.support(line.nodes[place])
        held = across_axes(line, support) or (support and "rz" in support.restraints)
        hinged = 0 < place < len(line.members) and any(_pinned(structure, line, place))
        return bool(held) or hinged

    places = list(filter(is_station, range(len(line.nodes))))
    return places if len(places) > 1 else sorted({0, *places, len(line.members)})


def spans_bend(solution: Solution, line: BeamLine) -> bool:
    """Whether the slopes settle every support moment: overhangs and parts of spans may be rigid."""
    spans = (line.members[a:b] for a, b in pairwise(_places(solution.structure, line)))
    bending = [any(member.EI is not None for member in span) for span in spans]
    if all(bending):
        return True
    # A rigid span needs a neighbour that bends at each end where its moment is unknown.
    clamped = any("rz" in support.restraints for support in solution.structure.supports)
    apart = all(left or right for left, right in pairwise(bending))
    return any(bending) and (not solution.degree or (apart and not clamped))


class ContinuousBeam:
    def __init__(self, work: Derivation, line: BeamLine) -> None:
        self._work, self.line, self.structure = work, line, work.structure
        self.unknowns: list[Symbol] = []
        places = _places(self.structure, line)
        self.spans = [self._span(n, *ends) for n, ends in enumerate(pairwise(places), start=1)]
        sides = pairwise([None, *self.spans, None])
        self.stations = [self._station(n, spans) for n, spans in zip(places, sides, strict=True)]
        self.unknowns += [s.level for s in self.stations if s.stiffness is not None]

    def loads(self, members: range, nodes: range, origin: int) -> list[SpanLoad]:
        """On those members and nodes, along the line from the node `origin`."""
        line, zero = self.line, self.line.abscissas[origin]
        found = [
            point_load(load, cancel(line.abscissas[n] - zero), line.direction)
            for n in nodes
            for load in node_loads(self.structure, line.nodes[n])
        ]
        for n in members:
            sense = line.senses[n]
            start = line.abscissas[n + (sense < 0)] - zero
            found += [
                each.placed(start, sense) for each in loads_on(self._work.solution, line.members[n])
            ]
        return found

    def _span(self, number: int, first: int, last: int) -> Span:
        line, signs = self.line, self._work.solution.signs
        joints = [cancel(at - line.abscissas[first]) for at in line.abscissas[first : last + 1]]
        loads = joined(self.loads(range(first, last), range(first + 1, last), first))
        kinds = [
            (member, sense * imposed_on(self.structure, member)[1])
            for member, sense in zip(line.members[first:last], line.senses[first:last], strict=True)
        ]
        natures = [(member.EI, member.GAs, curvature) for member, curvature in kinds]
        changes = [at for at, (a, b) in zip(joints[1:], pairwise(natures), strict=False) if a != b]
        stretches = []
        for start, end, moment in simple_moment(loads, joints[-1], signs, changes):
            behind = sum(signs.sign(start - joint) >= 0 for joint in changes)
            index = joints.index(changes[behind - 1]) if behind else 0
            stretches.append(Stretch(start, end, moment, *kinds[index]))
        return Span(number, first, last, joints[-1], loads, stretches)

    def _station(self, place: int, spans: tuple[Span | None, Span | None]) -> Station:
        line, count = self.line, len(self.line.members)
        node, pinned = line.nodes[place], _pinned(self.structure, line, place)
        support = self.structure.support(node)
        own = self.loads(range(0), range(place, place + 1), place)
        beyond = (
            [] if spans[0] else self.loads(range(place), range(place), place),
            [] if spans[1] else self.loads(range(place, count), range(place + 1, count + 1), place),
        )
        known = [
            None if span and not is_pinned else sense * total_work(loads, X)
            for span, is_pinned, loads, sense in zip(spans, pinned, beyond, (-1, 1), strict=True)
        ]
        couple = total_work(own, X)
        clamped = support is not None and "rz" in support.restraints
        ground, stiffness = self._bearing(support)
        level = ground if stiffness is None else named(self._level_name(node))
        direct = -total_work([*own, *beyond[0], *beyond[1]], S.One)
        moments = self._moments(node, known, couple, clamped)
        return Station(
            node, support, spans, couple, direct, pinned, moments, level, ground, stiffness
        )

    def moment_name(self, node: str, side: int | None) -> str:
        """`side` is needed where the moment jumps."""
        name = subscripted(self._work.style.letter("moment"), subscript_latex(node))
        name = name if side is None else f"{name}^{{{'-+'[side]}}}"
        given = self._work.page.symbols.items()
        own = (symbol for asked, symbol in given if self._is_moment_at(node, asked))
        name = next((s for s in own if not self._work.style.differ(s, name)), name)
        others = (symbol for asked, symbol in given if not self._is_moment_at(node, asked))
        return self._work.style.free(name, besides=others)

    def _is_moment_at(self, node: str, quantity: Quantity) -> bool:
        """Whether a question asks for the moment at that node, with the beam's own sign."""
        if not isinstance(quantity, InternalForce) or quantity.effort != "moment":
            return False
        member = self.structure.member(quantity.member)
        ends = {member.start: S.Zero, member.end: self._work.solution.length(member.name)}
        forward = self.line.senses[self.line.members.index(member)] > 0
        return forward and node in ends and vanishes((quantity.at or S.Zero) - ends[node])

    def _moments(
        self, node: str, known: list[Expr | None], couple: Expr, clamped: bool
    ) -> tuple[Expr, Expr]:
        def unknown(side: int | None) -> Symbol:
            self.unknowns.append(named(self.moment_name(node, side)))
            return self.unknowns[-1]

        left, right = known
        if clamped:
            return unknown(0) if left is None else left, unknown(1) if right is None else right
        if left is None:
            left = unknown(0 if couple != 0 else None) if right is None else cancel(right + couple)
        return left, cancel(left - couple) if right is None else right

    def _bearing(self, support: Support | None) -> tuple[Expr, Expr | None]:
        """How far the ground moves across the beam, and the stiffness: 0 with no support."""
        axes = across_axes(self.line, support)
        if support is None or not axes:
            return S.Zero, S.Zero
        if is_pin(support):
            moved = dict(support.settlement)
            shift = (moved.get("x", S.Zero), moved.get("y", S.Zero))
            return in_axes(shift, self.line.direction)[1], None
        along, across = self.line.restraint(support, axes[0])
        ground = cancel(settlement(support, axes[0]) / across)
        if along == 0:
            return ground, support.restraints[axes[0]]
        anchor = next(other for other in self.structure.supports if is_pin(other))
        first, last = sorted(self.line.nodes.index(each.node) for each in (support, anchor))
        between = (member for member in self.line.members[first:last] if member.EA is not None)
        give = Add(*(self._work.solution.length(member.name) / member.EA for member in between))
        return ground, None if give == 0 else cancel((across / along) ** 2 / give)

    def _level_name(self, node: str) -> str:
        if self.line.is_level:
            return self._work.name(Movement(node, "y"))
        return subscripted(self._work.style.letter("deflection"), rf"{subscript_latex(node)},\perp")

    def ends(self, span: Span) -> tuple[Station, Station]:
        return self.stations[span.number - 1], self.stations[span.number]

    def end_moments(self, span: Span) -> tuple[Expr, Expr]:
        left, right = self.ends(span)
        return left.moments[1], right.moments[0]

    def chord_rotation(self, span: Span) -> Expr:
        left, right = self.ends(span)
        return cancel((right.level - left.level) / span.length)

    def reaction(self, station: Station) -> Expr:
        """Across the beam, in terms of the unknown moments."""
        total = station.direct
        for side, span in enumerate(station.spans):
            if span is not None:
                left, right = self.end_moments(span)
                total += span.reactions[1 - side] + (2 * side - 1) * (right - left) / span.length
        return cancel(total)
