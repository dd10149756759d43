"""What the figure of a structure shows, read back from its lines and labels."""

from dataclasses import replace

import pytest
from figure_checks import arrows_of, lines_of, texts, turns_of, where
from made_up_structures import RING
from made_up_structures import VALUES as RING_VALUES
from pytest import approx
from sample_figures import (
    EI,
    ILLUSTRATIONS,
    PRINTER,
    STRUCTURES,
    VALUES,
    C,
    F,
    L,
    P,
    a,
    bar,
    h,
    q,
    structure,
    uniform,
)
from sympy import S, cos, pi, sin, tan

from exogen.algebra.symbols import symbol
from exogen.figures.canvas import ACCENT, BOLD, INK, LOAD, PALE, THICK, THIN, WHITE
from exogen.figures.cuts import cut_figure, joint_figure
from exogen.figures.illustration import illustration
from exogen.figures.structures import free_body, state_figure, statement_figure
from exogen.mechanics.statics import Redundant
from exogen.mechanics.structure import ImposedStrain, PointLoad, SpreadLoad

EFFORTS = {"normal": "N", "shear": "T", "moment": "M"}


def cantilever(*loads, tip=(L, 0)):
    return structure({"A": (0, 0), "B": tip}, ["AB"], [("A", "fixed")], loads)


def drawn(shape, values=VALUES):
    return statement_figure(shape, values, PRINTER)


def directions(scene, colour):
    ways = [(tip - tail) / abs(tip - tail) for tail, tip in arrows_of(scene, colour)]
    return [complex(round(way.real, 1), round(way.imag, 1)) for way in ways]


def test_members_are_to_scale():
    column, beam, *_ = lines_of(drawn(STRUCTURES["closed frame"]), width=THICK)
    assert (beam[1] - beam[0]) / (column[1] - column[0]) == approx(-4j / 3, abs=0.01)


@pytest.mark.parametrize("tip", [(L, 0), (-L, 0), (0, L), (0, -L), (L, h)])
def test_a_clamp_is_hatched_away_from_its_member(tip):
    scene = state_figure(cantilever(tip=tip), VALUES, PRINTER)
    ((start, end),), (hatching,) = lines_of(scene, width=THICK), lines_of(scene, width=THIN)
    depths = [((point - start) / (end - start)).real for point in hatching]
    assert max(depths) < 0.005
    assert min(depths) < -0.02


def test_a_load_points_the_way_it_acts_and_is_named_by_its_size():
    scene = drawn(cantilever(PointLoad("B", Fx=F - P, Fy=-2 * P, Mz=-C)))
    assert directions(scene, LOAD) == [-1, -1j]
    assert turns_of(scene, LOAD) == [-1]
    assert {"P - F", "2P", "C"} <= set(texts(scene))


def test_a_force_along_a_member_is_drawn_beside_it():
    scene = drawn(cantilever(PointLoad(member="AB", at=a, Fx=F)))
    ((start, _),), ((tail, tip),) = lines_of(scene, width=THICK), arrows_of(scene, LOAD)
    assert tail.imag == tip.imag > start.imag + 0.15


def test_a_load_on_a_support_does_not_lie_on_it():
    shape = structure({"A": (0, 0), "B": (L, 0)}, ["AB"], [("A", "pin"), ("B", "roller")])
    scene = drawn(replace(shape, loads=(PointLoad("B", Fy=P),)))
    ((_, end),), ((tail, tip),) = lines_of(scene, width=THICK), arrows_of(scene, LOAD)
    assert end.imag < tail.imag < tip.imag


@pytest.mark.parametrize(("angle", "degrees"), [(pi / 6, 30), (pi / 4, 45), (pi / 9, 20)])
def test_the_components_of_an_inclined_force_make_one_arrow(angle, degrees):
    scene = drawn(cantilever(PointLoad("B", Fx=F * cos(angle), Fy=-F * sin(angle))))
    assert directions(scene, LOAD) == [approx(complex(cos(angle), -sin(angle)), abs=0.06)]
    assert {"F", rf"{degrees}^{{\circ}}"} <= set(texts(scene))


