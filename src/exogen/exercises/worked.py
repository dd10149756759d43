"""The worked solution of one exercise: each method's steps, then the formula and its value."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import log10

from sympy import Expr, Symbol

from exogen.algebra.application import applied, letters_in
from exogen.algebra.evaluation import evaluate
from exogen.algebra.printing import name_latex
from exogen.algebra.symbols import symbol as symbol_named
from exogen.algebra.tidying import typing_length
from exogen.algebra.units import Unit, read_unit, si_unit
from exogen.document.model import Block, Equation, Heading, Paragraph
from exogen.document.prose import say
from exogen.exercises.authored import authored_blocks, value_latex
from exogen.exercises.exercise import Exercise
from exogen.exercises.result import Result, tidied
from exogen.exercises.statement import prompt, written_latex
from exogen.locale import wording
from exogen.methods.derivation import chain
from exogen.methods.naming import sign_meaning
from exogen.methods.working import Ask, blocks, work_out

_LONGEST_SHOWN = 110
"""In keys to type: the formula behind a numeric answer is left out past this."""
_LONGEST_IN_DATA = 30
"""Past this, a number that follows from earlier answers is worked out from their values."""
_MOST_NUMBERS = 18
_length = lru_cache(maxsize=4096)(typing_length)


def worked_solution(
    exercise: Exercise, question_ids: Iterable[str], lang: str, *, on_paper: bool = True
) -> list[Block]:
    """The author's `solution` leads where nothing can be derived, and otherwise closes."""
    results = [exercise.answers[id_] for id_ in question_ids]
    own = exercise.template.solution
    remarks = list(authored_blocks(own, exercise, lang)) if own else []
    written: list[Block] = [] if exercise.solution else remarks
    conclusion = _Conclusion(exercise, lang)
    for number, (result, steps) in enumerate(
        zip(results, _steps(exercise, results, lang), strict=True), 1
    ):
        written.append(Heading(say("sheet.question", lang, number=number), 2))
        written.append(Paragraph(prompt(exercise, result.question.id, lang, on_paper=on_paper)))
        closing = list(conclusion.of(result)) if result.question.find else []
        if result.question.solution:
            steps = [*steps, *authored_blocks(result.question.solution, exercise, lang)]
        written += _without_echo(steps, closing)
        if not (closing or steps or own):
            written.append(Paragraph(say("sheet.open_answer", lang)))
        if result.question.kind == "choice" and on_paper:  # an LMS shuffles the options
            options = exercise.record(result.question.id, lang).options
            letter = next(chr(ord("a") + n) for n, option in enumerate(options) if option.correct)
            written.append(Paragraph(say("sheet.right_option", lang, letter=letter)))
    if exercise.solution and remarks:
        if results[-1].question.find or results[-1].question.solution:
            written.append(Heading(say("sheet.remarks", lang), 2))
        written += remarks
    return written


def _in_si(unit: Unit) -> Unit:
    if unit.scale == 1:
        return unit
    return read_unit("rad") if unit.is_angle else si_unit(unit.dimension)


def _without_echo(steps: list[Block], closing: list[Block]) -> list[Block]:
    """A last step that is the very result is left to the box."""
    match steps[-1:], closing[:1]:
        case [Equation(last)], [Equation(boxed)] if last == boxed:
            return steps[:-1] + closing
    return steps + closing


def _steps(exercise: Exercise, results: list[Result], lang: str) -> list[list[Block]]:
    if exercise.solution is None:
        return [[] for _ in results]
    asks, reached = [], set()
    for result in results:
        # What comes in through answer(...) was derived under that earlier question.
        new = tuple(
            quantity for name, quantity in result.results.items()
            if quantity not in reached or result.find.has(name)  # type: ignore[union-attr]
        )  # fmt: skip
        reached.update(new)
        asks.append(
            Ask(new, result.question.method, result.symbol(lang) if result.quantity else None)
        )
    worked = work_out(exercise.solution, tuple(asks), exercise.style(lang))
    return [blocks(steps, exercise.solution) for steps in worked]


