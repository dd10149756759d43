"""Figures of a whole structure: as it is set, as a free body, and in a unit or released state."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from exogen.algebra.printing import Printer
from exogen.algebra.symbols import Values
from exogen.document.scene import Scene
from exogen.figures.captions import Captions
from exogen.figures.dimensions import draw_axes, draw_dimensions
from exogen.figures.layout import COMPACT, LARGE, MEDIUM, Layout
from exogen.figures.loading import Reactions, draw_actions
from exogen.figures.members import draw_members, name_nodes, name_stiffnesses
from exogen.figures.proportions import Proportions, measure
from exogen.figures.releases import draw_released_member
from exogen.mechanics.quantities import OUT_OF_PLANE_EFFORTS, Effort
from exogen.mechanics.statics import Redundant
from exogen.mechanics.structure import OUT_OF_PLANE, Component, Load, Structure

Releases = Sequence[tuple[Redundant, str | None]]


def statement_figure(structure: Structure, values: Values, printer: Printer) -> Scene:
    """With its supports, loads, dimensions, unlike stiffnesses and axes."""
    return _statement(structure, measure(structure, values), printer)


@lru_cache(maxsize=1024)
def _statement(structure: Structure, proportions: Proportions, printer: Printer) -> Scene:
    layout = Layout(structure, proportions, LARGE, structure.loaded_out_of_plane)
    captions = Captions(structure, printer)
    draw_members(layout)
    draw_actions(layout, captions, with_angles=True)
    name_nodes(layout)
    if not captions.in_numbers:
        name_stiffnesses(layout, printer)
    draw_dimensions(layout, captions)
    draw_axes(layout)
    return layout.canvas.scene()


def free_body(
    structure: Structure,
    values: Values,
    printer: Printer,
    reactions: Mapping[tuple[str, Component], str],
) -> Scene:
    """Each support gives way to named arrows along its own positive axes."""
    return _free_body(structure, measure(structure, values), printer, tuple(reactions.items()))


@lru_cache(maxsize=1024)
def _free_body(
    structure: Structure, proportions: Proportions, printer: Printer, reactions: Reactions
) -> Scene:
    layout = Layout(structure, proportions, MEDIUM, structure.loaded_out_of_plane)
    captions = Captions(structure, printer)
    draw_members(layout)
    draw_actions(layout, captions, reactions, bare=layout.nodes)
    name_nodes(layout)
    draw_dimensions(layout, captions)
    return layout.canvas.scene()


def state_figure(
    structure: Structure,
    values: Values,
    printer: Printer,
    *,
    added: Sequence[Load] = (),
    released: Releases = (),
    shear_sign: int = 1,
) -> Scene:
    """Under its own loads and, in another colour, the `added` ones: a unit or a dummy load.

    Each redundant is drawn as released, with arrows that bear its label unless that is `None`.
    """
    if added:
        structure = replace(structure, loads=(*structure.loads, *added))
    proportions = measure(structure, values)
    return _state(structure, proportions, printer, len(added), tuple(released), shear_sign)


@lru_cache(maxsize=2048)
def _state(
    structure: Structure,
    proportions: Proportions,
    printer: Printer,
    added: int,
    released: Releases,
    shear_sign: int,
) -> Scene:
    reactions = []
    sections: dict[str, dict[bool, dict[Effort, str | None]]] = {}
    oblique = structure.loaded_out_of_plane
    for redundant, latex in released:
        if redundant.node is not None and redundant.component is not None:
            reactions.append(((redundant.node, redundant.component), latex))
        elif redundant.member is not None and redundant.effort is not None:
            ends = sections.setdefault(redundant.member, {})
            ends.setdefault(redundant.at_end, {})[redundant.effort] = latex
        oblique |= redundant.component in OUT_OF_PLANE
        oblique |= redundant.effort in OUT_OF_PLANE_EFFORTS
    opened = any(len(efforts) > 1 for ends in sections.values() for efforts in ends.values())
    layout = Layout(structure, proportions, MEDIUM if opened else COMPACT, oblique)
    draw_members(layout, but=sections)
    for member, ends in sections.items():
        draw_released_member(layout, structure.member(member), ends, shear_sign)
    draw_actions(layout, Captions(structure, printer), reactions, added=added)
    name_nodes(layout)
    return layout.canvas.scene()
