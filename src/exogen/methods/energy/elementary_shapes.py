"""A stretch of moment diagram as a sum of the shapes whose area and centroid a student knows."""

from dataclasses import dataclass

from sympy import Expr, Rational, S, Symbol, diff

from exogen.algebra.exact import cancel, integral
from exogen.algebra.symbols import X
from exogen.methods.writing.checks import vanishes

T = Symbol("<t>", real=True)
"""The share of the stretch that lies behind a section, from 0 to 1."""

_BULGE = 4 * T * (1 - T)
_LEANING = Rational(8, 3) * (T - T**3)
# The moment of a simple span under a uniform load, and under one that grows from zero.

_WHOLE = (
    ("rectangle", S.One),
    ("triangle", T),
    ("spandrel", T**2),
    ("half_parabola", T * (2 - T)),
    ("cubic_spandrel", T**3),
)
"""Shapes whose ordinate is 1 at the far end. The curved ones have their vertex at an end."""


@dataclass(frozen=True)
class Shape:
    """`ordinate` times `profile`, a polynomial in `T` that is 1 at `measured_at`."""

    kind: str
    ordinate: Expr
    profile: Expr
    measured_at: Expr

    @property
    def fullness(self) -> Expr:
        """Its area over that of the rectangle of the same ordinate."""
        return integral(self.profile, T, S.Zero, S.One)

    @property
    def centroid(self) -> Expr:
        return integral(self.profile * T, T, S.Zero, S.One) / self.fullness

    @property
    def is_bulge(self) -> bool:
        """Whether it stands on the chord of the diagram, and not on the axis."""
        return bool(self.measured_at == S.Half)


def _mirrored(profile: Expr) -> Expr:
    return profile.xreplace({T: 1 - T})


def over_stretch(moment: Expr, start: Expr, end: Expr) -> Expr:
    """A function of X, as one of `T`."""
    return moment.xreplace({X: start + (end - start) * T})


def shapes_of(curve: Expr) -> list[Shape]:
    """A cubic in `T`, at most: one shape, or triangles and what lies on their chord.

    A parabola is only taken whole where its vertex really is at an end of the stretch.
    """
    first, last = (cancel(curve.xreplace({T: at})) for at in (S.Zero, S.One))
    for kind, profile in _WHOLE:
        for ordinate, turned, at in ((last, profile, S.One), (first, _mirrored(profile), S.Zero)):
            if not vanishes(ordinate) and vanishes(curve - ordinate * turned):
                return [Shape(kind, ordinate, turned, at)]
    shapes = [Shape("triangle", first, 1 - T, S.Zero), Shape("triangle", last, T, S.One)]
    if vanishes(first - last):
        shapes = [Shape("rectangle", last, S.One, S.One)]
    bend_first, bend_last = (diff(curve, T, 2).xreplace({T: at}) for at in (S.Zero, S.One))
    if vanishes(bend_first - bend_last):
        shapes.append(Shape("parabolic_segment", cancel(-bend_first / 8), _BULGE, S.Half))
    else:
        shapes.append(Shape("cubic_segment", cancel(-bend_first / 16), _mirrored(_LEANING), S.Half))
        shapes.append(Shape("cubic_segment", cancel(-bend_last / 16), _LEANING, S.Half))
    return [shape for shape in shapes if not vanishes(shape.ordinate)]