def test_equal_components_stay_two_arrows():
    assert directions(drawn(cantilever(PointLoad("B", Fx=P, Fy=-P))), LOAD) == [1, -1j]


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("stacked loads", r"A B q p P \alpha L/4 L/4 L/4 L/4"),
        ("stair", r"A B C q C F \alpha \alpha L a a h-a"),
        ("three hangers", r"A B C D P \alpha \alpha L"),
        ("three-hinged arch", "A B C q R"),
        ("vault", r"A B q R 2\alpha"),
        ("flat arch", "A B q a 14a/25"),
        ("stayed beam", "A B C q 2q P EI EA L h"),
        ("springs", "A B C q p k kL^{2} L L"),
        ("two bays", r"A B C D E F q q P C d 45^{\circ} EI EI EI EI 2EI L L h"),
        ("balcony", "A B C D q P C L/2 L/2 h z"),
    ],
)
def test_each_datum_is_written_once(name, labels):
    written = [latex.replace(" ", "") for latex in texts(drawn(STRUCTURES[name]))]
    assert sorted(written) == sorted([*labels.split(), "x", "y"])


def test_a_load_position_counts_from_the_first_node_of_a_reversed_member():
    load = PointLoad(member="BA", at=a, Fy=-P)
    scene = drawn(structure({"A": (0, 0), "B": (L, 0)}, ["BA"], [("A", "fixed")], [load]))
    assert where(scene, "L - a").real < where(scene, "P").real < where(scene, "a").real


def test_a_triangular_comb_grows_toward_its_loaded_end():
    scene = drawn(cantilever(SpreadLoad("AB", "y", S.Zero, -q)))
    ((start, end),), (comb,) = lines_of(scene, width=THICK), lines_of(scene, stroke=LOAD)
    assert min(point.imag for point in comb) == start.imag
    assert max(comb, key=lambda point: point.imag).real == end.real


