"""Marks ready to upload: Moodle's grade import, and the teacher's own file filled in."""

import codecs
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from exogen.classroom.csv_files import csv_bytes, points_text
from exogen.classroom.headers import fold
from exogen.classroom.marks import StudentMarks
from exogen.classroom.matching import Directory
from exogen.classroom.people import people
from exogen.classroom.tables import MAX_FILE_BYTES, Row, Table, read_tables
from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.key import Student
from exogen.files import Stage, encoding_of, read_bytes
from exogen.locale import LANGUAGES, text, wording

FOLDER = "upload"
GRADE_IMPORT = f"{FOLDER}/moodle-grades.csv"

_ASSIGNMENT = re.compile(r"(.*) \(\d+\)", re.DOTALL)
_LINE_END = re.compile(r"\r\n|\r|\n")


@dataclass(frozen=True)
class _Target:
    """The column to fill, its maximum as the file writes it, and the lines to leave alone."""

    column: int
    maximum: str
    locked: frozenset[int]


def upload_files(
    marks: Sequence[StudentMarks],
    *,
    fill: Sequence[Path] = (),
    column: str | None = None,
    lang: str,
) -> tuple[dict[str, bytes], list[Message]]:
    """The files to upload, by name. `column` names the assignment of a Canvas gradebook."""
    files: dict[str, bytes] = {}
    warnings: list[Message] = []
    present = [mark for mark in marks if mark.total is not None]
    if any(mark.student.email for mark in present):
        files[GRADE_IMPORT] = _grade_import(present, lang)
        if without := [_named(mark.student) for mark in present if not mark.student.email]:
            warnings.append(message("uploads.no_email", students=without).at(GRADE_IMPORT))
    for path in map(Path, fill):
        name = f"{FOLDER}/{path.name}"
        if name.casefold() in map(str.casefold, files):
            raise error("uploads.same_name").at(path)
        files[name], said = _filled_in(path, marks, column)
        warnings += [warning.at(path) for warning in said]
    if fill and (waiting := [_named(mark.student) for mark in present if mark.waiting]):
        warnings.append(message("uploads.waiting", students=waiting))
    return files, warnings


def write_uploads(stage: Stage, files: Mapping[str, bytes]) -> list[Message]:
    """An earlier grade import goes; a teacher's own file stays, with a warning."""
    if GRADE_IMPORT not in files:
        stage.remove(GRADE_IMPORT)
    for name, content in files.items():
        stage.write(name, content)
    return [
        message("marking.stale_upload", file=path)
        for path in sorted((stage.folder / FOLDER).glob("*.csv"))
        if f"{FOLDER}/{path.name}" not in (*files, GRADE_IMPORT)
    ]


def _grade_import(present: Sequence[StudentMarks], lang: str) -> bytes:
    """Absent students have no row, and so keep any grade that they have."""
    out_of = points_text(present[0].scale or present[0].out_of)
    header = text("uploads.import.email", lang), text("uploads.import.mark", lang, out_of=out_of)
    rows = (
        (mark.student.email, mark.total if mark.scaled is None else mark.scaled)
        for mark in present
        if mark.student.email
    )
    return csv_bytes([header, *rows])


def _filled_in(
    path: Path, marks: Sequence[StudentMarks], column: str | None
) -> tuple[bytes, list[Message]]:
    """A Moodle worksheet or a Canvas gradebook with no byte changed but the marks, on its scale."""
    table = read_tables(path)[0]
    try:
        if table.delimiter is None:
            raise error("uploads.not_csv")
        target = _worksheet(table) or _gradebook(table, column)
        if not _number(target.maximum):
            raise error("uploads.no_maximum", column=table.header[target.column])
        cells, warnings = _marks_by_line(table, target, marks)
        if not cells:
            raise error("uploads.nobody")
    except ExogenError as fault:
        raise fault.at(path) from None
    return _with_cells(read_bytes(path, MAX_FILE_BYTES), table, target.column, cells), warnings


def _worksheet(table: Table) -> _Target | None:
    grade, maximum, changeable = (
        _column(table, f"uploads.worksheet.{name}") for name in ("grade", "maximum", "changeable")
    )
    if grade is None or (maximum is None and changeable is None):
        return None
    locked = frozenset(
        row.line
        for row in table.rows
        if changeable is not None and fold(row.cells[changeable]) in _words("uploads.worksheet.no")
    )
    maxima = (row.cells[maximum] for row in table.rows if maximum is not None)
    return _Target(grade, next(filter(None, maxima), ""), locked)


