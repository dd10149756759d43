"""The answer to one question of one variant, its formulas worked out only when they are read."""

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from sympy import Expr, Float, S, Symbol

from exogen.algebra.exact import factor
from exogen.algebra.printing import name_latex
from exogen.algebra.roles import Roles
from exogen.algebra.tidying import tidy, typing_length
from exogen.exercises.absolutes import has_absolutes, resolved
from exogen.exercises.questions import Question
from exogen.exercises.variant import Variant, has_decimals
from exogen.mechanics.quantities import Quantity
from exogen.mechanics.solution import TooLarge
from exogen.methods.naming import quantity_latex

if TYPE_CHECKING:
    from exogen.exercises.exercise import Exercise

_LONGEST_WORKED = 300
_LONGEST_TIDIED = 1000


class Result:
    """`value` is in `unit`; it is `None` for a function of x, and for an open question."""

    def __init__(self, exercise: "Exercise", variant: Variant, question: Question) -> None:
        self._exercise, self._variant, self.question = exercise, variant, question
        self.unit = question.unit.text
        self._found = variant.formula(question.find) if question.find else None
        self.value = None if self._found is None else self.in_unit(self._found)

    def __repr__(self) -> str:
        value = "" if self.value is None else f" = {self.value:.6g} {self.unit}".rstrip()
        return f"<Answer {self.question.id}: {self.expression}{value}>"

    def in_unit(self, formula: Expr) -> float | None:
        value = self._variant.value(formula)
        # Rounded to what a float holds for sure, so that 0.03 m is 30 mm and not 29.999...
        return None if value is None else float(f"{value / self.question.unit.scale:.15g}")

    @cached_property
    def has_formula(self) -> bool:
        """False where only a number is known."""
        find = self.question.find
        return find is not None and self._variant.is_closed(find, self._found)

    @cached_property
    def is_workable(self) -> bool:
        """Whether typical errors are worked out as formulas; for a long one, numbers serve."""
        return self.has_formula and (self.value is None or _is_short(self._found))

    @property
    def number(self) -> Expr:
        """Its value in SI, to stand for a formula that is not workable."""
        return Float((self.value or 0.0) * self.question.unit.scale)

    @cached_property
    def named(self) -> Expr | None:
        """The formula as it was found, with derived names such as `I`, and no needless `abs`."""
        return None if self._found is None else self.without_absolutes(self._found)

    @cached_property
    def conditions(self) -> tuple[Expr, ...]:
        """Where it must hold: the figure's order, and any `require` that settles an `abs`."""
        variant, kept = self._variant, self._exercise.order(self.question.id)
        if not self.has_formula or variant.numeric:
            return kept
        plain = resolved(self._found, variant.case.to_base, kept)
        for condition in self._exercise.template.conditions if has_absolutes(plain) else ():
            for margin in map(variant.case.base, condition.margins(variant.formula)):
                if not has_decimals(margin) and variant.value(margin):
                    plainer = resolved(self._found, variant.case.to_base, (*kept, margin))
                    if plainer != plain:
                        plain, kept = plainer, (*kept, margin)
        return kept

    def without_absolutes(self, formula: Expr) -> Expr:
        if not self.has_formula or has_decimals(formula):
            return formula
        variant, conditions = self._variant, self.conditions
        plain = resolved(formula, variant.case.to_base, conditions)
        return (
            plain if plain == formula or variant.value(plain) == variant.value(formula) else formula
        )

    @cached_property
    def expression(self) -> Expr | None:
        """In the parameters alone, in SI units; a plain number where there is no closed form."""
        if self.named is None or not self.has_formula:
            return None if self.named is None else self.named.xreplace(self._variant.values)
        base = self._variant.case.base(self.named)
        # One result with no derived name comes from the solver in lowest terms.
        is_reduced = not self.results or (self.quantity is not None and base == self._found)
        return base if is_reduced else _reduced(base)

    @cached_property
    def display(self) -> Expr | None:
        """As a textbook prints it; `None` where there is no formula."""
        if not self.has_formula:
            return None
        if self.value == 0 and self.expression == 0:
            return S.Zero
        return tidied(self.named, self._exercise.style("en").printer.roles)

    @property
    def find(self) -> Expr | None:
        """The author's formula, in which symbols stand for `results` and `earlier` answers."""
        find = self.question.find
        return self._variant.case.own(find.expression) if find else None

    @cached_property
    def results(self) -> dict[Symbol, Quantity]:
        """Those of the earlier answers that it uses too, each as the solution takes it."""
        pairs = self.question.find.results if self.question.find else ()
        return {name: self._variant.quantity(quantity) for name, quantity in pairs}

    @property
    def earlier(self) -> dict[Symbol, str]:
        find = self.question.find
        return {name: id_ for name, id_, _ in find.earlier} if find else {}

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(self.results.values())

    @property
    def quantity(self) -> Quantity | None:
        """The result that is asked, where `find` is that and nothing more."""
        return self.results.get(self.find)

    @property
    def method(self) -> str | None:
        """The author's, or else the one that a teacher would pick."""
        solution = self._variant.solution
        if self.question.method or solution is None or not self.results:
            return self.question.method
        from exogen.methods.choice import default_method

        return default_method(solution, self.quantities[0])

    def symbol(self, lang: str) -> str:
        """The LaTeX name of what is asked."""
        if self.question.symbol or self.question.find is None:
            return self.question.symbol or ""
        if self.quantity is None or (structure := self._exercise.structure) is None:
            return name_latex(self.question.id)
        asked = self._variant.case.quantity(dict(self.question.find.results)[self.find])
        return quantity_latex(asked, structure, self._exercise.style(lang))


@lru_cache(maxsize=4096)
def _is_short(formula: Expr) -> bool:
    return typing_length(formula) <= _LONGEST_WORKED


@lru_cache(maxsize=4096)
def _reduced(formula: Expr) -> Expr:
    try:
        return factor(formula)
    except TooLarge:
        return formula


@lru_cache(maxsize=8192)
def tidied(formula: Expr, roles: Roles) -> Expr:
    if typing_length(formula) > _LONGEST_TIDIED:
        return formula
    try:
        return tidy(formula, roles)
    except TooLarge:
        return formula
