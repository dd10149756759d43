"""Supports, drawn from what they hold, so that a released one shows as the weaker support."""

import cmath
import math
from collections.abc import Collection

from sympy import Expr

from exogen.figures.canvas import (
    ACCENT,
    BOLD,
    DOWN,
    LEFT,
    NORMAL,
    PALE,
    RIGHT,
    THICK,
    THIN,
    UP,
    WHITE,
    Canvas,
    Layer,
    around,
    beside,
)
from exogen.figures.captions import Captions, angle_latex
from exogen.figures.layout import Layout
from exogen.figures.obstacles import dot
from exogen.figures.strokes import (
    angle_mark,
    arrow,
    arrow_spots,
    circle_points,
    curved_arrow,
    ground,
    zigzag,
)
from exogen.mechanics.structure import IN_PLANE, Component, Support

_WHEEL = 0.055
_SPRING = 0.85
_GROUND = 0.3


def clamp(canvas: Canvas, point: complex, away: complex) -> complex:
    """Each of these symbols returns the middle of its ground, which lies toward `away`."""
    ground(canvas, point, away, 0.36, BOLD)
    return point


def _triangle(canvas: Canvas, point: complex, away: complex, height: float) -> complex:
    base = point + away * height
    corners = (point, base + away * 0.19j, base - away * 0.19j)
    canvas.line(corners, fill=WHITE, closed=True)
    return base


def _on_wheels(canvas: Canvas, base: complex, away: complex) -> complex:
    for side in (0.105j, -0.105j):
        canvas.line(circle_points(base + away * (_WHEEL + side), _WHEEL), closed=True)
    ground(canvas, base + away * 2 * _WHEEL, away, _GROUND)
    return base + away * 2 * _WHEEL


def pin(canvas: Canvas, point: complex, away: complex) -> complex:
    base = _triangle(canvas, point, away, 0.34)
    ground(canvas, base, away, _GROUND)
    return base


def roller(canvas: Canvas, point: complex, away: complex) -> complex:
    return _on_wheels(canvas, _triangle(canvas, point, away, 0.3), away)


def slider(canvas: Canvas, point: complex, away: complex) -> complex:
    plate = point + away * 0.16
    canvas.line((point, plate, plate + away * 0.24j, plate - away * 0.24j), THICK)
    return _on_wheels(canvas, plate + away * 0.03, away)


def spring(canvas: Canvas, point: complex, away: complex) -> complex:
    base = point + away * _SPRING
    zigzag(canvas, point, base)
    ground(canvas, base, away, 0.24)
    return base


def _spiral(canvas: Canvas, point: complex, away: complex) -> complex:
    turns = [point + away * cmath.rect(0.3 * i / 27, (i - 27) * 0.4) for i in range(28)]
    base = point + away * 0.52
    canvas.line((*turns, base))
    ground(canvas, base, away, 0.18)
    return base


