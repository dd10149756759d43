"""A template's own figure, scaled to fit."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

from sympy import Expr

from exogen.algebra.evaluation import evaluate
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values
from exogen.document.scene import Scene
from exogen.figures import supports
from exogen.figures.canvas import (
    BOLD,
    DOWN,
    INK,
    LEFT,
    LOAD,
    NORMAL,
    PALE,
    RIGHT,
    THICK,
    THIN,
    UP,
    WHITE,
    Canvas,
    Spot,
    around,
    beside,
)
from exogen.figures.captions import distance, inline
from exogen.figures.curves import equal_steps, rounded
from exogen.figures.items import (
    Arc,
    Arrow,
    Bearing,
    Circle,
    Comb,
    Couple,
    Dimension,
    Fill,
    Item,
    Line,
    Note,
    Position,
    Spring,
    Stroke,
)
from exogen.figures.obstacles import bounds, dot, unit
from exogen.figures.strokes import (
    FORCE_LENGTH,
    angle_mark,
    arc_points,
    arrow,
    arrow_spots,
    circle_points,
    comb,
    curved_arrow,
    dimension_line,
    extension_line,
    small_circle,
    zigzag,
)
from exogen.mechanics.structure import expressions_in

_WIDTH, _HEIGHT = 8.0, 4.2
_MOST_TURNS = 40
_WIDTHS = {"normal": BOLD, "thick": THICK, "thin": THIN, "dashed": NORMAL}
_FILLS = {"grey": PALE, "white": WHITE, None: None}
_SIDES = {"above": UP, "below": DOWN, "left": LEFT, "right": RIGHT}
_BEARINGS = {
    "fixed": supports.clamp,
    "pin": supports.pin,
    "roller": supports.roller,
    "slider": supports.slider,
    "spring": supports.spring,
}


def illustration(items: Sequence[Item], values: Values, printer: Printer) -> Scene:
    items = tuple(items)
    numbers = tuple((part, evaluate(part, values)) for part in _expressions(items))
    return _illustration(items, numbers, printer)


@lru_cache(maxsize=256)
def _expressions(items: tuple[Item, ...]) -> tuple[Expr, ...]:
    return tuple(dict.fromkeys(expressions_in(items)))


@lru_cache(maxsize=1024)
def _illustration(
    items: tuple[Item, ...], numbers: tuple[tuple[Expr, float], ...], printer: Printer
) -> Scene:
    drawing = _Drawing(items, dict(numbers), printer)
    outside = [item for item in items if isinstance(item, Dimension) and item.side]
    for item in items:
        if item not in outside:
            drawing.draw(item)
    for side, out in _SIDES.items():
        drawing.dimensions_outside([item for item in outside if item.side == side], out)
    return drawing.canvas.scene()


class _Drawing:
    def __init__(self, items: Sequence[Item], numbers: dict[Expr, float], printer: Printer) -> None:
        self.canvas, self.numbers, self.printer = Canvas(), numbers, printer
        self.scale = 1.0
        left, bottom, right, top = bounds(
            [p for item in items for p in self.extremes(item)] or [0j]
        )
        self.scale = 1 / (max((right - left) / _WIDTH, (top - bottom) / _HEIGHT) or 1.0)
        self.middle = complex(left + right, bottom + top) * self.scale / 2

    def length(self, expression: Expr) -> float:
        return abs(self.numbers[expression]) * self.scale

    def point(self, position: Position) -> complex:
        return complex(self.numbers[position[0]], self.numbers[position[1]]) * self.scale

    def sweep(self, arc: Arc) -> float:
        return max(-math.tau, min(self.numbers[arc.end] - self.numbers[arc.start], math.tau))

    def extremes(self, item: Item) -> list[complex]:
        match item:
            case Line():
                return [self.point(position) for position in item.points]
            case Circle():
                reach = self.length(item.radius) * (1 + 1j)
                return [self.point(item.centre) - reach, self.point(item.centre) + reach]
            case Arc():
                radius = 0.0 if item.radius is None else self.length(item.radius)
                start = self.numbers[item.start]
                angles = equal_steps(start, start + self.sweep(item), 12)
                return [self.point(item.centre) + cmath.rect(radius, angle) for angle in angles]
            case Couple() | Bearing() | Note():
                return [self.point(item.at)]
        ends = [self.point(end) for end in (item.start, item.end) if end is not None]
        if isinstance(item, Spring) and item.diameter is not None:
            half = unit(ends[1] - ends[0]) * 0.5j * self.length(item.diameter)
            return [end + side for end in ends for side in (half, -half)]
        return ends

    def outward(self, start: complex, end: complex) -> complex:
        """The normal to a segment that looks away from the middle of the figure."""
        normal = unit(end - start) * 1j
        return normal if dot(normal, start - self.middle + 0.001 + 0.01j) >= 0 else -normal

    def stroke(
        self, points: list[complex], style: Stroke, fill: Fill | None = None, closed: bool = False
    ) -> None:
        self.canvas.line(
            points, _WIDTHS[style], fill=_FILLS[fill], closed=closed, dashed=style == "dashed"
        )

    def draw(self, item: Item) -> None:
        canvas = self.canvas
        match item:
            case Line():
                self.line(item)
            case Circle():
                centre, radius = self.point(item.centre), self.length(item.radius)
                self.stroke(circle_points(centre, radius), item.style, item.fill, closed=True)
                canvas.label(item.label, around(centre, unit(1 + 1j), radius))
            case Arc():
                self.arc(item)
            case Arrow():
                self.arrow(item)
            case Couple():
                turn = -1 if item.clockwise else 1
                middle = unit(self.point(item.at) - self.middle + 0.001j)
                spots = curved_arrow(canvas, self.point(item.at), middle, turn, LOAD)
                canvas.label(item.label, spots, LOAD)
            case Comb():
                self.comb(item)
            case Dimension():
                start, end = self.point(item.start), self.point(item.end)
                dimension_line(canvas, start, end, self.measured(item), self.outward(start, end))
            case Spring():
                self.spring(item)
            case Bearing():
                _BEARINGS[item.kind](canvas, self.point(item.at), _SIDES[item.side])
            case Note():
                self.note(item)

    def line(self, item: Line) -> None:
        points, closed = self.extremes(item), item.closed or item.fill is not None
        points = rounded(points, closed) if item.smooth else points
        self.stroke(points, item.style, item.fill, closed)
        start, end = points[(len(points) - 1) // 2], points[(len(points) + 1) // 2]
        spots = beside(start, end, self.outward(start, end))
        inside: list[Spot] = [(sum(points) / len(points), 0j)] if closed else []
        self.canvas.label(item.label, inside + spots)

    def arc(self, item: Arc) -> None:
        centre, start, sweep = self.point(item.centre), self.numbers[item.start], self.sweep(item)
        if item.radius is None:
            angle_mark(self.canvas, centre, cmath.rect(1, start), sweep, item.label)
            return
        radius = self.length(item.radius)
        self.stroke(arc_points(centre, radius, start, sweep), item.style)
        self.canvas.label(item.label, around(centre, cmath.rect(1, start + sweep / 2), radius))

    def arrow(self, item: Arrow) -> None:
        ends = self.extremes(item) or [0j]
        step = cmath.rect(FORCE_LENGTH, self.numbers[item.angle])
        tail = ends[0] - step if item.start is None else ends[0]
        tip = tail + step if item.end is None else ends[-1]
        colour, width = (INK, THIN) if item.style == "thin" else (LOAD, BOLD)
        arrow(self.canvas, tail, tip, colour, width)
        inward = abs(tail - self.middle) > abs(tip - self.middle) + 0.01
        pushes = item.start is None or (item.end is not None and item.style != "thin" and inward)
        spots = arrow_spots(tip, tail) if pushes else arrow_spots(tail, tip)
        self.canvas.label(item.label, spots, colour)

    def comb(self, item: Comb) -> None:
        start, end = self.point(item.start), self.point(item.end)
        way = cmath.rect(1, self.numbers[item.angle])
        shares = equal_steps(0, 1, max(2, round(abs(end - start) / 0.36)))
        tips = [start + (end - start) * share - way * 0.04 for share in shares]
        comb(self.canvas, [(tip - way * 0.46, tip) for tip in tips], LOAD)
        self.canvas.label(item.label, beside(start - way * 0.5, end - way * 0.5, -way), LOAD)

    def spring(self, item: Spring) -> None:
        start, end = self.point(item.start), self.point(item.end)
        count = 5 if item.turns is None else round(self.numbers[item.turns])
        turns = min(max(count, 1), _MOST_TURNS)
        half = 0.16 if item.diameter is None else self.length(item.diameter) / 2
        if item.diameter is None:
            zigzag(self.canvas, start, end, half, turns)
        else:
            self.stroke(_helix(start, end, half, turns), "normal")
        spots = beside(start, end, self.outward(start, end))
        self.canvas.label(item.label, [(point + way * half, way) for point, way in spots])

    def note(self, item: Note) -> None:
        point = self.point(item.at)
        if item.dot:
            small_circle(self.canvas, point, 0.04, INK)
        way = _SIDES[item.side] if item.side else unit(1 + 1j)
        centred: list[Spot] = [] if item.side or item.dot else [(point, 0j)]
        self.canvas.label(item.label, centred + around(point, way, 0.04 * item.dot))

    def measured(self, item: Dimension) -> str:
        """Its label, or else its length: along x if it is above or below, along y if beside."""
        run, rise = item.end[0] - item.start[0], item.end[1] - item.start[1]
        extent = self.point(item.end) - self.point(item.start)
        if item.side in ("above", "below") or (item.side is None and rise == 0):
            length = run if extent.real > 0 else -run
        elif item.side is not None or run == 0:
            length = rise if extent.imag > 0 else -rise
        else:
            length = distance(run, rise)
        return item.label or inline(length, self.printer)

    def dimensions_outside(self, items: Sequence[Dimension], out: complex) -> None:
        """Rows beyond all that is drawn, the shortest first; a chain shares one row."""
        canvas, rows = self.canvas, list[list[Dimension]]()

        def span(item: Dimension) -> list[float]:
            return sorted(dot(end, out * 1j) for end in self.extremes(item))

        for item in sorted(items, key=lambda item: span(item)[1] - span(item)[0]):
            low, high = span(item)
            free = (
                r for r in rows if all(high < a + 0.01 or low > b - 0.01 for a, b in map(span, r))
            )
            if row := next(free, None):
                row.append(item)
            else:
                rows.append([item])
        for row in rows:
            canvas.settle()
            level = canvas.obstacles.reach(out) + (0.52 if out == DOWN else 0.25)
            for item in row:
                ends = self.extremes(item)
                start, end = (point + out * (level - dot(point, out)) for point in ends)
                extension_line(canvas, start, ends[0], out)
                extension_line(canvas, end, ends[1], out)
                dimension_line(canvas, start, end, self.measured(item), UP if out == DOWN else out)


def _helix(start: complex, end: complex, radius: float, turns: int) -> list[complex]:
    """A coil seen from a little above, with a straight end on its axis at each side."""
    way, length = unit(end - start), abs(end - start)
    lead = 0.12 * length
    pitch = (length - 2 * lead) / turns
    coil = [
        complex(
            lead + pitch * (turn + 0.35 * (1 - math.cos(math.tau * turn))),
            radius * math.sin(math.tau * turn),
        )
        for turn in equal_steps(0, turns, 14 * turns)
    ]
    return [start, *(start + way * point for point in coil), end]
