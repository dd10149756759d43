"""The intermediate steps of equilibrium and of the method of joints, on cases worked by hand."""

import made_up_structures as made_up
import pytest
from made_up_structures import L, P, beams, down, nodes, q, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked
from sympy import S

from exogen.algebra.symbols import X
from exogen.mechanics.quantities import Degree, InternalForce, Largest, Movement, Reaction
from exogen.mechanics.structure import PointLoad, SpreadLoad, Structure, Support


def case(name):
    return reference_case(name).exercise.solution


def test_a_beam_takes_moments_about_a_support_and_cuts_from_the_free_end():
    reactions, moment = worked(
        case("overhanging-beam"),
        (Reaction("A", "y"), "equilibrium"),
        (InternalForce("AB", "moment", X), "equilibrium"),
    )
    assert_in_order(
        reactions,
        "[figure]",
        "ΣF_x = 0 : H_A = 0",
        "ΣM_/A = 0 : R_BL - 3PL/2 - qL · L/2 = 0 ⇒ R_B = 3P/2 + qL/2",
        "ΣF_y = 0 : R_A + R_B - P - qL = 0 ⇒ R_A = qL/2 - P/2",
    )
    assert_in_order(
        moment,
        "Tronçon AB, pour 0 ≤ x ≤ L",
        "T_AB(x) = R_A - qx = q(L - 2x)/2 - P/2 ; M_AB(x) = R_Ax - qx · x/2 = qx(L - x)/2 - Px/2",
        "du côté de C",
        "T_BC(x) = P",
        "diagrammes",
        "[figure]",
    )
    assert not any("ΣF" in line for line in moment)


def test_a_hinge_gives_the_first_reaction_of_a_gerber_beam():
    (lines,) = worked(case("gerber-beam"), (Reaction("A", "y"), "equilibrium"))
    assert_in_order(
        lines,
        "L'articulation C ne transmet pas de moment. On isole la partie formée de CD",
        "ΣM_/C = 0 : R_Db - qb · b/2 = 0 ⇒ R_D = qb/2",
        "⇒ R_B = qb(L + a)/2L",
        "⇒ R_A = -qab/2L",
    )


def test_feet_at_two_levels_need_two_equations_together():
    (lines,) = worked(solved(made_up.THREE_HINGED), (Reaction("E", "x"), "equilibrium"))
    assert_in_order(
        lines,
        "ΣM_/A = 0 : -H_Eh/2 + 2R_EL - Ph - qL · L/2 = 0",
        "ΣM_/C = 0 : H_Eh/2 + R_EL = 0",
        "H_E = -2P/3 - qL^2/3h ; R_E = Ph/3L + qL/6",
    )


def test_a_reaction_that_no_redundant_changes_needs_only_statics():
    portal = Structure(
        nodes(A=(0, 0), B=(0, L), C=(2 * L, L), D=(2 * L, 0)),
        beams("AB BC CD"),
        supports(A="pin", D="pin"),
        (down("BC"),),
    )
    vertical, thrust = worked(
        solved(portal), (Reaction("A", "y"), "equilibrium"), (Reaction("A", "x"), "equilibrium")
    )
    assert_in_order(vertical, "⇒ R_D = qL", "⇒ R_A = qL")
    assert not any("hyperstati" in line for line in vertical)
    # q(2L)^2 / 4L(2k + 3), with k = h/span = 1/2.
    assert_in_order(thrust, "Ménabréa", "H_A = -X = qL/4")


def test_a_trapezium_is_a_rectangle_and_a_triangle():
    load = SpreadLoad("AB", "y", -q, -3 * q)
    beam = Structure(nodes(A=(0, 0), B=(L, 0)), beams("AB"), supports(A="pin", B="roller"), (load,))
    (lines,) = worked(solved(beam), (Reaction("B", "y"), None))
    assert_in_order(lines, "R_BL - qL · L/2 - qL · 2L/3 = 0 ⇒ R_B = 7qL/6")


