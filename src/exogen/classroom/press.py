"""Draws a few students' papers and writes their files. Each process of a build has one press."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from exogen import __version__
from exogen.classroom.ledger import checksum, file_names
from exogen.classroom.pool import to_plain
from exogen.document.latex_page import latex_source
from exogen.document.look import Document
from exogen.document.model import Block, Paragraph, QuestionItem
from exogen.document.prose import plain
from exogen.document.source import Source
from exogen.document.tex_engine import TexError, run_tex, tex_pictures
from exogen.document.typst_engine import typst_pdf, typst_source
from exogen.errors import ExogenError, error
from exogen.exercises.bank import Bank
from exogen.exercises.key import Key, KeyPaper, Student
from exogen.exercises.key_file import key_bytes
from exogen.exercises.pages import sheet_blocks, solution_blocks
from exogen.exercises.paper import Paper
from exogen.files import Stage, read_bytes
from exogen.locale import text

_SOURCES: dict[str, Callable[[Document], Source]] = {
    "typst": typst_source,
    "latex": partial(latex_source, editable=False),
}


@dataclass(frozen=True)
class Order:
    """What a whole build has in common, as plain data. `sources` is the bank's `digest_of`."""

    bank: str
    sources: str
    seed: int
    lang: str
    engine: str
    folder: str


class Seat(NamedTuple):
    """Whom a paper is for. `name` is as on a `Document`: `None` for the one common sheet."""

    id: str
    name: str | None
    stem: str


def digest_of(bank: Bank) -> str:
    """Changes with anything that the bank's documents are made from."""
    look, files = bank.look(bank.lang), list(bank.files)
    if look.needs_tex and look.folder:  # the teacher's LaTeX may read these
        files += sorted(p for p in look.folder.glob("*.*") if p.suffix in (".tex", ".sty", ".cls"))
    digest = sha256(__version__.encode())
    for path in filter(Path.is_file, files):
        digest.update(sha256(read_bytes(path)).digest())
    return digest.hexdigest()


def key_of(bank: Bank, order: Order, papers: Iterable[KeyPaper]) -> Key:
    title = bank.title.text(order.lang)
    return Key(
        bank.id,
        title,
        order.lang,
        order.seed,
        bank.columns,
        tuple(papers),
        bank.credit,
        bank.out_of,
    )


def documents_of(bank: Bank, paper: Paper, seat: Seat) -> tuple[Document, Document]:
    """The sheet and its worked solution."""
    lang, common = paper.lang, seat.name is None
    blocks = sheet_blocks(paper)
    if bank.answer_boxes is False or (bank.answer_boxes is None and common):
        blocks = [replace(b, box_lines=0) if isinstance(b, QuestionItem) else b for b in blocks]
    sheet = Document(
        tuple(blocks),
        lang,
        title=bank.title.text(lang),
        header=tuple(line.text(lang) for line in bank.header),
        name=seat.name,
        student="" if common or seat.id == seat.name else seat.id,
        code="" if common else paper.code,
        look=bank.look(lang),
    )
    solution = replace(
        sheet,
        blocks=tuple(solution_blocks(paper)),
        name=seat.name or None,
        subtitle=text("document.solution", lang),
        look=replace(sheet.look, instructions=""),
    )
    return sheet, solution


class Press:
    def __init__(self, bank: Bank, order: Order) -> None:
        if digest_of(bank) != order.sources:
            raise error("build.changed_meanwhile").at(bank.path)
        self.bank, self.order = bank, order
        self.look = bank.look(order.lang)
        self.look_tried = False
        self.stage = Stage(Path(order.folder))

    def print_batch(self, batch: Sequence[Sequence[Any]]) -> dict[str, Any]:
        """Writes the seats' files; gives their key and their ledger entries, as JSON data."""
        seats = [Seat(*seat) for seat in batch]
        order, engine = self.order, self.order.engine
        papers = [self.bank.paper(order.seed, seat.id, order.lang) for seat in seats]
        pairs = [documents_of(self.bank, *pair) for pair in zip(papers, seats, strict=True)]
        documents = [document for pair in pairs for document in pair]
        latex = list(map(latex_source, documents))
        typeset = list(map(_SOURCES[engine], documents)) if engine in _SOURCES else latex
        if engine == "latex" and (self.look.needs_tex or self.look.logo) and not self.look_tried:
            self._try_look()
        pdfs = self._pdfs(typeset, papers, seats)
        for name, content in tex_pictures(latex).items():
            self.stage.write(f"tex/{name}", content)
        entries = {}
        for index, (seat, paper) in enumerate(zip(seats, papers, strict=True)):
            both = slice(2 * index, 2 * index + 2)
            contents = [*(source.text.encode() for source in latex[both]), *pdfs[both]]
            files = dict(zip(file_names(seat.stem), contents, strict=False))
            for name, content in files.items():
                self.stage.write(name, content)
            warnings = (*paper.warnings(), *(w for one in typeset[both] for w in one.warnings))
            entries[seat.id] = {
                "seat": list(seat),
                "checksums": list(map(checksum, files.values())),
                "warnings": to_plain(warnings),
            }
        keys = (paper.key(Student(seat.id)) for seat, paper in zip(seats, papers, strict=True))
        return {"key": key_bytes(key_of(self.bank, order, keys)).decode(), "entries": entries}

    def _pdfs(self, sources: list[Source], papers: list[Paper], seats: list[Seat]) -> list[bytes]:
        try:
            if self.order.engine == "latex":
                return list(run_tex(sources, self.look, self.stage.scratch).pdfs)
            return list(map(typst_pdf, sources)) if self.order.engine == "typst" else []
        except TexError as fault:
            raise self._blamed(fault, papers, seats) from None

    def _blamed(self, fault: TexError, papers: list[Paper], seats: list[Seat]) -> ExogenError:
        """Sets each exercise alone, to find the template that TeX refuses."""
        for paper, seat in zip(papers, seats, strict=True):
            for placed in paper.exercises:
                alone = documents_of(self.bank, replace(paper, exercises=(placed,)), seat)
                try:
                    run_tex(list(map(_SOURCES["latex"], alone)), self.look, self.stage.scratch)
                except TexError as own_fault:
                    return own_fault.at(placed.exercise.template.path)
        return fault.at(self.bank.path)

    def _try_look(self) -> None:
        """Sets one word, so that a fault of the teacher's LaTeX shows at once, in its own file."""
        blocks: tuple[Block, ...] = (Paragraph(plain("exogen")),)
        source = latex_source(Document(blocks, self.order.lang, look=self.look))
        try:
            run_tex([source], self.look, self.stage.scratch)
        except TexError as fault:
            raise fault.at(self.look.page_template or self.bank.path) from None
        self.look_tried = True
