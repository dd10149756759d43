"""A scene in LaTeX: as TikZ, for a teacher to edit, or as PDF operators, for a class's run."""

from functools import lru_cache

from exogen.document.formulas.parsing import parse
from exogen.document.formulas.to_latex import to_latex
from exogen.document.measure import CM_PER_POINT
from exogen.document.scene import Label, Polyline, Scene, by_pen

_BLACK = "#000000"
_NAMED = {_BLACK: "black", "#ffffff": "white"}


@lru_cache(maxsize=8192)
def _maths(latex: str) -> str:
    return to_latex(parse(latex)) or "{}"


def _label(label: Label) -> str:
    return f"\\exolabel{{{label.size:g}}}{{{_maths(label.latex)}}}"


def _colour(colour: str) -> str:
    return _NAMED.get(colour, f"exo{colour[1:]}")


@lru_cache(maxsize=1024)
def as_tikz(scene: Scene) -> str:
    used = {label.colour for label in scene.labels}
    used |= {colour for line in scene.lines for colour in (line.stroke, line.fill) if colour}
    parts = [
        "\\begin{tikzpicture}[exo]",
        *(
            f"\\definecolor{{{_colour(colour)}}}{{HTML}}{{{colour[1:].upper()}}}"
            for colour in sorted(used - set(_NAMED))
        ),
        f"\\useasboundingbox (0,0) rectangle ({scene.width:.3f},{scene.height:.3f});",
        *map(_tikz_path, by_pen(scene.lines)),
    ]
    for label in scene.labels:
        colour = "" if label.colour == _BLACK else f"[{_colour(label.colour)}]"
        parts.append(
            f"\\node{colour} at ({label.at[0]:.3f},{label.at[1]:.3f}) {{{_label(label)}}};"
        )
    return "\n".join([*parts, "\\end{tikzpicture}"])


def _tikz_path(alike: list[Polyline]) -> str:
    pen, options = alike[0], []
    if pen.stroke:
        options += ["draw" if pen.stroke == _BLACK else f"draw={_colour(pen.stroke)}"]
        options += [f"line width={pen.width:g}pt", *["exodashed"] * pen.dashed]
    if pen.fill:
        options.append(f"fill={_colour(pen.fill)}")
    paths = (
        "--".join([f"({x:.3f},{y:.3f})" for x, y in line.points]) + "--cycle" * line.closed
        for line in alike
    )
    return f"\\path[{','.join(options)}] {' '.join(paths)};"


@lru_cache(maxsize=1024)
def as_operators(scene: Scene) -> str:
    """The same drawing. Reading TikZ takes TeX longer than all the rest of a solution."""
    scale = 1 / CM_PER_POINT
    paths = "\n".join(map(_pdf_path, by_pen(scene.lines)))
    labels = "".join(
        f"\\put({label.at[0]:.3f},{label.at[1]:.3f}){{\\makebox(0,0)"
        f"{{\\color[HTML]{{{label.colour[1:].upper()}}}{_label(label)}}}}}%\n"
        for label in scene.labels
    )
    return (
        f"{{\\unitlength=1cm\\begin{{picture}}({scene.width:.3f},{scene.height:.3f})%\n"
        f"\\pdfliteral{{q {scale:.4f} 0 0 {scale:.4f} 0 0 cm 1 J 1 j\n{paths} Q}}%\n"
        f"{labels}\\end{{picture}}}}"
    )


def _pdf_path(alike: list[Polyline]) -> str:
    pen = alike[0]
    dashes = f"{3 * CM_PER_POINT:.4f} {2.5 * CM_PER_POINT:.4f}" if pen.dashed else ""
    parts = [f"{pen.width * CM_PER_POINT:.4f} w [{dashes}] 0 d"]
    for colour, operator in ((pen.stroke, "RG"), (pen.fill, "rg")):
        if colour:
            parts += [*(f"{level / 255:.3f}" for level in bytes.fromhex(colour[1:])), operator]
    for line in alike:
        first, *others = (f"{x:.3f} {y:.3f}" for x, y in line.points)
        parts.append(f"{first} m {' l '.join(others)} l{' h' * line.closed}")
    painting = ("B" if pen.fill else "S") if pen.stroke else "f" if pen.fill else "n"
    return " ".join([*parts, painting])
