import json
from string import ascii_letters

import pytest
import typst
from hypothesis import given
from hypothesis import strategies as st
from sample_documents import FORMULAS, LONG_FORMULAS, SUM

from exogen.document.formulas import vocabulary
from exogen.document.formulas.breaking import broken
from exogen.document.formulas.parsing import check_maths, parse
from exogen.document.formulas.to_latex import to_latex
from exogen.document.formulas.to_typst import to_typst
from exogen.document.latex_page import BEGIN, latex_source
from exogen.document.look import Document
from exogen.document.measure import DISPLAY, math_size, row_box
from exogen.document.model import Equation
from exogen.document.pdf import to_pdf
from exogen.document.source import Source
from exogen.document.tex_engine import run_tex
from exogen.document.typst_engine import typst_source
from exogen.errors import ExogenError

LABELS = [
    *("A", "f", "W", "q", "2L", "EI", r"\alpha", "R_{By}", "M_A", r"\delta_{10}", "X_1 = 1"),
    *(r"-\frac{qL^{2}}{8}", r"\frac{3\sqrt{2}PL}{16}", r"\dfrac{L}{2}", r"P\sqrt{2}", "v''(x)"),
    *(r"-12{,}5\,\mathrm{kN\cdot m}", r"\text{appui élastique}", r"30^\circ", r"\vec{F}_1"),
    *(r"q\left(L - a\right)^2", r"\Delta T", r"\bar{M}", r"L/2", r"\sigma_{\max}"),
    *(r"\mathrm{MPa}", r"\mathrm{cm^4}", rf"\mathrm{{{ascii_letters}}}", ascii_letters),
]
EVERY_COMMAND = [
    *(f"a {symbol} b" for symbol in vocabulary.SYMBOLS if symbol not in ("{", "}", *"\\$&_")),
    *(f"\\{name}{{A}}_1^2" for name in sorted(vocabulary.WRAPPERS)),
    *(f"\\{name}_a x" for name in sorted(vocabulary.OPERATORS)),
    *(f"a{space} b" for space in vocabulary.SPACES),
    *(f"\\{style} \\frac12" for style in vocabulary.STYLES),
    *(f"\\textcolor{{{colour}}}{{x}}" for colour in vocabulary.COLOURS),
    *(
        rf"\left{bracket} \frac12 \right{bracket} \Big{bracket}"
        for bracket in (*"()[]|/.<>", r"\{", r"\}", r"\|", r"\lfloor", r"\rceil", r"\lvert")
    ),
    *(
        f"\\begin{{{name}}}{'{l}' * (name == 'array')} [a \\\\ *b \\end{{{name}}}"
        for name in vocabulary.ENVIRONMENTS
    ),
    r"\begin{pmatrix}" + "&".join("1" * 12) + r"\end{pmatrix}",
    r"\sum\limits_{\substack{i \\ j}} \int\nolimits_a \xrightarrow{k} \binom{n}{k} \not= {\rm d}é",
    r'\text{#let "x" \$ \% \{ _ ^ ~ \textbackslash <a>}_2 \text{}^2 {}_{} "',
]


@pytest.mark.parametrize(
    ("latex", "said"),
    [
        (r"\input{secret}", r"\input is not supported"),
        (r"\text{\write18{ls}}", r"\write is not supported"),
        (r"\def\a{b}", r"\def is not supported"),
        (r"^^5cinput", "^ lacks its argument"),
        (r"\begin{document}", "document is not supported"),
        (r"\textcolor{\input}{x}", r"\input is not supported"),
        (r"\alpah", r"did you mean \alpha?"),
        (r"\frac{a}", r"\frac lacks its argument"),
        (r"\left( a", r"\right is missing"),
        (r"\left a \right)", r"\left must be followed by a bracket"),
        ("{a", "} is missing"),
        ("a}", "} is out of place"),
        ("a & b", "& is out of place"),
        ("a $ b", "$ is out of place"),
        ("a^2^3", "^ comes twice"),
        (r"\begin{cases} a \end{matrix}", r"\end{cases} is missing"),
        ("{" * 500 + "}" * 500, "levels deep"),
    ],
)
def test_what_is_not_understood_is_refused_by_name(latex, said):
    with pytest.raises(ExogenError) as raised:
        check_maths(latex)
    assert said in raised.value.text()


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("x^23", "x^{2}3"),
        (r"\frac12\alpha x", r"\frac{1}{2}\alpha x"),
        ("σ² ≤ L₁", r"\sigma^{2}\leq L_{1}"),
        ("v''", r"v^{\prime\prime}"),
        ("5 % 2", r"5\%2"),
        (r"\text{a # b}", r"{\text{a }{\#}\text{ b}}"),
    ],
)
def test_latex_is_written_back_from_the_tree(typed, written):
    assert to_latex(parse(typed)) == written


