"""An author's prose as blocks, with a variant's values in its placeholders."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from exogen.algebra.evaluation import evaluate
from exogen.algebra.printing import text_latex
from exogen.algebra.units import Unit
from exogen.document.model import Block, Bullets, Equation, Math, Paragraph, Prose, Text
from exogen.document.prose import prose
from exogen.exercises.parameters import LABEL
from exogen.exercises.wording import VALUE_PLACEHOLDER, Wording

if TYPE_CHECKING:
    from exogen.exercises.exercise import Exercise

_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_BULLET = re.compile(r"^\s*[-•]\s+", re.MULTILINE)
_SPACING = re.compile(r"\\(?:mathrm|text|cdot|[,;:! ])|[\s{}~.·*]")
_ALL_DIGITS = 15


def value_latex(exercise: "Exercise", name: str, lang: str, following: str = "") -> str:
    """With its unit, unless the text `following` it starts with that unit already."""
    template, printer = exercise.template, exercise.style(lang).printer
    if name not in template.parameters and name not in template.derived:
        return text_latex(exercise.label.text(lang) if exercise.label else "")
    if name in template.parameters:
        unit, value, digits = (
            template.parameters[name].unit,
            float(exercise.drawn[name]),
            _ALL_DIGITS,
        )
    else:
        derived = template.derived[name]
        unit, value, digits = derived.unit, evaluate(derived.symbol, exercise.values), 4
    return printer.quantity(value, None if _starts_with(following, unit) else unit, digits)


def _starts_with(text: str, unit: Unit) -> bool:
    word = re.match(r"(?:\\[,;: ]|[\s~])*(?:\\(?:mathrm|text)\{\s*)?([^\s,;:)$]+)", text)
    spellings = {_SPACING.sub("", spelling) for spelling in (unit.text, unit.latex)}
    return word is not None and _SPACING.sub("", word[1]) in spellings


def _in_maths(latex: str, exercise: "Exercise", lang: str) -> str:
    return VALUE_PLACEHOLDER.sub(
        lambda found: f"{{{value_latex(exercise, found[1], lang, latex[found.end() :])}}}", latex
    )


def authored_prose(source: str, exercise: "Exercise", lang: str) -> Prose:
    def runs() -> Iterator[Text | Math]:
        for run in prose(" ".join(re.split(r"\s*\n\s*", source.strip()))):
            if isinstance(run, Math):
                yield Math(_in_maths(run.latex, exercise, lang))
                continue
            parts = VALUE_PLACEHOLDER.split(run.text)
            for index, part in enumerate(parts):
                if index % 2 and part == LABEL and exercise.label:
                    yield Text(exercise.label.text(lang))
                elif index % 2:
                    yield Math(value_latex(exercise, part, lang, parts[index + 1]))
                elif part:
                    yield Text(part)

    return tuple(runs())


def authored_blocks(wording: Wording, exercise: "Exercise", lang: str) -> Iterator[Block]:
    """A blank line starts a paragraph, `$$…$$` is displayed, and lines after `- ` are a list."""
    for index, part in enumerate(_DISPLAY.split(wording.text(lang))):
        if index % 2:
            yield Equation(_in_maths(" ".join(part.split()), exercise, lang))
            continue
        for paragraph in re.split(r"\n\s*\n", part):
            lead, *items = (
                authored_prose(text, exercise, lang) for text in _BULLET.split(paragraph)
            )
            if lead:
                yield Paragraph(lead)
            if items:
                yield Bullets(tuple(items))
