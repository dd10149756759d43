"""The worked solution of one exercise: each method's steps, then the formula and its value."""

from collections.abc import Iterable

from exogen.document.model import Block, Equation, Heading, Paragraph
from exogen.document.prose import say
from exogen.exercises.authored import authored_blocks
from exogen.exercises.conclusion import Conclusion
from exogen.exercises.exercise import Exercise
from exogen.exercises.result import Result
from exogen.exercises.statement import prompt
from exogen.mechanics.quantities import Quantity
from exogen.methods.working import Ask, blocks, work_out


def worked_solution(
    exercise: Exercise, question_ids: Iterable[str], lang: str, *, on_paper: bool = True
) -> list[Block]:
    """The author's `solution` leads where nothing can be derived, and otherwise closes."""
    results = [exercise.answers[id_] for id_ in question_ids]
    own = exercise.template.solution
    remarks = list(authored_blocks(own, exercise, lang)) if own else []
    written: list[Block] = [] if exercise.solution else remarks
    conclusion = Conclusion(exercise, lang)
    for number, (result, steps) in enumerate(
        zip(results, _steps(exercise, results, lang), strict=True), 1
    ):
        written.append(Heading(say("sheet.question", lang, number=number), 2))
        written.append(Paragraph(prompt(exercise, result.question.id, lang, on_paper=on_paper)))
        closing = list(conclusion.of(result)) if result.question.find else []
        if result.question.solution:
            steps = [*steps, *authored_blocks(result.question.solution, exercise, lang)]
        written += _without_echo(steps, closing)
        if not (closing or steps or own):
            written.append(Paragraph(say("sheet.open_answer", lang)))
        if result.question.kind == "choice" and on_paper:  # an LMS shuffles the options
            options = exercise.record(result.question.id, lang).options
            letter = next(chr(ord("A") + n) for n, option in enumerate(options) if option.correct)
            written.append(Paragraph(say("sheet.right_option", lang, letter=letter)))
    if exercise.solution and remarks:
        if results[-1].question.find or results[-1].question.solution:
            written.append(Heading(say("sheet.remarks", lang), 2))
        written += remarks
    return written


def _without_echo(steps: list[Block], closing: list[Block]) -> list[Block]:
    """A last step that is the very result is left to the box."""
    match steps[-1:], closing[:1]:
        case [Equation(last)], [Equation(boxed)] if last == boxed:
            return steps[:-1] + closing
    return steps + closing


def _steps(exercise: Exercise, results: list[Result], lang: str) -> list[list[Block]]:
    if exercise.solution is None:
        return [[] for _ in results]
    asks, reached = [], set[Quantity]()
    for result in results:
        # What comes in through answer(...) was derived under that earlier question.
        new = tuple(
            quantity for name, quantity in result.results.items()
            if quantity not in reached or result.find.has(name)  # type: ignore[union-attr]
        )  # fmt: skip
        reached.update(new)
        asks.append(
            Ask(new, result.question.method, result.symbol(lang) if result.quantity else None)
        )
    worked = work_out(exercise.solution, tuple(asks), exercise.style(lang))
    return [blocks(steps, exercise.solution) for steps in worked]
