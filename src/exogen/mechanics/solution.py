"""The exact solution of one variant: its shape's formulas, read in the order of its values."""

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeVar

from sympy import Expr, Integer, S

from exogen.algebra.exact import factor, is_zero
from exogen.algebra.field import TooLarge
from exogen.algebra.signs import Cases, Signs
from exogen.algebra.symbols import Values, X
from exogen.errors import error
from exogen.mechanics.curves import NOTHING
from exogen.mechanics.extremes import Extreme, Governing, Stretch, largest
from exogen.mechanics.forces import Forces, Piece
from exogen.mechanics.geometry import require_on_member
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.release import Release
from exogen.mechanics.solved import MovedPiece, Solved
from exogen.mechanics.statics import Redundant
from exogen.mechanics.structure import Component, PointLoad, Structure

__all__ = [
    "Extreme",
    "Forces",
    "MovedPiece",
    "Piece",
    "Redundant",
    "Release",
    "Solution",
    "TooLarge",
    "solve",
    "unit_load",
]

Result = TypeVar("Result")


def solve(structure: Structure, values: Values) -> "Solution":
    return Solution(structure, Signs(values))


@lru_cache(maxsize=1024)
def _shapes_of(structure: Structure) -> Cases:
    return Cases()


class Solution(Forces):
    def __init__(self, structure: Structure, signs: Signs) -> None:
        self.structure, self.signs, self.values = structure, signs, signs.values
        own = signs.fresh()
        try:
            self._solved = _shapes_of(structure).get(None, own, lambda: Solved(structure, own))
        finally:  # a refusal rests on the values too, and a caller may share what it makes of it
            signs.record |= own.record
        self.statics, self.state = self._solved.statics, self._solved.state
        self.curves, self.pieces = self._solved.curves, self._solved.pieces  # type: ignore[method-assign]
        self._places = signs.fresh()

    @property
    def degree(self) -> int:
        return self.statics.degree

    @property
    def conditions(self) -> tuple[Expr, ...]:
        """What stays positive while the figure, and the sections asked so far, keep their order."""
        return tuple(dict.fromkeys(self._solved.conditions + self._places.conditions))

    @property
    def reactions(self) -> dict[tuple[str, Component], Expr]:
        return self._solved.reactions

    def displacements(self, member: str) -> tuple[MovedPiece, ...]:
        return self._solved.displacements(member)

    def solve(self, structure: Structure) -> "Solution":
        """Another structure or loading at the same values, its decisions recorded with these."""
        return Solution(structure, self.signs)

    def released(self, redundants: Sequence[Redundant] | None = None) -> Release:
        return Release(self._solved, self.signs, redundants)

    def shared(self, key: Hashable, compute: Callable[["Solution"], Result]) -> Result:
        """`compute(self)`, done once for all variants that agree on every decision taken."""
        return self._solved.cases.get(key, self.signs, lambda: compute(self))

    def _once(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """For what does not depend on the values at all."""
        return self._solved.cases.get((Solution, key), self.signs.fresh(), compute)

    def value(self, quantity: Quantity) -> Expr:
        solved = self._solved
        match quantity:
            case Reaction():
                return self._once(
                    quantity, lambda: solved.field.expression(solved.reaction(quantity))
                )
            case Movement():
                return self._once(
                    quantity, lambda: solved.field.expression(solved.movement(quantity))
                )
            case Energy(kind):
                return self._once(quantity, lambda: solved.field.expression(solved.energy(kind)))
            case InternalForce() | Deflection():
                return self._along_member(quantity)
            case Degree():
                return Integer(self.degree)
            case Largest(of):
                return self.signs.decide(Governing(self._stretches(of)))
            case Flexibility(effect, cause):
                return self.solve(self.structure.with_loads([unit_load(self, cause)])).value(effect)
            case Under(load, inner):
                return self.solve(self.structure.under(load)).value(inner)

    def largest(self, of: Literal["moment", "deflection"]) -> Extreme:
        return largest(self._stretches(of), self.values)

    def _stretches(self, of: Literal["moment", "deflection"]) -> tuple[Stretch, ...]:
        return tuple(
            Stretch(name, start, end, formula)
            for name, model in self.statics.members.items()
            for (start, end), formula in zip(
                pairwise(model.layout.cuts), self._formulas(name, of), strict=True
            )
        )

    def _formulas(self, member: str, what: str) -> list[Expr]:
        """An effort, or the deflection, on each piece."""
        solved, model = self._solved, self.statics.members[member]

        def compute() -> list[Expr]:
            if what == "deflection":
                return [model.formula(model.across(moved), X) for moved in solved.moved(member)]
            return [model.formula(curves.get(what, NOTHING), X) for curves in solved.curves(member)]  # type: ignore[call-overload]

        return self._once((member, what), compute)

    def _along_member(self, quantity: InternalForce | Deflection) -> Expr:
        member, at = quantity.member, quantity.at
        formulas = self._formulas(
            member, quantity.effort if isinstance(quantity, InternalForce) else "deflection"
        )
        if at is None or at.has(X):
            whole = all(is_zero(formula - formulas[0]) for formula in formulas[1:])
            if at is None and (not whole or formulas[0].has(X)):
                raise error("mechanics.not_constant", member=member)
            if not whole:
                raise error("mechanics.several_pieces", member=member)
            return formulas[0].xreplace({X: at}) if at is not None else formulas[0]
        cuts, places = self.statics.members[member].layout.cuts, self._places
        require_on_member(at, cuts[-1], member, places)
        piece = max(
            index for index, cut in enumerate(cuts[:-1])
            if index == 0 or (places.sign(at - cut) >= 0 and places.sign(cuts[-1] - cut) > 0)
        )  # fmt: skip
        self.signs.record |= places.record
        return factor(formulas[piece].xreplace({X: at}))


def unit_load(solution: Solution, movement: Movement, size: Expr = S.One) -> PointLoad:
    """The force or couple that works through a movement, on the member's end where one is meant."""
    node, name = movement.node, movement.member
    members = solution.structure.members_at(node)
    if name is None and movement.component == "rz" and (node, "rz") not in solution.statics.rows:
        solution.value(movement)  # refuses a hinge between several members
        name = members[0].name
    if name is None or movement.component[0] != "r":
        return PointLoad(node).along(movement.component, size)
    at = S.Zero if solution.structure.member(name).start == node else solution.length(name)
    return PointLoad(member=name, at=at).along(movement.component, size)
