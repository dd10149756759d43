"""Verechaguine's rule and Mohr's tables, against the areas and formulas that tables print."""

import pytest
from made_up_structures import L, P, beams, down, nodes, q, solved, supports
from reference_cases import reference_case
from solution_text import assert_in_order, worked
from sympy import Rational, S, expand

from exogen.errors import ExogenError
from exogen.mechanics.quantities import Movement, Reaction
from exogen.mechanics.structure import PointLoad, SpreadLoad, Structure
from exogen.methods.energy.elementary_shapes import T, shapes_of

SPAN = nodes(A=(0, 0), B=(L, 0))


@pytest.mark.parametrize(
    ("curve", "kind", "fullness", "centroid"),
    [
        (S(5), "rectangle", "1", "1/2"),
        (1 - T, "triangle", "1/2", "1/3"),
        (T**2, "spandrel", "1/3", "3/4"),
        (1 - T**2, "half_parabola", "2/3", "3/8"),
        (T * (1 - T), "parabolic_segment", "2/3", "1/2"),
        ((1 - T) ** 3, "cubic_spandrel", "1/4", "1/5"),
        (T - T**3, "cubic_segment", "2/3", "8/15"),
    ],
)
def test_areas_and_centroids_are_those_of_the_tables(curve, kind, fullness, centroid):
    (shape,) = shapes_of(q * curve)
    assert (shape.kind, shape.fullness, shape.centroid) == (
        kind,
        Rational(fullness),
        Rational(centroid),
    )


def test_a_parabola_with_no_vertex_is_not_taken_for_one_with_a_vertex():
    assert [shape.kind for shape in shapes_of(T + T**2)] == ["triangle", "parabolic_segment"]


def test_the_shapes_add_up_to_the_diagram():
    curve = P + 2 * L * T - q * T**2 + 5 * T**3
    assert expand(sum(shape.ordinate * shape.profile for shape in shapes_of(curve)) - curve) == 0


def test_verechaguine_draws_one_diagram_a_load_and_lists_its_areas():
    solution = reference_case("overhanging-beam").exercise.solution
    (lines,) = worked(solution, (Movement("C", "y"), "verechaguine"))
    assert_in_order(
        lines,
        "M = M^(a) + M^(b)",
        "AB | segment de parabole de M^(a) | 2/3 · L · qL^2/8 = qL^3/12 | L/2 | L/4 | qL^4/48EI",
        "AB | triangle de M^(b) | 1/2 · L · (-PL/2) = -PL^2/4 | 2L/3 | L/3 | -PL^3/12EI",
        "BC | triangle de M^(b) | 1/2 · L/2 · (-PL/2) = -PL^2/8 | L/6 | L/3 | -PL^3/24EI",
        "= qL^4/48EI - PL^3/8EI",
    )


def test_verechaguine_warns_of_the_classic_slip():
    places = nodes(A=(0, 0), C=(L, 0), B=(2 * L, 0))
    loads = (down("AC"), down("CB"))
    cantilever = solved(Structure(places, beams("AC CB"), supports(A="fixed"), loads))
    (lines,) = worked(cantilever, (Movement("C", "y"), "verechaguine"))
    assert_in_order(
        lines,
        "n'a pas son sommet",
        "triangle | 1/2 · L · (-2qL^2) = -qL^3 | L/3 | 2L/3",
        "triangle | 1/2 · L · (-qL^2/2) = -qL^3/4 | 2L/3 | L/3",
        "segment de parabole | 2/3 · L · qL^2/8 = qL^3/12 | L/2 | L/2",
        "= -17qL^4/24EI",
    )


def test_verechaguine_gives_the_coefficients_of_the_force_method():
    propped = solved(Structure(SPAN, beams("AB"), supports(A="fixed", B="roller"), (down("AB"),)))
    (lines,) = worked(propped, (Reaction("B", "y"), "verechaguine"))
    assert_in_order(
        lines,
        "triangle | 1/2 · L · L = L^2/2 | L/3 | 2L/3 | L^3/3EI",
        "parabole creuse | 1/3 · L · (-qL^2/2) = -qL^3/6 | L/4 | 3L/4 | -qL^4/8EI",
        "R_B = 3qL/8",
    )


def test_the_tables_name_each_formula_then_fill_it_in():
    solution = reference_case("hooked-frame").exercise.solution
    (lines,) = worked(solution, (Movement("E", "x"), "mohr-tables"))
    assert_in_order(
        lines,
        r"AB | 2L | [sketch] | [sketch] | 1/2\ell(M_a + M_b)m",
        r"AB | 2L | [sketch] | [sketch] | 2/3\ellfm",
        r"1/6\ell[M_a(2m_a + m_b) + M_b(m_a + 2m_b)]",
        r"CD | L | [sketch] | [sketch] | \ellMm",
        r"DE | L | [sketch] | [sketch] | 1/3\ellMm",
        "1/2EI · 2/3 · 2L · PL/2 · (-L) = -PL^3/3EI",
        "1/2EI · 1/3 · L · PL · L = PL^3/6EI",
        "= 7PL^3/2EI",
    )


@pytest.mark.parametrize(
    ("load", "formula", "result"),
    [
        (PointLoad("B", Fy=-P), r"1/3\ellMm", "-PL^3/3EI"),
        (down("AB"), r"1/4\ellMm", "-qL^4/8EI"),
        (SpreadLoad("AB", "y", -q, S.Zero), r"1/5\ellMm", "-qL^4/30EI"),
    ],
)
def test_the_tables_on_a_cantilever(load, formula, result):
    cantilever = solved(Structure(SPAN, beams("AB"), supports(A="fixed"), (load,)))
    (lines,) = worked(cantilever, (Movement("B", "y"), "mohr-tables"))
    assert_in_order(lines, formula, result)


@pytest.mark.parametrize("method", ["verechaguine", "mohr-tables"])
def test_an_arc_is_refused_with_the_methods_that_fit(method):
    solution = reference_case("quarter-circle-cantilever").exercise.solution
    with pytest.raises(ExogenError, match="castigliano"):
        worked(solution, (Movement("A", "y"), method))
