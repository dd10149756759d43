"""Seeded random structures with every feature of the contract, and all that can be asked of them.

They are symbolic, with values in `VALUES`. Nothing keeps them from being mechanisms.
"""

import random
from dataclasses import replace
from itertools import combinations, pairwise

from sympy import Rational, S, pi, sqrt

from exogen.algebra.symbols import symbol
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    InternalForce,
    Largest,
    Movement,
    Reaction,
)
from exogen.mechanics.solution import TooLarge, solve
from exogen.mechanics.structure import (
    IN_PLANE,
    OUT_OF_PLANE,
    ImposedStrain,
    Member,
    Node,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
    map_expressions,
)

NAMES = ("L", "h", "P", "q", "C", "EI", "EA", "GAs", "GJ", "k", "c", "d", "e", "kappa", "alpha")
L, h, P, q, C, EI, EA, GAs, GJ, k, c, d, e, kappa, alpha = map(symbol, NAMES)
VALUES = {
    L: Rational(5, 2),
    h: Rational(17, 10),
    P: S(12_000),
    q: S(7_000),
    C: S(9_000),
    EI: S(8_200_000),
    EA: S(820_000_000),
    GAs: S(130_000_000),
    GJ: S(3_100_000),
    k: S(1_500_000),
    c: S(4_000_000),
    d: Rational(1, 125),
    e: Rational(3, 10_000),
    kappa: Rational(1, 1250),
    alpha: pi * Rational(7, 36),
}
LETTERS = "ABCDEFGHJKMNOPQRSTUVW"


def length_of(structure, member):
    start, end = structure.node(member.start), structure.node(member.end)
    chord = sqrt(((end.x - start.x) ** 2 + (end.y - start.y) ** 2).factor())
    if member.centre is None:
        return chord
    is_half = (2 * member.centre[0], 2 * member.centre[1]) == (start.x + end.x, start.y + end.y)
    return pi * chord / 2 if is_half else pi * chord * sqrt(2) / 4


def _size(rng, unit):
    return rng.choice([-3, -2, -1, -1, 1, 2]) * unit


def _member(rng, first, second, *, rigid=0.08, **features):
    """Named in either direction, with the energies of a slender beam most often."""
    if rng.random() < 0.3 and "centre" not in features:
        first, second = second, first
    odds = {"EI": (EI, 1 - rigid), "EA": (EA, 0.4), "GAs": (GAs, 0.15), "GJ": (GJ, 0.7)}
    stiffnesses = {
        name: rng.choice([1, 1, 2, 3]) * unit
        for name, (unit, share) in odds.items()
        if rng.random() < share
    }
    return Member(first + second, first, second, **(stiffnesses | features))


def _support(rng, node, kinds=("fixed", "pin", "pin", "roller", "roller", "slider", "spring")):
    kind = rng.choice(kinds)
    springs = ()
    if kind == "spring":
        springs = rng.choice([(("y", k),), (("x", 2 * k), ("y", k)), (("y", k), ("rz", c))])
    elif kind in ("pin", "roller") and rng.random() < 0.15:
        springs = (("rz", c),)
    turned = kind in ("roller", "slider", "spring") and rng.random() < 0.25
    angle = rng.choice([pi / 2, pi / 4, pi / 6, alpha]) if turned else S.Zero
    settlement = ()
    if rng.random() < 0.15:
        settlement = (rng.choice([("y", -d), ("y", -d), ("x", d), ("rz", d / L)]),)
    return Support(node, kind, angle, springs, settlement)


