"""Which row is whose, which column is which question, and which submission counts."""

from datetime import datetime
from pathlib import Path

import pytest
from openpyxl import Workbook
from small_class import DATA, HEADER, RIGHT, STUDENTS, Desk, contents, small_key, table

from exogen import ExogenError
from exogen.classroom.answer_tables import blank_table, is_filled_in, key_table
from exogen.classroom.intake.timestamps import read_times, time_order
from exogen.exercises.key import Student

SAMPLES = Path(__file__).parents[1] / "data" / "lms-samples" / "teacher-files"
VARIANTS = [Student(f"v00{rank}") for rank in (1, 2, 3)]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def test_the_key_table_earns_full_marks_and_the_blank_one_zero(desk):
    assert desk.grade(key_table(small_key())) == [6, 6, 6]
    assert desk.grade(blank_table(small_key())) == [0, 0, 0]
    assert not desk.warnings


def test_only_an_untouched_answer_table_may_be_replaced(desk):
    assert not is_filled_in(desk.folder / "none.csv")
    assert not is_filled_in(desk.file("a.csv", blank_table(small_key())))
    assert is_filled_in(desk.file("a.csv", table(",,,", ",,-50,")))
    assert is_filled_in(desk.file("a.csv", 'student,name\n1,"Ana'))


def test_absent_is_not_zero(desk):
    assert desk.grade(table(RIGHT[0], ",,,")) == [6, 0, None]
    assert (desk.out / "marks.csv").read_bytes().decode().splitlines() == [
        "\ufeffstudent,name,total,out_of,1.RB,1.RBn,1.MA,2.v",
        "001200,Éloïse D'Arvelle,6,6,2,1,1,2",
        "001201,Tom Quillby,0,6,0,0,0,0",
        "001202,Noé Brévanne-Luc,,6,,,,",
    ]


@pytest.mark.parametrize(
    "who",
    [
        ("student", "1201"),
        ("Matricule", "1201.0"),
        ("student", "Student1@Example.org"),
        ("Adresse e-mail", " STUDENT1@example.org"),
        ("Variante", "k1-xz"),
        ("Votre nom", "QUILLBY tom"),
        ("Nom,Prénom", "Quillby,Tom"),
    ],
)
def test_a_student_is_found_by_id_email_code_or_unique_name(desk, who):
    assert desk.grade(f"2.v,{who[0]}\n100,{who[1]}\n") == [None, 2, None]


@pytest.mark.parametrize("name", ["DARVELLE Eloise", "Eloïse d Arvelle", "Éloïse D’Arvelle"])
def test_a_name_is_found_with_or_without_its_apostrophe(desk, name):
    assert desk.grade(f"name,2.v\n{name},72\n") == [2, None, None]


@pytest.mark.parametrize(
    ("rows", "said", "row"),
    [
        ("student,2.v\n999,100", '"999" is not a student', "999"),
        ("student,name,2.v\n999,Tom Quillby,100", "though 001201 is named", "999"),
        ("email,name,2.v\nt@home.example,Tom Quillby,100", "though 001201", "t@home.example"),
        ("student,name,2.v\n001200,Tom Quillby,100", "names two students", "answers1.csv:2"),
        ("student,variant,2.v\n001201,K0XZ,100", "names two students", "answers1.csv:2"),
        ("student,2.v\n,100", "names no student", "answers1.csv:2"),
    ],
)
def test_a_doubtful_row_stops_the_marking_and_the_options_that_it_gives_work(desk, rows, said, row):
    desk.grade(table(*RIGHT))
    before = contents(desk.out)
    with pytest.raises(ExogenError, match=f"answers1.csv, line 2: .*{said}") as refusal:
        desk.grade(rows)
    assert f'--student "{row}=ID"' in str(refusal.value)
    assert f'--ignore-row "{row}"' in refusal.value.text("fr")
    assert contents(desk.out) == before
    assert desk.grade(rows, students={row: "001201"}) == [None, 2, None]
    assert desk.grade(rows, ignore_rows=[row]) == [None, None, None]


def test_namesakes_are_not_told_apart_by_name(tmp_path):
    desk = Desk(tmp_path, small_key([Student("a", "Ana Li"), Student("b", "Li Ana")]))
    with pytest.raises(ExogenError, match="may be any of a, b"):
        desk.grade("name,2.v\nAna Li,72\n")
    assert desk.grade("student,name,2.v\nb,Ana Li,100\n") == [None, 2]


def test_ids_that_differ_by_their_zeros_stay_apart(tmp_path):
    desk = Desk(tmp_path, small_key([Student("07"), Student("007")]))
    assert desk.grade("student,2.v\n007,100\n") == [None, 2]
    with pytest.raises(ExogenError, match="may be any of 07, 007"):
        desk.grade("student,2.v\n7,100\n")


