"""The work of one state's internal forces in another's strains, written out term by term.

Mohr's integral, Castigliano's and Menabrea's derivatives, the coefficients of the force method
and the strain energy are all this one sum, with other names for the two states.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S

from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import added, subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Math
from exogen.mechanics.quantities import Effort, EnergyKind
from exogen.mechanics.structure import Member
from exogen.methods.statics.features import free_strain, is_tie, settlement, springs_of
from exogen.methods.statics.segments import (
    ENERGIES,
    Segment,
    State,
    printed_sign,
    segments,
    stiffness,
)
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation

ALL_ENERGIES: tuple[EnergyKind, ...] = ("bending", "normal", "shear", "torsion", "springs")
_WIDEST_SUM = 70
"""In keys to type: the values of the terms are written out again up to this length."""


@dataclass(frozen=True)
class Term:
    """One term of the sum: as it is set up, and what it is worth. `where` is maths."""

    where: str
    latex: str
    value: Expr


def working_efforts(work: Derivation, *states: State) -> list[Effort]:
    """The efforts that store energy, or work in an imposed strain, somewhere in these states."""
    parts = segments(work, *states)
    return [
        effort
        for effort in ENERGIES
        if any(
            works(work, part.member, effort)
            and any(not vanishes(part.effort(effort, i)) for i in range(len(states)))
            for part in parts
        )
    ]


def works(work: Derivation, member: Member, effort: Effort) -> bool:
    return stiffness(member, effort) is not None or free_strain(work, member, effort) != 0


def squared(latex: str) -> str:
    plain = len(latex) == 1 or (latex.endswith("}") and latex[1] == "_" and "^" not in latex)
    return f"{latex}^{{2}}" if plain and latex.count("{") <= 1 else rf"\left({latex}\right)^{{2}}"


def member_terms(
    work: Derivation,
    first: State,
    second: State | None,
    efforts: Collection[Effort] = tuple(ENERGIES),
) -> list[Term]:
    """The integrals of these efforts over the members, but for the ties."""
    return [
        term
        for part in segments(work, first, second or first)
        if not is_bar_row(work, part)
        for effort in efforts
        if (rigidity := stiffness(part.member, effort)) is not None
        for term in _integral(work, part, effort, rigidity, energy=second is None)
    ]


def is_bar_row(work: Derivation, part: Segment) -> bool:
    """A tie that no state bends: it takes a row of the table of bars, and no integral."""
    bent = any(not vanishes(part.effort("moment", i)) for i in range(len(part.efforts)))
    return is_tie(work, part.member) and part.whole and not bent


def _integral(
    work: Derivation, part: Segment, effort: Effort, rigidity: Expr, *, energy: bool
) -> Iterator[Term]:
    one, other = (printed_sign(work, effort) * part.effort(effort, i) for i in (0, 1))
    if vanishes(one) or vanishes(other):
        return
    weight = 1 / (2 * rigidity if energy else rigidity)
    shown = part.written(one), part.written(other)
    integrand = squared(work.show(shown[0])) if energy or one == other else _times(work, *shown)
    value = cancel(weight * part.radius * integral(one * other, part.variable, *part.bounds))
    scale = "" if weight == 1 else work.factor(weight)
    yield Term(part.label, scale + integral_latex(work, part, integrand), value)


def rigid_terms(
    work: Derivation, first: State, second: State, efforts: Collection[Effort]
) -> list[Term]:
    """The integrals of efforts whose energy is neglected, as if all had the same stiffness."""
    return [
        term
        for part in segments(work, first, second)
        for effort in efforts
        if stiffness(part.member, effort) is None
        for term in _integral(work, part, effort, S.One, energy=False)
    ]


def _times(work: Derivation, *factors: Expr) -> str:
    return r" \cdot ".join(work.factor(factor) for factor in factors)


def integral_latex(
    work: Derivation, part: Segment, integrand: str, variable: Expr | None = None
) -> str:
    low, high = map(work.show, part.written_bounds)
    radius = "" if part.variable == X else rf" \cdot {work.factor(part.radius)}"
    element = rf"{radius}\,\mathrm{{d}}{work.printer.latex(variable or part.variable)}"
    return rf"\int_{{{low}}}^{{{high}}} {integrand}{element}"


def tie_terms(work: Derivation, first: State, second: State | None) -> list[Term]:
    found = []
    for part in segments(work, first, second or first):
        one, other = part.effort("normal", 0), part.effort("normal", 1)
        if is_bar_row(work, part) and part.member.EA is not None and not vanishes(one * other):
            rigidity = part.member.EA * (1 if second else 2)
            forces = (
                _times(work, one, other) if second and one != other else squared(work.show(one))
            )
            latex = rf"{forces} \cdot {work.factor(part.end / rigidity)}"
            found.append(Term(part.label, latex, cancel(one * other * part.end / rigidity)))
    return found


def spring_terms(work: Derivation, first: State, second: State | None) -> list[Term]:
    found = []
    for key, rigidity in springs_of(work):
        one, other = (state.reactions.get(key, S.Zero) for state in (first, second or first))
        if not vanishes(one * other):
            divisor = rigidity * (1 if second else 2)
            forces = _times(work, one, other) if second else squared(work.show(one))
            latex = rf"\frac{{{forces}}}{{{work.show(divisor)}}}"
            if r"\frac" in forces:
                latex = rf"{work.factor(1 / divisor)} \cdot {forces}"
            found.append(
                Term(
                    word_latex(work, "energy.spring", key[0]), latex, cancel(one * other / divisor)
                )
            )
    return found


def imposed_terms(work: Derivation, second: State) -> list[Term]:
    """The work of a state in the imposed strains and the settlements."""
    found = []
    for part in segments(work, second):
        for effort in ("normal", "moment"):
            strain, force = free_strain(work, part.member, effort), part.effort(effort)
            if not vanishes(strain * force):
                latex = integral_latex(work, part, _times(work, part.written(force), strain))
                if is_bar_row(work, part):
                    latex = _times(work, force, strain, part.end)
                value = part.radius * strain * integral(force, part.variable, *part.bounds)
                found.append(Term(part.label, latex, cancel(value)))
    for support in work.structure.supports:
        for axis in support.restraints:
            moved = settlement(support, axis)
            force = second.reactions.get((support.node, axis), S.Zero)
            if not vanishes(force * moved):
                where = word_latex(work, "energy.support", support.node)
                found.append(Term(where, f"-{_times(work, force, moved)}", cancel(-force * moved)))
    return found


def word_latex(work: Derivation, key: str, node: str) -> str:
    """A few words and a node's name, to stand in an equation."""
    runs = work.prose(key, node=subscript_latex(node))
    return "".join(run.latex if isinstance(run, Math) else rf"\text{{{run.text}}}" for run in runs)


