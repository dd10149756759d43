"""A figure as two primitives, in centimetres on the page, x right and y up."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Polyline:
    """`width` is in points; colours are `#rrggbb`, and `None` leaves the stroke or fill out."""

    points: tuple[Point, ...]
    width: float = 0.6
    stroke: str | None = "#000000"
    fill: str | None = None
    closed: bool = False
    dashed: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    """LaTeX maths in text style, its box centred on `at`; `size` is in points."""

    at: Point
    latex: str
    size: float = 9.0
    colour: str = "#000000"


@dataclass(frozen=True)
class Scene:
    """Lines, drawn in order, then labels, all between (0, 0) and (width, height)."""

    width: float
    height: float
    lines: tuple[Polyline, ...]
    labels: tuple[Label, ...] = ()


def by_pen(lines: tuple[Polyline, ...]) -> Iterator[list[Polyline]]:
    """Runs of lines that can be drawn at one stroke, such as a hatching. A fill stands alone."""
    drawn = (line for line in lines if len(line.points) > 1)
    for (fill, *_), alike in groupby(drawn, attrgetter("fill", "stroke", "width", "dashed")):
        run = list(alike)
        yield from ([line] for line in run) if fill else [run]
