"""The work of one state's internal forces in another's strains, written out term by term.

Mohr's integral, Castigliano's and Menabrea's derivatives, the coefficients of the force method
and the strain energy are all this one sum, with other names for the two states.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S, cos, sin

from exogen.algebra.exact import cancel, integral
from exogen.algebra.printing import added, subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Prose
from exogen.document.prose import maths
from exogen.mechanics.quantities import Effort, EnergyKind
from exogen.mechanics.structure import Component, ImposedStrain, Member, Structure, Support
from exogen.methods.checks import vanishes
from exogen.methods.derivation import Derivation, chain
from exogen.methods.naming import support_latex
from exogen.methods.segments import ENERGIES, Segment, State, printed_sign, segments, stiffness

ALL_ENERGIES: tuple[EnergyKind, ...] = ("bending", "normal", "shear", "torsion", "springs")
_STIFFNESS_LATEX = {"EI": "EI", "EA": "EA", "GAs": "GA_{s}", "GJ": "GJ"}
_WIDEST_TABLE = 62
"""In keys to type, over the formulas of one row."""


@dataclass(frozen=True)
class Term:
    """One term of the sum: as it is set up, and what it is worth. `where` is maths."""

    where: str
    latex: str
    value: Expr


def has_imposed(structure: Structure) -> bool:
    """Whether anything moves the structure other than forces."""
    strained = any(isinstance(load, ImposedStrain) for load in structure.loads)
    return strained or any(support.settlement for support in structure.supports)


def is_tie(work: Derivation, member: Member) -> bool:
    """A straight bar with no load along it: it carries one constant normal force."""
    loads = (load for load in work.structure.loads if not isinstance(load, ImposedStrain))
    return (
        member.bar and member.centre is None and all(load.member != member.name for load in loads)
    )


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
    return stiffness(member, effort) is not None or _free_strain(work, member, effort) != 0


def _free_strain(work: Derivation, member: Member, effort: Effort) -> Expr:
    strains = [load for load in work.structure.loads if isinstance(load, ImposedStrain)]
    kind = {"normal": "strain", "moment": "curvature"}.get(effort)
    return Add(*(getattr(load, kind) for load in strains if kind and load.member == member.name))


def _springs(work: Derivation) -> list[tuple[tuple[str, Component], Expr]]:
    held = ((s.node, axis, k) for s in work.structure.supports for axis, k in s.springs)
    return [((node, axis), k) for node, axis, k in held]


def _settlement(support: Support, axis: Component) -> Expr:
    """Along one of the support's own axes."""
    moved = dict(support.settlement)
    if axis in ("z", "rz"):
        return moved.get(axis, S.Zero)
    along_x, along_y = (moved.get(axis[:-1] + name, S.Zero) for name in "xy")
    c, s = cos(support.angle), sin(support.angle)
    return along_x * c + along_y * s if axis.endswith("x") else along_y * c - along_x * s


# The general formula


def formula(
    work: Derivation,
    first: State,
    second: State | None,
    *,
    imposed: bool = True,
    kinds: Collection[EnergyKind] = ALL_ENERGIES,
    efforts: Sequence[Effort] | None = None,
) -> str:
    """The sum in letters, with the terms that this structure has. No `second`: the energy."""
    states = (first, second) if second else (first,)
    members = work.structure.members
    truss = all(is_tie(work, member) for member in members) and not (second and second.cursor)
    two = "" if second else "2"
    terms = []

    def pair(letter: str) -> str:
        mine = first.mark(letter)
        return rf"{mine}\,{second.mark(letter)}" if second else _squared(mine)

    for effort in working_efforts(work, *states) if efforts is None else efforts:
        kind, divisor = ENERGIES[effort]
        if kind in kinds and any(stiffness(member, effort) is not None for member in members):
            product, under = pair(_plain(work, effort)), two + _STIFFNESS_LATEX[divisor]
            element = r"\,\ell" if truss else _element(work)
            terms.append((r"\sum " if truss else r"\int ") + _over(product, under, element, truss))
    reaction = work.style.free("R", r"\mathcal{R}")
    if "springs" in kinds and _springs(work):
        terms.append(r"\sum " + _over(pair(reaction), two + "k", "", False))
    if second and imposed:
        for effort, strain in (("normal", r"\varepsilon_{0}"), ("moment", r"\kappa_{0}")):
            if any(_free_strain(work, member, effort) != 0 for member in members):
                letter = rf"{second.mark(_plain(work, effort))}\,{strain}"
                terms.append(
                    rf"\sum {letter}\,\ell" if truss else rf"\int {letter}{_element(work)}"
                )
        if any(support.settlement for support in work.structure.supports):
            terms.append(rf"-\sum {second.mark(reaction)}\,{_settlement_letter(work)}")
    return added(terms)


