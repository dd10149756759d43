"""From a real build to marks, and the files of format 1 that every later release must open."""

from pathlib import Path

import pytest
from small_class import read_csv, write_csv

import exogen

FORMAT_1 = Path(__file__).parents[1] / "data" / "format-1"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    exogen.build("serie-1", variants=6, seed=3, engine="none", output=folder, jobs=1)
    return folder


def test_the_key_earns_full_marks_and_the_blank_table_zero(built, tmp_path):
    full = exogen.grade(built, built / "key.csv", output=tmp_path, bank="serie-1")
    assert list(full.totals.values()) == [full.out_of] * 6
    blank = exogen.grade(built, built / "answers.csv", output=tmp_path)
    assert list(blank.totals.values()) == [0] * 6
    assert (full.warnings, blank.warnings, full.to_review) == ((), (), 0)


def test_a_row_copied_from_a_neighbour_is_the_only_one_flagged(built, tmp_path):
    rows = read_csv(built / "key.csv")
    rows[1] = rows[4] | {"student": rows[1]["student"], "name": rows[1]["name"]}
    write_csv(tmp_path / "typed.csv", rows)
    result = exogen.grade(built, tmp_path / "typed.csv", output=tmp_path / "marks", lang="en")
    notes = [row for row in read_csv(result.review) if row["reason"].startswith("other-variant")]
    assert {(row["student"], row["reason"].split()[-1]) for row in notes} == {
        (rows[1]["student"], rows[4]["student"])
    }


def test_a_key_of_format_1_still_marks(tmp_path):
    """R_B = 3qL/8 = 22.5 kN and M_A = qL²/8 = 45 kN·m; a wrong sign keeps half of its points."""
    typed = tmp_path / "typed.csv"
    typed.write_text("student,1.RB,1.MA\na,3qL/8,45\nb,-3qL/8,45000 N.m\n", encoding="utf-8")
    result = exogen.grade(FORMAT_1 / "key.json", typed, output=tmp_path / "marks")
    assert result.totals == {"a": 3, "b": 2}


def test_a_template_of_format_1_still_loads():
    answers = exogen.load_template(FORMAT_1 / "propped.yaml").draw(seed=1).answers
    assert (answers["RB"].value, answers["MA"].value) == pytest.approx((22.5, 45))
