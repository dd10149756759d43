"""How the class did, and how each question behaved."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import correlation, fmean

from exogen.classroom.marks import QuestionMark, StudentMarks

OUTCOMES = ("correct", "partial", "wrong", "blank", "waiting")
_FEWEST_FOR_DISCRIMINATION = 5


@dataclass(frozen=True)
class QuestionFigures:
    """`success` is the mean share of the points, among the answers that have their mark.

    `discrimination` is the correlation of that share with the student's other points.
    """

    sample: QuestionMark
    outcomes: Counter[str]
    success: float | None
    discrimination: float | None


@dataclass(frozen=True)
class Mistake:
    sample: QuestionMark
    code: str
    count: int


def outcome(mark: QuestionMark) -> str:
    """One of `OUTCOMES`, or `void`."""
    earned = mark.earned
    if earned is None:
        return "void" if mark.void else "waiting"
    if mark.decision.mark is None and mark.verdict and mark.verdict.status in ("correct", "blank"):
        return mark.verdict.status
    return "wrong" if not earned else "correct" if earned >= mark.points else "partial"


def question_figures(
    columns: Sequence[str], marks: Sequence[StudentMarks]
) -> list[QuestionFigures]:
    """In the order of `columns`; the templates of a `one_of` are told apart."""
    asked: dict[tuple[int, str, int], list[tuple[QuestionMark, float]]] = {}
    ranks = {column: rank for rank, column in enumerate(columns)}
    for student in marks:
        total = student.total or 0.0
        for mark in student.questions:
            if mark.exercise.number not in student.script.unseen:
                group = (mark.exercise.number, mark.exercise.template, ranks[mark.column])
                asked.setdefault(group, []).append((mark, total))
    return [_figures(asked[group]) for group in sorted(asked)]


def _figures(answers: list[tuple[QuestionMark, float]]) -> QuestionFigures:
    shares, rests = [], []
    for mark, total in answers:
        if (earned := mark.earned) is not None and mark.points:
            shares.append(round(earned / mark.points, 6))
            rests.append(round(total - earned, 3))
    outcomes = Counter(outcome(mark) for mark, _ in answers)
    success = fmean(shares) if shares else None
    varied = len(shares) >= _FEWEST_FOR_DISCRIMINATION and len(set(shares)) > 1 < len(set(rests))
    return QuestionFigures(
        answers[0][0], outcomes, success, correlation(shares, rests) if varied else None
    )


def commonest_mistakes(marks: Sequence[StudentMarks], most: int) -> list[Mistake]:
    samples: dict[tuple[str, str, str], QuestionMark] = {}
    counts: Counter[tuple[str, str, str]] = Counter()
    for student in marks:
        for mark in student.questions:
            if mark.verdict and mark.verdict.mistake and not mark.void:
                kind = (mark.column, mark.exercise.template, mark.verdict.mistake)
                samples.setdefault(kind, mark)
                counts[kind] += 1
    return [Mistake(samples[kind], kind[2], count) for kind, count in counts.most_common(most)]


def histogram(totals: Sequence[float], top: float) -> tuple[float, list[int]]:
    """A round width that makes at most 20 bins, and their counts. Full marks fall in the last."""
    top = top or 1.0
    power = 10.0 ** math.floor(math.log10(top / 20))
    width = next(power * step for step in (1, 2, 5, 10) if top / (power * step) <= 20 + 1e-9)
    counts = [0] * math.ceil(top / width - 1e-9)
    for total in totals:
        counts[min(math.floor(total / width + 1e-9), len(counts) - 1)] += 1
    return width, counts
