"""Who is in the class, and which sheet each of them had."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from exogen.classroom.matching import Directory
from exogen.classroom.people import Identity
from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.key import Key, KeyPaper, Student

_VARIANT_ID = re.compile(r"(v|variant[- ]?)\d+", re.IGNORECASE)


def is_numbered(key: Key) -> bool:
    """Whether the papers are variants that anyone may have had, and not named students' own."""
    return key.target is not None or all(
        _VARIANT_ID.fullmatch(paper.student.id) and not paper.student.email for paper in key.papers
    )


class Enrolment:
    """Gives a row its student: one of the key, of the roster, or else the one that it describes.

    The teacher names a row, in `mapped` and `ignored`, by one of its cells or as `file:line`.
    """

    def __init__(
        self,
        key: Key,
        roster: Sequence[Student] | None,
        mapped: Mapping[str, str],
        ignored: Iterable[str],
    ) -> None:
        self.numbered = is_numbered(key)
        self._spare_roster = roster is not None and not self.numbered
        self.roster = roster if self.numbered else None
        self._papers = {paper.student.id: paper for paper in key.papers}
        self._sheets = Directory(
            (paper.student for paper in key.papers),
            {paper.student.id: paper.code for paper in key.papers},
        )
        self._numbers = {_number(paper.student.id): paper for paper in key.papers}
        self._class = Directory(self.roster) if self.roster is not None else None
        self._met: dict[str, Student] = {}
        self._mapped = {_reference(row): student.strip() for row, student in mapped.items()}
        self._ignored = dict.fromkeys(map(_reference, ignored))
        self._used: set[str] = set()

    def ignores(self, identity: Identity, place: str, *, is_blank: bool) -> bool:
        """A blank row that names nobody, such as a sheet that was not handed out, says nothing."""
        if self._option(identity, place, self._ignored) is not None:
            return True
        if not is_blank or self._option(identity, place, self._mapped) is not None:
            return False
        if self._class is None:
            return not identity.labels
        return all(self._sheet(cell) and not self._class.by_id(cell) for cell in identity.labels)

    def find(
        self, identity: Identity, place: str, *, needs_paper: bool
    ) -> tuple[Student, KeyPaper | None]:
        paper = self._variant(identity, place) if self.numbered and needs_paper else None
        by_sheet = not identity.code
        if paper is not None:
            own_ids = tuple(cell for cell in identity.ids if self._sheet(cell) is not paper)
            identity = replace(identity, ids=own_ids, code="")
        if (option := self._option(identity, place, self._mapped)) is not None:
            chosen = self._mapped[option]
            identity = Identity(emails=(chosen,)) if "@" in chosen else Identity(ids=(chosen,))
        try:
            if not self.numbered:
                student = self._sheets.find(identity)
                return student, self._papers[student.id]
            return self._person(identity, paper, by_sheet=by_sheet), paper
        except ExogenError as fault:
            if option is not None:
                raise error("marking.unknown_target", id=self._mapped[option]) from None
            # A cell serves to name the row only where it is nobody's.
            unknown = fault.messages[0].key in ("marking.unknown_student", "marking.only_the_name")
            label = identity.labels[0] if unknown else ""
            row = label if re.fullmatch(r"\w[\w .@'+-]*", label) else place
            raise error("marking.row_fault", cause=fault.messages[0], row=row) from None

    def unused(self) -> list[Message]:
        rows = (row for row in (*self._mapped, *self._ignored) if row not in self._used)
        notes = [message("marking.row_option_unused", row=row) for row in rows]
        return [*notes, message("marking.roster_not_needed")] if self._spare_roster else notes

    def _variant(self, identity: Identity, place: str) -> KeyPaper:
        cells = [identity.code] if identity.code else identity.ids
        for cell in cells:
            if paper := self._sheet(cell):
                return paper
        example = next(iter(self._papers), "")
        if not cells:
            raise error("marking.no_variant", example=example, place=place)
        raise error("marking.unknown_variant", code=cells[0], example=example, place=place)

    def _sheet(self, cell: str) -> KeyPaper | None:
        found = self._sheets.by_code(cell)
        return self._papers[found[0].id] if len(found) == 1 else self._numbers.get(_number(cell))

    def _person(self, identity: Identity, paper: KeyPaper | None, *, by_sheet: bool) -> Student:
        """`by_sheet`: the row has its variant for an id, as in the blank table of answers."""
        if self._class is not None:
            return self._class.find(identity)
        student = identity.student()
        if paper is not None and not identity.ids:
            sheet = paper.student
            if student.id in ("", sheet.name):
                return sheet
            if by_sheet:
                holder = self._met.setdefault(sheet.id, replace(student, id=sheet.id))
                if (holder.name, holder.email) == (student.name, student.email):
                    return holder
            if not identity.emails:
                # A name is too weak an id: namesakes with different sheets are different students.
                student = replace(student, id=f"{sheet.id} {student.name}")
        if not student.id:
            raise error("marking.nameless_row")
        return self._met.setdefault(student.id.casefold(), student)

    def _option(self, identity: Identity, place: str, given: Mapping[str, object]) -> str | None:
        for label in (place, *identity.labels) if given else ():
            if _reference(label) in given:
                self._used.add(_reference(label))
                return _reference(label)
        return None


def _number(cell: str) -> str:
    """`v002`, `Variante 2` and `2` are one variant."""
    found = re.fullmatch(r"(?:v[a-z]*\W*)?0*(\d+)", cell, re.IGNORECASE)
    return found[1] if found else cell


def _reference(row: str) -> str:
    """`Answers/TD.csv:12` and `td.csv:12` name the same row."""
    place = re.fullmatch(r".*[/\\](.+:\d+)", row)
    return " ".join((place[1] if place else row).casefold().split())
