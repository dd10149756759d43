"""What to try instead of a word that is not known."""

from collections.abc import Iterable
from difflib import get_close_matches

from exogen.errors import Message, message


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant: another case, reversed ends, a slip of a key."""
    by_lower = {name.lower(): name for name in reversed(list(known))}
    lower = word.lower()
    exact = [spelling for spelling in (lower, lower[::-1]) if spelling in by_lower]
    close = exact or get_close_matches(lower[:100], by_lower, n=1, cutoff=0.65)
    return by_lower[close[0]] if close else None


def hint(word: str, known: Iterable[str], *, listed: bool = True) -> Message | str:
    """A sentence to end a message: the nearest word, or else all that are allowed."""
    names = list(known)
    if meant := nearest(word, names):
        return message("source.did_you_mean", word=meant)
    return message("source.known_words", words=names) if names and listed else ""
