"""A bank: the exercises of one sheet, their points, and the teacher's look and credit."""

import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import get_args

from exogen.document.look import Look
from exogen.errors import Message, error, require_language
from exogen.exercises.fields import validated
from exogen.exercises.hints import hint
from exogen.exercises.illustration import IMAGES
from exogen.exercises.paper import Alternative, Entry, Paper
from exogen.exercises.schema import BankSpec, EntrySpec, Mistake
from exogen.exercises.source import Place, locate, open_source
from exogen.exercises.template import Template, read_template
from exogen.exercises.wording import Wording, read_notation, read_prose, read_wording
from exogen.files import read_text
from exogen.grading.answer import Tolerance
from exogen.locale import LANGUAGES

_MAX_PREAMBLE_BYTES = 200_000


@dataclass(frozen=True, eq=False, repr=False)
class Bank:
    """`files` are all those that it was read from; `answer_boxes` is `None` unless it says."""

    id: str
    path: Path
    title: Wording
    entries: tuple[Entry, ...]
    lang: str = "fr"
    header: tuple[Wording, ...] = ()
    credit: Mapping[str, float] = field(default_factory=dict)
    out_of: float | None = None
    answer_boxes: bool | None = None
    files: tuple[Path, ...] = ()
    warnings: tuple[Message, ...] = ()
    _looks: Mapping[str, Look] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Bank {self.id}: {', '.join(template.id for template in self.templates)}>"

    @property
    def templates(self) -> tuple[Template, ...]:
        offered = (other.template for entry in self.entries for other in entry.alternatives)
        return tuple(dict.fromkeys(offered))

    @property
    def columns(self) -> tuple[str, ...]:
        """`1.RB`, `1.vC`, ...: every question that some student may be asked."""
        asked = (f"{number}.{question}" for number, _, question in self.grading_rules())
        return tuple(dict.fromkeys(asked))

    def grading_rules(self) -> dict[tuple[int, str, str], tuple[float, Tolerance]]:
        """Points and tolerance, by exercise number, template id and question id."""
        return {
            (entry.number, other.template.id, question.id): (
                other.points[question.id],
                question.tolerance,
            )
            for entry in self.entries
            for other in entry.alternatives
            for question in other.questions
        }

    def look(self, lang: str) -> Look:
        return self._looks.get(lang, Look())

    def paper(self, seed: int, student_id: str, lang: str | None = None) -> Paper:
        """One student's exercises, each confirmed by the second solver."""
        placed = tuple(entry.place(seed, student_id) for entry in self.entries)
        return Paper.of(seed, student_id, require_language(lang or self.lang), placed)


def load_bank(id_or_path: str | os.PathLike[str]) -> Bank:
    """A bank, by its path or its bundled id. A template counts as a bank of one exercise."""
    top = open_source(locate(id_or_path, ("banks", "templates")))
    if "exercises" not in top and any(
        key in top for key in ("questions", "parameters", "structure")
    ):
        return _bank_of(read_template(top))
    return _read_bank(top)


def _bank_of(template: Template) -> Bank:
    points = {question.id: question.points for question in template.questions}
    only = Alternative(template, template.questions, points, template.id)
    entry = Entry(1, (only,), {})
    return Bank(
        template.id,
        template.path,
        template.title,
        (entry,),
        files=template.files,
        warnings=template.warnings,
    )


def _read_bank(top: Place) -> Bank:
    spec = validated(top, BankSpec, format="1", id="bank", exercises=[""])
    assert spec is not None, "every required key has a stand-in"
    if spec.lang not in LANGUAGES:
        top["lang"].fault("common.unknown_language", lang=spec.lang, known=LANGUAGES)
    for place in top["credit"].entries():
        if place.name == "other-variant":
            place.fault("bank.other_variant")
        elif place.name not in get_args(Mistake):
            place.fault("bank.mistake", name=place.name, hint=hint(place.name, get_args(Mistake)))
    title = read_wording(top["title"], spec.title) or Wording.of(spec.id)
    header = [read_wording(top["header"][n], line) for n, line in enumerate(spec.header)]
    reader, notation = _EntryReader(), read_notation(top["notation"])
    entries = tuple(
        Entry(number, reader.alternatives(place), notation)
        for number, place in enumerate(top["exercises"].items(), 1)
    )
    looks, look_files = _read_looks(top, spec)
    top.source.finish()
    templates = [template for template in reader.templates.values() if template]
    files = (top.source.path, *look_files, *(file for t in templates for file in t.files))
    return Bank(
        spec.id,
        top.source.path,
        title,
        entries,
        spec.lang,
        tuple(filter(None, header)),
        {str(mistake): float(share) for mistake, share in spec.credit.items()},
        float(spec.out_of) if spec.out_of else None,
        spec.answer_boxes,
        tuple(dict.fromkeys(files)),
        (*top.source.warnings, *(warning for t in templates for warning in t.warnings)),
        looks,
    )


