"""Typical errors: the structure as a student misreads it, and the results that follow."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from sympy import Expr, Float, Mul, S, Symbol

from exogen.algebra.parsing import to_ascii
from exogen.algebra.roles import Role, usual_role
from exogen.errors import ExogenError
from exogen.exercises.finding import Find
from exogen.exercises.questions import innermost
from exogen.exercises.variant import Variant
from exogen.mechanics.quantities import Degree, Largest, Quantity, Reaction
from exogen.mechanics.solution import Solution
from exogen.mechanics.stiffness import NumericSolution, solve_numerically
from exogen.mechanics.structure import (
    ImposedStrain,
    Load,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
)

_MOST_OF_A_KIND = 6
_STIFFNESSES = ("EI", "EA", "GAs", "GJ")


@dataclass(frozen=True)
class Cause:
    """The mistake's code, its entry in the catalogue `slips`, and what it concerns."""

    code: str
    name: str
    subject: str = ""


@dataclass(frozen=True)
class Misreading:
    cause: Cause
    structure: Structure


def slipped(variant: Variant, find: Find, *, as_formulas: bool) -> list[tuple[Cause, Expr]]:
    """What is found after each misreading that leaves a structure which stands."""
    solution, structure = variant.solution, variant.case.structure
    asked = tuple(quantity for _, quantity in find.results)
    if solution is None or structure is None or not asked or Degree() in asked:
        return []
    own = tuple(map(variant.case.quantity, asked))
    if not as_formulas or any(isinstance(innermost(quantity), Largest) for quantity in own):
        found = [] if find.is_function else _in_numbers(variant, own)
    else:
        found = solution.shared((slipped, own), lambda shape: _in_formulas(shape, own))
    formulas = []
    for cause, results in found:
        with suppress(ExogenError):
            formulas.append((cause, variant.formula(find, dict(zip(asked, results, strict=True)))))
    return formulas


def _in_formulas(
    solution: Solution, quantities: tuple[Quantity, ...]
) -> list[tuple[Cause, list[Expr]]]:
    found = []
    for misreading in misreadings(solution.structure, solution.degree > 0):
        with suppress(ExogenError):
            other = solution.solve(misreading.structure)
            found.append((misreading.cause, [other.value(quantity) for quantity in quantities]))
    return found


def _in_numbers(
    variant: Variant, quantities: tuple[Quantity, ...]
) -> list[tuple[Cause, list[Expr]]]:
    at_nodes = {inner.node for inner in map(innermost, quantities) if isinstance(inner, Reaction)}
    found = []
    for misreading, other in _solved_in_numbers(variant):
        if all(misreading.structure.support(node) for node in at_nodes):
            with suppress(ExogenError):
                found.append((misreading.cause, [Float(other.value(q)) for q in quantities]))
    return found


@lru_cache(maxsize=2)
def _solved_in_numbers(variant: Variant) -> list[tuple[Misreading, NumericSolution]]:
    """Kept from one question of a variant to the next."""
    assert variant.case.structure is not None and variant.solution is not None
    solved = []
    for misreading in misreadings(variant.case.structure, variant.solution.degree > 0):
        with suppress(ExogenError):
            solved.append((misreading, solve_numerically(misreading.structure, variant.values)))
    return solved


@lru_cache(maxsize=1024)
def misreadings(structure: Structure, redundant: bool) -> tuple[Misreading, ...]:
    kinds = (
        _loads_forgotten(structure),
        _springs_misread(structure),
        _props_ignored(structure) if redundant else (),
        _stiffnesses_confused(structure),
    )
    return tuple(found for kind in kinds for found in list(kind)[:_MOST_OF_A_KIND])


def _named(size: Expr) -> str:
    """`2P` for -2*P."""
    size = -size if size.could_extract_minus_sign() else size
    simple = all(part.is_Integer or len(str(part)) <= 2 for part in Mul.make_args(size))
    return to_ascii(size).replace("*", "" if simple else "·")


def _parts(load: Load) -> list[tuple[Load, Expr]]:
    """A force and a couple at one point are forgotten one at a time. Each part, and its size."""
    if isinstance(load, SpreadLoad):
        return [(load, load.first or load.last)]
    if isinstance(load, ImposedStrain):
        both = [(replace(load, curvature=S.Zero), load.strain)]
        both += [(replace(load, strain=S.Zero), load.curvature)]
        return [(part, size) for part, size in both if size != 0]
    bare = PointLoad(load.node, load.member, load.at, name=load.name)
    return [(bare.along(axis, size), size) for axis, size in load.components.items()]


