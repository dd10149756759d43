"""All that acts on the drawn part of a structure: supports or their reactions, and loads."""

from collections.abc import Collection, Sequence

from exogen.figures.canvas import ACCENT, LOAD
from exogen.figures.captions import Captions
from exogen.figures.combs import draw_spread_loads, draw_strain
from exogen.figures.forces import draw_component, draw_point_load
from exogen.figures.layout import Layout
from exogen.figures.supports import draw_settlement, draw_support
from exogen.mechanics.structure import Component, ImposedStrain, PointLoad, SpreadLoad

Reactions = Sequence[tuple[tuple[str, Component], str | None]]
"""Restraints that are taken away, each with the label of the arrow that stands for it, if any."""


def draw_actions(
    layout: Layout,
    captions: Captions,
    reactions: Reactions = (),
    *,
    bare: Collection[str] = (),
    added: int = 0,
    with_angles: bool = False,
) -> None:
    """The supports at the nodes `bare` are left out whole; the last `added` loads stand out."""
    structure = layout.structure
    supports = [s for s in structure.supports if s.node in layout.nodes and s.node not in bare]
    for support in supports:
        without = [axis for (node, axis), _ in reactions if node == support.node]
        draw_support(layout, support, captions, without, with_angles)
    own = len(structure.loads) - added
    loads = [(load, LOAD if i < own else ACCENT) for i, load in enumerate(structure.loads)]
    spread = [(load, colour) for load, colour in loads if isinstance(load, SpreadLoad)]
    draw_spread_loads(layout, spread, captions)
    for (node, axis), latex in reactions:
        held = structure.support(node)
        if latex is not None and held is not None and node in layout.nodes:
            draw_component(
                layout, layout.nodes[node], axis, 1, latex, ACCENT, layout.angles[held.angle]
            )
    for load, colour in loads:
        if isinstance(load, PointLoad):
            draw_point_load(layout, load, captions, colour)
        elif isinstance(load, ImposedStrain):
            draw_strain(layout, load, captions, colour)
    for support in supports:
        draw_settlement(layout, support, captions)
