"""States set out in tables: their efforts side by side, their reactions, the bars' products."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sympy import Expr, S

from exogen.algebra.exact import cancel
from exogen.document.model import Prose
from exogen.document.prose import maths
from exogen.mechanics.quantities import EnergyKind
from exogen.methods.energy.general_formula import length_letter, quotient_latex, stiffness_latex
from exogen.methods.energy.virtual_work import (
    ALL_ENERGIES,
    Term,
    imposed_terms,
    is_bar_row,
    member_terms,
    spring_terms,
    squared,
    tie_terms,
    word_latex,
    working_efforts,
    works,
    write_sum,
)
from exogen.methods.naming import support_latex
from exogen.methods.statics.features import has_imposed, springs_of
from exogen.methods.statics.redundants import redundants_of
from exogen.methods.statics.segments import ENERGIES, Segment, State, printed_sign, segments
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain

_WIDEST_TABLE = 70
"""In keys to type, over the formulas of one row."""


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
        table = _tie_table(work, first, second)
        alone = not (terms or springs_of(work) or has_imposed(work.structure))
        ties = [replace(table, latex="") if alone else table]
    terms += ties + (spring_terms(work, first, second) if "springs" in kinds else [])
    return write_sum(work, left, terms + (imposed_terms(work, second) if second else []), first)


def _tie_table(work: Derivation, first: State, second: State | None) -> Term:
    states = (first, second) if second else (first,)
    letters = [state.letter(work, "normal") for state in states]
    product = r"\,".join(letters) if second else squared(letters[0])
    axial = stiffness_latex(work, "EA")
    heading = quotient_latex(
        product, axial if second else f"2{axial}", rf"\,{length_letter(work)}", True
    )
    rows, total = [], S.Zero
    for part in segments(work, first, second or first):
        if is_bar_row(work, part) and part.member.EA is not None:
            forces = [part.effort("normal", i) for i in range(len(states))]
            value = cancel(
                forces[0] * forces[-1] * part.end / part.member.EA / (1 if second else 2)
            )
            cells = [cell(work, entry) for entry in (*forces, part.end, part.member.EA, value)]
            rows.append([maths(part.label), *cells])
            total += value
    header = [
        work.prose("energy.bar"),
        *map(maths, (*letters, length_letter(work), axial, heading)),
    ]
    work.table(header, rows)
    return Term(word_latex(work, "energy.bars", ""), rf"\sum {heading}", cancel(total))


def cell(work: Derivation, expression: Expr) -> Prose:
    """A formula for a table with several columns: in numbers if it is too wide."""
    return maths(
        work.show(expression) if work.is_short(expression, 40) else work.numbers(expression)
    )


def _interval(work: Derivation, part: Segment) -> Prose:
    return work.prose("energy.interval", range=part.range(work), origin=part.origin)


def _state_table(
    work: Derivation, letters: Sequence[str], rows: Sequence[tuple[Segment, list[Expr]]]
) -> None:
    bars = all(is_bar_row(work, part) for part, _ in rows)
    header = [work.prose("energy.bar" if bars else "energy.segment")]
    header += [
        maths(length_letter(work)) if bars else work.prose("energy.range"),
        *map(maths, letters),
    ]
    work.table(
        header,
        (
            [maths(part.label), maths(work.show(part.end)) if bars else _interval(work, part)]
            + [maths(work.show(entry)) for entry in entries]
            for part, entries in rows
        ),
    )


def write_states(
    work: Derivation, *states: State, lead: str | None = None, ties: bool = False
) -> None:
    """After the sentence `lead`, the efforts that work, side by side for these states.

    An effort that only the first state has does no work, and is left out. So are the ties, which
    `write_product` tabulates, unless `ties` is set.
    """
    parts = [part for part in segments(work, *states) if ties or not is_bar_row(work, part)]
    for effort in working_efforts(work, *states):
        sign = printed_sign(work, effort)
        rows = [
            (part, [sign * part.written(part.effort(effort, i)) for i in range(len(states))])
            for part in parts
            if works(work, part.member, effort)
            and (effort == "normal" or not is_bar_row(work, part))
        ]
        if all(vanishes(entry) for _, entries in rows for entry in entries[1:] or entries):
            if len(states) == 2 and not all(vanishes(entries[0]) for _, entries in rows):
                work.say("energy.no_work", letter=states[1].letter(work, effort))
            continue
        if lead is not None:
            work.say(lead)
            lead = None
        letters = [state.letter(work, effort) for state in states]
        columns = zip(*(entries for _, entries in rows), strict=True)
        if sum(max(map(work.width, column)) + 4 for column in columns) <= _WIDEST_TABLE:
            _state_table(work, letters, rows)
            continue
        for part, entries in rows:
            work.say(
                "cuts.on_segment", member=part.label, range=part.range(work), origin=part.origin
            )
            work.equations(chain(a, work.show(b)) for a, b in zip(letters, entries, strict=True))


def write_reactions(
    work: Derivation,
    state: State,
    lead: str = "energy.reactions",
    *,
    working: bool = False,
    always: bool = False,
) -> None:
    """The reactions of the released structure that are not zero; a cantilever's only if `always`.

    With `working`, only those that do work: on a spring, or on a support that settles.
    """
    structure, released = work.structure, redundants_of(work).release.redundants
    yielding = [key for key, _ in springs_of(work)]
    yielding += [
        (s.node, axis) for s in structure.supports if s.settlement for axis in s.restraints
    ]
    kept = [key for key in state.reactions if key not in [force[:2] for force in released]]
    cantilever = not always and len({node for node, _ in kept}) == 1
    lines = [
        chain(state.mark(support_latex(*key, structure, work.style)), work.show(value))
        for key, value in state.reactions.items()
        if (key in yielding or (key in kept and not working and not cantilever))
        and not vanishes(value)
    ]
    if lines:
        work.say(lead)
        work.equations(lines)