def _loads_forgotten(structure: Structure) -> Iterator[Misreading]:
    parts = [part for load in structure.loads for part in _parts(load)]
    settling = [support for support in structure.supports if support.settlement]
    groups: dict[tuple[str, object], list[int]] = {}
    for index, (load, size) in enumerate(parts):
        # One q over several members is one load; so are the two components of an oblique force.
        place = (load.node, load.member, load.at) if isinstance(load, PointLoad) else ()
        subject = load.name or _named(_without_angles(size))
        groups.setdefault((subject, () if load.name else place), []).append(index)
    if len(groups) + len(settling) < 2:
        return
    for (subject, _), indices in groups.items():
        kept = tuple(load for index, (load, _) in enumerate(parts) if index not in indices)
        yield Misreading(Cause("forgot-load", "load", subject), replace(structure, loads=kept))
    for support in settling:
        cause = Cause("forgot-load", "load", _named(support.settlement[0][1]))
        yield Misreading(cause, _with_support(structure, support, replace(support, settlement=())))


def _without_angles(size: Expr) -> Expr:
    return Mul(*(part for part in Mul.make_args(size) if not part.is_Function))


def _with_support(structure: Structure, old: Support, new: Support | None) -> Structure:
    supports = (new if support == old else support for support in structure.supports)
    return replace(structure, supports=tuple(filter(None, supports)))


def _springs_misread(structure: Structure) -> Iterator[Misreading]:
    for support in structure.supports:
        if not support.springs:
            continue
        without = None if support.kind == "spring" else replace(support, springs=())
        cause = Cause("forgot-support", "spring", support.node)
        yield Misreading(cause, _with_support(structure, support, without))
        held = {axis for axis in support.restraints if axis in ("x", "y", "rz")}
        for kind in ("roller", "pin", "slider", "fixed"):
            rigid = replace(support, kind=kind, springs=())
            if held == {axis for axis in rigid.restraints if axis in ("x", "y", "rz")}:
                cause = Cause("forgot-support", "rigid", support.node)
                yield Misreading(cause, _with_support(structure, support, rigid))


def _props_ignored(structure: Structure) -> Iterator[Misreading]:
    for support in structure.supports:
        if support.kind in ("roller", "pin", "slider") and len(structure.supports) > 1:
            cause = Cause("forgot-support", "support", support.node)
            yield Misreading(cause, _with_support(structure, support, None))


def _stiffnesses_confused(structure: Structure) -> Iterator[Misreading]:
    """One member's stiffness given to all, the bending stiffness in torsion, E for G."""
    members = structure.members
    for kind in _STIFFNESSES:
        different = dict.fromkeys(filter(None, (getattr(member, kind) for member in members)))
        for used in different if len(different) > 1 else ():
            alike = (replace(m, **{kind: used}) if getattr(m, kind) else m for m in members)
            for missed in [other for other in different if other != used][:1]:
                cause = Cause("wrong-stiffness", "stiffness", _named(missed))
                yield Misreading(cause, replace(structure, members=tuple(alike)))
    for kind in ("GJ", "GAs"):
        both = next((m for m in members if getattr(m, kind) and m.EI), None)
        if both is None:
            continue
        right: Expr = getattr(both, kind)
        cause = Cause("wrong-stiffness", "stiffness", _named(right))
        if kind == "GJ":
            bending = (replace(m, GJ=m.EI) if m.GJ and m.EI else m for m in members)
            yield Misreading(cause, replace(structure, members=tuple(bending)))
        for mine, theirs in _counterparts(right, both.EI, torsion=kind == "GJ"):
            swapped = (
                replace(m, **{kind: own.xreplace({mine: theirs})})
                if (own := getattr(m, kind))
                else m
                for m in members
            )
            yield Misreading(cause, replace(structure, members=tuple(swapped)))


def _counterparts(
    stiffness: Expr, bending: Expr, *, torsion: bool
) -> Iterator[tuple[Symbol, Symbol]]:
    """G and E; in torsion, also the two moments of area."""
    (my_moduli, my_rest), (their_moduli, their_rest) = map(_moduli_apart, (stiffness, bending))
    if len(my_moduli) == len(their_moduli) == 1 and my_rest and their_rest:
        yield my_moduli[0], their_moduli[0]
        if torsion and len(my_rest) == len(their_rest) == 1:
            yield my_rest[0], their_rest[0]


def _moduli_apart(stiffness: Expr) -> tuple[list[Symbol], list[Symbol]]:
    names = sorted(stiffness.free_symbols, key=str)
    moduli = [name for name in names if usual_role(name.name) == Role.MODULUS]
    return moduli, [name for name in names if name not in moduli]
