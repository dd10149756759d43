"""A plane structure and its loads, as expressions of the parameters.

Axes: x right, y up, z toward the reader; rotations and couples are right-handed. A member's local
x runs from its first node to its second, and its local y is that turned a quarter
counter-clockwise. A stiffness of `None` is infinite: that energy is neglected.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Literal

from sympy import Basic, Expr, S, Symbol, cos, sin

Component = Literal["x", "y", "z", "rx", "ry", "rz"]
SupportKind = Literal["fixed", "pin", "roller", "slider", "spring"]
IN_PLANE: tuple[Component, ...] = ("x", "y", "rz")
OUT_OF_PLANE: tuple[Component, ...] = ("z", "rx", "ry")

_HELD: dict[SupportKind, tuple[Component, ...]] = {
    "fixed": (*IN_PLANE, *OUT_OF_PLANE),
    "pin": ("x", "y", "z"),
    "roller": ("y", "z"),
    "slider": ("y", "rz", "z"),
    "spring": (),
}


@dataclass(frozen=True)
class Node:
    name: str
    x: Expr
    y: Expr


@dataclass(frozen=True)
class Member:
    """A straight member, or with `centre` an arc that runs counter-clockwise from `start`.

    A pinned end turns freely about z and still carries moments out of the plane. A bar carries
    no moment at either end, and no torsion.
    """

    name: str
    start: str
    end: str
    EI: Expr | None = None
    EA: Expr | None = None
    GAs: Expr | None = None
    GJ: Expr | None = None
    bar: bool = False
    pinned: tuple[str, ...] = ()
    centre: tuple[Expr, Expr] | None = None


@dataclass(frozen=True)
class Support:
    """`angle` turns the support's own axes, in which it holds and its springs act.

    `settlement` is in global axes; it moves the ground under the support, springs included.
    """

    node: str
    kind: SupportKind
    angle: Expr = S.Zero
    springs: tuple[tuple[Component, Expr], ...] = ()
    settlement: tuple[tuple[Component, Expr], ...] = ()

    @property
    def restraints(self) -> dict[Component, Expr | None]:
        """Each direction that it restrains, in its own axes: a stiffness, or `None` if rigid."""
        held: dict[Component, Expr | None] = dict.fromkeys(_HELD[self.kind])
        held |= dict(self.springs)
        return {axis: held[axis] for axis in (*IN_PLANE, *OUT_OF_PLANE) if axis in held}

    def direction(self, axis: Component) -> dict[Component, Expr]:
        """One of its own axes, in global ones."""
        c, s = cos(self.angle), sin(self.angle)
        turned: dict[Component, dict[Component, Expr]] = {
            "x": {"x": c, "y": s}, "y": {"x": -s, "y": c},
            "rx": {"rx": c, "ry": s}, "ry": {"rx": -s, "ry": c},
        }  # fmt: skip
        return turned.get(axis, {axis: S.One})


@dataclass(frozen=True)
class PointLoad:
    """Forces and couples in global axes: on `node`, or on `member` at the distance `at`."""

    node: str | None = None
    member: str | None = None
    at: Expr | None = None
    Fx: Expr = S.Zero
    Fy: Expr = S.Zero
    Fz: Expr = S.Zero
    Mx: Expr = S.Zero
    My: Expr = S.Zero
    Mz: Expr = S.Zero
    name: str | None = None

    @property
    def components(self) -> dict[Component, Expr]:
        """Those that are not zero."""
        pairs = zip(_LOAD_FIELDS, (getattr(self, f) for f in _LOAD_FIELDS.values()), strict=True)
        return {axis: value for axis, value in pairs if value != 0}

    def along(self, component: Component, size: Expr) -> "PointLoad":
        """This load with one component set: `PointLoad("C").along("y", S.One)`."""
        return replace(self, **{_LOAD_FIELDS[component]: size})


_LOAD_FIELDS: dict[Component, str] = {
    "x": "Fx", "y": "Fy", "z": "Fz", "rx": "Mx", "ry": "My", "rz": "Mz",
}  # fmt: skip


@dataclass(frozen=True)
class SpreadLoad:
    """A load that runs linearly from `first` at `start` to `last` at `end`.

    It acts along a global axis, or along the member's local y (`n`), per unit length of member,
    or, when `projected`, per unit length of the member's projection across the load.
    """

    member: str
    direction: Literal["x", "y", "z", "n"]
    first: Expr
    last: Expr
    start: Expr | None = None
    end: Expr | None = None
    projected: bool = False
    name: str | None = None


@dataclass(frozen=True)
class ImposedStrain:
    """A free lengthening per unit length, and a free curvature, positive as sagging."""

    member: str
    strain: Expr = S.Zero
    curvature: Expr = S.Zero
    name: str | None = None


Load = PointLoad | SpreadLoad | ImposedStrain


@dataclass(frozen=True)
class Structure:
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()
    hinges: tuple[str, ...] = ()

    def node(self, name: str) -> Node:
        return next(node for node in self.nodes if node.name == name)

    def member(self, name: str) -> Member:
        return next(member for member in self.members if member.name == name)

    def support(self, node: str) -> Support | None:
        return next((support for support in self.supports if support.node == node), None)

    def members_at(self, node: str) -> tuple[Member, ...]:
        return tuple(member for member in self.members if node in (member.start, member.end))

    def is_pinned(self, member: Member, node: str) -> bool:
        return member.bar or node in member.pinned or node in self.hinges

    @property
    def loaded_out_of_plane(self) -> bool:
        acting = [axis for support in self.supports for axis, _ in support.settlement]
        for load in self.loads:
            if isinstance(load, PointLoad):
                acting += load.components
            elif isinstance(load, SpreadLoad) and load.direction == "z":
                acting.append("z")
        return any(axis in OUT_OF_PLANE for axis in acting)

    def with_loads(self, loads: Iterable[Load]) -> "Structure":
        """The same structure under these loads alone: its supports no longer settle."""
        supports = tuple(replace(support, settlement=()) for support in self.supports)
        return replace(self, supports=supports, loads=tuple(loads))

    def under(self, name: str) -> "Structure":
        """The same structure under the loads of that name alone."""
        return self.with_loads(load for load in self.loads if load.name == name)

    def substituted(self, values: Mapping[Symbol, Expr]) -> "Structure":
        return map_expressions(self, lambda expression: expression.xreplace(values))


def map_expressions(part: Any, change: Callable[[Expr], Expr]) -> Any:
    """A copy of a structure, load or quantity with `change` applied to each expression in it."""
    if isinstance(part, Basic):
        return change(part)
    if isinstance(part, tuple):
        return tuple(map_expressions(item, change) for item in part)
    if is_dataclass(part) and not isinstance(part, type):
        changed = {f.name: map_expressions(getattr(part, f.name), change) for f in fields(part)}
        return replace(part, **changed)
    return part


def expressions_in(part: Any) -> list[Expr]:
    """Every expression in a structure, load or quantity."""
    if isinstance(part, Basic):
        return [part]
    if isinstance(part, tuple):
        return [found for item in part for found in expressions_in(item)]
    if is_dataclass(part):
        return expressions_in(tuple(getattr(part, f.name) for f in fields(part)))
    return []
