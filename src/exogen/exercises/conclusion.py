"""The end of a question's solution: the boxed formula, its numbers and what its sign means."""

from collections.abc import Iterator
from functools import lru_cache
from math import log10

from sympy import Expr

from exogen.algebra.application import applied, letters_in
from exogen.algebra.dimensions import NONE
from exogen.algebra.evaluation import evaluate
from exogen.algebra.parsing import parse
from exogen.algebra.printing import name_latex
from exogen.algebra.tidying import typing_length
from exogen.algebra.tree import Call, names_in, walk
from exogen.algebra.units import Unit, read_unit, si_unit
from exogen.document.model import Block, Equation, Paragraph, Prose
from exogen.document.prose import say
from exogen.exercises.authored import value_latex
from exogen.exercises.exercise import Exercise
from exogen.exercises.result import Result, tidied
from exogen.exercises.statement import written_latex
from exogen.exercises.transcript import transcript
from exogen.locale import wording
from exogen.methods.naming import sign_meaning
from exogen.methods.writing.derivation import chain

_LONGEST_SHOWN = 110
"""In keys to type: the formula behind a numeric answer is left out past this."""
_LONGEST_IN_DATA = 16
"""Past this, an author's formula is applied as they wrote it, with the earlier answers' values."""
_MOST_NUMBERS = 18
_SMALLEST_DECIMAL = 0.005
_length = lru_cache(maxsize=4096)(typing_length)


def _si_unit(unit: Unit) -> Unit:
    if unit.scale == 1:
        return unit
    return read_unit("rad") if unit.is_angle else si_unit(unit.dimension)


