"""The model-labelled answers of tests/data/answers, through the public interface."""

from functools import cache

import pytest
from typed_answers import FOLDER, labelled_rows

import exogen

ROWS = list(labelled_rows())


@cache
def exercise_of(group):
    return exogen.load_template(FOLDER / f"{group}.yaml").draw(seed=0)


def test_the_table_is_whole():
    assert len(ROWS) == 220


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['group']}:{row['typed']}")
def test_row(row):
    verdict = exercise_of(row["group"]).grade(row["question"], row["typed"], lang=row["lang"])
    assert verdict.status == row["status"], verdict
    assert verdict.mistake == (row["mistake"] or verdict.mistake)
    assert verdict.score == (row["status"] == "correct")
    assert verdict.message
