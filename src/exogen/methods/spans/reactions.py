"""The reactions of a continuous beam, once the moments over its supports are known."""

from collections.abc import Mapping

from sympy import Add, Expr, S, Symbol

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added, subscript_latex
from exogen.mechanics.structure import Component, Support
from exogen.methods.naming import support_quantity
from exogen.methods.spans.continuous_beam import ContinuousBeam, Station, across_axes, holds_along
from exogen.methods.spans.loads import total_work
from exogen.methods.spans.rotations import length_name
from exogen.methods.statics.features import imposed_on
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.linear_forms import combination, times


def write_reactions(work: Derivation, beam: ContinuousBeam, values: Mapping[Symbol, Expr]) -> None:
    """Across the beam from its spans, then along it; each is recorded as found."""
    work.heading("three_moments.reactions")
    work.say("three_moments.reactions_intro", length=length_name(work, "i"))
    across = {}
    for station in beam.stations:
        support = station.support
        if support is not None and across_axes(beam.line, support):
            value = across[support.node] = cancel(beam.reaction(station).xreplace(values))
            name = _across_name(work, beam, support)
            work.equation(name, _set_up(work, beam, station, values), work.show(value))
    for station in (station for station in beam.stations if station.is_clamped):
        _write_clamp(work, station, values)
    along = _write_along(work, beam, across)
    for support in work.structure.supports:
        _in_own_axes(work, beam, support, along.get(support.node), across.get(support.node, S.Zero))


def _own_name(work: Derivation, beam: ContinuousBeam, support: Support, index: int) -> str | None:
    """The reaction that acts just along (0) or just across (1) the beam, if there is one."""
    axes = (axis for axis in _plane_axes(support) if beam.line.restraint(support, axis)[index] == 1)
    return next((work.reaction_name(support.node, axis) for axis in axes), None)


def _plane_axes(support: Support) -> list[Component]:
    return [axis for axis in support.restraints if axis in ("x", "y")]


def _across_name(work: Derivation, beam: ContinuousBeam, support: Support) -> str:
    return _own_name(work, beam, support, 1) or rf"R_{{{subscript_latex(support.node)},\perp}}"


def _along_name(work: Derivation, beam: ContinuousBeam, support: Support) -> str:
    return _own_name(work, beam, support, 0) or rf"R_{{{subscript_latex(support.node)},\parallel}}"


def _set_up(
    work: Derivation, beam: ContinuousBeam, station: Station, values: Mapping[Symbol, Expr]
) -> str:
    """What the simple spans bring, then each span's difference of moments over its length."""
    simple, corrections = [station.direct], []
    for side, span in enumerate(station.spans):
        if span is not None:
            simple.append(span.reactions[1 - side])
            moments = beam.end_moments(span)
            far, near = moments[side], moments[1 - side]
            if not vanishes((far - near).xreplace(values)):
                sign, terms = ("-", [near]) if vanishes(far) else ("", [far, -near])
                difference = added(work.show(term) for term in terms if not vanishes(term))
                corrections.append(rf"{sign}\frac{{{difference}}}{{{work.show(span.length)}}}")
    return added([*(work.show(term) for term in simple if not vanishes(term)), *corrections])


def _write_clamp(work: Derivation, station: Station, values: Mapping[Symbol, Expr]) -> None:
    terms = (station.moments[0], -station.moments[1], -station.couple)
    set_up = added(work.show(term) for term in terms if not vanishes(term))
    value = cancel(station.clamp_reaction.xreplace(values))
    work.say("three_moments.clamp_moment", node=subscript_latex(station.node))
    work.equation(work.reaction_name(station.node, "rz"), set_up, work.show(value))
    _record(work, station.node, "rz", value)


def _record(work: Derivation, node: str, axis: Component, value: Expr) -> None:
    if quantity := support_quantity(node, axis, work.structure):
        work.found[quantity] = value


def _write_along(
    work: Derivation, beam: ContinuousBeam, across: Mapping[str, Expr]
) -> dict[str, Expr]:
    """The reactions along the beam: none is found if several supports share a load that way."""
    line, structure = beam.line, work.structure
    found, holders = {}, []
    for support in structure.supports:
        shares = [line.restraint(support, axis) for axis in _plane_axes(support)]
        if holds_along(line, support):
            holders.append(support)
        elif shares:
            slope = shares[0][0] / shares[0][1]
            found[support.node] = pushed = cancel(across[support.node] * slope)
            if slope != 0:
                work.say("three_moments.oblique", node=subscript_latex(support.node))
                share = times(work, slope, _across_name(work, beam, support))
                work.equation(_along_name(work, beam, support), share, work.show(pushed))
    loads = beam.loads(range(len(line.members)), range(len(line.nodes)), 0)
    pushes = [total_work([load], S.Zero, S.One) for load in loads] + list(found.values())
    forced = any(imposed_on(structure, member)[0] != 0 for member in line.members) or any(
        axis != "rz" and not (line.is_level and axis == "y")
        for s in holders
        for axis, _ in s.settlement
    )
    names = [_along_name(work, beam, support) for support in holders]
    idle = all(vanishes(load.along) for load in loads) and all(map(vanishes, found.values()))
    if idle and not (forced and holders[1:]):
        work.say("three_moments.nothing_along", reactions=chain(*names, "0"))
        return found | {support.node: S.Zero for support in holders}
    if len(holders) == 1:
        found[holders[0].node] = value = cancel(-Add(*pushes))
        work.say("three_moments.along")
        work.equation(names[0], added(work.show(-push) for push in pushes), work.show(value))
    return found


def _in_own_axes(
    work: Derivation, beam: ContinuousBeam, support: Support, along: Expr | None, across: Expr
) -> None:
    names = _along_name(work, beam, support), _across_name(work, beam, support)
    axes = _plane_axes(support)
    for axis in axes:
        shares = beam.line.restraint(support, axis)
        if len(axes) == 1 and shares[1] != 0:
            shares = (S.Zero, 1 / shares[1])
        if along is None and shares[0] != 0:
            continue
        value = cancel(shares[0] * (along or 0) + shares[1] * across)
        name = work.reaction_name(support.node, axis)
        if name not in names:
            if work.first("reactions in their own axes"):
                work.say("three_moments.own_axes")
            work.equation(
                name, combination(work, zip(shares, names, strict=True)), work.show(value)
            )
        _record(work, support.node, axis, value)
