"""A set of forces in equilibrium, read out as formulas."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Expr

from exogen.algebra.symbols import X
from exogen.mechanics.curves import NOTHING
from exogen.mechanics.members import STIFFNESS_OF, Efforts
from exogen.mechanics.quantities import Effort
from exogen.mechanics.statics import State, Statics
from exogen.mechanics.structure import Component, Structure


@dataclass(frozen=True)
class Piece:
    """A stretch of member on which each of the six efforts is one formula in X."""

    start: Expr
    end: Expr
    efforts: dict[Effort, Expr]


class Forces:
    """`loaded` is false for forces that balance by themselves, with the loads taken off."""

    def __init__(self, statics: Statics, state: State, *, loaded: bool = True) -> None:
        self.statics, self.state, self._loaded = statics, state, loaded
        self._curves: dict[str, list[Efforts]] = {}
        self._pieces: dict[str, tuple[Piece, ...]] = {}

    @cached_property
    def structure(self) -> Structure:
        return self.statics.structure if self._loaded else self.statics.structure.with_loads(())

    def length(self, member: str) -> Expr:
        return self.statics.members[member].layout.length

    def curves(self, member: str) -> list[Efforts]:
        if member not in self._curves:
            starts = self.statics.starts[member].items()
            at_start = {
                effort: self.state[unknown] for unknown, effort in starts if unknown in self.state
            }
            self._curves[member] = self.statics.members[member].efforts(
                at_start, with_loads=self._loaded
            )
        return self._curves[member]

    def pieces(self, member: str) -> tuple[Piece, ...]:
        if member not in self._pieces:
            model = self.statics.members[member]
            self._pieces[member] = tuple(
                Piece(
                    start,
                    end,
                    {
                        effort: model.formula(curves.get(effort, NOTHING), X)
                        for effort in STIFFNESS_OF
                    },
                )
                for (start, end), curves in zip(
                    pairwise(model.layout.cuts), self.curves(member), strict=True
                )
            )
        return self._pieces[member]

    @cached_property
    def reactions(self) -> dict[tuple[str, Component], Expr]:
        """In each support's own axes."""
        field = self.statics.field
        return {
            (unknown.node, unknown.component): field.expression(self.state.get(unknown, field.zero))
            for unknown in self.statics.unknowns
            if unknown.node is not None and unknown.component is not None
        }
