"""What to try instead of a word that is not known."""

from collections.abc import Iterable

from exogen.algebra.parsing import closest
from exogen.errors import Message, message


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant: another case, reversed ends, a slip of a key."""
    names = list(known)
    return word[::-1] if word[::-1] in names else closest(word[:100], names)


def hint(word: str, known: Iterable[str], *, listed: bool = True) -> Message | str:
    """A sentence to end a message: the nearest word, or else all that are allowed."""
    names = list(known)
    if meant := nearest(word, names):
        return message("source.did_you_mean", word=meant)
    return message("source.known_words", words=names) if names and listed else ""
