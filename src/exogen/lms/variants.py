"""One exercise of a bank as the pools of an LMS: its variants drawn, converted and worded."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from exogen.document.model import Block, Bullets, Heading, Paragraph, Prose
from exogen.document.prose import joined, maths, plain, say
from exogen.errors import Message, message
from exogen.exercises.bank import Bank
from exogen.exercises.exercise import Exercise
from exogen.exercises.key import KeyExercise
from exogen.exercises.pages import conventions
from exogen.exercises.paper import Alternative, Entry
from exogen.exercises.questions import Question
from exogen.exercises.statement import prompt, statement
from exogen.exercises.worked import worked_solution
from exogen.lms.conversion import Asked, convert, enlarged, relinked, thousands_needed
from exogen.lms.markup import displayed, slug
from exogen.lms.mistakes import foreseen_mistakes
from exogen.lms.record import Field, Format, Item, Pool
from exogen.lms.stack_names import stack_names
from exogen.lms.tags import exercise_code, tag_text


@dataclass(frozen=True)
class Request:
    """`tick` is called twice a variant: when it is drawn, and when it is worded."""

    bank: Bank
    target: str
    format: Format
    variants: int
    seed: int
    lang: str
    tick: Callable[[], None] = lambda: None


@dataclass(frozen=True)
class Exported:
    """An exercise's pools, the key of each of its variants, and what had to change."""

    pools: tuple[Pool, ...]
    keys: tuple[KeyExercise, ...]
    notes: tuple[Message, ...]


@dataclass(frozen=True)
class _Slot:
    """The questions, by place from 1, that make one item; `apart` if the tag must name it."""

    places: tuple[int, ...]
    apart: bool


@dataclass
class _Variant:
    exercise: Exercise
    key: KeyExercise
    slots: list[_Slot]
    asked: list[Asked]


def export_exercise(entry: Entry, request: Request) -> Exported:
    entry, notes = _with_one_layout(entry, request.format)
    variants = []
    for rank in range(1, request.variants + 1):
        variants.append(_drawn(entry, rank, request))
        request.tick()
    notes += [note for variant in variants for note in _conversion_notes(variant, request.format)]
    notes += _enlarge(variants, request)
    keys, items = [], []
    for rank, variant in enumerate(variants, 1):
        keys.append(_key(variant, rank, request))
        items.append([_item(variant, keys[-1], slot, request) for slot in variant.slots])
        request.tick()
    pools = [
        _pool(entry, slot, alike, request.lang)
        for slot, *alike in zip(variants[0].slots, *items, strict=True)
    ]
    unique = {note.text(): note for note in notes}
    return Exported(tuple(pools), tuple(keys), tuple(unique.values()))


def _with_one_layout(entry: Entry, format: Format) -> tuple[Entry, list[Message]]:
    """Slots draw independently, so alternatives that would not fill the same ones are left out."""
    first = entry.alternatives[0]
    kept = [each for each in entry.alternatives if _layout(each, format) == _layout(first, format)]
    notes = [
        message(
            "lms.note.alternative",
            number=entry.number,
            left=each.template.id,
            kept=first.template.id,
        )
        for each in entry.alternatives
        if each not in kept
    ]
    return replace(entry, alternatives=tuple(kept)), notes


def _layout(alternative: Alternative, format: Format) -> list[tuple[str, float]]:
    ids = [question.id for question in alternative.questions]
    return [
        (
            ids[slot.places[0] - 1] if slot.apart else "",
            round(sum(alternative.points[ids[place - 1]] for place in slot.places), 3),
        )
        for slot in _slots(alternative.questions, format)
    ]


def _slots(questions: Sequence[Question], format: Format) -> list[_Slot]:
    together, apart = [], []
    for place, question in enumerate(questions, 1):
        if format.one_field or (format.essays_apart and question.kind == "open"):
            apart.append(_Slot((place,), True))
        else:
            together.append(place)
    return [_Slot(tuple(together), False), *apart] if together else apart


def _drawn(entry: Entry, rank: int, request: Request) -> _Variant:
    placed = entry.place(request.seed, str(rank))
    key = placed.key(request.lang)
    asked = [
        convert(placed.exercise, each.answer, request.lang, formulas=request.format.formulas)
        for each in key.questions
    ]
    return _Variant(placed.exercise, key, _slots(placed.questions, request.format), asked)


def _enlarge(variants: Sequence[_Variant], request: Request) -> Iterator[Message]:
    alike: dict[tuple[str, str, str], list[tuple[_Variant, int]]] = {}
    for variant in variants:
        for index, asked in enumerate(variant.asked):
            kind = variant.key.template, asked.answer.id, asked.how
            alike.setdefault(kind, []).append((variant, index))
    for members in alike.values():
        questions = [variant.asked[index] for variant, index in members]
        thousands = thousands_needed(questions, request.format.smallest_key)
        for variant, index in members if thousands else ():
            printer = variant.exercise.style(request.lang).printer
            asked = variant.asked[index] = enlarged(variant.asked[index], thousands, printer)
            question = f"{variant.key.number}.{asked.answer.id}"
            if asked.multiplier is None:
                yield message("lms.note.unit", question=question, unit=asked.answer.unit)
            else:
                yield message("lms.note.power", question=question, power=3 * thousands)


