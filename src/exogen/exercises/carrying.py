"""How an error in an earlier force carries into a later result, as a student would work.

The structure is linear, so each way of working is a *route*: the change in the later result for a
unit change in each earlier force that it uses.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from sympy import Add, Expr, S

from exogen.algebra.exact import factor, integral
from exogen.algebra.symbols import X
from exogen.errors import ExogenError
from exogen.mechanics.forces import Forces
from exogen.mechanics.geometry import chord
from exogen.mechanics.members import STIFFNESS_OF
from exogen.mechanics.quantities import Deflection, InternalForce, Movement, Quantity, Reaction
from exogen.mechanics.solution import Redundant, Release, Solution, unit_load
from exogen.mechanics.structure import IN_PLANE, Component, PointLoad, Structure, Support

Force = Reaction | InternalForce
Later = Force | Movement | Deflection
Route = dict[Force, Expr]
Wrench = dict[Component, Expr]
Way = Callable[[Solution, Later, Sequence[Force]], Iterator[Route]]

_MOST_ROUTES = 8
_HIGHEST_DEGREE = 6


def routes(solution: Solution, later: Quantity, earlier: Sequence[Force]) -> list[Route]:
    if not isinstance(later, Later):
        return []
    if isinstance(later, Deflection) and not _is_one_point(solution, later):
        return []
    found = list(_routes(solution, later, earlier, _WAYS))
    # A reaction that nobody asked for is deduced on the way, and carries the error further.
    deduced = {} if isinstance(later, Reaction) else _deduced(solution, earlier)
    if deduced and solution.degree == 0:
        for route in _routes(solution, later, [*earlier, *deduced], (_through_cuts, _through_bars)):
            direct: Route = {}
            for force, rate in route.items():
                for source, share in deduced.get(force, {force: S.One}).items():
                    direct[source] = direct.get(source, S.Zero) + rate * share
            found.append(_without_zeros(direct))
    distinct = [route for n, route in enumerate(found) if route and route not in found[:n]]
    return distinct[:_MOST_ROUTES]


def _routes(
    solution: Solution, later: Later, earlier: Sequence[Force], ways: Sequence[Way]
) -> Iterator[Route]:
    for way in ways:
        with suppress(ExogenError):
            yield from filter(None, map(_without_zeros, way(solution, later, earlier)))


def _without_zeros(route: Route) -> Route:
    return {force: rate for force, raw in route.items() if (rate := factor(raw)) != 0}


def _deduced(solution: Solution, earlier: Sequence[Force]) -> dict[Force, Route]:
    """The reactions that were not asked, each by the first equation that gives it."""
    asked = [force for force in earlier if isinstance(force, Reaction)]
    deduced: dict[Force, Route] = {}
    for support in solution.structure.supports:
        for axis in IN_PLANE if support.angle == 0 else ():
            reaction = Reaction(support.node, axis)
            if axis in support.restraints and not {reaction, Reaction(support.node, "n")} & {
                *asked
            }:
                with suppress(StopIteration):
                    deduced[reaction] = next(
                        _routes(solution, reaction, asked, [_through_equilibrium])
                    )
    return deduced


def _support_of(structure: Structure, reaction: Reaction) -> Support:
    support = structure.support(reaction.node)
    assert support is not None, "checked when the template was read"
    return support


def _acting(structure: Structure, reaction: Reaction) -> Wrench:
    """What the support exerts when this reaction is 1."""
    support = _support_of(structure, reaction)
    single = [axis for axis in support.restraints if axis in ("x", "y")]
    if reaction.component == "n":
        return support.direction(single[-1])
    if len(single) == 1 and reaction.component in ("x", "y"):
        along = support.direction(single[0])
        if along[reaction.component] != 0:
            return {axis: share / along[reaction.component] for axis, share in along.items()}
    return {reaction.component: S.One}


def _is_one_point(solution: Solution, deflection: Deflection) -> bool:
    """Of a straight member."""
    is_straight = solution.structure.member(deflection.member).centre is None
    return is_straight and deflection.at is not None and not deflection.at.has(X)


def _unit_load(solution: Solution, moved: Movement | Deflection) -> PointLoad:
    if isinstance(moved, Movement):
        return unit_load(solution, moved)
    dx, dy = chord(solution.structure, solution.structure.member(moved.member))
    length = solution.length(moved.member)
    return PointLoad(None, moved.member, moved.at, factor(-dy / length), factor(dx / length))


def _read(forces: Forces, force: Force) -> Expr:
    """One force in a state that has no load between a member's ends."""
    if isinstance(force, InternalForce):
        formula = forces.pieces(force.member)[0].efforts[force.effort]
        return formula if force.at is None else formula.xreplace({X: force.at})
    support = _support_of(forces.structure, force)
    own = {axis: forces.reactions.get((force.node, axis), S.Zero) for axis in support.restraints}
    if force.component == "n":
        return own.get("y", own.get("x", S.Zero))
    shares = (support.direction(axis).get(force.component, 0) * own[axis] for axis in own)
    return Add(*shares)


