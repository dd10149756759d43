"""The deflected shape, much enlarged, over the structure at rest."""

from functools import lru_cache
from typing import NamedTuple

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import X
from exogen.document.scene import Scene
from exogen.figures.canvas import ACCENT, UP
from exogen.figures.captions import Captions
from exogen.figures.curves import equal_steps, refined
from exogen.figures.layout import MEDIUM, Layout
from exogen.figures.loading import draw_actions
from exogen.figures.members import HINGE, draw_ghost, is_hinge, name_nodes, stroke_member
from exogen.figures.proportions import Proportions, measure_unloaded
from exogen.figures.strokes import small_circle
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Structure

_LARGEST = 0.55
"""How long the largest displacement is drawn, in centimetres."""


class _Bent(NamedTuple):
    """A piece: its limits as fractions of the member, and its displacements, at most 1."""

    member: str
    low: float
    high: float
    in_plane: tuple[complex, ...]
    along_z: tuple[float, ...]


def deflected_figure(solution: Solution, printer: Printer) -> Scene:
    structure, values = solution.structure, solution.values
    oblique, found = structure.loaded_out_of_plane, []
    for member in structure.members:
        length = evaluate(solution.length(member.name), values)
        for piece in solution.displacements(member.name):
            low, high = evaluate(piece.start, values), evaluate(piece.end, values)
            # On a straight member the deflection is at most a quintic.
            places = equal_steps(low, high, 5 if member.centre is None else 8)
            x, y, z = (function_of(part, X, values) for part in (piece.x, piece.y, piece.z))
            moved = [(complex(x(at), y(at)), z(at)) for at in places]
            found.append((member.name, round(low / length, 4), round(high / length, 4), moved))
    largest = max(abs(xy) + abs(z) for *_, moved in found for xy, z in moved) or 1.0

    def share(value: float) -> float:
        return round(value / largest * 200) / 200

    pieces = tuple(
        _Bent(
            member,
            low,
            high,
            tuple(complex(share(xy.real), share(xy.imag)) for xy, _ in moved),
            tuple(share(z) for _, z in moved),
        )
        for member, low, high, moved in found
    )
    return _deflected(*measure_unloaded(structure, values), printer, oblique, pieces)


@lru_cache(maxsize=1024)
def _deflected(
    structure: Structure,
    proportions: Proportions,
    printer: Printer,
    oblique: bool,
    pieces: tuple[_Bent, ...],
) -> Scene:
    layout = Layout(structure, proportions, MEDIUM, oblique)
    draw_ghost(layout)
    draw_actions(layout, Captions(structure, printer))
    paths: dict[str, list[complex]] = {}
    for piece in pieces:
        length = layout.page_length(piece.member) * (piece.high - piece.low)
        least = min(max(3, round(length * 3.5)), 16)
        fractions = layout.tracks[piece.member].fractions((piece.low, piece.high), least)
        steps = len(fractions) - 1
        paths.setdefault(piece.member, []).extend(
            layout.point(piece.member, fraction) + (layout.projected(xy) + UP * z) * _LARGEST
            for fraction, xy, z in zip(
                fractions,
                refined(piece.in_plane, steps),
                refined(piece.along_z, steps),
                strict=True,
            )
        )
    moved: dict[str, complex] = {}
    for member in structure.members:
        path = paths[member.name]
        stroke_member(layout, member, path, ACCENT)
        moved |= {member.start: path[0], member.end: path[-1]}
    for node, point in moved.items():
        if is_hinge(layout, node):
            small_circle(layout.canvas, point, HINGE)
    name_nodes(layout)
    return layout.canvas.scene()
