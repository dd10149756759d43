"""Where a structure stands on the page, and which ways round each point are taken."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr

from exogen.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas
from exogen.figures.obstacles import bounds, unit
from exogen.figures.proportions import Proportions
from exogen.mechanics.structure import Component, Member, PointLoad, SpreadLoad, Structure

Span = tuple[float, float]
"""A part of a member, as fractions of its length."""

_RECEDING = cmath.rect(0.72, math.radians(38))
"""The y axis in the oblique view, where the structure lies flat and z is up."""


@dataclass(frozen=True)
class Size:
    """The room for the members alone, in centimetres.

    It grows by half at most to make the shortest member `shortest` long, and up to `growth` times
    to make the average member `typical` long.
    """

    width: float
    height: float
    shortest: float
    typical: float
    growth: float


LARGE = Size(8.0, 4.2, 1.4, 2.3, 1.6)
MEDIUM = Size(6.4, 3.4, 1.3, 2.2, 2.0)
COMPACT = Size(5.0, 2.8, 1.1, 2.1, 2.6)


@dataclass(frozen=True)
class Track:
    """A member's axis in the plane of the structure: straight, or round `centre` by `sweep`."""

    start: complex
    end: complex
    centre: complex | None = None

    @property
    def sweep(self) -> float:
        if self.centre is None:
            return 0.0
        turn = cmath.phase((self.end - self.centre) / (self.start - self.centre)) % math.tau
        return turn if turn > 1e-4 else math.tau

    @property
    def length(self) -> float:
        if self.centre is None:
            return abs(self.end - self.start)
        return abs(self.start - self.centre) * self.sweep

    def at(self, fraction: float) -> complex:
        if self.centre is None:
            return self.start + (self.end - self.start) * fraction
        return self.centre + (self.start - self.centre) * cmath.rect(1, self.sweep * fraction)

    def tangent(self, fraction: float) -> complex:
        if self.centre is None:
            return unit(self.end - self.start)
        return unit(self.at(fraction) - self.centre) * 1j

    def fractions(self, span: Span, least: int = 1) -> list[float]:
        """Where to put the corners of a polyline that follows it."""
        low, high = span
        chords = 0.0 if self.centre is None else max(self.sweep * 9, 14)
        steps = max(least, math.ceil(chords * (high - low)))
        return [low + (high - low) * i / steps for i in range(steps + 1)]


