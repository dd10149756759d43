"""The wrong answers that an LMS is told of. The grader scores them, so both give the same mark."""

from collections.abc import Iterator, Mapping
from string import ascii_lowercase

from exogen.grading.judging import judge
from exogen.lms.markup import decimal
from exogen.lms.record import Field, Outcome

FORESEEN = ("sign", "unit-scale", "forgot-load", "forgot-support", "wrong-stiffness")
"""The mistakes whose results can be listed beforehand."""


def foreseen_mistakes(field: Field, lang: str, credit: Mapping[str, float]) -> tuple[Outcome, ...]:
    mistakes: list[Outcome] = []
    for given, typed in _candidates(field, credit):
        if any(_same(field, given, earlier.given) for earlier in mistakes):
            continue
        verdict = judge(field.answer, typed, lang=lang, credit=credit)
        if verdict.status == "wrong" and verdict.mistake is not None:
            mistakes.append(Outcome(given, verdict.score, verdict.message))
    return tuple(mistakes)


def _candidates(field: Field, credit: Mapping[str, float]) -> Iterator[tuple[float | str, str]]:
    answer = field.answer
    if answer.kind == "choice":
        yield from enumerate(ascii_lowercase[: len(answer.options)])
    elif answer.kind == "symbolic":
        yield from ((slip.formula, slip.formula) for slip in answer.slips if slip.formula)
    elif answer.kind == "numeric":
        key = float(field.right.given)
        powers = (1, 2, 3, 6) if credit.get("unit-scale") else (3,) if answer.unit else ()
        values = [-key, *(slip.value for slip in answer.slips if slip.value is not None)]
        values += [key * 10.0 ** (side * power) for power in powers for side in (1, -1)]
        for value in values:
            if abs(value - key) > field.margin(value) + field.margin(key):
                yield value, decimal(value)


def _same(field: Field, given: float | str, earlier: float | str) -> bool:
    if field.answer.kind != "numeric":
        return given == earlier
    return abs(float(given) - float(earlier)) <= field.margin(float(earlier))
