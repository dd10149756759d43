import random

import pytest
from sympy import Abs, Add, Rational, cos, sin, sqrt, symbols

from exogen.algebra.exact import expand, is_zero
from exogen.algebra.printing import Printer
from exogen.algebra.roles import Roles
from exogen.algebra.symbols import X
from exogen.algebra.tidying import tidy, typing_length

P, q, L, a, b, h, E, I, A, G, J, k, alpha = symbols("P q L a b h E I A G J k alpha", positive=True)
F = symbols("F", positive=True)


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        (
            3 * q * L**4 * k / (24 * E * I + 8 * k * L**3),
            r"\frac{3qL}{8} \cdot \frac{1}{1 + \frac{3EI}{kL^{3}}}",
        ),
        (L**3 * (q * L - 6 * P) / (48 * E * I), r"\frac{qL^{4}}{48EI} - \frac{PL^{3}}{8EI}"),
        (-P * L**3 / (3 * E * I) - P * L**2 * h / (E * I), r"-\frac{PL^{2}(L + 3h)}{3EI}"),
        (
            P * (3 * E * I * a * b**2 + G * J * (a**3 + b**3)) / (3 * E * I * G * J),
            r"\frac{P\left(a^{3} + b^{3}\right)}{3EI} + \frac{Pab^{2}}{GJ}",
        ),
        (P * a**2 * (a - L) / L**2, r"-\frac{Pa^{2}(L - a)}{L^{2}}"),
        (q * L * X / 2 - q * X**2 / 2, r"\frac{qx(L - x)}{2}"),
        (
            P * L / (E * A) + 2 * sqrt(2) * P * L / (E * A),
            r"\frac{\left(1 + 2\sqrt{2}\right)PL}{EA}",
        ),
        (P - P * cos(alpha) ** 2, r"P\sin^{2} \alpha"),
        (L / 2 + a / 2, r"\frac{L + a}{2}"),
        (X - L, "x - L"),
        (P * sin(alpha) / (2 * cos(alpha)), r"\frac{P\tan \alpha}{2}"),
        ((P + F) * sqrt(L**2 + h**2) / h, r"\frac{(F + P)\sqrt{L^{2} + h^{2}}}{h}"),
    ],
)
def test_textbook_forms(expression, latex):
    assert Printer().formula(expand(expression)) == latex


def test_a_loaded_length_is_written_the_way_that_it_is_positive():
    roles = Roles.of({}, [b - a])
    assert Printer(roles=roles).formula(q * a - q * b) == "-q(b - a)"


def test_tidying_never_changes_the_value():
    rng = random.Random(1)
    parts = [P, q, L, a, E, I, k, X, L - a, sqrt(2), sqrt(L**2 + h**2), sin(alpha), cos(alpha)]
    parts += [Abs(L - h), k * L**3 + 3 * E * I, b - a]

    def term():
        top = Rational(rng.randint(-5, 5), rng.randint(1, 4))
        for _ in range(rng.randint(1, 4)):
            top *= rng.choice(parts) ** rng.choice([1, 1, 2, -1])
        return top

    for _ in range(120):
        expression = Add(*(term() for _ in range(rng.randint(1, 3))))
        assert is_zero(tidy(expression) - expression), expression


def test_typing_length_counts_the_keys():
    assert typing_length(7 * P * L**3 / (2 * E * I)) == len("7PL^3/2EI")
    assert typing_length(P * (L - a)) == len("P(L-a)")
