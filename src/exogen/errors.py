"""Messages for the teacher, and the one exception that carries them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from exogen.locale import LANGUAGES, text


@dataclass(frozen=True)
class Message:
    """A catalogue entry and its values, worded only once the reader's language is known.

    A value may itself be a message, or a list of values, which is joined with commas.
    """

    key: str
    values: Mapping[str, object] = field(default_factory=dict)
    file: str | None = None
    line: int | None = None

    def at(self, file: str | Path | None, line: int | None = None) -> "Message":
        """This message placed in a file, unless it already has its place."""
        if self.file is not None or file is None:
            return self
        return replace(self, file=str(file), line=line)

    def text(self, lang: str = "en") -> str:
        values = {name: _worded(value, lang) for name, value in self.values.items()}
        said = text(self.key, lang, **values)
        if self.file is None:
            return said
        place = "common.in_file" if self.line is None else "common.at_line"
        return text(place, lang, file=self.file, line=self.line, message=said)

    def __str__(self) -> str:
        return self.text()


def _worded(value: object, lang: str) -> str:
    if isinstance(value, Message):
        return value.text(lang)
    if isinstance(value, list | tuple):
        return ", ".join(_worded(item, lang) for item in value)
    return str(value)


def message(key: str, /, **values: object) -> Message:
    return Message(key, values)


class ExogenError(Exception):
    """Bad input. Holds every fault found, each with its file and line where they are known."""

    def __init__(self, *messages: Message) -> None:
        super().__init__(*messages)
        self.messages = messages

    def at(self, file: str | Path | None, line: int | None = None) -> "ExogenError":
        return type(self)(*(fault.at(file, line) for fault in self.messages))

    def text(self, lang: str = "en") -> str:
        return "\n".join(fault.text(lang) for fault in self.messages)

    def __str__(self) -> str:
        return self.text()


def error(key: str, /, **values: object) -> ExogenError:
    """An error with one message: `raise error("topic.name", node="D").at(path, line)`."""
    return ExogenError(Message(key, values))


def require_language(lang: str) -> str:
    if lang not in LANGUAGES:
        raise error("common.unknown_language", lang=lang, known=LANGUAGES)
    return lang
