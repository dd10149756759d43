"""The symbols that expressions are made of."""

from collections.abc import Mapping

from sympy import Expr, Symbol

Values = Mapping[Symbol, Expr]
"""Each symbol's exact value in SI units: a rational, or a constant such as `pi/6`."""

X = Symbol("x", real=True)
"""The distance along a member, from its first node."""


def symbol(name: str) -> Symbol:
    """A parameter: always a positive real, whatever its name (`E`, `I`, `N`, `lambda`)."""
    return Symbol(name, positive=True)
