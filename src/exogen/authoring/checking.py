"""`check`: a file's schema and dimensions, then many draws of each of its templates."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from exogen.authoring.survey import Survey, survey, untranslated
from exogen.classroom.press import Seat, documents_of
from exogen.document.pdf import to_pdf
from exogen.errors import ExogenError, Message
from exogen.exercises.bank import Bank, load_bank
from exogen.exercises.source import locate
from exogen.running import Progress


@dataclass
class Report:
    surveys: list[Survey] = field(default_factory=list)
    faults: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


class Checker:
    """A template that several of the sources hold is tried and reported once."""

    def __init__(self, sources: Sequence[str], draws: int) -> None:
        for source in sources:  # a file that is not there is bad usage, not a finding
            locate(source, ("banks", "templates"))
        self._draws = draws
        self._is_sound: dict[Path, bool] = {}

    def report(self, source: str, progress: Progress | None = None) -> Report:
        try:
            bank = load_bank(source)
        except ExogenError as refusal:
            return Report(faults=list(refusal.messages))
        report = Report(warnings=list(bank.warnings))
        new = [
            template for template in bank.templates if template.path.resolve() not in self._is_sound
        ]
        done = count(1)

        def tick() -> None:
            if progress:
                progress(next(done), self._draws * len(new))

        for template in new:
            found = survey(template, self._draws, tick)
            self._is_sound[template.path.resolve()] = not found.faults
            report.surveys.append(found)
            report.faults += found.faults
            report.warnings += found.warnings
        if bank.path != bank.templates[0].path:
            for key, wording in (
                ("title", bank.title),
                *(("header", line) for line in bank.header),
            ):
                report.warnings += untranslated(key, wording, bank.path)
            if all(self._is_sound[template.path.resolve()] for template in bank.templates):
                report.faults += _faults_of_pages(bank)
        return report


def _faults_of_pages(bank: Bank) -> tuple[Message, ...]:
    """One whole paper, with the bank's own look, notation and choice of questions."""
    engine = "latex" if bank.look(bank.lang).needs_tex else "typst"
    try:
        for document in documents_of(bank, bank.paper(0, ""), Seat("", "", "")):
            to_pdf(document, engine)
    except ExogenError as refusal:
        return refusal.at(bank.path).messages
    return ()
