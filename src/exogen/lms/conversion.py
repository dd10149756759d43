"""Questions as a format can ask them, with the answers that then mark them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from sympy import Expr, Mul

from exogen.algebra.evaluation import evaluate
from exogen.algebra.exact import cancel, factor
from exogen.algebra.parsing import read_expression, to_ascii
from exogen.algebra.printing import Printer
from exogen.algebra.symbols import X, symbol
from exogen.algebra.units import read_unit
from exogen.exercises.exercise import Exercise
from exogen.grading.answer import Answer, Sequel, Slip, Tolerance
from exogen.lms.stack_names import with_stack_aliases

_PREFIXES = ("G", "M", "k", "", "m", "µ", "n")
_PREFIXED = re.compile(r"([GMkmµn]?)((?:N|m|Pa|J|rad)(?:[.*·/].*)?)")


@dataclass(frozen=True)
class Asked:
    """A question once converted. What is typed, times `multiplier`, is the result first asked.

    `multiplier` is a formula in SI units, or `None` where the result itself is typed; `shown` is
    its LaTeX.
    """

    answer: Answer
    how: Literal["kept", "coefficient", "choice", "value"] = "kept"
    multiplier: str | None = None
    shown: str = ""

    @property
    def after_box(self) -> str:
        """The LaTeX that follows the number."""
        if self.multiplier is not None:
            return rf"\times {self.shown}"
        return read_unit(self.answer.unit).latex if self.answer.kind == "numeric" else ""


def convert(exercise: Exercise, answer: Answer, lang: str, *, formulas: bool) -> Asked:
    """A formula that cannot be typed becomes its coefficient, or else a choice."""
    if answer.kind != "symbolic":
        return Asked(answer)
    if formulas:
        return Asked(with_stack_aliases(answer))
    result = exercise.answers[answer.id]
    printer = exercise.style(lang).printer
    expression = result.expression
    if expression is None or not expression.free_symbols:
        # Shown no form, a student cannot tell that the answer is zero or a pure number.
        value = result.value or 0.0
        latex = printer.quantity(value, read_unit(answer.unit))
        return Asked(replace(answer, kind="numeric", value=value, latex=latex), "value")
    for written in result.display, expression:
        if split := _coefficient_and_form(written):
            return _as_coefficient(answer, expression, *split, printer)
    options = exercise.options(answer.id, lang)
    return Asked(replace(answer, kind="choice", options=options), "choice")


@lru_cache(maxsize=1024)
def _coefficient_and_form(expression: Expr) -> tuple[Expr, Expr] | None:
    """Only a product of powers is shown: a sum or a sine would give most of the answer away."""
    coefficient, form = factor(expression).as_independent(*expression.free_symbols, as_Add=False)
    powers = [part.as_base_exp() for part in Mul.make_args(form)]
    if all(base.is_Symbol and exponent.is_Rational for base, exponent in powers):
        return coefficient, form
    return None


def _as_coefficient(
    answer: Answer, expression: Expr, coefficient: Expr, form: Expr, printer: Printer
) -> Asked:
    value = evaluate(coefficient, {})
    tolerance = answer.tolerance
    if tolerance.absolute:
        tolerance = Tolerance(tolerance.amount / abs(answer.value)) if answer.value else Tolerance()
    multiplier = to_ascii(cancel(expression / coefficient))
    names = tuple(variable.name for variable in answer.variables)
    slips = [
        replace(slip, formula=to_ascii(ratio), value=evaluate(ratio, {}))
        for slip in answer.slips
        if slip.formula and not (ratio := _ratio(slip.formula, multiplier, names)).free_symbols
    ]
    shown = printer.latex(form)
    converted = replace(
        answer,
        kind="numeric",
        formula=to_ascii(coefficient),
        value=value,
        unit="",
        tolerance=tolerance,
        latex=printer.number(value),
        slips=tuple(slips),
        sequels=_divided(answer.sequels, multiplier),
    )
    return Asked(converted, "coefficient", multiplier, shown)


@lru_cache(maxsize=4096)
def _ratio(formula: str, divisor: str, names: tuple[str, ...]) -> Expr:
    symbols = {X.name: X} | {name: symbol(name) for name in names if name != X.name}
    return cancel(read_expression(f"({formula})/({divisor})", symbols))


def thousands_needed(alike: Sequence[Asked], smallest: float) -> int:
    """By how many thousands a question's numbers must grow for none to be under `smallest`.

    It is one figure for all of a question's variants, so that a unit tells nothing of an answer.
    """
    sizes = [abs(asked.answer.value or 0) for asked in alike if asked.answer.kind == "numeric"]
    least, thousands = min(filter(None, sizes), default=smallest), 0
    while least * 1000**thousands < smallest:
        thousands += 1
    return thousands


def enlarged(asked: Asked, thousands: int, printer: Printer) -> Asked:
    """In a smaller unit where there is one, and otherwise as a multiple of a power of ten."""
    answer = asked.answer
    if not thousands or answer.value is None or answer.kind != "numeric":
        return asked
    scale = 1000.0**thousands
    tolerance = answer.tolerance
    answer = replace(
        answer,
        value=answer.value * scale,
        tolerance=Tolerance(tolerance.amount * scale, True) if tolerance.absolute else tolerance,
        slips=tuple(_enlarged_slip(slip, scale) for slip in answer.slips),
    )
    number = asked.answer.value * scale if asked.answer.value else 0.0
    if unit := _smaller_unit(answer.unit, thousands):
        latex = printer.quantity(number, read_unit(unit))
        return replace(asked, answer=replace(answer, unit=unit, latex=latex))
    old = read_unit(answer.unit)
    step = f"({to_ascii(old.factor)})/10^{3 * thousands}"
    answer = replace(
        answer,
        formula=answer.formula and f"({answer.formula})/({step})",
        unit="",
        latex=printer.number(number),
        slips=tuple(replace(slip, formula=None) for slip in answer.slips),
        sequels=_divided(answer.sequels, step),
    )
    shown = rf"10^{{-{3 * thousands}}}\,{asked.shown or old.latex}".removesuffix(r"\,")
    return Asked(answer, asked.how, f"({asked.multiplier or 1})*{step}", shown)


def _enlarged_slip(slip: Slip, scale: float) -> Slip:
    return slip if slip.value is None else replace(slip, value=slip.value * scale)


def _smaller_unit(unit: str, thousands: int) -> str | None:
    parts = _PREFIXED.fullmatch(unit.replace("μ", "µ"))
    if parts is None:
        return None
    smaller = _PREFIXES[_PREFIXES.index(parts[1]) + thousands :]
    return smaller[0] + parts[2] if smaller else None


def _divided(sequels: Sequence[Sequel], divisor: str) -> tuple[Sequel, ...]:
    return tuple(replace(each, formula=f"({each.formula})/({divisor})") for each in sequels)


def relinked(asked: Asked, together: Sequence[Asked]) -> Asked:
    """Errors are carried forward from what is now typed, among questions of the same item."""
    typed = {other.answer.id: other for other in together}
    sequels = []
    for sequel in asked.answer.sequels:
        if any(question not in typed for _, question in sequel.earlier):
            continue
        formula = sequel.formula
        for name, question in sequel.earlier:
            if multiplier := typed[question].multiplier:
                formula = re.sub(rf"\b{re.escape(name)}\b", f"({name}*({multiplier}))", formula)
        sequels.append(replace(sequel, formula=formula))
    return replace(asked, answer=replace(asked.answer, sequels=tuple(sequels)))
