"""The text that is written from a structure, and the end of a worked solution."""

import pytest
from reference_cases import NAMES, reference_case

from exogen import load_template
from exogen.document.model import Bullets, Equation, Math, Paragraph
from exogen.exercises.pages import conventions
from exogen.exercises.statement import prompt, statement
from exogen.exercises.worked import worked_solution


def flat(prose):
    return "".join(f"${run.latex}$" if isinstance(run, Math) else run.text for run in prose)


def lines(blocks):
    kept = (block for block in blocks if isinstance(block, Paragraph | Equation))
    return [flat(block.prose) if isinstance(block, Paragraph) else block.latex for block in kept]


@pytest.mark.parametrize(
    ("case", "lang", "said"),
    [
        (
            "propped-cantilever",
            "fr",
            "La poutre ci-dessous est simplement appuyée en $A$ et encastrée en $B$.",
        ),
        ("propped-cantilever", "fr", "uniformément répartie $q$ sur toute sa longueur"),
        ("propped-cantilever", "en", "Deformations due to axial force and shear are neglected."),
        ("seven-bar-truss", "fr", "Le treillis ci-dessous est articulé en $A$"),
        ("hooked-frame", "en", "$2EI$ for $AB$ and $DE$ and $EI$ for $BC$ and $CD$"),
        ("gable-portal-ridge-hinge", "en", "It has a hinge at $C$."),
        ("gable-portal-ridge-hinge", "en", "(per unit length of member)"),
        ("cantilever-inclined-roller", "fr", r"sur un plan incliné d'un angle $\alpha$"),
        ("fixed-beam-partial-load", "en", "between the distances $a$ and $b$ from $A$"),
        ("triangular-load", "en", "varies linearly from $0$ to $q$"),
        ("support-settlement", "fr", "L'appui $B$ subit un tassement $d$."),
        ("spring-propped-cantilever", "en", "a vertical spring of stiffness $k$"),
        ("timber-rafter", "fr", r"$L = 2{,}5\,\mathrm{m}$"),
        ("timber-rafter", "en", r"with $I = \frac{bh^{3}}{12}$"),
    ],
)
def test_the_statement_describes_the_structure(case, lang, said):
    assert said in " ".join(lines(statement(reference_case(case).exercise, lang)))


def test_a_formula_of_the_data_is_never_shown_on_the_sheet():
    spring = reference_case("helical-spring").exercise
    assert flat(prompt(spring, "tau", "en")) == r"Find $\tau$."
    assert "pi" not in " ".join(lines(statement(spring, "en")))


def test_a_formula_of_results_defines_what_is_asked():
    asked = flat(prompt(reference_case("beam-three-energies").exercise, "ratio", "en"))
    assert r"\frac{U_{V}}{U_{M}}$, where" in asked


def test_the_conventions_follow_the_notation():
    assert r"T = -\mathrm{d}M" in flat(
        conventions([reference_case("cantilever-inclined-roller").exercise], "fr")
    )
    assert r"T = \mathrm{d}M" in flat(conventions([reference_case("l-frame").exercise], "fr"))


def test_a_solution_ends_with_its_formula_its_numbers_and_its_sign():
    """PL³/48EI, with 20 kN on 6 m of IPE 300, is 5.129 mm."""
    *_, boxed, applied, meaning = worked_solution(
        reference_case("simple-beam-point-load").exercise, ["vC"], "fr"
    )
    assert boxed == Equation(r"v_{C} = -\frac{PL^{3}}{48EI}", boxed=True)
    assert (
        r"\frac{20 \cdot 10^{3} \times 6^{3}}{48 \times 210 \cdot 10^{9} \times 8356 \cdot 10^{-8}}"
        in applied.latex
    )
    assert flat(meaning.prose) == r"Soit $v_{C} = -0{,}005129\,\mathrm{m}$ (vers le bas)."


@pytest.mark.parametrize("case", NAMES)
def test_every_reference_case_has_a_boxed_result_for_each_question(case):
    exercise = reference_case(case).exercise
    solution = worked_solution(exercise, exercise.answers, "en")
    assert sum(isinstance(block, Equation) and block.boxed for block in solution) == len(
        exercise.answers
    )


