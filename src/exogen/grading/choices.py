"""Which option of a choice question was picked: by its letter, or by what it says."""

import re
from contextlib import suppress
from string import ascii_lowercase

from exogen.errors import ExogenError, error
from exogen.grading.answer import Option
from exogen.grading.cells import trimmed
from exogen.grading.characters import plain
from exogen.grading.latex import JOIN
from exogen.grading.question import MAX_LENGTH, Question
from exogen.grading.reading import Reading

_TITLE = r"(?:(?:la |le |the )?(?:r[ée]ponse|choix|option|lettre|answer|choice|letter) ?[:=]? ?)?"
_LETTER = re.compile(rf"{_TITLE}[(\[]? ?([a-z]) ?(?:\.?[)\]]|[-.:/°])?", re.IGNORECASE)
_LETTER_AND_TEXT = re.compile(rf"{_TITLE}[(\[]?([a-z])(?:[)\]]|[.:] | [-:] ) ?(.+)", re.IGNORECASE)
_LETTERS = re.compile(r"\(?[a-z]\)?(?: ?(?:[,;/+&]|ou|or|et|and| ) ?\(?[a-z]\)?)+", re.IGNORECASE)


def letter_of(place: int) -> str:
    return ascii_lowercase[place]


def _wordings(option: Option) -> list[str]:
    return [wording for wording in (option.text, option.latex and f"${option.latex}$") if wording]


def _squeezed(text: str) -> str:
    with suppress(ExogenError):
        text = plain(text)
    return re.sub(rf"[\s{JOIN}]", "", trimmed(text))


def _says(question: Question, typed: Reading, option: Option) -> bool:
    for wording in _wordings(option):
        with suppress(ExogenError):
            offered = question.read(wording)
            if typed.is_number and offered.is_number:
                near = question.is_near(question.number(typed), question.number(offered))
                return typed.fits and near
            return question.formula(typed).matches(offered.tree)
    return False


def _worded_so(question: Question, text: str) -> list[int]:
    squeezed, options = _squeezed(text), enumerate(question.answer.options)
    return [place for place, option in options if squeezed in map(_squeezed, _wordings(option))]


def _meaning_so(question: Question, text: str) -> list[int]:
    try:
        reading = question.read(text)
    except ExogenError:
        return []
    options = enumerate(question.answer.options)
    return [place for place, option in options if _says(question, reading, option)]


def chosen_option(question: Question, typed: str) -> int:
    """The option's place. Raises, with a message for the student, unless just one is meant."""
    if len(typed := typed.strip()) > MAX_LENGTH:
        raise error("algebra.too_long", limit=MAX_LENGTH)
    letters = list(ascii_lowercase[: len(question.answer.options)])
    text = typed
    with suppress(ExogenError):
        text = trimmed(plain(typed))
    # A letter in maths, as an LMS reports the option `$a$`, is what an option says.
    in_maths = typed.startswith(("$", "\\(", "\\["))
    if (found := _LETTER.fullmatch(text)) and found[1].lower() in letters and not in_maths:
        return letters.index(found[1].lower())
    meant = _worded_so(question, typed)
    if not meant and (found := _LETTER_AND_TEXT.fullmatch(text)) and found[1].lower() in letters:
        place = letters.index(found[1].lower())
        said = _worded_so(question, found[2]) or _meaning_so(question, found[2])
        if place in said:
            return place
        meant = [place, *said] if said else []
    meant = meant or _meaning_so(question, typed)
    if len(meant) == 1:
        return meant[0]
    if meant or _LETTERS.fullmatch(text):
        raise error("grading.unreadable.several")
    raise error("grading.unreadable.no_option", letters=letters)
