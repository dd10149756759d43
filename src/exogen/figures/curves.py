"""A smooth curve as a few ordinates at equal steps, which is all that a cache has to compare."""

from collections.abc import Sequence
from functools import cache
from math import prod
from operator import mul
from typing import TypeVar

Ordinate = TypeVar("Ordinate", float, complex)


@cache
def _weights(known: int, steps: int) -> list[list[float]]:
    """Lagrange's polynomials through `known` points, at `steps` equal steps."""
    places = [(known - 1) * i / steps for i in range(steps + 1)]
    return [
        [prod((at - j) / (i - j) for j in range(known) if j != i) for i in range(known)]
        for at in places
    ]


def refined(ordinates: Sequence[Ordinate], steps: int) -> list[Ordinate]:
    """The polynomial through the ordinates, at `steps` equal steps."""
    return [sum(map(mul, row, ordinates)) for row in _weights(len(ordinates), steps)]


def equal_steps(low: float, high: float, steps: int) -> list[float]:
    return [low + (high - low) * i / steps for i in range(steps + 1)]


def rounded(points: Sequence[complex], closed: bool) -> list[complex]:
    """A Catmull-Rom curve through the points."""
    if closed:
        padded = [points[-1], *points, *points[:2]]
    else:
        padded = [2 * points[0] - points[1], *points, 2 * points[-1] - points[-2]]
    curve = []
    for i in range(len(padded) - 3):
        before, start, end, after = padded[i : i + 4]
        leaving, arriving, chord = (end - before) / 2, (after - start) / 2, end - start
        bend, twist = 3 * chord - 2 * leaving - arriving, leaving + arriving - 2 * chord
        curve += [start + t * (leaving + t * (bend + t * twist)) for t in equal_steps(0, 1, 6)[:-1]]
    return curve if closed else [*curve, points[-1]]