class _EntryReader:
    def __init__(self) -> None:
        self.templates: dict[Path, Template | None] = {}
        self.uses: Counter[str] = Counter()

    def alternatives(self, place: Place, outer: Place | None = None) -> tuple[Alternative, ...]:
        """`outer` is the `one_of` entry, whose `questions` serve where an alternative has none."""
        chooser = place if "questions" in place or outer is None else outer
        if isinstance(place.data, str):
            return tuple(self.single(place, chooser["questions"]))
        spec, found = validated(place, EntrySpec), []
        if spec is None:
            return ()
        if bool(place["one_of"].data) == ("template" in place):
            place.fault("bank.entry_form")
        elif spec.template:
            found = self.single(place["template"], chooser["questions"])
        stated = {} if spec.points is None else {float(spec.points): None}
        for item in place["one_of"].items():
            offered = self.alternatives(item, chooser)
            found += offered
            stated |= {it.total: None for it in offered if "points" in item}
        if len(stated) > 1:
            place.fault("bank.unequal_points")
        # Alternatives carry equal points: those stated, or else those of the first.
        total = next(iter(stated), found[0].total if found else 0)
        return tuple(alternative.worth(total) for alternative in found)

    def single(self, place: Place, chosen: Place) -> list[Alternative]:
        if (template := self.template(place)) is None:
            return []
        by_id = {question.id: question for question in template.questions}
        ids = [item.data for item in chosen.items() if isinstance(item.data, str)] or list(by_id)
        for index, id_ in enumerate(ids):
            if id_ not in by_id:
                known = hint(id_, by_id)
                chosen[index].fault("bank.question", id=id_, template=template.id, hint=known)
            elif id_ in ids[:index]:
                chosen[index].fault("bank.question_twice", id=id_)
        questions = tuple(by_id[id_] for id_ in ids if id_ in by_id)
        # Named by its template, not by its number: adding an exercise redraws no other.
        self.uses[template.id] += 1
        repeat = f"#{self.uses[template.id]}" if self.uses[template.id] > 1 else ""
        points = {question.id: question.points for question in questions}
        return [Alternative(template, questions, points, template.id + repeat)]

    def template(self, place: Place) -> Template | None:
        with place.catching():
            path = locate(place.data, ("templates",), place.source.path.parent)
            if path not in self.templates:
                self.templates[path] = None
                top = open_source(path)
                if "exercises" in top:
                    raise error("bank.bank_in_bank", name=place.data)
                self.templates[path] = read_template(top)
            return self.templates[path]
        return None


def _read_looks(place: Place, spec: BankSpec) -> tuple[dict[str, Look], list[Path]]:
    """The look in each language, and the files that it names."""
    in_file = spec.preamble is not None and spec.preamble.strip().lower().endswith((".tex", ".sty"))
    named = {
        "logo": (spec.logo, IMAGES),
        "page_template": (spec.page_template, (".tex", ".j2", ".jinja", ".jinja2")),
        "preamble": (spec.preamble if in_file else None, (".tex", ".sty")),
    }
    files = {
        key: place[key].file_beside(name.strip(), suffixes)
        for key, (name, suffixes) in named.items()
        if name
    }
    preamble = spec.preamble or ""
    if preamble_file := files.get("preamble"):
        with place["preamble"].catching():
            preamble = read_text(preamble_file, _MAX_PREAMBLE_BYTES)
    look = Look(
        logo=files.get("logo"),
        paper=spec.paper,
        folder=place.source.path.parent.resolve(),
        preamble=preamble,
        page_template=files.get("page_template"),
    )
    instructions = read_prose(place["instructions"], spec.instructions, ()) or Wording.of("")
    date = read_wording(place["date"], spec.date) or Wording.of("")
    looks = {
        lang: replace(look, instructions=instructions.text(lang), date=date.text(lang))
        for lang in LANGUAGES
    }
    return looks, [path for path in files.values() if path]
