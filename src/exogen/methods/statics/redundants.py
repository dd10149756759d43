"""The degree of indeterminacy, and the choice of the redundants."""

from dataclasses import dataclass, field
from functools import partial

from sympy import Add, Expr, Integer, Symbol

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added, subscript_latex
from exogen.document.model import Prose
from exogen.figures.structures import state_figure
from exogen.locale import text, wording
from exogen.mechanics.quantities import Degree, Reaction
from exogen.mechanics.solution import Redundant
from exogen.mechanics.structure import IN_PLANE
from exogen.methods.naming import subscripted, support_quantity
from exogen.methods.statics.bodies import end_force_latex, groups
from exogen.methods.statics.idle_redundants import ActiveRelease
from exogen.methods.statics.segments import State, printed_sign
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.steps import Picture

_MOST_IN_FULL = 3
_LONGEST_PUT_IN = 24
"""In keys to type."""


@dataclass
class Redundants:
    """The released structure, and the symbols X of its redundants; `known` once they are found."""

    release: ActiveRelease
    letter: str
    symbols: tuple[Symbol, ...]
    known: dict[Symbol, Expr] = field(default_factory=dict)

    @property
    def by_force(self) -> dict[Redundant, Symbol]:
        return dict(zip(self.release.redundants, self.symbols, strict=True))

    @property
    def values(self) -> dict[Symbol, Expr]:
        return dict(zip(self.symbols, self.release.values, strict=True))

    @property
    def are_many(self) -> bool:
        """So many that their integrals are given by their values alone."""
        return len(self.symbols) > _MOST_IN_FULL

    def labels(self, work: Derivation) -> list[tuple[Redundant, str]]:
        """For a figure of the released structure under its redundants."""
        return [(force, work.printer.latex(symbol)) for force, symbol in self.by_force.items()]

    def are_simple(self, work: Derivation) -> bool:
        """Whether their values can go into the formulas; if not, they are kept by name."""
        return all(
            work.is_short(value, _LONGEST_PUT_IN) and not cancel(value).as_numer_denom()[1].has(Add)
            for value in self.known.values()
        )

    def settled(self, expression: Expr) -> Expr:
        """With the values found for the redundants in it."""
        return cancel(expression.xreplace(self.known))


def redundants_of(work: Derivation) -> Redundants:
    """Writes nothing. There are none if statics alone solves the structure."""

    def choose() -> Redundants:
        release = ActiveRelease(work, work.solution.released())
        count = len(release.redundants)
        for letter in (work.style.letter("redundant"), "Y", r"\mathcal{X}", r"\mathcal{Y}"):
            names = (
                [subscripted(letter, str(n + 1)) for n in range(count)]
                if count > 1
                else [letter] * count
            )
            if all(map(work.style.is_free, names)):
                break
        return Redundants(release, letter, tuple(work.symbol(work.marked(name)) for name in names))

    return work.once("redundants", choose)


def named_state(work: Derivation) -> State:
    """The real forces, in terms of the loads and of the redundants."""
    found = redundants_of(work)
    if not found.symbols:
        return State(work.solution, work.marked)
    forces = work.once("named forces", lambda: found.release.with_redundants(found.symbols))
    return State(forces, work.marked, found.known)


