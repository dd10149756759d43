"""What each engine prints, read back from its PDF."""

import io
import re
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader
from sample_documents import SUM, beam, document, ordinary_blocks, wide_blocks

from exogen.document import tex_engine
from exogen.document.characters import pdflatex_can_set
from exogen.document.images import to_png, to_svg
from exogen.document.joining import join_pdfs
from exogen.document.latex_page import latex_source
from exogen.document.look import PAPERS, Look
from exogen.document.model import Equation, Figure, Heading, Paragraph, QuestionItem, Table
from exogen.document.pdf import to_pdf
from exogen.document.prose import maths, plain, prose
from exogen.document.tex_engine import run_tex
from exogen.document.typst_engine import typst_source
from exogen.errors import ExogenError

WORD = (Paragraph(plain("Bonjour")),)
MARKUP = [
    "Zoé O'Neil & Fils_2",
    r"\input{x} $a^2$ 100% #1 ~",
    '#read("x") *a* _b_ @c <d> [e] `f` // g',
    "a--b <<c>> ,,d x:y; z?",
]


@pytest.fixture(params=["typst", "latex"])
def engine(request):
    if request.param == "latex":
        request.getfixturevalue("tex")
    return request.param


@pytest.fixture
def text_of(pdftotext):
    def read(pdf, *options):
        ran = subprocess.run([pdftotext, *options, "-", "-"], input=pdf, capture_output=True)
        assert not ran.stderr
        return ran.stdout.decode()

    return read


def pages_of(pdf):
    return PdfReader(io.BytesIO(pdf), strict=True).pages


@pytest.mark.parametrize("name", MARKUP)
def test_markup_prints_as_typed(engine, text_of, name):
    body = name.replace("'", "")
    printed = text_of(to_pdf(document([Paragraph(plain(body))], name=name, title=body), engine))
    assert f"Nom : {name}" in printed.replace("\xa0", " ")
    assert printed.replace("'", "").count(body) == 4  # the title, the name, the text, the footer


def test_the_frame(engine, text_of):
    look = Look(date="12 mars 2027", instructions="Durée : 1 h")
    printed = text_of(to_pdf(document(WORD, subtitle="Corrigé", look=look), engine))
    for words in ("Licence 3 génie civil", "12 mars 2027", "Sujet K7Q2", "s042", "Corrigé", "1 h"):
        assert words in printed


@pytest.mark.parametrize("paper", ["a4", "a5"])
def test_nothing_passes_the_margin(engine, text_of, paper):
    blocks = ordinary_blocks() + wide_blocks()
    long = document(blocks, name="W" * 150, header=("Université " * 30,), look=Look(paper=paper))
    if engine == "latex":
        run = run_tex([latex_source(long)], long.look)
        assert run.overfull == ()
    words = text_of(run.pdfs[0] if engine == "latex" else to_pdf(long), "-bbox")
    width, _, margin = (side * 72 / 2.54 for side in PAPERS[paper])
    assert float(re.findall(r'page width="([\d.]+)', words)[0]) == pytest.approx(width, abs=0.5)
    assert min(map(float, re.findall(r'xMin="([-\d.]+)', words))) > margin - 1
    assert max(map(float, re.findall(r'xMax="([\d.]+)', words))) < width - margin + 3


@pytest.mark.parametrize(
    "following",
    [
        Equation("SUITE"),
        Figure(beam(), caption=plain("SUITE")),
        Table((), ((maths("SUITE"),),) * 30),
    ],
    ids=["equation", "figure", "long table"],
)
def test_a_heading_never_ends_a_page(engine, text_of, following):
    blocks = []
    for filling in range(24):
        blocks += [
            *WORD * filling,
            Heading(plain("TITRE"), 2),
            Paragraph(plain("INTRO :")),
            following,
        ]
    for page in text_of(to_pdf(document(blocks, look=Look(paper="a5")), engine)).split("\f"):
        if "TITRE" in page:
            assert re.search(r"INTRO.*(SU ?IT ?E|𝑆)", page.rpartition("TITRE")[2], re.DOTALL)


def place_of(word, boxes):
    """Its right edge and its foot, in points, from `pdftotext -bbox`."""
    return tuple(map(float, re.search(rf'xMax="(\S+)" yMax="(\S+)">{word}<', boxes).groups()))


def test_the_variant_is_at_the_right_without_a_header(engine, text_of):
    boxes = text_of(to_pdf(document(WORD, header=()), engine), "-bbox")
    assert place_of("K7Q2", boxes)[0] == pytest.approx(19 * 72 / 2.54, abs=1)


def test_the_cells_of_a_row_share_a_baseline(engine, text_of):
    row = (maths(r"\text{un}"), maths(r"\text{deux} \qquad \frac{qL^2}{2}"), plain("trois"))
    with_them = Paragraph((*row[0], *plain(" et "), *row[2]))
    feet = []
    for block in (Table((), (row,)), with_them):
        boxes = text_of(to_pdf(document([block]), engine), "-bbox")
        feet.append(place_of("un", boxes)[1] - place_of("trois", boxes)[1])
        if block is not with_them:
            assert place_of("un", boxes)[1] == pytest.approx(place_of("deux", boxes)[1], abs=0.1)
    assert feet[0] == pytest.approx(feet[1], abs=0.1)


