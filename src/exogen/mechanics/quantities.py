"""What can be asked of a solved structure. Both solvers answer each of these."""

from dataclasses import dataclass
from typing import Literal

from sympy import Expr

from exogen.mechanics.structure import Component

Effort = Literal["normal", "shear", "moment", "torsion", "shear_z", "moment_y"]
"""N is positive in tension, M where it stretches local -y, and T is dM/dx. Torsion and `moment_y`
are right-handed about local x and y, and `shear_z` is along z, on the face that looks along x."""

OUT_OF_PLANE_EFFORTS: tuple[Effort, ...] = ("torsion", "shear_z", "moment_y")

EnergyKind = Literal["bending", "normal", "shear", "torsion", "springs"]


@dataclass(frozen=True)
class Reaction:
    """What a support exerts, in global axes; `n` is along a roller's normal."""

    node: str
    component: Component | Literal["n"]


@dataclass(frozen=True)
class Movement:
    """A node's displacement or rotation; with `member`, the rotation of that member's end."""

    node: str
    component: Component
    member: str | None = None


@dataclass(frozen=True)
class InternalForce:
    """Just after the distance `at`: `X` for a function, `None` where the value is constant."""

    member: str
    effort: Effort
    at: Expr | None = None


@dataclass(frozen=True)
class Deflection:
    """The displacement along local y at the distance `at`, which is read as for a force."""

    member: str
    at: Expr | None = None


@dataclass(frozen=True)
class Energy:
    """Strain energy: of one kind, or all of it."""

    kind: EnergyKind | None = None


@dataclass(frozen=True)
class Flexibility:
    """The movement `effect` under a unit force or couple that works in the movement `cause`."""

    effect: Movement
    cause: Movement


@dataclass(frozen=True)
class Degree:
    """The degree of static indeterminacy in the plane."""


@dataclass(frozen=True)
class Largest:
    """The largest absolute value, in the plane, over all members."""

    of: Literal["moment", "deflection"]


@dataclass(frozen=True)
class Under:
    """A quantity under the loads of that name alone."""

    load: str
    quantity: "Quantity"


Quantity = (
    Reaction
    | Movement
    | InternalForce
    | Deflection
    | Energy
    | Flexibility
    | Degree
    | Largest
    | Under
)
