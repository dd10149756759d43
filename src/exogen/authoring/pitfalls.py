"""What makes a sound variant a poor exercise: a mark left to chance, or an absurd result."""

from cmath import phase
from collections.abc import Iterator
from math import floor, hypot, log10, tau

from sympy import Expr

from exogen.algebra.evaluation import evaluate
from exogen.algebra.symbols import Values
from exogen.errors import Message, message
from exogen.exercises.exercise import Exercise
from exogen.exercises.result import Result
from exogen.grading.answer import Tolerance
from exogen.mechanics.quantities import Largest, Movement
from exogen.mechanics.stiffness import solve_numerically
from exogen.mechanics.structure import Structure

_DIGITS = 4
_SAME = 1e-9
_LARGEST_MOVEMENT = 1 / 20
"""As a share of the structure's size: past it, the theory of small displacements is a fiction."""


def pitfalls(exercise: Exercise) -> list[Message]:
    """A message holds nothing of the draw, so that the draws which show it can be counted."""
    return [said.at(exercise.template.path, line) for said, line in _with_lines(exercise)]


def _with_lines(exercise: Exercise) -> Iterator[tuple[Message, int | None]]:
    for id_, result in exercise.answers.items():
        if result.question.kind != "numeric" or not result.value:
            continue
        allowed = _allowed(result.question.tolerance, result.value)
        if _rounding_error(exercise, result) > allowed:
            yield message("check.sensitive", id=id_), result.question.line
        for slip in exercise.record(id_, "en").slips:
            if slip.value is not None and abs(slip.value - result.value) <= allowed:
                cause = message(f"check.slip.{slip.cause}", subject=slip.subject)
                yield message("check.slip_inside", id=id_, cause=cause), result.question.line
    if exercise.structure is None:
        return
    line = exercise.template.shapes[exercise.shape].line
    for said in _nodes_run_over(exercise.structure, exercise.values):
        yield said, line
    if _moves_absurdly(exercise.structure, exercise.values):
        yield message("check.absurd"), line


def _allowed(tolerance: Tolerance, value: float) -> float:
    return tolerance.amount if tolerance.absolute else tolerance.amount * abs(value)


def _rounding_error(exercise: Exercise, result: Result) -> float:
    """In the question's unit, working from the final formula or from the results that it names."""
    errors = []
    if result.display is not None:
        errors.append(_error(result.display, exercise.values, set(exercise.template.parameters)))
    if (
        result.quantity is None
        and exercise.solution
        and result.question.find
        and result.has_formula
    ):
        errors.append(_error_from_results(exercise, result))
    return max(errors, default=0.0) / result.question.unit.scale


def _error_from_results(exercise: Exercise, result: Result) -> float:
    assert exercise.solution is not None and result.question.find is not None
    solver = solve_numerically(exercise.solution.structure, exercise.values)
    values = {**exercise.values, **{name: solver.value(q) for name, q in result.results.items()}}
    return _error(result.question.find.flat, values, set(exercise.template.parameters))


def _half_last_digit(value: float) -> float:
    return 0.5 * 10.0 ** (floor(log10(abs(value))) - _DIGITS + 1) if value else 0.0


def _error(formula: Expr, values: Values, exact: set[str]) -> float:
    """How far off it may be, to first order, when each term of a sum is kept to four digits."""
    if formula.is_number or (formula.is_Symbol and formula.name in exact):
        return 0.0
    value = evaluate(formula, values)
    parts = [(evaluate(part, values), _error(part, values, exact)) for part in formula.args]
    if formula.is_Add:
        return sum(error + _half_last_digit(term) for term, error in parts)
    if formula.is_Mul or formula.is_Pow:
        power = abs(parts[1][0]) if formula.is_Pow else 1
        return abs(value) * power * sum(error / abs(part) for part, error in parts if part)
    return _half_last_digit(value) + max((error for _, error in parts), default=0.0)


def _nodes_run_over(structure: Structure, values: Values) -> Iterator[Message]:
    """The figure shows a joint where there is none: often an arc that goes the long way round."""

    def point(x: Expr, y: Expr) -> complex:
        return complex(evaluate(x, values), evaluate(y, values))

    points = {node.name: point(node.x, node.y) for node in structure.nodes}
    for member in structure.members:
        start, end = points[member.start], points[member.end]
        centre = None if member.centre is None else point(*member.centre)
        inside = (name for name, at in points.items() if _lies_between(at, start, end, centre))
        if node := next(inside, None):
            key = "check.runs_over" if centre is None else "check.arc_runs_over"
            yield message(key, member=member.name, node=node, start=member.start, end=member.end)


def _lies_between(point: complex, start: complex, end: complex, centre: complex | None) -> bool:
    if centre is None:
        along = (point - start) / (end - start)
        return abs(along.imag) < _SAME < along.real < 1 - _SAME
    turned, whole = ((other - centre) / (start - centre) for other in (point, end))
    return abs(abs(turned) - 1) < _SAME < phase(turned) % tau < phase(whole) % tau - _SAME


def _moves_absurdly(structure: Structure, values: Values) -> bool:
    solver = solve_numerically(structure, values)
    xs, ys = ([evaluate(getattr(node, axis), values) for node in structure.nodes] for axis in "xy")
    size = max(
        hypot(max(xs) - min(xs), max(ys) - min(ys)),
        *(solver.length(m.name) for m in structure.members),
    )
    movements = [Movement(node.name, axis) for node in structure.nodes for axis in ("x", "y", "z")]
    largest = max(solver.value(Largest("deflection")), *(abs(solver.value(m)) for m in movements))
    return largest > _LARGEST_MOVEMENT * size
