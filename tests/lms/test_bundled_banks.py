"""Every bundled bank, in both languages and all five formats, read back and answered."""

import re

import pytest
from lms_exports import BANKS, SUFFIXES, assert_valid_qti21, bundled_export, imported
from lms_readers import visible
from lxml import etree

from exogen import load_bank
from exogen.grading.judging import judge


@pytest.mark.parametrize(("bank", "lang", "to"), [(*bank, to) for bank in BANKS for to in SUFFIXES])
def test_a_bank_is_imported_and_answered(bank, lang, to):
    """One test an export, so that parallel workers do not each write it."""
    export = bundled_export(bank, to, lang)
    assert_the_key_scores_full_marks_and_a_wrong_answer_none(export)
    assert_a_named_mistake_scores_its_credit_as_the_grader_does(export, lang, to)
    assert_each_question_shows_its_solution_and_no_answer(export)


def assert_the_key_scores_full_marks_and_a_wrong_answer_none(export):
    for box, asked in export.pairs():
        answer = asked.answer
        assert box.kind == answer.kind
        if box.kind == "numeric":
            assert box.score(answer.value) == box.score(float(f"{answer.value:.4g}")) == 1
            assert box.score(answer.value * 7.3 + 4321) == 0
        elif box.kind == "choice":
            scores = [box.score(place) for place in range(len(box.options))]
            assert [score == 1 for score in scores] == [each.correct for each in answer.options]
            assert 0 in scores
            assert len(set(box.options)) == len(box.options)


def assert_a_named_mistake_scores_its_credit_as_the_grader_does(export, lang, to):
    for box, asked in export.pairs():
        answer = asked.answer
        if box.kind == "numeric" and answer.value:
            assert box.score(-answer.value) == (to != "qti12") * export.key.credit.get("sign", 0)
        elif box.kind == "choice" and to != "qti12":
            for place, letter in enumerate("abcdefgh"[: len(box.options)]):
                verdict = judge(answer, letter, lang=lang, credit=export.key.credit)
                assert box.score(place) == pytest.approx(verdict.score)


def assert_each_question_shows_its_solution_and_no_answer(export):
    for question in export.questions:
        assert len(visible(question.solution)) > 20
        assert "\\boxed" not in question.text
        for name in question.files:
            assert re.fullmatch(r"(images/)?figure-[0-9a-f]{12}\.[a-z]+", name)
        assert all(image.get("alt") for image in etree.HTML(question.solution).iter("img"))
        for image in etree.HTML(question.text).iter("img"):
            assert image.get("alt")
            for asked in export.asked(question):
                assert not asked.answer.value or f"{asked.answer.value:.3f}" not in image.get("alt")


@pytest.mark.parametrize("to", SUFFIXES)
def test_pools_carry_the_points_of_the_bank(to):
    export = bundled_export("serie-1", to, "en")
    points = [
        {sum(q.points for q in export.asked(item)) for item in pool}
        for pool in export.pools.values()
    ]
    assert all(len(alike) == 1 for alike in points)
    assert sum(map(sum, points)) == 20
    assert all(len(pool) == 2 for pool in export.pools.values())
    if to != "gift":
        assert all(box.weight == asked.points for box, asked in export.pairs())


def test_numbers_in_the_export_are_those_of_the_drawn_exercise():
    export = bundled_export("serie-1", "moodle", "en")
    paper = load_bank("serie-1").paper(5, "1", "en")
    for placed, pool in zip(paper.exercises, export.pools.values(), strict=True):
        for box, result in zip(pool[0].boxes, placed.exercise.answers.values(), strict=True):
            assert result.question.kind != "numeric" or box.score(result.value) == 1


@pytest.mark.parametrize("to", SUFFIXES)
def test_the_same_seed_gives_the_same_bytes(to, tmp_path):
    again = imported("serie-1", to, tmp_path, variants=2)
    assert again.contents == bundled_export("serie-1", to, "en").contents


@pytest.mark.parametrize(("bank", "lang"), BANKS)
def test_qti21_is_valid_against_the_official_schemas(bank, lang):
    assert_valid_qti21(bundled_export(bank, "qti21", lang))
