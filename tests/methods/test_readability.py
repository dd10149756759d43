"""What a reader needs between the steps: signs, letters, lever arms and derived unit states."""

from dataclasses import replace

import made_up_structures as made_up
import pytest
from made_up_structures import EA, EI, L, P, beams, down, k, nodes, q, solved, supports
from solution_text import assert_in_order, worked
from sympy import Integer, Rational, symbols

from exogen.algebra.symbols import X
from exogen.mechanics.quantities import (
    Deflection,
    Energy,
    InternalForce,
    Largest,
    Movement,
    Reaction,
)
from exogen.mechanics.solution import solve
from exogen.mechanics.structure import Member, PointLoad, Structure, Support
from exogen.methods.choice import fitting_methods
from exogen.methods.style import Notation, style_for

OVERHANG = Structure(
    nodes(A=(0, 0), B=(L, 0), C=(3 * L / 2, 0)),
    beams("AB BC"),
    supports(A="pin", B="roller"),
    (down("AB"), PointLoad("C", Fy=-P)),
)
PROPPED = Structure(
    nodes(A=(0, 0), C=(L / 2, 0), B=(L, 0)),
    beams("AC CB"),
    supports(A="fixed", B="roller"),
    (down("AC"), down("CB")),
)


def rigid(names):
    return tuple(Member(name, *name) for name in names.split())


def count(lines, text):
    return sum(text in line for line in lines)


def test_the_sign_of_the_moment_is_stated_once_unless_the_sheet_does():
    first, second = worked(
        solved(OVERHANG), (Movement("C", "y"), "mohr"), (Movement("A", "rz"), "castigliano")
    )
    assert_in_order(first, "positif s'il tend la fibre inférieure", "M_AB(x) =")
    assert count(first + second, "positif s'il tend") == 1
    (asked,) = worked(solved(OVERHANG), (InternalForce("AB", "moment", X), None))
    assert not count(asked, "positif s'il tend")
    assert count(asked, "T = dM/dx") == count(asked, "du côté de la fibre tendue") == 1


def test_a_member_named_from_the_right_is_pointed_out():
    (lines,) = worked(
        solved(replace(OVERHANG, members=beams("AB CB"))), (Movement("C", "y"), "mohr")
    )
    assert_in_order(lines, "sur CB, que l'on parcourt de droite à gauche", "M_CB(x) = Px")


@pytest.mark.parametrize(("sign", "forward", "backward"), [(1, "", "-"), (-1, "-", "")])
def test_x_from_the_free_end_is_announced_with_its_shear_law(sign, forward, backward):
    cantilever = Structure(
        nodes(A=(0, 0), B=(L, 0)),
        beams("AB", EI=EI, GAs=EA),
        supports(A="fixed"),
        (PointLoad("B", Fy=-P),),
    )
    style = style_for(cantilever, {}, "fr", Notation(sign))
    (lines,) = worked(solved(cantilever), (Energy(), None), style=style)
    (note,) = (line for line in lines if "depuis B sur AB" in line)
    assert f"est T = {forward}dM/dx" in note
    assert f"donc T = {backward}dM/dx" in note
    assert_in_order(lines, f"T_AB(x) = {forward}P ; M_AB(x) = -Px")


def test_a_force_asked_along_a_loaded_bar_keeps_the_first_node_as_origin():
    hung = Structure(
        nodes(A=(0, 0), B=(L, 0)),
        beams("AB", EI=EI, bar=True),
        supports(A="pin", B="roller"),
        (PointLoad(member="AB", at=0 * L, Fy=-P), down("AB")),
    )
    (lines,) = worked(solved(hung), (InternalForce("AB", "moment", X), "equilibrium"))
    assert count(lines, "depuis A") and not count(lines, "depuis B")


def test_a_unit_state_has_its_own_equations_and_cuts():
    (lines,) = worked(solved(OVERHANG), (Movement("C", "y"), "mohr"))
    assert_in_order(
        lines,
        "on note m le moment fléchissant",
        r"\bar{R}_BL + 3L/2 = 0 ⇒ \bar{R}_B = -3/2",
        r"\bar{R}_A + \bar{R}_B + 1 = 0 ⇒ \bar{R}_A = 1/2",
        r"| \bar{R}_Ax = x/2",
    )


