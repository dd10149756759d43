import random
from dataclasses import replace

from small_class import Desk, contents, small_key

from exogen.classroom.marks import QuestionMark
from exogen.classroom.results.review import reason
from exogen.exercises.key import KeyQuestion, Student
from exogen.grading.answer import Verdict


def drawn_class(tmp_path, size):
    draw = random.Random(4)
    data = [(draw.randint(5, 40), draw.randint(3, 12), draw.randint(5, 60)) for _ in range(size)]
    students = [Student(f"s{rank:03}", f"Name{rank:03}") for rank in range(size)]
    keys = [[3 * q * L / 8, -q * L**2 / 8, P * L**3 / 15] for q, L, P in data]
    return Desk(tmp_path, small_key(students, data)), keys


def flags(desk, answers):
    rows = (f"s{rank:03}," + ",".join(f"{x:.4g}" for x in row) for rank, row in enumerate(answers))
    desk.grade("\n".join(["student,1.RBn,1.MA,2.v", *rows]))
    return [(row["student"], row["reason"]) for row in desk.rows("review.csv")]


def test_a_copied_key_is_shown_to_the_teacher_alone(tmp_path):
    desk, keys = drawn_class(tmp_path, 30)
    note = "other-variant: this wrong answer is the key of s017"
    assert flags(desk, [keys[17], *keys[1:]]) == [("s000", note)] * 3
    assert (desk.result.totals["s000"], desk.result.to_review) == (0, 0)
    page = contents(desk.out)["feedback/s000.html"].decode()
    assert not [word for word in ("s017", "Name017", "other-variant", "autre var") if word in page]
    assert 'id="other-variant"' in (desk.out / "report.html").read_text(encoding="utf-8")


def test_an_unreadable_formula_that_is_anothers_key_says_both():
    mark = QuestionMark("1.RB", None, KeyQuestion(None, 2), "5P/16", Verdict("unreadable", 0))
    said = reason(replace(mark, lookalike=Student("s017")), "en")
    assert said.startswith("unreadable") and said.endswith("is the key of s017")


def test_one_coincidence_is_not_a_flag(tmp_path):
    desk, keys = drawn_class(tmp_path, 30)
    assert flags(desk, [[keys[17][0], *keys[0][1:]], *keys[1:]]) == []


def test_a_large_class_of_honest_errors_raises_no_flag(tmp_path):
    desk, keys = drawn_class(tmp_path, 200)
    draw = random.Random(5)
    assert flags(desk, [[x * draw.uniform(0.3, 3) for x in row] for row in keys]) == []
