"""Figures of a part cut out of a structure: one side of a section, or one joint."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from sympy import Expr

from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values
from exogen.document.scene import Scene
from exogen.figures.canvas import ACCENT
from exogen.figures.captions import Captions
from exogen.figures.dimensions import draw_dimensions
from exogen.figures.layout import MEDIUM, Layout, Size, Span, fraction_of, tracks_of
from exogen.figures.loading import Reactions, draw_actions
from exogen.figures.members import along_member, draw_members, inward, name_nodes
from exogen.figures.obstacles import unit
from exogen.figures.proportions import Proportions, measure
from exogen.figures.releases import draw_efforts
from exogen.figures.strokes import angle_mark, arrow, arrow_spots, dimension_beside, guide
from exogen.mechanics.quantities import OUT_OF_PLANE_EFFORTS, Effort
from exogen.mechanics.structure import Component, Member, PointLoad, Structure

_PART = Size(3.6, 2.4, 1.5, 1.9, 3.0)
_CUT_AT = 0.7
"""How much of the cut piece is kept."""
_STUB = 0.4
_JOINT = Size(_STUB / 2, _STUB, _STUB, _STUB, 1e3)
"""Leaves a stub of each bar."""


@dataclass(frozen=True)
class _Cut:
    member: str
    start: Expr
    end: Expr
    keeps_start: bool
    efforts: tuple[tuple[Effort, str], ...]
    abscissa: str
    reactions: Reactions
    shear_sign: int


def cut_figure(
    structure: Structure,
    values: Values,
    printer: Printer,
    member: str,
    start: Expr,
    end: Expr,
    *,
    keep: Literal["start", "end"],
    efforts: Mapping[Effort, str],
    abscissa: str = "x",
    reactions: Mapping[tuple[str, Component], str] | None = None,
    shear_sign: int = 1,
) -> Scene:
    """The part on the side of the member's `keep` node, cut between two of its distances.

    It carries its loads, its named reactions and positive efforts on the face. The abscissa, an
    angle on an arc, runs from that node to the section.
    """
    named = tuple((reactions or {}).items())
    cut = _Cut(
        member, start, end, keep == "start", tuple(efforts.items()), abscissa, named, shear_sign
    )
    return _cut(structure, measure(structure, values, (start, end)), printer, cut)


def _members_behind(structure: Structure, cut: Member, node: str) -> list[str]:
    """Those that can be reached from a node without going along the cut member."""
    reached, members = [node], []
    for here in reached:
        for member in structure.members_at(here):
            if member is not cut and member.name not in members:
                members.append(member.name)
                reached += [end for end in (member.start, member.end) if end not in reached]
    return members


@lru_cache(maxsize=2048)
def _cut(structure: Structure, proportions: Proportions, printer: Printer, cut: _Cut) -> Scene:
    member, lengths = structure.member(cut.member), dict(proportions.lengths)
    track = tracks_of(structure, lengths)[cut.member]
    low, high = (fraction_of(track, lengths[at]) for at in (cut.start, cut.end))
    behind = _members_behind(structure, member, member.start if cut.keeps_start else member.end)
    # One cut does not open a loop: all the rest is then drawn, and the efforts need a wider gap.
    beyond = structure.members_at(member.end if cut.keeps_start else member.start)
    in_loop = any(other.name in behind for other in beyond)
    kept = 0.45 if in_loop else _CUT_AT
    section = low + (high - low) * (kept if cut.keeps_start else 1 - kept)
    spans: dict[str, Span] = dict.fromkeys(behind, (0.0, 1.0))
    spans[cut.member] = (0.0, section) if cut.keeps_start else (section, 1.0)
    oblique = structure.loaded_out_of_plane or any(
        effort in OUT_OF_PLANE_EFFORTS for effort, _ in cut.efforts
    )
    layout = Layout(structure, proportions, MEDIUM if in_loop else _PART, oblique, spans)
    captions = Captions(structure, printer)
    draw_members(layout)
    facing = 1 if cut.keeps_start else -1
    draw_efforts(layout, cut.member, section, facing, dict(cut.efforts), cut.shear_sign)
    draw_actions(layout, captions, cut.reactions, bare=[node for (node, _), _ in cut.reactions])
    name_nodes(layout)
    _draw_abscissa(layout, cut, section)
    draw_dimensions(layout, captions)
    return layout.canvas.scene()


def _draw_abscissa(layout: Layout, cut: _Cut, section: float) -> None:
    origin = layout.point(cut.member, 0 if cut.keeps_start else 1)
    face = layout.point(cut.member, section)
    if layout.tracks[cut.member].centre is None:
        normal = layout.across(cut.member, 0)
        normal *= -1 if normal.imag - 0.01 * normal.real > 0 else 1
        offsets = [normal * off for off in (0.6, -0.6, 1.15, -1.15, 1.6)]
        dimension_beside(layout.canvas, origin, face, cut.abscissa, offsets)
        return
    vertex = layout.centre(cut.member)
    if vertex is None:
        layout.canvas.label(cut.abscissa, along_member(layout, cut.member, outside=False))
        return
    guide(layout.canvas, vertex, face)
    sweep = cmath.phase((face - vertex) / (origin - vertex)) % math.tau
    sweep -= 0 if cut.keeps_start else math.tau
    angle_mark(layout.canvas, vertex, unit(origin - vertex), sweep, cut.abscissa, 0.45)


def joint_figure(
    structure: Structure,
    values: Values,
    printer: Printer,
    node: str,
    bars: Mapping[str, str],
    reactions: Mapping[Component, str] | None = None,
) -> Scene:
    """A joint under its loads and reactions, each bar pulling on it."""
    alone = _loaded_at(structure, node)
    named = tuple(((node, axis), latex) for axis, latex in (reactions or {}).items())
    return _joint(alone, measure(alone, values), printer, node, tuple(bars.items()), named)


@lru_cache(maxsize=2048)
def _loaded_at(structure: Structure, node: str) -> Structure:
    """Only the joint's own bars and loads, so that its figure depends on nothing else."""
    members = structure.members_at(node)
    ends = {end for member in members for end in (member.start, member.end)}
    return Structure(
        tuple(other for other in structure.nodes if other.name in ends),
        members,
        tuple(support for support in structure.supports if support.node == node),
        tuple(p for p in structure.loads if isinstance(p, PointLoad) and p.node == node),
        structure.hinges,
    )


@lru_cache(maxsize=2048)
def _joint(
    structure: Structure,
    proportions: Proportions,
    printer: Printer,
    node: str,
    bars: tuple[tuple[str, str], ...],
    reactions: Reactions,
) -> Scene:
    tracks = tracks_of(structure, dict(proportions.lengths))
    share = 0.5 * min(track.length for track in tracks.values())
    spans = {}
    for member in structure.members:
        stub = share / tracks[member.name].length
        spans[member.name] = (0.0, stub) if member.start == node else (1 - stub, 1.0)
    layout = Layout(structure, proportions, _JOINT, spans=spans)
    draw_members(layout)
    point = layout.nodes[node]
    for name, latex in bars:
        member = structure.member(name)
        way = inward(layout, member, member.end == node)
        tail, tip = point + way * _STUB, point + way * (_STUB + 0.7)
        arrow(layout.canvas, tail, tip, ACCENT)
        layout.canvas.label(latex, arrow_spots(tail, tip), ACCENT)
    draw_actions(layout, Captions(structure, printer), reactions, bare=[node])
    name_nodes(layout)
    return layout.canvas.scene()
