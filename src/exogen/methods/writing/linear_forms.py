"""Expressions that are linear in a method's unknowns, written unknown by unknown."""

from collections.abc import Iterable, Mapping, Sequence

from sympy import Expr, S, Symbol, cos, diff, sin

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added
from exogen.algebra.signs import Signs
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation


def times(work: Derivation, coefficient: Expr, latex: str) -> str:
    """A coefficient and what it multiplies, as a term of a sum: its sign comes first."""
    coefficient = cancel(S(coefficient))
    if coefficient in (0, 1, -1):
        return {0: "0", 1: latex, -1: f"-{latex}"}[int(coefficient)]
    # A dot keeps what follows out of a sine's argument.
    gap = r" \cdot " if coefficient.has(sin, cos) else r"\,"
    if work.is_short(coefficient, 60) and work.printer.formula(coefficient).startswith("-"):
        return f"-{work.factor(-coefficient)}{gap}{latex}"
    return f"{work.factor(coefficient)}{gap}{latex}"


def combination(work: Derivation, terms: Iterable[tuple[Expr, str]], rest: Expr = S.Zero) -> str:
    """Each coefficient times its LaTeX, then the rest."""
    parts = [times(work, coefficient, latex) for coefficient, latex in terms]
    return added([*parts, "0" if cancel(rest) == 0 else work.show(rest)])


def constant_of(expression: Expr, unknowns: Iterable[Symbol]) -> Expr:
    return cancel(expression.xreplace(dict.fromkeys(unknowns, S.Zero)))


def _terms(
    work: Derivation, expression: Expr, unknowns: Sequence[Symbol]
) -> list[tuple[Expr, str]]:
    present = (unknown for unknown in unknowns if expression.has(unknown))
    return [(diff(expression, unknown), work.printer.latex(unknown)) for unknown in present]


def linear(work: Derivation, expression: Expr, unknowns: Sequence[Symbol]) -> str:
    """`4EI/L theta_B + qL^2/12`."""
    return combination(work, _terms(work, expression, unknowns), constant_of(expression, unknowns))


def equation_in(work: Derivation, expression: Expr, unknowns: Sequence[Symbol]) -> str:
    """`expression = 0`, with the unknowns on the left and the rest on the right."""
    terms, rest = _terms(work, expression, unknowns), constant_of(expression, unknowns)
    if terms and all(times(work, *term).startswith("-") for term in terms):
        terms, rest = _terms(work, -expression, unknowns), -rest
    return f"{combination(work, terms)} = {work.show(-rest)}"


def eliminate(
    equations: Iterable[Expr], unknowns: Sequence[Symbol], signs: Signs
) -> dict[Symbol, Expr]:
    """All that equations, each equal to zero, determine: in terms of the last unknowns if need be.

    An equation that adds nothing to those before it is passed over.
    """
    found: dict[Symbol, Expr] = {}
    for equation in equations:
        zero = cancel(equation.xreplace(found))
        rates = ((u, cancel(diff(zero, u))) for u in unknowns if zero.has(u))
        pivots = (pair for pair in rates if not vanishes(pair[1]) and not signs.vanishes(pair[1]))
        if pivot := next(pivots, None):
            unknown, rate = pivot
            solved = {unknown: cancel(-zero.xreplace({unknown: S.Zero}) / rate)}
            found = {u: cancel(value.xreplace(solved)) for u, value in found.items()} | solved
    return found


def write_values(work: Derivation, values: Iterable[tuple[str, Expr]]) -> None:
    """`name = value`: side by side if all are short, else one a line."""
    listed = list(values)
    if all(work.is_short(value, 30) for _, value in listed):
        row = 4 if all(work.is_short(value, 16) for _, value in listed) else 2
        for first in range(0, len(listed), row):
            work.equations(f"{name} = {work.show(v)}" for name, v in listed[first : first + row])
        return
    for name, value in listed:
        work.equation(name, work.show(value))


def write_unknowns(work: Derivation, found: Mapping[Symbol, Expr], order: Iterable[Symbol]) -> None:
    write_values(work, ((work.printer.latex(symbol), found[symbol]) for symbol in order))
