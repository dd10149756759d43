"""The methods, which of them fit a question, and the one that a teacher would take."""

from typing import Protocol

from sympy import Expr

from exogen.document.model import Prose
from exogen.document.prose import say
from exogen.errors import error
from exogen.mechanics.quantities import (
    Deflection,
    Energy,
    Flexibility,
    Largest,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.solution import Solution, unit_load
from exogen.methods import (
    betti,
    castigliano,
    clapeyron,
    displacements,
    equilibrium,
    forces,
    integration,
    joints,
    menabrea,
    mohr,
    mohr_tables,
    three_moments,
    verechaguine,
)
from exogen.methods.fitting import is_force, is_indeterminate, with_uniform_rigidity
from exogen.methods.statics.features import has_imposed
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation


class Method(Protocol):
    """A module of this package. It is never given an `Under` or a `Flexibility`, but their case."""

    def fits(self, solution: Solution, quantity: Quantity) -> bool: ...

    def derive(self, work: Derivation, quantity: Quantity) -> Expr:
        """Writes the steps and returns what they reach, with the solver's sign."""


MODULES: dict[str, Method] = {
    "equilibrium": equilibrium,
    "joints": joints,
    "clapeyron": clapeyron,
    "castigliano": castigliano,
    "mohr": mohr,
    "verechaguine": verechaguine,
    "mohr-tables": mohr_tables,
    "betti": betti,
    "menabrea": menabrea,
    "forces": forces,
    "three-moments": three_moments,
    "displacements": displacements,
    "integration": integration,
}
METHODS = tuple(MODULES)


def _unwrapped(solution: Solution, quantity: Quantity) -> tuple[Solution, Quantity]:
    structure = solution.structure
    if isinstance(quantity, Under):
        return _unwrapped(solution.solve(structure.under(quantity.load)), quantity.quantity)
    if isinstance(quantity, Flexibility):
        unit = structure.with_loads([unit_load(solution, quantity.cause)])
        return solution.solve(unit), quantity.effect
    if uniform := with_uniform_rigidity(solution, quantity):
        return solution.solve(uniform), quantity
    return solution, quantity


def fitting_methods(solution: Solution, quantity: Quantity) -> list[str]:
    """In the order of `METHODS`; never empty."""
    solution, quantity = _unwrapped(solution, quantity)
    return [name for name in METHODS if MODULES[name].fits(solution, quantity)]


def _is_static(solution: Solution, quantity: Quantity) -> bool:
    """Whether it is the reaction of a support that no redundant changes."""

    def unchanged(shape: Solution) -> list[Reaction]:
        release = shape.released()
        units = [release.unit(n).reactions for n in range(len(release.redundants))]
        level = [support.node for support in shape.structure.supports if support.angle == 0]
        keys = (key for key in shape.reactions if key[0] in level)
        return [Reaction(*key) for key in keys if all(vanishes(unit[key]) for unit in units)]

    return isinstance(quantity, Reaction) and quantity in solution.shared("static", unchanged)


def default_method(solution: Solution, quantity: Quantity) -> str:
    fitting = fitting_methods(solution, quantity)
    influence = isinstance(quantity, Flexibility)
    solution, quantity = _unwrapped(solution, quantity)
    truss = all(member.bar for member in solution.structure.members)
    if isinstance(quantity, Energy):
        preferred = ["clapeyron"]
    elif is_force(quantity) and is_indeterminate(solution) and not _is_static(solution, quantity):
        preferred = ["three-moments"] if len(solution.structure.supports) > 2 else []
        preferred.append("forces" if truss or solution.degree > 1 else "menabrea")
    elif is_force(quantity):
        preferred = ["joints"] if truss and not isinstance(quantity, Reaction) else []
    elif isinstance(quantity, Deflection | Largest):
        preferred = ["integration", "mohr"]
    else:
        preferred = [
            "equilibrium",
            "mohr" if truss or influence or has_imposed(solution.structure) else "castigliano",
        ]
    return next(name for name in (*preferred, *fitting) if name in fitting)


def require_fit(solution: Solution, quantity: Quantity, method: str) -> None:
    fitting = fitting_methods(solution, quantity)
    if method not in fitting:
        raise error("methods.does_not_fit", method=method, fitting=fitting)


def method_prose(method: str, lang: str) -> Prose:
    """« par le théorème de Castigliano »."""
    return say(f"naming.method.{method}", lang)
