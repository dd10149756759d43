"""Functions along a member: sums of t^k, t^k·cos(jt) and t^k·sin(jt), with exact coefficients.

On a straight member t is the share of its length and j is 0; on an arc, t is the angle turned.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Add, Expr, cos, sin

from exogen.algebra.elimination import accumulate
from exogen.algebra.field import Arithmetic, Element

Term = tuple[int, int, bool]
"""The power k, the frequency j, and whether the wave is a sine."""
CONSTANT: Term = (0, 0, False)
LINEAR: Term = (1, 0, False)
COSINE: Term = (0, 1, False)
SINE: Term = (0, 1, True)


@dataclass(frozen=True)
class Station:
    """A value of t, with its cosine and sine on an arc."""

    t: Element
    cosine: Element = None
    sine: Element = None

    def wave(self, frequency: int, is_sine: bool) -> Element:
        cosine, sine = self.cosine, self.sine
        for _ in range(frequency - 1):
            cosine, sine = (
                cosine * self.cosine - sine * self.sine,
                sine * self.cosine + cosine * self.sine,
            )
        return sine if is_sine else cosine


class Curve:
    __slots__ = ("terms",)

    def __init__(self, terms: dict[Term, Element] | None = None) -> None:
        self.terms = terms or {}

    @classmethod
    def of(cls, *terms: tuple[Term, Element]) -> "Curve":
        return cls({term: coefficient for term, coefficient in terms if coefficient})

    @classmethod
    def constant(cls, value: Element) -> "Curve":
        return cls({CONSTANT: value} if value else None)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __neg__(self) -> "Curve":
        return Curve({term: -coefficient for term, coefficient in self.terms.items()})

    def __add__(self, other: "Curve") -> "Curve":
        if not (self.terms and other.terms):
            return self or other
        terms = dict(self.terms)
        for term, coefficient in other.terms.items():
            accumulate(terms, term, coefficient)
        return Curve(terms)

    def __sub__(self, other: "Curve") -> "Curve":
        return self + -other if other.terms else self

    def scaled(self, factor: Element) -> "Curve":
        if not (self.terms and factor):
            return NOTHING
        return Curve({term: coefficient * factor for term, coefficient in self.terms.items()})

    def __mul__(self, other: "Curve") -> "Curve":
        if not (self.terms and other.terms):
            return NOTHING
        terms: dict[Term, Element] = {}
        for left, first in self.terms.items():
            for right, second in other.terms.items():
                for term, coefficient in _product(left, right, first * second):
                    accumulate(terms, term, coefficient)
        return Curve(terms)

    def primitive(self) -> "Curve":
        terms: dict[Term, Element] = {}
        for (power, frequency, is_sine), coefficient in self.terms.items():
            if not frequency:
                accumulate(terms, (power + 1, 0, False), coefficient / (power + 1))
                continue
            for lower in range(power, -1, -1):  # by parts, until the power of t is spent
                coefficient = (-coefficient if is_sine else coefficient) / frequency
                is_sine = not is_sine
                accumulate(terms, (lower, frequency, is_sine), coefficient)
                coefficient = coefficient * -lower
        return Curve(terms)

    def at(self, station: Station, zero: Element) -> Element:
        total = zero
        for (power, frequency, is_sine), coefficient in self.terms.items():
            if power:
                if not station.t:
                    continue
                coefficient = coefficient * station.t**power
            total = total + (
                coefficient * station.wave(frequency, is_sine) if frequency else coefficient
            )
        return total

    def reduced(self, field: Arithmetic) -> "Curve":
        if not self.terms:
            return self
        return Curve.of(*((term, field.reduce(value)) for term, value in self.terms.items()))

    def expression(self, field: Arithmetic, distance: Expr, scale: Expr) -> Expr:
        """The curve as a formula in the distance, which is `scale` times t."""
        return Add(*(
            field.expression(coefficient / field.of(scale) ** power)
            * distance**power
            * (sin if is_sine else cos)(frequency * distance / scale)
            for (power, frequency, is_sine), coefficient in self.terms.items()
        ))  # fmt: skip


NOTHING = Curve()


def _product(left: Term, right: Term, coefficient: Element) -> Iterator[tuple[Term, Element]]:
    (power, high, high_sine), (other_power, low, low_sine) = sorted(
        (left, right), key=lambda term: -term[1]
    )
    power += other_power
    if not low:
        yield (power, high, high_sine), coefficient
        return
    half, is_sine = coefficient / 2, high_sine != low_sine
    yield (power, high + low, is_sine), -half if high_sine and low_sine else half
    if high != low or not is_sine:
        yield (power, high - low, is_sine), -half if low_sine and not high_sine else half
