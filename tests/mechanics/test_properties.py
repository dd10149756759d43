"""Laws that hold for any structure, tried on seeded random ones."""

import cmath
import math
import random
from dataclasses import replace
from itertools import islice

import pytest
from Pynite import FEModel3D
from random_structures import (
    EA,
    EI,
    FAMILIES,
    GJ,
    VALUES,
    P,
    exact_values,
    length_of,
    movements_of,
    q,
    quantities_of,
    random_frame,
)
from scipy.integrate import quad
from sympy import S

from exogen.algebra.evaluation import evaluate
from exogen.errors import ExogenError
from exogen.mechanics.confirmation import confirm
from exogen.mechanics.quantities import (
    Deflection,
    Energy,
    Flexibility,
    Movement,
    Reaction,
    Under,
)
from exogen.mechanics.stiffness import solve_numerically
from exogen.mechanics.structure import IN_PLANE, OUT_OF_PLANE, PointLoad, SpreadLoad, Support

AXES = IN_PLANE + OUT_OF_PLANE


def number(expression):
    return evaluate(S(expression), VALUES)


def stands(structure):
    try:
        solve_numerically(structure, VALUES)
    except ExogenError:
        return False
    return True


def standing(count):
    """The first structures of each family that are not refused."""
    found = []
    for family, draw in FAMILIES.items():
        seeds = (seed for seed in range(1000) if stands(draw(seed)))
        found += [pytest.param(draw(seed), id=f"{family}-{seed}") for seed in islice(seeds, count)]
    return found


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(30))
def test_the_two_solvers_agree_or_both_refuse(family, seed):
    structure = FAMILIES[family](seed)
    if not stands(structure):
        with pytest.raises(ExogenError):
            exact_values(structure, [])
        return
    confirm(structure, VALUES, exact_values(structure, quantities_of(structure)))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_draws_hold_both_mechanisms_and_sound_structures(family):
    assert 2 <= sum(not stands(FAMILIES[family](seed)) for seed in range(30)) <= 20


def place(structure, member, s):
    """The point and the tangent at a distance along a member, as complex numbers."""
    start, end = (structure.node(name) for name in (member.start, member.end))
    first, last = (complex(number(node.x), number(node.y)) for node in (start, end))
    if member.centre is None:
        tangent = (last - first) / abs(last - first)
        return first + s * tangent, tangent
    centre = complex(*map(number, member.centre))
    spoke = (first - centre) * cmath.exp(1j * s / abs(first - centre))
    return centre + spoke, 1j * spoke / abs(spoke)


def about_origin(point, acting):
    fx, fy, mz, fz, mx, my = (acting.get(axis, 0.0) for axis in AXES)
    x, y = point.real, point.imag
    return [fx, fy, mz + x * fy - y * fx, fz, mx + y * fz, my - x * fz]


def resultant(structure, load):
    if isinstance(load, PointLoad):
        acting = {axis: number(size) for axis, size in load.components.items()}
        if load.node is None:
            point, _ = place(structure, structure.member(load.member), number(load.at))
            return about_origin(point, acting)
        node = structure.node(load.node)
        return about_origin(complex(number(node.x), number(node.y)), acting)
    if not isinstance(load, SpreadLoad):
        return [0.0] * 6
    member = structure.member(load.member)
    low, high = number(load.start or 0), number(load.end or length_of(structure, member))
    first, last = number(load.first), number(load.last)

    def density(s, row):
        point, t = place(structure, member, s)
        size = first + (last - first) * (s - low) / (high - low)
        if load.projected:
            size *= abs(t.real if load.direction == "y" else t.imag)
        normal = {"x": -size * t.imag, "y": size * t.real}
        return about_origin(point, normal if load.direction == "n" else {load.direction: size})[row]

    return [quad(density, low, high, (row,), epsabs=1e-5)[0] for row in range(6)]


@pytest.mark.parametrize("structure", standing(12))
def test_reactions_balance_the_loads(structure):
    axes = AXES if structure.loaded_out_of_plane else IN_PLANE
    asked = [Reaction(support.node, axis) for support in structure.supports for axis in axes]
    found = exact_values(structure, asked)
    reactions = [PointLoad(at.node).along(at.component, size) for at, size in found.items()]
    wrenches = [resultant(structure, load) for load in (*structure.loads, *reactions)]
    assert [math.fsum(column) for column in zip(*wrenches, strict=True)] == pytest.approx(
        [0] * 6, abs=1e-7 * number(P)
    )


@pytest.mark.parametrize("structure", standing(6))
def test_influence_coefficients_are_reciprocal(structure):
    one, other = random.Random(0).sample(movements_of(structure), 2)
    numeric = solve_numerically(structure, VALUES)
    there, back = Flexibility(one, other), Flexibility(other, one)
    exact = exact_values(structure, [there, back, Under("F", one)])
    assert number(exact[there]) == pytest.approx(number(exact[back]), rel=1e-14, abs=1e-25)
    assert numeric.value(there) == pytest.approx(numeric.value(back), rel=1e-9, abs=1e-18)
    confirm(structure, VALUES, exact)


