"""The teacher's second thoughts: other points, tolerances or credit, and questions made void."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from exogen.algebra.units import read_unit
from exogen.classroom.intake.columns import question_named
from exogen.errors import error
from exogen.exercises.key import Key, KeyExercise, KeyQuestion
from exogen.exercises.key_file import column_of
from exogen.grading.answer import Answer, Tolerance


def void_columns(key: Key, names: Iterable[str]) -> frozenset[str]:
    """A name is a question (`2.vC`) or a whole exercise (`2`); commas may join several."""
    void = set()
    for name in (part.strip() for names_given in names for part in names_given.split(",")):
        found = {column for column in key.columns if column.startswith(f"{name}.")}
        if question := question_named(name, key.columns):
            found.add(question)
        if not found:
            raise error("marking.unknown_question", question=name, known=key.columns)
        void |= found
    return frozenset(void)


def under_bank(key: Key, source: str | Path, void: frozenset[str]) -> Key:
    """The stored draws, with a bank's present points, tolerances, credit and scale."""
    from exogen.exercises.bank import load_bank

    bank = load_bank(source)
    rules = bank.grading_rules()
    units = {
        (template.id, question.id): question.unit.text
        for template in bank.templates
        for question in template.questions
    }

    def revised(exercise: KeyExercise, question: KeyQuestion) -> KeyQuestion:
        answer, column = question.answer, column_of(exercise, question)
        if column in void:
            return question
        if (exercise.number, exercise.template, answer.id) not in rules:
            fault = error("marking.not_in_bank", question=column, template=exercise.template)
            raise fault.at(bank.path)
        points, tolerance = rules[exercise.number, exercise.template, answer.id]
        if tolerance.absolute:
            tolerance = _as_printed(tolerance, units[exercise.template, answer.id], answer)
        return replace(question, points=points, answer=replace(answer, tolerance=tolerance))

    papers = tuple(
        replace(
            paper,
            exercises=tuple(
                replace(exercise, questions=tuple(revised(exercise, q) for q in exercise.questions))
                for exercise in paper.exercises
            ),
        )
        for paper in key.papers
    )
    return replace(key, papers=papers, credit=bank.credit, out_of=bank.out_of)


def _as_printed(tolerance: Tolerance, unit: str, answer: Answer) -> Tolerance:
    """An absolute tolerance in the unit that students were asked, which may not be today's.

    Where an export asked for a coefficient in place of the quantity, its own tolerance stands.
    """
    now, printed = read_unit(unit), read_unit(answer.unit)
    if now.dimension != printed.dimension:
        return answer.tolerance
    return replace(tolerance, amount=tolerance.amount * now.scale / printed.scale)
