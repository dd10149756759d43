"""What a template's own `figure` list is made of.

Coordinates are expressions of the parameters, all in one unit (lengths, or stresses for Mohr's
circle); the drawing is scaled to fit. Angles are in radians, counter-clockwise from x. A label is
LaTeX maths, and is kept clear of the lines.
"""

from dataclasses import dataclass
from typing import Literal

from sympy import Expr, S

from exogen.mechanics.structure import SupportKind

Position = tuple[Expr, Expr]
Side = Literal["above", "below", "left", "right"]
Fill = Literal["grey", "white"]
Stroke = Literal["normal", "thick", "thin", "dashed"]


@dataclass(frozen=True)
class Line:
    """Through two points or more. A filled line is closed; `smooth` rounds it into a curve."""

    points: tuple[Position, ...]
    closed: bool = False
    smooth: bool = False
    fill: Fill | None = None
    style: Stroke = "normal"
    label: str = ""


@dataclass(frozen=True)
class Circle:
    centre: Position
    radius: Expr
    fill: Fill | None = None
    style: Stroke = "normal"
    label: str = ""


@dataclass(frozen=True)
class Arc:
    """From the angle `start` to the angle `end`. With no radius, it is the mark of an angle."""

    centre: Position
    start: Expr
    end: Expr
    radius: Expr | None = None
    style: Stroke = "normal"
    label: str = ""


@dataclass(frozen=True)
class Arrow:
    """Between two points, or of a standard length along `angle` from or to the one that is given.

    A `thin` arrow is an axis, in black; any other is a force.
    """

    start: Position | None = None
    end: Position | None = None
    angle: Expr = S.Zero
    style: Stroke = "normal"
    label: str = ""


@dataclass(frozen=True)
class Couple:
    at: Position
    clockwise: bool = False
    label: str = ""


@dataclass(frozen=True)
class Comb:
    """A uniform load whose arrows point along `angle` and end on the line from start to end."""

    start: Position
    end: Position
    angle: Expr = -S.Pi / 2
    label: str = ""


@dataclass(frozen=True)
class Dimension:
    """Labelled with its length by default. With a `side`, it is moved clear of the drawing."""

    start: Position
    end: Position
    side: Side | None = None
    label: str = ""


@dataclass(frozen=True)
class Spring:
    """A zigzag; given the `diameter` of its coils, a coil spring to scale."""

    start: Position
    end: Position
    diameter: Expr | None = None
    turns: Expr | None = None
    label: str = ""


@dataclass(frozen=True)
class Bearing:
    """A support's symbol, its ground on that side of the point."""

    at: Position
    kind: SupportKind
    side: Side = "below"


@dataclass(frozen=True)
class Note:
    """A label on a point, or beside it if that place is taken or a side or a `dot` is asked for."""

    at: Position
    label: str
    side: Side | None = None
    dot: bool = False


Item = Line | Circle | Arc | Arrow | Couple | Comb | Dimension | Spring | Bearing | Note
