"""Spread loads as combs of arrows, and imposed strains."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr

from exogen.figures.canvas import NORMAL, THIN, Spot, around
from exogen.figures.captions import Captions, Kind
from exogen.figures.layout import Layout, Span
from exogen.figures.members import along_member
from exogen.figures.obstacles import cross, dot, unit
from exogen.figures.strokes import arrow, comb
from exogen.mechanics.structure import ImposedStrain, SpreadLoad

_PITCH = 0.36
_HEIGHT = 0.68
_OFF_MEMBER = 0.05


@dataclass(eq=False)
class _Strip:
    """The drawn part of one load. `lift` raises it over the combs that were there first."""

    load: SpreadLoad
    colour: str
    span: Span
    lift: float = 0.0
    level: float | None = None
    """For a load per unit of projection, how far against the load its straight base lies."""

    @property
    def uniform(self) -> bool:
        return bool(self.load.first == self.load.last)


class _Combs:
    def __init__(self, layout: Layout, captions: Captions) -> None:
        self.layout, self.captions = layout, captions

    def axis(self, strip: _Strip, fraction: float) -> complex:
        load = strip.load
        if load.direction == "n":
            return self.layout.across(load.member, fraction)
        return self.layout.axis(load.direction)

    def height(self, strip: _Strip, fraction: float) -> float:
        """Signed as the load is along its axis."""
        load, heights = strip.load, self.layout.heights
        low, high = self.layout.covered(load)
        first, last = heights[load.first], heights[load.last]
        return _HEIGHT * (first + (last - first) * (fraction - low) / (high - low))

    def behind(self, strip: _Strip, fraction: float) -> complex:
        """The side from which most of the load comes."""
        heights = self.layout.heights
        total = heights[strip.load.first] + heights[strip.load.last]
        return self.axis(strip, fraction) * (1 if total < 0 else -1)

    def tooth(self, strip: _Strip, fraction: float) -> tuple[complex, complex]:
        tip, behind = self.layout.point(strip.load.member, fraction), self.behind(strip, fraction)
        if strip.level is not None:
            tip += behind * (strip.level - dot(tip, behind))
        tip += behind * strip.lift
        height = self.height(strip, fraction)
        way = self.axis(strip, fraction) * (1 if height > 0 else -1)
        return tip - way * abs(height), tip - way * min(_OFF_MEMBER, abs(height))

    def is_axial(self, strip: _Strip) -> bool:
        member = strip.load.member
        straight = self.layout.tracks[member].centre is None
        return straight and abs(cross(self.axis(strip, 0), self.layout.along(member, 0))) < 0.25

    def ends(self, strip: _Strip) -> list[tuple[complex, Expr]]:
        points = (self.layout.point(strip.load.member, fraction) for fraction in strip.span)
        return list(zip(points, (strip.load.first, strip.load.last), strict=True))

    def continues(self, strip: _Strip, other: _Strip) -> bool:
        """Whether two uniform loads are the same load on members that follow one another."""
        this, that = strip.load, other.load
        opposed = this.direction == "n" and this.first == -that.first
        return (
            strip.uniform
            and other.uniform
            and (this.first == that.first or opposed)
            and (this.direction, this.projected, strip.colour)
            == (that.direction, that.projected, other.colour)
            and self.is_axial(strip) == self.is_axial(other)
            and any(
                abs(self.layout.point(this.member, here) - self.layout.point(that.member, there))
                < 0.01
                and dot(self.behind(strip, here), self.behind(other, there)) > 0.3
                for here in strip.span
                for there in other.span
            )
            and not self.overlaps(strip, other)
        )

    def overlaps(self, strip: _Strip, other: _Strip) -> bool:
        low, high = max(strip.span[0], other.span[0]), min(strip.span[1], other.span[1])
        return strip.load.member == other.load.member and high > low

    def groups(self, strips: Sequence[_Strip]) -> list[list[_Strip]]:
        groups: list[list[_Strip]] = []
        for strip in strips:
            joined = [g for g in groups if any(self.continues(strip, other) for other in g)]
            groups = [group for group in groups if group not in joined]
            groups.append([*(other for group in joined for other in group), strip])
        # The longest comb lies on the member, and shorter ones on it.
        return sorted(groups, key=lambda group: -sum(s.span[1] - s.span[0] for s in group))

    def stack(self, group: Sequence[_Strip], earlier: Sequence[_Strip]) -> None:
        lift = max(
            (
                other.lift + max(abs(self.height(other, end)) for end in other.span) + 0.04
                for strip in group
                for other in earlier
                if self.overlaps(strip, other)
                and self.is_axial(strip) == self.is_axial(other)
                and (
                    self.is_axial(strip)
                    or dot(self.behind(strip, strip.span[0]), self.behind(other, strip.span[0]))
                    > 0.5
                )
            ),
            default=0.0,
        )
        first = group[0]
        level = None
        if first.load.projected and not self.is_axial(first) and not self.layout.oblique:
            behind = self.behind(first, 0)
            depths = [
                dot(point, behind)
                for strip in group
                for point in self.layout.path(strip.load.member, strip.span)
            ]
            level = max(depths) + 0.5 if max(depths) - min(depths) > 0.01 else None
        for strip in group:
            strip.lift, strip.level = lift, level

    def draw(self, strip: _Strip) -> None:
        layout, member = self.layout, strip.load.member
        track, (low, high) = layout.tracks[member], strip.span
        steps = max(2, round(layout.page_length(member) * (high - low) / _PITCH))
        if self.is_axial(strip):
            self._draw_axial(strip, max(1, round(steps * 0.7)))
            return
        curved = track.centre is not None and strip.level is None
        teeth = [self.tooth(strip, f) for f in track.fractions(strip.span, steps)]
        if strip.level is not None:
            teeth = self._evenly(teeth, self.behind(strip, low) * 1j)
        comb(layout.canvas, teeth, strip.colour, straight=not curved and strip.uniform)
        if strip.level is not None or strip.lift:
            layout.canvas.line([tip for _, tip in teeth], THIN, strip.colour)
        tails = [tail for tail, _ in teeth]
        layout.comb_tops += pairwise(tails if curved else (tails[0], tails[-1]))

    @staticmethod
    def _evenly(
        teeth: Sequence[tuple[complex, complex]], along: complex
    ) -> list[tuple[complex, complex]]:
        first, *_, last = sorted(teeth, key=lambda tooth: dot(tooth[1], along))
        steps = max(2, round(abs(last[1] - first[1]) / _PITCH))
        return [
            (
                first[0] + (last[0] - first[0]) * i / steps,
                first[1] + (last[1] - first[1]) * i / steps,
            )
            for i in range(steps + 1)
        ]

    def _axial_side(self, strip: _Strip) -> complex:
        member = strip.load.member
        normal = self.layout.along(member, 0) * 1j
        outside = dot(normal, self.layout.point(member, 0.5) - self.layout.middle - 0.01j) >= 0
        return normal if outside else -normal

    def _draw_axial(self, strip: _Strip, count: int) -> None:
        """A load along its member is a file of arrows beside it."""
        (low, high), member = strip.span, strip.load.member
        offset = self._axial_side(strip) * (0.17 + 0.3 * strip.lift)
        reach = 0.36 * self.layout.page_length(member) * (high - low) / count
        for i in range(count):
            fraction = low + (high - low) * (i + 0.5) / count
            height = self.height(strip, fraction)
            share = 1.0 if strip.uniform else 0.4 + 0.6 * abs(height) / _HEIGHT
            half = self.axis(strip, fraction) * reach * share * (1 if height > 0 else -1)
            middle = self.layout.point(member, fraction) + offset
            arrow(self.layout.canvas, middle - half, middle + half, strip.colour, NORMAL)

    def top(self, strip: _Strip, fraction: float) -> Spot:
        """A point of the comb's back, and the way out of the comb there."""
        if self.is_axial(strip):
            side = self._axial_side(strip)
            point = self.layout.point(strip.load.member, fraction)
            return point + side * (0.21 + 0.3 * strip.lift), side
        tail, tip = self.tooth(strip, fraction)
        out = unit(tail - tip)
        if strip.level is None:
            normal = self.layout.along(strip.load.member, fraction) * 1j
            out = normal if dot(normal, out) > 0 else -normal
        return tail, out

    def side(self, strip: _Strip, end: int) -> Spot:
        """Beyond one end of the comb."""
        tail, tip = self.tooth(strip, strip.span[end])
        way = self.layout.along(strip.load.member, strip.span[end]) * (2 * end - 1)
        return (2 * tail + tip) / 3, way

    def caption(self, size: Expr) -> str:
        return self.captions.of(-size if self.layout.heights[size] < 0 else size, "spread")

    def name_uniform(self, group: Sequence[_Strip]) -> None:
        tops = [
            self.top(strip, strip.span[0] + (strip.span[1] - strip.span[0]) * share)
            for strip in group
            for share in (0.5, 0.3, 0.7, 0.12, 0.88, 0.0, 1.0)
        ]
        middle = sum(point for point, _ in tops) / len(tops)
        spots = sorted(tops, key=lambda spot: round(abs(spot[0] - middle), 2))
        spots += [self.side(strip, end) for strip in group for end in (0, 1)]
        self.layout.canvas.label(self.caption(group[0].load.first), spots, group[0].colour)

    def name_varying(self, strip: _Strip, strips: Sequence[_Strip]) -> None:
        """Each end that is not zero, unless the same load runs on and is named further along."""
        heights, whole = self.layout.heights, self.layout.covered(strip.load)
        for end, (point, size) in enumerate(self.ends(strip)):
            if size == 0 or strip.span[end] != whole[end]:
                continue
            next_to = [
                other
                for other in strips
                if other is not strip
                and other.load.direction == strip.load.direction
                and any(abs(at - point) < 0.01 and q == size for at, q in self.ends(other))
            ]
            runs_on = any(
                other.uniform
                or max(abs(heights[other.load.first]), abs(heights[other.load.last]))
                > abs(heights[size])
                or strips.index(other) < strips.index(strip)
                for other in next_to
            )
            if not runs_on:
                top = self.top(strip, strip.span[end])
                spots = [top, self.side(strip, end), *around(*top)]
                self.layout.canvas.label(self.caption(size), spots, strip.colour)


