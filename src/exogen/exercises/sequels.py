"""An answer in terms of earlier ones, so that an error carried forward can be recognised."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from sympy import Add, Expr, Float, Symbol

from exogen.algebra.exact import factor
from exogen.algebra.parsing import to_ascii
from exogen.errors import ExogenError
from exogen.exercises.carrying import Force, routes
from exogen.exercises.finding import Find
from exogen.exercises.result import Result
from exogen.exercises.variant import Variant
from exogen.grading.answer import Sequel
from exogen.mechanics.quantities import InternalForce, Quantity, Reaction

if TYPE_CHECKING:
    from exogen.exercises.exercise import Exercise
    from exogen.exercises.template import Template

_MOST_SEQUELS = 12
_LONGEST = 1500


def sequels_of(exercise: "Exercise", variant: Variant, result: Result) -> tuple[Sequel, ...]:
    find, earlier = result.question.find, {}
    assert find is not None
    for number, other in enumerate(exercise.answers.values(), 1):
        if other is result:
            break
        if other.value is not None:
            earlier[_stand_in(number, exercise.template)] = other
    ids = tuple((name, other.question.id) for name, other in earlier.items())
    finds = tuple((name, other.question.find) for name, other in earlier.items())
    formulas = [variant.formula(find, written=form) for form in _rewritten(find, finds, ids)]
    if result.is_workable or result.question.kind != "symbolic":
        with suppress(ExogenError):
            formulas += _through_the_structure(variant, find, earlier, result.is_workable)
    sequels = (_sequel(variant.case.base(formula), ids) for formula in dict.fromkeys(formulas))
    return tuple(filter(None, sequels))[:_MOST_SEQUELS]


def _stand_in(number: int, template: "Template") -> Symbol:
    name = f"answer_{number}"
    while name in template.parameters or name in template.derived:
        name += "_"
    return Symbol(name, real=True)


@lru_cache(maxsize=8192)
def _sequel(formula: Expr, ids: tuple[tuple[Symbol, str], ...]) -> Sequel | None:
    used = tuple((name.name, id_) for name, id_ in ids if formula.has(name))
    return Sequel(text, used) if used and len(text := to_ascii(formula)) <= _LONGEST else None


@lru_cache(maxsize=4096)
def _single_result(find: Find) -> tuple[Symbol, Quantity, Expr] | None:
    """The one result that a formula is a multiple of, and the multiplier."""
    if len(find.results) != 1:
        return None
    name, quantity = find.results[0]
    times = find.flat / name
    return None if times.has(name) else (name, quantity, times)


@lru_cache(maxsize=4096)
def _rewritten(
    find: Find, earlier: tuple[tuple[Symbol, Find], ...], ids: tuple[tuple[Symbol, str], ...]
) -> list[Expr]:
    """The formula with earlier answers where the author named them, or wrote them out again."""
    names = {id_: name for name, id_ in ids}

    def named(part: Find, depth: int) -> Expr:
        """Down to that depth, an answer that was asked is replaced by its own formula."""
        return part.expression.xreplace({
            stand_in: names[id_] if id_ in names and depth <= 0 else named(inner, depth - 1)
            for stand_in, id_, inner in part.earlier
        })  # fmt: skip

    forms = [named(find, depth) for depth in range(3 if find.earlier else 0)]
    swaps = []
    for name, other in earlier:
        if single := _single_result(other):
            swaps.append({single[0]: name / single[2]})
        elif other.flat.args:
            swaps.append({other.flat: name})
    together = {old: new for swap in swaps for old, new in swap.items()}
    forms += [find.flat.xreplace(swap) for swap in (together, *swaps)]
    return [form for form in dict.fromkeys(forms) if form != find.flat]


def _through_the_structure(
    variant: Variant, find: Find, earlier: Mapping[Symbol, Result], as_formulas: bool
) -> Iterator[Expr]:
    """One of its results carried from earlier reactions or internal forces."""
    asked: list[tuple[Force, Quantity, Expr]] = []
    for name, other in earlier.items():
        assert other.question.find is not None
        if single := _single_result(other.question.find):
            _, quantity, times = single
            if isinstance(force := variant.quantity(quantity), Reaction | InternalForce):
                given = _quotient(name, variant.case.own(times), variant.sign_of(quantity))
                asked.append((force, quantity, given))
    if variant.solution is None or not asked:
        return

    @cache
    def number(formula: Expr) -> Expr:
        return Float(variant.value(formula))

    right = {quantity: variant.exact(quantity) for _, quantity in find.results}
    right = right if as_formulas else {asked: number(formula) for asked, formula in right.items()}
    exact = {force: variant.exact(quantity) for force, quantity, _ in asked}
    # A force that is asked as a formula and then as a number may be carried from either.
    first, last = ({force: given for force, _, given in order} for order in (asked[::-1], asked))
    for quantity in right:
        later = variant.quantity(quantity)
        forces = tuple(force for force in exact if force != later)
        ways = variant.solution.shared(
            (routes, later, forces),
            lambda shape: routes(shape, later, forces),  # noqa: B023
        )
        for route in ways:
            for given in (first, last):
                terms = tuple((rate, exact[force], given[force]) for force, rate in route.items())
                if as_formulas:
                    carried = _carried(right[quantity], terms)
                else:
                    errors = (number(rate) * (own - number(true)) for rate, true, own in terms)
                    carried = Add(right[quantity], *errors)
                yield variant.formula(find, right | {quantity: carried})


@lru_cache(maxsize=4096)
def _quotient(answer: Symbol, times: Expr, sign: int) -> Expr:
    return sign * answer / times


@lru_cache(maxsize=8192)
def _carried(right: Expr, terms: tuple[tuple[Expr, Expr, Expr], ...]) -> Expr:
    """The right result, plus each earlier force's error times its rate."""
    rest = factor(right - Add(*(rate * exact for rate, exact, _ in terms)))
    return rest + Add(*(rate * given for rate, _, given in terms))