def _work(solution: Solution, forces: Forces, unit: Forces, *, springs: bool) -> Expr:
    """Mohr's integral of those forces against a unit state."""
    terms = []
    for member in solution.structure.members:
        efforts = forces.pieces(member.name)[0].efforts
        for piece, (effort, kind) in product(unit.pieces(member.name), STIFFNESS_OF.items()):
            stiffness, both = getattr(member, kind), efforts[effort] * piece.efforts[effort]
            if stiffness and both != 0:
                terms.append(integral(both, X, piece.start, piece.end) / stiffness)
    for support in solution.structure.supports if springs else ():
        for axis, stiffness in support.springs:
            where = (support.node, axis)
            terms.append(forces.reactions.get(where, 0) * unit.reactions.get(where, 0) / stiffness)
    return Add(*terms)


def _through_redundants(
    solution: Solution, later: Later, earlier: Sequence[Force]
) -> Iterator[Route]:
    """Earlier forces taken as the redundants; any other redundant keeps its right value."""
    for first in earlier if 0 < solution.degree <= _HIGHEST_DEGREE else ():
        order = [first, *(force for force in earlier if force != first)]
        release = _releasing(solution, order)
        states = [release.unit(index) for index in range(len(release.redundants))]
        if isinstance(later, Movement | Deflection):
            unit = release.under([_unit_load(solution, later)])
            rates = [_work(solution, state, unit, springs=True) for state in states]
        else:
            rates = [_read(state, later) for state in states]
        rows = {force: [_read(state, force) for state in states] for force in order}
        yield _expressed(solution, rates, rows)


def _releasing(solution: Solution, forces: Sequence[Force]) -> Release:
    """With as many as it can of those reactions among its redundants."""
    release, chosen = solution.released(), list[Redundant]()
    for force in forces:
        if isinstance(force, Reaction):
            redundant = Redundant(force.node, "y" if force.component == "n" else force.component)
            if redundant in solution.statics.unknowns and redundant not in chosen:
                with suppress(ExogenError):
                    release = solution.released([*chosen, redundant])
                    chosen.append(redundant)
        elif not chosen:
            break
    return release


def _expressed(solution: Solution, rates: list[Expr], rows: Mapping[Force, list[Expr]]) -> Route:
    """`rates`, one a redundant, as a combination of the first rows that are independent."""
    pivots: list[tuple[int, list[Expr], Route]] = []

    def reduced(row: list[Expr]) -> tuple[list[Expr], Route]:
        taken: Route = {}
        for column, pivot, parts in pivots:
            share = row[column] / pivot[column]
            row = [factor(mine - share * theirs) for mine, theirs in zip(row, pivot, strict=True)]
            taken |= {force: taken.get(force, 0) + share * part for force, part in parts.items()}
        return row, taken

    for force, row in rows.items():
        rest, taken = reduced(row)
        if columns := [n for n, entry in enumerate(rest) if not solution.signs.vanishes(entry)]:
            pivots.append((columns[0], rest, {force: S.One} | {f: -v for f, v in taken.items()}))
    return reduced(rates)[1]


def _balanced(terms: Mapping[Force, Expr], later: Force) -> Iterator[Route]:
    """From one equation, in which each force has that coefficient."""
    if (own := factor(terms[later])) != 0:
        yield {force: -term / own for force, term in terms.items() if force != later}


