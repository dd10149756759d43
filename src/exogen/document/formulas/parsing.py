"""LaTeX maths to a tree. Strict: what is not in the vocabulary is refused by name."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache

from exogen.document.characters import cleaned
from exogen.document.formulas import vocabulary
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
    kind_of,
)
from exogen.document.formulas.vocabulary import SPACES, SYMBOLS, SYNONYMS
from exogen.errors import ExogenError, error, message

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_LOWERED = re.compile("[₀-₉]+")
_BIG = re.compile(r"\\([bB]igg?)([lrm]?)")
_LENGTH = re.compile(r"\s*(-?\d{0,3}\.?\d{1,3})\s*(em|ex|pt|mm|cm|mu)\s*")
_EMS = {"em": 1.0, "ex": 0.43, "pt": 0.091, "mm": 0.26, "cm": 2.6, "mu": 1 / 18}
_IN_TEXT = {
    **{f"\\{char}": char for char in "%&#$_{} "},
    **dict.fromkeys(("~", "\\,", "\\;", "\\:"), "\xa0"),
    **dict.fromkeys(("\\degree", "\\textdegree"), "°"),
    "\\quad": "\xa0" * 3,
    "\\qquad": "\xa0" * 6,
    "\\textbackslash": "\\",
}
_ENDS = frozenset(["", "}", "&", "\\\\", "\\right", "\\end"])
_SWITCHES = {
    **{f"\\{style}": style for style in vocabulary.STYLES},
    **{"\\rm": "mathrm", "\\bf": "mathbf", "\\it": "mathit", "\\cal": "mathcal"},
}
_DEEPEST = 24  # TeX and Typst both give up on formulas nested much deeper
_PRIME = SYMBOLS["\\prime"]


@lru_cache(maxsize=8192)
def parse(latex: str) -> Row:
    return _Parser(latex).formula()


def check_maths(latex: str) -> None:
    """Raise `ExogenError`, naming what is at fault, unless every writer can set this formula."""
    parse(latex)


class _Parser:
    def __init__(self, latex: str) -> None:
        self.latex = latex
        if not latex.isascii():
            latex = unicodedata.normalize("NFC", latex)
            for scripts, mark in ((_RAISED, "^"), (_LOWERED, "_")):
                for run in sorted(set(scripts.findall(latex)), key=len, reverse=True):
                    latex = latex.replace(run, f"{mark}{{{unicodedata.normalize('NFKC', run)}}}")
        self.tokens = _TOKEN.findall(latex)[::-1]
        self.depth = 0

    def formula(self) -> Row:
        row = self.row()
        if self.peek():
            raise self.fault("document.maths.stray", word=self.peek())
        return row

    def fault(self, key: str, **values: object) -> ExogenError:
        shown = self.latex if len(self.latex) < 80 else f"{self.latex[:77]}…"
        return error("document.maths.refused", formula=shown, cause=message(key, **values))

    def peek(self) -> str:
        tokens = self.tokens
        while tokens:
            token = SYNONYMS.get(tokens[-1], tokens[-1])
            if not token.isspace():
                return token
            tokens.pop()
        return ""

    def take(self) -> str:
        token = self.peek()
        if token:
            self.tokens.pop()
        return token

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.fault("document.maths.missing", word=token)

    def row(self, until: str = "") -> Row:
        nodes: list[Node] = []
        while (token := self.peek()) not in _ENDS and token != until:
            if token in ("^", "_", "'", "°", "\\limits", "\\nolimits"):
                base = nodes.pop() if nodes and not isinstance(nodes[-1], Space) else Group(())
                nodes.append(self.scripted(base))
            else:
                nodes.append(self.atom())
        return tuple(nodes)

    def scripted(self, base: Node) -> Scripts:
        below = above = limits = None
        primes: Row = ()
        while True:
            token = self.peek()
            if token in ("\\limits", "\\nolimits"):
                self.take()
                limits = token == "\\limits" if kind_of(base) == "op" else None
            elif token == "'" and above is None:
                self.take()
                primes += (_PRIME,)
            elif token == "_" and below is None:
                below = self.argument(self.take())
            elif token == "^" and above is None:
                above = self.argument(self.take())
            elif token == "°" and above is None:
                self.take()
                above = (SYMBOLS["\\circ"],)
            elif token in ("^", "_", "'", "°"):
                raise self.fault("document.maths.double_script", word=token)
            else:
                break
        if isinstance(base, Wrapped) and base.command in ("underbrace", "overbrace"):
            limits = True
        if isinstance(base, Scripts):  # of \overset
            base = Group((base,))
        return Scripts(base, below, primes + (above or ()) if primes else above, limits)

    def argument(self, command: str) -> Row:
        if self.peek() in _ENDS or self.peek() in ("^", "_"):
            raise self.fault("document.maths.no_argument", word=command)
        if self.accept("'"):
            return (_PRIME,)
        node = self.atom()
        return node.row if isinstance(node, Group) else (node,)

    def raw_argument(self) -> list[str]:
        """The tokens between braces, spaces included."""
        self.expect("{")
        found: list[str] = []
        depth = 1
        while self.tokens:
            token = self.tokens.pop()
            depth += (token == "{") - (token == "}")
            if depth == 0:
                return found
            found.append(token)
        raise self.fault("document.maths.missing", word="}")

    def atom(self) -> Node:
        token = self.take()
        if token in SYMBOLS and token not in ("{", "\\", "$"):
            return SYMBOLS[token]
        if token in SPACES:
            return Space(SPACES[token])
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.fault("document.maths.too_deep", limit=_DEEPEST)
        node = self.compound(token)
        self.depth -= 1
        return node

    def compound(self, token: str) -> Node:
        name = token[1:]
        if token == "{":
            row = self.row()
            self.expect("}")
            return Group(row)
        if token in ("\\", "$"):
            raise self.fault("document.maths.stray", word=token)
        if not name:
            return Words(cleaned(token), "textit" if token.isalpha() else "text")
        if name in ("frac", "dfrac", "tfrac", "binom"):
            return Fraction(self.argument(token), self.argument(token), name)
        if name in vocabulary.WRAPPERS:
            return Wrapped(name, self.argument(token))
        if name in vocabulary.OPERATORS:
            return Operator(name)
        if token in _SWITCHES:
            return Wrapped(_SWITCHES[token], self.row())
        if big := _BIG.fullmatch(token):
            kind = {"l": "open", "r": "close", "m": "rel", "": "ord"}[big[2]]
            symbol = self.bracket(token)
            return Sized(symbol, big[1], kind) if symbol else Group(())
        return self.command(token)

    def command(self, token: str) -> Node:
        match token[1:]:
            case "left":
                left, row = self.bracket(token), self.row()
                self.expect("\\right")
                return Fenced(left, row, self.bracket("\\right"))
            case "middle":
                return self.bracket(token) or Group(())
            case "text" | "textbf" | "textit":
                return self.words(token[1:])
            case "sqrt":
                index: Row = ()
                if self.accept("["):
                    index = self.row(until="]")
                    self.expect("]")
                return Root(self.argument(token), index)
            case "operatorname":
                self.accept("*")
                name = "".join(self.raw_argument()).strip()
                return Operator(name) if name.isascii() and name.isalnum() else Words(cleaned(name))
            case "overset" | "underset":
                script, row = self.argument(token), self.argument(token)
                base = row[0] if len(row) == 1 and isinstance(row[0], Symbol) else Group(row)
                below, above = (None, script) if token == "\\overset" else (script, None)
                return Scripts(base, below, above, limits=True)
            case "xrightarrow":
                return Scripts(SYMBOLS["⟶"], None, self.argument(token), limits=True)
            case "textcolor" | "color":
                colour = "".join(self.raw_argument()).strip()
                if colour not in vocabulary.COLOURS:
                    raise self.unknown(colour, list(vocabulary.COLOURS))
                row = self.row() if token == "\\color" else self.argument(token)
                return Wrapped("textcolor", row, colour)
            case "hspace":
                length = _LENGTH.fullmatch("".join(self.raw_argument()))
                if length is None:
                    raise self.fault("document.maths.no_argument", word=token)
                return Space(max(-2.0, min(20.0, float(length[1]) * _EMS[length[2]])))
            case "not" if self.peek() in ("=", "\\in"):
                return SYMBOLS["≠" if self.take() == "=" else "∉"]
            case "substack":
                self.expect("{")
                stack = self.cells("smallmatrix", "")
                self.expect("}")
                return stack
            case "begin":
                return self.environment()
        known = [*vocabulary.WRAPPERS, *vocabulary.OPERATORS, "frac", "sqrt", "text", "left"]
        raise self.unknown(token, [*SYMBOLS, *SPACES, *(f"\\{name}" for name in known)])

    def unknown(self, word: str, known: list[str]) -> ExogenError:
        if near := get_close_matches(word, sorted(known), 1, 0.8):
            return self.fault("document.maths.misspelt", word=word, near=near[0])
        return self.fault("document.maths.unknown", word=word)

    def bracket(self, command: str) -> Symbol | None:
        token = self.take()
        if token == ".":
            return None
        symbol = SYMBOLS.get({"<": "⟨", ">": "⟩"}.get(token, token))
        if symbol is None or symbol.char not in vocabulary.BRACKETS:
            raise self.fault("document.maths.no_bracket", word=command)
        return symbol

    def words(self, command: str) -> Words:
        chars = []
        for token in self.raw_argument():
            if token in _IN_TEXT:
                chars.append(_IN_TEXT[token])
            elif len(token) > 1:
                if token not in SYMBOLS:
                    raise self.unknown(token, [])
                chars.append(SYMBOLS[token].char)
            elif token not in "{}$":
                chars.append(token)
        return Words(cleaned("".join(chars)), command)

    def environment(self) -> Matrix:
        written = "".join(self.raw_argument())
        name = vocabulary.ENVIRONMENT_SYNONYMS.get(written.rstrip("*"), written)
        if name not in vocabulary.ENVIRONMENTS:
            raise self.unknown(written, list(vocabulary.ENVIRONMENTS))
        columns = ""
        if name == "array":
            columns = re.sub(r"@\{[^{}]*\}|\s", "", "".join(self.raw_argument()))
            if not re.fullmatch(r"[lcr|]+", columns):
                raise self.unknown(columns, [])
        matrix = self.cells(name, columns)
        self.expect("\\end")
        if "".join(self.raw_argument()) != written:
            raise self.fault("document.maths.missing", word=f"\\end{{{written}}}")
        return matrix

    def cells(self, name: str, columns: str) -> Matrix:
        rows: list[list[Row]] = []
        rules = []
        while not rows or self.accept("\\\\"):
            if rows and self.tokens[-1:] == ["["]:  # \\[2pt]: each writer spaces rows itself
                while self.take() not in ("]", ""):
                    pass
            while self.accept("\\hline"):
                rules.append(len(rows))
            rows.append([self.row()])
            while self.accept("&"):
                rows[-1].append(self.row())
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        count = max(len(columns.replace("|", "")), *map(len, rows))
        if count > {"gathered": 1, "cases": 2}.get(name, 30):
            raise self.fault("document.maths.stray", word="&")
        columns += (vocabulary.ENVIRONMENTS[name][2] * count)[len(columns.replace("|", "")) : count]
        padded = tuple((*row, *[()] * (count - len(row))) for row in rows)
        return Matrix(name, columns, padded, tuple(rules) if name == "array" else ())
