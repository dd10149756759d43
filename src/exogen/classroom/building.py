"""`build`: a class's sheets, worked solutions, tables and key, written into one folder."""

import os
import secrets
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from exogen.classroom.answer_tables import blank_table, is_filled_in, key_table
from exogen.classroom.ledger import LEDGER_NAME, Entry, Ledger, checksum, file_names, has_checksum
from exogen.classroom.pool import available_cores, from_plain, shared_out
from exogen.classroom.press import Order, Press, Seat, digest_of, key_of
from exogen.classroom.roster import read_roster
from exogen.document.joining import join_pdfs
from exogen.document.look import Look
from exogen.document.tex_engine import require_tex
from exogen.errors import ExogenError, Message, error, message, require_language
from exogen.exercises.bank import Bank, load_bank
from exogen.exercises.key import Key, KeyPaper, Student
from exogen.exercises.key_file import KEY_NAME, key_bytes, key_from_bytes, read_key
from exogen.files import Stage, read_bytes, safe_names, staged_folder
from exogen.running import Progress

ENGINES = ("auto", "latex", "typst", "none")
MAX_VARIANTS = 10_000
_CLASS_PDF, _ANSWERS, _SPARE_ANSWERS = "class.pdf", "answers.csv", "answers-blank.csv"
# Students a task. TeX's is fixed, since documents that share a run share their embedded fonts.
_BATCH = {"latex": 6, "typst": 3, "none": 3}
_STUDENTS_WORTH_A_PROCESS = {"latex": 6, "typst": 10, "none": 20}
# TeX runs under a worker, which stops it should this process be killed.
_ENGINES_RUN_APART: tuple[str, ...] = ("latex",)
_NAMES_SHOWN = 8


@dataclass(frozen=True)
class BuildResult:
    """`students` counts the class; `written` counts those whose files this run made."""

    folder: Path
    seed: int
    students: int
    written: int
    warnings: tuple[Message, ...]


