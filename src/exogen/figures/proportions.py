"""All that a picture takes from a student's values, so that like pictures are drawn once.

Lengths count only as fractions of the whole, and loads only by their direction.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from sympy import Expr, S, Symbol, cos, sin, tan

from exogen.algebra.evaluation import evaluate
from exogen.algebra.symbols import Values
from exogen.mechanics.structure import PointLoad, SpreadLoad, Structure

Measures = tuple[tuple[Expr, float], ...]


@dataclass(frozen=True)
class Proportions:
    """`heights` are the spread loads' combs, from -1 to 1; `signs` are -1 or 1."""

    lengths: Measures
    angles: Measures = ()
    signs: Measures = ()
    heights: Measures = ()


@dataclass(frozen=True)
class _Inventory:
    lengths: tuple[Expr, ...]
    angles: tuple[Expr, ...]
    sizes: tuple[Expr, ...]
    spreads: tuple[Expr, ...]
    varying: bool
    symbols: frozenset[Symbol]


def angles_in(*expressions: Expr) -> list[Expr]:
    """The arguments of their sines, cosines and tangents."""
    found = {call.args[0] for part in expressions for call in part.atoms(sin, cos, tan)}
    return sorted(found, key=str)


def _distinct(expressions: Iterable[Expr | None]) -> tuple[Expr, ...]:
    return tuple(dict.fromkeys(found for found in expressions if found is not None))


@lru_cache(maxsize=2048)
def _inventory(structure: Structure) -> _Inventory:
    lengths = [value for node in structure.nodes for value in (node.x, node.y)]
    lengths += [value for member in structure.members for value in member.centre or ()]
    angles = [*angles_in(*lengths), *(support.angle for support in structure.supports)]
    sizes = [value for support in structure.supports for _, value in support.settlement]
    spreads: list[Expr] = []
    for load in structure.loads:
        if isinstance(load, PointLoad):
            lengths.append(load.at)
            sizes += load.components.values()
            angles += angles_in(load.Fx, load.Fy)
        elif isinstance(load, SpreadLoad):
            lengths += (load.start, load.end)
            spreads += (load.first, load.last)
    return _Inventory(
        _distinct(lengths),
        _distinct(angles),
        _distinct(sizes),
        _distinct(spreads),
        varying=spreads[::2] != spreads[1::2],
        symbols=frozenset(name for size in sizes + spreads for name in size.free_symbols),
    )


def _heights(inventory: _Inventory, values: Values) -> Measures:
    """Varying loads keep their ratios; uniform ones only show which is the largest."""
    sizes = [evaluate(size, values) for size in inventory.spreads]
    largest = max(map(abs, sizes), default=0.0) or 1.0

    def height(size: float) -> float:
        share = abs(size) / largest
        if inventory.varying:
            # Below half the largest, a comb is raised to leave room for its arrows' heads.
            share = round(max(share, (1 + share) / 3) * 60) / 60 if share else 0.0
        else:
            share = 0.75 if share > 0.999 else 0.5
        return -share if size < 0 else share

    return tuple(zip(inventory.spreads, map(height, sizes), strict=True))


def measure(structure: Structure, values: Values, lengths: Iterable[Expr] = ()) -> Proportions:
    """A load's symbol that has no value, such as a redundant, counts as positive."""
    inventory = _inventory(structure)
    if unknown := [name for name in inventory.symbols if name not in values]:
        values = {**values, **dict.fromkeys(unknown, S.One)}
    measured = [(length, evaluate(length, values)) for length in (*inventory.lengths, *lengths)]
    whole = max(abs(value) for _, value in measured) or 1.0
    return Proportions(
        tuple([(length, round(value / whole * 1e6) / 1e6) for length, value in measured]),
        tuple([(angle, round(evaluate(angle, values), 6)) for angle in inventory.angles]),
        tuple([(size, -1.0 if evaluate(size, values) < 0 else 1.0) for size in inventory.sizes]),
        _heights(inventory, values),
    )


def measure_unloaded(structure: Structure, values: Values) -> tuple[Structure, Proportions]:
    """The structure without its loads, for the figures that show none."""
    bare = _unloaded(structure)
    return bare, measure(bare, values)


@lru_cache(maxsize=2048)
def _unloaded(structure: Structure) -> Structure:
    return structure.with_loads(())