def energy_letter(work: Derivation) -> str:
    """U, or U* for the complementary energy where a strain or a settlement is imposed."""
    letter = work.style.letter("energy")
    return f"{letter}^{{*}}" if has_imposed(work.structure) else letter


def explain_imposed(work: Derivation) -> None:
    """Says once what the letters of the imposed terms stand for."""
    members = work.structure.members
    if not work.first("imposed letters"):
        return
    if any(_free_strain(work, member, "normal") != 0 for member in members):
        work.say("energy.strain_letter")
    if any(_free_strain(work, member, "moment") != 0 for member in members):
        work.say("energy.curvature_letter")
    if any(support.settlement for support in work.structure.supports):
        work.say("energy.settlement_letter", c=_settlement_letter(work))


def _settlement_letter(work: Derivation) -> str:
    return work.style.free("c", r"\Delta")


def _plain(work: Derivation, effort: Effort) -> str:
    return State(work.solution, str).letter(work, effort)


def _element(work: Derivation) -> str:
    curved = any(member.centre is not None for member in work.structure.members)
    return r"\,\mathrm{d}s" if curved else r"\,\mathrm{d}x"


def _over(product: str, under: str, element: str, inside: bool) -> str:
    if r"\frac" in product:
        first, _, second = product.partition(r"\,")
        top = first + element if inside else first
        return rf"\frac{{{top}}}{{{under}}}\,{second}{'' if inside else element}"
    if inside:
        return rf"\frac{{{product}{element}}}{{{under}}}"
    return rf"\frac{{{product}}}{{{under}}}{element}"


def _squared(latex: str) -> str:
    plain = len(latex) == 1 or (latex.endswith("}") and latex[1] == "_" and "^" not in latex)
    return f"{latex}^{{2}}" if plain and latex.count("{") <= 1 else rf"\left({latex}\right)^{{2}}"


# The terms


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
        if not _in_table(work, part)
        for effort in efforts
        if (rigidity := stiffness(part.member, effort)) is not None
        for term in _integral(work, part, effort, rigidity, squared=second is None)
    ]


def _in_table(work: Derivation, part: Segment) -> bool:
    bent = any(not vanishes(part.effort("moment", i)) for i in range(len(part.efforts)))
    return is_tie(work, part.member) and part.whole and not bent


def _integral(
    work: Derivation, part: Segment, effort: Effort, rigidity: Expr, *, squared: bool
) -> Iterator[Term]:
    one, other = (printed_sign(work, effort) * part.effort(effort, i) for i in (0, 1))
    if vanishes(one) or vanishes(other):
        return
    weight = 1 / (2 * rigidity if squared else rigidity)
    if squared or one == other:
        integrand = _squared(work.show(one))
    else:
        integrand = _times(work, one, other)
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
        for term in _integral(work, part, effort, S.One, squared=False)
    ]


def _times(work: Derivation, *factors: Expr) -> str:
    return r" \cdot ".join(work.factor(factor) for factor in factors)


def integral_latex(
    work: Derivation, part: Segment, integrand: str, variable: Expr | None = None
) -> str:
    low, high = map(work.show, part.bounds)
    radius = "" if part.variable == X else rf"\,{work.factor(part.radius)}"
    element = rf"{radius}\,\mathrm{{d}}{work.printer.latex(variable or part.variable)}"
    return rf"\int_{{{low}}}^{{{high}}} {integrand}{element}"


