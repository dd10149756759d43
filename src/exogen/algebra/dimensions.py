"""Physical dimensions, and the dimension of an expression."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from sympy import Expr, Symbol

from exogen.algebra.parsing import from_sympy
from exogen.algebra.tree import (
    PI,
    Call,
    Name,
    Number,
    Power,
    Product,
    Tree,
    children,
    rational,
    spelled,
)
from exogen.errors import error

Exponent = int | Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    """Exponents of the engineer's base quantities. An angle has no dimension."""

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0

    @property
    def exponents(self) -> tuple[Exponent, ...]:
        return (self.force, self.length, self.time, self.temperature)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a - b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __pow__(self, exponent: Exponent) -> "Dimension":
        # Whole exponents stay plain integers, which are far quicker than fractions.
        times = int(exponent) if exponent.denominator == 1 else exponent
        return Dimension(*(own * times for own in self.exponents))


NONE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
MOMENT = ENERGY = FORCE * LENGTH
STRESS = FORCE / LENGTH**2
MASS = FORCE * TIME**2 / LENGTH


def dimension_of(expression: Expr, dimensions: Mapping[Symbol, Dimension]) -> Dimension | None:
    """`None` for zero, which fits any dimension. A sum of unlike things is refused."""
    by_name = {symbol.name: dimension for symbol, dimension in dimensions.items()}
    return tree_dimension(from_sympy(expression), by_name)


def tree_dimension(tree: Tree, dimensions: Mapping[str, Dimension]) -> Dimension | None:
    """As `dimension_of`, for a tree."""
    if isinstance(tree, Name):
        if tree.name not in dimensions and tree != PI:
            raise error("algebra.unknown_name", name=tree.name, known=list(dimensions))
        return dimensions.get(tree.name, NONE)
    if isinstance(tree, Number):
        return NONE if tree.value else None
    return combined(tree, [tree_dimension(child, dimensions) for child in children(tree)])


def combined(tree: Tree, parts: list[Dimension | None]) -> Dimension | None:
    """The dimension of a node, from those of its children."""
    if isinstance(tree, Product):
        result = NONE
        for place, part in enumerate(parts):
            if part is None:
                return None
            if part is not NONE:
                result = result * part if place < len(tree.above) else result / part
        return result
    if isinstance(tree, Power):
        base, exponent = parts[0], rational(tree.exponent)
        if parts[1] not in (NONE, None) or (exponent is None and base not in (NONE, None)):
            raise error("algebra.dimensioned_exponent", text=spelled(tree))
        return base if base is None or exponent is None else base**exponent
    known = [part for part in parts if part is not None]
    if any(part != known[0] for part in known):
        raise error("algebra.unlike_terms", text=spelled(tree))
    common = known[0] if known else None
    if not isinstance(tree, Call) or tree.name in ("abs", "min", "max"):
        return common
    if tree.name == "sqrt":
        return None if common is None else common ** Fraction(1, 2)
    if common not in (NONE, None) and tree.name != "atan2":
        raise error("algebra.dimensioned_argument", text=spelled(tree), name=tree.name)
    return NONE
