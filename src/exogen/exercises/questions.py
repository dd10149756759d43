"""A template's questions and its `require` conditions, checked against every shape."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, Rational, acos, asin, atan, atan2

from exogen.algebra.dimensions import ENERGY, NONE
from exogen.algebra.units import SYMBOLS, Unit, read_unit, si_unit, split_unit
from exogen.errors import ExogenError, error
from exogen.exercises.fields import decimal_of, validated
from exogen.exercises.finding import Find, FindReader, misfits
from exogen.exercises.schema import QuestionSpec
from exogen.exercises.scope import kind_of
from exogen.exercises.source import Place
from exogen.exercises.wording import Wording, read_latex, read_prose
from exogen.grading.answer import AnswerKind, Tolerance
from exogen.mechanics.quantities import Energy, Movement, Quantity, Under
from exogen.mechanics.structure import Structure

_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<=": operator.le, ">=": operator.ge, "==": operator.eq, "!=": operator.ne,
    "<": operator.lt, ">": operator.gt,
    "=": operator.eq, "≤": operator.le, "≥": operator.ge, "≠": operator.ne,
}  # fmt: skip
_COMPARISON = re.compile(f"({'|'.join(_COMPARISONS)})")
_MEASURE = re.compile(r"([-+]?[\d.,]+(?:[eE][-+]?\d+)?)\s*([^\d\s.,*/^+-].*)?")


@dataclass(frozen=True, eq=False)
class Question:
    """`method` is the author's choice, if they made one. An open question has no `find`."""

    id: str
    kind: AnswerKind
    find: Find | None
    unit: Unit
    unit_is_given: bool
    points: float
    tolerance: Tolerance
    text: Wording | None
    symbol: str | None
    method: str | None
    line: int
    method_line: int


@dataclass(frozen=True, eq=False)
class Condition:
    """A chain of comparisons between its `sides`."""

    text: str
    sides: tuple[Find, ...]
    tests: tuple[Callable[[float, float], bool], ...]
    line: int

    @property
    def needs_solving(self) -> bool:
        return any(side.results for side in self.sides)

    def holds(self, value_of: Callable[[Find], float | None]) -> bool:
        # To 13 digits, so that the last bit of a float does not decide between equal sides.
        values = (float(f"{value_of(side):.12e}") for side in self.sides)
        return all(test(*pair) for test, pair in zip(self.tests, pairwise(values), strict=True))

    @property
    def margins(self) -> list[Expr]:
        """What its inequalities keep positive."""
        signs = {operator.lt: 1, operator.le: 1, operator.gt: -1, operator.ge: -1}
        return [
            signs[test] * (right.flat - left.flat)  # type: ignore[index]
            for test, (left, right) in zip(self.tests, pairwise(self.sides), strict=True)
            if test in signs
        ]


def innermost(quantity: Quantity) -> Quantity:
    """The result itself, whatever loads it is taken under."""
    return innermost(quantity.quantity) if isinstance(quantity, Under) else quantity


def _read_find(
    place: Place, text: str, reader: FindReader, structures: Sequence[Structure | None]
) -> Find | None:
    """A shape that is `None` is at fault, and nothing is checked against it."""
    with place.catching():
        find = reader.read(text)
        asked = [q for name, q in find.results if find.expression.has(name)] if find else []

        def check(structure: Structure | None) -> None:
            for quantity in asked if structure else ():
                assert structure is not None
                place.report(*misfits(quantity, structure))

        place.source.in_each_shape(structures, check)
        return find
    return None


def read_questions(
    questions: Place, reader: FindReader, structures: Sequence[Structure | None], names: list[str]
) -> tuple[Question, ...]:
    found, lines = [], dict[str, int]()
    for place in questions.items():
        spec = validated(place, QuestionSpec, id="_", answer="symbolic")
        if spec is None:
            continue
        if spec.id in lines and spec.id != "_":
            place["id"].fault("questions.same_id", id=spec.id, first=lines[spec.id])
        lines.setdefault(spec.id, place["id"].line)
        find = None
        if spec.answer == "open":
            reader.open_questions.add(spec.id)
            if spec.find is not None:
                place["find"].fault("questions.open_find", id=spec.id)
            if "text" not in place:
                place.fault("questions.open_text", id=spec.id)
        elif spec.find is not None:
            find = _read_find(place["find"], spec.find, reader, structures)
        elif "find" not in place:
            place.fault("questions.no_find", id=spec.id)
        reader.answers[spec.id] = find
        if find and find.is_function and spec.answer == "numeric":
            place["find"].fault("questions.numeric_function", id=spec.id)
        found.append(_question(place, spec, find, names))
    return tuple(found)


def _question(place: Place, spec: QuestionSpec, find: Find | None, names: list[str]) -> Question:
    unit, tolerance = _default_unit(find), Tolerance()
    with place["unit"].catching():
        unit = _asked_unit(spec, find) or unit
    with place["tolerance"].catching():
        if spec.tolerance is not None:
            tolerance = _tolerance(spec.tolerance.strip(), unit, find)
    return Question(
        id=spec.id,
        kind=spec.answer,
        find=find,
        unit=unit,
        unit_is_given=spec.unit is not None,
        points=1.0 if spec.points is None else float(spec.points),
        tolerance=tolerance,
        text=read_prose(place["text"], spec.text, names),
        symbol=read_latex(place["symbol"], spec.symbol) if spec.symbol else None,
        method=spec.method,
        line=place["find"].line,
        method_line=place["method"].line,
    )


