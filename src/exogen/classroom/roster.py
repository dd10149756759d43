"""The class list, as the teacher typed it or as a platform exported it."""

import re
from dataclasses import dataclass
from pathlib import Path

from exogen.classroom.headers import fold, is_activity, roles
from exogen.classroom.people import IDENTITY_ROLES, Identity, people
from exogen.classroom.tables import Table, read_tables
from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.key import Student

# What a spreadsheet leaves of a long number, or of an id that it took for a formula.
_SPOILT_ID = re.compile(r"\d([.,]\d+)?E\+\d+|#[A-Z/0]+[!?]|#N/A", re.IGNORECASE)


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    warnings: tuple[Message, ...] = ()


def read_roster(path: str | Path) -> Roster:
    """Every student of a CSV, TSV or XLSX file, in its order, from all of its sheets."""
    tables = read_tables(path)
    listing = [table for table in tables if set(_roles(table)) & set(IDENTITY_ROLES)]
    if not listing:
        raise error("roster.no_header").at(path, tables[0].line)
    warnings = [message("roster.sheet_left").at(t.place) for t in tables if t not in listing]
    if not tables[0].encoding.startswith(("utf", "cp1252")):
        warnings.append(message("roster.guessed_encoding", encoding=tables[0].encoding).at(path))
    seen: dict[str, tuple[Student, int]] = {}
    for table in listing:
        warnings += _unused_columns(table)
        listed = list(people(table, _roles(table)))
        has_ids = any(identity.ids for _, identity in listed)
        has_names = any(identity.names for _, identity in listed)
        for row, identity in listed:
            try:
                notes = _enrol(identity, row.line, seen, has_ids)
            except ExogenError as fault:
                raise fault.at(table.place, row.line) from None
            if has_names and len(list(filter(None, row.cells))) == 1 and not identity.names:
                notes.append(message("roster.no_name", id=identity.labels[0]))
            warnings += [note.at(table.place, row.line) for note in notes]
    if not seen:
        raise error("roster.nobody").at(path)
    return Roster(tuple(student for student, _ in seen.values()), tuple(warnings))


def _roles(table: Table) -> list[str | None]:
    """A class list gives no variants: there, a column named Code holds the student's own."""
    header = ["student id" if fold(cell) == "code" else cell for cell in table.header]
    return [None if role == "code" else role for role in roles(header)]


def _enrol(
    identity: Identity, line: int, seen: dict[str, tuple[Student, int]], has_ids: bool
) -> list[Message]:
    """Add the row's student to `seen`, and return what the teacher should know of it."""
    student = identity.student()
    if not student.id:
        raise error("roster.nameless_row")
    if _SPOILT_ID.fullmatch(student.id):
        raise error("roster.spoilt_id", id=student.id)
    # Ids name files, and Windows and macOS ignore case in those.
    earlier, first_line = seen.setdefault(student.id.casefold(), (student, line))
    if earlier is student:
        lacks_id = has_ids and not identity.ids
        return [message("roster.no_id", id=student.id)] if lacks_id else []
    if not identity.ids and not identity.emails:
        raise error("roster.same_name", name=student.name, line=first_line)
    same_email = earlier.email.casefold() == student.email.casefold()
    if (earlier.id, earlier.name) != (student.id, student.name) or not same_email:
        raise error("roster.same_id", id=student.id, line=first_line)
    return [message("roster.repeated", id=student.id, line=first_line)]


def _unused_columns(table: Table) -> list[Message]:
    unused = [
        header
        for header, role in zip(table.header, _roles(table), strict=True)
        if header and role is None and not is_activity(header, table.header)
    ]
    return [message("roster.columns_left", columns=unused).at(table.place)] if unused else []
