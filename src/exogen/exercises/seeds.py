"""Chance that depends on nothing but its labels: the same on every machine and in any order."""

import json
from hashlib import sha256

# No 0, 1, I, L or O, which are misread when a code is copied from paper.
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"


def digest(*labels: object) -> str:
    return sha256(json.dumps(labels, default=str).encode()).hexdigest()


def pick(count: int, *labels: object) -> int:
    """One of `range(count)`."""
    return int(digest(*labels), 16) % count


def code(length: int, *labels: object) -> str:
    """A short name to print. It starts with two letters, so no spreadsheet reads it as a number."""
    number = int(digest(*labels), 16)
    letters = []
    for place in range(length):
        alphabet = _CODE_LETTERS[8:] if place < 2 else _CODE_LETTERS
        number, index = divmod(number, len(alphabet))
        letters.append(alphabet[index])
    return "".join(letters)
