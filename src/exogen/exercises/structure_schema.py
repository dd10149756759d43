"""The keys of a template's `structure`."""

from typing import Annotated

from pydantic import Field, SkipValidation

from exogen.exercises.fields import Names, OneOrPair, Pair, Scalar, Spec
from exogen.mechanics.structure import SupportKind

MAX_NODES = 60
MAX_MEMBERS = 100
MAX_LOADS = 100
MAX_SHAPES = 50


class MemberSpec(Spec):
    """A member. A stiffness that is left out is infinite: that energy is neglected."""

    nodes: Pair | None = Field(None, description="Its two ends, where its name does not give them.")
    EI: Scalar | None = Field(None, description="Bending stiffness, such as E*I.")
    EA: Scalar | None = Field(None, description="Axial stiffness, such as E*S.")
    GAs: Scalar | None = Field(None, description="Shear stiffness: G times the reduced area.")
    GJ: Scalar | None = Field(None, description="Torsional stiffness.")
    bar: bool = Field(False, description="A truss bar, pinned at both ends.")
    pinned: Names = Field([], description="The ends at which it turns freely.")
    centre: Pair | None = Field(
        None, description="Makes it a circular arc, counter-clockwise from its first node."
    )


class SettlementSpec(Spec):
    """The movement imposed on a support, in global axes."""

    x: Scalar | None = Field(None, description="To the right.")
    y: Scalar | None = Field(None, description="Upward: a support that sinks has -d.")
    z: Scalar | None = Field(None, description="Toward the reader.")
    r: Scalar | None = Field(None, description="A rotation, counter-clockwise.")


class SupportSpec(Spec):
    """A support with a turned track, springs or a settlement."""

    type: SupportKind = Field(description="A roller and a slider move along x.")
    angle: Scalar | None = Field(None, description="Turns the support: alpha, 30 deg or pi/6.")
    kx: Scalar | None = Field(None, description="Stiffness of a spring along x.")
    ky: Scalar | None = Field(None, description="Stiffness of a spring along y.")
    kr: Scalar | None = Field(None, description="Stiffness of a spring against rotation.")
    settlement: SkipValidation[SettlementSpec | None] = Field(
        None, description="An imposed movement, such as {y: -d}."
    )


class LoadSpec(Spec):
    """A point load, a spread load or an imposed strain, in global axes."""

    name: Scalar | None = Field(None, description="The name that under(name, result) uses.")
    node: Scalar | None = Field(None, description="The node that a point load acts on.")
    member: Scalar | None = Field(None, description="The member that the load acts on.")
    at: Scalar | None = Field(None, description="A point load's distance from the first node.")
    Fx: Scalar | None = Field(None, description="Force to the right.")
    Fy: Scalar | None = Field(None, description="Force upward: a weight is -P.")
    Fz: Scalar | None = Field(None, description="Force toward the reader.")
    Mx: Scalar | None = Field(None, description="Couple about x.")
    My: Scalar | None = Field(None, description="Couple about y.")
    Mz: Scalar | None = Field(None, description="Couple, counter-clockwise.")
    qx: OneOrPair | None = Field(None, description="Spread load along x; [q0, q1] is linear.")
    qy: OneOrPair | None = Field(None, description="Spread load along y; [q0, q1] is linear.")
    qz: OneOrPair | None = Field(None, description="Spread load along z; [q0, q1] is linear.")
    qn: OneOrPair | None = Field(None, description="Spread load along the member's local y.")
    start: Scalar | None = Field(None, description="Where a spread load starts on the member.")
    end: Scalar | None = Field(None, description="Where a spread load ends on the member.")
    projected: bool = Field(False, description="Per unit length of projection, as snow is.")
    strain: Scalar | None = Field(None, description="Imposed strain, such as alpha*dT.")
    curvature: Scalar | None = Field(None, description="Imposed curvature, positive as sagging.")


class StructureSpec(Spec):
    """A plane structure: x to the right, y upward, rotations counter-clockwise."""

    nodes: Annotated[dict[str, SkipValidation[Pair | None]], Field(max_length=MAX_NODES)] = Field(
        {}, description="Each node's coordinates, such as B: [L, 0]."
    )
    members: Annotated[
        dict[str, SkipValidation[MemberSpec | None]], Field(max_length=MAX_MEMBERS)
    ] = Field({}, description="Each member, named by its two ends, such as AB: {EI: E*I}.")
    hinges: Names | None = Field(None, description="The nodes at which every member is pinned.")
    supports: dict[str, SkipValidation[SupportKind | SupportSpec | None]] = Field(
        {}, description="Each supported node, such as A: fixed."
    )
    loads: Annotated[list[SkipValidation[LoadSpec]], Field(max_length=MAX_LOADS)] | None = Field(
        None, description="The loads."
    )
    one_of: list[SkipValidation["StructureSpec"]] = Field(
        [],
        max_length=MAX_SHAPES,
        description="Partial structures: one is drawn and merged over the rest.",
    )