@pytest.mark.parametrize(
    "group",
    [
        [Heading(plain("DEBUT"), 2), *WORD, Paragraph(plain("FIN"))],
        [Equation(r"\text{DEBUT}", boxed=True), Equation(r"\text{FIN}")],
        [Paragraph(plain("DEBUT")), Figure(beam(), caption=plain("FIN"))],
        [Paragraph(plain("DEBUT")), QuestionItem("1.", plain("FIN"))],
        [QuestionItem("1.", plain("DEBUT")), QuestionItem("2.", plain("FIN")), *WORD],
        [Paragraph(plain("DEBUT.")), Equation(r"\text{FIN}")],
        [Equation(r"\text{DEBUT} = " + "a + " * 20 + r"b = \text{FIN}")],
    ],
    ids=[
        "answer",
        "value",
        "small figure",
        "first question",
        "last question",
        "formula",
        "two lines",
    ],
)
def test_what_is_read_together_stays_on_one_page(engine, text_of, group):
    blocks = [block for filling in range(30) for block in (*WORD * filling, *group)]
    pages = text_of(to_pdf(document(blocks, look=Look(paper="a5")), engine)).split("\f")
    assert sum(page.count("FIN") for page in pages) == 30
    assert [page.count("DEBUT") for page in pages] == [page.count("FIN") for page in pages]


def test_a_long_list_of_results_runs_over_pages(engine, text_of):
    results = [Equation("a = 1", boxed=True), Equation(r"\text{FIN}")] * 40
    pages = text_of(to_pdf(document(results), engine)).split("\f")
    assert sum(page.count("FIN") for page in pages) == 40
    assert "FIN" in pages[0]


def test_a_symbol_stays_with_its_word():
    written = latex_source(document([Paragraph(prose("en $A$, puis $x + y = 0$"))])).text
    assert "en~$A$, puis $x" in written


def test_a_displayed_fraction_within_a_fraction_is_not_shrunk():
    written = latex_source(document([Equation(r"\frac{1}{1+\frac{a}{b}} x^{\frac{1}{2}}")])).text
    assert r"\frac{1}{1+\dfrac{a}{b}}x^{\frac{1}{2}}" in written


def test_the_same_document_gives_the_same_bytes(engine):
    first = to_pdf(document(ordinary_blocks()), engine)
    assert first == to_pdf(document(ordinary_blocks()), engine)
    assert b"CreationDate" not in first


@pytest.mark.parametrize(
    ("source", "name", "printed"),
    [
        (latex_source, "Nguyễn Thị Đào", "Nguyen Thi Đào"),
        (latex_source, "Иван", "Ivan"),
        (latex_source, "李明", "LiMing"),
        (typst_source, "李明", "LiMing"),
    ],
)
def test_a_name_that_the_fonts_lack_gets_a_fallback(source, name, printed):
    written = source(document(WORD, name=name))
    assert printed in written.text
    assert [name in said.text() and printed in said.text() for said in written.warnings] == [True]


@pytest.mark.parametrize("name", ["Nguyễn Thị Đào", "Иван", "Γιώργος", "Łukasz Şahin"])
def test_typst_keeps_the_names_that_it_can_set(text_of, name):
    assert not typst_source(document(WORD, name=name)).warnings
    assert name in text_of(to_pdf(document(WORD, name=name)))


def test_no_character_stops_an_engine(engine):
    text = " ".join(map(chr, [*range(0x250), *range(0x2000, 0x2070), 0x1F600, 0xD800, 0x5D0]))
    assert sum(map(pdflatex_can_set, text)) > 300
    assert pages_of(to_pdf(document([Paragraph(plain(text))], name=text[::9]), engine))


@pytest.mark.parametrize("draw", [to_png, to_svg])
def test_a_logo_and_a_picture(engine, tmp_path, draw):
    path = tmp_path / "mon logo #1 {é}.img"
    path.write_bytes(draw(beam()))
    with_them = to_pdf(document([Figure(path)], look=Look(logo=path)), engine)
    assert len(with_them) > len(to_pdf(document([]), engine)) + 1000


def test_a_damaged_picture_is_named(tmp_path):
    (tmp_path / "logo.png").write_bytes(b"\x89PNG but no more")
    with pytest.raises(ExogenError, match=r"logo\.png.*cannot be printed"):
        to_pdf(document(WORD, look=Look(logo=tmp_path / "logo.png")))


def test_joined_documents_each_start_a_leaf(engine, text_of):
    lengths = {"Ada": 1, "Bob": 60, "Cyd": 1}
    documents = [document(WORD * count, name=name) for name, count in lengths.items()]
    if engine == "latex":
        pdfs = run_tex(list(map(latex_source, documents)), Look()).pdfs
    else:
        pdfs = list(map(to_pdf, documents))
    assert [len(pages_of(pdf)) for pdf in pdfs] == [1, 2, 1]
    joined = io.BytesIO()
    join_pdfs(pdfs, joined)
    assert len(pages_of(joined.getvalue())) == 6
    ada, bob, cyd = map(text_of, pdfs)
    assert text_of(joined.getvalue()) == f"{ada}\f{bob}{cyd}\f"
    assert cyd.split()[-1] == "1"


