"""The options of choice questions: one right, none alike, in an order that the seed decides."""

from collections import Counter
from itertools import combinations

import pytest
from reference_cases import NAMES, reference_case
from sympy import Rational
from template_files import BEAM, asking, template_of

from exogen.algebra.parsing import read_expression
from exogen.algebra.symbols import X


def value_of(option, exercise):
    names = {symbol.name: value for symbol, value in exercise.values.items()}
    return float(read_expression(option.text, names | {X.name: Rational(7, 9)}))


@pytest.mark.parametrize("name", NAMES)
def test_a_formula_gets_one_right_option_and_no_two_alike(name):
    case = reference_case(name)
    exercise = case.exercise
    for question in (question for question in exercise.questions if question.kind == "symbolic"):
        options = exercise.options(question.id, "en")
        assert len(options) >= 4
        (right,) = (option for option in options if option.correct)
        expected = case.expressions[question.id].xreplace({**exercise.values, X: Rational(7, 9)})
        assert value_of(right, exercise) == pytest.approx(float(expected))
        for first, second in combinations(options, 2):
            assert first.latex != second.latex
            assert value_of(first, exercise) != pytest.approx(value_of(second, exercise), abs=0)


def test_the_order_is_stable_and_the_right_option_moves(tmp_path):
    template = template_of(tmp_path, asking(BEAM, 'id: R, find: "reaction(B, y)", answer: choice'))
    assert template.draw(1).record("R", "fr").options == template.draw(1).record("R", "fr").options
    places = Counter(
        [option.correct for option in template.draw(seed).options("R", "fr")].index(True)
        for seed in range(90)
    )
    assert sorted(places) == list(range(7))


def test_a_choice_is_judged_by_its_letter_and_names_its_mistake(tmp_path):
    text = asking(BEAM, 'id: R, find: "reaction(B, y)", answer: choice')
    exercise = template_of(tmp_path, text).draw(2)
    verdicts = [exercise.grade("R", letter, "en") for letter in "abcdefg"]
    assert Counter(verdict.status for verdict in verdicts) == {"correct": 1, "wrong": 6}
    assert {"sign", "forgot-load"} <= {verdict.mistake for verdict in verdicts}


def test_a_choice_with_a_unit_offers_values(tmp_path):
    text = asking(BEAM, 'id: M, find: "reaction_moment(A)", answer: choice, unit: kN.m')
    options = template_of(tmp_path, text).draw(0, {"L": 4, "q": 10}).options("M", "fr")
    assert [option.text for option in options if option.correct] == ["27,5 kN·m"]


def test_an_energy_is_never_offered_negative():
    options = reference_case("simple-beam-point-load").exercise.options("U", "en")
    assert len(options) == 4
    assert not any(option.text.startswith("-") for option in options)


def test_a_degree_is_offered_among_its_neighbours():
    options = reference_case("gable-portal-ridge-hinge").exercise.options("degree", "en")
    numbers = sorted(int(option.text) for option in options)
    assert numbers == list(range(numbers[0], numbers[0] + 4))
    assert [option.text for option in options if option.correct] == ["2"]


@pytest.mark.parametrize(("axis", "is_zero"), [("x", True), ("y", False)])
def test_the_options_do_not_show_whether_the_answer_is_zero(tmp_path, axis, is_zero):
    text = asking(BEAM, f'id: R, find: "reaction(A, {axis})", answer: choice')
    exercise = template_of(tmp_path, text).draw(3)
    options = exercise.options("R", "en")
    values = sorted(value_of(option, exercise) for option in options)
    assert len(values) == 7
    assert values == pytest.approx([-value for value in reversed(values)])
    assert [option.correct for option in options if option.text == "0"] == [is_zero]
