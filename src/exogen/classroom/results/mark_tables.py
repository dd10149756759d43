"""`marks.csv`, and `changes.csv` against the one that it replaces."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from exogen.classroom.csv_files import Cell, points_text, unguarded
from exogen.classroom.marks import StudentMarks
from exogen.classroom.matching import Directory
from exogen.classroom.tables import read_tables
from exogen.errors import error
from exogen.exercises.key import Key

CHANGE_COLUMNS = ("student", "name", "question", "before", "after", "total_before", "total_after")
_TOTALS = ("total", "out_of", "scaled")

EarlierMarks = dict[str, dict[str, str]]


def mark_rows(key: Key, marks: Sequence[StudentMarks]) -> list[list[Cell]]:
    """The header, then a row a student. A cell is empty where there is no mark, or none yet."""
    totals = _TOTALS if key.out_of else _TOTALS[:2]
    rows: list[list[Cell]] = [["student", "name", *totals, *key.columns]]
    for student in marks:
        earned = {mark.column: mark.earned for mark in student.questions}
        sums = (student.total, student.out_of, student.scaled)[: len(totals)]
        who = student.student
        rows.append([who.id, who.name, *sums, *map(earned.get, key.columns)])
    return rows


def read_marks(path: Path, marks: Sequence[StudentMarks]) -> EarlierMarks:
    """An earlier `marks.csv` by student id, even one that a spreadsheet has saved again."""
    table = read_tables(path, lambda header: header in ("student", "name", *_TOTALS))[0]
    if not {"student", *_TOTALS[:2]} <= set(table.header):
        raise error("marking.not_our_marks").at(path)
    directory = Directory(student.student for student in marks)
    earlier = {}
    for row in table.rows:
        cells = dict(zip(table.header, map(unguarded, row.cells), strict=True))
        found = directory.by_id(cells["student"])
        earlier[found[0].id if len(found) == 1 else cells["student"]] = cells
    return earlier


def change_rows(earlier: EarlierMarks, rows: list[list[Cell]]) -> list[list[Cell]]:
    """A row for each mark that moved; one for a total only where no question accounts for it."""
    header, *body = [[_text(cell) for cell in row] for row in rows]
    now = {row[0]: dict(zip(header, row, strict=True)) for row in body}
    return [
        change
        for student in now | earlier
        for change in _changes(student, earlier.get(student, {}), now.get(student, {}))
    ]


def _changes(student: str, before: dict[str, str], after: dict[str, str]) -> Iterator[list[Cell]]:
    def both(column: str) -> list[str]:
        return [_number_text(cells.get(column, "")) for cells in (before, after)]

    moved = [column for column in after | before if len(set(both(column))) == 2]
    questions = [column for column in moved if column[:1].isdigit()]
    totals = [column for column in _TOTALS if column in moved and any(both("total"))]
    name = (after or before).get("name", "")
    for column in questions or totals[:1]:
        yield [student, name, column, *both(column), *both("total")]


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else "" if cell is None else points_text(cell)


def _number_text(cell: str) -> str:
    try:
        return cell and points_text(float(cell.replace(",", ".")))
    except ValueError:
        return cell
