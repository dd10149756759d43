"""An answer made ready for judging: it reads what was typed, and compares it with any result."""

import math
from contextlib import suppress
from functools import cached_property, lru_cache

from flint import arb

from exogen.algebra.dimensions import tree_dimension
from exogen.algebra.parsing import from_sympy, parse
from exogen.algebra.tree import Product, Tree, names_in
from exogen.algebra.units import read_unit
from exogen.errors import ExogenError, error
from exogen.grading.answer import Answer, Tolerance
from exogen.grading.balls import Point, constant, value_at
from exogen.grading.equivalence import EDGE, Formula
from exogen.grading.reading import Reader, Reading, read_cell
from exogen.grading.sampling import Space, space_of
from exogen.grading.vocabulary import Vocabulary, vocabulary_of

MAX_LENGTH = 2000
"""Characters in a typed answer, over and above the length of the key's own formula."""
NOISE = 1e-9
"""What a calculator may show for zero, in the question's unit."""


@lru_cache(maxsize=4096)
def _reader(vocabulary: Vocabulary, unit: str, formula: str | None, lang: str) -> Reader:
    """`formula` is the key where a formula is asked. Only its names and dimension are used."""
    key = None if formula is None else parse(formula)
    inlined = None
    if key is not None and any(v.inline and v.unit for v in vocabulary.variables):
        with suppress(ExogenError):
            inlined = tree_dimension(key, vocabulary.dimensions)
    return Reader(vocabulary, read_unit(unit), key is None or not names_in(key), lang, inlined)


class Question:
    def __init__(self, answer: Answer, lang: str) -> None:
        self.answer = answer
        self.lang = lang
        self.vocabulary = vocabulary_of(answer.variables)
        self.numeric = answer.kind == "numeric" or answer.formula is None
        self.unit = read_unit(answer.unit)
        formula = None if self.numeric else answer.formula
        self._reader = _reader(self.vocabulary, answer.unit, formula, lang)

    @cached_property
    def key(self) -> Tree:
        if self.answer.formula is None:
            raise error("grading.no_key", question=self.answer.id)
        return parse(self.answer.formula)

    @property
    def right_value(self) -> float:
        if self.answer.value is None:
            return self.applied(self.key)
        return self.answer.value

    @cached_property
    def space(self) -> Space:
        return space_of(self.vocabulary, self.answer.conditions, self.answer.values)

    def read(self, typed: str) -> Reading:
        """Raises, with a message for the student, unless the text holds one answer."""
        limit = MAX_LENGTH + len(self.answer.formula or "")
        if len(typed := typed.strip()) > limit:
            raise error("algebra.too_long", limit=limit)
        *others, last = read_cell(typed, self._reader)
        if not all(self._same(other, last) for other in others):
            raise error("grading.unreadable.several")
        return last

    def _same(self, first: Reading, second: Reading) -> bool:
        if first.is_number and second.is_number:
            values = self.number(first), self.number(second)
            return first.fits == second.fits and math.isclose(*values, rel_tol=1e-12)
        return Formula(first.tree, self.space, 0.0).matches(second.tree)

    def number(self, reading: Reading) -> float:
        """The typed value, or the typed formula's, in the question's unit."""
        if not reading.is_number:
            return self.applied(reading.tree)
        value = float(constant(reading.tree))
        return value if reading.unit is None else value * reading.unit.scale / self.unit.scale

    def applied(self, tree: Tree, x: float = math.nan) -> float:
        """A formula at the student's own values, in the question's unit; `nan` if it has none."""
        given = {name: parse(value) for name, value in self.answer.values.items()}
        known = given | self.vocabulary.definitions
        unknown = {v.name: arb(x) for v in self.answer.variables if v.name not in known}
        value = value_at(tree, Point(unknown, known))
        return 0.0 if value.is_finite() and value.contains(0) else float(value) / self.unit.scale

    def formula(self, reading: Reading) -> Formula:
        tree = reading.tree
        if reading.unit is not None:
            tree = Product((tree, from_sympy(reading.unit.factor)))
        return Formula(tree, self.space, self.relative_tolerance)

    @property
    def relative_tolerance(self) -> float:
        tolerance, value = self.answer.tolerance, self.answer.value
        if not tolerance.absolute:
            return tolerance.amount
        return tolerance.amount / abs(value) if value else Tolerance().amount

    def is_near(self, value: float, target: float) -> bool:
        tolerance = self.answer.tolerance
        allowed = tolerance.amount if tolerance.absolute else tolerance.amount * abs(target)
        noise = 1e-12 * abs(target) if target else NOISE
        return math.isfinite(target) and abs(value - target) <= allowed * EDGE + noise

    def is_right(self, reading: Reading) -> bool:
        if reading.is_number and not reading.fits:
            return False
        if self.numeric:
            return reading.is_number and self.is_near(self.number(reading), self.right_value)
        return self.formula(reading).matches(self.key)
