"""The redundants, as those that make the complementary energy least."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from exogen.algebra.elimination import Elimination, accumulate, dot
from exogen.algebra.field import Element, TooLarge
from exogen.algebra.signs import Signs
from exogen.errors import ExogenError, error, message
from exogen.mechanics.members import MemberModel
from exogen.mechanics.quantities import Effort
from exogen.mechanics.statics import Equation, Redundant, State, Statics
from exogen.mechanics.structure import expressions_in

# Forces that strain nothing are shared as if the missing stiffnesses were equal. A slender member
# bends far more than it stretches, hence the order.
_NEGLECTED: tuple[tuple[Effort, ...], ...] = (("moment", "moment_y"), ("torsion",), ("normal",))
# A pivot's terms, times the entries that it will change. A large frame takes minutes to outgrow
# the limit on one polynomial, and this foresees it. Pivots of a few terms stay cheap.
_MOST_WORK, _FEW_TERMS = 10_000, 4


class Coincidence(ExogenError):
    """These values line up infinitely stiff members: the shape's formulas do not hold for them."""


@dataclass(frozen=True)
class Flexibilities:
    """The deformation through which each unknown works is `matrix`·forces + `initial`."""

    matrix: dict[Redundant, State]
    initial: State

    def deformations(self, forces: State, *, loaded: bool) -> State:
        found = dict(self.initial) if loaded else {}
        for cause, size in forces.items():
            for unknown, flexibility in self.matrix.get(cause, {}).items():
                accumulate(found, unknown, flexibility * size)
        return found

    def add_member(
        self, statics: Statics, model: MemberModel, weights: Mapping[Effort, Element]
    ) -> None:
        units = [
            (unknown, model.unit(effort).pieces)
            for unknown, effort in statics.starts[model.member.name].items()
        ]
        for index, (unknown, pieces) in enumerate(units):
            accumulate(self.initial, unknown, model.work(pieces, model.loaded.pieces, weights))
            for other, other_pieces in units[: index + 1]:
                if flexibility := model.work(pieces, other_pieces, weights):
                    self.matrix.setdefault(unknown, {})[other] = flexibility
                    self.matrix.setdefault(other, {})[unknown] = flexibility


def flexibilities(statics: Statics) -> Flexibilities:
    field = statics.field
    found = Flexibilities({}, {})
    for name, model in statics.members.items():
        found.add_member(statics, model, model.compliance)
        whole = dict.fromkeys(model.imposed, field.one)
        for unknown, effort in statics.starts[name].items() if whole else ():
            accumulate(
                found.initial,
                unknown,
                model.work(model.unit(effort).pieces, [model.imposed], whole),
            )
    for support in statics.structure.supports:
        settlement = {axis: field.of(size) for axis, size in support.settlement}
        for axis, stiffness in support.restraints.items():
            if axis in statics.axes:
                unknown = Redundant(support.node, axis)
                accumulate(
                    found.initial,
                    unknown,
                    -dot(field, statics.direction(support, axis), settlement),
                )
                if stiffness is not None:
                    found.matrix[unknown] = {unknown: field.one / field.of(stiffness)}
    return found


def _neglected(statics: Statics, efforts: tuple[Effort, ...]) -> Flexibilities:
    found = Flexibilities({}, {})
    for model in statics.members.values():
        missing = {
            effort: statics.field.one for effort in efforts if effort not in model.compliance
        }
        found.add_member(statics, model, missing)
    return found


def least_work(
    statics: Statics, system: Elimination[Equation, Redundant], real: Flexibilities, signs: Signs
) -> State:
    forces = _combined(statics, system.solve(statics.loads), {}, [])
    modes = [_combined(statics, system.null_vector(free), {}, []) for free in system.free]
    forces, modes = _minimised(statics, real, forces, modes, signs)
    for efforts in _NEGLECTED:
        if modes:
            forces, modes = _minimised(statics, _neglected(statics, efforts), forces, modes, signs)
    return forces


def _minimised(
    statics: Statics, energy: Flexibilities, forces: State, modes: list[State], signs: Signs
) -> tuple[State, list[State]]:
    """Add to `forces` the best mix of self-balanced `modes`; also give those that cost nothing."""
    if not modes:
        return forces, modes
    field = statics.field
    rows: dict[int, dict[int, Element]] = {index: {} for index in range(len(modes))}
    for index, mode in enumerate(modes):
        deformations = energy.deformations(mode, loaded=False)
        for other in range(index + 1):
            if entry := field.reduce(dot(field, modes[other], deformations)):
                rows[index][other] = rows[other][index] = entry
    deformations = energy.deformations(forces, loaded=True)
    gaps = {index: field.reduce(dot(field, mode, deformations)) for index, mode in enumerate(modes)}
    waiting = count(len(modes), -1)

    def usable(pivot: Element) -> bool:
        terms = field.size(pivot)
        is_costly = terms * next(waiting) ** 2 > _MOST_WORK and terms > _FEW_TERMS
        if is_costly and any(part.free_symbols for part in expressions_in(statics.structure)):
            raise TooLarge(message("mechanics.too_large"))
        if signs.vanishes(field.what_may_vanish(pivot)):
            raise Coincidence(message("mechanics.coincidence"))
        return True

    system = Elimination(field, rows, rows, usable)
    free = [_combined(statics, {}, system.null_vector(index), modes) for index in system.free]
    if not system.is_solvable(gaps):
        blocking = next(mode for mode in free if not field.is_zero(dot(field, mode, deformations)))
        names = {
            unknown.member: None
            for unknown in statics.unknowns
            if unknown.member and unknown in blocking
        }
        raise error("mechanics.blocked_strain", members=list(names))
    return _combined(statics, forces, system.solve(gaps), modes), free


def _combined(
    statics: Statics, base: State, shares: Mapping[int, Element], modes: list[State]
) -> State:
    total = dict(base)
    for index, share in shares.items():
        for unknown, size in modes[index].items():
            accumulate(total, unknown, share * size)
    return {
        unknown: reduced
        for unknown, size in total.items()
        if (reduced := statics.field.reduce(size))
    }
