"""The embedded Typst engine. Only its own fonts are used, so output is the same everywhere."""

import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from exogen.document.characters import typst_string
from exogen.document.look import Document, picture_bytes
from exogen.document.source import Fallback, Source
from exogen.document.typst_writer import document_source
from exogen.errors import error
from exogen.files import writing

_SURELY_SET = re.compile(r"[\xa0-ž\u200b–—‘’“”…€Α-Ρα-ω−≤≥≈≠⋅∂∫∑∞→⇒′]")
_COMPILATIONS_REMEMBERED = 10
_one_at_a_time = threading.Lock()


@cache
def _compiler() -> Any:
    import typst

    return typst.Compiler(ignore_system_fonts=True)


@contextmanager
def _folder_of(pictures: Mapping[str, Path]) -> Iterator[str]:
    with writing(Path(gettempdir())), TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, path in pictures.items():
            Path(folder, name).write_bytes(picture_bytes(path))
        yield folder


def run_typst(text: str, pictures: Mapping[str, Path] | None = None, **options: object) -> bytes:
    """`options` are those of `typst.Compiler.compile`; the result is a PDF unless they differ."""
    import typst

    try:
        with _one_at_a_time, ExitStack() as stack:
            if pictures:
                options["root"] = stack.enter_context(_folder_of(pictures))
            return _compiler().compile(text.encode(), **options)
    except typst.TypstError as fault:
        for name, path in (pictures or {}).items():
            if name in fault.diagnostic and re.search("decode|SVG|PDF|image", fault.message):
                raise error("document.bad_image").at(path) from None
        raise error("document.typst_failed", cause=fault.message) from None


@lru_cache(maxsize=8192)
def typst_can_set(char: str) -> bool:
    """Typst prints an empty box without a word, except in the archive format, which it refuses."""
    import typst

    if _SURELY_SET.match(char):
        return True
    source = f"#{typst_string(char)}".encode()
    try:
        with _one_at_a_time:
            _compiler().compile(source, pdf_standards=["a-2b"], timestamp=0, pdf_tags=False)
    except typst.TypstError:
        return False
    return True


def typst_source(document: Document) -> Source:
    fallback = Fallback(typst_can_set)
    text = fallback.for_text(document_source(fallback.for_name(document)))
    return Source(text, document.pictures, fallback.warnings)


def typst_pdf(source: Source) -> bytes:
    pdf = run_typst(source.text, source.pictures, pdf_tags=False)
    # Typst remembers its work for ten compilations, and slows as that memory grows. Next to none of
    # it serves another document, so it is aged out at once.
    for _ in range(_COMPILATIONS_REMEMBERED + 2):
        run_typst("", format="svg")
    return pdf
