"""Whom a row of a table is about."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from exogen.classroom.csv_files import unguarded
from exogen.classroom.headers import fold, is_canvas, roles, spellings
from exogen.classroom.tables import Row, Table
from exogen.exercises.key import Student

# From the id that an institution gives to the one that only a platform knows.
ID_ROLES = ("id", "student", "login", "local_id")
IDENTITY_ROLES = (*ID_ROLES, "email", "name", "first", "last", "code")
MAX_IDENTITY_LENGTH = 200

_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0{1,2}")
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'(\d+)')
_ADDRESS = re.compile(r"[^\s<>:]+@[^\s<>]+")


@dataclass(frozen=True)
class Identity:
    """What a row says of its student, the most telling first. A form may give several names."""

    ids: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    group: str = ""
    code: str = ""

    @property
    def labels(self) -> tuple[str, ...]:
        return (*self.ids, *self.emails, *self.names, *filter(None, [self.code]))

    def student(self) -> Student:
        """A student whose id depends on this row alone: its id, else its email, else its name."""
        email, name = next(iter(self.emails), ""), next(iter(self.names), "")
        return Student(next(iter(self.ids), email.lower() or name), name, email, self.group)


def people(table: Table, found: list[str | None] | None = None) -> Iterator[tuple[Row, Identity]]:
    """The rows and their identities, less those that a platform adds for its own bookkeeping."""
    found = roles(table.header) if found is None else found
    columns = {
        role: [column for column, given in enumerate(found) if given == role]
        for role in (*IDENTITY_ROLES, "group")
    }
    canvas = is_canvas(table.header)
    for row in table.rows:
        cells = {
            role: [cell for column in places if (cell := tidy_identity(row.cells[column]))]
            for role, places in columns.items()
        }
        identity = _identity(cells, last_name_first=canvas)
        if not _is_bookkeeping(identity, canvas):
            yield row, identity


def tidy_identity(cell: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(unguarded(cell[:MAX_IDENTITY_LENGTH]).split()))
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return (kept[1] or kept[2] or "") if kept else text


def _identity(cells: dict[str, list[str]], *, last_name_first: bool) -> Identity:
    ids = [
        whole[1] if (whole := _WHOLE_NUMBER.fullmatch(cell)) else cell
        for role in ID_ROLES
        for cell in cells[role]
        if not _is_moodle_participant(cell, role)
    ]
    emails = [
        address[0] if (address := _ADDRESS.search(cell)) else cell
        for cell in cells["email"]
        if fold(cell) not in ("", *spellings("no_email"))
    ]
    names = cells["name"]
    if last_name_first:
        names = [" ".join(reversed(name.split(", ", 1))) for name in names]
    if parts := cells["first"][:1] + cells["last"][:1]:
        names = [" ".join(parts), *names] if len(parts) == 2 else [*names, *parts]
    group, code = (next(iter(cells[role]), "") for role in ("group", "code"))
    return Identity(tuple(ids), tuple(emails), tuple(names), group, code)


def _is_moodle_participant(cell: str, role: str) -> bool:
    """A worksheet's `Participant 3` means nothing outside that one assignment."""
    return role == "id" and re.sub(r"\s?\d+$", "", cell).lower() in spellings("participant")


def _is_bookkeeping(identity: Identity, canvas: bool) -> bool:
    if canvas and not identity.labels:
        return True
    if identity.emails:
        return False
    words = spellings("not_students") + (spellings("test_student") if canvas else ())
    return any(fold(label) in words for label in identity.labels)
