"""A whole document, and the teacher's choices for its pages."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

from exogen.document.model import Block, Figure, FigureRow
from exogen.errors import error
from exogen.files import read_bytes, reading
from exogen.locale import text

# Width, height and side margin, in centimetres.
PAPERS = {
    "a4": (21.0, 29.7, 2.0),
    "a5": (14.8, 21.0, 1.2),
    "letter": (21.59, 27.94, 2.2),
    "legal": (21.59, 35.56, 2.2),
}
TEXT_SIZE = 10  # points
LOGO_SIZE = (4.5, 1.4)  # the most that it takes, in centimetres
_LARGEST_PICTURE = 20_000_000
_SIGNATURES = {b"\x89PNG": ".png", b"\xff\xd8": ".jpg", b"%PDF": ".pdf"}


@dataclass(frozen=True)
class Look:
    """`instructions` may hold `$maths$`; `preamble` is LaTeX; `page_template` is a Jinja2 file.

    `folder` is where TeX looks for the files that those two name.
    """

    logo: Path | None = None
    instructions: str = ""
    date: str = ""
    paper: str = "a4"
    preamble: str = ""
    page_template: Path | None = None
    folder: Path | None = None

    @property
    def needs_tex(self) -> bool:
        return bool(self.preamble or self.page_template)

    @property
    def text_width(self) -> float:
        width, _, margin = PAPERS[self.paper]
        return width - 2 * margin

    @property
    def picture_height(self) -> float:
        """The most that one picture may take of the page's height, in centimetres."""
        return 0.6 * PAPERS[self.paper][1]

    @property
    def instruction_parts(self) -> list[str]:
        return [part for part in re.split(r"\n\s*\n", self.instructions.strip()) if part]


@dataclass(frozen=True)
class Document:
    """`name` is `None` for no name at all, and empty for a line to write one on."""

    blocks: tuple[Block, ...]
    lang: str = "fr"
    title: str = ""
    subtitle: str = ""
    header: tuple[str, ...] = ()
    name: str | None = None
    student: str = ""
    code: str = ""
    look: Look = field(default_factory=Look)

    @property
    def variant(self) -> str:
        return text("document.code", self.lang, code=self.code) if self.code else ""

    @property
    def aside(self) -> list[str]:
        """What faces the header, at the top right."""
        return [line for line in (self.look.date, self.variant) if line]

    @property
    def footer(self) -> str:
        """Tells whose a loose page is."""
        parts = (self.name or self.student or self.title, self.variant, self.subtitle)
        return " – ".join(filter(None, parts))

    @property
    def pictures(self) -> dict[str, Path]:
        """The image files that it shows, by the names under which its sources ask for them."""
        shown: list[object] = [self.look.logo]
        for block in self.blocks:
            if isinstance(block, Figure | FigureRow):
                figures = block.figures if isinstance(block, FigureRow) else (block,)
                shown += [figure.picture for figure in figures]
        return {picture_name(path): path for path in shown if isinstance(path, Path)}


def picture_bytes(path: Path) -> bytes:
    return read_bytes(path, _LARGEST_PICTURE)


def picture_name(path: Path) -> str:
    """Made from the content, so that no character of the file's own name reaches an engine."""
    with reading(path):
        status = path.stat()
    return _picture_name(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=64)
def _picture_name(path: Path, *_version: int) -> str:
    content = picture_bytes(path)
    suffixes = [suffix for start, suffix in _SIGNATURES.items() if content.startswith(start)]
    if not suffixes and b"<svg" not in content:
        raise error("document.bad_image").at(path)
    return f"picture-{sha256(content).hexdigest()[:12]}{suffixes[0] if suffixes else '.svg'}"
