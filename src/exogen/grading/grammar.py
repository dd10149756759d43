"""The grammar of formulas as they are written on paper: `PL^3/3EI`, `2√2`, `sin²α`."""

from dataclasses import dataclass
from fractions import Fraction

from exogen.algebra.parsing import FUNCTIONS
from exogen.algebra.tree import (
    MAX_DEPTH,
    Call,
    Name,
    Negation,
    Number,
    Product,
    Sum,
    Tree,
    degrees,
    names_in,
    power,
    rational,
    rebuilt,
    whole,
)
from exogen.errors import ExogenError, error
from exogen.grading.tokens import Token, tokens_of
from exogen.grading.vocabulary import Vocabulary

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FACTOR_STARTS = ("number", "name", "function", "(", "[", "{", "√", "∛")
_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin"}
_TRIGONOMETRIC = ("sin", "cos", "tan", *_RECIPROCALS)
_FULL_TURN = Fraction(63, 10)


@dataclass(frozen=True, slots=True)
class Run(Product):
    """Side-by-side factors after a `/`. All of them divide, unless the dimension says otherwise.

    `cuts` holds each place where the divisor could end instead, and how unlikely that is.
    """

    cuts: tuple[tuple[int, int], ...] = ()


def _product(factors: list[Tree]) -> Tree:
    return Product(tuple(factors)) if len(factors) > 1 else factors[0]


def _divisor(factors: list[Tree], starts: list[Token]) -> Tree:
    if len(factors) == 1:
        return factors[0]
    cuts, numbers_only = [], True
    for place in range(1, len(factors)):
        numbers_only = numbers_only and not names_in(factors[place - 1])
        after_number = place == 1 and numbers_only
        if starts[place].spaced:
            cuts.append((place, 2 if after_number else 3))
        elif place == 1 or numbers_only or starts[place].kind not in ("name", "number"):
            cuts.append((place, 4 if after_number else 5))
    return Run(tuple(factors), cuts=tuple(cuts))


def _in_radians(angle: Tree) -> Tree:
    """In `cos(45)` and `sin(90 - α)`, a number above a full turn can only be in degrees."""
    if isinstance(angle, Sum | Negation):
        return rebuilt(angle, _in_radians)
    return degrees(angle) if isinstance(angle, Number) and angle.value > _FULL_TURN else angle


