"""Where the bundled templates and banks are."""

import re
from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent
# A wheel carries the two folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]


def bundled(kind: Literal["templates", "banks"]) -> dict[str, Path]:
    """The bundled files of one kind, by id."""
    return {path.stem: path for path in sorted((_ROOT / kind).glob("*.yaml"))}


def title_of(path: Path, lang: str) -> str:
    """A bundled file's title. Only that entry is parsed, so that a listing is immediate."""
    from ruamel.yaml import YAML

    entry = re.search(r"^title:.*(?:\n[ \t]+.*)*", path.read_text(encoding="utf-8"), re.MULTILINE)
    title = YAML(typ="base", pure=True).load(entry[0])["title"] if entry else ""
    return title if isinstance(title, str) else title.get(lang) or next(iter(title.values()))
