"""The verdict on one typed answer."""

import re
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from exogen.algebra.tree import Negation
from exogen.errors import ExogenError, error, require_language
from exogen.grading.answer import Answer, Verdict
from exogen.grading.balls import precisely
from exogen.grading.carrying import Earlier
from exogen.grading.characters import visible
from exogen.grading.choices import chosen_option, letter_of
from exogen.grading.messages import as_read, mistake_message, unreadable_message
from exogen.grading.mistakes import diagnose, diagnose_option
from exogen.grading.question import Question
from exogen.grading.reading import Reading
from exogen.locale import text

DEFAULT_CREDIT = MappingProxyType({"carried-forward": 0.5})
# How a spreadsheet's accounting format writes a negative number.
_IN_BRACKETS = re.compile(r"\(\s*[0-9][0-9.,\s]*\)")


def is_blank(typed: str) -> bool:
    """Nothing but spaces and invisible characters, or a spreadsheet's lone `'`."""
    return visible(typed).strip() in ("", "'")


@precisely
def judge(
    answer: Answer,
    typed: str,
    *,
    lang: str,
    credit: Mapping[str, float] = MappingProxyType({}),
    earlier: Earlier = MappingProxyType({}),
) -> Verdict:
    """`credit` is the share of the points that each named mistake keeps.

    Whatever was typed gets a verdict. An open question is left to the teacher, as `unreadable`.
    """
    require_language(lang)
    if is_blank(typed):
        return Verdict("blank", 0.0, message=text("grading.blank", lang))
    if answer.kind == "open":
        return Verdict("unreadable", 0.0, message=text("grading.open", lang))
    question = Question(answer, lang)
    try:
        given = _given(question, typed)
    except ExogenError as fault:
        return Verdict("unreadable", 0.0, message=unreadable_message(fault, lang))
    if isinstance(given, Reading):
        shown = as_read(question, given)
        mistake = None if question.is_right(given) else diagnose(question, given, earlier)
    else:
        option = answer.options[given]
        shown = f"{letter_of(given)}) {option.text}".strip()
        mistake = None if option.correct else diagnose_option(question, option, earlier)
    if mistake is None:
        return Verdict("correct", 1.0, message=text("grading.correct", lang), reading=shown)
    if mistake.hint:
        message = text(f"grading.hint.{mistake.hint}", lang)
    else:
        message = mistake_message(mistake.code, lang, mistake.slip)
    score = {**DEFAULT_CREDIT, **credit}.get(mistake.code or "", 0.0)
    return Verdict("wrong", float(score), mistake.code, message, shown)


@precisely
def matches(answer: Answer, typed: str, *, lang: str) -> bool:
    """Whether the verdict would be `correct`, without looking for a mistake or wording one."""
    if answer.kind == "open":
        return False
    question = Question(answer, lang)
    try:
        given = _given(question, typed)
    except ExogenError:
        return False
    if isinstance(given, Reading):
        return question.is_right(given)
    return answer.options[given].correct


def _given(question: Question, typed: str) -> Reading | int:
    """What was typed, or the place of the option picked. Raises if it cannot be judged."""
    if question.answer.kind == "choice":
        return chosen_option(question, typed)
    reading = question.read(typed)
    if question.numeric and not reading.is_number:
        raise error("grading.unreadable.number_expected")
    if question.numeric and _IN_BRACKETS.fullmatch(typed.strip()):
        opposite = replace(reading, tree=Negation(reading.tree))
        if question.is_right(opposite) and not question.is_right(reading):
            raise error("grading.unreadable.accounting")
    return reading


@precisely
def key_text(answer: Answer) -> str:
    """A right answer in plain text, which earns full marks in either language."""
    if answer.kind == "open":
        return ""
    if answer.kind == "choice":
        return next(letter_of(i) for i, option in enumerate(answer.options) if option.correct)
    question = Question(answer, "en")
    if not question.numeric:
        return answer.formula or ""
    value = question.right_value + 0.0
    candidates = (f"{value:.{digits}g}" for digits in range(6, 18))
    return next(shown for shown in candidates if question.is_near(float(shown), value))
