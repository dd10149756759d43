"""Faults of layout in a scene, and every kind of figure of a solved structure.

The overlap test clips segments against boxes, which is not how the placer decides.
"""

from itertools import combinations, pairwise

from sympy import S

from exogen.document.measure import math_size
from exogen.figures.canvas import BOLD
from exogen.figures.cuts import cut_figure, joint_figure
from exogen.figures.deflected import deflected_figure
from exogen.figures.diagrams import diagram
from exogen.figures.structures import free_body, state_figure, statement_figure
from exogen.mechanics.structure import PointLoad

CM_PER_POINT = 2.54 / 72
TEXT_WIDTH = 17
IN_PLANE = {"normal": "N", "shear": "T", "moment": "M"}
OUT_OF_PLANE = {"shear_z": "T_z", "torsion": "M_t", "moment_y": "M_y"}
REACTIONS = {"x": "H", "y": "R", "rz": "M", "z": "Z", "rx": "K", "ry": "J"}


def box_of(label, margin=0.0):
    width, height = math_size(label.latex, label.size)
    x, y = label.at
    half_width, half_height = width / 2 + margin, height / 2 + margin
    return x - half_width, y - half_height, x + half_width, y + half_height


def _enters(start, end, box):
    first, last = 0.0, 1.0
    for axis in (0, 1):
        origin, step = start[axis], end[axis] - start[axis]
        if step:
            enter, leave = sorted((box[side] - origin) / step for side in (axis, axis + 2))
            first, last = max(first, enter), min(last, leave)
        elif not box[axis] < origin < box[axis + 2]:
            return False
    return first < last


def overlaps(scene):
    """Each label that touches a line or another label, and anything off the scene or the page."""
    faults = []
    for one, other in combinations(scene.labels, 2):
        a, b = box_of(one), box_of(other)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            faults.append(f"{one.latex} is on {other.latex}")
    for line in scene.lines:
        points = line.points + line.points[:1] * line.closed
        for label in scene.labels:
            box = box_of(label, line.width * CM_PER_POINT / 2)
            if any(_enters(start, end, box) for start, end in pairwise(points)):
                faults.append(f"{label.latex} is on the line from {points[0]}")
    corners = [point for line in scene.lines for point in line.points]
    corners += [box_of(label)[i : i + 2] for label in scene.labels for i in (0, 2)]
    faults += [
        f"{x, y} is off the scene"
        for x, y in corners
        if not (0 <= x <= scene.width and 0 <= y <= scene.height)
    ]
    if scene.width > TEXT_WIDTH:
        faults.append(f"{scene.width} cm is wider than the text")
    return faults


def every_figure(solution, printer):
    """Pairs of a name and a scene."""
    structure, values = solution.structure, solution.values
    given = structure, values, printer
    efforts = OUT_OF_PLANE if structure.loaded_out_of_plane else IN_PLANE
    reactions = {(node, axis): f"{REACTIONS[axis]}_{{{node}}}" for node, axis in solution.reactions}
    yield "statement", statement_figure(*given)
    yield "free body", free_body(*given, reactions)
    unloaded, last = structure.with_loads(()), structure.nodes[-1].name
    yield "unit", state_figure(unloaded, values, printer, added=[PointLoad(last, Fy=S.One)])
    if redundants := solution.released().redundants:
        named = [(redundant, f"X_{{{i}}}") for i, redundant in enumerate(redundants, 1)]
        yield "released", state_figure(*given, released=named)
    for effort, letter in efforts.items():
        yield effort, diagram(solution, *given, effort, title=letter)
    yield "deflected", deflected_figure(solution, printer)
    if all(member.bar for member in structure.members):
        for node in (structure.nodes[0].name, last):
            bars = {member.name: f"N_{{{member.name}}}" for member in structure.members_at(node)}
            held = {axis: latex for (at, axis), latex in reactions.items() if at == node}
            yield f"joint {node}", joint_figure(*given, node, bars, held)
        return
    for keep, member in (("start", structure.members[0]), ("end", structure.members[0])):
        piece = solution.pieces(member.name)[-1]
        place = member.name, piece.start, piece.end
        yield (
            f"cut {keep}",
            cut_figure(*given, *place, keep=keep, efforts=efforts, reactions=reactions),
        )


def texts(scene):
    return [label.latex for label in scene.labels]


def where(scene, latex):
    """The centre of the one label that reads so."""
    (label,) = [label for label in scene.labels if label.latex == latex]
    return complex(*label.at)


def lines_of(scene, **style):
    """The points, as complex numbers, of each line of that width, stroke or fill."""
    return [
        [complex(*point) for point in line.points]
        for line in scene.lines
        if all(getattr(line, name) == value for name, value in style.items())
    ]


def arrows_of(scene, colour):
    """The tail and the tip of each straight force."""
    found = lines_of(scene, width=BOLD, fill=colour, closed=False)
    return [(points[0], points[-3]) for points in found]


def turns_of(scene, colour):
    """1 for each couple that turns counter-clockwise, -1 for the others."""
    arcs = lines_of(scene, width=BOLD, stroke=colour, fill=None)
    return [1 if ((c - b) / (b - a)).imag > 0 else -1 for a, b, c, *_ in arcs]
