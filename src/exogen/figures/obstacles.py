"""What is already on the page, and whether a box or a line would run into it.

Throughout this package, a point or a direction on the page is a complex number, in centimetres.
"""

from collections.abc import Sequence
from itertools import pairwise

Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


def bounds(points: Sequence[complex], margin: float = 0.0) -> Box:
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def outline(box: Box) -> tuple[complex, ...]:
    left, bottom, right, top = box
    first = complex(left, bottom)
    return first, complex(right, bottom), complex(right, top), complex(left, top), first


def meeting(start: complex, end: complex, first: complex, second: complex) -> float | None:
    """How far from `start` to `end`, as a fraction, the segment first-second is crossed."""
    along, other = end - start, second - first
    area = cross(along, other)
    if abs(area) < 1e-9:
        return None
    here, there = cross(first - start, other) / area, cross(first - start, along) / area
    return here if 0 <= here <= 1 and -1e-3 <= there <= 1 + 1e-3 else None


def _cuts(points: Sequence[complex], box: Box) -> bool:
    """Whether a polyline enters a box: no axis of the box, nor a segment's normal, parts them."""
    left, bottom, right, top = box
    centre = complex(left + right, bottom + top) / 2
    half_width, half_height = (right - left) / 2, (top - bottom) / 2
    for start, end in pairwise(points):
        half = (end - start) / 2
        off = start + half - centre
        run, rise = abs(half.real), abs(half.imag)
        if (
            abs(off.real) <= half_width + run
            and abs(off.imag) <= half_height + rise
            and abs(cross(half, off)) <= half_width * rise + half_height * run
        ):
            return True
    return False


class Obstacles:
    """Polylines and solid boxes, each behind its bounding box so that most are passed over."""

    def __init__(self) -> None:
        self._all: list[tuple[float, float, float, float, Sequence[complex], bool]] = []

    def add_line(self, points: Sequence[complex], solid: bool = False) -> None:
        """A solid line keeps labels out of its whole bounding box."""
        self._all.append((*bounds(points), points, solid))

    def add_box(self, box: Box) -> None:
        self._all.append((*box, outline(box), True))

    def is_clear(self, box: Box) -> bool:
        left, bottom, right, top = box
        for x0, y0, x1, y1, points, solid in self._all:
            near = x0 <= right and x1 >= left and y0 <= top and y1 >= bottom
            if near and (solid or _cuts(points, box)):
                return False
        return True

    def crossings(self, start: complex, end: complex) -> list[float]:
        """Where a segment would cross something, as fractions of its length."""
        left, bottom, right, top = bounds((start, end), 1e-3)
        found = (
            meeting(start, end, first, second)
            for x0, y0, x1, y1, points, _ in self._all
            if x0 <= right and x1 >= left and y0 <= top and y1 >= bottom
            for first, second in pairwise(points)
        )
        return [fraction for fraction in found if fraction is not None]

    def extent(self) -> Box:
        if not self._all:
            return 0.0, 0.0, 0.0, 0.0
        lefts, bottoms, rights, tops, _, _ = zip(*self._all, strict=True)
        return min(lefts), min(bottoms), max(rights), max(tops)

    def reach(self, direction: complex) -> float:
        """How far everything extends in a direction."""
        if direction.real == 0 or direction.imag == 0:
            return max(dot(corner, direction) for corner in outline(self.extent()))
        return max(dot(point, direction) for entry in self._all for point in entry[4])
