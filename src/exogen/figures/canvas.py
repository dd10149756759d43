"""A figure being drawn: lines go down at once, and labels then find a free place."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import count

from exogen.document.measure import math_size
from exogen.document.scene import Label, Point, Polyline, Scene
from exogen.figures.obstacles import Box, Obstacles, meeting, outline, unit

INK = "#000000"
GREY = "#707070"
PALE = "#e2e2e2"
WHITE = "#ffffff"
LOAD = "#b0281c"
ACCENT = "#174a9c"

THIN, NORMAL, BOLD, THICK = 0.35, 0.6, 0.95, 1.6
"""Line widths, in points."""

TEXT, SMALL = 9.0, 8.0
"""Label sizes, in points."""

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j

Spot = tuple[complex, complex]
"""A point, and the direction in which a label stands off it: 0 to be centred on it."""

_Style = tuple[float, str, str | None, bool, bool]

_CLEARANCE = 0.045
_GAPS = (0.07, 0.17, 0.3)
_LEADER_FROM = 0.4
_COMPASS = tuple(cmath.rect(1, cmath.pi / 2 + turn * cmath.pi / 8) for turn in range(16))


class Layer(IntEnum):
    AREAS = 0
    SYMBOLS = 1
    MEMBERS = 2
    FORCES = 3
    JOINTS = 4


@dataclass(frozen=True, slots=True)
class _Wanted:
    latex: str
    spots: Sequence[Spot]
    colour: str
    size: float
    optional: bool


def around(point: complex, first: complex = UP, distance: float = 0.0) -> list[Spot]:
    """Spots all round a point, the nearest to the direction `first` coming first."""
    turns = (0, 2, -2, 1, -1, 4, -4, 3, -3, 6, -6, 5, -5, 8, 7, -7)
    ways = (first * _COMPASS[turn] / UP for turn in turns)
    return [(point + way * distance, way) for way in ways]


def beside(start: complex, end: complex, side: complex) -> list[Spot]:
    """Spots along a segment, from its middle outward, on that side and then on the other."""
    return [
        (start + (end - start) * fraction, way)
        for fractions in ((0.5, 0.38, 0.62), (0.26, 0.74))
        for way in (side, -side)
        for fraction in fractions
    ]


def _box(spot: Spot, gap: float, half: complex) -> Box:
    point, way = spot
    centre = point + way * (gap + abs(way.real) * half.real + abs(way.imag) * half.imag)
    low, high = centre - half, centre + half
    return low.real, low.imag, high.real, high.imag


def _middle(box: Box) -> complex:
    return complex(box[0] + box[2], box[1] + box[3]) / 2


class Canvas:
    """Lines drawn after `settle` must themselves keep clear of the labels, by `obstacles`."""

    def __init__(self) -> None:
        self.obstacles = Obstacles()
        self._lines: list[tuple[Layer, Sequence[complex], _Style]] = []
        self._wanted: list[_Wanted] = []
        self._placed: list[tuple[Box, _Wanted]] = []

    def line(
        self,
        points: Sequence[complex],
        width: float = NORMAL,
        colour: str = INK,
        *,
        fill: str | None = None,
        closed: bool = False,
        dashed: bool = False,
        layer: Layer = Layer.SYMBOLS,
        solid: bool = False,
    ) -> None:
        self._lines.append((layer, points, (width, colour, fill, closed, dashed)))
        self.obstacles.add_line((*points, points[0]) if closed else points, solid)

    def label(
        self,
        latex: str,
        spots: Sequence[Spot],
        colour: str = INK,
        size: float = TEXT,
        *,
        optional: bool = False,
    ) -> None:
        """Ask for a label at the first free spot. An optional one is dropped if there is none."""
        if latex:
            self._wanted.append(_Wanted(latex, spots, colour, size, optional))

    def settle(self) -> None:
        """Place the labels asked for so far, in that order, the optional ones last."""
        for wanted in sorted(self._wanted, key=lambda wanted: wanted.optional):
            half = complex(*math_size(wanted.latex, wanted.size)) / 2
            box = self._at_a_spot(wanted, half)
            if box is None and not wanted.optional:
                box = self._further_out(wanted, half)
            if box is not None:
                self.obstacles.add_box(box)
                self._placed.append((box, wanted))
        self._wanted.clear()

    def _fits(self, box: Box) -> bool:
        left, bottom, right, top = box
        room = _CLEARANCE
        return self.obstacles.is_clear((left - room, bottom - room, right + room, top + room))

    def _at_a_spot(self, wanted: _Wanted, half: complex) -> Box | None:
        gaps = _GAPS[:1] if wanted.optional else _GAPS
        boxes = (_box(spot, gap, half) for gap in gaps for spot in wanted.spots)
        return next(filter(self._fits, boxes), None)

    def _further_out(self, wanted: _Wanted, half: complex) -> Box:
        """The nearest free place, which always exists; a leader ties a far one to its point."""
        anchor = wanted.spots[0][0]
        gap, box = next(self._free_places(anchor, half))
        if gap >= _LEADER_FROM:
            way = unit(_middle(box) - anchor)
            start, end = anchor + way * 0.08, anchor + way * (gap - 2 * _CLEARANCE)
            if not any(self._touches(start, end, other) for other, _ in self._placed):
                self.line((start, end), THIN, GREY)
        return box

    def _free_places(self, anchor: complex, half: complex) -> Iterator[tuple[float, Box]]:
        for ring in count():
            gap = 0.1 + 0.16 * ring
            for way in _COMPASS:
                box = _box((anchor, way), gap, half)
                if self._fits(box):
                    yield gap, box

    @staticmethod
    def _touches(start: complex, end: complex, box: Box) -> bool:
        room = _CLEARANCE
        corners = outline((box[0] - room, box[1] - room, box[2] + room, box[3] + room))
        inside = box[0] - room < start.real < box[2] + room and (
            box[1] - room < start.imag < box[3] + room
        )
        return inside or any(meeting(start, end, *corners[i : i + 2]) is not None for i in range(4))

    def scene(self) -> Scene:
        self.settle()
        left, bottom, right, top = self.obstacles.extent()
        margin = 0.06
        left, bottom = left - margin, bottom - margin

        def on_page(points: Sequence[complex]) -> tuple[Point, ...]:
            # Rounding to a whole number, then dividing, is several times quicker than round(x, 2).
            return tuple(
                [
                    (round((p.real - left) * 100) / 100, round((p.imag - bottom) * 100) / 100)
                    for p in points
                ]
            )

        lines = tuple(
            Polyline(on_page(points), *style)
            for _, points, style in sorted(self._lines, key=lambda line: line[0])
        )
        labels = tuple(
            Label(on_page([_middle(box)])[0], wanted.latex, wanted.size, wanted.colour)
            for box, wanted in self._placed
        )
        ((width, height),) = on_page([complex(right + margin, top + margin)])
        return Scene(width, height, lines, labels)
