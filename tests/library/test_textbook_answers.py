"""Each shape of each chapter's templates, against a formula from beam tables or worked by hand."""

from math import atan2, degrees, hypot, pi, sqrt

import numpy as np
import pytest
from sympy import sympify

from exogen import load_bank, load_template
from exogen.algebra.symbols import X
from exogen.library import bundled

TWO_HINGED = "(2*n**3/3 + 10*(n**2 + 3*n + 3))"  # the portal's EI δ11 / a³

# One formula a shape, in SI units. A function of x is compared at x = 0.3 m.
CLOSED_FORMS = {
    ("three-energies", "UM"): [
        "P**2*L**3/(96*E*I)",
        "P**2*(L/3)**2*(2*L/3)**2/(6*E*I*L)",
        "q**2*L**5/(240*E*I)",
        "M0**2*L/(6*E*I)",
    ],
    ("three-energies", "UN"): ["F**2*L/(2*E*S)"] * 4,
    ("three-energies", "UT"): [
        "P**2*L/(8*G*Sr)",
        "P**2*L/(9*G*Sr)",
        "q**2*L**3/(24*G*Sr)",
        "M0**2/(2*G*Sr*L)",
    ],
    # The couple times the rotation that the force gives it.
    ("force-and-couple", "U12"): [
        "M0*F*L**2/(2*E*I)",
        "-M0*F*L**2/(2*E*I)",
        "M0*F*(L/2)**2/(2*E*I)",
        "M0*F*(2*L)**2/(16*E*I)",
    ],
    ("single-load", "vC"): [
        "-P*(L/n)**2*(L - L/n)**2/(3*E*I*L)",
        "-P*(L/n)**2*(L + L/n)/(3*E*I)",
        "-P*(L**3 + (L - L/n)**3)/(6*E*I)",
        "-P*(L/n)**2*(L + L/(3*n))/(E*I)",
    ],
    ("reciprocity", "dCD"): [
        "5*L**3/(48*E*I)",
        "(L/3)**2*(3*L - L/3)/(6*E*I)",
        "11*L**3/(768*E*I)",
        "-(L/3)*L**2/(16*E*I)",
    ],
    ("simple-beam", "vC"): [
        "-P*(L/n)**2*(L - L/n)**2/(3*E*I*L)",
        "-5*q*L**4/(384*E*I)",
        "-5*q*L**4/(384*E*I) - P*L**3/(48*E*I)",
        "-5*q*L**4/(768*E*I)",
        "-M0*L**2/(16*E*I)",
    ],
    ("overhang", "vC"): [
        "-P*a**2*(L + a)/(3*E*I)",
        "-q*a**3*(4*L + 3*a)/(24*E*I)",
        "q*L**3*a/(24*E*I) - P*a**2*(L + a)/(3*E*I)",
        "-M0*a*(2*L + 3*a)/(6*E*I)",
    ],
    # The products of rectangles, triangles and parabolas, member by member.
    ("hooked-frame", "vH"): [
        "-P*L**3*(2/n + 2/3 + 1 + 1/3)/(E*I)",
        "-P*L**3*(2/n + 2)/(E*I) - q*L**4*(4/n + 2/3)/(E*I)",
        "-P*L**3*(8/n + 7/3 + 1 + 1/3)/(E*I)",
        "-P*L**3/(2*E*I)",
    ],
    # The moment of one side about C, over the depth.
    ("seven-bar-truss", "NDG"): [
        "-(P/2 + F/3)*3/2",
        "-P/sqrt(3)",
        "-(P/2 + F/4)*2",
        "-(P/2 + F/2)",
    ],
    ("quarter-circle", "vB"): [
        "-pi*P*R**3/(4*E*I)",
        "-F*R**3/(2*E*I)",
        "-pi*P*R**3/(4*E*I) - F*R**3/(2*E*I)",
        "-M0*R**2/(E*I)",
    ],
    ("bent-bar", "wC"): [
        "-P*(a**3 + b**3)/(3*E*I) - P*a*b**2/(G*2*I)",
        "-q*b*a**3/(3*E*I) - q*b**4/(8*E*I) - q*a*b**3/(2*G*2*I)",
        "-P*(2*a**3 + b**3)/(3*E*I) - P*a*b**2/(G*2*I)",
    ],
    ("helical-spring", "k"): ["G*d**4/(8*n*D**3)"],
    ("helical-spring", "tau"): ["8*P*D/(pi*d**3)"],
    ("indeterminacy", "degree"): ["1", "2", "1", "2", "3"],
    # The hinged span's load hangs from the overhang; elsewhere, one moment distribution at B.
    ("indeterminacy", "MB"): [
        "-(3*q*L/8)*L/4 - q*(L/4)**2/2",
        "-q*L**2/12*3/(3 + 4)",
        "-q*L**2/8*6/(6 + 3)",
        "-q*L**2/8*8/(8 + 3)",
        "-q*L**2/12*8/(8 + 4)",
    ],
    # The free tip's deflection, over the flexibility along the reaction.
    ("inclined-roller", "RB"): [
        f"({tip})*cos(alpha)/(L**3*cos(alpha)**2/3 + I*L*sin(alpha)**2/S)"
        for tip in ("q*L**4/8", "5*P*L**3/48", "q*L**4/30", "M0*L**2/2")
    ],
    ("fixed-beam", "MB"): [
        "-P*(L/n)**2*(L - L/n)/L**2",
        "-q*L**2/12",
        "-q*L**2/12 - P*L/8",
        "-5*q*L**2/192",
    ],
    ("continuous-beam", "MB"): [
        "-q*L**2*(1 + r**3)/(8*(1 + r))",
        "-(q*L**2/8 + 3*P*r**2*L/16)/(1 + r)",
        "-q*L**2*(1 + r**3)/(4*(2 + 3*r))",
        "-q*L**2/8*(4/r)/(4/r + 3)",
    ],
    # ∫ M0 y ds over ∫ y² ds; half the snow gives half the thrust.
    ("gable-portal", "HG"): [
        f"-q*a*10*(16*n/3 + 10)/{TWO_HINGED}",
        f"-P*10*(n + 2)/{TWO_HINGED}",
        f"-F*(n**3/3 + 5*n*(n + 3/2))/{TWO_HINGED}",
        f"-q*a*5*(16*n/3 + 10)/{TWO_HINGED}",
    ],
    # The fixed-end moment, over the stiffnesses 4EI/l or 3EI/l that meet at B.
    ("braced-frame", "thetaB"): [
        "-q*L**3/(12*E*I*(4/r + 4))",
        "-P*L**2/(8*E*I*(4/r + 4))",
        "-q*L**3/(8*E*I*(4/r + 3))",
        "-q*L**3/(12*E*I*(4/r + 4 + 6))",
    ],
    ("two-bar-truss", "vC"): [
        "-F*L/(E*S)",
        "-(1 + 2*sqrt(2))*P*L/(E*S)",
        "-((5/3)**2*5/4 + (4/3)**2)*P*L/(E*S)",
        "-P*(5*L/4)/(2*(4/5)**2*E*S)",
    ],
    ("settlement", "RB"): [
        "-3*E*I*d/L**3",
        "3*q*L/8 - 3*E*I*d/L**3",
        "-48*E*I*d/(2*L)**3",
        "-3*E*I*d*(5*L/2)/(L**2*(3*L/2)**2)",
    ],
    ("temperature", "Mmax"): [
        "3*E*I*alpha*dT/(2*h)",
        "3*E*I*alpha*dT/(2*h)",
        "3*E*I*alpha*dT/(4*h)",
        "3*E*I*(alpha*dT*L/(L/2))/(L + L/2)",
    ],
    ("internal-forces", "M"): [
        "(4*q*a/3 + P/3)*x - q*x**2/2",
        "(4*q*a/3 + M0/(3*a))*x - q*x**2/2",
        "(q*a - P/2)*x - q*x**2/2",
        "-P*(3*a - x) - q*(2*a - x)**2/2",
    ],
    ("elastic-curve", "v"): [
        "-P*x**2*(3*L - x)/(6*E*I)",
        "-q*x**2*(6*L**2 - 4*L*x + x**2)/(24*E*I)",
        "-q*x*(L**3 - 2*L*x**2 + x**3)/(24*E*I)",
        "-M0*x*(L**2 - x**2)/(6*E*I*L)",
    ],
    # Two parts, by their reduced area and the distance between their centres.
    ("tee-section", "Iz"): ["(w*h**3 + b*t**3)/12 + w*h*b*t/(w*h + b*t)*((h + t)/2)**2"],
    ("tee-section", "yG"): ["h + t - (w*(h + t)**2 + (b - w)*t**2)/(2*(w*h + b*t))"],
    ("plane-stress", "mises"): ["fy/sqrt(sx**2 + sx*p + p**2 + 3*tau**2)"],
    ("timber-joist", "h1"): [
        "sqrt(3*q*L**2/(4*b*s))",
        "sqrt(3*P*L/(2*b*s))",
        "sqrt((3*q*L**2 + 6*P*L)/(4*b*s))",
    ],
    ("timber-joist", "h2"): [
        "(300*12*5*q*L**3/(384*E*b))**(1/3)",
        "(300*12*P*L**2/(48*E*b))**(1/3)",
        "(300*12*(5*q*L**3/384 + P*L**2/48)/(E*b))**(1/3)",
    ],
    ("euler-buckling", "P1"): ["pi**2*E*I1/(4*L**2)"],
}


