"""The many characters that keyboards, phones and word processors give for the same sign."""

import html
import re
import unicodedata

from exogen.grading.latex import JOIN, without_latex

_SIGNS = {
    "-": "−–—‐‑‒―﹣－➖⁃˗",
    "*": "×·⋅•∙∗✕✖⨯⋆・·",
    "/": "÷∕⁄⧸➗",
    "+": "➕",
    "^": "ˆ⌃",
    "=": "≈≃≅≡∼≒⇒⟹⇔",
    "°": "º˚",
    "±": "∓",
    "'": "’‘′´`ʼ",
    '"': "“”«»„",
    "(": "⟮⟨⟦【",
    ")": "⟯⟩⟧】",
    ".": "。",
    ",": "٫،",
    "Δ": "∆△",
    "α": "∝⍺ɑ",
    " ": "\t\u2800\u3164",
    "\n": "\r\v\f\x85\u2028\u2029",
    # Word's linear equations group with these brackets, which are never displayed.
    "": "〖〗\ufe0e\ufe0f\u0305٬",
}
_LOOK_ALIKES = zip(
    "ΑΒΕΖΗΙΚΜΝΟΡΤΧАВЕКМНОРСТХаеорсх",  # Greek capitals, then Cyrillic
    "ABEZHIKMNOPTXABEKMHOPCTXaeopcx",
    strict=True,
)
_PLAIN = {ord(odd): sign for sign, odds in _SIGNS.items() for odd in odds}
_PLAIN.update({ord(odd): letter for odd, letter in _LOOK_ALIKES})

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_SUPERSCRIPT = re.compile(rf"\^?([⁺⁻¯⁽⁾ⁿ{_RAISED}]+(?:[ᐟ⸍˙][{_RAISED}]+)?)")
_SUBSCRIPT = re.compile("_?([₀-₉ₐ-ₜᵢ-ᵪⱼ]+)")
_POWER_THEN_INDEX = re.compile(rf"(\^(?:[0-9]|[({{][-0-9]+[)}}]))(_(?:\w+{JOIN}|\w))")
_VULGAR = re.compile(rf"(?:(?<![\d.,^/])(\d+) ?)?([¼-¾⅐-⅞]|(?<![\w)])[{_RAISED}]+[⁄/][₀-₉]+)")


def _compatible(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_PLAIN)


def _vulgar(found: re.Match[str]) -> str:
    fraction = _compatible(found[2])
    return f"({found[1]}+{fraction})" if found[1] else f"({fraction})"


def _superscript(found: re.Match[str]) -> str:
    return f"^({_compatible(found[1].translate(str.maketrans('¯ᐟ⸍˙', '-//.')))})"


def _without_html(text: str) -> str:
    """What a rich text box leaves around a formula. Any other tag stays, and is not read."""
    text = re.sub(r"<sup>([^<]*)</sup>", r"^(\1)", re.sub(r"</?p>|<br ?/?>", "\n", text))
    text = re.sub(r"<sub>([^<]*)</sub>", r"_(\1)", text)
    return re.sub(r"&#?\w{2,8};", lambda entity: html.unescape(entity[0]), text)


def visible(text: str) -> str:
    """Without the characters that take no room: joiners, direction marks, byte-order marks."""
    if text.isascii() and text.isprintable():
        return text
    unseen = {c for c in set(text) if unicodedata.category(c) in ("Cf", "Cc") and not c.isspace()}
    return text.translate(dict.fromkeys(map(ord, unseen)))


def plain(text: str) -> str:
    """The same writing with one character a sign, `^` and `_` for raised and lowered ones."""
    if "<" in text or "&" in text:
        text = _without_html(text)
    text = visible(text)
    if not text.isascii():
        text = re.sub("(?<=[0-9])(?<!10)⁰$", "°", text)
        text = _VULGAR.sub(_vulgar, text)
        text = _SUPERSCRIPT.sub(_superscript, text)
        text = _SUBSCRIPT.sub(lambda found: f"_{found[1]}{JOIN}", text)
        text = _compatible(text.translate(_PLAIN))
        text = re.sub(r"\d", lambda digit: str(unicodedata.digit(digit[0])), text)
    text = text.translate(_PLAIN)
    if "\\" in text or "$" in text or "{" in text:
        text = without_latex(text)
    if "_" in text:
        text = re.sub(r" *_ *(?:[{(] *(\w+) *[})])", rf"_\1{JOIN}", text)
        text = _POWER_THEN_INDEX.sub(r"\2\1", text)
    if "^" in text:
        text = re.sub(r"\^ *(?:[({] *[°o] *[)}]|°|o$)", "°", text)
        text = re.sub(r"\^ *[({]'[)}]", "'", text)
    return re.sub(f"{JOIN}(?=['_])", "", re.sub(" {2,}", " ", text.replace("**", "^"))).strip()
