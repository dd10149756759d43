"""The kinds of quantity, and of structure, by which the methods say what they fit."""

from typing import TypeGuard

from exogen.mechanics.quantities import (
    Deflection,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
)
from exogen.mechanics.solution import Solution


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
