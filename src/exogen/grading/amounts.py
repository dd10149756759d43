"""A typed number and its unit, as they are written in class: `-45 kN.m`, `81,5 Mpa`, `50/3`."""

import itertools
import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from exogen.algebra.dimensions import FORCE, Exponent
from exogen.algebra.tree import Tree
from exogen.algebra.units import SYMBOLS, SYNONYMS, Factors, Unit, rare_unit, split_unit, unit_of
from exogen.errors import ExogenError, error
from exogen.grading.grammar import read_formula
from exogen.grading.latex import JOIN
from exogen.grading.vocabulary import vocabulary_of

_PREFIXES = {"": "", "kilo": "k", "mega": "M", "giga": "G", "deca": "da"}
_PREFIXES |= {"centi": "c", "milli": "m", "micro": "µ"}
_BASES = {"newton": "N", "metre": "m", "meter": "m", "pascal": "Pa", "joule": "J", "radian": "rad"}
_WORDS = {
    **{word.lower(): symbol for word, symbol in SYNONYMS.items()},
    **{p + base: s + symbol for p, s in _PREFIXES.items() for base, symbol in _BASES.items()},
    **{"degre": "°", "rd": "rad", "ml": "m", "micron": "µm", "pourcent": "%", "tonne": "t"},
    **{"rad": "rad", "bar": "bar", "pascaux": "Pa", "inch": "in", "inches": "in", "feet": "ft"},
}
_FORCES = [symbol for symbol, (_, dimension) in SYMBOLS.items() if dimension == FORCE]
_LENGTHS = ("m", "mm", "cm", "in", "ft")
_MOMENTS = {
    first + second: (first, second)
    for force in _FORCES
    for length in _LENGTHS
    for first, second in ((force, length), (length, force))
}
_ANY_CASE: dict[str, list[tuple[str, ...]]] = {}
for _written, _symbols in [*((symbol, (symbol,)) for symbol in SYMBOLS), *_MOMENTS.items()]:
    _ANY_CASE.setdefault(_written.lower(), []).append(_symbols)

_UNIT_START = re.compile(r"(?<![^\W\d])(?:[^\W\d]|[°%‰]|[(\[{/] ?(?=[^\W\d]|[°%]))")
_LOST_CARET = re.compile(r"^([-+]? ?[0-9.,]+? ?[*xX.] ?10)(-[0-9]+)(?![0-9.,])")
_MINUTES = re.compile(r"(-?)([0-9]+)° ?([0-9]{1,2})(?:' ?([0-9][0-9.,]*))?")
_MOST_STARTS = 12


def _meanings(word: str) -> list[tuple[str, ...]]:
    """What a word can stand for: what it says exactly, or else the same in another case."""
    if word in SYMBOLS:
        return [(word,), *{"nm": [("N", "m")], "mN": [("m", "N")]}.get(word, [])]
    if word in _MOMENTS:
        return [_MOMENTS[word]]
    if word.lower() in _ANY_CASE and (len(word) > 1 or word in "Mnj"):
        return _ANY_CASE[word.lower()]
    bare = unicodedata.normalize("NFD", word.lower()).encode("ascii", "ignore").decode()
    if symbol := _WORDS.get(bare) or _WORDS.get(bare.removesuffix("s")):
        return [(symbol,)] if symbol in SYMBOLS or rare_unit(symbol) else []
    # Short words are left out: to pint nearly every one of them is some unit.
    is_word = len(word) > 3 and word.isascii() and word.isalpha()
    return [(word,)] if is_word and rare_unit(word) else []


def _word_factors(word: str, exponent: Exponent) -> Iterator[Factors]:
    for *first, last in _meanings(word):
        yield (*((symbol, 1) for symbol in first), (last, exponent))
        if first and exponent < 0:
            # `kNm⁻¹` is a force by a length, but `rad/kNm` divides by both.
            yield ((first[0], -1), (last, exponent))


def _candidates(words: Factors) -> list[Unit]:
    choices = itertools.product(*(_word_factors(*word) for word in words))
    return [unit_of(sum(choice, ())) for choice in itertools.islice(choices, 16)]


def _unit_words(text: str, joined: bool = False) -> Factors | None:
    """`joined` closes up the spaces, for `k N` and `kilo newtons`."""
    text = re.sub(r"^(?:en|in) (?=\S)|^[\[{](.*)[\]}]$", r"\1", text.replace(JOIN, " ").strip())
    text = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])| x |(?<=N)x(?=m)", " ", text)
    text = re.sub(r" p[ae]r ", "/", text)
    words = split_unit(text.replace(" ", "") if joined else text)
    return words if words and len(words) <= 5 else None


@lru_cache(maxsize=2048)
def typed_unit(text: str, asked: Unit) -> Unit | None:
    """Where sloppy case leaves a choice, the unit asked is meant, or else one of its dimension."""
    spellings = (_unit_words(text), _unit_words(text, joined=True))
    units = [unit for words in spellings if words for unit in _candidates(words)]
    fitting = [unit for unit in units if unit.dimension == asked.dimension]
    return next(
        (u for u in fitting if u.factor == asked.factor), next(iter(fitting or units), None)
    )


def read_amount(text: str, asked: Unit, lang: str) -> tuple[Tree, Unit | None]:
    """A number, or arithmetic on numbers, and the unit after it if there is one."""
    text = _LOST_CARET.sub(r"\1^\2", text)
    if angle := _MINUTES.fullmatch(text):
        text = f"{angle[1]}({angle[2]}+{angle[3]}/60+{angle[4] or 0}/3600)°"
    numbers = vocabulary_of(())
    try:
        if not text.endswith(("°", "%")):
            return read_formula(text, numbers, lang), None
        fault = error("grading.unreadable.not_understood")
    except ExogenError as caught:
        fault = caught
    for start in itertools.islice(_UNIT_START.finditer(text, 1), _MOST_STARTS):
        amount, rest = text[: start.start()].rstrip(" *." + JOIN), text[start.start() :]
        try:
            tree = read_formula(amount, numbers, lang)
        except ExogenError:
            continue
        if unit := typed_unit(rest, asked):
            return tree, unit
        if _unit_words(rest):
            fault = error("grading.unreadable.unknown_unit", unit=rest[:30])
    raise fault
