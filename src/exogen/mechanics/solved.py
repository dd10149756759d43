"""One shape, solved: its forces, and its movements and energies by virtual work."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Expr

from exogen.algebra.elimination import dot
from exogen.algebra.field import Element
from exogen.algebra.signs import Cases, Signs
from exogen.algebra.symbols import X
from exogen.errors import error
from exogen.mechanics.curves import Curve
from exogen.mechanics.forces import Forces
from exogen.mechanics.least_work import flexibilities, least_work
from exogen.mechanics.members import Wrench
from exogen.mechanics.quantities import Effort, EnergyKind, Movement, Reaction
from exogen.mechanics.statics import Equation, Redundant, State, Statics
from exogen.mechanics.structure import Component, Structure

_EFFORTS_OF: dict[EnergyKind, tuple[Effort, ...]] = {
    "bending": ("moment", "moment_y"),
    "normal": ("normal",),
    "shear": ("shear", "shear_z"),
    "torsion": ("torsion",),
    "springs": (),
}
# Left for last, end moments become the redundants, and each strains only its neighbours.
_SOLVING_ORDER = (None, "normal", "shear", "shear_z", "torsion", "moment_y", "moment")


@dataclass(frozen=True)
class MovedPiece:
    """A stretch of member: its displacement in global axes, and its rotation about z, in X."""

    start: Expr
    end: Expr
    x: Expr
    y: Expr
    z: Expr
    rotation: Expr


class Solved(Forces):
    def __init__(self, structure: Structure, signs: Signs) -> None:
        statics = Statics(structure, signs, out_of_plane=structure.loaded_out_of_plane)
        self.conditions = signs.conditions
        order = sorted(statics.unknowns, key=lambda unknown: _SOLVING_ORDER.index(unknown.effort))
        self._system = statics.eliminate(order, signs)
        self._flexibilities = flexibilities(statics)
        super().__init__(statics, least_work(statics, self._system, self._flexibilities, signs))
        self.field = statics.field
        self.cases = Cases()
        self._moved: dict[str, list[dict[Component, Curve]]] = {}
        self._displacements: dict[str, tuple[MovedPiece, ...]] = {}

    @cached_property
    def _deformations(self) -> State:
        return self._flexibilities.deformations(self.state, loaded=True)

    def _through(self, equation: Equation) -> Element:
        """The movement through which a unit load in that equation works."""
        unit_state = self._system.solve({equation: self.field.one})
        return self.field.reduce(dot(self.field, unit_state, self._deformations))

    def reaction(self, reaction: Reaction) -> Element:
        support = self.structure.support(reaction.node)
        if support is None:
            raise error("mechanics.no_support", node=reaction.node)
        own = {
            axis: self.state.get(Redundant(support.node, axis), self.field.zero)
            for axis in support.restraints
        }
        if reaction.component == "n":
            return own["y"] if "y" in own else own.get("x", self.field.zero)
        shares = {axis: self.statics.direction(support, axis) for axis in own}
        along = reaction.component
        return dot(self.field, own, {a: it[along] for a, it in shares.items() if along in it})

    def movement(self, movement: Movement) -> Element:
        node, axis, name = movement.node, movement.component, movement.member
        if axis not in self.statics.axes:
            return self.field.zero
        if (name is None or axis[0] != "r") and (node, axis) in self.statics.rows:
            return self._through((node, axis))
        members = [
            member for member in self.structure.members_at(node) if name in (None, member.name)
        ]
        if len(members) != 1:
            known = [member.name for member in self.structure.members_at(node)]
            raise error("mechanics.which_rotation", node=node, members=known, example=known[0])
        end = 0 if members[0].start == node else -1
        return self.statics.members[members[0].name].value(
            self.moved(members[0].name)[end][axis], end
        )

    def moved(self, name: str) -> list[dict[Component, Curve]]:
        if name not in self._moved:
            model, curves = self.statics.members[name], self.curves(name)
            member, field = model.member, self.field
            start: Wrench = {
                axis: self._through((member.start, axis))
                for axis in ("x", "y", "z")
                if axis in self.statics.axes
            }
            # The rotation of the far end is known; the start's is that, less the bending between.
            bent = model.movement({}, curves)[-1]
            start["rz"] = self._through((name, "moment")) - model.value(bent["rz"], -1)
            if self.statics.is_flat_bar(member):
                about_y, turn = model.wrench_of("moment_y"), self._through((name, "moment_y"))
                start |= {
                    axis: turn * about_y.get(axis, field.zero) - model.value(bent[axis], -1)
                    for axis in _TILTS
                }
            elif "z" in self.statics.axes:
                start |= {axis: self._through((member.start, axis)) for axis in _TILTS}
            self._moved[name] = model.movement(start, curves)
        return self._moved[name]

    def displacements(self, member: str) -> tuple[MovedPiece, ...]:
        if member not in self._displacements:
            model = self.statics.members[member]
            self._displacements[member] = tuple(
                MovedPiece(start, end, *(model.formula(moved[axis], X) for axis in _SHOWN))
                for (start, end), moved in zip(
                    pairwise(model.layout.cuts), self.moved(member), strict=True
                )
            )
        return self._displacements[member]

    def energy(self, kind: EnergyKind | None) -> Element:
        kinds = [kind] if kind else list(_EFFORTS_OF)
        efforts = [effort for each in kinds for effort in _EFFORTS_OF[each]]
        total = self.field.zero
        for name, model in self.statics.members.items():
            weights = {
                effort: weight for effort, weight in model.compliance.items() if effort in efforts
            }
            total += model.work(self.curves(name), self.curves(name), weights)
        for support in self.structure.supports if "springs" in kinds else ():
            for axis, stiffness in support.springs:
                if force := self.state.get(Redundant(support.node, axis)):
                    total += force**2 / self.field.of(stiffness)
        return total / 2


_TILTS: tuple[Component, ...] = ("rx", "ry")
_SHOWN: tuple[Component, ...] = ("x", "y", "z", "rz")
