"""Names that STACK reads rightly when it inserts the stars that a student left out.

It splits `Iz` into `I*z` and `M0` into `M*0`, and takes `e` and `i` for constants. One letter, a
Greek name, and either of these with a subscript after an underscore are safe.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from exogen.grading.answer import Answer, Variable

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|theta|eta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega|Delta|Theta|Lambda|Xi|Sigma|Phi|Psi|Omega"
)
_PARTS = re.compile(rf"({_GREEK}|[A-Za-z])(.*)")
_CONSTANTS = ("e", "i")
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")


def stack_names(variables: Sequence[Variable]) -> dict[str, str]:
    """What to type for each variable. A stiffness such as `EI` is the product that STACK reads."""
    names = [variable.name for variable in variables]
    typed = {name: name for name in names if _safe(name) == name}
    for name in names:
        if name in typed:
            continue
        if _is_product(name, names):
            typed[name] = "*".join(name)
            continue
        safe = _safe(name)
        while safe in typed.values():
            safe += "0" if "_" in safe else "_0"
        typed[name] = safe
    return {name: typed[name] for name in names}


def to_maxima(formula: str, names: dict[str, str]) -> str:
    """A key's formula under those names."""

    def renamed(found: re.Match[str]) -> str:
        name = names.get(found[0], "%pi" if found[0] == "pi" else found[0])
        return f"({name})" if "*" in name else name

    return _NAME.sub(renamed, formula)


def substitutions(answer: Answer) -> list[str]:
    """Equations that turn the other names a student may use into the key's own, in order."""
    names = stack_names(answer.variables)
    equations = [
        f"{alias}={names[variable.name]}"
        for variable in answer.variables
        for alias in variable.aliases
        if _safe(alias) == alias and alias not in _NAME.findall(" ".join(names.values()))
    ]
    for variable in reversed(answer.variables):
        meaning = answer.values.get(variable.name) if variable.inline else variable.definition
        if meaning is None:
            continue
        # A product cannot be replaced, but its last letter, which no other name uses, can.
        *others, own = names[variable.name].split("*")
        equations.append("/".join([f"{own}=({to_maxima(meaning, names)})", *others]))
    return equations


def with_stack_aliases(answer: Answer) -> Answer:
    """The answer, for a grader that reads what was typed into STACK."""
    names = stack_names(answer.variables)
    variables = tuple(
        variable
        if "*" in (typed := names[variable.name]) or typed in (variable.name, *variable.aliases)
        else replace(variable, aliases=(*variable.aliases, typed))
        for variable in answer.variables
    )
    return replace(answer, variables=variables)


def _safe(name: str) -> str:
    spelled = re.sub(r"[^A-Za-z0-9]", "", "".join(map(_spelled, name)))
    parts = _PARTS.search(spelled)
    stem, subscript = parts.groups() if parts else ("u", spelled)
    if stem in _CONSTANTS:
        subscript = subscript or "0"
    return f"{stem}_{subscript}" if subscript else stem


def _spelled(letter: str) -> str:
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, ""))
    if greek is None:
        return unicodedata.normalize("NFKD", letter)
    word = greek[2].lower().replace("lamda", "lambda")
    return word if greek[1] == "SMALL" else word.capitalize()


def _is_product(name: str, names: Sequence[str]) -> bool:
    """The names stay independent as long as the last letter is this one's alone."""
    others = [other for other in names if other != name]
    return bool(re.fullmatch(r"E[AIS]|G[AIJS]", name)) and not any(
        other == name[1] or (len(other) == 2 and other[1] == name[1]) for other in others
    )
