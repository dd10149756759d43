"""The form of a formula that a textbook prints: one term a load, each term factored."""

from collections.abc import Iterable
from functools import lru_cache

from sympy import Add, Expr, Float, Mul, Pow, S, cos, sin, tan

from exogen.algebra import exact
from exogen.algebra.roles import CAUSES, STIFFNESSES, Role, Roles

_NO_ROLES = Roles()
_MOST_TERMS = 200
"""A sum that is longer than this will be read by nobody, so it is not worth arranging."""


@lru_cache(maxsize=8192)
def tidy(expression: Expr, roles: Roles = _NO_ROLES) -> Expr:
    """An equal expression, kept from SymPy's habit of multiplying a number into a sum."""
    if expression.is_Atom or expression.has(Float):
        return expression
    top, bottom = _fraction(exact.cancel(expression))
    if max(len(Add.make_args(top)), len(Add.make_args(bottom))) > _MOST_TERMS:
        return top / bottom
    whole = _product(top, bottom, roles)
    # A stiffness that only divides gives one term an energy: PL^3/3EI + PL/GAs.
    in_sums = {
        s for factor in _bases(exact.factor(bottom)) if factor.is_Add for s in factor.atoms()
    }
    causes = roles.among(top, CAUSES)
    stiffnesses = roles.among(top, STIFFNESSES)
    best, allowance = whole, 1.7
    for keys in (
        causes,
        causes if roles.among(Add(*in_sums), STIFFNESSES) else causes | stiffnesses,
    ):
        groups = _grouped(top, keys)
        if len(groups) > 1:
            apart = _term_by_term(groups, bottom, causes, roles)
            if typing_length(apart) <= allowance * typing_length(best) + 6:
                best, allowance = apart, 1.2
    # Lowest terms can be the longer form, as when they clear a root from a denominator.
    return expression if 2 * typing_length(expression) < typing_length(best) else best


def _term_by_term(groups: list[Expr], bottom: Expr, causes: Iterable[Expr], roles: Roles) -> Expr:
    """One term a group; but loads that share a factor with a sum in it are gathered: (F + P)√…"""

    def term(top: Expr) -> Expr:
        return _product(*_fraction(exact.cancel(top / bottom)), roles)

    gathered: dict[Expr, list[Expr]] = {}
    for group in groups:
        factors = Mul.make_args(term(group))
        shared = Mul(*(f for f in factors if not f.is_Rational and not f.has(*causes)))
        plain = all(f.is_Symbol for f in factors if f.has(*causes))
        gathered.setdefault(shared if plain and shared.has(Add) else group, []).append(group)
    return Add(*(term(Add(*alike)) for alike in gathered.values()))


def typing_length(expression: Expr) -> int:
    """About how many keys it takes to type it as on paper: 9 for `7PL^3/2EI`."""
    if expression.is_Symbol:
        return min(len(expression.name), 3)
    if expression.is_Atom:
        return len(str(expression))
    if expression.is_Add:
        unsigned = sum(not term.could_extract_minus_sign() for term in expression.args)
        return sum(map(typing_length, expression.args)) + max(unsigned - 1, 0)
    if expression.is_Mul:
        divides = any(part.is_Pow and part.exp.is_negative for part in expression.args)
        return sum(map(_factor_length, expression.args)) + divides
    if expression.is_Pow:
        return _factor_length(expression) + 2 * bool(expression.exp.is_negative)
    return len(expression.func.__name__) + 1 + sum(typing_length(a) + 1 for a in expression.args)


def _factor_length(factor: Expr) -> int:
    if factor.is_Rational:
        digits = (len(str(abs(n))) for n in (factor.p, factor.q) if abs(n) != 1)
        return sum(digits) + bool(factor < 0)
    if factor.is_Pow and factor.exp.is_Rational:
        size = abs(factor.exp)
        return _factor_length(factor.base) + (0 if size == 1 else 2 if size.is_Integer else 4)
    return typing_length(factor) + 2 * factor.is_Add


def _fraction(expression: Expr) -> tuple[Expr, Expr]:
    top, bottom = expression.as_numer_denom()
    return exact.expand(top), exact.expand(bottom)


def _bases(product: Expr) -> list[Expr]:
    return [factor.as_base_exp()[0] for factor in Mul.make_args(product)]


def _grouped(total: Expr, keys: Iterable[Expr]) -> list[Expr]:
    """The terms of a sum, gathered by their powers of the keys."""
    wanted = set(keys)
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(total):
        held = (f for f in Mul.make_args(term) if f in wanted or f.as_base_exp()[0] in wanted)
        groups.setdefault(Mul(*held), []).append(term)
    return [Add(*terms) for terms in groups.values()]


def _scaled(coefficient: Expr, rest: Expr) -> Expr:
    if rest.is_Add and coefficient != 1:
        return Mul(coefficient, rest, evaluate=False)
    return coefficient * rest


def _product(top: Expr, bottom: Expr, roles: Roles) -> Expr:
    """A quotient of polynomials as one term."""
    (above, upper), (below, lower) = _factored(top, roles), _factored(bottom, roles)
    coefficient, rest = above / below, _with_tangents(upper / lower)
    if coefficient < 0:
        coefficient, rest = _without_minus(coefficient, rest, roles)
    return _scaled(*_as_rigid_case(coefficient, rest, roles))


