"""Drawing variants: stable seeds, exact decimals, rows, conditions, shapes and inline values."""

from collections import Counter
from decimal import Decimal
from hashlib import sha256

import pytest
from sympy import Rational, pi, symbols
from template_files import BEAM, asking, edited, template_of

from exogen import ExogenError

L, q, P, E, I = symbols("L q P E I", positive=True)
SECTIONS = edited(
    BEAM,
    ("I: {unit: cm^4, choices: [1943, 3892, 8356]}", "I: {unit: cm^4}\n  S: {unit: cm^2}"),
    (
        "require:",
        "together:\n  - {I: 1943, S: 28.5, label: IPE 200}\n  - {I: 3892, S: 39.1}\nrequire:",
    ),
)
SHAPES = edited(
    BEAM,
    ("    - {node: C, Fy: -P}\n", ""),
    (
        "questions:",
        "  one_of:\n"
        "    - {}\n"
        "    - loads: [{node: C, Fy: -P}]\n"
        "    - {supports: {A: pin}, nodes: {C: [L/4, 0]}}\n"
        "    - {loads: null, supports: {B: {type: roller, settlement: {y: -L/500}}}}\n"
        "questions:",
    ),
)


def test_a_seed_always_gives_the_same_variant_and_no_seed_is_recorded(tmp_path):
    first, second = template_of(tmp_path, BEAM), template_of(tmp_path, BEAM)
    assert first.draw(7).drawn == second.draw(7).drawn
    unseeded = first.draw()
    assert second.draw(unseeded.seed).drawn == unseeded.drawn


def test_a_seed_gives_what_its_hash_says(tmp_path):
    """Printed sheets depend on this rule, so it never changes."""
    index = int(sha256(b'[7, "", "beam", "L", 0]').hexdigest(), 16) % 11
    assert template_of(tmp_path, BEAM).draw(7).drawn["L"] == 3 + index / 2


def test_adding_a_parameter_changes_no_other(tmp_path):
    plain = template_of(tmp_path, BEAM)
    more = template_of(tmp_path, edited(BEAM, ("  L:", "  a: {choices: [1, 2, 3]}\n  L:")))
    for seed in range(10):
        assert plain.draw(seed).drawn.items() <= more.draw(seed).drawn.items()


def test_a_range_gives_exact_decimals_and_both_its_ends(tmp_path):
    template = template_of(tmp_path, edited(BEAM, ("3, to: 8, step: 0.5", "0.7, to: 1, step: 0.1")))
    drawn = {template.draw(seed).values[L] for seed in range(40)}
    assert drawn == {Rational(n, 10) for n in (7, 8, 9, 10)}


@pytest.mark.parametrize("given", [4.5, "4.5", "4,5", Decimal("4.5")])
def test_values_are_given_in_the_parameters_own_unit(tmp_path, given):
    exercise = template_of(tmp_path, BEAM).draw(1, {"L": 4, "q": given})
    assert exercise.values[q] == 4500
    assert exercise.answers["RB"].value == 3 * 4500 * 4 / 8 + 5 * 10_000 / 16


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"l": 4}, "Did you mean “L”"),
        ({"L": -1}, "positive number, in m"),
        ({"L": "long"}, "not “long”"),
        ({"L": float("nan")}, "not “nan”"),
        ({"L": 0.01}, "with L = 0.01, no draw met “P < 10\\*q\\*L”"),
    ],
)
def test_a_value_that_cannot_be_set_is_refused(tmp_path, values, words):
    with pytest.raises(ExogenError, match=words):
        template_of(tmp_path, BEAM).draw(1, values)


def test_a_row_stays_together_with_its_label(tmp_path):
    template = template_of(tmp_path, SECTIONS)
    rows = {
        (float(it.drawn["I"]), float(it.drawn["S"]), it.label and it.label.text("fr"))
        for it in map(template.draw, range(12))
    }
    assert rows == {(1943, 28.5, "IPE 200"), (3892, 39.1, None)}
    assert {template.draw(seed, {"I": 1943}).drawn["S"] for seed in range(8)} == {Decimal("28.5")}
    assert not any(template.draw(seed, {"I": 2000}).label for seed in range(8))


