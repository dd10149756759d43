"""The numeric solver: the direct stiffness method, which checks every variant of the exact one.

The two share the description of the structure and nothing else, not even its geometry.
"""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev
from sympy import Expr

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.symbols import Values, X
from exogen.errors import error
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    EnergyKind,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.stiffness_members import BENDING, GRILLAGE, Array, Axis, Plane
from exogen.mechanics.stiffness_system import Response, System
from exogen.mechanics.structure import Structure


def solve_numerically(structure: Structure, values: Values) -> "NumericSolution":
    """Raises `ExogenError` for a mechanism, a load off its member, or a blocked strain."""
    model = _Model(structure, values)
    return model.under(structure)


class _Model:
    """A structure at some values, without its loads."""

    def __init__(self, structure: Structure, values: Values) -> None:
        self.structure, self.values = structure, values
        self._numbers: dict[Expr, float] = {}
        self._systems: dict[Plane, System] = {}
        self.indices = {member.name: index for index, member in enumerate(structure.members)}
        places = {node.name: self._point(node.x, node.y) for node in structure.nodes}
        self.axes = {
            member.name: Axis(
                member.name,
                places[member.end] - places[member.start],
                self._point(*member.centre) - places[member.start] if member.centre else None,
            )
            for member in structure.members
        }

    def number(self, expression: Expr) -> float:
        if expression not in self._numbers:
            self._numbers[expression] = evaluate(expression, self.values)
        return self._numbers[expression]

    def _point(self, x: Expr, y: Expr) -> complex:
        return complex(self.number(x), self.number(y))

    def system(self, plane: Plane) -> System:
        if plane not in self._systems:
            self._systems[plane] = System(self.structure, self.axes, plane, self.number)
        return self._systems[plane]

    def under(self, case: Structure) -> "NumericSolution":
        planes = (BENDING, GRILLAGE) if case.loaded_out_of_plane else (BENDING,)
        return NumericSolution(self, {p: Response(self.system(p), case) for p in planes})

    def gauge(self, movement: Movement) -> Array:
        """The row that reads a movement from the freedoms; also the unit load that works in it."""
        system = self.system(_plane_of(movement.component))
        node, name = movement.node, movement.member
        row = system.plane.components.index(movement.component)
        if name is None and system.plane.is_couple[row] and node not in system.turning:
            members = self.structure.members_at(node)
            if len(members) != 1:
                raise error("stiffness.rotation_at_pin", node=node)
            name = members[0].name
        if name is None:
            return system.nodes[node][row]
        member = self.structure.member(name)
        if node not in (member.start, member.end):
            raise error("stiffness.not_an_end", node=node, member=name)
        return system.ends[self.indices[name]][node != member.start][row]


def _plane_of(name: str) -> Plane:
    return GRILLAGE if name in GRILLAGE.components or name in GRILLAGE.efforts else BENDING


