"""Structural mechanics exercises, worked solutions and marks, derived from a structure.

The names in `__all__` are the whole public interface; the subpackages are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exogen.errors import ExogenError

if TYPE_CHECKING:
    from exogen.classroom.building import build
    from exogen.classroom.marking import grade
    from exogen.exercises.bank import load_bank
    from exogen.exercises.template import load_template
    from exogen.lms.exporting import export

__version__ = "0.1.0"
__all__ = ["ExogenError", "build", "export", "grade", "load_bank", "load_template"]

# Imported on first use, so that `exogen --help` does not wait for the algebra.
_HOMES = {
    "build": "exogen.classroom.building",
    "export": "exogen.lms.exporting",
    "grade": "exogen.classroom.marking",
    "load_bank": "exogen.exercises.bank",
    "load_template": "exogen.exercises.template",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'exogen' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