def all_terms(work: Derivation, first: State, second: State, *, imposed: bool = True) -> list[Term]:
    return [
        *member_terms(work, first, second),
        *tie_terms(work, first, second),
        *spring_terms(work, first, second),
        *(imposed_terms(work, second) if imposed else ()),
    ]


def write_sum(
    work: Derivation,
    left: str,
    terms: Sequence[Term],
    known: State | None = None,
    *,
    one_line: bool = False,
    brief: bool = False,
) -> Expr:
    """Works out the terms and adds them; then puts in the values that `known` kept by name.

    A long sum takes one line a term, unless `one_line` is set; a `brief` one gives only values.
    """
    total = cancel(Add(*(term.value for term in terms)))
    final = cancel(total.xreplace(known.known)) if known else total
    in_full = bool(terms) and not brief and all(term.latex for term in terms)
    set_up = added(term.latex for term in terms) if in_full else ""
    width = sum(work.width(term.value) for term in terms)
    if in_full and not one_line and (len(terms) > 2 or (len(terms) == 2 and width > _WIDEST_SUM)):
        work.say("energy.term_by_term", left=left)
        for term in terms:
            work.equation(rf"{term.where} :\ \ {term.latex}", work.show(term.value))
        work.say("energy.adding")
        set_up = ""
    values = (
        added(work.show(term.value) for term in terms)
        if len(terms) > 1 and width <= _WIDEST_SUM
        else ""
    )
    work.equation(left, set_up, values, work.show(total))
    if known and final != total:
        work.say("energy.with_known", names=work.symbols(filter(total.has, known.known)))
        work.equation(left, work.show(final))
    return final
