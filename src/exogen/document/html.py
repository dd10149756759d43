"""Blocks as one line of well-formed XHTML, their maths as TeX for MathJax or as MathML.

With MathML, which is what QTI takes, there is no `style` attribute.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from string import ascii_uppercase
from typing import Literal

from lxml import etree

from exogen.document.characters import cleaned, spaced
from exogen.document.formulas.breaking import broken, stacked
from exogen.document.formulas.parsing import parse
from exogen.document.formulas.to_latex import to_latex
from exogen.document.formulas.tree import Row, Wrapped, full_size
from exogen.document.images import size_in_pixels
from exogen.document.mathml import Element, math_element
from exogen.document.model import (
    Block,
    Bullets,
    Equation,
    Figure,
    FigureRow,
    Heading,
    Math,
    Paragraph,
    Prose,
    QuestionItem,
    Table,
)
from exogen.document.scene import Scene

Maths = Literal["tex", "mathml"]
_LINE_WIDTH = 40.0  # em
_STARTS_MATHJAX = re.compile(r"([\\$])")
_STYLES = {
    "picture": "max-width:100%;height:auto",
    "centred": "text-align:center",
    "side by side": "display:inline-block;vertical-align:top;margin:0.3em 0.6em",
    "scrolling": "overflow-x:auto",
    "table": "border-collapse:collapse;margin:0.6em auto",
    "cell": "border:1px solid #bbb;padding:0.3em 0.7em;text-align:center",
}


def to_html(
    blocks: Iterable[Block], lang: str, *, image: Callable[[Figure], str], maths: Maths = "tex"
) -> str:
    """`image` gives a figure's `src`. Answer boxes are for paper, and are left out."""
    writer = _Writer(lang, maths, image)
    return _inner(writer.element("div", [part for block in blocks for part in writer.block(block)]))


def prose_html(prose: Prose, lang: str, *, maths: Maths = "tex") -> str:
    writer = _Writer(lang, maths, str)
    return _inner(writer.element("div", writer.prose(prose)))


def _inner(holder: Element) -> str:
    return etree.tostring(holder, encoding="unicode").removeprefix("<div>").removesuffix("</div>")


@lru_cache(maxsize=4096)
def _displayed(equation: Equation) -> Row:
    row = stacked(broken(full_size(parse(equation.latex)), _LINE_WIDTH))
    return (Wrapped("boxed", row),) if equation.boxed else row


class _Writer:
    def __init__(self, lang: str, maths: Maths, image: Callable[[Figure], str]) -> None:
        self.lang, self.maths, self.image = lang, maths, image

    def element(self, tag: str, content: Iterable[Element | str], style: str = "") -> Element:
        element = etree.Element(tag)
        if style and self.maths == "tex":
            element.set("style", _STYLES[style])
        element.text = None if tag == "img" else ""  # a browser takes <td/> for an open tag
        for part in content:
            if not isinstance(part, str):
                element.append(part)
            elif len(element):
                element[-1].tail = (element[-1].tail or "") + part
            else:
                element.text = (element.text or "") + part
        return element

    def formula(self, row: Row, display: bool = False) -> Element | str:
        if self.maths == "mathml":
            return math_element(row, display)
        latex = to_latex(row).replace("<", "\\lt ").replace(">", "\\gt ")
        return f"\\[{latex}\\]" if display else f"\\({latex}\\)"

    def words(self, text: str) -> Iterator[Element | str]:
        """MathJax finds no delimiter that is split between two elements."""
        for index, part in enumerate(_STARTS_MATHJAX.split(spaced(text, self.lang))):
            yield self.element("span", [part]) if index % 2 and self.maths == "tex" else part

    def prose(self, prose: Prose) -> Iterator[Element | str]:
        for run in prose:
            if isinstance(run, Math):
                yield self.formula(parse(run.latex))
                continue
            content = list(self.words(run.text))
            for tag in ("em",) * run.italic + ("strong",) * run.bold:
                content = [self.element(tag, content)]
            yield from content

    def block(self, block: Block) -> Iterator[Element]:
        match block:
            case Paragraph():
                yield self.element("p", self.prose(block.prose))
            case Equation():
                yield self.element("p", [self.formula(_displayed(block), True)], "scrolling")
            case Heading():
                yield self.element(f"h{min(block.level, 3) + 2}", self.prose(block.prose))
            case Bullets() if block.items:
                items = (self.element("li", self.prose(item)) for item in block.items)
                yield self.element("ul", items)
            case Figure():
                yield self.figure(block, "centred")
            case FigureRow():
                figures = (self.figure(figure, "side by side") for figure in block.figures)
                yield self.element("div", figures, "centred")
            case Table():
                yield self.element("div", [self.table(block)], "scrolling")
            case QuestionItem():
                yield from self.question(block)

    def picture(self, figure: Figure) -> Element:
        picture = self.element("img", [], "picture")
        picture.attrib.update({"src": self.image(figure), "alt": cleaned(figure.alt)})
        if isinstance(figure.picture, Scene):
            width, height = size_in_pixels(figure.picture)
            picture.attrib.update({"width": str(width), "height": str(height)})
        return picture

    def figure(self, figure: Figure, style: str) -> Element:
        caption = [self.element("p", self.prose(figure.caption))] if figure.caption else []
        return self.element("div", [self.picture(figure), *caption], style)

    def table(self, table: Table) -> Element:
        def row(tag: str, cells: Iterable[Prose | Scene]) -> Element:
            return self.element("tr", (self.element(tag, self.cell(one), "cell") for one in cells))

        head = [self.element("thead", [row("th", table.header)])] if table.header else []
        body = self.element("tbody", (row("td", cells) for cells in table.rows or (((),),)))
        return self.element("table", [*head, body], "table")

    def cell(self, cell: Prose | Scene) -> Iterable[Element | str]:
        match cell:
            case Scene():
                return [self.picture(Figure(cell))]
            case (Math(latex),):
                return [self.formula((Wrapped("displaystyle", parse(latex)),))]
        return self.prose(cell)

    def question(self, item: QuestionItem) -> Iterator[Element]:
        label = self.element("strong", self.words(item.label))
        points: list[Element | str] = (
            [" ", self.element("em", self.words(item.points))] if item.points else []
        )
        yield self.element("p", [label, " ", *self.prose(item.prose), *points])
        for letter, option in zip(ascii_uppercase, item.options, strict=False):
            yield self.element("p", [f"{letter}. ", *self.prose(option)])
