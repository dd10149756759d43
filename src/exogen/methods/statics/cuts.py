"""Internal forces by the method of sections, from whichever side of the cut is the simpler."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import partial
from typing import cast

from sympy import Add, Expr, S

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added, bracketed, subscript_latex
from exogen.algebra.symbols import X
from exogen.figures.cuts import cut_figure
from exogen.figures.diagrams import diagram
from exogen.mechanics.quantities import Effort, InternalForce
from exogen.mechanics.solution import Forces
from exogen.mechanics.structure import Member, Structure
from exogen.methods.naming import effort_latex, effort_letter
from exogen.methods.statics.actions import Action, axis_of, effort_wrench
from exogen.methods.statics.bodies import Side, shares
from exogen.methods.statics.features import is_tie
from exogen.methods.statics.levers import force_term, resultant_term
from exogen.methods.statics.reactions import links_of
from exogen.methods.statics.redundants import redundants_of
from exogen.methods.statics.segments import Balanced, Per, Segment, State, printed_sign
from exogen.methods.statics.sign_notes import explain_diagrams, explain_signs
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.steps import Picture

_MOST_CUT_FIGURES = 4


@dataclass(frozen=True)
class Cut:
    """A section anywhere in one piece of a member, and the actions on the side that is kept."""

    member: Member
    piece: int
    keep: Side
    actions: list[Action]

    def terms(self, work: Derivation, effort: Effort) -> list[tuple[Action, Expr]]:
        """With the course's sign."""
        axis = axis_of(work, self.member.name)
        sign = printed_sign(work, effort) * (1 if self.keep == "end" else -1)
        wrench = effort_wrench(effort, axis.tangent(axis.variable))
        found = shares(self.actions, axis.point(axis.variable), wrench)
        return [(action, sign * share) for action, share in found]

    def total(self, work: Derivation, effort: Effort) -> Expr:
        return Add(*(share * (action.unknown or 1) for action, share in self.terms(work, effort)))


def _cut(work: Derivation, member: Member, piece: int) -> Cut:
    """From a free end if there is one; otherwise from the side with fewer moments to add."""
    links = links_of(work)

    def effort_of(cut: Cut) -> tuple[bool, int]:
        needs = any(a.unknown and a.unknown not in links.redundant for a in cut.actions)
        return needs, len(cut.terms(work, "moment")) + len(cut.terms(work, "moment_y"))

    sides: tuple[Side, ...] = ("start", "end")
    both = (
        Cut(member, piece, keep, links.skeleton.side(member.name, piece, keep)) for keep in sides
    )
    return work.once(("cut", member.name, piece), lambda: min(both, key=effort_of))


def cut_from_far_end(work: Derivation) -> frozenset[str]:
    """The straight members whose cuts all keep the side of their second node."""
    ties, parts = links_of(work).skeleton.ties, {}
    for member in work.structure.members:
        if member.centre is None and member not in ties:
            parts[member] = range(len(work.solution.pieces(member.name)))
    return frozenset(
        member.name
        for member, pieces in parts.items()
        if all(_cut(work, member, piece).keep == "end" for piece in pieces)
    )


def effort_name(work: Derivation, member: Member, effort: Effort) -> str:
    """`M_{AB}(x)`."""
    variable = axis_of(work, member.name).variable
    if variable == X:
        return work.name(InternalForce(member.name, effort, X))
    return work.marked(effort_latex(effort, member.name, work.style)) + bracketed(
        work.printer.latex(variable)
    )


def effort_on(work: Derivation, member: Member, piece: int, effort: Effort) -> Expr:
    """As the cut gives it: with the course's sign, in terms of the redundants."""
    links = links_of(work)
    if not is_tie(work, member):
        return links.put_in(_cut(work, member, piece).total(work, effort))
    tie = next(u.symbol for u in links.skeleton.unknowns if u.force.member == member.name)
    return links.put_in(tie) if effort == "normal" else S.Zero


def write_cuts(
    work: Derivation, wanted: Iterable[tuple[Member, Collection[Effort]]], *, figures: bool = False
) -> None:
    """These efforts on every piece of these members, but for those that are already written."""
    links, listed = links_of(work), list(wanted)
    todo = [
        (_cut(work, member, piece), fresh)
        for member, efforts in listed
        if not is_tie(work, member)
        for piece in range(len(axis_of(work, member.name).parts))
        if (fresh := [e for e in efforts if work.first("effort", member.name, piece, e)])
    ]
    needed = {s for cut, efforts in todo for e in efforts for s in cut.total(work, e).free_symbols}
    ties = {member.name for member, efforts in listed if efforts and is_tie(work, member)}
    links.require(needed | {u.symbol for u in links.skeleton.unknowns if u.force.member in ties})
    if not todo:
        return
    work.heading("cuts.heading")
    work.explain("cuts.intro")
    explain_signs(work, [effort for _, efforts in todo for effort in efforts])
    if figures and len(todo) <= _MOST_CUT_FIGURES and not links.inner:
        # With the efforts that are already written too, or the part drawn would not balance.
        work.figures(*(_picture(work, cut, dict(listed)[cut.member]) for cut, _ in todo))
    for cut, efforts in todo:
        _write_cut(work, cut, efforts)


