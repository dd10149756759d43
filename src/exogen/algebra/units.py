"""Units. Those of the classroom are tabled here; pint, which is slow to load, knows the rest."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Any

import sympy
from sympy import Expr, Rational

from exogen.algebra.dimensions import (
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    NONE,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
    Exponent,
)
from exogen.algebra.parsing import DIGITS, RAISED, closest, with_carets
from exogen.errors import error

_PREFIXES = {"G": 9, "M": 6, "k": 3, "h": 2, "da": 1, "": 0, "d": -1, "c": -2, "m": -3, "µ": -6}
_GRAVITY = Rational("9.80665")
_INCH = Rational("0.0254")
_POUND = Rational("0.45359237") * _GRAVITY


def _prefixed(
    symbol: str, dimension: Dimension, prefixes: str
) -> dict[str, tuple[Expr, Dimension]]:
    return {p + symbol: (Rational(10) ** _PREFIXES[p], dimension) for p in ["", *prefixes.split()]}


SYMBOLS: dict[str, tuple[Expr, Dimension]] = {
    **_prefixed("m", LENGTH, "m c d k µ M"),
    **_prefixed("N", FORCE, "k da M G m"),
    **_prefixed("Pa", STRESS, "M G k h m"),
    **_prefixed("J", ENERGY, "k m µ M"),
    **_prefixed("rad", NONE, "m µ"),
    **_prefixed("s", TIME, "m"),
    **_prefixed("Hz", TIME**-1, "k"),
    **_prefixed("W", ENERGY / TIME, "k"),
    "nm": (Rational(1, 10**9), LENGTH),
    "°": (sympy.pi / 180, NONE),
    "%": (Rational(1, 100), NONE),
    "‰": (Rational(1, 1000), NONE),
    "bar": (Rational(10**5), STRESS),
    "kg": (Rational(1), MASS),
    "g": (Rational(1, 1000), MASS),
    "t": (Rational(1000), MASS),
    "kgf": (_GRAVITY, FORCE),
    "tf": (1000 * _GRAVITY, FORCE),
    # A temperature is always a difference of temperature here, so °C has no offset.
    "K": (Rational(1), TEMPERATURE),
    "°C": (Rational(1), TEMPERATURE),
    "°F": (Rational(5, 9), TEMPERATURE),
    "in": (_INCH, LENGTH),
    "ft": (12 * _INCH, LENGTH),
    "lbf": (_POUND, FORCE),
    "kip": (1000 * _POUND, FORCE),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1000 * _POUND / _INCH**2, STRESS),
}
"""Each symbol's size in SI units and its dimension, the commoner of two look-alikes first."""

SYNONYMS = {
    **{"deg": "°", "degree": "°", "degrees": "°", "radian": "rad", "percent": "%"},
    **{"degC": "°C", "degF": "°F", "um": "µm", "uJ": "µJ", "urad": "µrad"},
    **{"lb": "lbf", "kips": "kip"},
}

_ANGLES = ("°", "rad", "mrad", "µrad")
_SIGNS = {"°": r"{}^{\circ}", "%": r"\%", "µ": r"\mu", "‰": r"\text{‰}"}
_MAX_LENGTH = 60
_PIECE = re.compile(
    r"""\s*(?: (?P<word>°?(?:[^\W\d]|_(?=[^\W\d]))+|[°%‰])
             (?: \s*\^\s*(?P<power>[-+]?[0-9]{1,2}(?:/[1-9]|\.5)?(?![0-9]))
               | (?P<bare>-?[1-9](?![0-9])) )?
           | (?P<sign>[*.·⋅×/()]) )""",
    re.VERBOSE,
)
_BRACKETED_POWER = re.compile(r"\^\s*[({]\s*([-+]?[0-9./]+)\s*[)}]")

Factors = tuple[tuple[str, Exponent], ...]


@dataclass(frozen=True)
class Unit:
    """`factor` turns a value in this unit into SI; `factors` holds its symbols and exponents."""

    factor: Expr
    dimension: Dimension
    factors: Factors = ()

    @cached_property
    def scale(self) -> float:
        return float(self.factor)

    @property
    def is_angle(self) -> bool:
        return len(self.factors) == 1 and self.factors[0] in [(name, 1) for name in _ANGLES]

    @property
    def text(self) -> str:
        """`kN·m`, `N/mm²`; empty for a pure number."""
        above, below = self._sides()
        top, bottom = ("·".join(s + _raised(e) for s, e in side) for side in (above, below))
        return top if not below else f"{top}/{bottom}" if len(below) == 1 else f"{top}/({bottom})"

    @property
    def latex(self) -> str:
        """For maths mode."""
        above, below = self._sides()
        top, bottom = (r"{\cdot}".join(_latex(*part) for part in side) for side in (above, below))
        return top if not below else f"{top}/{bottom}" if len(below) == 1 else f"{top}/({bottom})"

    def _sides(self) -> tuple[Factors, Factors]:
        above = tuple(part for part in self.factors if part[1] > 0)
        below = tuple((symbol, -exponent) for symbol, exponent in self.factors if exponent < 0)
        return (above, below) if above else (self.factors, ())


