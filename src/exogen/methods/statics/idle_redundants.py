"""Redundant reactions that no load calls on, such as the thrust of a beam with no axial load."""

from collections.abc import Iterable, Sequence

from sympy import Expr, S

from exogen.mechanics.quantities import Effort
from exogen.mechanics.solution import Forces, Release
from exogen.mechanics.structure import Load
from exogen.methods.statics.features import free_strain, settlement
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation


class ActiveRelease:
    """A `Release` without its `idle` redundants, which are zero and are left out of the text."""

    def __init__(self, work: Derivation, whole: Release) -> None:
        self._whole, self._count = whole, len(whole.redundants)
        self._active = _active(work, whole)
        self.redundants = tuple(whole.redundants[index] for index in self._active)
        self.values = tuple(whole.values[index] for index in self._active)
        self.idle = tuple(force for force in whole.redundants if force not in self.redundants)

    def unit(self, index: int) -> Forces:
        return self._whole.unit(self._active[index])

    def under(self, loads: Iterable[Load] | None = None) -> Forces:
        return self._whole.under(loads)

    def with_redundants(self, sizes: Sequence[Expr], loads: Iterable[Load] | None = None) -> Forces:
        given = dict(zip(self._active, sizes, strict=True))
        return self._whole.with_redundants(
            [given.get(n, S.Zero) for n in range(self._count)], loads
        )


def _efforts_in(work: Derivation, forces: Forces) -> set[Effort]:
    pieces = (piece for member in work.structure.members for piece in forces.pieces(member.name))
    return {e for piece in pieces for e, size in piece.efforts.items() if not vanishes(size)}


def _meets_imposed(work: Derivation, forces: Forces) -> bool:
    """Whether these forces work in an imposed strain or a settlement."""
    products = [
        free_strain(work, member, effort) * size
        for member in work.structure.members
        for piece in forces.pieces(member.name)
        for effort, size in piece.efforts.items()
    ]
    products += [
        settlement(support, axis) * forces.reactions.get((support.node, axis), S.Zero)
        for support in work.structure.supports
        for axis in support.restraints
    ]
    return not all(map(vanishes, products))


def _active(work: Derivation, release: Release) -> list[int]:
    """All but those that set up only efforts which the loads and the other redundants do not."""
    every = list(range(len(release.redundants)))
    idle = [n for n in every if release.redundants[n].node and vanishes(release.values[n])]
    if not idle:
        return every
    efforts = [_efforts_in(work, release.unit(n)) for n in every]
    idle = [n for n in idle if not _meets_imposed(work, release.unit(n))]
    loaded = _efforts_in(work, release.under())
    while True:
        called_on = loaded.union(*(efforts[n] for n in every if n not in idle))
        still = [n for n in idle if efforts[n] and not efforts[n] & called_on]
        if still == idle:
            # If none is left, the question is why they are zero: keep them all.
            return [n for n in every if n not in idle] or every
        idle = still
