"""A formula as presentation MathML 2, the version that QTI 2.1 accepts."""

from collections.abc import Iterator
from itertools import groupby

from lxml import etree

from exogen.document.formulas import vocabulary
from exogen.document.formulas.parsing import parse
from exogen.document.formulas.tree import (
    Fenced,
    Fraction,
    Group,
    Matrix,
    Node,
    Operator,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Symbol,
    Words,
    Wrapped,
    kinds,
)
from exogen.document.measure import has_limits

NAMESPACE = "http://www.w3.org/1998/Math/MathML"
Element = etree._Element
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_DECIMAL_MARKS = (Group((vocabulary.SYMBOLS[","],)), vocabulary.SYMBOLS["."])
_TEXT_VARIANTS = {"textbf": {"mathvariant": "bold"}, "textit": {"mathvariant": "italic"}}


def to_mathml(latex: str, display: bool = False) -> str:
    return etree.tostring(math_element(parse(latex), display), encoding="unicode")


def math_element(row: Row, display: bool) -> Element:
    math = etree.Element(f"{{{NAMESPACE}}}math", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    if display:
        math.set("display", "block")
    math.append(_Writer(display).row(row))
    return math


def _element(tag: str, /, *content: Element | str, **attributes: str) -> Element:
    element = etree.Element(f"{{{NAMESPACE}}}{tag}", attributes)
    for part in content:
        if isinstance(part, str):
            element.text = part
        else:
            element.append(part)
    return element


def _is_digit(node: Node) -> bool:
    return isinstance(node, Symbol) and node.char.isdigit()


class _Writer:
    def __init__(self, display: bool, variant: str = "") -> None:
        self.display = display
        self.font = {"mathvariant": variant} if variant else {}

    def row(self, row: Row) -> Element:
        parts = list(self.parts(row))
        return parts[0] if len(parts) == 1 else _element("mrow", *parts)

    def parts(self, row: Row) -> Iterator[Element]:
        """Digits, with their decimal mark, make one number."""

        def in_number(place: tuple[int, Node]) -> bool:
            index, node = place
            after_digit = index > 0 and _is_digit(row[index - 1])
            return _is_digit(node) or (after_digit and node in _DECIMAL_MARKS)

        spacing = kinds(row)
        for is_number, run in groupby(enumerate(row), in_number):
            if is_number:
                digits = (node.char if isinstance(node, Symbol) else "," for _, node in run)
                yield _element("mn", "".join(digits), **self.font)
            else:
                for index, node in run:
                    element = self.node(node)
                    if isinstance(node, Symbol) and (node.kind, spacing[index]) == ("bin", "ord"):
                        element.set("form", "prefix")
                    yield element

    def node(self, node: Node) -> Element:
        match node:
            case Symbol():
                return self.symbol(node)
            case Scripts():
                return self.scripts(node)
            case Group():
                return _element("mrow", *self.parts(node.row))
            case Space():
                return _element("mspace", width=f"{max(0.0, node.em):.3f}em")
            case Fraction():
                return self.fraction(node)
            case Wrapped():
                return self.wrapped(node)
            case Fenced():
                left, right = (side.char if side else "" for side in (node.left, node.right))
                return _fenced(left, self.row(node.row), right)
            case Words():
                variant = _TEXT_VARIANTS.get(node.command, {})
                return _element("mtext", node.text.replace(" ", "\xa0"), **variant)
            case Operator():
                return _element("mo", node.name, lspace="0.17em", rspace="0.17em")
            case Root(row, ()):
                return _element("msqrt", self.row(row))
            case Root():
                return _element("mroot", self.row(node.row), self.row(node.index))
            case Sized():
                size = f"{vocabulary.SIZES[node.size]}em"
                return _element("mo", node.symbol.char, stretchy="true", minsize=size, maxsize=size)
            case Matrix():
                return self.matrix(node)

    def symbol(self, symbol: Symbol) -> Element:
        char = symbol.char
        if char in vocabulary.BRACKETS:
            return _element("mo", char, stretchy="false", lspace="0em", rspace="0em")
        if symbol.kind != "ord" or char == "′":
            return _element("mo", char)
        upright = {"mathvariant": "normal"} if "Α" <= char <= "Ω" else {}
        return _element("mn" if char.isdigit() else "mi", char, **upright | self.font)

    def scripts(self, node: Scripts) -> Element:
        tags = ("munder", "mover", "munderover")
        tags = tags if has_limits(node, self.display) else ("msub", "msup", "msubsup")
        scripts = [self.row(row) for row in (node.below, node.above) if row is not None]
        if not scripts:
            return self.node(node.base)
        tag = tags[2] if len(scripts) == 2 else tags[node.below is None]
        return _element(tag, self.node(node.base), *scripts)

    def fraction(self, node: Fraction) -> Element:
        fraction = _element("mfrac", self.row(node.numerator), self.row(node.denominator))
        if node.command == "binom":
            fraction.set("linethickness", "0")
            return _fenced("(", fraction, ")")
        if node.command == "frac":
            return fraction
        return _element("mstyle", fraction, displaystyle=str(node.command == "dfrac").lower())

    def wrapped(self, node: Wrapped) -> Element:
        command = node.command
        if command in vocabulary.FONTS:
            return _Writer(self.display, vocabulary.FONTS[command][0]).row(node.row)
        inner = self.row(node.row)
        if command in vocabulary.ACCENTS:
            wide = str(command.startswith(("over", "under", "wide"))).lower()
            mark = _element("mo", vocabulary.ACCENTS[command][0], stretchy=wide)
            if command.startswith("under"):
                return _element("munder", inner, mark, accentunder="true")
            return _element("mover", inner, mark, accent="true")
        if command in vocabulary.STYLES:
            return _element("mstyle", inner, displaystyle=str(command == "displaystyle").lower())
        match command:
            case "boxed":
                return _element("menclose", inner, notation="box")
            case "phantom":
                return _element("mphantom", inner)
            case "vphantom":
                return _element("mpadded", _element("mphantom", inner), width="0em")
            case "textcolor":
                return _element("mstyle", inner, mathcolor=vocabulary.COLOURS[node.option])
        return inner

    def matrix(self, node: Matrix) -> Element:
        sides = [_ALIGNMENTS[letter] for letter in node.columns.replace("|", "")]
        table = _element("mtable", columnalign=" ".join(sides))
        if node.environment in vocabulary.DISPLAYED_ENVIRONMENTS:
            table.attrib.update({"displaystyle": "true", "columnspacing": "0em"})
        for row in node.rows:
            table.append(_element("mtr", *(_element("mtd", self.row(cell)) for cell in row)))
        left, right, _ = vocabulary.ENVIRONMENTS[node.environment]
        return _fenced(left, table, right)


def _fenced(left: str, inner: Element, right: str) -> Element:
    opening, closing = (
        [_element("mo", side, stretchy="true")] if side else [] for side in (left, right)
    )
    return _element("mrow", *opening, inner, *closing)
