"""What a student is given for one exercise: its text, its figure, its data and its questions."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from sympy import Expr

from exogen.algebra.printing import name_latex
from exogen.document.model import Block, Figure, Math, Paragraph, Prose, Text
from exogen.document.prose import joined, listing, maths, plain, say
from exogen.exercises.authored import authored_blocks, authored_prose, value_latex
from exogen.exercises.description import description
from exogen.exercises.exercise import Exercise
from exogen.exercises.questions import innermost
from exogen.exercises.result import Result
from exogen.exercises.scope import Derived
from exogen.exercises.transcript import transcript
from exogen.figures.illustration import illustration
from exogen.figures.structures import statement_figure
from exogen.locale import text, wording
from exogen.mechanics.quantities import Degree, Energy, Quantity
from exogen.mechanics.structure import Structure, expressions_in
from exogen.methods.choice import method_prose
from exogen.methods.naming import quantity_latex, quantity_prose


def statement(exercise: Exercise, lang: str) -> list[Block]:
    template, blocks = exercise.template, list[Block]()
    if template.statement:
        blocks += authored_blocks(template.statement, exercise, lang)
    elif exercise.structure:
        blocks.append(Paragraph(description(exercise.structure, exercise.style(lang))))
    if figure := _figure(exercise, lang):
        blocks.append(figure)
    if data := _data(exercise, lang):
        blocks.append(Paragraph(data))
    return blocks


def _figure(exercise: Exercise, lang: str) -> Figure | None:
    printer, own = exercise.style(lang).printer, exercise.figure
    alt = text("sheet.figure", lang, title=exercise.template.title.text(lang))
    if isinstance(own, Path):
        return Figure(own, alt)
    if own:
        return Figure(illustration(own, exercise.values, printer), alt)
    if exercise.structure:
        return Figure(statement_figure(exercise.structure, exercise.values, printer), alt)
    return None


@lru_cache(maxsize=1024)
def _symbols_in(structure: Structure | None) -> frozenset[Expr]:
    return frozenset(name for part in expressions_in(structure) for name in part.free_symbols)


def _given_definitions(exercise: Exercise) -> Iterator[Derived]:
    """Those that the structure's description uses. Any other may be a step of the solution."""
    asked = {result.find for result in exercise.answers.values()}
    needed = _symbols_in(exercise.structure) - asked
    return (derived for derived in exercise.derived if derived.symbol in needed)


def _data(exercise: Exercise, lang: str) -> Prose:
    # An inline value already stands in the derived text and figure, in place of its letter.
    own_text = exercise.template.statement
    items = [
        maths(f"{parameter.latex} = {value_latex(exercise, parameter.name, lang)}")
        for parameter in exercise.parameters
        if not parameter.inline
        or (parameter.name not in own_text.placeholders if own_text else not exercise.structure)
    ]
    if not items:
        return ()
    printer = exercise.style(lang).printer
    data = joined(items, wording("sheet.separator", lang))
    if exercise.label:
        data += plain(f" ({exercise.label.text(lang)})")
    definitions = [
        maths(f"{name_latex(derived.name)} = {printer.formula(derived.base)}")
        for derived in _given_definitions(exercise)
    ]
    if definitions:
        data = say("sheet.with", lang, data=data, definitions=listing(definitions, lang))
    return (*plain(wording("sheet.data", lang), bold=True), Text(" "), *data, Text("."))


def result_latex(exercise: Exercise, quantity: Quantity, lang: str) -> str:
    """A result's symbol: that of the question which asks it, if one does."""
    assert exercise.structure is not None
    asking = (result for result in exercise.answers.values() if result.quantity == quantity)
    if result := next(asking, None):
        return result.symbol(lang)
    return quantity_latex(quantity, exercise.structure, exercise.style(lang))


