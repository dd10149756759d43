"""One variant's data and answers, for a person or for a program."""

import json

from exogen.algebra.parsing import to_ascii
from exogen.cli.terminal import Terminal, typed
from exogen.exercises.exercise import Exercise
from exogen.exercises.result import Result
from exogen.library import bundled
from exogen.locale import text


def print_answers(terminal: Terminal, exercise: Exercise) -> None:
    template = exercise.template
    terminal.say("cli.solve.title", title=template.title.text(terminal.lang), seed=exercise.seed)
    data = (
        f"{p.name} = {terminal.number(float(exercise.drawn[p.name]), 15)} {p.unit.text}"
        for p in exercise.parameters
    )
    terminal.show("  " + ", ".join(item.strip() for item in data) + "\n")
    terminal.columns((id_, _stated(terminal, result)) for id_, result in exercise.answers.items())
    terminal.show()
    is_bundled = template.path in bundled("templates").values()
    terminal.say("cli.solve.next", template=template.id if is_bundled else typed(template.path))


def _stated(terminal: Terminal, result: Result) -> str:
    sides = [] if result.display is None else [to_ascii(result.display)]
    if result.value is not None:
        sides.append(f"{terminal.number(result.value, 6)} {result.unit}".strip())
    if not sides:
        return text("cli.solve.open", terminal.lang)
    return "= " + " = ".join(dict.fromkeys(sides))


def print_json(terminal: Terminal, exercise: Exercise) -> None:
    parameters = {
        p.name: {"value": float(exercise.drawn[p.name]), "unit": p.unit.text}
        for p in exercise.parameters
    }
    answers = {
        id_: {
            "expression": to_ascii(result.expression) if result.has_formula else None,
            "value": result.value,
            "unit": result.unit,
        }
        for id_, result in exercise.answers.items()
    }
    found = {
        "template": exercise.template.id,
        "seed": exercise.seed,
        "parameters": parameters,
        "answers": answers,
    }
    terminal.show(json.dumps(found, indent=2))