def _conversion_notes(variant: _Variant, format: Format) -> Iterator[Message]:
    if format.formulas:
        yield from variant.exercise.warnings()
    for asked in variant.asked:
        question = f"{variant.key.number}.{asked.answer.id}"
        if asked.how != "kept":
            yield message(f"lms.note.{asked.how}", question=question)
        elif asked.answer.kind == "open":
            apart = format.essays_apart or format.one_field
            yield message("lms.note.essay" if apart else "lms.note.open", question=question)


def _key(variant: _Variant, rank: int, request: Request) -> KeyExercise:
    questions = list(variant.key.questions)
    for slot in variant.slots:
        together = [variant.asked[place - 1] for place in slot.places]
        for place, asked in zip(slot.places, together, strict=True):
            answer = relinked(asked, together).answer
            questions[place - 1] = replace(questions[place - 1], answer=answer)
    # A key is refused for a question that has changed since it was imported.
    fields = [
        (each.kind, each.unit, each.formula, [option.latex for option in each.options])
        for each in (question.answer for question in questions)
    ]
    content = request.target, request.lang, request.seed, rank, variant.key.fingerprint, fields
    code = exercise_code(variant.key.number, *content)
    return replace(variant.key, code=code, questions=tuple(questions))


def _item(variant: _Variant, key: KeyExercise, slot: _Slot, request: Request) -> Item:
    exercise, lang = variant.exercise, request.lang
    fields = tuple(
        _field(variant, key, place, rank, request) for rank, place in enumerate(slot.places, 1)
    )
    tag = tag_text(key.code, slot.places[0] if slot.apart else None)
    text: list[Block] = [Heading(plain(key.title), 2), *statement(exercise, lang)]
    advice = (
        conventions([exercise], lang),
        *_advice(fields, request),
        say("lms.ask.tag", lang, tag=tag),
    )
    text += [Paragraph(prose) for prose in advice if prose]
    solution = worked_solution(
        exercise, [field.answer.id for field in fields], lang, on_paper=False
    )
    # The solution ends on the result first asked, which is not always what had to be typed.
    if expected := tuple(
        (*field.before, *plain(" "), *maths(field.answer.latex), *field.after)
        for field, place in zip(fields, slot.places, strict=True)
        if variant.asked[place - 1].multiplier is not None
    ):
        solution += [Paragraph(say("lms.ask.expected", lang)), Bullets(expected)]
    name = f"{slug(key.template)}-{key.code}" + (f"-{slot.places[0]}" if slot.apart else "")
    return Item(name, tag, tuple(text), fields, tuple(solution))


def _field(variant: _Variant, key: KeyExercise, place: int, rank: int, request: Request) -> Field:
    asked, question, lang = variant.asked[place - 1], key.questions[place - 1], request.lang
    answer = question.answer
    text = prompt(variant.exercise, answer.id, lang)
    if asked.how != "kept":
        text += plain(" ") + say(f"lms.ask.{asked.how}", lang)
    named = question.symbol and answer.kind in ("numeric", "symbolic")
    before = maths(f"{question.symbol} =") if named else ()
    after = (displayed if asked.shown else maths)(asked.after_box) if asked.after_box else ()
    field = Field(rank, answer, question.points, text, before, after)
    return replace(field, mistakes=foreseen_mistakes(field, lang, request.bank.credit))


def _advice(fields: Sequence[Field], request: Request) -> Iterator[Prose]:
    """How to type. Every symbol is listed, since naming the answer's own would be a hint."""
    if any(field.answer.kind == "numeric" for field in fields):
        yield say(request.format.number_advice, request.lang)
    symbolic = (field.answer for field in fields if field.answer.kind == "symbolic")
    variables = {each.name: each for answer in symbolic for each in answer.variables}
    if variables:
        names = stack_names(list(variables.values()))
        symbols = joined(
            (
                plain(typed)
                if variables[name].latex == typed
                else say(
                    "lms.ask.typed_as", request.lang, typed=typed, symbol=variables[name].latex
                )
                for name, typed in names.items()
                if not variables[name].inline
            ),
            ", ",
        )
        yield say("lms.ask.formula", request.lang, symbols=symbols)


def _pool(entry: Entry, slot: _Slot, items: Sequence[Item], lang: str) -> Pool:
    number = entry.number
    titles = {each.template.id: each.template.title.text(lang) for each in entry.alternatives}
    name, title = f"{number}-{slug('-'.join(titles))}", f"{number}. {' / '.join(titles.values())}"
    if slot.apart:
        question = items[0].fields[0].answer.id
        name, title = f"{name}-{slot.places[0]}-{slug(question)}", f"{title} ({question})"
    return Pool(name, title, tuple(items))
