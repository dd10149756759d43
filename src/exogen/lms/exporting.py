"""`export`: a bank as a file to import into an LMS, and the key that marks its responses."""

import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from exogen.errors import ExogenError, Message, error, message, require_language
from exogen.exercises.bank import Bank, load_bank
from exogen.exercises.key import Key, KeyPaper, Student
from exogen.exercises.key_file import key_bytes, read_key
from exogen.files import read_bytes, staged_folder
from exogen.lms import gift, moodle, qti12, qti21, stack
from exogen.lms.markup import decimal, slug
from exogen.lms.mistakes import FORESEEN
from exogen.lms.record import Format, Quiz
from exogen.lms.variants import Request, export_exercise
from exogen.running import Progress

FORMATS = {
    "moodle": moodle.FORMAT,
    "stack": stack.FORMAT,
    "gift": gift.FORMAT,
    "qti12": qti12.FORMAT,
    "qti21": qti21.FORMAT,
}
MAX_VARIANTS = 1000


@dataclass(frozen=True)
class ExportResult:
    """The files to import, their key, what was converted or left out, and the steps to follow."""

    files: tuple[Path, ...]
    key: Path
    seed: int
    notes: tuple[Message, ...]
    steps: tuple[Message, ...]


def export(
    source: str | Path | Bank,
    *,
    to: str,
    variants: int,
    output: str | Path,
    seed: int | None = None,
    lang: str | None = None,
    progress: Progress | None = None,
) -> ExportResult:
    """Write `variants` variants of each exercise to `output`, and `<stem>.key.json` beside it.

    With no seed, that of the key already there is used again, or else one is drawn.
    """
    if to not in FORMATS:
        raise error("lms.unknown_format", name=to, known=list(FORMATS))
    if not 1 <= variants <= MAX_VARIANTS:
        raise error("lms.variants", count=variants, limit=MAX_VARIANTS)
    output, format = Path(output), FORMATS[to]
    if output.is_dir():
        raise error("files.is_a_folder").at(output)
    bank = source if isinstance(source, Bank) else load_bank(source)
    if output.resolve() in {file.resolve() for file in bank.files}:
        raise error("lms.over_source").at(output)
    lang = require_language(lang or bank.lang)
    key_path = output.with_name(f"{output.stem}.key.json")

    earlier = _earlier_key(key_path)
    if seed is None:
        seed = earlier.seed if earlier and earlier.bank == bank.id else secrets.randbelow(10**6)
    request = Request(bank, to, format, variants, seed, lang)
    quiz, key, notes = _prepared(request, progress or (lambda done, total: None))
    parts = format.write(quiz)
    files = [output, *(_part(output, number) for number in range(2, len(parts) + 1))]

    with staged_folder(output.parent) as stage:
        for stale in _earlier_parts(output):
            stage.remove(stale.name)
        for file, content in zip(files, parts, strict=True):
            stage.write(file.name, content)
        if key_path.is_file() and not _holds(key, _earlier_key(key_path)):
            kept = _unused_name(output)
            stage.write(kept.name, read_bytes(key_path))
            notes.append(message("lms.note.earlier_key", file=kept))
        stage.write(key_path.name, key_bytes(key))

    if len(files) > 1:
        notes.append(message("lms.note.split", count=len(files)))
    if output.suffix.lower() not in format.suffixes:
        notes.append(message("lms.note.suffix", file=output, suffix=format.suffixes[0]))
    steps = tuple(_steps(to, quiz, files, key_path))
    return ExportResult(tuple(files), key_path, seed, tuple(notes), steps)


def _prepared(request: Request, progress: Progress) -> tuple[Quiz, Key, list[Message]]:
    """Drawing is the first half of the progress, and writing, with its figures, the second."""
    bank, lang = request.bank, request.lang
    half = 2 * len(bank.entries) * request.variants
    drawn, written = count(1), count(1)
    request = replace(request, tick=lambda: progress(next(drawn), 2 * half))
    exercises = [export_exercise(entry, request) for entry in bank.entries]
    pools = tuple(pool for exercise in exercises for pool in exercise.pools)
    items = len(pools) * request.variants
    title = bank.title.text(lang)
    quiz = Quiz(
        f"{slug(bank.id)}-{request.target}-{lang}-{request.seed}",
        title,
        lang,
        pools,
        lambda: progress(half + half * next(written) // items, 2 * half),
    )
    papers = tuple(
        KeyPaper(Student(str(rank)), str(rank), keys)
        for rank, keys in enumerate(zip(*(each.keys for each in exercises), strict=True), 1)
    )
    key = Key(
        bank.id, title, lang, request.seed, bank.columns, papers, bank.credit, bank.out_of,
        request.target,
    )  # fmt: skip
    notes = [*bank.warnings, *(note for exercise in exercises for note in exercise.notes)]
    return quiz, key, [*notes, *_format_notes(bank, request.format)]


def _format_notes(bank: Bank, format: Format) -> Iterator[Message]:
    if format.one_field:
        yield message("lms.note.one_field")
    credit = {code: share for code, share in bank.credit.items() if share}
    lost = [code for code in credit if code not in FORESEEN or not format.credit(1)]
    if not format.one_field and "carried-forward" not in bank.credit:
        lost.append("carried-forward")
    if lost:
        yield message("lms.note.no_credit", codes=lost)
    for code, share in credit.items():
        if code not in lost and abs(format.credit(share) - share) > 1e-4:
            percent = decimal(100 * format.credit(share))
            yield message("lms.note.rounded_credit", code=code, percent=percent)


def _steps(target: str, quiz: Quiz, files: Sequence[Path], key: Path) -> Iterator[Message]:
    in_package = target in ("qti12", "qti21")
    points = [
        message(
            "lms.step.pool",
            pool=pool.title if in_package else pool.name,
            points=decimal(round(pool.points, 4)),
        )
        for pool in quiz.pools
    ]
    yield message(f"lms.step.import.{target}", files=list(files))
    if in_package:
        yield message(f"lms.step.check.{target}", pools=points)
        return
    yield message("lms.step.random", category=f"exogen/{quiz.name}")
    yield message("lms.step.points", pools=points)
    yield message("lms.step.review")
    yield message("lms.step.back", key=key)


def _earlier_key(path: Path) -> Key | None:
    try:
        return read_key(path)
    except ExogenError:
        return None


def _holds(key: Key, earlier: Key | None) -> bool:
    """Whether the new key still marks everything that the earlier export asked."""

    def codes(of: Key) -> set[str]:
        return {exercise.code for paper in of.papers for exercise in paper.exercises}

    return earlier is not None and codes(earlier) <= codes(key)


def _unused_name(output: Path) -> Path:
    names = (output.with_name(f"{output.stem}.old{number}.key.json") for number in count(1))
    return next(name for name in names if not name.exists())


def _part(output: Path, number: int) -> Path:
    return output.with_name(f"{output.stem}.part{number}{output.suffix}")


def _earlier_parts(output: Path) -> Iterator[Path]:
    for number in count(2):
        if not _part(output, number).is_file():
            return
        yield _part(output, number)