class _Parser:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary) -> None:
        self.tokens = tokens
        self.vocabulary = vocabulary
        self.place = 0
        self.depth = 0
        self.between_bars = False

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    def take(self, *kinds: str) -> Token | None:
        token = self.tokens[self.place]
        if token.kind not in kinds:
            return None
        self.place += 1
        return token

    def fault(self) -> ExogenError:
        # An x was taken for a multiplication sign, but cannot be one here.
        for token in self.tokens[max(0, self.place - 1) : self.place + 1]:
            if token.kind == "*" and token.text.isalpha():
                return self.vocabulary.unknown(token.text)
        kinds = [token.kind for token in self.tokens]
        if any(kinds.count(left) != kinds.count(right) for left, right in _CLOSING.items()):
            return error("grading.unreadable.brackets")
        if not self.next.kind:
            return error("grading.unreadable.unfinished")
        return error("grading.unreadable.unexpected", text=self.next.text[:30])

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise error("algebra.too_deep", limit=MAX_DEPTH)

    def sum(self) -> Tree:
        terms: list[Tree] = []
        while (sign := self.take("+", "-")) or not terms:
            negative = sign is not None and sign.kind == "-"
            if terms and (second := self.take("+", "-")):
                negative ^= second.kind == "-"
            terms.append(Negation(self.product()) if negative else self.product())
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Tree:
        above, _ = self.run()
        below = []
        while operator := self.take("*", "/"):
            sign = None if operator.text.isalpha() else self.take("+", "-")
            factors, starts = self.run()
            if sign and sign.kind == "-":
                factors[0] = Negation(factors[0])
            if operator.kind == "*":
                above += factors
            else:
                below.append(_divisor(factors, starts))
        return Product(tuple(above), tuple(below)) if below else _product(above)

    def run(self) -> tuple[list[Tree], list[Token]]:
        """Factors side by side, and the token that starts each."""
        starts = [self.next]
        factors = [self.factor()]
        while self.next.kind in _FACTOR_STARTS or (self.next.kind == "|" and not self.between_bars):
            bare = self.next.kind == starts[-1].kind == "number" and isinstance(factors[-1], Number)
            if bare or self.ends_with_aside():
                raise error("grading.unreadable.several")
            starts.append(self.next)
            factors.append(self.factor())
        return factors, starts

    def ends_with_aside(self) -> bool:
        """In `3qL/8 (22.5)`, the number in brackets is no factor."""
        kinds = [token.kind for token in self.tokens[self.place : self.place + 4]]
        return self.next.spaced and kinds == ["(", "number", ")", ""]

    def factor(self) -> Tree:
        self.descend()
        tree = self.atom()
        if self.take("^"):
            tree = power(tree, self.exponent())
        if self.take("°"):
            tree = degrees(tree)
        elif self.take("%"):
            tree = Product((tree,), (whole(100),))
        self.depth -= 1
        return tree

    def exponent(self) -> Tree:
        sign = self.take("+", "-")
        return Negation(self.factor()) if sign and sign.kind == "-" else self.factor()

    def atom(self) -> Tree:
        token = self.take(*_FACTOR_STARTS, "|")
        if token is None:
            raise self.fault()
        if token.number is not None:
            return token.number
        if token.kind == "name":
            return Name(token.text)
        if token.kind == "function":
            return self.call(token.text)
        if token.kind == "√":
            return self.call("sqrt")
        if token.kind == "∛":
            return power(self.operand(), Product((whole(1),), (whole(3),)))
        (inside,) = self.enclosed(token.kind, most=1)
        return Call("abs", (inside,)) if token.kind == "|" else inside

    def operand(self) -> Tree:
        self.descend()
        tree = self.atom()
        self.depth -= 1
        return tree

    def enclosed(self, opening: str, most: int | None) -> tuple[Tree, ...]:
        outer, self.between_bars = self.between_bars, opening == "|"
        parts = [self.sum()]
        while len(parts) != most and self.take(","):
            parts.append(self.sum())
        if not self.take(_CLOSING.get(opening, "|")):
            raise self.fault()
        self.between_bars = outer
        return tuple(parts)

    def call(self, name: str) -> Tree:
        exponent = None
        if name in _TRIGONOMETRIC and self.take("^"):
            sign = self.take("-")
            exponent = Negation(self.operand()) if sign else self.operand()
        count = FUNCTIONS[_RECIPROCALS.get(name, name)][1]
        if opening := self.take(*_CLOSING):
            arguments = self.enclosed(opening.kind, count)
        else:
            arguments = (self.bare_angle() if name in _TRIGONOMETRIC else self.operand(),)
        if len(arguments) != (count or len(arguments)):
            raise error("grading.unreadable.unfinished")
        if exponent is not None and rational(exponent) == -1 and name not in _RECIPROCALS:
            return Call("a" + name, arguments)
        tree = self.applied(name, arguments)
        return tree if exponent is None else power(tree, exponent)

    def applied(self, name: str, arguments: tuple[Tree, ...]) -> Tree:
        if name in _RECIPROCALS:
            return Product((whole(1),), (self.applied(_RECIPROCALS[name], arguments),))
        if name in _TRIGONOMETRIC:
            return Call(name, (_in_radians(arguments[0]),))
        return Call(name, arguments)

    def bare_angle(self) -> Tree:
        """The argument in `cos α`, `sin 2α` or `cos 45°`."""
        angle = self.operand()
        if self.take("°"):
            return degrees(angle)
        if isinstance(angle, Number) and self.next.text in self.vocabulary.angles:
            return Product((angle, self.operand()))
        if angle == Name("pi") and self.next.kind == "/":
            self.place += 1
            return Product((angle,), (self.operand(),))
        return angle


def read_formula(text: str, vocabulary: Vocabulary, lang: str) -> Tree:
    """The tree of plain text, in which side-by-side factors bind tighter than `/`."""
    parser = _Parser(tokens_of(text, vocabulary, lang), vocabulary)
    tree = parser.sum()
    if parser.next.kind:
        raise parser.fault()
    return tree
