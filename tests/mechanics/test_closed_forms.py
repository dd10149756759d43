"""The exact solver against results that a table or a hand calculation gives."""

import pytest
from sympy import Rational, S, cos, pi, sin, sqrt

from exogen.algebra.exact import is_zero
from exogen.algebra.symbols import X, symbol
from exogen.errors import ExogenError
from exogen.mechanics.quantities import (
    Deflection,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Reaction,
    Under,
)
from exogen.mechanics.solution import Redundant, solve
from exogen.mechanics.structure import (
    ImposedStrain,
    Member,
    Node,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
)

L, R, a, h, q, P, EI, EA, GJ, alpha = map(
    symbol, ["L", "R", "a", "h", "q", "P", "EI", "EA", "GJ", "alpha"]
)
VALUES = {
    L: S(6), R: S(2), a: S(2), h: S(3), q: S(1000), P: S(5000),
    EI: S(10**7), EA: S(10**9), GJ: S(10**6), alpha: pi / 6,
}  # fmt: skip


def structure(nodes, members, supports, *loads, hinges=()):
    return Structure(
        tuple(Node(name, S(x), S(y)) for name, (x, y) in nodes.items()),
        tuple(Member(name, *name, **options) for name, options in members.items()),
        tuple(
            Support(node, kind) if isinstance(kind, str) else kind
            for node, kind in supports.items()
        ),
        loads,
        hinges,
    )


def beam(supports, *loads):
    return structure({"A": (0, 0), "B": (L, 0)}, {"AB": {"EI": EI}}, supports, *loads)


def assert_gives(model, quantity, expected, values=VALUES):
    found = solve(model, values).value(quantity)
    assert is_zero(found - expected), found


SIMPLE = {"A": "pin", "B": "roller"}
UNIFORM = SpreadLoad("AB", "y", -q, -q)
CENTRE = (S.Zero, S.Zero)


def test_the_formula_follows_the_order_of_the_load_and_the_section():
    loaded = beam(SIMPLE, PointLoad(member="AB", at=a, Fy=-P))
    middle = InternalForce("AB", "moment", L / 2)
    assert_gives(loaded, middle, P * a / 2)
    assert_gives(loaded, middle, P * (L - a) / 2, VALUES | {a: S(5)})
    assert_gives(loaded, InternalForce("AB", "shear", a), -P * a / L)


def test_largest_values_have_their_formula_where_one_exists():
    assert_gives(beam(SIMPLE, UNIFORM), Largest("moment"), q * L**2 / 8)
    assert_gives(beam(SIMPLE, UNIFORM), Largest("deflection"), 5 * q * L**4 / (384 * EI))
    triangle = beam(SIMPLE, SpreadLoad("AB", "y", S.Zero, -q))
    assert_gives(triangle, Largest("moment"), q * L**2 / (9 * sqrt(3)))
    tabulated = 0.00652 * 1000 * 6**4 / 1e7
    assert float(solve(triangle, VALUES).value(Largest("deflection"))) == pytest.approx(
        tabulated, rel=1e-3
    )


def test_a_shared_result_is_not_reused_when_another_section_governs():
    overhang = structure(
        {"A": (0, 0), "B": (L, 0), "C": (L + a, 0)},
        {"AB": {"EI": EI}, "BC": {"EI": EI}},
        SIMPLE,
        UNIFORM,
        PointLoad("C", Fy=-P),
    )

    def largest(values):
        return solve(overhang, values).shared(
            "M", lambda solution: solution.value(Largest("moment"))
        )

    assert largest(VALUES) == P * a
    in_span = (q * L / 2 - P * a / L) ** 2 / (2 * q)
    assert is_zero(largest(VALUES | {P: S(100)}) - in_span)


def test_ring_pinched_across_a_diameter():
    """Timoshenko: M = PR/π under the load, which closes by (π/4 - 2/π)PR³/EI."""
    arc = {"EI": EI, "centre": CENTRE}
    ring = structure(
        {"A": (0, -R), "B": (0, R)}, {"AB": arc, "BA": arc}, {"A": "fixed"}, PointLoad("B", Fy=-P)
    )
    assert solve(ring, VALUES).degree == 3
    assert_gives(ring, Movement("B", "y"), -(pi / 4 - 2 / pi) * P * R**3 / EI)
    assert_gives(ring, InternalForce("BA", "moment", S.Zero), -P * R / pi)


def test_two_hinged_semicircular_arch():
    def arch(load):
        members = {"BA": {"EI": EI, "centre": CENTRE}}
        return structure({"A": (-R, 0), "B": (R, 0)}, members, {"A": "pin", "B": "pin"}, load)

    thrust = Reaction("A", "x")
    assert_gives(arch(PointLoad(member="BA", at=pi * R / 2, Fy=-P)), thrust, P / pi)
    assert_gives(arch(SpreadLoad("BA", "y", -q, -q, projected=True)), thrust, 4 * q * R / (3 * pi))
    assert_gives(arch(SpreadLoad("BA", "y", -q, -q)), thrust, q * R / 2)
    assert_gives(arch(SpreadLoad("BA", "n", q, q)), InternalForce("BA", "normal"), -q * R)


