"""Seeded properties of the grader, its limits, and the values at which it compares."""

import random
import re
import subprocess
import sys
from functools import cache
from itertools import pairwise

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from typed_answers import answer_of, answers_of

from exogen.algebra.parsing import to_ascii
from exogen.algebra.symbols import symbol
from exogen.grading.answer import Option
from exogen.grading.judging import judge, key_text

PARAMETERS = {
    **{"P": "20 kN", "F": "20 kN", "q": "5 kN/m", "L": "4 m", "a": "1 m", "h1": "1 m"},
    **{"E": "210 GPa", "I": "800 cm^4", "S": "20 cm^2", "alpha": "45 deg"},
}
NAMES = {name: symbol(name) for name in PARAMETERS}
P, F, q, L, a, h1, E, I, S, alpha = NAMES.values()
SEEDS = range(40)


def random_terms(chance):
    """The distinct terms of a displacement, each with its coefficient."""
    forms = set()
    for _ in range(chance.randint(1, 4)):
        force = chance.choice([P, F, q * L, q * a])
        lengths = [chance.choice([L, a, h1]) for _ in range(3)]
        part = sympy.Mul(*lengths) / (E * I) if chance.random() < 0.7 else lengths[0] / (E * S)
        turn = chance.choice([1, 1, 1, sympy.cos(alpha), sympy.sin(alpha) ** 2, sympy.sqrt(2)])
        if not any((force * part * turn / form).is_number for form in forms):
            forms.add(force * part * turn)
    return [
        sympy.Rational(chance.choice([1, -1, 3, 5, -7]), chance.choice([1, 2, 3, 8, 48])) * form
        for form in sorted(forms, key=str)
    ]


def displacement(terms):
    return answer_of(to_ascii(sympy.Add(*terms)), PARAMETERS, "mm", conditions=("L - a",))


def raised(text):
    digits = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    return re.sub(r"\^(\d+)", lambda found: found[1].translate(digits), text)


def as_on_paper(text):
    text = text.replace("alpha", "α").replace("h1", "h₁").replace("sqrt(2)", "√2")
    return re.sub(r"/\(([^()]*)\)", r"/\1", raised(text).replace("*", "").replace("-", "−"))


def full_width(text):
    return "".join(chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in text)


plain = cache(to_ascii)
STYLES = {
    "python": str,
    "latex": lambda e: f"${sympy.latex(e)}$",
    "latex with dots": lambda e: sympy.latex(e, mul_symbol="dot", fold_func_brackets=True),
    "spaces": lambda e: plain(e).replace("*", " "),
    "side by side": lambda e: plain(e).replace("*", ""),
    "dots": lambda e: "v = " + plain(e).replace("*", ".") + ".",
    "crosses": lambda e: raised(plain(e)).replace("*", " × "),
    "paper": lambda e: as_on_paper(plain(e)),
    "lower case": lambda e: plain(e).lower().replace("(", "[").replace(")", "]"),
    "full width": lambda e: full_width(plain(e)),
}


