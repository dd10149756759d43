"""The keys of templates and banks, format 1, and their JSON Schemas for editors."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, SkipValidation, WithJsonSchema

from exogen.exercises.fields import (
    Id,
    Names,
    Pair,
    Points,
    Positive,
    QuestionId,
    Scalar,
    Share,
    Spec,
    Text,
    listed,
)
from exogen.exercises.structure_schema import StructureSpec
from exogen.figures.items import Fill, Side, Stroke
from exogen.grading.answer import AnswerKind
from exogen.locale import LANGUAGES
from exogen.mechanics.structure import SupportKind

MAX_PARAMETERS = 60
MAX_QUESTIONS = 40
MAX_CONDITIONS = 40
MAX_FIGURE_ITEMS = 200
MAX_EXERCISES = 50

Format = Annotated[Literal["1"], WithJsonSchema({"const": 1})]
Method = Literal[
    "equilibrium", "joints", "clapeyron", "castigliano", "mohr", "verechaguine", "mohr-tables",
    "betti", "menabrea", "forces", "three-moments", "displacements", "integration",
]  # fmt: skip
Mistake = Literal[
    "sign", "unit-scale", "dimension", "factor", "missing-term", "rounding", "carried-forward",
    "forgot-load", "forgot-support", "wrong-stiffness",
]  # fmt: skip


class ParameterSpec(Spec):
    """A positive number. Give it `value`, `choices`, or `from`, `to` and `step`."""

    unit: Scalar = Field("", description="Such as kN/m or cm^4; deg for an angle.")
    value: Positive | None = Field(None, description="The same value for every student.")
    choices: Annotated[list[Positive], BeforeValidator(listed), Field(min_length=1)] | None = Field(
        None, description="The values to draw from."
    )
    first: Positive | None = Field(None, alias="from", description="The smallest value.")
    to: Positive | None = Field(None, description="The largest value.")
    step: Positive | None = Field(None, description="The gap between values; 1 by default.")
    latex: Scalar | None = Field(None, description="How it is printed, such as '\\ell'.")
    aliases: Names = Field([], description="Other names that students may type for it.")
    inline: bool = Field(False, description="Put in before solving, so that the formula varies.")


class QuestionSpec(Spec):
    """One question."""

    id: QuestionId = Field(description="A short name, which heads its column in the tables.")
    find: Scalar | None = Field(
        None, description='A formula of parameters and results, such as "reaction(B, y)".'
    )
    answer: AnswerKind = Field(description="What the student gives.")
    unit: Scalar | None = Field(None, description="The unit of its value; SI by default.")
    points: Points | None = Field(None, description="1 by default.")
    tolerance: Scalar | None = Field(None, description="1% by default, or such as 0.05 mm.")
    text: Text | None = Field(None, description="The wording; by default written from `find`.")
    solution: Text | None = Field(None, description="Your own steps, printed before its result.")
    symbol: Scalar | None = Field(None, description="The LaTeX name of what is asked.")
    method: Method | None = Field(None, description="By default, the one a teacher would pick.")


class NotationSpec(Spec):
    """The course's sign for the shear force, and its letters, in LaTeX."""

    shear_sign: Literal["dM/dx", "-dM/dx"] | None = Field(None, description="dM/dx by default.")
    normal: Scalar | None = Field(None, description="The normal force.")
    shear: Scalar | None = Field(None, description="The shear force.")
    moment: Scalar | None = Field(None, description="The bending moment.")
    torsion: Scalar | None = Field(None, description="The torsional moment.")
    energy: Scalar | None = Field(None, description="The strain energy.")
    redundant: Scalar | None = Field(None, description="The redundants.")
    rotation: Scalar | None = Field(None, description="Rotations.")
    deflection: Scalar | None = Field(None, description="The deflection.")


class ImageSpec(Spec):
    """A picture in place of a drawing."""

    image: Scalar = Field(description="A PNG or JPEG file, by its path from this file.")


class ItemSpec(Spec):
    """One item of a drawing. Its kind is the key that holds its points, each [x, y]."""

    line: Annotated[list[Pair], Field(min_length=2)] | None = Field(
        None, description="A line through these points."
    )
    rectangle: list[Pair] | None = Field(None, description="Two opposite corners.")
    circle: Pair | None = Field(None, description="A circle's centre.")
    arc: Pair | None = Field(None, description="An arc's centre; with no radius, an angle's mark.")
    arrow: list[Pair] | None = Field(None, description="An arrow's tail and head.")
    force: Pair | None = Field(None, description="Where a force acts.")
    couple: Pair | None = Field(None, description="Where a couple acts.")
    load: list[Pair] | None = Field(None, description="The two ends of a spread load.")
    dimension: list[Pair] | None = Field(None, description="The two ends of a dimension line.")
    spring: list[Pair] | None = Field(None, description="The two ends of a spring.")
    support: Pair | None = Field(None, description="Where a support stands.")
    point: Pair | None = Field(None, description="A dot.")
    at: Pair | None = Field(None, description="Where a label alone stands.")
    label: Scalar = Field("", description="LaTeX maths.")
    radius: Scalar | None = Field(None, description="Of a circle or an arc.")
    first: Scalar | None = Field(None, alias="from", description="An arc's first angle.")
    to: Scalar | None = Field(None, description="An arc's last angle.")
    angle: Scalar = Field("-pi/2", description="Of a force or a load; downward by default.")
    pull: bool = Field(False, description="The force starts at its point.")
    clockwise: bool = Field(False, description="The sense of a couple.")
    closed: bool = Field(False, description="The line returns to its first point.")
    smooth: bool = Field(False, description="The line is rounded into a curve.")
    diameter: Scalar | None = Field(None, description="Of a spring's coils.")
    turns: Scalar | None = Field(None, description="The number of a spring's coils.")
    type: SupportKind = Field("pin", description="The kind of support.")
    side: Side | None = Field(None, description="Where a label, dimension or ground goes.")
    fill: Fill | None = Field(None, description="Fills a closed shape.")
    style: Stroke = Field("normal", description="The stroke.")


