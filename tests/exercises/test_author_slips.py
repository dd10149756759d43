"""What authors get wrong: each slip gives one message, at its line, in both languages."""

import pytest
from template_files import BEAM, edited, template_of

from exogen import ExogenError

RB = '{id: RB, find: "reaction(B, y)", answer: symbolic, points: 2}'

# What is typed in place of what, the line at fault, and words that the message must hold.
SLIPS = [
    # YAML
    ('"reaction(B, y)"', "reaction(B, y)", 22, 'between quotes: "reaction(B, y)"'),
    ('["P < 10*q*L"]', "[0 < reaction(B, y) < P]", 10, '"0 < reaction(B, y) < P"'),
    ("step: 0.5", "step: 0,5", 5, "decimal point, 0.5"),
    ("[5, 8, 10, 12]", "[5, 7,5, 10]", 6, "decimal point, 7.5"),
    ("C: [L/2, 0]", "C: [0,5*L, 0]", 12, "decimal point, 0.5*L"),
    ("P: {unit: kN, value: 10}", "P:\n    unit: kN\n    value: 10,5", 9, "decimal point, 10.5"),
    ("    CB: {EI", "\tCB: {EI", 15, "tab"),
    ("CB: {EI: E*I}", "CB: {EI: E*I}\n    AC: {EI: E*I}", 16, "already on line 14"),
    ('"reaction(B, y)"', "“reaction(B, y)”", 22, "curly quotes"),
    ("{unit: kN, value: 10}", "{unit:kN, value: 10}", 7, "a colon, then a space"),
    ("{fr: Poutre, en: Beam}", "Exercice 1 : poutre", 3, "second colon"),
    ("{fr: Poutre,", "{fr: Poutre, encastrée,", 3, "“encastrée” stands alone"),
    ("AC: {EI: E*I}", "AC: {EI: E*I", 14, "not closed"),
    ("  supports:", "   supports:", 16, "indentation"),
    ("points: 2", 'symbol: "\\theta_B"', 22, "backslash of \\theta"),
    ("points: 2", 'symbol: "\\sigma"', 22, "backslash of \\sigma"),
    ("id: beam", "id: beam\nstatement: {{ L }} m", 3, "between quotes"),
    ("id: beam", "id: !!python/name:os.getcwd ''", 2, "is not allowed"),
    ("format: 1", "```yaml\nformat: 1", 1, "backquotes"),
    # Keys and values
    ("format: 1", "format: 2", 1, "format 2"),
    ("format: 1\n", "", 1, "“format” is missing"),
    ("questions:", "question:", 21, "Did you mean “questions”?"),
    ("choices: [5,", "choises: [5,", 6, "Did you mean “choices”?"),
    ("from: 3", "min: 3", 5, "Did you mean “from”?"),
    ("Fy: -P", "fy: -P", 20, "Did you mean “Fy”?"),
    ("B: roller", "B: roler", 16, "Did you mean “roller”?"),
    ("answer: symbolic", "answer: symbolique", 22, "Did you mean “symbolic”?"),
    ("points: 2", "method: castiglano", 22, "Did you mean “castigliano”?"),
    ("answer: symbolic, ", "", 22, "“answer” is missing or empty. Choose from: symbolic"),
    ("value: 10", "value: 10 kN", 7, "no unit, not “10 kN”"),
    ("value: 10", "value: -10", 7, "must be positive"),
    ("P: {unit: kN, value: 10}", "P: 10", 7, "P: {unit: m, value: 4}"),
    (", value: 10}", "}", 7, "“P” has no value"),
    ("value: 10", "value: 10, choices: [1, 2]", 7, "only one of"),
    ("from: 3, to: 8", "from: 8, to: 3", 5, "runs backward"),
    ("to: 8, step: 0.5", "to: 8.5", 5, "needs `from`, `to` and `step`"),
    ("unit: GPa", "unit: Gpa", 8, "Did you mean “GPa”?"),
    ("value: 10", "value: 10, aliases: [q]", 7, "alias “q”"),
    ("  P:", "  pi: {value: 3}\n  P:", 7, "is the number π"),
    ("id: vC", "id: RB", 23, "already used on line 22"),
    ("id: vC", "id: v.C", 23, "“v.C” must be one short word"),
    ("en: Beam", "de: Balken", 3, "“de” is not one of the languages"),
    ("id: beam", "id: beam\nstatement: Span {{ l }}.", 3, "Did you mean “L”?"),
    ("points: 2", "solution: 'Span {{ l }}'", 22, "Did you mean “L”?"),
    ("id: beam", "id: beam\nstatement: Angle $\\alfa$.", 3, "alfa"),
    ("id: beam", "id: beam\nfigure: {image: beam.png}", 3, "“beam.png” was not found"),
    ("id: beam", "id: beam\nfigure: [{circle: [0, 0]}]", 3, "“radius” is missing"),
    ("id: beam", "id: beam\nderived: {a: 2*b, b: a/2}", 3, "in a circle: a, b"),
    ("id: beam", "id: beam\ntogether: [{J: 1}]", 3, "“J”, which is not declared"),
    ("id: beam", "id: beam\nnotation: {shear_sign: minus}", 3, "dM/dx, -dM/dx"),
    # Names
    ("AC: {EI: E*I}", "AC: {EI: EI}", 14, "Did you mean “E*I”?"),
    ("C: [L/2, 0]", "C: [l/2, 0]", 12, "Did you mean “L”?"),
    ("Fy: -P", "Fy: -2P", 20, "2*L"),
    ("node: C", "node: D", 20, "no node “D”. Choose from: A, C, B"),
    ("member: CB", "member: BC", 19, "Did you mean “CB”?"),
    ("reaction(B, y)", "reacton(B, y)", 22, "Did you mean “reaction”?"),
    ("reaction(B, y)", "reaction(B, v)", 22, "“v” has no meaning"),
    ("reaction(B, y)", "reaction(C, y)", 22, "node C has no support"),
    ("reaction(B, y)", "reaction(A)", 22, "reaction(A, x) or reaction(A, y)"),
    ("displacement(C, y)", "displacement(C)", 23, "displacement(C, y)"),
    ("reaction(B, y)", "under(F, reaction(B, y))", 22, "no load has `name: F`"),
    ("reaction(B, y)", "answer(vC)", 22, "no earlier question “vC”"),
    ("reaction(B, y)", "RB = reaction(B, y)", 22, "is a comparison"),
    ("reaction(B, y)", "__import__('os')", 22, "is not expected"),
    ("displacement(C, y)", "deflection(AC, x)", 23, "is a function of x"),
    (RB, "{id: why, answer: open}", 22, "needs its `text`"),
    ('"P < 10*q*L"', '"q*L"', 10, "is not a condition"),
    ("reaction(B, y)", "moment(AC, C)", 22, "“C” is a node. Give the distance"),
    ("reaction(B, y)", "deflection(C)", 22, "displacement(C, y)"),
    ("reaction(B, y)", "N(AC)", 22, "Did you mean “normal”?"),
    ("displacement(C, y)", "RB/q", 23, "Its result is answer(RB)"),
    ("A: fixed", "A: encastrement", 16, "Did you mean “fixed”?"),
    ("B: roller", "B: appui simple", 16, "Did you mean “roller”?"),
    ("points: 2", "method: ritter", 22, "Did you mean “equilibrium”?"),
    ("reaction(B, y)", "moment(C)", 22, "moment(CB, 0) at C"),
    ("points: 2", "unit: [kN, N]", 22, "takes a single value, not the list"),
    # The structure
    ("members:\n    AC: {EI: E*I}\n    CB: {EI: E*I}", "members: [AC, CB]", 13, "{AB: {}}"),
    ("C: [L/2, 0]", "C: [L/2]", 12, "two coordinates"),
    ("B: roller", "B: spring", 16, "has no stiffness"),
    ("{node: C, Fy: -P}", "{member: AC, Fy: -P}", 20, "needs `at`"),
    ("{node: C, Fy: -P}", "{node: C, qy: -q}", 20, "goes with a `member`"),
    ("{node: C, Fy: -P}", "{Fy: -P}", 20, "either `node` or `member`"),
    ("AC: {EI: E*I}", "AC: {EI: E*I, pinned: [B]}", 14, "“B” is not an end of AC"),
    ("AC: {EI: E*I}", "AC: {EI: 0}", 14, "must be positive"),
    ("B: roller", "B: {type: roller, settlement: {x: L/100}}", 16, "does not hold “x”"),
    # Dimensions
    ("{member: AC, qy: -q}", "{member: AC, qy: -P}", 18, "(N/m), but “-P” is a force"),
    ("Fy: -P", "Mz: -P", 20, "“Mz” needs a moment"),
    ("Fy: -P", "Fy: -10", 20, "-10 is a bare number"),
    ("B: [L, 0]", "B: [4, 0]", 12, "4 is a bare number"),
    ("B: [L, 0]", "B: [L + 1, 0]", 12, "L + 1"),
    ("AC: {EI: E*I}", "AC: {EI: E}", 14, "“E” is a stress"),
    ("B: roller", "B: {type: spring, ky: P}", 16, "“ky” needs a force per unit length"),
    ("B: roller", "B: {type: roller, angle: 30}", 16, "Write “30 deg”"),
    ("Fy: -P", "Fy: -P*sin(45)", 20, "Write “45 deg”"),
    ("unit: mm", "unit: kN", 23, "is a length (m), but the unit “kN” measures a force"),
    ("unit: mm", "unit: mm, tolerance: 0.1 kN", 23, "does not fit the answer"),
    ("unit: mm", "unit: mm, tolerance: 0.02", 23, "“2%” or “0.02 mm”"),
    ("reaction(B, y)", "moment(AC, 1)", 22, "1 is a bare number"),
    ("reaction(B, y)", "reaction(B, y) + q", 22, "reaction(B, y) + q"),
    ('"P < 10*q*L"', '"P < L"', 10, "compares a force (N) with a length (m)"),
    # Found when a variant is drawn
    ("A: fixed", "A: roller", 16, "mechanism"),
    ("{node: C, Fy: -P}", "{member: AC, at: L, Fy: -P}", 20, "outside member AC"),
    ("AC: {EI: E*I}", "AC: {EI: E*(I - L^4)}", 16, "is not positive"),
    ("reaction(B, y)", "energy()/energy(shear)", 22, "divides by a result that is zero"),
    ("C: [L/2, 0]", "C: [L, 0]", 15, "CB has no length"),
    ("reaction(B, y)", "moment(AC)", 22, "varies along AC"),
    ('"P < 10*q*L"', '"L > 100 m"', 10, "no draw in 2000 met “L > 100 m”"),
    ("points: 2", "method: joints", 22, "“joints” does not fit the question “RB”"),
]  # fmt: skip


