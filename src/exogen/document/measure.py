"""The room that maths and text take, by TeX's rules, without calling an engine.

Estimates are a little generous, so that they hold for both engines.
"""

import unicodedata
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple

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

CM_PER_POINT = 2.54 / 72
DISPLAY, TEXT, SCRIPT, SMALLEST = range(4)


def _by_character(widths: dict[float, str]) -> dict[str, float]:
    return {char: width for width, chars in widths.items() for char in chars}


# Computer Modern's widths in em, rounded up, italic correction included.
_MATHS_WIDTHS = _by_character(
    {
        0.28: "!,.:;[]|∣⋅⋮",
        0.36: "_itιlı′",
        0.4: "()ȷ⟨⟩",
        0.48: "?bcejqrsςϵδεθξ†‡ℓ⌈⌉⌊⌋",
        0.51: "$/0123456789\\{}‖∘↑↓↕∗∙∥⋄",
        0.56: "Iadgkopvyzζηνρτυϱ∃∄∦⋆",
        0.6: "fhnuxβγκλμπσϑϕℏ∂∖",
        0.68: "JLSΓαχωϰℵ⇑⇓¬Ξφψ∀∈∉∋∧∨∩∪∫∮",
        0.76: "ATZwΛΣΦΩΠ",
        0.79: "+−=<>±∓×÷≈≠≤≥≃∼≡",
        0.82: "BCEFGOPQRUVYΘΥΨ",
        0.92: "DHKNXmΔ∇√#%ϖ",
        1.08: "MW∑∏←→↔⇐⇒⇔∞∬",
        1.2: "…⋯⋱",
        1.9: "∭⟷⟼⟵⟶⟸⟹⟺",
    }
)
_TEXT_WIDTHS = _by_character(
    {
        0.28: "il.,;:!'’[]·",
        0.34: "fj -\xa0",
        0.4: "Irst()°",
        0.45: "cez",
        0.5: "agoJ0123456789/?",
        0.56: "bdhknpquvxyS«»–",
        0.68: "EFLPZ",
        0.76: "ABCDHNRTUVXYw",
        0.84: "GKOQm%",
        0.92: "M",
    }
)
_WIDEST = 1.05
_SHORT = frozenset("acegmnopqrsuvwxyzαγεϵηικμνπρστυφχω.,;:=∞∘")
_HANGING = frozenset("fgjpqyQβγζημξρςφϕχψ,;≤≥≠")
_TALL = frozenset("()[]{}|‖/⟨⟩⌊⌋⌈⌉∣∥")
# Each style's size, then its width: small letters are drawn wider for their height.
_HEIGHT_SCALE = (1.0, 1.0, 0.73, 0.55)
_WIDTH_SCALE = (1.0, 1.0, 0.82, 0.75)
_AXIS = 0.25
_ROW_GAP = 0.45


class Box(NamedTuple):
    """In em: `height` is above the baseline and `depth` below it."""

    width: float
    height: float
    depth: float


@lru_cache(maxsize=8192)
def math_size(latex: str, size_pt: float = 9.0) -> tuple[float, float]:
    """The width and height of a formula in text style, in centimetres."""
    box = row_box(parse(latex), TEXT)
    scale = size_pt * CM_PER_POINT
    return box.width * widening(size_pt) * scale, (box.height + box.depth + 0.04) * scale


def widening(size_pt: float) -> float:
    """Below 10 points, TeX changes to designs that are wider for their size."""
    return 1.0 if size_pt >= 9.5 else 1.03 if size_pt >= 8.5 else 1.0 + 0.07 * (10 - size_pt)


def text_width(text: str, *, bold: bool = False) -> float:
    """In em."""
    letters = (char for char in unicodedata.normalize("NFD", text) if not "\u0300" <= char < "ͯ")
    return sum(_TEXT_WIDTHS.get(char, _WIDEST) for char in letters) * (1.18 if bold else 1.0)