def _default_unit(find: Find | None) -> Unit:
    """SI: the joule for an energy and the radian for an angle, which dimensions cannot tell."""
    if find is None or find.dimension is None:
        return si_unit(NONE)
    results = [innermost(quantity) for _, quantity in find.results]
    if find.dimension == ENERGY and any(isinstance(result, Energy) for result in results):
        return read_unit("J")
    turns = [isinstance(result, Movement) and result.component[0] == "r" for result in results]
    angles = [name for (name, _), turn in zip(find.results, turns, strict=True) if turn]
    angles += find.flat.atoms(asin, acos, atan, atan2)
    # Twice every angle gives twice the whole, which a ratio of two angles does not.
    doubled = find.flat.xreplace({angle: 2 * angle for angle in angles})
    if find.dimension == NONE and angles and doubled == 2 * find.flat:
        return read_unit("rad")
    return si_unit(find.dimension)


def _asked_unit(spec: QuestionSpec, find: Find | None) -> Unit | None:
    if spec.unit is None:
        return None
    unit = read_unit(spec.unit)
    if find and find.dimension not in (None, unit.dimension):
        assert find.dimension is not None
        kinds = {"needed": kind_of(find.dimension), "found": kind_of(unit.dimension)}
        raise error("questions.unit", unit=spec.unit, text=find.text, **kinds)
    return unit


def _tolerance(text: str, unit: Unit, find: Find | None) -> Tolerance:
    found = _MEASURE.fullmatch(text.removeprefix("±").strip())
    amount = decimal_of(found[1].replace(",", ".")) if found else None
    if found is None or amount is None or amount < 0 or (found[2] == "%" and amount >= 100):
        raise error("questions.tolerance", text=text)
    if found[2] == "%":
        return Tolerance(float(amount / 100))
    if found[2] is None:
        if unit.factors and amount:
            share = f"{float(amount * 100 if amount < 1 else amount):g}"
            raise error("questions.bare_tolerance", text=text, share=share, unit=unit.text)
        return Tolerance(float(amount), absolute=True)
    own = read_unit(found[2])
    if find and find.dimension not in (None, own.dimension):
        assert find.dimension is not None
        raise error("questions.tolerance_unit", text=text, needed=kind_of(find.dimension))
    return Tolerance(float(Rational(str(amount)) * own.factor / unit.factor), absolute=True)


def read_conditions(
    require: Place, reader: FindReader, structures: Sequence[Structure | None]
) -> tuple[Condition, ...]:
    """In the order in which a draw tries them: those that need no solving first."""
    conditions = []
    for place in require.items():
        if not isinstance(place.data, str):
            continue
        # `a < b and b < L` is two conditions.
        for text in re.split(r"\s(?:and|et)\s", place.data):
            parts = [part.strip() for part in _COMPARISON.split(text)]
            if len(parts) == 1 or not all(parts):
                place.fault("questions.no_comparison", text=text)
                continue
            sides = [_side(place, part, reader, structures) for part in parts[::2]]
            sound = tuple(side for side in sides if side)
            if len(sound) == len(sides) and _are_comparable(place, text, sound, reader):
                tests = tuple(_COMPARISONS[sign] for sign in parts[1::2])
                conditions.append(Condition(text.strip(), sound, tests, place.line))
    return tuple(sorted(conditions, key=lambda condition: condition.needs_solving))


def _side(
    place: Place, text: str, reader: FindReader, structures: Sequence[Structure | None]
) -> Find | None:
    """A formula, or a number with its unit, such as `20 mm`."""
    found = _MEASURE.fullmatch(text)
    amount = decimal_of(found[1]) if found and found[2] else None
    if found is None or amount is None or not _is_unit(found[2], reader):
        return _read_find(place, text, reader, structures)
    unit = read_unit(found[2])
    value = Rational(str(amount)) * unit.factor
    return Find(text, value, value, unit.dimension)


def _is_unit(text: str, reader: FindReader) -> bool:
    """`2 L` lacks its `*`, and is not two litres; `2 m` is a length even if a mass is named m."""
    words = split_unit(text) or ()
    if not words or any(word in reader.scope.declared and word not in SYMBOLS for word, _ in words):
        return False
    try:
        read_unit(text)
    except ExogenError:
        return False
    return True


def _are_comparable(place: Place, text: str, sides: Sequence[Find], reader: FindReader) -> bool:
    if any(side.is_function for side in sides):
        place.fault("questions.function_condition", text=text)
        return False
    bare = [side for side in sides if side.flat.is_Rational and side.dimension == NONE]
    dimensions = list(dict.fromkeys(s.dimension for s in sides if s.dimension and s not in bare))
    if len(dimensions) > 1:
        kinds = {"first": kind_of(dimensions[0]), "second": kind_of(dimensions[1])}
        place.fault("questions.unlike_sides", text=text, **kinds)
        return False
    # A bare number is in SI, which is worth saying unless the parameter beside it is too.
    units = [p.unit for side in sides if (p := reader.scope.parameters.get(side.text))]
    is_pure = dimensions in ([], [NONE]) and not any(unit.is_angle for unit in units)
    if bare and not is_pure and not (units and all(unit.factor == 1 for unit in units)):
        si = si_unit(dimensions[0]).text or "rad"
        place.warn("questions.read_in_si", text=text, number=bare[0].text, unit=si)
    return True
