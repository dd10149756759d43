"""Every method that fits ends on the solver's answer, on reference cases and random structures."""

import random

import pytest
from random_structures import FAMILIES, VALUES, exact_solution, movements_of, quantities_of
from reference_cases import NAMES, reference_case
from solution_text import lines_of
from sympy import Float

from exogen.algebra.exact import is_zero
from exogen.algebra.symbols import X
from exogen.errors import ExogenError
from exogen.mechanics.quantities import Deflection, Flexibility, InternalForce, Largest, Under
from exogen.mechanics.solution import solve
from exogen.methods import working
from exogen.methods.choice import METHODS, fitting_methods
from exogen.methods.style import Notation, style_for
from exogen.methods.working import Ask, blocks, work_out


@pytest.fixture
def endings(monkeypatch):
    """What each method reached, beside the solver's answer, taken where they are compared."""
    pairs = []
    monkeypatch.setattr(working, "require_equal", lambda *given: pairs.append(given[:2]))
    return pairs


def assert_same(pairs):
    assert pairs
    for reached, expected in pairs:
        if (reached - expected).has(Float) or expected.is_Float:
            found, wanted = (float(side.subs(X, 0.3)) for side in (reached, expected))
            assert found == pytest.approx(wanted, rel=1e-9, abs=1e-15)
        else:
            assert is_zero(reached - expected), (reached, expected)


def can_be_asked(solution, quantity):
    try:
        solution.largest(quantity.of) if isinstance(quantity, Largest) else solution.value(quantity)
    except ExogenError:
        return False
    return True


def stable(family, count):
    """The first seeds whose structure is no mechanism; in numbers if it is very indeterminate."""
    seed = 0
    while count:
        try:
            structure = FAMILIES[family](seed)
            numbers = solve(structure.substituted(VALUES), {})
            yield seed, numbers if numbers.degree > 1 else exact_solution(structure)
            count -= 1
        except ExogenError:
            pass
        seed += 1


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("index", range(5))
def test_random_structures(family, index, endings):
    """One question a method, in any order, so that each also follows the others' shared work."""
    *_, (seed, solution) = stable(family, index + 1)
    rng, structure = random.Random(seed), solution.structure
    pool = quantities_of(structure)
    movements = movements_of(structure)
    for member in structure.members:
        pool += [Deflection(member.name, X), InternalForce(member.name, "moment", X)]
    pool += [Under("F", rng.choice(pool)), Flexibility(*rng.choices(movements, k=2))] * 3
    asks = []
    for method in [*rng.sample(METHODS, len(METHODS)), None]:
        rng.shuffle(pool)
        fits = (
            quantity
            for quantity in pool
            if can_be_asked(solution, quantity)
            and method in (None, *fitting_methods(solution, quantity))
        )
        asks += [Ask((quantity,), method)] if (quantity := next(fits, None)) else []
    style = style_for(structure, {}, rng.choice(["fr", "en"]), Notation(rng.choice([1, -1])))
    for steps in work_out(solution, tuple(asks), style):
        assert lines_of(blocks(steps, solution))
    assert len(endings) == len(asks)
    assert_same(endings)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "helical-spring"])
def test_reference_cases(name, endings):
    """Each question by default, then the last that a method fits by that method, from scratch."""
    exercise = reference_case(name).exercise
    solution, style = exercise.solution, style_for(exercise.structure, {"unused": "z"}, "en")
    asked = [q for answer in exercise.answers.values() for q in answer.quantities]
    series = [tuple(Ask((quantity,)) for quantity in asked)]
    last = {method: q for q in asked for method in fitting_methods(solution, q)}
    series += [(Ask((quantity,), method),) for method, quantity in last.items()]
    for asks in series:
        assert all(lines_of(blocks(steps, solution)) for steps in work_out(solution, asks, style))
    assert len(endings) == len(asked) + len(last)
    assert_same(endings)
