"""What the library holds as a whole, and its gallery."""

import runpy
from pathlib import Path
from typing import get_args

import pytest

from exogen import load_bank, load_template
from exogen.exercises.schema import Method
from exogen.library import bundled

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def templates():
    banks = map(load_bank, bundled("banks"))
    return [
        each.template for bank in banks for entry in bank.entries for each in entry.alternatives
    ]


def test_each_template_is_in_one_bank_under_an_id_of_its_own(templates):
    assert sorted(template.id for template in templates) == sorted(bundled("templates"))
    assert all(template.id == template.path.stem for template in templates)
    assert not bundled("templates").keys() & bundled("banks").keys()


def test_every_method_and_every_kind_of_answer_is_asked(templates):
    questions = [question for template in templates for question in template.questions]
    assert {question.method for question in questions} - {None} == set(get_args(Method))
    assert {question.kind for question in questions} == {"symbolic", "numeric", "choice", "open"}


def test_what_cannot_be_derived_is_written_out(templates):
    for template in templates:
        if template.shapes[0].structure is None:
            assert template.figure and template.statement and template.solution, template.id
            assert all(question.text and question.solution for question in template.questions)


@pytest.mark.parametrize("name", bundled("templates"))
def test_no_shape_has_an_answer_that_is_zero_or_too_long_to_type(name):
    template = load_template(name)
    for shape in range(len(template.shapes)):
        exercise = template.draw(seed=1, shape=shape)
        assert exercise.warnings() == ()
        assert all(answer.value != 0 for answer in exercise.answers.values()), shape


def test_the_gallery_shows_every_template_and_is_up_to_date():
    written = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    for name in bundled("templates"):
        assert f"(images/gallery/{name}.png)" in written
    images = {path.stem for path in (ROOT / "docs" / "images" / "gallery").iterdir()}
    assert images == bundled("templates").keys()
    assert written == runpy.run_path(str(ROOT / "scripts" / "gallery.py"))["page"]()