def _write_cut(work: Derivation, cut: Cut, efforts: list[Effort]) -> None:
    links, redundants, member = links_of(work), redundants_of(work), cut.member
    part = axis_of(work, member.name).parts[cut.piece]
    work.say(
        "cuts.straight" if member.centre is None else "cuts.arc",
        member=part.label,
        range=part.range(work),
        origin=part.origin,
        kept=subscript_latex(member.start if cut.keep == "start" else member.end),
    )
    lines = []
    for effort in efforts:
        value = effort_on(work, member, cut.piece, effort)
        if redundants.are_simple(work):
            value = redundants.settled(value)
        terms = (
            resultant_term(work, action, share, part)
            if action.spread and effort in ("moment", "moment_y")
            else force_term(work, part, links.size(action), share)
            for action, share in cut.terms(work, effort)
        )
        name = effort_name(work, member, effort)
        lines.append(chain(name, added(terms), work.show(part.written(value))))
    work.equations(lines)


def in_reactions(work: Derivation, state: State, part: Segment, effort: Effort, value: Expr) -> str:
    """A state's effort as the real cut gives it, from that state's reactions; or nothing."""
    if is_tie(work, part.member) or state.cursor or vanishes(value):
        return ""
    piece = axis_of(work, part.member.name).piece_at(part.start)
    links = links_of(work)
    names, terms = links.in_state(state), []
    for action, share in _cut(work, part.member, piece).terms(work, effort):
        if action.unknown in names:
            symbol, size = names[action.unknown]
            terms.append(force_term(work, part, symbol, share))
            value -= part.written(share) * size
        elif action.unknown in set(links.inner) - set(links.redundant):
            return ""
    # What the reactions leave is the state's own load, where it acts on the side that is kept.
    return added([*terms, work.show(cancel(value))]) if terms else ""


def _picture(work: Derivation, cut: Cut, efforts: Collection[Effort]) -> Picture:
    part = axis_of(work, cut.member.name).parts[cut.piece]
    variable = work.printer.latex(part.variable)
    rest = (
        rf"{work.printer.formula(axis_of(work, cut.member.name).end(cut.member.end))} - {variable}"
    )
    draw = partial(
        cut_figure,
        work.structure,
        printer=work.printer,
        member=cut.member.name,
        start=part.start,
        end=part.end,
        keep=cut.keep,
        efforts={effort: effort_letter(effort, work.style) for effort in efforts},
        abscissa=variable if cut.keep == "start" else rest,
        reactions=links_of(work).reaction_labels(),
        shear_sign=work.style.notation.shear_sign,
    )
    key = "cuts.caption" if part.whole else "cuts.caption_part"
    return Picture(draw, work.prose(key, member=part.label, range=part.range(work)))


def diagram_picture(
    work: Derivation,
    forces: Balanced,
    effort: Effort,
    title: str,
    *,
    per: Per = None,
    structure: Structure | None = None,
) -> Picture:
    """`per` is "force" or "couple" for a unit state."""
    # A diagram reads only the pieces, which a sum of states has too.
    draw = partial(
        diagram, cast(Forces, forces), structure or work.structure, printer=work.printer,
        effort=effort, title=title, sign=printed_sign(work, effort), per=per,
    )  # fmt: skip
    return Picture(draw)


def present_efforts(work: Derivation, forces: Balanced, among: Iterable[Effort]) -> list[Effort]:
    """Those that are not zero everywhere."""
    pieces = [piece for member in work.structure.members for piece in forces.pieces(member.name)]
    return [e for e in among if not all(vanishes(piece.efforts[e]) for piece in pieces)]


def draw_diagrams(work: Derivation, efforts: Iterable[Effort]) -> None:
    """The real structure's diagrams that are not yet drawn."""
    fresh = [e for e in present_efforts(work, work.solution, efforts) if work.first("diagram", e)]
    if fresh:
        explain_signs(work, fresh)
        work.say("cuts.diagrams" if len(fresh) > 1 else "cuts.diagram")
        titles = {e: work.marked(effort_letter(e, work.style)) for e in fresh}
        work.figures(*(diagram_picture(work, work.solution, e, titles[e]) for e in fresh))
        explain_diagrams(work, fresh)
