"""Structures that use every feature of a figure, and the drawings that a template may list."""

from sympy import Rational, S, cos, pi, sin, tan

from exogen.algebra.printing import Printer
from exogen.algebra.symbols import symbol
from exogen.figures import items
from exogen.mechanics.structure import Member, Node, PointLoad, SpreadLoad, Structure, Support

NAMES = ("L", "h", "a", "R", "P", "F", "q", "p", "C", "k", "EI", "EA", "alpha", "d")
L, h, a, R, P, F, q, p, C, k, EI, EA, alpha, d = map(symbol, NAMES)
VALUES = {
    L: S(4), h: S(3), a: S(1), R: S(2), P: S(9000), F: S(4000), q: S(5000), p: S(3000),
    C: S(6000), k: S(10**6), EI: S(8 * 10**6), EA: S(8 * 10**8), alpha: pi / 6, d: Rational(1, 100),
}  # fmt: skip
PRINTER = Printer({}, "fr")
ZERO = S.Zero


def structure(nodes, members, supports, loads=(), hinges=()):
    return Structure(
        tuple(Node(name, S(x), S(y)) for name, (x, y) in nodes.items()),
        tuple(Member(m, *m, EI=EI, GJ=EI) if isinstance(m, str) else m for m in members),
        tuple(s if isinstance(s, Support) else Support(*s) for s in supports),
        tuple(loads),
        hinges,
    )


def bar(name):
    return Member(name, *name, EA=EA, bar=True)


def arc(name):
    return Member(name, *name, EI=EI, centre=(ZERO, ZERO))


def uniform(member, direction, size, **rest):
    return SpreadLoad(member, direction, size, size, **rest)


def at(x, y):
    return S(x), S(y)


STRUCTURES = {
    "stacked loads": structure(
        {"A": (0, 0), "B": (L, 0)},
        ["AB"],
        [("A", "fixed"), ("B", "roller", alpha)],
        [
            uniform("AB", "y", -q),
            uniform("AB", "y", -p, start=L / 4, end=3 * L / 4),
            PointLoad(member="AB", at=L / 2, Fy=-P),
        ],
    ),
    "stair": structure(
        {
            "A": (0, 0),
            "B": (L * cos(alpha), L * sin(alpha)),
            "C": (L * cos(alpha) + h, L * sin(alpha)),
        },
        ["AB", "BC"],
        [("A", "pin"), ("C", "roller")],
        [
            uniform("AB", "y", -q, projected=True),
            PointLoad(member="AB", at=a, Mz=C),
            PointLoad(member="BC", at=a, Fx=F * cos(alpha), Fy=-F * sin(alpha)),
        ],
    ),
    "three hangers": structure(
        {"A": (-L * tan(alpha), L), "B": (0, L), "C": (L * tan(alpha), L), "D": (0, 0)},
        map(bar, ["AD", "BD", "CD"]),
        [(node, "pin") for node in "ABC"],
        [PointLoad("D", Fy=-P)],
    ),
    "ring": structure(
        {"A": (0, R), "B": (0, -R)},
        [arc("AB"), arc("BA")],
        [("B", "fixed")],
        [PointLoad("A", Fy=-P)],
    ),
    "three-hinged arch": structure(
        {"A": (-R, 0), "C": (0, R), "B": (R, 0)},
        [arc("BC"), arc("CA")],
        [("A", "pin"), ("B", "pin")],
        [uniform(member, "y", -q, projected=True) for member in ("BC", "CA")],
        hinges=("C",),
    ),
    "vault": structure(
        {"A": (-R * sin(alpha), R * cos(alpha)), "B": (R * sin(alpha), R * cos(alpha))},
        [arc("BA")],
        [("A", "pin"), ("B", "roller")],
        [uniform("BA", "n", q)],
    ),
    "flat arch": structure(
        {"A": (-7 * a / 25, 24 * a / 25), "B": (7 * a / 25, 24 * a / 25)},
        [arc("BA")],
        [("A", "pin"), ("B", "roller")],
        [uniform("BA", "y", -q)],
    ),
    "closed frame": structure(
        {"A": (0, 0), "B": (0, h), "C": (L, h), "D": (L, 0)},
        ["AB", "BC", "CD", "DA"],
        [("A", "pin"), ("D", "roller")],
        [uniform("BC", "y", -q), PointLoad("B", Fx=F)],
    ),
    "stayed beam": structure(
        {"A": (0, 0), "B": (L, 0), "C": (0, h)},
        ["AB", bar("CB")],
        [("A", "pin"), ("C", "pin")],
        [SpreadLoad("AB", "y", -q, -2 * q), PointLoad("B", Fy=-P)],
    ),
    "springs": structure(
        {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)},
        ["AB", "BC"],
        [
            Support("A", "pin", springs=(("rz", k * L**2),)),
            Support("B", "spring", springs=(("y", k),)),
            Support("C", "slider", pi / 2),
        ],
        [SpreadLoad("AB", "y", ZERO, -q), SpreadLoad("BC", "y", -q, ZERO), uniform("AB", "x", p)],
    ),
    "balcony": structure(
        {"A": (0, 0), "B": (L, 0), "C": (L, h), "D": (L / 2, h)},
        ["AB", "BC", "CD"],
        [("A", "fixed"), ("C", "roller")],
        [uniform("AB", "z", -q), PointLoad("D", Fz=-P), PointLoad("B", Mx=C)],
    ),
    "two bays": structure(
        {"A": (0, 0), "B": (0, h), "C": (L, h), "D": (L, 0), "E": (2 * L, h), "F": (2 * L, 0)},
        ["AB", "BC", Member("CD", "C", "D", EI=2 * EI, pinned=("C",)), "CE", "EF"],
        [("A", "fixed"), Support("D", "pin", settlement=(("y", -d),)), ("F", "roller", -pi / 4)],
        [
            SpreadLoad("AB", "x", q, ZERO),
            uniform("BC", "y", -q),
            uniform("CE", "y", -q),
            PointLoad("C", Fy=-P),
            PointLoad("E", Mz=-C),
        ],
    ),
    "braced panel": structure(
        {"A": (0, 0), "B": (L, 0), "C": (L, h), "D": (0, h)},
        map(bar, ["AB", "BC", "CD", "DA", "AC", "BD"]),
        [("A", "pin"), ("B", "roller")],
        [PointLoad("D", Fx=F), PointLoad("C", Fy=-P)],
    ),
}

