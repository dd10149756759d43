"""The kinds of value in templates and banks, and their faults in the author's terms."""

import re
from decimal import Decimal
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    WithJsonSchema,
)
from pydantic_core import ErrorDetails, PydanticCustomError

from exogen.exercises.hints import hint, nearest
from exogen.exercises.source import Place
from exogen.exercises.yaml_tree import Map
from exogen.locale import LANGUAGES

_NUMBER = re.compile(r"[-+]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][-+]?[0-3]?\d)?", re.ASCII)


class Spec(BaseModel):
    """A part of a file. Its own parts skip validation here: each is checked by itself."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def _refusal(key: str) -> PydanticCustomError:
    return PydanticCustomError("exogen", "{key}", {"key": key})


def decimal_of(text: str) -> Decimal | None:
    return Decimal(text) if _NUMBER.fullmatch(text.strip()) else None


def _number(typed: object) -> Decimal:
    if isinstance(typed, str) and (number := decimal_of(typed)) is not None:
        return number
    comma = isinstance(typed, str) and decimal_of(typed.replace(",", ".")) is not None
    raise _refusal("fields.decimal_comma" if comma else "fields.number")


def _positive(number: Decimal) -> Decimal:
    if number <= 0:
        raise _refusal("fields.positive")
    return number


def _not_negative(number: Decimal) -> Decimal:
    if number < 0:
        raise _refusal("fields.not_negative")
    return number


def _share(number: Decimal) -> Decimal:
    if not 0 <= number <= 1:
        raise _refusal("fields.share")
    return number


def _pair(typed: object) -> object:
    if not isinstance(typed, list) or len(typed) != 2:
        raise _refusal("fields.pair")
    return typed


def _by_language(typed: object) -> object:
    if isinstance(typed, str):
        return {"": typed}
    if not isinstance(typed, dict) or not typed:
        raise _refusal("fields.text")
    return typed


def _id(typed: str) -> str:
    if not re.fullmatch(r"\w[\w.'-]{0,79}", typed):
        raise _refusal("fields.id")
    return typed


def _undotted(typed: str) -> str:
    """A dot parts the exercise's number from the question's id in a column's name."""
    if "." in typed:
        raise _refusal("fields.id")
    return typed


def listed(typed: object) -> object:
    """One value where a list is expected is a list of one."""
    return [typed] if isinstance(typed, str) else typed


def _json_number(**bounds: int) -> WithJsonSchema:
    return WithJsonSchema({"type": "number", **bounds})


_JSON_SCALAR = {"type": ["string", "number"]}
_JSON_PAIR = {"type": "array", "items": _JSON_SCALAR, "minItems": 2, "maxItems": 2}
_JSON_TRANSLATED = {
    "type": "object",
    "properties": dict.fromkeys(LANGUAGES, _JSON_SCALAR),
    "additionalProperties": False,
}

Number = Annotated[Decimal, BeforeValidator(_number)]
Positive = Annotated[Number, AfterValidator(_positive), _json_number(exclusiveMinimum=0)]
Points = Annotated[Number, AfterValidator(_not_negative), _json_number(minimum=0)]
Share = Annotated[Number, AfterValidator(_share), _json_number(minimum=0, maximum=1)]
Scalar = Annotated[str, WithJsonSchema(_JSON_SCALAR)]
Id = Annotated[Scalar, AfterValidator(_id)]
QuestionId = Annotated[Id, AfterValidator(_undotted)]
Pair = Annotated[list[str], BeforeValidator(_pair), WithJsonSchema(_JSON_PAIR)]
Names = Annotated[list[Scalar], BeforeValidator(listed)]
OneOrPair = Annotated[
    list[str],
    BeforeValidator(lambda typed: [typed, typed] if isinstance(typed, str) else _pair(typed)),
    WithJsonSchema({"anyOf": [_JSON_SCALAR, _JSON_PAIR]}),
]
Text = Annotated[
    dict[str, str],
    BeforeValidator(_by_language),
    WithJsonSchema({"anyOf": [_JSON_SCALAR, _JSON_TRANSLATED]}),
]

Model = TypeVar("Model", bound=Spec)

_EXPECTED = {
    "dict_type": "fields.map",
    "list_type": "fields.list",
    "string_type": "fields.one_value",
    "bool_parsing": "fields.boolean",
    "bool_type": "fields.boolean",
    "too_short": "fields.empty",
}


def validated(place: Place, model: type[Model], **stand_ins: object) -> Model | None:
    """The part at that place, its faults reported. As much as can be read of it is returned.

    A misspelt key is corrected in the place's data, and a bad value gives way to its default or its
    stand-in, so that the rest is still checked. `None` if a required value is missing or bad.
    """
    if not isinstance(place.data, Map):
        place.fault("fields.map", key=place.name, found=_shown(place.data))
        return None
    keys = [field.alias or name for name, field in model.model_fields.items()]
    _correct_keys(place, keys)
    data = {key: value for key, value in place.data.items() if key in keys and value is not None}
    try:
        return model.model_validate(data)
    except ValidationError as refusal:
        for fault in refusal.errors():
            _report(place, model, fault)
            data.pop(str(fault["loc"][0]), None)
    try:
        return model.model_validate(stand_ins | data)
    except ValidationError:
        return None


def _correct_keys(place: Place, keys: list[str]) -> None:
    for key in [key for key in place.data if key not in keys]:
        free = [known for known in keys if known not in place.data]
        meant = nearest(key, free)
        place[key].fault("fields.unknown_key", key=key, hint=hint(meant or key, keys))
        if meant:
            place.data.put(meant, place.data.pop(key), place.data.lines[key])


def _report(place: Place, model: type[Spec], fault: ErrorDetails) -> None:
    for step in fault["loc"]:
        place = place[step]
    kind, found = fault["type"], _shown(fault["input"])
    if kind == "missing":
        field = next(f for name, f in model.model_fields.items() if place.name in (name, f.alias))
        place.fault("fields.missing", key=place.name, hint=hint("", _words(field.annotation)))
    elif kind == "literal_error":
        allowed = re.findall(r"'([^']*)'", fault["ctx"]["expected"])
        place.fault("fields.unknown_word", key=place.name, found=found, hint=hint(found, allowed))
    elif kind == "string_type" and isinstance(fault["input"], list):
        place.fault("fields.not_a_list", key=place.name, found=found)
    elif kind == "too_long":
        place.fault("fields.too_many", key=place.name, limit=fault["ctx"]["max_length"])
    else:
        key = fault["ctx"]["key"] if kind == "exogen" else _EXPECTED.get(kind, "fields.bad")
        place.fault(key, key=place.name, found=found, meant=found.replace(",", "."))


def _words(annotation: Any) -> list[str]:
    return [word for word in get_args(annotation) if isinstance(word, str)]


def _shown(data: object) -> str:
    if isinstance(data, dict):
        text = "{" + ", ".join(f"{key}: {_shown(value)}" for key, value in data.items()) + "}"
    elif isinstance(data, list):
        text = "[" + ", ".join(map(_shown, data)) + "]"
    else:
        text = "" if data is None else str(data)
    return text if len(text) <= 60 else text[:59] + "…"
