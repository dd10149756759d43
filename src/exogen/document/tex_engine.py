"""The user's pdflatex: no shell escape, no prompt, a time limit, and many documents in one run."""

import io
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from exogen.document.latex_page import BEGIN, END
from exogen.document.look import Look, picture_bytes
from exogen.document.source import Source
from exogen.document.typst_engine import run_typst
from exogen.errors import ExogenError, error, message
from exogen.files import writing

SECONDS_TO_START = 30
SECONDS_A_PAGE = 2
_BYTES_A_PAGE = 4000
_MARK = "exogen-pages:"
_NEXT_DOCUMENT = (
    f"\\clearpage\\endgroup\\typeout{{{_MARK}\\the\\ReadonlyShipoutCounter}}"
    "\\setcounter{page}{1}\n"
)
_ONCE_A_DOCUMENT = re.compile(r"At(Begin|End)Document|AddToHook|\\pageref|\\thispagestyle")
_RERUN = re.compile(r"Rerun to get|There were undefined references")
_running: set[subprocess.Popen[bytes]] = set()


class TexError(ExogenError):
    """TeX refused a source. The caller may know which file is to blame."""


@dataclass(frozen=True)
class TexRun:
    """`overfull` holds TeX's report of each line that passes the margin."""

    pdfs: tuple[bytes, ...]
    overfull: tuple[str, ...]


def require_tex() -> str:
    program = shutil.which("pdflatex")
    if program is None:
        raise error("document.tex.missing")
    return program


def stop_tex() -> None:
    """End the runs in progress, from a thread that is about to end the process."""
    for process in list(_running):
        process.kill()
        process.wait()


def tex_pictures(sources: Sequence[Source]) -> dict[str, bytes]:
    """The image files to put beside the sources. pdflatex reads no SVG, so that becomes a PDF."""
    files = {}
    pictures = {name: path for source in sources for name, path in source.pictures.items()}
    for name, path in pictures.items():
        if name.endswith(".svg"):
            page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}")'
            page = f"#set document(date: none)\n{page}"
            files[name.removesuffix(".svg") + ".pdf"] = run_typst(
                page, {name: path}, pdf_tags=False
            )
        else:
            files[name] = picture_bytes(path)
    return files


def run_tex(sources: Sequence[Source], look: Look, scratch: Path | None = None) -> TexRun:
    """A PDF for each source. They share one run unless the teacher's own LaTeX could tell."""
    alone = look.page_template or _ONCE_A_DOCUMENT.search(look.preamble)
    parts = [source.text.partition(BEGIN) for source in sources]
    if len(sources) > 1 and (alone or len({preamble for preamble, _, _ in parts}) > 1):
        runs = [run_tex([source], look, scratch) for source in sources]
        overfull = tuple(line for run in runs for line in run.overfull)
        return TexRun(tuple(run.pdfs[0] for run in runs), overfull)
    text = sources[0].text
    if len(sources) > 1:
        bodies = (f"\\begingroup{body.rpartition(END)[0]}{_NEXT_DOCUMENT}" for _, _, body in parts)
        text = f"{parts[0][0]}{BEGIN}\n{''.join(bodies)}{END}\n"
    place = scratch or Path(tempfile.gettempdir())
    with writing(place), tempfile.TemporaryDirectory(dir=place, ignore_cleanup_errors=True) as made:
        folder = Path(made)
        (folder / "run.tex").write_bytes(text.encode())
        for name, content in tex_pictures(sources).items():
            (folder / name).write_bytes(content)
        seconds = SECONDS_TO_START + SECONDS_A_PAGE * (len(text) // _BYTES_A_PAGE)
        log = _pdflatex(folder, look, seconds)
        if alone and _RERUN.search(log):
            log = _pdflatex(folder, look, seconds)
        pdf = (folder / "run.pdf").read_bytes()
    ends = [int(count) for count in re.findall(rf"^{_MARK}(\d+)", log, re.MULTILINE)]
    return TexRun(_split(pdf, ends), tuple(re.findall(r"^Overfull .*", log, re.MULTILINE)))


def _pdflatex(folder: Path, look: Look, seconds: float) -> str:
    searched = [".", *([str(look.folder)] if look.folder else []), os.environ.get("TEXINPUTS", "")]
    environment = os.environ | {
        "TEXINPUTS": os.pathsep.join(searched),
        "SOURCE_DATE_EPOCH": "0",
        "openout_any": "p",
        "max_print_line": "1000",
    }
    options = ("-no-shell-escape", "-interaction=batchmode", "-halt-on-error")
    process = subprocess.Popen(
        [require_tex(), *options, "run.tex"],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _running.add(process)
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        raise TexError(message("document.tex.too_long", seconds=seconds)) from None
    finally:
        process.kill()
        process.wait()
        _running.discard(process)
    log_file = folder / "run.log"
    log = log_file.read_text(encoding="utf-8", errors="replace") if log_file.exists() else ""
    if process.returncode:
        (folder / "room").write_bytes(bytes(1_000_000))  # TeX does not say when the disk is full
        raise TexError(message("document.tex.failed", cause=_cause(log, process.returncode)))
    if not (folder / "run.pdf").exists() or "No pages of output" in log:
        raise TexError(message("document.tex.no_page"))
    return log


def _cause(log: str, status: int) -> str:
    """The first error, and the words that TeX had just read."""
    found = re.search(r"^! ?(.*)", log, re.MULTILINE)
    if found is None:
        return f"pdflatex ({status})"
    place = re.search(r"^l\.\d+ (.*)", log[found.end() :], re.MULTILINE)
    return f"{found[1]} [{place[1].strip()}]" if place and place[1].strip() else found[1]


def _split(pdf: bytes, ends: list[int]) -> tuple[bytes, ...]:
    """Written again even when there is one, which drops its date and gives a plain index."""
    from pypdf import PdfReader, PdfWriter

    pages = PdfReader(io.BytesIO(pdf)).pages
    documents = []
    for start, end in pairwise([0, *(ends or [len(pages)])]):
        writer, written = PdfWriter(), io.BytesIO()
        for page in pages[start:end]:
            writer.add_page(page)
        writer.write(written)
        documents.append(written.getvalue())
    return tuple(documents)