def _wall(layout: Layout, node: str) -> None:
    """A clamp in the oblique view: a piece of wall, square to the member."""
    point = layout.nodes[node]
    member = next(m for m in layout.members if node in (m.start, m.end))
    side = layout.across(member.name, member.start != node) * 0.3
    corners = [point + side * i + UP * 0.33 * j for i, j in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
    layout.canvas.line(corners, fill=PALE, closed=True, layer=Layer.AREAS)
    for level in (-0.11, 0.11, 0.33):
        top = point + UP * level
        layout.canvas.line((top + side, top - side + DOWN * 0.22), THIN, layer=Layer.AREAS)


def _clamp_side(layout: Layout, point: complex) -> complex:
    leaving = layout.taken(point)
    if len(leaving) == 1:
        return -leaving[0][0]
    return layout.freest(point, (DOWN, LEFT, RIGHT, UP))


def _pin_side(layout: Layout, point: complex) -> complex:
    """Below, unless the structure hangs from its supports or stands out from a wall."""
    held = [layout.nodes[s.node] for s in layout.structure.supports if s.node in layout.nodes]
    if len(held) > 1:
        for way in (LEFT, RIGHT, UP):
            behind = [dot(other - point, way) for other in layout.nodes.values()]
            in_line = all(abs(dot(other - point, way)) < 0.01 for other in held)
            if (
                in_line
                and max(behind) < 0.01
                and min(behind) < -0.5
                and layout.room(point, way) > 1
            ):
                return way
    return layout.freest(point, (DOWN, UP, LEFT, RIGHT), enough=0.9)


def _side_along(layout: Layout, point: complex, axis: complex) -> complex:
    """Of the two ways along an axis, the lower if it has room, else the freer."""
    lower = -axis if axis.imag > 0 else axis
    if abs(axis.imag) < 0.01:
        lower = RIGHT if point.real > layout.middle.real + 0.01 else LEFT
    return layout.freest(point, (lower, -lower), enough=0.9)


def _draw_rigid(
    layout: Layout, support: Support, held: set[Component], captions: Captions | None
) -> None:
    canvas, point = layout.canvas, layout.nodes[support.node]
    angle = layout.angles[support.angle]
    sliding = [axis for axis in ("x", "y") if axis in held]
    if layout.oblique:
        if held & {"rx", "ry"}:
            _wall(layout, support.node)
        elif "z" in held:
            (pin if len(sliding) == 2 else roller)(canvas, point, DOWN)
            layout.take(point, DOWN, 0.6)
    elif len(sliding) == 2 and "rz" in held:
        away = _clamp_side(layout, point)
        clamp(canvas, point, away)
        layout.take(point, away, 1.3)
    elif len(sliding) == 2:
        away = _pin_side(layout, point)
        pin(canvas, point, away)
        layout.take(point, away, 0.6)
    elif sliding:
        away = _side_along(layout, point, layout.axis("x" if "x" in held else "y", angle))
        base = (slider if "rz" in held else roller)(canvas, point, away)
        layout.take(point, away, 0.6)
        _mark_track(layout, support, base, away, captions)
    elif "rz" in held:
        square = [point + 0.11 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]
        canvas.line(square, fill=PALE, closed=True, solid=True, layer=Layer.JOINTS)


def _mark_track(
    layout: Layout, support: Support, base: complex, away: complex, captions: Captions | None
) -> None:
    """The slope of a turned support's ground, from the horizontal through one of its ends."""
    angle = layout.angles[support.angle]
    if captions is None or abs(math.sin(2 * angle)) < 1e-3:
        return
    track = cmath.rect(1, angle)
    if abs(dot(track, away)) > 0.5:
        track, angle = track * 1j, angle + math.pi / 2
    slope = math.remainder(angle, math.pi)
    # The horizontal runs on the hatched side, away from the structure.
    level = RIGHT if dot(away, RIGHT) > 0 else LEFT
    rising = level * cmath.rect(1, slope)
    vertex = base - rising * (_GROUND + 0.1)
    layout.canvas.line((vertex + rising * 1.2, vertex, vertex + level * 1.15), THIN)
    shown = support.angle if layout.angles[support.angle] > 0 else -support.angle
    if shown.is_number or abs(abs(slope) - abs(layout.angles[support.angle])) > 1e-4:
        latex = captions.printer.number(abs(math.degrees(slope)), 3) + r"^{\circ}"
    else:
        latex = angle_latex(shown, captions.printer)
    angle_mark(layout.canvas, vertex, level, slope, latex, 0.98)


def _draw_spring(
    layout: Layout, support: Support, component: Component, stiffness: Expr, captions: Captions
) -> complex:
    canvas, point = layout.canvas, layout.nodes[support.node]
    latex = "k" if stiffness.is_number else captions.of(stiffness)
    if component.startswith("r"):
        away = layout.freest(point, (LEFT, RIGHT, DOWN, UP), enough=1.5)
        base = _spiral(canvas, point, away)
        canvas.label(latex, around(base + away * 0.14, away, 0.05))
    else:
        away = _side_along(layout, point, layout.axis(component, layout.angles[support.angle]))
        base = spring(canvas, point, away)
        side = away * 1j
        spots = beside(point + away * 0.15, base, side)
        canvas.label(latex, [(at + way * 0.13, way) for at, way in spots])
    layout.take(point, away, 0.35)
    return base


def draw_support(
    layout: Layout,
    support: Support,
    captions: Captions,
    without: Collection[Component] = (),
    with_angle: bool = False,
) -> None:
    restraints = {axis: k for axis, k in support.restraints.items() if axis not in without}
    held = {axis for axis, stiffness in restraints.items() if stiffness is None}
    _draw_rigid(layout, support, held, captions if with_angle else None)
    slides = with_angle and not layout.oblique and not held & {"x", "y"}
    marked = ("y" if "y" in restraints else "x") if slides else None
    for axis, stiffness in restraints.items():
        if stiffness is not None and (layout.oblique or axis in IN_PLANE):
            base = _draw_spring(layout, support, axis, stiffness, captions)
            if axis == marked:
                away = (base - layout.nodes[support.node]) / _SPRING
                _mark_track(layout, support, base, away, captions)


def draw_settlement(layout: Layout, support: Support, captions: Captions) -> None:
    """A light arrow beside the support, the way its ground moves."""
    canvas, point = layout.canvas, layout.nodes[support.node]
    for axis, movement in support.settlement:
        sign = int(layout.signs[movement])
        if axis == "rz":
            middle = layout.freest(point)
            spots = curved_arrow(canvas, point, middle, sign, ACCENT, 0.7, 1.2)
            canvas.label(captions.of(sign * movement, "number"), spots, ACCENT)
            continue
        way = layout.axis(axis) * sign
        side = way * 1j if dot(way * 1j, point - layout.middle + 0.3 * DOWN) > 0 else way * -1j
        tails = [
            point + side * off + way * shift
            for shift in (0.1, 0.6, -0.65)
            for off in (0.55, -0.55, 0.8, -0.8, 1.15)
        ]
        tail = min(tails, key=lambda at: len(canvas.obstacles.crossings(at, at + way * 0.55)))
        tip = tail + way * 0.55
        canvas.line((tail - side * 0.08, tail + side * 0.08), NORMAL, ACCENT)
        arrow(canvas, tail, tip, ACCENT, NORMAL, double=axis.startswith("r"))
        latex = captions.of(sign * movement, "number" if axis.startswith("r") else "movement")
        canvas.label(latex, beside(tail, tip, side)[:1] + arrow_spots(tail, tip), ACCENT)