def test_a_unit_couple_at_a_hinge_enters_the_equilibrium_of_its_own_side():
    frame = replace(
        made_up.THREE_HINGED,
        nodes=nodes(A=(0, 0), B=(0, L), C=(L, L), D=(2 * L, L), E=(2 * L, 0)),
    )
    (lines,) = worked(solved(frame), (Movement("C", "rz", "DC"), "mohr"))
    assert_in_order(
        lines,
        r"2\bar{R}_EL + 1 = 0",
        "On isole la partie formée de DC et DE",
        r"\bar{H}_EL + \bar{R}_EL + 1 = 0 ⇒ \bar{H}_E = -1/2L",
    )


def test_a_uniform_load_over_two_members_has_one_resultant_and_plain_lever_arms():
    prop, clamp = worked(
        solved(PROPPED), (Reaction("B", "y"), "menabrea"), (Reaction("A", "rz"), "equilibrium")
    )
    assert_in_order(
        prop, "X(L/2 + x) - q(L/2 + x) · 1/2(L/2 + x)", "L'inconnue hyperstatique rend minimale"
    )
    assert_in_order(clamp, "R_A + X - qL = 0", "M_A + XL - qL · L/2 = 0")


def test_castigliano_says_that_the_redundant_is_put_in_after_a_dummy_force():
    (lines,) = worked(solved(PROPPED), (Movement("C", "y"), "castigliano"))
    assert_in_order(lines, "on pose F = 0", "la valeur de X", "-qL^4/192EI")


def test_a_spring_is_named_differentiated_and_checked():
    sprung = replace(
        OVERHANG,
        supports=(Support("A", "pin"), Support("B", "spring", springs=(("y", k),))),
        loads=(down("AB"),),
    )
    (lines,) = worked(solved(sprung), (Movement("B", "y"), "castigliano"))
    assert_in_order(
        lines, "la réaction d'un ressort", "Pour le ressort", "∂R_B/∂F = -1", "-R_B/k = -qL/2k"
    )


def test_verechaguine_gives_the_reactions_of_each_load_once():
    tip, curve = worked(
        solved(OVERHANG),
        (Movement("C", "y"), "verechaguine"),
        (Deflection("AB", X), "verechaguine"),
    )
    assert_in_order(tip, "R_A^(a) = qL/2", "R_A^(b) = -P/2 ; R_B^(b) = 3P/2")
    assert not count(curve, "R_A^(a)")
    assert not any(" = " in line for line in curve if " | " in line)


def test_the_largest_moment_is_placed_at_its_node():
    (lines,) = worked(solved(OVERHANG), (Largest("moment"), None))
    assert_in_order(lines, "maximal en valeur absolue en B", "PL/2")


@pytest.mark.parametrize(
    "method",
    ["three-moments", "integration", "forces", "menabrea", "verechaguine", "displacements"],
)
def test_a_beam_with_no_stiffness_is_worked_with_a_uniform_one(method):
    beam = Structure(
        nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0)),
        rigid("AB BC"),
        supports(A="pin", B="roller", C="roller"),
        (down("AB"), down("BC")),
    )
    (lines,) = worked(solved(beam), (Reaction("B", "y"), method))
    assert_in_order(lines, "une même rigidité en flexion EI", "= 5qL/4")


def test_three_moments_takes_a_rigid_overhang_and_a_rigid_span():
    """The rigid span clamps its neighbour: qL^2/8 on one side, half the end moment on the other."""
    beam = Structure(
        nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0), D=(3 * L, 0), E=(4 * L, 0)),
        beams("AB CD") + rigid("BC DE"),
        supports(A="pin", B="roller", C="roller", D="roller"),
        (down("AB", q), PointLoad("E", Fy=-P)),
    )
    moment = InternalForce("AB", "moment", L)
    (lines,) = worked(solved(beam), (moment, "three-moments"))
    assert_in_order(lines, "indéformable", "M_B = -qL^2/8 ; M_C = PL/2")
    stiffer = replace(beam, members=beams("AB") + rigid("BC CD DE"))
    assert "three-moments" not in fitting_methods(solved(stiffer), moment)


def test_the_stiffness_matrix_keeps_the_author_s_letters():
    E, S, F = symbols("E S F", positive=True)
    truss = Structure(
        nodes(A=(0, L), B=(2 * L, L), C=(L, 0)),
        beams("AC BC", EA=E * S, bar=True),
        supports(A="pin", B="pin"),
        (PointLoad("C", Fy=-F),),
    )
    solution = solve(truss, {L: Integer(4), E: Integer(2e11), S: Rational(1, 500), F: Integer(900)})
    (lines,) = worked(solution, (Movement("C", "y"), "displacements"))
    assert not count(lines, "EA")
    assert_in_order(lines, r"\{ Q \}", "v_C = -√2FL/ES")