def count_degree(work: Derivation) -> Expr:
    """The unknowns of the plane structure, less its equations."""
    structure = work.structure
    beams = [member for member in structure.members if not member.bar]
    bars = len(structure.members) - len(beams)
    reactions = sum(
        axis in IN_PLANE for support in structure.supports for axis in support.restraints
    )
    parts = groups((node.name for node in structure.nodes), ((m.start, m.end) for m in beams))
    solids = sum(any(member.start in part for member in beams) for part in parts)
    loops = len(beams) - len(structure.nodes) + len(parts)
    hinges = 0
    for node in structure.nodes:
        pinned = [structure.is_pinned(m, node.name) for m in beams if node.name in (m.start, m.end)]
        support = structure.support(node.name)
        held = support is not None and "rz" in support.restraints
        # Where every member is pinned, one of the conditions follows from the others.
        hinges += sum(pinned) - (bool(pinned) and all(pinned) and not held) + (held and not pinned)
    counts = (
        ("reactions", reactions, 1), ("bars", bars, 1), ("loops", loops, 3),
        ("solids", solids, -3), ("joints", len(parts) - solids, -2), ("hinges", hinges, -1),
    )  # fmt: skip
    counted = (
        text(
            f"statics.count.{what}.{'one' if count == 1 else 'many'}", work.style.lang, count=count
        )
        for what, count, _ in counts
        if count
    )
    work.say(
        "statics.count.intro",
        degree=work.name(Degree()),
        counts=wording("statics.count.between", work.style.lang).join(counted),
    )
    terms = (
        str(count * each) if abs(each) == 1 or count == 1 else rf"{each} \times {count}"
        for _, count, each in counts
        if count
    )
    degree = Integer(sum(count * each for _, count, each in counts))
    work.equation(work.name(Degree()), added(terms), str(degree))
    work.say(
        "statics.count.indeterminate" if degree else "statics.count.determinate", degree=int(degree)
    )
    work.found[Degree()] = degree
    return degree


def introduce(work: Derivation) -> Redundants:
    """Says once how many redundants there are and which, and draws the released structure."""
    found = redundants_of(work)
    if not found.symbols or not work.first("redundants introduced"):
        return found
    work.heading("redundants.heading")
    if work.solution.degree and not any(Degree() in c.found for c in work.page.cases.values()):
        count_degree(work)
    if beyond := len(found.symbols) + len(found.release.idle) - work.solution.degree:
        work.say("redundants.out_of_plane", count=beyond)
    if found.release.idle:
        names = (force_latex(work, force) for force in found.release.idle)
        work.say("redundants.idle", zeros=" = ".join([*names, "0"]))
    meanings = [_meaning(work, force, symbol) for force, symbol in found.by_force.items()]
    if len(meanings) == 1:
        work.say("redundants.choose_one", meaning=meanings[0])
    else:
        work.say("redundants.choose_many")
        work.bullets(meanings)
    draw = partial(state_figure, work.structure, printer=work.printer, released=found.labels(work))
    work.figures(Picture(draw, work.prose("redundants.released")))
    return found


def released(work: Derivation) -> Redundants:
    """As `introduce`, for steps that come after the indeterminacy has been removed."""
    found = introduce(work)
    if found.symbols and not found.known and work.did("solved otherwise"):
        work.say("redundants.from_above")
        state_values(work)
    return found


def force_latex(work: Derivation, force: Redundant) -> str:
    """A redundant under its own name, signed so that it equals X."""
    if force.node is not None and force.component is not None:
        return work.reaction_name(force.node, force.component)
    return ("-" if printed_sign(work, force.effort or "normal") < 0 else "") + end_force_latex(
        work, force
    )


def _meaning(work: Derivation, force: Redundant, symbol: Symbol) -> Prose:
    symbols = chain(work.printer.latex(symbol), force_latex(work, force))
    if force.node is not None and force.component is not None:
        quantity = support_quantity(force.node, force.component, work.structure)
        what = work.words(quantity or Reaction(force.node, "n"))
    else:
        member = work.structure.member(force.member or "")
        what = work.prose(
            "naming.place.bar" if member.bar else "naming.place.node",
            what=work.prose(f"naming.effort.{force.effort}"),
            member=subscript_latex(member.name),
            node=subscript_latex(member.end if force.at_end else member.start),
        )
        if printed_sign(work, force.effort or "normal") < 0:
            return work.prose("redundants.meaning_reversed", what=what, symbols=symbols)
    return work.prose("redundants.meaning", what=what, symbols=symbols)


def state_values(work: Derivation) -> None:
    """Writes the value of each redundant, which is known from then on."""
    found = introduce(work)
    for (force, symbol), value in zip(found.by_force.items(), found.release.values, strict=True):
        work.equation(work.printer.latex(symbol), force_latex(work, force), work.show(value))
        if force.node is not None and force.component is not None:
            quantity = support_quantity(force.node, force.component, work.structure)
            work.found |= {quantity: value} if quantity else {}
    found.known |= found.values
