"""The JSON Schemas that editors use: they take what exogen takes, and describe every key."""

from typing import get_args

import pytest
from jsonschema import Draft202012Validator
from reference_cases import FOLDER
from ruamel.yaml import YAML
from template_files import BEAM, edited

from exogen.exercises.schema import Method, NotationSpec, json_schema
from exogen.library import bundled
from exogen.methods.choice import METHODS
from exogen.methods.style import LETTERS


def faults(kind, text):
    data = next(iter(YAML(typ="safe", pure=True).load_all(text)))
    return [fault.message for fault in Draft202012Validator(json_schema(kind)).iter_errors(data)]


@pytest.mark.parametrize("kind", ["template", "bank"])
def test_a_schema_is_valid_and_describes_every_key(kind):
    schema = json_schema(kind)
    Draft202012Validator.check_schema(schema)
    for part in (schema, *schema["$defs"].values()):
        assert all(key.get("description") for key in part["properties"].values())


def test_the_schemas_take_every_bundled_and_reference_file():
    for path in (*bundled("templates").values(), *FOLDER.glob("*.yaml")):
        assert faults("template", path.read_text(encoding="utf-8")) == [], path.name
    for path in bundled("banks").values():
        assert faults("bank", path.read_text(encoding="utf-8")) == [], path.name


@pytest.mark.parametrize(
    "change",
    [("B: roller", "B: roler"), ("Fy:", "fy:"), ("value: 10", "value: -1"), ("[L, 0]", "[L]")],
)
def test_the_schema_refuses_a_slip(change):
    assert faults("template", edited(BEAM, change))


def test_the_schema_lists_the_methods_and_the_letters_that_exist():
    assert set(get_args(Method)) == set(METHODS)
    assert set(NotationSpec.model_fields) == {"shear_sign", *LETTERS}