def build(
    source: str | os.PathLike[str] | Bank,
    *,
    roster: str | os.PathLike[str] | None = None,
    variants: int | None = None,
    seed: int | None = None,
    lang: str | None = None,
    engine: str = "auto",
    output: str | os.PathLike[str],
    force: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> BuildResult:
    """Write a sheet and its solution for each student of `roster`, or `variants` unnamed ones.

    `source` is a bank or a template. A folder that holds a key keeps its seed and its draws;
    `force` starts afresh where sheets already printed would no longer match.
    """
    _check_arguments(roster, variants, seed, engine, jobs)
    bank = load_bank(source.path if isinstance(source, Bank) else source)
    warnings = list(bank.warnings)
    if roster is None:
        students = [Student(f"v{number:03}") for number in range(1, (variants or 0) + 1)]
    else:
        listed = read_roster(Path(roster))
        students = list(listed.students)
        warnings += listed.warnings
    engine = _chosen_engine(engine, bank.look(bank.lang), warnings)
    with staged_folder(Path(output)) as stage:
        run = _Run(bank, stage, force, warnings)
        order = run.order(seed, lang and require_language(lang), engine)
        written = run.make(order, students, variants == 1, jobs, progress)
        run.finish(order, students)
    distinct = {warning.text(): warning for warning in warnings}
    return BuildResult(stage.folder, order.seed, len(students), written, tuple(distinct.values()))


def _check_arguments(
    roster: object, variants: object, seed: object, engine: str, jobs: object
) -> None:
    if (roster is None) == (variants is None):
        raise error("build.roster_or_variants")
    if variants is not None and not (isinstance(variants, int) and 0 < variants <= MAX_VARIANTS):
        raise error("build.variants", given=variants, limit=MAX_VARIANTS)
    if seed is not None and type(seed) is not int:
        raise error("build.seed", given=seed)
    if jobs is not None and not (isinstance(jobs, int) and jobs > 0):
        raise error("build.jobs", given=jobs)
    if engine not in ENGINES:
        raise error("build.engine", given=engine, known=ENGINES)


def _chosen_engine(engine: str, look: Look, warnings: list[Message]) -> str:
    if engine == "auto":
        engine = "latex" if look.needs_tex else "typst"
    if engine == "latex":
        require_tex()
    if engine == "typst" and look.needs_tex:
        warnings.append(message("document.tex.look_ignored"))
    return engine


def _some(names: Sequence[str]) -> list[str]:
    return [*names[:_NAMES_SHOWN], *["…"] * (len(names) > _NAMES_SHOWN)]


def _printed(paper: KeyPaper) -> dict[int, str]:
    return {exercise.number: exercise.fingerprint for exercise in paper.exercises}


class _Run:
    """One build, and what it finds of the one before it."""

    def __init__(self, bank: Bank, stage: Stage, force: bool, warnings: list[Message]) -> None:
        self.bank, self.stage, self.force, self.warnings = bank, stage, force, warnings
        self.key_path = stage.folder / KEY_NAME
        self.earlier = self._earlier_key()
        self.earlier_papers = {
            p.student.id: p for p in (self.earlier.papers if self.earlier else ())
        }
        self.earlier_ledger = Ledger.read(stage.folder)
        self.ledger = Ledger()
        self.papers: dict[str, KeyPaper] = {}
        self.departed: list[Student] = []

    def _earlier_key(self) -> Key | None:
        if not self.key_path.exists():
            return None
        try:
            return read_key(self.key_path)
        except ExogenError as fault:
            if self.force:
                return None
            raise ExogenError(*fault.messages, message("build.key_unusable")) from None

    def order(self, seed: int | None, lang: str | None, engine: str) -> Order:
        earlier = self.earlier
        if earlier and seed not in (None, earlier.seed) and not self.force:
            raise error("build.other_seed", earlier=earlier.seed, given=seed).at(self.key_path)
        if seed is None:
            seed = earlier.seed if earlier else secrets.randbelow(10**9)
        self.ledger.lang = lang or (self.earlier_ledger.lang if earlier else None)
        lang = require_language(self.ledger.lang or self.bank.lang)
        sources = digest_of(self.bank)
        self.ledger.recipe = f"{sources} {seed} {lang} {engine}"
        return Order(str(self.bank.path), sources, seed, lang, engine, str(self.stage.folder))

    def make(
        self,
        order: Order,
        students: list[Student],
        common: bool,
        jobs: int | None,
        progress: Progress | None,
    ) -> int:
        """Makes the papers that the folder lacks, and says how many there were."""
        seats = self._to_make(self._seats(students, common))
        if not seats:
            return 0
        press = Press(self.bank, order)
        size = _BATCH[order.engine]
        batches = [seats[start : start + size] for start in range(0, len(seats), size)]
        worthwhile = max(1, len(seats) // _STUDENTS_WORTH_A_PROCESS[order.engine])
        processes = min(len(batches), jobs or min(available_cores(), worthwhile))
        here = order.engine not in _ENGINES_RUN_APART
        report, done = progress or (lambda *_: None), 0
        report(done, len(seats))
        with shared_out(
            batches,
            press.print_batch,
            module="exogen.classroom.worker",
            setting=asdict(order),
            workers=processes - here,
            here=here,
        ) as results:
            for result in results:
                for paper in key_from_bytes(result["key"].encode()).papers:
                    self._accept(paper, Entry(**result["entries"][paper.student.id]))
                done += len(result["entries"])
                report(done, len(seats))
        return len(seats)

    def _seats(self, students: list[Student], common: bool) -> list[Seat]:
        """Those who have left keep their seat: a sheet of theirs may still come back."""
        present = {student.id for student in students}
        gone = [paper.student for id_, paper in self.earlier_papers.items() if id_ not in present]
        if gone:
            said = "build.departed_dropped" if self.force else "build.departed_kept"
            self.warnings.append(message(said, students=_some([student.id for student in gone])))
        self.departed = [] if self.force else gone
        everyone = [*students, *self.departed]
        stems = safe_names(student.id for student in everyone)
        return [
            Seat(
                student.id,
                None if common and student.id in present else student.name,
                stems[student.id],
            )
            for student in sorted(everyone, key=lambda student: student.id)
        ]

    def _to_make(self, seats: list[Seat]) -> list[Seat]:
        """Takes over from the earlier build all that still holds, and gives the seats left."""
        known = self.earlier_ledger
        if self.force or known.recipe != self.ledger.recipe:
            return seats
        if not has_checksum(self.key_path, known.key_checksum):
            return seats
        for seat in seats:
            entry = known.entries.get(seat.id)
            if entry and entry.seat == seat and entry.is_intact(self.stage.folder):
                self.papers[seat.id] = self.earlier_papers[seat.id]
                self.ledger.entries[seat.id] = entry
        return [seat for seat in seats if seat.id not in self.papers]

    def _accept(self, paper: KeyPaper, entry: Entry) -> None:
        id_ = paper.student.id
        if id_ in self.earlier_papers and not self.force:
            before, now = _printed(self.earlier_papers[id_]), _printed(paper)
            if changed := [n for n in sorted(before | now) if before.get(n) != now.get(n)]:
                raise error("build.bank_changed", exercises=changed).at(self.key_path)
        self._save_edited_sources(self.earlier_ledger.entries.get(id_), entry)
        self.papers[id_], self.ledger.entries[id_] = paper, entry

    def _save_edited_sources(self, before: Entry | None, now: Entry) -> None:
        if before is None or before.seat[2] != now.seat[2]:
            return
        for name, written in zip(file_names(now.seat[2])[:2], before.checksums, strict=False):
            path = self.stage.folder / name
            if path.is_file() and not has_checksum(path, written):
                content = read_bytes(path)
                copy = f"{name.removesuffix('.tex')}-edited-{checksum(content):08x}.tex"
                self.stage.write(copy, content)
                self.warnings.append(message("build.source_edited", copy=copy).at(path))

    def finish(self, order: Order, students: list[Student]) -> None:
        """Writes what concerns the class as a whole."""
        stage, entries = self.stage, self.ledger.entries
        papers = [replace(self.papers[s.id], student=s) for s in (*students, *self.departed)]
        key = key_of(self.bank, order, papers)
        content = key_bytes(key)
        stage.write(KEY_NAME, content)
        self.ledger.key_checksum = checksum(content)
        stage.write(LEDGER_NAME, self.ledger.to_bytes())
        present = replace(key, papers=key.papers[: len(students)])
        stage.write("key.csv", key_table(present))
        if is_filled_in(stage.folder / _ANSWERS):
            stage.write(_SPARE_ANSWERS, blank_table(present))
            kept = message("build.answers_kept", spare=_SPARE_ANSWERS)
            self.warnings.append(kept.at(stage.folder / _ANSWERS))
        else:
            stage.write(_ANSWERS, blank_table(present))
        self._remove_stale_files()
        if order.engine != "none":
            sheets = (file_names(entries[student.id].seat[2])[2] for student in students)
            with stage.open(_CLASS_PDF) as file:
                join_pdfs((read_bytes(stage.current(name)) for name in sheets), file)
        for student in students:
            self.warnings += from_plain(entries[student.id].warnings)
        self.warnings += _twins(present.papers)

    def _remove_stale_files(self) -> None:
        kept = {
            name
            for entry in self.ledger.entries.values()
            for name in file_names(entry.seat[2])[: len(entry.checksums)]
        }
        for stem in safe_names(self.earlier_papers).values():
            for name in {*file_names(stem), _CLASS_PDF} - kept:
                self.stage.remove(name)


def _twins(papers: Iterable[KeyPaper]) -> list[Message]:
    """A draw depends on nobody else's, so a bank with few variants can give two the same one."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for paper in papers:
        alike.setdefault(tuple(_printed(paper).values()), []).append(paper.student.id)
    twins = [" = ".join(_some(ids)) for ids in alike.values() if len(ids) > 1]
    return [message("build.twins", students=_some(twins))] if twins else []
