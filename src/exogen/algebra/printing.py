"""Formulas and numbers as LaTeX, in the order that a textbook writes them."""

import math
import re
from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import Protocol

from sympy import Abs, Add, Expr, Integer, Mul, Pow, S, Symbol

from exogen.algebra.roles import CAUSES, Role, Roles, is_named
from exogen.algebra.tidying import tidy
from exogen.locale import wording

_GREEK = (
    "alpha|beta|gamma|delta|varepsilon|epsilon|zeta|theta|eta|iota|kappa|lambda|mu|nu|xi|rho|"
    "sigma|tau|upsilon|varphi|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|"
    "Omega|ell"
)
_GREEK_LETTERS = dict(
    zip(
        "αβγδεζθηικλμνξρστυφχψωΓΔΘΛΞΠΣΦΨΩℓ",
        [name for name in _GREEK.split("|") if name not in ("epsilon", "phi")],
        strict=True,
    )
)
_STEM = re.compile(rf"({_GREEK})|(E[IAS]|G[JAIS]|d[A-Z]|[A-Za-z])")
_FUNCTIONS = {
    "sin": r"\sin", "cos": r"\cos", "tan": r"\tan", "asin": r"\arcsin", "acos": r"\arccos",
    "atan": r"\arctan", "log": r"\ln", "exp": r"\exp", "Min": r"\min", "Max": r"\max",
}  # fmt: skip
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


class PrintableUnit(Protocol):
    @property
    def latex(self) -> str: ...


def text_latex(text: str) -> str:
    """A user's word inside maths, upright, with nothing in it that TeX would act on."""
    if text.isascii() and text.isalnum():
        return rf"\mathrm{{{text}}}"
    return r"\text{" + re.sub(r"[^\w'-]+", " ", text).replace("_", r"\_") + "}"


def subscript_latex(text: str) -> str:
    """A name that is to stand in a subscript, such as a node's."""
    if "_" in text.strip("_"):
        return ",".join(subscript_latex(part) for part in text.split("_") if part)
    text = _GREEK_LETTERS.get(text, text)
    if re.fullmatch(_GREEK, text):
        return "\\" + text
    if numbered := re.fullmatch(r"([A-Za-z])([0-9]+)", text):
        return f"{numbered[1]}_{{{numbered[2]}}}"
    return text if re.fullmatch(r"[A-Z0-9]*[a-z]?[0-9]*'*", text) else text_latex(text)


def name_latex(name: str) -> str:
    """`L1` is L with the subscript 1, `alpha` is a Greek letter, `EI` and `dT` stay whole."""
    if name[:1] in _GREEK_LETTERS:
        name = _GREEK_LETTERS[name[0]] + name[1:]
    if name.startswith("Delta") and name[5:6].isalpha():
        return rf"\Delta {name_latex(name[5:])}"
    stem = _STEM.match(name)
    if stem is None or (not stem[1] and re.match(r"[a-z]{4}", name)):
        return text_latex(name)
    head = "\\" + stem[1] if stem[1] else stem[2]
    rest = name[stem.end() :].strip("_")
    if not rest.strip("'"):
        return head + rest
    return f"{head}_{{{subscript_latex(rest)}}}"


def bracketed(latex: str) -> str:
    tall = any(mark in latex for mark in (r"\frac", r"\sqrt", r"\left", "^"))
    return rf"\left({latex}\right)" if tall else f"({latex})"


def added(terms: Iterable[str]) -> str:
    """Printed terms as one sum: `a - b`, never `a + -b`; `0` if there is none."""
    first, *others = [term for term in terms if term != "0"] or ["0"]
    return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in others)