def _with_tangents(product: Expr) -> Expr:
    """A sine over the cosine of the same angle is its tangent."""
    powers = product.as_powers_dict()
    for sine in [base for base in powers if isinstance(base, sin)]:
        angle = sine.args[0]
        power = min(powers[sine], -powers.get(cos(angle), 0))
        if power > 0:
            product *= (tan(angle) * cos(angle) / sine) ** power
    return product


@lru_cache(maxsize=8192)
def _factored(polynomial: Expr, roles: Roles) -> tuple[Expr, Expr]:
    """A number, and a product whose sums each start with a positive term."""
    if not polynomial.is_Add:
        return polynomial.as_coeff_Mul()
    coefficient, simple, sums = S.One, list[Expr](), list[Expr]()
    for factor in Mul.make_args(exact.factor(polynomial)):
        if factor.is_Rational:
            coefficient *= factor
        else:
            (
                sums
                if factor.as_base_exp()[0].is_Add and factor.as_base_exp()[1].is_Integer
                else simple
            ).append(factor)
    # a^3 + b^3 reads better whole than factored.
    options = [sums, [exact.expand(Mul(*sums))]] if len(sums) > 1 else [sums]
    forms = []
    for option in options:
        number, factors = coefficient, list(simple)
        for factor in option:
            base, exponent = factor.as_base_exp()
            content, arranged = _arranged(base, roles)
            number *= content**exponent
            factors.append(arranged**exponent)
        extra, product = Mul(*factors).as_coeff_Mul()
        forms.append((number * extra, product))
    return min(forms, key=lambda form: _factor_length(form[1]))


def _arranged(total: Expr, roles: Roles) -> tuple[Expr, Expr]:
    """A sum that is not to be factored: its numerical content, and the rest at its shortest."""
    content, total = total.as_content_primitive()
    forms = [total, *_other_squares(total)]
    roots = [part for part in total.atoms(Pow) if not part.exp.is_Integer and not part.is_number]
    variables = roles.among(total, (Role.VARIABLE,))
    for keys in (roles.among(total, CAUSES + STIFFNESSES), roots, variables):
        groups = _grouped(total, keys)
        if 1 < len(groups) < len(Add.make_args(total)):
            forms.append(Add(*(_scaled(*_factored(group, roles)) for group in groups)))
    best = min(forms, key=typing_length)
    if best.is_Add and _starts_negative(best, roles):
        return -content, _opposite(best)
    return content, best


def _other_squares(total: Expr) -> list[Expr]:
    """The sum with its squared sines as cosines, and the other way round."""
    angles = sorted({call.args[0] for call in total.atoms(sin, cos)}, key=str)
    forms = []
    for old, new in ((sin, cos), (cos, sin)):
        swaps = {
            power: power.base ** (power.exp % 2)
            * (1 - new(power.base.args[0]) ** 2) ** (power.exp // 2)
            for power in total.atoms(Pow)
            if power.exp.is_Integer and power.exp > 1 and power.base in map(old, angles)
        }
        if swaps:
            forms.append(total.xreplace(swaps).expand())
    return forms


def _opposite(total: Expr) -> Expr:
    pairs = (term.as_coeff_Mul() for term in total.args)
    return Add(*(_scaled(-number, rest) for number, rest in pairs))


def _starts_negative(total: Expr, roles: Roles) -> bool:
    if total.is_number:
        return bool(total.is_negative)
    if total in roles.positive or -total in roles.positive:
        return total not in roles.positive
    return bool(roles.in_order(total.args)[0].as_coeff_Mul()[0] < 0)


def _without_minus(coefficient: Expr, rest: Expr, roles: Roles) -> tuple[Expr, Expr]:
    """`q(b - a)` for `-q(a - b)`, where one of the sums reads as well the other way round."""
    for factor in Mul.make_args(rest):
        if factor.is_Add and _can_turn(factor, roles):
            others = (other for other in Mul.make_args(rest) if other != factor)
            return -coefficient, Mul(_opposite(factor), *others)
    return coefficient, rest


def _can_turn(total: Expr, roles: Roles) -> bool:
    """Not `L - a`, `L - x` or `1 - cos`, nor a sum that would have mostly negative terms."""
    if total.is_number or total in roles.positive or total.has(sin, cos):
        return False
    negative = sum(bool(term.as_coeff_Mul()[0] < 0) for term in total.args)
    variables = roles.among(total, (Role.VARIABLE,))
    if 2 * negative < len(total.args) or variables not in (set(), total.free_symbols):
        return False
    return len(total.args) > 2 or len({s.name[0].isupper() for s in total.free_symbols}) == 1


def _as_rigid_case(coefficient: Expr, rest: Expr, roles: Roles) -> tuple[Expr, Expr]:
    """`3qL/8 * 1/(1 + 3EI/kL^3)`: the result on a rigid support, times what the spring changes."""
    sums = [factor for factor in Mul.make_args(rest) if factor.as_base_exp()[0].is_Add]
    if len(sums) != 1 or sums[0].as_base_exp()[1] != -1 or len(sums[0].base.args) != 2:
        return coefficient, rest
    springs = roles.among(sums[0], (Role.SPRING,))
    stiff = [term for term in sums[0].base.args if term.free_symbols & springs]
    if len(stiff) != 1 or not springs <= (rest / sums[0]).free_symbols:
        return coefficient, rest
    (other,) = (term for term in sums[0].base.args if term != stiff[0])
    number, rigid = (rest / sums[0] / stiff[0]).as_coeff_Mul()
    return coefficient * number, rigid / (1 + other / stiff[0])