def test_conditions_hold_over_parameters_results_and_units(tmp_path):
    conditions = (
        '["4 m <= L and L != 5", "-8 mm < displacement(C, y) < -L/2000", "answer(RB) > 20 kN"]'
    )
    template = template_of(tmp_path, edited(BEAM, ('["P < 10*q*L"]', conditions)))
    assert not template.warnings
    for exercise in map(template.draw, range(25)):
        span = float(exercise.drawn["L"])
        assert 4 <= span != 5
        assert span / 2 < -exercise.answers["vC"].value < 8
        assert exercise.answers["RB"].value > 20_000


def test_a_bare_number_in_a_condition_is_in_si_and_says_so(tmp_path):
    (warning,) = template_of(tmp_path, edited(BEAM, ("P < 10*q*L", "q > 8"))).warnings
    assert "8 is read as 8 N/m" in str(warning)


def test_the_condition_that_is_never_met_is_the_one_named(tmp_path):
    text = edited(BEAM, ('["P < 10*q*L"]', '\n  - "L > 7"\n  - "q*L < P"'))
    with pytest.raises(ExogenError, match=r"line 12: no draw in 2000 met “q\*L < P”"):
        template_of(tmp_path, text).draw(0)


def test_alternatives_merge_append_replace_and_remove(tmp_path):
    template = template_of(tmp_path, SHAPES)
    found = [template.draw(0, shape=shape).answers["RB"].expression for shape in range(4)]
    expected = [3 * q * L / 8, 3 * q * L / 8 + 5 * P / 16, q * L / 2, -3 * E * I / (500 * L**2)]
    assert [(a - b).expand() for a, b in zip(found, expected, strict=True)] == [0] * 4
    assert template.draw(0, shape=2).structure.node("C").x == L / 4


def test_an_alternative_may_hold_alternatives_and_add_to_a_support(tmp_path):
    inner = "{one_of: [{loads: null}, {supports: {B: {angle: 30 deg}}, hinges: C}]}"
    template = template_of(tmp_path, edited(SHAPES, ("- {}", f"- {inner}")))
    unloaded, turned = (shape.structure for shape in template.shapes[:2])
    assert (len(template.shapes), unloaded.loads) == (5, ())
    assert (turned.support("B").kind, turned.support("B").angle) == ("roller", pi / 6)
    assert (len(turned.loads), turned.hinges) == (2, ("C",))


def test_a_demanding_shape_is_drawn_as_often_as_the_others(tmp_path):
    text = edited(SHAPES, ("P < 10*q*L", "reaction(B, y) < 9.5 kN"))
    template = template_of(tmp_path, text)
    counts = Counter(template.draw(seed).shape for seed in range(80))
    assert all(10 <= counts[shape] <= 30 for shape in range(4))


def test_a_parameter_that_the_shape_does_not_use_is_not_part_of_its_data(tmp_path):
    template = template_of(tmp_path, SHAPES)
    assert [p.name for p in template.draw(0, shape=0).parameters] == ["L", "q", "E", "I"]
    assert list(template.draw(0, shape=1).record("RB", "en").values) == ["L", "q", "P", "E", "I"]


@pytest.mark.parametrize("n", [2, 3, 4])
def test_an_inline_value_goes_into_the_formula(tmp_path, n):
    """A force at a = L/n gives the prop P·a²(3L - a)/2L³."""
    text = edited(BEAM, ("  L:", "  n: {choices: [2, 3, 4], inline: true}\n  L:"), ("L/2", "L/n"))
    text = asking(text, 'id: R, find: "reaction(B, y) - 3*q*L/8", answer: symbolic')
    exercise = template_of(tmp_path, text).draw(0, {"n": n})
    assert exercise.answers["R"].expression == P * (3 * n - 1) / (2 * n**3)
    assert exercise.grade("R", "P(3n - 1)/(2n^3)").status == "correct"
