"""What each symbol stands for, which decides where a textbook writes it in a formula."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

from sympy import Expr, Symbol

from exogen.algebra.symbols import X


class Role(IntEnum):
    """In the order of a product: `kL^3`, `PL^3`, `EA alpha dT`, `EI d`, `qLx`."""

    SPRING = 0
    LOAD = 1
    MODULUS = 2
    SECTION = 3
    IMPOSED = 4
    LENGTH = 5
    VARIABLE = 6


CAUSES = (Role.LOAD, Role.IMPOSED)
STIFFNESSES = (Role.SPRING, Role.MODULUS, Role.SECTION)

_USUAL = (
    (re.compile(r"[kK]"), Role.SPRING),
    (re.compile(r"[EG]"), Role.MODULUS),
    (re.compile(r"[IJAS]"), Role.SECTION),
    (re.compile(r"sigma|tau|[PQFMCWNTVqw]|[pf](?!hi|si)"), Role.LOAD),
)


def named(latex: str, *, variable: bool = False) -> Symbol:
    """A symbol that prints as this LaTeX, and that no parameter can be equal to.

    It stands for a force, or with `variable` for an abscissa such as x.
    """
    name = f"{{{latex}}}"
    return Symbol(name, nonnegative=True) if variable else Symbol(name, real=True)


def is_named(symbol: Symbol) -> bool:
    return bool(symbol.name.startswith("{"))


def usual_role(name: str) -> Role:
    """What a course usually means by this letter."""
    return next((role for start, role in _USUAL if start.match(name)), Role.LENGTH)


@dataclass(frozen=True)
class Roles:
    """The roles that are known, by name. Any other symbol has the usual role of its letter.

    `positive` holds differences, such as `b - a`, that are to be written that way round.
    """

    known: tuple[tuple[str, Role], ...] = ()
    positive: frozenset[Expr] = frozenset()

    @classmethod
    def of(cls, known: Mapping[str, Role], positive: Iterable[Expr] = ()) -> "Roles":
        return cls(tuple(sorted(known.items())), frozenset(positive))

    @cached_property
    def _by_name(self) -> dict[str, Role]:
        return dict(self.known)

    def role(self, symbol: Symbol) -> Role:
        if symbol.name in self._by_name:
            return self._by_name[symbol.name]
        if symbol == X or (is_named(symbol) and symbol.is_nonnegative):
            return Role.VARIABLE
        return Role.LOAD if is_named(symbol) else usual_role(symbol.name)

    def rank(self, symbol: Symbol) -> tuple[int, bool, str]:
        """A sort key: by role, unknowns before data, then capitals first."""
        role = self.role(symbol)
        return role, is_named(symbol) == (role == Role.VARIABLE), symbol.name

    def among(self, expression: Expr, wanted: Iterable[Role]) -> frozenset[Symbol]:
        roles = set(wanted)
        return frozenset(s for s in expression.free_symbols if self.role(s) in roles)

    def in_order(self, terms: Iterable[Expr]) -> list[Expr]:
        """The terms of a sum: rising powers of x, numbers, then `L^2`, `La`, `a^2`."""
        listed = list(terms)
        symbols = sorted({s for term in listed for s in term.free_symbols}, key=self.rank)
        variables = [s for s in symbols if self.role(s) == Role.VARIABLE]

        moduli = [s for s in symbols if self.role(s) == Role.MODULUS]

        def place(term: Expr) -> tuple[object, ...]:
            degrees = {s: _degree(term, s) for s in symbols}
            return (
                sum(degrees[s] for s in variables),
                not term.is_number,
                # Bending before shear and torsion: a member's stiffness counts under the bar too.
                [-(abs(degrees[s]) if s in moduli else degrees[s]) for s in symbols],
                not term.is_Rational,
                term.sort_key(),
            )

        return sorted(listed, key=place)


def _degree(term: Expr, symbol: Symbol) -> float:
    if term.is_Mul:
        return sum(_degree(factor, symbol) for factor in term.args)
    if term.is_Add:
        return max(_degree(part, symbol) for part in term.args)
    if term.is_Pow and term.exp.is_Rational:
        return _degree(term.base, symbol) * float(term.exp)
    return 1.0 if term.has(symbol) else 0.0
