"""A structure in a few sentences: its supports, its loads, and the energies that count."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from sympy import Expr

from exogen.algebra.exact import expand, is_zero
from exogen.algebra.printing import subscript_latex
from exogen.document.model import Prose
from exogen.document.prose import joined, listing, say
from exogen.locale import wording
from exogen.mechanics.geometry import chord
from exogen.mechanics.structure import (
    ImposedStrain,
    Member,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
)
from exogen.methods.naming import listed
from exogen.methods.style import Style

_STIFFNESSES = ("EI", "EA", "GAs", "GJ")
_ONLY_STIFFNESS = {"bar": "EA", "shaft": "GJ"}


@lru_cache(maxsize=1024)
def description(structure: Structure, style: Style) -> Prose:
    return joined(_Describer(structure, style).sentences(), " ")


def _kind(structure: Structure) -> str:
    members = structure.members
    if all(member.bar for member in members):
        return "truss"
    if any(member.bar for member in members):
        return "structure"
    if all(member.centre for member in members):
        is_closed = len(members) >= len(structure.nodes)
        return "ring" if is_closed else "arch" if len(structure.supports) > 1 else "arc"
    if any(member.centre for member in members):
        return "structure"
    (dx, dy), *others = (chord(structure, member) for member in members)
    if all(is_zero(dx * oy - dy * ox) for ox, oy in others):
        return _straight_kind(structure) if dy == 0 else "beam"
    if structure.loaded_out_of_plane:
        return "bent_bar"
    return "frame" if len(structure.supports) > 1 else "structure"


def _straight_kind(structure: Structure) -> str:
    """Along x, a member that is only stretched is a bar, and one that is only twisted a shaft."""
    axes: set[str] = set()
    for load in structure.loads:
        if isinstance(load, PointLoad):
            axes.update(load.components)
        elif isinstance(load, SpreadLoad):
            axes.add(load.direction)
        else:
            axes.add("x" if load.curvature == 0 else "rz")
    for support in structure.supports:
        axes.update(axis for axis, _ in support.settlement)
        if support.angle != 0:
            return "beam"
    return "bar" if axes == {"x"} else "shaft" if axes == {"rx"} else "beam"


def _unsigned(size: Expr) -> Expr:
    """The figure's arrow gives the direction."""
    return -size if size.is_negative else size


def _grouped(pairs: Iterable[tuple[object, str]]) -> dict:
    groups: dict = {}
    for key, name in pairs:
        groups.setdefault(key, []).append(name)
    return groups


