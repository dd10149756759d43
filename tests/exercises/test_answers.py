"""What an exercise answers: formulas, units, derived names, signs and large structures."""

import pytest
from reference_cases import reference_case
from sympy import Abs, Max, Rational, symbols
from template_files import BEAM, asking, edited, template_of, written

from exogen import ExogenError, build
from exogen.mechanics.solution import Solution

L, q, P, E, I, a, b, h, F = symbols("L q P E I a b h F", positive=True)
SIMPLE = """\
format: 1
id: simple
parameters:
  L: {unit: m, value: 6}
  a: {unit: m, value: 2}
  P: {unit: kN, value: 12}
  q: {unit: kN/m, value: 1}
  E: {unit: GPa, value: 200}
  I: {unit: cm^4, value: 5000}
derived: {b: L - a}
require: ["a < L", "P*L^2 < E*I"]
structure:
  nodes: {A: [0, 0], C: [a, 0], B: [a + b, 0]}
  members: {AC: {EI: E*I}, CB: {EI: E*I}}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P, name: P}, {member: AC, qy: q, name: q}]
questions:
"""
"""A simple beam: P downward at C, and q upward on AC."""


def answer(folder, find, text=SIMPLE, kind="symbolic"):
    question = f'id: it, find: "{find}", answer: {kind}'
    return template_of(folder, asking(text, question)).draw(0).answers["it"]


@pytest.mark.parametrize(
    ("find", "expected", "unit"),
    [
        ("under(P, reaction(B))", P * a / L, "N"),
        ("under(q, reaction(A, y) + reaction(B, y))", -q * a, "N"),
        ("under(P, moment(AC, a))", P * a * (L - a) / L, "N·m"),
        ("flexibility(C, y, C, y)", a**2 * (L - a) ** 2 / (3 * E * I * L), "m/N"),
        ("flexibility(A, r, B, r)", -L / (6 * E * I), "N⁻¹·m⁻¹"),
        ("under(P, energy(bending))", P**2 * a**2 * (L - a) ** 2 / (6 * E * I * L), "J"),
        ("under(P, rotation(B))", P * a * (L**2 - a**2) / (6 * E * I * L), "rad"),
        ("under(P, rotation(A)/rotation(B))", -(2 * L - a) / (L + a), ""),
        ("under(P, max_moment())", P * a * (L - a) / L, "N·m"),
        ("abs(under(P, rotation(A)))", P * a * (L - a) * (2 * L - a) / (6 * E * I * L), "rad"),
        ("abs(under(q, reaction(A, y)))", q * a * (2 * L - a) / (2 * L), "N"),
        ("max(a, L) + min(a, L/2 + a/2)", L + a, "m"),
    ],
)
def test_a_result_has_its_closed_form_and_its_si_unit(tmp_path, find, expected, unit):
    found = answer(tmp_path, find)
    assert (found.expression - expected).cancel() == 0
    assert found.unit == unit


def test_an_absolute_value_stays_where_the_sign_depends_on_the_data(tmp_path):
    assert answer(tmp_path, "abs(reaction(B))").expression.has(Abs)
    assert answer(tmp_path, "max(a, L/2)").expression == Max(a, L / 2)


@pytest.mark.parametrize("condition", ["reaction(B) > 0", "2*P > q*a"])
def test_a_condition_that_settles_a_sign_lets_both_spellings_be_right(tmp_path, condition):
    text = edited(SIMPLE, ('"a < L"', f'"a < L", "{condition}"'))
    text = asking(text, 'id: R, find: "abs(reaction(B))", answer: symbolic')
    exercise = template_of(tmp_path, text).draw(0)
    assert exercise.grade("R", "Pa/L - qa^2/(2L)").status == "correct"
    assert exercise.grade("R", "abs(qa^2/(2L) - Pa/L)").status == "correct"
    assert exercise.grade("R", "qa^2/(2L) - Pa/L").mistake == "sign"


def test_the_display_keeps_a_derived_name_that_the_expression_writes_out():
    found = reference_case("timber-rafter").exercise.answers["vC"]
    assert found.expression == -F * L**3 / (4 * E * b * h**3)
    assert found.display == -F * L**3 / (48 * E * I)


def test_a_derived_name_may_be_negative(tmp_path):
    text = edited(SIMPLE, ("{b: L - a}", "{b: L - a, c: a - L}"))
    assert answer(tmp_path, "sqrt(c^2)", text).value == 4


def test_the_sign_of_the_shear_force_follows_the_notation(tmp_path):
    assert answer(tmp_path, "under(P, shear(CB))").expression == -P * a / L
    other = "notation: {shear_sign: -dM/dx}\n" + SIMPLE
    assert answer(tmp_path, "under(P, shear(CB))", other).expression == P * a / L


