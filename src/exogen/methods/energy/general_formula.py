"""The sum of virtual work in letters, with only the terms that a structure has."""

from collections.abc import Collection, Sequence

from exogen.algebra.printing import added
from exogen.mechanics.quantities import Effort, EnergyKind
from exogen.methods.energy.virtual_work import ALL_ENERGIES, squared, working_efforts
from exogen.methods.naming import effort_letter
from exogen.methods.statics.features import free_strain, has_imposed, is_truss, springs_of
from exogen.methods.statics.segments import ENERGIES, State, stiffness
from exogen.methods.writing.derivation import Derivation

_STIFFNESS_LATEX = {"EI": "EI", "EA": "EA", "GAs": "GA_{s}", "GJ": "GJ"}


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
    truss = is_truss(work) and not (second and second.cursor)
    two = "" if second else "2"
    terms = []

    def pair(letter: str) -> str:
        mine = first.mark(letter)
        other = second.mark(letter) if second else mine
        return squared(mine) if other == mine else rf"{mine}\,{other}"

    for effort in working_efforts(work, *states) if efforts is None else efforts:
        kind, divisor = ENERGIES[effort]
        if kind in kinds and any(stiffness(member, effort) is not None for member in members):
            product, under = (
                pair(effort_letter(effort, work.style)),
                two + stiffness_latex(work, divisor),
            )
            element = rf"\,{length_letter(work)}" if truss else _element(work)
            terms.append(
                (r"\sum " if truss else r"\int ") + quotient_latex(product, under, element, truss)
            )
    reaction = _reaction_letter(work)
    if "springs" in kinds and springs_of(work):
        terms.append(r"\sum " + quotient_latex(pair(reaction), two + "k", "", False))
    if second and imposed:
        for effort, strain in (("normal", r"\varepsilon_{0}"), ("moment", r"\kappa_{0}")):
            if any(free_strain(work, member, effort) != 0 for member in members):
                letter = rf"{second.mark(effort_letter(effort, work.style))}\,{strain}"
                terms.append(
                    rf"\sum {letter}\,{length_letter(work)}"
                    if truss
                    else rf"\int {letter}{_element(work)}"
                )
        if any(support.settlement for support in work.structure.supports):
            terms.append(rf"-\sum {second.mark(reaction)}\,{_settlement_letter(work)}")
    return added(terms)


def energy_letter(work: Derivation) -> str:
    """U, or U* for the complementary energy where a strain or a settlement is imposed."""
    letter = work.style.letter("energy")
    return f"{letter}^{{*}}" if has_imposed(work.structure) else letter


def explain_springs(work: Derivation) -> None:
    if springs_of(work):
        work.explain("energy.spring_letter", R=_reaction_letter(work))


def explain_terms(work: Derivation) -> None:
    """Says once what the letters of the springs' and the imposed terms stand for."""
    members = work.structure.members
    explain_springs(work)
    if any(free_strain(work, member, "normal") != 0 for member in members):
        work.explain("energy.strain_letter")
    if any(free_strain(work, member, "moment") != 0 for member in members):
        work.explain("energy.curvature_letter")
    if any(support.settlement for support in work.structure.supports):
        work.explain(
            "energy.settlement_letter", R=_reaction_letter(work), c=_settlement_letter(work)
        )


def _reaction_letter(work: Derivation) -> str:
    return work.style.free("R", r"\mathcal{R}")


def _settlement_letter(work: Derivation) -> str:
    return work.style.free("c", r"\Delta")


def _element(work: Derivation) -> str:
    curved = any(member.centre is not None for member in work.structure.members)
    return r"\,\mathrm{d}s" if curved else r"\,\mathrm{d}x"


def quotient_latex(product: str, under: str, element: str, inside: bool) -> str:
    if r"\frac" in product:
        first, _, second = product.partition(r"\,")
        top = first + element if inside else first
        return rf"\frac{{{top}}}{{{under}}}\,{second}{'' if inside else element}"
    if inside:
        return rf"\frac{{{product}{element}}}{{{under}}}"
    return rf"\frac{{{product}}}{{{under}}}{element}"


def stiffness_latex(work: Derivation, name: str) -> str:
    """`EA`, or `ES` where the author calls the area S."""
    axial = (member.EA for member in work.structure.members if member.EA is not None)
    area_is_s = any(s.name.startswith(("S", "ES")) for each in axial for s in each.free_symbols)
    return "ES" if name == "EA" and area_is_s else _STIFFNESS_LATEX[name]


def length_letter(work: Derivation) -> str:
    return work.style.free(r"\ell", r"\ell_{i}")
