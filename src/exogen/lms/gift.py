"""GIFT, Moodle's text format: one answer a question, figures inside the text."""

from collections.abc import Iterator

from exogen.lms.markup import Markup, data_address, decimal
from exogen.lms.moodle_xml import MAX_FILE_BYTES, category_path, in_files
from exogen.lms.record import Field, Format, Item, Outcome, Quiz

# Any other percentage makes Moodle reject the whole file.
_PERCENTAGES = (
    0, 5, 10, 11.11111, 12.5, 14.28571, 16.66667, 20, 25, 30, 33.33333, 40, 50, 60, 66.66667, 70,
    75, 80, 83.33333, 90, 100,
)  # fmt: skip
_ESCAPES = str.maketrans({sign: "\\" + sign for sign in "\\~=#{}:"})


def _listed(share: float) -> float:
    return min(_PERCENTAGES, key=lambda percentage: abs(percentage - 100 * share)) / 100


def _write(quiz: Quiz) -> list[bytes]:
    def question(item: Item) -> bytes:
        quiz.tick()
        return _question(item, Markup(quiz.lang, source=data_address)).encode()

    pools = (
        (f"$CATEGORY: {category_path(quiz, pool)}\n\n".encode(), map(question, pool.items))
        for pool in quiz.pools
    )
    return in_files(pools, MAX_FILE_BYTES)


def _question(item: Item, markup: Markup) -> str:
    (field,) = item.fields
    numeric = field.answer.kind == "numeric"
    lines = [
        f"// [id:{item.name}] [tag:exogen]",
        f"::{item.name}::[html]{_escaped(markup.single_question(item))}{{{'#' if numeric else ''}",
        *(_numbers if numeric else _options)(field, markup),
        f"####{_escaped(markup.blocks(item.solution))}",
        "}",
    ]
    return "\n".join(lines) + "\n\n"


def _numbers(field: Field, markup: Markup) -> Iterator[str]:
    for outcome in field.right, *field.mistakes:
        value = float(outcome.given)
        interval = f"{decimal(value)}:{decimal(field.margin(value))}"
        yield f"={_weight(outcome.credit)}{interval}{_feedback(outcome, markup)}"


def _options(field: Field, markup: Markup) -> Iterator[str]:
    for place, option in enumerate(field.answer.options):
        outcome = field.picking(place)
        # A choice's weight has at most two digits, so full credit is written as a right answer.
        mark = "=" if _listed(outcome.credit) == 1 else f"~{_weight(outcome.credit)}"
        yield mark + _escaped(markup.option(option)) + _feedback(outcome, markup)


def _feedback(outcome: Outcome, markup: Markup) -> str:
    return f"#{_escaped(markup.text(outcome.feedback))}" if outcome.feedback else ""


def _weight(share: float) -> str:
    return f"%{decimal(100 * _listed(share))}%"


def _escaped(html: str) -> str:
    return html.translate(_ESCAPES)


FORMAT = Format(write=_write, suffixes=(".gift", ".txt"), one_field=True, credit=_listed)
