"""All that judging one question needs, as plain data, and the verdict that comes of it.

Formulas are ASCII, in the grammar of templates, and give SI values.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

AnswerKind = Literal["symbolic", "numeric", "choice", "open"]
Status = Literal["correct", "wrong", "unreadable", "blank"]


@dataclass(frozen=True)
class Variable:
    """A name that a formula may use: a parameter, a derived name (it has a `definition`), or `x`.

    `unit` gives its dimension. An `inline` parameter stands for its number and does not vary.
    """

    name: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    latex: str = ""
    definition: str | None = None
    inline: bool = False


@dataclass(frozen=True)
class Tolerance:
    """A share of the right value, or, if `absolute`, an amount in the question's unit."""

    amount: float = 0.01
    absolute: bool = False


@dataclass(frozen=True)
class Slip:
    """The result of a typical error: a formula where there is one, and a value in the unit asked.

    `code` is the mistake code; `cause` names the entry `slips.<cause>` of the catalogue, and
    `subject` fills its `{{subject}}` (a load, a node, a stiffness).
    """

    code: str
    formula: str | None
    value: float | None
    cause: str = ""
    subject: str = ""


@dataclass(frozen=True)
class Sequel:
    """The answer in terms of earlier ones: `earlier` maps a name in `formula` to a question id."""

    formula: str
    earlier: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Option:
    """One option of a choice question, lettered by its place: a, b, c..."""

    latex: str
    text: str
    correct: bool = False
    slip: Slip | None = None


@dataclass(frozen=True)
class Answer:
    """The key to one question of one variant.

    `formula` uses no derived name, and is `None` for an open question or where there is no closed
    form. `value` is in `unit`, and is `None` for a function of x. `values` holds each parameter's
    exact SI value. The figure stays in order while every one of `conditions` is positive.
    """

    id: str
    kind: AnswerKind
    formula: str | None = None
    value: float | None = None
    unit: str = ""
    tolerance: Tolerance = Tolerance()
    latex: str = ""
    variables: tuple[Variable, ...] = ()
    values: Mapping[str, str] = field(default_factory=dict)
    conditions: tuple[str, ...] = ()
    slips: tuple[Slip, ...] = ()
    sequels: tuple[Sequel, ...] = ()
    options: tuple[Option, ...] = ()


@dataclass(frozen=True)
class Verdict:
    """`score` runs from 0 to 1; `message` is for the student, and `reading` is what was judged."""

    status: Status
    score: float
    mistake: str | None = None
    message: str = ""
    reading: str = ""
