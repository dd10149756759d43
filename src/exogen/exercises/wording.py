"""An author's text, in one language or several, and the course's notation."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from exogen.document.formulas.parsing import check_maths
from exogen.document.model import Math
from exogen.document.prose import prose
from exogen.exercises.fields import validated
from exogen.exercises.hints import hint
from exogen.exercises.schema import NotationSpec
from exogen.exercises.source import Place
from exogen.locale import LANGUAGES
from exogen.methods.style import LETTERS, Notation

VALUE_PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d]\w*)\s*\}\}")
"""`{{ L }}`, which stands for a parameter's value."""


@dataclass(frozen=True)
class Wording:
    """Pairs of a language and its text. The language is empty for a text that serves in all."""

    texts: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, text: str) -> "Wording":
        return cls((("", text),))

    def text(self, lang: str) -> str:
        """In that language, or else in the first that the author wrote."""
        return dict(self.texts).get(lang, self.texts[0][1])

    @property
    def missing(self) -> tuple[str, ...]:
        """The languages left out of a text that is given by language."""
        given = dict(self.texts)
        return () if "" in given else tuple(lang for lang in LANGUAGES if lang not in given)

    @property
    def placeholders(self) -> set[str]:
        return {name for _, text in self.texts for name in VALUE_PLACEHOLDER.findall(text)}

    def __str__(self) -> str:
        return self.texts[0][1]


def read_wording(place: Place, texts: dict[str, str] | None) -> Wording | None:
    """Plain text, such as a title."""
    for lang in texts or ():
        if lang and lang not in LANGUAGES:
            place[lang].fault("template.text_language", lang=lang, known=LANGUAGES)
    return Wording(tuple((lang, text.strip()) for lang, text in texts.items())) if texts else None


def read_prose(
    place: Place, texts: dict[str, str] | None, names: Collection[str]
) -> Wording | None:
    """Text with `$maths$` and the values of these names."""
    wording = read_wording(place, texts)
    for lang, text in wording.texts if wording else ():
        here = place[lang]
        for name in VALUE_PLACEHOLDER.findall(text):
            if name not in names:
                here.fault("template.placeholder", name=name, hint=hint(name, names))
        for part in prose(VALUE_PLACEHOLDER.sub("{0}", text)):
            if isinstance(part, Math):
                read_latex(here, part.latex)
    return wording


def read_latex(place: Place, latex: str) -> str:
    """Maths that both engines can set, without the dollars that an author may put round it."""
    latex = latex.strip()
    if len(latex) > 1 and latex[0] == latex[-1] == "$":
        latex = latex.strip("$")
    if latex:
        with place.catching():
            check_maths(latex)
    return latex


def read_notation(place: Place) -> dict[str, str]:
    """Only what the author set, so that a bank's notation can be laid over a template's."""
    spec = validated(place, NotationSpec) if place.data is not None else None
    given = spec.model_dump(exclude_none=True) if spec else {}
    return {
        key: read_latex(place[key], value) if key in LETTERS else value
        for key, value in given.items()
    }


def notation_of(given: Mapping[str, str]) -> Notation:
    letters = tuple((key, latex) for key, latex in given.items() if key in LETTERS)
    return Notation(-1 if given.get("shear_sign") == "-dM/dx" else 1, letters)
