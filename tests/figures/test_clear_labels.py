"""No label touches a line or another label, whatever the structure."""

import cmath
from pathlib import Path

import pytest
import random_structures
from figure_checks import every_figure, overlaps
from reference_cases import NAMES, reference_case
from sample_figures import ILLUSTRATIONS, PRINTER, STRUCTURES, VALUES

from exogen.document.scene import Label, Polyline, Scene
from exogen.errors import ExogenError
from exogen.exercises.template import load_template
from exogen.figures.canvas import UP, Canvas
from exogen.figures.illustration import illustration
from exogen.figures.structures import statement_figure
from exogen.mechanics.solution import solve

TEMPLATES = sorted(path.stem for path in (Path(__file__).parents[2] / "templates").glob("*.yaml"))


def faults_of(solution, printer):
    figures = every_figure(solution, printer)
    return [f"{name}: {fault}" for name, scene in figures for fault in overlaps(scene)]


def test_the_check_sees_each_kind_of_fault():
    diagonal = Polyline(((0, 0), (2, 2)))
    assert overlaps(Scene(2, 2, (diagonal,), (Label((1.5, 0.5), "A"),))) == []
    assert len(overlaps(Scene(2, 2, (diagonal,), (Label((1.05, 1), "A"),)))) == 1
    assert overlaps(Scene(2, 2, (), (Label((1, 1), "A"), Label((1.1, 1), "B")))) == ["A is on B"]
    assert len(overlaps(Scene(1, 1, (diagonal,)))) == 1


def test_labels_with_no_free_spot_move_out_on_leaders():
    canvas = Canvas()
    for spoke in range(12):
        canvas.line((0j, cmath.rect(1, spoke * cmath.tau / 12)))
    for number in range(25):
        canvas.label(f"N_{{{number}}}", [(0j, UP)])
    scene = canvas.scene()
    assert len(scene.labels) == 25
    assert len(scene.lines) > 12
    assert overlaps(scene) == []


@pytest.mark.parametrize("name", [name for name in NAMES if name != "helical-spring"])
def test_reference_structures(name):
    exercise = reference_case(name).exercise
    assert faults_of(exercise.solution, exercise.style("fr").printer) == []


@pytest.mark.parametrize("name", STRUCTURES)
def test_structures_with_every_feature(name):
    assert faults_of(solve(STRUCTURES[name], VALUES), PRINTER) == []


@pytest.mark.parametrize("name", ILLUSTRATIONS)
def test_listed_drawings(name):
    assert overlaps(illustration(ILLUSTRATIONS[name], VALUES, PRINTER)) == []


@pytest.mark.parametrize("family", random_structures.FAMILIES)
def test_random_structures(family):
    values, solved = random_structures.VALUES, 0
    for seed in range(60):
        structure = random_structures.FAMILIES[family](seed)
        assert overlaps(statement_figure(structure, values, PRINTER)) == [], seed
        if solved < 6:
            try:
                solution = solve(structure, values)
            except ExogenError:
                continue
            assert faults_of(solution, PRINTER) == [], seed
            solved += 1
    assert solved == 6


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_bundled_shape(name):
    template = load_template(name)
    for seed in range(3):
        for shape in range(len(template.shapes)):
            exercise = template.draw(seed=seed, shape=shape)
            if exercise.structure is not None:
                assert faults_of(exercise.solution, exercise.style("fr").printer) == [], shape
        if isinstance(template.figure, tuple):
            exercise = template.draw(seed=seed)
            scene = illustration(template.figure, exercise.values, exercise.style("fr").printer)
            assert overlaps(scene) == []
