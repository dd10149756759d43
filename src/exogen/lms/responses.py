"""The way back: Moodle's responses report, read against the key of an export."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from string import ascii_lowercase
from typing import NamedTuple

from exogen.document.html import prose_html
from exogen.errors import ExogenError, error, message
from exogen.exercises.key import Key, KeyExercise, KeyQuestion
from exogen.grading.answer import Answer
from exogen.lms.markup import displayed
from exogen.lms.tags import read_tag
from exogen.locale import LANGUAGES, wording

_STACK_INPUT = re.compile(r"(?:^|; )ans(\d+): (.*?) \[(?:score|valid|invalid)\](?=;|\s*$)", re.S)
_CLOZE_LABEL = re.compile(r"([^\W\d_]+)\s1\s?:")


class ReportError(ExogenError):
    """A fault of the whole report, not of one row."""


class Attempted(NamedTuple):
    """An exercise as one student was asked it, what they typed, and their interface's language."""

    exercise: KeyExercise
    typed: dict[str, str]
    lang: str


def is_responses_report(header: Sequence[str]) -> bool:
    return bool(_numbered(header, "lms.report.response"))


def read_attempt(key: Key, header: Sequence[str], row: Sequence[str]) -> dict[int, Attempted]:
    """One row's exercises, by number. Questions that exogen did not write are passed over."""
    texts = _numbered(header, "lms.report.question")
    if not texts:
        raise ReportError(message("lms.back.no_question_text"))
    responses = _numbered(header, "lms.report.response")
    attempt: dict[int, Attempted] = {}
    for slot, column in texts.items():
        tag = read_tag(row[column])
        if tag is None or slot not in responses:
            continue
        exercise = _exercise(key, tag.number, tag.code)
        if exercise is None or (tag.place or 0) > len(exercise.questions):
            raise error("lms.back.unknown_code", code=tag.code, slot=slot)
        asked, lang = _read_cell(key, exercise, tag.place, row[responses[slot]])
        earlier = attempt.get(exercise.number)
        typed = {question.answer.id: _typed(question.answer, text) for question, text in asked}
        questions = tuple(question for question, _ in asked)
        if earlier is not None:
            if typed.keys() & earlier.typed.keys():
                raise error("lms.back.drawn_twice", number=exercise.number, slot=slot)
            # Each slot draws its own variant, so an exercise may be made of several.
            exercise, lang, typed = earlier.exercise, earlier.lang, earlier.typed | typed
            questions = (*exercise.questions, *questions)
        attempt[exercise.number] = Attempted(replace(exercise, questions=questions), typed, lang)
    if not attempt and any(row[column].strip("- ") for column in texts.values()):
        raise ReportError(message("lms.back.no_code"))
    return attempt


def _exercise(key: Key, number: int, code: str) -> KeyExercise | None:
    alike = (each for paper in key.papers for each in paper.exercises[number - 1 : number])
    return next((exercise for exercise in alike if exercise.code == code), None)


def _read_cell(
    key: Key, exercise: KeyExercise, place: int | None, cell: str
) -> tuple[list[tuple[KeyQuestion, str]], str]:
    cell = "" if cell.strip() == "-" else re.sub(r"^'(?=[-+=@])", "", cell)
    if place is not None:
        return [(exercise.questions[place - 1], cell)], key.lang
    closed = [question for question in exercise.questions if question.answer.kind != "open"]
    if key.target == "stack":
        inputs = {int(name): text for name, text in _STACK_INPUT.findall(cell)}
        return [
            (question, _from_stack(question.answer, inputs.get(place, "")))
            for place, question in enumerate(closed, 1)
        ], key.lang
    if not cell:
        return [(question, "") for question in closed], key.lang
    label = _CLOZE_LABEL.match(cell)
    parts = list(_cloze_parts(cell, label[1])) if label else []
    if label is None or len(parts) != len(closed):
        raise error("lms.back.other_fields", code=exercise.code, expected=len(closed))
    languages = (lang for lang in LANGUAGES if wording("lms.report.part", lang) == label[1].lower())
    return list(zip(closed, parts, strict=True)), next(languages, key.lang)


def _cloze_parts(cell: str, word: str) -> Iterator[str]:
    """Cut at the labels, in their order, since an answer may hold a semicolon."""
    rest, number = cell.partition(":")[2], 2
    while following := re.search(rf";\s*{word}\s{number}\s?:", rest):
        yield rest[: following.start()]
        rest, number = rest[following.end() :], number + 1
    yield rest


def _from_stack(answer: Answer, text: str) -> str:
    if answer.kind == "choice":
        letters = {str(place): letter for place, letter in enumerate(ascii_lowercase, 1)}
        return letters.get(text, text)
    return text.replace("%pi", "pi")


def _typed(answer: Answer, text: str) -> str:
    """The report shows a picked option's LaTeX, and the grader takes its letter."""
    for letter, option in zip(ascii_lowercase, answer.options, strict=False):
        if _bare(prose_html(displayed(option.latex), "en")) == _bare(text):
            return letter
    return text.strip()


def _bare(latex: str) -> str:
    return "".join(html.unescape(latex).split())


def _numbered(header: Sequence[str], key: str) -> dict[int, int]:
    """The column of each slot, for titles such as `Response 2`."""
    titles = (re.fullmatch(r"(.+)\s(\d{1,4})", title.strip().lower()) for title in header)
    return {
        int(title[2]): column
        for column, title in enumerate(titles)
        if title and title[1] in _spellings(key)
    }


@cache
def _spellings(key: str) -> frozenset[str]:
    return frozenset(word for lang in LANGUAGES for word in wording(key, lang).lower().split("|"))