class _Describer:
    def __init__(self, structure: Structure, style: Style) -> None:
        self.structure, self.style, self.lang = structure, style, style.lang
        self.kind = _kind(structure)
        self.show = style.printer.formula
        gender = wording(f"description.gender.{self.kind}", self.lang)
        self._agreement = {
            "it": wording(f"description.{gender}.pronoun", self.lang),
            "e": wording(f"description.{gender}.ending", self.lang),
        }

    def say(self, key: str, **values: str | Prose) -> Prose:
        return say(f"description.{key}", self.lang, **self._agreement, **values)

    def names(self, names: Sequence[str]) -> Prose:
        return listed(names, self.style)

    def sentences(self) -> Iterator[Prose]:
        structure = self.structure
        yield self.say(f"opening.{self.kind}", supports=listing(list(self._supports()), self.lang))
        yield from self._joints()
        if loads := [*self._spread_loads(), *self._point_loads()]:
            yield self.say("carries", loads=listing(loads, self.lang))
        yield from self._imposed()
        yield from self._stiffnesses()
        if structure.loaded_out_of_plane and self.kind != "shaft":
            yield self.say("out_of_plane")

    def _supports(self) -> Iterator[Prose]:
        alike = _grouped(
            (self._support(support), support.node) for support in self.structure.supports
        )
        for (key, angle, springs), nodes in alike.items():
            said = self.say(f"support.{key}", nodes=self.names(nodes), angle=angle, springs=springs)
            yield (
                self.say("support.with", support=said, springs=springs)
                if springs and key != "spring"
                else said
            )

    def _support(self, support: Support) -> tuple[str, str, Prose]:
        is_turned = support.angle != 0
        springs = [
            self.say(
                f"spring.{'turned' if is_turned and axis in ('x', 'y') else axis[0]}",
                k=self.show(stiffness),
            )
            for axis, stiffness in support.springs
        ]
        inclined = is_turned and support.kind in ("roller", "slider")
        key = f"inclined_{support.kind}" if inclined else support.kind
        return key, self.show(_unsigned(support.angle)), listing(springs, self.lang)

    def _joints(self) -> Iterator[Prose]:
        members = self.structure.members
        bars = [member.name for member in members if member.bar]
        if self.kind == "truss":
            yield self.say("joints.truss")
            return
        if hinges := self.structure.hinges:
            yield self.say(f"joints.hinge.{_number(hinges)}", nodes=self.names(hinges))
        if bars:
            yield self.say(f"joints.bar.{_number(bars)}", members=self.names(bars))
        for member in members:
            if member.pinned and not member.bar:
                yield self.say(
                    "joints.pinned",
                    member=subscript_latex(member.name),
                    nodes=self.names(member.pinned),
                )

    def _along(self, members: Sequence[str]) -> Prose:
        is_one_line = self.kind in ("beam", "bar", "shaft", "arc", "arch", "ring")
        if is_one_line and len(set(members)) == len(self.structure.members):
            return self.say("place.everywhere")
        return self.say("place.members", members=self.names(members))

    def _spread_loads(self) -> Iterator[Prose]:
        spread = [load for load in self.structure.loads if isinstance(load, SpreadLoad)]
        for index, load in enumerate(spread):
            twins = [n for n, other in enumerate(spread) if _continues(load, other)] or [index]
            if index != twins[0]:
                continue
            member = self.structure.member(load.member)
            origin = {"member": subscript_latex(member.name), "node": subscript_latex(member.start)}
            place = self._along([spread[n].member for n in twins])
            if load.start is not None or load.end is not None:
                bounds = {"start": self.show(load.start) if load.start else "0"}
                if load.end is None:
                    place = self.say("place.from", **origin, **bounds)
                else:
                    place = self.say("place.between", **origin, **bounds, end=self.show(load.end))
            first, last = (self.show(_unsigned(size)) for size in (load.first, load.last))
            shape = "uniform" if load.first == load.last else "linear"
            said = self.say(
                f"spread.{shape}",
                direction=self.say(f"direction.{load.direction}"),
                first=first,
                last=last,
                place=place,
            )
            slopes = (
                _is_slanted(self.structure, self.structure.member(spread[n].member)) for n in twins
            )
            if load.direction in ("x", "y") and any(slopes):
                measure = f"projected_{load.direction}" if load.projected else "true_length"
                said = self.say(f"spread.{measure}", load=said)
            yield said

    def _point_loads(self) -> Iterator[Prose]:
        loads = [load for load in self.structure.loads if isinstance(load, PointLoad)]
        alike = _grouped(
            ((axis, _unsigned(size), load.member, load.at), load.node or "")
            for load in loads
            for axis, size in load.components.items()
        )
        for (axis, size, member, at), nodes in alike.items():
            if member is None:
                place = self.say("place.nodes", nodes=self.names(nodes))
            else:
                start = subscript_latex(self.structure.member(member).start)
                place = self.say(
                    "place.at", member=subscript_latex(member), node=start, at=self.show(expand(at))
                )
            yield self.say(f"point.{_number(nodes)}.{axis}", size=self.show(size), place=place)

    def _imposed(self) -> Iterator[Prose]:
        strains = [load for load in self.structure.loads if isinstance(load, ImposedStrain)]
        for kind in ("strain", "curvature"):
            alike = _grouped((getattr(load, kind), load.member) for load in strains)
            for size, members in alike.items():
                if size != 0:
                    yield self.say(
                        f"imposed.{kind}", size=self.show(size), place=self._along(members)
                    )
        for support in self.structure.supports:
            for axis, size in support.settlement:
                key = (
                    "down"
                    if axis == "y" and size.is_negative
                    else "turn"
                    if axis[0] == "r"
                    else "shift"
                )
                shown = self.show(-size if key == "down" else size)
                yield self.say(
                    f"imposed.{key}", node=subscript_latex(support.node), size=shown, axis=axis[-1]
                )

    def _stiffnesses(self) -> Iterator[Prose]:
        members = self.structure.members
        rigid = [m.name for m in members if all(getattr(m, name) is None for name in _STIFFNESSES)]
        if len(rigid) == len(members):
            return
        flexible = [member for member in members if member.name not in rigid]
        given, neglected = [], []
        for name in _STIFFNESSES:
            if name == "GJ" and not self.structure.loaded_out_of_plane:
                continue
            concerned = [m for m in flexible if name == "EA" or not m.bar or getattr(m, name)]
            alike = _grouped((getattr(member, name), member.name) for member in concerned)
            without = alike.pop(None, None)
            if without and _ONLY_STIFFNESS.get(self.kind, name) == name:
                effort = self.say(f"effort.{name}")
                neglected.append(
                    self.say("only_in", effort=effort, members=self.names(without))
                    if alike
                    else effort
                )
            sizes = [
                self.say(
                    "size.everywhere" if len(names) == len(flexible) else "size.in",
                    size=self.show(size),
                    members=self.names(names),
                )
                for size, names in alike.items()
            ]
            if sizes:
                given.append(self.say(f"stiffness.{name}", sizes=listing(sizes, self.lang)))
        if given:
            yield self.say(
                "stiffnesses",
                given=joined(given, wording("description.stiffness.next", self.lang)),
            )
        if rigid:
            yield self.say(f"rigid.{_number(rigid)}", members=self.names(rigid))
        if neglected:
            yield self.say("neglected", efforts=listing(neglected, self.lang))


def _number(items: Sequence[str]) -> str:
    return "one" if len(items) == 1 else "several"


def _is_slanted(structure: Structure, member: Member) -> bool:
    return member.centre is not None or 0 not in chord(structure, member)


def _continues(load: SpreadLoad, other: SpreadLoad) -> bool:
    """The same uniform load, over whole members."""
    whole = all(part.start is None and part.end is None for part in (load, other))
    alike = (load.direction, load.projected) == (other.direction, other.projected)
    same = load.first == load.last == other.first == other.last
    return whole and alike and same and (load is other or load.member != other.member)