class Printer:
    """Prints in one language, with the author's LaTeX for the parameters that have one."""

    def __init__(
        self, names: Mapping[str, str] | None = None, lang: str = "en", roles: Roles | None = None
    ) -> None:
        self.names = dict(names or {})
        self.lang = lang
        self.roles = roles or Roles()
        self._identity = (tuple(sorted(self.names.items())), lang, self.roles)
        self._hash = hash(self._identity)
        self._printed: dict[Expr, str] = {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Printer) and self._identity == other._identity

    def __hash__(self) -> int:
        return self._hash

    def formula(self, expression: Expr) -> str:
        """In textbook form."""
        return self.latex(tidy(expression, self.roles))

    def latex(self, expression: Expr) -> str:
        """As it is given, its terms and factors in a textbook's order."""
        if expression not in self._printed:
            if len(self._printed) > 4096:
                self._printed.clear()
            self._printed[expression] = self._any(expression)
        return self._printed[expression]

    def number(self, value: float, digits: int = 4) -> str:
        """To that many significant digits, or to the unit; a power of ten where it is shorter."""
        if value == 0:
            return "0"
        exact = Decimal(f"{value:.14e}")
        place = exact.adjusted() - digits + 1
        ordinary = -3 <= exact.adjusted() < max(6, digits - 3)
        step = Decimal(1).scaleb(min(place, 0) if ordinary else place)
        rounded = exact.quantize(step, ROUND_HALF_UP).normalize()
        if ordinary:
            return self._decimal(rounded)
        power = rounded.adjusted()
        return rf"{self._decimal(rounded.scaleb(-power))} \times 10^{{{power}}}"

    def quantity(self, value: float, unit: PrintableUnit | None, digits: int = 4) -> str:
        """A value that is already in that unit, then the unit."""
        number = self.number(value, digits)
        if unit is None or not unit.latex:
            return number
        degrees = unit.latex.lstrip("{}").startswith("^")
        return number + unit.latex if degrees else rf"{number}\,{unit.latex}"

    def _decimal(self, value: Decimal) -> str:
        whole, _, decimals = f"{value:f}".partition(".")
        if len(whole.lstrip("-")) > 4:
            whole = f"{int(whole):,}".replace(",", r"\,")
        mark = wording("common.decimal_mark", self.lang).replace(",", "{,}")
        return whole + mark + decimals if decimals else whole

    def _any(self, part: Expr) -> str:
        if part.is_Symbol:
            return self._symbol(part)
        if part.is_Integer:
            return str(part)
        if part.is_Float:
            return self.number(float(part), 5)
        if part is S.Pi:
            return r"\pi"
        if part.is_Add:
            return self._sum(part)
        if part.is_Mul or part.is_Rational or (part.is_Pow and part.exp.is_negative):
            return self._quotient(part)
        if part.is_Pow:
            return self._power(part.base, part.exp)
        if isinstance(part, Abs):
            return rf"\left|{self.latex(part.args[0])}\right|"
        return self._call(part)

    def _symbol(self, symbol: Symbol) -> str:
        if is_named(symbol):
            return str(symbol.name[1:-1])
        return self.names.get(symbol.name) or name_latex(symbol.name)

    def _sum(self, total: Expr) -> str:
        terms = [self.latex(term) for term in self.roles.in_order(total.args)]
        positive = [term for term in terms if not term.startswith("-")]
        # A polynomial in x keeps its powers in order; any other sum starts with a plus if it can.
        if positive and (len(terms) == 2 or not self.roles.among(total, [Role.VARIABLE])):
            terms.insert(0, terms.pop(terms.index(positive[0])))
        return added(terms)

    def _quotient(self, product: Expr) -> str:
        coefficient, above, below = S.One, [], []
        for factor in _factors(product):
            if factor.is_Number:
                coefficient *= factor
            elif factor.is_Pow and factor.exp.is_negative:
                below.append(factor.base if factor.exp == -1 else Pow(factor.base, -factor.exp))
            else:
                above.append(factor)
        if coefficient == -1 and not below and len(above) == 1 and above[0].is_Add:
            terms = [-term for term in above[0].args]
            if len(terms) == 2 and sum(term.could_extract_minus_sign() for term in terms) == 1:
                # x - L, and not -(L - x).
                return self._sum(Add(*terms))
        sign = "-" if coefficient < 0 else ""
        top, bottom = abs(coefficient).as_numer_denom()
        # A sum of fractions stands beside the main fraction, not inside it.
        after = [factor for factor in above if _holds_fractions(factor)]
        under = [factor for factor in below if _holds_fractions(factor)]
        above = [factor for factor in above if factor not in after]
        below = [factor for factor in below if factor not in under]
        if below or bottom != 1:
            main = rf"\frac{{{self._row(top, above)}}}{{{self._row(bottom, below)}}}"
        elif under and not after:
            return rf"{sign}\frac{{{self._row(top, above)}}}{{{self._row(S.One, under)}}}"
        else:
            main = "" if after and top == 1 and not above else self._row(top, above, alone=False)
        if after:
            main += self._row(S.One, after, alone=False)
        if under:
            main += rf" \cdot \frac{{1}}{{{self._row(S.One, under)}}}"
        return sign + main

    def _row(self, coefficient: Expr, factors: list[Expr], alone: bool = True) -> str:
        """Factors side by side. A sum that is `alone` above or below a bar needs no brackets."""
        if not factors:
            return self.latex(coefficient)
        if alone and coefficient == 1 and len(factors) == 1:
            return self.latex(factors[0])
        row = "" if coefficient == 1 else self.latex(coefficient)
        spaced = bool(coefficient.is_Float)
        for factor in sorted(factors, key=self._place):
            printed = bracketed(self.latex(factor)) if factor.is_Add else self.latex(factor)
            wordy = printed.startswith((r"\math", r"\text")) or bool(re.match("d[A-Z]", printed))
            if row and printed[0].isdigit():
                row += r" \cdot "
            elif row and (spaced or wordy):
                row += r"\,"
            elif _ENDS_IN_COMMAND.search(row):
                row += " "
            row += printed
            spaced = wordy or bool(factor.is_Pow and factor.exp == S.Half)
        return row

    def _place(self, factor: Expr) -> tuple[object, ...]:
        base, exponent = factor.as_base_exp()
        if factor.is_number and not base.is_Function:
            return 0, base.is_Add, base is S.Pi, factor.sort_key()
        if base.is_Symbol:
            role, given, name = self.roles.rank(base)
            return (
                1,
                role,
                given,
                not self._symbol(base).startswith("\\") or role > Role.IMPOSED,
                name,
            )
        if base.is_Function:
            return 3, base.func.__name__ != "sin", factor.sort_key()
        loads = bool(self.roles.among(base, CAUSES))
        return 2, not exponent.is_Integer, not loads, len(base.args), factor.sort_key()

    def _power(self, base: Expr, exponent: Expr) -> str:
        if exponent == S.Half:
            return rf"\sqrt{{{self.latex(base)}}}"
        raised = f"{exponent.p}/{exponent.q}" if exponent.is_Rational else self.latex(exponent)
        raised = raised.removesuffix("/1")
        if base.is_Function and base.func.__name__ in ("sin", "cos", "tan") and raised.isdigit():
            return self._call(base, f"^{{{raised}}}")
        printed = self.latex(base)
        simple = base.is_Symbol or base is S.Pi or isinstance(base, Abs)
        simple = simple and not re.search(r"\^|'|^[A-Za-z]{2}|^\\Delta.", printed)
        if not simple and not (base.is_Integer and base > 0):
            printed = bracketed(printed)
        return f"{printed}^{{{raised}}}"

    def _call(self, call: Expr, power: str = "") -> str:
        name = call.func.__name__
        if not call.args:
            return "e" if call is S.Exp1 else r"\infty" if math.isinf(abs(call)) else name
        function = _FUNCTIONS.get(name, text_latex(name)) + power
        if len(call.args) == 1 and call.args[0].is_Symbol:
            return f"{function} {self.latex(call.args[0])}"
        return function + bracketed(r",\ ".join(self.latex(part) for part in call.args))


def _factors(product: Expr) -> list[Expr]:
    if not product.is_Mul:
        return [product]
    return [factor for part in product.args for factor in _factors(part)]


def _holds_fractions(factor: Expr) -> bool:
    return isinstance(factor, Add) and any(
        (part.is_Rational and not isinstance(part, Integer))
        or (part.is_Pow and part.exp.is_negative)
        for term in factor.args
        for part in Mul.make_args(term)
    )
