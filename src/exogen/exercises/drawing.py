"""Drawing a variant: a shape and a value for each parameter, until every condition is met."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from math import prod
from numbers import Rational
from typing import TYPE_CHECKING

from exogen.errors import ExogenError, error
from exogen.exercises import seeds
from exogen.exercises.conditions import Condition
from exogen.exercises.fields import decimal_of
from exogen.exercises.hints import hint
from exogen.exercises.parameters import Row
from exogen.exercises.questions import Question
from exogen.exercises.source import in_shapes
from exogen.exercises.variant import Variant
from exogen.exercises.wording import notation_of

if TYPE_CHECKING:
    from exogen.exercises.template import Template

MAX_DRAWS = 2000
_DRAWS_A_SHAPE = 200
"""A shape is kept through its first refusals, so that a demanding one is drawn as often as any."""


def chosen_values(template: "Template", values: Mapping[str, object]) -> dict[str, Decimal]:
    """The values that a caller sets, each in its parameter's own unit."""
    chosen, parameters = {}, template.parameters
    for name, value in values.items():
        if name in template.derived:
            raise error("draw.set_derived", name=name, formula=template.derived[name].text)
        if name not in parameters:
            raise error("draw.set_unknown", name=name, hint=hint(str(name), parameters))
        if isinstance(value, Rational) and value.denominator != 1:
            value = Decimal(int(value.numerator)) / int(value.denominator)
        number = decimal_of(str(value).replace(",", "."))
        if number is None or number <= 0:
            unit = parameters[name].unit.text
            key = "draw.set_value_in" if unit else "draw.set_value"
            raise error(key, name=name, found=value, unit=unit)
        chosen[name] = number
    return chosen


def candidates(
    template: "Template",
    labels: tuple[object, ...],
    questions: Sequence[Question],
    notation: Mapping[str, str],
    chosen: Mapping[str, Decimal],
    shape: int | None = None,
) -> Iterator[Variant]:
    """Draws in turn, before any condition is applied. Each parameter has a stream of its own."""
    rows = [
        row
        for row in template.rows
        if all(row.values[name] == chosen[name] for name in chosen if name in row.values)
    ] or [Row(row.values) for row in template.rows]
    free = [p for p in template.parameters.values() if p.choices and p.name not in chosen]
    finds = [question.find for question in questions if question.find]
    needed = tuple(quantity for find in finds for _, quantity in find.results)
    course = notation_of(notation)
    shapes = range(len(template.shapes)) if shape is None else [shape]
    varies = prod(len(parameter.choices) for parameter in free) * max(len(rows), 1) > 1
    first = seeds.pick(len(shapes), *labels, "one_of", 0)
    for attempt in range(MAX_DRAWS if varies else len(shapes)):
        turn = attempt // _DRAWS_A_SHAPE if varies else attempt
        row = rows[seeds.pick(len(rows), *labels, "together", 0, attempt)] if rows else Row({})
        drawn = {
            p.name: p.choices[seeds.pick(len(p.choices), *labels, p.name, attempt)] for p in free
        }
        drawn = {**drawn, **row.values, **chosen}
        drawn = {name: drawn[name] for name in template.parameters}
        values = {p.symbol: p.in_si(drawn[name]) for name, p in template.parameters.items()}
        case = template.case(shapes[(first + turn) % len(shapes)], values)
        values |= {derived.symbol: derived.value(values) for derived in template.derived.values()}
        yield Variant(case, drawn, row.label, values, course, needed, labels)


def unmet(template: "Template", variant: Variant) -> Condition | None:
    """The first condition that fails. Those that need no solving come first."""
    for condition in template.conditions:
        with blamed(template, variant, condition.line, solving=condition.needs_solving):
            if not condition.holds(lambda side: variant.value(variant.or_in_numbers(side))):
                return condition
    return None


@contextmanager
def blamed(
    template: "Template", variant: Variant, line: int | None, *, solving: bool = False
) -> Iterator[None]:
    """Places an error at that line, and names its shape.

    With `solving`, the structure is solved first, and its own faults go to its own lines.
    """
    shape, is_solved = template.shapes[variant.case.shape], not solving
    try:
        if solving:
            _ = variant.solution
            is_solved = True
        yield
    except ExogenError as refusal:
        faults = [
            fault.at(template.path, line if is_solved else shape.line_of(fault))
            for fault in refusal.messages
        ]
        if len(template.shapes) > 1:
            faults = [in_shapes(fault, [variant.case.shape + 1]) for fault in faults]
        raise type(refusal)(*faults) from None


def draw_variant(
    template: "Template",
    labels: tuple[object, ...],
    questions: Sequence[Question],
    notation: Mapping[str, str],
    chosen: Mapping[str, Decimal] | None = None,
    shape: int | None = None,
) -> Variant:
    refusals: Counter[Condition] = Counter()
    for variant in candidates(template, labels, questions, notation, chosen or {}, shape):
        if (condition := unmet(template, variant)) is None:
            return variant
        refusals[condition] += 1
    # A later condition is tried only on draws that met the earlier ones.
    last = max(refusals, key=template.conditions.index)
    key = "draw.never_met" if refusals.total() == MAX_DRAWS else "draw.not_met"
    given = [f"{name} = {value}" for name, value in (chosen or {}).items()]
    if given:
        key = "draw.not_met_with"
    raise error(key, condition=last.text, count=MAX_DRAWS, values=given).at(
        template.path, last.line
    )
