"""The teacher's own marks and comments, read back from a review file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from exogen.classroom.csv_files import points_text, unguarded
from exogen.classroom.headers import fold, role_of, spellings
from exogen.classroom.intake.columns import question_named
from exogen.classroom.intake.submissions import refusal
from exogen.classroom.marks import Decision, QuestionMark, StudentMarks
from exogen.classroom.matching import Directory
from exogen.classroom.people import ID_ROLES, Identity, tidy_identity
from exogen.classroom.tables import read_tables
from exogen.errors import ExogenError, Message, error, message

REVIEW_COLUMNS = ("student", "question", "typed", "reason", "mark", "comment")
_MARK = re.compile(r"\+?(\d{1,9}([.,]\d*)?|[.,]\d+)", re.ASCII)
_ROUNDING = 0.005


@dataclass(frozen=True)
class ReviewRow:
    place: str
    line: int
    student: str
    question: str
    typed: str
    mark: str
    comment: str

    @property
    def is_filled_in(self) -> bool:
        return bool(self.mark or self.comment)


def read_review(path: Path) -> list[ReviewRow]:
    tables = read_tables(path, lambda header: _column(header) is not None)
    rows = []
    usable = False
    for table in tables:
        columns = [_column(header) for header in table.header]
        if {"student", "question"} <= set(columns) and {"mark", "comment"} & set(columns):
            usable = True
            for line, cells in table.rows:
                given = dict(zip(reversed(columns), map(unguarded, reversed(cells)), strict=True))
                texts = (given.get(name, "") for name in REVIEW_COLUMNS if name != "reason")
                rows.append(ReviewRow(table.place, line, *texts))
    if not usable:
        raise error("marking.not_a_review", header=",".join(REVIEW_COLUMNS)).at(path)
    return rows


def _column(header: str) -> str | None:
    if role_of(header) in (*ID_ROLES, "email"):
        return "student"
    name = fold(header[:100])
    return next((c for c in REVIEW_COLUMNS[1:] if name in spellings(f"review.{c}")), None)


class Overrides:
    """Decisions by student id. A later file has the last word."""

    def __init__(self, paths: Iterable[Path], directory: Directory) -> None:
        self._rows: dict[str, list[tuple[int, ReviewRow]]] = {}
        self._faults: list[Message] = []
        self.warnings: list[Message] = []
        for rank, path in enumerate(paths):
            for row in filter(lambda row: row.is_filled_in, read_review(path)):
                try:
                    student = directory.find(identity_of(row))
                    self._rows.setdefault(student.id, []).append((rank, row))
                except ExogenError as fault:
                    self._faults += fault.at(row.place, row.line).messages

    def gives_marks_to(self, student: str) -> bool:
        return any(row.mark for _, row in self._rows.get(student, ()))

    def applied(self, marks: Iterable[StudentMarks]) -> list[StudentMarks]:
        decided = [self._applied(student) for student in marks]
        if self._faults:
            raise refusal(self._faults)
        return decided

    def _applied(self, student: StudentMarks) -> StudentMarks:
        if student.student.id not in self._rows or not student.questions:
            return student
        decisions = dict(self._decisions(student))
        questions = tuple(
            replace(mark, decision=decisions.get(mark.column, mark.decision))
            for mark in student.questions
        )
        return replace(student, questions=questions)

    def _decisions(self, student: StudentMarks) -> Iterator[tuple[str, Decision]]:
        asked = {mark.column: mark for mark in student.questions}
        seen: dict[tuple[int, str], tuple[Decision, int]] = {}
        for rank, row in self._rows[student.student.id]:
            try:
                mark = _question(row, list(asked), asked)
                decision = Decision(_points(row.mark, mark), row.comment)
                first, line = seen.setdefault((rank, mark.column), (decision, row.line))
                if first != decision:
                    raise error("marking.two_marks", question=mark.column, line=line)
            except ExogenError as fault:
                self._faults += fault.at(row.place, row.line).messages
                continue
            if self._still_holds(row, mark):
                yield mark.column, decision

    def _still_holds(self, row: ReviewRow, mark: QuestionMark) -> bool:
        """A mark was given for one answer; the student may have sent another since."""
        if not row.typed or _gist(row.typed) == _gist(mark.shown):
            return True
        # A spreadsheet may have reworded the cell, so the mark stands if no other can.
        key = "marking.answer_differs" if mark.needs_teacher else "marking.answer_replaced"
        note = message(key, student=row.student, question=mark.column)
        self.warnings.append(note.at(row.place, row.line))
        return mark.needs_teacher


def identity_of(row: ReviewRow) -> Identity:
    return Identity(ids=(tidy_identity(row.student),) if row.student else ())


def _question(
    row: ReviewRow, columns: Sequence[str], asked: dict[str, QuestionMark]
) -> QuestionMark:
    column = question_named(row.question, columns)
    if column is None:
        raise error("marking.unknown_question", question=row.question, known=columns)
    return asked[column]


def _points(cell: str, mark: QuestionMark) -> float | None:
    if not cell:
        return None
    most = mark.question.points
    points = float(cell.replace(",", ".")) if _MARK.fullmatch(cell) else None
    if points is None or points > most + _ROUNDING:
        raise error(
            "marking.bad_mark", mark=cell[:40], question=mark.column, most=points_text(most)
        )
    return min(points, most)


def _gist(typed: str) -> str | float:
    """An answer, less what changes when a spreadsheet saves it again."""
    bare = "".join(typed.split()).lstrip("'=+").replace(",", ".")
    return (
        float(f"{float(bare):.6g}") if re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", bare) else bare
    )