class _Conclusion:
    def __init__(self, exercise: Exercise, lang: str) -> None:
        self.exercise, self.lang = exercise, lang
        self.style = exercise.style(lang)
        self.printer = self.style.printer
        self._defined: set[str] = set()
        self._earlier: dict[str, float] = {}

    def of(self, result: Result) -> Iterator[Block]:
        symbol, formula = result.symbol(self.lang), self._formula(result)
        shown = self.printer.latex(formula) if formula is not None else ""
        if result.quantity is None and result.find is not None:
            yield from self._definitions(result.find)
            written = written_latex(self.exercise, result, self.lang)
            is_long = formula is None or _length(formula) > _LONGEST_IN_DATA
            if is_long and (onward := self._from_earlier(result)) is not None:
                formula, shown = onward, written
            if written not in (shown, symbol):
                yield Equation(chain(symbol, written))
        if shown and shown != symbol:
            yield Equation(chain(symbol, shown), boxed=True)
        if result.value is not None and not (formula is not None and formula.is_Integer):
            yield from self._application(result, symbol, formula)

    def _formula(self, result: Result) -> Expr | None:
        """Derived names are steps where there is no structure, so the result does without them."""
        forms = [result.display]
        if not result.results and result.has_formula:
            forms.insert(0, tidied(result.expression, self.printer.roles))
        limit = _LONGEST_SHOWN if result.question.kind == "numeric" else float("inf")
        return next((form for form in forms if form is not None and _length(form) <= limit), None)

    def _from_earlier(self, result: Result) -> Expr | None:
        """A numeric question's `find`, if it takes no more than the data and earlier values."""
        find = result.find
        if find is None or result.question.kind != "numeric" or find.has(*result.results):
            return None
        stand_ins = {}
        for name, id_ in result.earlier.items():
            earlier = self.exercise.answers.get(id_)
            if earlier is None or earlier.value is None:
                return None
            stand_ins[name] = Symbol(f"0_{len(self._earlier)}", real=True)  # no parameter's name
            self._earlier[stand_ins[name].name] = earlier.value * earlier.question.unit.scale
        return find.xreplace(stand_ins) if stand_ins else None

    def _definitions(self, formula: Expr) -> Iterator[Block]:
        """Each derived name that it uses, with its value, the first time that it is needed."""
        derived = self.exercise.template.derived
        for name in sorted(
            derived.keys() & set(map(str, formula.free_symbols)), key=list(derived).index
        ):
            if name not in self._defined:
                self._defined.add(name)
                yield from self._definitions(derived[name].definition)
                definition = self.printer.latex(derived[name].definition)
                yield Equation(
                    chain(name_latex(name), definition, value_latex(self.exercise, name, self.lang))
                )

    def _application(self, result: Result, symbol: str, formula: Expr | None) -> Iterator[Block]:
        assert result.value is not None
        unit = result.question.unit
        value = f"{symbol} = {self.printer.quantity(result.value, unit)}"
        reached = ""
        if formula is not None and 1 < letters_in(formula, self.printer) <= _MOST_NUMBERS:
            yield from self._definitions(formula)
            in_si = result.value * unit.scale
            lead = rf"\text{{{wording('sheet.application', self.lang)}}}\quad {symbol}"
            reached = self.printer.quantity(in_si, _in_si(unit))
            yield Equation(chain(lead, applied(formula, self.printer, self._number), reached))
        meaning = ()
        if result.quantity is not None and self.exercise.structure is not None:
            meaning = sign_meaning(
                result.quantity, result.value, self.exercise.structure, self.style
            )
        if formula is None:
            yield Equation(value, boxed=True)
        if meaning or (formula is not None and value != f"{symbol} = {reached}"):
            key = "sheet.result_meaning" if meaning else "sheet.result"
            yield Paragraph(say(key, self.lang, value=value, meaning=meaning))

    def _number(self, name: str, is_angle: bool) -> str:
        """In SI, with the digits of the data kept: 210 GPa is 210·10⁹."""
        exercise = self.exercise
        if parameter := exercise.template.parameters.get(name):
            if is_angle and parameter.unit.text == "°":
                return value_latex(exercise, name, self.lang)
            power = log10(parameter.unit.scale)
            if abs(power - round(power)) < 1e-9:
                digits = self.printer.number(float(exercise.drawn[name]), 15)
                return (
                    rf"{digits} \cdot 10^{{{round(power)}}}"
                    if round(power)
                    else digits.replace("times", "cdot")
                )
        value = self._earlier.get(name)
        if value is None:
            value = evaluate(symbol_named(name), exercise.values)
        return self.printer.number(value, 5).replace("times", "cdot")
