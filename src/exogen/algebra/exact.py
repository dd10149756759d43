"""Exact algebra on SymPy expressions, by polynomial arithmetic: quick, and bounded in size."""

from collections.abc import Sequence
from functools import lru_cache

import sympy
from sympy import Add, Expr, S, Symbol, cos, sin

from exogen.algebra.elimination import Elimination
from exogen.algebra.field import Field
from exogen.errors import error


def _like(original: Expr, result: Expr) -> Expr:
    """Decimals in, decimals out."""
    return sympy.nfloat(sympy.expand_mul(result), 30) if original.has(sympy.Float) else result


@lru_cache(maxsize=20_000)
def factor(expression: Expr) -> Expr:
    """Lowest terms, as a product of irreducible factors."""
    field = Field([expression])
    return _like(expression, field.expression(field.of(expression)))


@lru_cache(maxsize=20_000)
def cancel(expression: Expr) -> Expr:
    """Lowest terms: one sum of terms over another."""
    top, bottom = sympy.fraction(factor(expression))
    return expand(top) / expand(bottom)


@lru_cache(maxsize=20_000)
def expand(expression: Expr) -> Expr:
    """A sum of terms, like ones gathered, each over the common denominator."""
    field = Field([expression])
    ratio = field.of(expression)
    if field.is_zero(ratio):
        return S.Zero
    ratio = field.reduce(ratio)
    below = field.expression(field.one / type(ratio)(ratio.bottom, field.one.top))
    terms = Add.make_args(field.sum_of_terms(ratio.top))
    return _like(expression, Add(*(term * below for term in terms)))


@lru_cache(maxsize=20_000)
def is_zero(expression: Expr) -> bool:
    field = Field([expression])
    return field.is_zero(field.of(expression))


@lru_cache(maxsize=20_000)
def _powers(expression: Expr, variable: Symbol) -> tuple[Expr, ...]:
    field = Field([expression, variable])
    ratio = field.of(expression)
    index = field.generators.index(variable)
    others = [generator for generator in field.generators if generator != variable]
    if ratio.bottom.degrees()[index] > 0 or any(other.has(variable) for other in others):
        raise ValueError(f"{expression} is not a polynomial in {variable}")
    found, top = [], ratio.top
    while not top.is_zero():
        top, rest = divmod(top, field.of(variable).top)
        found.append(_like(expression, field.expression(ratio.of(rest, ratio.bottom))))
    while found and found[-1] == 0:
        found.pop()
    return tuple(found) or (S.Zero,)


def coefficients(expression: Expr, variable: Symbol) -> list[Expr]:
    """A polynomial's coefficients, lowest power first; `ValueError` if it is not one."""
    return list(_powers(expression, variable))


def solve_linear(equations: Sequence[Expr], unknowns: Sequence[Symbol]) -> dict[Symbol, Expr]:
    """The one solution of linear equations, each equal to zero."""
    field = Field(equations)
    absent = dict.fromkeys(unknowns, S.Zero)
    constants = {n: field.of(equation.xreplace(absent)) for n, equation in enumerate(equations)}
    rows = {
        n: {
            unknown: field.reduce(
                field.of(equation.xreplace(absent | {unknown: S.One})) - constants[n]
            )
            for unknown in unknowns
            if equation.has(unknown)
        }
        for n, equation in enumerate(equations)
    }
    system = Elimination(field, rows, unknowns)
    if system.free or not system.is_solvable(constants):
        raise error("mechanics.no_single_solution")
    found = system.solve(constants)
    whole = sympy.Tuple(*equations)
    return {name: _like(whole, field.expression(found.get(name, field.zero))) for name in unknowns}


@lru_cache(maxsize=1024)
def _primitive(power: int, cosines: int, sines: int, t: Symbol) -> Expr:
    """A primitive of t^power · cos(t)^cosines · sin(t)^sines."""
    if power:
        if not cosines and not sines:
            return t ** (power + 1) / (power + 1)
        # By parts. The inner primitive holds at most the first power of t, times a constant.
        inner = _primitive(0, cosines, sines, t)
        mean = inner.coeff(t)
        wave = inner - mean * t
        rest = antiderivative(power * t ** (power - 1) * wave, t)
        return mean * t ** (power + 1) / (power + 1) + t**power * wave - rest
    c, s, order = cos(t), sin(t), cosines + sines
    if cosines >= 2:
        lower = _primitive(0, cosines - 2, sines, t)
        return sympy.expand_mul(
            (c ** (cosines - 1) * s ** (sines + 1) + (cosines - 1) * lower) / order
        )
    if sines >= 2:
        lower = _primitive(0, cosines, sines - 2, t)
        return sympy.expand_mul(
            (-(c ** (cosines + 1)) * s ** (sines - 1) + (sines - 1) * lower) / order
        )
    return {(0, 0): t, (1, 0): s, (0, 1): -c, (1, 1): s**2 / 2}[cosines, sines]


_ANGLE, _COSINE, _SINE = (Symbol(f"<{name}>", real=True) for name in ("angle", "cosine", "sine"))


@lru_cache(maxsize=20_000)
def antiderivative(expression: Expr, variable: Symbol) -> Expr:
    """The primitive that is zero at zero, of a polynomial times sines and cosines.

    Their arguments are linear in the variable, with rates that are multiples of the smallest.
    """
    waves = [wave for wave in expression.atoms(sin, cos) if wave.has(variable)]
    if not waves:
        terms = enumerate(coefficients(expression, variable), start=1)
        return Add(*(coefficient / n * variable**n for n, coefficient in terms))
    rates = [coefficients(wave.args[0], variable)[1] for wave in waves]
    rate = min(
        (-r if r.could_extract_minus_sign() else r for r in rates),
        key=lambda r: r.as_coeff_Mul()[0],
    )
    turned = expression.xreplace({variable: _ANGLE / rate})
    turned = turned.xreplace({
        wave: sympy.expand_trig(wave.func(expand(wave.args[0])))
        for wave in turned.atoms(sin, cos) if wave.has(_ANGLE)
    }).xreplace({cos(_ANGLE): _COSINE, sin(_ANGLE): _SINE})  # fmt: skip
    total = Add(*(
        coefficient / rate * _primitive(power, cosines, sines, _ANGLE)
        for power, of_power in enumerate(coefficients(turned, _ANGLE))
        for cosines, of_cosines in enumerate(coefficients(of_power, _COSINE))
        for sines, coefficient in enumerate(coefficients(of_cosines, _SINE))
    ))  # fmt: skip
    return (total - total.xreplace({_ANGLE: S.Zero})).xreplace({_ANGLE: rate * variable})


def integral(expression: Expr, variable: Symbol, low: Expr, high: Expr) -> Expr:
    primitive = antiderivative(expression, variable)
    return factor(primitive.xreplace({variable: high}) - primitive.xreplace({variable: low}))
