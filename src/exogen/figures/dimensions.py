"""Symbolic dimensions: a chain along each axis, radii, named slopes, and the small axes."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S, cos, sin, tan

from exogen.algebra import exact
from exogen.figures.canvas import DOWN, INK, RIGHT, SMALL, THIN, UP, around, beside
from exogen.figures.captions import Captions, angle_latex, distance, slope_of
from exogen.figures.layout import Layout
from exogen.figures.members import along_member, inward
from exogen.figures.obstacles import dot, unit
from exogen.figures.proportions import angles_in
from exogen.figures.strokes import (
    angle_mark,
    arrow,
    dimension_beside,
    dimension_line,
    extension_line,
    guide,
    small_circle,
)
from exogen.mechanics.structure import Component, Member, PointLoad, SpreadLoad

Station = tuple[Expr, complex]
"""A coordinate, and the point of the structure's plane that has it."""
Chain = list[list[Station]]
"""A row of stops, each with the stations that share a coordinate."""

_SAME = 2e-5


def _run_and_rise(layout: Layout, member: Member) -> tuple[Expr, Expr]:
    start, end = layout.structure.node(member.start), layout.structure.node(member.end)
    return end.x - start.x, end.y - start.y


def _is_whole(layout: Layout, member: Member) -> bool:
    return layout.spans[member.name] == (0.0, 1.0)


def _load_positions(layout: Layout, member: Member) -> list[tuple[Expr, float]]:
    """The distances at which loads start, stop or act inside the drawn part of a member."""
    found: dict[float, Expr] = {}
    for load in layout.structure.loads:
        if isinstance(load, PointLoad | SpreadLoad) and load.member == member.name:
            for at in (load.at,) if isinstance(load, PointLoad) else (load.start, load.end):
                fraction = 0.0 if at is None else layout.fraction(member.name, at)
                if 0 < fraction < 1 and layout.shows(member.name, fraction):
                    found.setdefault(fraction, at)
    return [(found[fraction], fraction) for fraction in sorted(found)]


def _radius(layout: Layout, member: Member) -> Expr:
    node, (x, y) = layout.structure.node(member.start), member.centre or (S.Zero, S.Zero)
    return distance(node.x - x, node.y - y)


def _mark_radius(layout: Layout, member: Member, captions: Captions) -> None:
    """From the centre or, for a flat arc, as a short arrow that comes from that way."""
    canvas, centre = layout.canvas, layout.centre(member.name)
    low, high = layout.spans[member.name]
    options = []
    for share in (0.4, 0.6, 0.27, 0.73):
        fraction = low + (high - low) * share
        tip = layout.point(member.name, fraction)
        options.append(
            (tip + layout.across(member.name, fraction) if centre is None else centre, tip)
        )
    tail, tip = min(options, key=lambda ends: len(canvas.obstacles.crossings(*ends)))
    if centre is not None:
        small_circle(canvas, centre, 0.025, INK)
    way = unit(tip - tail)
    arrow(canvas, tail, tip - way * 0.03, INK, THIN)
    canvas.label(
        captions.of(_radius(layout, member)), beside(tail * 0.8 + tip * 0.2, tip, way * 1j)
    )


def _mark_angles(layout: Layout, member: Member, centre: complex, captions: Captions) -> None:
    """The radii to an arc's ends and loads, with their angles unless the arc's is a right one."""
    canvas, track = layout.canvas, layout.tracks[member.name]
    angles = [
        (fraction, angle_latex(exact.cancel(at / _radius(layout, member)), captions.printer))
        for at, fraction in _load_positions(layout, member)
    ]
    if abs(math.sin(2 * track.sweep)) > 1e-3 and _is_whole(layout, member):
        angles.append((1.0, _sweep_latex(layout, member, captions)))
    for fraction in sorted({0.0, 1.0, *(fraction for fraction, _ in angles)}):
        if layout.shows(member.name, fraction):
            end = layout.point(member.name, fraction)
            if layout.room(centre, unit(end - centre)) > 0.01:
                guide(canvas, centre, end)
                layout.take(centre, unit(end - centre))
    start = unit(layout.point(member.name, 0) - centre)
    for rank, (fraction, latex) in enumerate(angles):
        sweep = cmath.phase(unit(layout.point(member.name, fraction) - centre) / start) % math.tau
        angle_mark(canvas, centre, start, sweep, latex, (0.45 if sweep > 1.6 else 0.8) + 0.3 * rank)


