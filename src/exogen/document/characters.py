"""Text made ready for an engine: spaced as French wants, escaped, and within its fonts."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from exogen.document.formulas.vocabulary import SYMBOLS

_BLANKS = re.compile(r"[ \t\n\r\f\v\x85\u2028\u2029]+")
_INVISIBLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\ud800-\udfff"
    r"\ufeff\ufffe\uffff]"
)
_FRENCH_SPACE = re.compile(r" (?=[:;?!»%])|(?<=«) |(?<=n°) ")
_APOSTROPHE = re.compile(r"(?<=[^\W\d])'")
_LONG_WORD = re.compile(r"[^ ]{31,}")
_BEYOND_LATIN = re.compile(r"[^\x00-\xff]")
_LIGATURE = re.compile(r"(?<=([-<>,]))(?=\1)")
_WORD_BREAK = "\u200b"
_IN_T1 = re.compile(r"(?![ĦħĸĿŀŉŦŧſ])[\xa1-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")


def cleaned(text: str) -> str:
    """One line of text, with nothing in it that is invisible or that XML forbids."""
    return _INVISIBLE.sub("", _BLANKS.sub(" ", unicodedata.normalize("NFC", text)))


def spaced(text: str, lang: str) -> str:
    """French punctuation stays on the line of its word."""
    text = cleaned(text)
    return _FRENCH_SPACE.sub("\xa0", text) if lang == "fr" else text


def breakable(text: str) -> str:
    """A word that could outrun a line, such as a web address, may break every few letters."""
    return _LONG_WORD.sub(lambda word: _WORD_BREAK.join(re.findall(".{1,8}", word[0])), text)


def typeset(text: str, lang: str) -> str:
    return breakable(_APOSTROPHE.sub("’", spaced(text, lang)))


def typst_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@cache
def _latex_escapes() -> dict[int, str]:
    from pylatex.utils import escape_latex

    return str.maketrans(
        {
            **{char: str(escape_latex(char)) for char in "&%$#_{}~\\[]"},
            "^": "\\textasciicircum{}",
            "'": "\\textquotesingle{}",
            "`": "\\textasciigrave{}",
            "*": "{*}",
            "\xa0": "~",
            "\u202f": "\\,",
            "\u2009": "\\,",
            _WORD_BREAK: "\\allowbreak{}",
        }
    )


def latex_text(text: str) -> str:
    return _LIGATURE.sub("{}", text.translate(_latex_escapes()))


def pdflatex_can_set(char: str) -> bool:
    return char.isascii() or char == "\xa0" or bool(_IN_T1.match(char))


def with_latex_symbols(source: str) -> str:
    """Greek letters and signs typed in the text, which pdflatex has only as maths."""

    def written(found: re.Match[str]) -> str:
        char = found[0]
        if pdflatex_can_set(char) or char not in SYMBOLS:
            return char
        return f"\\ensuremath{{{SYMBOLS[char].latex}}}"

    return _BEYOND_LATIN.sub(written, source)


def within_fonts(source: str, can_set: Callable[[str], bool]) -> tuple[str, str]:
    """The source with the nearest letters for what cannot be set, and what those stand for."""
    lacking = sorted(char for char in set(_BEYOND_LATIN.findall(source)) if not can_set(char))
    if not lacking:
        return source, ""
    from anyascii import anyascii

    # Whatever stands in must be harmless in either engine's source.
    nearest = {ord(char): re.sub(r"[^A-Za-z0-9 .:/-]", "", anyascii(char)) for char in lacking}
    return source.translate(nearest), "".join(lacking)
