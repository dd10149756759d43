"""One member of the numeric solver: its axis, its modes of stress, and the loads along it.

A plane structure poses two independent problems, in its plane and out of it, each with three
components. A wrench is those three components of force and couple, in global axes, about the
member's first node. Points and directions of the plane are complex numbers.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray
from sympy import Expr

from exogen.errors import error
from exogen.mechanics.quantities import Effort, EnergyKind
from exogen.mechanics.structure import (
    IN_PLANE,
    OUT_OF_PLANE,
    Component,
    ImposedStrain,
    Load,
    Member,
    PointLoad,
    SpreadLoad,
)

Array = NDArray[np.float64]
Points = NDArray[np.complexfloating[Any, Any]]
Number = Callable[[Expr], float]

SAME_PLACE = 1e-11
"""Two distances along a member are one when they differ by less than this share of its length."""

# Four points integrate the square of a cubic moment exactly; twelve reach rounding on a quadrant.
_STRAIGHT_RULE, _ARC_RULE = (((x + 1) / 2, w / 2) for x, w in (leggauss(4), leggauss(12)))


@dataclass(frozen=True, eq=False)
class Plane:
    """One of the two problems. Stiffnesses and energies are listed in the order of the efforts."""

    components: tuple[Component, ...]
    efforts: tuple[Effort, ...]
    stiffnesses: tuple[str, ...]
    energies: tuple[EnergyKind, ...]
    is_couple: NDArray[np.bool_]

    def turned(self, direction: complex) -> Array:
        """Columns: the three components, in axes whose x points in that direction."""
        c, s = direction.real, direction.imag
        if self is BENDING:
            return np.array([[c, -s, 0.0], [s, c, 0.0], [0.0, 0.0, 1.0]])
        return np.array([[1.0, 0.0, 0.0], [0.0, c, -s], [0.0, s, c]])

    def carrier(self, point: complex) -> Array:
        """Takes a force and a couple at that point to their wrench."""
        x, y = point.real, point.imag
        if self is BENDING:
            return np.array([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [-y, x, 1.0]])
        return np.array([[1.0, 0.0, 0.0], [y, 1.0, 0.0], [-x, 0.0, 1.0]])


BENDING = Plane(
    IN_PLANE,
    ("normal", "shear", "moment"),
    ("EA", "GAs", "EI"),
    ("normal", "shear", "bending"),
    np.array([False, False, True]),
)
GRILLAGE = Plane(
    OUT_OF_PLANE,
    ("shear_z", "torsion", "moment_y"),
    ("GAs", "GJ", "EI"),
    ("shear", "torsion", "bending"),
    np.array([False, True, True]),
)


class Axis:
    """The line or the arc that a member follows, with its first node as origin."""

    def __init__(self, name: str, chord: complex, centre: complex | None) -> None:
        self.name, self.chord, self.centre = name, chord, centre
        self.quadrants: list[float] = []
        self.rule = _STRAIGHT_RULE if centre is None else _ARC_RULE
        if not (chord if centre is None else centre):
            raise error("stiffness.no_length", member=name)
        if centre is None:
            self.length = abs(chord)
            return
        radius = abs(centre)
        if abs(abs(chord - centre) - radius) > 1e-9 * radius:
            raise error("stiffness.off_circle", member=name)
        sweep = cmath.phase((centre - chord) / centre) % math.tau
        self.length = radius * (sweep if abs(chord) > SAME_PLACE * radius else math.tau)
        # A projected load has a kink wherever the tangent is level or plumb.
        first = -cmath.phase(-centre) % (math.pi / 2)
        marks = (radius * (first + quarter * math.pi / 2) for quarter in range(4))
        self.quadrants = [mark for mark in marks if mark < self.length]

    def trace(self, s: Array) -> tuple[Points, Points]:
        """The points and the unit tangents at those distances."""
        if self.centre is None:
            tangent = self.chord / self.length
            return s * tangent, np.full(s.shape, tangent)
        radius = abs(self.centre)
        spoke = -self.centre * np.exp(1j * s / radius)
        return self.centre + spoke, 1j * spoke / radius

    def frame(self, s: float) -> tuple[complex, complex]:
        point, tangent = self.trace(np.array(s))
        return complex(point), complex(tangent)

    def within(self, s: float) -> float:
        if not -SAME_PLACE <= s / self.length <= 1 + SAME_PLACE:
            raise error("stiffness.outside", member=self.name)
        return min(max(s, 0.0), self.length)

    def cuts(self, low: float, high: float, marks: list[float]) -> list[float]:
        """The ends of the smooth stretches between two distances."""
        gap, cuts = SAME_PLACE * self.length, [low]
        for mark in sorted(marks + self.quadrants):
            if cuts[-1] + gap < mark < high - gap:
                cuts.append(mark)
        return [*cuts, high]

    def gauss(self, low: Array, high: Array) -> tuple[Array, Array]:
        """Points and weights on each of those intervals, along a new last axis."""
        width = (high - low)[..., None]
        return low[..., None] + width * self.rule[0], width * self.rule[1]


class Element:
    """A member in one problem. Its three modes are the wrenches that its far node can apply.

    They are taken along the member's axes of symmetry, so that whatever an infinite stiffness
    forbids is forbidden mode by mode: such a mode has no flexibility, and is a constraint.
    """

    def __init__(
        self, member: Member, axis: Axis, plane: Plane, size: float, number: Number
    ) -> None:
        self.member, self.axis, self.plane = member, axis, plane
        stiffnesses = [getattr(member, name) for name in plane.stiffnesses]
        self.compliance = np.array([compliance(k, member.name, number) for k in stiffnesses])
        middle, tangent = axis.frame(axis.length / 2)
        if plane is GRILLAGE and axis.centre is not None:
            middle = axis.centre  # a force through the centre twists an arc without bending it
        lever = np.where(plane.is_couple, size, 1.0)
        self.modes = plane.carrier(middle) @ plane.turned(tangent) * lever
        self._samples: dict[tuple[float, ...], tuple[Array, Array, Array, Array]] = {}
        weights, _, _, efforts = self.sample(axis.cuts(0.0, axis.length, []))
        strained = np.abs(efforts).max(axis=0) > 1e-12 * lever[:, None]
        efforts = efforts * strained
        self.flexibility = np.einsum("p,e,pei,pej->ij", weights, self.compliance, efforts, efforts)

    def reader(self, s: Array) -> Array:
        """At each distance, the matrix from the wrench of all that lies beyond to the efforts."""
        point, tangent = self.axis.trace(s)
        matrix = np.zeros((*s.shape, 3, 3))
        tx, ty = tangent.real, tangent.imag
        if self.plane is BENDING:
            matrix[..., 0, 0], matrix[..., 0, 1] = tx, ty
            matrix[..., 1, 0], matrix[..., 1, 1] = ty, -tx
            matrix[..., 2, 0], matrix[..., 2, 1], matrix[..., 2, 2] = point.imag, -point.real, 1
        else:
            local = point * tangent.conj()
            matrix[..., 0, 0] = 1
            matrix[..., 1, 0], matrix[..., 1, 1], matrix[..., 1, 2] = -local.imag, tx, ty
            matrix[..., 2, 0], matrix[..., 2, 1], matrix[..., 2, 2] = local.real, -ty, tx
        return matrix

    def sample(self, cuts: list[float]) -> tuple[Array, Array, Array, Array]:
        """Gauss weights and distances over the member, the readers there, each mode's efforts."""
        key = tuple(cuts)
        if key not in self._samples:
            edges = np.array(cuts)
            s, weights = self.axis.gauss(edges[:-1], edges[1:])
            readers = self.reader(s.ravel())
            self._samples[key] = weights.ravel(), s.ravel(), readers, readers @ self.modes
        return self._samples[key]


