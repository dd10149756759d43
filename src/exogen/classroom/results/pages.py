"""The teacher's report and each student's feedback, as pages that need no other file."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache, partial
from itertools import groupby
from pathlib import Path
from statistics import fmean, median
from string import ascii_lowercase

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from exogen.algebra.printing import Printer
from exogen.algebra.units import read_unit
from exogen.classroom.marks import StudentMarks
from exogen.classroom.results import statistics
from exogen.classroom.results.review import to_review
from exogen.document.characters import spaced
from exogen.document.mathml import to_mathml
from exogen.errors import ExogenError, Message
from exogen.exercises.key import Key
from exogen.grading.answer import Answer
from exogen.locale import text, wording

_MISTAKES_SHOWN = 10
_REVIEW_SHOWN = 200


def feedback_page(key: Key, student: StudentMarks) -> bytes:
    """Given one student's marks only, and never who their answers look like."""
    exercises = [
        (exercise, list(marks))
        for exercise, marks in groupby(student.questions, lambda mark: mark.exercise)
    ]
    return _page("feedback", student.script.lang, title=key.title, who=student, exercises=exercises)


def report_page(
    key: Key,
    marks: Sequence[StudentMarks],
    *,
    pages: Mapping[str, str],
    review_file: str,
    warnings: Sequence[Message],
    lang: str,
) -> bytes:
    """`pages` gives each present student's feedback file."""
    totals = [total for student in marks if (total := shown_total(student)) is not None]
    top = key.out_of or max((student.out_of for student in marks), default=0.0)
    width, counts = statistics.histogram(totals, top)
    listed = to_review(marks)
    waiting = [(student, mark) for student, mark in listed if mark.waiting]
    lookalikes = [
        (student, alike)
        for student in marks
        if (alike := [mark for mark in student.questions if mark.lookalike])
    ]
    return _page(
        "report",
        lang,
        title=key.title,
        key=key,
        marks=marks,
        pages=pages,
        top=top,
        present=len(pages),
        mean=fmean(totals) if totals else None,
        median=median(totals) if totals else None,
        width=width,
        counts=counts,
        questions=statistics.question_figures(key.columns, marks),
        mistakes=statistics.commonest_mistakes(marks, _MISTAKES_SHOWN),
        waiting=waiting[:_REVIEW_SHOWN],
        waiting_count=len(waiting),
        lookalikes=lookalikes,
        review_file=review_file,
        notes=[warning.text(lang) for warning in warnings],
    )


def shown_total(student: StudentMarks) -> float | None:
    return student.scaled if student.scale else student.total


def _page(name: str, lang: str, /, **values: object) -> bytes:
    page = _environment(lang).get_template(f"{name}.html.j2").render(values)
    return page.encode(errors="replace")


@cache
def _environment(lang: str) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("html")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        lang=lang, say=partial(_say, lang), outcome=statistics.outcome, OUTCOMES=statistics.OUTCOMES
    )
    environment.filters.update(
        number=partial(_number, lang=lang),
        maths=_maths,
        right_answer=partial(_right_answer, lang=lang),
        spaced=partial(spaced, lang=lang),
    )
    return environment


def _say(lang: str, name: str, /, **values: object) -> str:
    return spaced(text(f"report.{name}", lang, **values), lang)


def _number(value: float | None, lang: str, padded: bool = False) -> str:
    if value is None:
        return "–"
    digits = f"{round(value, 2) + 0.0:.2f}"
    digits = digits if padded else digits.rstrip("0").rstrip(".")
    return digits.replace(".", wording("common.decimal_mark", lang)).replace("-", "−")


@lru_cache(maxsize=4096)
def _maths(latex: str) -> Markup | str:
    """LaTeX that cannot be set is shown as it is: it must not hold back the marks."""
    try:
        return Markup(to_mathml(rf"\displaystyle {latex}", False)) if latex else ""
    except ExogenError:
        return latex


def _right_answer(answer: Answer, lang: str) -> Markup | str:
    for letter, option in zip(ascii_lowercase, answer.options, strict=False):
        if option.correct and answer.kind == "choice":
            return Markup("{}) {}").format(letter, _maths(option.latex) or option.text)
    if answer.kind == "numeric" and answer.value is not None:
        return _maths(Printer(lang=lang).quantity(answer.value, read_unit(answer.unit)))
    return _maths(answer.latex) or answer.formula or ""
