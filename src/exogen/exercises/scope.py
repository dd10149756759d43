"""The names that a template's formulas may use, and formulas read with their dimension checked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from sympy import Expr, S, Symbol, cos, pi, sin, tan

from exogen.algebra.dimensions import FORCE, LENGTH, MOMENT, NONE, STRESS, Dimension, tree_dimension
from exogen.algebra.evaluation import evaluate
from exogen.algebra.parsing import parse, to_sympy
from exogen.algebra.symbols import Values, X, symbol
from exogen.algebra.tree import MAX_DIGITS, MAX_EXPONENT, Comparison, Tree, names_in
from exogen.algebra.units import Unit, si_unit
from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.parameters import Parameter, Row, is_name
from exogen.exercises.source import Place

MAX_FORMULA = 1000
"""Characters in one formula."""
_MAX_SIZE = 2000
"""Parts of a formula with its derived names written out: each level of them can double it."""

_KINDS = {
    NONE: "kinds.number",
    LENGTH: "kinds.length",
    FORCE: "kinds.force",
    MOMENT: "kinds.moment",
    STRESS: "kinds.stress",
    FORCE / LENGTH: "kinds.force_per_length",
}


@dataclass(frozen=True)
class Derived:
    """A named formula: `definition` as it was written, `base` in the parameters alone."""

    name: str
    symbol: Symbol
    text: str
    definition: Expr
    base: Expr
    inputs: tuple[Symbol, ...]
    unit: Unit

    def value(self, values: Values) -> Expr:
        """Exact; or no number at all, for a draw that a condition may yet refuse."""
        try:
            evaluate(self.base, values)
        except ExogenError:
            return S.NaN
        return self.base.xreplace(values)


def kind_of(dimension: Dimension) -> Message:
    """« une force (N) »."""
    return message(_KINDS.get(dimension, "kinds.other"), unit=si_unit(dimension).text)


def formula_tree(text: str) -> Tree:
    if len(text) > MAX_FORMULA:
        raise error("template.long_formula", limit=MAX_FORMULA)
    tree = parse(text)
    if isinstance(tree, Comparison):
        raise error("template.comparison", text=text)
    return tree


class Scope:
    """`faulty` names are declared but already at fault: a formula that uses one is let be."""

    def __init__(
        self, top: Place, parameters: Mapping[str, Parameter], rows: Iterable[Row]
    ) -> None:
        self.parameters, self.rows = parameters, tuple(rows)
        self.derived: dict[str, Derived] = {}
        self.names: dict[str, Expr] = {name: p.symbol for name, p in parameters.items()}
        self.dimensions = {name: p.unit.dimension for name, p in parameters.items()}
        declared = [place.name for place in top["parameters"].entries()]
        self.faulty = set(declared) - set(parameters)
        self._read_derived(top["derived"], declared)

    @property
    def declared(self) -> list[str]:
        return [*self.names, *sorted(self.faulty)]

    def is_sound(self, tree: Tree) -> bool:
        return self.faulty.isdisjoint(names_in(tree))

    def base(self, expression: Expr) -> Expr:
        return expression.xreplace({d.symbol: d.base for d in self.derived.values()})

    def measured(
        self, tree: Tree, more: Mapping[str, tuple[Expr, Dimension | None]] | None = None
    ) -> tuple[Expr, Dimension | None]:
        """The expression and its dimension, which is `None` for zero. `more` adds names."""
        more = {name: more[name] for name in names_in(tree) if name in more} if more else {}
        expression = to_sympy(tree, self.names | {name: it[0] for name, it in more.items()})
        for wave in expression.atoms(sin, cos, tan):
            self.require_radians(wave.args[0])
        dimensions = self.dimensions | {name: it[1] or NONE for name, it in more.items()}
        return expression, tree_dimension(tree, dimensions)

    def formula(self, place: Place, text: str, needed: Dimension | None) -> Expr | None:
        """A formula of that dimension, or of any; `None` once its fault is reported."""
        with place.catching():
            tree = formula_tree(text)
            if not self.is_sound(tree):
                return None
            expression, found = self.measured(tree)
            if needed is not None:
                require_dimension(place.name, text, expression, found, needed)
            return expression
        return None

    def angle(self, place: Place, text: str) -> Expr | None:
        angle = self.formula(place, text, NONE)
        with place.catching():
            if angle is not None:
                self.require_radians(angle)
            return angle
        return None

    def require_radians(self, angle: Expr) -> None:
        """An angle above a full turn was meant in degrees."""
        if angle.is_Rational and abs(angle) > 2 * pi:
            raise error("template.bare_angle", number=f"{float(angle):g}")
        bare = angle.as_coeff_Mul()[1]
        parameter = self.parameters.get(bare.name) if bare.is_Symbol else None
        if parameter and not parameter.unit.factors and abs(angle) == bare:
            listed = parameter.choices
            taken = list(listed) if isinstance(listed, tuple) else [listed[-1]]
            taken += [r.values[parameter.name] for r in self.rows if parameter.name in r.values]
            if max(taken, default=0) > 2 * float(pi):
                raise error("template.angle_without_unit", name=parameter.name)

    def _read_derived(self, derived: Place, parameters: list[str]) -> None:
        waiting: dict[str, tuple[Place, Tree]] = {}
        for place in derived.entries():
            if place.name in parameters:
                place.fault("template.derived_twice", name=place.name)
                continue
            self.faulty.add(place.name)
            if not isinstance(place.data, str):
                place.fault("template.derived_form", name=place.name)
            elif is_name(place, place.name):
                with place.catching():
                    waiting[place.name] = (place, formula_tree(place.data))
        while ready := [
            n for n, (_, tree) in waiting.items() if not waiting.keys() & names_in(tree)
        ]:
            for name in ready:
                place, tree = waiting.pop(name)
                with place.catching():
                    if self.is_sound(tree):
                        self._define(name, place.data, tree)
        if waiting:
            next(iter(waiting.values()))[0].fault("template.derived_circle", names=list(waiting))

    def _define(self, name: str, text: str, tree: Tree) -> None:
        definition, dimension = self.measured(tree)
        base = self.base(definition)
        if is_too_large(base):
            raise error("template.derived_too_large", name=name)
        # A difference of stresses may be negative, and its symbol must not say otherwise.
        own = symbol(name) if base.is_positive else Symbol(name, real=True)
        if own == X:
            own = Symbol(name, extended_real=True)
        inputs = tuple(sorted(base.free_symbols, key=str))
        unit = si_unit(dimension or NONE)
        self.derived[name] = Derived(name, own, text, definition, base, inputs, unit)
        self.names[name], self.dimensions[name] = own, unit.dimension
        self.faulty.discard(name)


def is_too_large(expression: Expr) -> bool:
    waiting = [expression]
    for _ in range(_MAX_SIZE):
        if not waiting:
            return False
        part = waiting.pop()
        if part.is_Pow and part.exp.is_Rational and abs(part.exp) > MAX_EXPONENT:
            return True
        if part.is_Rational and max(abs(part.p), part.q) > 10**MAX_DIGITS:
            return True
        waiting += part.args
    return True


def require_dimension(
    key: str, text: str, expression: Expr, found: Dimension | None, needed: Dimension
) -> None:
    if found is None or found == needed:
        return
    if expression.is_number:
        raise error("template.bare_number", key=key, text=text, needed=kind_of(needed))
    kinds = {"needed": kind_of(needed), "found": kind_of(found)}
    raise error("template.dimension", key=key, text=text, **kinds)
