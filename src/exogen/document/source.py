"""What a writer hands to an engine, once every character is one that the engine can set."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from exogen.document.characters import cleaned, within_fonts
from exogen.document.look import Document
from exogen.errors import Message, message


@dataclass(frozen=True)
class Source:
    """`pictures` are the image files that the text asks for, by name."""

    text: str
    pictures: dict[str, Path]
    warnings: tuple[Message, ...] = ()


class Fallback:
    """Replaces the characters that an engine lacks, and keeps the warnings that say so."""

    def __init__(self, can_set: Callable[[str], bool]) -> None:
        self._can_set = can_set
        self.warnings: tuple[Message, ...] = ()

    def for_name(self, document: Document) -> Document:
        if not document.name:
            return document
        printed, lacking = within_fonts(cleaned(document.name), self._can_set)
        if lacking:
            warning = message("document.unsettable_name", name=document.name, printed=printed)
            self.warnings += (warning,)
        return replace(document, name=printed.strip())

    def for_text(self, source: str) -> str:
        source, lacking = within_fonts(source, self._can_set)
        if lacking:
            self.warnings += (message("document.unsettable_text", characters=" ".join(lacking)),)
        return source
