"""`key.json`: the key as plain data, with what many students share stored once.

A record of a paper is a list: the place in `shared` of its fields that depend only on the shape,
then the fields that are each student's own. Fields are stored by name and left out where they have
their default, so a key outlives the addition of a field.
"""

import json
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import MISSING, fields
from functools import cache
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from exogen.errors import ExogenError, error
from exogen.exercises.key import Key, KeyExercise, KeyPaper, KeyQuestion, Student
from exogen.files import read_bytes
from exogen.grading.answer import Answer, Option, Slip
from exogen.locale import LANGUAGES

FORMAT = 1
KEY_NAME = "key.json"
MAX_KEY_BYTES = 200_000_000

# Each record's own fields, in their order in the file. `[Record]` is a tuple of records, `float`
# may be null, and a `dict` of texts is stored as its place in `shared`.
_OWN: dict[type, dict[str, Any]] = {
    KeyPaper: {"student": Student, "code": str, "exercises": [KeyExercise]},
    Student: {"id": str, "name": str, "email": str},
    KeyExercise: {"code": str, "fingerprint": str, "questions": [KeyQuestion]},
    KeyQuestion: {"answer": Answer},
    Answer: {"value": float, "values": dict, "slips": [Slip], "options": [Option]},
    Slip: {"value": float},
    Option: {"latex": str, "text": str, "slip": Slip},
    Key: {"papers": [KeyPaper]},
}


def key_bytes(key: Key) -> bytes:
    """The file's bytes: the same for the same key, with one line a paper."""
    packer = _Packer()
    papers = [_json(packer.pack(paper, KeyPaper)) for paper in key.papers]
    head = {"format": FORMAT, **_plain_fields(key)}
    entries = [f"{_json(name)}: {_json(value)}" for name, value in head.items()]
    for name, lines in (("shared", packer.shared), ("papers", papers)):
        entries.append(f'"{name}": [\n' + ",\n".join(lines) + "\n]")
    return ("{\n" + ",\n".join(entries) + "\n}\n").encode()


def read_key(path: str | Path) -> Key:
    """The key in a file, or in the folder that a build wrote."""
    path = Path(path)
    if path.is_dir():
        if not (path / KEY_NAME).exists():
            raise error("key.none_in_folder").at(path)
        path /= KEY_NAME
    content = read_bytes(path, MAX_KEY_BYTES)
    try:
        return key_from_bytes(content)
    except ExogenError as fault:
        raise fault.at(path) from None


def key_from_bytes(content: bytes) -> Key:
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        cut_short = content.lstrip().startswith(b"{") or not content
        raise error("key.damaged" if cut_short else "key.not_a_key") from None
    if not isinstance(data, dict) or type(data.get("format")) is not int:
        raise error("key.not_a_key")
    if data["format"] > FORMAT:
        raise error("key.newer", found=data["format"], known=FORMAT)
    with suppress(ValueError, TypeError, LookupError, AttributeError, OverflowError):
        if data.pop("format") == FORMAT:
            papers = _Unpacker(data.pop("shared")).unpack(data.pop("papers"), [KeyPaper])
            key = Key(papers=papers, **_typed_fields(data, Key))
            if _is_sound(key):
                return key
    raise error("key.damaged")


def column_of(exercise: KeyExercise, question: KeyQuestion) -> str:
    """`2.vC`: the question's name in every table."""
    return f"{exercise.number}.{question.answer.id}"


class _Packer:
    def __init__(self) -> None:
        self.shared: dict[str, int] = {}
        self._places: dict[tuple, int] = {}

    def pack(self, value: Any, kind: Any) -> Any:
        if value is None or kind is str:
            return value
        if kind is float:
            return float(value) + 0.0
        if kind is dict:
            return self._place(dict(value))
        if isinstance(kind, list):
            return [self.pack(item, kind[0]) for item in value]
        common = (kind, *(_hashable(getattr(value, name)) for name in _shared_fields(kind)))
        place = self._places.get(common)
        if place is None:
            place = self._places[common] = self._place(_plain_fields(value))
        return [place, *(self.pack(getattr(value, name), of) for name, of in _OWN[kind].items())]

    def _place(self, plain: dict[str, Any]) -> int:
        return self.shared.setdefault(_json(plain), len(self.shared))


class _Unpacker:
    def __init__(self, shared: list[Any]) -> None:
        self._shared = dict(enumerate(shared))
        self._typed: dict[tuple[type, int], dict[str, Any]] = {}

    def unpack(self, plain: Any, kind: Any) -> Any:
        if kind is str:
            return _of_type(plain, str)
        if plain is None and kind in (float, Slip):
            return None
        if kind is float:
            if not math.isfinite(plain):
                raise ValueError(plain)
            return float(plain)
        if kind is dict:
            return self._entry(dict, plain)
        if isinstance(kind, list):
            return tuple([self.unpack(item, kind[0]) for item in _of_type(plain, list)])
        place, *rest = plain
        own = zip(_OWN[kind].items(), rest, strict=True)
        return kind(
            **self._entry(kind, place), **{name: self.unpack(item, of) for (name, of), item in own}
        )

    def _entry(self, kind: type, place: int) -> dict[str, Any]:
        if (kind, place) not in self._typed:
            plain = self._shared[place]
            self._typed[kind, place] = (
                {name: _of_type(value, str) for name, value in plain.items()}
                if kind is dict
                else _typed_fields(plain, kind)
            )
        return self._typed[kind, place]


def _of_type(plain: Any, kind: type) -> Any:
    if type(plain) is not kind:
        raise TypeError(plain)
    return plain


@cache
def _shared_fields(kind: type) -> dict[str, tuple[TypeAdapter, Any]]:
    """The validator and the default of each field that is not a student's own."""
    hints = get_type_hints(kind)
    return {
        field.name: (TypeAdapter(hints[field.name]), field.default)
        for field in fields(kind)
        if field.name not in _OWN[kind]
    }


def _plain_fields(record: Any) -> dict[str, Any]:
    plain = {}
    kind: type = type(record)
    for name, (adapter, default) in _shared_fields(kind).items():
        value = getattr(record, name)
        if default is MISSING or value != default:
            typed = adapter.validate_python(value)
            plain[name] = adapter.dump_python(typed, mode="json", exclude_defaults=True)
    return plain


def _typed_fields(plain: dict[str, Any], kind: type) -> dict[str, Any]:
    shared = _shared_fields(kind)
    return {name: shared[name][0].validate_python(value) for name, value in plain.items()}


def _hashable(value: Any) -> Any:
    return tuple(value.items()) if isinstance(value, Mapping) else value


def _json(plain: Any) -> str:
    return json.dumps(plain, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def _is_sound(key: Key) -> bool:
    """What marking takes for granted, beyond the types."""
    columns = set(key.columns)
    return (
        key.lang in LANGUAGES
        and len(columns) == len(key.columns)
        and len({paper.student.id for paper in key.papers}) == len(key.papers)
        and all(0 <= share <= 1 for share in key.credit.values())
        and (key.out_of is None or 0 < key.out_of < math.inf)
        and all(
            column_of(exercise, question) in columns
            and 0 <= question.points < math.inf
            and 0 <= question.answer.tolerance.amount < math.inf
            for paper in key.papers
            for exercise in paper.exercises
            for question in exercise.questions
        )
    )