def test_an_earlier_answer_is_used_in_si_whatever_its_unit(tmp_path):
    text = asking(
        SIMPLE,
        'id: R, find: "under(P, reaction(B))", answer: numeric, unit: kN',
        "id: M, find: answer(R)*b, answer: numeric, unit: kN.m",
    )
    answers = template_of(tmp_path, text).draw(0).answers
    assert (answers["R"].value, answers["M"].value) == (4, 16)


def test_an_open_question_has_no_answer(tmp_path):
    exercise = template_of(tmp_path, asking(SIMPLE, "id: why, answer: open, text: Why?")).draw(0)
    assert exercise.answers["why"].expression is exercise.answers["why"].value is None
    assert exercise.record("why", "en").kind == "open"


def test_a_peak_with_no_closed_form_can_only_be_asked_as_a_number(tmp_path):
    assert answer(tmp_path, "max_deflection()", BEAM, "numeric").value > 0
    text = edited(BEAM, ("{node: C, Fy: -P}", "{member: CB, qy: [0, -q]}"))
    with pytest.raises(ExogenError, match="line 22: “it” has no closed formula"):
        answer(tmp_path, "max_deflection()", text)


def continuous_beam(spans):
    """Every span with a length and a stiffness of its own, all of equal value."""
    each, nodes = range(spans), "ABCDEFGHJKMN"
    places = ["0", *("+".join(f"L{k}" for k in range(n + 1)) for n in each)]
    lines = ["format: 1", "id: long", "parameters:", "  q: {unit: kN/m, value: 10}"]
    lines += [f"  L{n}: {{unit: m, value: 4}}\n  K{n}: {{unit: N.m^2, value: 1e7}}" for n in each]
    lines += ["structure:", "  nodes:"]
    lines += [f"    {nodes[n]}: [{x}, 0]" for n, x in enumerate(places)]
    lines += ["  members:", *(f"    {nodes[n : n + 2]}: {{EI: K{n}}}" for n in each)]
    lines += ["  supports:", "    A: pin", *(f"    {nodes[n + 1]}: roller" for n in each)]
    lines += ["  loads:", *(f"    - {{member: {nodes[n : n + 2]}, qy: -q}}" for n in each)]
    return "\n".join([*lines, "questions:"])


def test_a_structure_too_large_for_formulas_is_solved_in_numbers(tmp_path):
    """Over many equal spans, the moment on the second support tends to -qL²(3 - √3)/12."""
    text = asking(continuous_beam(11), 'id: M, find: "moment(AB, L0)", answer: numeric')
    exercise = template_of(tmp_path, text).draw(0)
    assert exercise.answers["M"].value == pytest.approx(-160_000 * (3 - 3**0.5) / 12, rel=1e-4)
    assert exercise.record("M", "en").formula is None
    assert exercise.grade("M", "-16.9 kN.m", "en").status == "correct"
    assert exercise.grade("M", "16.9 kN.m", "en").mistake == "sign"
    with pytest.raises(ExogenError, match="“it” is too large to work out"):
        answer(tmp_path, "moment(AB, L0)", continuous_beam(11))


def test_a_formula_that_is_too_long_to_type_gets_a_warning(tmp_path):
    text = asking(continuous_beam(4), 'id: R, find: "reaction(B)", answer: symbolic')
    (warning,) = template_of(tmp_path, text).draw(0).warnings()
    assert "“R” is too long for a student to type" in str(warning)
    assert template_of(tmp_path, BEAM).draw(0).warnings() == ()


def test_a_very_long_formula_is_still_a_key(tmp_path):
    """Over six equal spans, the second support carries 59qL/52."""
    text = asking(continuous_beam(6), 'id: R, find: "reaction(B)", answer: symbolic')
    exercise = template_of(tmp_path, text).draw(0)
    assert exercise.answers["R"].value == pytest.approx(59 * 40_000 / 52)
    assert exercise.record("R", "en").formula is not None
    assert exercise.grade("R", "59*q*L0/52").status == "wrong"


def test_no_variant_is_drawn_when_the_two_solvers_disagree(tmp_path, monkeypatch):
    right = Solution.value
    monkeypatch.setattr(Solution, "value", lambda *it: right(*it) * Rational(1001, 1000))
    with pytest.raises(ExogenError) as raised:
        template_of(tmp_path, BEAM).draw(0)
    assert raised.value.messages[0].key == "stiffness.disagreement"


def test_only_conditions_that_order_the_figure_bind_a_formula(tmp_path):
    text = asking(SIMPLE, 'id: M, find: "moment(AC, x)", answer: symbolic')
    assert set(template_of(tmp_path, text).draw(0).record("M", "en").conditions) == {
        "L - a",
        "x",
        "a - x",
    }


def test_a_notebook_shows_the_statement_the_figure_and_the_questions(tmp_path):
    text = edited(BEAM, ("{fr: Poutre, en: Beam}", "{en: <b>Beam</b>}"))
    html = template_of(tmp_path, text).draw(0)._repr_html_()
    assert "&lt;b&gt;Beam" in html
    assert 'src="data:image/svg+xml;base64,' in html
    assert "<math" in html
    assert "reaction" in html


