"""The small drawings that every figure is made of. Each is one polyline where it can be."""

import cmath
import math
from collections.abc import Sequence

from exogen.figures.canvas import (
    BOLD,
    GREY,
    INK,
    NORMAL,
    SMALL,
    THIN,
    WHITE,
    Canvas,
    Layer,
    Spot,
    around,
    beside,
)
from exogen.figures.obstacles import bounds, unit

FORCE_LENGTH = 0.85
HEAD = 0.19


def arc_points(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    """Few enough chords to keep a scene small, and enough for the eye to see a curve."""
    steps = max(2, math.ceil(abs(sweep) * max(1.9, 6 * math.sqrt(radius))))
    return [centre + cmath.rect(radius, start + sweep * i / steps) for i in range(steps + 1)]


def circle_points(centre: complex, radius: float) -> list[complex]:
    return arc_points(centre, radius, 0, math.tau)[:-1]


def small_circle(canvas: Canvas, centre: complex, radius: float, fill: str = WHITE) -> None:
    """A hinge, a wheel or, filled in black, a point."""
    points = circle_points(centre, radius)
    canvas.line(points, fill=fill, closed=True, layer=Layer.JOINTS, solid=True)


def head_points(tip: complex, way: complex, size: float) -> list[complex]:
    """An arrowhead, from the middle of its base round to it again."""
    base, barb = tip - way * size, way * 0.27j * size
    return [base, base + barb, tip, base - barb, base]


def arrow(
    canvas: Canvas,
    tail: complex,
    tip: complex,
    colour: str,
    width: float = BOLD,
    double: bool = False,
) -> None:
    """A force or, with a double head, a couple about the arrow's axis."""
    way = unit(tip - tail)
    size = min(HEAD if width >= BOLD else 0.13, 0.6 * abs(tip - tail))
    points = [tail]
    if double:
        points += head_points(tip - way * size * 0.9, way, size)
    points += head_points(tip, way, size)
    canvas.line(points, width, colour, fill=colour, layer=Layer.FORCES)


def arrow_spots(near: complex, far: complex) -> list[Spot]:
    """Where to name an arrow whose end `far` is the one away from what it acts on."""
    way = unit(far - near)
    side = way * 1j if (way * 1j).real + (way * 1j).imag > 0 else way * -1j
    inner = far - way * 0.14
    return [(far, way), (inner, side), (inner, -side), *around(far, way), *beside(near, far, side)]


def curved_arrow(
    canvas: Canvas,
    centre: complex,
    middle: complex,
    turn: int,
    colour: str,
    radius: float = 0.42,
    sweep: float = 3.4,
) -> list[Spot]:
    """A couple, counter-clockwise for a `turn` of 1, bulging toward `middle`; its label's spots."""
    start = cmath.phase(middle) - turn * sweep / 2
    size = min(HEAD, radius * 0.55)
    points = arc_points(centre, radius, start, turn * (sweep - size / radius))
    tip = centre + cmath.rect(radius, start + turn * sweep)
    canvas.line(points, BOLD, colour, layer=Layer.FORCES)
    head = head_points(tip, unit(tip - points[-1]), size)[1:-1]
    canvas.line(head, BOLD, colour, fill=colour, closed=True, layer=Layer.FORCES)
    ways = (middle * cmath.rect(1, turn * sweep * part) for part in (0, 0.22, -0.22, 0.4, -0.4))
    return [(centre + way * radius, way) for way in ways]


def ground(
    canvas: Canvas, middle: complex, away: complex, half: float, width: float = NORMAL
) -> None:
    """A line across `away`, hatched on that side."""
    along = away * 1j
    strokes = max(3, round(2 * half / 0.12))
    hatching = []
    for i in range(strokes + 1):
        foot = middle + along * half * (2 * i / strokes - 1)
        hatching += [foot, foot + away * 0.13 - along * 0.1, foot]
    canvas.line(hatching[1:-1], THIN)
    canvas.line((middle - along * half, middle + along * half), width)


def zigzag(
    canvas: Canvas, start: complex, end: complex, half: float = 0.13, turns: int = 3
) -> None:
    way = unit(end - start)
    lead = min(0.16 * abs(end - start), 0.3)
    first, last = start + way * lead, end - way * lead
    peaks = [
        first + (last - first) * (i + 0.5) / (2 * turns) + way * 1j * half * (-1) ** i
        for i in range(2 * turns)
    ]
    canvas.line((start, first, *peaks, last, end))


def dimension_line(canvas: Canvas, start: complex, end: complex, latex: str, side: complex) -> None:
    """An arrow at each end, and the label on that side where there is room."""
    way = unit(end - start)
    size = min(0.13, abs(end - start) / 2.5)
    points = head_points(start, -way, size) + head_points(end, way, size)
    canvas.line(points, THIN, fill=INK)
    canvas.label(latex, [*beside(start, end, side), (end, way), (start, -way)])


def extension_line(canvas: Canvas, foot: complex, point: complex, out: complex) -> None:
    """From just beyond a dimension line toward the point measured, as far as the way is free."""
    length = abs(point - foot)
    start, end = foot - out * 0.1, foot - out * max(length - 0.12, 0.1)
    lanes = (out * 0.05j * side for side in (-1, 0, 1))
    met = [part for lane in lanes for part in canvas.obstacles.crossings(start + lane, end + lane)]
    free = min(met) * abs(end - start) - 0.08 if met else abs(end - start)
    # A long one that runs through the structure is dashed, or it would pass for a bar.
    canvas.line((foot + out * 0.09, start - out * max(free, 0.0)), THIN, GREY, dashed=free > 1.6)


def dimension_beside(
    canvas: Canvas, start: complex, end: complex, latex: str, offsets: Sequence[complex]
) -> complex:
    """The dimension of a segment, moved by the offset with the most room, which is returned."""

    def crowding(offset: complex) -> int:
        places = (start + (end - start) * i / 8 + offset * 1.08 for i in range(1, 8))
        return sum(not canvas.obstacles.is_clear(bounds((place,), 0.19)) for place in places)

    offset = min(offsets, key=crowding)
    out = unit(offset)
    for point in (start, end):
        extension_line(canvas, point + offset, point, out)
    normal = unit(end - start) * 1j
    side = normal if (out / normal).real > 0 else -normal
    dimension_line(canvas, start + offset, end + offset, latex, side)
    return offset


def angle_mark(
    canvas: Canvas, vertex: complex, first: complex, sweep: float, latex: str, radius: float = 0.6
) -> None:
    """The angle from the direction `first`, named inside its opening."""
    start = cmath.phase(first)
    canvas.line(arc_points(vertex, radius, start, sweep), THIN)
    ways = [cmath.rect(1, start + sweep * part) for part in (0.5, 0.3, 0.7)]
    canvas.label(latex, [(vertex + way * radius, way) for way in ways], size=SMALL)


def guide(canvas: Canvas, start: complex, end: complex) -> None:
    """A dashed construction line."""
    canvas.line((start, end), THIN, GREY, dashed=True, layer=Layer.AREAS)


def comb(
    canvas: Canvas, teeth: Sequence[tuple[complex, complex]], colour: str, straight: bool = True
) -> None:
    """Arrows, each as its tail and its tip, with their tails joined."""
    points = []
    for tail, tip in teeth:
        points.append(tail)
        if abs(tip - tail) > 0.13:
            points += [*head_points(tip, unit(tip - tail), 0.12), tail]
    if not straight:
        # Going back over the tails leaves nothing enclosed, so that only the heads are filled.
        points += [tail for tail, _ in reversed(teeth)]
    canvas.line(points, 0.5, colour, fill=colour)
