"""A field's operations on ninety-digit intervals, for data that hold many unrelated roots."""

from sympy import Expr, Float, S

from exogen.algebra.evaluation import Ball, ball


class Interval:
    """False when it holds zero, so that sparse vectors drop what has cancelled."""

    __slots__ = ("ball",)

    def __init__(self, value: Ball) -> None:
        self.ball = value

    def __bool__(self) -> bool:
        return not self.ball.contains(0)

    def __neg__(self) -> "Interval":
        return Interval(-self.ball)

    def __add__(self, other: "Interval") -> "Interval":
        return Interval(self.ball + other.ball)

    def __sub__(self, other: "Interval") -> "Interval":
        return Interval(self.ball - other.ball)

    def __mul__(self, other: "Interval | int") -> "Interval":
        return Interval(self.ball * (other if isinstance(other, int) else other.ball))

    def __truediv__(self, other: "Interval | int") -> "Interval":
        return Interval(self.ball / (other if isinstance(other, int) else other.ball))

    def __pow__(self, exponent: int) -> "Interval":
        return Interval(self.ball**exponent) if self or not exponent else self


class Numbers:
    def __init__(self) -> None:
        self.zero, self.one = self.of(S.Zero), self.of(S.One)

    def of(self, expression: Expr) -> Interval:
        return Interval(ball(expression, {}))

    def reduce(self, number: Interval) -> Interval:
        return number or self.zero

    def is_zero(self, number: Interval) -> bool:
        return not number

    def what_may_vanish(self, number: Interval) -> Expr:
        return S.One if number else S.Zero

    def size(self, number: Interval) -> int:
        return 1

    def expression(self, number: Interval) -> Expr:
        return Float(number.ball.str(30, radius=False), 30) if number else S.Zero