def test_an_authors_text_takes_values_with_their_unit_once(tmp_path):
    (tmp_path / "own.yaml").write_text(
        """\
format: 1
id: own
parameters: {L: {unit: m, value: 2.5}}
statement: |
  A bar of {{ L }}, or {{ L }} m, so $L = {{ L }}$.

  - one
  - two

  $$A = L^2$$
questions: [{id: A, find: L^2, answer: numeric}]
""",
        encoding="utf-8",
    )
    text, items, display, _ = statement(load_template(tmp_path / "own.yaml").draw(0), "fr")
    metres = r"2{,}5\,\mathrm{m}"
    assert flat(text.prose) == f"A bar of ${metres}$, or $2{{,}}5$ m, so $L = {{{metres}}}$."
    assert isinstance(items, Bullets) and list(map(flat, items.items)) == ["one", "two"]
    assert display == Equation("A = L^2")


def drawn(folder, body):
    parameters = (
        "{L: {unit: m, value: 2}, P: {unit: kN, value: 3}, K: {unit: kN.m^2, value: 900},"
        " R: {unit: kN, value: 90000}, s: {unit: MPa, value: 110}, t: {unit: MPa, value: 30}}"
    )
    text = f"format: 1\nid: own\nparameters: {parameters}\n{body}"
    (folder / "own.yaml").write_text(text, encoding="utf-8")
    return load_template(folder / "own.yaml").draw(0)


@pytest.mark.parametrize(
    ("stiffness", "load", "said"),
    [
        ("EI: K", "Fy: -P", "The beam below is fixed at $A$. It carries vertical forces $P$ at"),
        ("EA: R", "Fx: P", "The bar below is fixed at $A$. It carries horizontal forces $P$ at"),
        ("GJ: K", "Mx: P*L", "The shaft below is fixed at $A$. It carries couples $PL$ about $x$"),
    ],
)
def test_a_straight_member_is_named_by_its_loads(tmp_path, stiffness, load, said):
    exercise = drawn(
        tmp_path,
        f"""\
structure:
  nodes: {{A: [0, 0], B: [L, 0], C: [2*L, 0]}}
  members: {{AB: {{{stiffness}}}, BC: {{{stiffness}}}}}
  supports: {{A: fixed}}
  loads: [{{node: B, {load}}}, {{node: C, {load}}}]
questions:
  - {{id: U, find: "energy()", answer: numeric}}
  - {{id: V, find: "reaction(A, y)", answer: numeric}}
  - {{id: W, find: "2*answer(V)", answer: numeric}}
""",
    )
    text = lines(statement(exercise, "en"))[0]
    assert text.startswith(said) and "at $B$ and $C$" in text
    assert ("neglected" in text) == ("beam" in said)
    by_method = [not flat(prompt(exercise, id_, "en")).startswith("Find") for id_ in "UVW"]
    assert by_method == [False, True, False]


def test_an_authors_formula_is_printed_and_applied_as_it_was_typed(tmp_path):
    """A 3-4-5 triangle: the circle's radius is 50 MPa."""
    exercise = drawn(
        tmp_path,
        """\
questions:
  - id: r
    find: sqrt(((s - t)/2)^2 + t^2)
    answer: numeric
    unit: MPa
    text: Find it.
    solution: Why.
  - {id: a, find: "(s - t)/2 - answer(r)", answer: numeric, unit: MPa}
  - {id: A, find: "P/abs(answer(a))", answer: numeric, unit: mm^2}
""",
    )
    written = [
        line.replace(r"\mathrm", "") for line in lines(worked_solution(exercise, "raA", "en"))
    ]
    assert written[:4] == [
        r"Find it (in ${MPa}$).",
        "Why.",
        r"r = \sqrt{\left(\frac{s - t}{2}\right)^{2} + t^{2}}",
        r"\text{With the data:}\quad r = "
        r"\sqrt{\left(\frac{110 - 30}{2}\right)^{2} + 30^{2}} = 50\,{MPa}",
    ]
    assert written[6].endswith(r"a = \frac{110 - 30}{2} - 50 = -10\,{MPa}")
    assert r"\frac{3 \cdot 10^{3}}{\left|-10 \cdot 10^{6}\right|}" in written[-2]
    assert written[-1] == r"That is, $A = 300\,{mm}^{2}$."
