"""The code printed in a statement, by which the responses report tells the variant drawn."""

import re
from typing import NamedTuple

from exogen.exercises.seeds import code

_TAG = re.compile(r"\[exogen\s+(([1-9]\d{0,3})-[A-Z0-9]{7})(?:\.([1-9]\d{0,3}))?\]", re.IGNORECASE)


class Tag(NamedTuple):
    """`place` is that of the one question asked, where the others are asked apart."""

    code: str
    number: int
    place: int | None


def exercise_code(number: int, *content: object) -> str:
    return f"{number}-{code(7, number, *content)}"


def tag_text(exercise: str, place: int | None) -> str:
    return f"[exogen {exercise}]" if place is None else f"[exogen {exercise}.{place}]"


def read_tag(text: str) -> Tag | None:
    found = _TAG.search(text)
    if found is None:
        return None
    return Tag(found[1].upper(), int(found[2]), int(found[3]) if found[3] else None)
