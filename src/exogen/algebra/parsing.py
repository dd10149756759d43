"""The strict grammar of templates and keys, and the way between its trees and SymPy.

Text is only ever read into a tree: nothing here hands it to Python or to SymPy's own parser.
"""

import difflib
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache

import sympy
from sympy import Expr

from exogen.algebra.tree import (
    MAX_DEPTH,
    MAX_DIGITS,
    MAX_EXPONENT,
    PI,
    Call,
    Comparison,
    Name,
    Negation,
    Number,
    Power,
    Product,
    Sum,
    Tree,
    degrees,
    number,
    power,
    spelled,
    whole,
)
from exogen.errors import ExogenError, error

MAX_LENGTH = 200_000

FUNCTIONS: Mapping[str, tuple[Callable[..., Expr], int | None]] = {
    "sqrt": (sympy.sqrt, 1),
    "sin": (sympy.sin, 1),
    "cos": (sympy.cos, 1),
    "tan": (sympy.tan, 1),
    "asin": (sympy.asin, 1),
    "acos": (sympy.acos, 1),
    "atan": (sympy.atan, 1),
    "atan2": (sympy.atan2, 2),
    "abs": (sympy.Abs, 1),
    "min": (sympy.Min, None),
    "max": (sympy.Max, None),
}
"""The built-in functions, and how many arguments each takes (`None`: one or more)."""

Resolver = Callable[[str, tuple[Tree, ...]], Expr]

NAME = re.compile(r"[^\W\d¹²³⁰-⁹][^\W¹²³⁰-⁹]*'*")
_NUMBER = re.compile(r"(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]([-+]?[0-9]+))?")
_WORD = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|\S")
_SPELLINGS = {
    **{"**": "^", "·": "*", "×": "*", "−": "-", "°": "deg", "π": "pi"},
    **{"=": "==", "≤": "<=", "≥": ">=", "≠": "!="},
}
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_UNIT = re.compile(r"[kcmµ]?m|(?:k|da|M)?Nm?|[kMG]?Pa|[kmµ]?J|m?rad|K")
_END = ""
DIGITS, RAISED = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"


def with_carets(text: str) -> str:
    """`d⁴` as `d^4`."""
    return re.sub(f"[{RAISED}]+", r"^\g<0> ", text).translate(str.maketrans(RAISED, DIGITS))


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        level = with_carets(text)
        self.words = [_SPELLINGS.get(found[0], found[0]) for found in _WORD.finditer(level)]
        self.words.append(_END)
        self.place = 0
        self.depth = 0

    def take(self, *words: str) -> str | None:
        word = self.words[self.place]
        if word not in words:
            return None
        self.place += 1
        return word

    def fault(self) -> ExogenError:
        word, text = self.words[self.place], _excerpt(self.text)
        before = self.words[self.place - 1] if self.place else ""
        if word == _END:
            unclosed = self.words.count("(") > self.words.count(")")
            return error("algebra.unclosed" if unclosed else "algebra.unfinished", text=text)
        if word == "," and before.isdigit() and self.words[self.place + 1].isdigit():
            return error("algebra.decimal_comma", text=text)
        if (word[0].isalnum() or word == "(") and (before[-1:].isalnum() or before == ")"):
            return error("algebra.missing_operator", text=text, before=before, word=word)
        return error("algebra.unexpected", text=text, word=word)

    def whole_text(self) -> Tree:
        operands, operators = [self.sum()], []
        while operator := self.take(*_COMPARISONS):
            operators.append(operator)
            operands.append(self.sum())
        if self.words[self.place] != _END:
            raise self.fault()
        return Comparison(tuple(operands), tuple(operators)) if operators else operands[0]

    def sum(self) -> Tree:
        terms = [Negation(self.product()) if self.take("-") else self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else Negation(self.product()))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Tree:
        above = [self.factor()]
        below: list[Tree] = []
        while operator := self.take("*", "/"):
            (above if operator == "*" else below).append(self.factor())
        return Product(tuple(above), tuple(below)) if below or len(above) > 1 else above[0]

    def factor(self) -> Tree:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise error("algebra.too_deep", limit=MAX_DEPTH)
        if sign := self.take("+", "-"):
            tree = self.factor() if sign == "+" else Negation(self.factor())
        else:
            tree = self.atom()
            if self.take("^"):
                tree = power(tree, self.factor())
            if self.take("deg"):
                tree = degrees(tree)
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        word = self.words[self.place]
        if self.take("("):
            return self.closed(self.sum())
        if NAME.match(word):
            self.place += 1
            return self.closed(Call(word, self.arguments())) if self.take("(") else Name(word)
        if found := _NUMBER.match(word):
            self.place += 1
            return self.with_unit(number(found[1], found[2], found[3] or ""))
        raise self.fault()

    def with_unit(self, amount: Number) -> Tree:
        """In a comparison, `20 kN*m` is the call `unit(20, kN*m)`, left to the caller."""
        words, start = self.words, self.place
        if not _UNIT.fullmatch(words[start]) or not any(word in _COMPARISONS for word in words):
            return amount
        self.place += 1
        while words[self.place] in ("*", "/", ".", "^") and (
            _UNIT.fullmatch(words[self.place + 1]) or words[self.place] == "^"
        ):
            self.place = min(self.place + 2, len(words) - 1)
        return Call("unit", (amount, Name("".join(words[start : self.place]))))

    def arguments(self) -> tuple[Tree, ...]:
        if self.words[self.place] == ")":
            return ()
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        return tuple(arguments)

    def closed(self, tree: Tree) -> Tree:
        if not self.take(")"):
            raise self.fault()
        return tree


