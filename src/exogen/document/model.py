"""The neutral document. All maths is LaTeX (base and AMS macros); text is never markup."""

from dataclasses import dataclass
from pathlib import Path

from exogen.document.scene import Scene


@dataclass(frozen=True, slots=True)
class Text:
    text: str
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True, slots=True)
class Math:
    latex: str


Prose = tuple[Text | Math, ...]


@dataclass(frozen=True)
class Heading:
    """Level 1 is an exercise, 2 a question, 3 a step of its solution."""

    prose: Prose
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    prose: Prose


@dataclass(frozen=True)
class Equation:
    """Displayed maths. One that is too long is broken at its outer `\\qquad`, `=`, `+` or `-`."""

    latex: str
    boxed: bool = False


@dataclass(frozen=True)
class Bullets:
    items: tuple[Prose, ...]


@dataclass(frozen=True)
class Figure:
    """A scene, or an image file. `alt` describes it without giving an answer away."""

    picture: Scene | Path
    alt: str = ""
    caption: Prose = ()


@dataclass(frozen=True)
class FigureRow:
    """Figures side by side, on as many rows as they need."""

    figures: tuple[Figure, ...]


@dataclass(frozen=True)
class Table:
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose | Scene, ...], ...]


@dataclass(frozen=True)
class QuestionItem:
    """A numbered question, with its lettered options and its box, kept on one page.

    The box stands between `before_box` and `after_box`; it has `box_lines` lines, 0 for no box.
    """

    label: str
    prose: Prose
    points: str = ""
    options: tuple[Prose, ...] = ()
    before_box: Prose = ()
    after_box: Prose = ()
    box_lines: int = 1


Block = Heading | Paragraph | Equation | Bullets | Figure | FigureRow | Table | QuestionItem
