"""From the questions of an exercise to the steps of their solution."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Expr, Float, S

from exogen.algebra.printing import subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Block, Paragraph
from exogen.document.prose import say
from exogen.mechanics.quantities import (
    OUT_OF_PLANE_EFFORTS,
    Deflection,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.solution import Solution, TooLarge, solve, unit_load
from exogen.mechanics.structure import OUT_OF_PLANE, map_expressions
from exogen.methods import equilibrium
from exogen.methods.choice import MODULES, default_method, fitting_methods, require_fit
from exogen.methods.fitting import is_force, with_uniform_rigidity
from exogen.methods.naming import load_latex, unit_load_prose
from exogen.methods.statics.bodies import reaction_shares
from exogen.methods.statics.cuts import cut_from_far_end
from exogen.methods.statics.features import is_tie
from exogen.methods.statics.redundants import redundants_of
from exogen.methods.statics.segments import printed_sign
from exogen.methods.style import Style
from exogen.methods.writing.checks import require_equal
from exogen.methods.writing.derivation import Derivation, Page, atoms_in
from exogen.methods.writing.steps import Late, Step

__all__ = ["Ask", "Step", "blocks", "work_out"]

_BY_INTEGRALS = ("equilibrium", "joints", "clapeyron", "castigliano", "mohr", "menabrea", "forces")
_LARGEST_IN_LETTERS = 500
"""Symbols and numbers in a redundant's formula. Past this, hardly a line would stay in letters."""


@dataclass(frozen=True)
class Ask:
    """The results that one question needs. `symbol` is the teacher's, if it asks for just one."""

    quantities: tuple[Quantity, ...]
    method: str | None = None
    symbol: str | None = None


def work_out(
    solution: Solution, asks: tuple[Ask, ...], style: Style
) -> tuple[tuple[Step, ...], ...]:
    """The steps of each question in turn; what several of them need is written for the first."""
    # Afresh, so that what was decided for other purposes does not stop students from sharing.
    structure, values = solution.structure, solution.values
    shape = solve(structure, values)
    with suppress(TooLarge):
        if not shape.shared("too long to work in letters", _is_too_long):
            return shape.shared(("working", asks, style), lambda s: _written(s, asks, style))
    numbers = map_expressions(asks, lambda expression: expression.xreplace(values))
    return _written(solve(structure.substituted(values), {}), numbers, style)


def _is_too_long(solution: Solution) -> bool:
    return any(atoms_in(value) > _LARGEST_IN_LETTERS for value in solution.released().values)


def blocks(steps: Iterable[Step], solution: Solution) -> list[Block]:
    """The steps with their figures and numbers, for that student's values."""
    return [step.make(solution.values) if isinstance(step, Late) else step for step in steps]


def _written(
    solution: Solution, asks: tuple[Ask, ...], style: Style
) -> tuple[tuple[Step, ...], ...]:
    asks = tuple(
        replace(ask, quantities=tuple(_plainest(solution, q) for q in ask.quantities))
        for ask in asks
    )
    named = (ask for ask in asks if len(ask.quantities) == 1)
    page = Page({ask.quantities[0]: ask.symbol for ask in named if ask.symbol})
    asked = [_innermost(quantity) for ask in asks for quantity in ask.quantities]
    # The sheet's conventions give the sign of each effort that is asked.
    page.signed = {quantity.effort for quantity in asked if isinstance(quantity, InternalForce)}
    if "shear" in page.signed:
        page.signed.add("moment")
    work = page.cases[solution.structure] = Derivation(solution, style, page)
    if all(_x_is_free(work, quantity, ask) for ask in asks for quantity in ask.quantities):
        page.backward = cut_from_far_end(Derivation(solution, style, Page()))
    written, warned = [], False
    for ask in asks:
        page.steps = []
        for quantity in ask.quantities:
            _answer(work, quantity, _method_for(solution, quantity, ask))
        if page.in_numbers and not warned:
            page.steps.insert(0, Paragraph(say("methods.in_numbers", style.lang)))
            warned = True
        written.append(tuple(page.steps))
    return tuple(written)


def _innermost(quantity: Quantity) -> Quantity:
    return _innermost(quantity.quantity) if isinstance(quantity, Under) else quantity


