"""A moment as a student sets it up: a force, or a load's resultant, times its lever arm."""

from sympy import Add, Expr, Float

from exogen.algebra.exact import cancel, coefficients
from exogen.algebra.printing import added, bracketed
from exogen.algebra.symbols import X
from exogen.methods.statics.actions import Action
from exogen.methods.statics.segments import Segment
from exogen.methods.writing.derivation import Derivation, enclosed
from exogen.methods.writing.linear_forms import times


def force_term(work: Derivation, part: Segment, size: Expr, share: Expr) -> str:
    """What `size` times an action adds to a cut through that segment."""
    return _with_distance(work, part, size * part.written(share))


def resultant_term(work: Derivation, action: Action, moment: Expr, part: Segment | None) -> str:
    """A spread load's moment, in a cut through `part` or else on a whole body."""
    forces = [size for axis, size in action.wrench.items() if len(axis) == 1 and size != 0]
    if part is not None:
        moment, forces = part.written(moment), [part.written(force) for force in forces]
    if len(forces) != 1 or (part is not None and part.variable != X):
        return work.show(moment)
    size = -forces[0] if work.show(forces[0])[0] == "-" else forces[0]
    arm = cancel(moment / size)
    if arm.as_numer_denom()[1].has(X):
        return work.show(moment)
    backward = _sense(work, part, arm) < 0 if part and arm.has(X) else work.show(arm)[0] == "-"
    factors = (
        enclosed(_with_distance(work, part, each)) if part and each.has(X) else work.factor(each)
        for each in (size, -arm if backward else arm)
    )
    return "-" * backward + r" \cdot ".join(factors)


def _sense(work: Derivation, part: Segment, distance: Expr) -> int:
    middle = Add(*part.written_bounds) / 2
    return work.solution.signs.sign(distance.xreplace({X: middle})) or 1


def _with_distance(work: Derivation, part: Segment, term: Expr) -> str:
    """With the distance to the cut left whole: P(L/2 - x), and not P(L - 2x)/2."""
    if part.variable != X or term.has(Float) or len(powers := coefficients(term, X)) != 2:
        return work.show(term)
    offset = cancel(powers[0] / powers[1])
    if offset.as_content_primitive()[0].as_numer_denom()[1] == 1:
        return work.show(term)
    sense = _sense(work, part, offset + X)
    terms = sorted((work.show(sense * each) for each in (offset, X)), key=lambda t: t[0] == "-")
    return times(work, sense * powers[1], bracketed(added(terms)))