def si_values(exercise):
    return {symbol.name: value for symbol, value in exercise.values.items()}


@pytest.mark.parametrize(("name", "question"), CLOSED_FORMS)
def test_each_shape_gives_its_closed_form(name, question):
    template, forms = load_template(name), CLOSED_FORMS[name, question]
    assert len(template.shapes) == len(forms)
    for shape, form in enumerate(forms):
        for seed in range(2):
            exercise = template.draw(seed=seed, shape=shape)
            answer = exercise.answers[question]
            expected = float(sympify(form, si_values(exercise) | {"x": 0.3}))
            if answer.value is None:
                found = float(answer.expression.xreplace({**exercise.values, X: 0.3}))
            else:
                found = answer.value * answer.question.unit.scale
            assert found == pytest.approx(expected, rel=1e-9), (shape, seed)


def test_every_template_of_a_chapter_has_a_closed_form_here():
    core = {alt.template.id for entry in load_bank("serie-1").entries for alt in entry.alternatives}
    assert {name for name, _ in CLOSED_FORMS} == bundled("templates").keys() - core


@pytest.mark.parametrize("seed", range(3))
def test_the_principal_stresses_are_the_eigenvalues_of_the_stress_tensor(seed):
    exercise = load_template("plane-stress").draw(seed)
    sx, p, tau, fy = (float(exercise.drawn[name]) for name in ("sx", "p", "tau", "fy"))
    (low, high), directions = np.linalg.eigh([[sx, tau], [tau, -p]])
    found = {id_: answer.value for id_, answer in exercise.answers.items()}
    assert (found["s1"], found["s2"]) == pytest.approx((high, low))
    assert found["R"] == pytest.approx(hypot((sx + p) / 2, tau))
    assert found["theta"] == pytest.approx(degrees(atan2(*directions[::-1, 1])) % 180)
    assert found["tresca"] == pytest.approx(fy / (max(high, 0) - min(low, 0)))


@pytest.mark.parametrize("seed", range(3))
def test_the_column_buckles_elastically_in_its_weaker_plane(seed):
    """Fixed and pinned, kL is the first root of tan(kL) = kL; 0.7 L is its usual rounding."""
    exercise = load_template("euler-buckling").draw(seed)
    E, I1, I2, L, S, P = (float(si_values(exercise)[n]) for n in ("E", "I1", "I2", "L", "S", "P"))
    critical = min((pi / 2) ** 2 * I1, 4.4934**2 * I2) * E / L**2
    assert exercise.answers["safety"].value == pytest.approx(critical / P, rel=0.003)
    assert pi * sqrt(E * S / critical) > 93.9  # the slenderness at which S235 yields first
