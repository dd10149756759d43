"""Moodle XML: one cloze question a variant."""

import math
from collections.abc import Iterator
from fractions import Fraction

from exogen.lms.markup import Markup, decimal
from exogen.lms.moodle_xml import attaching, new_question, write_quiz
from exogen.lms.packaging import Element, add
from exogen.lms.record import Field, Format, Item, Outcome

# Moodle decodes a field's entities once, after it has cut the field at these characters.
_IN_FIELD = str.maketrans({"&": "&amp;", **{sign: f"&#{ord(sign)};" for sign in '{}~#"'}})


def _cloze(item: Item, lang: str) -> Element:
    markup = attaching(lang)
    text = markup.blocks(item.statement)
    for field, weight in zip(item.fields, _weights(item), strict=True):
        if field.answer.kind == "choice":
            box = f"{{{weight}:MULTICHOICE_V:{'~'.join(_options(field, markup))}}}"
        else:
            box = f"{{{weight}:NUMERICAL:{'~'.join(_numbers(field, markup))}}}"
        text += markup.question(field, box)
    question = new_question("cloze", item, text, markup)
    add(question, "penalty", "0.3333333")
    return question


def _weights(item: Item) -> list[int]:
    """Whole numbers in the ratio of the points: Moodle prints a field whose weight is not whole."""
    points = [Fraction(weight).limit_denominator(1000) for weight in item.weights]
    scale = math.lcm(*(share.denominator for share in points))
    return [int(share * scale) for share in points]


def _numbers(field: Field, markup: Markup) -> Iterator[str]:
    # The first alternative that matches wins, so the right one leads.
    for outcome in field.right, *field.mistakes:
        value = float(outcome.given)
        yield _alternative(outcome, f"{decimal(value)}:{decimal(field.margin(value))}", markup)


def _options(field: Field, markup: Markup) -> Iterator[str]:
    for place, option in enumerate(field.answer.options):
        yield _alternative(field.picking(place), _escaped(markup.option(option)), markup)


def _alternative(outcome: Outcome, answer: str, markup: Markup) -> str:
    mark = "=" if outcome.credit == 1 else f"%{round(100 * outcome.credit)}%"
    feedback = f"#{_escaped(markup.text(outcome.feedback))}" if outcome.feedback else ""
    return mark + answer + feedback


def _escaped(html: str) -> str:
    # Even once decoded, `\}` loses its backslash.
    return html.replace(r"\}", r"\rbrace ").translate(_IN_FIELD)


FORMAT = Format(
    write=lambda quiz: write_quiz(quiz, _cloze),
    suffixes=(".xml",),
    essays_apart=True,
    credit=lambda share: round(share, 2),
)
