"""The small tree that every expression is read into, its limits, and its plain spelling."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from exogen.errors import error

MAX_DEPTH = 50
"""Brackets, calls and exponents inside one another."""
MAX_EXPONENT = 100
"""Of one power, or of the powers of a power multiplied together."""
MAX_DIGITS = 1000
MAX_DECADES = 300
"""The exponent of a number written as `1e-5`."""


@dataclass(frozen=True, slots=True)
class Number:
    """Never negative. `decimal` says that it was written as a decimal, and so may be rounded."""

    value: Fraction
    decimal: bool = False


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Negation:
    operand: "Tree"


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple["Tree", ...]


@dataclass(frozen=True, slots=True)
class Product:
    """The factors `above`, divided by each of those `below`."""

    above: tuple["Tree", ...]
    below: tuple["Tree", ...] = ()


@dataclass(frozen=True, slots=True)
class Power:
    base: "Tree"
    exponent: "Tree"


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    arguments: tuple["Tree", ...]


@dataclass(frozen=True, slots=True)
class Comparison:
    """A chain such as `0 < a <= L`. Operators are `<`, `<=`, `>`, `>=`, `==` and `!=`."""

    operands: tuple["Tree", ...]
    operators: tuple[str, ...]


Tree = Number | Name | Negation | Sum | Product | Power | Call | Comparison

PI = Name("pi")


def whole(value: int) -> Number:
    return Number(Fraction(value))


def degrees(angle: Tree) -> Tree:
    return Product((angle, PI), (whole(180),))


def number(digits: str, decimals: str = "", decades: str = "") -> Number:
    """The exact value of `<digits>.<decimals>e<decades>`."""
    if len(digits) + len(decimals) > MAX_DIGITS:
        raise error("algebra.too_many_digits", limit=MAX_DIGITS)
    if len(decades) > 6 or abs(int(decades or 0)) > MAX_DECADES:
        raise error("algebra.exponent_too_large", limit=MAX_DECADES)
    mantissa, shift = int(digits + decimals), int(decades or 0) - len(decimals)
    if shift < 0:
        return Number(Fraction(mantissa, 10**-shift), decimal=True)
    return Number(Fraction(mantissa * 10**shift), decimal=bool(decimals))


def children(tree: Tree) -> tuple[Tree, ...]:
    if isinstance(tree, Name | Number):
        return ()
    if isinstance(tree, Product):
        return tree.above + tree.below
    if isinstance(tree, Power):
        return (tree.base, tree.exponent)
    if isinstance(tree, Sum):
        return tree.terms
    if isinstance(tree, Negation):
        return (tree.operand,)
    return tree.arguments if isinstance(tree, Call) else tree.operands


def walk(tree: Tree) -> Iterator[Tree]:
    """Every node, parents first, from left to right."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(children(node)))


def names_in(tree: Tree) -> tuple[str, ...]:
    """Each name once, in the order written. `pi` is a number, not a name."""
    found = (node.name for node in walk(tree) if isinstance(node, Name) and node.name != "pi")
    return tuple(dict.fromkeys(found))


def rebuilt(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """The same node, with `change` applied to each of its children."""
    parts = tuple(map(change, children(tree)))
    if isinstance(tree, Product):
        return Product(parts[: len(tree.above)], parts[len(tree.above) :])
    if isinstance(tree, Power):
        return Power(*parts)
    if isinstance(tree, Sum):
        return Sum(parts)
    if isinstance(tree, Negation):
        return Negation(*parts)
    if isinstance(tree, Call):
        return Call(tree.name, parts)
    return Comparison(parts, tree.operators) if isinstance(tree, Comparison) else tree


def substituted(tree: Tree, replacements: Mapping[str, Tree]) -> Tree:
    if isinstance(tree, Name):
        return replacements.get(tree.name, tree)
    return rebuilt(tree, lambda child: substituted(child, replacements))


def rational(tree: Tree) -> Fraction | None:
    """The value of plain arithmetic such as `-3/2`; `None` for anything else."""
    if isinstance(tree, Number):
        return tree.value
    if not isinstance(tree, Negation | Sum | Product):
        return None
    values = []
    for child in children(tree):
        if (value := rational(child)) is None:
            return None
        values.append(value)
    if isinstance(tree, Product):
        divisor = math.prod(values[len(tree.above) :], start=Fraction(1))
        return math.prod(values[: len(tree.above)]) / divisor if divisor else None
    return -values[0] if isinstance(tree, Negation) else sum(values, Fraction(0))


def power(base: Tree, exponent: Tree) -> Power:
    """A power, refused where working it out could take long, as `9^9^9^9` would."""
    result = Power(base, exponent)
    if _degree(result) > MAX_EXPONENT:
        raise error("algebra.exponent_too_large", limit=MAX_EXPONENT)
    return result


def _degree(tree: Tree) -> float:
    if isinstance(tree, Power):
        return _degree(tree.base) * max(1, _largest_value(tree.exponent))
    return max(map(_degree, children(tree)), default=1)


def _largest_value(exponent: Tree) -> float:
    """A bound on an exponent, in which a name counts as 2."""
    if (value := rational(exponent)) is not None:
        return float(abs(value)) if abs(value) <= MAX_EXPONENT else MAX_EXPONENT + 1
    bounds = [max(1, _largest_value(child)) for child in children(exponent)]
    if isinstance(exponent, Power):
        bound = bounds[0] ** bounds[1]
    else:
        bound = math.prod(bounds) if isinstance(exponent, Product) else sum(bounds) or 2
    return min(bound, MAX_EXPONENT + 1)


def spelled(tree: Tree) -> str:
    """The tree in the grammar of templates, with every product sign and no needless bracket."""
    if isinstance(tree, Name):
        return tree.name
    if isinstance(tree, Number):
        return _spelled_number(tree.value)
    if isinstance(tree, Product):
        above = "*".join(map(_factor, tree.above)) or "1"
        if len(tree.below) > 1:
            return f"{above}/({'*'.join(map(_factor, tree.below))})"
        return (
            f"{above}/{_bracketed(tree.below[0], Sum, Negation, Product)}" if tree.below else above
        )
    if isinstance(tree, Power):
        compound = (Sum, Negation, Product, Power)
        return f"{_bracketed(tree.base, *compound)}^{_bracketed(tree.exponent, *compound)}"
    if isinstance(tree, Negation):
        return "-" + _bracketed(tree.operand, Sum, Negation)
    if isinstance(tree, Sum):
        first, *others = (_bracketed(term, Sum) for term in tree.terms)
        return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in others)
    if isinstance(tree, Call):
        return f"{tree.name}({', '.join(map(spelled, tree.arguments))})"
    links = zip(tree.operators, tree.operands[1:], strict=True)
    return spelled(tree.operands[0]) + "".join(f" {sign} {spelled(side)}" for sign, side in links)


def _spelled_number(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value.numerator)
    twos = (value.denominator & -value.denominator).bit_length() - 1
    places = max(twos, round(math.log(value.denominator >> twos, 5)))
    digits, remainder = divmod(value.numerator * 10**places, value.denominator)
    if remainder:
        return f"({value})"
    return format(Decimal(f"{digits}e-{places}"), "f").rstrip("0")


def _bracketed(tree: Tree, *kinds: type) -> str:
    return f"({spelled(tree)})" if isinstance(tree, kinds) else spelled(tree)


def _factor(tree: Tree) -> str:
    if isinstance(tree, Product) and tree.below:
        return f"({spelled(tree)})"
    return _bracketed(tree, Sum, Negation)
