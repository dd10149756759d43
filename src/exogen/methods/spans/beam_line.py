"""A structure as one straight beam, from left to right, whichever way its members are named."""

from dataclasses import dataclass

from sympy import Expr, S

from exogen.algebra.exact import cancel, is_zero
from exogen.mechanics.quantities import InternalForce, Movement, Quantity, Reaction
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Component, Member, Support
from exogen.methods.spans.loads import Vector, direction_of, in_axes


@dataclass(frozen=True)
class BeamLine:
    """Member `i` joins nodes `i` and `i + 1`; its sense is -1 if it is named from the right."""

    nodes: tuple[str, ...]
    members: tuple[Member, ...]
    senses: tuple[int, ...]
    abscissas: tuple[Expr, ...]
    direction: Vector

    @property
    def is_level(self) -> bool:
        return bool(self.direction[1] == 0)

    def is_transverse(self, quantity: Quantity) -> bool:
        """Whether bending in the plane has a part in it."""
        if isinstance(quantity, InternalForce):
            return quantity.effort in ("shear", "moment")
        if not isinstance(quantity, Reaction | Movement):
            return True
        across = {"x": self.direction[1], "y": self.direction[0], "n": S.One, "rz": S.One}
        return bool(across.get(quantity.component, 0) != 0)

    def restraint(self, support: Support, axis: Component) -> Vector:
        """A support's own x or y, along and across the beam."""
        return in_axes(support_axis(support, axis), self.direction)


def support_axis(support: Support, axis: Component) -> Vector:
    """A support's own x or y, in global axes."""
    direction = support.direction(axis)
    return direction["x"], direction["y"]


def beam_line(solution: Solution) -> BeamLine | None:
    """`None` unless the members follow one another on one line, loaded in their plane."""
    structure = solution.structure
    if structure.loaded_out_of_plane or any(m.centre is not None for m in structure.members):
        return None
    ends = [node.name for node in structure.nodes if len(structure.members_at(node.name)) == 1]
    if len(ends) != 2 or len(structure.members) != len(structure.nodes) - 1:
        return None
    lines = (_followed(solution, end) for end in ends)
    sign = solution.signs.sign
    return next(
        (
            line
            for line in lines
            if line and (sign(line.direction[0]) or sign(line.direction[1])) > 0
        ),
        None,
    )


def _followed(solution: Solution, first: str) -> BeamLine | None:
    structure = solution.structure
    nodes, senses, abscissas = [first], [], [S.Zero]
    members: list[Member] = []
    directions: list[Vector] = []
    while ahead := [m for m in structure.members_at(nodes[-1]) if m not in members]:
        member = ahead[0]
        sense = 1 if member.start == nodes[-1] else -1
        c, s = direction_of(solution, member)
        directions.append((sense * c, sense * s))
        if not all(is_zero(a - b) for a, b in zip(directions[0], directions[-1], strict=True)):
            return None
        members.append(member)
        senses.append(sense)
        nodes.append(member.end if sense > 0 else member.start)
        abscissas.append(cancel(abscissas[-1] + solution.length(member.name)))
    if len(members) != len(structure.members):
        return None
    return BeamLine(tuple(nodes), tuple(members), tuple(senses), tuple(abscissas), directions[0])