def _load(rng, structure, out_of_plane, name):
    member = rng.choice(structure.members)
    length = length_of(structure, member)
    kind = rng.choice(["node", "node", "point", "spread", "spread", "spread", "imposed"])
    if kind == "imposed":
        strain, curvature = rng.choice([(e, S.Zero), (S.Zero, kappa), (-e, kappa)])
        return ImposedStrain(member.name, strain, curvature, name)
    if kind == "spread":
        direction = rng.choice("xyyynz" if out_of_plane else "xyyyn")
        size = _size(rng, q)
        first, last = rng.choice([(size, size), (size, size), (S.Zero, size), (size, 2 * q)])
        start, end = rng.choice([(None, None)] * 3 + [(length / 2, None), (length / 3, length / 2)])
        projected = direction in "xy" and rng.random() < 0.25
        return SpreadLoad(member.name, direction, first, last, start, end, projected, name)
    if kind == "node":
        load = PointLoad(rng.choice(structure.nodes).name, name=name)
    else:
        share = rng.choice([0, 1, S.Half, S.Half, Rational(1, 3), Rational(3, 4)])
        load = PointLoad(member=member.name, at=share * length, name=name)
    axis = rng.choice(["x", "y", "y", "rz", *(OUT_OF_PLANE if out_of_plane else ())])
    return load.along(axis, _size(rng, C if axis.startswith("r") else P))


def _loaded(rng, structure, out_of_plane=False):
    names = ["F", "G", "F"][: rng.randint(1, 3)]
    loads = [_load(rng, structure, out_of_plane, name) for name in names]
    if out_of_plane:
        loads.append(PointLoad(rng.choice(structure.nodes).name, Fz=-P))
    return replace(structure, loads=tuple(loads))


def random_beam(seed):
    """A straight beam of up to five members, with overhangs, hinges and any supports."""
    rng = random.Random(f"beam {seed}")
    nodes = [Node("A", S.Zero, S.Zero)]
    for name in LETTERS[1 : rng.randint(2, 6)]:
        nodes.append(Node(name, nodes[-1].x + rng.choice([L, L, 2 * L, L / 2, h]), S.Zero))
    names = [node.name for node in nodes]
    members = tuple(_member(rng, *pair, rigid=0.03) for pair in pairwise(names))
    held = sorted(rng.sample(names, min(len(names), rng.choice([1, 2, 2, 3, 3, 4]))))
    supports = [_support(rng, held[0], ("fixed", "pin") if held[1:] else ("fixed",))]
    kinds = ("roller",) * 5 + ("pin", "fixed", "spring", "slider")
    supports += [_support(rng, node, kinds) for node in held[1:]]
    hinges = tuple(name for name in names[1:-1] if rng.random() < 0.12)
    return _loaded(rng, Structure(tuple(nodes), members, tuple(supports), hinges=hinges))


def random_frame(seed, *, arcs=True, out_of_plane=None):
    """Members grown on a grid, which may close loops, slope, curve, or be pinned or bars."""
    rng = random.Random(f"frame {seed}")
    if out_of_plane is None:
        out_of_plane = rng.random() < 0.2
    rise = rng.choice([L, L, 3 * L / 4, h])
    steps = [(1, 0), (1, 0), (0, 1), (0, 1), (-1, 0), (0, -1), (1, 1), (1, -1)]
    names, members = {(0, 0): "A"}, {}
    for _ in range(rng.randint(2, 6)):
        here = rng.choice(list(names)[-3:])
        step = rng.choice(steps)
        there = (here[0] + step[0], here[1] + step[1])
        first, second = names[here], names.setdefault(there, LETTERS[len(names)])
        features = {}
        if arcs and rise == L and rng.random() < 0.25:
            # A quarter circle across a diagonal, a half circle on a side.
            turn = 1 if all(step) else 0
            middle = (here[0] + there[0] - turn * step[1], here[1] + there[1] + turn * step[0])
            features["centre"] = (middle[0] * L / 2, middle[1] * L / 2)
        elif rng.random() < 0.08:
            features["bar"] = True
        if rng.random() < 0.08:
            features["pinned"] = (rng.choice([first, second]),)
        members[frozenset((first, second))] = _member(rng, first, second, **features)
    nodes = tuple(Node(name, i * L, j * rise) for (i, j), name in names.items())
    held = rng.sample(sorted(names.values()), min(len(names), rng.choice([1, 2, 2, 3])))
    supports = [_support(rng, held[0], ("fixed", "fixed", "pin"))]
    supports += [_support(rng, node) for node in held[1:]]
    hinges = tuple(name for name in names.values() if rng.random() < 0.05)
    bare = Structure(nodes, tuple(members.values()), tuple(supports), hinges=hinges)
    return _loaded(rng, bare, out_of_plane)