def test_a_header_matches_by_the_code_that_it_starts_with(desk):
    header = 'Student,"2.V flèche\n(mm)",1.RBn (kN),1. rb : réaction,1.RB [Score],Points - 1.RB'
    assert desk.grade(f"{header}\n001200,72,22.5,3qL/8,1,0\n") == [5, None, None]
    assert "count as blank: 1.MA" in desk.warnings


def test_an_unknown_column_is_mapped_or_left_out_on_request(desk):
    rows = "student,a) Moment (kN·m),1.RB2\n001200,-45,x\n"
    with pytest.raises(ExogenError) as refusal:
        desk.grade(rows)
    assert '--column "a) Moment (kN·m)=QUESTION"' in str(refusal.value)
    assert '--ignore-column "1.RB2"' in str(refusal.value)
    assert desk.grade(rows, columns={"a) Moment": "1.MA"}, ignore_columns="#3") == [1, None, None]


@pytest.mark.parametrize(
    ("rows", "options", "said"),
    [
        ("student,2.v,2.v bis\n001200,1,2", {}, "two columns hold 2.v"),
        ("who,2.v\n001200,1", {}, "no column names the students"),
        ("student,name\n001200,", {}, "no column holds answers"),
        ("001200,72", {}, "no header was recognised"),
        ("student,1.RBn,1.MA\n001200,22,5,\n001201,30,-50", {}, "line 2: this row has 4 cells"),
        ("student,x\n001200,1", {"columns": {"x": "3.v"}}, '"3.v" is not a question'),
        ("student,2.v\n9,1", {"students": {"9": "8"}}, 'gives this row to "8"'),
        ("student,2.v\n" + "".join(f"x{n},1\n" for n in range(25)), {}, "and 15 more"),
    ],
)
def test_a_table_that_cannot_be_trusted_names_the_cause(desk, rows, options, said):
    with pytest.raises(ExogenError, match=said):
        desk.grade(rows, **options)
    assert not desk.out.exists()


def test_the_last_submission_counts_whole_and_is_reported(desk):
    assert desk.grade(f"{table(RIGHT[0])}001200,,,,,72\n") == [2, None, None]
    assert "answers1.csv:3 counts, in place of answers1.csv:2" in desk.warnings


def test_the_last_submission_counts_even_blank_and_the_way_out_is_given(desk):
    rows = f"{table(RIGHT[0])}001200,,,,,\n"
    assert desk.grade(rows) == [0, None, None]
    assert '--ignore-row "answers1.csv:3"' in desk.warnings
    assert desk.grade(rows, ignore_rows="answers1.csv:3") == [6, None, None]


def test_the_time_of_a_submission_comes_before_its_place_in_the_file(desk):
    rows = "Horodateur,student,2.v\n02/04/2026 08:00,001200,72\n30/03/2026 09:00,001200,1\n"
    assert desk.grade(rows) == [2, None, None]


@pytest.mark.parametrize(
    ("cells", "order"),
    [
        (["3/4/2026 1:05:07 PM", "3/4/2026 9:11:40 AM"], [1, 0]),
        (["2026/10/04 12:15:00 PM GMT+5:30", "2026/10/04 12:15:00 AM GMT+5:30"], [1, 0]),
        (["3/1/2026 7:00", "2/16/2026 7:00"], [1, 0]),
        (["1 juillet 2026  03:40", "21 juin 2026  03:40", "2 May 2026, 3:40 AM"], [2, 1, 0]),
        (["01/03/2026 10:00", "02/02/2026 10:00"], [0, 1]),
        (["2026-03-05 10:00", "-"], [0, 1]),
    ],
)
def test_times_give_the_order_only_where_they_leave_no_doubt(cells, order):
    assert time_order(read_times(cells)) == order


def test_copies_of_the_blank_table_filled_in_by_several_hands_add_up(desk):
    by_group = table(RIGHT[0], ",,,", ",,,"), table(",,,", RIGHT[1], ",,,")
    assert desk.grade(*by_group) == [6, 6, 0]
    assert desk.grade(table("3qL/8,22.5,-45,"), table(",,,72")) == [6, None, None]
    assert not desk.warnings


def test_a_workbook_gives_its_numbers_and_what_it_spoilt_goes_to_review(desk):
    book = Workbook()
    for row in (
        HEADER.split(","),
        [1200, None, "=3*q*L/8", 22.500000000000004, -45, 72.123],
        [1201, None, "#NAME?", datetime(2026, 3, 8), "-50", "100,0"],
    ):
        book.active.append(row)
    book.save(desk.folder / "a.xlsx")
    assert desk.grade(desk.folder / "a.xlsx") == [6, 3, None]
    assert [row["question"] for row in desk.rows("review.csv")] == ["1.RB", "1.RBn"]


