"""Typical errors and errors carried forward, each against a result worked out by hand."""

import pytest
from reference_cases import reference_case
from template_files import BEAM, asking, edited, template_of


@pytest.mark.parametrize(
    ("case", "id_", "typed", "mistake"),
    [
        ("overhanging-beam", "vC", "-PL^3/(8EI)", "forgot-load"),
        ("overhanging-beam", "vC", "qL^4/(48EI)", "forgot-load"),
        ("cantilever-force-and-couple", "vB", "-F0*L^3/(3EI)", "forgot-load"),
        ("support-settlement", "RB", "3qL/8", "forgot-load"),
        ("spring-propped-cantilever", "vA", "-pL^4/(8EI)", "forgot-support"),
        ("spring-propped-cantilever", "RA", "3pL/8", "forgot-support"),
        ("propped-cantilever", "MB", "-qL^2/2", "forgot-support"),
        ("two-span-beam", "RA", "q(L1 + L2)/2", "forgot-support"),
        # AB gives 10/3 with its 2EI, so 20/3 with EI, and BC gives 2/3.
        ("hooked-frame", "uC", "22PL^3/(3EI)", "wrong-stiffness"),
        ("bent-bar-torsion", "Ut", "P^2*a*b^2/(2*G*I)", "wrong-stiffness"),
        ("bent-bar-torsion", "Ut", "P^2*a*b^2/(2*E*Ip)", "wrong-stiffness"),
        ("simple-beam-point-load", "U", "P^2*L^3/(48EI)", "factor"),
        ("simple-beam-point-load", "vC", "PL^3/(48EI)", "sign"),
    ],
)
def test_a_typical_error_is_named(case, id_, typed, mistake):
    verdict = reference_case(case).exercise.grade(id_, typed, "en")
    assert (verdict.status, verdict.mistake) == ("wrong", mistake)


def test_one_load_over_two_members_is_forgotten_as_one(tmp_path):
    exercise = template_of(tmp_path, BEAM).draw(0, {"L": 4, "q": 10})
    slips = {s.subject: s.value for s in exercise.record("RB", "en").slips if s.cause == "load"}
    assert slips == {"q": 5 * 10_000 / 16, "P": 3 * 10_000 * 4 / 8}


def test_the_largest_moment_has_its_slips_too(tmp_path):
    text = asking(BEAM, "id: M, find: max_moment(), answer: numeric, unit: kN.m")
    exercise = template_of(tmp_path, text).draw(0, {"L": 4, "q": 10})
    assert exercise.answers["M"].value == 20 + 7.5
    assert exercise.grade("M", "20", "en").mistake == "forgot-load"
    assert exercise.grade("M", "100", "en").mistake == "forgot-support"


@pytest.mark.parametrize(
    ("case", "earlier", "id_", "typed"),
    [
        # A wrong redundant, then equilibrium, a cut, or a unit load on the released structure.
        ("propped-cantilever-midspan", {"RA": "pL/2"}, "RO", "pL/2"),
        ("propped-cantilever-midspan", {"RA": "pL/4"}, "MO", "pL^2/4"),
        ("propped-cantilever-midspan", {"RA": "pL/4"}, "M1", "pL(L - x)/4 - p(L - x)^2/2"),
        ("propped-cantilever-midspan", {"RA": "pL/4"}, "vC", "(5/192 - 17/384)*p*L^4/(E*I)"),
        ("spring-propped-cantilever", {"RA": "pL/2"}, "vA", "-pL/(2k)"),
        ("two-span-beam", {"MB": "-qL1^2/10"}, "RA", "qL1/2 - qL1/10"),
        # The course takes T = -dM/dx, and the reaction is along the roller's normal.
        ("cantilever-inclined-roller", {"RA": "pL/2"}, "T", "p(x - L) + p*L*cos(alpha)/2"),
        ("cantilever-inclined-roller", {"RA": "pL/2"}, "HO", "p*L*sin(alpha)/2"),
        # A wrong reaction of a determinate structure.
        ("overhanging-beam", {"RA": "qL/2"}, "M", "qLx/2 - qx^2/2"),
        ("triangular-load", {"RA": "qL/5"}, "RB", "qL/2 - qL/5"),
        ("l-frame", {"MA": "2PL"}, "M", "-2PL"),
        ("seven-bar-truss", {"HA": "-3P"}, "NAC", "3P"),
        ("seven-bar-truss", {"RE": "2P"}, "NCE", "6P"),
    ],
)
def test_an_error_is_carried_through_the_structure(case, earlier, id_, typed):
    exercise = reference_case(case).exercise
    verdict = exercise.grade(id_, typed, "en", earlier=earlier)
    assert (verdict.mistake, verdict.score) == ("carried-forward", 0.5)
    assert exercise.grade(id_, typed, "en").mistake != "carried-forward"


@pytest.mark.parametrize(
    ("later", "typed"),
    [
        ('find: "reaction(B, y)", answer: numeric, unit: kN', "20"),
        ("find: answer(RB)*L, answer: numeric, unit: kN.m", "80"),
        ('find: "abs(reaction(B, y))/q", answer: symbolic', "L/2"),
    ],
)
def test_an_error_is_carried_into_a_formula_that_uses_it(tmp_path, later, typed):
    text = asking(BEAM, 'id: RB, find: "reaction(B, y)", answer: symbolic', f"id: it, {later}")
    exercise = template_of(tmp_path, text).draw(0, {"L": 4, "q": 10})
    assert exercise.grade("it", typed, "en", earlier={"RB": "qL/2"}).mistake == "carried-forward"


def test_an_error_is_carried_into_a_deflection_along_a_member(tmp_path):
    """On the cantilever, a force R at the tip lifts the quarter point by 11RL³/384EI."""
    text = asking(
        BEAM,
        'id: RB, find: "reaction(B)", answer: symbolic',
        'id: v, find: "deflection(AC, L/4)", answer: symbolic',
    )
    exercise = template_of(tmp_path, text).draw(0)
    typed = "11*P*L^3/(768*E*I) - 27*q*L^4/(2048*E*I) - 5*P*L^3/(384*E*I)"
    assert exercise.grade("v", typed, "en", earlier={"RB": "P/2"}).mistake == "carried-forward"


def test_an_error_is_carried_through_a_reaction_that_was_not_asked(tmp_path):
    """From R_B, R_A = qL + P - R_B, and then the cut from A."""
    text = asking(
        edited(BEAM, ("A: fixed", "A: pin")),
        'id: RB, find: "reaction(B)", answer: symbolic',
        'id: M, find: "moment(AC, x)", answer: symbolic',
    )
    exercise = template_of(tmp_path, text).draw(0)
    verdict = exercise.grade("M", "(qL/2 + 2P/3)x - qx^2/2", "en", earlier={"RB": "qL/2 + P/3"})
    assert verdict.mistake == "carried-forward"
