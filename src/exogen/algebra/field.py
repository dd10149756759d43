"""Quotients of polynomials, with roots, sines and pi as extra generators.

Arithmetic treats the generators as independent, which keeps greatest common divisors effective.
`reduce` then applies what ties them: sqrt(p)^2 = p and sin^2 + cos^2 = 1.
"""

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from hashlib import sha256
from math import prod
from typing import Any, Protocol

import sympy
from flint import acb, fmpq, fmpq_mpoly_ctx
from sympy import Add, Expr, Mul, Rational, S, cos, sin

from exogen.algebra.evaluation import complex_ball
from exogen.errors import ExogenError, message

MAX_TERMS = 4000
_MAX_PRODUCT = 1_000_000
Polynomial = Any


class TooLarge(ExogenError):
    """The formulas outgrew `MAX_TERMS`: only numbers can be had."""


def _too_large() -> TooLarge:
    return TooLarge(message("mechanics.too_large"))


def _product(left: Polynomial, right: Polynomial) -> Polynomial:
    if len(left) * len(right) > _MAX_PRODUCT:
        raise _too_large()
    return left * right


def _cofactors(left: Polynomial, right: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Both divided by their greatest common divisor."""
    if right.is_one():
        return left, right
    common = left.gcd(right)
    return (left, right) if common.is_one() else (left / common, right / common)


class Ratio:
    """A quotient in lowest terms, with a monic denominator."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: Polynomial, bottom: Polynomial) -> None:
        if len(top) > MAX_TERMS or len(bottom) > MAX_TERMS:
            raise _too_large()
        self.top, self.bottom = top, bottom

    @classmethod
    def of(cls, top: Polynomial, bottom: Polynomial) -> "Ratio":
        top, bottom = _cofactors(top, bottom)
        lead = bottom.leading_coefficient()
        return cls(top, bottom) if lead == 1 else cls(top / lead, bottom / lead)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __neg__(self) -> "Ratio":
        return Ratio(-self.top, self.bottom)

    def __add__(self, other: "Ratio") -> "Ratio":
        if not (self and other):
            return self or other
        if self.bottom == other.bottom:
            return Ratio(*_cofactors(self.top + other.top, self.bottom))
        mine, theirs = _cofactors(self.bottom, other.bottom)
        top = _product(self.top, theirs) + _product(other.top, mine)
        return Ratio(*_cofactors(top, _product(self.bottom, theirs)))

    def __sub__(self, other: "Ratio") -> "Ratio":
        return self + -other

    def __mul__(self, other: "Ratio | int") -> "Ratio":
        if isinstance(other, int):
            return Ratio.of(self.top * other, self.bottom)
        top, other_bottom = _cofactors(self.top, other.bottom)
        other_top, bottom = _cofactors(other.top, self.bottom)
        return Ratio(_product(top, other_top), _product(bottom, other_bottom))

    def __truediv__(self, other: "Ratio | int") -> "Ratio":
        return Ratio(self.top / other, self.bottom) if isinstance(other, int) else self * other**-1

    def __pow__(self, exponent: int) -> "Ratio":
        if exponent > 1 and len(self.top) + len(self.bottom) > 2:
            top, bottom = self.top, self.bottom
            for _ in range(exponent - 1):  # step by step, so that the size limit is met early
                top, bottom = _product(top, self.top), _product(bottom, self.bottom)
            return Ratio(top, bottom)
        if exponent >= 0:
            return Ratio(self.top**exponent, self.bottom**exponent)
        if not self:
            raise ExogenError(message("mechanics.division_by_zero"))
        lead = self.top.leading_coefficient()
        inverse = Ratio(self.bottom / lead, self.top / lead)
        return inverse if exponent == -1 else inverse**-exponent


def _is_root(expression: Expr) -> bool:
    return expression.is_Pow and expression.exp.is_Rational and expression.exp.q == 2


def square_root(radicand: Expr, absolute: Callable[[Expr], Expr] = sympy.Abs) -> Expr:
    """The root with its square factors taken out, each through `absolute`."""
    field = Field([radicand])
    inside, factors = field.factors(field.of(radicand))
    outside = S.One
    for base, power in factors:
        outside *= absolute(base) ** (power // 2) if power != 1 else 1
        if power % 2 and base.is_positive and not base.is_number:
            outside *= sympy.sqrt(base)
        elif power % 2:
            inside *= base
    return outside * sympy.sqrt(inside)


@lru_cache(maxsize=4096)
def _spelled_out(atom: Expr) -> Expr:
    """An atom rewritten in terms of simpler ones, or itself."""
    if atom.func in (sympy.tan, sympy.cot):
        ratio = sin(atom.args[0]) / cos(atom.args[0])
        return ratio if atom.func is sympy.tan else 1 / ratio
    if atom.func in (sin, cos):
        angle = sympy.expand_mul(atom.args[0])
        multiple = angle.as_coeff_Mul()[0]
        if angle.is_Add or (multiple.is_Integer and 1 < abs(multiple) <= 8):
            return sympy.expand_trig(atom.func(angle))
        return atom.func(angle)
    if _is_root(atom) and atom.base.is_Integer and atom.base > 0:
        primes = sympy.factorint(atom.base, limit=10_000)
        if len(primes) > 1:
            return Mul(*(sympy.sqrt(p**n) for p, n in primes.items()), evaluate=False)
    elif _is_root(atom) and not atom.base.is_Symbol:
        simpler = square_root(atom.base)
        # SymPy may put a factor back under the root; taking it out again would never end.
        if atom not in simpler.atoms(sympy.Pow) and not simpler.has(sympy.Abs):
            return simpler
    return atom


def _bare_root(power: Expr) -> Expr:
    return sympy.Pow(power.base, S.Half, evaluate=False)


@lru_cache(maxsize=50_000)
def _generators(expression: Expr) -> frozenset[Expr]:
    if expression.is_Number:
        if not expression.is_finite:
            raise ExogenError(message("mechanics.division_by_zero"))
        return frozenset()
    if expression.is_Add or expression.is_Mul:
        return frozenset().union(*map(_generators, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return _generators(expression.base)
    if expression is S.ComplexInfinity:
        raise ExogenError(message("mechanics.division_by_zero"))
    atom = _bare_root(expression) if _is_root(expression) else expression
    if (spelled := _spelled_out(atom)) != atom:
        return _generators(spelled)
    if atom.func in (sin, cos):
        pair = {sin(atom.args[0]), cos(atom.args[0])}
        return frozenset(part for part in pair if part.func in (sin, cos)) | {atom}
    return _generators(atom.base) | {atom} if _is_root(atom) else frozenset({atom})


@lru_cache(maxsize=4096)
def _rank(generator: Expr) -> tuple[int, bool, str]:
    """Outer roots lead, then sines, so that dividing by a relation removes their squares."""
    depth = len(_generators(generator.base)) + 1 if _is_root(generator) else 0
    return -depth, generator.func is not sin, sympy.srepr(generator)


def _arbitrary(atom: Expr) -> Expr:
    digest = sha256(sympy.srepr(atom).encode()).digest()
    return Rational(2**62 + int.from_bytes(digest[:8]), 2**64)


class Field:
    """Exact arithmetic on whatever the given expressions are made of."""

    def __init__(self, expressions: Iterable[Expr]) -> None:
        found = frozenset().union(*map(_generators, expressions))
        self.generators: list[Expr] = sorted(found, key=_rank)
        self._ring = fmpq_mpoly_ctx.get(("g", len(found)), "lex")
        self._variables = self._ring.gens()
        self._unit = self._ring.constant(1)
        self.zero = Ratio(self._ring.constant(0), self._unit)
        self.one = Ratio(self._unit, self._unit)
        self._known = {
            generator: Ratio(variable, self._unit)
            for generator, variable in zip(self.generators, self._variables, strict=True)
        }
        place = {generator: index for index, generator in enumerate(self.generators)}
        self._roots = [
            (place[root], self._variables[place[root]] ** 2 - square.top)
            for root in filter(_is_root, self.generators)
            if (square := self.of(root.base)).bottom.is_one()
        ]
        self._angles = [
            (place[sine], place[cos(sine.args[0])])
            for sine in self.generators
            if sine.func is sin and cos(sine.args[0]) in place
        ]
        self._hidden_relations = not all(
            atom.is_Atom or (_is_root(atom) and atom.base.is_Atom) for atom in self.generators
        )

    def of(self, expression: Expr) -> Ratio:
        if (known := self._known.get(expression)) is None:
            known = self._known[expression] = self._converted(expression)
        return known

    def _converted(self, expression: Expr) -> Ratio:
        if expression.is_Number:
            number = Rational(str(expression)) if expression.is_Float else expression
            return Ratio(self._ring.constant(fmpq(int(number.p), int(number.q))), self._unit)
        if expression.is_Add:
            return sum(map(self.of, expression.args), self.zero)
        if expression.is_Mul:
            return prod(map(self.of, expression.args), start=self.one)
        if expression.is_Pow and expression.exp.is_Integer:
            return self.of(expression.base) ** int(expression.exp)
        if _is_root(expression) and expression.exp != S.Half:
            return self.of(_bare_root(expression)) ** int(expression.exp.p)
        spelled = _spelled_out(expression)
        return self._converted(spelled) if spelled.is_Mul else self.of(spelled)

    def reduce(self, ratio: Ratio) -> Ratio:
        """With no square of a root, no bare root below the line, and no factor sin² + cos²."""
        if not (self._roots or self._angles) or not ratio:
            return ratio
        top, bottom = self._reduced(ratio.top), self._reduced(ratio.bottom)
        if bottom.is_zero():
            raise ExogenError(message("mechanics.division_by_zero"))
        for index, _ in self._roots:
            if bottom.term_content().degrees()[index] > 0:
                root = self._variables[index]
                top, bottom = self._reduced(top * root), self._reduced(bottom * root)
        return Ratio.of(top, bottom)

    def _reduced(self, polynomial: Polynomial) -> Polynomial:
        for _, relation in self._roots:
            polynomial %= relation
        for sine, cosine in self._angles:
            polynomial = self._homogeneous(polynomial, sine, cosine)
        return polynomial

    def _homogeneous(self, polynomial: Polynomial, sine: int, cosine: int) -> Polynomial:
        """Even and odd terms each brought to one degree in sin and cos, so factors are unique."""
        degrees = polynomial.degrees()
        if degrees[sine] + degrees[cosine] < 2:
            return polynomial
        circle = self._variables[sine] ** 2 + self._variables[cosine] ** 2
        by_degree: dict[int, dict[tuple[int, ...], Any]] = {}
        for powers, coefficient in (polynomial % (circle - 1)).terms():
            by_degree.setdefault(int(powers[sine] + powers[cosine]), {})[powers] = coefficient
        total = self.zero.top
        for degree, terms in by_degree.items():
            highest = max(other for other in by_degree if (other - degree) % 2 == 0)
            total = total + self._ring.from_dict(terms) * circle ** ((highest - degree) // 2)
        return total

    def is_zero(self, ratio: Ratio) -> bool:
        top = self._reduced(ratio.top)
        if top.is_zero() or len(top) == 1 or not self._hidden_relations:
            return top.is_zero()
        # Nested roots or related angles may be tied in ways that `reduce` does not know.
        value = acb(0)
        for powers, coefficient in top.terms():
            factors = (at ** int(n) for at, n in zip(self._generic_point, powers, strict=True) if n)
            value += prod(factors, start=acb(coefficient))
        return bool(value.is_finite() and value.contains(0))

    @cached_property
    def _generic_point(self) -> list[Any]:
        """A branch of abs, min or max holds only locally, so each of those gets its own value."""
        return [
            complex_ball(_arbitrary(atom), {})
            if atom.has(sympy.Abs, sympy.Min, sympy.Max, sympy.sign)
            else complex_ball(atom, {name: _arbitrary(name) for name in atom.free_symbols})
            for atom in self.generators
        ]

    def what_may_vanish(self, ratio: Ratio) -> Expr:
        """Its numerator, unfactored; 1 where positive parameters cannot make that zero."""
        used = zip(self.generators, ratio.top.degrees(), strict=True)
        if all(n <= 0 or g.is_positive for g, n in used) and (
            len({coefficient > 0 for coefficient in ratio.top.coeffs()}) == 1
        ):
            return S.One
        return self.sum_of_terms(ratio.top)

    def size(self, ratio: Ratio) -> int:
        return len(ratio.top) + len(ratio.bottom)

    def sum_of_terms(self, polynomial: Polynomial) -> Expr:
        terms = []
        for powers, coefficient in polynomial.terms():
            parts = [g ** int(n) for g, n in zip(self.generators, powers, strict=True) if n]
            terms.append(Mul(Rational(int(coefficient.p), int(coefficient.q)), *parts))
        return Add(*terms)

    def factors(self, ratio: Ratio) -> tuple[Expr, list[tuple[Expr, int]]]:
        """A rational constant, and irreducible factors with their powers."""
        if self.is_zero(ratio):
            return S.Zero, []
        ratio = self._rationalised(self.reduce(ratio))
        above, upper = ratio.top.factor()
        below, lower = ratio.bottom.factor()
        constant = above / below
        found = [(base, int(n)) for base, n in upper] + [(base, -int(n)) for base, n in lower]
        return Rational(int(constant.p), int(constant.q)), [
            (self.sum_of_terms(self._shortest(base)), power) for base, power in found
        ]

    def _shortest(self, polynomial: Polynomial) -> Polynomial:
        for sine, cosine in self._angles:
            circle = self._variables[sine] ** 2 + self._variables[cosine] ** 2 - 1
            swapped = list(self._variables)
            swapped[sine], swapped[cosine] = swapped[cosine], swapped[sine]
            in_sines = (polynomial.compose(*swapped) % circle).compose(*swapped)
            polynomial = min(polynomial, polynomial % circle, in_sines, key=len)
        return polynomial

    def _rationalised(self, ratio: Ratio) -> Ratio:
        """A factor of the denominator such as 1 + sqrt(2) is cleared by its conjugates."""
        surds = [index for index, _ in self._roots if self.generators[index].base.is_Integer]
        for index in surds:
            if ratio.bottom.degrees()[index] <= 0:
                continue
            mirrored = [-g if at == index else g for at, g in enumerate(self._variables)]
            for base, power in ratio.bottom.factor()[1]:
                used = {at for at, degree in enumerate(base.degrees()) if degree > 0}
                if index in used and used <= set(surds) and len(used) <= 2:
                    conjugate = base.compose(*mirrored) ** power
                    ratio = self.reduce(Ratio(ratio.top * conjugate, ratio.bottom * conjugate))
        return ratio

    def expression(self, ratio: Ratio) -> Expr:
        """The element as a product of irreducible factors."""
        if not ratio:
            return S.Zero
        constant, factors = self.factors(ratio)
        return Mul(constant, *(base**power for base, power in factors))


Element = Any
"""A `Ratio` or an `Interval`: it has + - * / and whole powers, and is false when plainly zero."""


class Arithmetic(Protocol):
    """What the solver computes in: a `Field`, or `intervals.Numbers`."""

    zero: Element
    one: Element

    def of(self, expression: Expr, /) -> Element: ...
    def reduce(self, element: Element, /) -> Element: ...
    def is_zero(self, element: Element, /) -> bool: ...
    def what_may_vanish(self, element: Element, /) -> Expr: ...
    def size(self, element: Element, /) -> int: ...
    def expression(self, element: Element, /) -> Expr: ...
