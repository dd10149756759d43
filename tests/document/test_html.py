import struct

import pytest
from lxml import etree
from sample_documents import beam, ordinary_blocks, wide_blocks

from exogen.document.html import prose_html, to_html
from exogen.document.images import size_in_pixels, to_png, to_svg
from exogen.document.mathml import NAMESPACE, to_mathml
from exogen.document.model import Paragraph
from exogen.document.prose import maths, plain

MARKUP = r"<b>&amp; ]]> \(a\) \[b\] $$c$$ \begin{matrix}d\end{matrix}"


def html_of(blocks, kind="tex"):
    return to_html(blocks, "fr", image=lambda figure: "a.svg?x=1&y=2", maths=kind)


@pytest.mark.parametrize("kind", ["tex", "mathml"])
def test_every_block_is_well_formed(kind):
    written = html_of(ordinary_blocks() + wide_blocks(), kind)
    root = etree.fromstring(f"<div>{written}</div>")
    assert "\n" not in written
    assert bool(root.xpath("//@style")) == (kind == "tex")
    assert ("\\(" in written) == (kind == "tex")
    assert root.xpath("//img/@alt")[0] == "Une poutre"


@pytest.mark.parametrize("kind", ["tex", "mathml"])
def test_text_stays_text(kind):
    root = etree.fromstring(html_of([Paragraph(plain(f"{MARKUP}\x00"))], kind))
    assert "".join(root.itertext()) == MARKUP


def test_french_punctuation_is_unbreakable():
    assert prose_html(plain("« oui » : non ?"), "fr") == "«\xa0oui\xa0»\xa0: non\xa0?"
    assert prose_html(plain("a : b"), "en") == "a : b"


def test_a_comparison_holds_no_angle_bracket():
    assert prose_html(maths("a<b"), "en") == r"\(a\lt b\)"


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        ("12{,}5", "<mn>12,5</mn>"),
        ("M_A^2", "<msubsup><mi>M</mi><mi>A</mi><mn>2</mn></msubsup>"),
        (r"\frac{P}{2}", "<mfrac><mi>P</mi><mn>2</mn></mfrac>"),
        (r"\sqrt[3]{x}", "<mroot><mi>x</mi><mn>3</mn></mroot>"),
        (r"\mathrm{m}", '<mi mathvariant="normal">m</mi>'),
    ],
)
def test_mathml(latex, expected):
    assert to_mathml(latex) == f'<math xmlns="{NAMESPACE}">{expected}</math>'


def test_mathjax_sets_every_formula_and_no_text(page, mathjax):
    blocks = (*ordinary_blocks(), *wide_blocks(), Paragraph(plain(MARKUP)))
    page.set_content(html_of(blocks))
    page.add_script_tag(path=mathjax / "es5" / "tex-svg-full.js")
    page.evaluate("MathJax.startup.promise.then(() => 0)")
    assert page.locator("mjx-container").count() == html_of(blocks, "mathml").count("<math ")
    assert page.locator("[data-mjx-error], [data-mml-node=mtext][fill=red]").count() == 0
    assert page.locator("p").last.inner_text() == MARKUP


def test_images_have_the_scene_s_size():
    points = [side * 72 / 2.54 + 4 for side in (7.0, 2.2)]
    svg = etree.fromstring(to_svg(beam(7.0, 2.2)))
    assert [float(side) for side in svg.get("viewBox").split()[2:]] == pytest.approx(points, 1e-4)
    assert set(svg.xpath("//@*[local-name()='href']")) == {f"#{id_}" for id_ in svg.xpath("//@id")}
    pixels = struct.unpack(">II", to_png(beam(7.0, 2.2), 108)[16:24])
    assert pixels == size_in_pixels(beam(7.0, 2.2)) == tuple(round(1.5 * side) for side in points)
