"""What a student is told. No message gives the answer away."""

from exogen.algebra.tree import spelled
from exogen.errors import ExogenError
from exogen.grading.answer import Slip
from exogen.grading.question import Question
from exogen.grading.reading import Reading
from exogen.locale import catalogue, text

MISTAKES = (
    *("sign", "unit-scale", "dimension", "factor", "missing-term", "rounding", "carried-forward"),
    *("other-variant", "forgot-load", "forgot-support", "wrong-stiffness"),
)


def mistake_message(code: str | None, lang: str, slip: Slip | None = None) -> str:
    """A slip's own wording where it has one, or else that of the code."""
    if slip is not None and f"slips.{slip.cause}" in catalogue("slips", lang):
        needs_subject = "{{" in catalogue("slips", lang)[f"slips.{slip.cause}"]
        if slip.subject or not needs_subject:
            return text(f"slips.{slip.cause}", lang, subject=slip.subject)
    return text(f"grading.mistake.{code}" if code in MISTAKES else "grading.wrong", lang)


def unreadable_message(fault: ExogenError, lang: str) -> str:
    return text("grading.unreadable.because", lang, reason=fault.text(lang))


def as_read(question: Question, reading: Reading) -> str:
    """A formula with every sign and bracket; a number with its unit, then in the unit asked."""
    if not reading.is_number or (reading.unit is None and not question.numeric):
        shown = spelled(reading.tree)
    else:
        unit = reading.unit or question.unit
        value = question.number(reading)
        shown = _amount(value * question.unit.scale / unit.scale, unit.text)
        if reading.fits and unit.scale != question.unit.scale:
            shown += f" = {_amount(value, question.unit.text)}"
    mark = text("common.decimal_mark", question.lang)
    return shown if mark == "." else shown.replace(",", " ;").replace(".", mark)


def _amount(value: float, unit: str) -> str:
    return f"{value + 0.0:.10g}{'' if unit in ('', '°') else ' '}{unit}"