def tie_terms(work: Derivation, first: State, second: State | None) -> list[Term]:
    found = []
    for part in segments(work, first, second or first):
        one, other = part.effort("normal", 0), part.effort("normal", 1)
        if _in_table(work, part) and part.member.EA is not None and not vanishes(one * other):
            rigidity = part.member.EA * (1 if second else 2)
            forces = (
                _times(work, one, other) if second and one != other else _squared(work.show(one))
            )
            latex = rf"{forces} \cdot {work.factor(part.end / rigidity)}"
            found.append(Term(part.label, latex, cancel(one * other * part.end / rigidity)))
    return found


def spring_terms(work: Derivation, first: State, second: State | None) -> list[Term]:
    found = []
    for key, rigidity in _springs(work):
        one, other = (state.reactions.get(key, S.Zero) for state in (first, second or first))
        if not vanishes(one * other):
            divisor = rigidity * (1 if second else 2)
            forces = _times(work, one, other) if second else _squared(work.show(one))
            latex = rf"\frac{{{forces}}}{{{work.show(divisor)}}}"
            found.append(
                Term(_word(work, "energy.spring", key[0]), latex, cancel(one * other / divisor))
            )
    return found


def imposed_terms(work: Derivation, second: State) -> list[Term]:
    """The work of a state in the imposed strains and the settlements."""
    found = []
    for part in segments(work, second):
        for effort in ("normal", "moment"):
            strain, force = _free_strain(work, part.member, effort), part.effort(effort)
            if not vanishes(strain * force):
                latex = integral_latex(work, part, _times(work, force, strain))
                if _in_table(work, part):
                    latex = _times(work, force, strain, part.end)
                value = part.radius * strain * integral(force, part.variable, *part.bounds)
                found.append(Term(part.label, latex, cancel(value)))
    for support in work.structure.supports:
        for axis in support.restraints:
            moved = _settlement(support, axis)
            force = second.reactions.get((support.node, axis), S.Zero)
            if not vanishes(force * moved):
                where = _word(work, "energy.support", support.node)
                found.append(Term(where, f"-{_times(work, force, moved)}", cancel(-force * moved)))
    return found


def _word(work: Derivation, key: str, node: str) -> str:
    return "".join(
        getattr(r, "latex", None) or rf"\text{{{r.text}}}"
        for r in work.prose(key, node=subscript_latex(node))
    )


def all_terms(
    work: Derivation, first: State, second: State, *, imposed: bool = True, bending: bool = True
) -> list[Term]:
    """Every term of the sum; without `bending`, all but the integrals of the moment M."""
    efforts = [effort for effort in ENERGIES if bending or effort != "moment"]
    return [
        *member_terms(work, first, second, efforts),
        *tie_terms(work, first, second),
        *spring_terms(work, first, second),
        *(imposed_terms(work, second) if imposed else ()),
    ]


# Writing


def write_sum(
    work: Derivation,
    left: str,
    terms: Sequence[Term],
    known: State | None = None,
    *,
    one_line: bool = False,
) -> Expr:
    """Works out the terms and adds them; then puts in the values that `known` kept by name."""
    total = cancel(Add(*(term.value for term in terms)))
    final = cancel(total.xreplace(known.known)) if known else total
    values = added(work.show(term.value) for term in terms)
    set_up = added(term.latex for term in terms) if all(term.latex for term in terms) else ""
    if len(terms) > 2 and set_up and not one_line:
        for term in terms:
            work.equation(rf"{term.where} :\quad {term.latex}", work.show(term.value))
        set_up = ""
    if len(terms) < 2 or len(terms) > 8:
        values = ""
    work.equation(left, set_up if terms else "", values, work.show(total))
    if final != total:
        work.say("energy.with_known")
        work.equation(left, work.show(final))
    return final


