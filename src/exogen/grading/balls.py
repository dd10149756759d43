"""The value of a tree, as a ball: a number to 120 digits with a proven bound on its error."""

import functools
from collections.abc import Callable, Mapping
from typing import ParamSpec, TypeVar

from flint import arb, ctx

from exogen.algebra.tree import Call, Name, Negation, Number, Power, Product, Sum, Tree
from exogen.errors import error

_BITS = 400
_NOISE = 1e-40

_FUNCTIONS: dict[str, Callable[..., arb]] = {
    **{name: getattr(arb, name) for name in ("sqrt", "sin", "cos", "tan")},
    **{name: getattr(arb, name) for name in ("asin", "acos", "atan", "atan2")},
    "abs": abs,
    "min": lambda *values: functools.reduce(arb.min, values),
    "max": lambda *values: functools.reduce(arb.max, values),
}

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def precisely(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Runs a function at the working precision that every ball of this package needs."""

    @functools.wraps(function)
    def run(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        with ctx.workprec(_BITS):
            return function(*arguments, **options)

    return run


class Point(dict[str, arb]):
    """A value for each name. Those that have a definition are worked out when first needed."""

    def __init__(self, values: Mapping[str, arb], definitions: Mapping[str, Tree]) -> None:
        super().__init__(values)
        self.definitions = definitions

    def __missing__(self, name: str) -> arb:
        if name == "pi":
            return arb.pi()
        if name not in self.definitions:
            raise error("algebra.unknown_name", name=name, known=[*self, *self.definitions])
        self[name] = arb.nan()  # ends a definition that goes round in a circle
        self[name] = value_at(self.definitions[name], self)
        return self[name]


def value_at(tree: Tree, point: Point) -> arb:
    """Not finite where the tree has no real value."""
    if isinstance(tree, Name):
        return point[tree.name]
    if isinstance(tree, Product):
        result = arb(1)
        for factor in tree.above:
            result *= value_at(factor, point)
        for divisor in tree.below:
            result /= value_at(divisor, point)
        return result
    if isinstance(tree, Number):
        return arb(tree.value.numerator) / tree.value.denominator
    if isinstance(tree, Power):
        return value_at(tree.base, point) ** value_at(tree.exponent, point)
    if isinstance(tree, Sum):
        return sum((value_at(term, point) for term in tree.terms), arb(0))
    if isinstance(tree, Negation):
        return -value_at(tree.operand, point)
    if isinstance(tree, Call) and tree.name in _FUNCTIONS and tree.arguments:
        return _FUNCTIONS[tree.name](*(value_at(argument, point) for argument in tree.arguments))
    raise error("grading.not_a_formula")


def constant(tree: Tree) -> arb:
    return value_at(tree, Point({}, {}))


def equal(value: arb, expected: arb) -> bool:
    """A ball too wide to tell, as after a huge cancellation, is equal to nothing."""
    gap = value - expected
    size = abs(expected) if expected != 0 else arb(1)
    return bool(gap.contains(0) and gap.rad() < size * _NOISE)
