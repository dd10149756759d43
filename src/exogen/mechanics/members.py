"""One member: its internal forces from those at its start, their strains, and its movement."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Expr, S, cos, sin

from exogen.algebra.exact import expand, is_zero
from exogen.algebra.field import Arithmetic, Element
from exogen.algebra.signs import Signs
from exogen.mechanics.curves import CONSTANT, COSINE, LINEAR, NOTHING, SINE, Curve, Station
from exogen.mechanics.geometry import Arc, arc_of, chord, cuts, extent, member_length
from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import (
    Component,
    ImposedStrain,
    Load,
    Member,
    PointLoad,
    SpreadLoad,
    Structure,
)

Wrench = dict[Component, Element]
"""A force and a couple in global axes; at a section, what the part beyond it exerts."""
Efforts = dict[Effort, Curve]
STIFFNESS_OF: dict[Effort, str] = {
    "normal": "EA", "shear": "GAs", "moment": "EI",
    "torsion": "GJ", "shear_z": "GAs", "moment_y": "EI",
}  # fmt: skip


@dataclass(frozen=True)
class Layout:
    """A member's geometry and loads as formulas. The distance along it is `scale` times t."""

    member: Member
    length: Expr
    scale: Expr
    chord: tuple[Expr, Expr]
    arc: Arc | None
    cuts: tuple[Expr, ...]
    loads: tuple[Load, ...]

    @classmethod
    def of(cls, structure: Structure, member: Member, signs: Signs) -> "Layout":
        arc = arc_of(structure, member, signs) if member.centre else None
        length = arc.radius * arc.sweep if arc else member_length(structure, member, signs)
        loads = tuple(load for load in structure.loads if load.member == member.name)
        places = cuts(member, length, arc, loads, signs)
        return cls(
            member,
            length,
            arc.radius if arc else length,
            chord(structure, member),
            arc,
            places,
            loads,
        )

    @cached_property
    def stations(self) -> tuple[tuple[Expr, ...], ...]:
        """At each cut, t and, on an arc, its cosine and sine."""
        if self.arc is None:
            return tuple((cut / self.scale,) for cut in self.cuts)
        angles = [expand(cut / self.scale) for cut in self.cuts[:-1]]
        return *((t, cos(t), sin(t)) for t in angles), (self.arc.sweep, *self.arc.turn)

    def cut_at(self, position: Expr) -> int:
        if position in self.cuts:
            return self.cuts.index(position)
        return next(n for n, cut in enumerate(self.cuts) if is_zero(cut - position))

    def tangent(self, piece: int) -> tuple[Expr, Expr]:
        """A vector along the middle of a piece."""
        if self.arc is None:
            return self.chord
        angle = self.arc.first + (self.stations[piece][0] + self.stations[piece + 1][0]) / 2
        return -sin(angle), cos(angle)


@dataclass(frozen=True)
class Run:
    """A member's internal forces piece by piece, and the wrench at its far end."""

    pieces: Sequence[Efforts]
    end: Wrench


