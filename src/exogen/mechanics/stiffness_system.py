"""The numeric solver's equations: the freedoms, their stiffness, and the constraints on them.

With `u` the freedoms and `s` the size of each mode (three a member, one a restraint), `B.T s` is
the load and `B u = f s + d`. Modes with a flexibility give the stiffness matrix `B.T f^-1 B`; the
others are constraints. Rotations are multiplied by the structure's size, so that `B` holds pure
numbers near 1: whether something can move is read from it, whatever the units and stiffnesses.
"""

import cmath
from dataclasses import dataclass

import numpy as np

from exogen.errors import error
from exogen.mechanics.stiffness_members import (
    BENDING,
    Array,
    Axis,
    Element,
    LoadedElement,
    Number,
    Plane,
    compliance,
    load_vector,
)
from exogen.mechanics.structure import Component, Load, Member, PointLoad, Structure, Support

_NEGLIGIBLE = 1e-10
"""A singular value of a matrix of pure numbers near 1 is zero below this."""

_REFINEMENTS = 2

_ROUNDING_SHARE = 1e-4
"""A result that cancels to nothing keeps a scale: this share of the terms that cancelled."""


@dataclass(frozen=True)
class Restraint:
    """One direction of a support. Its mode is the force, or the couple, `direction`."""

    node: str
    component: Component
    direction: Array
    flexibility: float


class System:
    """A structure in one problem, assembled and factored once for any loads."""

    def __init__(
        self, structure: Structure, axes: dict[str, Axis], plane: Plane, number: Number
    ) -> None:
        self.structure, self.plane, self.number = structure, plane, number
        self.size = max((axis.length for axis in axes.values()), default=1.0)
        self.lever = np.where(plane.is_couple, self.size, 1.0)
        self.elements = [
            Element(member, axes[member.name], plane, self.size, number)
            for member in structure.members
        ]
        self.restraints = [r for support in structure.supports for r in self._restraints(support)]
        self._number_freedoms()
        self._assemble()
        self._factor()

    def _restraints(self, support: Support) -> list[Restraint]:
        directions = self.plane.turned(cmath.rect(1, self.number(support.angle))) * self.lever
        held = support.restraints
        return [
            Restraint(
                support.node,
                axis,
                directions[:, index],
                compliance(held[axis], support.node, self.number) * self.lever[index] ** 2,
            )
            for index, axis in enumerate(self.plane.components)
            if axis in held
        ]

    def is_released(self, member: Member, node: str) -> bool:
        return self.structure.is_pinned(member, node) if self.plane is BENDING else member.bar

    def _number_freedoms(self) -> None:
        """Each node's and each member end's movement, as a matrix that reads the freedoms.

        A released end has a rotation of its own. A node that nothing turns with has none.
        """
        structure, is_couple = self.structure, self.plane.is_couple
        self.turning = {r.node for r in self.restraints if r.component.startswith("r")}
        for member in structure.members:
            both = (member.start, member.end)
            self.turning.update(node for node in both if not self.is_released(member, node))
        most = 3 * len(structure.nodes) + 4 * len(structure.members)
        self._owners: list[str] = []

        def free(matrix: Array, directions: Array, node: str) -> Array:
            first = len(self._owners)
            self._owners += [node] * directions.shape[1]
            matrix[:, first : len(self._owners)] = directions
            return matrix

        units = np.diag(1 / self.lever)
        shifts, turns = units[:, ~is_couple], units[:, is_couple]
        nodes = {
            name: free(np.zeros((3, most)), units if name in self.turning else shifts, name)
            for name in (node.name for node in structure.nodes)
        }

        def end_of(element: Element, node: str) -> Array:
            if not self.is_released(element.member, node):
                return nodes[node]
            own = turns
            if self.plane is not BENDING and element.axis.centre is None:
                # The spin of a straight bar about itself is no freedom of the structure.
                own = self.plane.turned(element.axis.frame(0.0)[1])[:, 2:] / self.size
            return free(nodes[node] * ~is_couple[:, None], own, node)

        ends = [(end_of(e, e.member.start), end_of(e, e.member.end)) for e in self.elements]
        count = len(self._owners)
        self.nodes = {name: matrix[:, :count] for name, matrix in nodes.items()}
        self.ends = [(first[:, :count], last[:, :count]) for first, last in ends]

    def _assemble(self) -> None:
        self.first_restraint = 3 * len(self.elements)
        count = self.first_restraint + len(self.restraints)
        self.matrix = np.zeros((count, len(self._owners)))
        self.flexibility = np.zeros((count, count))
        for index, (element, (first, last)) in enumerate(
            zip(self.elements, self.ends, strict=True)
        ):
            rows = slice(3 * index, 3 * index + 3)
            at_far_end = self.plane.carrier(-element.axis.chord) @ element.modes
            self.matrix[rows] = at_far_end.T @ last - element.modes.T @ first
            self.flexibility[rows, rows] = element.flexibility
        for row, restraint in enumerate(self.restraints, self.first_restraint):
            self.matrix[row] = restraint.direction @ self.nodes[restraint.node]
            self.flexibility[row, row] = restraint.flexibility
        self.degree = count - len(self._owners)

    def _factor(self) -> None:
        """Eliminates the constraints, then factors the stiffness matrix as `R.T R`.

        `R` comes from the QR factors of `f^-1/2 B`: forming the matrix itself would lose a soft
        spring beside a stiff bar.
        """
        self.rigid = self.flexibility.diagonal() == 0
        self._elastic = elastic = ~self.rigid
        self._constraint_inverse, self._free, self.self_stresses = _split(self.matrix[self.rigid])
        straining = self.matrix[elastic] @ self._free
        sizes = np.linalg.svd(straining, compute_uv=False)
        if np.count_nonzero(sizes > _NEGLIGIBLE) < self._free.shape[1]:
            movement = self._free @ _split(straining)[1][:, 0]
            raise error("stiffness.mechanism", node=self._owners[np.abs(movement).argmax()])
        root = np.linalg.inv(np.linalg.cholesky(self.flexibility[elastic][:, elastic]))
        weighted = root @ straining
        stiffest_first = np.argsort(-np.abs(weighted).sum(axis=1), kind="stable")
        self._root = root[stiffest_first]
        self._q, r = np.linalg.qr(weighted[stiffest_first])
        self._spread = self._free @ np.linalg.inv(r)

    def solve(self, loads: Array, gaps: Array) -> tuple[Array, Array]:
        """The freedoms and the modes, refined on the residuals of both sets of equations."""
        freedoms, modes = self._step(loads, gaps)
        for _ in range(_REFINEMENTS):
            misfit = gaps + self.flexibility @ modes - self.matrix @ freedoms
            more_freedoms, more_modes = self._step(loads - modes @ self.matrix, misfit)
            freedoms, modes = freedoms + more_freedoms, modes + more_modes
        return freedoms, modes

    def _step(self, loads: Array, gaps: Array) -> tuple[Array, Array]:
        forced = self._constraint_inverse @ gaps[self.rigid]
        misfit = self._root @ (gaps - self.matrix @ forced)[self._elastic]
        amounts = loads @ self._spread + misfit @ self._q
        modes = np.zeros(len(gaps))
        modes[self._elastic] = (self._q @ amounts - misfit) @ self._root
        modes[self.rigid] = (loads - modes @ self.matrix) @ self._constraint_inverse
        return forced + self._spread @ amounts, modes