def _x_is_free(work: Derivation, quantity: Quantity, ask: Ask) -> bool:
    """Whether x is only a variable of integration here, so that it may start at a free end."""
    solution, inner = work.solution, _innermost(quantity)
    if isinstance(inner, Largest) or (
        isinstance(inner, Deflection) and (inner.at is None or inner.at.has(X))
    ):
        return False
    if isinstance(inner, InternalForce) and not is_tie(work, work.structure.member(inner.member)):
        return False
    method = _method_for(solution, quantity, ask) or default_method(solution, quantity)
    return method in _BY_INTEGRALS


def _plainest(solution: Solution, quantity: Quantity) -> Quantity:
    """On a level roller, the reaction along the normal is the vertical one."""
    if isinstance(quantity, Under):
        return Under(quantity.load, _plainest(solution, quantity.quantity))
    if isinstance(quantity, Reaction) and quantity.component == "n":
        support = solution.structure.support(quantity.node)
        if support is not None and support.angle == 0 and "y" in support.restraints:
            return Reaction(quantity.node, "y")
    return quantity


def _method_for(solution: Solution, quantity: Quantity, ask: Ask) -> str | None:
    """Where a question combines several results, its method is for those that it fits."""
    if ask.method is None:
        return None
    if not any(ask.method in fitting_methods(solution, each) for each in ask.quantities):
        require_fit(solution, quantity, ask.method)
    return ask.method if ask.method in fitting_methods(solution, quantity) else None


def _answer(work: Derivation, quantity: Quantity, method: str | None) -> None:
    structure = work.structure
    if isinstance(quantity, Under):
        name = load_latex(quantity.load, work.style)
        work.say("methods.under", load=name)
        case = work.case(structure.under(quantity.load), name, load=quantity.load)
        return _answer(case, quantity.quantity, method)
    if isinstance(quantity, Flexibility):
        method = method or default_method(work.solution, quantity)
        work.say("methods.flexibility", load=unit_load_prose(quantity.cause, work.style))
        unit = structure.with_loads([unit_load(work.solution, quantity.cause)])
        case = work.case(unit, subscript_latex(quantity.cause.node), cause=quantity.cause)
        return _answer(case, quantity.effect, method)
    if uniform := with_uniform_rigidity(work.solution, quantity):
        work.explain("methods.uniform")
        case = work.case(uniform, work.index, load=work.load)
        _answer(case, quantity, method)
        return _check(work, quantity, _solved(case.solution, quantity))
    work.page.mark = len(work.page.steps)
    if why := _why_zero(work, quantity):
        work.say(why)
        value = S.Zero
        work.equation(work.name(quantity), "0")
    elif quantity in work.found and (method is None or work.did("asked", quantity, method)):
        value = work.found[quantity]
    else:
        chosen = method or _next_method(work, quantity)
        work.first("asked", quantity, chosen)
        value = MODULES[chosen].derive(work, quantity)
        if chosen in ("castigliano", "mohr", "verechaguine", "mohr-tables", "betti"):
            equilibrium.check_spring(work, quantity)
    if not work.has_written:
        sign = printed_sign(work, quantity.effort) if isinstance(quantity, InternalForce) else 1
        work.say("methods.already")
        work.equation(work.name(quantity), work.show(sign * value))
    _check(work, quantity, value)
    if not isinstance(quantity, Largest):
        work.found[quantity] = value
    return None


def _check(work: Derivation, quantity: Quantity, value: Expr) -> None:
    expected = _solved(work.solution, quantity)
    require_equal(value, expected, work.solution.values, work.name(quantity))


def _solved(solution: Solution, quantity: Quantity) -> Expr:
    if isinstance(quantity, Largest):
        return Float(solution.largest(quantity.of).value)
    return solution.value(quantity)


def _next_method(work: Derivation, quantity: Quantity) -> str:
    """Once the redundants are known, by whichever method, statics does the rest."""
    if is_force(quantity) and (redundants_of(work).known or work.did("solved otherwise")):
        return (
            "forces"
            if work.did("superposition") and isinstance(quantity, Reaction)
            else "equilibrium"
        )
    method = default_method(work.solution, quantity)
    return "mohr" if method == "castigliano" and work.did("superposition") else method


def _why_zero(work: Derivation, quantity: Quantity) -> str | None:
    """The sentence that settles a quantity which no load can give rise to."""
    spatial = (
        quantity.component in OUT_OF_PLANE
        if isinstance(quantity, Reaction | Movement)
        else isinstance(quantity, InternalForce) and quantity.effort in OUT_OF_PLANE_EFFORTS
    )
    if spatial and not work.structure.loaded_out_of_plane:
        return "methods.all_in_plane"
    if isinstance(quantity, Reaction) and not reaction_shares(work, quantity):
        return "methods.not_held"
    return None
