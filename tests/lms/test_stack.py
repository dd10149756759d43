"""STACK's keys, response trees and question tests, run by Maxima."""

import re
import subprocess
from functools import cache
from itertools import groupby
from operator import itemgetter

import pytest
from lms_exports import BANKS, bundled_export, imported, written
from lms_readers import stack_variables, visible, walk_tree

from exogen.grading.answer import Variable
from exogen.grading.judging import judge
from exogen.lms.stack_names import stack_names

EQUAL = "is(ratsimp(({}) - ({})) = 0)"
AWKWARD_NAMES = """
format: 1
id: names
title: Names
parameters:
  L1: {unit: m, value: 2, aliases: [a]}
  e: {unit: mm, value: 10}
  b: {unit: mm, value: 60}
  M0: {unit: kN.m, value: 3}
  EA: {unit: kN, value: 1000}
  alpha: {unit: deg, value: 30}
  n: {choices: [3], inline: true}
derived: {Iz: b*e^3/12}
questions:
  - {id: s, find: "n*pi*M0*L1^2*sin(alpha)/(EA*Iz)", answer: symbolic}
"""


_PRINTED = {}
"""What Maxima gave for each expression, by the variables of its question."""


def run(maxima, asked):
    """What Maxima prints for each (question, expression). Nothing is worked out twice."""
    keys = [(variables_of(element), expression) for element, expression in asked]
    new = sorted(set(keys) - _PRINTED.keys())
    if new:
        blocks = (
            f"block({variables}, " + ", ".join(f'print("=>", {x})' for _, x in group) + ")$"
            for variables, group in groupby(new, itemgetter(0))
        )
        script = "\n".join(["display2d:false$ linel:99999$", *blocks, ""])
        done = subprocess.run(
            [maxima, "--very-quiet"], input=script, capture_output=True, text=True, timeout=300
        )
        printed = re.findall(r"(?m)^=> (.*?) *$", done.stdout)
        assert len(printed) == len(new), done.stdout
        _PRINTED.update(zip(new, printed, strict=True))
    return [_PRINTED[key] for key in keys]


@cache
def variables_of(element):
    """The opening of a block in which a question's variables are local, and set."""
    lines = element.findtext("questionvariables/text").replace(";\n", ", ").removesuffix(";")
    return f"[{', '.join(stack_variables(element))}], {lines}"


def score_in_maxima(maxima, cases):
    """Each (question, tree, what is typed) through its tree: the score and the last note."""
    tests = []
    for element, tree, typed in cases:
        for node in tree.iterfind("node"):
            given = re.sub(r"ans\d+", f"({typed})", node.findtext("sans"))
            known, margin = node.findtext("tans"), node.findtext("testoptions")
            test = {
                "AlgEquiv": EQUAL.format(given, known),
                "NumRelative": f"is(abs({given} - {known}) <= {margin}*abs({known}))",
                "NumAbsolute": f"is(abs({given} - {known}) <= {margin})",
            }[node.findtext("answertest")]
            tests.append((element, test))
    printed = iter(run(maxima, tests))
    outcomes = []
    for _, tree, _ in cases:
        holds = {node.findtext("name"): next(printed) == "true" for node in tree.iterfind("node")}
        outcomes.append(walk_tree(tree, lambda node, holds=holds: holds[node.findtext("name")]))
    return outcomes


@pytest.mark.parametrize(("bank", "lang"), BANKS)
def test_the_question_tests_pass_and_a_wrong_answer_scores_nothing(bank, lang, maxima):
    cases, expected = [], []
    for question in bundled_export(bank, "stack", lang).questions:
        element = question.element
        trees = element.findall("prt")
        for test in element.iterfind("qtest"):
            inputs, outcomes = test.findall("testinput"), test.findall("expected")
            for tree, given, outcome in zip(trees, inputs, outcomes, strict=True):
                cases.append((element, tree, given.findtext("value")))
                score, note = map(outcome.findtext, ("expectedscore", "expectedanswernote"))
                expected.append((float(score), note))
        for tree in trees:
            cases.append((element, tree, f"37*{tree.findtext('node/tans')} + 4321"))
            expected.append((0, tree.findall("node")[-1].findtext("falseanswernote")))
    assert score_in_maxima(maxima, cases) == expected


@pytest.mark.parametrize(("bank", "lang"), BANKS)
def test_maxima_finds_the_formulas_equal_to_the_key_and_its_mistakes(bank, lang, maxima):
    export = bundled_export(bank, "stack", lang)
    expressions, expected = [], []
    for question in export.questions:
        for tree, asked in zip(
            question.element.findall("prt"), export.asked(question), strict=False
        ):
            if asked.answer.kind == "symbolic":
                for node in tree.iterfind("node"):
                    expressions.append((question.element, f"factor({node.findtext('tans')})"))
                    expected.append(
                        (asked.answer, node.findtext("name"), node.findtext("truescore"))
                    )
    for printed, (answer, rank, score) in zip(run(maxima, expressions), expected, strict=True):
        verdict = judge(answer, printed.replace("%pi", "pi"), lang=lang, credit=export.key.credit)
        assert verdict.status == ("correct" if rank == "0" else "wrong"), printed
        assert verdict.score == float(score)
        assert rank == "0" or verdict.mistake


def test_a_student_may_use_the_listed_names_derived_ones_and_aliases(maxima, tmp_path):
    export = imported(written(tmp_path, AWKWARD_NAMES), "stack", tmp_path)
    (question,) = export.questions
    typed = [
        "36*%pi*M_0*L_1^2*sin(alpha)/(E*A*b*e_0^3)",
        "n*%pi*M_0*a^2*sin(alpha)/(E*A*I_z)",
        "3*%pi*M_0*L_1^2*cos(alpha)/(E*A*I_z)",
    ]
    cases = [(question.element, question.element.find("prt"), text) for text in typed]
    assert [score for score, _ in score_in_maxima(maxima, cases)] == [1, 1, 0]
    assert all(f"{name} for" in visible(question.text) for name in ("L_1", "e_0", "M_0", "I_z"))
    (asked,) = export.asked(question)
    assert judge(asked.answer, typed[0].replace("%", ""), lang="en").status == "correct"


@pytest.mark.parametrize(
    ("names", "typed"),
    [
        ("E I L lambda M_max", "E I L lambda M_max"),
        ("Iz M0 Mmax dT alpha1 e i", "I_z M_0 M_max d_T alpha_1 e_0 i_0"),
        ("EI EA GJ", "E*I E*A G*J"),
        ("EI I", "E_I I"),
        ("EA GA", "E_A G_A"),
        ("L1 L_1 σ λ2", "L_10 L_1 sigma lambda_2"),
    ],
)
def test_names_are_those_that_stack_reads_whole(names, typed):
    assert " ".join(stack_names([Variable(name) for name in names.split()]).values()) == typed