def row_box(row: Row, style: int) -> Box:
    width = height = depth = 0.0
    for node, gap in zip(row, gaps(row, style), strict=True):
        box = node_box(node, style)
        width += gap + box.width
        height, depth = max(height, box.height), max(depth, box.depth)
    return Box(width, height, depth)


def gaps(row: Row, style: int) -> list[float]:
    """The space before each atom."""
    found, previous = [], ""
    for kind in kinds(row):
        found.append(_gap(previous, kind, style) if previous and kind != "space" else 0.0)
        previous = previous if kind == "space" else kind
    return found


@lru_cache(maxsize=512)
def _gap(left: str, right: str, style: int) -> float:
    pair = (left, right)
    if style >= SCRIPT:
        return 0.13 if "op" in pair else 0.0
    if "rel" in pair:
        return 5 / 18
    if "bin" in pair:
        return 4 / 18
    if left == "open" or right in ("close", "punct"):
        return 0.0
    return 3 / 18 if left == "punct" or "op" in pair or "inner" in pair else 0.0


@lru_cache(maxsize=2048)
def _symbol_box(char: str, large: bool, style: int) -> Box:
    width = _MATHS_WIDTHS.get(char, _WIDEST)
    if large and char in vocabulary.INTEGRALS:
        box = Box(width + 0.4, 1.37, 0.87) if style == DISPLAY else Box(width, 0.82, 0.32)
    elif large:
        box = Box(1.52, 1.05, 0.55) if style == DISPLAY else Box(1.12, 0.76, 0.26)
    elif char in _TALL:
        box = Box(width, 0.76, 0.26)
    else:
        depth = 0.22 if char in _HANGING else 0.03 if char.isalnum() or char in ".=′" else 0.1
        box = Box(width, 0.46 if char in _SHORT else 0.72, depth)
    return _in_style(box, style)


def _in_style(box: Box, style: int) -> Box:
    scale = _HEIGHT_SCALE[style]
    return Box(box.width * _WIDTH_SCALE[style], box.height * scale, box.depth * scale)


def node_box(node: Node, style: int) -> Box:
    match node:
        case Symbol():
            return _symbol_box(node.char, node.kind == "op", style)
        case Scripts():
            return _scripts_box(node, style)
        case Space():
            return Box(node.em, 0.0, 0.0)
        case Group():
            return row_box(node.row, style)
        case Fraction():
            return _fraction_box(node, style)
        case Wrapped():
            return _wrapped_box(node, style)
        case Fenced():
            return _fenced(row_box(node.row, style))
        case Words():
            width = text_width(node.text, bold=node.command != "text")
            return _in_style(Box(width, 0.92 if not node.text.isascii() else 0.76, 0.26), style)
        case Operator():
            return _in_style(Box(text_width(node.name), 0.72, 0.22), style)
        case Root():
            inner = row_box(node.row, style)
            sign = 0.86 if inner.height + inner.depth < 0.9 else 1.06
            width = sign + inner.width + row_box(node.index, SMALLEST).width
            extra = 0.26 if sign < 1 else 0.45
            return Box(width, inner.height + extra, max(inner.depth + extra - 0.2, 0.22))
        case Sized():
            half = vocabulary.SIZES[node.size] / 2
            return Box(_bracket_width(2 * half), half + _AXIS, half - _AXIS)
        case Matrix():
            return _matrix_box(node)


def _bracket_width(height: float) -> float:
    return 0.5 if height < 1.05 else min(0.9, 0.34 + 0.2 * height)


def _fenced(inner: Box) -> Box:
    half = max(inner.height - _AXIS, inner.depth + _AXIS, 0.5)
    width = inner.width + 2 * _bracket_width(2 * half)
    half += 0.01 if half < 0.56 else 0.25  # brackets come in steps
    return Box(width, half + _AXIS, half - _AXIS)


