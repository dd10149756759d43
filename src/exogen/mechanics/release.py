"""The released structure of the force method, with the redundants that a teacher would take."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from sympy import Expr, S

from exogen.algebra.signs import Signs
from exogen.errors import error
from exogen.mechanics.forces import Forces
from exogen.mechanics.statics import Redundant, Statics
from exogen.mechanics.structure import Load, Structure, Support

_KEPT_FIRST = ("y", "x", "rz", "z", "rx", "ry")


def _hops(structure: Structure, origin: str) -> dict[str, int]:
    """How many members away each node is."""
    hops, queue = {origin: 0}, [origin]
    for node in queue:
        for member in structure.members_at(node):
            for other in (member.start, member.end):
                if other not in hops:
                    hops[other] = hops[node] + 1
                    queue.append(other)
    return hops


def _natural_order(statics: Statics) -> list[Redundant]:
    """Keep the members whole, then the firmest support, then those farthest from it.

    What is left over is a prop, a spring or an inner support, before any cut.
    """
    structure = statics.structure

    def firmness(support: Support) -> int:
        return sum(stiffness is None for stiffness in support.restraints.values())

    anchor = max(structure.supports, key=firmness)
    hops = _hops(structure, anchor.node)
    reactions = sorted(
        (stiffness is not None, support is not anchor, axis.startswith("r"),
         -hops.get(support.node, 0), _KEPT_FIRST.index(axis), Redundant(support.node, axis))
        for support in structure.supports
        for axis, stiffness in support.restraints.items()
        if axis in statics.axes
    )  # fmt: skip
    inner = [unknown for unknown in statics.unknowns if unknown.member is not None]
    inner.sort(key=lambda unknown: structure.member(unknown.member or "").bar)
    return inner + [entry[-1] for entry in reactions]


class Release:
    def __init__(
        self, solved: Forces, signs: Signs, redundants: Sequence[Redundant] | None
    ) -> None:
        self._solved, self._signs, self._statics = solved, signs, solved.statics
        chosen = list(redundants or ())
        order = [unknown for unknown in _natural_order(self._statics) if unknown not in chosen]
        self._order = order + chosen
        self._system = self._statics.eliminate(self._order, signs)
        free = self._system.free
        if not set(chosen) <= set(free):
            raise error("mechanics.not_redundant")
        others = [
            unknown
            for unknown in self._statics.unknowns
            if unknown in free and unknown not in chosen
        ]
        self.redundants = (*chosen, *others)

    @cached_property
    def values(self) -> tuple[Expr, ...]:
        field, state = self._statics.field, self._solved.state
        return tuple(
            field.expression(state.get(unknown, field.zero)) for unknown in self.redundants
        )

    def unit(self, index: int) -> Forces:
        """One redundant equal to 1, and no load."""
        return Forces(self._statics, self._system.null_vector(self.redundants[index]), loaded=False)

    def under(self, loads: Iterable[Load] | None = None) -> Forces:
        """Every redundant zero, under these loads or the real ones."""
        if loads is None:
            return Forces(self._statics, self._system.solve(self._statics.loads))
        return self.with_redundants([S.Zero] * len(self.redundants), loads)

    def with_redundants(self, sizes: Sequence[Expr], loads: Iterable[Load] | None = None) -> Forces:
        structure = self._statics.structure
        if loads is not None:
            structure = replace(structure, loads=tuple(loads))
        out_of_plane = "z" in self._statics.axes or structure.loaded_out_of_plane
        statics = Statics(structure, self._signs, out_of_plane=out_of_plane, extra=sizes)
        order = self._order + [
            unknown for unknown in _natural_order(statics) if unknown not in self._order
        ]
        given = {
            unknown: statics.field.of(size)
            for unknown, size in zip(self.redundants, sizes, strict=True)
        }
        return Forces(statics, statics.eliminate(order, self._signs).solve(statics.loads, given))
