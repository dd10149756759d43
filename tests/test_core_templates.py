"""The five templates of `serie-1`, shape by shape."""

import pytest
from sympy import sympify

from exogen import load_template
from exogen.algebra.exact import is_zero
from exogen.algebra.symbols import symbol

# One result for each shape, from beam tables or from the balance of one joint.
CLOSED_FORMS = {
    ("cantilever", "vB"): [
        "-P*L**3/(3*E*I)",
        "-q*L**4/(8*E*I)",
        "-P*L**3/(3*E*I) - q*L**4/(8*E*I)",
        "-41*q*L**4/(384*E*I)",
        "-5*P*L**3/(48*E*I) - q*L**4/(8*E*I)",
        "-q*L**4/(30*E*I)",
    ],
    ("propped-beam", "RB"): ["5*P/16", "3*q*L/8", "5*P/16 + 3*q*L/8", "41*q*L/128"],
    ("l-frame", "MA"): ["P*L", "q*L**2/2", "P*L + F*h", "q*L**2/2 + F*h", "P*L + q*h**2/2"],
    ("truss", "NAD"): ["-P/sqrt(2)", "5*F/8 - 5*P/6", "-2*sqrt(2)*P/3", "-P/sqrt(2)", "sqrt(2)*P"],
    ("spring-support", "RB"): [
        "3*q*L/8/(1 + 3*E*I/(k*L**3))",
        "P/(1 + 3*E*I/(k*L**3))",
        "5*P/16/(1 + 3*E*I/(k*L**3))",
        "5*q*L/4/(1 + 6*E*I/(k*L**3))",
    ],
}


@pytest.mark.parametrize(("name", "question"), CLOSED_FORMS)
def test_each_shape_gives_its_closed_form_and_no_zero(name, question):
    template, forms = load_template(name), CLOSED_FORMS[name, question]
    names = {parameter: symbol(parameter) for parameter in template.parameters}
    assert len(template.shapes) == len(forms)
    for shape, form in enumerate(forms):
        exercise = template.draw(seed=1, values={"n": 2} if "n" in names else None, shape=shape)
        assert is_zero(exercise.answers[question].expression - sympify(form, names))
        assert all(answer.expression != 0 for answer in exercise.answers.values())


def test_the_draw_of_the_manual_is_the_uniformly_loaded_propped_beam():
    exercise = load_template("propped-beam").draw(seed=7, values={"L": 4})
    assert exercise.grade("RB", "3qL/8").status == "correct"
