"""Answer records for the grader's tests, written out without any template or solver."""

import csv
from pathlib import Path

import sympy
from ruamel.yaml import YAML

from exogen.algebra.parsing import read_expression, to_ascii
from exogen.algebra.symbols import symbol
from exogen.algebra.units import read_unit
from exogen.grading.answer import Answer, Tolerance, Variable

FOLDER = Path(__file__).parent / "data" / "answers"


def answer_of(formula, parameters, unit="", kind="symbolic", derived=None, **fields):
    """`parameters` maps each name to `"<value> <unit>"`, or to that and `Variable`'s options."""
    variables, values = [], {}
    for name, given in parameters.items():
        amount, options = (given, {}) if isinstance(given, str) else given
        size, _, own_unit = amount.partition(" ")
        variables.append(Variable(name, own_unit, **options))
        if size != "?":
            values[symbol(name)] = sympy.Rational(size) * read_unit(own_unit).factor
    names = {name: symbol(name) for name in parameters}
    for name, definition in (derived or {}).items():
        variables.append(Variable(name, definition=definition))
        names[name] = read_expression(definition, names)
    expression = read_expression(formula, names)
    value = expression.subs(values) / read_unit(unit).factor
    return Answer(
        fields.pop("id", "Q"),
        kind,
        to_ascii(expression),
        float(value) if value.is_number else None,
        unit,
        variables=tuple(variables),
        values={name.name: to_ascii(size) for name, size in values.items()},
        **fields,
    )


def answers_of(group):
    """The answers of one formula-only template of tests/data/answers, by question id."""
    template = YAML(typ="safe").load(FOLDER / f"{group}.yaml")
    parameters = {
        name: (
            f"{given['value']} {given.get('unit', '')}",
            {"aliases": (*given.get("aliases", ()),)},
        )
        for name, given in template["parameters"].items()
    }
    answers = {}
    for question in template["questions"]:
        tolerance = question.get("tolerance", "1%")
        answers[question["id"]] = answer_of(
            question["find"],
            parameters,
            question.get("unit", ""),
            question["answer"],
            template.get("derived"),
            id=question["id"],
            tolerance=Tolerance(float(tolerance[:-1]) / 100)
            if tolerance.endswith("%")
            else Tolerance(float(tolerance.split()[0]), absolute=True),
        )
    return answers


def labelled_rows():
    """Each row of tests/data/answers, with the name of its template under `group`."""
    for path in sorted(FOLDER.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            yield from ({"group": path.stem, **row} for row in csv.DictReader(file))


def cases(table):
    """Each (answer, typed, verdict) of a table whose texts are parted by " ¦ " or a new line."""
    for (name, verdict), text in table.items():
        for line in text.strip().splitlines():
            yield from ((name, typed.strip(), verdict) for typed in line.split(" ¦ "))
