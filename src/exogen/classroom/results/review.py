"""`review.csv`: the answers that are the teacher's to mark. A filled-in one is never touched."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from exogen.classroom.csv_files import csv_bytes, points_text
from exogen.classroom.marks import Decision, QuestionMark, StudentMarks
from exogen.classroom.matching import Directory
from exogen.classroom.overrides import REVIEW_COLUMNS, ReviewRow, identity_of, read_review
from exogen.classroom.tables import read_tables
from exogen.errors import ExogenError, Message, message
from exogen.files import Stage
from exogen.locale import text

Listed = list[tuple[StudentMarks, QuestionMark]]


def to_review(marks: Sequence[StudentMarks]) -> Listed:
    """Question by question, as one marks; with the decisions already made, so one file has all."""
    listed = [
        (student, mark)
        for student in marks
        for mark in student.questions
        if mark.needs_teacher or mark.lookalike or mark.decision != Decision()
    ]
    ranks: dict[str, int] = {}
    for student in marks:
        for rank, mark in enumerate(student.questions):
            ranks.setdefault(mark.column, rank)
    return sorted(listed, key=lambda entry: (entry[1].exercise.number, ranks[entry[1].column]))


def reason(mark: QuestionMark, lang: str) -> str:
    """A code that a filter can pick, then what it means here."""
    points = points_text(mark.question.points)
    if mark.verdict is None:
        return text("marking.reason.open", lang, points=points)
    reasons = []
    if mark.verdict.status == "unreadable":
        why = mark.verdict.message
        reasons.append(text("marking.reason.unreadable", lang, points=points, why=why))
    if mark.lookalike:
        reasons.append(text("marking.reason.other_variant", lang, student=mark.lookalike.id))
    return " ".join(reasons) or text("marking.reason.override", lang, points=points)


def write_review(
    stage: Stage, marks: Sequence[StudentMarks], given: Sequence[Path], lang: str
) -> tuple[str, list[Message]]:
    """The name of the file to fill in: `review-2.csv` if `review.csv` is, and lacks some rows."""
    listed = to_review(marks)
    directory = Directory(student.student for student in marks)
    decided = {(s.student.id, mark.column) for s, mark in listed if mark.decision != Decision()}
    wanted = {(s.student.id, mark.column) for s, mark in listed}
    warnings, complete = [], None
    for number in count(1):
        name = "review.csv" if number == 1 else f"review-{number}.csv"
        path = stage.folder / name
        rows = _teachers_rows(path)
        if rows is None:
            break
        entries = [(_entry(row, directory), row.is_filled_in) for row in rows]
        unused = any(filled and entry not in decided for entry, filled in entries)
        if unused and not any(path.samefile(other) for other in given):
            warnings.append(message("marking.review_not_used", file=path))
        complete = name if rows and wanted <= {entry for entry, _ in entries} else None
    if complete and not path.exists():
        return complete, warnings
    stage.write(name, _review_bytes(listed, lang))
    if number > 1:
        warnings.append(message("marking.review_continued", file=path))
    return name, warnings


def _review_bytes(listed: Listed, lang: str) -> bytes:
    rows = (
        (s.student.id, m.column, m.shown, reason(m, lang), m.decision.mark, m.decision.comment)
        for s, m in listed
    )
    return csv_bytes([REVIEW_COLUMNS, *rows])


def _teachers_rows(path: Path) -> list[ReviewRow] | None:
    """`None` where there is no file, or one that holds nothing of the teacher's."""
    if not path.is_file() or not path.stat().st_size:
        return None
    try:
        rows = read_review(path)
        has_own_columns = any(
            len(table.header) > len(REVIEW_COLUMNS) for table in read_tables(path)
        )
    except ExogenError:
        return []
    return rows if has_own_columns or any(row.is_filled_in for row in rows) else None


def _entry(row: ReviewRow, directory: Directory) -> tuple[str, str]:
    found = [student for cell in identity_of(row).ids for student in directory.by_id(cell)]
    return found[0].id if found else row.student, row.question
