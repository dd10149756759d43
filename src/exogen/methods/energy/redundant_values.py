"""From one equation a redundant to their values, where some may strain nothing."""

from collections.abc import Sequence

from sympy import Add, Expr, S, Symbol

from exogen.algebra.exact import cancel, coefficients, solve_linear
from exogen.algebra.roles import Role, named
from exogen.mechanics.quantities import Effort
from exogen.methods.energy.general_formula import stiffness_latex
from exogen.methods.energy.virtual_work import rigid_terms, write_sum
from exogen.methods.statics.redundants import named_state, redundants_of, state_values
from exogen.methods.statics.segments import State, combined, derivative_by
from exogen.methods.writing.checks import independent, require_equal, vanishes
from exogen.methods.writing.derivation import Derivation, chain

Mode = list[Expr]
"""A mix of the redundants."""

# The order in which the solver lets neglected energies share what the others leave open.
_NEGLECTED: tuple[tuple[str, tuple[Effort, ...]], ...] = (
    ("EI", ("moment", "moment_y")),
    ("GJ", ("torsion",)),
    ("EA", ("normal",)),
)


def solve_for_redundants(work: Derivation, equations: Sequence[Expr]) -> None:
    """From one equation a redundant, each equal to zero, to their values."""
    found = redundants_of(work)
    count = len(found.symbols)
    modes = [[S(int(i == j)) for j in range(count)] for i in range(count)]
    kept, modes = _sifted(work, equations, modes)
    for stiffness, efforts in _NEGLECTED:
        if modes:
            more, modes = _rigid_equations(work, stiffness, efforts, modes)
            kept += more
    values = found.values
    for equation in kept:
        free = equation.xreplace(dict.fromkeys(values, S.Zero))
        require_equal((free - equation).xreplace(values), free, work.solution.values, "X")
    work.say("redundants.whence_one" if count == 1 else "redundants.whence_many")
    state_values(work)
    _check_springs(work)


def _sifted(
    work: Derivation, equations: Sequence[Expr], modes: list[Mode]
) -> tuple[list[Expr], list[Mode]]:
    """Of one equation a mode: those that are independent, and the modes that they leave open."""
    symbols = redundants_of(work).symbols
    absent = dict.fromkeys(symbols, S.Zero)
    matrix = [
        [
            cancel(eq.xreplace(dict(zip(symbols, mode, strict=True))) - eq.xreplace(absent))
            for mode in modes
        ]
        for eq in equations
    ]
    kept = independent(matrix, work.solution.values)
    mix = {k: named(f"mix {k}") for k in kept}
    left_open = []
    for other in (n for n in range(len(modes)) if n not in kept):
        system = [matrix[i][other] + Add(*(matrix[i][k] * mix[k] for k in kept)) for i in kept]
        alone = all(vanishes(matrix[i][other]) for i in kept)
        shares = {} if alone else solve_linear(system, list(mix.values()))
        left_open.append([
            cancel(modes[other][j] + Add(*(shares.get(mix[k], 0) * modes[k][j] for k in kept)))
            for j in range(len(symbols))
        ])  # fmt: skip
    return [equations[k] for k in kept], left_open


def _rigid_equations(
    work: Derivation, stiffness: str, efforts: tuple[Effort, ...], modes: list[Mode]
) -> tuple[list[Expr], list[Mode]]:
    """Forces that strain nothing are shared as if the missing stiffness were uniform."""
    found, real = redundants_of(work), named_state(work)
    equations = []
    for mode in modes:
        units = [
            (share, found.release.unit(j)) for j, share in enumerate(mode) if not vanishes(share)
        ]
        state = State(combined(work, units), str)
        terms = rigid_terms(work, real, state, efforts)
        equations.append(cancel(Add(*(term.value for term in terms))))
        if equations[-1].has(*found.symbols):
            letter = real.letter(work, efforts[0])
            work.say("redundants.rigid", stiffness=stiffness_latex(work, stiffness), letter=letter)
            varied = next(
                x for x, share in zip(found.symbols, mode, strict=True) if not vanishes(share)
            )
            plain = derivative_by(work, varied)(letter) if len(units) == 1 else rf"\bar{{{letter}}}"
            if len(units) > 1:
                mix = r",\ ".join(
                    chain(work.printer.latex(x), work.show(s))
                    for x, s in zip(found.symbols, mode, strict=True)
                )
                work.say("redundants.rigid_mix", letter=plain, mix=mix)
            write_sum(work, rf"0 = \int {letter}\,{plain}\,\mathrm{{d}}x", terms)
    return _sifted(work, equations, modes)


def _check_springs(work: Derivation) -> None:
    """What the redundants become on a spring that is very soft, and on one that is rigid."""
    found = redundants_of(work)
    if not all(work.is_short(value, 70) for value in found.known.values()):
        return
    roles = work.printer.roles
    for spring in sorted(roles.among(Add(*found.known.values()), [Role.SPRING]), key=roles.rank):
        limits = [
            [_limit(value, spring, stiff) for value in found.known.values()]
            for stiff in (False, True)
        ]
        if any(limit is None for row in limits for limit in row):
            continue
        soft, rigid = (
            r",\ ".join(
                rf"{work.printer.latex(x)} \to {work.show(limit)}"
                for x, limit in zip(found.known, row, strict=True)
            )
            for row in limits
        )
        work.say("redundants.spring_check", k=work.printer.latex(spring), soft=soft, rigid=rigid)


def _limit(value: Expr, spring: Symbol, stiff: bool) -> Expr | None:
    """Of a quotient of polynomials, as the stiffness tends to infinity or to zero, if finite."""
    try:
        top, bottom = (coefficients(part, spring) for part in cancel(value).as_numer_denom())
    except ValueError:
        return None
    index = max(len(top), len(bottom)) - 1 if stiff else 0
    above, below = (row[index] if index < len(row) else S.Zero for row in (top, bottom))
    return None if below == 0 else cancel(above / below)
