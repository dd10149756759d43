"""The kinds of quantity, and of structure, by which the methods say what they fit."""

from dataclasses import replace
from typing import TypeGuard

from sympy import Symbol

from exogen.mechanics.quantities import (
    Deflection,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
)
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Structure
from exogen.methods.statics.features import has_imposed
from exogen.methods.writing.checks import vanishes


def is_force(quantity: Quantity) -> bool:
    """A reaction, an internal force or the largest moment."""
    return isinstance(quantity, Reaction | InternalForce) or quantity == Largest("moment")


def is_movement(quantity: Quantity) -> TypeGuard[Movement | Deflection | Largest]:
    """A displacement, a rotation or the largest deflection."""
    return isinstance(quantity, Movement | Deflection) or quantity == Largest("deflection")


def is_indeterminate(solution: Solution) -> bool:
    """In the plane, or out of it if it is loaded that way."""
    return len(solution.statics.unknowns) > len(solution.statics.rows)


def needs_strains(solution: Solution, quantity: Quantity) -> bool:
    """A movement, or a force where statics is not enough."""
    return is_movement(quantity) or (is_force(quantity) and is_indeterminate(solution))


def with_uniform_rigidity(solution: Solution, quantity: Quantity) -> Structure | None:
    """The same with one EI throughout, if a force hangs on stiffnesses and none is given.

    The solver takes the limit for equal stiffnesses; a course gives them a name, which cancels.
    """
    structure = solution.structure
    if not is_force(quantity) or structure.loaded_out_of_plane or has_imposed(structure):
        return None
    given = [k for m in structure.members for k in (m.EI, m.EA, m.GAs, m.GJ) if k is not None]
    if given or any(support.springs for support in structure.supports) or not solution.degree:
        return None
    pieces = (piece for member in structure.members for piece in solution.pieces(member.name))
    if all(vanishes(piece.efforts["moment"]) for piece in pieces):
        return None
    rigidity = Symbol("EI", positive=True)
    return replace(structure, members=tuple(replace(m, EI=rigidity) for m in structure.members))
