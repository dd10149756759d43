"""Which question each column of an answer table holds."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from exogen.classroom.headers import fold, is_activity, is_bookkeeping, is_known, roles, spellings
from exogen.classroom.people import IDENTITY_ROLES
from exogen.classroom.tables import Table
from exogen.errors import ExogenError, Message, error, message

# What `--column` may name besides a question, and the role that each stands for.
_IDENTITY_TARGETS = {"student": "id", "email": "email", "name": "name", "variant": "code"}
_IGNORED = "other"
_CODE = re.compile(r"(\d{1,4})\s?\.\s?(\w[\w-]{0,80})")
_QUOTED_LENGTH = 60
_HEADER_COMPARED = 1000


@dataclass(frozen=True)
class Layout:
    """Each column's role, the place of each question's column, and the columns not understood."""

    roles: list[str | None]
    questions: dict[str, int]
    unknown: list[int]

    @property
    def names_students(self) -> bool:
        return any(role in IDENTITY_ROLES for role in self.roles)


class Columns:
    """The key's questions, and the teacher's own word on headers that do not start with a code."""

    def __init__(
        self, questions: Sequence[str], mapped: Mapping[str, str], ignored: Iterable[str]
    ) -> None:
        self.questions = questions
        self._given = {header: self._target(target) for header, target in mapped.items()}
        self._given |= dict.fromkeys(ignored, _IGNORED)
        self._used: set[str] = set()

    def recognises(self, header: str) -> bool:
        return bool(
            is_known(header)
            or self._starting_code(header)
            or any(_begins(header, given) for given in self._given)
        )

    def layout(self, table: Table, *, report: bool = False) -> Layout:
        """In Moodle's responses `report`, the question texts and right answers are bookkeeping."""
        given = self._given_in(table)
        found = roles(
            [cell if place not in given else "" for place, cell in enumerate(table.header)]
        )
        places: dict[str, list[int]] = {}
        for place, header in enumerate(table.header):
            target = given.get(place) or self._starting_code(header)
            if target in self.questions:
                places.setdefault(str(target), []).append(place)
                found[place] = "question"
            elif target:
                found[place] = target
            elif is_activity(header, table.header) or (report and _is_report_text(header)):
                found[place] = _IGNORED
        questions = {code: _only(table, code, among) for code, among in places.items()}
        return Layout(found, questions, [place for place, role in enumerate(found) if not role])

    def unused(self) -> list[Message]:
        return [
            message("marking.column_option_unused", header=header)
            for header in self._given
            if header not in self._used
        ]

    def _given_in(self, table: Table) -> dict[int, str]:
        """An option names a column by its header, by how that begins, or as `#3`."""
        targets: dict[int, str] = {}
        cells = list(enumerate(table.header))
        for given, target in self._given.items():
            named = (
                [place for place, cell in cells if given in (cell, f"#{place + 1}")]
                or [place for place, cell in cells if fold(given) and fold(cell) == fold(given)]
                or [place for place, cell in cells if _begins(cell, given)]
            )
            if named:
                self._used.add(given)
            targets |= dict.fromkeys(named, target)
        return targets

    def _target(self, target: str) -> str:
        found = _IDENTITY_TARGETS.get(target.strip().lower()) or question_named(
            target, self.questions
        )
        if not found:
            known = [*self.questions, *_IDENTITY_TARGETS]
            raise error("marking.unknown_question", question=target, known=known)
        return found

    def _starting_code(self, header: str) -> str | None:
        start = _CODE.match(header)
        parts = start[2].split("-") if start else []
        while start and parts:
            if found := question_named(f"{start[1]}.{'-'.join(parts)}", self.questions):
                return found
            parts.pop()
        return None


def question_named(name: str, questions: Sequence[str]) -> str | None:
    """The question of that code, in another letter case too where just one can be meant."""
    name = name.strip()
    if name in questions:
        return name
    alike = [code for code in questions if code.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None


def option_name(table: Table, place: int) -> str:
    """How to name a column in an option, such that any shell passes it on unchanged."""
    name = " ".join(re.sub(r"[\"$`\\!%=]", " ", table.header[place]).split())
    if len(name) > _QUOTED_LENGTH:
        name = name[:_QUOTED_LENGTH].rpartition(" ")[0]
    alone = sum(_begins(cell, name) for cell in table.header) == 1
    return name if alone else f"#{place + 1}"


@lru_cache(maxsize=4096)
def _opening(header: str) -> str:
    return f"{fold(header)} "


def _begins(header: str, start: str) -> bool:
    words = _opening(start)
    return words != " " and _opening(header[:_HEADER_COMPARED]).startswith(words)


def _is_report_text(header: str) -> bool:
    return fold(header).rstrip("0123456789 ") in spellings("report_texts")


def _only(table: Table, question: str, places: list[int]) -> int:
    """Google Forms adds `1.RB [Score]` beside `1.RB`; any other second column is a doubt."""
    proper = [place for place in places if not is_bookkeeping(table.header[place])] or places
    if len(proper) > 1:
        fault = message(
            "marking.two_columns",
            question=question,
            first=f"#{proper[0] + 1}",
            second=f"#{proper[1] + 1}",
        )
        raise ExogenError(fault.at(table.place, table.line))
    return proper[0]
