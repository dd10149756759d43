"""What a column is for, from its header, in any of the languages (locale topic `headers`)."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache

from exogen.locale import LANGUAGES, catalogue

_LONGEST_HEADER = 300
_LETTERS = str.maketrans({"œ": "oe", "æ": "ae", "°": "o", "º": "o", "#": " no "})
_CANVAS_ASSIGNMENT = re.compile(r" \(\d+\)$| (Current|Final) (Score|Points|Grade)$")
_MOODLE_QUESTION_MARK = re.compile(r"Q\.\s?\d+\s?/[\d.,]+")
# A form may ask "Your name" or "Nom (obligatoire)"; a title that it repeats gets a digit.
_DECORATION = re.compile(r"\(.*\)|(?<=[^\W\d])\d$")


def fold(text: str) -> str:
    """Words in lower case, without accents or punctuation: `N° d’Étudiant` is `no d etudiant`."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_LETTERS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare))


@cache
def spellings(entry: str) -> tuple[str, ...]:
    """The folded spellings of an entry of the topic, in every language."""
    return tuple(
        fold(spelling)
        for lang in LANGUAGES
        for spelling in catalogue("headers", lang)[f"headers.{entry}"].split("|")
    )


@cache
def _roles_by_spelling() -> dict[str, str]:
    prefix = "headers.role."
    names = [key.removeprefix(prefix) for key in catalogue("headers", "en") if prefix in key]
    return {word.replace(" ", ""): name for name in names for word in spellings(f"role.{name}")}


@lru_cache(maxsize=4096)
def _role(header: str) -> str | None:
    known = _roles_by_spelling()
    for form in (header, _DECORATION.sub("", header)):
        words = fold(form).split()
        if words and words[0] in spellings("possessive"):
            del words[0]
        if found := known.get("".join(words)):
            return found
    return None


def role_of(header: str) -> str | None:
    """A name under `headers.role`, such as `id`, `email` or `time`."""
    return _role(header) if len(header) <= _LONGEST_HEADER else None


def is_known(header: str) -> bool:
    return role_of(header) is not None


def is_bookkeeping(header: str) -> bool:
    """A column that a platform adds of its own accord, named after a question or an activity."""
    folded = fold(header[:_LONGEST_HEADER])
    return (
        any(folded.startswith(f"{start} ") for start in spellings("bookkeeping_start"))
        and bool(re.match(r"[\w ]+?(?:\s-\s|/\d)", header))
    ) or any(
        header.rstrip().endswith((")", "]")) and folded.endswith(f" {end}")
        for end in spellings("bookkeeping_end")
    )


def is_canvas(header: Sequence[str]) -> bool:
    return any(cell.lower() == "sis login id" for cell in header)


def is_activity(cell: str, header: Sequence[str]) -> bool:
    """A column of marks in Moodle's quiz grades or in a Canvas gradebook."""
    return bool(
        _MOODLE_QUESTION_MARK.fullmatch(cell)
        or (_CANVAS_ASSIGNMENT.search(cell) and is_canvas(header))
    )


def roles(header: Sequence[str]) -> list[str | None]:
    """Each column's role, settled among the others: `Nom` beside `Prénom` is the last name."""
    found = [role_of(cell) or ("other" if is_bookkeeping(cell) else None) for cell in header]

    def recast(old: str, new: str) -> None:
        found[:] = [new if role == old else role for role in found]

    # Microsoft Forms numbers its responses in a first column named ID.
    if found[:1] == ["local_id"] and "started" in found:
        found[0] = "other"
    if "first" in found and "last" not in found and "name" in found:
        found[len(found) - 1 - found[::-1].index("name")] = "last"
    if {"id", "local_id", "login"} & set(found) and not {"name", "first", "last"} & set(found):
        recast("student", "name")
    return found
