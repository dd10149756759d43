"""What each student handed in, and what it earned."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from exogen.exercises.key import KeyExercise, KeyQuestion, Student
from exogen.exercises.key_file import column_of
from exogen.grading.answer import Verdict

# Long enough for an essay, and short of the 32,767 characters that a spreadsheet's cell holds.
MAX_SHOWN_LENGTH = 20_000


@dataclass(frozen=True)
class Script:
    """A student's exercises, and what they typed by column, which is `None` if they are absent.

    In an LMS, a student who missed one of several quizzes never drew the exercises in `unseen`:
    another variant stands in for their points.
    """

    student: Student
    lang: str
    exercises: tuple[KeyExercise, ...]
    typed: Mapping[str, str] | None = None
    code: str = ""
    unseen: frozenset[int] = field(default_factory=frozenset)

    def questions(self) -> Iterator[tuple[str, KeyExercise, KeyQuestion]]:
        for exercise in self.exercises:
            for question in exercise.questions:
                yield column_of(exercise, question), exercise, question


@dataclass(frozen=True, slots=True)
class Decision:
    """The teacher's word on one answer: a mark in points, a comment, or both."""

    mark: float | None = None
    comment: str = ""


@dataclass(frozen=True, slots=True)
class QuestionMark:
    """`verdict` is `None` for an open question. `lookalike` has this wrong answer as their key."""

    column: str
    exercise: KeyExercise
    question: KeyQuestion
    typed: str
    verdict: Verdict | None
    void: bool = False
    decision: Decision = Decision()
    lookalike: Student | None = None

    @property
    def points(self) -> float:
        return 0.0 if self.void else self.question.points

    @property
    def needs_teacher(self) -> bool:
        return not self.void and (self.verdict is None or self.verdict.status == "unreadable")

    @property
    def waiting(self) -> bool:
        return self.needs_teacher and self.decision.mark is None

    @property
    def earned(self) -> float | None:
        """`None` where the question is void, or waits for the teacher."""
        if self.void or self.waiting:
            return None
        if self.decision.mark is not None or self.verdict is None:
            return self.decision.mark
        return self.verdict.score * self.points

    @property
    def shown(self) -> str:
        """What was typed, cut to a length that pages and spreadsheets can hold."""
        cut = len(self.typed) > MAX_SHOWN_LENGTH
        return f"{self.typed[:MAX_SHOWN_LENGTH]}…" if cut else self.typed


@dataclass(frozen=True)
class StudentMarks:
    """`out_of` is in points and `scale` is what `scaled` is out of. The absent have no total."""

    script: Script
    questions: tuple[QuestionMark, ...]
    out_of: float
    scale: float | None = None

    @property
    def student(self) -> Student:
        return self.script.student

    @property
    def total(self) -> float | None:
        if self.script.typed is None:
            return None
        return round(sum((mark.earned or 0.0 for mark in self.questions), 0.0), 4)

    @property
    def scaled(self) -> float | None:
        total = self.total
        if total is None or self.scale is None or not self.out_of:
            return None
        return round(total / self.out_of * self.scale, 2)

    @property
    def waiting(self) -> int:
        return sum(mark.waiting for mark in self.questions)
