"""`one_of` inside a structure: each partial structure merged over the rest."""

from collections.abc import Iterator
from dataclasses import replace

from exogen.exercises.fields import validated
from exogen.exercises.source import Place
from exogen.exercises.structure_schema import StructureSpec
from exogen.exercises.yaml_tree import Items, Map

_APPENDED = ("loads", "hinges", "pinned")
"""Other lists are pairs of coordinates or of ends, which an alternative replaces."""


def alternatives(place: Place, rest: Place | None = None) -> Iterator[Place]:
    """Each whole structure, as a copy of its own that keeps the lines of its parts."""
    if isinstance(names := place["members"].data, Items) and all(isinstance(n, str) for n in names):
        place["members"].fault("structure.member_list")
        members = Map()
        for name, line in zip(names, names.lines, strict=True):
            members.put(name, Map(), line)
        place.data["members"] = members
    if validated(place, StructureSpec) is None:
        return
    whole = replace(rest, data=_merged(rest.data, place.data)) if rest else place
    whole = replace(whole, data=_copied(whole.data))
    whole.data.pop("one_of", None)
    for item in place["one_of"].items():
        yield from alternatives(item, whole)
    if not place["one_of"].items():
        yield whole


def _copied(data: object) -> object:
    if isinstance(data, Map):
        entries = Map()
        for key, value in data.items():
            entries.put(key, _copied(value), data.lines[key])
        return entries
    return _joined((data, 0)) if isinstance(data, Items) else data


def _joined(*lists: tuple[object, int]) -> Items:
    """Each comes with its line, for one value that stands for a list."""
    joined = Items()
    for data, line in lists:
        pairs = zip(data, data.lines, strict=True) if isinstance(data, Items) else [(data, line)]
        for item, own_line in pairs:
            joined.put(_copied(item), own_line)
    return joined


def _merged(under: object, over: Map) -> Map:
    merged = _copied(under) if isinstance(under, Map) else Map()
    assert isinstance(merged, Map)
    for key, value in over.items():
        mine, line = merged.get(key), over.lines[key]
        if value is None:
            merged.pop(key, None)
        elif isinstance(value, Map):
            merged.put(key, _merged(_spelt_out(mine, value, line), value), line)
        elif key in _APPENDED and mine is not None:
            merged.put(key, _joined((mine, merged.lines[key]), (value, line)), line)
        else:
            merged.put(key, value, line)
    return merged


def _spelt_out(mine: object, over: Map, line: int) -> object:
    """A support written `roller` keeps that type under an alternative's `{angle: alpha}`."""
    if not isinstance(mine, str) or "type" in over:
        return mine
    support = Map()
    support.put("type", mine, line)
    return support