def _sweep_latex(layout: Layout, member: Member, captions: Captions) -> str:
    sweep = layout.tracks[member.name].sweep
    for angle in angles_in(*_run_and_rise(layout, member)):
        for times in (1, 2, -1, -2):
            quarters = (sweep - times * layout.angles[angle]) / (math.pi / 2)
            if abs(quarters - round(quarters)) < 1e-4 and round(quarters) >= 0:
                return angle_latex(times * angle + round(quarters) * S.Pi / 2, captions.printer)
    return captions.printer.number(math.degrees(sweep), 3) + r"^{\circ}"


def _mark_slope(layout: Layout, member: Member, captions: Captions) -> bool:
    """A slope that the author gave as an angle, and the member's length if that is the datum."""
    run, rise = _run_and_rise(layout, member)
    slope = slope_of(run, rise)
    if slope is None or layout.oblique or not 0 < layout.angles[slope.angle] < math.pi / 2:
        return False
    options = []
    for at_end, node in enumerate((member.start, member.end)):
        if layout.shows(member.name, at_end):
            way = inward(layout, member, bool(at_end))
            reference = unit(1j * way.imag if slope.from_vertical else complex(way.real))
            point = layout.nodes[node]
            on_member = layout.room(point, reference) < 0.01
            middle = unit(way + reference)
            crowded = layout.room(point, middle) < 0.45 * layout.angles[slope.angle] or bool(
                layout.canvas.obstacles.crossings(point + middle * 0.5, point + middle * 1.1)
            )
            options.append((crowded, not on_member, at_end, point, reference, way))
    _, guided, _, point, reference, way = min(options, key=lambda option: option[:3])
    if guided:
        guide(layout.canvas, point, point + reference * 1.05)
    latex = angle_latex(slope.angle, captions.printer)
    angle_mark(layout.canvas, point, reference, cmath.phase(way / reference), latex, 0.7)
    if angles_in(run) and angles_in(rise) and _is_whole(layout, member):
        layout.canvas.label(captions.of(distance(run, rise)), along_member(layout, member.name))
    return True


def _mark_positions_on_slope(layout: Layout, member: Member, captions: Captions) -> None:
    normal = layout.across(member.name, 0)
    offsets = [normal * off for off in (-0.5, 0.5, -0.95, 0.95)]
    places = [(S.Zero, 0.0), *_load_positions(layout, member)]
    for (before, low), (at, high) in pairwise(places):
        if layout.shows(member.name, low):
            ends = layout.point(member.name, low), layout.point(member.name, high)
            offsets = [dimension_beside(layout.canvas, *ends, captions.of(at - before), offsets)]


def _stations(layout: Layout, axis: int) -> Iterator[Station]:
    """Along x (0) or y (1): members' ends, unless a radius gives them, and loads that way."""
    for member in layout.members:
        track = layout.tracks[member.name]
        ends = [layout.structure.node(name) for name in (member.start, member.end)]
        if layout.centre(member.name) is not None:
            continue
        for fraction, node in zip((0.0, 1.0), ends, strict=True):
            if layout.shows(member.name, fraction):
                yield (node.x, node.y)[axis], track.at(fraction)
        along = track.tangent(0) / (1, 1j)[axis]
        if member.centre is None and abs(along.imag) < _SAME:
            for at, fraction in _load_positions(layout, member):
                yield (ends[0].x, ends[0].y)[axis] + round(along.real) * at, track.at(fraction)


def _chains(layout: Layout, axis: int, sloped: bool) -> list[Chain]:
    """Where slopes are marked, a chain holds only coordinates that differ by no sine or cosine."""
    groups: dict[Expr, list[Station]] = {}
    for station in _stations(layout, axis):
        turned = station[0].as_independent(sin, cos, tan, as_Add=True)[1] if sloped else S.Zero
        groups.setdefault(turned, []).append(station)
    chains = []
    for stations in groups.values():
        stops: Chain = []
        for station in sorted(stations, key=lambda s: round(dot(s[1], (1, 1j)[axis]), 4)):
            if stops and abs(dot(station[1] - stops[-1][0][1], (1, 1j)[axis])) < 10 * _SAME:
                stops[-1].append(station)
            else:
                stops.append([station])
        if len(stops) > 1:
            chains.append(stops)
    return chains


