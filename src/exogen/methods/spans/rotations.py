"""The end rotations of each simple span, and what a unit end moment adds to them."""

from sympy import Expr, Rational, S, diff

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added, bracketed, subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Prose
from exogen.methods.naming import subscripted
from exogen.methods.spans.continuous_beam import ContinuousBeam, Span, Stretch
from exogen.methods.spans.loads import SpanLoad
from exogen.methods.statics.segments import printed_sign
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain
from exogen.methods.writing.linear_forms import times


def length_name(work: Derivation, index: object) -> str:
    return subscripted(work.style.free(r"\ell", r"\lambda"), str(index))


def rotation_name(work: Derivation, index: object, side: int) -> str:
    """With one prime at a span's left end, and two at its right."""
    return subscripted(work.style.letter("rotation"), str(index)) + "'" * (side + 1)


def chord_name(work: Derivation, index: object) -> str:
    return subscripted(work.style.free(r"\psi", r"\Omega"), str(index))


def flexibility_name(work: Derivation, index: object, sides: int) -> str:
    """a, b or c, as the two ends concerned are both the left, one of each, or both the right."""
    plain = all(work.style.is_free(f"{letter}_{n}") for letter in "abc" for n in (1, 2))
    letter = "abc"[sides]
    return subscripted(letter if plain else rf"\bar{{{letter}}}", str(index))


def _tabulated(load: SpanLoad, length: Expr) -> tuple[Expr, Expr] | None:
    """The size of a load that every table has, and EI times the left rotation for a unit size."""
    if load.end is None and load.couple == 0 and vanishes(2 * load.start - length):
        return load.across, Rational(1, 16) * length**2
    whole = load.end is not None and vanishes(load.end - load.start - length)
    if whole and not cancel(load.across).has(X):
        return load.across, Rational(1, 24) * length**3
    return None


def write_span(work: Derivation, beam: ContinuousBeam, span: Span) -> None:
    left, right = (subscript_latex(station.node) for station in beam.ends(span))
    length = chain(length_name(work, span.number), work.show(span.length))
    about = work.prose("three_moments.span", number=span.number, ends=left + right, length=length)
    names = [rotation_name(work, span.number, side) for side in (0, 1)]
    curved = any(stretch.curvature != 0 for stretch in span.stretches)
    entries = [_tabulated(load, span.length) for load in span.loads]
    if not curved and (span.is_rigid or not span.loads):
        key = "three_moments.rigid" if span.is_rigid else "three_moments.unloaded"
        work.say(key, span=about, rotations=" = ".join([*names, "0"]))
    elif span.rigidity is not None and not curved and None not in entries:
        kinds = {"point" if load.end is None else "uniform" for load in span.loads}
        work.say(f"three_moments.table.{kinds.pop() if len(kinds) == 1 else 'both'}", span=about)
        terms = added(
            work.show(-size * unit / span.rigidity) for size, unit in filter(None, entries)
        )
        work.equation(names[1], f"-{names[0]}", terms, work.show(span.free_rotation(1)))
    else:
        _write_integrals(work, span, about, left)


def _write_integrals(work: Derivation, span: Span, about: Prose, origin: str) -> None:
    moment = subscripted(work.style.letter("moment"), "0")
    work.say("three_moments.integrals", span=about, origin=origin, moment=moment)
    for stretch in span.stretches:
        bounds = bracketed(rf"{work.show(stretch.start)} \leq x \leq {work.show(stretch.end)}")
        work.equation(rf"{moment}(x) = {work.show(stretch.moment)} \qquad {bounds}")
    for side in (0, 1):
        sense = S(2 * side - 1)
        terms = [
            term
            for stretch in span.stretches
            for term in _integrals(
                work, span, stretch, stretch.moment, side, sense, stretch.curvature
            )
        ]
        work.equation(
            rotation_name(work, span.number, side),
            added(terms),
            work.show(span.free_rotation(side)),
        )


def _integrals(
    work: Derivation,
    span: Span,
    stretch: Stretch,
    moment: Expr,
    side: int,
    sense: Expr = S.One,
    curvature: Expr = S.Zero,
) -> list[str]:
    """The terms of `Span.work`, as they are set up."""
    member, unit, shear = stretch.member, span.unit(side), printed_sign(work, "shear")
    bounds = rf"\int_{{{work.show(stretch.start)}}}^{{{work.show(stretch.end)}}}"
    products = [
        (member.EI, moment, unit),
        (member.GAs, shear * diff(moment, X), shear * diff(unit, X)),
        (S.One, curvature, unit),
    ]
    return [
        times(
            work,
            sense / rigidity,
            rf"{bounds} {work.factor(one)} \cdot {_unit_latex(work, span, other)}\,\mathrm{{d}}x",
        )
        for rigidity, one, other in products
        if rigidity is not None and not vanishes(one)
    ]


def _unit_latex(work: Derivation, span: Span, unit: Expr) -> str:
    if unit == span.unit(0):
        return bracketed(f"1 - {work.show(span.unit(1))}")
    return work.factor(unit)


def write_flexibilities(work: Derivation, span: Span) -> None:
    pairs = ((0, 0), (0, 1), (1, 1))
    names = [flexibility_name(work, span.number, sum(pair)) for pair in pairs]
    values = [work.show(span.flexibility(*pair)) for pair in pairs]
    if span.is_rigid:
        work.equation(*names, "0")
        return
    if span.rigidity is not None:
        work.equations([chain(names[0], names[2], values[0]), chain(names[1], values[1])])
        return
    for name, value, (one, other) in zip(names, values, pairs, strict=True):
        parts = (_integrals(work, span, part, span.unit(one), other) for part in span.stretches)
        work.equation(name, added(term for terms in parts for term in terms), value)
