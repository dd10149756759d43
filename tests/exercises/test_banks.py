"""Banks: which exercises a student gets, their points, and the teacher's look."""

import pytest
from template_files import BEAM, asking, edited, written

from exogen import ExogenError, load_bank
from exogen.exercises.key import Student

OTHER = asking(
    edited(BEAM, ("id: beam", "id: other")), 'id: T, find: "shear(CB, L/2)", answer: symbolic'
)


@pytest.fixture
def bank_of(tmp_path):
    (tmp_path / "own").mkdir()
    written(tmp_path, BEAM, "own/beam.yaml")
    written(tmp_path, OTHER, "own/other.yaml")

    def bank(exercises, more=""):
        text = f"format: 1\nid: series\nexercises: [{exercises}]\n{more}"
        return load_bank(written(tmp_path, text, "bank.yaml"))

    return bank


def data(paper, index=0):
    return paper.exercises[index].exercise.drawn


def test_a_template_is_a_bank_of_one(tmp_path):
    bank = load_bank(written(tmp_path, BEAM))
    assert (bank.id, bank.columns) == ("beam", ("1.RB", "1.vC"))
    assert bank.paper(1, "ada").exercises[0].points == {"RB": 2, "vC": 1}


def test_an_exercise_depends_on_the_seed_the_student_and_itself_alone(bank_of):
    alone, after = bank_of("own/beam.yaml"), bank_of("truss, own/beam.yaml")
    students = [str(number) for number in range(8)]
    drawn = [data(alone.paper(5, student)) for student in students]
    assert drawn == [data(after.paper(5, student), 1) for student in reversed(students)][::-1]
    assert drawn != [data(alone.paper(6, student)) for student in students]
    assert len({tuple(values.values()) for values in drawn}) > 5


def test_the_same_template_twice_draws_differently(bank_of):
    bank = bank_of("own/beam.yaml, own/beam.yaml")
    papers = [bank.paper(1, str(number)) for number in range(10)]
    assert sum(data(paper, 0) != data(paper, 1) for paper in papers) >= 8
    assert all(paper.exercises[0].code != paper.exercises[1].code for paper in papers)


def test_questions_are_chosen_and_points_shared_in_proportion(bank_of):
    bank = bank_of(
        "{template: own/beam.yaml, questions: [vC]}, {template: own/beam.yaml, points: 5}"
    )
    assert bank.columns == ("1.vC", "2.RB", "2.vC")
    first, second = bank.paper(1, "ada").exercises
    assert (list(first.exercise.answers), first.points) == (["vC"], {"vC": 1})
    assert second.points == {"RB": 3.33, "vC": 1.67}


def test_a_kept_question_may_use_the_answer_of_one_that_is_left_out(bank_of, tmp_path):
    text = BEAM + "  - {id: M, find: answer(RB)*L, answer: symbolic}\n"
    written(tmp_path, text, "own/beam.yaml")
    paper = bank_of("{template: own/beam.yaml, questions: [M]}").paper(1, "ada")
    exercise = paper.exercises[0].exercise
    assert exercise.grade("M", "3qL^2/8 + 5PL/16").status == "correct"
    assert exercise.record("M", "fr").sequels == ()


@pytest.mark.parametrize(("points", "total"), [("", 3), (", points: 8", 8)])
def test_alternatives_carry_equal_points_and_share_the_table(bank_of, points, total):
    bank = bank_of(f"{{one_of: [own/beam.yaml, own/other.yaml]{points}}}")
    assert bank.columns == ("1.RB", "1.vC", "1.T")
    placed = [bank.paper(1, str(number)).exercises[0] for number in range(12)]
    assert {it.exercise.template.id for it in placed} == {"beam", "other"}
    assert {sum(it.points.values()) for it in placed} == {total}


def test_a_banks_notation_prevails(bank_of):
    def shear(more):
        return bank_of("own/other.yaml", more).paper(1, "ada").exercises[0].exercise.answers["T"]

    assert shear("notation: {shear_sign: -dM/dx}").value == -shear("").value > 0
    assert shear("notation: {shear: Q}").symbol("fr").startswith("Q")


