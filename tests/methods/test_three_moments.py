"""The steps of the three-moment equation, on beams whose support moments are in the tables."""

import pytest
from made_up_structures import L, P, beams, d, down, k, nodes, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked
from sympy import S

from exogen.errors import ExogenError
from exogen.mechanics.quantities import InternalForce, Movement, Reaction
from exogen.mechanics.structure import PointLoad, Structure, Support
from exogen.methods.choice import fitting_methods
from exogen.methods.working import Ask

TWO_SPANS = nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0))


def lines_for(structure, quantity):
    return worked(solved(structure), (quantity, "three-moments"))[0]


@pytest.mark.parametrize("members", ["AB BC", "BA CB"])
def test_two_equal_spans_whichever_way_they_are_named(members):
    held = supports(A="pin", B="roller", C="roller")
    beam = Structure(TWO_SPANS, beams(members), held, tuple(map(down, members.split())))
    assert_in_order(
        lines_for(beam, Reaction("B", "y")),
        "θ_1'' = -θ_1' = qL^3/24EI",
        r"\ell_1M_A + 2(\ell_1 + \ell_2)M_B + \ell_2M_C = 6EI(θ_2' - θ_1'')",
        "4LM_B = -qL^3/2",
        "M_B = -qL^2/8",
        "R_A = qL/2 + M_B/L = 3qL/8",
        "= 5qL/4",
    )


@pytest.mark.parametrize(
    ("members", "at", "last"),
    [("AB BC", L, "M_B = -qL^2/8"), ("BA CB", S.Zero, "M_B = -M'_B = qL^2/8")],
)
def test_the_question_may_name_the_support_moment(members, at, last):
    held = supports(A="pin", B="roller", C="roller")
    beam = Structure(TWO_SPANS, beams(members), held, tuple(map(down, members.split())))
    ask = Ask((InternalForce(members[:2], "moment", at),), "three-moments", "M_B")
    assert worked(solved(beam), ask)[0][-1] == last


def test_a_clamp_is_a_span_of_no_length_and_an_overhang_a_known_moment():
    beam = Structure(
        TWO_SPANS, beams("AB BC"), supports(A="fixed", B="roller"), (PointLoad("C", Fy=-P),)
    )
    assert_in_order(
        lines_for(beam, Reaction("A", "rz")),
        "M_B = -PL, par l'équilibre de la console",
        r"2\ell_1M_A^+ + \ell_1M_B = 6EIθ_1'",
        "M_A^+ = PL/2",
        "M_A = -M_A^+ = -PL/2",
    )


def test_a_load_off_the_middle_is_integrated():
    load = PointLoad(member="AB", at=L / 3, Fy=-P)
    beam = Structure(TWO_SPANS[:2], beams("AB"), supports(A="fixed", B="fixed"), (load,))
    assert_in_order(
        lines_for(beam, InternalForce("AB", "moment", L)),
        "M_0(x) = 2Px/3",
        "= -5PL^2/81EI",
        "= 4PL^2/81EI",
        "M_A^+ = -4PL/27 ; M_B^- = -2PL/27",
    )


def test_a_settlement_turns_the_spans():
    held = (*supports(A="pin", C="roller"), Support("B", "roller", settlement=(("y", -d),)))
    assert_in_order(
        lines_for(Structure(TWO_SPANS, beams("AB BC"), held), InternalForce("AB", "moment", L)),
        r"\psi_1 = -d/L ; \psi_2 = d/L",
        "4LM_B = 12EId/L",
        "M_B = 3EId/L^2",
    )


def test_a_spring_adds_its_travel_to_the_unknowns():
    held = (*supports(A="pin", C="roller"), Support("B", "spring", springs=(("y", k),)))
    beam = Structure(TWO_SPANS, beams("AB BC"), held, (PointLoad("B", Fy=-P),))
    assert_in_order(
        lines_for(beam, Movement("B", "y")),
        "4LM_B + 12EI/Lv_B = 0",
        "-2/LM_B + P = -kv_B",
    )


@pytest.mark.parametrize(
    ("name", "quantity", "step"),
    [
        ("gerber-beam", Movement("C", "rz", "CD"), "M_B = -qab/2"),
        ("cantilever-inclined-roller", Reaction("A", "n"), "comme un ressort"),
    ],
)
def test_hinges_and_inclined_rollers(name, quantity, step):
    (lines,) = worked(reference_case(name).exercise.solution, (quantity, "three-moments"))
    assert_in_order(lines, step)


def test_a_frame_and_a_force_along_the_beam_are_refused():
    frame = reference_case("hooked-frame").exercise.solution
    with pytest.raises(ExogenError, match="equilibrium"):
        worked(frame, (Reaction("A", "y"), "three-moments"))
    beam = reference_case("two-span-beam").exercise.solution
    assert "three-moments" not in fitting_methods(beam, Reaction("A", "x"))