Row = dict[str, Positive | Text]


class TemplateSpec(Spec):
    """An exogen template: a structure, its parameters and what to find."""

    format: Format = Field(description="The version of this file format.")
    id: Id = Field(description="A short name. Changing it changes the draws.")
    title: Text | None = Field(None, description="One text, or one for each language.")
    parameters: dict[str, SkipValidation[ParameterSpec | None]] = Field(
        {}, max_length=MAX_PARAMETERS, description="The symbols, their units and their values."
    )
    together: list[SkipValidation[Row]] = Field(
        [], description="Rows of values that are drawn as one, each with an optional label."
    )
    derived: dict[str, SkipValidation[Scalar]] = Field(
        {}, max_length=MAX_PARAMETERS, description="Named formulas, such as I: b*h^3/12."
    )
    require: Names = Field(
        [], max_length=MAX_CONDITIONS, description='What a draw must meet, such as "a < L".'
    )
    structure: SkipValidation[StructureSpec | None] = Field(
        None, description="Without it, each `find` is a plain formula."
    )
    figure: SkipValidation[ImageSpec | list[ItemSpec] | None] = Field(
        None, description="A picture, or a drawing that follows the parameters."
    )
    statement: Text | None = Field(None, description="Prose with $maths$ and {{ L }} values.")
    solution: Text | None = Field(None, description="Prose with $maths$ and {{ L }} values.")
    notation: SkipValidation[NotationSpec | None] = Field(None, description="Signs and letters.")
    questions: list[SkipValidation[QuestionSpec]] = Field(
        min_length=1, max_length=MAX_QUESTIONS, description="What is asked, in order."
    )


class EntrySpec(Spec):
    """One exercise: a template, or several of which each student gets one."""

    template: Scalar | None = Field(None, description="A bundled id, or a path from this file.")
    one_of: list[SkipValidation["str | EntrySpec"]] = Field(
        [], max_length=MAX_EXERCISES, description="Alternatives, which carry equal points."
    )
    questions: Annotated[Names, Field(min_length=1)] | None = Field(
        None, description="The ids of the questions to keep; all by default."
    )
    points: Points | None = Field(None, description="The total, shared among its questions.")


class BankSpec(Spec):
    """An exogen bank: the exercises of one sheet. Files are named by their path from this one."""

    format: Format = Field(description="The version of this file format.")
    id: Id = Field(description="A short name.")
    title: Text | None = Field(None, description="One text, or one for each language.")
    lang: Annotated[str, WithJsonSchema({"enum": list(LANGUAGES)})] = Field(
        "fr", description="The language of the sheets."
    )
    header: Annotated[list[Text], BeforeValidator(listed)] = Field(
        [], description="The lines above the title: institution, course."
    )
    exercises: list[SkipValidation[str | EntrySpec]] = Field(
        min_length=1, max_length=MAX_EXERCISES, description="Bundled ids, paths or maps."
    )
    credit: dict[SkipValidation[Mistake], Share] = Field(
        {}, description="The share of the points that each named mistake keeps."
    )
    out_of: Positive | None = Field(None, description="Also give each total on this scale.")
    notation: SkipValidation[NotationSpec | None] = Field(
        None, description="Signs and letters; they prevail over a template's."
    )
    logo: Scalar | None = Field(None, description="A PNG or JPEG file.")
    instructions: Text | None = Field(None, description="Printed under the title.")
    date: Text | None = Field(None, description="Printed in the header, as it is typed.")
    paper: Literal["a4", "letter", "a5", "legal"] = Field("a4", description="The paper size.")
    answer_boxes: bool | None = Field(None, description="A box for each answer.")
    preamble: Scalar | None = Field(None, description="LaTeX for the preamble, or a .tex file.")
    page_template: Scalar | None = Field(None, description="A LaTeX page, as a Jinja2 template.")


def json_schema(kind: Literal["template", "bank"]) -> dict[str, Any]:
    """The JSON Schema with which an editor completes and checks that kind of file."""
    model = TemplateSpec if kind == "template" else BankSpec
    schema = model.model_json_schema() | {"title": f"exogen {kind}"}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
