"""The numeric solver against closed forms, and the confirmation that rests on it."""

from dataclasses import replace

import pytest
from random_structures import EA, EI, GJ, VALUES, C, GAs, L, P, alpha, d, e, k, kappa, q
from sympy import Rational, S, cos, pi

from exogen.algebra.evaluation import evaluate
from exogen.algebra.symbols import X
from exogen.errors import ExogenError
from exogen.mechanics.confirmation import confirm
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Reaction,
    Under,
)
from exogen.mechanics.stiffness import solve_numerically
from exogen.mechanics.structure import (
    ImposedStrain,
    Member,
    Node,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
)

ZERO = S.Zero
UNIFORM = SpreadLoad("AB", "y", -q, -q, name="q")


def beam(first, second, *loads, **stiffnesses):
    supports = [
        Support(*pair) for pair in (("A", first), ("B", second)) if isinstance(pair[1], str)
    ]
    supports += [end for end in (first, second) if isinstance(end, Support)]
    member = Member("AB", "A", "B", **({"EI": EI} | stiffnesses))
    return Structure((Node("A", ZERO, ZERO), Node("B", L, ZERO)), (member,), tuple(supports), loads)


def arcs(end, supports, *loads, ring=False, **stiffnesses):
    nodes = (Node("A", L, ZERO), Node("B", *end))
    pairs = ["AB", "BA"] if ring else ["AB"]
    members = [Member(n, *n, EI=EI, centre=(ZERO, ZERO), **stiffnesses) for n in pairs]
    return Structure(nodes, tuple(members), tuple(Support(*pair) for pair in supports), loads)


PROPPED = beam("fixed", "roller", UNIFORM)
SPRUNG = beam("fixed", Support("B", "spring", springs=(("y", k),)), UNIFORM)
SETTLING = Support("B", "roller", settlement=(("y", -d),))
TIP = beam("fixed", None, PointLoad("B", Fy=-P, name="P"), UNIFORM, GAs=GAs)
MIDDLE = beam("pin", "roller", PointLoad(member="AB", at=L / 2, Fy=-P))
ON_THE_ENDS = beam("fixed", None, *(PointLoad(member="AB", at=s, Fy=-P) for s in (ZERO, L)))
QUADRANT = arcs((ZERO, L), [("A", "fixed")], PointLoad("B", Fz=P), GJ=GJ)
RING = arcs((-L, ZERO), [("A", "fixed")], PointLoad("B", Fx=-P), ring=True)
ARCH = arcs((-L, ZERO), [("A", "pin"), ("B", "pin")], replace(UNIFORM, projected=True))
PRESSED = arcs((-L, ZERO), [("A", "pin"), ("B", "pin")], SpreadLoad("AB", "n", q, q))
BAR = beam("pin", "pin", UNIFORM, bar=True)

CLOSED_FORMS = [
    (PROPPED, Reaction("B", "y"), 3 * q * L / 8),
    (PROPPED, Reaction("A", "rz"), q * L**2 / 8),
    (PROPPED, Movement("B", "rz"), q * L**3 / (48 * EI)),
    (PROPPED, Largest("deflection"), (39 + 55 * S(33) ** S.Half) * q * L**4 / (65536 * EI)),
    (PROPPED, Degree(), S.One),
    (SPRUNG, Reaction("B", "y"), 3 * q * L / 8 / (1 + 3 * EI / (k * L**3))),
    (beam("fixed", SETTLING), Reaction("B", "y"), -3 * EI * d / L**3),
    (
        beam("pin", Support("B", "roller", alpha), UNIFORM),
        Reaction("B", "n"),
        q * L / 2 / cos(alpha),
    ),
    (TIP, Under("P", Movement("B", "y")), -P * L**3 / (3 * EI) - P * L / GAs),
    (TIP, Under("q", Energy("shear")), q**2 * L**3 / (6 * GAs)),
    (TIP, Flexibility(Movement("B", "y"), Movement("B", "rz")), L**2 / (2 * EI)),
    (MIDDLE, InternalForce("AB", "shear", L / 2), -P / 2),
    (MIDDLE, Deflection("AB", L / 2), -P * L**3 / (48 * EI)),
    (MIDDLE, Largest("moment"), P * L / 4),
    (ON_THE_ENDS, InternalForce("AB", "shear"), P),
    (ON_THE_ENDS, InternalForce("AB", "shear", L), P),
    (ON_THE_ENDS, Reaction("A", "y"), 2 * P),
    (beam("fixed", "fixed", SpreadLoad("AB", "y", ZERO, -q)), Reaction("A", "rz"), q * L**2 / 30),
    (beam("fixed", "fixed", UNIFORM, EI=None), Reaction("A", "rz"), q * L**2 / 12),
    (beam("pin", "pin", PointLoad(member="AB", at=L / 4, Fx=P)), Reaction("A", "x"), -3 * P / 4),
    (beam("pin", "pin", ImposedStrain("AB", e), EA=EA), InternalForce("AB", "normal"), -EA * e),
    (beam("pin", "roller", ImposedStrain("AB", ZERO, kappa)), Energy(), ZERO),
    (beam("fixed", "fixed", ImposedStrain("AB", ZERO, kappa)), Energy(), EI * kappa**2 * L / 2),
    (BAR, Movement("A", "rz"), -q * L**3 / (24 * EI)),
    (QUADRANT, Movement("B", "z"), P * L**3 * (pi / (4 * EI) + (3 * pi / 4 - 2) / GJ)),
    (QUADRANT, InternalForce("AB", "shear_z"), P),
    (RING, Movement("B", "x"), -(pi / 4 - 2 / pi) * P * L**3 / EI),
    (RING, Largest("moment"), P * L / pi),
    (RING, Degree(), S(3)),
    (ARCH, Reaction("B", "x"), 4 * q * L / (3 * pi)),
    (PRESSED, InternalForce("AB", "normal"), -q * L),
]


