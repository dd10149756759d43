"""Whether two formulas are the same function, exactly or, with decimals, within a tolerance."""

from collections.abc import Callable

from flint import arb

from exogen.algebra.tree import Call, Number, Power, Sum, Tree, children, names_in, rational, walk
from exogen.grading.balls import Point, equal, value_at
from exogen.grading.sampling import Space

_SMOOTH = ("sin", "cos", "tan")
EDGE = 1 + 1e-9
"""The edge of a tolerance counts as inside, whatever the rounding of floats."""


def has_decimals(tree: Tree) -> bool:
    return any(isinstance(node, Number) and node.decimal for node in walk(tree))


def _has_branches(tree: Tree) -> bool:
    """Roots, `abs` and the like can make two formulas equal for some values only."""
    for node in walk(tree):
        if isinstance(node, Power):
            exponent = rational(node.exponent)
            if (exponent is None or exponent.denominator != 1) and names_in(node.base):
                return True
        elif isinstance(node, Call) and node.name not in _SMOOTH and names_in(node):
            return True
    return False


def _cancellation(tree: Tree, point: Point, counts: Callable[[Tree], object]) -> arb:
    """By how much the sums that count magnify an error in one of their terms."""
    parts = [_cancellation(child, point, counts) for child in children(tree)]
    if isinstance(tree, Sum) and counts(tree):
        sizes = (abs(value_at(t, point)) * part for t, part in zip(tree.terms, parts, strict=True))
        return sum(sizes, arb(0)) / abs(value_at(tree, point))
    if isinstance(tree, Power):
        return parts[0] ** abs(value_at(tree.exponent, point))
    result = arb(1)
    for part in parts:
        result *= part
    return result


class Formula:
    """A typed formula, ready to be compared with several others."""

    def __init__(self, tree: Tree, space: Space, tolerance: float) -> None:
        self.tree = tree
        self.space = space
        self.tolerance = tolerance if has_decimals(tree) else 0.0

    def matches(self, expected: Tree, scale: arb | int = 1) -> bool:
        """Whether it is `scale` times the expected formula wherever that one has a value."""
        compared = self._compare(expected, scale, self.space.near)
        if compared is False:
            return False
        if compared and not (self.tolerance or _has_branches(self.tree) or _has_branches(expected)):
            return True
        return bool(self._compare(expected, scale, self.space.everywhere))

    def ratio_to(self, expected: Tree) -> arb | None:
        """The constant, other than zero, by which it differs from the expected formula."""
        for point in self.space.near:
            ratio = value_at(self.tree, point) / value_at(expected, point)
            if ratio.is_finite() and ratio != 0:
                return ratio if self.matches(expected, ratio) else None
        return None

    def _compare(self, expected: Tree, scale: arb | int, points: list[Point]) -> bool | None:
        """`None` if the expected formula has no value at any of the points."""
        result = None
        for point in points:
            target = value_at(expected, point) * scale
            if not target.is_finite():
                continue
            value = value_at(self.tree, point)
            if not (equal(value, target) or self._is_close(value, target, expected, point)):
                return False
            result = True
        return result

    def _is_close(self, value: arb, target: arb, expected: Tree, point: Point) -> bool:
        if not self.tolerance:
            return False
        gap, allowed = abs(value - target), abs(target) * (self.tolerance * EDGE)
        if gap <= allowed:
            return True
        # Where terms nearly cancel, well rounded coefficients are further off than the tolerance.
        return all(
            gap <= allowed * _cancellation(tree, point, counts)
            for tree, counts in ((expected, names_in), (self.tree, has_decimals))
        )