def _gradebook(table: Table, name: str | None) -> _Target:
    """Canvas writes these words in English whatever the teacher's language."""
    maxima = next((row for row in table.rows if fold(row.cells[0]) == "points possible"), None)
    titles = {
        column: found
        for column, title in enumerate(table.header)
        if (found := _ASSIGNMENT.fullmatch(title))
    }
    if maxima is None or not titles:
        raise error("uploads.unknown_file")
    named = [
        column
        for column, title in titles.items()
        if name is None or name.strip().casefold() in (title[0].casefold(), title[1].casefold())
    ]
    if len(named) != 1:
        raise error("uploads.which_assignment", known=[title[0] for title in titles.values()])
    excused = (row.line for row in table.rows if row.cells[named[0]].upper() in ("EX", "N/A"))
    return _Target(named[0], maxima.cells[named[0]], frozenset(excused))


def _marks_by_line(
    table: Table, target: _Target, marks: Sequence[StudentMarks]
) -> tuple[dict[int, str], list[Message]]:
    directory = Directory([mark.student for mark in marks])
    by_student = {mark.student: mark for mark in marks}
    rows: dict[Student, list[Row]] = {}
    unknown = []
    for row, identity in people(table):
        try:
            rows.setdefault(directory.find(identity), []).append(row)
        except ExogenError:
            unknown.append(next(iter(identity.names + identity.labels), str(row.line)))
    cells: dict[int, str] = {}
    faults: dict[str, list[str]] = {"no_mark": unknown}
    for student, mark in by_student.items():
        if mark.total is None:
            continue
        found, fault = rows.get(student, []), None
        if len(found) != 1:
            fault = "twice" if found else "no_row"
        elif found[0].line in target.locked:
            fault = "locked"
        else:
            cell = cells[found[0].line] = _scaled(mark.total / (mark.out_of or 1), target.maximum)
            if _number(found[0].cells[target.column]) not in (None, _number(cell)):
                fault = "replaced"
        if fault:
            faults.setdefault(fault, []).append(_named(student))
    return cells, [message(f"uploads.{key}", students=who) for key, who in faults.items() if who]


def _named(student: Student) -> str:
    return student.name or student.id


def _scaled(share: float, maximum: str) -> str:
    """With the file's own decimal mark: Moodle in English reads `14,5` as 14."""
    mark = f"{share * (_number(maximum) or 0):.2f}"
    return mark.replace(".", ",") if re.search(r",\d{1,2}$", maximum) else mark


def _number(cell: str) -> float | None:
    found = re.fullmatch(r"(\d[\d\s.,]*?)(?:[.,](\d{1,2}|\d{4,}))?", cell)
    return float(re.sub(r"\D", "", found[1]) + "." + (found[2] or "0")) if found else None


def _with_cells(content: bytes, table: Table, column: int, cells: Mapping[int, str]) -> bytes:
    codec = _keeping_the_mark(encoding_of(content), content)
    source, delimiter = content.decode(codec), str(table.delimiter)
    starts = [0, *(end.end() for end in _LINE_END.finditer(source))]
    one_cell = re.compile(rf' *"(?:[^"]|"")*"|[^\r\n{re.escape(delimiter)}]*')
    pieces, done = [], 0
    for line, mark in sorted(cells.items()):
        start, missing = starts[line - 1], 0
        for _ in range(column):
            start = _end(one_cell, source, start)
            if source.startswith(delimiter, start):
                start += 1
            else:
                missing += 1
        quoted = delimiter in mark or source.startswith('"', start)
        pieces += [source[done:start], delimiter * missing, f'"{mark}"' if quoted else mark]
        done = _end(one_cell, source, start)
    return "".join([*pieces, source[done:]]).encode(codec)


def _end(cell: re.Pattern[str], source: str, start: int) -> int:
    found = cell.match(source, start)
    return found.end() if found else start


def _keeping_the_mark(codec: str, content: bytes) -> str:
    """The codec under which a byte-order mark is a character like the others."""
    if codec in ("utf-16", "utf-32"):
        return f"{codec}-{'le' if content.startswith(codecs.BOM_UTF16_LE) else 'be'}"
    return codec.removesuffix("-sig")


def _column(table: Table, key: str) -> int | None:
    return next((at for at, title in enumerate(table.header) if fold(title) in _words(key)), None)


@cache
def _words(key: str) -> frozenset[str]:
    return frozenset(fold(wording(key, lang)) for lang in LANGUAGES)