@pytest.mark.parametrize(("structure", "quantity", "formula"), CLOSED_FORMS)
def test_closed_forms(structure, quantity, formula):
    numeric = solve_numerically(structure, VALUES)
    expected = pytest.approx(evaluate(formula, VALUES), rel=1e-11, abs=1e-20)
    assert numeric.value(quantity) == expected


@pytest.mark.parametrize("span", [Rational(1, 10**6), S.One, S(10**5)])
@pytest.mark.parametrize("softness", [Rational(1, 10**12), S.One, S(10**12)])
def test_results_and_mechanisms_do_not_depend_on_the_scale_of_the_numbers(span, softness):
    values = VALUES | {L: span, k: VALUES[EI] / span**3 * softness}
    spring = Support("B", "spring", springs=(("y", k),))
    rocking = beam("pin", spring, UNIFORM, EA=EA)
    exact = {Reaction("B", "y"): q * L / 2, Largest("moment"): q * L**2 / 8}
    confirm(rocking, values, exact | {Movement("B", "y"): -q * L / (2 * k)})
    confirm(SPRUNG, values, {Reaction("B", "y"): 3 * q * L / 8 / (1 + 3 * EI / (k * L**3))})
    with pytest.raises(ExogenError, match="mechanism"):
        solve_numerically(beam("roller", spring, UNIFORM, EA=EA), values)


@pytest.mark.parametrize(
    ("structure", "reason"),
    [
        (beam("roller", "roller", UNIFORM), "mechanism"),
        (beam("pin", Support("B", "roller", pi / 2)), "mechanism: node"),
        (beam("pin", "roller", SpreadLoad("AB", "z", q, q)), "mechanism"),
        (beam("pin", "pin", ImposedStrain("AB", e)), "block"),
        (beam("fixed", SETTLING, EI=None), "block"),
        (replace(BAR, loads=(PointLoad("A", Mz=C),)), "couple at A"),
        (replace(BAR, loads=(PointLoad(member="AB", at=L / 2, Mx=C),)), "torsion"),
        (beam("fixed", None, PointLoad(member="AB", at=2 * L, Fy=P)), "outside member AB"),
        (beam("fixed", None, EI=-EI), "not positive"),
        (arcs((ZERO, 2 * L), [("A", "fixed")]), "same distance"),
    ],
)
def test_refusals(structure, reason):
    with pytest.raises(ExogenError, match=reason):
        solve_numerically(structure, VALUES)


def test_a_hinge_has_no_rotation_of_its_own():
    hinged = replace(RING, hinges=("B",))
    with pytest.raises(ExogenError, match="name one"):
        solve_numerically(hinged, VALUES).value(Movement("B", "rz"))


@pytest.mark.parametrize(("structure", "quantity", "formula"), CLOSED_FORMS)
def test_confirmation_accepts_the_right_value_and_no_other(structure, quantity, formula):
    confirm(structure, VALUES, {quantity: formula})
    with pytest.raises(ExogenError, match="disagree"):
        confirm(structure, VALUES, {quantity: formula * Rational(1_000_001, 10**6) or S(1e-6)})


def test_functions_are_confirmed_along_the_whole_member():
    moment = q * (L - X) * (4 * X - L) / 8
    backward = InternalForce("AB", "moment", L - X)
    forward = Under("q", InternalForce("AB", "moment", X))
    confirm(PROPPED, VALUES, {forward: moment, backward: moment.subs(X, L - X)})
    with pytest.raises(ExogenError, match="disagree"):
        confirm(PROPPED, VALUES, {forward: moment + q * X * (L - X) * (L - 2 * X) / L / 1000})


def test_a_value_said_to_be_constant_must_be():
    with pytest.raises(ExogenError, match="varies along AB"):
        confirm(PROPPED, VALUES, {InternalForce("AB", "shear"): q * L / 8})
