"""One script a student, from however many rows they sent, or none."""

from collections.abc import Sequence
from dataclasses import replace

from exogen.classroom.intake.enrolment import Enrolment
from exogen.classroom.intake.submissions import Submission
from exogen.classroom.intake.timestamps import time_order
from exogen.classroom.marks import Script
from exogen.errors import Message, message
from exogen.exercises.key import Key, KeyExercise


def gather(
    key: Key, enrolment: Enrolment, submissions: Sequence[Submission], warnings: list[Message]
) -> list[Script]:
    """The class in the order of the key or of the roster, absent students included."""
    sent: dict[str, list[Submission]] = {}
    for submission in submissions:
        sent.setdefault(submission.student.id, []).append(submission)
    present = {student: _merged(rows, key, warnings) for student, rows in sent.items()}
    if enrolment.roster is not None:
        expected = [Script(student, key.lang, ()) for student in enrolment.roster]
    elif not enrolment.numbered or _named_by_variant(key, present):
        expected = [Script(p.student, key.lang, p.exercises, code=p.code) for p in key.papers]
    else:
        expected = []
    scripts = list(({script.student.id: script for script in expected} | present).values())
    return _with_every_exercise(scripts, key) if enrolment.numbered else scripts


def _named_by_variant(key: Key, present: dict[str, Script]) -> bool:
    return present.keys() <= {paper.student.id for paper in key.papers}


def _merged(rows: list[Submission], key: Key, warnings: list[Message]) -> Script:
    """The last row counts for its columns. An unfinished one never replaces a finished one."""
    rows = [rows[place] for place in time_order([row.time for row in rows])]
    # A file with only blanks for this student is a copy of the blank table, filled in for others.
    answered = {row.file for row in rows if any(row.typed.values())}
    rows = [row for row in rows if row.file in answered] or rows
    rows.sort(key=lambda row: (row.finished, row.finished or any(row.typed.values())))
    last = rows[-1]
    exercises: dict[int, KeyExercise] = {}
    typed: dict[str, str] = {}
    counted, replaced = [], []
    for row in reversed(rows):
        # An answer is only ever judged against the variant that it was written for.
        numbers = {
            str(exercise.number)
            for exercise in row.exercises
            if exercises.setdefault(exercise.number, exercise).code == exercise.code
        }
        fresh = {
            column: text
            for column, text in row.typed.items()
            if column not in typed and column.partition(".")[0] in numbers
        }
        typed |= fresh
        counts = any(fresh.values()) or row is last
        if counts:
            counted.append(row)
        sent_again = not counts and row.file == last.file
        if sent_again or any(text and column not in fresh for column, text in row.typed.items()):
            replaced.append(row)
    student = last.student
    if replaced:
        warnings.append(
            message(
                "marking.repeated",
                student=student.id,
                counted=[row.place for row in reversed(counted)],
                replaced=[row.place for row in reversed(replaced)],
            )
        )
    if answered and not any(last.typed.values()):
        warnings.append(message("marking.last_is_blank", student=student.id, place=last.place))
    for row in counted:
        if not row.finished:
            warnings.append(message("marking.unfinished", student=student.id, place=row.place))
    ordered = tuple(exercises[number] for number in sorted(exercises))
    script = Script(student, last.lang, ordered, typed if ordered else None, last.code)
    asked = {column for column, _, _ in script.questions()}
    if stray := [column for column in key.columns if typed.get(column) and column not in asked]:
        warnings.append(message("marking.not_asked", student=student.id, questions=stray))
    return script


def _with_every_exercise(scripts: list[Script], key: Key) -> list[Script]:
    """Everyone is marked out of all the exercises that were set, drawn by them or not."""
    were_set = {exercise.number: exercise for s in scripts for exercise in s.exercises}
    if not were_set and key.papers:
        were_set = {exercise.number: exercise for exercise in key.papers[0].exercises}
    completed = []
    for script in scripts:
        own = {exercise.number: exercise for exercise in script.exercises}
        exercises = tuple(own.get(number, were_set[number]) for number in sorted(were_set))
        unseen = frozenset(were_set.keys() - own.keys())
        completed.append(replace(script, exercises=exercises, unseen=unseen))
    return completed
