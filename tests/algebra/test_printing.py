import pytest
from sympy import Abs, Float, Rational, cos, pi, sin, sqrt, symbols

from exogen.algebra.printing import Printer, added, name_latex
from exogen.algebra.roles import Role, Roles, named
from exogen.algebra.symbols import X
from exogen.algebra.units import read_unit
from exogen.document.formulas.parsing import check_maths

P, q, L, a, h, E, I, EI, R, W, alpha = symbols("P q L a h E I EI R W alpha", positive=True)


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        (7 * P * L**3 / (2 * E * I), r"\frac{7PL^{3}}{2EI}"),
        (-5 * q * L**4 / (384 * E * I), r"-\frac{5qL^{4}}{384EI}"),
        (pi * P * R**3 / (4 * EI), r"\frac{\pi PR^{3}}{4EI}"),
        (1 / EI**2, r"\frac{1}{(EI)^{2}}"),
        (L**2 - 3 * L * a + 3 * a**2, "L^{2} - 3La + 3a^{2}"),
        (q * L / 2 - P / 2, r"\frac{qL}{2} - \frac{P}{2}"),
        (-P * (L - X), "-P(L - x)"),
        (q * L * X - q * X**2, "qLx - qx^{2}"),
        (sqrt(2) * P, r"\sqrt{2}\,P"),
        (P * L / sqrt(L**2 + h**2), r"\frac{PL}{\sqrt{L^{2} + h^{2}}}"),
        (P * cos(alpha) * sin(alpha) ** 2, r"P\sin^{2} \alpha \cos \alpha"),
        (Abs(L - a), r"\left|L - a\right|"),
        (Rational(-3, 8), r"-\frac{3}{8}"),
        (named("R_{B}") * L, "R_{B}L"),
    ],
)
def test_formulas_are_in_a_textbooks_order(expression, latex):
    assert Printer().latex(expression) == latex


def test_a_known_role_decides_the_order_whatever_the_letter():
    width_and_load = Roles.of({"W": Role.LENGTH, "a": Role.LOAD})
    assert Printer().latex(W * a) == "Wa"
    assert Printer(roles=width_and_load).latex(W * a) == "aW"


def test_the_authors_latex_is_used():
    assert Printer({"L": r"\ell"}).latex(P * L * a) == r"P\ell a"


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("L1", "L_{1}"),
        ("L_1", "L_{1}"),
        ("alpha", r"\alpha"),
        ("α2", r"\alpha_{2}"),
        ("sigma_e", r"\sigma_{e}"),
        ("EI", "EI"),
        ("EI2", "EI_{2}"),
        ("dT", "dT"),
        ("DeltaT", r"\Delta T"),
        ("Mmax", r"M_{\mathrm{max}}"),
        ("span", r"\mathrm{span}"),
        ("portée", r"\text{portée}"),
    ],
)
def test_names(name, latex):
    assert name_latex(name) == latex
    check_maths(latex)


@pytest.mark.parametrize(
    ("value", "french", "english"),
    [
        (12.5, "12{,}5", "12.5"),
        (-0.0066069, "-0{,}006607", "-0.006607"),
        (2.0005, "2{,}001", "2.001"),
        (9.99996, "10", "10"),
        (406728.0, r"406\,728", r"406\,728"),
        (2.1e11, r"2{,}1 \times 10^{11}", r"2.1 \times 10^{11}"),
        (9.99999e-6, r"1 \times 10^{-5}", r"1 \times 10^{-5}"),
        (0.0, "0", "0"),
    ],
)
def test_numbers(value, french, english):
    assert (Printer(lang="fr").number(value), Printer(lang="en").number(value)) == (french, english)


def test_a_quantity_has_a_thin_space_before_its_unit():
    unit = read_unit("kN*m")
    assert Printer(lang="fr").quantity(37.5, unit) == r"37{,}5\," + unit.latex
    assert Printer(lang="fr").latex(Float(2.5) * X) == r"2{,}5\,x"


def test_terms_are_added_with_their_signs():
    assert (added(["a", "0", "-b", "c"]), added([])) == ("a - b + c", "0")


def test_equal_printers_are_one_cache_key():
    assert len({Printer({"L": "l"}, "fr"), Printer({"L": "l"}, "fr"), Printer({}, "fr")}) == 2
