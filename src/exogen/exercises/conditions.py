"""A template's `require`: the conditions that a draw must meet."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr

from exogen.algebra.dimensions import NONE
from exogen.algebra.parsing import parse
from exogen.algebra.tree import Comparison, spelled
from exogen.algebra.units import si_unit
from exogen.errors import error
from exogen.exercises.finding import Find, FindReader
from exogen.exercises.scope import MAX_FORMULA, Scope, kind_of
from exogen.exercises.source import Place

_TESTS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Condition:
    """A chain of comparisons between its `sides`."""

    text: str
    sides: tuple[Find, ...]
    signs: tuple[str, ...]
    line: int

    @property
    def needs_solving(self) -> bool:
        return any(side.results for side in self.sides)

    def holds(self, value_of: Callable[[Find], float | None]) -> bool:
        # To 13 digits, so that the last bit of a float does not decide between equal sides.
        values = (float(f"{value_of(side):.12e}") for side in self.sides)
        return all(_TESTS[s](*pair) for s, pair in zip(self.signs, pairwise(values), strict=True))

    def margins(self, formula_of: Callable[[Find], Expr]) -> list[Expr]:
        """What its inequalities keep positive."""
        sides = pairwise(map(formula_of, self.sides))
        return [
            right - left if sign[0] == "<" else left - right
            for sign, (left, right) in zip(self.signs, sides, strict=True)
            if sign[0] in "<>"
        ]


def read_conditions(require: Place, reader: FindReader) -> tuple[Condition, ...]:
    """In the order in which a draw tries them: those that need no solving first."""
    conditions = []
    for place in require.items():
        # `a < b and b < L` is two conditions.
        for text in re.split(r"\s(?:and|et)\s", place.data) if isinstance(place.data, str) else ():
            with place.catching():
                conditions.append(_read_condition(place, text.strip(), reader))
    return tuple(sorted(filter(None, conditions), key=lambda condition: condition.needs_solving))


def _read_condition(place: Place, text: str, reader: FindReader) -> Condition | None:
    if len(text) > MAX_FORMULA:
        raise error("template.long_formula", limit=MAX_FORMULA)
    if not isinstance(tree := parse(text), Comparison):
        raise error("questions.no_comparison", text=text)
    sides = tuple(filter(None, (reader.read(place, spelled(it), it) for it in tree.operands)))
    if len(sides) < len(tree.operands):
        return None
    if any(side.is_function for side in sides):
        raise error("questions.function_condition", text=text)
    _compare_dimensions(place, text, sides, reader.scope)
    return Condition(text, sides, tree.operators, place.line)


def _compare_dimensions(place: Place, text: str, sides: Sequence[Find], scope: Scope) -> None:
    bare = [side for side in sides if side.flat.is_Rational and side.dimension == NONE]
    dimensions = list(dict.fromkeys(s.dimension for s in sides if s.dimension and s not in bare))
    if len(dimensions) > 1:
        kinds = {"first": kind_of(dimensions[0]), "second": kind_of(dimensions[1])}
        raise error("questions.unlike_sides", text=text, **kinds)
    # A bare number is in SI, which is worth saying unless the parameter beside it is too.
    units = [p.unit for side in sides if (p := scope.parameters.get(side.text))]
    is_pure = dimensions in ([], [NONE]) and not any(unit.is_angle for unit in units)
    if bare and not is_pure and not (units and all(unit.factor == 1 for unit in units)):
        si = si_unit(dimensions[0]).text or "rad"
        place.warn("questions.read_in_si", text=text, number=bare[0].text, unit=si)
