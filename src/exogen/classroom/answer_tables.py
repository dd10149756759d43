"""`answers.csv`, for the teacher to fill in, and `key.csv`, the same table with right answers."""

from collections.abc import Callable
from pathlib import Path

from exogen.classroom.csv_files import csv_bytes, looks_like_formula
from exogen.classroom.headers import role_of
from exogen.classroom.tables import read_tables
from exogen.errors import ExogenError
from exogen.exercises.key import Key
from exogen.exercises.key_file import column_of
from exogen.grading.answer import Answer


def blank_table(key: Key) -> bytes:
    return _table(key, lambda answer: "")


def key_table(key: Key) -> bytes:
    return _table(key, _right_answer)


def is_filled_in(path: Path) -> bool:
    """Whether a file holds more than a blank table does. One that cannot be read may."""
    if not path.exists() or not path.stat().st_size:
        return False
    try:
        tables = read_tables(path)
    except ExogenError:
        return True
    for table in tables:
        typed = [role_of(header) not in ("student", "name") for header in table.header]
        if not table.header or any(
            cell and counts
            for row in table.rows
            for cell, counts in zip(row.cells, typed, strict=True)
        ):
            return True
    return False


def _table(key: Key, cell: Callable[[Answer], str]) -> bytes:
    rows = [["student", "name", *key.columns]]
    for paper in key.papers:
        cells = {
            column_of(exercise, question): cell(question.answer)
            for exercise in paper.exercises
            for question in exercise.questions
        }
        answers = [cells.get(column, "") for column in key.columns]
        rows.append([paper.student.id, paper.student.name, *answers])
    return csv_bytes(rows)


def _right_answer(answer: Answer) -> str:
    from exogen.grading.judging import key_text

    text = key_text(answer)
    # In brackets, a formula that starts with a minus is text to a spreadsheet, and stays so when
    # the file is saved again.
    return f"({text})" if answer.kind == "symbolic" and looks_like_formula(text) else text
