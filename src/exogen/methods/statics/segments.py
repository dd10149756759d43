"""States of internal forces, and the stretches of member on which each has one formula."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol

from sympy import Expr, S, Symbol

from exogen.algebra.exact import cancel
from exogen.algebra.printing import subscript_latex
from exogen.algebra.symbols import X
from exogen.mechanics.geometry import arc_of
from exogen.mechanics.quantities import Effort, EnergyKind
from exogen.mechanics.solution import Piece
from exogen.mechanics.structure import Component, Member
from exogen.methods.naming import effort_letter
from exogen.methods.writing.derivation import Derivation

ENERGIES: dict[Effort, tuple[EnergyKind, str]] = {
    "moment": ("bending", "EI"),
    "moment_y": ("bending", "EI"),
    "normal": ("normal", "EA"),
    "shear": ("shear", "GAs"),
    "shear_z": ("shear", "GAs"),
    "torsion": ("torsion", "GJ"),
}
"""The energy that each effort stores, and the stiffness that divides it."""


Per = Literal["force", "couple"] | None
"""What a state is per unit of."""


def stiffness(member: Member, effort: Effort) -> Expr | None:
    return getattr(member, ENERGIES[effort][1])


def printed_sign(work: Derivation, effort: Effort) -> int:
    """What turns the solver's effort into the course's."""
    return work.style.notation.shear_sign if effort == "shear" else 1


def derivative_by(work: Derivation, symbol: Symbol) -> Callable[[str], str]:
    """Marks a symbol as its partial derivative."""
    return lambda latex: rf"\frac{{\partial {latex}}}{{\partial {work.printer.latex(symbol)}}}"


class Balanced(Protocol):
    """Forces in equilibrium: a solution, a state of the released structure, or a sum of them."""

    def pieces(self, member: str) -> tuple[Piece, ...]: ...

    @property
    def reactions(self) -> Mapping[tuple[str, Component], Expr]: ...


@dataclass(frozen=True)
class Cursor:
    """A load at any `distance` along a member, a formula in `symbol`; `stand_in` is one such."""

    member: str
    stand_in: Expr
    distance: Expr
    symbol: Symbol


@dataclass(frozen=True)
class State:
    """Internal forces and reactions, and how the text marks their symbols: M, m, dM/dF, M_0.

    `known` holds the values of the symbols that the formulas keep by name.
    """

    forces: Balanced
    mark: Callable[[str], str]
    known: Mapping[Symbol, Expr] = field(default_factory=dict)
    cursor: Cursor | None = None

    def pieces(self, member: str) -> tuple[Piece, ...]:
        return self.forces.pieces(member)

    @property
    def reactions(self) -> Mapping[tuple[str, Component], Expr]:
        return self.forces.reactions

    def letter(self, work: Derivation, effort: Effort) -> str:
        return self.mark(effort_letter(effort, work.style))


@dataclass(frozen=True)
class Segment:
    """From `start` to `end` along a member, with the efforts of some states there.

    The formulas are in `variable`: x, or on an arc the angle, where `radius` turns it into x.
    `back_from` is the member's length, if the page measures x from its second node.
    """

    member: Member
    start: Expr
    end: Expr
    efforts: tuple[Mapping[Effort, Expr], ...]
    variable: Symbol = X
    radius: Expr = S.One
    whole: bool = True
    back_from: Expr | None = None

    def effort(self, effort: Effort, state: int = 0) -> Expr:
        return self.efforts[state].get(effort, S.Zero).xreplace({X: self.radius * self.variable})

    @property
    def bounds(self) -> tuple[Expr, Expr]:
        return cancel(self.start / self.radius), cancel(self.end / self.radius)

    @property
    def label(self) -> str:
        return subscript_latex(self.member.name)

    def written(self, formula: Expr) -> Expr:
        """A formula in the abscissa that the page uses."""
        return formula if self.back_from is None else formula.xreplace({X: self.back_from - X})

    @property
    def written_bounds(self) -> tuple[Expr, Expr]:
        if self.back_from is None:
            return self.bounds
        return cancel(self.back_from - self.end), cancel(self.back_from - self.start)

    @property
    def origin(self) -> str:
        return subscript_latex(self.member.start if self.back_from is None else self.member.end)

    def range(self, work: Derivation) -> str:
        low, high = map(work.show, self.written_bounds)
        return rf"{low} \leq {work.printer.latex(self.variable)} \leq {high}"


def angle_symbol(work: Derivation) -> Symbol:
    """The angle along an arc, from its first node."""
    return work.abscissa(r"\varphi", r"\psi", r"\beta")


def segments(work: Derivation, *states: Balanced) -> list[Segment]:
    """Every member, cut wherever one of the states changes formula."""
    return [
        part for member in work.structure.members for part in segments_of(work, member, *states)
    ]


def segments_of(work: Derivation, member: Member, *states: Balanced) -> list[Segment]:
    signs = work.solution.signs
    queues = [list(state.pieces(member.name)) for state in states]
    cursors = (state.cursor for state in states if isinstance(state, State) and state.cursor)
    moving = {c.stand_in: c.distance for c in cursors if c.member == member.name}
    found, start = [], S.Zero
    while all(queues):
        ends = [queue[0].end for queue in queues]
        end = ends[0]
        for other in ends[1:]:
            if other != end and signs.sign(other - end) < 0:
                end = other
        efforts = tuple(queue[0].efforts for queue in queues)
        found.append(Segment(member, _moved(start, moving), _moved(end, moving), efforts))
        for queue, other in zip(queues, ends, strict=True):
            if other == end or signs.sign(other - end) == 0:
                queue.pop(0)
        start = end
    if member.centre is not None:
        radius = arc_of(work.structure, member, signs).radius
        found = [replace(part, variable=angle_symbol(work), radius=radius) for part in found]
    if member.name in work.page.backward:
        found = [replace(part, back_from=found[-1].end) for part in found]
    return found if len(found) == 1 else [replace(part, whole=False) for part in found]


def _moved(place: Expr, moving: Mapping[Expr, Expr]) -> Expr:
    return next((distance for at, distance in moving.items() if cancel(at - place) == 0), place)


@dataclass(frozen=True)
class Combination:
    """A sum of states of the same structure, each times a factor."""

    by_member: Mapping[str, tuple[Piece, ...]]
    reactions: dict[tuple[str, Component], Expr]

    def pieces(self, member: str) -> tuple[Piece, ...]:
        return self.by_member[member]


def combined(work: Derivation, terms: Sequence[tuple[Expr, Balanced]]) -> Combination:
    """Superposition. Its pieces end at a cursor's stand-in, like those of the states in it."""
    states = [state.forces if isinstance(state, State) else state for _, state in terms]
    factors = [factor for factor, _ in terms]

    def total(tables: Sequence[Mapping]) -> dict:
        keys = dict.fromkeys(key for table in tables for key in table)
        pairs = list(zip(factors, tables, strict=True))
        return {key: sum((f * table.get(key, 0) for f, table in pairs), S.Zero) for key in keys}

    by_member = {
        member.name: tuple(
            Piece(part.start, part.end, total(part.efforts))
            for part in segments_of(work, member, *states)
        )
        for member in work.structure.members
    }
    return Combination(by_member, total([state.reactions for state in states]))
