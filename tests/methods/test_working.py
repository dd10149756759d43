"""What all methods share: the choice of one, symbols, notation, numbers, and work done once."""

import made_up_structures as made_up
import pytest
from made_up_structures import VALUES, L, P, beams, down, nodes, q, solved, supports
from solution_text import assert_in_order, lines_of, worked
from sympy import Rational, S

from exogen.algebra.printing import name_latex
from exogen.algebra.symbols import X, symbol
from exogen.document.model import Paragraph
from exogen.errors import ExogenError
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    InternalForce,
    Largest,
    Movement,
    Reaction,
    Under,
)
from exogen.mechanics.solution import solve
from exogen.mechanics.structure import PointLoad, Structure
from exogen.methods import equilibrium
from exogen.methods.choice import METHODS, default_method, fitting_methods, method_prose
from exogen.methods.naming import quantity_latex, quantity_prose, sign_meaning
from exogen.methods.style import Notation, style_for
from exogen.methods.working import Ask, blocks, work_out

SPAN = nodes(A=(0, 0), B=(L, 0))
PROPPED = Structure(SPAN, beams("AB"), supports(A="fixed", B="roller"), (down("AB"),))
SIMPLE = Structure(SPAN, beams("AB"), supports(A="pin", B="roller"), (down("AB"),))


@pytest.mark.parametrize(
    ("structure", "quantity", "method"),
    [
        (SIMPLE, Reaction("A", "y"), "equilibrium"),
        (SIMPLE, Movement("A", "rz"), "castigliano"),
        (SIMPLE, Energy(), "clapeyron"),
        (PROPPED, Degree(), "equilibrium"),
        (PROPPED, Reaction("B", "y"), "menabrea"),
        (made_up.NESTED_TRIANGLES, InternalForce("AB", "normal"), "joints"),
        (made_up.NESTED_TRIANGLES, Movement("E", "y"), "mohr"),
        (PROPPED, Reaction("A", "x"), "equilibrium"),
        (made_up.STAYED_BEAM, InternalForce("DB", "normal"), "equilibrium"),
        (made_up.TWO_STOREYS, Reaction("A", "x"), "forces"),
    ],
)
def test_the_default_is_what_a_teacher_would_take(structure, quantity, method):
    assert default_method(solved(structure), quantity) == method


def test_a_method_that_does_not_fit_is_refused_with_those_that_do():
    with pytest.raises(ExogenError, match=r'"menabrea" cannot .* choose from: equilibrium'):
        worked(solved(made_up.THREE_HINGED), (Reaction("A", "y"), "menabrea"))
    assert "clapeyron" not in fitting_methods(solved(SIMPLE), Movement("A", "rz"))
    assert {"menabrea", "forces"} <= set(fitting_methods(solved(PROPPED), Movement("B", "rz")))


def test_a_method_that_misses_the_solvers_answer_stops_the_solution(monkeypatch):
    monkeypatch.setattr(equilibrium, "derive", lambda work, quantity: q * L / 3)
    with pytest.raises(ExogenError, match="disagree"):
        worked(solved(SIMPLE), Ask((Reaction("B", "y"),), "equilibrium", "wrong"))


def test_shared_work_is_written_once():
    first, second, third = worked(
        solved(PROPPED),
        (Reaction("A", "y"), "menabrea"),
        (Reaction("A", "rz"), None),
        (Movement("B", "rz"), "mohr"),
    )
    assert_in_order(first, "Ménabréa", "M_A = qL^2/2 - XL = qL^2/8")
    assert second == ["Ce résultat a été obtenu plus haut :", "M_A = qL^2/8"]
    assert not any("Ménabréa" in line or "Tronçon AB" in line for line in third)


def test_x_starts_at_the_free_end_unless_a_question_measures_it():
    beam = solved(Structure(SPAN, beams("AB"), supports(A="fixed"), (PointLoad("B", Fy=-P),)))
    tip = (Movement("B", "y"), "mohr")
    assert_in_order(worked(beam, tip)[0], "depuis B", "M_AB(x) = -Px")
    measured = worked(beam, tip, (InternalForce("AB", "moment", X), None))[0]
    assert_in_order(measured, "depuis A", "M_AB(x) = -P(L - x)")


def test_a_beam_of_many_different_spans_is_worked_in_numbers_throughout():
    """Six equal spans: the end support takes 41qL/104."""
    spans = [symbol(f"L{n}") for n in range(1, 7)]
    places = nodes(**{name: (sum(spans[:n]), 0) for n, name in enumerate("ABCDEFG")})
    held = supports(A="pin", **dict.fromkeys("BCDEFG", "roller"))
    names = "AB BC CD DE EF FG"
    beam = Structure(places, beams(names), held, tuple(map(down, names.split())))
    solution = solve(beam, VALUES | dict.fromkeys(spans, Rational(104, 100)))
    (lines,) = worked(solution, (Reaction("A", "y"), "forces"))
    assert lines[-1].endswith("= 2050")
    assert not any("L_1" in line for line in lines)


def test_students_of_one_shape_share_their_steps():
    asks, style = (Ask((Movement("B", "rz"),)),), style_for(PROPPED, {}, "fr")
    other = solve(PROPPED, VALUES | {L: S(7), q: S(900)})
    assert work_out(solved(PROPPED), asks, style) is work_out(other, asks, style)


