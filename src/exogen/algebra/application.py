"""A formula with numbers in place of its letters, as in a numerical application."""

import re
from collections.abc import Callable
from functools import lru_cache

from sympy import Expr, Symbol

from exogen.algebra.printing import Printer, bracketed

_PLACE = re.compile(r"<(\w+)>(°?)(\^?)")


class _WithPlaces(Printer):
    """Leaves `<name>` for each letter, and writes out the signs of multiplication."""

    def _symbol(self, symbol: Symbol) -> str:
        return f"<{symbol.name}>"

    def _row(self, coefficient: Expr, factors: list[Expr], alone: bool = True) -> str:
        parts = [coefficient] if coefficient != 1 or not factors else []
        parts += sorted(factors, key=self._place)
        if alone and len(parts) == 1:
            return self.latex(parts[0])
        return r" \times ".join(
            bracketed(self.latex(p)) if p.is_Add else self.latex(p) for p in parts
        )

    def _call(self, call: Expr, power: str = "") -> str:
        printed = super()._call(call, power)
        is_wave = call.func.__name__ in ("sin", "cos", "tan")
        return f"{printed}°" if is_wave and call.args[0].is_Symbol else printed


@lru_cache(maxsize=4096)
def _with_places(formula: Expr, printer: Printer) -> str:
    return _WithPlaces(printer.names, printer.lang, printer.roles).latex(formula)


def letters_in(formula: Expr, printer: Printer) -> int:
    """How many numbers its application would show."""
    return len(_PLACE.findall(_with_places(formula, printer)))


def applied(formula: Expr, printer: Printer, number: Callable[[str, bool], str]) -> str:
    """`number` gives a name's LaTeX, and is told when that name is the angle of a sine."""

    def filled(place: re.Match[str]) -> str:
        latex = number(place[1], bool(place[2]))
        if latex.startswith("-") or (place[3] and "^" in latex):
            latex = bracketed(latex)
        return latex + place[3]

    return _PLACE.sub(filled, _with_places(formula, printer))
