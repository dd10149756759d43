"""An expression's value, without SymPy's substitution: each is compiled once into closures."""

import math
from collections.abc import Callable
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

import sympy
from flint import acb, arb, ctx, fmpq
from sympy import Expr, Symbol

from exogen.algebra.symbols import Values
from exogen.errors import error

# Balls carry their own error bound, so one that holds zero at this precision is zero.
ctx.prec = max(ctx.prec, 320)

Ball = Any
_Compiled = Callable[[Callable[[Symbol], Ball]], Ball]

_METHODS = {
    sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan", sympy.cot: "cot",
    sympy.atan: "atan", sympy.asin: "asin", sympy.acos: "acos",
    sympy.exp: "exp", sympy.log: "log", sympy.sign: "sgn",
}  # fmt: skip
_FOLDS: dict[type, Callable[[Ball, Ball], Ball]] = {
    sympy.Add: add,
    sympy.Mul: mul,
    sympy.Min: arb.min,
    sympy.Max: arb.max,
    sympy.atan2: arb.atan2,
}


def _power(base: Ball, exponent: Ball) -> Ball:
    return arb(0) if base.contains(0) and exponent > 0 else base**exponent


def _whole_power(base: Ball, exponent: int) -> Ball:
    # A ball around zero has no logarithm, which `**` would go through.
    return (
        base**exponent if exponent < 0 or not base.contains(0) else reduce(mul, [base] * exponent)
    )


@lru_cache(maxsize=50_000)
def _compiled(expression: Expr) -> _Compiled:
    if expression.is_Symbol:
        return lambda value_of: value_of(expression)
    if expression.is_Atom:
        constant = _constant(expression)
        return lambda _: constant
    parts = [_compiled(argument) for argument in expression.args]
    first = parts[0]
    if fold := _FOLDS.get(expression.func):
        return lambda value_of: reduce(fold, [part(value_of) for part in parts])
    if expression.is_Pow:
        if expression.exp.is_Integer:
            whole = int(expression.exp)
            return lambda value_of: _whole_power(first(value_of), whole)
        return lambda value_of: _power(first(value_of), parts[1](value_of))
    if expression.func is sympy.Abs:
        return lambda value_of: abs(first(value_of))
    if expression.func is sympy.UnevaluatedExpr:
        return first
    method = _METHODS[expression.func]
    return lambda value_of: getattr(first(value_of), method)()


def _constant(atom: Expr) -> Ball:
    if atom is sympy.pi:
        return arb.pi()
    if atom.is_Float:
        atom = sympy.Rational(atom)
    return arb(fmpq(int(atom.p), int(atom.q))) if atom.is_Rational else arb.nan()


@lru_cache(maxsize=20_000)
def _ball_of(value: Expr | float) -> Ball:
    return ball(value, {}) if isinstance(value, Expr) else arb(value)


def ball(expression: Expr, values: Values) -> Ball:
    """The value as an interval, some ninety digits wide."""
    return _compiled(expression)(lambda name: _ball_of(values[name]))


def complex_ball(expression: Expr, values: Values) -> Ball:
    """The same over the complex numbers, for a point that may lie outside a root's domain."""
    return acb(_compiled(expression)(lambda name: acb(_ball_of(values[name]))))


def evaluate(expression: Expr, values: Values) -> float:
    """The value in SI units; exactly 0.0 where terms cancel."""
    value = ball(expression, values)
    if value.is_finite():
        number = 0.0 if value.contains(0) else float(value)
        if math.isfinite(number):
            return number
    raise error("mechanics.no_value", formula=str(expression).replace("**", "^")[:120])


@lru_cache(maxsize=10_000)
def _in_floats(expression: Expr, variable: Symbol) -> Callable[[Values], Callable[[float], float]]:
    if not expression.has(variable):

        def constant(values: Values) -> Callable[[float], float]:
            number = evaluate(expression, values)
            return lambda _: number

        return constant
    if expression == variable:
        return lambda _: float
    operation = _FLOAT_OPERATIONS[expression.func]
    arguments = expression.args
    if expression.is_Add or expression.is_Mul:
        fixed = [part for part in arguments if not part.has(variable)]
        arguments = (expression.func(*fixed), *(part for part in arguments if part.has(variable)))
    makers = [_in_floats(argument, variable) for argument in arguments]

    def make(values: Values) -> Callable[[float], float]:
        parts = [maker(values) for maker in makers]
        return lambda at: operation([part(at) for part in parts])

    return make


_FLOAT_OPERATIONS: dict[type, Callable[[list[float]], float]] = {
    sympy.Add: sum,
    sympy.Mul: math.prod,
    sympy.Min: min,
    sympy.Max: max,
    sympy.Pow: lambda parts: math.pow(*parts),
    sympy.Abs: lambda parts: abs(*parts),
    sympy.sin: lambda parts: math.sin(*parts),
    sympy.cos: lambda parts: math.cos(*parts),
    sympy.tan: lambda parts: math.tan(*parts),
    sympy.atan: lambda parts: math.atan(*parts),
}


def function_of(expression: Expr, variable: Symbol, values: Values) -> Callable[[float], float]:
    """The expression as a quick function of one variable, in floating point."""
    return _in_floats(expression, variable)(values)
