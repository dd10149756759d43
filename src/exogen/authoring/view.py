"""What the preview shows of a file as it stands on disk, and the judging of a trial answer."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from exogen.authoring.pitfalls import pitfalls
from exogen.classroom.press import Seat, documents_of
from exogen.document.html import prose_html, to_html
from exogen.document.look import Document
from exogen.document.model import Block, Figure, Heading, Paragraph
from exogen.document.pdf import to_pdf
from exogen.document.prose import maths, plain, prose
from exogen.errors import ExogenError, Message, error
from exogen.exercises.bank import Bank, load_bank
from exogen.exercises.notebook import embedded
from exogen.exercises.paper import Paper, Placed
from exogen.exercises.result import Result
from exogen.exercises.source import MAX_BYTES
from exogen.files import read_text
from exogen.grading.judging import judge
from exogen.locale import text

_LONGEST_QUOTE = 200


@dataclass(frozen=True)
class _Drawn:
    bank: Bank
    paper: Paper
    documents: tuple[Document, Document]


class View:
    def __init__(self, path: Path, spoken: str) -> None:
        self.spoken = spoken
        self._path, self._watched = path, {path}
        self._drawn = lru_cache(maxsize=4)(self._draw)

    def stamp(self) -> str:
        """Changes when one of the files does. A file that is missing may be being saved."""
        times = []
        for path in sorted(self._watched):
            try:
                status = path.stat()
                times.append(f"{status.st_mtime_ns}.{status.st_size}")
            except OSError:
                times.append("-")
        return " ".join(times)

    def _draw(self, stamp: str, seed: int, lang: str | None) -> _Drawn:
        bank = load_bank(self._path)
        self._watched.update(bank.files)
        lang = lang or bank.lang
        if bank.path == bank.templates[0].path:  # the very variant of `exogen solve --seed`
            exercise = bank.templates[0].draw(seed)
            points = {question.id: question.points for question in exercise.questions}
            paper = Paper.of(seed, "", lang, (Placed(1, exercise, points, ""),))
        else:
            paper = bank.paper(seed, "", lang)
        return _Drawn(bank, paper, documents_of(bank, paper, Seat("", "", "")))

    def page(self, seed: int, lang: str | None) -> dict[str, Any]:
        stamp = self.stamp()
        try:
            drawn = self._drawn(stamp, seed, lang)
            sheet, solution = map(_html, _side_by_side(*drawn.documents))
        except ExogenError as refusal:
            self._watched.update(Path(fault.file) for fault in refusal.messages if fault.file)
            faults = [fault.text(self.spoken) + _quoted_line(fault) for fault in refusal.messages]
            return {"stamp": stamp, "faults": faults}
        paper = drawn.paper
        answers = [
            {"column": f"{placed.number}.{id_}", "html": self._answer(placed, result, paper.lang)}
            for placed in paper.exercises
            for id_, result in placed.exercise.answers.items()
            if result.question.find
        ]
        traps = (said for placed in paper.exercises for said in pitfalls(placed.exercise))
        warnings = [
            said.text(self.spoken) for said in (*drawn.bank.warnings, *paper.warnings(), *traps)
        ]
        return {
            "stamp": stamp, "faults": [], "warnings": warnings, "lang": paper.lang,
            "sheet": sheet, "solution": solution, "answers": answers,
        }  # fmt: skip

    def _answer(self, placed: Placed, result: Result, lang: str) -> str:
        printer = placed.exercise.style(lang).printer
        sides = [result.symbol(lang), placed.exercise.record(result.question.id, lang).latex]
        if result.value is not None:
            sides.append(printer.quantity(result.value, result.question.unit))
        return prose_html(
            maths(" = ".join(dict.fromkeys(filter(None, sides)))), lang, maths="mathml"
        )

    def pdf(self, which: int, seed: int, lang: str | None) -> bytes:
        document = self._drawn(self.stamp(), seed, lang).documents[which]
        return to_pdf(document, "latex" if document.look.needs_tex else "typst")

    def verdict(
        self, seed: int, lang: str | None, column: str, typed: dict[str, str]
    ) -> dict[str, Any]:
        """`typed` holds every box of the page, so that an error can be carried forward."""
        drawn = self._drawn(self.stamp(), seed, lang)
        lang = drawn.paper.lang
        for placed in drawn.paper.exercises:
            earlier: dict[str, Any] = {}
            for id_ in placed.exercise.answers:
                here, answer = f"{placed.number}.{id_}", placed.exercise.record(id_, lang)
                if here == column:
                    found = judge(
                        answer,
                        typed.get(here, ""),
                        lang=lang,
                        credit=drawn.bank.credit,
                        earlier=earlier,
                    )
                    label = text(
                        f"preview.status.{found.status}",
                        self.spoken,
                        share=round(100 * found.score),
                    )
                    return {
                        "status": found.status,
                        "label": label,
                        "message": found.message,
                        "reading": found.reading,
                    }
                earlier[id_] = (answer, typed.get(here, ""))
        raise error("preview.no_question", column=column)


def _quoted_line(fault: Message) -> str:
    """The line at fault, since a teacher's editor may not number its lines."""
    if fault.file is None or fault.line is None:
        return ""
    try:
        line = read_text(Path(fault.file), MAX_BYTES).split("\n")[fault.line - 1]
    except (ExogenError, IndexError):
        return ""
    return f"\n    {line.strip()[:_LONGEST_QUOTE]}"


def _side_by_side(sheet: Document, solution: Document) -> tuple[Document, Document]:
    """Beside its sheet, the solution need not repeat the statements."""
    own = (b for b in solution.blocks if isinstance(b, Heading) or b not in sheet.blocks)
    return sheet, replace(solution, blocks=tuple(own))


def _html(document: Document) -> str:
    look = document.look
    shows_logo = look.logo and look.logo.suffix.lower() != ".pdf"
    head: list[Block] = [Figure(look.logo)] if look.logo and shows_logo else []
    head += [Paragraph(plain(line, italic=True)) for line in (*document.header, *document.aside)]
    head.append(Heading(plain(" – ".join(filter(None, (document.title, document.subtitle))))))
    head += [Paragraph(prose(part)) for part in look.instruction_parts]
    top, body = (
        to_html(part, document.lang, image=embedded, maths="mathml")
        for part in (head, document.blocks)
    )
    return f"<header>{top}</header>{body}"
