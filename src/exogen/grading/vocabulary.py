"""The names that an answer may use, and how a run of letters such as `PLsinα` divides into them."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from exogen.algebra.dimensions import NONE, Dimension, tree_dimension
from exogen.algebra.parsing import parse
from exogen.algebra.tree import Name, Product, Tree, whole
from exogen.algebra.units import read_unit
from exogen.errors import ExogenError, error
from exogen.grading.answer import Variable
from exogen.grading.characters import plain
from exogen.grading.latex import GREEK, JOIN


class Word(NamedTuple):
    """`kind` is `name`, `function`, or an operator."""

    kind: str
    text: str


_FUNCTIONS = {
    **{name: name for name in ("sqrt", "sin", "cos", "tan", "cot")},
    **{"racine": "sqrt", "cotan": "cot"},
}
_SHORT_FUNCTIONS = {"tg": "tan", "cotg": "cot", "rac": "sqrt", "sec": "sec", "csc": "csc"}
_BRACKETED_FUNCTIONS = {
    **{name: name for name in ("abs", "min", "max", "atan2")},
    **{prefix + name: "a" + name for name in ("sin", "cos", "tan") for prefix in ("a", "arc")},
    "arctg": "atan",
}
_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_COMPOSITE = re.compile(r"([A-Z])([A-Z]\w*)")

# A word divides in the cheapest way: few names, and each in its own case.
_EXACT, _WRONG_CASE, _NO_UNDERSCORE, _LAST_RESORT, _UNKNOWN = 10, 6, 11, 25, 1000


def _spelling(text: str) -> str:
    """`L_1` and `L1` are one spelling, and so are `α` and `alpha`."""
    return "".join(_GREEK_NAMES.get(letter, letter) for letter in text if letter != "_")


def _names_of(variable: Variable) -> Iterator[str]:
    for name in (variable.name, *variable.aliases, variable.latex):
        try:
            written = re.sub(f"[ {JOIN}]", "", plain(name))
        except ExogenError:
            continue
        if re.fullmatch(r"[^\W\d][\w']*", written):
            yield written
            if change := re.fullmatch(r"(?:d|[dD]elta_?|Δ)([A-Z]\w*)", written):
                yield from (f"Δ{change[1]}", f"d{change[1]}")


class Vocabulary:
    """With `pieces`, a parameter such as `EI` may also be typed as the two factors E and I.

    With `fewest`, a word holds as few names as it can, whatever its case: `IP` is then `I_p`.
    """

    def __init__(self, variables: tuple[Variable, ...], pieces: bool, fewest: bool) -> None:
        self.fewest = fewest
        self.variables = variables
        self.definitions: dict[str, Tree] = {
            variable.name: parse(variable.definition)
            for variable in variables
            if variable.definition is not None
        }
        self.angles = {v.name for v in variables if read_unit(v.unit).is_angle}
        self.free_pieces: list[str] = []
        self.pieces: list[str] = []
        # A name is never taken away by another variable's alias or printed form.
        self.spellings = {_spelling(v.name): (v.name, v.name) for v in variables}
        for variable in variables:
            for written in _names_of(variable):
                self.spellings.setdefault(_spelling(written), (variable.name, written))
        if pieces:
            self._add_pieces()
        self.folded: dict[str, list[tuple[str, str]]] = {}
        for spelling, meaning in self.spellings.items():
            self.folded.setdefault(spelling.lower(), []).append(meaning)
        self.longest = max([6, *map(len, self.spellings)])
        self.divided = lru_cache(maxsize=512)(self._divided)

    def _add_pieces(self) -> None:
        for variable in self.variables:
            if not (found := _COMPOSITE.fullmatch(variable.name)):
                continue
            head, tail = found.groups()
            if self.meaning(head) is None and self.meaning(tail) is None:
                self._add_piece(head, whole(1))
                self.free_pieces.append(head)
            for piece, other in ((head, tail), (tail, head)):
                if self.meaning(piece) is None and (known := self.meaning(other)):
                    self._add_piece(piece, Product((Name(variable.name),), (Name(known),)))

    def _add_piece(self, name: str, definition: Tree) -> None:
        self.definitions[name] = definition
        self.spellings[_spelling(name)] = (name, name)
        self.pieces.append(name)

    def meaning(self, written: str) -> str | None:
        """The name that is spelled exactly so, if any."""
        known = self.spellings.get(_spelling(written))
        return known[0] if known else None

    @cached_property
    def dimensions(self) -> dict[str, Dimension]:
        known = {v.name: read_unit(v.unit).dimension for v in self.variables}
        stated = {v.name for v in self.variables if v.unit}
        unstated = {name: tree for name, tree in self.definitions.items() if name not in stated}
        known.update(dict.fromkeys(unstated, NONE))
        # Definitions may use one another in any order; each pass settles at least one more.
        for _ in unstated:
            for name, definition in unstated.items():
                try:
                    known[name] = tree_dimension(definition, known) or NONE
                except ExogenError:
                    continue
        return known

    def _meanings(self, text: str, before_bracket: bool) -> Iterator[tuple[int, Word]]:
        spelling = _spelling(text)
        lower = spelling.lower()
        exact = self.spellings.get(spelling)
        meanings = [exact] if exact else self.folded.get(lower, [])
        if len({name for name, _ in meanings}) == 1:
            name, written = meanings[0]
            lost = "_" in written and "_" not in text and not text[-1].isdigit()
            doubt = _WRONG_CASE * (not exact) + _NO_UNDERSCORE * lost
            yield _EXACT + (min(doubt, 1) if self.fewest else doubt), Word("name", name)
        if "_" in text:
            return
        cost = _EXACT + _WRONG_CASE * (lower != spelling)
        if lower == "pi":
            yield cost + 5 * (spelling == "PI" and not self.fewest), Word("name", "pi")
        elif lower in _FUNCTIONS:
            yield cost, Word("function", _FUNCTIONS[lower])
        elif lower in _SHORT_FUNCTIONS:
            yield cost + _LAST_RESORT, Word("function", _SHORT_FUNCTIONS[lower])
        elif lower in _BRACKETED_FUNCTIONS and before_bracket:
            # In `EAcos(α)`, the capital is the area.
            cost += _LAST_RESORT * (lower != spelling)
            yield cost, Word("function", _BRACKETED_FUNCTIONS[lower])
        elif lower == "x":
            yield _LAST_RESORT, Word("*", text)

    def _divided(self, word: str, before_bracket: bool) -> tuple[tuple[Word, ...], int]:
        """The names in a word, and how much of it they cover: `sqrt2` stops before its number."""
        size = len(word)
        best: dict[int, tuple[int, tuple[Word, ...]]] = {0: (0, ())}
        endings = []
        for start in range(size):
            if start not in best:
                continue
            cost, words = best[start]
            if word[start].isdigit():
                if words[-1].kind in ("function", "*") or words[-1] == Word("name", "pi"):
                    endings.append((cost, -start))
                continue
            for end in range(start + 1, min(size, start + self.longest + 2) + 1):
                if word[end - 1] == "_" or word[end : end + 1] in ("_", "'"):
                    continue
                for price, meaning in self._meanings(
                    word[start:end], before_bracket and end == size
                ):
                    if end not in best or cost + price < best[end][0]:
                        best[end] = (cost + price, (*words, meaning))
            stray = _STRAY.match(word, start)
            end = stray.end() if stray else start + 1
            if end not in best or cost + _UNKNOWN < best[end][0]:
                best[end] = (cost + _UNKNOWN, (*words, Word("unknown", word[start:end])))
        endings.append((best[size][0] if size in best else _UNKNOWN * size, -size))
        end = -min(endings)[1]
        words = best[end][1]
        if unknown := [meaning.text for meaning in words if meaning.kind == "unknown"]:
            is_prose = len(unknown) > 1 and word.isalpha() and word[1:].islower()
            raise self.unknown(word if is_prose else unknown[0])
        return words, end

    def unknown(self, name: str) -> ExogenError:
        name = name[:30]
        if not self.variables:
            return error("grading.unreadable.unknown_word", name=name)
        if len(cases := self.folded.get(_spelling(name).lower(), [])) > 1:
            return error("grading.unreadable.which_case", name=name, known=[n for n, _ in cases])
        known = [variable.name for variable in self.variables]
        return error("grading.unreadable.unknown_name", name=name, known=known)


_STRAY = re.compile(
    rf"(?:{'|'.join(name for name in GREEK if len(name) > 2)}|.)(?:_+[^\W\d]?|\d|')*"
)


@lru_cache(maxsize=512)
def vocabulary_of(
    variables: tuple[Variable, ...], pieces: bool = True, fewest: bool = False
) -> Vocabulary:
    return Vocabulary(variables, pieces, fewest)