def refusal(folder, text):
    with pytest.raises(ExogenError) as raised:
        template_of(folder, text).draw(seed=0)
    return raised.value


@pytest.mark.parametrize(("old", "new", "line", "words"), SLIPS, ids=[slip[1] for slip in SLIPS])
def test_a_slip_gets_one_message_at_its_line(tmp_path, old, new, line, words):
    error = refusal(tmp_path, edited(BEAM, (old, new)))
    assert str(error).startswith(f"{tmp_path / 'beam.yaml'}, line {line}: ")
    assert words in str(error)
    assert len(error.messages) == 1
    assert f"beam.yaml, ligne {line} : " in error.text("fr")


def test_all_of_a_files_faults_come_at_once_in_order(tmp_path):
    text = edited(
        BEAM,
        ("title:", "titel:"),
        ("step: 0.5", "step: 0,5"),
        ("unit: GPa", "unit: Gpa"),
        ("B: roller", "B: roler"),
        ("member: CB", "member: BC"),
        ("Fy: -P", "Fy: -q"),
        ('"reaction(B, y)"', "reaction(B, y)"),
        ("unit: mm", "unit: kN"),
    )
    lines = [fault.line for fault in refusal(tmp_path, text).messages]
    assert lines == [3, 5, 8, 16, 19, 20, 22, 23]


