"""Finding the student that a row is about, or saying why that would be a guess."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from exogen.classroom.headers import fold
from exogen.classroom.people import Identity
from exogen.errors import error
from exogen.exercises.key import Student


class Directory:
    """A class, by id, email, name and, where `codes` maps ids to them, variant code."""

    def __init__(self, students: Iterable[Student], codes: Mapping[str, str] | None = None) -> None:
        self._exact: dict[str, Student] = {}
        self._index: dict[tuple[str, str], list[Student]] = defaultdict(list)
        for student in students:
            self._exact[student.id] = student
            entries = [
                ("id", _loose_id(student.id)),
                ("email", student.email.casefold()),
                *(("name", name) for name in _loose_names(student.name)),
                ("code", _loose_code((codes or {}).get(student.id, ""))),
            ]
            for kind, entry in entries:
                if entry:
                    self._index[kind, entry].append(student)

    def find(self, identity: Identity) -> Student:
        """By id, email or code, which must agree; by name alone only if nothing is against it."""
        if not identity.labels:
            raise error("marking.nameless_row")
        clues = [
            *[(cell, found) for cell in identity.ids if (found := self.by_id(cell))][:1],
            *[(cell, found) for cell in identity.emails if (found := self._by_email(cell))],
            *[(cell, found) for cell in [identity.code] if (found := self.by_code(cell))],
        ]
        named = [(cell, found) for cell in identity.names if (found := self._by_name(cell))][:1]
        if not clues and not named:
            raise error("marking.unknown_student", who=identity.labels[0])
        (first, candidates), *others = clues + named
        for cell, found in others:
            agreed = [student for student in candidates if student in found]
            if not agreed:
                raise error(
                    "marking.two_students",
                    first=first,
                    first_student=_ids(candidates),
                    second=cell,
                    second_student=_ids(found),
                )
            candidates = agreed
        if len(candidates) > 1:
            raise error("marking.several_students", who=first, students=_ids(candidates))
        if not clues and (against := _against(identity, candidates[0])):
            raise error("marking.only_the_name", who=against, name=first, id=candidates[0].id)
        return candidates[0]

    def by_id(self, cell: str) -> list[Student]:
        """A column headed `student` may hold any of the things that name one."""
        if cell in self._exact:
            return [self._exact[cell]]
        return (
            self._index.get(("id", _loose_id(cell)))
            or self._by_email(cell)
            or self._index.get(("code", _loose_code(cell)))
            or self._by_name(cell)
        )

    def by_code(self, cell: str) -> list[Student]:
        return self._index.get(("code", _loose_code(cell))) or self.by_id(cell)

    def _by_email(self, cell: str) -> list[Student]:
        address = cell.casefold()
        return self._index.get(("email", address)) or self._index.get(("id", address), [])

    def _by_name(self, cell: str) -> list[Student]:
        found = (self._index.get(("name", name)) for name in _loose_names(cell))
        return next(filter(None, found), [])


def _against(identity: Identity, student: Student) -> str | None:
    """What the row gives that is not this student's, though the class has such things."""
    has_own_id = student.id not in (student.email.lower(), student.name)
    if identity.ids and has_own_id:
        return identity.ids[0]
    if identity.emails and student.email:
        return identity.emails[0]
    return identity.code or None


def _loose_id(cell: str) -> str:
    """Spreadsheets drop leading zeros, and put spaces between thousands."""
    bare = "".join(cell.casefold().split())
    return (bare.lstrip("0") or "0") if bare.isdigit() else bare


def _loose_names(cell: str) -> list[str]:
    """Its words in any order. `O'Neil` may be typed `O Neil` or `ONeil`."""
    forms = (cell, re.sub("['’-]", "", cell))
    return list(dict.fromkeys(" ".join(sorted(fold(form).split())) for form in forms))


def _loose_code(cell: str) -> str:
    return fold(cell).replace(" ", "")


def _ids(students: list[Student]) -> list[str]:
    return [student.id for student in students[:5]]