class Layout:
    """The members that `spans` names (by default all), scaled to fit, with their canvas."""

    def __init__(
        self,
        structure: Structure,
        proportions: Proportions,
        size: Size,
        oblique: bool = False,
        spans: Mapping[str, Span] | None = None,
    ) -> None:
        self.structure = structure
        self.oblique = oblique
        self.canvas = Canvas()
        self.lengths: dict[Expr, float] = dict(proportions.lengths)
        self.angles: dict[Expr, float] = dict(proportions.angles)
        self.signs: dict[Expr, float] = dict(proportions.signs)
        self.heights: dict[Expr, float] = dict(proportions.heights)
        self.tracks = tracks_of(structure, self.lengths)
        self.spans = dict(spans or dict.fromkeys(self.tracks, (0.0, 1.0)))
        self.members = [member for member in structure.members if member.name in self.spans]
        self._scale = 1.0
        self._scale = self._fitting(size)
        self.nodes: dict[str, complex] = {}
        self._taken: list[tuple[complex, complex, float]] = []
        self.comb_tops: list[tuple[complex, complex]] = []
        self.couples: list[complex] = []
        self._leaving: list[tuple[complex, complex]] = []
        for member in self.members:
            self._take_ends(member)
        self.middle = sum(self.point(name, 0.5) for name in self.spans) / len(self.spans)

    def _fitting(self, size: Size) -> float:
        points = [point for name in self.spans for point in self.path(name)]
        points += [centre for name in self.spans if (centre := self.centre(name)) is not None]
        left, bottom, right, top = bounds(points, 1e-9)
        scale = min(size.width / (right - left), size.height / (top - bottom))
        lengths = [self.page_length(name) * (b - a) + 1e-9 for name, (a, b) in self.spans.items()]
        for_shortest = min(size.shortest / min(lengths), 1.5 * scale)
        for_typical = min(size.typical * len(lengths) / sum(lengths), size.growth * scale)
        return min(max(scale, for_shortest, for_typical), 2 * size.height / (top - bottom))

    def centre(self, member: str) -> complex | None:
        """An arc's centre on the page, unless the arc is so flat that it lies far off."""
        track = self.tracks[member]
        if track.centre is None:
            return None
        ends = [other.at(fraction) for other in self.tracks.values() for fraction in (0, 0.5, 1)]
        left, bottom, right, top = bounds(ends)
        near = abs(track.start - track.centre) < 1.05 * max(right - left, top - bottom)
        return self.place(track.centre) if near else None

    def _take_ends(self, member: Member) -> None:
        low, high = self.spans[member.name]
        for fraction, inward, node in ((low, 1, member.start), (high, -1, member.end)):
            point = self.point(member.name, fraction)
            self._take_member(point, self.along(member.name, fraction) * inward)
            if fraction == (1 - inward) / 2:
                self.nodes[node] = point

    def projected(self, vector: complex) -> complex:
        """A vector of the structure's plane, on the page."""
        return vector.real + vector.imag * _RECEDING if self.oblique else vector

    def direction(self, vector: complex) -> complex:
        return unit(self.projected(vector))

    def axis(self, component: Component, angle: float = 0.0) -> complex:
        """The axis along or about which a component acts, in axes turned by `angle`."""
        if component[-1] == "z":
            return UP
        return self.direction(cmath.rect(1, angle) * (1 if component[-1] == "x" else 1j))

    def place(self, point: complex) -> complex:
        return self.projected(point) * self._scale

    def point(self, member: str, fraction: float) -> complex:
        return self.place(self.tracks[member].at(fraction))

    def along(self, member: str, fraction: float) -> complex:
        return self.direction(self.tracks[member].tangent(fraction))

    def across(self, member: str, fraction: float) -> complex:
        """The member's local y."""
        return self.direction(self.tracks[member].tangent(fraction) * 1j)

    def path(self, member: str, span: Span | None = None) -> list[complex]:
        fractions = self.tracks[member].fractions(span or self.spans[member])
        return [self.point(member, fraction) for fraction in fractions]

    def page_length(self, member: str) -> float:
        track = self.tracks[member]
        if track.centre is None:
            return abs(self.place(track.end - track.start))
        return track.length * self._scale

    def fraction(self, member: str, distance: Expr) -> float:
        return fraction_of(self.tracks[member], self.lengths[distance])

    def covered(self, load: SpreadLoad) -> Span:
        return (
            0.0 if load.start is None else self.fraction(load.member, load.start),
            1.0 if load.end is None else self.fraction(load.member, load.end),
        )

    def shows(self, member: str, fraction: float) -> bool:
        low, high = self.spans.get(member, (1.0, 0.0))
        return low <= fraction <= high

    def load_point(self, load: PointLoad) -> complex | None:
        """Where it acts, if that is on the part that is drawn."""
        if load.member is None:
            return self.nodes.get(load.node or "")
        fraction = self.fraction(load.member, load.at)
        if not self.shows(load.member, fraction):
            return None
        point = self.point(load.member, fraction)
        if 0 < fraction < 1:
            for way in (1, -1):
                self._take_member(point, self.along(load.member, fraction) * way)
        return point

    def take(self, point: complex, way: complex, opening: float = 0.0) -> None:
        """Note that something leaves a point that way, `opening` radians wide on each side."""
        self._taken.append((point, way, opening))

    def _take_member(self, point: complex, way: complex) -> None:
        self._leaving.append((point, way))
        self.take(point, way)

    def members_leaving(self, point: complex) -> list[complex]:
        return [way for at, way in self._leaving if abs(at - point) < 0.05]

    def taken(self, point: complex) -> list[tuple[complex, float]]:
        return [(way, wide) for at, way, wide in self._taken if abs(at - point) < 0.05]

    def room(self, point: complex, way: complex) -> float:
        """The angle from a direction to the nearest thing that leaves the point."""
        return _room(self.taken(point), way)

    def freest(
        self, point: complex, ways: Sequence[complex] = (UP, LEFT, RIGHT, DOWN), enough: float = 4.0
    ) -> complex:
        """The first direction with `enough` room, or else the one with the most."""
        taken = self.taken(point)
        return max(ways, key=lambda way: min(round(_room(taken, way), 2), enough))


def _room(taken: Sequence[tuple[complex, float]], way: complex) -> float:
    return min([abs(cmath.phase(way / other)) - wide for other, wide in taken], default=math.pi)


def tracks_of(structure: Structure, lengths: Mapping[Expr, float]) -> dict[str, Track]:
    nodes = {node.name: complex(lengths[node.x], lengths[node.y]) for node in structure.nodes}
    return {
        member.name: Track(
            nodes[member.start],
            nodes[member.end],
            member.centre and complex(lengths[member.centre[0]], lengths[member.centre[1]]),
        )
        for member in structure.members
    }


def fraction_of(track: Track, distance: float) -> float:
    """Rounded, so that a position at the member's end is exactly 1."""
    return min(max(round(distance / track.length, 4), 0.0), 1.0)
