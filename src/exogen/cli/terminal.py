"""Speaking to the teacher: in their language, with a progress bar, and never with a traceback."""

import locale
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import pairwise
from pathlib import Path

from exogen.errors import ExogenError, Message, error, message, require_language
from exogen.locale import LANGUAGES, text, wording
from exogen.running import Progress, tune_process

FAULTS_FOUND, BAD_INPUT, OUR_FAULT, INTERRUPTED = 1, 2, 3, 130


def system_language() -> str:
    """From `--lang`, the POSIX variables, or Windows, which says `French_France`."""
    words = [part for word in sys.argv[1:] for part in word.split("=")]
    if asked := next((w for flag, w in pairwise(words) if flag == "--lang" and w in LANGUAGES), ""):
        return asked
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG"))
    try:
        setting = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    except ValueError:
        setting = ""
    return next((lang for lang in LANGUAGES if setting.lower().startswith(lang)), "en")


class Terminal:
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def say(self, key: str, /, **values: object) -> None:
        self.show(message(key, **values))

    def show(self, said: Message | str = "") -> None:
        print(said if isinstance(said, str) else said.text(self.lang), flush=True)

    def number(self, value: float, digits: int = 4) -> str:
        """To that many significant digits, with a power of ten only for the very large or small."""
        written = f"{value:.{digits}g}"
        if 1 <= abs(value) < 1e7:
            written = f"{Decimal(written):f}"
        return written.replace(".", wording("common.decimal_mark", self.lang))

    def warn(self, warnings: Iterable[Message]) -> None:
        for said in dict.fromkeys(warning.text(self.lang) for warning in warnings):
            print(text("cli.warning", self.lang, message=said), file=sys.stderr)

    def columns(self, rows: Iterable[tuple[str, ...]]) -> None:
        listed = list(rows)
        widths = [max(map(len, column)) for column in zip(*listed, strict=True)]
        for row in listed:
            cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True))
            self.show(f"  {'  '.join(cells)}".rstrip())

    def wrote(self, paths: Iterable[Path]) -> None:
        """Each file or folder, with what it is for."""
        self.say("cli.wrote")
        self.columns((f"{path}{os.sep * path.is_dir()}", self._purpose(path)) for path in paths)

    def _purpose(self, path: Path) -> str:
        try:
            return wording(f"cli.files.{path.name.replace('.', '_')}", self.lang)
        except KeyError:
            return ""

    @contextmanager
    def progress(self, key: str) -> Iterator[Progress | None]:
        if not sys.stderr.isatty():
            yield None
            return
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(text(key, self.lang), total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)


def typed(path: Path | str) -> str:
    """A path as it can be pasted into a command."""
    return f'"{path}"' if " " in str(path) else str(path)


def pairs(option: str, example: str, given: Iterable[str]) -> dict[str, str]:
    """`LEFT=RIGHT` options. The left side, a header or a name, may hold `=` itself."""
    found = {}
    for entry in given:
        left, _, right = entry.rpartition("=")
        if not left.strip() or not right.strip():
            raise error("cli.not_a_pair", option=option, given=entry, example=example)
        found[left.strip()] = right.strip()
    return found


@contextmanager
def session(lang: str | None) -> Iterator[Terminal]:
    """One command's run, which ends with a message and an exit status whatever happens."""
    tune_process()
    spoken = lang if lang in LANGUAGES else system_language()
    try:
        yield Terminal(require_language(lang or spoken))
    except ExogenError as refusal:
        print(refusal.text(spoken), file=sys.stderr)
        raise SystemExit(BAD_INPUT) from None
    except KeyboardInterrupt:
        print(text("cli.interrupted", spoken), file=sys.stderr)
        raise SystemExit(INTERRUPTED) from None
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as fault:
        if os.environ.get("EXOGEN_DEBUG"):
            raise
        print(text("cli.our_fault", spoken, fault=repr(fault)), file=sys.stderr)
        raise SystemExit(OUR_FAULT) from None
