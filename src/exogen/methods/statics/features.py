"""What a structure has that changes the working: ties, springs, imposed strains, settlements."""

from sympy import Add, Expr, S

from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import Component, ImposedStrain, Member, Structure, Support
from exogen.methods.writing.derivation import Derivation


def has_imposed(structure: Structure) -> bool:
    """Whether anything moves the structure other than forces."""
    strained = any(isinstance(load, ImposedStrain) for load in structure.loads)
    return strained or any(support.settlement for support in structure.supports)


def is_tie(work: Derivation, member: Member) -> bool:
    """A straight bar with no load along it: it carries one constant normal force."""
    loads = (load for load in work.structure.loads if not isinstance(load, ImposedStrain))
    return (
        member.bar and member.centre is None and all(load.member != member.name for load in loads)
    )


def is_truss(work: Derivation) -> bool:
    return all(is_tie(work, member) for member in work.structure.members)


def springs_of(work: Derivation) -> list[tuple[tuple[str, Component], Expr]]:
    held = ((s.node, axis, k) for s in work.structure.supports for axis, k in s.springs)
    return [((node, axis), k) for node, axis, k in held]


def settlement(support: Support, axis: Component) -> Expr:
    """Along one of the support's own axes."""
    direction = support.direction(axis)
    return Add(*(size * direction.get(along, 0) for along, size in support.settlement))


def imposed_on(structure: Structure, member: Member) -> tuple[Expr, Expr]:
    """Its free strain and its free curvature."""
    own = [
        load
        for load in structure.loads
        if isinstance(load, ImposedStrain) and load.member == member.name
    ]
    return Add(*(load.strain for load in own)), Add(*(load.curvature for load in own))


def free_strain(work: Derivation, member: Member, effort: Effort) -> Expr:
    """The imposed strain in which this effort works."""
    strain, curvature = imposed_on(work.structure, member)
    return {"normal": strain, "moment": curvature}.get(effort, S.Zero)