def test_the_place_of_the_largest_moment_follows_each_students_values():
    beam = Structure(
        nodes(A=(0, 0), B=(L, 0), C=(3 * L / 2, 0)),
        beams("AB BC"),
        supports(A="pin", B="roller"),
        (down("AB"), PointLoad("C", Fy=-P)),
    )
    light, heavy, lighter = (
        worked(solve(beam, VALUES | {P: S(force)}), (Largest("moment"), None))[0]
        for force in (1_000, 50_000, 500)
    )
    assert heavy[-1].endswith("= PL/2")
    # T = 0 at L/2 - P/2q.
    assert_in_order(light, r"= 1{,}9\mathrm{m}")
    assert_in_order(lighter, r"= 1{,}95\mathrm{m}")


def test_the_courses_shear_sign_and_letters_are_used():
    notation = Notation(-1, (("shear", "V"), ("energy", "W"), ("moment", "M_{f}")))
    shear, turn = worked(
        solved(SIMPLE),
        (InternalForce("AB", "shear", S.Zero), None),
        (Movement("A", "rz"), "castigliano"),
        style=style_for(SIMPLE, {}, "fr", notation),
    )
    assert_in_order(shear, "V_AB(x) = -R_A + qx = -q(L - 2x)/2 ; M_f,AB(x) =", "V_AB(0) = -qL/2")
    assert_in_order(turn, "∂W/∂C = ∫ M_f/EI∂M_f/∂Cdx")


def test_no_symbol_of_the_solution_is_a_parameters():
    taken = {name: name_latex(name) for name in ("X", "F", "C", "M", "U", "RB", "m", "h")}
    reaction, by_dummy, by_unit = worked(
        solved(PROPPED),
        (Reaction("B", "y"), "menabrea"),
        (Deflection("AB", L / 2), "castigliano"),
        (Movement("B", "rz"), "mohr"),
        style=style_for(PROPPED, taken, "fr"),
    )
    assert_in_order(reaction, "d = 4 - 3 = 1", "∂W/∂Y = ∫ M_f/EI∂M_f/∂Ydx", "Y = R_B,y = 3qL/8")
    assert_in_order(by_dummy, "force fictive Q")
    assert_in_order(by_unit, "∫ M_fm_f/EIdx")


def test_a_parameter_named_like_a_redundant_is_not_solved_for():
    load = symbol("X1")
    beam = Structure(SPAN, beams("AB"), supports(A="fixed", B="fixed"), (down("AB", load),))
    (lines,) = worked(solve(beam, VALUES | {load: S(10)}), (Reaction("B", "y"), "forces"))
    assert_in_order(lines, "Y_1 = R_B = X_1L/2", "Y_2 = M_B = -X_1L^2/12")


def test_the_teachers_symbol_is_used_from_the_first_line():
    first, _ = worked(
        solved(SIMPLE), (Reaction("A", "y"), None), Ask((Reaction("B", "n"),), None, "Y_{B}")
    )
    assert_in_order(first, "Y_BL - qL · L/2 = 0", "R_A + Y_B - qL = 0")


def test_one_load_alone_is_a_case_of_its_own():
    (lines,) = worked(solved(made_up.THREE_HINGED), (Under("P", Reaction("E", "x")), None))
    assert_in_order(lines, "On ne garde que la charge P", "H_E^(P) = -2P/3")


def test_a_structure_in_numbers_is_worked_in_decimals():
    """3qL/8 is 7500 N."""
    (lines,) = worked(solve(PROPPED.substituted(VALUES), {}), (Reaction("B", "y"), "forces"))
    assert_in_order(lines, "unités SI", "AB | 0 ≤ x ≤ 4 depuis B | -2500x^2 | x", "X = R_B = 7500")


def test_a_huge_formula_gives_way_to_each_students_numbers():
    spans = [symbol(f"L{n}") for n in range(1, 5)]
    places = nodes(**{name: (sum(spans[:n]), 0) for n, name in enumerate("ABCDE")})
    held = supports(A="pin", B="roller", C="roller", D="roller", E="roller")
    names = "AB BC CD DE"
    beam = Structure(places, beams(names), held, tuple(map(down, names.split())))
    asks, style = (Ask((Reaction("C", "y"),), "forces"),), style_for(beam, {}, "en")
    # Four equal spans: the middle support takes 13qL/14.
    for length, reaction in ((Rational(14, 10), "6500"), (Rational(14, 100), "650")):
        solution = solve(beam, VALUES | dict.fromkeys(spans, length))
        lines = lines_of(blocks(work_out(solution, asks, style)[0], solution))
        assert "SI units" in lines[0]
        assert any(line.endswith(f"R_C = {reaction}") for line in lines)


def test_quantities_have_symbols_words_and_meanings():
    style = style_for(SIMPLE, {}, "fr")

    def said(prose):
        return lines_of([Paragraph(prose)])[0]

    moment = InternalForce("AB", "moment", L / 2)
    assert quantity_latex(Movement("B", "rz"), SIMPLE, style) == r"\theta_{B}"
    assert quantity_latex(InternalForce("AB", "shear", X), SIMPLE, style) == "T_{AB}(x)"
    assert said(quantity_prose(Reaction("B", "y"), SIMPLE, style)) == "la réaction verticale en B"
    assert said(quantity_prose(moment, SIMPLE, style)).endswith("à la distance L/2 de A")
    assert said(sign_meaning(Movement("B", "y"), -1, SIMPLE, style)) == "vers le bas"
    assert said(sign_meaning(InternalForce("AB", "normal"), 1, SIMPLE, style)) == "traction"
    assert said(sign_meaning(moment, 1, SIMPLE, style)) == "fibre inférieure tendue"
    backward = InternalForce("DC", "moment", L)
    assert said(sign_meaning(backward, 1, made_up.THREE_HINGED, style)) == "fibre supérieure tendue"
    assert len({said(method_prose(m, lang)) for m in METHODS for lang in ("fr", "en")}) == 26
