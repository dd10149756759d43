import re

import pytest
from running import exogen

BEAM = """\
format: 1
id: beam
title: Beam
parameters:
  L: {unit: m, choices: [2, 3]}
  P: {unit: kN, choices: [1, 2, 4, 5]}
  EI: {unit: kN.m^2, value: 5000}
structure:
  nodes: {A: [0, 0], C: [L/2, 0], B: [L, 0]}
  members: {AC: {EI: EI}, CB: {EI: EI}}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}]
questions:
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN}
"""


def check(folder, old="", new="", draws=60):
    assert old in BEAM
    (folder / "beam.yaml").write_text(BEAM.replace(old, new, 1), encoding="utf-8")
    return exogen(f"check beam.yaml --draws {draws}")


def test_a_sound_template_reports_its_variants_and_ranges(folder):
    run = check(folder)
    assert run.status == 0
    assert "100% accepted by `require`; different variants: 8" in run.out
    assert re.search(r"RA +0.5 +\.\. +2.5 kN", run.out)
    assert "Warning" not in run.out


def test_the_share_that_require_accepts(folder):
    run = check(folder, "structure:", 'require: ["P < 3 kN"]\nstructure:', draws=200)
    assert int(re.search(r"(\d+)% accepted", run.out)[1]) == pytest.approx(50, abs=12)
    assert "different variants: 4" in run.out


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("A: pin", "A: roller", "mechanism"),
        ("unit: kN}\n", "unit: kN, method: joints}\n", "joints"),
        ("unit: kN}\n", "unit: mm}\n", "line 14"),
        ("{node: C, Fy: -P}", "{member: AC, qy: -P}", "line 12"),
        ("title: Beam", "title: Beam\nstatement: $\\nosuchcommand$", "nosuchcommand"),
        ("structure:", 'require: ["P > 9 kN"]\nstructure:', "P > 9 kN"),
    ],
)
def test_faults_give_exit_status_1(folder, old, new, said):
    run = check(folder, old, new)
    assert run.status == 1
    assert re.search(rf"Fault: .*{said}", run.out)


def test_a_fault_of_some_draws_comes_with_a_seed_that_shows_it(folder):
    run = check(folder, "{node: C, Fy: -P}", "{member: AC, at: EI/(1500*P*L), Fy: -P}")
    seed = re.search(r"outside member AC.*--seed (\d+)", run.out)[1]
    assert run.status == 1
    assert "outside member AC" in exogen(f"solve beam.yaml --seed {seed}").err


def test_two_solvers_that_disagree_are_a_fault(folder, monkeypatch):
    from exogen.mechanics.stiffness import NumericSolution

    right = NumericSolution.value
    monkeypatch.setattr(
        NumericSolution, "value", lambda *given, **more: 1.001 * right(*given, **more)
    )
    run = check(folder)
    assert run.status == 1
    assert re.search(r"Fault: .*solvers.*--seed 0", run.out)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("reaction(A, y)", "reaction(A, x)", "line 14: the answer to RA is always zero"),
        ("[1, 2, 4, 5]", "[2]", "same for every student"),
        ("reaction(A, y)", "reaction(A, y) - 0.499*P", "small difference"),
        ("Fy: -P}", "Fy: -P}, {member: AC, qy: -P/(1000*L)}", "forgetting the load"),
        ("value: 5000", "value: 2", "twentieth"),
        ("CB: {EI: EI}", "CB: {EI: EI}, AB: {EI: EI}", "member AB runs over node C"),
        ("unit: kN}\n", "unit: kN, solution: {fr: Ainsi}}\n", "`solution .RA.` has no text"),
        ("title: Beam", "title: {fr: Poutre}", "`title` has no text in: en"),
    ],
)
def test_warnings_keep_exit_status_0(folder, old, new, said):
    run = check(folder, old, new)
    assert run.status == 0
    assert re.search(rf"Warning: .*{said}", run.out), run.out


def test_large_ranges_are_written_out_in_the_teachers_decimals(folder):
    (folder / "beam.yaml").write_text(BEAM.replace("[1, 2, 4, 5]", "[0.005, 50]")[:-12] + "}\n")
    assert re.search(r"RA +2,5 +\.\. +25000 N", exogen("check beam.yaml --draws 20 --lang fr").out)