def _raised(exponent: Exponent) -> str:
    if exponent.denominator != 1:
        return f"^({exponent})"
    return "" if exponent == 1 else str(exponent).translate(str.maketrans(DIGITS, RAISED))


def _latex(symbol: str, exponent: Exponent) -> str:
    sign, letters = (_SIGNS[symbol[0]], symbol[1:]) if symbol[0] in _SIGNS else ("", symbol)
    written = sign + (r"\mathrm{" + letters.replace("_", r"\_") + "}" if letters else "")
    return written if exponent == 1 else f"{written}^{{{exponent}}}"


def split_unit(text: str) -> Factors | None:
    """The words of `kN.m²/rad` with their exponents; `None` if it has not the form of a unit."""
    if len(text) > _MAX_LENGTH:
        return None
    text = _BRACKETED_POWER.sub(r"^\1", with_carets(text).replace("**", "^").replace("μ", "µ"))
    text = re.sub(r"^1\s*(?=/)", "", text.strip())
    factors: list[tuple[str, Exponent]] = []
    brackets, side, place, waiting = [1], 1, 0, False
    while place < len(text):
        if not (found := _PIECE.match(text, place)):
            return None
        place, sign = found.end(), found["sign"]
        if found["word"]:
            exponent = Fraction(found["power"] or found["bare"] or 1) * side * brackets[-1]
            factors.append(
                (found["word"], int(exponent) if exponent.denominator == 1 else exponent)
            )
            waiting = False
        elif sign == "(":
            brackets.append(brackets[-1] * side)
            side = 1
        elif waiting or (sign == ")" and len(brackets) == 1):
            return None
        elif sign == ")":
            brackets.pop()
        else:
            side, waiting = -1 if sign == "/" else 1, True
    return tuple(factors) if factors and not waiting and len(brackets) == 1 else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@lru_cache(maxsize=1024)
def rare_unit(word: str) -> tuple[Expr, Dimension] | None:
    """The size and dimension of one word that pint knows as a unit of mechanics."""
    registry = _registry()
    try:
        name = registry.get_name(word)
        size, base = registry.get_base_units(name)
        powers = {key: Fraction(power) for key, power in base.dimensionality.items()}
    except (AttributeError, TypeError, ValueError):
        return None
    dimension = NONE
    bases = {"[length]": LENGTH, "[mass]": MASS, "[time]": TIME, "[temperature]": TEMPERATURE}
    for key, power in powers.items():
        if key not in bases:
            return None
        dimension *= bases[key] ** power
    return (Rational(str(size)), dimension) if name and size else None


@lru_cache(maxsize=1024)
def unit_of(factors: Factors) -> Unit:
    """The product of these symbols, each to its exponent."""
    factor, dimension = sympy.S.One, NONE
    for symbol, exponent in factors:
        if (known := SYMBOLS.get(symbol) or rare_unit(symbol)) is None:
            if near := closest(symbol, [*SYMBOLS, *SYNONYMS]):
                raise error("algebra.unknown_unit_near", unit=symbol, near=near)
            raise error("algebra.unknown_unit", unit=symbol)
        factor *= known[0] ** Rational(exponent.numerator, exponent.denominator)
        dimension *= known[1] ** exponent
    return Unit(factor, dimension, factors)


def _symbols(words: Iterable[tuple[str, Exponent]]) -> Iterator[tuple[str, Exponent]]:
    for word, exponent in words:
        if exponent > 0 and (moment := re.fullmatch(r"((?:k|da|M)?N)([cm]?m)", word)):
            yield from ((moment[1], 1), (moment[2], exponent))
        elif word.lower() in ("kn", "mpa", "gpa", "kpa") and word not in SYMBOLS:
            # To pint these are knots and the like, which no teacher of structures means.
            raise error("algebra.unknown_unit_near", unit=word, near=closest(word, SYMBOLS))
        else:
            yield SYNONYMS.get(word, word), exponent


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    """A unit as a template writes it: `kN*m`, `kN.m`, `kN·m`, `cm^4`, `1/K`, or nothing."""
    if text.strip() in ("", "1"):
        return unit_of(())
    if (words := split_unit(text)) is None:
        raise error("algebra.unknown_unit", unit=text[:_MAX_LENGTH])
    return unit_of(tuple(_symbols(words)))


def si_unit(dimension: Dimension) -> Unit:
    """`N`, `N·m`, `Pa`, `kg/m³`..."""
    if dimension == STRESS:
        return unit_of((("Pa", 1),))
    force, length, time, temperature = dimension.exponents
    if force and time == 2 * force:
        factors = [("kg", force), ("m", length + force), ("K", temperature)]
    else:
        factors = [("N", force), ("m", length), ("s", time), ("K", temperature)]
    return unit_of(tuple(factor for factor in factors if factor[1]))
