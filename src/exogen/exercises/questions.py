"""A template's questions: what each asks, in which unit and to what tolerance."""

import re
from dataclasses import dataclass

from sympy import Rational, acos, asin, atan, atan2

from exogen.algebra.dimensions import ENERGY, NONE
from exogen.algebra.units import Unit, read_unit, si_unit
from exogen.errors import error
from exogen.exercises.fields import decimal_of, validated
from exogen.exercises.finding import Find, FindReader
from exogen.exercises.schema import QuestionSpec
from exogen.exercises.scope import formula_tree, kind_of
from exogen.exercises.source import Place
from exogen.exercises.wording import Wording, read_latex, read_prose
from exogen.grading.answer import AnswerKind, Tolerance
from exogen.mechanics.quantities import Energy, Movement, Quantity, Under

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
    solution: Wording | None
    symbol: str | None
    method: str | None
    line: int
    method_line: int


def innermost(quantity: Quantity) -> Quantity:
    """The result itself, whatever loads it is taken under."""
    return innermost(quantity.quantity) if isinstance(quantity, Under) else quantity


def read_questions(questions: Place, reader: FindReader, names: list[str]) -> tuple[Question, ...]:
    """`names` are those that a question's text may give the value of."""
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
            with place["find"].catching():
                find = reader.read(place["find"], spec.find, formula_tree(spec.find))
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
        solution=read_prose(place["solution"], spec.solution, names),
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
