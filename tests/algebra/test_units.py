"""Units and dimensions."""

import pytest
from sympy import Rational, pi

from exogen.algebra.dimensions import FORCE, LENGTH, MASS, MOMENT, NONE, STRESS, dimension_of
from exogen.algebra.parsing import read_expression
from exogen.algebra.symbols import symbol
from exogen.algebra.units import SYMBOLS, rare_unit, read_unit, si_unit
from exogen.errors import ExogenError


@pytest.mark.parametrize(
    ("written", "factor", "dimension", "text"),
    [
        *((text, 1000, MOMENT, "kN·m") for text in ("kN*m", "kN.m", "kN·m", "kN m", "kNm")),
        *((text, 10**6, STRESS, "N/mm²") for text in ("N/mm^2", "N/mm²", "N*mm**-2", "N/(mm2)")),
        ("cm^4", Rational(1, 10**8), LENGTH**4, "cm⁴"),
        ("kN*m/rad", 1000, MOMENT, "kN·m/rad"),
        ("kg/m^3", 1, MASS / LENGTH**3, "kg/m³"),
        ("deg", pi / 180, NONE, "°"),
        ("", 1, NONE, ""),
        ("yard", Rational("0.9144"), LENGTH, "yard"),
    ],
)
def test_a_unit(written, factor, dimension, text):
    unit = read_unit(written)
    assert (unit.factor, unit.dimension, unit.text) == (factor, dimension, text)
    assert read_unit(text) == unit


def test_the_table_agrees_with_pint():
    in_pint = {"°": "degree", "%": "percent", "‰": "permille", "tf": "force_metric_ton"}
    in_pint |= {"°C": "delta_degC", "°F": "delta_degF"}
    for name, (factor, dimension) in SYMBOLS.items():
        size, measured = rare_unit(in_pint.get(name, name))
        assert (float(size), measured) == (pytest.approx(float(factor), rel=1e-12), dimension), name


def test_latex():
    assert read_unit("kN*m^2/rad").latex == r"\mathrm{kN}{\cdot}\mathrm{m}^{2}/\mathrm{rad}"


def test_si_units():
    dimensions = (FORCE, MOMENT, STRESS, FORCE / LENGTH, MASS / LENGTH, LENGTH**-1, NONE)
    assert [si_unit(d).text for d in dimensions] == ["N", "N·m", "Pa", "N/m", "kg/m", "m⁻¹", ""]


@pytest.mark.parametrize(
    "text", ["kn", "Mpa", "furlongz", "kN/", "(m", "m^", "3 m", "V", "m" * 999]
)
def test_a_bad_unit_is_refused(text):
    with pytest.raises(ExogenError, match="unknown unit"):
        read_unit(text)


@pytest.mark.parametrize(("text", "meant"), [("Mpa", "MPa"), ("mpa", "MPa"), ("MM", "mm")])
def test_of_two_look_alikes_the_commoner_is_suggested(text, meant):
    with pytest.raises(ExogenError, match=f"Did you mean “{meant}”"):
        read_unit(text)


DIMENSIONS = {symbol("P"): FORCE, symbol("L"): LENGTH, symbol("E"): STRESS, symbol("n"): NONE}


def dimension(text):
    return dimension_of(read_expression(text, {s.name: s for s in DIMENSIONS}), DIMENSIONS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P*L*sin(n) - pi*E*L^3", MOMENT),
        ("sqrt(P/E) + max(L, 0)", LENGTH),
        ("2^n*atan(E*L^2/P)", NONE),
        ("0", None),
    ],
)
def test_the_dimension_of_an_expression(text, expected):
    assert dimension(text) == expected


@pytest.mark.parametrize("text", ["P + L", "L + 1", "sin(L)", "L^n", "2^L", "min(P, L)"])
def test_an_expression_with_no_dimension_is_refused(text):
    with pytest.raises(ExogenError):
        dimension(text)
