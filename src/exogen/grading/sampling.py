"""Points at which two formulas are compared: positive values that keep the figure in order.

A point is a list of coordinates: the decimal logarithm of each parameter, or for an angle a number
that is squeezed into its quadrant. The points owe nothing to one student's values, so classmates
who type the same formula get the same verdict, and two equal values hide no mix-up.
"""

import math
import random
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache

from flint import arb

from exogen.algebra.parsing import parse
from exogen.algebra.tree import Tree
from exogen.grading.balls import Point, constant, value_at
from exogen.grading.vocabulary import Vocabulary

_FAR = 6.0
"""Decades by which each parameter is pushed both ways, so that each term in turn outweighs."""
_SCATTERED = 8
_SEARCH_STEPS = 600
_QUARTER = math.pi / 2

_chance = random.Random(2).random
_STRIDES = tuple(2 * _chance() - 1 for _ in range(997))


def _strides(start: int) -> Iterator[float]:
    while True:
        yield _STRIDES[start % len(_STRIDES)]
        start += 1


class Space:
    def __init__(
        self,
        vocabulary: Vocabulary,
        conditions: tuple[str, ...],
        fixed: tuple[tuple[str, str], ...],
        quadrants: tuple[tuple[str, int], ...],
        start: tuple[tuple[str, float], ...] | None,
    ) -> None:
        self.definitions: dict[str, Tree] = {
            **vocabulary.definitions,
            **{name: parse(value) for name, value in fixed},
        }
        self.names = [v.name for v in vocabulary.variables if v.name not in self.definitions]
        self.quadrants = dict(quadrants)
        self.conditions = [parse(condition) for condition in conditions]
        self.start = self._search() if start is None else self._settle(dict(start))

    def _point(self, place: list[float]) -> Point:
        values = {}
        for name, coordinate in zip(self.names, place, strict=True):
            if name in self.quadrants:
                share = 1 / (1 + 10 ** (-coordinate / 3))
                values[name] = arb((self.quadrants[name] + share) * _QUARTER)
            else:
                values[name] = arb(10**coordinate)
        return Point(values, self.definitions)

    def _faults(self, place: list[float]) -> int:
        if not self.conditions:
            return 0
        point = self._point(place)
        return sum(not value_at(condition, point) > 0 for condition in self.conditions)

    def _search(self) -> list[float] | None:
        """A point where every value is of order one and every condition holds."""
        strides = _strides(0)
        place = [0.3 * next(strides) for _ in self.names]
        faults = self._faults(place)
        for step in range(_SEARCH_STEPS if place else 0):
            if not faults:
                break
            tried = place.copy()
            tried[step % len(place)] = next(strides)
            if (left := self._faults(tried)) <= faults:
                place, faults = tried, left
        return None if faults else place

    def _settle(self, values: dict[str, float]) -> list[float]:
        """Starts from the student's own values, and keeps the conditions that hold there."""
        place = []
        for name in self.names:
            value = values.get(name, 1.0)
            if name in self.quadrants:
                share = min(max(value / _QUARTER - self.quadrants[name], 0.001), 0.999)
                place.append(3 * math.log10(share / (1 - share)))
            else:
                place.append(math.log10(value) if value > 0 else 0.0)
        point = self._point(place)
        self.conditions = [held for held in self.conditions if value_at(held, point) > 0]
        return place

    def _moved(self, place: list[float], axis: int, stride: float) -> list[float]:
        """As much of a stride as keeps the figure in order."""
        for _ in range(10):
            tried = place.copy()
            tried[axis] += stride
            if not self._faults(tried):
                return tried
            stride /= 2
        return place

    def _scattered(self, number: int, reach: float) -> Point:
        assert self.start is not None
        place, strides = self.start, _strides(101 + 53 * number)
        for axis in range(len(place)):
            place = self._moved(place, axis, reach * next(strides))
        return self._point(place)

    @cached_property
    def near(self) -> list[Point]:
        """Enough to tell two smooth formulas apart, when each is exact."""
        return [self._scattered(number, 0.3) for number in range(2)]

    @cached_property
    def everywhere(self) -> list[Point]:
        assert self.start is not None
        axes = range(len(self.start))
        far = [self._moved(self.start, axis, way * _FAR) for axis in axes for way in (1, -1)]
        scattered = [self._scattered(2 + number, 2.0) for number in range(_SCATTERED)]
        return [*self.near, *map(self._point, far), *scattered]


_space = lru_cache(maxsize=512)(Space)


@lru_cache(maxsize=1024)
def _quadrant(angle: str) -> int:
    """A right angle belongs to the quadrant below it."""
    return max(0, math.ceil(float(constant(parse(angle))) / _QUARTER - 1e-9) - 1)


def space_of(
    vocabulary: Vocabulary, conditions: tuple[str, ...], values: Mapping[str, str]
) -> Space:
    fixed = tuple(
        (v.name, values[v.name]) for v in vocabulary.variables if v.inline and v.name in values
    )
    angles = sorted(vocabulary.angles)
    quadrants = tuple((name, _quadrant(values.get(name, "1"))) for name in angles)
    space = _space(vocabulary, conditions, fixed, quadrants, None)
    if space.start is not None:
        return space
    start = tuple((name, float(constant(parse(value)))) for name, value in values.items())
    return _space(vocabulary, conditions, fixed, quadrants, start)
