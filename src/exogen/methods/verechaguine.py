"""Verechaguine's rule: an area of the real diagram times the unit ordinate under its centroid."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from sympy import Add, Expr, S

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added
from exogen.document.prose import maths
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import Effort, Quantity
from exogen.mechanics.solution import Redundant, Solution
from exogen.mechanics.structure import ImposedStrain, Load, SpreadLoad, Structure
from exogen.methods.energy import graphical
from exogen.methods.energy.compatibility import find_by_compatibility
from exogen.methods.energy.elementary_shapes import Shape, T, shapes_of
from exogen.methods.energy.general_formula import stiffness_latex
from exogen.methods.energy.graphical import Overlap, overlaps, picture, shared_efforts
from exogen.methods.energy.largest import movement_by
from exogen.methods.energy.least_work import write_working_forces
from exogen.methods.energy.real_state import require_redundants
from exogen.methods.energy.state_tables import cell, write_reactions, write_working_reactions
from exogen.methods.energy.unit_loads import Probe, write_probe
from exogen.methods.energy.virtual_work import Term
from exogen.methods.fitting import is_movement
from exogen.methods.mohr import force_by_superposition
from exogen.methods.naming import subscripted, superscripted
from exogen.methods.statics.cuts import present_efforts
from exogen.methods.statics.redundants import named_state, redundants_of, released
from exogen.methods.statics.segments import ENERGIES, Balanced, State, combined
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.steps import Picture

_MOST_DIAGRAMS = 5
_MOST_MARKS = 8
_WIDEST_SUM = 90
"""In keys to type: past this, the last column is not written out again to be added."""


@dataclass(frozen=True)
class Area:
    """An elementary area of the diagram of index `diagram`."""

    diagram: int
    overlap: Overlap
    shape: Shape

    @property
    def size(self) -> Expr:
        return cancel(self.shape.fullness * self.overlap.length * self.shape.ordinate)

    @property
    def centroid(self) -> Expr:
        return cancel(self.overlap.part.start + self.shape.centroid * self.overlap.length)

    @property
    def ordinate(self) -> Expr:
        """Of the unit diagram, under the centroid."""
        return cancel(self.overlap.unit.xreplace({T: self.shape.centroid}))

    @property
    def product(self) -> Expr:
        return cancel(self.size * self.ordinate / self.overlap.stiffness)


@dataclass(frozen=True)
class _Case:
    """One load, or one redundant, alone on the determinate structure."""

    state: State
    figure: Picture


def fits(solution: Solution, quantity: Quantity) -> bool:
    return graphical.fits(solution, quantity)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if is_movement(quantity):
        return movement_by(work, quantity, _measure)
    find_by_compatibility(work, _coefficient)
    return force_by_superposition(work, quantity)


def areas_of(work: Derivation, effort: Effort, states: Sequence[State], unit: State) -> list[Area]:
    return [
        Area(index, overlap, shape)
        for index, state in enumerate(states)
        for overlap in overlaps(work, effort, state, unit)
        for shape in shapes_of(overlap.real)
    ]


def _measure(work: Derivation, probe: Probe) -> Expr:
    require_redundants(work)
    found = released(work)
    whole = named_state(work)
    real = State(whole.forces, whole.mark, found.values)
    efforts = shared_efforts(work, real, probe.state)
    cases_of = {effort: _cases(work, effort) for effort in efforts}
    summed = [ENERGIES[effort][0] for effort in efforts if not cases_of[effort]]
    if summed and (found.symbols or len(_grouped(work.structure.loads)) > 1):
        write_working_forces(work, summed)
    elif summed and not work.did("free body") and work.first("real reactions"):
        write_reactions(work, real, "graphical.reactions")
    write_probe(work, probe)
    work.heading("graphical.verechaguine.heading")
    graphical.state_theorem(work, real, probe)
    terms, count = [], 0
    for effort in efforts:
        cases = cases_of[effort]
        states = [case.state for case in cases] or [real]
        areas = areas_of(work, effort, states, probe.state)
        letters = real.letter(work, effort), probe.state.letter(work, effort)
        _state_rule(work, *letters, effort)
        if efforts[1:] or not cases:
            work.say(
                "graphical.verechaguine.for", what=probe.name, real=letters[0], unit=letters[1]
            )
        _draw(work, effort, cases, states, probe, list(enumerate(areas, start=count + 1)))
        terms.append(_write_areas(work, effort, states, areas, count))
        count += len(areas)
    if any(support.springs for support in work.structure.supports):
        write_working_reactions(work, real)
    return graphical.conclude(work, probe.name, terms, real, probe.state)


def _coefficient(work: Derivation, left: str, first: State, second: State, imposed: bool) -> Expr:
    """A coefficient of the force method, whose diagrams are already drawn."""
    terms, count = [], 0
    for effort in shared_efforts(work, first, second):
        letters = first.letter(work, effort), second.letter(work, effort)
        _state_rule(work, *letters, effort)
        work.say("graphical.verechaguine.for", what=left, real=letters[0], unit=letters[1])
        areas = areas_of(work, effort, [first], second)
        terms.append(_write_areas(work, effort, [first], areas, count))
        count += len(areas)
    return graphical.conclude(work, left, terms, first, second, imposed)


def _letters(work: Derivation) -> tuple[str, str]:
    """Those of an area and of the ordinate under its centroid."""
    return work.style.free(r"\Omega", r"\mathcal{A}"), work.style.free("y", r"\eta")


def _state_rule(work: Derivation, real: str, unit: str, effort: Effort) -> None:
    if work.first("verechaguine's rule"):
        area, ordinate = _letters(work)
        work.say("graphical.verechaguine.rule", real=real, unit=unit, area=area, ordinate=ordinate)
        rigidity = stiffness_latex(work, ENERGIES[effort][1])
        work.equation(
            rf"\int \frac{{{real}\,{unit}}}{{{rigidity}}}\,\mathrm{{d}}x", _sum_latex(work, effort)
        )


def _product_latex(work: Derivation, effort: Effort) -> str:
    area, ordinate = (subscripted(letter, "i") for letter in _letters(work))
    return rf"\frac{{{area}\,{ordinate}}}{{{stiffness_latex(work, ENERGIES[effort][1])}}}"


def _sum_latex(work: Derivation, effort: Effort) -> str:
    return rf"\sum {_product_latex(work, effort)}"


def _grouped(loads: Sequence[Load]) -> list[list[Load]]:
    """Each load apart, but for one intensity that runs over several members."""
    groups: dict[object, list[Load]] = {}
    for index, load in enumerate(loads):
        if isinstance(load, SpreadLoad) and load.first == load.last:
            groups.setdefault((load.direction, load.first), []).append(load)
        elif not isinstance(load, ImposedStrain):
            groups[index] = [load]
    return list(groups.values())


def _cases(work: Derivation, effort: Effort) -> list[_Case]:
    """One a load and one a redundant; none if there is only one, or too many to draw."""
    found = redundants_of(work)
    release = found.release
    labels: list[tuple[Redundant, str | None]]
    bending: list[tuple[Balanced, Structure, list[tuple[Redundant, str | None]]]] = []
    for loads in _grouped(work.structure.loads):
        labels = [(force, None) for force in release.redundants]
        bending.append((release.under(loads), work.structure.with_loads(loads), labels))
    for index, symbol in enumerate(found.symbols):
        name = work.printer.latex(symbol)
        labels = [
            (force, name if n == index else None) for n, force in enumerate(release.redundants)
        ]
        forces = combined(work, [(symbol, release.unit(index))])
        bending.append((forces, work.structure.with_loads(()), labels))
    bending = [case for case in bending if present_efforts(work, case[0], [effort])]
    if ENERGIES[effort][0] != "bending" or not 1 < len(bending) <= _MOST_DIAGRAMS:
        return []
    return [
        _Case(
            State(forces, partial(superscripted, index=chr(ord("a") + index))),
            Picture(partial(state_figure, structure, printer=work.printer, released=labels)),
        )
        for index, (forces, structure, labels) in enumerate(bending)
    ]


def _draw(
    work: Derivation,
    effort: Effort,
    cases: Sequence[_Case],
    states: Sequence[State],
    probe: Probe,
    numbered: Sequence[tuple[int, Area]],
) -> None:
    area_letter, ordinate_letter = _letters(work)
    if len(numbered) > _MOST_MARKS:
        numbered = []

    def marks(letter: str, diagram: int | None = None) -> list[graphical.Mark]:
        at: dict[tuple[str, Expr], list[str]] = {}
        for number, area in numbered:
            if diagram in (None, area.diagram):
                place = area.overlap.part.member.name, area.centroid
                at.setdefault(place, []).append(subscripted(letter, str(number)))
        return [(*place, ", ".join(labels)) for place, labels in at.items()]

    drawn = [
        picture(work, state, effort, probe=probe, marks=marks(area_letter, index))
        for index, state in enumerate(states)
    ]
    unit = picture(work, probe.state, effort, probe=probe, marks=marks(ordinate_letter))
    if not cases:
        work.figures(*drawn, unit)
        return
    total = chain(
        named_state(work).letter(work, effort), added(s.letter(work, effort) for s in states)
    )
    if not work.first("load cases drawn", effort):
        work.say("graphical.verechaguine.again", total=total)
        work.figures(*drawn, unit)
        return
    kind = "by_redundant" if redundants_of(work).symbols else "by_load"
    work.say(f"graphical.verechaguine.{kind}", total=total)
    for case, diagram in zip(cases, drawn, strict=True):
        work.figures(case.figure, diagram)
        write_reactions(work, case.state, "graphical.verechaguine.reactions", listed=True)
    work.figures(unit)


def _write_areas(
    work: Derivation, effort: Effort, states: Sequence[State], areas: Sequence[Area], before: int
) -> Term:
    curved = [area.overlap for area in areas if area.shape.is_bulge]
    if any(area.overlap in curved and not area.shape.is_bulge for area in areas):
        work.explain("graphical.verechaguine.no_vertex")
    for kind in ("parabolic_segment", "cubic_segment"):
        if any(area.shape.kind == kind for area in areas):
            work.explain(f"graphical.{kind}s")
    rigidities = dict.fromkeys(area.overlap.stiffness for area in areas)
    rigidity = stiffness_latex(work, ENERGIES[effort][1])
    area_letter, ordinate_letter = (subscripted(letter, "i") for letter in _letters(work))
    header = [
        maths("i"),
        work.prose("energy.segment"),
        work.prose("graphical.shape"),
        *map(maths, (area_letter, "x_{G}", ordinate_letter)),
        *[maths(rigidity)] * (len(rigidities) > 1),
        maths(_product_latex(work, effort)),
    ]
    roomy = all(work.width(area.size) + work.width(area.product) <= 30 for area in areas)
    rows = []
    for number, area in enumerate(areas, start=before + 1):
        shape = work.prose(f"graphical.shapes.{area.shape.kind}")
        if len(states) > 1:
            letter = states[area.diagram].letter(work, effort)
            shape = work.prose("graphical.verechaguine.of_diagram", shape=shape, diagram=letter)
        sizes = [area.centroid, area.ordinate, area.overlap.stiffness, area.product]
        if len(rigidities) == 1:
            del sizes[2]
        place = map(maths, (str(number), area.overlap.where(work)))
        size = maths(_area_latex(work, area, worked_out=roomy))
        rows.append([*place, shape, size, *(cell(work, each) for each in sizes)])
    work.table(header, rows)
    products = [area.product for area in areas if area.product != 0]
    short = sum(map(work.width, products)) <= _WIDEST_SUM
    set_up = added(map(work.show, products)) if short else _sum_latex(work, effort)
    return Term(graphical.effort_word(work, effort), set_up, cancel(Add(*products)))


def _area_latex(work: Derivation, area: Area, *, worked_out: bool) -> str:
    """Its share of the rectangle, its base and its height, if those are short; then its value."""
    if not work.is_short(area.shape.ordinate * area.overlap.length, 24):
        return work.show(area.size) if work.is_short(area.size, 40) else work.numbers(area.size)
    factors = (area.shape.fullness, area.overlap.length, area.shape.ordinate)
    set_up = r" \cdot ".join(work.factor(factor) for factor in factors if factor != S.One)
    return chain(set_up, work.show(area.size)) if worked_out else set_up
