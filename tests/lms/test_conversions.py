"""What each format makes of questions that it cannot take as they are."""

import json
import re

import pytest
from lms_exports import SUFFIXES, assert_valid_qti21, imported, tip_load, written
from lms_readers import visible

from exogen.grading.judging import judge

WITHOUT_FORMULAS = [to for to in SUFFIXES if to != "stack"]
DEFLECTION = 'id: vB, find: "displacement(B, y)"'
REACTION = 'id: RA, find: "reaction(A, y)", answer: numeric, unit: kN'
OPEN = "id: why, answer: open, text: Explain the sign., points: 3"
PIXEL = bytes.fromhex(
    "89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de"
    "0000000c49444154789c63606060000000040001f61738550000000049454e44ae426082"
)


@pytest.mark.parametrize("to", WITHOUT_FORMULAS)
def test_a_product_of_powers_is_asked_as_its_signed_coefficient(to, tmp_path):
    export = imported(tip_load(tmp_path, f"{DEFLECTION}, answer: symbolic"), to, tmp_path)
    ((box, asked),) = export.pairs()
    assert (box.score(-0.3333), box.score(0.3333), box.score(-0.125)) == (1, 0, 0)
    assert judge(asked.answer, "-1/3", lang="en").status == "correct"
    assert "1.vB" in export.notes
    if to != "qti21":
        assert r"\frac{PL^{3}}{EI}" in export.questions[0].text


@pytest.mark.parametrize("to", WITHOUT_FORMULAS)
def test_a_function_of_x_that_is_a_sum_becomes_a_choice(to, tmp_path):
    bank = tip_load(tmp_path, 'id: M, find: "moment(AB, x)", answer: symbolic')
    ((box, asked),) = imported(bank, to, tmp_path).pairs()
    (right,) = [o for place, o in enumerate(asked.answer.options) if box.score(place) == 1]
    assert eval(right.text.replace("^", "**"), {"P": 12, "L": 2.5, "x": 1}) == -18
    assert len(box.options) >= 4


@pytest.mark.parametrize("to", WITHOUT_FORMULAS)
@pytest.mark.parametrize("kind", ["numeric", "symbolic"])
def test_a_zero_key_takes_zero_alone(to, kind, tmp_path):
    bank = tip_load(tmp_path, f'id: HA, find: "reaction(A, x)", answer: {kind}, unit: kN')
    (box,) = imported(bank, to, tmp_path).boxes
    assert (box.score(0), box.score(0.001), box.score(-12)) == (1, 0, 0)


@pytest.mark.parametrize("to", SUFFIXES)
def test_an_absolute_tolerance_stays_absolute(to, tmp_path):
    bank = tip_load(tmp_path, f"{DEFLECTION}, answer: numeric, unit: mm, tolerance: 0.5 mm")
    (box,) = imported(bank, to, tmp_path).boxes
    assert [box.score(given) for given in (-12.95, -12.05, -13.05, -11.95)] == [1, 1, 0, 0]


def test_canvas_is_asked_in_a_unit_where_four_decimals_suffice(tmp_path):
    bank = tip_load(tmp_path, f"{DEFLECTION}, answer: numeric, unit: m, tolerance: 0.5 mm")
    export = imported(bank, "qti12", tmp_path)
    ((box, asked),) = export.pairs()
    assert (box.score(-12.9), box.score(-13.1), box.score(-0.0125)) == (1, 0, 0)
    assert judge(asked.answer, "-12.9", lang="en").status == "correct"
    assert r"\mathrm{mm}" in export.questions[0].text
    assert "1.vB: asked in mm" in export.notes


@pytest.mark.parametrize("to", SUFFIXES)
def test_a_tiny_key_with_no_smaller_unit_is_a_multiple_of_a_power_of_ten(to, tmp_path):
    bank = tip_load(tmp_path, 'id: r, find: "(P*L^2/EI)^6", answer: numeric')  # 1.139e-11
    export = imported(bank, to, tmp_path)
    ((box, asked),) = export.pairs()
    number = 0.015**6 * 10 ** int(re.search(r"10\^-(\d+)", export.notes)[1])
    assert (box.score(number), box.score(number * 1.05), box.score(0)) == (1, 0, 0)
    assert judge(asked.answer, f"{number:.4g}", lang="en").status == "correct"


def test_fractional_points_become_whole_cloze_weights_in_the_same_ratio(tmp_path):
    bank = tip_load(
        tmp_path, f"{REACTION}, points: 1.5", f"{DEFLECTION}, answer: numeric, points: 0.25"
    )
    export = imported(bank, "moodle", tmp_path)
    assert [box.weight for box in export.boxes] == [6, 1]
    assert any("1-tip: 1.75" in step.text() for step in export.result.steps)


@pytest.mark.parametrize(
    ("to", "share"),
    [("moodle", 0.35), ("stack", 0.35), ("gift", 1 / 3), ("qti12", 0), ("qti21", 0.35)],
)
def test_credit_is_the_nearest_that_the_format_has(to, share, tmp_path):
    export = imported(tip_load(tmp_path, REACTION, bank="credit: {sign: 0.35}"), to, tmp_path)
    assert export.boxes[0].score(-12) == pytest.approx(share)
    assert ("sign" in export.notes) == (share != 0.35)