def test_a_triangular_load_has_its_largest_moment_where_the_shear_is_zero():
    (lines,) = worked(case("triangular-load"), (Largest("moment"), "equilibrium"))
    assert_in_order(
        lines, "R_BL - qL/2 · 2L/3 = 0", "R_Ax - qx^2/2L · x/3", "x_0 = √3L/3", "= √3qL^2/27"
    )


def test_a_load_out_of_the_plane_twists_the_first_leg():
    (lines,) = worked(case("bent-bar-torsion"), (InternalForce("CB", "torsion"), "equilibrium"))
    assert_in_order(lines, "M_t,CB(x) = -Pb ; M_y,CB(x) = P(a - x)", "M_t,BA(x) = 0")


def test_an_inclined_roller_is_projected():
    beam = Structure(
        nodes(A=(0, 0), B=(L, 0)),
        beams("AB"),
        (Support("A", "pin"), Support("B", "roller", S.Pi / 4)),
        (down("AB"),),
    )
    (lines,) = worked(solved(beam), (Reaction("B", "x"), "equilibrium"))
    assert_in_order(lines, "⇒ R_B = √2qL/2", "H_B = -√2R_B/2 = -qL/2")


@pytest.mark.parametrize(
    ("structure", "count"),
    [
        (made_up.THREE_HINGED, "= 4 - 3 - 1 = 0"),
        (made_up.BRACED_SQUARE, r"= 3 + 6 - 2 \times 4 = 1"),
        (made_up.RING, "= 3 + 3 - 3 = 3"),
        (made_up.STAYED_BEAM, "= 4 + 1 - 3 - 2 = 0"),
    ],
)
def test_the_degree_is_counted(structure, count):
    assert_in_order(worked(solved(structure), (Degree(), None))[0], count)


def test_a_spring_moves_by_its_force_over_its_stiffness():
    (lines,) = worked(case("spring-propped-cantilever"), (Movement("A", "y"), None))
    assert_in_order(lines, "lever l'hyperstaticité", "X = R_A", "v_A = -R_A/k")


def test_joints_are_taken_two_unknowns_at_a_time():
    (lines,) = worked(case("seven-bar-truss"), (InternalForce("CE", "normal"), "joints"))
    assert_in_order(
        lines,
        "nœud A",
        "H_A + N_AC = 0 ⇒ N_AC = 2P",
        "nœud B",
        "N_BC = √2P ; N_BD = -√10P",
        "nœud C",
        "⇒ N_CE = 3P",
        r"AB | 0 | \text{effort nul}",
        r"BD | -√10P | \text{compression}",
        r"CE | 3P | \text{traction}",
    )


def test_a_section_starts_a_truss_with_three_bars_at_every_joint():
    (lines,) = worked(solved(made_up.NESTED_TRIANGLES), (InternalForce("AD", "normal"), "joints"))
    assert_in_order(
        lines, "R_B = 2P/3", "On coupe les barres AD, BE et CF", "nœud B", "N_AB = 3P/2"
    )


def test_a_truss_that_no_section_parts_is_solved_all_at_once():
    """A hexagon with its three long diagonals: four bars cross any cut."""
    corners = nodes(A=(0, 0), B=(2 * L, 0), C=(4 * L, L), D=(3 * L, 3 * L), E=(L, 4 * L), F=(-L, L))
    truss = Structure(
        corners,
        made_up.bars("AB BC CD DE EF FA AD BE CF"),
        supports(A="pin", B="roller"),
        (PointLoad("E", Fx=P),),
    )
    (lines,) = worked(solved(truss), (InternalForce("AD", "normal"), "joints"))
    assert_in_order(lines, "R_B = 2P", "on en résout 9 ensemble", "Barre | N | Sollicitation")


def test_a_member_named_backward_keeps_its_own_abscissa_and_sign():
    beam = Structure(nodes(A=(0, 0), B=(L, 0)), beams("BA"), supports(A="fixed"), (down("BA", q),))
    (lines,) = worked(solved(beam), (InternalForce("BA", "moment", X), "equilibrium"))
    assert_in_order(lines, "depuis B", "M_BA(x) = qx · x/2 = qx^2/2")
