"""The record from which one question is judged, with no template and no solver at hand."""

from functools import lru_cache
from typing import TYPE_CHECKING

from sympy import Expr

from exogen.algebra.parsing import to_ascii
from exogen.algebra.printing import name_latex
from exogen.exercises.result import Result, tidied
from exogen.exercises.sequels import sequels_of
from exogen.exercises.variant import Variant
from exogen.exercises.wrong_answers import wrong_answers
from exogen.grading.answer import Answer, Variable

if TYPE_CHECKING:
    from exogen.exercises.exercise import Exercise


def record_of(exercise: "Exercise", variant: Variant, result: Result, lang: str) -> Answer:
    question = result.question
    if question.find is None:
        return Answer(question.id, question.kind)
    printer, formula, latex = exercise.style(lang).printer, None, ""
    if result.is_workable or question.kind == "symbolic":
        formula = to_ascii(tidied(result.expression, printer.roles))
        latex = printer.latex(result.display)
    variables = [
        Variable(p.name, p.unit.text, p.aliases, p.latex, inline=p.inline)
        for p in exercise.parameters
    ]
    variables += [
        Variable(d.name, d.unit.text, (), name_latex(d.name), to_ascii(d.base))
        for d in exercise.derived
    ]
    if question.find.is_function:
        variables.append(Variable("x", "m", latex="x"))
    names = frozenset(variable.name for variable in variables)
    return Answer(
        id=question.id,
        kind=question.kind,
        formula=formula,
        value=result.value,
        unit=result.unit,
        tolerance=question.tolerance,
        latex=latex,
        variables=tuple(variables),
        values={p.name: to_ascii(exercise.values[p.symbol]) for p in exercise.parameters},
        conditions=tuple(to_ascii(it) for it in result.conditions if _only_uses(it, names)),
        slips=tuple(wrong.slip for wrong in wrong_answers(variant, result)),
        sequels=sequels_of(exercise, variant, result),
        options=exercise.options(question.id, lang) if question.kind == "choice" else (),
    )


@lru_cache(maxsize=4096)
def _only_uses(formula: Expr, names: frozenset[str]) -> bool:
    return all(symbol.name in names for symbol in formula.free_symbols)
