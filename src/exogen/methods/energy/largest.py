"""Where a moment or a deflection is largest, and its value there."""

from dataclasses import dataclass
from typing import Literal

from sympy import Expr, Float, S

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.exact import cancel
from exogen.algebra.printing import subscript_latex
from exogen.algebra.symbols import Values, X
from exogen.document.model import Prose
from exogen.figures.deflected import deflected_figure
from exogen.mechanics.quantities import Deflection, InternalForce, Largest, Movement
from exogen.mechanics.solution import solve
from exogen.mechanics.structure import Structure
from exogen.methods.energy.unit_loads import Measure, as_asked, moving_probe, probe_for
from exogen.methods.statics.actions import axis_of
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Picture


@dataclass(frozen=True)
class Peak:
    """The piece that holds the largest value; `at` is its place, if that has a formula."""

    member: str
    piece: int
    at: Expr | None
    inside: bool


@dataclass(frozen=True)
class _WherePeak:
    structure: Structure
    of: Literal["moment", "deflection"]

    def __call__(self, values: Values) -> Peak:
        solution = solve(self.structure, values)
        extreme = solution.largest(self.of)
        pieces = solution.pieces(extreme.member)

        def misfit(index: int) -> tuple[bool, float]:
            start, end = (
                evaluate(place, values) for place in (pieces[index].start, pieces[index].end)
            )
            moment = function_of(pieces[index].efforts["moment"], X, values)(extreme.at)
            # A couple makes M jump, so two pieces may meet there with different values.
            return not start <= extreme.at <= end, abs(abs(moment) - extreme.value) * (
                self.of == "moment"
            )

        index = min(range(len(pieces)), key=misfit)
        ends = [place for piece in pieces for place in (piece.start, piece.end)]
        return Peak(extreme.member, index, extreme.exact_at, extreme.exact_at not in ends)


def peak_of(work: Derivation, quantity: Largest) -> Peak:
    """Students share a derivation only if their largest value is at the same place."""
    return work.solution.signs.decide(_WherePeak(work.structure, quantity.of))


def _where(work: Derivation, peak: Peak, quantity: Largest) -> Prose:
    member = work.structure.member(peak.member)
    name = subscript_latex(member.name)
    if peak.inside or peak.at is None:
        return work.prose(f"cuts.largest.flat_{quantity.of}", member=name)
    for node, place in ((member.start, S.Zero), (member.end, work.solution.length(member.name))):
        if vanishes(peak.at - place):
            return work.prose("cuts.largest.node", node=subscript_latex(node))
    return work.prose("cuts.largest.section", member=name, at=work.show(peak.at))


def deflected_picture(work: Derivation) -> Picture:
    return Picture(
        lambda values: deflected_figure(solve(work.structure, values), work.printer),
        work.prose("integration.caption"),
    )


def conclude(work: Derivation, quantity: Largest, formula: Expr) -> Expr:
    """From the formula in X on the peak's piece to the largest value, returned as a number."""
    peak, structure = peak_of(work, quantity), work.structure
    place = work.printer.latex(work.symbol("x_{0}", "x_{m}"))

    def name(at: Expr) -> str:
        moment = quantity.of == "moment"
        return work.name(
            InternalForce(peak.member, "moment", at) if moment else Deflection(peak.member, at)
        )

    def at_number(values: Values) -> float:
        return solve(structure, values).largest(quantity.of).at

    def value_number(values: Values) -> float:
        return abs(function_of(formula, X, values)(at_number(values)))

    work.heading("cuts.largest.heading")
    work.say(f"cuts.largest.{quantity.of}", where=_where(work, peak, quantity))
    exact = peak.at is not None and work.is_short(peak.at, 45)
    if peak.inside:
        slope = (
            rf"\frac{{\mathrm{{d}}}}{{\mathrm{{d}}x}}{name(X)} = {work.show(formula.diff(X))} = 0"
        )
        root = work.later(lambda values: work.printer.number(at_number(values)) + r"\,\mathrm{m}")
        work.equation(
            rf"{slope} \qquad \Rightarrow \quad {place}", work.show(peak.at) if exact else "", root
        )
    there = name(work.symbol(place) if peak.inside or peak.at is None else peak.at)
    if exact:
        value = cancel(formula.xreplace({X: peak.at}))
        result = work.show(work.solution.signs.absolute(value))
    else:
        unit = r"\,\mathrm{N{\cdot}m}" if quantity.of == "moment" else r"\,\mathrm{m}"
        result = work.later(lambda values: work.printer.number(value_number(values)) + unit)
    work.equation(work.name(quantity), rf"\left|{there}\right|", result)
    return Float(value_number(work.solution.values))


def movement_by(
    work: Derivation, quantity: Movement | Deflection | Largest, measure: Measure
) -> Expr:
    """Any displacement that a unit load can measure, the largest deflection included."""
    if not isinstance(quantity, Largest):
        probe = probe_for(work, quantity)
        return as_asked(work, quantity, probe, measure(work, probe))
    peak = peak_of(work, quantity)
    probe = moving_probe(work, axis_of(work, peak.member).parts[peak.piece])
    value = measure(work, probe)
    work.figures(deflected_picture(work))
    return conclude(work, quantity, as_asked(work, Deflection(peak.member, X), probe, value))
