"""The steps of the displacement method, on frames and trusses that can be worked by hand."""

from dataclasses import replace

import pytest
from made_up_structures import L, P, beams, down, h, k, nodes, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked

from exogen.errors import ExogenError
from exogen.mechanics.quantities import InternalForce, Movement, Reaction
from exogen.mechanics.structure import Member, PointLoad, Structure, Support

PORTAL = nodes(A=(0, 0), B=(0, L), C=(L, L), D=(L, 0))
PUSH = (PointLoad("B", Fx=P),)


def lines_for(solution, *quantities):
    written = worked(solution, *((quantity, "displacements") for quantity in quantities))
    return [line.replace(r"\mathcal{M}", "M") for lines in written for line in lines]


def test_a_joint_that_only_turns():
    places = nodes(A=(0, 0), B=(0, L), C=(L, L))
    frame = Structure(places, beams("AB BC"), supports(A="fixed", C="pin"), (down("BC"),))
    assert_in_order(
        lines_for(solved(frame), Movement("B", "rz"), InternalForce("AB", "moment", L)),
        "encastrée-articulée | M_BC^0 = qL^2/8",
        "M_BA = 4EI/Lθ_B",
        "M_BC = 3EI/Lθ_B + qL^2/8",
        "M_BA + M_BC = 0",
        "7EI/Lθ_B = -qL^2/8",
        "θ_B = -qL^3/56EI",
        "M_AB(L) = M_BA = -qL^2/14",
    )


def test_a_portal_that_sways():
    portal = Structure(PORTAL, beams("AB BC DC"), supports(A="fixed", D="fixed"), PUSH)
    assert_in_order(
        lines_for(solved(portal), Movement("C", "x"), Reaction("A", "rz")),
        "u_C = u_B",
        "M_AB = 2EI/Lθ_B + 6EI/L^2u_B",
        "8EI/Lθ_B + 2EI/Lθ_C + 6EI/L^2u_B = 0",
        "6EI/L^2θ_B + 6EI/L^2θ_C + 24EI/L^3u_B = P",
        "u_B = 5PL^3/84EI",
        "M_AB = 2PL/7",
        "H_A = -P/2",
    )


def test_a_rigid_girder_leaves_only_the_sway():
    places = nodes(A=(0, 0), B=(0, h), C=(L, h), D=(L, 0))
    members = (*beams("AB DC"), Member("BC", "B", "C"))
    portal = Structure(places, members, supports(A="fixed", D="fixed"), PUSH)
    assert_in_order(
        lines_for(solved(portal), Movement("B", "x"), Reaction("D", "y")),
        "une seule inconnue",
        "24EI/h^3u_B = P",
        "R_D = Ph/2L",
    )


def test_a_spring_beside_a_rigid_member_takes_the_force_of_its_travel():
    places = nodes(A=(0, 0), B=(L, 0))
    held = (Support("A", "pin"), Support("B", "spring", springs=(("y", k),)))
    beam = Structure(places, (Member("AB", "A", "B"),), held, (down("AB"),))
    assert_in_order(lines_for(solved(beam), Reaction("A", "y")), "R_B = -kv_B = qL/2")
    clamped = replace(beam, supports=(Support("A", "fixed"), held[1]))
    assert_in_order(lines_for(solved(clamped), Reaction("A", "rz")), "R_B = 0", "M_A = qL^2/2")


def test_an_overhang_is_replaced_by_its_action():
    places = nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0))
    beam = Structure(places, beams("AB BC"), supports(A="fixed", B="roller"), (down("BC"),))
    assert_in_order(
        lines_for(solved(beam), Movement("B", "rz")),
        "F_y = -qL ; M_z = -qL^2/2",
        "4EI/Lθ_B = -qL^2/2",
    )


def test_a_truss_is_solved_with_its_stiffness_matrix():
    solution = reference_case("two-bar-truss").exercise.solution
    assert_in_order(
        lines_for(solution, Movement("N3", "y"), InternalForce("b13", "normal")),
        "b_13 | √2L | √2/2 | √2/2",
        r"EA/4L\begin{pmatrix} √2 & √2 \\ √2 & 4 + √2 \end{pmatrix}",
        "v_N_3 = -FL/EA",
        "= √2F",
    )


@pytest.mark.parametrize("name", ["quarter-circle-cantilever", "bent-bar-torsion"])
def test_arcs_and_loads_out_of_the_plane_are_refused(name):
    with pytest.raises(ExogenError, match="castigliano"):
        lines_for(reference_case(name).exercise.solution, Movement("A", "y"))
