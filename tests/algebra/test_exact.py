import pytest
import sympy
from sympy import Rational, cos, pi, sin, sqrt, tan

from exogen.algebra.evaluation import evaluate, function_of
from exogen.algebra.exact import (
    antiderivative,
    cancel,
    coefficients,
    expand,
    factor,
    integral,
    is_zero,
    solve_linear,
)
from exogen.algebra.field import TooLarge
from exogen.algebra.signs import Cases, Signs
from exogen.algebra.symbols import X, symbol
from exogen.errors import ExogenError

L, R, a, h, q, alpha = map(symbol, ["L", "R", "a", "h", "q", "alpha"])


@pytest.mark.parametrize(
    ("written", "lowest"),
    [
        ((L**2 - a**2) / (L - a), L + a),
        ((2 + sqrt(2)) / (1 + sqrt(2)), sqrt(2)),
        (sqrt(10) * L / sqrt(5), sqrt(2) * L),
        (L * sin(alpha) ** 2 + L * cos(alpha) ** 2, L),
        ((1 - cos(alpha) ** 2) / sin(alpha), sin(alpha)),
        (sin(2 * alpha) / cos(alpha), 2 * sin(alpha)),
        (L**2 / sqrt(L**2 + h**2) + h**2 / sqrt(L**2 + h**2), sqrt(L**2 + h**2)),
        (sqrt(1 + h**2 / L**2), sqrt(L**2 + h**2) / L),
        (sqrt(4 * L**2 + 4 * h**2), 2 * sqrt(L**2 + h**2)),
    ],
)
def test_lowest_terms_know_roots_and_sines(written, lowest):
    assert factor(written) == lowest
    assert is_zero(cancel(written) - lowest)
    assert is_zero(expand(written) - lowest)


def test_zero_is_found_behind_relations_that_are_not_polynomial():
    assert is_zero(sqrt(2 + sqrt(3)) - (sqrt(6) + sqrt(2)) / 2)
    assert is_zero(2 * sin(alpha / 2) * cos(alpha / 2) - sin(alpha))
    assert is_zero(cos(7 * pi / 18) - sin(pi / 9))
    assert not is_zero(abs(L - a) - (L - a))
    assert not is_zero(abs(L - a) + (L - a))
    assert not is_zero(sin(alpha) - tan(alpha))


@pytest.mark.parametrize(
    "integrand",
    [
        q * X**2 * (L - X),
        sin(X / R) ** 2,
        (1 - cos(X / R)) ** 2,
        X**2 * sin(X / R) ** 2 * cos(X / R) ** 2,
        X * cos(2 * X / R) * sin(X / R + alpha),
    ],
)
def test_a_primitive_differentiates_back(integrand):
    primitive = antiderivative(integrand, X)
    assert is_zero(primitive.diff(X) - integrand)
    assert is_zero(primitive.subs(X, 0))


def test_quarter_circle_integral():
    assert integral(sin(X / R) ** 2, X, sympy.S.Zero, pi * R / 2) == pi * R / 4


def test_coefficients_come_lowest_first():
    assert coefficients(q * X * (L - X) / 2, X) == [0, q * L / 2, -q / 2]
    with pytest.raises(ValueError, match="not a polynomial"):
        coefficients(sin(X), X)


def test_linear_equations():
    u, v = sympy.symbols("u v")
    assert solve_linear([u + v - q * L, v * L - q * L**2 / 3], [u, v]) == {
        u: 2 * q * L / 3,
        v: q * L / 3,
    }
    with pytest.raises(ExogenError, match="no single solution"):
        solve_linear([sqrt(2) * u + 2 * v - q, u + sqrt(2) * v], [u, v])


def test_a_formula_that_explodes_is_refused():
    with pytest.raises(TooLarge):
        factor(sum(map(symbol, "abcdefghij")) ** 40 + 1)


def test_terms_that_cancel_give_exactly_zero():
    values = {L: Rational(3, 10), a: Rational(1, 10), alpha: pi / 6}
    assert evaluate(L - 3 * a, values) == 0.0
    assert evaluate((2 * sin(alpha) - 1) ** 2, values) == 0.0
    assert function_of(X**2 / L + cos(X), X, values)(0.6) == pytest.approx(1.2 + 0.8253356149)
    for undefined in (1 / (L - 3 * a), sqrt(a - L)):
        with pytest.raises(ExogenError, match="no value"):
            evaluate(undefined, values)


def test_a_result_is_shared_only_by_values_in_the_same_order():
    cases, computed = Cases(), []

    def distance(values):
        signs = Signs(values)
        return cases.get("d", signs, lambda: computed.append(1) or signs.root((L - a) ** 2))

    assert distance({L: Rational(3), a: Rational(1)}) == L - a
    assert distance({L: Rational(5), a: Rational(2)}) == L - a
    assert distance({L: Rational(1), a: Rational(2)}) == a - L
    assert len(computed) == 2
