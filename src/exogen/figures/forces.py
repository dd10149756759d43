"""Point forces and couples, each set where it lies on no member, support or other arrow."""

import cmath
import math

from sympy import Expr, cos

from exogen.algebra import exact
from exogen.figures.canvas import DOWN, INK, LEFT, RIGHT, THIN, UP
from exogen.figures.captions import Captions, angle_latex, round_slope, slope_of
from exogen.figures.layout import Layout
from exogen.figures.obstacles import dot, meeting, unit
from exogen.figures.strokes import (
    FORCE_LENGTH,
    angle_mark,
    arrow,
    arrow_spots,
    curved_arrow,
    guide,
    small_circle,
)
from exogen.mechanics.structure import Component, PointLoad

_ROOM = 0.4
"""The least angle, in radians, between an arrow and anything else that leaves its point."""

_AROUND = (UP, LEFT, RIGHT, DOWN, *(unit(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)))


def _length_clear_of_combs(layout: Layout, point: complex, way: complex) -> float:
    far = 3.0
    through = (meeting(point, point + way * far, *top) for top in layout.comb_tops)
    return max([FORCE_LENGTH] + [far * part + 0.5 for part in through if part and part < 0.6])


def draw_force(
    layout: Layout,
    point: complex,
    way: complex,
    latex: str,
    colour: str,
    *,
    pull: bool = False,
    double: bool = False,
) -> complex:
    """Pushing on the point if there is room, else pulling, else just beside it.

    Returns the side of the point on which the arrow lies.
    """
    canvas = layout.canvas
    out = layout.freest(point, (way, -way) if pull else (-way, way), enough=0.9)
    near, length = point + out * 0.07, _length_clear_of_combs(layout, point, out)
    if layout.room(point, out) < _ROOM:
        near, out, length = _aside(layout, point, way)
        canvas.line((point, near), THIN, colour)
    else:
        layout.take(point, out)
    far = near + out * length
    tail, tip = (near, far) if dot(out, way) > 0 else (far, near)
    arrow(canvas, tail, tip, colour, double=double)
    canvas.label(latex, arrow_spots(near, far), colour)
    return out


def _aside(layout: Layout, point: complex, way: complex) -> tuple[complex, complex, float]:
    """Where both ways are taken: the parallel place that crosses the least."""
    side = way * 1j if dot(way * 1j, 0.1 + 1j) > 0 else way * -1j
    places = [
        (point + side * off, out) for off in (0.22, -0.22, 0.42, -0.42) for out in (-way, way)
    ]

    def crowding(place: tuple[complex, complex]) -> float:
        near, out = place
        box = [near + out * 0.1, near + out * FORCE_LENGTH]
        lanes = (0, side * 0.08, side * -0.08)
        crossed = sum(len(layout.canvas.obstacles.crossings(box[0] + d, box[1] + d)) for d in lanes)
        return crossed + 9 * bool(layout.taken(near))

    near, out = min(places, key=crowding)
    layout.take(near, out)
    return near, out, FORCE_LENGTH


def draw_couple(layout: Layout, point: complex, turn: int, latex: str, colour: str) -> None:
    """Round the point, open toward the members; a second couple goes outside the first."""
    earlier = layout.couples.count(point)
    layout.couples.append(point)
    members = layout.members_leaving(point)
    normals = [way * side for way in members[:1] for side in (1j, -1j)]
    free = {
        way: min([abs(cmath.phase(way / member)) for member in members], default=math.pi)
        for way in (*_AROUND, *sorted(normals, key=lambda way: -way.imag))
    }
    middle = max(free, key=lambda way: (round(free[way], 1), round(layout.room(point, way), 1)))
    supported = any(wide > 0.5 for _, wide in layout.taken(point))
    sweep = min(max(2 * free[middle] - 0.5, 2.0), 2.0 if supported else 3.7)
    radius = (0.58 if supported else 0.4) + 0.22 * earlier
    spots = curved_arrow(layout.canvas, point, middle, turn, colour, radius, sweep)
    layout.canvas.label(latex, spots, colour)


def draw_component(
    layout: Layout,
    point: complex,
    component: Component,
    sign: int,
    latex: str,
    colour: str,
    angle: float = 0.0,
) -> None:
    """A force or couple along an axis. Seen obliquely, a couple is a double-headed arrow."""
    turning = component.startswith("r")
    if turning and not layout.oblique:
        if component == "rz":
            draw_couple(layout, point, sign, latex, colour)
    elif layout.oblique or component != "z":
        way = layout.axis(component, angle) * sign
        draw_force(layout, point, way, latex, colour, pull=turning, double=turning)


def _draw_inclined(
    layout: Layout, point: complex, load: PointLoad, captions: Captions, colour: str
) -> bool:
    """F cos a and F sin a are one force, with its angle."""
    slope = slope_of(load.Fx, load.Fy) or round_slope(load.Fx, load.Fy)
    if slope is None or layout.oblique:
        return False
    angle = float(slope.angle) if slope.angle.is_number else layout.angles[slope.angle]
    if not 0 < angle < math.pi / 2:
        return False
    signs = complex(layout.signs[load.Fx], layout.signs[load.Fy])
    acute = cmath.rect(1, math.pi / 2 - angle if slope.from_vertical else angle)
    way = complex(acute.real * signs.real, acute.imag * signs.imag)
    adjacent: Expr = load.Fy if slope.from_vertical else load.Fx
    size = exact.cancel(int(layout.signs[adjacent]) * adjacent / cos(slope.angle))
    out = draw_force(layout, point, way, captions.of(size, "force"), colour)
    reference = unit(1j * out.imag if slope.from_vertical else complex(out.real))
    if layout.room(point, reference) > 0.05:
        guide(layout.canvas, point, point + reference * 0.8)
    latex = angle_latex(slope.angle, captions.printer)
    angle_mark(layout.canvas, point, reference, cmath.phase(out / reference), latex, 0.55)
    return True


def _off_hinge(layout: Layout, load: PointLoad, point: complex) -> complex:
    """A couple on one member's pinned end is drawn on that member, a little past the hinge."""
    member = layout.structure.member(load.member or "")
    step = min(0.6 / layout.page_length(member.name), 0.3)
    for node, fraction in ((member.start, step), (member.end, 1 - step)):
        is_there = node in layout.nodes and abs(layout.nodes[node] - point) < 0.01
        if is_there and load.Mz != 0 and layout.structure.is_pinned(member, node):
            return layout.point(member.name, fraction)
    return point


def draw_point_load(layout: Layout, load: PointLoad, captions: Captions, colour: str) -> None:
    point = layout.load_point(load)
    if point is None:
        return
    if load.member is not None and not load.components.keys() & {"y", "z"}:
        point = _off_hinge(layout, load, point)
        small_circle(layout.canvas, point, 0.045, INK)
    inclined = _draw_inclined(layout, point, load, captions, colour)
    for component, size in load.components.items():
        if not (inclined and component in ("x", "y")):
            sign = int(layout.signs[size])
            latex = captions.of(sign * size, "couple" if component.startswith("r") else "force")
            draw_component(layout, point, component, sign, latex, colour)
