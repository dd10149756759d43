"""Where the bundled templates and banks are."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent
# A wheel carries the two folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]


def bundled(kind: Literal["templates", "banks"]) -> dict[str, Path]:
    """The bundled files of one kind, by id."""
    return {path.stem: path for path in sorted((_ROOT / kind).glob("*.yaml"))}