@pytest.mark.parametrize("to", ["moodle", "stack", "gift", "qti21"])
def test_a_forgotten_load_scores_its_credit(to, tmp_path):
    bank = tip_load(tmp_path, REACTION, bank="credit: {forgot-load: 0.25, unit-scale: 0.8}")
    template = tmp_path / "template.yaml"
    text = template.read_text().replace("-P}]", "-P}, {member: AB, qy: -q}]")
    template.write_text(text.replace("parameters:", "parameters:\n  q: {unit: kN/m, value: 2}"))
    (box,) = imported(bank, to, tmp_path).boxes
    scores = [box.score(given) for given in (17, 12, 5, 17000, -17)]
    assert scores == pytest.approx([1, 0.25, 0.25, 0.8, 0])


@pytest.mark.parametrize("to", SUFFIXES)
def test_open_and_choice_questions(to, tmp_path):
    bank = tip_load(tmp_path, REACTION, OPEN, f"{DEFLECTION}, answer: choice")
    export = imported(bank, to, tmp_path)
    assert sorted(box.kind for box in export.boxes) == ["choice", "numeric", "open"]
    assert len(export.pools) == {"moodle": 2, "stack": 2, "gift": 3, "qti12": 3, "qti21": 1}[to]
    assert all("<img" in question.text for question in export.questions)
    assert "1.why" in export.notes
    for box, asked in export.pairs():
        for place, option in enumerate(asked.answer.options):
            assert box.score(place) == option.correct


def test_open_and_choice_questions_are_valid_qti21(tmp_path):
    bank = tip_load(tmp_path, OPEN, f"{DEFLECTION}, answer: choice")
    assert_valid_qti21(imported(bank, "qti21", tmp_path))


@pytest.mark.parametrize("to", ["moodle", "stack", "gift", "qti12"])
def test_no_solution_names_an_option_by_a_letter_that_the_lms_does_not_show(to, tmp_path):
    export = imported(tip_load(tmp_path, f"{DEFLECTION}, answer: choice"), to, tmp_path)
    assert not re.search(r"option|\b[a-f]\)", visible(export.questions[0].solution))


@pytest.mark.parametrize("to", ["moodle", "stack"])
def test_an_exercise_worth_nothing_still_has_weights(to, tmp_path):
    export = imported(tip_load(tmp_path, f"{REACTION}, points: 0"), to, tmp_path)
    assert export.boxes[0].weight == 1
    assert any("1-tip: 0" in step.text() for step in export.result.steps)


@pytest.mark.parametrize("to", SUFFIXES)
def test_alternatives_share_a_pool_unless_their_questions_are_drawn_apart(to, tmp_path):
    exercises = "exercises: [{one_of: [truss, spring-support]}]"
    bank = written(tmp_path, f"format: 1\nid: td\ntitle: TD\n{exercises}\n")
    export = imported(bank, to, tmp_path, variants=5)
    drawn = {paper.exercises[0].template for paper in export.key.papers}
    apart = to in ("gift", "qti12")
    assert drawn == ({"truss"} if apart else {"truss", "spring-support"})
    assert ("“spring-support” is left out" in export.notes) == apart
    assert all(len(pool) == 5 for pool in export.pools.values())


FORMULA_ONLY = """
format: 1
id: euler
parameters:
  L: {unit: m, value: 2}
  EI: {unit: kN.m^2, value: 400}
"""


@pytest.mark.parametrize("to", SUFFIXES)
def test_a_template_with_an_image_and_no_structure(to, tmp_path):
    (tmp_path / "answer is 987+.png").write_bytes(PIXEL)
    rest = """title: Euler
figure: {image: answer is 987+.png}
questions: [{id: Pc, find: "pi^2*EI/L^2", answer: numeric, unit: kN}]
"""
    export = imported(written(tmp_path, FORMULA_ONLY + rest), to, tmp_path)
    (question,) = export.questions
    assert question.boxes[0].score(987) == 1
    assert "987" not in question.text + "".join(question.files)
    assert PIXEL in question.files.values() or "data:image/png;base64," in question.text


@pytest.mark.parametrize("to", SUFFIXES)
def test_titles_and_prose_come_through_as_text(to, tmp_path):
    awkward = r"a} b~c #d <e> &amp; \nu \} ]]> {1:NUMERICAL:=3} {#1} [[input:ans1]] {@f@} ::g ####"
    quoted = json.dumps(awkward)
    rest = f"""title: {quoted}
statement: {quoted}
solution: {quoted}
questions: [{{id: Pc, find: "pi^2*EI/L^2", answer: numeric, unit: kN, text: {quoted}}}]
"""
    (question,) = imported(written(tmp_path, FORMULA_ONLY + rest), to, tmp_path).questions
    assert visible(question.text).count(awkward) == 3
    assert awkward in visible(question.solution)
    assert [box.score(987) for box in question.boxes] == [1]


@pytest.mark.parametrize("to", ["moodle", "gift"])
def test_a_name_in_a_fields_feedback_comes_through_as_text(to, tmp_path):
    name = r"w} ~ #1 <b> & =\ "
    bank = tip_load(tmp_path, REACTION)
    template = tmp_path / "template.yaml"
    second = f"-P}}, {{member: AB, qy: -P/L/2, name: {json.dumps(name.strip())}}}]"
    template.write_text(template.read_text().replace("-P}]", second))
    (box,) = imported(bank, to, tmp_path).boxes
    assert any(name.strip() in visible(said) for said in box.feedback)
