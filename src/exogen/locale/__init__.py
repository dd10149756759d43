"""All wording, as data: `<language>/<topic>.toml`, with `{{name}}` placeholders."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.parent.name for path in _FOLDER.glob("*/common.toml")))
PLACEHOLDER = re.compile(r"\{\{(\w+)\}\}")


def _flatten(table: dict[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for name, entry in table.items():
        if isinstance(entry, dict):
            yield from _flatten(entry, f"{prefix}.{name}")
        else:
            yield f"{prefix}.{name}", entry


@cache
def catalogue(topic: str, lang: str) -> dict[str, str]:
    """One topic's entries, by their dotted keys."""
    source = (_FOLDER / lang / f"{topic}.toml").read_text(encoding="utf-8")
    return dict(_flatten(tomllib.loads(source), topic))


def wording(key: str, lang: str) -> str:
    """The entry `topic.name`, its placeholders unfilled."""
    return catalogue(key.partition(".")[0], lang)[key]


def text(key: str, lang: str, /, **values: object) -> str:
    """The entry `topic.name` as plain text, its placeholders filled."""
    return PLACEHOLDER.sub(lambda found: str(values[found[1]]), wording(key, lang))


def enumeration(words: Sequence[str], lang: str) -> str:
    """`A, B and C`."""
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {wording('common.and', lang)} {words[-1]}"
