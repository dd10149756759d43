"""The redundants by the force method: the released structure must move as the real one does."""

from collections.abc import Callable
from functools import partial

from sympy import Add, Expr, S

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added
from exogen.algebra.symbols import X
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import InternalForce, Reaction
from exogen.methods.energy.general_formula import explain_terms, formula
from exogen.methods.energy.redundant_values import solve_for_redundants
from exogen.methods.energy.state_tables import write_reactions, write_states
from exogen.methods.energy.virtual_work import all_terms, working_efforts, write_sum
from exogen.methods.naming import quantity_latex, subscripted, superscripted
from exogen.methods.statics.actions import axis_of
from exogen.methods.statics.bodies import reaction_shares
from exogen.methods.statics.cuts import diagram_picture, present_efforts
from exogen.methods.statics.features import is_truss
from exogen.methods.statics.redundants import introduce, redundants_of
from exogen.methods.statics.segments import Per, State, printed_sign
from exogen.methods.statics.sign_notes import explain_diagrams
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.linear_forms import combination
from exogen.methods.writing.steps import Picture

_COUPLES = ("rx", "ry", "rz", "moment", "moment_y", "torsion")

Coefficient = Callable[[Derivation, str, State, State, bool], Expr]
"""Writes one coefficient from its symbol and two states; the flag asks for the imposed terms."""


def _in_state(work: Derivation, index: object, latex: str) -> str:
    """M_0; or, for a symbol that has an index already, R_A^{(0)}."""
    short = subscripted(latex, str(index))
    plain = "_" not in latex and work.style.is_free(short)
    return short if plain else superscripted(latex, str(index))


def states_of(work: Derivation) -> list[State]:
    """State 0, under the loads, then one state a redundant."""

    def make() -> list[State]:
        release = redundants_of(work).release
        forces = [release.under(), *map(release.unit, range(len(release.redundants)))]
        return [State(each, partial(_in_state, work, index)) for index, each in enumerate(forces)]

    return work.once("states", make)


def _by_integrals(work: Derivation, left: str, first: State, second: State, imposed: bool) -> Expr:
    terms = all_terms(work, first, second, imposed=imposed)
    brief = redundants_of(work).are_many or is_truss(work) or len(terms) > 8
    # There are many such sums, so a few short integrals share a line.
    short = len(terms) <= 4 and all(work.is_short(term.value, 16) for term in terms)
    return write_sum(work, left, terms, brief=brief, one_line=short)


def find_by_compatibility(work: Derivation, coefficient: Coefficient = _by_integrals) -> None:
    """`coefficient` is how each Mohr integral is worked out."""
    if not work.first("compatibility", coefficient):
        return
    found, states = introduce(work), states_of(work)
    if work.first("states drawn"):
        _write_states(work)
    count = len(found.symbols)
    work.heading("redundants.forces.coefficients")
    work.say("redundants.forces.meaning")
    general = [State(states[1].forces, partial(_in_state, work, name)) for name in "ij"]
    efforts = working_efforts(work, *states[1:])
    work.equations([
        rf"\delta_{{ij}} = {formula(work, *general, imposed=False, efforts=efforts)}",
        rf"\delta_{{i0}} = {formula(work, states[0], general[0], efforts=efforts)}",
    ])  # fmt: skip
    explain_terms(work)
    delta: dict[tuple[int, int], Expr] = {}
    for i in range(1, count + 1):
        for j in (*range(i, count + 1), 0):
            left = _delta(i, j) if j in (0, i) else f"{_delta(i, j)} = {_delta(j, i)}"
            delta[i, j] = delta[j, i] = coefficient(work, left, states[j], states[i], j == 0)
    work.heading("redundants.forces.equations")
    work.say("redundants.forces.compatibility")
    equations = []
    for i in range(1, count + 1):
        pairs = list(enumerate(found.symbols, start=1))
        letters = added(
            [*(rf"{_delta(i, j)}\,{work.printer.latex(x)}" for j, x in pairs), _delta(i, 0)]
        )
        numbers = combination(
            work, ((delta[i, j], work.printer.latex(x)) for j, x in pairs), delta[i, 0]
        )
        work.equation(
            rf"{letters} = 0 \qquad \Rightarrow \quad {numbers} = 0"
            if not found.are_many
            else f"{numbers} = 0"
        )
        equations.append(Add(*(delta[i, j] * x for j, x in pairs), delta[i, 0]))
    solve_for_redundants(work, equations)
    work.first("superposition")


def _delta(i: int, j: int) -> str:
    return rf"\delta_{{{i}{',' if max(i, j) > 9 else ''}{j}}}"


def _write_states(work: Derivation) -> None:
    found, states = redundants_of(work), states_of(work)
    forces = found.release.redundants
    efforts = working_efforts(work, *states)
    work.heading("redundants.forces.states")
    explain_diagrams(work, efforts)
    for index, state in enumerate(states):
        unit = f"{work.printer.latex(found.symbols[index - 1])} = 1"
        work.say(
            "redundants.forces.unit" if index else "redundants.forces.loaded",
            index=index,
            unit=unit,
        )
        structure = work.structure.with_loads(()) if index else work.structure
        released = [
            (force, unit if n == index else None) for n, force in enumerate(forces, start=1)
        ]
        acting = forces[index - 1]
        couple = (acting.component or acting.effort) in _COUPLES
        per: Per = None if not index else "couple" if couple else "force"
        work.figures(
            Picture(partial(state_figure, structure, printer=work.printer, released=released)),
            *(
                diagram_picture(
                    work,
                    state.forces,
                    effort,
                    state.letter(work, effort),
                    per=per,
                    structure=structure,
                )
                for effort in present_efforts(work, state.forces, efforts)[:2]
            ),
        )
        write_reactions(work, state, always=True)
    lead = "redundants.forces.ties" if is_truss(work) else "redundants.forces.efforts"
    write_states(work, *states, lead=lead, ties=True)


def superpose(work: Derivation, quantity: Reaction | InternalForce) -> Expr:
    """A reaction or an effort, as that of state 0 plus X times that of each unit state."""
    found, states = redundants_of(work), states_of(work)
    sign = printed_sign(work, quantity.effort) if isinstance(quantity, InternalForce) else 1
    sizes = [sign * _read(work, state, quantity) for state in states]
    factors = [S.One, *found.symbols]
    marked = (
        quantity_latex(quantity, work.structure, work.style, str(n)) for n in range(len(states))
    )
    letters = added(
        name if x == 1 else rf"{work.printer.latex(x)}\,{name}"
        for name, x in zip(marked, factors, strict=True)
    )
    terms = added(
        work.show(size * x) for size, x in zip(sizes, factors, strict=True) if not vanishes(size)
    )
    value = found.settled(Add(*(size * x for size, x in zip(sizes, factors, strict=True))))
    work.say("redundants.forces.superpose", what=work.words(quantity))
    work.equation(work.name(quantity), letters if len(factors) < 5 else "", terms, work.show(value))
    return cancel(sign * value)


def _read(work: Derivation, state: State, quantity: Reaction | InternalForce) -> Expr:
    if isinstance(quantity, Reaction):
        return Add(
            *(
                share * state.reactions[key]
                for key, share in reaction_shares(work, quantity).items()
            )
        )
    axis = axis_of(work, quantity.member)
    if quantity.at is None:
        return state.pieces(quantity.member)[0].efforts[quantity.effort]
    piece = 0 if quantity.at.has(X) else axis.piece_at(quantity.at)
    return cancel(
        state.pieces(quantity.member)[piece].efforts[quantity.effort].xreplace({X: quantity.at})
    )
