"""The body of a student's sheet and of its solution."""

from collections.abc import Iterable, Iterator

from exogen.document.model import Block, Heading, Paragraph, Prose, QuestionItem
from exogen.document.prose import joined, maths, plain, say
from exogen.exercises.exercise import Exercise
from exogen.exercises.paper import Paper, Placed
from exogen.exercises.questions import innermost
from exogen.exercises.statement import prompt, statement
from exogen.exercises.worked import worked_solution
from exogen.locale import text, wording
from exogen.mechanics.quantities import Deflection, InternalForce

_OPEN_LINES = 4


def conventions(exercises: Iterable[Exercise], lang: str) -> Prose:
    """The signs that these exercises' questions rest on, each stated once."""
    said: dict[Prose, None] = {}
    structural = [exercise for exercise in exercises if exercise.structure]
    if structural:
        said[say("sheet.signs.axes", lang)] = None
    for exercise in structural:
        asked = [innermost(q) for result in exercise.answers.values() for q in result.quantities]
        kinds = {q.effort for q in asked if isinstance(q, InternalForce)}
        kinds |= {"moment"} if "shear" in kinds else set()
        style = exercise.style(lang)
        letters = {name: style.letter(name) for name in ("normal", "shear", "moment", "torsion")}
        minus = "-" if exercise.notation.shear_sign < 0 else ""
        if exercise.structure and exercise.structure.loaded_out_of_plane:
            said[say("sheet.signs.z", lang)] = None
        deflected = any(isinstance(quantity, Deflection) for quantity in asked)
        if deflected or kinds - {"normal"}:
            said[say("sheet.signs.local", lang)] = None
        for kind in ("normal", "moment", "shear", "torsion", "moment_y", "shear_z"):
            if kind in kinds:
                said[say(f"sheet.signs.{kind}", lang, minus=minus, **letters)] = None
        if deflected:
            said[say("sheet.signs.deflection", lang)] = None
    return joined(said, " ")


def _points(points: float, lang: str, form: str) -> str:
    number = f"{round(points, 2):g}".replace(".", wording("common.decimal_mark", lang))
    plural = points >= 2 if wording("sheet.points.plural_from", lang) == "2" else points != 1
    return text(f"sheet.points.{form}{'s' if plural else ''}", lang, number=number)


def _opening(placed: Placed, lang: str) -> Iterator[Block]:
    title = placed.exercise.template.title.text(lang)
    total = _points(sum(placed.points.values()), lang, "point")
    yield Heading(say("sheet.exercise", lang, number=placed.number, title=title, points=total))
    yield from statement(placed.exercise, lang)


def question_items(
    exercise: Exercise, lang: str, points: dict[str, float]
) -> Iterator[QuestionItem]:
    for number, (id_, result) in enumerate(exercise.answers.items(), 1):
        kind, unit = result.question.kind, result.question.unit
        options = exercise.record(id_, lang).options if kind == "choice" else ()
        yield QuestionItem(
            label=f"{number}.",
            prose=prompt(exercise, id_, lang, on_paper=True),
            points=_points(points[id_], lang, "pt"),
            options=tuple(maths(option.latex) for option in options),
            before_box=maths(f"{result.symbol(lang)} =") if kind in ("symbolic", "numeric") else (),
            after_box=maths(unit.latex) if kind == "numeric" and unit.latex else (),
            box_lines=_OPEN_LINES if kind == "open" else 1,
        )


def _notice(title: str, body: Prose, lang: str) -> list[Block]:
    return [Paragraph(plain(f"{wording(title, lang)} ", bold=True) + body)] if body else []


def sheet_blocks(paper: Paper) -> list[Block]:
    lang = paper.lang
    exercises = [placed.exercise for placed in paper.exercises]
    kinds = {question.kind for exercise in exercises for question in exercise.questions}
    typing = [
        say(f"sheet.typing.{kind}", lang)
        for kind in ("symbolic", "numeric", "choice")
        if kind in kinds
    ]
    blocks = _notice("sheet.signs.title", conventions(exercises, lang), lang)
    blocks += _notice("sheet.typing.title", joined(typing, " "), lang)
    for placed in paper.exercises:
        blocks += [
            *_opening(placed, lang),
            *question_items(placed.exercise, lang, dict(placed.points)),
        ]
    return blocks


def solution_blocks(paper: Paper) -> list[Block]:
    lang = paper.lang
    signs = conventions((placed.exercise for placed in paper.exercises), lang)
    blocks = _notice("sheet.signs.title", signs, lang)
    for placed in paper.exercises:
        blocks += [
            *_opening(placed, lang),
            *worked_solution(placed.exercise, placed.exercise.answers, lang),
        ]
    return blocks