class NumericSolution:
    """Every result of a structure under one set of loads, in SI units."""

    def __init__(self, model: _Model, responses: dict[Plane, Response]) -> None:
        self._model, self._responses = model, responses
        self._cases: dict[str | Movement, NumericSolution] = {}

    def length(self, member: str) -> float:
        return self._model.axes[member].length

    def value(self, quantity: Quantity, x: float | None = None) -> float:
        """The quantity's value; `x` stands for `X` in one that is a function of it."""
        match quantity:
            case Reaction():
                return self._reaction(quantity)
            case Movement():
                response = self._responses.get(_plane_of(quantity.component))
                return float(self._model.gauge(quantity) @ response.freedoms) if response else 0.0
            case InternalForce() | Deflection():
                return self._along_member(quantity, x)
            case Energy(kind):
                return self._energy(kind)
            case Degree():
                return float(self._model.system(BENDING).degree)
            case Largest(of):
                return self._largest(of)
            case Flexibility() | Under():
                case, inner = self._case_of(quantity)
                return case.value(inner, x)

    def scale(self, quantity: Quantity) -> float:
        """A typical size for that kind of result; rounding errors stay below 1e-10 of it."""
        force, movement = self._scales
        size = self._model.system(BENDING).size
        match quantity:
            case Reaction(_, component):
                return force * size if component.startswith("r") else force
            case Movement(_, component):
                return movement / size if component.startswith("r") else movement
            case InternalForce(_, effort):
                return force * size if effort in ("moment", "torsion", "moment_y") else force
            case Largest("moment"):
                return force * size
            case Deflection() | Largest():
                return movement
            case Energy(kind):
                return min(self._energy(kind, everywhere=force), force * movement)
            case Degree():
                return 1.0
            case Flexibility() | Under():
                case, inner = self._case_of(quantity)
                return case.scale(inner)

    @cached_property
    def _scales(self) -> tuple[float, float]:
        forces, movements = zip(*(r.scales() for r in self._responses.values()), strict=True)
        return max(forces), max(movements)

    def _case_of(self, quantity: Flexibility | Under) -> tuple["NumericSolution", Quantity]:
        model = self._model
        if isinstance(quantity, Under):
            if quantity.load not in self._cases:
                self._cases[quantity.load] = model.under(model.structure.under(quantity.load))
            return self._cases[quantity.load], quantity.quantity
        cause = quantity.cause
        if cause not in self._cases:
            plane, unloaded = _plane_of(cause.component), model.structure.with_loads(())
            response = Response(model.system(plane), unloaded, model.gauge(cause).copy())
            self._cases[cause] = NumericSolution(model, {plane: response})
        return self._cases[cause], quantity.effect

    def _reaction(self, reaction: Reaction) -> float:
        if self._model.structure.support(reaction.node) is None:
            raise error("stiffness.no_support", node=reaction.node)
        plane = _plane_of(reaction.component)
        if plane not in self._responses:
            return 0.0
        held = [
            (r, s) for r, s in self._responses[plane].restraint_modes() if r.node == reaction.node
        ]
        if reaction.component == "n":
            return -sum((size for restraint, size in held if restraint.component == "y"), 0.0)
        row = plane.components.index(reaction.component)
        return -float(sum(size * restraint.direction[row] for restraint, size in held))

    def _curve(self, quantity: InternalForce | Deflection) -> Callable[[Array], Array]:
        """The quantity as a function of the distance along its member."""
        effort = quantity.effort if isinstance(quantity, InternalForce) else "moment"
        plane = _plane_of(effort)
        if plane not in self._responses:
            return np.zeros_like
        response, index = self._responses[plane], self._model.indices[quantity.member]
        member, modes = response.members[index], response.member_modes(index)
        if isinstance(quantity, InternalForce):
            return lambda s: member.efforts(s, modes)[:, plane.efforts.index(effort)]
        start = response.system.ends[index][0] @ response.freedoms
        return lambda s: member.deflections(s, modes, start)

    def _along_member(self, quantity: InternalForce | Deflection, x: float | None) -> float:
        axis, curve = self._model.axes[quantity.member], self._curve(quantity)
        if quantity.at is None:
            found = curve(axis.length * (chebyshev.chebpts1(7) + 1) / 2)
            if np.ptp(found) > 1e-8 * self.scale(quantity):
                raise error("stiffness.not_constant", member=quantity.member)
            return float(found.mean())
        if x is None:
            at = self._model.number(quantity.at)
        else:
            at = function_of(quantity.at, X, self._model.values)(x)
        return float(curve(np.array([axis.within(at)]))[0])

    def _energy(self, kind: EnergyKind | None, everywhere: float | None = None) -> float:
        """The strain energy; or what it would be with the force `everywhere` in every section."""
        twice = 0.0
        for plane, response in self._responses.items():
            counted = np.array([kind in (None, own) for own in plane.energies])
            for index, member in enumerate(response.members):
                if everywhere is None:
                    squares = member.weights @ response.sampled_efforts(index) ** 2
                else:
                    squares = member.axis.length * (everywhere * response.system.lever) ** 2
                twice += squares @ (member.element.compliance * counted)
            if kind in (None, "springs"):
                for restraint, size in response.restraint_modes():
                    twice += restraint.flexibility * (everywhere or size) ** 2
        return float(twice / 2)

    def _largest(self, of: str) -> float:
        largest = 0.0
        for member in self._responses[BENDING].members:
            name = member.axis.name
            curve = self._curve(
                InternalForce(name, "moment") if of == "moment" else Deflection(name)
            )
            degree = 5 if member.axis.centre is None else 15
            for low, high in pairwise(member.cuts):
                largest = max(largest, _peak(curve, low, high, degree))
        return largest


def _peak(curve: Callable[[Array], Array], low: float, high: float, degree: int) -> float:
    """The largest absolute value of a smooth function, which its Chebyshev series stands for."""
    nodes = chebyshev.chebpts1(degree + 1)
    samples = curve(low + (high - low) * (nodes + 1) / 2)
    series = np.linalg.solve(chebyshev.chebvander(nodes, degree), samples)
    slope = chebyshev.chebder(series)
    roots = chebyshev.chebroots(chebyshev.chebtrim(slope, 1e-11 * np.abs(slope).max()))
    places = np.concatenate([[-1.0, 1.0], np.clip(roots.real, -1.0, 1.0)])
    return float(np.abs(chebyshev.chebval(places, series)).max())