class Conclusion:
    def __init__(self, exercise: Exercise, lang: str) -> None:
        self.exercise, self.lang = exercise, lang
        self.style = exercise.style(lang)
        self.printer = self.style.printer
        self._defined: set[str] = set()

    def of(self, result: Result) -> Iterator[Block]:
        symbol, formula = result.symbol(self.lang), self._formula(result)
        shown = self.printer.latex(formula) if formula is not None else ""
        if result.quantity is None and result.find is not None:
            yield from self._definitions(result.find)
            written = written_latex(self.exercise, result, self.lang)
            is_long = formula is None or _length(formula) > _LONGEST_IN_DATA
            is_reordered = sorted(written.replace(" ", "")) == sorted(shown.replace(" ", ""))
            if (is_long or is_reordered) and (inputs := self._inputs(result)):
                yield Equation(chain(symbol, written), boxed=True)
                yield from self._as_written(result, inputs)
                return
            if not is_reordered and written != symbol:
                yield Equation(chain(symbol, written))
        if shown and shown != symbol:
            yield Equation(chain(symbol, shown), boxed=True)
        if result.value is not None and not (formula is not None and formula.is_Integer):
            yield from self._application(result, formula)

    def _formula(self, result: Result) -> Expr | None:
        """Derived names are steps where there is no structure, so the result does without them."""
        forms = [result.display]
        if not result.results and result.has_formula:
            forms.insert(0, tidied(result.expression, self.printer.roles))
        limit = _LONGEST_SHOWN if result.question.kind == "numeric" else float("inf")
        return next((form for form in forms if form is not None and _length(form) <= limit), None)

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

    def _inputs(self, result: Result) -> dict[str, tuple[float, Unit]]:
        """The value and unit of each name in `find`; nothing where it cannot end the question."""
        find, exercise = result.question.find, self.exercise
        if find is None or result.value is None or find.expression.has(*result.results):
            return {}
        inputs = {}
        for name in (*names_in(parse(find.text)), *map(str, result.earlier)):
            if parameter := exercise.template.parameters.get(name):
                inputs[name] = float(exercise.drawn[name]), parameter.unit
            elif derived := exercise.template.derived.get(name):
                inputs[name] = evaluate(derived.symbol, exercise.values), derived.unit
        for stand_in, id_ in result.earlier.items():
            earlier = exercise.answers.get(id_)
            if earlier is None or earlier.value is None:
                return {}
            inputs[stand_in.name] = earlier.value, earlier.question.unit
        is_in_data = inputs.keys() <= exercise.template.parameters.keys()
        return inputs if is_in_data or result.question.kind == "numeric" else {}

    def _as_written(self, result: Result, inputs: dict[str, tuple[float, Unit]]) -> Iterator[Block]:
        """Stresses that are all in MPa stay in MPa; a mix of units goes to SI."""
        assert result.question.find is not None
        asked = result.question.unit
        units = {unit.text for _, unit in (*inputs.values(), (0, asked)) if unit.dimension != NONE}
        has_measure = any(
            isinstance(n, Call) and n.name == "unit" for n in walk(parse(result.question.find.text))
        )
        kept = (
            len(units) == 1
            and not has_measure
            and all(unit.dimension != NONE or unit.scale == 1 for _, unit in inputs.values())
        )
        numbers = {
            name: self._digits(value, name)
            if kept
            else self._in_si(value, unit, name, unit.is_angle)
            for name, (value, unit) in inputs.items()
        }
        filled = transcript(result.question.find.text, self.printer, numbers, in_numbers=True)
        yield from self._value(result, filled, asked if kept else _si_unit(asked), in_si=not kept)

    def _application(self, result: Result, formula: Expr | None) -> Iterator[Block]:
        filled = ""
        if formula is not None and 1 < letters_in(formula, self.printer) <= _MOST_NUMBERS:
            yield from self._definitions(formula)
            filled = applied(formula, self.printer, self._number)
        yield from self._value(
            result, filled, _si_unit(result.question.unit), boxed=formula is None
        )

    def _value(
        self, result: Result, filled: str, reached: Unit, *, in_si: bool = True, boxed: bool = False
    ) -> Iterator[Block]:
        """The formula `filled` with numbers, then the value in the unit asked, and its meaning."""
        assert result.value is not None
        symbol, unit = result.symbol(self.lang), result.question.unit
        value = f"{symbol} = {self.printer.quantity(result.value, unit)}"
        if filled:
            key = "sheet.application" if in_si else "sheet.application_as_given"
            lead = rf"\text{{{wording(key, self.lang)}}}\quad {symbol}"
            total = self.printer.quantity(result.value * (unit.scale / reached.scale), reached)
            yield Equation(chain(lead, filled, total))
        if boxed:
            yield Equation(value, boxed=True)
        meaning: Prose = ()
        if result.quantity is not None and self.exercise.structure is not None:
            meaning = sign_meaning(
                result.quantity, result.value, self.exercise.structure, self.style
            )
        if meaning or not (boxed or (filled and reached == unit)):
            key = "sheet.result_meaning" if meaning else "sheet.result"
            yield Paragraph(say(key, self.lang, value=value, meaning=meaning))

    def _number(self, name: str, is_angle: bool) -> str:
        exercise = self.exercise
        if parameter := exercise.template.parameters.get(name):
            return self._in_si(float(exercise.drawn[name]), parameter.unit, name, is_angle)
        return self._digits(evaluate(exercise.template.derived[name].symbol, exercise.values))

    def _in_si(self, value: float, unit: Unit, name: str, is_angle: bool) -> str:
        """With the digits of the data kept: 210 GPa is 210·10⁹, and 15 mm is 0.015."""
        if is_angle and unit.text == "°":
            return self.printer.quantity(value, unit, 5)
        power = log10(unit.scale)
        if abs(power - round(power)) > 1e-9:
            return self._digits(value * unit.scale)
        if power == 0 or (power < 0 and abs(value) * unit.scale >= _SMALLEST_DECIMAL):
            return self._digits(value * unit.scale, name)
        return rf"{self._digits(value, name)} \cdot 10^{{{round(power)}}}"

    def _digits(self, value: float, name: str = "") -> str:
        """All those of a datum, and five of anything else."""
        digits = 14 if name in self.exercise.template.parameters else 5
        return self.printer.number(value, digits).replace("times", "cdot")