def test_a_question_is_checked_against_every_shape(tmp_path):
    shapes = "  one_of:\n    - {}\n    - supports: {B: null}\n    - hinges: [C]\nquestions:"
    error = refusal(tmp_path, edited(BEAM, ("questions:", shapes)))
    assert str(error).endswith(
        "line 26: node B has no support, so it has no reaction. (`one_of`, alternative 2)"
    )


def test_a_fault_that_all_shapes_share_is_given_once(tmp_path):
    shapes = "  one_of: [{}, {hinges: [C]}]\nquestions:"
    error = refusal(tmp_path, edited(BEAM, ("questions:", shapes), ("Fy: -P", "Fy: -q")))
    assert [fault.key for fault in error.messages] == ["template.dimension"]


def test_a_load_on_a_node_that_no_member_reaches(tmp_path):
    text = edited(BEAM, ("B: [L, 0]", "B: [L, 0], D: [L/4, 0]"), ("node: C", "node: D"))
    assert "split that member in two" in str(refusal(tmp_path, text))


def test_an_angle_whose_unit_was_forgotten(tmp_path):
    text = edited(BEAM, ("  P:", "  alpha: {value: 30}\n  P:"), ("-P", "-P*cos(alpha)"))
    assert "Give it `unit: deg`" in str(refusal(tmp_path, text))


def test_a_method_that_does_not_fit_is_refused_with_those_that_do(tmp_path):
    frame = edited(BEAM, ("B: [L, 0]", "B: [L, L]"), ("points: 2", "method: three-moments"))
    said = str(refusal(tmp_path, frame))
    fitting = said.partition("Those that do:")[2]
    assert "line 22" in said
    assert "menabrea" in fitting
    assert "three-moments" not in fitting
