"""Chooses between the readings of `3/8qL` by their dimension, never by their value."""

import itertools
from collections.abc import Iterable, Iterator, Mapping

from exogen.algebra.dimensions import NONE, Dimension, combined, tree_dimension
from exogen.algebra.tree import Product, Sum, Tree, children, rebuilt, walk, whole
from exogen.errors import ExogenError, error
from exogen.grading.grammar import Run

MAX_AMBIGUOUS = 30
"""Fractions with more than one reading, in one formula that needs its readings searched."""
_KEPT = 32

Readings = dict[Dimension | None, tuple[int, Tree]]
"""For each dimension that a tree can have: how unlikely the likeliest such reading is, and it."""


def has_dimension(tree: Tree, wanted: Dimension, dimensions: Mapping[str, Dimension]) -> bool:
    try:
        return tree_dimension(tree, dimensions) in (wanted, None)
    except ExogenError:
        return False


def reading_with(tree: Tree, wanted: Dimension, dimensions: Mapping[str, Dimension]) -> Tree | None:
    """The likeliest reading that has the wanted dimension, if any has."""
    if has_dimension(tree, wanted, dimensions):
        return tree
    ambiguous = sum(isinstance(node, Run) for node in walk(tree))
    if ambiguous > MAX_AMBIGUOUS:
        raise error("grading.unreadable.ambiguous", limit=MAX_AMBIGUOUS)
    found = _readings(tree, dimensions).get(wanted) if ambiguous else None
    return found[1] if found else None


def _likeliest(candidates: Iterable[tuple[Dimension | None, int, Tree]]) -> Readings:
    readings: Readings = {}
    for dimension, cost, tree in sorted(candidates, key=lambda candidate: candidate[1]):
        if len(readings) < _KEPT:
            readings.setdefault(dimension, (cost, tree))
    return readings


def _readings(tree: Tree, dimensions: Mapping[str, Dimension]) -> Readings:
    if not children(tree):
        return {tree_dimension(tree, dimensions): (0, tree)}
    if isinstance(tree, Product):
        factors = [_readings(factor, dimensions) for factor in tree.above]
        factors += [_likeliest(_divisions(divisor, dimensions)) for divisor in tree.below]
        return _products(factors)
    parts = [_readings(child, dimensions) for child in children(tree)]
    if isinstance(tree, Sum):
        shared = dict.fromkeys(dimension for part in parts for dimension in part)
        choices: Iterable[Iterable[Dimension | None]] = (
            [dimension if dimension in part else None for part in parts] for dimension in shared
        )
    else:
        choices = itertools.islice(itertools.product(*parts), _KEPT)
    return _likeliest(_assembled(tree, parts, choices))


def _assembled(
    tree: Tree, parts: list[Readings], choices: Iterable[Iterable[Dimension | None]]
) -> Iterator[tuple[Dimension | None, int, Tree]]:
    for choice in map(list, choices):
        try:
            chosen = [part[dimension] for part, dimension in zip(parts, choice, strict=True)]
            dimension = combined(tree, choice)
        except (KeyError, ExogenError):
            continue
        yield dimension, sum(cost for cost, _ in chosen), _with_children(tree, chosen)


def _with_children(tree: Tree, chosen: list[tuple[int, Tree]]) -> Tree:
    replacements = (child for _, child in chosen)
    return rebuilt(tree, lambda _: next(replacements))


def _divisions(
    divisor: Tree, dimensions: Mapping[str, Dimension]
) -> Iterator[tuple[Dimension | None, int, Tree]]:
    """Each factor that `/divisor` can stand for."""
    factors, cuts = (divisor.above, divisor.cuts) if isinstance(divisor, Run) else ((divisor,), ())
    kept = [_readings(factor, dimensions) for factor in factors]
    inverses: list[Readings] = [
        {d**-1: (cost, Product((), (tree,))) for d, (cost, tree) in readings.items() if d}
        for readings in kept
    ]
    for place, doubt in ((len(factors), 0), *cuts[:8]):
        for dimension, (cost, tree) in _products(inverses[:place] + kept[place:]).items():
            yield dimension, cost + doubt, tree


def _products(factors: list[Readings]) -> Readings:
    """The readings of a product. Factors with one reading come first, which keeps it linear."""
    Choice = tuple[int, tuple[tuple[int, Tree], ...]]
    states: dict[Dimension | None, Choice] = {NONE: (0, ())}
    for place, readings in sorted(enumerate(factors), key=lambda item: len(item[1])):
        steps = [
            (cost + more, so_far and dimension and so_far * dimension, (*chosen, (place, tree)))
            for so_far, (cost, chosen) in states.items()
            for dimension, (more, tree) in readings.items()
        ]
        states = {}
        for cost, dimension, chosen in sorted(steps, key=lambda step: step[0]):
            if len(states) < _KEPT:
                states.setdefault(dimension, (cost, chosen))
    return {
        dimension: (cost, _flat(tree for _, tree in sorted(chosen, key=lambda item: item[0])))
        for dimension, (cost, chosen) in states.items()
    }


def _flat(factors: Iterable[Tree]) -> Tree:
    above: list[Tree] = []
    below: list[Tree] = []
    for factor in factors:
        above += factor.above if isinstance(factor, Product) else [factor]
        below += factor.below if isinstance(factor, Product) else []
    return Product(tuple(factor for factor in above if factor != whole(1)), tuple(below))
