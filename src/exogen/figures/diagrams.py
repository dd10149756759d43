"""Diagrams of N, T, M or torsion with their key values, and the sketches of Mohr's tables."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Expr

from exogen.algebra.evaluation import evaluate
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values
from exogen.document.scene import Scene
from exogen.figures.canvas import (
    BOLD,
    DOWN,
    INK,
    NORMAL,
    RIGHT,
    SMALL,
    THIN,
    UP,
    Canvas,
    Layer,
    Spot,
    around,
)
from exogen.figures.captions import UNITS, Kind, is_in_numbers, with_unit
from exogen.figures.curves import equal_steps, refined
from exogen.figures.layout import COMPACT, Layout
from exogen.figures.members import along_member, draw_members, name_nodes, stroke_member
from exogen.figures.obstacles import unit
from exogen.figures.plots import Sampled, sample
from exogen.figures.proportions import Proportions, measure_unloaded
from exogen.figures.shading import SIGN_COLOURS, shade
from exogen.mechanics.forces import Forces
from exogen.mechanics.quantities import OUT_OF_PLANE_EFFORTS, Effort
from exogen.mechanics.structure import Structure

_SIGNS = {1: r"\oplus", -1: r"\ominus"}
_KINDS: dict[tuple[bool, str | None], Kind] = {
    (False, None): "force",
    (True, None): "couple",
    (False, "force"): "number",
    (True, "force"): "length",
    (False, "couple"): "per_length",
    (True, "couple"): "number",
}
"""What an effort is measured in: by whether it is a moment, and by the unit load that causes it."""


class _Value(NamedTuple):
    share: float
    ordinate: float
    latex: str


class _Curve(NamedTuple):
    """A piece: its limits as fractions of the member, and its ordinates, from -1 to 1."""

    member: str
    low: float
    high: float
    ordinates: tuple[float, ...]
    values: tuple[_Value, ...]


def diagram(
    forces: Forces,
    structure: Structure,
    values: Values,
    printer: Printer,
    effort: Effort,
    *,
    title: str = "",
    sign: int = 1,
    per: Literal["force", "couple"] | None = None,
    marks: Sequence[tuple[str, Expr, str]] = (),
) -> Scene:
    """Moments are drawn on the side of the stretched fibre; a bar's N is written on the bar.

    Values are formulas if all are short, else numbers, whose unit is per unit load if `per` says
    so. Each of the `marks` is an ordinate to draw and name: its member, distance and label.
    """
    bare, proportions = measure_unloaded(structure, values)
    pieces = {
        member.name: [
            sample(piece.efforts[effort], piece.start, piece.end, sign, values, printer)
            for piece in forces.pieces(member.name)
        ]
        for member in structure.members
    }
    every = [piece for row in pieces.values() for piece in row]
    largest = max(abs(v) for p in every for v in (*p.ordinates, *(top.value for top in p.peaks)))
    in_numbers = (
        any(None in piece.formulas.written for piece in every)
        or sum(len(piece.peaks) for piece in every if piece.formulas.peak is None) > 2
        or is_in_numbers(structure)
    )
    size, unit_latex = UNITS[_KINDS[effort in ("moment", "moment_y", "torsion"), per]]
    if size > 1 and largest < size:
        size, unit_latex = 1.0, unit_latex.replace("kN", "N")
    unit_in_title = bool(title and in_numbers and unit_latex)

    def write(value: float, formula: str | None) -> str:
        if formula is not None and not in_numbers:
            return formula
        return with_unit(printer.number(value / size), "" if unit_in_title else unit_latex)

    curves = tuple(
        _curve(member, piece, row[-1].high, largest or 1.0, write)
        for member, row in pieces.items()
        for piece in row
        if piece.high > piece.low
    )
    placed = tuple(
        (member, round(evaluate(at, values) / pieces[member][-1].high, 3), latex)
        for member, at, latex in marks
    )
    title = rf"{title}\ ({unit_latex})" if unit_in_title else title
    oblique = structure.loaded_out_of_plane or effort in OUT_OF_PLANE_EFFORTS
    return _diagram(bare, proportions, effort, oblique, curves, placed, title)


def _curve(
    member: str,
    piece: Sampled,
    length: float,
    largest: float,
    write: Callable[[float, str | None], str],
) -> _Curve:
    # A fiftieth of the tallest ordinate cannot be seen, and lets many students share a figure.
    grain = 50 if len(piece.ordinates) < 4 else 500

    def scaled(value: float) -> float:
        share = value / largest
        if abs(share) < 1e-9:
            return 0.0
        return (round(share * grain) or (1 if share > 0 else -1)) / grain

    formulas, (first, *_, last) = piece.formulas, piece.ordinates
    found = [(0.0, first, formulas.written[0]), (1.0, last, formulas.written[1])]
    for share, value in piece.peaks:
        has_formula = formulas.degree == 2 or abs(share - 0.5) < 1e-3
        found.append((round(share * 50) / 50, value, formulas.peak if has_formula else None))
    values = [_Value(at, scaled(v), write(v, latex)) for at, v, latex in found if scaled(v)]
    low, high = round(piece.low / length, 4), round(piece.high / length, 4)
    return _Curve(member, low, high, tuple(map(scaled, piece.ordinates)), tuple(values))


class _Plotter:
    def __init__(self, layout: Layout, effort: Effort) -> None:
        self.layout, self.effort = layout, effort
        beam = all(abs(point.imag - layout.middle.imag) < 0.01 for point in layout.nodes.values())
        self.height = 0.85 if beam else 0.65
        self._written: list[tuple[complex, str]] = []

    def way(self, member: str, fraction: float) -> complex:
        """The ordinate of the largest positive value."""
        if self.effort in OUT_OF_PLANE_EFFORTS:
            return UP * self.height
        across = self.layout.across(member, fraction)
        if self.effort == "moment":
            return -across * self.height
        # N and T do not depend on which way a member is named: on a beam, positive is up.
        straight = self.layout.tracks[member].centre is None
        return (UP if straight and across.imag < -0.999 else across) * self.height

    def top(self, member: str, fraction: float, ordinate: float) -> complex:
        return self.layout.point(member, fraction) + self.way(member, fraction) * ordinate

    def fill(self, curve: _Curve) -> None:
        layout, member = self.layout, curve.member
        track = layout.tracks[member]
        length = layout.page_length(member) * (curve.high - curve.low)
        least = 1 if len(curve.ordinates) == 2 else min(max(6, round(length * 5)), 16)
        fractions = track.fractions((curve.low, curve.high), least)
        feet = [layout.point(member, fraction) for fraction in fractions]
        ways = [self.way(member, fraction) for fraction in fractions]
        ordinates = [round(y, 6) for y in refined(curve.ordinates, len(fractions) - 1)]
        for sign, area, spots in shade(layout.canvas, feet, ways, ordinates, track.centre is None):
            if area > 0.15:
                layout.canvas.label(_SIGNS[sign], spots, SIGN_COLOURS[sign], SMALL, optional=True)

    def write_level(self, run: Sequence[_Curve]) -> None:
        """One label for pieces in a row that have the same constant value."""
        value = run[0].values[0]
        spots = [
            self._over(curve.member, curve.low + (curve.high - curve.low) * share, value.ordinate)
            for share in (0.5, 0.3, 0.7, 0.12, 0.88)
            for curve in run
        ]
        self.layout.canvas.label(value.latex, spots, size=SMALL)
        self._written += [
            (self.top(curve.member, end, value.ordinate), value.latex)
            for curve in run
            for end in (curve.low, curve.high)
        ]

    def _over(self, member: str, fraction: float, ordinate: float) -> Spot:
        return self.top(member, fraction, ordinate), unit(self.way(member, fraction) * ordinate)

    def write(self, curve: _Curve, value: _Value) -> None:
        fraction = curve.low + (curve.high - curve.low) * value.share
        top, out = self._over(curve.member, fraction, value.ordinate)
        # A moment that goes round a corner is written once if its two ordinates are close.
        near = 0.6 if self.effort == "moment" and value.share in (0, 1) else 0.05
        if any(abs(top - at) < near and latex == value.latex for at, latex in self._written):
            return
        self._written.append((top, value.latex))
        if 0 < value.share < 1:
            self.layout.canvas.line((self.layout.point(curve.member, fraction), top), THIN)
        inward = self.layout.along(curve.member, fraction) * (1 if value.share < 0.5 else -1)
        spots = [
            (top, out),
            (top + inward * 0.3, out),
            (top, unit(out - inward)),
            *around(top, out),
        ]
        self.layout.canvas.label(value.latex, spots, size=SMALL)

    def mark(self, curves: Sequence[_Curve], member: str, fraction: float, latex: str) -> None:
        curve = next(c for c in curves if c.member == member and c.high >= min(fraction, 1.0))
        share = max((fraction - curve.low) / (curve.high - curve.low), 0.0)
        ordinate = refined(curve.ordinates, 40)[round(share * 40)]
        foot, (top, out) = (
            self.layout.point(member, fraction),
            self._over(member, fraction, ordinate),
        )
        self.layout.canvas.line((foot, top), NORMAL, dashed=True)
        middle = (foot + top) / 2
        spots = [(foot, -out), (middle, out * 1j), (middle, out * -1j), *around(top, out)]
        self.layout.canvas.label(latex, spots, size=SMALL)

    def write_on_bar(self, curve: _Curve) -> None:
        member = self.layout.structure.member(curve.member)
        value = curve.values[0] if curve.values else _Value(0, 0, "0")
        colour = SIGN_COLOURS[1 if value.ordinate > 0 else -1] if value.ordinate else INK
        stroke_member(self.layout, member, self.layout.path(curve.member), colour)
        self.layout.canvas.label(
            value.latex, along_member(self.layout, curve.member), colour, SMALL
        )

    def runs(self, level: Sequence[_Curve]) -> list[list[_Curve]]:
        runs = [[curve] for curve in level[:1]]
        for before, after in pairwise(level):
            ends = [
                [self.top(c.member, end, c.ordinates[0]) for end in (c.low, c.high)]
                for c in (before, after)
            ]
            touching = any(abs(one - other) < 0.02 for one in ends[0] for other in ends[1])
            if touching and before.values[0].latex == after.values[0].latex:
                runs[-1].append(after)
            else:
                runs.append([after])
        return runs


def _is_level(curve: _Curve) -> bool:
    labels = [value.latex for value in curve.values]
    return len(set(curve.ordinates)) == 1 and len(labels) != 1 and len(set(labels)) < 2


@lru_cache(maxsize=4096)
def _diagram(
    structure: Structure,
    proportions: Proportions,
    effort: Effort,
    oblique: bool,
    curves: tuple[_Curve, ...],
    marks: tuple[tuple[str, float, str], ...],
    title: str,
) -> Scene:
    layout = Layout(structure, proportions, COMPACT, oblique)
    plotter, canvas = _Plotter(layout, effort), layout.canvas
    names = [curve.member for curve in curves]
    on_bars = [
        curve
        for curve in curves
        if effort == "normal"
        and structure.member(curve.member).bar
        and names.count(curve.member) == 1
        and _is_level(curve)
    ]
    draw_members(layout, but=[curve.member for curve in on_bars])
    for curve in on_bars:
        plotter.write_on_bar(curve)
    drawn = [curve for curve in curves if curve not in on_bars and any(curve.ordinates)]
    for curve in drawn:
        plotter.fill(curve)
    for run in plotter.runs([curve for curve in drawn if _is_level(curve)]):
        plotter.write_level(run)
    for curve in drawn:
        for value in curve.values:
            plotter.write(curve, value)
    for mark in marks:
        plotter.mark(curves, *mark)
    name_nodes(layout, SMALL)
    if not drawn and not on_bars:
        title = f"{title} = 0" if title else "0"
    canvas.settle()
    left, _, right, top = canvas.obstacles.extent()
    canvas.label(title, [(complex((left + right) / 2, top + 0.3), UP)])
    return canvas.scene()


def shape_sketch(ordinates: Sequence[float], labels: Sequence[str] = ()) -> Scene:
    """The polynomial through ordinates at equal steps, each of which may have a label."""
    largest = max(map(abs, ordinates)) or 1.0
    shape = tuple(round(value / largest * 20) / 20 for value in ordinates)
    return _sketch(shape, tuple(labels))


@lru_cache(maxsize=1024)
def _sketch(ordinates: tuple[float, ...], labels: tuple[str, ...]) -> Scene:
    canvas, width = Canvas(), 1.5
    height = 0.45 / max(max(*ordinates, 0) - min(*ordinates, 0), 1)
    steps = 1 if len(ordinates) == 2 else 10
    feet = [complex(at) for at in equal_steps(0, width, steps)]
    shade(canvas, feet, [UP * height] * len(feet), refined(ordinates, steps), straight=True)
    canvas.line((0j, complex(width)), BOLD, layer=Layer.MEMBERS)
    places = equal_steps(0, width, len(ordinates) - 1)
    for at, ordinate, latex in zip(places, ordinates, labels, strict=False):
        top, out = complex(at, ordinate * height), UP if ordinate >= 0 else DOWN
        beyond = [(complex(at, top.imag / 2), RIGHT if at else -RIGHT)] if at in (0, width) else []
        canvas.label(latex, [*beyond, *around(top, out)], size=SMALL)
    return canvas.scene()