def random_truss(seed):
    """Bars among the nodes of a strip of panels: some lack a bar, some have too many."""
    rng = random.Random(f"truss {seed}")
    rise = rng.choice([L, 3 * L / 4, h])
    places = [(i, j) for i in range(3) for j in range(2)][: rng.randint(3, 6)]
    names = dict(zip(places, LETTERS, strict=False))
    pairs = [(a, b) for a, b in combinations(places, 2) if abs(a[0] - b[0]) <= 1]
    count = min(len(pairs), 2 * len(places) - 3 + rng.choice([-1, 0, 0, 0, 1, 1]))
    members = tuple(
        _member(rng, names[a], names[b], bar=True, EA=rng.choice([EA] * 7 + [2 * EA, 2 * EA, None]))
        for a, b in sorted(rng.sample(pairs, count))
    )
    nodes = tuple(Node(name, i * L, j * rise) for (i, j), name in names.items())
    supports = (
        _support(rng, "A", ("pin",)),
        _support(rng, nodes[-1].name, ("pin", "roller", "roller", "spring")),
    )
    bare = Structure(nodes, members, supports)
    loads = [PointLoad(rng.choice(nodes).name, Fx=rng.choice([0, 1]) * P, Fy=-2 * P, name="F")]
    if rng.random() < 0.4:
        loads.append(_load(rng, bare, False, "G"))
    return replace(bare, loads=tuple(loads))


FAMILIES = {"beam": random_beam, "frame": random_frame, "truss": random_truss}


def movements_of(structure):
    """Each node's displacements, and the rotation of each member's ends."""
    axes = IN_PLANE + (OUT_OF_PLANE if structure.loaded_out_of_plane else ())
    found = [Movement(n.name, axis) for n in structure.nodes for axis in axes if len(axis) == 1]
    for member in structure.members:
        turns = [axis for axis in axes if axis == "rz" or (len(axis) == 2 and not member.bar)]
        ends = (member.start, member.end)
        found += [Movement(node, axis, member.name) for node in ends for axis in turns]
    return found


def quantities_of(structure):
    """Results of every kind, at places that include the ends and the point loads."""
    out = structure.loaded_out_of_plane
    axes = IN_PLANE + (OUT_OF_PLANE if out else ())
    efforts = ["normal", "shear", "moment"] + (["torsion", "shear_z", "moment_y"] if out else [])
    found = [Degree(), Largest("moment"), Largest("deflection"), *movements_of(structure)]
    found += [Energy(kind) for kind in (None, "bending", "normal", "shear", "torsion", "springs")]
    for support in structure.supports:
        found += [Reaction(support.node, axis) for axis in axes]
        found += [Reaction(support.node, "n")] * (support.kind == "roller")
    for member in structure.members:
        length = length_of(structure, member)
        found += [
            InternalForce(member.name, effort, share * length)
            for share in (0, S.Half, 1)
            for effort in efforts
        ]
        found.append(Deflection(member.name, length / 3))
    return found


def exact_solution(structure):
    """In symbols, or in numbers where the formulas would be too large."""
    try:
        return solve(structure, VALUES)
    except TooLarge:
        return solve(structure.substituted(VALUES), VALUES)


def exact_values(structure, quantities):
    """As `exact_solution` does; a formula may also prove too large only once it is asked."""
    try:
        solution = solve(structure, VALUES)
        return {quantity: solution.value(quantity) for quantity in quantities}
    except TooLarge:
        solution = solve(structure.substituted(VALUES), {})
        return {
            quantity: solution.value(map_expressions(quantity, lambda at: at.xreplace(VALUES)))
            for quantity in quantities
        }
