"""Names the mistake behind a wrong answer: the first that fits, in a fixed order."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from exogen.algebra.parsing import parse
from exogen.algebra.tree import Negation, Product, Sum, Tree, names_in, rational, whole
from exogen.grading.answer import Option, Slip
from exogen.grading.balls import value_at
from exogen.grading.carrying import Earlier, is_carried
from exogen.grading.equivalence import Formula
from exogen.grading.question import Question
from exogen.grading.reading import Reading

STRUCTURAL = ("forgot-load", "forgot-support", "wrong-stiffness")
_MOST_TERMS = 12
_MOST_NUMERIC_TERMS = 3
"""With more, some partial sum would come near any number by chance."""


@dataclass(frozen=True)
class Mistake:
    """`hint` names an entry `grading.hint.<hint>` that says more than the code's own message."""

    code: str | None
    slip: Slip | None = None
    hint: str = ""


def diagnose(question: Question, reading: Reading, earlier: Earlier) -> Mistake:
    if reading.is_number and not reading.fits:
        return Mistake("dimension", hint="unit" if question.numeric else "formula_expected")
    if question.numeric:
        return _of_number(question, reading, earlier)
    return _of_formula(question, reading, earlier)


def diagnose_option(question: Question, option: Option, earlier: Earlier) -> Mistake:
    slip = option.slip
    if slip is None:
        return Mistake(None)
    if slip.formula and slip.code not in ("sign", "dimension"):
        picked = Reading(parse(slip.formula), is_number=False, fits=True)
        if is_carried(question, picked, earlier):
            return Mistake("carried-forward")
    return Mistake(slip.code, slip)


def _first_slip(slips: Iterable[Slip]) -> Mistake | None:
    slip = min(slips, key=lambda slip: slip.code not in STRUCTURAL, default=None)
    return None if slip is None else Mistake(slip.code, slip)


def _of_formula(question: Question, reading: Reading, earlier: Earlier) -> Mistake:
    formula, key = question.formula(reading), question.key
    if formula.matches(key, -1):
        return Mistake("sign")
    if not reading.fits:
        return Mistake("dimension")
    if is_carried(question, reading, earlier):
        return Mistake("carried-forward")
    if formula.matches(whole(0)):
        return Mistake(None)
    if reading.is_number and names_in(key):
        return Mistake(None, hint="formula_expected")
    slips = question.answer.slips
    if found := _first_slip(s for s in slips if s.formula and formula.matches(parse(s.formula))):
        return found
    if (ratio := formula.ratio_to(key)) is not None:
        if abs(float(ratio) - 1) <= 2 * formula.tolerance:
            return Mistake("rounding")
        decades = _decades(float(ratio), max(formula.tolerance, 1e-12))
        return Mistake("unit-scale" if decades and decades % 3 == 0 else "factor")
    if any(formula.matches(part) for part in _likely_parts(formula, key)):
        return Mistake("missing-term")
    return Mistake(None)


def _of_number(question: Question, reading: Reading, earlier: Earlier) -> Mistake:
    value, right = question.number(reading), question.right_value

    def gives(target: float | None) -> bool:
        return target is not None and question.is_near(value, target)

    if gives(-right):
        return Mistake("sign")
    if is_carried(question, reading, earlier):
        return Mistake("carried-forward")
    if not value:
        return Mistake(None)
    slips = [slip for slip in question.answer.slips if slip.value and gives(slip.value)]
    if found := _first_slip(sorted(slips, key=lambda slip: abs(value - (slip.value or 0)))):
        return found
    if not right:
        return Mistake(None)
    ratio, tolerance = value / right, min(question.relative_tolerance, 0.05)
    if _decades(ratio, tolerance):
        return Mistake("unit-scale")
    if abs(ratio - 1) <= 2 * tolerance or _is_rounded(reading.tree, ratio):
        return Mistake("rounding")
    terms = _terms(question.key) if question.answer.formula else []
    if len(terms) <= _MOST_NUMERIC_TERMS and any(
        gives(question.applied(Sum(part))) for part in _subsets(terms)
    ):
        return Mistake("missing-term")
    turned = any(abs(ratio * (180 / math.pi) ** way - 1) <= tolerance for way in (1, -1))
    return Mistake(None, hint="angle" if turned and question.unit.is_angle else "")


def _decades(ratio: float, tolerance: float) -> int:
    """The power of ten that a ratio is, within a tolerance; 0 if it is none."""
    if not 1e-100 < ratio < 1e100:
        return 0
    decades = round(math.log10(ratio))
    return decades if abs(ratio / 10.0**decades - 1) <= tolerance + 1e-12 else 0


def _is_rounded(tree: Tree, ratio: float) -> bool:
    """Whether the number is the right one, rounded or cut to the few digits that were typed."""
    typed = rational(tree)
    if typed is None or not 0.5 < ratio < 1.5 or 10**30 % typed.denominator:
        return False
    digits = str(abs(typed.numerator) * 10**30 // typed.denominator).rstrip("0")
    if len(digits) > 15 or (isinstance(tree, Product) and tree.below):
        return False
    shortfall = int(digits) / ratio - int(digits)
    return abs(shortfall) <= 0.5 or (0 < shortfall < 1 and len(digits) > 1)


def _terms(tree: Tree) -> list[Tree]:
    """The terms of a formula once its numerator is multiplied out, as far as they stay few."""
    if isinstance(tree, Negation):
        return [Negation(term) for term in _terms(tree.operand)]
    if isinstance(tree, Sum):
        terms = [term for part in tree.terms for term in _terms(part)]
        return terms if len(terms) <= _MOST_TERMS else list(tree.terms)
    if isinstance(tree, Product):
        factors = [_terms(factor) for factor in tree.above]
        if math.prod(map(len, factors)) <= _MOST_TERMS:
            return [Product(above, tree.below) for above in itertools.product(*factors)]
    return [tree]


def _subsets(terms: list[Tree]) -> Iterator[tuple[Tree, ...]]:
    for size in range(len(terms) - 1, 0, -1):
        yield from itertools.combinations(terms, size)


def _likely_parts(formula: Formula, key: Tree) -> Iterator[Tree]:
    """The partial sums of the key that are worth a full comparison, going by one point."""
    terms, point = _terms(key), formula.space.near[0]
    if len(terms) > _MOST_TERMS:
        return
    target = float(value_at(formula.tree, point))
    values = [float(value_at(term, point)) for term in terms]
    sums = [0.0]
    for value in values:
        sums += [partial + value for partial in sums]
    allowed = max(formula.tolerance, 1e-12) * sum(map(abs, values))
    kept = (mask for mask in range(1, len(sums) - 1) if abs(sums[mask] - target) <= allowed)
    for mask in itertools.islice(kept, 64):
        yield Sum(tuple(term for place, term in enumerate(terms) if mask >> place & 1))
