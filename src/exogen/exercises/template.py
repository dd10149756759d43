"""A template: read from its file with every fault reported at once, then drawn from."""

import os
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral
from pathlib import Path

from sympy import Expr, Symbol

from exogen.algebra.symbols import Values
from exogen.errors import Message, error
from exogen.exercises.conditions import Condition, read_conditions
from exogen.exercises.drawing import chosen_values, draw_variant
from exogen.exercises.exercise import Exercise
from exogen.exercises.fields import validated
from exogen.exercises.finding import FindReader
from exogen.exercises.illustration import read_figure
from exogen.exercises.parameters import LABEL, Parameter, Row, read_parameters
from exogen.exercises.questions import Question, read_questions
from exogen.exercises.schema import TemplateSpec
from exogen.exercises.scope import Derived, Scope
from exogen.exercises.shapes import Shape, read_shapes
from exogen.exercises.source import Place, locate, open_source
from exogen.exercises.variant import Case
from exogen.exercises.wording import Wording, read_notation, read_prose, read_wording
from exogen.figures.items import Item

_CASES_KEPT = 512


@dataclass(frozen=True, eq=False, repr=False)
class Template:
    """An exercise with its numbers still to be drawn. `shapes` are its `one_of` alternatives."""

    id: str
    path: Path
    title: Wording
    parameters: Mapping[str, Parameter]
    rows: tuple[Row, ...]
    derived: Mapping[str, Derived]
    conditions: tuple[Condition, ...]
    shapes: tuple[Shape, ...]
    questions: tuple[Question, ...]
    statement: Wording | None
    solution: Wording | None
    figure: Path | tuple[Item, ...] | None
    notation: Mapping[str, str]
    warnings: tuple[Message, ...]
    _cases: dict[tuple[object, ...], Case] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Template {self.id}: {', '.join(question.id for question in self.questions)}>"

    @property
    def files(self) -> tuple[Path, ...]:
        """Those that it was read from."""
        return (self.path, self.figure) if isinstance(self.figure, Path) else (self.path,)

    def draw(
        self,
        seed: int | None = None,
        values: Mapping[str, object] | None = None,
        *,
        shape: int | None = None,
    ) -> Exercise:
        """One variant, solved. The same seed gives the same one; with none, it is random.

        `values` sets some parameters, each in its own unit. `shape` picks one of the `one_of`
        alternatives, counted from 0.
        """
        seed = secrets.randbelow(10**6) if seed is None else seed
        if not isinstance(seed, Integral):
            raise error("draw.seed", seed=repr(seed))
        if shape is not None and shape not in range(len(self.shapes)):
            raise error("draw.shape", shape=shape, last=len(self.shapes) - 1)
        labels, chosen = (int(seed), "", self.id), chosen_values(self, values or {})
        variant = draw_variant(self, labels, self.questions, self.notation, chosen, shape)
        return Exercise(self, int(seed), self.questions, variant)

    def case(self, shape: int, values: Values) -> Case:
        """That alternative with the inline parameters at these values."""
        inline = {p.symbol: values[p.symbol] for p in self.parameters.values() if p.inline}
        key = (shape, *inline.values())
        if key not in self._cases:
            if len(self._cases) >= _CASES_KEPT:
                self._cases.clear()
            self._cases[key] = self._case(shape, inline)
        return self._cases[key]

    def _case(self, shape: int, inline: dict[Symbol, Expr]) -> Case:
        structure, geometry = self.shapes[shape].structure, self.shapes[shape].geometry
        bases = {derived.symbol: derived.base.xreplace(inline) for derived in self.derived.values()}
        written_out = inline | {name: base for name, base in bases.items() if name in geometry}
        structure = structure and structure.substituted(written_out)
        return Case(shape, structure, tuple(written_out.items()), tuple((inline | bases).items()))


def load_template(id_or_path: str | os.PathLike[str]) -> Template:
    """A template, by its path or its bundled id."""
    top = open_source(locate(id_or_path, ("templates", "banks")))
    if "exercises" in top:
        raise error("template.is_a_bank").at(top.source.path)
    return read_template(top)


def read_template(top: Place) -> Template:
    spec = validated(top, TemplateSpec, format="1", id="template", questions=[""])
    assert spec is not None, "every required key has a stand-in"
    if any(fault.key == "fields.too_many" for fault in top.source.faults):
        top.source.finish()
    parameters, rows = read_parameters(top)
    scope = Scope(top, parameters, rows)
    shapes = read_shapes(top["structure"], scope)
    structures = [shape.structure if shape else None for shape in shapes]
    reader = FindReader(scope, structures if "structure" in top else ())
    names = scope.declared + ([LABEL] if any(row.label for row in rows) else [])
    questions = read_questions(top["questions"], reader, names)
    template = Template(
        id=spec.id,
        path=top.source.path,
        title=read_wording(top["title"], spec.title) or Wording.of(spec.id),
        parameters=parameters,
        rows=rows,
        derived=scope.derived,
        conditions=read_conditions(top["require"], reader),
        shapes=tuple(filter(None, shapes)),
        questions=questions,
        statement=read_prose(top["statement"], spec.statement, names),
        solution=read_prose(top["solution"], spec.solution, names),
        figure=read_figure(top["figure"], scope),
        notation=read_notation(top["notation"]),
        warnings=tuple(top.source.warnings),
    )
    top.source.finish()
    return template