class MemberModel:
    def __init__(self, layout: Layout, field: Arithmetic, signs: Signs) -> None:
        self.layout, self.member, self.field = layout, layout.member, field
        self.stations = [Station(*map(field.of, station)) for station in layout.stations]
        self.scale = field.of(layout.scale)
        if layout.arc:
            c, s = map(field.of, layout.arc.toward_first)
            self._tx, self._ty = (
                Curve.of((COSINE, -s), (SINE, -c)),
                Curve.of((COSINE, c), (SINE, -s)),
            )
        else:
            self._tx, self._ty = (
                Curve.constant(field.reduce(field.of(side) / self.scale)) for side in layout.chord
            )
        self.compliance: dict[Effort, Element] = {
            effort: field.one / field.of(stiffness)
            for effort, name in STIFFNESS_OF.items()
            if (stiffness := getattr(self.member, name)) is not None
        }
        self.imposed: Efforts = {}
        self._jumps: list[list[tuple[Component, Element]]] = [[] for _ in self.stations]
        self._spread: list[dict[str, Curve]] = [{} for _ in self.stations[1:]]
        for load in layout.loads:
            self._place(load, signs)
        self.loaded = self._march({}, with_loads=True)
        self._units: dict[Effort, Run] = {}

    def _place(self, load: Load, signs: Signs) -> None:
        of = self.field.of
        if isinstance(load, PointLoad):
            jumps = self._jumps[self.layout.cut_at(load.at)]
            jumps += [(axis, of(size)) for axis, size in load.components.items()]
        elif isinstance(load, ImposedStrain):
            free: Efforts = {
                "normal": Curve.constant(of(load.strain)),
                "moment": Curve.constant(of(load.curvature)),
            }
            self.imposed = {
                effort: curve + self.imposed.get(effort, NOTHING) for effort, curve in free.items()
            }
        else:
            self._place_spread(load, signs)

    def _place_spread(self, load: SpreadLoad, signs: Signs) -> None:
        low, high = map(self.layout.cut_at, extent(load, self.layout.length))
        start, end = self.stations[low].t, self.stations[high].t
        first = self.field.of(load.first)
        slope = (self.field.of(load.last) - first) / (end - start)
        intensity = Curve.of((CONSTANT, first - slope * start), (LINEAR, slope))
        for piece in range(low, high):
            parts: dict[str, Curve] = {load.direction: intensity}
            if load.direction == "n":
                parts = {"x": -intensity * self._ty, "y": intensity * self._tx}
            elif load.projected and load.direction != "z":
                across = int(load.direction == "x")
                share = intensity * (self._tx, self._ty)[across]
                backward = signs.sign(self.layout.tangent(piece)[across]) < 0
                parts = {load.direction: -share if backward else share}
            for axis, curve in parts.items():
                self._spread[piece][axis] = self._spread[piece].get(axis, NOTHING) + curve

    def value(self, curve: Curve, station: int) -> Element:
        return curve.at(self.stations[station], self.field.zero)

    def _grown(self, start: Element, rate: Curve, piece: int) -> Curve:
        """What is `start` where a piece begins, and grows at `rate` per unit length."""
        if not rate:
            return Curve.constant(start)
        primitive = rate.scaled(self.scale).primitive()
        return (primitive + Curve.constant(start - self.value(primitive, piece))).reduced(
            self.field
        )

    def _march(self, start: Wrench, *, with_loads: bool) -> Run:
        """Equilibrium of a slice: dF/ds = -q and dM/ds = -t × F."""
        tx, ty, zero = self._tx, self._ty, self.field.zero
        wrench, pieces = dict(start), []
        count = len(self._spread) if with_loads else 1
        for piece in range(count + 1):
            for axis, size in self._jumps[piece] if with_loads else ():
                wrench[axis] = wrench.get(axis, zero) - size
            if piece == count:
                break
            spread = self._spread[piece] if with_loads else {}
            fx, fy, fz = (
                self._grown(wrench.get(axis, zero), -spread.get(axis, NOTHING), piece)
                for axis in _FORCES
            )
            mx = self._grown(wrench.get("rx", zero), -ty * fz, piece)
            my = self._grown(wrench.get("ry", zero), tx * fz, piece)
            mz = self._grown(wrench.get("rz", zero), ty * fx - tx * fy, piece)
            efforts: Efforts = {
                "normal": fx * tx + fy * ty, "shear": fx * ty - fy * tx, "moment": mz,
                "torsion": mx * tx + my * ty, "shear_z": fz, "moment_y": my * tx - mx * ty,
            }  # fmt: skip
            pieces.append(
                {name: curve.reduced(self.field) for name, curve in efforts.items() if curve}
            )
            wrench = {
                axis: self.field.reduce(self.value(curve, piece + 1 if with_loads else -1))
                for axis, curve in zip(_AXES, (fx, fy, fz, mx, my, mz), strict=True)
                if curve
            }
        return Run(pieces, wrench)

    def wrench_of(self, effort: Effort, station: int = 0) -> Wrench:
        """The wrench in which this effort is 1 and the others are 0."""
        c, s, one = self.value(self._tx, station), self.value(self._ty, station), self.field.one
        wrenches: dict[Effort, Wrench] = {
            "normal": {"x": c, "y": s}, "shear": {"x": s, "y": -c}, "moment": {"rz": one},
            "torsion": {"rx": c, "ry": s}, "shear_z": {"z": one}, "moment_y": {"rx": -s, "ry": c},
        }  # fmt: skip
        return {axis: size for axis, size in wrenches[effort].items() if size}

    def unit(self, effort: Effort) -> Run:
        """The unloaded member, as one piece, under a unit effort at its start."""
        if effort not in self._units:
            self._units[effort] = self._march(self.wrench_of(effort), with_loads=False)
        return self._units[effort]

    def efforts(self, at_start: Mapping[Effort, Element], *, with_loads: bool) -> list[Efforts]:
        pieces = [dict(piece) if with_loads else {} for piece in self.loaded.pieces]
        for cause, size in at_start.items():
            for effort, curve in self.unit(cause).pieces[0].items():
                scaled = curve.scaled(size)
                for piece in pieces:
                    piece[effort] = piece.get(effort, NOTHING) + scaled
        return pieces

    def strains(self, efforts: Efforts) -> Efforts:
        """Elastic and imposed, each under the name of the effort that works through it."""
        strains = dict(self.imposed)
        for effort, compliance in self.compliance.items():
            strains[effort] = strains.get(effort, NOTHING) + efforts.get(effort, NOTHING).scaled(
                compliance
            )
        return strains

    def work(
        self, left: Sequence[Efforts], right: Sequence[Efforts], weights: Mapping[Effort, Element]
    ) -> Element:
        """The integral of Σ weight·left·right over the member; a single piece stands for all."""
        count = max(len(left), len(right))
        bounds = pairwise(range(count + 1)) if count > 1 else [(0, -1)]
        total = self.field.zero
        for low, high in bounds:
            first, second = left[low % len(left)], right[low % len(right)]
            for effort, weight in weights.items():
                if effort in first and effort in second:
                    primitive = (first[effort] * second[effort]).primitive()
                    total += (self.value(primitive, high) - self.value(primitive, low)) * weight
        return self.field.reduce(total * self.scale) if total else total

    def movement(self, start: Wrench, pieces: Sequence[Efforts]) -> list[dict[Component, Curve]]:
        """Displacements and rotations along the member: du/ds = strain + rotation × tangent."""
        tx, ty, zero = self._tx, self._ty, self.field.zero
        moved = []
        for piece, efforts in enumerate(pieces):
            strains = self.strains(efforts)
            stretch, slip, bend, twist, slip_z, bend_y = (
                strains.get(name, NOTHING) for name in STIFFNESS_OF
            )
            rx = self._grown(start.get("rx", zero), twist * tx - bend_y * ty, piece)
            ry = self._grown(start.get("ry", zero), twist * ty + bend_y * tx, piece)
            rz = self._grown(start.get("rz", zero), bend, piece)
            rates = (
                stretch * tx - (rz - slip) * ty,
                stretch * ty + (rz - slip) * tx,
                slip_z + rx * ty - ry * tx,
            )
            shifts = [
                self._grown(start.get(axis, zero), rate, piece)
                for axis, rate in zip(_FORCES, rates, strict=True)
            ]
            moved.append(dict(zip(_AXES, (*shifts, rx, ry, rz), strict=True)))
            start = {axis: self.value(curve, piece + 1) for axis, curve in moved[-1].items()}
        return moved

    def across(self, moved: Mapping[Component, Curve]) -> Curve:
        """The part of a displacement that lies along local y."""
        return moved["y"] * self._tx - moved["x"] * self._ty

    def formula(self, curve: Curve, distance: Expr) -> Expr:
        return curve.expression(self.field, distance, self.layout.scale) if curve else S.Zero


_FORCES: tuple[Component, ...] = ("x", "y", "z")
_AXES: tuple[Component, ...] = (*_FORCES, "rx", "ry", "rz")
