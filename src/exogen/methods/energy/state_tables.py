"""States set out in tables: their efforts side by side, their reactions, the bars' products."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sympy import Expr, S

from exogen.algebra.exact import cancel
from exogen.document.model import Prose
from exogen.document.prose import maths
from exogen.mechanics.quantities import EnergyKind
from exogen.mechanics.structure import Component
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
from exogen.methods.statics.cuts import in_reactions
from exogen.methods.statics.features import has_imposed, settlement, springs_of
from exogen.methods.statics.reactions import links_of
from exogen.methods.statics.redundants import redundants_of
from exogen.methods.statics.segments import ENERGIES, Segment, State, printed_sign, segments
from exogen.methods.statics.sign_notes import explain_signs
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain

Restraint = tuple[str, Component]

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
        if alone:
            work.say("energy.last_column")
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
    work: Derivation, letters: Sequence[str], rows: Sequence[tuple[Segment, list[str]]]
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
            + [maths(entry) for entry in entries]
            for part, entries in rows
        ),
    )


def write_states(
    work: Derivation, *states: State, lead: str | None = None, ties: bool = False, cut: bool = False
) -> None:
    """After the sentence `lead`, the efforts that work, side by side for these states.

    An effort that only the first state has does no work, and is left out. So are the ties, which
    `write_product` tabulates, unless `ties` is set. With `cut`, the last state's efforts are
    first written from its reactions.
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
        explain_signs(work, [effort])
        if lead is not None:
            work.say(lead)
            lead = None
        letters = [state.letter(work, effort) for state in states]
        shown = [(part, [work.show(entry) for entry in entries]) for part, entries in rows]
        for (part, entries), (_, cells) in zip(rows, shown, strict=True) if cut else ():
            cells[-1] = chain(in_reactions(work, states[-1], part, effort, entries[-1]), cells[-1])
        columns = zip(*(entries for _, entries in rows), strict=True)
        if sum(max(map(work.width, column)) + 4 for column in columns) <= _WIDEST_TABLE:
            _state_table(work, letters, shown)
            continue
        for part, cells in shown:
            work.say(
                "cuts.on_segment", member=part.label, range=part.range(work), origin=part.origin
            )
            work.equations(map(chain, letters, cells))


def write_reactions(
    work: Derivation,
    state: State,
    lead: str = "energy.reactions",
    *,
    always: bool = False,
    listed: bool = False,
) -> None:
    """The reactions of the released structure that are not zero; a cantilever's only if `always`.

    They come with their equations where a few are enough, unless they are only to be `listed`.
    """
    found, yielding = redundants_of(work), _yielding(work)
    removed = [force[:2] for force in found.release.redundants]
    kept = [key for key in state.reactions if key not in removed]
    cantilever = len({node for node, _ in kept}) == 1
    if not (listed or cantilever or found.are_many) and links_of(work).write_state(state, lead):
        _list(work, state, [key for key in yielding if key not in kept], _yielding_lead(work))
        return
    wanted = [*yielding, *(kept if always or not cantilever else ())]
    _list(work, state, [key for key in state.reactions if key in wanted], lead)


def write_working_reactions(work: Derivation, state: State) -> None:
    """Those on a spring or on a support that settles; if all are zero, that is said."""
    keys = _yielding(work)
    if keys and not _list(work, state, keys, _yielding_lead(work)):
        names = (_reaction_name(work, state, key) for key in keys)
        work.say("energy.no_reaction", zeros=" = ".join([*names, "0"]))


def _yielding(work: Derivation) -> list[Restraint]:
    sprung = [key for key, _ in springs_of(work)]
    return [
        (support.node, axis)
        for support in work.structure.supports
        for axis in support.restraints
        if (support.node, axis) in sprung or settlement(support, axis) != 0
    ]


def _yielding_lead(work: Derivation) -> str:
    nodes = {node for node, _ in _yielding(work)}
    sprung = nodes <= {node for (node, _), _ in springs_of(work)}
    return f"energy.yielding.{'spring' if sprung else 'support'}{'s' * (len(nodes) > 1)}"


def _reaction_name(work: Derivation, state: State, key: Restraint) -> str:
    return state.mark(support_latex(*key, work.structure, work.style))


def _list(work: Derivation, state: State, keys: Sequence[Restraint], lead: str) -> bool:
    """Whether any of these reactions is not zero, and so is written."""
    lines = [
        chain(_reaction_name(work, state, key), work.show(value))
        for key in keys
        if not vanishes(value := state.reactions.get(key, S.Zero))
    ]
    if lines:
        work.say(lead)
        work.equations(lines)
    return bool(lines)
