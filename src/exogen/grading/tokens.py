"""A typed expression cut into numbers, names and signs."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from exogen.algebra.tree import Number, number
from exogen.errors import error
from exogen.grading.latex import JOIN
from exogen.grading.vocabulary import Vocabulary


class Token(NamedTuple):
    """`kind` is `number`, `name`, `function`, a sign, or empty at the end of the text."""

    kind: str
    text: str
    spaced: bool = False
    number: Number | None = None


_WORD = re.compile(r"[^\W\d_](?:[\w']|(?:(?<=Δ)|(?<=[dD]elta)) (?=[A-Z]))*")
_DIGITS = re.compile(
    r"""(?: [0-9]+ | (?=[.,][0-9]) )
        (?: (?!(?<!^0)\.10\ ?\^) [.,][0-9]+ | [ '][0-9]{3}(?![0-9^])
          | (?<=[ .,][0-9]{3})\ [0-9]{1,2}(?![0-9.,^/]) )*""",
    re.VERBOSE,
)
_EXPONENT = re.compile(r"[0-9]+(?:[.,][0-9]+(?![0-9]*\^))?")
_DECADES = r"([({] ?[-+]? ?[0-9]+ ?[)}]|[-+]? ?[0-9]+(?![.,]?[0-9]))"
_TIMES_TEN = re.compile(rf"(?: ?\. ?| )10 ?\^ ?{_DECADES}")
_SCIENTIFIC = re.compile(rf"\.? ?([eE])(?:(?=[0-9])| ?(?=[-+])| ?\^ ?(?=[({{]?[-+])){_DECADES}")
_MANTISSA_END = re.compile(r" ?(?:[*xX.]? ?10 ?\^|[eE][-+0-9])")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([ ',.])[0-9]{3})(?:\1[0-9]{3})*")
_SPLIT_DECIMAL = re.compile(r"[0-9] \.[0-9]|[^^]?[0-9]\. [0-9]")
_ARCS = ("asin", "acos", "atan")
_SIGNS = "+-*/^()[]{}|,°%√∛"
_OPERAND_ENDS = ("number", "name", ")", "]", "}", "°")


def _digits(written: str, comma_groups: bool) -> tuple[str, str]:
    """The digits before and after the decimal mark."""
    if written.isdigit():
        return written, ""
    grouped = _GROUPED.fullmatch(written)
    if grouped and (
        grouped[1] in " '" or written.count(grouped[1]) > 1 or (grouped[1] == "," and comma_groups)
    ):
        return written.replace(grouped[1], ""), ""
    found = re.fullmatch(r"(.*)([.,])((?:[0-9]{3} )*[0-9]+)", written)
    if not found or found[2] in found[1]:
        raise error("grading.unreadable.number", text=written[:30])
    if found[1] and not found[1].isdigit() and not _GROUPED.fullmatch(found[1]):
        raise error("grading.unreadable.number", text=written[:30])
    return re.sub("[ ',.]", "", found[1]), found[3].replace(" ", "")


def _number(text: str, start: int, vocabulary: Vocabulary, lang: str) -> tuple[Number, int]:
    found = _DIGITS.match(text[start:])
    assert found is not None
    written, end, decades = found[0], start + found.end(), ""
    # `1,225e-5` has a decimal comma even in English: nobody groups a mantissa's thousands.
    is_mantissa = written[1:2] == "," and _MANTISSA_END.match(text, end) is not None
    digits, decimals = _digits(written, comma_groups=lang == "en" and not is_mantissa)
    if suffix := _TIMES_TEN.match(text, end):
        decades, end = suffix[1], suffix.end()
    elif suffix := _SCIENTIFIC.match(text, end):
        # Given such parameters, `3E1` and `2E+3G` hold names; `2.1E+11` and `1E-05` do not.
        is_sum = vocabulary.meaning(suffix[1]) and re.match(r"[-+] ?[1-9]", suffix[2])
        is_name = (suffix[1] + suffix[2]).lower() in vocabulary.folded
        is_clearly_number = (decimals or digits == "1") and " " not in suffix[0]
        if not is_name and (not is_sum or is_clearly_number):
            decades, end = suffix[2], suffix.end()
    return number(digits, decimals, re.sub("[^-0-9]", "", decades)), end


def tokens_of(text: str, vocabulary: Vocabulary, lang: str) -> list[Token]:
    tokens: list[Token] = []
    place, spaced = 0, False
    while place < len(text):
        character = text[place]
        if character in (" ", JOIN):
            place, spaced = place + 1, spaced or character == " "
            continue
        last = tokens[-1].kind if tokens else ""
        follows_operand = last in _OPERAND_ENDS
        starts_decimal = character in ".," and text[place + 1 : place + 2].isdigit()
        if "0" <= character <= "9" and _in_exponent(tokens):
            found = _EXPONENT.match(text, place)
            assert found is not None
            tokens.append(Token("number", found[0], spaced, number(*re.split("[.,]", found[0]))))
            place = found.end()
        elif "0" <= character <= "9" or (starts_decimal and not follows_operand):
            value, end = _number(text, place, vocabulary, lang)
            tokens.append(Token("number", text[place:end], spaced, value))
            place = end
        elif text.startswith("..", place):
            raise error("grading.unreadable.unexpected", text="..")
        elif character == "." and (split := _SPLIT_DECIMAL.match(text, max(0, place - 2))):
            raise error("grading.unreadable.number", text=split[0])
        elif character == ":" and any(token.kind == "name" for token in tokens):
            tokens.append(Token("/", character, spaced))
            place += 1
        elif character == "." and last == "number" and re.match(r"\. ?[-+*/)]", text[place:]):
            place += 1
        elif character in _SIGNS or character in ".;":
            tokens.append(Token({".": "*", ";": ","}.get(character, character), character, spaced))
            place += 1
        elif character in "xX" and last == "number" and re.match(r". ?10 ?\^", text[place:]):
            tokens.append(Token("*", character, spaced))
            place += 1
        elif found := _WORD.match(text, place):
            word = found[0].replace(" ", "")
            before_bracket = text[found.end() :].lstrip(" " + JOIN).startswith(("(", "[", "{"))
            words, used = vocabulary.divided(word, before_bracket)
            tokens += [Token(*meaning, spaced and not i) for i, meaning in enumerate(words)]
            place = found.end() - (len(word) - used)
        else:
            shown = character if character.isprintable() else f"U+{ord(character):04X}"
            raise error("grading.unreadable.unexpected", text=shown)
        spaced = False
    return [*_without_false_arcs(tokens, vocabulary), Token("", "")]


def _without_false_arcs(tokens: list[Token], vocabulary: Vocabulary) -> Iterator[Token]:
    """Nobody takes the arc cosine of an angle: `Pacos(α)` is P·a·cos α."""
    for place, token in enumerate(tokens):
        if token.kind == "function" and token.text in _ARCS and "a" in vocabulary.folded:
            inside = tokens[place + 2 : place + 4]
            if inside and _starts_angle(inside[0], inside[-1], vocabulary):
                (name,), _ = vocabulary.divided("a", False)
                yield from (Token(*name, token.spaced), Token("function", token.text[1:]))
                continue
        yield token


def _starts_angle(first: Token, second: Token, vocabulary: Vocabulary) -> bool:
    if first.number is not None and first.number.value and first.number.value % 15 == 0:
        return second.kind in (")", "°", "-")
    word = first if first.number is None else second
    return word.text in ("°", "pi") or word.text in vocabulary.angles


def _in_exponent(tokens: list[Token]) -> bool:
    return [token.kind for token in tokens[-2:]] == ["^", "-"] or bool(
        tokens and tokens[-1].kind == "^"
    )
