"""An author's formula as LaTeX, in the order and with the brackets that they typed."""

import re
from collections.abc import Mapping

from exogen.algebra.parsing import FUNCTIONS, parse
from exogen.algebra.printing import Printer, added, bracketed, text_latex
from exogen.algebra.tree import Call, Name, Negation, Number, Power, Product, Sum, Tree, spelled
from exogen.algebra.units import read_unit

_COMMANDS = {
    "sin": r"\sin", "cos": r"\cos", "tan": r"\tan", "asin": r"\arcsin", "acos": r"\arccos",
    "atan": r"\arctan", "min": r"\min", "max": r"\max",
}  # fmt: skip
_NEEDS_BRACKETS_TO_RISE = re.compile(r"[\^']|^[A-Za-z]{2}|^\\Delta.|\\frac")
_ALL_DIGITS = 15


def transcript(
    formula: str, printer: Printer, names: Mapping[str, str], *, in_numbers: bool = False
) -> str:
    """`names` gives the LaTeX of each name, and of each result by its spelling."""
    return _Transcriber(printer, names, in_numbers).latex(parse(formula))


class _Transcriber:
    def __init__(
        self, printer: Printer, names: Mapping[str, str], in_numbers: bool, load: str = ""
    ) -> None:
        self.printer, self.names, self.in_numbers, self.load = printer, names, in_numbers, load

    def latex(self, tree: Tree) -> str:
        match tree:
            case Number(value):
                return self.printer.number(float(value), _ALL_DIGITS)
            case Name("pi"):
                return r"\pi"
            case Name(name):
                return self._named(name)
            case Negation(operand):
                return "-" + self._factor(operand)
            case Sum(terms):
                return added(
                    self._factor(t) if isinstance(t, Sum) else self.latex(t) for t in terms
                )
            case Product(above, ()):
                return self._row(above)
            case Product(above, below):
                return rf"\frac{{{self._row(above)}}}{{{self._row(below)}}}"
            case Power(base, exponent):
                return self._power(base, exponent)
        assert isinstance(tree, Call), "a comparison is not a formula"
        return self._call(tree)

    def _named(self, name: str) -> str:
        latex = self.names.get(name) or text_latex(name)
        return bracketed(latex) if latex.startswith("-") else latex

    def _bare(self, tree: Tree) -> str:
        """Between bars, a negative number needs no brackets."""
        return (self.in_numbers and self.names.get(spelled(tree))) or self.latex(tree)

    def _factor(self, tree: Tree) -> str:
        latex = self.latex(tree)
        return bracketed(latex) if isinstance(tree, Sum | Negation) else latex

    def _row(self, factors: tuple[Tree, ...]) -> str:
        if len(factors) == 1:
            return self.latex(factors[0])
        row, *others = [self._factor(factor) for factor in factors] or ["1"]
        for factor in others:
            # Side by side, 2 and 3 would read as 23, and 2 and a half as a mixed number.
            is_unclear = factor[0].isdigit() or factor.startswith(r"\frac")
            row += r" \times " if self.in_numbers else r" \cdot " if is_unclear else " "
            row += factor
        return row

    def _power(self, base: Tree, exponent: Tree) -> str:
        latex = self.latex(base)
        is_single = isinstance(base, Name | Number) or (
            isinstance(base, Call) and base.name not in FUNCTIONS
        )
        is_closed = latex.startswith(("(", r"\left(")) and is_single
        if not is_closed and (not is_single or _NEEDS_BRACKETS_TO_RISE.search(latex)):
            latex = bracketed(latex)
        match exponent:
            case Product((Number() as top,), (Number() as bottom,)):
                return f"{latex}^{{{self.latex(top)}/{self.latex(bottom)}}}"
        return f"{latex}^{{{self.latex(exponent)}}}"

    def _call(self, call: Call) -> str:
        match call:
            case Call("under", (load, inner)):
                name = spelled(load).replace(" ", "")
                under = _Transcriber(self.printer, self.names, self.in_numbers, name)
                return under._factor(inner)
            case Call("unit", (amount, word)):
                return rf"{self.latex(amount)}\,{read_unit(spelled(word)).latex}"
            case Call("sqrt", (inner,)):
                return rf"\sqrt{{{self.latex(inner)}}}"
            case Call("abs", (inner,)):
                return rf"\left|{self._bare(inner)}\right|"
            case Call(name, arguments) if name in FUNCTIONS:
                between = r"\,;\ " if self.in_numbers else r",\ "
                inside = between.join(map(self.latex, arguments))
                return _COMMANDS.get(name, text_latex(name)) + bracketed(inside)
        return self._named(f"under({self.load}, {spelled(call)})" if self.load else spelled(call))
