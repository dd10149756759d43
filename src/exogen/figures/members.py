"""The members, their hinges, and the names and stiffnesses written beside them."""

from collections.abc import Collection

from sympy import Expr

from exogen.algebra.printing import Printer
from exogen.figures.canvas import (
    BOLD,
    GREY,
    INK,
    NORMAL,
    SMALL,
    THICK,
    UP,
    Layer,
    Spot,
    around,
)
from exogen.figures.captions import inline, node_latex
from exogen.figures.layout import Layout
from exogen.figures.obstacles import dot, unit
from exogen.figures.strokes import small_circle
from exogen.mechanics.structure import Member

HINGE = 0.07
_CORNERS = tuple(unit(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j))


def stroke_member(layout: Layout, member: Member, points: list[complex], colour: str = INK) -> None:
    layout.canvas.line(points, BOLD if member.bar else THICK, colour, layer=Layer.MEMBERS)


def draw_members(layout: Layout, but: Collection[str] = ()) -> None:
    for member in layout.members:
        if member.name not in but:
            stroke_member(layout, member, layout.path(member.name))
    for node in layout.nodes:
        _draw_joint(layout, node)


def draw_ghost(layout: Layout) -> None:
    """The structure at rest, under its deflected shape."""
    for member in layout.members:
        layout.canvas.line(layout.path(member.name), NORMAL, GREY, dashed=True)


def is_hinge(layout: Layout, node: str) -> bool:
    structure = layout.structure
    return all(structure.is_pinned(member, node) for member in structure.members_at(node))


def inward(layout: Layout, member: Member, at_end: bool) -> complex:
    """The direction in which a member leaves one of its ends."""
    return -layout.along(member.name, 1) if at_end else layout.along(member.name, 0)


def _draw_joint(layout: Layout, node: str) -> None:
    structure, point = layout.structure, layout.nodes[node]
    meeting = structure.members_at(node)
    pinned = [member for member in meeting if structure.is_pinned(member, node)]
    support = structure.support(node)
    turning_held = support is not None and "rz" in support.restraints
    # Where one beam alone is not pinned, the whole joint is a hinge all the same.
    if pinned and len(pinned) >= len(meeting) - (not turning_held):
        small_circle(layout.canvas, point, HINGE)
        return
    ways = [inward(layout, member, member.end == node) for member in meeting]
    for member, way in zip(meeting, ways, strict=True):
        if member in pinned and member.name in layout.spans:
            small_circle(layout.canvas, point + way * (HINGE + 0.03), HINGE)
    if len(ways) == 2 and dot(*ways) < -0.99:
        tick = ways[0] * 0.07j
        layout.canvas.line((point - tick, point + tick), layer=Layer.MEMBERS)


def name_nodes(layout: Layout, size: float = 9.0) -> None:
    for node, point in layout.nodes.items():
        outward = unit(point - layout.middle + 0.01j)
        taken = layout.taken(point)
        # Away from all that leaves the node, and for choice on the outside of the structure.
        ways = sorted(
            (UP, -UP, -1 + 0j, 1 + 0j, *_CORNERS),
            key=lambda way: (
                max([dot(way, other) for other, _ in taken] + [0.2]) - 0.1 * dot(way, outward)
            ),
        )
        gap = HINGE if is_hinge(layout, node) else 0.02
        spots = [(point + way * gap, way) for way in ways] + around(point, ways[0], 0.1)[3:]
        layout.canvas.label(node_latex(node), spots, size=size)


def along_member(layout: Layout, member: str, outside: bool = True) -> list[Spot]:
    """Spots beside a member, from its middle outward."""
    low, high = layout.spans[member]
    middle = (low + high) / 2
    off = dot(layout.across(member, middle), layout.point(member, middle) - layout.middle + 0.01j)
    first = 1 if (off >= 0) == outside else -1
    spots = []
    for shares in ((0.5, 0.38, 0.62), (0.27, 0.73)):
        for side in (first, -first):
            for share in shares:
                fraction = low + (high - low) * share
                normal = layout.along(member, fraction) * 1j * side
                spots.append((layout.point(member, fraction), normal))
    return spots


def _stiffnesses(layout: Layout, member: Member) -> tuple[str, ...]:
    """Those that can matter, the main one first."""
    if member.bar:
        return ("EA",)
    return ("EI", "EA", "GAs", "GJ") if layout.oblique else ("EI", "EA", "GAs")


def name_stiffnesses(layout: Layout, printer: Printer) -> None:
    """Only those that are not the same for all; a member that lacks the main one is rigid."""
    found: dict[str, set[Expr | None]] = {}
    for member in layout.members:
        for kind in _stiffnesses(layout, member):
            found.setdefault(kind, set()).add(getattr(member, kind))
    mixed = len({member.bar for member in layout.members}) > 1
    for member in layout.members:
        kinds, written = _stiffnesses(layout, member), []
        for kind in kinds:
            stiffness = getattr(member, kind)
            if len(found[kind]) > 1 or (mixed and kind == kinds[0]):
                if stiffness is not None:
                    written.append(inline(stiffness, printer))
                elif kind == kinds[0]:
                    written.append(rf"{kind} = \infty")
        spots = along_member(layout, member.name, outside=False)
        layout.canvas.label(r",\ ".join(written), spots, size=SMALL)