def write_product(
    work: Derivation,
    left: str,
    first: State,
    second: State | None,
    *,
    kinds: Collection[EnergyKind] = ALL_ENERGIES,
) -> Expr:
    """The whole sum, with a table for the ties. No `second`: the strain energy of `first`."""
    efforts = [effort for effort, (kind, _) in ENERGIES.items() if kind in kinds]
    terms = member_terms(work, first, second, efforts)
    ties = tie_terms(work, first, second) if "normal" in kinds else []
    if len(ties) > 1 or (ties and not terms):
        ties = [_tie_table(work, first, second)]
    terms += ties + (spring_terms(work, first, second) if "springs" in kinds else [])
    return write_sum(work, left, terms + (imposed_terms(work, second) if second else []), first)


def _tie_table(work: Derivation, first: State, second: State | None) -> Term:
    states = (first, second) if second else (first,)
    letters = [state.letter(work, "normal") for state in states]
    product = r"\,".join(letters) if second else _squared(letters[0])
    heading = _over(product, "EA" if second else "2EA", r"\,\ell", True)
    rows, total = [], S.Zero
    for part in segments(work, first, second or first):
        if _in_table(work, part) and part.member.EA is not None:
            forces = [part.effort("normal", i) for i in range(len(states))]
            value = cancel(
                forces[0] * forces[-1] * part.end / part.member.EA / (1 if second else 2)
            )
            cells = [cell(work, entry) for entry in (*forces, part.end, part.member.EA, value)]
            rows.append([maths(part.label), *cells])
            total += value
    header = [work.prose("energy.bar"), *map(maths, (*letters, r"\ell", "EA", heading))]
    work.table(header, rows)
    return Term(_word(work, "energy.bars", ""), rf"\sum {heading}", cancel(total))


def cell(work: Derivation, expression: Expr) -> Prose:
    """A formula for a table with several columns: in numbers if it is too wide."""
    return maths(
        work.show(expression) if work.is_short(expression, 40) else work.numbers(expression)
    )


def write_states(work: Derivation, *states: State, ties: bool = False) -> None:
    """The efforts that work, side by side for these states, on each segment.

    The ties are left to the table of `write_product`, unless `ties` is set.
    """
    parts = [part for part in segments(work, *states) if ties or not _in_table(work, part)]
    for effort in working_efforts(work, *states):
        letters = [state.letter(work, effort) for state in states]
        rows = [
            (
                part,
                [printed_sign(work, effort) * part.effort(effort, i) for i in range(len(states))],
            )
            for part in parts
            if works(work, part.member, effort)
            and (effort == "normal" or not _in_table(work, part))
        ]
        if not any(not vanishes(entry) for _, entries in rows for entry in entries):
            continue
        if all(work.is_short(e, _WIDEST_TABLE // len(states) + 6) for _, row in rows for e in row):
            _state_table(work, letters, rows)
            continue
        for part, entries in rows:
            work.say("cuts.on_segment", member=part.label, range=part.range(work))
            work.equations(chain(a, work.show(b)) for a, b in zip(letters, entries, strict=True))


def _state_table(
    work: Derivation, letters: Sequence[str], rows: Sequence[tuple[Segment, list[Expr]]]
) -> None:
    bars = all(_in_table(work, part) for part, _ in rows)
    header = [work.prose("energy.bar" if bars else "energy.segment")]
    header += [maths(r"\ell") if bars else work.prose("energy.range"), *map(maths, letters)]
    work.table(
        header,
        (
            [maths(part.label), maths(work.show(part.end) if bars else part.range(work))]
            + [maths(work.show(entry)) for entry in entries]
            for part, entries in rows
        ),
    )


def write_reactions(
    work: Derivation,
    state: State,
    key: str = "energy.reactions",
    without: Collection[tuple[str, Component]] = (),
) -> None:
    """The reactions of a state that are not zero, if its internal forces or its springs need them."""
    supports = work.structure.supports
    if len(supports) == 1 and not supports[0].springs and not supports[0].settlement:
        return
    lines = [
        chain(state.mark(support_latex(node, axis, work.structure, work.style)), work.show(value))
        for (node, axis), value in state.reactions.items()
        if (node, axis) not in without and not vanishes(value)
    ]
    if lines:
        work.say(key)
        work.equations(lines)