_TEE = [(-a / 2, 0), (a / 2, 0), (a / 2, h), (R, h), (R, h + a), (-R, h + a), (-R, h), (-a / 2, h)]
_BOWED = [(0, 0), (L / 14, L / 4), (L / 10, L / 2), (L / 14, 3 * L / 4), (0, L)]
ILLUSTRATIONS = {
    "section": (
        items.Line(tuple(at(*corner) for corner in _TEE), fill="grey"),
        items.Note(at(0, 2 * h / 3 + a / 2), "G", dot=True),
        items.Dimension(at(-R, h + a), at(R, h + a), "above"),
        items.Dimension(at(-a / 2, 0), at(a / 2, 0), "below"),
        items.Dimension(at(a / 2, 0), at(R, h), "right"),
        items.Dimension(at(R, h), at(R, h + a), "right"),
        items.Dimension(at(a / 2, 0), at(R, h + a), "right", "H"),
    ),
    "coil": (
        items.Spring(at(0, L), at(0, 0), a, S(8)),
        items.Bearing(at(0, L), "fixed", "above"),
        items.Arrow(start=at(0, 0), angle=-pi / 2, label="P"),
        items.Dimension(at(-a / 2, a), at(a / 2, a), "below", "D"),
    ),
    "stress element": (
        items.Line((at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)), fill="grey"),
        items.Arrow(start=at(1.25, 0), label=r"\sigma_x"),
        items.Arrow(start=at(-1.25, 0), angle=pi),
        items.Arrow(start=at(0, 1.25), angle=pi / 2, label=r"\sigma_y"),
        items.Arrow(at(1.15, -0.7), at(1.15, 0.7), label=r"\tau"),
        items.Couple(at(-1, -1), clockwise=True, label="C"),
    ),
    "Mohr's circle": (
        items.Circle(at(P, 0), F),
        items.Arrow(at(0, 0), at(P + 2 * F, 0), style="thin", label=r"\sigma"),
        items.Arrow(at(0, -F), at(0, 1.3 * F), style="thin", label=r"\tau"),
        items.Line((at(P, 0), at(P + F / 2, F * sin(pi / 3))), style="dashed", label="R"),
        items.Arc(at(P, 0), ZERO, pi / 3, label=r"2\theta"),
        items.Note(at(P + F, 0), r"\sigma_1", "below", dot=True),
        items.Note(at(P - F, 0), r"\sigma_2", "below", dot=True),
    ),
    "column": (
        items.Line((at(0, 0), at(0, L)), style="thick"),
        items.Line(tuple(at(*point) for point in _BOWED), smooth=True, style="dashed"),
        items.Bearing(at(0, 0), "pin"),
        items.Bearing(at(0, L), "roller", "left"),
        items.Arrow(end=at(0, L), angle=-pi / 2, label="P"),
        items.Comb(at(0, L / 4), at(0, L / 2), ZERO, "q"),
        items.Dimension(at(0, 0), at(0, L), "right"),
    ),
}
