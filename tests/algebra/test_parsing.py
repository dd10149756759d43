"""The strict grammar of templates and keys."""

import pytest
from sympy import Abs, Max, Rational, atan, cos, pi, sqrt, tan

from exogen.algebra.parsing import parse, read_expression, to_ascii
from exogen.algebra.symbols import symbol
from exogen.algebra.tree import Call, Comparison, Name, spelled, whole
from exogen.errors import ExogenError

NAMES = {name: symbol(name) for name in ("P", "L", "E", "I", "a", "lambda")}
P, L, E, I, a, slenderness = NAMES.values()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P*L^3/(3*E*I)", P * L**3 / (3 * E * I)),
        ("P*L³/(3*E*I) + a⁻¹⁰*(L + a)²", P * L**3 / (3 * E * I) + (L + a) ** 2 / a**10),
        ("P*L**3/3/E*I", P * L**3 * I / (3 * E)),
        ("-L^2 + 2^-1*a", a / 2 - L**2),
        ("2^3^2", 512),
        ("0.1 + .2 + 1e-3", Rational(301, 1000)),
        ("P*cos(30 deg) - -1", sqrt(3) * P / 2 + 1),
        ("-45°", -pi / 4),
        ("pi^2*E/lambda^2", pi**2 * E / slenderness**2),
        ("max(L, a)*abs(L - a)", Max(L, a) * Abs(L - a)),
        ("(L^2 + a^2)^(-3/2)/atan(a/L)", (L**2 + a**2) ** Rational(-3, 2) / atan(a / L)),
        ("(sqrt(2) - 1)/cos(a/L)^2", (sqrt(2) - 1) / cos(a / L) ** 2),
        ("0", 0),
    ],
)
def test_an_expression_is_read_exactly_and_written_back(text, expected):
    expression = read_expression(text, NAMES)
    assert expression == expected
    assert read_expression(to_ascii(expression), NAMES) == expected


def test_a_cotangent_is_written_with_the_functions_that_are_read():
    assert to_ascii(tan(pi / 2 - a)) == "1/tan(a)"


def test_a_chain_of_comparisons():
    assert parse("0 < a ≤ L") == Comparison((whole(0), Name("a"), Name("L")), ("<", "<="))


def test_a_number_has_a_unit_only_in_a_comparison():
    assert parse("P*L < 20 kN*m").operands[1] == Call("unit", (whole(20), Name("kN*m")))
    with pytest.raises(ExogenError, match="operator is missing"):
        parse("20 kN")


def test_other_calls_are_left_to_the_caller():
    def call(name, arguments):
        return symbol("_".join([name, *map(spelled, arguments)]))

    found = read_expression("reaction(B, y)/energy()", NAMES, call)
    assert found == symbol("reaction_B_y") / symbol("energy")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (" ", "empty"),
        ("2L", "between “2” and “L”"),
        ("L(a + 1)", "between “L” and “(”"),
        ("PL", "“P*L”"),
        ("l/2", "Did you mean “L”"),
        ("width", "unknown name “width”"),
        ("0,5*L", "with a point"),
        ("(L + a", "not closed"),
        ("L +", "stops short"),
        ("L $ 2", "“$”"),
        ("exp(a)", "unknown function “exp”"),
        ("sin(a, L)", "1 argument"),
        ("a < L", "comparison"),
        ("P/(L - L)", "no real value"),
        ("sqrt(-L)", "no real value"),
        ("__import__('os')", "not expected"),
        ("9^9^9^9", "exponent"),
        ("(9^99)^99", "exponent"),
        ("n^n^n", "exponent"),
        ("1e999999", "exponent"),
        ("huge*huge*huge", "digits"),
        ("(" * 5000 + "L" + ")" * 5000, "nested"),
        ("-" * 5000 + "L", "nested"),
        ("L+" * 200_000 + "L", "longer"),
    ],
    ids=lambda value: value[:16],
)
def test_a_fault_is_named(text, said):
    names = {**NAMES, "n": Rational(9), "huge": Rational(10) ** 400}
    with pytest.raises(ExogenError) as caught:
        read_expression(text, names)
    assert said in str(caught.value)
    assert caught.value.text("fr") != str(caught.value)