def test_a_preamble_may_ask_again_for_our_packages(tex, text_of, tmp_path):
    (tmp_path / "macros.tex").write_text(r"\fancyfoot[C]{\textcolor{Maroon}{Pied}}")
    preamble = (
        "\\usepackage[dvipsnames]{xcolor}\n\\usepackage[margin=4cm]{geometry}\n\\input{macros}"
    )
    own = document(ordinary_blocks(), look=Look(preamble=preamble, folder=tmp_path))
    run = run_tex([latex_source(own)], own.look)
    assert "Pied" in text_of(run.pdfs[0])
    assert run.overfull == ()


def with_template(folder, source):
    (folder / "page.tex").write_text(source, encoding="utf-8")
    return document(ordinary_blocks(), look=Look(page_template=folder / "page.tex"))


def test_a_page_template_gets_a_run_of_its_own(tex, text_of, tmp_path):
    first = with_template(
        tmp_path,
        "\\documentclass[twocolumn]{article}\n\\title{\\VAR{name}}\n\\begin{document}\\maketitle\n"
        "\\VAR{body}\n\nFin page \\pageref{fin}\\label{fin}\\end{document}",
    )
    sources = [latex_source(first), latex_source(replace(first, name="Ada"))]
    texts = list(map(text_of, run_tex(sources, first.look).pdfs))
    assert ["O'Neil & Fils_2" in text for text in texts] == [True, False]
    assert all(re.search(r"Fin page \d", text) for text in texts)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("\n\\VAR{nmae}", "line 2.*'nmae' is undefined"),
        ("\n\n\\BLOCK{if}", "line 3"),
        ("\\VAR{title.__class__.__mro__}", "unsafe"),
        ("\\BLOCK{include 'other'}", "cannot be filled in"),
        ("\\documentclass{article}\\begin{document}\\end{document}", "needs"),
        ("\\VAR{body}", "needs"),
    ],
)
def test_a_faulty_page_template_is_named(tmp_path, source, said):
    with pytest.raises(ExogenError, match=rf"page\.tex.*{said}"):
        latex_source(with_template(tmp_path, source))


@pytest.mark.parametrize(
    ("preamble", "said"),
    [
        (r"\nosuchmacro", r"Undefined control sequence.*\\nosuchmacro"),
        (r"\usepackage{nosuchpackage}", "nosuchpackage.sty' not found"),
        (r"\read-1 to \typed", "Emergency stop"),
    ],
)
def test_tex_reports_its_error_and_waits_for_no_key(tex, preamble, said):
    with pytest.raises(ExogenError, match=said):
        to_pdf(document(WORD, look=Look(preamble=preamble)), "latex")


def test_tex_has_no_shell(tex, tmp_path):
    preamble = (
        rf"\immediate\write18{{touch {tmp_path.as_posix()}/ran}}\ifnum\pdfshellescape>0 \bad\fi"
    )
    assert pages_of(to_pdf(document(WORD, look=Look(preamble=preamble)), "latex"))
    assert not (tmp_path / "ran").exists()


def test_tex_has_a_time_limit(tex, monkeypatch):
    monkeypatch.setattr(tex_engine, "SECONDS_TO_START", 1)
    monkeypatch.setattr(tex_engine, "SECONDS_A_PAGE", 0)
    with pytest.raises(ExogenError, match="still running"):
        to_pdf(document(WORD, look=Look(preamble=r"\def\a{\a}\a")), "latex")


def test_tex_that_is_missing_is_said_so(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ExogenError, match="pdflatex was not found"):
        to_pdf(document(WORD), "latex")


def test_the_quick_drawing_is_the_tikz_one(tex, pdftotext):
    shown = document([Figure(beam()), Table((), ((beam(3.0), plain("a")),))])
    raster = [Path(pdftotext).with_name("pdftoppm"), "-gray", "-r", "100", "-"]
    pages = []
    for editable in (True, False):
        source = latex_source(shown, editable=editable)
        assert ("tikzpicture" in source.text) == editable
        pdf = run_tex([source], shown.look).pdfs[0]
        pages.append(subprocess.run(raster, input=pdf, capture_output=True, check=True).stdout)
    differing = sum(abs(one - other) > 100 for one, other in zip(*pages, strict=True))
    assert differing < 0.02 * sum(level < 128 for level in pages[0])


def test_a_frame_too_tall_for_the_page_is_scaled_down(engine):
    result = Equation("U = " + " + ".join([SUM] * 25), boxed=True)
    tall = document([result], look=Look(paper="a5"))
    assert len(pages_of(to_pdf(tall, engine))) == 1
    if engine == "latex":
        assert run_tex([latex_source(tall)], tall.look).overfull == ()