@pytest.mark.parametrize("structure", standing(8))
def test_the_energy_is_half_the_work_of_the_loads(structure):
    rng = random.Random(0)
    forces = [movement for movement in movements_of(structure) if movement.member is None]
    pushed = {movement: rng.choice([-2, 1, 3]) * P for movement in rng.sample(forces, 3)}
    member = rng.choice(structure.members)
    loads = [PointLoad(at.node).along(at.component, size) for at, size in pushed.items()]
    loaded = structure.with_loads([*loads, SpreadLoad(member.name, "n", q, q)])
    numeric = solve_numerically(loaded, VALUES)
    work = sum(number(size) * numeric.value(at) for at, size in pushed.items())
    sag = quad(
        lambda s: numeric.value(Deflection(member.name, S(s))), 0, numeric.length(member.name)
    )
    work += number(q) * sag[0]
    assert numeric.value(Energy()) == pytest.approx(work / 2, rel=1e-8, abs=1e-9)
    (exact,) = exact_values(loaded, [Energy()]).values()
    assert number(exact) == pytest.approx(work / 2, rel=1e-8, abs=1e-9)


def within_reach_of_pynite(seed):
    """A frame of slender elastic members on level supports, clamped once, under forces alone."""
    frame = random_frame(seed, arcs=False, out_of_plane=seed % 2 == 1)
    members = tuple(
        replace(m, EI=m.EI or EI, EA=m.EA or EA, GJ=m.GJ or GJ, GAs=None, bar=False, pinned=())
        for m in frame.members
    )
    first, *others = frame.supports
    level = [Support(support.node, support.kind, springs=support.springs) for support in others]
    supports = (Support(first.node, "fixed"), *level)
    loads = [
        replace(load, projected=False, direction=load.direction.replace("n", "y"))
        if isinstance(load, SpreadLoad)
        else load
        for load in frame.loads
        if isinstance(load, SpreadLoad) or getattr(load, "node", None)
    ]
    loads.append(PointLoad(frame.nodes[1].name, Fx=P))
    return replace(frame, members=members, supports=supports, loads=tuple(loads), hinges=())


def solved_by_pynite(structure):
    model = FEModel3D()
    model.add_material("unit", E=1, G=1, nu=0.3, rho=0)
    for node in structure.nodes:
        model.add_node(node.name, number(node.x), number(node.y), 0)
    for m in structure.members:
        model.add_section(m.name, number(m.EA), number(m.EI), number(m.EI), number(m.GJ))
        model.add_member(m.name, m.start, m.end, "unit", m.name)
    for support in structure.supports:
        rigid = {axis for axis, stiffness in support.restraints.items() if stiffness is None}
        model.def_support(support.node, *(a in rigid for a in ("x", "y", "z", "rx", "ry", "rz")))
        for axis, stiffness in support.springs:
            model.def_support_spring(support.node, pynite_name(axis, "D", "R"), number(stiffness))
    for load in structure.loads:
        if isinstance(load, PointLoad):
            for axis, size in load.components.items():
                model.add_node_load(load.node, pynite_name(axis, "F", "M"), number(size))
        else:
            ends = [None if at is None else number(at) for at in (load.start, load.end)]
            sizes = number(load.first), number(load.last)
            model.add_member_dist_load(load.member, "F" + load.direction.upper(), *sizes, *ends)
    model.analyze_linear(sparse=False)
    return model


def pynite_name(axis, along, about):
    return (about if axis.startswith("r") else along) + axis[-1].upper()


@pytest.mark.parametrize("seed", range(10))
def test_both_solvers_agree_with_pynite(seed):
    structure = within_reach_of_pynite(seed)
    peer = solved_by_pynite(structure).nodes
    expected = {}
    for axis in AXES if structure.loaded_out_of_plane else IN_PLANE:
        for node in structure.nodes:
            moved = getattr(peer[node.name], pynite_name(axis, "D", "R"))
            expected[Movement(node.name, axis)] = moved["Combo 1"]
        clamp = structure.supports[0].node
        reaction = getattr(peer[clamp], pynite_name(axis, "RxnF", "RxnM"))
        expected[Reaction(clamp, axis)] = reaction["Combo 1"]
    numeric, exact = solve_numerically(structure, VALUES), exact_values(structure, expected)
    for quantity, value in expected.items():
        close = pytest.approx(value, rel=1e-7, abs=1e-9 * numeric.scale(quantity))
        assert numeric.value(quantity) == close, quantity
        assert number(exact[quantity]) == close, quantity
