"""A template's own `figure`: an image, or a list of things to draw."""

from pathlib import Path

from sympy import Expr, S

from exogen.exercises.fields import validated
from exogen.exercises.schema import MAX_FIGURE_ITEMS, ImageSpec, ItemSpec
from exogen.exercises.scope import Scope
from exogen.exercises.source import Place
from exogen.exercises.wording import read_latex
from exogen.figures import items
from exogen.figures.items import Item, Position

IMAGES = (".png", ".jpg", ".jpeg")

_KINDS = (
    "line", "rectangle", "circle", "arc", "arrow", "force", "couple", "load", "dimension",
    "spring", "support", "point", "at",
)  # fmt: skip
_OF_TWO_POINTS = ("rectangle", "arrow", "load", "dimension", "spring")
_NEEDED = {"circle": ("radius",), "arc": ("from", "to"), "at": ("label",)}


def read_figure(place: Place, scope: Scope) -> Path | tuple[Item, ...] | None:
    if place.data is None:
        return None
    if not isinstance(place.data, list):
        spec = validated(place, ImageSpec)
        return place["image"].file_beside(spec.image, IMAGES) if spec else None
    if len(place.data) > MAX_FIGURE_ITEMS:
        place.fault("fields.too_many", key="figure", limit=MAX_FIGURE_ITEMS)
        return None
    return tuple(filter(None, (_read_item(item, scope) for item in place.items()))) or None


def _read_item(place: Place, scope: Scope) -> Item | None:
    spec = validated(place, ItemSpec)
    if spec is None:
        return None
    kinds = [kind for kind in _KINDS if kind in place]
    if len(kinds) != 1:
        place.fault("template.figure_kind", kinds=_KINDS)
        return None
    kind, given = kinds[0], getattr(spec, kinds[0])
    for key in _NEEDED.get(kind, ()):
        if key not in place:
            place.fault("fields.missing", key=key, hint="")
    if given is None:
        return None
    if kind in _OF_TWO_POINTS and len(given) != 2:
        place[kind].fault("template.figure_points", kind=kind)
        return None

    def size(key: str, text: str | None) -> Expr | None:
        return None if text is None else scope.formula(place[key], text, None)

    def angle(key: str, text: str | None) -> Expr:
        return (scope.angle(place[key], text) if text else None) or S.Zero

    pairs = given if kind in (*_OF_TWO_POINTS, "line") else [given]
    points: list[Position] = [(size(kind, x) or S.Zero, size(kind, y) or S.Zero) for x, y in pairs]
    first, last, label = points[0], points[-1], read_latex(place["label"], spec.label)
    match kind:
        case "line":
            return items.Line(tuple(points), spec.closed, spec.smooth, spec.fill, spec.style, label)
        case "rectangle":
            corners = (first, (last[0], first[1]), last, (first[0], last[1]))
            return items.Line(corners, True, False, spec.fill, spec.style, label)
        case "circle":
            radius = size("radius", spec.radius) or S.One
            return items.Circle(first, radius, spec.fill, spec.style, label)
        case "arc":
            sweep = angle("from", spec.first), angle("to", spec.to)
            return items.Arc(first, *sweep, size("radius", spec.radius), spec.style, label)
        case "arrow":
            return items.Arrow(first, last, style=spec.style, label=label)
        case "force":
            tail, head = (first, None) if spec.pull else (None, first)
            return items.Arrow(tail, head, angle("angle", spec.angle), spec.style, label)
        case "couple":
            return items.Couple(first, spec.clockwise, label)
        case "load":
            return items.Comb(first, last, angle("angle", spec.angle), label)
        case "dimension":
            return items.Dimension(first, last, spec.side, label)
        case "spring":
            coils = size("diameter", spec.diameter), size("turns", spec.turns)
            return items.Spring(first, last, *coils, label)
        case "support":
            return items.Bearing(first, spec.type, spec.side or "below")
    return items.Note(first, label, spec.side, dot=kind == "point")
