"""The intermediate steps of the energy methods, on cases that can be worked by hand."""

import made_up_structures as made_up
from made_up_structures import L, P, beams, down, nodes, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked
from sympy import S

from exogen.algebra.symbols import X
from exogen.mechanics.quantities import (
    Deflection,
    Energy,
    Flexibility,
    InternalForce,
    Movement,
    Reaction,
)
from exogen.mechanics.structure import PointLoad, Structure


def case(name):
    return reference_case(name).exercise.solution


def cantilever(*loads):
    places = nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0))
    return solved(Structure(places, beams("AB BC"), supports(A="fixed"), loads))


def test_clapeyron_equates_the_energy_to_half_the_work():
    (lines,) = worked(case("simple-beam-point-load"), (Movement("C", "y"), "clapeyron"))
    assert_in_order(
        lines,
        "M_AC(x) = R_Ax = Px/2",
        "U = ∫ M^2/2EIdx",
        "= P^2L^3/192EI + P^2L^3/192EI = P^2L^3/96EI",
        "U = 1/2 · (-P) · v_C",
        "= -PL^3/48EI",
    )


def test_the_total_energy_adds_those_already_found():
    kinds = ("normal", "bending", "shear", None)
    *parts, total = worked(case("beam-three-energies"), *((Energy(k), None) for k in kinds))
    assert_in_order(parts[0], "U_N = ∫ N^2/2ESdx", "P^2L/2ES")
    assert_in_order(total, "U = U_M + U_N + U_T")


def test_castigliano_differentiates_by_the_load_or_by_a_dummy():
    deflection, turn = worked(
        case("l-frame"), (Movement("C", "y"), "castigliano"), (Movement("C", "x"), "castigliano")
    )
    assert_in_order(
        deflection,
        "AB | 0 ≤ x ≤ h depuis B | -PL | -L",
        "BC | 0 ≤ x ≤ L depuis C | -Px | -x",
        "= PL^2h/EI + PL^3/3EI",
        "v_C = -∂U/∂P = -PL^2(L + 3h)/3EI",
    )
    assert_in_order(turn, "force fictive F", "[figure]", "| -x", "on pose F = 0", "= PLh^2/2EI")


def test_castigliano_renames_a_load_whose_symbol_is_in_another():
    """P at the tip and P/L along AB: 8PL^3/3EI + 7PL^3/24EI, not the derivative by P."""
    solution = cantilever(PointLoad("C", Fy=-P), down("AB", P / L))
    (lines,) = worked(solution, (Movement("C", "y"), "castigliano"))
    assert_in_order(
        lines,
        "on la note F",
        "AB | 0 ≤ x ≤ L depuis B | -F(L + x) - Px^2/2L | -(L + x)",
        "on pose F = P",
        "v_C = -∂U/∂F = -71PL^3/24EI",
    )


def test_castigliano_integrates_an_arc_by_its_angle():
    (lines,) = worked(case("quarter-circle-cantilever"), (Movement("A", "y"), "castigliano"))
    assert_in_order(lines, r"M_BA(φ) = PR\cos φ", r"PR\cos φ · R\cos φ · Rdφ = πPR^3/4EI")


def test_mohr_sets_the_unit_moment_beside_the_real_one():
    (lines,) = worked(case("gerber-beam"), (Movement("C", "y"), "mohr"))
    assert_in_order(
        lines,
        "une force verticale unitaire en C",
        "[figure]",
        "AB | 0 ≤ x ≤ L depuis A | -qabx/2L | \\bar{R}_Ax = ax/L",
        r"BC | 0 ≤ x ≤ a depuis B | -qb(a - x)/2 | \bar{R}_A(L + x) + \bar{R}_Bx = a - x",
        "v_C = ∫ Mm/EIdx",
        "= -qLa^2b/6EI - qa^3b/6EI",
    )


def test_mohr_tabulates_a_truss():
    (lines,) = worked(case("two-bar-truss"), (Movement("N3", "x"), "mohr"))
    assert_in_order(lines, "| √2F | √2 | √2L | EA | 2√2FL/EA", "| -F | -1 | L | EA | FL/EA")


def test_mohr_gives_a_deflection_line_with_a_moving_unit_load():
    (lines,) = worked(cantilever(PointLoad("B", Fy=-P)), (Deflection("AB", X), "mohr"))
    assert_in_order(
        lines, r"0 ≤ x ≤ \xi depuis A | -P(L - x) | \xi - x", "v_AB(x) = -Px^2(3L - x)/6EI"
    )


