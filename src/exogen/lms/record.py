"""The neutral record that every format is written from."""

from collections.abc import Callable
from dataclasses import dataclass

from exogen.document.model import Block, Prose
from exogen.grading.answer import Answer

_ZERO_MARGIN = 1e-9


@dataclass(frozen=True)
class Outcome:
    """A foreseen answer, with the grader's score and message for it.

    `given` is a number, a formula, or an option's place from 0, as its field takes.
    """

    given: float | str
    credit: float
    feedback: str = ""


@dataclass(frozen=True)
class Field:
    """A question as asked, at its `place` in an item, its box between `before` and `after`."""

    place: int
    answer: Answer
    points: float
    prompt: Prose
    before: Prose = ()
    after: Prose = ()
    mistakes: tuple[Outcome, ...] = ()

    @property
    def right(self) -> Outcome:
        answer = self.answer
        if answer.kind == "choice":
            return Outcome([option.correct for option in answer.options].index(True), 1)
        return Outcome(answer.value or 0.0 if answer.kind == "numeric" else str(answer.formula), 1)

    def margin(self, value: float) -> float:
        """The absolute tolerance about a value. Never zero, which no LMS compares reliably."""
        tolerance = self.answer.tolerance
        margin = tolerance.amount * (1 if tolerance.absolute else abs(value))
        return max(margin, abs(value) * 1e-6) or _ZERO_MARGIN

    def picking(self, option: int) -> Outcome:
        """What that option earns."""
        known = (outcome for outcome in (self.right, *self.mistakes) if outcome.given == option)
        return next(known, Outcome(option, 0))


@dataclass(frozen=True)
class Item:
    """One question of the LMS: a variant's statement, some of its fields, and their solution.

    `name` holds only letters, digits and hyphens; `tag` is the code that the statement shows.
    """

    name: str
    tag: str
    statement: tuple[Block, ...]
    fields: tuple[Field, ...]
    solution: tuple[Block, ...]

    @property
    def points(self) -> float:
        return sum(field.points for field in self.fields)

    @property
    def weights(self) -> list[float]:
        """The fields' points; Moodle divides by their sum, so it must not be zero."""
        return [field.points if self.points else 1 for field in self.fields]


@dataclass(frozen=True)
class Pool:
    """The items from which each student draws one. They are worth the same points."""

    name: str
    title: str
    items: tuple[Item, ...]

    @property
    def points(self) -> float:
        return self.items[0].points


@dataclass(frozen=True)
class Quiz:
    """`name` tells this export from others of the same bank; `tick` is called once an item."""

    name: str
    title: str
    lang: str
    pools: tuple[Pool, ...]
    tick: Callable[[], None] = lambda: None


@dataclass(frozen=True)
class Format:
    """What a format can express, and its writer, which returns one file or several parts.

    `formulas`: it judges a typed formula. `one_field`: a question takes one answer. `credit` gives
    the nearest share of the points that it can award.
    """

    write: Callable[[Quiz], list[bytes]]
    suffixes: tuple[str, ...]
    formulas: bool = False
    one_field: bool = False
    essays_apart: bool = False
    smallest_key: float = 1e-6
    number_advice: str = "lms.ask.number"
    credit: Callable[[float], float] = lambda share: share
