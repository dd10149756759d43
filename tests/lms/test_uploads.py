"""Marks for Moodle and Canvas: the teacher's own file changes in its grade cells alone."""

from pathlib import Path

import pytest

from exogen import ExogenError
from exogen.classroom.marks import QuestionMark, Script, StudentMarks
from exogen.classroom.results.uploads import GRADE_IMPORT, upload_files
from exogen.exercises.key import KeyExercise, KeyQuestion, Student
from exogen.grading.answer import Answer, Verdict

FILES = Path(__file__).parents[1] / "data" / "lms-samples" / "teacher-files"
WORKSHEET = (FILES / "moodle-worksheet-en.csv").read_bytes()
GRADEBOOK = (FILES / "reconstructed-canvas-gradebook-en.csv").read_bytes()


def marked(student, share, scale=None):
    """One question of 8 points; a share of `None` is an absence."""
    question = KeyQuestion(Answer("R", "numeric"), 8)
    exercise = KeyExercise(1, "beam", "Beam", "", "", (question,))
    mark = QuestionMark("1.R", exercise, question, "1", Verdict("wrong", share or 0))
    script = Script(student, "en", (exercise,), None if share is None else {"1.R": "1"})
    return StudentMarks(script, (mark,), 8, scale)


ELOISE = Student("1200", "Éloïse D'Arvelle", "student0@example.org")
CLASS = [
    marked(ELOISE, 0.625),
    marked(Student("1201", "Tom Quillby", "STUDENT1@example.org"), 0),
    marked(Student("1202", "Noé Brévanne-Luc", "student2@example.org"), None),
]


def filled(folder, content, **options):
    (folder / "own.csv").write_bytes(content)
    files, warnings = upload_files(CLASS, fill=[folder / "own.csv"], lang="en", **options)
    return files["upload/own.csv"], " ".join(map(str, warnings))


def test_the_grade_import_has_decimal_points_and_no_row_for_the_absent():
    files, _ = upload_files([marked(ELOISE, 0.625, scale=20), CLASS[2]], lang="fr")
    assert files[GRADE_IMPORT].decode("utf-8-sig").splitlines() == [
        "Adresse de courriel,Note sur 20",
        "student0@example.org,12.5",
    ]


def test_no_grade_import_without_emails():
    assert upload_files([marked(Student("7"), 1)], lang="en") == ({}, [])


@pytest.mark.parametrize(
    ("lang", "blank", "marks"),
    [
        ("en", b'",,20.00', [b'",12.50,20.00', b'",0.00,20.00']),
        ("fr", b'",,"20,00', [b'","12,50","20,00', b'","0,00","20,00']),
    ],
)
def test_a_moodle_worksheet_is_filled_on_its_own_scale(lang, blank, marks, tmp_path):
    content = expected = (FILES / f"moodle-worksheet-{lang}.csv").read_bytes()
    for mark in marks:
        expected = expected.replace(blank, mark, 1)
    assert filled(tmp_path, content) == (expected, "")


@pytest.mark.parametrize("codec", ["cp1252", "utf-16", "utf-8"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encoding_line_ends_and_comments_of_several_lines_are_kept(codec, line_end, tmp_path):
    text = WORKSHEET.decode("utf-8-sig").replace("-,-,\n", '-,-,"a,\n""b"""\n', 1).rstrip("\n")
    text = text.replace("\n", line_end)
    expected = text.replace(",,20", ",12.50,20", 1).replace(",,20", ",0.00,20", 1)
    assert filled(tmp_path, text.encode(codec))[0] == expected.encode(codec)


def test_a_locked_grade_is_left(tmp_path):
    content = WORKSHEET.replace(b"Yes", b"No", 1)
    result, said = filled(tmp_path, content)
    assert result.splitlines()[1] == content.splitlines()[1]
    assert "locked" in said


def test_a_canvas_gradebook_keeps_excused_students_and_says_what_it_replaces(tmp_path):
    result, said = filled(tmp_path, GRADEBOOK)
    assert result == GRADEBOOK.replace(b"14.50", b"12.50")
    assert "excused: Tom Quillby" in said
    assert "is replaced: Éloïse D'Arvelle" in said


def test_a_canvas_gradebook_with_semicolons_keeps_its_decimal_comma(tmp_path):
    content = (FILES / "reconstructed-canvas-gradebook-semicolon.csv").read_bytes()
    expected = content.replace(b"14,50", b"12,50").replace(b"1;TD A;", b"1;TD A;0,00")
    assert filled(tmp_path, content)[0] == expected


def test_one_of_several_assignments_must_be_named(tmp_path):
    content = GRADEBOOK.replace(b"Current Score", b"DM2 (4712)", 1)
    content = content.replace(b"(read only)", b"10.00", 1)
    with pytest.raises(ExogenError, match=r"DM1 \(4711\), DM2 \(4712\)"):
        filled(tmp_path, content)
    expected = content.replace(b"72.50", b"6.25", 1).replace(b"EX,", b"EX,0.00")
    assert filled(tmp_path, content, column="dm2")[0] == expected


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ((FILES / "moodle-participants-en.csv").read_bytes(), "neither"),
        ((FILES / "reconstructed-microsoft-forms-en.xlsx").read_bytes(), "workbook"),
        (GRADEBOOK.replace(b"20.00", b""), "no maximum"),
        (WORKSHEET.replace(b"example.org", b"example.com"), "no row"),
    ],
    ids=["participants", "workbook", "no maximum", "other class"],
)
def test_another_file_is_refused(content, said, tmp_path):
    with pytest.raises(ExogenError, match=said):
        filled(tmp_path, content)
