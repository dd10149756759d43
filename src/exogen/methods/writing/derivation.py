"""A solution being written: what has been said and found so far, and the means to go on."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeVar

from sympy import Expr, S, Symbol

from exogen.algebra.exact import factor
from exogen.algebra.printing import bracketed
from exogen.algebra.roles import named
from exogen.algebra.symbols import Values
from exogen.algebra.tidying import tidy, typing_length
from exogen.document.model import Block, Bullets, Equation, Heading, Paragraph, Prose, Table
from exogen.document.prose import listing, maths, say
from exogen.mechanics.quantities import Effort, Flexibility, Movement, Quantity, Under
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Component, Structure, expressions_in
from exogen.methods.naming import (
    quantity_latex,
    quantity_prose,
    superscripted,
    support_latex,
    support_quantity,
)
from exogen.methods.style import Style
from exogen.methods.writing.steps import (
    Blank,
    Late,
    Picture,
    Step,
    figures_step,
    gap,
    has_gap,
    in_numbers,
    with_blanks,
)

T = TypeVar("T")

_LONGEST_TERM, _LONGEST_FORMULA = 70, 130
"""In keys to type. Past these a formula no longer fits a line or two, and numbers replace it."""
_NOT_WORTH_TIDYING = 240
"""In symbols and numbers: a formula that has more, once factored, will be too long in any form."""


@dataclass
class Page:
    """What the load cases of one solution share."""

    symbols: Mapping[Quantity, str] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    blanks: list[Blank] = field(default_factory=list)
    cases: dict[Structure, "Derivation"] = field(default_factory=dict)
    in_numbers: bool = False
    mark: int = 0
    backward: frozenset[str] = frozenset()
    """The members on which x is written from the second node, as from a free end."""
    signed: set[Effort] = field(default_factory=set)
    """The efforts whose sign the sheet or the solution has stated."""
    said: set[str] = field(default_factory=set)

    def first(self, key: str) -> bool:
        """As `Derivation.first`, over all the load cases."""
        fresh = key not in self.said
        self.said.add(key)
        return fresh


class Derivation:
    """The working for one loading of a structure. It is shared by every student of that shape,
    so it may look at their values only through `solution.signs`, `later` and a `Picture`."""

    def __init__(self, solution: Solution, style: Style, page: Page) -> None:
        self.solution = solution
        self.structure = solution.structure
        self.style = style
        self.printer = style.printer
        self.page = page
        self.found: dict[Quantity, Expr] = {}
        self.load: str | None = None
        self.cause: Movement | None = None
        self.index = ""
        self._kept: dict[Hashable, Any] = {}
        parts = expressions_in(self.structure)
        self._only_numbers = not any(part.free_symbols for part in parts)

    def first(self, *key: Hashable) -> bool:
        """True the first time that it is asked with this key: shared work is written once."""
        fresh = key not in self._kept
        self._kept.setdefault(key)
        return fresh

    @property
    def has_written(self) -> bool:
        """Whether anything has yet been written for the result that is being derived."""
        return len(self.page.steps) > self.page.mark

    def did(self, *key: Hashable) -> bool:
        return key in self._kept

    def kept(self, key: Hashable) -> Any:
        """What `once` keeps under this key."""
        return self._kept[(key,)]

    def once(self, key: Hashable, write: Callable[[], T]) -> T:
        """What `write` returned the first time that it was called under this key."""
        if (key,) not in self._kept:
            self._kept[(key,)] = write()
        return self._kept[(key,)]

    def case(
        self,
        structure: Structure,
        index: str,
        load: str | None = None,
        cause: Movement | None = None,
    ) -> "Derivation":
        """The working for a named `load` alone, or for a unit load that works in `cause`."""
        if structure not in self.page.cases:
            other = Derivation(self.solution.solve(structure), self.style, self.page)
            other.load, other.cause, other.index = load, cause, index
            self.page.cases[structure] = other
        return self.page.cases[structure]

    # Symbols

    def name(self, quantity: Quantity) -> str:
        """Its symbol: the teacher's if a question gives one, and never another quantity's."""
        asked = quantity
        if self.load is not None:
            asked = Under(self.load, quantity)
        elif self.cause is not None and isinstance(quantity, Movement):
            asked = Flexibility(quantity, self.cause)
        elif self.cause is not None:
            return quantity_latex(quantity, self.structure, self.style, self.index)
        given = self.page.symbols
        usual = quantity_latex(asked, self.structure, self.style)
        return given.get(asked) or self.style.free(usual, besides=given.values())

    def reaction_name(self, node: str, component: Component) -> str:
        """The symbol of a reaction along its support's own axes."""
        quantity = support_quantity(node, component, self.structure)
        if quantity is not None:
            return self.name(quantity)
        return self.marked(support_latex(node, component, self.structure, self.style))

    def marked(self, latex: str) -> str:
        """A symbol with the index of this load case, if it is not the whole loading."""
        return superscripted(latex, self.index) if self.index else latex

    def abscissa(self, *candidates: str) -> Symbol:
        """As `symbol`, for a distance or an angle along a member."""
        return named(self.printer.latex(self.symbol(*candidates)), variable=True)

    def explain(self, key: str, /, **values: str | int | Prose) -> None:
        """A sentence that needs saying only once in a solution, such as a theorem."""
        if self.page.first(key):
            self.say(key, **values)

    def symbol(self, *candidates: str) -> Symbol:
        """A new symbol that prints as the first of these that no parameter or answer has."""
        return named(self.style.free(*candidates, besides=self.page.symbols.values()))

    def symbols(self, symbols: Iterable[Symbol]) -> Prose:
        """« X1 et X2 »."""
        return listing([maths(self.printer.latex(symbol)) for symbol in symbols], self.style.lang)

    def words(self, quantity: Quantity) -> Prose:
        return quantity_prose(quantity, self.structure, self.style)

    # Formulas

    def width(self, expression: Expr) -> int:
        """About how many keys it takes to type, in textbook form or in numbers."""
        if self._only_numbers:
            return len(self.show(expression)) * 2 // 3
        size = atoms_in(expression)
        if size > _NOT_WORTH_TIDYING:
            size = atoms_in(factor(expression))
        return (
            size
            if size > _NOT_WORTH_TIDYING
            else typing_length(tidy(expression, self.printer.roles))
        )

    def is_short(self, expression: Expr, length: int) -> bool:
        return self.width(expression) <= length

    def show(self, expression: Expr) -> str:
        """In textbook form; or with the student's numbers, where the formula would be huge."""
        expression = S(expression)
        if self._only_numbers:
            self.page.in_numbers = True
            return in_numbers(expression, (), self.printer)({})
        if self.is_short(expression, _LONGEST_FORMULA):
            tidied = tidy(expression, self.printer.roles)
            terms = tidied.args if tidied.is_Add else (tidied,)
            if max(map(typing_length, terms)) <= _LONGEST_TERM:
                return self.printer.latex(tidied)
        return self.numbers(expression)

    def factor(self, expression: Expr) -> str:
        """As `show`, in brackets if it is a sum or is negative, so that it can be multiplied."""
        latex = self.show(expression)
        if not has_gap(latex):
            return enclosed(latex)
        blank = self.page.blanks[-1]
        return self.later(lambda values: enclosed(blank(values)))

    def numbers(self, expression: Expr) -> str:
        """With the student's values in it, in SI units."""
        self.page.in_numbers = True
        return self.later(in_numbers(expression, self.solution.values, self.printer))

    def later(self, blank: Callable[[Values], str]) -> str:
        """LaTeX that is written once the student's values are known."""
        self.page.blanks.append(blank)
        return gap(len(self.page.blanks) - 1)

    # Writing

    def prose(self, key: str, /, **values: str | int | Prose) -> Prose:
        return say(key, self.style.lang, **values)

    def add(self, block: Block) -> None:
        self.page.steps.append(with_blanks(block, self.page.blanks))

    def filled(self, block: Block, values: Values) -> Block:
        """For a `Late` step of a method's own: the block with that student's numbers in it."""
        step = with_blanks(block, self.page.blanks)
        return step.make(values) if isinstance(step, Late) else step

    def heading(self, key: str, /, **values: str | int | Prose) -> None:
        self.add(Heading(self.prose(key, **values), 3))

    def say(self, key: str, /, **values: str | int | Prose) -> None:
        self.add(Paragraph(self.prose(key, **values)))

    def equation(self, *sides: str) -> None:
        """`a = b = c`, leaving out a side that repeats the one before."""
        self.add(Equation(chain(*sides)))

    def equations(self, lines: Iterable[str]) -> None:
        """Short equations side by side."""
        listed = list(lines)
        if listed:
            self.add(Equation(r" \qquad ".join(listed)))

    def bullets(self, items: Iterable[Prose]) -> None:
        self.add(Bullets(tuple(items)))

    def table(self, header: Sequence[Prose], rows: Iterable[Sequence[Prose]]) -> None:
        self.add(Table(tuple(header), tuple(tuple(row) for row in rows)))

    def figures(self, *pictures: Picture) -> None:
        if pictures:
            self.page.steps.append(figures_step(pictures))


@lru_cache(maxsize=20_000)
def atoms_in(expression: Expr) -> int:
    return sum(map(atoms_in, expression.args)) or 1


def chain(*sides: str) -> str:
    """`a = b = c`, without a side that only has the terms of the one before in another order."""
    kept: list[str] = []
    for side in filter(None, sides):
        if kept and _terms(side) == _terms(kept[-1]):
            kept.pop()
        kept.append(side)
    return " = ".join(kept)


def _terms(latex: str) -> list[str]:
    """The terms of a printed sum, each with its sign, sorted."""
    starts = [index for index in _outside_brackets(latex) if index and latex[index] in "+-"]
    terms = (latex[low:high] for low, high in pairwise([0, *starts, len(latex)]))
    return sorted(term.replace(" ", "").lstrip("+") for term in terms)


def _outside_brackets(latex: str) -> Iterator[int]:
    depth = 0
    for index, character in enumerate(latex):
        depth += (character in "{(") - (character in "})")
        if depth == 0:
            yield index


def enclosed(latex: str) -> str:
    """In brackets if it is a sum, is negative or has a power of ten."""
    loose = any(latex.startswith(("+", "-", r"\times"), at) for at in _outside_brackets(latex))
    return bracketed(latex) if loose else latex
