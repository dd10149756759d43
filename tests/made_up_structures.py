"""Structures invented to try the methods on: none is a bundled template or a reference case."""

from sympy import Rational, S, pi, symbols

from exogen.mechanics.solution import solve
from exogen.mechanics.structure import (
    ImposedStrain,
    Member,
    Node,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
)

L, h, R, P, q, EI, EA, GJ, k, d, e = symbols("L h R P q EI EA GJ k d e", positive=True)
VALUES = {
    L: S(4), h: S(3), R: S(2), P: S(10_000), q: S(5_000), EI: S(8_000_000), EA: S(400_000_000),
    GJ: S(3_000_000), k: S(2_000_000), d: Rational(1, 100), e: Rational(3, 10_000),
}  # fmt: skip


def nodes(**places):
    return tuple(Node(name, S(x), S(y)) for name, (x, y) in places.items())


def beams(names, **stiffnesses):
    return tuple(Member(name, *name, **(stiffnesses or {"EI": EI})) for name in names.split())


def bars(names):
    return beams(names, EA=EA, bar=True)


def supports(**kinds):
    return tuple(Support(node, kind) for node, kind in kinds.items())


def down(member, size=q):
    return SpreadLoad(member, "y", -size, -size)


def solved(structure):
    return solve(structure, VALUES)


THREE_HINGED = Structure(
    nodes(A=(0, 0), B=(0, h), C=(L, h), D=(2 * L, h), E=(2 * L, h / 2)),
    beams("AB BC DC DE"),
    supports(A="pin", E="pin"),
    (down("BC"), PointLoad("B", Fx=P, name="P")),
    hinges=("C",),
)
"""Its feet are at different levels, so that no reaction follows from one equation."""

STAYED_BEAM = Structure(
    nodes(A=(0, 0), B=(L, 0), C=(3 * L / 2, 0), D=(0, 3 * L / 4)),
    beams("AB BC") + bars("DB"),
    supports(A="pin", D="pin"),
    (PointLoad("C", Fy=-P),),
)

NESTED_TRIANGLES = Structure(
    nodes(A=(0, 0), B=(6 * L, 0), C=(3 * L, 6 * L), D=(2 * L, L), E=(4 * L, L), F=(2 * L, 3 * L)),
    bars("AB BC CA DE EF FD AD BE CF"),
    supports(A="pin", B="roller"),
    (PointLoad("E", Fy=-P),),
)
"""Three bars meet at every joint."""

BRACED_SQUARE = Structure(
    nodes(A=(0, 0), B=(L, 0), C=(L, L), D=(0, L)),
    bars("AB BC CD DA AC BD"),
    supports(A="pin", B="roller"),
    (PointLoad("D", Fx=P),),
)

RING = Structure(
    nodes(A=(0, -R), B=(0, R)),
    beams("AB BA", EI=EI, centre=(S.Zero, S.Zero)),
    (Support("A", "pin"), Support("B", "roller", pi / 2)),
    (PointLoad("B", Fy=-P),),
)

SINKING_FRAME = Structure(
    nodes(A=(0, 0), B=(0, h), C=(L, h)),
    beams("AB CB"),
    (Support("A", "fixed"), Support("C", "roller", settlement=(("y", -d),))),
    (down("CB"), ImposedStrain("AB", strain=e)),
)

GRILLAGE = Structure(
    nodes(A=(0, 0), B=(L, 0), C=(L, L)),
    beams("AB BC", EI=EI, GJ=GJ),
    (Support("A", "fixed"), Support("C", "spring", springs=(("z", k),))),
    (PointLoad("B", Fz=-P),),
)

TWO_STOREYS = Structure(
    nodes(A=(0, 0), B=(L, 0), C=(0, h), D=(L, h), E=(0, 2 * h), F=(L, 2 * h)),
    beams("AC BD CD CE DF EF"),
    supports(A="fixed", B="fixed"),
    (down("CD"), down("EF"), PointLoad("E", Fx=P)),
)
