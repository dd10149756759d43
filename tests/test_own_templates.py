"""Textbook exercises that are not bundled, written from the manual as a teacher would."""

from pathlib import Path

import pytest
from running import exogen as run
from sympy import Symbol, cos, pi, simplify, sin, sqrt, symbols

import exogen

FOLDER = Path(__file__).parent / "data" / "own"
a, b, d, h, p, q, t, D, E, F, G, L, P, R = symbols("a b d h p q t D E F G L P R", positive=True)
q1, q2, S1, S2, C1, C2, d1, d2 = symbols("q1 q2 S1 S2 C1 C2 d1 d2", positive=True)
EA, EI, alpha, nu, heat = symbols("EA EI alpha nu ΔT", positive=True)
x = Symbol("x", real=True)

THRUST = q * L**2 / (8 * h) + F / 2
TIE, TIE_AREA = q * L / (2 * sin(alpha)), pi * d**2 / 4
DIAGONAL = sqrt(a**2 + h**2)
ON_HINGE = (2 * q1 + q2) * b / 6
# The wall at B undoes the lengthening that the bar would have without it.
WALL = -(P * a / (E * S1) + alpha * heat * (a + b)) / (a / (E * S1) + b / (E * S2))

TEXTBOOK = {
    "three-hinged-portal": {
        "VA": q * L / 2 - F * h / L,
        "HE": -THRUST,
        "MD": -THRUST * h,
        "vC": -q * L**3 * (3 * L + 8 * h) / (384 * EI),
    },
    "beam-and-tie": {
        "N": TIE,
        "sigma": TIE / TIE_AREA,
        "vB": -TIE * L / cos(alpha) / (E * TIE_AREA) / sin(alpha),
    },
    "pratt-truss": {
        "NFG": -2 * P * a / h,
        "NFD": P * DIAGONAL / (2 * h),
        "vD": -P * (7 * a**3 + 2 * DIAGONAL**3) / (EA * h**2),
    },
    "gerber-trapezoid": {
        "RC": (q1 + 2 * q2) * b / 6,
        "MB": -ON_HINGE * a - q1 * a**2 / 2,
        "M": ON_HINGE * x - q1 * x**2 / 2 - (q2 - q1) * x**3 / (6 * b),
    },
    "two-hinged-arch": {
        "H": P / pi,
        "MC": P * R / pi - P * R / 2,
        "vC": -P * R**3 / EI * (3 * pi / 8 - 1 - 1 / (2 * pi)),
    },
    "heated-stepped-bar": {
        "RB": WALL,
        "sigma1": (P + WALL) / S1,
        "uC": (P + WALL) * a / (E * S1) + alpha * heat * a,
    },
    "stepped-shaft": {
        "Mt": C1 + C2,
        "tau": 16 * C2 / (pi * d2**3),
        "phi": 32 / (pi * G) * ((C1 + C2) * a / d1**4 + C2 * b / d2**4),
    },
    "pressure-vessel": {
        "hoop": p * D / (2 * t),
        "axial": p * D / (4 * t),
        "growth": p * D**2 * (2 - nu) / (4 * E * t),
    },
}


def changed(name, folder, *changes):
    text = (FOLDER / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (folder / "mine.yaml").write_text(text, encoding="utf-8")
    return "mine.yaml"


@pytest.mark.parametrize("name", TEXTBOOK)
def test_the_answers_are_the_textbooks(name):
    answers = exogen.load_template(FOLDER / f"{name}.yaml").draw(seed=1).answers
    gaps = {
        id_: simplify(answer.expression - TEXTBOOK[name][id_]) for id_, answer in answers.items()
    }
    assert gaps == dict.fromkeys(TEXTBOOK[name], 0)


@pytest.mark.parametrize("name", TEXTBOOK)
def test_it_is_short_and_passes_check(name, folder):
    checked = run(f"check {changed(name, folder)} --draws 4")
    assert "No fault; warnings: 0" in checked.out
    assert len((folder / "mine.yaml").read_text(encoding="utf-8").splitlines()) <= 40


@pytest.mark.parametrize(
    ("name", "changes", "said"),
    [
        ("two-hinged-arch", [("CA", "AC")], "arc AC runs over node B"),
        ("stepped-shaft", [("rotation(C, x)", "rotation(C)")], "name the axis"),
        (
            "pressure-vessel",
            [("text: Find the axial", "#"), ("symbol:", "#")],
            "axial has no `text`",
        ),
    ],
)
def test_a_slip_that_still_gives_a_sound_template_is_warned_of(name, changes, said, folder):
    checked = run(f"check {changed(name, folder, *changes)} --draws 2")
    assert checked.status == 0
    assert said in checked.out
