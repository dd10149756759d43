"""`other-variant`: wrong answers that are another student's key more often than chance explains.

Each wrong answer fits some share of the other keys, which is its chance of fitting any one of them.
The product of those shares, times the number of keys and of ways to pick that many of the wrong
answers, bounds how often so good a fit would arise among honest students.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from exogen.classroom.marks import QuestionMark, StudentMarks
from exogen.grading.answer import Answer
from exogen.grading.balls import precisely
from exogen.grading.judging import matches
from exogen.grading.question import Question

_FALSE_ALARMS_A_STUDENT = 0.01
_FALSE_ALARMS_A_CLASS = 0.2
# A small class says little of how common a value is: these shares count as ten more keys.
_USUAL_SHARE = {"numeric": 0.05, "symbolic": 0.3}
_USUAL_WEIGHT = 10
_WIDEST_TOLERANCE = 0.01
# Mistakes so common, and so close to the student's own key, that they say nothing of another's.
_OWN_MISTAKES = ("sign", "rounding", "unit-scale")

Fits = NDArray[np.bool_]


class _Keys:
    """Everyone's key to one question, so that an answer is held against all of them at once."""

    def __init__(self, size: int) -> None:
        self.values = np.full(size, np.nan)
        self.formulas: dict[str | None, tuple[Answer, list[int]]] = {}

    def add(self, place: int, answer: Answer) -> None:
        if answer.kind == "symbolic":
            self.formulas.setdefault(answer.formula, (answer, []))[1].append(place)
        elif answer.kind == "numeric" and answer.value:
            self.values[place] = answer.value

    def fits(self, mark: QuestionMark, lang: str) -> Fits:
        found = np.zeros(len(self.values), dtype=bool)
        if mark.question.answer.kind == "symbolic":
            for answer, places in self.formulas.values():
                found[places] = matches(answer, mark.typed, lang=lang)
        elif number := _typed_number(mark, lang):
            found |= abs(self.values - number) <= _WIDEST_TOLERANCE * abs(self.values)
        return found


def with_lookalikes(marks: Sequence[StudentMarks]) -> list[StudentMarks]:
    """The same marks, with `lookalike` set on the answers that the teacher should see."""
    keys: dict[tuple[str, str], _Keys] = {}
    for place, student in enumerate(marks):
        for column, exercise, question in student.script.questions():
            if exercise.number not in student.script.unseen:
                if (column, exercise.template) not in keys:
                    keys[column, exercise.template] = _Keys(len(marks))
                keys[column, exercise.template].add(place, question.answer)
    return [_flagged(student, marks, keys) for student in marks]


def _flagged(
    student: StudentMarks, marks: Sequence[StudentMarks], keys: dict[tuple[str, str], _Keys]
) -> StudentMarks:
    wrong = [mark for mark in student.questions if _is_unexplained(mark)]
    others = len(marks) - 1
    if len(wrong) < 2 or not others:
        return student

    def fitting(mark: QuestionMark) -> Fits:
        return keys[mark.column, mark.exercise.template].fits(mark, student.script.lang)

    counted = set()
    surprise, counts = np.zeros(len(marks)), np.zeros(len(marks), dtype=int)
    for mark in wrong:
        fits = fitting(mark)
        # Two equal reactions are one coincidence, not two.
        answer = (mark.exercise.number, mark.typed.lstrip("-−"))
        if fits.any() and answer not in counted:
            counted.add(answer)
            usual = _USUAL_SHARE[mark.question.answer.kind] * _USUAL_WEIGHT
            share = (int(fits.sum()) - 1 + usual) / (others - 1 + _USUAL_WEIGHT)
            surprise[fits] -= math.log(share)
            counts[fits] += 1
    best = int(surprise.argmax())
    by_chance = others * math.comb(len(wrong), int(counts[best])) * math.exp(-surprise[best])
    if counts[best] < 2 or by_chance > min(_FALSE_ALARMS_A_STUDENT, _FALSE_ALARMS_A_CLASS / others):
        return student
    questions = tuple(
        replace(mark, lookalike=marks[best].student)
        if _is_astray(mark) and fitting(mark)[best]
        else mark
        for mark in student.questions
    )
    return replace(student, questions=questions)


@precisely
def _typed_number(mark: QuestionMark, lang: str) -> float:
    question = Question(mark.question.answer, lang)
    return question.number(question.read(mark.typed))


def _is_astray(mark: QuestionMark) -> bool:
    """Wrong; or a formula that cannot be read, as one with the letters of another sheet is."""
    kind, status = mark.question.answer.kind, mark.verdict and mark.verdict.status
    return (kind in _USUAL_SHARE and status == "wrong") or (kind, status) == (
        "symbolic",
        "unreadable",
    )


def _is_unexplained(mark: QuestionMark) -> bool:
    return _is_astray(mark) and (mark.verdict and mark.verdict.mistake) not in _OWN_MISTAKES
