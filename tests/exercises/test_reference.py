"""The published cases, from their templates to their answers."""

from random import Random

import pytest
from reference_cases import NAMES, reference_case
from sympy import Rational


def test_all_the_cases_are_there():
    assert len(NAMES) == 26


@pytest.mark.parametrize("name", NAMES)
def test_a_case_gives_its_expressions_and_values(name):
    case = reference_case(name)
    exercise = case.exercise
    assert set(exercise.answers) == {*case.expressions, *case.values}
    for id_, value in case.values.items():
        assert exercise.answers[id_].value == pytest.approx(value, rel=1e-8, abs=0), id_
    chance = Random(name)
    for id_, expected in case.expressions.items():
        found = exercise.answers[id_].expression
        assert found.free_symbols == expected.free_symbols, id_
        for _ in range(2):
            point = {
                symbol: Rational(chance.randint(50, 150), 100)
                for symbol in sorted(expected.free_symbols, key=str)
            }
            right = expected.xreplace(point).evalf(40)
            assert abs(found.xreplace(point).evalf(40) - right) <= 1e-30 * abs(right), id_


@pytest.mark.parametrize("name", NAMES)
def test_the_published_answer_earns_full_marks(name):
    case = reference_case(name)
    exercise = case.exercise
    for question in exercise.questions:
        if question.kind == "symbolic":
            typed = str(case.expressions[question.id]).replace("**", "^")
        else:
            typed = repr(case.values[question.id])
        assert exercise.grade(question.id, typed, lang="en").status == "correct", question.id
