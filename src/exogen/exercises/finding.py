"""What a `find` asks: a formula of parameters, results of the structure and earlier answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from sympy import Expr, Symbol

from exogen.algebra.dimensions import ENERGY, FORCE, LENGTH, MOMENT, NONE, Dimension
from exogen.algebra.parsing import FUNCTIONS
from exogen.algebra.symbols import X
from exogen.algebra.tree import Call, Name, Product, Tree, names_in, rebuilt, spelled
from exogen.algebra.units import read_unit
from exogen.errors import Message, error, message
from exogen.exercises.hints import hint
from exogen.exercises.scope import Scope, is_too_large, require_dimension
from exogen.exercises.source import Place
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Energy,
    EnergyKind,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.structure import Structure, expressions_in

_USAGES = {
    "reaction": ((1, 2), "reaction(A, y), reaction(A)"),
    "reaction_moment": ((1, 2), "reaction_moment(A), reaction_moment(A, x)"),
    "displacement": ((2,), "displacement(C, y)"),
    "rotation": ((1, 2), "rotation(C), rotation(C, BC), rotation(C, x)"),
    "normal": ((1, 2), "normal(AB), normal(AB, L/2), normal(AB, x)"),
    "shear": ((1, 2, 3), "shear(AB, L/2), shear(AB, x)"),
    "moment": ((1, 2, 3), "moment(AB, L/2), moment(AB, x), moment(AB, x, y)"),
    "torsion": ((1, 2), "torsion(AB), torsion(AB, L/2)"),
    "deflection": ((1, 2), "deflection(AB, L/2), deflection(AB, x)"),
    "energy": ((0, 1), "energy(), energy(bending)"),
    "under": ((2,), "under(F, displacement(C, y))"),
    "flexibility": ((4,), "flexibility(C, y, D, y)"),
    "degree": ((0,), "degree()"),
    "max_moment": ((0,), "max_moment()"),
    "max_deflection": ((0,), "max_deflection()"),
    "answer": ((1,), "answer(RB)"),
}
_AXES = {axis: axis for axis in "xyz"}
_TURNS = {axis: f"r{axis}" for axis in "xyz"}
_FREEDOMS = {**_AXES, "r": "rz", "rx": "rx", "ry": "ry", "rz": "rz"}
_FORCES = ("normal", "shear")
_EFFORTS = {"shear": {"y": "shear", "z": "shear_z"}, "moment": {"z": "moment", "y": "moment_y"}}


@dataclass(frozen=True, eq=False)
class Find:
    """A formula in which a symbol stands for each of `results` and of the `earlier` answers.

    `flat` is the same with the earlier answers written out, and `results` are all of its own.
    """

    text: str
    expression: Expr
    flat: Expr
    dimension: Dimension | None
    results: tuple[tuple[Symbol, Quantity], ...] = ()
    earlier: tuple[tuple[Symbol, str, "Find"], ...] = ()
    is_function: bool = False

    @property
    def symbols(self) -> set[Symbol]:
        places = expressions_in(tuple(quantity for _, quantity in self.results))
        return {name for part in (self.flat, *places) for name in part.free_symbols}


class _AlreadyAtFault(Exception):
    """The formula uses a name or an answer whose own fault is reported elsewhere."""


class FindReader:
    """`answers` holds each question read so far: its `find`, or `None` if it has no sound one."""

    def __init__(self, scope: Scope, structures: Sequence[Structure | None]) -> None:
        """One structure a shape, `None` where it is at fault; none for a template of formulas."""
        self.scope, self.structures = scope, structures
        self.answers: dict[str, Find | None] = {}
        self.open_questions: set[str] = set()
        self._symbols: dict[Quantity, Symbol] = {}
        self._x = {} if "x" in scope.declared else {"x": (X, LENGTH)}

    def read(self, place: Place, text: str, tree: Tree) -> Find | None:
        """Each result that it asks for is checked against every shape."""
        self._named: dict[str, tuple[Expr, Dimension | None]] = dict(self._x)
        self._earlier: dict[Symbol, tuple[str, Find]] = {}
        try:
            tree = self._without_results(tree, None)
        except _AlreadyAtFault:
            return None
        if not self.scope.is_sound(tree):
            return None
        for name in names_in(tree):
            if name in self.answers and name not in (*self.scope.declared, *self._named):
                raise error("find.bare_answer", id=name)
        expression, dimension = self.scope.measured(tree, self._named)
        flat = expression.xreplace({name: find.flat for name, (_, find) in self._earlier.items()})
        if is_too_large(self.scope.base(flat)):
            raise error("template.derived_too_large", name=text)
        present = flat.free_symbols
        results = tuple((name, asked) for asked, name in self._symbols.items() if name in present)
        places = expressions_in(tuple(quantity for _, quantity in results))
        is_function = any(part.has(X) for part in (flat, *places))
        earlier = tuple((name, id_, find) for name, (id_, find) in self._earlier.items())
        own = [quantity for name, quantity in results if expression.has(name)]
        place.source.in_each_shape(
            self.structures,
            lambda shape: place.report(*(m for q in own if shape for m in misfits(q, shape))),
        )
        return Find(text, expression, flat, dimension, results, earlier, is_function)

    def _without_results(self, tree: Tree, load: str | None) -> Tree:
        """Each result becomes a name, spelt as it was written, so that messages can quote it."""
        if not isinstance(tree, Call) or tree.name in FUNCTIONS:
            return rebuilt(tree, lambda child: self._without_results(child, load))
        if tree.name == "unit" and len(tree.arguments) == 2:
            return self._measure(*tree.arguments)
        if tree.name not in _USAGES:
            if tree.name in self.scope.declared:
                raise error("find.missing_times", name=tree.name)
            raise error(
                "find.unknown", name=tree.name, hint=hint(tree.name, [*_USAGES, *FUNCTIONS])
            )
        counts, usage = _USAGES[tree.name]
        if load and tree.name in ("under", "answer"):
            raise error("find.inside_under", text=spelled(tree), usage=_USAGES["under"][1])
        if len(tree.arguments) not in counts:
            raise error("find.usage", text=spelled(tree), usage=usage)
        if tree.name == "answer":
            return self._answer(tree)
        if not self.structures:
            raise error("find.no_structure", text=spelled(tree))
        if tree.name == "under":
            return self._without_results(tree.arguments[1], _word(tree.arguments[0]))
        quantity, dimension = self._quantity(tree)
        name = f"under({load}, {spelled(tree)})" if load else spelled(tree)
        quantity = Under(load, quantity) if load else quantity
        self._named[name] = (self._symbols.setdefault(quantity, Symbol(name, real=True)), dimension)
        return Name(name)

    def _measure(self, amount: Tree, word: Tree) -> Tree:
        """A number with its unit, which a condition may hold: `20 mm`."""
        name = spelled(word)
        unit = read_unit(name)
        self._named[f"[{name}]"] = (unit.factor, unit.dimension)
        return Product((amount, Name(f"[{name}]")))

    def _answer(self, call: Call) -> Tree:
        id_, name = _word(call.arguments[0]), spelled(call)
        if id_ in self.open_questions:
            raise error("find.open_answer", id=id_)
        if id_ not in self.answers:
            raise error("find.not_earlier", id=id_, hint=hint(id_, self.answers))
        if (find := self.answers[id_]) is None:
            raise _AlreadyAtFault
        stand_in = Symbol(name, real=True)
        self._named[name], self._earlier[stand_in] = (stand_in, find.dimension), (id_, find)
        return Name(name)

    def _quantity(self, call: Call) -> tuple[Quantity, Dimension]:
        words = [_word(argument) for argument in call.arguments]

        def option(index: int, known: Mapping[str, Any], default: str | None = None) -> Any:
            if index >= len(words):
                return default
            if words[index] not in known:
                meant = hint(words[index], known)
                raise error("find.word", word=words[index], text=spelled(call), hint=meant)
            return known[words[index]]

        match call.name:
            case "reaction":
                return Reaction(words[0], option(1, _AXES, "n")), FORCE
            case "reaction_moment":
                return Reaction(words[0], option(1, _TURNS, "rz")), MOMENT
            case "displacement":
                return Movement(words[0], option(1, _AXES)), LENGTH
            case "rotation" if words[1:] and words[1] not in _TURNS:
                return Movement(words[0], "rz", words[1]), NONE
            case "rotation":
                return Movement(words[0], option(1, _TURNS, "rz")), NONE
            case "energy":
                return Energy(option(0, {kind: kind for kind in get_args(EnergyKind)})), ENERGY
            case "flexibility":
                effect, cause = (Movement(words[n], option(n + 1, _FREEDOMS)) for n in (0, 2))
                moved = LENGTH if effect.component in _AXES else NONE
                acting = FORCE if cause.component in _AXES else MOMENT
                return Flexibility(effect, cause), moved / acting
            case "degree":
                return Degree(), NONE
            case "max_moment":
                return Largest("moment"), MOMENT
            case "max_deflection":
                return Largest("deflection"), LENGTH
        at = self._section(call) if words[1:] else None
        if call.name == "deflection":
            return Deflection(words[0], at), LENGTH
        effort = option(2, _EFFORTS.get(call.name, {}), call.name)
        return InternalForce(words[0], effort, at), FORCE if call.name in _FORCES else MOMENT

    def _section(self, call: Call) -> Expr:
        tree = call.arguments[1]
        if not self.scope.is_sound(tree):
            raise _AlreadyAtFault
        nodes = {node.name for shape in self.structures if shape for node in shape.nodes}
        if isinstance(tree, Name) and tree.name in nodes - {*self.scope.declared, *self._x}:
            raise error("find.node_as_section", text=spelled(call), node=tree.name)
        at, dimension = self.scope.measured(tree, self._x)
        require_dimension(spelled(call), spelled(tree), at, dimension, LENGTH)
        if at.has(X) and at.diff(X).has(X):
            raise error("find.usage", text=spelled(call), usage=_USAGES[call.name][1])
        return at


def _word(tree: Tree) -> str:
    """A node, a member or an axis: `A`, `12` and `1-2` are all names here."""
    return spelled(tree).replace(" ", "")


def misfits(quantity: Quantity, structure: Structure) -> Iterator[Message]:
    """Why this result cannot be asked of this structure."""
    match quantity:
        case Under(load, inner):
            names = list(dict.fromkeys(each.name for each in structure.loads if each.name))
            if load not in names:
                yield message("find.load", name=load, hint=hint(load, names))
            yield from misfits(inner, structure)
        case Flexibility(effect, cause):
            yield from (*misfits(effect, structure), *misfits(cause, structure))
        case InternalForce(member) | Deflection(member):
            names = [each.name for each in structure.members]
            if member not in names and (meeting := structure.members_at(member)):
                near = min(meeting, key=lambda each: each.start != member)
                yield message("find.node_as_member", node=member, member=near.name, at=near.start)
            elif member not in names:
                yield message("structure.unknown_member", name=member, hint=hint(member, names))
        case Reaction(node) | Movement(node) if not structure.members_at(node):
            names = [each.name for each in structure.nodes]
            yield message("find.node", name=node, hint=hint(node, names))
        case Reaction(node, component):
            if (support := structure.support(node)) is None:
                yield message("mechanics.no_support", node=node)
            elif component == "n" and len(support.restraints.keys() & {"x", "y"}) != 1:
                yield message("find.which_reaction", node=node)
        case Movement(node, "rz", member):
            meeting = structure.members_at(node)
            names = [each.name for each in meeting]
            if member is not None and member not in names:
                yield message("find.member_end", member=member, node=node, hint=hint(member, names))
            elif (
                not member and len(names) > 1 and all(structure.is_pinned(m, node) for m in meeting)
            ):
                yield message(
                    "mechanics.which_rotation", node=node, members=names, example=names[0]
                )
