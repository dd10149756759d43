"""A bank's exercises, drawn for one student."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from exogen.errors import Message
from exogen.exercises import seeds
from exogen.exercises.drawing import draw_variant
from exogen.exercises.exercise import Exercise
from exogen.exercises.key import KeyExercise, KeyPaper, KeyQuestion, Student
from exogen.exercises.questions import Question
from exogen.exercises.template import Template

_CODE_LENGTH = 6


@dataclass(frozen=True, eq=False)
class Alternative:
    """A template as a bank offers it. `stream` tells its draws from those of any other exercise."""

    template: Template
    questions: tuple[Question, ...]
    points: Mapping[str, float]
    stream: str

    @property
    def total(self) -> float:
        return round(sum(self.points.values()), 9)

    def worth(self, total: float) -> "Alternative":
        """With that total, shared in proportion, in hundredths that add up to it."""
        if total == self.total:
            return self
        weights = self.points if self.total else dict.fromkeys(self.points, 1.0)
        points, weight_so_far, given = {}, 0.0, 0.0
        for id_, weight in weights.items():
            weight_so_far += weight
            share = weight_so_far / sum(weights.values())
            due = total if share > 1 - 1e-12 else round(total * share, 2)
            points[id_], given = round(due - given, 10), due
        return replace(self, points=points)


@dataclass(frozen=True, eq=False)
class Placed:
    """A drawn exercise, at its number on the sheet."""

    number: int
    exercise: Exercise
    points: Mapping[str, float]
    code: str

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.exercise.questions

    def key(self, lang: str) -> KeyExercise:
        exercise, template = self.exercise, self.exercise.template
        questions = tuple(
            KeyQuestion(exercise.record(id_, lang), self.points[id_], result.symbol(lang))
            for id_, result in exercise.answers.items()
        )
        title = template.title.text(lang)
        fingerprint = exercise.fingerprint(list(self.points.values()))
        return KeyExercise(self.number, template.id, title, self.code, fingerprint, questions)


@dataclass(frozen=True, eq=False)
class Entry:
    """One numbered exercise of a bank, under the bank's notation."""

    number: int
    alternatives: tuple[Alternative, ...]
    notation: Mapping[str, str]

    def place(self, seed: int, student_id: str) -> Placed:
        streams = [alternative.stream for alternative in self.alternatives]
        chosen = self.alternatives[seeds.pick(len(streams), seed, student_id, streams)]
        labels = (seed, student_id, chosen.stream)
        notation = {**chosen.template.notation, **self.notation}
        variant = draw_variant(chosen.template, labels, chosen.questions, notation)
        exercise = Exercise(chosen.template, seed, chosen.questions, variant)
        return Placed(self.number, exercise, chosen.points, seeds.code(_CODE_LENGTH, *labels))


@dataclass(frozen=True, eq=False)
class Paper:
    """One student's sheet, and the code that is printed on it."""

    code: str
    lang: str
    exercises: tuple[Placed, ...]

    @classmethod
    def of(cls, seed: int, student_id: str, lang: str, exercises: tuple[Placed, ...]) -> "Paper":
        return cls(seeds.code(_CODE_LENGTH, seed, student_id), lang, exercises)

    def key(self, student: Student) -> KeyPaper:
        return KeyPaper(student, self.code, tuple(p.key(self.lang) for p in self.exercises))

    def warnings(self) -> tuple[Message, ...]:
        return tuple(said for placed in self.exercises for said in placed.exercise.warnings())