def test_betti_moves_the_unit_load_to_the_point_asked():
    """A unit force at B lifts the tip by L^3/3EI + L·L^2/2EI."""
    (lines,) = worked(cantilever(PointLoad("C", Fy=-P)), (Movement("B", "y"), "betti"))
    assert_in_order(
        lines,
        "une force verticale unitaire en B",
        "[figure]",
        "AB | 0 ≤ x ≤ L depuis A | L - x | 2L - x",
        "= 5L^3/6EI",
        "1 · v_B = (-P) · δ_CB = -5PL^3/6EI",
    )


def test_betti_reads_the_reciprocal_of_a_known_coefficient():
    tip, middle = Movement("C", "y"), Movement("B", "y")
    _, lines = worked(
        cantilever(PointLoad("C", Fy=-P)),
        (Flexibility(tip, middle), "mohr"),
        (Flexibility(middle, tip), "betti"),
    )
    assert lines[-1] == "δ_BC = δ_CB = 5L^3/6EI"


def test_menabrea_takes_the_spring_as_redundant_and_checks_its_limits():
    (lines,) = worked(case("spring-propped-cantilever"), (Reaction("A", "y"), "menabrea"))
    assert_in_order(
        lines,
        "= 4 - 3 = 1",
        "X = R_A",
        "[figure]",
        "M_OA(x) = Xx - px · x/2 = Xx - px^2/2",
        "XL^3/3EI - pL^4/8EI + X/k = 0",
        "X = R_A = 3pL/8 · 1/(1 + 3EI/kL^3)",
        r"X \to 0 ; si k \to \infty, il devient un appui rigide et X \to 3pL/8",
    )


def test_menabrea_shares_a_force_that_only_rigid_members_carry():
    beam = Structure(
        nodes(A=(0, 0), C=(L, 0), B=(3 * L, 0)),
        beams("AC CB"),
        supports(A="pin", B="pin"),
        (PointLoad("C", Fx=P),),
    )
    (lines,) = worked(solved(beam), (Reaction("B", "x"), "menabrea"))
    assert_in_order(lines, "une même rigidité EA", "= 3XL + PL", "X = H_B = -P/3")


def test_a_bar_between_two_walls_has_one_redundant_that_works():
    bar = Structure(
        nodes(A=(0, 0), C=(L, 0), B=(3 * L, 0)),
        beams("AC CB", EA=made_up.EA),
        supports(A="fixed", B="fixed"),
        (PointLoad("C", Fx=P),),
    )
    (lines,) = worked(solved(bar), (Reaction("A", "x"), "forces"))
    assert_in_order(lines, "degré 3", "R_B = M_B = 0", "= 3L/EA", "X = H_B = -P/3", "= -2P/3")
    assert not any("État 2" in line or "Il manque" in line for line in lines)


def test_a_coefficient_under_its_own_load_needs_one_state():
    tip = Movement("C", "y")
    (lines,) = worked(cantilever(PointLoad("C", Fy=-P)), (Flexibility(tip, tip), "mohr"))
    assert_in_order(lines, "celui que l'on vient d'étudier", "= 8L^3/3EI")
    assert "État unitaire" not in lines


def test_a_ring_squeezed_across_its_diameter():
    """The moment is PR/pi under the load, and the diameter shortens by (pi/4 - 2/pi)PR^3/EI."""
    moment, movement = worked(
        solved(made_up.RING),
        (InternalForce("AB", "moment", S.Zero), "menabrea"),
        (Movement("B", "y"), "mohr"),
    )
    assert_in_order(moment, "un contour fermé", "X_1 = N_BA,B = 0", r"X_3 = M_BA,B = -PR/\pi")
    assert movement[-1].endswith(r"= -(\pi^2 - 8)PR^3/4πEI")


def test_the_force_method_counts_a_settlement_in_state_zero():
    (lines,) = worked(case("support-settlement"), (Reaction("A", "rz"), "forces"))
    assert_in_order(
        lines,
        "État 0",
        "État 1",
        "AB | 0 ≤ x ≤ L depuis B | -qx^2/2 | x",
        "δ_11 = 1/EI∫_0^L x^2dx = L^3/3EI",
        "= d - qL^4/8EI",
        "δ_11X + δ_10 = 0",
        "X = R_B = 3qL/8 - 3EId/L^3",
        "M_A = M_A^(0) + XM_A^(1) = qL^2/2 - XL = qL^2/8 + 3EId/L^2",
    )


def test_the_force_method_cuts_a_diagonal():
    (lines,) = worked(solved(made_up.BRACED_SQUARE), (InternalForce("AC", "normal"), "forces"))
    assert_in_order(
        lines,
        "AC | √2L | √2P | 1",
        "= 2(1 + √2)L/EA",
        "= (2 + √2)PL/EA",
        "X = N_BD = -√2P/2",
        "= √2P + X = √2P/2",
    )
