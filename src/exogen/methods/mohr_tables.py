"""Mohr's tables: on each segment, the two shapes give the formula of their integral."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, Float, Rational, S

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import bracketed
from exogen.algebra.symbols import Values
from exogen.document.model import Block, Table
from exogen.document.prose import maths
from exogen.document.scene import Scene
from exogen.figures.diagrams import shape_sketch
from exogen.mechanics.quantities import Effort, Quantity
from exogen.mechanics.solution import Solution
from exogen.methods.energy import graphical
from exogen.methods.energy.compatibility import find_by_compatibility
from exogen.methods.energy.elementary_shapes import Shape, T, shapes_of
from exogen.methods.energy.graphical import Overlap, overlaps, picture, shared_efforts
from exogen.methods.energy.largest import movement_by
from exogen.methods.energy.real_state import real_state
from exogen.methods.energy.state_tables import write_states
from exogen.methods.energy.unit_loads import Probe, write_probe
from exogen.methods.energy.virtual_work import Term
from exogen.methods.fitting import is_movement
from exogen.methods.mohr import force_by_superposition
from exogen.methods.naming import subscripted
from exogen.methods.statics.segments import State
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Late

Outline = Sequence[Shape]
"""What heads a row or a column of the table: one shape, or a trapezium's two triangles."""


@dataclass(frozen=True)
class Entry:
    """One look-up in the table."""

    overlap: Overlap
    real: Outline
    unit: Outline

    @property
    def weights(self) -> list[list[Expr]]:
        """The integral is the length times the sum of each weight times its two ordinates."""
        return [
            [integral(one.profile * other.profile, T, S.Zero, S.One) for other in self.unit]
            for one in self.real
        ]

    @property
    def value(self) -> Expr:
        products = (
            weight * one.ordinate * other.ordinate
            for row, one in zip(self.weights, self.real, strict=True)
            for weight, other in zip(row, self.unit, strict=True)
        )
        return cancel(Add(*products) * self.overlap.length / self.overlap.stiffness)

    def formula(self, length: str, ordinates: Sequence[Sequence[str]], dot: str) -> str:
        """As a table prints it, with this LaTeX for the length and for the ordinates."""
        (real, unit), weights = ordinates, self.weights
        flat = [weight for row in weights for weight in row]
        common = Rational(math.gcd(*(w.p for w in flat)), math.lcm(*(w.q for w in flat)))

        def weighted(row: Sequence[Expr], names: Sequence[str]) -> str:
            terms = [
                name if weight == common else f"{weight / common}{dot}{name}"
                for weight, name in zip(row, names, strict=True)
            ]
            return bracketed(" + ".join(terms)) if len(terms) > 1 else terms[0]

        if len(unit) == 1:
            body = f"{weighted(flat, real)}{dot}{unit[0]}"
        else:
            rows = [
                f"{name}{dot}{weighted(row, unit)}" for name, row in zip(real, weights, strict=True)
            ]
            body = rows[0] if len(rows) == 1 else rf"\left[{' + '.join(rows)}\right]"
        fraction = "" if common == 1 else rf"\frac{{{common.p}}}{{{common.q}}}{dot}"
        return f"{fraction}{length}{dot}{body}"


def fits(solution: Solution, quantity: Quantity) -> bool:
    return graphical.fits(solution, quantity)


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if is_movement(quantity):
        return movement_by(work, quantity, _measure)
    find_by_compatibility(work, _coefficient)
    return force_by_superposition(work, quantity)


def entries_of(work: Derivation, effort: Effort, real: State, unit: State) -> list[Entry]:
    """A curve with no vertex at an end takes two look-ups or more: its chord, and what is on it."""
    entries = []
    for overlap in overlaps(work, effort, real, unit):
        shapes = shapes_of(overlap.real)
        outlines = [[shape for shape in shapes if not shape.is_bulge]]
        outlines += [[shape] for shape in shapes if shape.is_bulge]
        entries += [Entry(overlap, each, shapes_of(overlap.unit)) for each in outlines if each]
    return entries


def _measure(work: Derivation, probe: Probe) -> Expr:
    real = real_state(work)
    write_probe(work, probe)
    if work.did("superposition") or probe.state.cursor:
        write_states(work, real, probe.state)
    work.heading("graphical.tables.heading")
    graphical.state_theorem(work, real, probe)
    terms = []
    for effort in shared_efforts(work, real, probe.state):
        work.figures(*(picture(work, state, effort, probe=probe) for state in (real, probe.state)))
        terms += _look_up(work, probe.name, effort, real, probe.state, probe)
    return graphical.conclude(work, probe.name, terms, real, probe.state)