def _excerpt(text: str) -> str:
    return text if len(text) <= 80 else text[:79] + "…"


@lru_cache(maxsize=8192)
def parse(text: str) -> Tree:
    """The tree of an expression, or of a chain of comparisons."""
    if len(text) > MAX_LENGTH:
        raise error("algebra.too_long", limit=MAX_LENGTH)
    if not text.strip():
        raise error("algebra.empty")
    return _Parser(text).whole_text()


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was most likely meant, if one is near; of `MPa` and `mPa`, the first."""
    folded = {name.casefold().replace("_", ""): name for name in reversed(list(known))}
    near = difflib.get_close_matches(word.casefold().replace("_", ""), folded, n=1, cutoff=0.7)
    return folded[near[0]] if near else None


def _unknown_name(name: str, names: Mapping[str, Expr]) -> ExogenError:
    if len(name) > 1 and all(letter in names for letter in name):
        return error("algebra.unknown_name_near", name=name, near="*".join(name))
    if near := closest(name, names):
        return error("algebra.unknown_name_near", name=name, near=near)
    if not names:
        return error("algebra.no_names", name=name)
    return error("algebra.unknown_name", name=name, known=list(names))


def to_sympy(tree: Tree, names: Mapping[str, Expr], call: Resolver | None = None) -> Expr:
    """The exact expression. `call(name, argument trees)` gives the calls that are not built in."""

    def build(node: Tree) -> Expr:
        if isinstance(node, Number):
            return sympy.Rational(node.value.numerator, node.value.denominator)
        if isinstance(node, Name):
            if node.name in names:
                return names[node.name]
            if node == PI:
                return sympy.pi
            raise _unknown_name(node.name, names)
        if isinstance(node, Negation):
            return -build(node.operand)
        if isinstance(node, Sum):
            return sympy.Add(*map(build, node.terms))
        if isinstance(node, Product):
            divisors = [_defined(1 / build(divisor), node) for divisor in node.below]
            return _bounded(sympy.Mul(*map(build, node.above), *divisors))
        if isinstance(node, Power):
            return _defined(_raised(build(node.base), build(node.exponent)), node)
        if isinstance(node, Comparison):
            raise error("algebra.comparison", text=_excerpt(spelled(node)))
        if node.name in FUNCTIONS:
            function, count = FUNCTIONS[node.name]
            if len(node.arguments) != (count or len(node.arguments) or 1):
                raise error("algebra.arguments", name=node.name, count=count or 2)
            return _defined(function(*map(build, node.arguments)), node)
        if call is not None:
            return call(node.name, node.arguments)
        if node.name in names:
            text = _excerpt(spelled(node))
            raise error("algebra.missing_operator", text=text, before=node.name, word="(")
        raise error("algebra.unknown_function", name=node.name, known=list(FUNCTIONS))

    return build(tree)


def _raised(base: Expr, exponent: Expr) -> Expr:
    """Names may stand for numbers or for other powers, so the limits are held here again."""
    if exponent.is_number:
        inner = [abs(part.exp) for part in base.atoms(sympy.Pow) if part.exp.is_Rational]
        if abs(exponent) * max([1, *inner]) > MAX_EXPONENT:
            raise error("algebra.exponent_too_large", limit=MAX_EXPONENT)
    return _bounded(base**exponent)


def _bounded(expression: Expr) -> Expr:
    coefficient = expression.as_coeff_Mul(rational=True)[0]
    if max(abs(coefficient.p), coefficient.q).bit_length() > MAX_DIGITS * 10 // 3:
        raise error("algebra.too_many_digits", limit=MAX_DIGITS)
    return expression


def _defined(expression: Expr, tree: Tree) -> Expr:
    unreal = expression.is_number and not expression.is_Rational and expression.is_real is False
    if unreal or expression.has(sympy.zoo, sympy.nan, sympy.I):
        raise error("algebra.undefined", text=_excerpt(spelled(tree)))
    return expression


def read_expression(text: str, names: Mapping[str, Expr], call: Resolver | None = None) -> Expr:
    return to_sympy(parse(text), names, call)


def from_sympy(expression: Expr) -> Tree:
    """The tree of an expression, as one fraction a term and with a positive term first."""
    if expression.is_Symbol:
        return Name(expression.name)
    if expression is sympy.pi:
        return PI
    if expression.is_Add:
        terms = [from_sympy(term) for term in expression.as_ordered_terms()]
        first = next((i for i, term in enumerate(terms) if not isinstance(term, Negation)), 0)
        return Sum((terms.pop(first), *terms))
    if expression.is_Mul or expression.is_Pow or expression.is_Rational or expression.is_Float:
        return _fraction(expression)
    name, arguments = type(expression).__name__.lower(), tuple(map(from_sympy, expression.args))
    if name == "cot":
        return Product((whole(1),), (Call("tan", arguments),))
    if name == "sign":
        return Product(arguments, (Call("abs", arguments),))
    if name not in FUNCTIONS:
        raise error("algebra.unknown_function", name=name, known=list(FUNCTIONS))
    return Call(name, arguments)


def _fraction(expression: Expr) -> Tree:
    coefficient, rest = expression.as_coeff_Mul()
    share = Fraction(str(coefficient))
    above: list[Tree] = [whole(abs(share.numerator))] if abs(share.numerator) != 1 else []
    below: list[Tree] = [whole(share.denominator)] if share.denominator != 1 else []
    for factor in rest.as_ordered_factors() if rest != 1 else ():
        base, exponent = (factor.base, factor.exp) if factor.is_Pow else (factor, sympy.S.One)
        divides = exponent.is_Rational and exponent < 0
        exponent, tree = -exponent if divides else exponent, from_sympy(base)
        if exponent == sympy.S.Half:
            tree = Call("sqrt", (tree,))
        elif exponent != 1:
            tree = Power(tree, from_sympy(exponent))
        (below if divides else above).append(tree)
    above = above or [whole(1)]
    size = Product(tuple(above), tuple(below)) if below or len(above) > 1 else above[0]
    return Negation(size) if share < 0 else size


@lru_cache(maxsize=8192)
def to_ascii(expression: Expr) -> str:
    """Plain text that `parse` reads back."""
    return spelled(from_sympy(expression))
