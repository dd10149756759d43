"""The area between a line and its ordinates, coloured by sign."""

from collections.abc import Sequence
from typing import NamedTuple

from exogen.figures.canvas import ACCENT, LOAD, NORMAL, Canvas, Layer, Spot

SIGN_COLOURS = {1: ACCENT, -1: LOAD}
_FILLS = {1: "#d9e4f5", -1: "#f6dedb"}


class _Ordinate(NamedTuple):
    foot: complex
    top: complex
    value: float


class Area(NamedTuple):
    """`size` is a rough measure, and `inside` holds spots for the sign."""

    sign: int
    size: float
    inside: list[Spot]


def _of_one_sign(ordinates: Sequence[_Ordinate]) -> list[list[_Ordinate]]:
    stretches = [[ordinates[0]]]
    for here in ordinates[1:]:
        before = stretches[-1][-1]
        if before.value * here.value < 0:
            zero = before.foot + (here.foot - before.foot) / (1 - here.value / before.value)
            stretches[-1].append(_Ordinate(zero, zero, 0.0))
            stretches.append([stretches[-1][-1]])
        stretches[-1].append(here)
        if here.value == 0:
            stretches.append([here])
    return [stretch for stretch in stretches if any(ordinate.value for ordinate in stretch)]


def _inside(stretch: Sequence[_Ordinate], straight: bool) -> list[Spot]:
    """Near the centroid, then toward the tallest ordinate."""
    middles = [(foot + top) / 2 for foot, top, _ in stretch]
    if not straight:
        return [(middles[len(middles) // 2], 0j)]
    weights = [abs(ordinate.value) for ordinate in stretch]
    weighted = sum(m * weight for m, weight in zip(middles, weights, strict=True)) / sum(weights)
    centre = (weighted + 2 * sum(middles) / len(middles)) / 3
    tallest = middles[weights.index(max(weights))]
    return [(centre + (tallest - centre) * share, 0j) for share in (0.0, 0.3, 0.6)]


def shade(
    canvas: Canvas,
    feet: Sequence[complex],
    ways: Sequence[complex],
    values: Sequence[float],
    straight: bool,
) -> list[Area]:
    """At each foot, a value of 1 is drawn as that foot's way."""
    ordinates = [
        _Ordinate(foot, foot + way * value, value)
        for foot, way, value in zip(feet, ways, values, strict=True)
    ]
    areas = []
    for stretch in _of_one_sign(ordinates):
        base, tops, heights = zip(*stretch, strict=True)
        mean = sum(heights) / len(heights)
        sign = 1 if mean > 0 else -1
        outline = [base[0], *tops, *(base[-1:] if straight else base[:0:-1])]
        colour, fill = SIGN_COLOURS[sign], _FILLS[sign]
        canvas.line(outline, NORMAL, colour, fill=fill, closed=True, layer=Layer.AREAS)
        areas.append(Area(sign, abs(mean * (base[-1] - base[0])), _inside(stretch, straight)))
    return areas
