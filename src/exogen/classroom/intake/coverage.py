"""Columns that match no question, and questions that have no column.

An unknown column stops the marking where it may hold the answers to a question that would otherwise
count as blank. Anywhere else it can change no mark, and is only reported.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from exogen.classroom.intake.columns import Layout, option_name
from exogen.classroom.tables import Table
from exogen.errors import Message, message
from exogen.exercises.key import Key
from exogen.exercises.key_file import column_of

_STUDENTS_NAMED = 10


@dataclass
class Answered:
    """A table of answers, and the ids of the students who have a row in it."""

    table: Table
    layout: Layout
    students: list[str] = field(default_factory=list)


def check_coverage(key: Key, answered: list[Answered]) -> tuple[list[Message], list[Message]]:
    """The faults, and the warnings."""
    covered: dict[str, set[str]] = {}
    for each in answered:
        for student in each.students:
            covered.setdefault(student, set()).update(each.layout.questions)
    # An open question waits for the teacher, with or without a column.
    judged = {
        column_of(exercise, question)
        for paper in key.papers
        for exercise in paper.exercises
        for question in exercise.questions
        if question.answer.kind != "open"
    }
    faults: list[Message] = []
    warnings: list[Message] = []
    for each in answered:
        given = [covered[student] for student in each.students] or [set(each.layout.questions)]
        free = [code for code in key.columns if any(code not in codes for codes in given)]
        may_matter = not judged.isdisjoint(free)
        for stops, note in _unknown_columns(each, free, may_matter=may_matter):
            (faults if stops else warnings).append(note.at(each.table.place, each.table.line))
    return faults, [*warnings, *_without_column(key, answered, covered)]


def _unknown_columns(
    answered: Answered, free: list[str], *, may_matter: bool
) -> Iterator[tuple[bool, Message]]:
    table = answered.table
    for place in answered.layout.unknown:
        name = option_name(table, place)
        if not any(row.cells[place] for row in table.rows):
            if table.header[place]:
                yield False, message("marking.empty_column", header=name)
        elif free:
            yield may_matter, message("marking.unknown_column", header=name, questions=free)
        else:
            yield False, message("marking.extra_column", header=name)


def _without_column(
    key: Key, answered: list[Answered], covered: dict[str, set[str]]
) -> Iterator[Message]:
    met = {code for each in answered for code in each.layout.questions}
    if met and (missing := [code for code in key.columns if code not in met]):
        yield message("marking.questions_without_column", questions=missing)
    lacking: dict[tuple[str, ...], list[str]] = {}
    for student, codes in covered.items():
        if gap := met - codes:
            lacking.setdefault(tuple(c for c in key.columns if c in gap), []).append(student)
    for questions, students in lacking.items():
        named = students[:_STUDENTS_NAMED] + ["…"] * (len(students) > _STUDENTS_NAMED)
        yield message("marking.students_without_column", questions=questions, students=named)