def test_the_fingerprint_follows_what_is_printed(bank_of, tmp_path):
    def fingerprint(*changes):
        written(tmp_path, edited(BEAM, *changes), "own/beam.yaml")
        return bank_of("own/beam.yaml").paper(1, "ada").key(Student("ada")).exercises[0].fingerprint

    same = [("id: beam", "id: beam  # a comment"), ("unit: mm", "unit: mm, tolerance: 2%")]
    other = [("value: 10", "value: 11"), ("A: fixed", "A: pin"), ("unit: mm", "unit: cm")]
    assert {fingerprint(change) for change in same} == {fingerprint()}
    assert len({fingerprint(), *map(fingerprint, other)}) == 4


def test_the_look_the_credit_and_the_scale_are_read(bank_of, tmp_path):
    (tmp_path / "logo.png").write_bytes(b"\x89PNG")
    (tmp_path / "own.tex").write_text("\\usepackage{lmodern}", encoding="utf-8")
    bank = bank_of(
        "own/beam.yaml",
        "lang: en\nheader: [School, {fr: Cours, en: Course}]\ncredit: {sign: 0.5}\nout_of: 20\n"
        "logo: logo.png\ndate: 2027-01-05\ninstructions: {fr: Seul, en: Alone}\npaper: letter\n"
        "answer_boxes: false\npreamble: own.tex\n",
    )
    look = bank.look("en")
    assert (look.date, look.instructions, look.paper) == ("2027-01-05", "Alone", "letter")
    assert (look.logo.name, look.preamble) == ("logo.png", "\\usepackage{lmodern}")
    assert [line.text("fr") for line in bank.header] == ["School", "Cours"]
    assert (bank.lang, bank.credit, bank.out_of, bank.answer_boxes) == (
        "en",
        {"sign": 0.5},
        20,
        False,
    )
    assert {path.name for path in bank.files} == {"bank.yaml", "logo.png", "own.tex", "beam.yaml"}


@pytest.mark.parametrize(
    ("exercises", "more", "line", "words"),
    [
        ("cantilver", "", 3, "Did you mean “cantilever”?"),
        ("serie-1", "", 3, "“serie-1”"),
        ("bank.yaml", "", 3, "is a bank"),
        ("{template: own/beam.yaml, questions: [vc]}", "", 3, "Did you mean “vC”?"),
        ("{template: own/beam.yaml, questions: [vC, vC]}", "", 3, "listed twice"),
        ("{template: truss, one_of: [truss]}", "", 3, "only one of them"),
        ("{template: truss, point: 2}", "", 3, "Did you mean “points”?"),
        ("{template: truss, points: -2}", "", 3, "cannot be negative"),
        ("{template: [truss]}", "", 3, "single value"),
        ("{one_of: [{template: truss, points: 2}, {template: truss, points: 3}]}", "", 3, "equal"),
        ("", "", 3, "too few items"),
        ("truss", "lang: de", 4, "is not available"),
        ("truss", "credit: {signe: 0.5}", 4, "Did you mean “sign”?"),
        ("truss", "credit: {sign: 50}", 4, "from 0 to 1"),
        ("truss", "credit: {other-variant: 1}", 4, "never earns credit"),
        ("truss", "logo: logo.png", 4, "was not found"),
        ("truss", "logo: bank.yaml", 4, "ends in .png"),
        ("truss", "paper: A4", 4, "Did you mean “a4”?"),
    ],
)
def test_a_slip_in_a_bank_gets_one_message_at_its_line(bank_of, exercises, more, line, words):
    with pytest.raises(ExogenError) as raised:
        bank_of(exercises, more)
    (fault,) = raised.value.messages
    assert fault.line == line
    assert words in fault.text("en")


def test_the_faults_of_a_bank_and_of_its_templates_come_together(bank_of, tmp_path):
    written(tmp_path, edited(BEAM, ("B: roller", "B: roler")), "own/beam.yaml")
    with pytest.raises(ExogenError) as raised:
        bank_of("own/beam.yaml, own/beam.yaml, nothing")
    places = [(fault.file[-9:], fault.line) for fault in raised.value.messages]
    assert places == [("bank.yaml", 3), ("beam.yaml", 16)]
