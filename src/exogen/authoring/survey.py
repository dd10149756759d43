"""Many draws of one template: what they give, and the first seed that shows each fault."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from math import prod
from pathlib import Path

from exogen.authoring.pitfalls import pitfalls
from exogen.document.latex_page import latex_source
from exogen.document.look import Document
from exogen.document.pdf import to_pdf
from exogen.document.typst_engine import typst_source
from exogen.errors import ExogenError, Message, message
from exogen.exercises.drawing import candidates, unmet
from exogen.exercises.exercise import Exercise
from exogen.exercises.pages import question_items
from exogen.exercises.questions import Question
from exogen.exercises.statement import statement
from exogen.exercises.template import Template
from exogen.exercises.wording import Wording
from exogen.exercises.worked import worked_solution
from exogen.locale import LANGUAGES

_FAILURES_ENOUGH = 20
_MOST_FORMS_WRITTEN = 40


@dataclass
class Survey:
    """`variants` is a count where `is_counted`, and otherwise an estimate from `accepted`."""

    template: str
    draws: int = 0
    accepted: float = 0.0
    variants: int = 0
    is_counted: bool = False
    ranges: dict[str, tuple[float, float, str]] = field(default_factory=dict)
    faults: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


def survey(template: Template, draws: int, tick: Callable[[], None]) -> Survey:
    surveyor = _Surveyor(template)
    for seed in range(draws):
        surveyor.try_seed(seed)
        tick()
        if surveyor.is_hopeless:
            break
    return surveyor.summary()


class _Tally:
    """Messages by their kind and place, with how many draws show each, and the first of them."""

    def __init__(self) -> None:
        self.first: dict[object, tuple[Message, int]] = {}
        self.seeds: dict[object, set[int]] = {}

    def add(self, kind: object, said: Message, seed: int) -> None:
        self.first.setdefault(kind, (said, seed))
        self.seeds.setdefault(kind, set()).add(seed)

    def messages(self, draws: int) -> Iterator[Message]:
        for kind, (said, seed) in self.first.items():
            count, bare = len(self.seeds[kind]), replace(said, file=None, line=None)
            shown = message("check.seen", message=bare, seed=seed, count=count, draws=draws)
            yield shown.at(said.file, said.line)


class _Surveyor:
    def __init__(self, template: Template) -> None:
        self.template = template
        self.draws = self.failures = 0
        self.is_hopeless = False
        self.faults, self.warnings = _Tally(), _Tally()
        self.tried: Counter[int] = Counter()
        self.passed: Counter[int] = Counter()
        self.combinations: dict[int, int] = {}
        self.seen: set[str] = set()
        self.written: set[object] = set()
        self.answers: dict[str, list[tuple[float | None, object]]] = {}

    def try_seed(self, seed: int) -> None:
        self.draws += 1
        try:
            self._count_acceptance(seed)
            exercise = self.template.draw(seed)
            self._write(exercise)
            self._note(exercise)
        except ExogenError as refusal:
            self.failures += 1
            for fault in refusal.at(self.template.path).messages:
                self.faults.add((fault.key, fault.line), fault, seed)
            never_met = any(fault.key == "draw.never_met" for fault in refusal.messages)
            self.is_hopeless = never_met or self.failures >= _FAILURES_ENOUGH

    def _count_acceptance(self, seed: int) -> None:
        template = self.template
        first = next(
            candidates(template, (seed, "check"), template.questions, template.notation, {})
        )
        self.tried[first.case.shape] += 1
        try:
            self.passed[first.case.shape] += unmet(template, first) is None
        except ExogenError:  # `draw` finds the same fault, under a seed that the teacher can use
            return

    def _write(self, exercise: Exercise) -> None:
        """Each form of the solution is derived in every language; each shape is typeset once."""
        form = (
            exercise.structure,
            exercise.shape,
            exercise.solution and exercise.solution.conditions,
        )
        if form in self.written or len(self.written) >= _MOST_FORMS_WRITTEN:
            return
        points = {question.id: question.points for question in exercise.questions}
        for lang in LANGUAGES:
            blocks = (
                *statement(exercise, lang),
                *question_items(exercise, lang, points),
                *worked_solution(exercise, exercise.answers, lang),
            )
            document = Document(blocks, lang)
            latex_source(document)
            (typst_source if exercise.shape in self.combinations else to_pdf)(document)
            self.combinations[exercise.shape] = self._combinations(exercise)
        self.written.add(form)

    def _combinations(self, exercise: Exercise) -> int:
        used = exercise.parameters
        rows = {tuple(row.values.get(p.name) for p in used) for row in self.template.rows}
        return prod(len(p.choices) or 1 for p in used) * max(len(rows), 1)

    def _note(self, exercise: Exercise) -> None:
        self.seen.add(exercise.fingerprint())
        for id_, result in exercise.answers.items():
            if result.question.find:
                exercise.record(id_, LANGUAGES[0])
                self.answers.setdefault(id_, []).append((result.value, result.expression))
        for said in (*exercise.warnings(), *pitfalls(exercise)):
            self.warnings.add(said.text(), said, exercise.seed)

    def summary(self) -> Survey:
        template = self.template
        possible = sum(self.combinations.values())
        estimate = sum(
            count * self.passed[shape] / max(self.tried[shape], 1)
            for shape, count in self.combinations.items()
        )
        # With five draws a combination, hardly any has been missed.
        is_counted = 5 * possible <= self.draws
        found = Survey(
            template.id,
            self.draws,
            self.passed.total() / self.tried.total(),
            len(self.seen) if is_counted else max(len(self.seen), int(float(f"{estimate:.2g}"))),
            is_counted,
            faults=list(self.faults.messages(self.draws)),
            warnings=[
                *self._flat_answers(),
                *self.warnings.messages(self.draws),
                *_unworded(template),
                *_untranslated(template),
            ],
        )
        for question in template.questions:
            values = [value for value, _ in self.answers.get(question.id, ()) if value is not None]
            if values:
                found.ranges[question.id] = (min(values), max(values), question.unit.text)
        return found

    def _flat_answers(self) -> Iterator[Message]:
        questions = [
            question for question in self.template.questions if question.id in self.answers
        ]
        for question in questions:
            drawn = self.answers[question.id]
            if all(value == 0 or formula == 0 for value, formula in drawn):
                key = "check.no_turn" if self._is_twisted(question) else "check.always_zero"
            elif (self.draws > 1 and len(set(drawn)) == 1 and drawn[0][0] is not None) or (
                self.draws > 1
                and question.kind == "numeric"
                and len({value for value, _ in drawn}) == 1
            ):
                key = "check.always_same"
            else:
                continue
            yield message(key, id=question.id).at(self.template.path, question.line)

    def _is_twisted(self, question: Question) -> bool:
        """Whether it is about z, the default, when the loads act out of the plane."""
        asked = question.find.results if question.find else ()
        return any(getattr(quantity, "component", None) == "rz" for _, quantity in asked) and any(
            shape.structure and shape.structure.loaded_out_of_plane
            for shape in self.template.shapes
        )


def _unworded(template: Template) -> Iterator[Message]:
    """With no structure, nothing says what is asked but the author's own texts."""
    if any(shape.structure for shape in template.shapes):
        return
    for question in template.questions:
        if question.text is None and not (template.statement and question.symbol):
            yield message("check.no_text", id=question.id).at(template.path, question.line)


def _untranslated(template: Template) -> Iterator[Message]:
    texts: list[tuple[str, Wording | None, int | None]] = [
        ("title", template.title, None),
        ("statement", template.statement, None),
        ("solution", template.solution, None),
        *(
            (f"{key} ({question.id})", wording, question.line)
            for question in template.questions
            for key, wording in (("text", question.text), ("solution", question.solution))
        ),
    ]
    for key, wording, line in texts:
        yield from untranslated(key, wording, template.path, line)


def untranslated(
    key: str, wording: Wording | None, file: Path, line: int | None = None
) -> Iterator[Message]:
    if wording and wording.missing:
        yield message("check.untranslated", key=key, languages=wording.missing).at(file, line)
