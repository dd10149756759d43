"""A template's `structure`: each `one_of` alternative merged over the rest, read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from sympy import Expr, S, Symbol

from exogen.algebra.dimensions import FORCE, LENGTH, MOMENT, NONE, Dimension
from exogen.errors import Message
from exogen.exercises.alternatives import alternatives
from exogen.exercises.fields import validated
from exogen.exercises.hints import hint
from exogen.exercises.scope import Scope
from exogen.exercises.source import Place
from exogen.exercises.structure_schema import (
    MAX_SHAPES,
    LoadSpec,
    MemberSpec,
    SettlementSpec,
    StructureSpec,
    SupportSpec,
)
from exogen.exercises.yaml_tree import Map
from exogen.mechanics.structure import (
    Component,
    ImposedStrain,
    Load,
    Member,
    Node,
    PointLoad,
    SpreadLoad,
    Structure,
    Support,
    SupportKind,
    expressions_in,
)

_STIFFNESSES = {"EI": FORCE * LENGTH**2, "EA": FORCE, "GAs": FORCE, "GJ": FORCE * LENGTH**2}
_SPRINGS: dict[str, tuple[Component, Dimension]] = {
    "kx": ("x", FORCE / LENGTH),
    "ky": ("y", FORCE / LENGTH),
    "kr": ("rz", MOMENT),
}
_ACTIONS = dict.fromkeys(("Fx", "Fy", "Fz"), FORCE) | dict.fromkeys(("Mx", "My", "Mz"), MOMENT)
_SPREADS: dict[str, Literal["x", "y", "z", "n"]] = {"qx": "x", "qy": "y", "qz": "z", "qn": "n"}
_STRAINS = {"strain": NONE, "curvature": NONE / LENGTH}


@dataclass(frozen=True)
class Shape:
    """One alternative, with the lines of its supports, its members and the loads along them."""

    structure: Structure | None = None
    line: int | None = None
    member_lines: Mapping[str, int] = field(default_factory=dict)
    load_lines: Mapping[str, int] = field(default_factory=dict)

    def line_of(self, fault: Message) -> int | None:
        """Where to look when the solver refuses it."""
        member = str(fault.values.get("member"))
        of_a_load = fault.key in ("mechanics.outside", "mechanics.backward_load")
        return (self.load_lines if of_a_load else self.member_lines).get(member, self.line)

    @property
    def geometry(self) -> set[Symbol]:
        """The symbols that say where things are."""
        if (structure := self.structure) is None:
            return set()
        places = (
            structure.nodes,
            tuple(member.centre for member in structure.members),
            tuple(support.angle for support in structure.supports),
            tuple(
                getattr(load, k, None) for load in structure.loads for k in ("at", "start", "end")
            ),
        )
        return {name for part in expressions_in(places) for name in part.free_symbols}


def read_shapes(place: Place, scope: Scope) -> list[Shape | None]:
    """`None` for a shape whose nodes, members or supports could not all be read."""
    if place.data is None:
        return [Shape()]
    wholes: list[Place] = []
    for whole in alternatives(place):
        if len(wholes) == MAX_SHAPES:
            place["one_of"].fault("fields.too_many", key="one_of", limit=MAX_SHAPES)
            return [None]
        wholes.append(whole)
    shapes = place.source.in_each_shape(wholes, lambda whole: _ShapeReader(whole, scope).shape())
    return shapes or [None]


class _ShapeReader:
    """A formula at fault is read as 1, so that the names in the questions are still checked."""

    def __init__(self, place: Place, scope: Scope) -> None:
        self.place, self.scope = place, scope
        self.node_names = [node.name for node in place["nodes"].entries()]
        self.member_names = [member.name for member in place["members"].entries()]
        self.is_whole = True

    def shape(self) -> Shape | None:
        place = self.place
        faults = len(place.source.faults)
        validated(place, StructureSpec)
        for key in ("nodes", "members", "supports"):
            if not place[key].data:
                place[key].fault("structure.lacks", key=key)
        if len(place.source.faults) > faults and not (self.node_names and self.member_names):
            return None
        nodes = [Node(node.name, *self.position(node)) for node in place["nodes"].entries()]
        members = [self.member(member) for member in place["members"].entries()]
        self.is_whole = all(members) and bool(place["supports"].entries())
        self.joined = {end for member in members if member for end in (member.start, member.end)}
        hinges = [
            hinge.data for hinge in place["hinges"].items() if self.is_node(hinge, hinge.data)
        ]
        supports = [self.support(support) for support in place["supports"].entries()]
        loads = [load for item in place["loads"].items() for load in self.loads(item)]
        if not (self.is_whole and all(supports)):
            return None
        structure = Structure(
            tuple(node for node in nodes if node.name in self.joined),
            tuple(filter(None, members)),
            tuple(filter(None, supports)),
            tuple(loads),
            tuple(dict.fromkeys(hinges)),
        )
        member_lines = {member.name: member.line for member in place["members"].entries()}
        load_lines = {
            str(load["member"].data): load.line
            for load in reversed(place["loads"].items())
            if "at" in load or "start" in load or "end" in load
        }
        return Shape(structure, place["supports"].line, member_lines, load_lines)

    def formula(self, place: Place, text: str, dimension: Dimension) -> Expr:
        formula = self.scope.formula(place, text, dimension)
        return S.One if formula is None else formula

    def given(self, place: Place, spec: Any, dimensions: Mapping[str, Dimension]) -> dict[str, Any]:
        """The formulas that the author gave under any of these keys."""
        return {
            key: self.formula(place[key], text, dimension)
            for key, dimension in dimensions.items()
            if (text := getattr(spec, key)) is not None
        }

    def stiffnesses(
        self, place: Place, spec: Any, kinds: Mapping[str, Dimension]
    ) -> dict[str, Any]:
        found = self.given(place, spec, kinds)
        for key, stiffness in found.items():
            if stiffness.is_nonpositive:
                place[key].fault("structure.not_positive", key=key, text=place[key].data)
        return found

    def position(self, place: Place) -> tuple[Expr, Expr]:
        parts = place.items()
        if len(parts) != 2 or not all(isinstance(part.data, str) for part in parts):
            place.fault("structure.coordinates", name=place.name)
            return S.Zero, S.Zero
        x, y = (self.formula(part, part.data, LENGTH) for part in parts)
        return x, y

    def is_node(self, place: Place, name: object, *, joined: bool = True) -> bool:
        if name not in self.node_names:
            place.fault("structure.unknown_node", name=name, hint=hint(str(name), self.node_names))
        elif joined and self.is_whole and name not in self.joined:
            place.fault("structure.loose_node", name=name)
        else:
            return True
        return False

    def member(self, place: Place) -> Member | None:
        spec = MemberSpec.model_validate({}) if place.data is None else validated(place, MemberSpec)
        if spec is None:
            return None
        stiffnesses = self.stiffnesses(place, spec, _STIFFNESSES)
        centre = self.position(place["centre"]) if spec.centre else None
        if (ends := self.ends(place, spec)) is None:
            return None
        for node in spec.pinned:
            if node not in ends:
                place["pinned"].fault("structure.pinned", node=node, member=place.name, ends=ends)
        pinned = tuple(dict.fromkeys(spec.pinned))
        return Member(place.name, *ends, **stiffnesses, bar=spec.bar, pinned=pinned, centre=centre)

    def ends(self, place: Place, spec: MemberSpec) -> tuple[str, str] | None:
        name, nodes = place.name, self.node_names
        if spec.nodes:
            known = [self.is_node(place["nodes"], end, joined=False) for end in spec.nodes]
            readings = [(spec.nodes[0], spec.nodes[1])] if all(known) else []
        else:
            starts = [
                (start, name.removeprefix(start)) for start in nodes if name.startswith(start)
            ]
            readings = [(a, b) for a, rest in starts if (b := rest.lstrip("-_")) in nodes]
            if len(readings) != 1 and "nodes" not in place:
                lacking = [letter for letter in name if letter not in nodes]
                if len(name) == 2 and len(lacking) == 1:
                    self.is_node(place, lacking[0])
                else:
                    place.fault("structure.ends", name=name, nodes=nodes)
        if len(readings) != 1:
            return None
        if readings[0][0] == readings[0][1]:
            place.fault("structure.same_ends", name=name)
            return None
        return readings[0]

    def support(self, place: Place) -> Support | None:
        if not isinstance(place.data, Map):
            kinds, typed = get_args(SupportKind), str(place.data or "")
            if typed not in kinds:
                place.fault("structure.support_kind", found=typed, hint=hint(typed, kinds))
                return None
            short = Map()
            short.put("type", place.data, place.line)
            place = replace(place, data=short)
        spec = validated(place, SupportSpec)
        if not self.is_node(place, place.name) or spec is None:
            return None
        springs = self.stiffnesses(place, spec, {key: it[1] for key, it in _SPRINGS.items()})
        if spec.type == "spring" and not any(key in place for key in _SPRINGS):
            place.fault("structure.no_spring", node=place.name)
            return None
        angle = self.scope.angle(place["angle"], spec.angle) if spec.angle else None
        acting = tuple((_SPRINGS[key][0], stiffness) for key, stiffness in springs.items())
        support = Support(place.name, spec.type, angle or S.Zero, acting)
        return replace(support, settlement=self.settlement(place["settlement"], support))

    def settlement(self, place: Place, support: Support) -> tuple[tuple[Component, Expr], ...]:
        spec = validated(place, SettlementSpec) if place.data is not None else None
        if spec is None:
            return ()
        moves = self.given(place, spec, {"x": LENGTH, "y": LENGTH, "z": LENGTH})
        if spec.r is not None:
            moves["rz"] = self.scope.angle(place["r"], spec.r) or S.Zero
        for axis in moves:
            if axis not in support.restraints and support.angle == 0:
                place.fault("structure.free_settlement", node=support.node, axis=axis[0])
        return tuple((axis, move) for axis, move in moves.items() if move != 0)  # type: ignore[misc]

    def loads(self, place: Place) -> list[Load]:
        faults = len(place.source.faults)
        spec = validated(place, LoadSpec)
        if spec is None:
            return []
        was_sound = len(place.source.faults) == faults
        if spec.node is not None:
            self.is_node(place["node"], spec.node)
        if spec.member is not None and spec.member not in self.member_names:
            known = hint(spec.member, self.member_names)
            place["member"].fault("structure.unknown_member", name=spec.member, hint=known)
        at = self.given(place, spec, dict.fromkeys(("at", "start", "end"), LENGTH))
        actions, strains = self.given(place, spec, _ACTIONS), self.given(place, spec, _STRAINS)
        spreads = {
            key: [self.formula(place[key], text, FORCE / LENGTH) for text in texts]
            for key in _SPREADS
            if (texts := getattr(spec, key))
        }
        if was_sound and (fault := _load_fault(spec, [*actions], [*spreads], [*strains])):
            place.fault(fault[0], key=fault[1])
        member, name, start, end = spec.member or "", spec.name, at.get("start"), at.get("end")
        loads: list[Load] = [
            SpreadLoad(member, _SPREADS[key], first, last, start, end, spec.projected, name)
            for key, (first, last) in spreads.items()
        ]
        if actions:
            loads.append(PointLoad(spec.node, spec.member, at.get("at"), **actions, name=name))
        if strains:
            loads.append(ImposedStrain(member, **strains, name=name))
        return loads


def _load_fault(
    spec: LoadSpec, actions: list[str], spreads: list[str], strains: list[str]
) -> tuple[str, str] | None:
    """The first reason why these keys do not make a load, and the key at fault."""
    along = [*spreads, *strains]
    extent = [key for key in ("start", "end", "projected") if getattr(spec, key)]
    if (spec.node is None) == (spec.member is None):
        return "structure.load_place", ""
    if not actions and not along:
        return "structure.load_size", ""
    if spec.node is not None and (along or spec.at is not None):
        return "structure.needs_member", [*along, "at"][0]
    if spec.member is not None and actions and spec.at is None:
        return "structure.needs_at", actions[0]
    if spec.at is not None and not actions:
        return "structure.stray_at", along[0]
    if extent and (not spreads or strains):
        return "structure.needs_spread", extent[0]
    if spec.projected and not {"qx", "qy"}.issuperset(spreads):
        return "structure.projected", spreads[-1]
    return None