def has_limits(node: Scripts, display: bool) -> bool:
    """Whether the scripts go below and above their base rather than beside it."""
    if node.limits is not None:
        return node.limits
    if isinstance(node.base, Operator):
        return display and node.base.name in vocabulary.OPERATORS_WITH_LIMITS
    large = isinstance(node.base, Symbol) and node.base.kind == "op"
    return display and large and getattr(node.base, "char", "") not in vocabulary.INTEGRALS


def _scripts_box(node: Scripts, style: int) -> Box:
    base, small = node_box(node.base, style), SCRIPT if style < SCRIPT else SMALLEST
    below, above = row_box(node.below or (), small), row_box(node.above or (), small)
    if has_limits(node, style == DISPLAY):
        return Box(
            max(base.width, below.width, above.width),
            base.height + (above.height + above.depth + 0.3 if node.above else 0),
            base.depth + (below.height + below.depth + 0.3 if node.below else 0),
        )
    scale, height, depth = _HEIGHT_SCALE[style], base.height, base.depth
    if node.above:
        rise = max(0.42 * scale, base.height - 0.25 * scale, above.depth + 0.12)
        height = max(height, rise + above.height)
    if node.below:
        drop = (0.28 if node.above else 0.25) * scale
        drop = max(drop, base.depth + 0.05, below.height - 0.35 * scale)
        depth = max(depth, drop + below.depth)
    return Box(base.width + max(below.width, above.width) + 0.06, height, depth)


def _fraction_box(node: Fraction, style: int) -> Box:
    style = {"dfrac": DISPLAY, "tfrac": TEXT}.get(node.command, style)
    inner, scale = min(style + 1, SMALLEST), _HEIGHT_SCALE[style]
    top, bottom = row_box(node.numerator, inner), row_box(node.denominator, inner)
    rise, drop, gap = (0.68, 0.69, 0.15) if style == DISPLAY else (0.4, 0.35, 0.07)
    box = Box(
        max(top.width, bottom.width) + 0.28,
        top.height + max(rise * scale, top.depth + (_AXIS + gap) * scale),
        bottom.depth + max(drop * scale, bottom.height - (_AXIS - gap) * scale),
    )
    return _fenced(box) if node.command == "binom" else box


def _wrapped_box(node: Wrapped, style: int) -> Box:
    command = node.command
    if command in vocabulary.STYLES:
        return row_box(node.row, vocabulary.STYLES.index(command))
    width, height, depth = row_box(node.row, DISPLAY if command == "boxed" else style)
    if command == "mathrm":
        for letter in node.row:
            if isinstance(letter, Symbol) and letter.char in ascii_letters:
                upright = (text_width(letter.char) + 0.02) * _WIDTH_SCALE[style]
                width += upright - node_box(letter, style).width
    elif command in vocabulary.FONTS:
        width *= 1.25
    elif command in ("underline", "underbrace"):
        depth += 0.22 if command == "underline" else 0.6
    elif command in vocabulary.ACCENTS:
        height += {"overbrace": 0.6, "overrightarrow": 0.55}.get(command, 0.3)
        width = max(width, 1.0 if command.endswith("arrow") else 0.5) + 0.08
    elif command == "boxed":
        return Box(width + 0.75, height + 0.38, depth + 0.38)
    return Box(0.0 if command == "vphantom" else width, height, depth)


def _matrix_box(node: Matrix) -> Box:
    displayed = node.environment in vocabulary.DISPLAYED_ENVIRONMENTS
    inner = DISPLAY if displayed else SCRIPT if node.environment == "smallmatrix" else TEXT
    boxes = [[row_box(cell, inner) for cell in row] for row in node.rows]
    width = sum(max(box.width for box in column) + 1.0 for column in zip(*boxes, strict=True))
    total = sum(
        max(0.9, *(box.height for box in row)) + max(0.4, *(box.depth for box in row)) + _ROW_GAP
        for row in boxes
    )
    box = Box(width, total / 2 + _AXIS, total / 2 - _AXIS)
    return _fenced(box) if vocabulary.ENVIRONMENTS[node.environment][0] else box
