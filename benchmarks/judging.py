"""Judging the typed formulas of tests/data/answers that `parse_expr` can read too."""

import csv
import warnings
from contextlib import suppress

from measuring import DATA, in_new_process, report_speedup, seconds

_ENDLESS = "9^9^9"  # `parse_expr` would try to work it out


def _cases():
    import exogen

    for table in sorted((DATA / "answers").glob("*.csv")):
        exercise = exogen.load_template(table.with_suffix(".yaml")).draw(seed=0)
        with table.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                is_formula = exercise.answers[row["question"]].question.kind == "symbolic"
                if (
                    is_formula
                    and row["status"] in ("correct", "wrong")
                    and _ENDLESS not in row["typed"]
                ):
                    yield exercise, row["question"], row["typed"], row["lang"]


def _parsed(exercise, typed):
    from sympy.parsing import sympy_parser as parser

    rules = (
        *parser.standard_transformations,
        parser.implicit_multiplication_application,
        parser.convert_xor,
    )
    names = {name: parameter.symbol for name, parameter in exercise.template.parameters.items()}
    names |= {name: derived.base for name, derived in exercise.template.derived.items()}
    return parser.parse_expr(typed, local_dict=names, transformations=rules)


def readable():
    from sympy import Expr

    warnings.simplefilter("ignore")
    kept = []
    for index, (exercise, _, typed, _) in enumerate(_cases()):
        with suppress(Exception):
            if isinstance(_parsed(exercise, typed), Expr):
                kept.append(index)
    return kept


def time_exogen(kept):
    from exogen.grading.judging import judge

    cases = [case for index, case in enumerate(_cases()) if index in kept]
    keyed = [(exercise.record(id_, lang), typed, lang) for exercise, id_, typed, lang in cases]
    return seconds(lambda: [judge(answer, typed, lang=lang) for answer, typed, lang in keyed])


def time_sympy(kept):
    from sympy import simplify

    cases = [case for index, case in enumerate(_cases()) if index in kept]
    keyed = [
        (exercise, exercise.answers[id_].expression, typed) for exercise, id_, typed, _ in cases
    ]
    return seconds(
        lambda: [simplify(_parsed(exercise, typed) - key) == 0 for exercise, key, typed in keyed]
    )


def run():
    kept = in_new_process("judging", "readable")
    ours, peer = (
        sorted(in_new_process("judging", function, kept) for _ in range(3))[1]
        for function in ("time_exogen", "time_sympy")
    )
    report_speedup(f"judging {len(kept)} formulas", ours, peer, "parse_expr and simplify", 10)
