"""The rows of the answer files, each given to its student."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from exogen.classroom.csv_files import unguarded
from exogen.classroom.headers import fold, spellings
from exogen.classroom.intake.columns import Columns, Layout
from exogen.classroom.intake.coverage import Answered, check_coverage
from exogen.classroom.intake.enrolment import Enrolment
from exogen.classroom.intake.timestamps import Readings, read_times
from exogen.classroom.people import people
from exogen.classroom.tables import Row, Table, read_tables
from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.key import Key, KeyExercise, Student
from exogen.exercises.key_file import column_of
from exogen.lms.responses import ReportError, is_responses_report, read_attempt

_FAULTS_SHOWN = 10


@dataclass(frozen=True, eq=False)
class Submission:
    """One row. It speaks for the columns in `typed`; `place` is its `file:line`."""

    student: Student
    file: str
    place: str
    lang: str
    code: str
    exercises: tuple[KeyExercise, ...]
    typed: Mapping[str, str]
    time: Readings | None = None
    finished: bool = True


class SubmissionReader:
    """Reads every file before refusing, so that the teacher learns of all the faults at once."""

    def __init__(self, key: Key, enrolment: Enrolment, columns: Columns) -> None:
        self.warnings: list[Message] = []
        self._key = key
        self._enrolment = enrolment
        self._columns = columns
        self._faults: list[Message] = []
        self._answered: list[Answered] = []

    def read(self, paths: Iterable[Path]) -> list[Submission]:
        submissions = [found for path in paths for found in self._file(path)]
        faults, warnings = check_coverage(self._key, self._answered)
        if faults or self._faults:
            raise refusal([*faults, *self._faults])
        self.warnings += [*self._columns.unused(), *self._enrolment.unused(), *warnings]
        return submissions

    def _file(self, path: Path) -> Iterator[Submission]:
        tables = read_tables(path, self._columns.recognises)
        layouts = [
            self._columns.layout(table, report=is_responses_report(table.header))
            for table in tables
        ]
        useful = [
            bool(layout.questions) or is_responses_report(table.header)
            for table, layout in zip(tables, layouts, strict=True)
        ]
        for table, layout, holds_answers in zip(tables, layouts, useful, strict=True):
            if not holds_answers and any(useful):
                self.warnings.append(message("marking.sheet_left").at(table.place))
            elif not table.header:
                example = ",".join(["student", *self._key.columns[:2]])
                raise error("marking.no_header", example=example).at(table.place, table.line)
            elif not layout.names_students:
                raise error("marking.no_student_column").at(table.place, table.line)
            else:
                yield from self._table(table, layout)

    def _table(self, table: Table, layout: Layout) -> Iterator[Submission]:
        from_lms = is_responses_report(table.header) and not layout.questions
        if from_lms and self._key.target is None:
            raise error("marking.report_for_sheets").at(table.place)
        met = Answered(table, layout)
        if not from_lms:
            self._require_answers(table, layout)
            self._answered.append(met)
        answered = _answered_columns(table, layout)
        listed = list(people(table, layout.roles))
        if not listed:
            self.warnings.append(message("marking.no_rows").at(table.place))
        times = read_times([_cell(row, layout, "time") for row, _ in listed])
        for (row, identity), time in zip(listed, times, strict=True):
            place = f"{table.path.name}:{row.line}"
            typed = {code: _typed(row.cells[column]) for code, column in answered.items()}
            is_blank = not from_lms and not any(typed.values())
            if self._enrolment.ignores(identity, place, is_blank=is_blank):
                continue
            try:
                student, paper = self._enrolment.find(identity, place, needs_paper=not from_lms)
            except ExogenError as fault:
                self._faults += fault.at(table.place, row.line).messages
                continue
            finished = fold(_cell(row, layout, "status")) not in spellings("unfinished")
            found = Submission(
                student, table.place, place, self._key.lang, "", (), {}, time, finished
            )
            if paper is None:
                yield self._attempt(found, table, row)
            else:
                met.students.append(student.id)
                yield replace(found, code=paper.code, exercises=paper.exercises, typed=typed)

    def _attempt(self, found: Submission, table: Table, row: Row) -> Submission:
        """A row of Moodle's report names its own variants, or none if there was no attempt."""
        try:
            attempt = read_attempt(self._key, table.header, row.cells)
        except ReportError as fault:
            raise fault.at(table.place) from None
        except ExogenError as fault:
            self._faults += [
                message("marking.attempt_fault", cause=cause, place=found.place).at(
                    table.place, row.line
                )
                for cause in fault.messages
            ]
            return found
        drawn = [attempt[number] for number in sorted(attempt)]
        return replace(
            found,
            lang=drawn[0][2] if drawn else found.lang,
            exercises=tuple(exercise for exercise, _, _ in drawn),
            typed={
                column_of(exercise, question): typed.get(question.answer.id, "")
                for exercise, typed, _ in drawn
                for question in exercise.questions
            },
        )

    def _require_answers(self, table: Table, layout: Layout) -> None:
        """Unless an unknown column may hold them, which has its own message."""
        if layout.questions or any(row.cells[c] for c in layout.unknown for row in table.rows):
            return
        if self._key.target is not None:
            raise error("marking.not_a_report").at(table.place)
        fault = error("marking.no_question_column", questions=self._key.columns)
        raise fault.at(table.place, table.line)


def refusal(faults: Sequence[Message]) -> ExogenError:
    """The first faults, and how many follow."""
    rest = len(faults) - _FAULTS_SHOWN
    more = [message("marking.more_faults", count=rest)] if rest > 0 else []
    return ExogenError(*faults[:_FAULTS_SHOWN], *more)


def _answered_columns(table: Table, layout: Layout) -> dict[str, int]:
    """A file that leaves an exercise blank for everyone says nothing of it: another one may."""
    exercises = {
        code.partition(".")[0]
        for code, column in layout.questions.items()
        if any(row.cells[column] for row in table.rows)
    }
    return {
        code: column
        for code, column in layout.questions.items()
        if code.partition(".")[0] in exercises
    }


def _cell(row: Row, layout: Layout, role: str) -> str:
    return row.cells[layout.roles.index(role)] if role in layout.roles else ""


def _typed(cell: str) -> str:
    """A lone dash is how Moodle, and many a teacher, writes that there was no answer."""
    return "" if re.fullmatch(r"'?[-–—]", cell) else unguarded(cell)