def written_latex(exercise: Exercise, result: Result, lang: str) -> str:
    """The author's `find`, with each result and earlier answer under its symbol."""
    assert result.question.find is not None
    printer = exercise.style(lang).printer
    names = {"x": "x", **printer.names}
    for parameter in exercise.parameters:
        if parameter.inline:
            names[parameter.name] = value_latex(exercise, parameter.name, lang)
    for stand_in, asked in result.results.items():
        names[stand_in.name] = result_latex(exercise, asked, lang)
    for stand_in, id_ in result.earlier.items():
        earlier = exercise.answers.get(id_)
        names[stand_in.name] = earlier.symbol(lang) if earlier else name_latex(id_)
    return transcript(result.question.find.text, printer, names)


def prompt(exercise: Exercise, question_id: str, lang: str, *, on_paper: bool = False) -> Prose:
    """What is asked, and by which method; `on_paper` adds the form and the unit of the answer."""
    result = exercise.answers[question_id]
    question = result.question
    unit = maths(question.unit.latex) if question.unit.text != "°" else say("sheet.degrees", lang)
    form: str = question.kind if on_paper else "any"
    if form == "numeric" and not question.unit.text:
        form = "number"
    if question.text is None:
        if form == "symbolic" and question.find and question.find.is_function:
            form = "function"
        method = method_prose(result.method, lang) if result.method and _by_method(result) else ()
        how = say("sheet.ask.method", lang, method=method) if method else ()
        said = say(
            f"sheet.ask.{form}", lang, what=_subject(exercise, result, lang), how=how, unit=unit
        )
        return _capitalised(said) + _definition(exercise, result, lang)
    said = authored_prose(question.text.text(lang), exercise, lang)
    notes = [method_prose(question.method, lang)] if question.method else []
    notes = [note for note in notes if not _names_method(said, note)]
    if form in ("symbolic", "numeric"):
        notes.append(say(f"sheet.note.{form}", lang, unit=unit))
    if not notes:
        return said
    note = (Text(" ("), *joined(notes, wording("sheet.separator", lang)), Text(")"))
    match said:
        case (*start, Text(last)) if last.endswith("."):
            return (*start, Text(last[:-1]), *note, Text("."))
    return (*said, *note)


def _by_method(result: Result) -> bool:
    """A degree is counted, an energy is integrated, and earlier answers are only combined."""
    if isinstance(result.quantity, Degree):
        return False
    own = [asked for name, asked in result.results.items() if name in result.find.free_symbols]  # type: ignore[union-attr]
    needs_one = any(not isinstance(innermost(asked), Energy) for asked in own)
    return needs_one or result.question.method is not None


def _capitalised(sentence: Prose) -> Prose:
    first = sentence[0]
    assert isinstance(first, Text)
    return (Text(first.text[0].upper() + first.text[1:]), *sentence[1:])


def _names_method(said: Prose, method: Prose) -> bool:
    def words(prose: Prose) -> str:
        return " ".join(run.text for run in prose if not isinstance(run, Math)).casefold()

    telling = [word for word in words(method).replace("'", " ").split() if len(word) > 3]
    return any(word in words(said) for word in telling[-1:])


def _subject(exercise: Exercise, result: Result, lang: str) -> Prose:
    if result.quantity is None or exercise.structure is None:
        return maths(result.symbol(lang))
    words = quantity_prose(result.quantity, exercise.structure, exercise.style(lang))
    varies = result.question.find and result.question.find.is_function
    key = "sheet.ask.named_function" if varies else "sheet.ask.named"
    return say(key, lang, symbol=result.symbol(lang), words=words)


def _definition(exercise: Exercise, result: Result, lang: str) -> Prose:
    """A formula of results defines what is asked. A formula of the data alone is the answer."""
    if result.quantity is not None or not result.results or exercise.structure is None:
        return ()
    style = exercise.style(lang)
    meanings = [
        say(
            "sheet.ask.meaning", lang,
            symbol=result_latex(exercise, quantity, lang),
            words=quantity_prose(quantity, exercise.structure, style),
        )
        for name, quantity in result.results.items()
        if result.find is not None and result.find.has(name)
    ]  # fmt: skip
    formula = f"{result.symbol(lang)} = {written_latex(exercise, result, lang)}"
    key = "sheet.ask.defined_where" if meanings else "sheet.ask.defined"
    return (Text(" "), *say(key, lang, formula=formula, meanings=listing(meanings, lang)))
