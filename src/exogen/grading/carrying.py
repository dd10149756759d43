"""Errors carried forward: what a question's answer becomes with the student's earlier answers."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

from exogen.algebra.parsing import from_sympy, parse
from exogen.algebra.tree import Name, Negation, Number, Product, Tree, names_in, substituted, whole
from exogen.errors import ExogenError
from exogen.grading.answer import Answer, Sequel
from exogen.grading.choices import chosen_option
from exogen.grading.equivalence import Formula
from exogen.grading.question import NOISE, Question
from exogen.grading.reading import Reading

Earlier = Mapping[str, tuple[Answer, str]]
"""For each earlier question's id: its answer, and what the student typed."""

_SECTIONS = (0.37, 1.91)
"""Where a function of x is tried, in metres."""
_ZERO = whole(0)


class _Unusable(Exception):
    """An earlier answer from which nothing may be earned."""


def is_carried(question: Question, reading: Reading, earlier: Earlier) -> bool:
    """Whether a wrong answer follows from one or more wrong earlier answers.

    What follows from a zero earns nothing, even by way of another answer that came of that zero.
    """
    sources = [
        own
        for result, own in _carried_results(question, earlier)
        if _follows(question, reading, result, own)
    ]
    return bool(sources) and not any(_ZERO in own for own in sources)


def _follows(question: Question, reading: Reading, result: Tree, own: list[Tree]) -> bool:
    if question.numeric:
        return question.is_near(question.number(reading), question.applied(result))
    formula = question.formula(reading)
    from_number = not all(map(names_in, own))
    return formula.matches(result) or (
        from_number and _agrees_in_numbers(question, formula.tree, result)
    )


def _agrees_in_numbers(question: Question, typed: Tree, result: Tree) -> bool:
    """A formula can follow from an earlier number only at the student's own values."""

    def agrees(tree: Tree) -> bool:
        return all(
            question.is_near(question.applied(tree, x), question.applied(result, x))
            for x in _SECTIONS
        )

    return bool(names_in(typed)) and agrees(typed) and not agrees(question.key)


def _carried_results(question: Question, earlier: Earlier) -> Iterator[tuple[Tree, list[Tree]]]:
    """Each result that follows, in SI units, and the wrong answers that it rests on."""
    for sequel in (*_applications(question, earlier), *question.answer.sequels):
        if not all(source in earlier for _, source in sequel.earlier):
            continue
        try:
            own = {name: _own(question, *earlier[source]) for name, source in sequel.earlier}
            if wrong := [tree for tree in own.values() if tree is not None]:
                results = {
                    name: own[name] or _right(earlier[source][0], question.lang)
                    for name, source in sequel.earlier
                }
                yield substituted(parse(sequel.formula), results), wrong
        except _Unusable:
            continue


def _applications(question: Question, earlier: Earlier) -> Iterator[Sequel]:
    """A number may be the numerical application of an earlier formula for the same thing."""
    formula = question.answer.formula
    if not question.numeric or formula is None:
        return
    for source, (answer, _) in earlier.items():
        if answer.kind != "symbolic" or answer.formula is None:
            continue
        tree = parse(answer.formula)
        if answer.formula == formula or (
            set(names_in(tree)) == set(names_in(question.key))
            and Formula(question.key, question.space, 0.0).matches(tree)
        ):
            yield Sequel("earlier", (("earlier", source),))


def _amount(value: float, source: Question) -> Tree:
    if not math.isfinite(si := value * source.unit.scale):
        raise _Unusable
    size = Number(Fraction(abs(si)))
    return Negation(size) if value < 0 else size


def _right(answer: Answer, lang: str) -> Tree:
    source = Question(answer, lang)
    return source.key if answer.formula is not None else _amount(source.right_value, source)


def _own(question: Question, answer: Answer, typed: str) -> Tree | None:
    """The student's earlier answer if it is wrong; `None` if it is right or cannot be read."""
    source = Question(answer, question.lang)
    try:
        if answer.kind == "choice":
            return _own_choice(source, typed)
        reading = source.read(typed)
    except ExogenError:
        return None
    if source.is_right(reading):
        return None
    if _is_zero(source, reading):
        return _ZERO
    if reading.is_number:
        # A number where a formula was asked is no working.
        is_asked = source.numeric or not names_in(source.key)
        if not (is_asked and reading.fits) or abs(source.number(reading)) == 1:
            raise _Unusable
        return Product((reading.tree, from_sympy((reading.unit or source.unit).factor)))
    if source.numeric or _is_trivial(source.formula(reading), question):
        raise _Unusable
    return reading.tree


def _own_choice(source: Question, typed: str) -> Tree | None:
    option = source.answer.options[chosen_option(source, typed)]
    if option.correct:
        return None
    if option.slip and option.slip.formula and names_in(tree := parse(option.slip.formula)):
        return tree
    if option.slip and option.slip.value:
        return _amount(option.slip.value, source)
    raise _Unusable


def _is_zero(source: Question, reading: Reading) -> bool:
    if reading.is_number:
        return abs(source.number(reading)) <= NOISE * (abs(source.answer.value or 0) or 1)
    return source.formula(reading).matches(_ZERO)


def _is_trivial(formula: Formula, question: Question) -> bool:
    """A constant or one bare parameter, however it is dressed up."""
    names = names_in(formula.tree)
    if not set(names) <= set(question.vocabulary.dimensions):
        return True
    if formula.ratio_to(whole(1)) is not None:
        return True
    return any(formula.matches(Name(name), sign) for name in names for sign in (1, -1))
