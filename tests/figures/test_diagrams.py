"""Diagrams and deflected shapes against the closed forms of the tables."""

import pytest
from figure_checks import lines_of, overlaps, texts, where
from pytest import approx
from sample_figures import EI, PRINTER, STRUCTURES, VALUES, L, P, q, structure, uniform
from sympy import S

from exogen.figures.canvas import ACCENT, GREY, LOAD, THICK
from exogen.figures.deflected import deflected_figure
from exogen.figures.diagrams import diagram, shape_sketch
from exogen.mechanics.solution import solve
from exogen.mechanics.structure import PointLoad, SpreadLoad

SIMPLE = [("A", "pin"), ("B", "roller")]
PROPPED = [("A", "fixed"), ("B", "roller")]


def beam(supports, *loads, member="AB"):
    return structure({"A": (0, 0), "B": (L, 0)}, [member], supports, loads)


def plotted(shape, effort, values=VALUES, **options):
    return diagram(solve(shape, values), shape, values, PRINTER, effort, **options)


def written(scene):
    return sorted(t for t in texts(scene) if t not in (*"ABCD", r"\oplus", r"\ominus"))


def test_moments_of_a_propped_cantilever_lie_on_the_stretched_side():
    scene = plotted(beam(PROPPED, uniform("AB", "y", -q)), "moment")
    ((start, end),) = lines_of(scene, width=THICK)
    (hogging,), (sagging,) = lines_of(scene, stroke=LOAD), lines_of(scene, stroke=ACCENT)
    assert written(scene) == ["-qL^{2}/8", "9qL^{2}/128"]
    above = max(point.imag for point in hogging) - start.imag
    below = start.imag - min(point.imag for point in sagging)
    assert below / above == approx(9 / 16, abs=0.03)
    assert (sagging[0] - start) / (end - start) == approx(1 / 4, abs=0.01)
    assert (where(scene, "9qL^{2}/128") - start).real / (end - start).real == approx(
        5 / 8, abs=0.02
    )


@pytest.mark.parametrize("member", ["AB", "BA"])
@pytest.mark.parametrize(
    ("sign", "left", "right"), [(1, "5qL/8", "-3qL/8"), (-1, "-5qL/8", "3qL/8")]
)
def test_shear_follows_the_notation_whichever_way_the_member_is_named(member, sign, left, right):
    scene = plotted(beam(PROPPED, uniform(member, "y", -q), member=member), "shear", sign=sign)
    step = where(scene, right) - where(scene, left)
    assert step.real > 0
    assert step.imag * sign < 0


def test_a_peak_with_no_short_formula_is_a_number():
    """qL^2 / (9 sqrt 3) = 5 * 16 / 15.588 = 5.132 kN m."""
    scene = plotted(beam(SIMPLE, SpreadLoad("AB", "y", S.Zero, -q)), "moment")
    assert written(scene) == [r"5{,}132\,\mathrm{kN}{\cdot}\mathrm{m}"]


def test_numbers_share_the_unit_of_the_title():
    shape = beam(PROPPED, uniform("AB", "y", -q)).substituted(VALUES)
    scene = plotted(shape, "shear", {}, title="T")
    assert written(scene) == ["-7{,}5", "12{,}5", r"T\ (\mathrm{kN})"]


def test_the_moment_of_a_unit_force_is_a_length():
    shape = beam([("A", "fixed")], PointLoad("B", Fy=S.One)).substituted(VALUES)
    assert written(plotted(shape, "moment", {}, per="force")) == [r"4\,\mathrm{m}"]


def test_a_value_that_two_pieces_share_is_written_once():
    shape = beam(SIMPLE, PointLoad(member="AB", at=L / 2, Fy=-P))
    assert written(plotted(shape, "moment")) == ["PL/4"]
    assert written(plotted(shape, "shear")) == ["-P/2", "P/2"]
    assert written(plotted(shape, "normal", title="N")) == ["N = 0"]


def test_a_pinched_ring_has_its_classical_moments():
    scene = plotted(STRUCTURES["ring"], "moment")
    assert set(written(scene)) == {r"-PR/\pi", r"(\pi - 2)PR/2\pi"}


def test_bars_bear_their_force_in_the_colour_of_its_sign():
    truss = STRUCTURES["stayed beam"].with_loads([PointLoad("B", Fy=-P)]).substituted(VALUES)
    scene = plotted(truss, "normal", {}, title="N")
    assert {label.latex: label.colour for label in scene.labels}["15"] == ACCENT
    assert "-12" in texts(scene)


def test_a_marked_ordinate_reaches_the_curve():
    shape = beam([("A", "fixed")], PointLoad("B", Fy=-P))
    scene = plotted(shape, "moment", marks=[("AB", L / 4, "y_1")])
    ((foot, top),), (area,) = lines_of(scene, dashed=True), lines_of(scene, stroke=LOAD)
    assert (top - foot) / (area[1] - area[0]) == approx(3 / 4, abs=0.02)
    assert "y_1" in texts(scene)


def test_a_diagram_in_symbols_serves_every_size_of_load():
    shape, others = beam(PROPPED, uniform("AB", "y", -q)), VALUES | {q: S(70), L: S(7), EI: S(9)}
    assert plotted(shape, "moment", others) is plotted(shape, "moment")


def test_a_cantilever_bends_as_its_cubic():
    scene = deflected_figure(solve(beam([("A", "fixed")], PointLoad("B", Fy=-P)), VALUES), PRINTER)
    ((start, end),), (bent,) = lines_of(scene, stroke=GREY), lines_of(scene, stroke=ACCENT)
    tip = start.imag - bent[-1].imag
    assert tip > 0.3
    for point in bent:
        x = (point - start).real / (end - start).real
        assert start.imag - point.imag == approx(tip * x**2 * (3 - x) / 2, abs=0.015)


def test_a_sketch_passes_through_its_ordinates():
    scene = shape_sketch([0, 2, 0], ["", "f", ""])
    (area,) = lines_of(scene, stroke=ACCENT)
    start, width, rise = (
        area[0],
        (area[-1] - area[0]).real,
        max(p.imag for p in area) - area[0].imag,
    )
    for point in area:
        x = (point - start).real / width
        assert (point - start).imag == approx(4 * rise * x * (1 - x), abs=0.015)
    assert texts(scene) == ["f"]
    assert overlaps(scene) == []
