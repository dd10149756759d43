"""Finds, in what a student typed, the formula or the number that is to be judged."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from flint import arb

from exogen.algebra.dimensions import Dimension
from exogen.algebra.tree import Negation, Sum, Tree, names_in
from exogen.algebra.units import Unit
from exogen.errors import ExogenError, error
from exogen.grading.ambiguity import reading_with
from exogen.grading.amounts import read_amount, typed_unit
from exogen.grading.balls import Point, constant, equal, value_at
from exogen.grading.cells import split_cell
from exogen.grading.characters import plain
from exogen.grading.grammar import read_formula
from exogen.grading.latex import JOIN
from exogen.grading.vocabulary import Vocabulary, vocabulary_of

_MOST_GROWTH = 3
"""A few Unicode signs each stand for a whole phrase."""
_LABEL = re.compile(rf"\|?[^\W\d][\w' {JOIN}]*(?:\([\w ,/]*\)|\[[\w ,/]*\])?\|?")
_PLAIN_LABEL = re.compile(r"[^\W\d](?:_\w+|[A-Za-z0-9]?|max)(?:\(\w+\))?")
_LABEL_UNIT = re.compile(r"^[^\W\d][\w']*(?: (?=[(e])| ?(?=\[))(\(.+\)|\[.+\]|en .+)$")
_COLON = re.compile(r"([^\W\d][^:]{0,40}):(.+)")
_SECOND_LABEL = re.compile(r"(.*\S) +[^\W\d]\w*")
_BRACKETED_TAIL = re.compile(r"(.*\S) \(([^()]+)\)")


@dataclass(frozen=True)
class Reading:
    """A formula, or a number with the unit typed after it. `fits`: it has the asked dimension."""

    tree: Tree
    is_number: bool
    fits: bool
    unit: Unit | None = None


@dataclass(frozen=True)
class Reader:
    """`numeric` says which kind of answer is asked, and `unit` gives its dimension.

    A formula may also have the dimension `inlined`: what is left once the inline parameters'
    numbers are put in.
    """

    vocabulary: Vocabulary
    unit: Unit
    numeric: bool
    lang: str
    inlined: Dimension | None = None

    def amount(self, text: str) -> Reading:
        tree, unit = read_amount(text, self.unit, self.lang)
        if not constant(tree).is_finite():
            raise error("grading.unreadable.undefined")
        return Reading(tree, True, unit is None or unit.dimension == self.unit.dimension, unit)

    def formula(self, text: str) -> Reading:
        vocabulary = self.vocabulary
        tree = read_formula(text, vocabulary, self.lang)
        if not names_in(tree):
            return self.amount(text)
        fitting = reading_with(tree, self.unit.dimension, vocabulary.dimensions)
        if fitting is None and self.inlined is not None:
            fitting = reading_with(tree, self.inlined, vocabulary.dimensions)
        if not _pieces_join_up(fitting or tree, vocabulary):
            whole_names = vocabulary_of(vocabulary.variables, False, vocabulary.fewest)
            return replace(self, vocabulary=whole_names).formula(text)
        has_long_names = "PI" in text or any(len(name) > 1 for name in vocabulary.spellings)
        if fitting is None and not vocabulary.fewest and has_long_names:
            fewest = vocabulary_of(vocabulary.variables, bool(vocabulary.pieces), fewest=True)
            if (other := replace(self, vocabulary=fewest)._reads(text)) and other.fits:
                return other
        return Reading(fitting or tree, False, fitting is not None)

    def formula_and_unit(self, text: str) -> Reading:
        """`3qL/8 kN`, `3qL/8 [N]`: the unit only repeats the dimension, and is dropped."""
        for start in reversed([found.start() for found in re.finditer(r"[ (\[]", text)][-4:]):
            unit = typed_unit(text[start:], self.unit)
            if unit and unit.dimension == self.unit.dimension:
                return self.formula(re.sub(r" (?:en|in)$", "", text[:start].strip()))
        raise error("grading.unreadable.not_understood")

    def part(self, text: str) -> Reading:
        """Tries the asked kind first: `2 Pa` may be a stress, or twice P times a."""
        first, second = (self.amount, self.formula)[:: 1 if self.numeric else -1]
        readings, faults = [], []
        for read in (first, second, self.formula_and_unit):
            try:
                readings.append(read(text))
            except ExogenError as fault:
                faults.append(fault)
                continue
            if readings[-1].fits:
                return readings[-1]
        if readings:
            return readings[0]
        raise faults[0]

    def _reads(self, text: str) -> Reading | None:
        try:
            return self.part(text)
        except ExogenError:
            return None

    def _divides(self, before: str, after: str) -> bool:
        """The colon of `qL : 2` and `PL^3 : 3EI` divides; that of `P : qL/2` ends a label."""
        if self.numeric or not self._reads(before):
            return False
        if after.isdigit() or not _LABEL.fullmatch(before):
            return True
        quotient = self._reads(f"{before}:{after}")
        return quotient is not None and quotient.fits

    def _without_label(self, parts: tuple[str, ...]) -> tuple[str, ...]:
        titled = _COLON.fullmatch(parts[0])
        if titled and not self._divides(titled[1].strip(), titled[2].strip()):
            parts = (titled[2].strip(), *parts[1:])
        if len(parts) > 1 and _LABEL.fullmatch(parts[0]):
            # `P = 20 kN` may be a formula and its value; `N = 0` and `M(x) = 0` are labels.
            named, last = self._reads(parts[0]), self._reads(parts[-1])
            if not (named and named.fits and last and last.is_number and constant(last.tree) != 0):
                return parts[1:]
        return parts

    def chain(self, parts: tuple[str, ...]) -> Reading:
        """The last part of the asked kind, or else the last part."""
        headed = _LABEL_UNIT.search(parts[0]) if len(parts) == 2 else None
        unit = headed and typed_unit(headed[1], self.unit)
        if unit and unit.dimension == self.unit.dimension:
            reading = self.part(parts[1])
            return replace(reading, unit=reading.unit or unit) if reading.is_number else reading
        parts = self._without_label(parts)
        for part in parts[:-1]:
            found = _SECOND_LABEL.fullmatch(part)
            if found and not self._reads(part) and self._reads(found[1]):
                raise error("grading.unreadable.several")
        others: list[Reading] = []
        for place, part in reversed(list(enumerate(parts))):
            try:
                reading = self.part(part)
            except ExogenError:
                # Whatever opens a chain is its label; a plain name elsewhere is one too.
                if (others and not place) or (len(parts) > 1 and _PLAIN_LABEL.fullmatch(part)):
                    continue
                raise
            if reading.is_number == self.numeric:
                return reading
            others.append(reading)
        return others[0] if others else self.part(parts[-1])

    def statement(self, parts: tuple[str, ...]) -> list[Reading]:
        """One reading, or two for an answer that is said again in brackets."""
        if found := _BRACKETED_TAIL.fullmatch(parts[-1]):
            whole, again = self._reads(parts[-1]), self._reads(found[2])
            if again and again.fits and not (whole and whole.fits):
                first = self.chain((*parts[:-1], found[1]))
                if first.fits or not whole:
                    return [first, again]
        return [self.chain(parts)]


def _pieces_join_up(tree: Tree, vocabulary: Vocabulary) -> bool:
    """With a parameter `EI`, the letters E and I mean something only as a product."""
    if not vocabulary.free_pieces or not set(names_in(tree)).intersection(vocabulary.pieces):
        return True
    names = [v.name for v in vocabulary.variables]
    values = {name: arb(1 / (1.37 + place)) for place, name in enumerate(names)}
    moved = {name: arb(1.61 + place) for place, name in enumerate(vocabulary.free_pieces)}
    before = value_at(tree, Point(values, vocabulary.definitions))
    after = value_at(tree, Point(values | moved, vocabulary.definitions))
    return not before.is_finite() or equal(after, before)


@lru_cache(maxsize=4096)
def read_cell(typed: str, reader: Reader) -> tuple[Reading, ...]:
    """Each answer in the cell: those of the asked kind, if there are any."""
    has_primes = any(spelling.endswith("'") for spelling in reader.vocabulary.spellings)
    if len(text := plain(typed)) > _MOST_GROWTH * len(typed) + 100:
        raise error("grading.unreadable.not_understood")
    cell = split_cell(text, has_primes)
    readings = [reading for parts in cell.statements for reading in reader.statement(parts)]
    asked = [reading for reading in readings if reading.is_number == reader.numeric]
    if cell.either and asked and len(asked) < len(readings):
        raise error("grading.unreadable.several")
    readings = asked or readings
    # Which way is positive is not known here: the teacher settles a remark at odds with the sign.
    tree = readings[-1].tree
    if cell.direction and (
        isinstance(tree, Sum) or isinstance(tree, Negation) != (cell.direction < 0)
    ):
        raise error("grading.unreadable.direction")
    return tuple(readings)
