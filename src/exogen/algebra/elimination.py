"""Sparse Gaussian elimination, kept so that it serves any number of right-hand sides."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

from exogen.algebra.field import Arithmetic, Element

Row = TypeVar("Row", bound=Hashable)
Column = TypeVar("Column", bound=Hashable)


def accumulate(vector: dict[Row, Element], key: Row, amount: Element) -> None:
    """Add to one entry of a sparse vector."""
    total = vector[key] + amount if key in vector else amount
    if total:
        vector[key] = total
    else:
        vector.pop(key, None)


def dot(field: Arithmetic, left: Mapping[Row, Element], right: Mapping[Row, Element]) -> Element:
    return sum((entry * right[key] for key, entry in left.items() if key in right), field.zero)


class Elimination(Generic[Row, Column]):
    """The system A·u + b = 0. Columns take a pivot in the order given; the rest are `free`.

    `spare` holds the rows left without a pivot. `usable` can refuse a pivot that is not zero as a
    formula.
    """

    def __init__(
        self,
        field: Arithmetic,
        rows: Mapping[Row, Mapping[Column, Element]],
        columns: Iterable[Column],
        usable: Callable[[Element], bool] = bool,
    ) -> None:
        self._field = field
        self._rows = rows
        self._steps: list[tuple[Row, Row, Element]] = []
        self._pivots: list[tuple[Row, Column, Element, dict[Column, Element]]] = []
        self.free: list[Column] = []
        waiting = {name: dict(row) for name, row in rows.items()}
        for column in columns:
            holders = [name for name, row in waiting.items() if column in row]
            holders.sort(key=lambda name: (field.size(waiting[name][column]), len(waiting[name])))
            for name in holders:
                entry = waiting[name][column]
                if not field.is_zero(entry) and usable(entry):
                    self._clear(waiting, name, column, holders)
                    break
            else:
                self.free.append(column)
        self.spare: list[Row] = list(waiting)

    def _clear(
        self, rows: dict[Row, dict[Column, Element]], name: Row, column: Column, holders: list[Row]
    ) -> None:
        row = rows.pop(name)
        pivot = row.pop(column)
        self._pivots.append((name, column, pivot, row))
        for other in holders:
            if other != name:
                share = -rows[other].pop(column) / pivot
                self._steps.append((name, other, share))
                for key, entry in row.items():
                    accumulate(rows[other], key, share * entry)

    def _swept(self, constants: Mapping[Row, Element]) -> dict[Row, Element]:
        swept = dict(constants)
        for source, target, share in self._steps:
            if source in swept:
                accumulate(swept, target, share * swept[source])
        return swept

    def is_solvable(self, constants: Mapping[Row, Element]) -> bool:
        swept = self._swept(constants) if self.spare else {}
        return all(self._field.is_zero(swept[name]) for name in self.spare if name in swept)

    def solve(
        self, constants: Mapping[Row, Element], free: Mapping[Column, Element] | None = None
    ) -> dict[Column, Element]:
        """The solution whose free columns take the given values, or zero."""
        swept = self._swept(constants)
        solution = dict(free or {})
        for name, column, pivot, row in reversed(self._pivots):
            rest = swept.get(name, self._field.zero) + dot(self._field, row, solution)
            if rest:
                solution[column] = -rest / pivot
        return solution

    def null_vector(self, column: Column) -> dict[Column, Element]:
        return self.solve({}, {column: self._field.one})

    def dependence(self, spare: Row) -> dict[Row, Element]:
        """The weights with which the rows add up to nothing, `spare` having the weight 1."""
        weights = {spare: self._field.one}
        for source, target, share in reversed(self._steps):
            if target in weights:
                accumulate(weights, source, share * weights[target])
        return weights