def compliance(stiffness: Expr | None, owner: str, number: Number) -> float:
    """The inverse of a stiffness: zero where it is infinite."""
    if stiffness is None:
        return 0.0
    value = number(stiffness)
    if not value > 0:
        raise error("stiffness.not_positive", owner=owner)
    return 1 / value


@dataclass(frozen=True)
class _Strip:
    """A smooth stretch of a spread load, whose intensity at `s` is `offset + slope * s`."""

    load: SpreadLoad
    low: float
    high: float
    offset: float
    slope: float


class LoadedElement:
    """An element under its own loads, held by its first node alone."""

    def __init__(self, element: Element, loads: list[Load], number: Number) -> None:
        self.element, self.axis, self.plane = element, element.axis, element.plane
        self.imposed = np.zeros(3)
        self._points: list[tuple[float, Array]] = []
        self._strips: list[_Strip] = []
        for load in loads:
            if isinstance(load, PointLoad):
                acting = load_vector(load, self.plane, number)
                self._add_point(0.0 if load.at is None else number(load.at), acting)
            elif isinstance(load, SpreadLoad):
                self._add_spread(load, number)
            elif isinstance(load, ImposedStrain) and self.plane is BENDING:
                self.imposed += (number(load.strain), 0.0, number(load.curvature))
        marks = [at for at, _ in self._points]
        marks += [edge for strip in self._strips for edge in (strip.low, strip.high)]
        self.cuts = self.axis.cuts(0.0, self.axis.length, marks)
        self.weights, distances, readers, self.mode_efforts = element.sample(self.cuts)
        self.total = np.zeros(3)
        self.load_efforts = np.zeros((len(distances), 3))
        if self._points or self._strips:
            wrenches = self.beyond(np.append(distances, -self.axis.length))
            self.total = wrenches[-1]
            self.load_efforts = np.einsum("pei,pi->pe", readers, wrenches[:-1])

    def _add_point(self, at: float, acting: Array) -> None:
        at = self.axis.within(at)
        point, tangent = self.axis.frame(at)
        if self.element.member.bar and self.plane is GRILLAGE:
            twist = acting[1] * tangent.real + acting[2] * tangent.imag
            if abs(twist) > 1e-12 * np.abs(acting[1:]).max():
                raise error("stiffness.twisted_bar", member=self.axis.name)
        self._points.append((at, self.plane.carrier(point) @ acting))

    def _add_spread(self, load: SpreadLoad, number: Number) -> None:
        low = 0.0 if load.start is None else self.axis.within(number(load.start))
        high = self.axis.length if load.end is None else self.axis.within(number(load.end))
        gap = SAME_PLACE * self.axis.length
        if high < low - gap:
            raise error("stiffness.reversed_load", member=self.axis.name)
        if high - low > gap and (load.direction == "z") == (self.plane is GRILLAGE):
            first = number(load.first)
            slope = (number(load.last) - first) / (high - low)
            for start, end in pairwise(self.axis.cuts(low, high, [])):
                self._strips.append(_Strip(load, start, end, first - slope * low, slope))

    def beyond(self, s: Array) -> Array:
        """The wrench of the loads after each distance. One at the far end is always after."""
        wrench = np.zeros((*s.shape, 3))
        gap = SAME_PLACE * self.axis.length
        for at, acting in self._points:
            wrench += acting if at > self.axis.length - gap else (s < at - gap)[..., None] * acting
        for strip in self._strips:
            low = np.minimum(np.maximum(s, strip.low), strip.high)
            distances, weights = self.axis.gauss(low, np.array(strip.high))
            wrench += self._resultant(strip, distances, weights)
        return wrench

    def _resultant(self, strip: _Strip, distances: Array, weights: Array) -> Array:
        point, tangent = self.axis.trace(distances)
        size = weights * (strip.offset + strip.slope * distances)
        wrench = np.empty((*distances.shape[:-1], 3))
        if strip.load.direction == "z":
            lever = (size * point).sum(-1)
            wrench[..., 0], wrench[..., 1], wrench[..., 2] = size.sum(-1), lever.imag, -lever.real
            return wrench
        turn = 1 if strip.load.direction == "x" else 1j
        direction = turn * (tangent if strip.load.direction == "n" else np.ones(1))
        if strip.load.projected:
            size = size * np.abs((tangent.conj() * direction).imag)
        force = size * direction
        total = force.sum(-1)
        wrench[..., 0], wrench[..., 1] = total.real, total.imag
        wrench[..., 2] = (point.conj() * force).imag.sum(-1)
        return wrench

    def work_of_modes(self, strains: Array) -> Array:
        """How far the far node moves in each mode, given the strains at the Gauss points."""
        return np.einsum("p,pe,pei->i", self.weights, strains, self.mode_efforts)

    def efforts(self, s: Array, modes: Array) -> Array:
        wrench = self.beyond(s) + self.element.modes @ modes
        return np.einsum("...ei,...i->...e", self.element.reader(s), wrench)

    def deflections(self, s: Array, modes: Array, start: Array) -> Array:
        """Along local y: the rigid movement `start` of the first end, plus the strains up to s."""
        edges = np.array(self.cuts)
        reach = np.minimum(np.maximum(s[:, None], edges[:-1]), edges[1:])
        distances, weights = self.axis.gauss(edges[:-1], reach)
        strains = self.efforts(distances, modes) * self.element.compliance + self.imposed
        readers = self.element.reader(distances)
        movement = start + np.einsum("ncp,ncpe,ncpei->ni", weights, strains, readers)
        point, tangent = self.axis.trace(s)
        moved = movement[:, 0] + 1j * (movement[:, 1] + movement[:, 2] * point)
        return (moved * tangent.conj()).imag


def load_vector(load: PointLoad, plane: Plane, number: Number) -> Array:
    given = load.components
    return np.array([number(given[axis]) if axis in given else 0.0 for axis in plane.components])