def whole_vocabulary():
    return Document(tuple(map(Equation, EVERY_COMMAND + FORMULAS)))


def test_typst_sets_the_whole_vocabulary():
    assert not typst_source(whole_vocabulary()).warnings
    assert to_pdf(whole_vocabulary()).startswith(b"%PDF")


def test_latex_sets_the_whole_vocabulary(tex):
    assert not latex_source(whole_vocabulary()).warnings
    assert to_pdf(whole_vocabulary(), "latex").startswith(b"%PDF")


TOKENS = [*"ab12+-=,.;:()[]|/'^_{}{} #%\"<!", r"\frac", r"\sqrt", r"\left(", r"\right.", r"\sum"]
TOKENS += [r"\text{a}", r"\vec", r"\sin", r"\,", r"\limits", r"\Big|", r"\overset", r"\boxed", "°"]


def is_accepted(latex):
    try:
        check_maths(latex)
    except ExogenError:
        return False
    return True


@given(st.lists(st.lists(st.sampled_from(TOKENS), max_size=7).map(" ".join), min_size=20))
def test_whatever_is_accepted_is_set(formulas):
    equations = tuple(map(Equation, filter(is_accepted, formulas)))
    assert to_pdf(Document(equations)).startswith(b"%PDF")


def assert_estimated(latex, size, width, height):
    """Against an engine's own measure, in points."""
    wide, high = (side * 72 / 2.54 for side in math_size(latex, size))
    assert width - 0.1 <= wide <= 1.35 * width + 2, latex
    assert height - 0.1 <= high <= 1.5 * height + 3, latex


@pytest.mark.parametrize("size", [7, 9])
def test_sizes_are_never_smaller_than_typst_s(size):
    boxes = ", ".join(f"measure(tight(box(${to_typst(parse(label))}$)))" for label in LABELS)
    sizes = f"({boxes}).map(box => (box.width.pt(), box.height.pt()))"
    asked = f"#set text(size: {size}pt)\n#context [#metadata({sizes}) <sizes>]"
    source = typst_source(Document(())).text + asked
    found = typst.query(source.encode(), "<sizes>", "value", one=True, ignore_system_fonts=True)
    for label, (width, height) in zip(LABELS, json.loads(found), strict=True):
        assert_estimated(label, size, width, height)


@pytest.mark.parametrize("size", [7, 9])
def test_sizes_are_never_smaller_than_tex_s(tex, size):
    report = r"\typeout{Overfull \the\wd0 \space\the\dimexpr\ht0+\dp0}"
    boxes = "".join(rf"\sbox0{{\exolabel{{{size}}}{{{label}}}}}{report}" for label in LABELS)
    empty = Document(())
    text = latex_source(empty).text.replace(BEGIN, f"{BEGIN}x{boxes}")
    for label, line in zip(LABELS, run_tex([Source(text, {})], empty.look).overfull, strict=True):
        width, height = (float(side[:-2]) * 72 / 72.27 for side in line.split()[1:])
        assert_estimated(label, size, width, height)


def written_lines(latex, width=40):
    return [to_latex(line) for line in broken(parse(latex), width)]


@pytest.mark.parametrize("latex", [*LONG_FORMULAS[:3], *LONG_FORMULAS[4:6]])
def test_broken_lines_fit(latex):
    lines = broken(parse(latex), 30)
    assert len(lines) > 1
    assert all(row_box(line, DISPLAY).width <= 30 for line in lines)


def test_a_sum_breaks_before_its_signs_and_loses_nothing():
    first, *others = written_lines(f"U = {SUM}")
    opening = r"\phantom{U}\hspace{1.50em}{}"
    assert all(line.startswith(f"{opening}+") for line in others)
    rejoined = first + "".join(line.removeprefix(opening) for line in others)
    assert rejoined == to_latex(parse(f"U = {SUM}"))


def test_an_equals_sign_is_preferred_to_a_plus():
    side = " + ".join("abcdefghijkl")
    assert written_lines(f"U = {side} = {side}", 30)[1].startswith(r"\phantom{U}=a+b")


def test_big_brackets_are_opened_and_keep_their_exponent():
    lines = written_lines(rf"U = \left[{SUM}\right]^2")
    assert lines[0].startswith(r"U=\biggl[")
    assert lines[-1].endswith(r"\biggr]^{2}")


def test_a_product_that_breaks_gets_its_sign():
    factor = r"\left(a + b + c + d + e\right)"
    assert r"\times\left(a" in written_lines(factor * 3, 25)[1]
