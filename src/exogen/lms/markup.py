"""An item's parts as HTML, and the figures that they show."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

from exogen.document.html import Maths, prose_html, to_html
from exogen.document.images import to_png, to_svg
from exogen.document.model import Block, Figure, Prose
from exogen.document.prose import maths, plain
from exogen.files import read_bytes
from exogen.grading.answer import Option
from exogen.lms.record import Field, Item
from exogen.locale import wording

_MEDIA = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}
# What opens a cloze field (`{1:`, `{#1}`) or makes STACK run code (`{@`, `{#`, `[[`).
_ACTIVE = re.compile(r"\{(?=[\d.]*:|[#@])|(?<=\[)\[")
_NO_ALT = re.compile(r'(<img [^>]*alt=)""')
_BLANK = "_____"


def decimal(number: float) -> str:
    """With a point and no leading plus, as every importer reads it."""
    return f"{number + 0.0:.8g}"


def slug(text: str) -> str:
    """Letters, digits and hyphens, short enough for Moodle's identifiers."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", letters))[:60].strip("-") or "x"


def displayed(latex: str) -> Prose:
    """Fractions at full size, where a student must read their exponents."""
    return maths(rf"\displaystyle {latex}")


def data_address(name: str, content: bytes) -> str:
    return f"data:{_MEDIA[Path(name).suffix]};base64,{b64encode(content).decode()}"


@dataclass
class Markup:
    """`files` gathers the figures shown; `source` gives the address of one, from its name."""

    lang: str
    source: Callable[[str, bytes], str]
    vector: bool = True
    maths: Maths = "tex"
    files: dict[str, bytes] = field(default_factory=dict)

    def blocks(self, blocks: Iterable[Block]) -> str:
        html = to_html(blocks, self.lang, image=self._image, maths=self.maths)
        return _inert(_NO_ALT.sub(rf'\1"{wording("lms.ask.figure", self.lang)}"', html))

    def prose(self, prose: Prose) -> str:
        return _inert(prose_html(prose, self.lang, maths=self.maths))

    def text(self, text: str) -> str:
        return self.prose(plain(text))

    def option(self, option: Option) -> str:
        return self.prose(displayed(option.latex))

    def question(self, field: Field, box: str, below: str = "", *, numbered: bool = True) -> str:
        """The prompt, then the format's own `box` between what is asked and its unit."""
        number = f"<strong>{field.place}.</strong> " if numbered else ""
        line = " ".join(filter(None, (self.prose(field.before), box, self.prose(field.after))))
        # Radio buttons and STACK's validation are blocks, which a paragraph may not hold.
        answer = f"<div>{line}{below}</div>" if line else ""
        return f"<p>{number}{self.prose(field.prompt)}</p>{answer}"

    def single_question(self, item: Item) -> str:
        """For an LMS that puts its own box or buttons under the text."""
        (only,) = item.fields
        blank = _BLANK if only.answer.kind == "numeric" else ""
        return self.blocks(item.statement) + self.question(only, blank, numbered=False)

    def _image(self, figure: Figure) -> str:
        """Named after its content: a teacher's own name may tell the answer, or break an import."""
        if isinstance(figure.picture, Path):
            content, suffix = read_bytes(figure.picture), figure.picture.suffix.lower()
        elif self.vector:
            content, suffix = to_svg(figure.picture), ".svg"
        else:
            content, suffix = to_png(figure.picture), ".png"
        name = f"figure-{sha256(content).hexdigest()[:12]}{suffix}"
        self.files[name] = content
        return self.source(name, content)


def _inert(html: str) -> str:
    return _ACTIVE.sub(lambda found: f"&#{ord(found[0])};", html)
