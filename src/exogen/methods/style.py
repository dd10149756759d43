"""How a solution is written: its language, its symbols and the course's conventions."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from exogen.algebra.printing import Printer, name_latex
from exogen.algebra.roles import Role, Roles, usual_role
from exogen.locale import wording
from exogen.mechanics.structure import ImposedStrain, SpreadLoad, Structure, expressions_in

LETTERS = (
    "normal", "shear", "moment", "torsion", "energy", "redundant", "rotation", "deflection",
)  # fmt: skip
"""What a course may give its own letter to."""


@dataclass(frozen=True)
class Notation:
    """`shear_sign` is +1 where T = dM/dx. `letters` pairs some of `LETTERS` with their LaTeX."""

    shear_sign: int = 1
    letters: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "letters", tuple(sorted(dict(self.letters).items())))


@dataclass(frozen=True)
class Style:
    lang: str
    printer: Printer
    notation: Notation = field(default_factory=Notation)

    def letter(self, of: str) -> str:
        """The course's letter for one of `LETTERS`, or the usual one; never a parameter's."""
        usual = wording(f"naming.letter.{of}", self.lang).split()
        own = dict(self.notation.letters).get(of)
        return self.free(*([own] if own else []), *usual)

    def free(self, *candidates: str, besides: Iterable[str] = ()) -> str:
        """The first of these symbols that no parameter has; failing that, the last with primes."""
        taken = self._taken | {_look(latex) for latex in besides}
        for candidate in candidates:
            if _look(candidate) not in taken:
                return candidate
        head, bar, rest = candidates[-1].partition("_")
        return self.free(f"{head}'{bar}{rest}", besides=besides)

    @staticmethod
    def differ(one: str, other: str) -> bool:
        """Whether two symbols look different once set: `M_B` and `M_{B}` do not."""
        return _look(one) != _look(other)

    def is_free(self, latex: str) -> bool:
        return _look(latex) not in self._taken

    @cached_property
    def _taken(self) -> frozenset[str]:
        known = {name: name_latex(name) for name, _ in self.printer.roles.known}
        return frozenset(map(_look, (known | self.printer.names).values()))


def _look(latex: str) -> str:
    """What is left of a symbol once the ways of typing the same thing are taken out."""
    return re.sub(r"\\mathrm|\\text|\\mathit|[{}\s]", "", latex)


def style_for(
    structure: Structure | None,
    names: Mapping[str, str],
    lang: str,
    notation: Notation | None = None,
) -> Style:
    """`names` holds the LaTeX of every parameter, so that no unknown is given the same symbol."""
    roles = Roles() if structure is None else roles_in(structure)
    return Style(lang, Printer(names, lang, roles), notation or Notation())


def roles_in(structure: Structure) -> Roles:
    """Which parameters are loads, stiffnesses and lengths, from where the structure uses them."""
    members, supports, loads = structure.members, structure.supports, structure.loads
    places = [getattr(load, place, None) for load in loads for place in ("at", "start", "end")]
    strains = tuple(load for load in loads if isinstance(load, ImposedStrain))
    # The first use wins: L stays a length in the load P/L.
    uses = (
        (Role.LENGTH, (structure.nodes, tuple(places), tuple(m.centre for m in members))),
        (Role.LENGTH, tuple(support.angle for support in supports)),
        (Role.SECTION, tuple((m.EI, m.EA, m.GAs, m.GJ) for m in members)),
        (Role.SPRING, tuple(support.springs for support in supports)),
        (Role.IMPOSED, (strains, tuple(support.settlement for support in supports))),
        (Role.LOAD, loads),
    )
    known: dict[str, Role] = {}
    for role, parts in uses:
        for expression in expressions_in(parts):
            for symbol in expression.free_symbols:
                modulus = role == Role.SECTION and usual_role(symbol.name) == Role.MODULUS
                known.setdefault(symbol.name, Role.MODULUS if modulus else role)
    spread = [load for load in loads if isinstance(load, SpreadLoad)]
    lengths = [load.end - load.start for load in spread if load.start and load.end]
    return Roles.of(known, lengths)
