"""The equilibrium of a truss's nodes, written with its stiffness matrix."""

import math
from collections.abc import Iterable, Sequence

from sympy import Add, Expr, S, Symbol, diff

from exogen.algebra.exact import cancel, expand, factor
from exogen.methods.energy.general_formula import stiffness_latex
from exogen.methods.nodal.model import Model
from exogen.methods.writing.derivation import Derivation
from exogen.methods.writing.linear_forms import constant_of, equation_in, times

_LARGEST = 6
_WIDEST = 90
"""In keys to type, over the entries of one row."""


def write_matrix(work: Derivation, model: Model, balances: Sequence[Expr]) -> None:
    """`balances` are K U - F, one an unknown. A matrix too wide for the page goes row by row."""
    unknowns = model.unknowns
    work.heading("displacements.matrix")
    loads_letter = work.style.free("F", "Q", r"\mathcal{F}")
    work.say("displacements.assembly", F=loads_letter, EA=stiffness_latex(work, "EA"))
    if any(support.springs for support in work.structure.supports):
        work.say("displacements.matrix_springs")
    locked = (constant_of(model.lengthening(bar), unknowns) for bar in model.bars)
    if any(bar.strain != 0 for bar in model.bars) or any(change != 0 for change in locked):
        work.say("displacements.matrix_imposed", F=loads_letter)
    matrix = [[cancel(diff(balance, unknown)) for unknown in unknowns] for balance in balances]
    common = _common_factor([entry for row in matrix for entry in row])
    entries = [[cancel(entry / common) for entry in row] for row in matrix]
    widest = _WIDEST // (len(unknowns) + 2) + 6
    if len(unknowns) > _LARGEST or not all(work.is_short(e, widest) for r in entries for e in r):
        work.say("displacements.row_by_row")
        for balance in balances:
            work.equation(equation_in(work, balance, unknowns))
        return
    stiffness = _matrix(map(work.show, row) for row in entries)
    movements = _matrix([work.printer.latex(unknown)] for unknown in unknowns)
    loads = _matrix([work.show(-constant_of(balance, unknowns))] for balance in balances)
    work.equation(times(work, common, stiffness) + movements, loads)


def _common_factor(entries: Sequence[Expr]) -> Expr:
    """EA/L over a whole number, where that leaves only numbers and no fraction."""
    common = factor(entries[0]).as_independent(Symbol, as_Add=False)[1]
    numbers = [expand(entry / common) for entry in entries]
    if not all(number.is_number for number in numbers):
        return S.One
    shares = (term.as_coeff_Mul()[0] for number in numbers for term in Add.make_args(number))
    return common / math.lcm(*(share.q for share in shares if share.is_Rational))


def _matrix(rows: Iterable[Iterable[str]]) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
