"""The signs that the working rests on, each said once, where the sheet has not said it."""

from collections.abc import Collection, Iterable

from exogen.algebra.exact import is_zero
from exogen.algebra.printing import subscript_latex
from exogen.document.model import Paragraph, Prose
from exogen.document.prose import joined
from exogen.mechanics.geometry import chord
from exogen.mechanics.quantities import Effort
from exogen.mechanics.structure import Member
from exogen.methods.naming import effort_letter, listed
from exogen.methods.statics.features import is_tie
from exogen.methods.writing.derivation import Derivation

_IN_ORDER: tuple[Effort, ...] = ("normal", "moment", "shear", "torsion", "moment_y", "shear_z")


def explain_signs(work: Derivation, efforts: Collection[Effort]) -> None:
    """One paragraph, before these efforts are first written or drawn."""
    page, beams = work.page, [m for m in work.structure.members if not is_tie(work, m)]
    needed = set(efforts)
    if "shear" in needed:
        needed.add("moment")
    fresh = [effort for effort in _IN_ORDER if effort in needed - page.signed]
    leftward = _leftward(work, beams)
    notes = [_sign(work, effort, level=leftward == []) for effort in fresh]
    plain = {"normal", "moment", "shear"} if leftward == [] else {"normal"}
    if beams and set(fresh) - plain and page.signed <= plain:
        notes.insert(0, work.prose("cuts.signs.direction", **_ends(beams[0])))
    page.signed |= needed
    if leftward and "moment" in needed and page.first("leftward"):
        notes.append(work.prose("cuts.signs.leftward", members=listed(leftward, work.style)))
    backward = [member for member in beams if member.name in page.backward]
    if backward and efforts and page.first("backward"):
        notes.append(work.prose("cuts.signs.backward", **_ends(backward[0])))
    if backward and "shear" in efforts and page.first("backward shear"):
        notes.append(work.prose("cuts.signs.backward_shear", law=_shear_law(work, -1)))
    if notes:
        work.add(Paragraph(joined(notes, " ")))


def explain_diagrams(work: Derivation, efforts: Iterable[Effort]) -> None:
    """As `explain_signs`, for efforts that are about to be drawn."""
    drawn = list(efforts)
    explain_signs(work, drawn)
    if "moment" in drawn:
        work.explain("cuts.signs.drawn")


def _ends(member: Member) -> dict[str, str]:
    names = {"member": member.name, "first": member.start, "second": member.end}
    return {key: subscript_latex(name) for key, name in names.items()}


def _leftward(work: Derivation, beams: list[Member]) -> list[str] | None:
    """The members that run from right to left; `None` unless all are straight and level."""
    chords = {member.name: chord(work.structure, member) for member in beams}
    if any(m.centre is not None for m in beams) or not all(is_zero(y) for _, y in chords.values()):
        return None
    return [name for name, (run, _) in chords.items() if work.solution.signs.sign(run) < 0]


def _shear_law(work: Derivation, sense: int) -> str:
    """For an x that runs with the member (1) or against it (-1)."""
    minus = "-" if sense * work.style.notation.shear_sign < 0 else ""
    shear, moment = work.style.letter("shear"), work.style.letter("moment")
    return rf"{shear} = {minus}\mathrm{{d}}{moment}/\mathrm{{d}}x"


def _sign(work: Derivation, effort: Effort, *, level: bool) -> Prose:
    if effort == "shear":
        return work.prose("cuts.signs.shear", law=_shear_law(work, 1))
    kind = "sagging" if level and effort == "moment" else effort
    return work.prose(f"cuts.signs.{kind}", letter=effort_letter(effort, work.style))
