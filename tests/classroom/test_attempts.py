"""Moodle's responses report against the key of an export: who the students are, and what counts."""

from dataclasses import replace
from pathlib import Path

import pytest
from small_class import Desk, small_key

from exogen import ExogenError
from exogen.exercises.key import Student
from exogen.lms.tags import tag_text

SAMPLES = Path(__file__).parents[1] / "data" / "lms-samples" / "teacher-files"
HEADER = "Last name,First name,Email address,Status,Completed,Grade/20.00,Question 1,Response 1\n"
TOM, NOE = "Quillby,Tom,student1@example.org", "Brévanne-Luc,Noé,student2@example.org"


@pytest.fixture
def desk(tmp_path):
    """Two variants, whose second exercises have the answers 72 and 100."""
    key = small_key([Student("1"), Student("2")], target="moodle")
    papers = tuple(
        replace(
            paper,
            exercises=tuple(replace(e, code=f"{e.number}-AAAAAA{rank}") for e in paper.exercises),
        )
        for rank, paper in enumerate(key.papers, start=1)
    )
    return Desk(tmp_path, replace(key, papers=papers))


def attempt(who, code, *parts, status="Finished", day=21):
    cell = "; ".join(f"part {rank}: {part}" for rank, part in enumerate(parts, start=1))
    return f"{who},{status},{day} December 2026 3:45 AM,1,{tag_text(code, None)},{cell}\n"


def test_the_last_finished_attempt_counts_against_its_own_variant(desk):
    report = [
        attempt(TOM, "2-AAAAAA2", 100, day=22),
        attempt(TOM, "2-AAAAAA1", 100),
        attempt(TOM, "2-AAAAAA1", 5, status="In progress", day=23),
        attempt(NOE, "2-AAAAAA1", 72, status="Never submitted"),
        "Overall average,,,,,1,,\n",
    ]
    assert desk.grade(HEADER + "".join(report)) == [2, 2]
    assert "answers1.csv:2 counts" in desk.warnings
    assert "student2@example.org did not finish" in desk.warnings


def test_a_roster_gives_the_ids_and_the_absent_and_a_worksheet_is_filled(desk):
    report = HEADER + attempt(TOM, "2-AAAAAA1", 72) + f"{NOE},-,-,-,-,-\n"
    worksheet = SAMPLES / "moodle-worksheet-en.csv"
    desk.grade(report, roster=SAMPLES / "moodle-gradebook-en.csv", fill=worksheet)
    assert desk.result.totals == {"001202": None, "001200": None, "001201": 2}
    assert [row["Grade"] for row in desk.rows(f"upload/{worksheet.name}")] == ["", "20.00", ""]
    desk.grade(report)
    assert "moodle-worksheet-en.csv holds the marks of an earlier run" in desk.warnings


def test_several_quizzes_add_up_and_a_missed_one_shows_no_key(desk):
    first = HEADER + attempt(TOM, "1-AAAAAA2", "3qL/8", 30, -50)
    second = HEADER + attempt(TOM, "2-AAAAAA1", 72) + attempt(NOE, "2-AAAAAA2", 100)
    assert desk.grade(first, second) == [6, 2]
    assert [row["out_of"] for row in desk.rows("marks.csv")] == ["6", "6"]
    page = (desk.out / "feedback" / "student2@example.org.html").read_text(encoding="utf-8")
    assert "No attempt was received" in page
    assert "1.MA" not in page


def test_an_attempt_from_another_export_can_be_left_out(desk):
    report = HEADER + attempt(TOM, "2-AAAAAA1", 72) + attempt(NOE, "2-BBBBBBB", 72)
    with pytest.raises(ExogenError, match=r'line 3: .*--ignore-row "answers1\.csv:3"'):
        desk.grade(report)
    assert desk.grade(report, ignore_rows="answers1.csv:3") == [2]