def _coefficient(work: Derivation, left: str, first: State, second: State, imposed: bool) -> Expr:
    """A coefficient of the force method, whose diagrams are already drawn."""
    terms = []
    for effort in shared_efforts(work, first, second):
        terms += _look_up(work, left, effort, first, second)
    return graphical.conclude(work, left, terms, first, second, imposed)


def _look_up(
    work: Derivation,
    left: str,
    effort: Effort,
    real: State,
    unit: State,
    probe: Probe | None = None,
) -> list[Term]:
    entries = entries_of(work, effort, real, unit)
    letters = real.letter(work, effort), unit.letter(work, effort)
    length, sag = work.style.free(r"\ell", r"\lambda"), work.style.free("f", r"\phi")
    work.explain("graphical.tables.intro", length=length)
    if any(entry.real[0].is_bulge for entry in entries):
        work.explain("graphical.tables.no_vertex", sag=sag)
    if any(e.real[0].kind == "cubic_segment" for e in entries):
        work.explain("graphical.cubic_segments")
    work.say("graphical.tables.for", what=left, real=letters[0], unit=letters[1])

    def names(outline: Outline, letter: str) -> list[str]:
        if len(outline) > 1:
            return [subscripted(letter, end) for end in "ab"]
        return [sag if outline[0].is_bulge else letter]

    rows, sketches, terms = [], [], []
    for entry in entries:
        outlines = (entry.real, entry.unit)
        symbols = [
            names(outline, letter) for outline, letter in zip(outlines, letters, strict=True)
        ]
        where = entry.overlap.where(work)
        formula = entry.formula(length, symbols, dot=r"\,")
        rows.append((maths(where), maths(work.show(entry.overlap.length)), maths(formula)))
        sketches.append(
            [_sketch(work, *pair, probe) for pair in zip(outlines, symbols, strict=True)]
        )
        sizes = [[work.factor(shape.ordinate) for shape in outline] for outline in outlines]
        set_up = entry.formula(work.factor(entry.overlap.length), sizes, dot=r" \cdot ")
        weight = work.factor(1 / entry.overlap.stiffness)
        terms.append(Term(where, rf"{weight} \cdot {set_up}", entry.value))
    product = rf"\int {letters[0]}\,{letters[1]}\,\mathrm{{d}}x"
    header = (work.prose("energy.segment"), *map(maths, (length, *letters, product)))
    _write_table(work, Table(header, tuple(rows)), sketches)
    return terms


def _write_table(
    work: Derivation, words: Table, sketches: Sequence[Sequence[Callable[[Values], Scene]]]
) -> None:
    """The sketches, which are drawn at each student's values, go before the last column."""

    def make(values: Values) -> Block:
        table = work.filled(words, values)
        assert isinstance(table, Table)
        rows = (
            (*row[:-1], *(draw(values) for draw in pair), row[-1])
            for row, pair in zip(table.rows, sketches, strict=True)
        )
        return Table(table.header, tuple(rows))

    work.page.steps.append(Late(make))


def _sketch(
    work: Derivation, outline: Outline, names: Sequence[str], probe: Probe | None
) -> Callable[[Values], Scene]:
    """The shape, each ordinate that the formula uses being named, and given if it is short."""
    curve = Add(*(shape.ordinate * shape.profile for shape in outline))
    straight = all(shape.kind in ("rectangle", "triangle") for shape in outline)
    shares = [Rational(n, 1 if straight else 4) for n in range(2 if straight else 5)]
    stand_ins = graphical.stand_ins(work, probe)
    ordinates = [curve.xreplace({T: share}).xreplace(stand_ins) for share in shares]
    labels = dict.fromkeys(shares, "")
    for shape, name in zip(outline, names, strict=True):
        short = work.is_short(shape.ordinate, 18) and not shape.ordinate.has(Float)
        given = f" = {work.printer.formula(shape.ordinate)}" if short else ""
        labels[shape.measured_at] = name + given
    return lambda values: shape_sketch(
        [evaluate(ordinate, values) for ordinate in ordinates], list(labels.values())
    )