KINKED = """\
format: 1
id: kinked
parameters:
  L: {unit: m, value: 3}
  a: {unit: m, value: 1}
  b: {unit: m, value: 2}
  P: {unit: kN, value: 12}
  EI: {unit: kN*m^2, value: 1000}
structure:
  nodes: {A: [0, 0], C: [L, a - b], B: [2*L, 0]}
  members: {AC: {EI: EI}, CB: {EI: EI}}
  supports: {A: pin, B: pin}
  loads: [{node: C, Fy: -P}]
questions:
  - {id: v, find: "displacement(C, y)", answer: numeric}
"""


def test_values_that_straighten_a_frame_do_not_get_its_general_formula(tmp_path):
    """Kinked, it is a rigid triangle; straight, it is a simple beam of span 2L."""
    template = template_of(tmp_path, KINKED)
    sags = [template.draw(0, {"b": size}).answers["v"].value for size in (2, 1, 3)]
    assert sags == pytest.approx([0, -12 * 6**3 / (48 * 1000), 0])


def test_a_formula_is_refused_for_values_that_straighten_a_frame(tmp_path):
    template = template_of(tmp_path, edited(KINKED, ("numeric", "symbolic")))
    with pytest.raises(ExogenError, match=r"line 15: these values put members .* in line"):
        template.draw(0, {"b": 1})
    assert template.draw(0).answers["v"].expression == 0


def test_a_derived_name_that_may_be_negative_is_worked_out(tmp_path):
    text = edited(SIMPLE, ("L - a}", "L - a, F: q*L - P}"), ("Fy: -P", "Fy: F"))
    path = written(tmp_path, asking(text, 'id: R, find: "reaction(B, y)", answer: symbolic'))
    build(path, variants=1, seed=0, engine="none", output=tmp_path / "td")
    solution = (tmp_path / "td" / "tex" / "v001-solution.tex").read_text(encoding="utf-8")
    assert "-6" in solution, "F = -6 kN goes into the numerical application"


def test_a_value_may_be_set_as_a_sympy_fraction(tmp_path):
    assert template_of(tmp_path, BEAM).draw(0, {"L": Rational(7, 2)}).drawn["L"] == 3.5


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("  P: {", "  _p: {value: 1}\n  P: {"), "“_p” cannot be a name"),
        (('"displacement(C, y)"', '"under(P, answer(RB))"'), "cannot stand inside under"),
    ],
)
def test_what_could_not_be_marked_is_refused(tmp_path, change, said):
    with pytest.raises(ExogenError, match=said):
        template_of(tmp_path, edited(BEAM, change))


def storeys(bays, levels, answer):
    """A building frame with fixed feet, pushed sideways at its first floor."""
    grid = [(i, j) for i in range(bays + 1) for j in range(levels + 1)]
    links = [((i, j - 1), (i, j)) for i, j in grid if j]
    links += [((i - 1, j), (i, j)) for i, j in grid if i and j]
    nodes = ", ".join(f"N{i}{j}: [{i}*L, {j}*a]" for i, j in grid)
    members = ", ".join(f"N{i}{j}N{k}{m}: {{EI: E*I, EA: P*1000}}" for (i, j), (k, m) in links)
    feet = [f"N{i}0" for i in range(bays + 1)]
    base_shear = " + ".join(f"reaction({foot}, x)" for foot in feet)
    return SIMPLE[: SIMPLE.index("derived:")] + (
        f"structure:\n  nodes: {{{nodes}}}\n  members: {{{members}}}\n"
        f"  supports: {{{', '.join(f'{foot}: fixed' for foot in feet)}}}\n"
        "  loads: [{node: N01, Fx: P}]\nquestions:\n"
        f'  - {{id: H, find: "{base_shear}", answer: {answer}}}\n'
    )


def test_a_building_frame_is_solved_in_numbers_rather_than_for_minutes(tmp_path):
    exercise = template_of(tmp_path, storeys(3, 3, "numeric")).draw(0)
    assert exercise.answers["H"].value == pytest.approx(-12_000)
    with pytest.raises(ExogenError, match="too large to work out"):
        template_of(tmp_path, storeys(3, 3, "symbolic")).draw(0)


def test_an_earlier_reaction_that_a_roller_cannot_give_carries_nothing(tmp_path):
    finds = {"H": "reaction(B, x)", "R": "reaction(A, y)"}
    questions = (f'id: {id_}, find: "{find}", answer: numeric' for id_, find in finds.items())
    exercise = template_of(tmp_path, asking(SIMPLE, *questions)).draw(0)
    # P(L - a)/L - qa(L - a/2)/L
    assert exercise.grade("R", "6333", earlier={"H": "5"}).status == "correct"
