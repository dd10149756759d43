"""The equilibrium equations of a structure, and the mechanisms that leave some unsatisfiable."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from sympy import Expr, cos, sin

from exogen.algebra.elimination import Elimination, accumulate, dot
from exogen.algebra.field import Arithmetic, Element, Field
from exogen.algebra.intervals import Numbers
from exogen.algebra.signs import Signs
from exogen.errors import ExogenError, error, message
from exogen.mechanics.members import Layout, MemberModel, Run, Wrench
from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import (
    IN_PLANE,
    OUT_OF_PLANE,
    Component,
    Member,
    PointLoad,
    Structure,
    Support,
    expressions_in,
)

_MOST_EXACT_IRRATIONALS = 3


class Redundant(NamedTuple):
    """An unknown force: a reaction in its support's own axes, or an effort at a member's end."""

    node: str | None = None
    component: Component | None = None
    member: str | None = None
    effort: Effort | None = None
    at_end: bool = False


Equation = tuple[str, str]
"""A node and a global axis, or a member and the effort that is prescribed at its far end."""
State = dict[Redundant, Element]


def _arithmetic(
    structure: Structure, layouts: Iterable[Layout], extra: Iterable[Expr]
) -> Arithmetic:
    expressions = [*expressions_in(structure), *extra]
    expressions += [wave(support.angle) for support in structure.supports for wave in (cos, sin)]
    for layout in layouts:
        expressions += [layout.scale, *expressions_in(layout.stations)]
        expressions += layout.arc.toward_first if layout.arc else ()
    field = Field(expressions)
    numbers_only = all(generator.is_number for generator in field.generators)
    return Numbers() if numbers_only and len(field.generators) > _MOST_EXACT_IRRATIONALS else field


class Statics:
    """Unknowns are the efforts at each member's start, its end moment, and the reactions."""

    def __init__(
        self, structure: Structure, signs: Signs, *, out_of_plane: bool, extra: Iterable[Expr] = ()
    ) -> None:
        self.structure = structure
        self.axes = IN_PLANE + OUT_OF_PLANE if out_of_plane else IN_PLANE
        layouts = [Layout.of(structure, member, signs) for member in structure.members]
        self.field = _arithmetic(structure, layouts, extra)
        self.members = {
            layout.member.name: MemberModel(layout, self.field, signs) for layout in layouts
        }
        self.rows: dict[Equation, State] = {
            (node.name, axis): {} for node in structure.nodes for axis in self.axes
        }
        self.loads: dict[Equation, Element] = {}
        self.unknowns: list[Redundant] = []
        self.starts: dict[str, dict[Redundant, Effort]] = {}
        for model in self.members.values():
            self._add_member(model)
        for support in structure.supports:
            for axis in support.restraints:
                if axis in self.axes:
                    wrench = self.direction(support, axis)
                    self._add_unknown(Redundant(support.node, axis), _on(support.node, wrench))
        for load in structure.loads:
            if isinstance(load, PointLoad) and load.node is not None:
                for axis, size in load.components.items():
                    accumulate(self.loads, (load.node, axis), self.field.of(size))
        self._drop_free_rotations()

    def direction(self, support: Support, axis: Component) -> Wrench:
        shares = support.direction(axis).items()
        return {along: self.field.of(share) for along, share in shares if share != 0}

    def _add_unknown(self, unknown: Redundant, effects: Iterable[tuple[Equation, Element]]) -> None:
        self.unknowns.append(unknown)
        for equation, size in effects:
            accumulate(self.rows[equation], unknown, size)

    def is_flat_bar(self, member: Member) -> bool:
        """A straight bar under loads out of the plane: it has no moments at its ends."""
        return "z" in self.axes and member.bar and member.centre is None

    def _add_member(self, model: MemberModel) -> None:
        member, one = model.member, self.field.one
        self.rows[member.name, "moment"] = {}
        if not self.structure.is_pinned(member, member.end):
            end_moment = Redundant(member=member.name, effort="moment", at_end=True)
            self._add_unknown(
                end_moment, [((member.name, "moment"), one), ((member.end, "rz"), -one)]
            )
        efforts: list[Effort] = ["normal", "shear"]
        if not self.structure.is_pinned(member, member.start):
            efforts.append("moment")
        if self.is_flat_bar(member):
            self.rows[member.name, "moment_y"] = {}
            efforts.append("shear_z")
        elif "z" in self.axes:
            efforts += ["shear_z", "torsion", "moment_y"]
        self.starts[member.name] = {
            Redundant(member=member.name, effort=effort): effort for effort in efforts
        }
        for unknown, effort in self.starts[member.name].items():
            at_start = _on(member.start, model.wrench_of(effort))
            self._add_unknown(unknown, [*at_start, *self._at_far_end(model, model.unit(effort))])
        for equation, size in self._at_far_end(model, model.loaded):
            accumulate(self.loads, equation, size)

    def _at_far_end(self, model: MemberModel, run: Run) -> Iterator[tuple[Equation, Element]]:
        member, wrench = model.member, dict(run.end)
        if "rz" in wrench:
            yield (member.name, "moment"), -wrench.pop("rz")
        if self.is_flat_bar(member):
            if not self.field.is_zero(dot(self.field, model.wrench_of("torsion"), wrench)):
                raise error("mechanics.torque_on_bar", member=member.name)
            yield (member.name, "moment_y"), -dot(self.field, model.wrench_of("moment_y"), wrench)
            wrench = {axis: size for axis, size in wrench.items() if axis not in ("rx", "ry")}
        yield from _on(member.end, {axis: -size for axis, size in wrench.items()})

    def _drop_free_rotations(self) -> None:
        """A node where every member is pinned does not turn by itself, and takes no couple."""
        for equation in [name for name, row in self.rows.items() if not row]:
            if equation[1] in ("rx", "ry", "rz"):
                if equation in self.loads and not self.field.is_zero(self.loads[equation]):
                    raise error("mechanics.couple_on_hinge", node=equation[0])
                del self.rows[equation]

    @property
    def degree(self) -> int:
        plane = (*IN_PLANE, "normal", "shear", "moment")
        unknowns = sum((unknown.component or unknown.effort) in plane for unknown in self.unknowns)
        return unknowns - sum(axis in plane for _, axis in self.rows)

    def eliminate(
        self, order: Iterable[Redundant], signs: Signs
    ) -> Elimination[Equation, Redundant]:
        """The redundants are the unknowns that statics leaves open, taken late in `order`."""
        field = self.field

        def usable(pivot: Element) -> bool:
            return not signs.vanishes(field.what_may_vanish(pivot))

        system = Elimination(field, self.rows, order, usable)
        if system.spare:
            raise self._mechanism(system.dependence(system.spare[0]), signs)
        return system

    def _mechanism(self, mode: Mapping[Equation, Element], signs: Signs) -> ExogenError:
        """By virtual work, weights that cancel the equations are a movement with no strain."""
        moving: dict[str, list[str]] = {}
        for equation in self.rows:
            if equation in mode and not signs.vanishes(self.field.expression(mode[equation])):
                moving.setdefault(equation[1], []).append(equation[0])
        axes: list[str] = [axis for axis in ("x", "y", "z") if axis in moving]
        axes = axes or [axis for axis in ("rx", "ry", "rz") if axis in moving]
        moves = [
            message(
                f"mechanics.{'turns' if axis[0] == 'r' else 'moves'}",
                nodes=moving[axis],
                axis=axis[-1],
            )
            for axis in axes
        ]
        return error("mechanics.mechanism", moves=moves)


def _on(node: str, wrench: Wrench) -> list[tuple[Equation, Element]]:
    return [((node, axis), size) for axis, size in wrench.items()]
