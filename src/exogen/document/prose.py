"""Prose from strings: an author's `$maths$`, and catalogue entries with their placeholders."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from exogen.document.model import Math, Prose, Text
from exogen.locale import PLACEHOLDER, wording

_MATHS = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$", re.DOTALL)


def plain(text: str, *, bold: bool = False, italic: bool = False) -> Prose:
    """Text that stays text, dollars included: a name, a title."""
    return (Text(text, bold, italic),)


def maths(latex: str) -> Prose:
    return (Math(latex),)


def prose(source: str) -> Prose:
    """Text with `$LaTeX$` maths in it; `\\$` and a lone `$` are dollars."""
    return tuple(
        Math(part) if index % 2 else Text(part.replace("\\$", "$"))
        for index, part in enumerate(_MATHS.split(source))
        if part
    )


def say(key: str, lang: str, /, **values: str | int | Prose) -> Prose:
    """A catalogue entry as prose. A value is LaTeX inside `$...$`; outside, text or prose."""
    return tuple(run for part in _entry(key, lang) for run in _filled(part, values))


@cache
def _entry(key: str, lang: str) -> Prose:
    return prose(wording(key, lang))


def _filled(part: Text | Math, values: dict[str, str | int | Prose]) -> Iterator[Text | Math]:
    if isinstance(part, Math):
        yield Math(PLACEHOLDER.sub(lambda found: str(values[found[1]]), part.latex))
        return
    for index, piece in enumerate(PLACEHOLDER.split(part.text)):
        value = values[piece] if index % 2 else piece
        if isinstance(value, tuple):
            yield from value
        elif value != "":
            yield Text(str(value))


def joined(parts: Iterable[Prose], separator: str) -> Prose:
    runs = [run for part in parts if part for run in (Text(separator), *part)]
    return tuple(runs[1:])


def listing(parts: Sequence[Prose], lang: str) -> Prose:
    """`a, b and c`."""
    if len(parts) < 2:
        return joined(parts, "")
    return joined([joined(parts[:-1], ", "), parts[-1]], f" {wording('common.and', lang)} ")
