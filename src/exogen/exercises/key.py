"""The key: all that marking needs, so that marks never depend on today's templates."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exogen.grading.answer import Answer


@dataclass(frozen=True)
class KeyQuestion:
    """`symbol` is the LaTeX name of what is asked."""

    answer: Answer
    points: float
    symbol: str = ""


@dataclass(frozen=True)
class KeyExercise:
    """One drawn exercise at its place in the bank. Its columns are `<number>.<question id>`.

    `fingerprint` changes whenever what is printed on the sheet, or its answers, would.
    """

    number: int
    template: str
    title: str
    code: str
    fingerprint: str
    questions: tuple[KeyQuestion, ...]


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    group: str = ""


@dataclass(frozen=True)
class KeyPaper:
    """One student's sheet, or one numbered variant, and the code printed on it."""

    student: Student
    code: str
    exercises: tuple[KeyExercise, ...]


@dataclass(frozen=True)
class Key:
    """`target` is the LMS format, whose students draw each exercise apart, or `None` for sheets."""

    bank: str
    title: str
    lang: str
    seed: int
    columns: tuple[str, ...]
    papers: tuple[KeyPaper, ...]
    credit: Mapping[str, float] = field(default_factory=dict)
    out_of: float | None = None
    target: str | None = None
