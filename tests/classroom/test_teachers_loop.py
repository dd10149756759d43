"""Review, overrides, void questions, a revised bank, and what moved."""

import pytest
from openpyxl import load_workbook
from small_class import HEADER, RIGHT, Desk, contents, small_key, table, write_csv

from exogen import ExogenError
from exogen.exercises.key import Key, KeyExercise, KeyPaper, KeyQuestion, Student
from exogen.grading.answer import Answer

UNREADABLE = table("3zL/8,22.5,-45,72", RIGHT[1])
REVIEW = "student,question,typed,reason,mark,comment\n"


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def fill_in(path, desk, **cells):
    rows = desk.rows(path.name)
    rows[-1].update(cells)
    write_csv(path, rows)
    return path.read_bytes()


def test_an_unreadable_answer_waits_for_the_teacher_and_then_takes_their_mark(desk):
    assert desk.grade(UNREADABLE) == [4, 6, None]
    assert (desk.result.to_review, desk.result.changed) == (1, None)
    assert desk.rows("marks.csv")[0]["1.RB"] == ""
    (row,) = desk.rows("review.csv")
    assert list(row) == REVIEW.strip().split(",")
    assert (row["student"], row["question"], row["typed"]) == ("001200", "1.RB", "3zL/8")
    assert row["reason"].startswith("unreadable")

    filled = fill_in(desk.result.review, desk, mark="1,5", comment="z pour q")
    assert desk.grade(UNREADABLE, overrides=desk.result.review) == [5.5, 6, None]
    assert (desk.result.to_review, desk.result.changed, desk.warnings) == (0, 1, "")
    assert desk.result.review.read_bytes() == filled
    assert [list(row.values()) for row in desk.rows("changes.csv")] == [
        ["001200", "Éloïse D'Arvelle", "1.RB", "", "1.5", "4", "5.5"]
    ]
    assert "z pour q" in (desk.out / "feedback" / "001200.html").read_text(encoding="utf-8")


def test_a_filled_in_review_that_was_not_given_is_kept_and_pointed_out(desk):
    desk.grade(UNREADABLE)
    filled = fill_in(desk.result.review, desk, mark="2")
    assert desk.grade(UNREADABLE) == [4, 6, None]
    assert (desk.out / "review.csv").read_bytes() == filled
    assert "NOT used" in desk.warnings


def test_new_answers_to_review_go_to_a_second_file_that_carries_the_first_marks(desk):
    desk.grade(UNREADABLE)
    first = desk.result.review
    filled = fill_in(first, desk, mark="2")
    late = f"{HEADER}\n001202,,3qL/8,12,-16,12 ou 15\n"
    assert desk.grade(UNREADABLE, late, overrides=first) == [6, 6, 4]
    assert desk.result.review.name == "review-2.csv"
    fill_in(desk.result.review, desk, mark="0.5")
    assert desk.grade(UNREADABLE, late, overrides=desk.result.review) == [6, 6, 4.5]
    assert (desk.result.review.name, desk.warnings) == ("review-2.csv", "")
    assert first.read_bytes() == filled


def test_a_review_file_that_cannot_be_read_is_left_alone(desk):
    desk.grade(UNREADABLE)
    (desk.out / "review.csv").write_text('my "own notes')
    desk.grade(UNREADABLE)
    assert (desk.out / "review.csv").read_text() == 'my "own notes'
    assert len(desk.rows("review-2.csv")) == 1


def test_a_review_saved_by_a_french_spreadsheet_reads_back(desk):
    saved = "student;question;typed;reason;mark;comment\r\n1200;1.RB;3zL/8;;0,25;déjà vu\r\n"
    assert desk.grade(UNREADABLE, overrides=desk.file("r.csv", saved.encode("cp1252")))[0] == 4.25


def test_the_teacher_may_overrule_any_mark_even_of_an_absent_student(desk):
    overrides = desk.file("r.csv", f"{REVIEW}001201,2.v,,,0,copied\n001202,1.RB,,,2,on paper\n")
    assert desk.grade(table(*RIGHT[:2]), overrides=overrides) == [6, 4, 2]


def test_a_mark_given_for_one_answer_does_not_pass_to_the_next(desk):
    overrides = desk.file("r.csv", f"{REVIEW}001200,1.RB,3zL/8,,0,\n")
    assert desk.grade(table(RIGHT[0]), overrides=overrides)[0] == 6
    assert "your mark is not used" in desk.warnings


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("001200,1.RB,,,3,", 'line 2: the mark "3" for 1.RB must be .* from 0 to 2'),
        ("001200,1.RB,,,-1,", "from 0 to 2"),
        ("001200,1.RB,,,nan,", "from 0 to 2"),
        ("001200,1.XX,,,1,", '"1.XX" is not a question'),
        ("999,1.RB,,,1,", '"999" is not a student'),
        ("001200,1.RB,,,1,\n1200,1.RB,,,2,", "line 3: line 2 already gives"),
    ],
)
def test_a_faulty_override_is_refused_and_changes_nothing(desk, rows, said):
    desk.grade(UNREADABLE)
    before = contents(desk.out)
    with pytest.raises(ExogenError, match=said):
        desk.grade(UNREADABLE, overrides=desk.file("r.csv", REVIEW + rows))
    assert contents(desk.out) == before


