"""What a build made for whom, so that the next one makes only what is new.

It is only a shortcut: without it, everything is made again from the key's seed.
"""

import json
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import BaseModel

LEDGER_NAME = ".exogen-build.json"


def file_names(stem: str) -> tuple[str, ...]:
    """One student's files: the two sources, then the two PDFs."""
    sources = (f"tex/{stem}-sheet.tex", f"tex/{stem}-solution.tex")
    return (*sources, f"sheets/{stem}.pdf", f"solutions/{stem}.pdf")


def checksum(content: bytes) -> int:
    return zlib.crc32(content)


def has_checksum(path: Path, expected: int) -> bool:
    with suppress(OSError):
        return checksum(path.read_bytes()) == expected
    return False


class Entry(BaseModel):
    """`checksums` follow `file_names`; `warnings` are messages as plain data."""

    seat: tuple[str, str | None, str]
    checksums: list[int]
    warnings: list[Any]

    def is_intact(self, folder: Path) -> bool:
        """A source that the teacher has edited is theirs, and counts as intact."""
        return all(
            (folder / name).is_file()
            if name.endswith(".tex")
            else has_checksum(folder / name, sum_)
            for name, sum_ in zip(file_names(self.seat[2]), self.checksums, strict=False)
        )


class Ledger(BaseModel):
    """`recipe` is all that the entries depend on; `lang` is the one asked for, if any was."""

    recipe: str = ""
    key_checksum: int = 0
    lang: str | None = None
    entries: dict[str, Entry] = {}

    @classmethod
    def read(cls, folder: Path) -> "Ledger":
        with suppress(OSError, ValueError):
            return cls.model_validate_json((folder / LEDGER_NAME).read_bytes())
        return cls()

    def to_bytes(self) -> bytes:
        return json.dumps(self.model_dump(), sort_keys=True).encode()