def _split(matrix: Array) -> tuple[Array, Array, Array]:
    """The pseudo-inverse, and bases of the null spaces on the right and on the left."""
    left, sizes, right = np.linalg.svd(matrix)
    rank = np.count_nonzero(sizes > _NEGLIGIBLE)
    return right[:rank].T / sizes[:rank] @ left[:, :rank].T, right[rank:].T, left[:, rank:]


class Response:
    """A system under the loads and settlements of `case`, plus `nodal` loads on its freedoms."""

    def __init__(self, system: System, case: Structure, nodal: Array | None = None) -> None:
        self.system = system
        self._loads = np.zeros(system.matrix.shape[1]) if nodal is None else nodal
        self._applied = float(np.abs(self._loads).max(initial=0.0))
        on_members: dict[str | None, list[Load]] = {}
        for load in case.loads:
            if isinstance(load, PointLoad) and load.node is not None:
                self._load_node(load.node, load_vector(load, system.plane, system.number))
            else:
                on_members.setdefault(load.member, []).append(load)
        self.members = [
            LoadedElement(element, on_members.get(element.member.name, []), system.number)
            for element in system.elements
        ]
        gaps = self._imposed_gaps(case)
        for index, (member, (first, _)) in enumerate(zip(self.members, system.ends, strict=True)):
            if member.total.any() or member.load_efforts.any():
                self._loads += member.total @ first
                self._applied = max(self._applied, np.abs(member.total / system.lever).max())
                rows = slice(3 * index, 3 * index + 3)
                strains = member.load_efforts * member.element.compliance
                gaps[rows] += member.work_of_modes(strains) * ~system.rigid[rows]
        self.freedoms, self.modes = system.solve(self._loads, gaps)
        self._share_rigid_forces()

    def _load_node(self, node: str, acting: Array) -> None:
        system = self.system
        if node not in system.turning and acting[system.plane.is_couple].any():
            raise error("stiffness.couple_on_pin", node=node)
        self._loads += acting @ system.nodes[node]
        self._applied = max(self._applied, np.abs(acting / system.lever).max())

    def _imposed_gaps(self, case: Structure) -> Array:
        """What the imposed strains and the settlements add to `d`; refused if they are blocked."""
        system = self.system
        gaps = np.zeros(len(system.matrix))
        self._imposed = 0.0
        for index, member in enumerate(self.members):
            if member.imposed.any():
                strains = np.broadcast_to(member.imposed, member.load_efforts.shape)
                gaps[3 * index : 3 * index + 3] = member.work_of_modes(strains)
                reach = np.abs(member.imposed * system.lever).max() * member.axis.length
                self._imposed = max(self._imposed, reach)
        settled = {s.node: dict(s.settlement) for s in case.supports if s.settlement}
        for row, restraint in enumerate(system.restraints, system.first_restraint):
            if given := settled.get(restraint.node):
                axes = system.plane.components
                moved = np.array([system.number(given[a]) if a in given else 0.0 for a in axes])
                gaps[row] = restraint.direction @ moved
                self._imposed = max(self._imposed, np.abs(moved * system.lever).max())
        if (np.abs(gaps[system.rigid] @ system.self_stresses) > 1e-9 * self._imposed).any():
            raise error("stiffness.blocked")
        return gaps

    def _share_rigid_forces(self) -> None:
        """Settles what equilibrium leaves open among rigid modes: the limit for equal stiffnesses.

        Bending is made least first, then torsion out of the plane, or the normal force in it.
        """
        system = self.system
        open_ = np.zeros((len(self.modes), system.self_stresses.shape[1]))
        open_[system.rigid] = system.self_stresses
        for effort in (2, 0 if system.plane is BENDING else 1):
            rigid = [i for i, e in enumerate(system.elements) if e.compliance[effort] == 0]
            if not rigid or not open_.shape[1]:
                continue
            changes, present = [], []
            for index in rigid:
                member = self.members[index]
                weight = np.sqrt(member.weights / system.size) / system.lever[effort]
                change = member.mode_efforts[:, effort] @ open_[3 * index : 3 * index + 3]
                changes.append(weight[:, None] * change)
                present.append(weight * self.sampled_efforts(index)[:, effort])
            inverse, still_open, _ = _split(np.vstack(changes))
            self.modes -= open_ @ (inverse @ np.concatenate(present))
            open_ = open_ @ still_open

    def member_modes(self, index: int) -> Array:
        return self.modes[3 * index : 3 * index + 3]

    def sampled_efforts(self, index: int) -> Array:
        """A member's efforts at its Gauss points."""
        member = self.members[index]
        return member.load_efforts + member.mode_efforts @ self.member_modes(index)

    def restraint_modes(self) -> list[tuple[Restraint, float]]:
        """Each restraint, and what the structure applies to it."""
        sizes = self.modes[self.system.first_restraint :]
        return list(zip(self.system.restraints, sizes.tolist(), strict=True))

    def scales(self) -> tuple[float, float]:
        """A typical force and a typical displacement."""
        system = self.system
        force = max(self._applied, np.abs(self.modes).max(initial=0.0))
        movement = max(self._imposed, np.abs(self.freedoms).max(initial=0.0))
        for index, member in enumerate(self.members):
            if member.load_efforts.any():
                efforts = np.abs(self.sampled_efforts(index))
                force = max(force, (efforts / system.lever).max())
                strains = efforts * member.element.compliance * system.lever
                movement = max(movement, (member.weights @ strains).max())
        flexibilities = system.flexibility.diagonal()[~system.rigid]
        if flexibilities.size:
            movement = max(movement, _ROUNDING_SHARE * force * flexibilities.max())
            force = max(force, _ROUNDING_SHARE * self._imposed / flexibilities.min())
        return float(force), float(movement)
