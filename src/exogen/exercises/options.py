"""The options of a choice question: the right answer among typical wrong ones.

So that the right one cannot be guessed from the others, a signed answer is offered as three sizes
with both signs each, and the wrong sizes do not always lie on both sides of it. A `choice` question
always offers zero too, which would otherwise appear only where it is right.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING

from sympy import Abs, Add, Expr, Mul, S

from exogen.algebra.dimensions import LENGTH, dimension_of
from exogen.algebra.evaluation import function_of
from exogen.algebra.parsing import to_ascii
from exogen.algebra.symbols import X
from exogen.algebra.tidying import typing_length
from exogen.errors import error
from exogen.exercises import seeds
from exogen.exercises.questions import innermost
from exogen.exercises.result import Result, tidied
from exogen.exercises.variant import Variant, has_decimals
from exogen.exercises.wrong_answers import times, wrong_answers
from exogen.grading.answer import Option, Slip
from exogen.locale import wording
from exogen.mechanics.quantities import Degree, Energy, Largest
from exogen.mechanics.structure import expressions_in

if TYPE_CHECKING:
    from exogen.exercises.exercise import Exercise

_LONGEST_FORMULA = 150
_APART = 0.03
"""Two options differ by this share at least, and by more than twice the tolerance."""
_SECTIONS = (0.173, 0.519, 0.941)
_HALF, _TWO = S.Half, S(2)
_LADDERS = (
    (_TWO, _HALF, S(4)),
    (_TWO, S(4), _HALF),
    (_HALF, _HALF**2, _TWO),
    (_TWO, S(4), S(8)),
    (_HALF, _HALF**2, _HALF**3),
)
_FAR = tuple(S(10) ** power for power in range(1, 30))


@dataclass(frozen=True)
class _Candidate:
    formula: Expr
    slip: Slip | None = None


def options_of(
    exercise: "Exercise", variant: Variant, result: Result, lang: str
) -> tuple[Option, ...]:
    """Formulas; or values, where a choice question gives its unit or no formula can be read."""
    question = result.question
    if question.find is None:
        raise error("draw.no_options", id=question.id)
    chooser = _Chooser(exercise, variant, result)
    printer, options = exercise.style(lang).printer, []
    for candidate in sorted(chooser.chosen(), key=lambda c: chooser.rank(chooser.size(c))):
        if chooser.in_numbers:
            value = result.in_unit(candidate.formula) or 0.0
            latex = printer.quantity(value, question.unit)
            number = f"{float(f'{value:.4g}'):.15g}".replace(
                ".", wording("common.decimal_mark", lang)
            )
            text = f"{number} {result.unit}".strip()
        else:
            shown = tidied(candidate.formula, printer.roles)
            latex, text = printer.latex(shown), to_ascii(shown)
        options.append(Option(latex, text, candidate is chooser.right, candidate.slip))
    return tuple(options)


class _Chooser:
    def __init__(self, exercise: "Exercise", variant: Variant, result: Result) -> None:
        self.exercise, self.variant, self.result = exercise, variant, result
        question = result.question
        wants_numbers = question.kind == "numeric" or (
            question.kind == "choice" and question.unit_is_given
        )
        is_legible = result.is_workable and typing_length(result.display) <= _LONGEST_FORMULA
        self.in_numbers = result.value is not None and (wants_numbers or not is_legible)
        self.right = _Candidate(result.display if result.is_workable else result.number)
        self.wrong = list(wrong_answers(variant, result))
        self.slips = {self.size(_Candidate(wrong.formula)): wrong.slip for wrong in self.wrong}

    def rank(self, *labels: object) -> str:
        """An order that depends on the student and the question, and on nothing else."""
        return seeds.digest(*self.variant.labels, self.result.question.id, *labels)

    def size(self, candidate: _Candidate) -> tuple[float, ...]:
        """Its value in the unit asked; for a function of x, its values at a few sections."""
        if (value := self.result.in_unit(candidate.formula)) is not None:
            return (value,) * len(_SECTIONS)
        along = function_of(candidate.formula, X, self.variant.values)
        members = [getattr(innermost(asked), "member", None) for asked in self.result.quantities]
        solution, member = self.variant.solution, next(filter(None, members), None)
        span = self.variant.value(solution.length(member)) if solution and member else 1.0
        scale = self.result.question.unit.scale
        return tuple(float(f"{along(share * (span or 1)) / scale:.12g}") for share in _SECTIONS)

    def are_apart(self, first: _Candidate, second: _Candidate) -> bool:
        tolerance = self.result.question.tolerance
        ones, others = self.size(first), self.size(second)
        largest = max(map(abs, ones + others))
        margin = 2 * tolerance.amount * (1 if tolerance.absolute else min(map(abs, ones + others)))
        gap = max(abs(one - other) for one, other in zip(ones, others, strict=True))
        return gap > max(_APART * largest, margin)

    def chosen(self) -> list[_Candidate]:
        if Degree() in self.result.quantities and self.right.formula.is_Integer:
            degree = int(self.right.formula)
            lowest = max(0, degree - int(self.rank("lowest"), 16) % 4)
            others = (S(n) for n in range(lowest, lowest + 4) if n != degree)
            return [self.right, *map(_Candidate, others)]
        signed = self.is_signed()
        kept = self.with_opposite(self.right) if signed else [self.right]
        zero, wanted = _Candidate(S.Zero), 5 if signed else 4
        if signed and self.result.question.kind == "choice":
            kept += [zero] if all(self.are_apart(zero, old) for old in kept) else []
            wanted = 7
        for candidate in self.candidates():
            group = self.with_opposite(candidate) if signed else [candidate]
            is_fit = signed or self.size(candidate)[0] * self.size(self.right)[0] >= 0
            if is_fit and all(self.are_apart(new, old) for new in group for old in kept):
                kept += group
            if len(kept) >= wanted:
                break
        return kept

    def with_opposite(self, candidate: _Candidate) -> list[_Candidate]:
        opposite = self.scaled(candidate, S.NegativeOne)
        return [candidate, opposite] if self.are_apart(candidate, opposite) else [candidate]

    def scaled(self, candidate: _Candidate, factor: Expr) -> _Candidate:
        formula = times(candidate.formula, factor)
        return _Candidate(formula, self.slips.get(self.size(_Candidate(formula))))

    def is_signed(self) -> bool:
        """Nobody would pick a negative energy, absolute value or section property."""
        find = self.result.question.find
        assert find is not None
        sizes = {
            name: Abs(name)
            for name, asked in find.results
            if isinstance(innermost(asked), Energy | Largest)
        }
        return not _is_a_size(find.flat.xreplace(sizes))

    def one_among(self, candidates: list[_Candidate], label: str) -> list[_Candidate]:
        apart = [candidate for candidate in candidates if self.are_apart(candidate, self.right)]
        return [apart[int(self.rank(label), 16) % len(apart)]] if apart else []

    def candidates(self) -> Iterator[_Candidate]:
        """One misread structure, one term miscounted, then the whole by wrong coefficients."""
        structural = [
            _Candidate(wrong.formula, wrong.slip)
            for wrong in self.wrong
            if wrong.is_structural and (self.in_numbers or not has_decimals(wrong.formula))
        ]
        misread = self.one_among(structural, "misread")
        yield from misread
        # Beside A + B and B alone, A + B/2 would show that B is the term to trust.
        miscounted = [
            _Candidate(formula)
            for term, formula in _one_term_changed(self.right.formula)
            if all(self.are_apart(_Candidate(term), other) for other in misread)
        ]
        yield from self.one_among(miscounted, "miscounted")
        start = self.right
        if not any(self.size(start)):
            start = _Candidate(_typical_size(self.exercise, self.result))
            yield start
        for factor in (*_LADDERS[int(self.rank("ladder"), 16) % len(_LADDERS)], *_FAR):
            yield self.scaled(start, factor)


@lru_cache(maxsize=4096)
def _is_a_size(formula: Expr) -> bool:
    if formula.is_Mul or formula.is_Pow:
        return all(map(_is_a_size, formula.args if formula.is_Mul else [formula.base]))
    return bool(formula.is_nonnegative)


@lru_cache(maxsize=4096)
def _one_term_changed(formula: Expr) -> tuple[tuple[Expr, Expr], ...]:
    """Each term of its first sum, and the formula with a lost or an extra half on that term."""
    sums = [part for part in Mul.make_args(formula) if part.is_Add]
    if not sums:
        return ()
    rest = [part for part in Mul.make_args(formula) if part is not sums[0]]
    terms = sums[0].as_ordered_terms()
    return tuple(
        (Mul(*rest, term), Mul(*rest, Add(*terms[:index], factor * term, *terms[index + 1 :])))
        for index, term in enumerate(terms[:4])
        for factor in (_TWO, _HALF)
    )


def _typical_size(exercise: "Exercise", result: Result) -> Expr:
    """For an answer that is zero: a datum, times a power of a length, over a stiffness."""
    free = [p for p in exercise.parameters if not p.inline]
    dimensions = {p.symbol: p.unit.dimension for p in free}
    dimensions |= {d.symbol: d.unit.dimension for d in exercise.derived}
    lengths = [p.symbol for p in free if p.unit.dimension == LENGTH][:1] or [S.One]
    members = exercise.structure.members if exercise.structure else ()
    stiffnesses = [S.One, *filter(None, (k for m in members[:1] for k in (m.EI, m.EA)))]
    loads = expressions_in(exercise.structure.loads) if exercise.structure else []
    data = [
        p.symbol
        for p in free
        if any(load.has(p.symbol) for load in loads) and p.unit.dimension != LENGTH
    ]
    for datum, stiffness, power in product(
        data or [p.symbol for p in free], stiffnesses, range(-1, 6)
    ):
        size = datum * lengths[0] ** power / stiffness
        if dimension_of(size, dimensions) == result.question.unit.dimension:
            return size
    return result.question.unit.factor
