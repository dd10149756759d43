"""The verdict on one typed answer."""

from collections.abc import Mapping
from types import MappingProxyType

from exogen.errors import ExogenError, error, require_language
from exogen.grading.answer import Answer, Verdict
from exogen.grading.balls import precisely
from exogen.grading.carrying import Earlier
from exogen.grading.characters import visible
from exogen.grading.choices import chosen_option, letter_of
from exogen.grading.messages import as_read, mistake_message, unreadable_message
from exogen.grading.mistakes import Mistake, diagnose
from exogen.grading.question import Question
from exogen.locale import text

DEFAULT_CREDIT = MappingProxyType({"carried-forward": 0.5})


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
        if answer.kind == "choice":
            place = chosen_option(question, typed)
        else:
            reading = question.read(typed)
            if question.numeric and not reading.is_number:
                raise error("grading.unreadable.number_expected")
    except ExogenError as fault:
        return Verdict("unreadable", 0.0, message=unreadable_message(fault, lang))
    if answer.kind == "choice":
        option = answer.options[place]
        shown = f"{letter_of(place)}) {option.text}".strip()
        code = option.slip.code if option.slip else None
        mistake = None if option.correct else Mistake(code, option.slip)
    else:
        shown = as_read(question, reading)
        mistake = None if question.is_right(reading) else diagnose(question, reading, earlier)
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
        if answer.kind == "choice":
            return answer.options[chosen_option(question, typed)].correct
        reading = question.read(typed)
    except ExogenError:
        return False
    return question.is_right(reading)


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