def _through_equilibrium(
    solution: Solution, later: Later, earlier: Sequence[Force]
) -> Iterator[Route]:
    """A reaction from the sum of forces, or of moments about a support."""
    if not isinstance(later, Reaction):
        return
    structure = solution.structure
    acting = {f: _acting(structure, f) for f in (later, *earlier) if isinstance(f, Reaction)}
    for axis in ("x", "y", "z"):
        yield from _balanced({f: wrench.get(axis, S.Zero) for f, wrench in acting.items()}, later)
    for support in sorted(structure.supports, key=lambda support: support.node != later.node):
        pivot, moments = structure.node(support.node), dict[Force, Expr]()
        for force, wrench in acting.items():
            at = structure.node(force.node)
            arms = (at.x - pivot.x) * wrench.get("y", 0) - (at.y - pivot.y) * wrench.get("x", 0)
            moments[force] = arms + wrench.get("rz", 0)
        yield from _balanced(moments, later)


def _through_cuts(solution: Solution, later: Later, earlier: Sequence[Force]) -> Iterator[Route]:
    """Internal forces from the reactions on one side of each cut, the cuts meeting at a node.

    Those are the internal forces of the same members clamped at that node, under the reactions.
    """
    structure = solution.structure
    reactions = [force for force in earlier if isinstance(force, Reaction)]
    if isinstance(later, Reaction) or len(structure.members) != len(structure.nodes) - 1:
        return
    if isinstance(later, InternalForce):
        member = structure.member(later.member)
        meeting = [member.end, member.start]
    elif solution.degree == 0:
        moved = later.node if isinstance(later, Movement) else structure.member(later.member).end
        meeting = list(dict.fromkeys([moved, *(support.node for support in structure.supports)]))
    else:
        return
    whole = tuple(replace(member, bar=False, pinned=()) for member in structure.members)
    for node in meeting:
        route: Route = {}
        for reaction in (reaction for reaction in reactions if reaction.node != node):
            acting = _acting(structure, reaction).items()
            loads = tuple(PointLoad(reaction.node).along(axis, size) for axis, size in acting)
            state = solution.solve(
                Structure(structure.nodes, whole, (Support(node, "fixed"),), loads)
            )
            if isinstance(later, InternalForce):
                route[reaction] = _read(state, later)
            else:
                unit = solution.solve(structure.with_loads([_unit_load(solution, later)]))
                route[reaction] = _work(solution, state, unit, springs=False)
        yield route


def _through_bars(solution: Solution, later: Later, earlier: Sequence[Force]) -> Iterator[Route]:
    """In a truss: a bar from the balance of a joint, a movement from the table of NnL/EA."""
    structure = solution.structure
    bars = {
        force: structure.member(force.member)
        for force in (*earlier, later)
        if isinstance(force, InternalForce)
        and force.effort == "normal"
        and structure.member(force.member).bar
    }
    if isinstance(later, Movement) and bars:
        unit = solution.solve(structure.with_loads([_unit_load(solution, later)]))
        yield {
            force: _read(unit, force) * solution.length(bar.name) / bar.EA
            for force, bar in bars.items()
            if bar.EA
        }
    if not isinstance(later, InternalForce) or later not in bars:
        return
    for node in (bars[later].start, bars[later].end):
        pulls: dict[Force, tuple[Expr, ...]] = {
            force: tuple(
                part / solution.length(bar.name) * (1 if bar.start == node else -1)
                for part in chord(structure, bar)
            )
            for force, bar in bars.items()
            if node in (bar.start, bar.end)
        }
        for force in earlier:
            if isinstance(force, Reaction) and force.node == node:
                wrench = _acting(structure, force)
                pulls[force] = (wrench.get("x", S.Zero), wrench.get("y", S.Zero))
        # Projected across another bar, whose force then drops out; or on an axis.
        others = [chord(structure, bar) for bar in structure.members_at(node)]
        for dx, dy in (*others, (1, 0), (0, 1)):
            yield from _balanced({f: x * dy - y * dx for f, (x, y) in pulls.items()}, later)


def _through_spring(solution: Solution, later: Later, earlier: Sequence[Force]) -> Iterator[Route]:
    """A spring moves by -R/k."""
    support = solution.structure.support(later.node) if isinstance(later, Movement) else None
    if support and isinstance(later, Movement) and support.angle == 0:
        for force in earlier:
            if isinstance(force, Reaction) and force.node == later.node:
                share = _acting(solution.structure, force).get(later.component, S.Zero)
                if stiffness := dict(support.springs).get(later.component):
                    yield {force: -share / stiffness}


_WAYS = (_through_redundants, _through_equilibrium, _through_cuts, _through_bars, _through_spring)
