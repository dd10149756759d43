"""The cuts and hinges that release a structure from within, and the efforts on a section."""

from collections.abc import Mapping

from exogen.figures.canvas import ACCENT, NORMAL, Layer
from exogen.figures.layout import Layout
from exogen.figures.members import HINGE, along_member, inward, stroke_member
from exogen.figures.strokes import arrow, arrow_spots, curved_arrow, small_circle
from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import Member

Released = Mapping[Effort, str | None]
"""The efforts that a section no longer carries, each with its label if its arrows are drawn."""


def draw_face(layout: Layout, point: complex, along: complex) -> None:
    layout.canvas.line((point - along * 0.12j, point + along * 0.12j), NORMAL, layer=Layer.MEMBERS)


def draw_efforts(
    layout: Layout,
    member: str,
    fraction: float,
    facing: int,
    efforts: Mapping[Effort, str],
    shear_sign: int = 1,
    size: float = 1.0,
) -> None:
    """Positive efforts on a face that looks along the member's x (`facing` 1) or against it."""
    canvas, point = layout.canvas, layout.point(member, fraction)
    out, across = layout.along(member, fraction) * facing, layout.across(member, fraction) * facing
    up = layout.axis("z") * facing
    draw_face(layout, point, out)
    off = point + out * 0.12
    behind_normal = 0.95 * size * ("normal" in efforts)
    arrows: dict[Effort, tuple[complex, complex]] = {
        "normal": (off, out),
        "shear": (off, -across * shear_sign),
        "shear_z": (off, up),
        "torsion": (off + out * behind_normal, out),
        "moment_y": (off, across),
        "moment": (off + up * 0.95 * size * ("shear_z" in efforts), up),
    }
    for effort, latex in efforts.items():
        if effort == "moment" and not layout.oblique:
            spots = curved_arrow(canvas, point, out, facing, ACCENT, 0.46 * size**0.5, 2.0)
            canvas.label(latex, spots[3:] + spots[1:3], ACCENT)
            continue
        tail, way = arrows[effort]
        if effort == "shear" and not layout.oblique:
            tail -= way * 0.1
        tip = tail + way * 0.85 * size
        arrow(canvas, tail, tip, ACCENT, double=not effort.startswith(("normal", "shear")))
        canvas.label(latex, arrow_spots(tail, tip), ACCENT)


def _cut_bar(layout: Layout, member: Member, latex: str | None) -> None:
    """Cut short of its middle, where two diagonals cross; tension pulls each half to the cut."""
    name = member.name
    half = min(0.06 / layout.page_length(name), 0.1)
    for span in ((0.0, 0.36 - half), (0.36 + half, 1.0)):
        stroke_member(layout, member, layout.path(name, span))
    along, middle = layout.along(name, 0.36), layout.point(name, 0.36)
    for fraction in (0.36 - half, 0.36 + half):
        draw_face(layout, layout.point(name, fraction), along)
    if latex is not None:
        side = along_member(layout, name)[0][1]
        beside = middle + side * 0.22
        for way in (along, -along):
            arrow(layout.canvas, beside - way * 0.55, beside - way * 0.06, ACCENT)
        spots = [(beside + along * shift + side * 0.04, side) for shift in (0, -0.3, 0.3)]
        layout.canvas.label(latex, [*spots, (middle - side * 0.12, -side)], ACCENT)


def _hinge(layout: Layout, member: Member, at_end: bool, latex: str | None) -> None:
    """A hinge at the member's end, with a couple on each side of it."""
    node = member.end if at_end else member.start
    canvas, point, way = layout.canvas, layout.nodes[node], inward(layout, member, at_end)
    others = [other for other in layout.structure.members_at(node) if other is not member]
    if len(others) > 1:
        point += way * (HINGE + 0.05)
    small_circle(canvas, point, HINGE)
    if latex is not None:
        turn = 1 if at_end else -1
        opposite = inward(layout, others[0], others[0].end == node) if len(others) == 1 else -way
        spots = curved_arrow(canvas, point + way * 0.24, way, turn, ACCENT, 0.3, 2.4)
        spots += curved_arrow(canvas, point + opposite * 0.24, opposite, -turn, ACCENT, 0.3, 2.4)
        canvas.label(latex, [spots[i] for i in (3, 4, 8, 9, 1, 2, 6, 7)], ACCENT)


def _open(
    layout: Layout, member: Member, at_end: bool, released: Released, shear_sign: int
) -> tuple[float, float]:
    """A section drawn apart, with the efforts on both faces; returns the gap."""
    named = {effort: latex for effort, latex in released.items() if latex is not None}
    length = layout.page_length(member.name)
    support = layout.structure.support(member.end if at_end else member.start)
    # A support that stands sideways, or on an arc, may lie along the member and hide a bare gap.
    hidden = support is not None and (support.angle != 0 or member.centre is not None)
    stub = min(0.85 / length, 0.25) if hidden and not named else min(0.25 / length, 0.1)
    width = min((1.55 if named else 0.24) / length, 0.62)
    low, high = (1 - stub - width, 1 - stub) if at_end else (stub, stub + width)
    size = min(0.68, width * length / 2.25) if named else 1.0
    blank = dict.fromkeys(named, "")
    for fraction, facing in ((low, 1), (high, -1)):
        labels = named if (facing == 1) == at_end else blank
        draw_efforts(layout, member.name, fraction, facing, labels, shear_sign, size)
    return low, high


def draw_released_member(
    layout: Layout, member: Member, sections: Mapping[bool, Released], shear_sign: int
) -> None:
    """The member itself, with what is released at its start (False) and at its end (True)."""
    gaps, pulled = [], None
    for at_end, released in sorted(sections.items()):
        if set(released) <= {"normal", "moment"} and not (layout.oblique and "moment" in released):
            if "moment" in released:
                _hinge(layout, member, at_end, released["moment"])
            pulled = released if "normal" in released else pulled
        else:
            gaps.append(_open(layout, member, at_end, released, shear_sign))
    if pulled is not None:
        _cut_bar(layout, member, pulled["normal"])
        return
    stops = [0.0, *(fraction for gap in gaps for fraction in gap), 1.0]
    for span in zip(stops[::2], stops[1::2], strict=True):
        stroke_member(layout, member, layout.path(member.name, span))
