"""A whole document, and the teacher's choices for its pages."""

from dataclasses import dataclass, field
from pathlib import Path

from exogen.document.model import Block

# Width, height and side margin, in centimetres.
PAPERS = {
    "a4": (21.0, 29.7, 2.0),
    "a5": (14.8, 21.0, 1.2),
    "letter": (21.59, 27.94, 2.2),
    "legal": (21.59, 35.56, 2.2),
}
TEXT_SIZE = 10.95  # in points: what LaTeX calls 11pt


@dataclass(frozen=True)
class Look:
    """`preamble` is LaTeX text; `page_template` is a Jinja2 file; `font` sets rare scripts.

    With `answer_boxes` left at `None`, personal sheets have boxes and a common one has none.
    """

    logo: Path | None = None
    instructions: str = ""
    date: str = ""
    paper: str = "a4"
    answer_boxes: bool | None = None
    preamble: str = ""
    page_template: Path | None = None
    font: Path | None = None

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