def draw_spread_loads(
    layout: Layout, loads: Sequence[tuple[SpreadLoad, str]], captions: Captions
) -> None:
    """Each load comes with its colour."""
    strips = []
    for load, colour in loads:
        shown, covered = layout.spans.get(load.member, (0.0, 0.0)), layout.covered(load)
        low, high = max(shown[0], covered[0]), min(shown[1], covered[1])
        if high > low and (load.first != 0 or load.last != 0):
            strips.append(_Strip(load, colour, (low, high)))
    combs, drawn = _Combs(layout, captions), list[_Strip]()
    for group in combs.groups(strips):
        combs.stack(group, drawn)
        for strip in group:
            combs.draw(strip)
        drawn += group
        if group[0].uniform:
            combs.name_uniform(group)
        else:
            combs.name_varying(group[0], strips)


def draw_strain(layout: Layout, load: ImposedStrain, captions: Captions, colour: str) -> None:
    """A dashed line along the member, and the free strain or curvature beside it."""
    if load.member not in layout.spans:
        return
    spots = along_member(layout, load.member)
    outside = 1 if dot(spots[0][1], layout.along(load.member, 0.5) * 1j) > 0 else -1
    fractions = layout.tracks[load.member].fractions(layout.spans[load.member])
    imposed: list[tuple[int, str, Expr, Kind]] = [
        (outside, r"\varepsilon_0", load.strain, "number"),
        (-outside, r"\kappa_0", load.curvature, "per_length"),
    ]
    for side, name, size, kind in imposed:
        if size != 0:
            points = [
                layout.point(load.member, f) + layout.along(load.member, f) * 0.1j * side
                for f in fractions
            ]
            layout.canvas.line(points, NORMAL, colour, dashed=True)
            ordered = along_member(layout, load.member, outside=side == outside)
            moved = [(point + way * 0.1, way) for point, way in ordered]
            layout.canvas.label(f"{name} = {captions.of(size, kind)}", moved, colour)