def test_an_open_question_waits_even_when_it_was_answered_on_paper(tmp_path):
    desk = Desk(tmp_path, small_key(essay=True))
    answers = table(f"{RIGHT[0]},Parce que.", f"{RIGHT[1]},", header=f"{HEADER},2.why")
    assert desk.grade(answers) == [6, 6, None]
    assert (desk.result.to_review, desk.result.out_of) == (2, 10)
    fill_in(desk.result.review, desk, mark="3")
    assert desk.grade(answers, overrides=desk.result.review) == [6, 9, None]


def test_a_void_question_leaves_the_total_and_the_maximum(desk):
    assert desk.grade(UNREADABLE, void="1.RB", out_of=20) == [4, 4, None]
    assert desk.result.to_review == 0
    row = desk.rows("marks.csv")[0]
    assert (row["out_of"], row["scaled"], row["1.RB"]) == ("4", "20", "")
    assert desk.grade(UNREADABLE, void=["1", "2.V"], out_of=20) == [0, 0, None]
    with pytest.raises(ExogenError, match=r'"2\.w" is not a question here; use one of: 1\.RB'):
        desk.grade(UNREADABLE, void=["2.w"])


def test_the_scale_and_the_credit_of_the_key_apply(tmp_path):
    desk = Desk(tmp_path, small_key(out_of=20, credit={"sign": 0.5}))
    assert desk.grade(table("3qL/8,22.5,45,")) == [3.5, None, None]
    assert [row["scaled"] for row in desk.rows("marks.csv")] == ["11.67", "", ""]


def test_changes_list_what_moved_and_nothing_else(desk):
    desk.grade(table(*RIGHT))
    desk.grade(table(*RIGHT))
    assert desk.rows("changes.csv") == []
    desk.grade(table(RIGHT[0], "3qL/8,30,-7,100"))
    moved = [(row["student"], row["question"], row["after"]) for row in desk.rows("changes.csv")]
    assert moved[:2] == [("001201", "1.MA", "0"), ("001202", "1.RB", "")]
    assert sorted(contents(desk.out / "feedback")) == ["001200.html", "001201.html"]


def test_the_workbook_holds_the_same_marks_as_numbers(desk):
    desk.grade(UNREADABLE)
    sheet = load_workbook(desk.out / "marks.xlsx").active
    rows = list(sheet.values)
    assert list(rows[0]) == list(desk.rows("marks.csv")[0])
    assert rows[1] == ("001200", "Éloïse D'Arvelle", 4, 6, None, 1, 1, 2)
    assert rows[3][2:5] == (None, 6, None)
    assert sheet["E2"].fill.fgColor.rgb != sheet["E4"].fill.fgColor.rgb


def test_files_of_the_teacher_are_not_replaced_by_the_marks(desk):
    desk.out.mkdir()
    with pytest.raises(ExogenError, match="marking would replace this file"):
        desk.grade(desk.file("out/marks.csv", table(*RIGHT)))
    with pytest.raises(ExogenError, match="exogen did not write this file"):
        desk.grade(table(*RIGHT))
    assert contents(desk.out) == {"marks.csv": table(*RIGHT).encode()}


TEMPLATE = """
format: 1
id: {id}
title: Beam
parameters: {{q: {{unit: kN/m, value: 1}}, L: {{unit: m, value: 1}}}}
questions:
{questions}
"""


def test_an_absolute_tolerance_is_not_applied_to_a_coefficient(tmp_path):
    """An export asked for the 0.375 of 3qL/8, which 0.6 kN says nothing about."""
    coefficient = KeyQuestion(Answer("RB", "numeric", "3/8", 0.375), 1.0)
    exercise = KeyExercise(1, "propped", "", "1A", "", (coefficient,))
    papers = (KeyPaper(Student("a"), "A", (exercise,)),)
    desk = Desk(tmp_path, Key("td", "TD", "en", 1, ("1.RB",), papers))
    question = "\n  - {id: RB, find: 3*q*L/8, answer: symbolic, unit: kN, tolerance: 0.6 kN}"
    bank = desk.file("propped.yaml", TEMPLATE.format(id="propped", questions=question))
    assert desk.grade("student,1.RB\na,0.5\n", bank=bank) == [0]
    assert desk.grade("student,1.RB\na,0.376\n", bank=bank) == [1]


def test_a_revised_bank_gives_points_tolerances_credit_and_scale_but_no_new_draw(desk):
    questions = """
  - {id: RB, find: 3*q*L/8, answer: symbolic, points: 5}
  - {id: RBn, find: 3*q*L/8, answer: numeric, unit: N, tolerance: 600 N}
  - {id: MA, find: -q*L^2/8, answer: numeric, unit: kN.m}"""
    desk.file("propped.yaml", TEMPLATE.format(id="propped", questions=questions))
    rules = "exercises: [propped.yaml]\ncredit: {sign: 0.25}\nout_of: 14\n"
    bank = desk.file("bank.yaml", f"format: 1\nid: td\n{rules}")
    answers = table("3qL/8,23,45,72", "3qL/8,31,-50,100")
    with pytest.raises(ExogenError, match=r"the sheets ask 2\.v .* --void 2\.v"):
        desk.grade(answers, bank=bank)
    assert desk.grade(answers, bank=bank, void="2") == [6.25, 6, None]
    assert desk.rows("marks.csv")[0]["scaled"] == "12.5"
