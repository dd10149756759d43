"""The steps of the double integration, on beams whose deflected shape is in the tables."""

import pytest
from made_up_structures import L, P, beams, down, k, nodes, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked

from exogen.algebra.symbols import X
from exogen.errors import ExogenError
from exogen.mechanics.quantities import Deflection, Movement, Reaction
from exogen.mechanics.structure import PointLoad, Structure, Support
from exogen.methods.style import Notation, style_for

SPAN = nodes(A=(0, 0), B=(L, 0))
SIMPLE = Structure(SPAN, beams("AB"), supports(A="pin", B="roller"), (down("AB"),))


def lines_for(structure, quantity, style=None):
    return worked(solved(structure), (quantity, "integration"), style=style)[0]


def test_a_simple_beam_under_a_uniform_load():
    assert_in_order(
        lines_for(SIMPLE, Deflection("AB", L / 2)),
        "EIv_AB''(x) = -qx^2/2 + qLx/2",
        "EIv_AB'(x) = -qx^3/6 + qLx^2/4 + C_1",
        "EIv_AB(x) = -qx^4/24 + qLx^3/12 + C_1x + C_2",
        "v_AB(0) = 0 ⇒ C_2 = 0",
        "v_AB(L) = 0 ⇒ LC_1 + C_2 + qL^4/24 = 0",
        "C_1 = -qL^3/24",
        "[figure]",
        "-5qL^4/384EI",
    )


def test_segments_are_joined_by_continuity():
    solution = reference_case("timber-rafter").exercise.solution
    (lines,) = worked(solution, (Movement("C", "y"), "integration"))
    assert_in_order(
        lines,
        "v_AC(L/2) = v_CB(0)",
        "v_AC'(L/2) = v_CB'(0) ⇒ C_1 + FL^2/16 = C_3",
        "C_1 = -FL^2/16 ; C_2 = 0 ; C_3 = 0 ; C_4 = -FL^3/48",
    )


def test_the_spare_condition_gives_the_redundant():
    propped = Structure(SPAN, beams("AB"), supports(A="fixed", B="roller"), (down("AB"),))
    assert_in_order(
        lines_for(propped, Reaction("B", "y")),
        "v_AB'(0) = 0 ⇒ C_1 = 0",
        "Il reste une condition",
        "L^3/3X = qL^4/8",
        "X = R_B = 3qL/8",
    )


def test_a_spring_yields_and_a_hinge_frees_the_slope():
    held = (Support("A", "fixed"), Support("C", "spring", springs=(("y", k),)))
    places = nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0))
    beam = Structure(places, beams("AB BC"), held, (down("BC"),), hinges=("B",))
    lines = lines_for(beam, Movement("B", "y"))
    assert_in_order(lines, "seule la flèche", "v_AB(L) = v_BC(0)", "v_BC(L) = -R_C/k", "-qL^4/6EI")
    assert not any("v_AB'(L) =" in line for line in lines)


def test_a_member_named_from_its_free_end():
    beam = Structure(SPAN, beams("BA"), supports(A="fixed"), (PointLoad("B", Fy=-P),))
    assert_in_order(
        lines_for(beam, Movement("B", "y")), "EIv_BA''(x) = Px", "v_B = -v_BA(0) = -PL^3/3EI"
    )


def test_the_notation_is_honoured_and_constants_avoid_the_parameters():
    solution = reference_case("beam-three-energies").exercise.solution
    notation = Notation(-1, {"deflection": "y", "shear": "V"})
    style = style_for(solution.structure, {"C": "C"}, "en", notation)
    (lines,) = worked(solution, (Deflection("AC", X), "integration"), style=style)
    assert_in_order(lines, "y' = θ + V/GA_s", "K_1x + K_2")


def test_a_frame_is_refused():
    frame = reference_case("hooked-frame").exercise.solution
    with pytest.raises(ExogenError, match="mohr"):
        worked(frame, (Movement("E", "x"), "integration"))
