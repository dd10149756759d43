"""The solved structures of tests/data/reference: a template, then what each question must give."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ruamel.yaml import YAML

from exogen.algebra.parsing import read_expression
from exogen.algebra.symbols import X
from exogen.exercises.template import Template, load_template

FOLDER = Path(__file__).parent / "data" / "reference"
NAMES = sorted(path.stem for path in FOLDER.glob("*.yaml"))


@dataclass(frozen=True)
class ReferenceCase:
    """By question id: exact `expressions` in SI, and `values` in the question's unit."""

    template: Template
    expressions: dict
    values: dict

    @property
    def exercise(self):
        return self.template.draw(seed=0)


@cache
def reference_case(name):
    path = FOLDER / f"{name}.yaml"
    template = load_template(path)
    _, solved = YAML(typ="safe", pure=True).load_all(path.read_text(encoding="utf-8"))
    names = {"x": X} | {name: parameter.symbol for name, parameter in template.parameters.items()}
    expected = solved["expect"].items()
    return ReferenceCase(
        template,
        {
            id_: read_expression(it["expression"], names)
            for id_, it in expected
            if "expression" in it
        },
        {id_: it["value"] for id_, it in expected if "value" in it},
    )
