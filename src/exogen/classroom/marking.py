"""`grade`: from the key and the answer files to marks, feedback and a report."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from exogen.classroom.csv_files import csv_bytes
from exogen.classroom.intake.columns import Columns
from exogen.classroom.intake.enrolment import Enrolment
from exogen.classroom.intake.scripts import gather
from exogen.classroom.intake.submissions import SubmissionReader
from exogen.classroom.lookalikes import with_lookalikes
from exogen.classroom.marks import StudentMarks
from exogen.classroom.matching import Directory
from exogen.classroom.overrides import Overrides
from exogen.classroom.results.mark_tables import CHANGE_COLUMNS, change_rows, mark_rows, read_marks
from exogen.classroom.results.mark_workbook import workbook_bytes
from exogen.classroom.results.pages import feedback_page, report_page
from exogen.classroom.results.review import write_review
from exogen.classroom.results.uploads import upload_files, write_uploads
from exogen.classroom.roster import Roster, read_roster
from exogen.classroom.rules import under_bank, void_columns
from exogen.classroom.scoring import score
from exogen.errors import ExogenError, Message, error, require_language
from exogen.exercises.key import Key
from exogen.exercises.key_file import read_key
from exogen.files import Stage, safe_names, staged_folder, writing
from exogen.locale import wording
from exogen.running import Progress

PathName = str | os.PathLike[str]

_MARKS, _WORKBOOK, _CHANGES, _REPORT = "marks.csv", "marks.xlsx", "changes.csv", "report.html"


@dataclass(frozen=True)
class GradeResult:
    """`totals` holds each student's points by id, `None` for the absent.

    `to_review` answers wait for a mark in the file `review`. `changed` counts the rows of
    `changes.csv`, and is `None` where the folder held no marks.
    """

    folder: Path
    totals: Mapping[str, float | None]
    out_of: float
    to_review: int
    review: Path
    changed: int | None
    written: tuple[Path, ...]
    warnings: tuple[Message, ...]


def grade(
    key: PathName,
    files: PathName | Iterable[PathName],
    *,
    output: PathName,
    overrides: PathName | Iterable[PathName] | None = None,
    void: str | Iterable[str] = (),
    bank: PathName | None = None,
    out_of: float | None = None,
    columns: Mapping[str, str] | None = None,
    ignore_columns: str | Iterable[str] = (),
    students: Mapping[str, str] | None = None,
    ignore_rows: str | Iterable[str] = (),
    roster: PathName | None = None,
    fill: PathName | Iterable[PathName] | None = None,
    fill_column: str | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> GradeResult:
    """Mark the answer `files` against a `key` (a key file, or the folder of a build).

    The options are those of `exogen grade`. `lang` is the language of the teacher's report;
    answers are read, and feedback is written, in the language of the sheets.
    """
    answer_files, override_files, folder = _paths(files), _paths(overrides), Path(output)
    stored = read_key(Path(key))
    lang = require_language(lang or stored.lang)
    _check_inputs(answer_files, override_files, folder)
    voided = void_columns(stored, _texts(void))
    rules = _rules(stored, bank, out_of, voided)

    listed = read_roster(Path(roster)) if roster is not None else Roster(())
    enrolment = Enrolment(rules, listed.students or None, students or {}, _texts(ignore_rows))
    layout = Columns(rules.columns, columns or {}, _texts(ignore_columns))
    reader = SubmissionReader(rules, enrolment, layout)
    submissions = reader.read(answer_files)
    warnings = [*listed.warnings, *reader.warnings]
    scripts = gather(rules, enrolment, submissions, warnings)

    decisions = Overrides(override_files, Directory(script.student for script in scripts))
    step = _counter(progress, 2 * len(scripts))
    marks = []
    for script in scripts:
        # The teacher may mark work that reached them by another way than the files.
        excused = script.typed is None and decisions.gives_marks_to(script.student.id)
        try:
            marks.append(score(replace(script, typed={}) if excused else script, rules, voided))
        except ExogenError as fault:  # whatever is typed gets a verdict, so the key is at fault
            raise error("key.damaged").at(Path(key)) from fault
        step()
    marks = with_lookalikes(decisions.applied(marks))
    uploads, notes = upload_files(marks, fill=_paths(fill), column=fill_column, lang=lang)
    warnings += decisions.warnings + notes

    with staged_folder(folder) as stage:
        written, changed = _write_marks(stage, rules, marks, lang)
        review, notes = write_review(stage, marks, override_files, lang)
        warnings += notes + write_uploads(stage, uploads)
        pages = _write_feedback(stage, rules, marks, step)
        report = report_page(
            rules, marks, pages=pages, review_file=review, warnings=warnings, lang=lang
        )
        stage.write(_REPORT, report)
    names = [*written, review, _REPORT, *(["feedback"] if pages else []), *uploads]
    return GradeResult(
        folder,
        {student.student.id: student.total for student in marks},
        max((student.out_of for student in marks), default=0.0),
        sum(student.waiting for student in marks),
        folder / review,
        changed,
        tuple(folder / name for name in names),
        tuple(warnings),
    )


def _paths(given: PathName | Iterable[PathName] | None) -> list[Path]:
    paths = [given] if isinstance(given, str | os.PathLike) else given or ()
    return list(dict.fromkeys(map(Path, paths)))


def _texts(given: str | Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def _check_inputs(answer_files: list[Path], override_files: list[Path], folder: Path) -> None:
    if not answer_files:
        raise error("marking.no_files")
    outputs = [folder / name for name in (_MARKS, _WORKBOOK, _CHANGES)]
    for path in (*answer_files, *override_files):
        if path.exists() and any(out.exists() and out.samefile(path) for out in outputs):
            raise error("marking.input_is_output").at(path)


def _rules(key: Key, bank: PathName | None, out_of: float | None, void: frozenset[str]) -> Key:
    if out_of is not None and not 0 < out_of < math.inf:
        raise error("marking.bad_scale", scale=out_of)
    key = under_bank(key, os.fspath(bank), void) if bank is not None else key
    return replace(key, out_of=out_of or key.out_of)


def _counter(progress: Progress | None, total: int) -> Callable[[], None]:
    done = iter(range(1, total + 1))
    return lambda: progress(next(done), total) if progress else None


def _write_marks(
    stage: Stage, key: Key, marks: Sequence[StudentMarks], lang: str
) -> tuple[list[str], int | None]:
    """The tables' names, and how many marks moved."""
    rows = mark_rows(key, marks)
    stage.write(_MARKS, csv_bytes(rows))
    waiting = {(s.student.id, mark.column) for s in marks for mark in s.questions if mark.waiting}
    with writing(stage.folder / _WORKBOOK):  # openpyxl goes through a temporary file
        stage.write(_WORKBOOK, workbook_bytes(rows, waiting, wording("report.sheet", lang)))
    if not (stage.folder / _MARKS).is_file():
        stage.remove(_CHANGES)
        return [_MARKS, _WORKBOOK], None
    earlier = read_marks(stage.folder / _MARKS, marks)
    changes = change_rows(earlier, rows)
    stage.write(_CHANGES, csv_bytes([CHANGE_COLUMNS, *changes]))
    # The page of someone who is no longer marked would show a mark that no longer stands.
    for stem in safe_names(earlier).values():
        stage.remove(f"feedback/{stem}.html")
    return [_MARKS, _WORKBOOK, _CHANGES], len(changes)


def _write_feedback(
    stage: Stage, key: Key, marks: Sequence[StudentMarks], step: Callable[[], None]
) -> dict[str, str]:
    stems = safe_names(student.student.id for student in marks)
    pages = {}
    for student in marks:
        if student.total is not None:
            name = pages[student.student.id] = f"feedback/{stems[student.student.id]}.html"
            stage.write(name, feedback_page(key, student))
        step()
    return pages
