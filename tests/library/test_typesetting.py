"""Every bundled template is set in both languages, by both engines."""

import io

import pytest
from pypdf import PdfReader

from exogen import load_bank
from exogen.classroom.press import Seat, documents_of
from exogen.document.latex_page import latex_source
from exogen.document.tex_engine import run_tex
from exogen.document.typst_engine import typst_pdf, typst_source
from exogen.exercises.paper import Paper, Placed
from exogen.library import bundled

each_template = pytest.mark.parametrize("name", bundled("templates"))


def documents(name, *, every_shape):
    """A sheet and its solution in each language. French, the longer, can hold every shape."""
    bank = load_bank(name)
    (only,) = bank.entries[0].alternatives
    placed = tuple(
        Placed(shape + 1, only.template.draw(seed=shape, shape=shape), only.points, "A1")
        for shape in range(len(only.template.shapes) if every_shape else 1)
    )
    papers = Paper.of(0, "1", "fr", placed), Paper.of(0, "1", "en", placed[:1])
    return [each for paper in papers for each in documents_of(bank, paper, Seat("1", "Zoé", "1"))]


def assert_whole(sources, pdfs):
    assert not any(source.warnings for source in sources)
    pages = [len(PdfReader(io.BytesIO(pdf)).pages) for pdf in pdfs]
    assert 0 < pages[0] <= pages[1] and 0 < pages[2] <= pages[3]


@each_template
def test_typst_sets_the_sheet_and_its_solution(name):
    sources = list(map(typst_source, documents(name, every_shape=False)))
    assert_whole(sources, map(typst_pdf, sources))


@each_template
def test_latex_sets_every_shape_with_no_overfull_line(name, tex):
    pages = documents(name, every_shape=True)
    sources = list(map(latex_source, pages))
    run = run_tex(sources, pages[0].look)
    assert run.overfull == ()
    assert_whole(sources, run.pdfs)