class _Row(NamedTuple):
    """A chain on one side of the figure: the points measured, and their feet on its line."""

    points: list[complex]
    feet: list[complex]
    out: complex
    normal: complex

    @property
    def remoteness(self) -> float:
        gaps = [abs(foot - point) for foot, point in zip(self.feet, self.points, strict=True)]
        return sum(gaps) / len(gaps)


def _row(layout: Layout, stops: Chain, along: complex, out: complex, rank: int) -> _Row:
    normal = along * 1j if dot(along * 1j, out) > 0 else along * -1j
    # A label stands above its line, so a chain below the figure needs more room.
    level = layout.canvas.obstacles.reach(normal) + (0.52 if normal.imag < -0.9 else 0.3)
    level += 0.6 * rank
    points = [
        max((layout.place(at) for _, at in stop), key=lambda point: dot(point, normal))
        for stop in stops
    ]
    feet = [point + out * (level - dot(point, normal)) / dot(out, normal) for point in points]
    return _Row(points, feet, out, normal)


def _draw_chains(layout: Layout, captions: Captions, sloped: bool) -> None:
    """Below and to the right, unless the points are nearer to the other side by some margin."""
    x, y = layout.axis("x"), layout.axis("y")
    rows = []
    for axis, (along, out, margin) in enumerate(((x, -y, 1.5), (y, x, 0.2))):
        for rank, stops in enumerate(_chains(layout, axis, sloped)):
            usual, other = (_row(layout, stops, along, way, rank) for way in (out, -out))
            rows.append((stops, other if other.remoteness + margin < usual.remoteness else usual))
    for _, row in rows:
        for foot, point in zip(row.feet, row.points, strict=True):
            extension_line(layout.canvas, foot, point, row.out)
    for stops, row in rows:
        side = UP if abs(row.normal.imag) > 0.9 else row.normal
        for (before, start), (after, end) in pairwise(zip(stops, row.feet, strict=True)):
            latex = captions.of(after[0][0] - before[0][0])
            dimension_line(layout.canvas, start, end, latex, side)


def draw_dimensions(layout: Layout, captions: Captions) -> None:
    """Settles the labels asked for so far, since the chains go outside them all."""
    centres = []
    slopes = []
    for member in layout.members:
        track = layout.tracks[member.name]
        if track.centre is not None:
            circle = (member.centre, round(abs(track.start - track.centre), 4))
            if circle not in centres:
                _mark_radius(layout, member, captions)
            if (centre := layout.centre(member.name)) is not None:
                _mark_angles(layout, member, centre, captions)
            centres.append(circle)
        elif abs((track.tangent(0) ** 2).imag) > _SAME:
            if angles_in(*_run_and_rise(layout, member)):
                slopes.append(_mark_slope(layout, member, captions))
            _mark_positions_on_slope(layout, member, captions)
    layout.canvas.settle()
    _draw_chains(layout, captions, sloped=bool(slopes) and all(slopes))
    layout.canvas.settle()


def draw_axes(layout: Layout) -> None:
    """In a free corner of the figure, or else to its left."""
    canvas = layout.canvas
    left, bottom, right, top = canvas.obstacles.extent()
    wide, tall = (1.25, 0.95) if layout.oblique else (0.95, 0.95)
    corners = [
        (left, bottom),
        (left, top - tall),
        (right - wide, top - tall),
        (right - wide, bottom),
    ]
    free = (
        (x, y)
        for x, y in corners
        if canvas.obstacles.is_clear((x - 0.25, y - 0.25, x + wide + 0.25, y + tall + 0.25))
    )
    origin = complex(*next(free, (left - wide - 0.3, bottom))) + 0.1 * (RIGHT - DOWN)
    names: tuple[Component, ...] = ("x", "y", "z") if layout.oblique else ("x", "y")
    for name in names:
        tip = origin + layout.axis(name) * 0.55
        arrow(canvas, origin, tip, INK, THIN)
        canvas.label(name, around(tip, layout.axis(name)), size=SMALL)