def statuses(answer, expression):
    """Every verdict on a formula, with one way of typing it that gets that verdict."""
    written = dict.fromkeys(style(expression) for style in STYLES.values())
    return {
        judge(answer, typed, lang=lang).status: typed for typed in written for lang in ("fr", "en")
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_a_key_is_correct_in_any_style_and_any_arrangement(seed):
    terms = random_terms(random.Random(seed))
    answer, key = displacement(terms), sympy.Add(*terms)
    turned = key.subs(sympy.sin(alpha) ** 2, (1 - sympy.cos(2 * alpha)) / 2)
    for form in dict.fromkeys((key, sympy.together(key), sympy.expand(turned))):
        verdicts = statuses(answer, form)
        assert list(verdicts) == ["correct"], verdicts
    rounded = " + ".join(str(sympy.N(term, 4)) for term in terms)
    for typed in (key_text(answer), rounded, rounded.replace(".", ",")):
        assert judge(answer, typed, lang="fr").status == "correct", typed


@pytest.mark.parametrize("seed", SEEDS)
def test_a_key_with_one_thing_changed_is_wrong(seed):
    chance = random.Random(seed)
    terms = random_terms(chance)
    answer, term = displacement(terms), terms.pop(chance.randrange(len(terms)))
    name = chance.choice(sorted(term.free_symbols - {alpha}, key=str))
    look_alike = {P: F, F: P, a: h1, h1: a, L: a, q: P / L, E: P / S, I: S**2, S: I / a**2}
    for changed in (
        term * sympy.Rational(1001, 1000),
        term * name,
        term.subs(name, look_alike[name]),
    ):
        verdicts = statuses(answer, sympy.Add(changed, *terms))
        assert list(verdicts) == ["wrong"], verdicts
    rounded = " + ".join(str(sympy.N(part, 4)) for part in (term * 3, *terms))
    assert judge(answer, rounded, lang="en").status == "wrong", rounded


CHOICE = answer_of("P", PARAMETERS, "kN", "choice", options=(Option("P", "P", correct=True),))
TARGETS = [answers_of("two-loads")["v"], answers_of("inclined-tie")["N"], CHOICE]
TARGETS.append(answers_of("tip-load")["vn"])
FRAGMENTS = [
    *"0123456789PLqEIaxe()[]{}|^_*/+-=.,;:'°%√²₁½ \n\\$",
    *("10^", "1e", "sin", "atan(", "max(", "alpha", r"\frac", r"\sqrt", r"\text", " ou ", " mm"),
]


@settings(max_examples=500, derandomize=True, database=None, deadline=None)
@given(st.text(max_size=40) | st.lists(st.sampled_from(FRAGMENTS), max_size=14).map("".join))
def test_any_text_gets_a_verdict(typed):
    for answer in TARGETS:
        verdict = judge(answer, typed, lang="fr")
        assert verdict.message and 0 <= verdict.score <= 1


def test_typed_text_never_reaches_the_evaluator_and_usual_units_need_no_pint():
    script = """
import sys
from exogen.grading.answer import Answer, Variable
from exogen.grading.judging import judge
answer = Answer("Q", "symbolic", "2*P", 2.0, "kN", variables=(Variable("P", "kN"),))
compiled = []
sys.addaudithook(lambda event, args: event == "compile" and compiled.append(str(args[0])))
print([judge(answer, typed, lang="en").status for typed in ("P*1234567", "print(1234567)")])
print(judge(Answer("Q", "numeric", None, 2.0, "kN*m"), "2000 Nm", lang="en").status)
print(any("1234567" in source for source in compiled), "pint" in sys.modules)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.splitlines() == ["['wrong', 'unreadable']", "correct", "False False"]


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("9^9^9^9", "exponent"),
        ("((9^99)^99)^99", "exponent"),
        ("L^L^L^L^L", "exponent"),
        ("1e999999999", "exponent"),
        ("9" * 1500, "digits"),
        ("(" * 5000 + "P" + ")" * 5000, "longer"),
        ("(" * 900 + "P" + ")" * 900, "nested"),
        ("√" * 900 + "P", "nested"),
        ("P^" * 900 + "P", "nested"),
        (r"\frac{" * 150 + "P" + "}{2}" * 150, "nested"),
        ("P+" * 200_000, "longer"),
        ("P" + "/2qL" * 400, "fractions"),
    ],
    ids=lambda value: value[:12],
)
def test_past_a_limit_comes_a_refusal_that_names_it(typed, said):
    verdict = judge(TARGETS[0], typed, lang="en")
    assert verdict.status == "unreadable" and said in verdict.message


def test_many_ambiguous_fractions_are_settled_without_trying_every_reading():
    typed = "+".join(["1/224PL^3/EI"] * 28) + "-1/48qL^4/EI"
    assert judge(TARGETS[0], typed, lang="en").status == "correct"
    assert judge(TARGETS[0], "P" + "/2q L P" * 30, lang="en").status == "wrong"


def test_a_key_longer_than_the_limit_can_still_be_typed():
    key = to_ascii(sympy.expand(P * (L + a + h1) ** 18 / L**18))
    assert len(key) > 2000
    assert judge(answer_of(key, PARAMETERS, "kN"), key, lang="fr").status == "correct"


def test_formulas_are_compared_only_where_the_figure_is_in_order():
    names = [f"a{index}" for index in range(7)]
    parameters = {name: f"{index + 1} m" for index, name in enumerate(names)}
    order = tuple(f"{later} - {name}" for name, later in pairwise(names))
    assert judge(answer_of("a6 - a0", parameters, "m"), "|a6-a0|", lang="en").status == "wrong"
    ordered = answer_of("a6 - a0", parameters, "m", conditions=order)
    assert judge(ordered, "|a6-a0|", lang="en").status == "correct"


def test_a_narrow_domain_is_sampled_from_the_students_own_values():
    narrow = answer_of("L - a", PARAMETERS, "m", conditions=("E - 10^6*P/S", "L - 3*a", "5*a - L"))
    assert judge(narrow, "|L-3a|+2a", lang="en").status == "correct"
    assert judge(narrow, "3a", lang="en").status == "wrong"


def test_a_tiny_term_counts_even_among_decimals():
    key = "P*L^3/(3*E*I) + P*L/(1000*E*S)"
    verdict = judge(answer_of(key, PARAMETERS, "mm"), "0.3333PL^3/EI", lang="en")
    assert verdict.mistake == "missing-term"