@pytest.mark.parametrize(
    ("file", "totals"),
    [
        ("google-forms-en.csv", {"student1@example.org": 1}),
        ("google-forms-fr.csv", {"student0@example.org": 1, "student2@example.org": 1}),
        ("microsoft-forms-fr.xlsx", {"student0@example.org": 0}),
    ],
)
def test_forms_answered_on_numbered_variants_open_as_downloaded(tmp_path, file, totals):
    """M_A is -30 kN·m on v001 and -60 kN·m on v002, which two students share."""
    desk = Desk(tmp_path, small_key(VARIANTS, [(15, 4, 1), (30, 4, 1)]))
    columns = {"a) Moment": "1.MA", "b) Deflection": "2.v", "b) Flèche": "2.v"}
    desk.grade(SAMPLES / f"reconstructed-{file}", columns=columns)
    assert desk.result.totals == totals


def test_the_id_of_microsoft_forms_is_not_a_student(tmp_path):
    desk = Desk(tmp_path, small_key([Student("1"), STUDENTS[1]], [DATA[0], (15, 4, 1)]))
    file = SAMPLES / "reconstructed-microsoft-forms-en.xlsx"
    assert desk.grade(file, columns={"a) Moment": "1.MA"}) == [None, 1]


def test_numbered_variants_take_a_roster_or_the_names_written_beside_them(tmp_path):
    desk = Desk(tmp_path, small_key(VARIANTS))
    assert desk.grade("student,name,2.v\nv002,Ana Li,100\n") == [None, 2, None]
    assert desk.rows("marks.csv")[1]["name"] == "Ana Li"
    assert desk.grade("variant,name,2.v\nv002,Ana Li,100\n2,Bo Ng,1\n") == [2, 0]
    roster = desk.file("class.csv", "student,name\na,Ana Li\nb,Bo Ng\n")
    desk.grade("variant,name,2.v\nK1XZ,Bo Ng,100\n", roster=roster)
    assert desk.result.totals == {"a": None, "b": 2}
    with pytest.raises(ExogenError, match='"v009" is not a variant'):
        desk.grade("variant,name,2.v\nv009,Bo Ng,100\n")


def test_a_moodle_quiz_may_collect_the_answers_to_printed_sheets(tmp_path):
    desk = Desk(tmp_path, small_key(data=[(20 / 3, 5, 1)] * 3))
    report = SAMPLES / "moodle-responses-with-text-fr.csv"
    with pytest.raises(ExogenError, match="the key is one of printed sheets"):
        desk.grade(report)
    assert desk.grade(report, columns={"Réponse 2": "1.RBn"}, ignore_columns="Réponse 1") == [
        1,
        1,
        0,
    ]


def test_an_extra_column_that_can_change_no_mark_is_only_reported(desk):
    assert desk.grade(table(f"{RIGHT[0]},late", header=f"{HEADER},Remarks")) == [6, None, None]
    assert '"Remarks" matches no question, and is not used' in desk.warnings
    first = table("3qL/8,22.5,-45,late", header="student,name,1.RB,1.RBn,1.MA,Remarks")
    assert desk.grade(first, "student,2.v\n001200,72\n") == [6, None, None]
    assert '--ignore-column "Remarks"' in desk.warnings


def test_a_column_that_only_one_groups_file_lacks_is_not_passed_over(desk):
    group = "student,1.RB,1.RBn,1.MA{}\n001201,3qL/8,30,-50{}\n"
    with pytest.raises(ExogenError, match=r'"Flèche=QUESTION", with one of 2\.v;'):
        desk.grade(table(RIGHT[0]), group.format(",Flèche", ",100"))
    assert desk.grade(table(RIGHT[0]), group.format("", "")) == [6, 4, None]
    assert "a row for 001201 have no column for these questions" in desk.warnings


def test_sheets_that_were_not_handed_out_need_no_student(tmp_path):
    desk = Desk(tmp_path, small_key(VARIANTS))
    roster = desk.file("class.csv", "student,name\na,Ana Li\nb,Bo Ng\nc,Cy Wu\n")
    desk.grade("student,name,2.v\nv001,,\nv002,Bo Ng,100\nv003,Cy Wu,\n", roster=roster)
    assert desk.result.totals == {"a": None, "b": 2, "c": 0}
    with pytest.raises(ExogenError, match="line 2: this row names no student"):
        desk.grade("student,name,2.v\nv001,,72\n", roster=roster)


def test_a_roster_beside_a_key_that_has_its_students_is_not_used(desk):
    roster = desk.file("class.csv", "student\nsomeone\n")
    assert desk.grade(table(*RIGHT), roster=roster) == [6, 6, 6]
    assert "--roster is not used" in desk.warnings


def test_moodles_table_of_grades_is_not_taken_for_its_responses(tmp_path):
    desk = Desk(tmp_path, small_key(VARIANTS, target="moodle"))
    with pytest.raises(ExogenError, match="open Results > Responses") as refusal:
        desk.grade(SAMPLES / "moodle-quiz-grades-en.csv")
    assert len(refusal.value.messages) == 1


def test_a_grade_import_does_not_outlive_its_marks(desk):
    desk.grade(table(*RIGHT))
    assert (desk.out / "upload" / "moodle-grades.csv").exists()
    desk.grade(HEADER)
    assert not (desk.out / "upload" / "moodle-grades.csv").exists()
