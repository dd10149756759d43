"""A template's parameters, the values that each may take, and the rows drawn together."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from sympy import Expr, Rational, Symbol

from exogen.algebra.parsing import NAME
from exogen.algebra.printing import name_latex
from exogen.algebra.symbols import symbol
from exogen.algebra.units import Unit, read_unit
from exogen.exercises.fields import decimal_of, validated
from exogen.exercises.hints import hint
from exogen.exercises.schema import ParameterSpec
from exogen.exercises.source import Place
from exogen.exercises.wording import Wording, read_latex, read_wording
from exogen.exercises.yaml_tree import Map

MAX_STEPS = 1_000_000
LABEL = "label"


@dataclass(frozen=True)
class Steps:
    """Evenly spaced decimals, which are not all worked out to draw one."""

    first: Decimal
    step: Decimal
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Decimal:
        return self.first + range(self.count)[index] * self.step


@dataclass(frozen=True)
class Parameter:
    """`choices` are in its own unit; one that is drawn from `together` has none."""

    name: str
    symbol: Symbol
    unit: Unit
    choices: tuple[Decimal, ...] | Steps
    latex: str
    aliases: tuple[str, ...] = ()
    inline: bool = False

    def in_si(self, value: Decimal) -> Expr:
        return _scaled(value, self.unit.factor)


@lru_cache(maxsize=4096)
def _scaled(value: Decimal, factor: Expr) -> Expr:
    return Rational(*value.as_integer_ratio()) * factor


@dataclass(frozen=True)
class Row:
    """Values that belong together, such as those of one steel section."""

    values: Mapping[str, Decimal]
    label: Wording | None = None


def is_name(place: Place, name: str) -> bool:
    """Whether a formula could use this word as a name; a fault if not."""
    usable = bool(NAME.fullmatch(name)) and name[0] != "_" and len(name) <= 30 and name != "pi"
    if not usable:
        place.fault("template.pi" if name == "pi" else "template.name", name=name)
    return usable


def read_parameters(top: Place) -> tuple[dict[str, Parameter], tuple[Row, ...]]:
    """The parameters that are sound, and the rows of `together`."""
    names = [place.name for place in top["parameters"].entries()]
    rows = _read_rows(top["together"], names)
    in_rows = {entry.name for row in top["together"].items() for entry in row.entries()}
    parameters = {}
    taken = {*names, *(place.name for place in top["derived"].entries())}
    for place in top["parameters"].entries():
        if parameter := _read_parameter(place, in_row=place.name in in_rows):
            parameters[place.name] = parameter
            for alias in parameter.aliases:
                if is_name(place["aliases"], alias) and alias in taken - {place.name}:
                    place["aliases"].fault("template.alias_taken", alias=alias, name=place.name)
                taken.add(alias)
    return parameters, rows


def _read_parameter(place: Place, *, in_row: bool) -> Parameter | None:
    name, faults = place.name, len(place.source.faults)
    if isinstance(place.data, str | list):
        place.fault("template.parameter_form", name=name)
        return None
    spec = (
        ParameterSpec.model_validate({}) if place.data is None else validated(place, ParameterSpec)
    )
    if not is_name(place, name) or spec is None:
        return None
    sound = len(place.source.faults) == faults
    if place.line in place.source.slipped or not (sound or spec.unit):
        return None  # Its unit may be what was lost, so its dimension is not known.
    choices = _choices(place, spec, in_row=in_row) if sound else ()
    latex = read_latex(place["latex"], spec.latex) if spec.latex else name_latex(name)
    with place["unit"].catching():
        unit = read_unit(spec.unit)
        return Parameter(name, symbol(name), unit, choices, latex, tuple(spec.aliases), spec.inline)
    return None


def _choices(place: Place, spec: ParameterSpec, *, in_row: bool) -> tuple[Decimal, ...] | Steps:
    ranged = any(bound is not None for bound in (spec.first, spec.to, spec.step))
    ways = [spec.value is not None, spec.choices is not None, ranged]
    if in_row:
        if any(ways[1:]):
            place.warn("template.drawn_twice", name=place.name)
    elif sum(ways) != 1:
        place.fault("template.two_values" if any(ways) else "template.no_value", name=place.name)
    elif spec.value is not None:
        return (spec.value,)
    elif spec.choices is not None:
        return tuple(spec.choices)
    elif spec.first is None or spec.to is None:
        place.fault("template.half_range", name=place.name)
    elif spec.first > spec.to:
        place.fault("template.backward_range", name=place.name, first=spec.first, last=spec.to)
    elif spec.step is None and any(end != int(end) for end in (spec.first, spec.to)):
        place.fault("template.half_range", name=place.name)
    else:
        step = spec.step or Decimal(1)
        count = int((spec.to - spec.first) / step) + 1
        if count > MAX_STEPS:
            place.fault("template.too_many_steps", name=place.name, limit=MAX_STEPS)
        elif count == 1 and spec.first < spec.to:
            place.fault("template.wide_step", name=place.name, step=step)
        else:
            return Steps(spec.first, step, count)
    return ()


def _read_rows(together: Place, names: list[str]) -> tuple[Row, ...]:
    places = together.items()
    columns = [name for name in names if any(name in place for place in places)]
    rows = []
    for place in places:
        if not isinstance(place.data, Map):
            place.fault("template.row_form")
            continue
        values, label, misspelt = {}, None, False
        for entry in place.entries():
            if entry.name in names:
                number = decimal_of(entry.data) if isinstance(entry.data, str) else None
                if number is not None and number > 0:
                    values[entry.name] = number
                elif entry.data is not None:
                    entry.fault("template.row_value", name=entry.name, found=entry.data)
            elif entry.name == LABEL:
                label = _read_label(entry)
            else:
                misspelt = True
                known = hint(entry.name, [*names, LABEL])
                entry.fault("template.row_name", name=entry.name, hint=known)
        if not misspelt and (lacking := [name for name in columns if name not in place]):
            place.fault("template.row_lacks", names=lacking)
        rows.append(Row(values, label))
    return tuple(rows)


def _read_label(place: Place) -> Wording | None:
    texts = place.data if isinstance(place.data, Map) else {"": place.data}
    if all(isinstance(text, str) for text in texts.values()):
        return read_wording(place, texts)
    place.fault("fields.text", key=LABEL, found=place.data or "")
    return None