def test_arc_of_any_angle_loaded_out_of_its_plane():
    arc = structure(
        {"A": (R, 0), "B": (R * cos(alpha), R * sin(alpha))},
        {"AB": {"EI": EI, "GJ": GJ, "centre": CENTRE}},
        {"A": "fixed"},
        PointLoad("B", Fz=P),
    )
    bending = alpha / 2 - sin(2 * alpha) / 4
    torsion = 3 * alpha / 2 - 2 * sin(alpha) + sin(2 * alpha) / 4
    assert_gives(arc, Movement("B", "z"), P * R**3 * (bending / EI + torsion / GJ))


def test_two_bars_at_a_symbolic_slope():
    bar = {"bar": True, "EA": EA}
    for height, sine in ((h, h / sqrt(L**2 + h**2)), (L * sin(alpha) / cos(alpha), sin(alpha))):
        roof = structure(
            {"A": (-L, 0), "B": (L, 0), "C": (0, height)},
            {"AC": bar, "BC": bar},
            {"A": "pin", "B": "pin"},
            PointLoad("C", Fy=-P),
        )
        assert_gives(roof, InternalForce("AC", "normal"), -P / (2 * sine))
        assert_gives(roof, Movement("C", "y"), -P * height / (2 * EA * sine**3))


def test_a_member_named_backwards_turns_its_local_axes():
    backwards = structure(
        {"A": (0, 0), "B": (L, 0)}, {"BA": {"EI": EI}}, {"A": "fixed"}, PointLoad("B", Fy=-P)
    )
    assert_gives(backwards, InternalForce("BA", "moment", X), P * X)
    assert_gives(backwards, Deflection("BA", S.Zero), P * L**3 / (3 * EI))


def test_flexibility_and_one_load_alone():
    loaded = beam({"A": "fixed"}, UNIFORM, PointLoad("B", Fy=-P, name="F"))
    assert_gives(loaded, Flexibility(Movement("B", "y"), Movement("B", "rz")), L**2 / (2 * EI))
    assert_gives(loaded, Under("F", Movement("B", "y")), -P * L**3 / (3 * EI))


def test_rigid_members_share_a_force_as_equal_ones_would():
    pulled = beam({"A": "fixed", "B": "fixed"}, PointLoad(member="AB", at=a, Fx=P))
    assert_gives(pulled, Reaction("A", "x"), -P * (L - a) / L)


def test_the_prop_and_inner_supports_are_the_redundants():
    propped = solve(beam({"A": "roller", "B": "fixed"}, UNIFORM), VALUES).released()
    assert propped.redundants == (Redundant("A", "y"),)
    assert propped.values == (3 * q * L / 8,)
    assert propped.unit(0).pieces("AB")[0].efforts["moment"] == X
    assert propped.under().pieces("AB")[0].efforts["moment"] == -q * X**2 / 2
    assert propped.with_redundants([P]).reactions["B", "y"] == q * L - P
    spans = structure(
        {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)},
        {"AB": {"EI": EI}, "BC": {"EI": EI}},
        {"A": "pin", "B": "roller", "C": "roller"},
    )
    assert solve(spans, VALUES).released().redundants == (Redundant("B", "y"),)


def test_numbers_with_many_unrelated_roots():
    """Bars that meet at a node: its stiffness is the sum of EA/ℓ · e·eᵀ, here diagonal."""
    reaches = {"A": 1, "B": 2, "C": 4, "D": 6, "a": -1, "b": -2, "c": -4, "d": -6}
    fan = structure(
        {"O": (0, 0)} | {name: (x, 1) for name, x in reaches.items()},
        {f"O{name}": {"bar": True, "EA": S.One} for name in reaches},
        dict.fromkeys(reaches, "pin"),
        PointLoad("O", Fy=S.One),
    )
    stiffness = sum((1 + x * x) ** -1.5 for x in reaches.values())
    assert float(solve(fan, {}).value(Movement("O", "y"))) == pytest.approx(
        1 / stiffness, rel=1e-12
    )


@pytest.mark.parametrize(
    ("model", "said"),
    [
        (beam({"A": "roller", "B": "roller"}, UNIFORM), "A, B can move along x"),
        (beam({"A": "pin"}), "B can move along y"),
        (beam(SIMPLE, PointLoad("B", Fz=P)), "A, B can turn about x"),
        (beam({"A": "pin", "B": Support("B", "roller", angle=3 * alpha)}), "B can move along y"),
        (beam({"A": "pin", "B": "pin"}, ImposedStrain("AB", Rational(1, 1000))), "blocked .* .AB."),
        (beam(SIMPLE, PointLoad(member="AB", at=L + a, Fy=P)), "outside member AB"),
    ],
)
def test_refusals_say_why(model, said):
    with pytest.raises(ExogenError, match=said):
        solve(model, VALUES)
