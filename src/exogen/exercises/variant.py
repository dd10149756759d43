"""One shape of a template with its values: the formulas and numbers that it gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache

from sympy import Expr, Float, S, Symbol

from exogen.algebra.evaluation import evaluate
from exogen.algebra.parsing import to_ascii
from exogen.algebra.symbols import Values, X
from exogen.errors import ExogenError, error
from exogen.exercises.finding import Find
from exogen.exercises.questions import innermost
from exogen.exercises.wording import Wording
from exogen.mechanics.least_work import Coincidence
from exogen.mechanics.quantities import InternalForce, Largest, Quantity
from exogen.mechanics.solution import Solution, TooLarge, solve
from exogen.mechanics.structure import Structure, expressions_in, map_expressions
from exogen.methods.style import Notation

Replacements = tuple[tuple[Symbol, Expr], ...]


@lru_cache(maxsize=20_000)
def replaced(expression: Expr, replacements: Replacements) -> Expr:
    return expression.xreplace(dict(replacements))


@dataclass(eq=False)
class Case:
    """A `one_of` alternative with its inline values put in: what the solver calls a shape.

    A derived name such as `I` stays a symbol here, so that formulas keep it, unless the geometry
    needs it written out. `written_out` replaces those names and the inline ones; `to_base`
    replaces every name that is not a parameter of the formulas.
    """

    shape: int
    structure: Structure | None
    written_out: Replacements
    to_base: Replacements
    too_large: set[tuple[Quantity, ...]] = field(default_factory=set)
    _quantities: dict[Quantity, Quantity] = field(default_factory=dict)

    @cached_property
    def doubtful_stiffnesses(self) -> list[Expr]:
        """Those that some values make negative, as a hole larger than its section would."""
        assert self.structure is not None
        own = tuple((m.EI, m.EA, m.GAs, m.GJ) for m in self.structure.members)
        springs = tuple(support.springs for support in self.structure.supports)
        return [k for k in dict.fromkeys(expressions_in((own, springs))) if not k.is_positive]

    def own(self, expression: Expr) -> Expr:
        return replaced(expression, self.written_out)

    def base(self, expression: Expr) -> Expr:
        return replaced(expression, self.to_base)

    def quantity(self, quantity: Quantity) -> Quantity:
        """Its section is a place in the geometry, so it is in the parameters alone."""
        if quantity not in self._quantities:
            self._quantities[quantity] = map_expressions(quantity, self.base)
        return self._quantities[quantity]


@dataclass(eq=False)
class Variant:
    """`drawn` is in each parameter's own unit; `values` is in SI, and holds the derived names.

    `needed` are the results that will be read. If their formulas would be too long to work out,
    or do not hold for these values, the values go into the structure first, and the variant is
    `numeric`.
    """

    case: Case
    drawn: Mapping[str, Decimal]
    label: Wording | None
    values: Values
    notation: Notation
    needed: tuple[Quantity, ...]
    labels: tuple[object, ...]

    @cached_property
    def _solved(self) -> tuple[Solution | None, dict[Quantity, Expr], bool]:
        if (structure := self.case.structure) is None:
            return None, {}, False
        for stiffness in self.case.doubtful_stiffnesses:
            if evaluate(stiffness, self.values) <= 0:
                raise error("draw.stiffness", formula=to_ascii(stiffness))
        if self.needed not in self.case.too_large:
            try:
                return solve(structure, self.values), {}, False
            except TooLarge:
                self.case.too_large.add(self.needed)
            except Coincidence:
                pass
        return solve(structure.substituted(self.values), self.values), {}, True

    @property
    def solution(self) -> Solution | None:
        return self._solved[0]

    @property
    def numeric(self) -> bool:
        return self._solved[2]

    def why_no_formula(self, question_id: str) -> ExogenError:
        if self.numeric and self.needed not in self.case.too_large:
            return error("mechanics.coincidence")
        return error("draw.too_large" if self.numeric else "draw.no_formula", id=question_id)

    def quantity(self, quantity: Quantity) -> Quantity:
        """A question's quantity as `solution` takes it."""
        own = self.case.quantity(quantity)
        return map_expressions(own, lambda at: at.xreplace(self.values)) if self.numeric else own

    def exact(self, quantity: Quantity) -> Expr:
        """With the solver's signs."""
        solution, known, _ = self._solved
        assert solution is not None
        if quantity not in known:
            if isinstance(innermost(quantity), Largest):
                # A peak depends on the numbers, and must not bind what `solution` shares.
                solution = solve(solution.structure, self.values)
            known[quantity] = solution.value(self.quantity(quantity))
        return known[quantity]

    def or_in_numbers(self, find: Find) -> Expr:
        """`formula`, solving again with the values put in if it proves too long."""
        try:
            return self.formula(find)
        except TooLarge:
            if self.numeric:
                raise
            self.case.too_large.add(self.needed)
            del self._solved
            return self.formula(find)

    def sign_of(self, quantity: Quantity) -> int:
        """What turns the solver's sign into the course's."""
        inner = innermost(quantity)
        is_shear = isinstance(inner, InternalForce) and inner.effort == "shear"
        return self.notation.shear_sign if is_shear else 1

    def formula(
        self,
        find: Find,
        results: Mapping[Quantity, Expr] | None = None,
        written: Expr | None = None,
    ) -> Expr:
        """What is asked, from the solver's results or these, as the author wrote it or so."""
        known = self.exact if results is None else results.__getitem__
        pairs = tuple(
            (name, known(quantity) if self.sign_of(quantity) > 0 else -known(quantity))
            for name, quantity in find.results
        )
        formula = _composed(self.case.own(find.flat if written is None else written), pairs)
        if formula is None:
            raise error("draw.undefined", text=find.text)
        return formula

    def is_closed(self, find: Find, formula: Expr) -> bool:
        """Whether it holds for other values than these."""
        return not (find.results and (self.numeric or has_decimals(formula)))

    def value(self, formula: Expr) -> float | None:
        """In SI; `None` for a function of x."""
        return None if is_function(formula) else evaluate(formula, self.values)


@lru_cache(maxsize=20_000)
def _composed(written: Expr, results: Replacements) -> Expr | None:
    """`None` if it divides by a result that is zero, or takes the root of a negative one."""
    try:
        formula = written.xreplace(dict(results))
    except ValueError:  # min or max of what is not real
        return None
    return None if formula.has(S.NaN, S.ComplexInfinity, S.ImaginaryUnit) else formula


@lru_cache(maxsize=20_000)
def is_function(formula: Expr) -> bool:
    return bool(formula.has(X))


@lru_cache(maxsize=20_000)
def has_decimals(formula: Expr) -> bool:
    return bool(formula.has(Float))