def test_a_small_load_keeps_its_arrows_beside_a_large_one():
    def comb_points(first):
        loads = uniform("AB", "y", -first), SpreadLoad("BC", "y", -first, -q)
        beam = structure({"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)}, ["AB", "BC"], [], loads)
        return sum(map(len, lines_of(drawn(beam), stroke=LOAD)))

    assert comb_points(q / 50) == comb_points(q / 2)


def test_a_slope_is_marked_at_the_end_that_no_load_covers():
    alpha = symbol("alpha")
    nodes = {"A": (0, 0), "B": (L, 0), "C": (0, L * tan(alpha))}
    supports = [("A", "pin"), ("C", "pin")]
    scene = drawn(structure(nodes, ["AB", bar("BC")], supports, [uniform("AB", "y", -q)]))
    assert abs(where(scene, r"\alpha") - where(scene, "C")) < 1.5


def test_a_couple_on_a_pinned_end_is_drawn_past_the_hinge():
    nodes, couple = {"A": (0, 0), "B": (L, 0), "D": (2 * L, 0)}, PointLoad(None, "BD", S.Zero, Mz=C)
    scene = drawn(structure(nodes, ["AB", "BD"], [], [couple], hinges=("B",)))
    (arc,) = lines_of(scene, width=BOLD, stroke=LOAD, fill=None)
    hinge = lines_of(scene, width=THICK)[1][0]
    assert all(point.real > hinge.real for point in arc)


def test_an_imposed_strain_is_written_on_its_member():
    scene = drawn(cantilever(ImposedStrain("AB", strain=-a / L)))
    assert r"\varepsilon_0 = -a/L" in texts(scene)


def test_a_structure_in_numbers_is_labelled_with_units():
    scene = drawn(cantilever(uniform("AB", "y", -q), PointLoad("B", Fy=-P)).substituted(VALUES), {})
    assert {r"4\,\mathrm{m}", r"9\,\mathrm{kN}", r"5\,\mathrm{kN}/\mathrm{m}"} <= set(texts(scene))


def test_students_with_the_same_proportions_share_one_scene():
    frame = STRUCTURES["closed frame"]
    scaled = VALUES | {L: S(8), h: S(6), q: S(1), F: S(2), EI: S(3)}
    assert drawn(frame, scaled) is drawn(frame)
    assert drawn(frame, VALUES | {L: S(8)}) != drawn(frame)


def test_reactions_point_along_the_own_axes_of_their_support():
    names = {("A", "x"): "H_A", ("A", "rz"): "M_A", ("B", "y"): "R_B"}
    scene = free_body(STRUCTURES["stacked loads"], VALUES, PRINTER, names)
    assert directions(scene, ACCENT) == [1, -0.5 + 0.9j]
    assert turns_of(scene, ACCENT) == [1]
    assert lines_of(scene, fill=WHITE) == []


def test_a_dummy_force_needs_no_value():
    added = [PointLoad("B", Fy=-symbol("Q"))]
    scene = state_figure(cantilever(), VALUES, PRINTER, added=added)
    assert directions(scene, ACCENT) == [-1j]


def test_a_clamp_whose_moment_is_released_becomes_a_pin():
    pinned = structure({"A": (0, 0), "B": (L, 0)}, ["AB"], [("A", "pin")])
    released = state_figure(cantilever(), VALUES, PRINTER, released=[(Redundant("A", "rz"), None)])
    assert released == state_figure(pinned, VALUES, PRINTER)


def test_a_released_moment_sags_the_members_on_both_sides():
    hinge = Redundant(member="AB", effort="moment", at_end=True)
    scene = state_figure(STRUCTURES["springs"], VALUES, PRINTER, released=[(hinge, "X")])
    left, right = lines_of(scene, width=BOLD, stroke=ACCENT, fill=None)
    assert left[0].real < right[0].real
    assert turns_of(scene, ACCENT) == [1, -1]


def test_the_bare_cut_of_a_ring_is_clear_of_the_support_at_its_node():
    cut = [(Redundant(member="BA", effort=e, at_end=False), None) for e in ("normal", "shear")]
    scene = state_figure(RING, RING_VALUES, PRINTER, released=cut)
    strokes = [
        [complex(*point) for point in line.points] for line in scene.lines if line.width == THICK
    ]
    stub = min(abs(points[-1] - points[0]) for points in strokes)
    assert stub == approx(0.85, abs=0.05)


def test_tension_pulls_the_halves_of_a_cut_bar_together():
    cut = Redundant(member="AB", effort="normal")
    scene = state_figure(STRUCTURES["braced panel"], VALUES, PRINTER, released=[(cut, "X")])
    (left, left_tip), (right, right_tip) = arrows_of(scene, ACCENT)
    assert left.real < left_tip.real < right_tip.real < right.real
    assert len(lines_of(scene, width=BOLD, stroke=INK)) == 7


@pytest.mark.parametrize(("keep", "facing"), [("start", 1), ("end", -1)])
@pytest.mark.parametrize("shear_sign", [1, -1])
def test_efforts_on_a_cut_are_drawn_positive(keep, facing, shear_sign):
    """Left of the cut, an upward reaction R gives M = Rx and so T = dM/dx = R, which acts down."""
    beam = cantilever(PointLoad("B", Fy=-P))
    scene = cut_figure(
        beam, VALUES, PRINTER, "AB", S.Zero, L, keep=keep, efforts=EFFORTS, shear_sign=shear_sign
    )
    assert directions(scene, ACCENT) == [facing, -1j * facing * shear_sign]
    assert turns_of(scene, ACCENT) == [facing]
    assert ("P" in texts(scene)) == (keep == "end")


def test_a_cut_keeps_all_that_lies_behind_it():
    scene = cut_figure(
        STRUCTURES["stair"],
        VALUES,
        PRINTER,
        "BC",
        S.Zero,
        a,
        keep="start",
        efforts={"moment": "M"},
        abscissa="s",
        reactions={("A", "y"): "R_A", ("C", "y"): "R_C"},
    )
    assert {"A", "B", "q", "R_A", "s", "M"} <= set(texts(scene))
    assert not {"F", "R_C"} & set(texts(scene))


def test_bars_pull_on_their_joint():
    bars = {"CD": "N_1", "BC": "N_2", "AC": "N_3"}
    scene = joint_figure(STRUCTURES["braced panel"], VALUES, PRINTER, "C", bars)
    assert directions(scene, ACCENT) == [-1, -1j, -0.8 - 0.6j]
    assert sorted(texts(scene)) == ["C", "N_1", "N_2", "N_3", "P"]


def test_a_listed_section_is_to_scale_and_dimensioned_in_symbols():
    scene = illustration(ILLUSTRATIONS["section"], VALUES, PRINTER)
    (tee,) = lines_of(scene, fill=PALE)
    assert (tee[2] - tee[1]) / (tee[1] - tee[0]) == approx(3j, abs=0.05)
    assert sorted(texts(scene)) == ["2R", "G", "H", "a", "a", "h"]
    assert where(scene, "h").real < where(scene, "H").real
