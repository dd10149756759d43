"""Maxwell-Betti reciprocity: the real loads work in a unit state as its load works in theirs."""

from collections.abc import Iterator
from functools import partial

from sympy import Expr

from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import bracketed
from exogen.document.model import Prose
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import Flexibility, Movement, Quantity
from exogen.mechanics.solution import unit_load
from exogen.mechanics.structure import PointLoad, SpreadLoad
from exogen.methods import mohr
from exogen.methods.energy.general_formula import explain_springs, formula
from exogen.methods.energy.largest import movement_by
from exogen.methods.energy.real_state import require_redundants
from exogen.methods.energy.state_tables import write_reactions, write_states
from exogen.methods.energy.unit_loads import (
    Probe,
    explain_letters,
    moving_probe,
    probe_for,
    probe_on_member,
    probe_picture,
)
from exogen.methods.energy.virtual_work import (
    Term,
    all_terms,
    imposed_terms,
    integral_latex,
    working_efforts,
    write_sum,
)
from exogen.methods.fitting import is_movement
from exogen.methods.naming import quantity_latex
from exogen.methods.statics.actions import axis_of
from exogen.methods.statics.features import has_imposed
from exogen.methods.statics.redundants import released
from exogen.methods.statics.segments import State, segments_of
from exogen.methods.statics.sign_notes import explain_signs
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.steps import Picture

fits = mohr.fits


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if not is_movement(quantity):
        return mohr.derive(work, quantity)
    if work.cause is not None and isinstance(quantity, Movement):
        reverse = _found_before(work, work.cause, quantity)
        if reverse is not None:
            work.say("energy.betti.symmetry")
            name = quantity_latex(Flexibility(work.cause, quantity), work.structure, work.style)
            work.equation(work.name(quantity), name, work.show(reverse))
            return reverse
    return movement_by(work, quantity, partial(_measure, quantity))


def _primed(latex: str) -> str:
    head, bar, rest = latex.partition("_")
    return f"{head}'{bar}{rest}"


def _found_before(work: Derivation, effect: Movement, cause: Movement) -> Expr | None:
    """An influence coefficient that an earlier question has given."""
    case = work.page.cases.get(work.structure.with_loads([unit_load(work.solution, cause)]))
    return None if case is None else case.found.get(effect)


def _measure(quantity: Quantity, work: Derivation, probe: Probe) -> Expr:
    """On the released structure, where the redundants count among the loads."""
    require_redundants(work)
    found = released(work)
    work.heading("energy.betti.states")
    work.say("energy.betti.two_released" if found.symbols else "energy.betti.two", load=probe.words)
    real = partial(state_figure, work.structure, printer=work.printer, released=found.labels(work))
    work.figures(
        Picture(real, work.prose("energy.betti.state", index=1)),
        probe_picture(work, probe, work.prose("energy.betti.state", index=2)),
    )
    work.explain("energy.betti.theorem")
    work.heading("energy.betti.coefficients")
    influence = _Influence(work, probe, quantity)
    terms = [term for load in work.structure.loads for term in influence.of(load)]
    for index, symbol in enumerate(found.symbols):
        words = work.prose("energy.betti.redundant", symbol=work.printer.latex(symbol))
        terms.append(influence.term(symbol, State(found.release.unit(index), str), words))
    work.heading("energy.betti.heading")
    work.say("energy.betti.imposed" if has_imposed(work.structure) else "energy.betti.equal")
    terms += imposed_terms(work, probe.state)
    known = State(work.solution, str, found.known)
    return write_sum(work, rf"1 \cdot {probe.name}", terms, known, one_line=True)


class _Influence:
    """The movements of state 2 under the loads of state 1, each by a Mohr integral."""

    def __init__(self, work: Derivation, probe: Probe, quantity: Quantity) -> None:
        self._work, self._probe, self._quantity, self._count = work, probe, quantity, 0

    def of(self, load: object) -> Iterator[Term]:
        work = self._work
        if isinstance(load, SpreadLoad):
            yield from self._spread(load)
        elif isinstance(load, PointLoad):
            for axis, size in load.components.items():
                if load.node is not None:
                    movement = Movement(load.node, axis)
                    other = probe_for(work, movement)
                    yield self.term(size, other.state, other.words, movement)
                else:
                    other = probe_on_member(work, load.member or "", load.at, axis, "")
                    yield self.term(size, other.state, other.words)

    def term(self, size: Expr, state: State, words: Prose, effect: Movement | None = None) -> Term:
        work, cause = self._work, self._quantity
        name, value = "", None
        if effect is not None and isinstance(cause, Movement):
            name = quantity_latex(Flexibility(effect, cause), work.structure, work.style)
            value = None if released(work).symbols else _found_before(work, effect, cause)
        if value is None:
            name, value = self._coefficient(state, words, name)
        else:
            if work.first("known coefficients", self._probe.load):
                work.say("energy.betti.known")
            work.equation(name, work.show(value))
        return Term("", rf"{work.factor(size)} \cdot {name}", cancel(size * value))

    def _coefficient(
        self, state: State, words: Prose, name: str = "", at: str = ""
    ) -> tuple[str, Expr]:
        work, unit = self._work, self._probe.state
        self._count += 1
        if self._count == 1:
            explain_letters(work, self._probe)
            write_reactions(work, unit, "energy.betti.reactions")
            explain_signs(work, working_efforts(work, unit))
        name = name or work.style.free(rf"\delta_{{{self._count}}}") + at
        other = State(state.forces, lambda latex: _primed(unit.mark(latex)), cursor=state.cursor)
        work.say("energy.betti.coefficient", name=name, load=words)
        write_states(work, unit, other, ties=True)
        work.equation(name, formula(work, unit, other, imposed=False))
        explain_springs(work)
        return name, write_sum(work, name, all_terms(work, unit, other, imposed=False))

    def _spread(self, load: SpreadLoad) -> Iterator[Term]:
        """The load times the influence line, which has one formula on each segment of state 2."""
        work, unit = self._work, self._probe.state
        axis, symbol = axis_of(work, load.member), work.abscissa("s", r"\zeta")
        places = segments_of(work, axis.member, work.solution, unit.forces)
        for place, part in zip(
            places, segments_of(work, axis.member, work.solution, unit), strict=True
        ):
            piece = axis.piece_at(place.start)
            if piece in axis.covered(load):
                other = moving_probe(work, place, load.direction, symbol)
                name, line = self._coefficient(
                    other.state, other.words, at=bracketed(work.printer.latex(symbol))
                )
                size = axis.intensity(load, piece).xreplace({axis.variable: symbol})
                value = part.radius * integral(size * line, symbol, *part.bounds)
                latex = integral_latex(work, part, rf"{work.factor(size)} \cdot {name}", symbol)
                yield Term(part.label, latex, cancel(value))
