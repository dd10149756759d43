"""LaTeX, as students and equation editors write it, turned into plain notation."""

import re

from exogen.errors import error

JOIN = "\u2062"
"""Parts two words, as a space would, without counting as a space."""

GREEK = dict(
    zip(
        """alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau
        phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega""".split(),  # noqa: SIM905
        "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)

_COMMANDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho", "Delta")},
    **dict.fromkeys(("cdot", "times", "ast", "bullet", "cdotp"), "*"),
    **dict.fromkeys(("approx", "simeq", "sim", "cong", "equiv", "implies", "Rightarrow"), "="),
    **dict.fromkeys(("quad", "qquad", "space", "thinspace", ",", ";", ":", " ", "\\"), " "),
    **dict.fromkeys(("left", "right", "middle"), ""),
    **{size + side: "" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")},
    **dict.fromkeys(("to", "rightarrow", "Longrightarrow", "iff", "Leftrightarrow"), "="),
    **dict.fromkeys(("displaystyle", "textstyle", "rm", "it", "!", "(", ")", "[", "]", "$"), ""),
    **dict.fromkeys(("vert", "lvert", "rvert", "|"), "|"),
    **dict.fromkeys(("circ", "degree"), "°"),
    **dict.fromkeys(("ldots", "dots"), "..."),
    **{"le": "≤", "leq": "≤", "leqslant": "≤", "lt": "<", "in": "∈"},
    **{"div": "/", "pm": "±", "mp": "±", "ell": "l", "prime": "'", "%": "%", "{": "(", "}": ")"},
    **{"lbrack": "(", "rbrack": ")", "uparrow": "↑", "downarrow": "↓", "sqrt": "√"},
    **{"kilo": "k", "mega": "M", "giga": "G", "milli": "m", "centi": "c", "micro": "μ"},
    **{"newton": "N ", "metre": "m ", "meter": "m ", "pascal": "Pa ", "joule": "J ", "per": "/"},
}
_FUNCTION = re.compile(r"(?:arc)?(?:sin|cos|tan|cot)|sec|csc|min|max")
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
_WRAPPERS = re.compile(
    r"text(?:rm|it|bf|normal)?|math(?:rm|it|bf|sf)|operatorname|[mf]box|boxed|underline|vec"
    r"|boldsymbol|num|si|unit"
)
_COMMAND = re.compile(r"\\([A-Za-z]+|.|$)", re.DOTALL)


def without_latex(text: str) -> str:
    is_latex = any(sign in text for sign in ("\\", "$", "}^{", "}_"))
    text = text.replace("$", "").replace("{,}", ",").replace("{}", "").replace("~", " ")
    text = re.sub(r"\\(?:left|right)\.|\\(?:begin|end)\{[a-z*]+\}|&(?==)", "", text)
    text = re.sub(r"\{([^{}]*)\\over\b([^{}]*)\}", r"\\frac{\1}{\2}", text)
    # From the right, so that each command's arguments are plain by the time it is met.
    for found in reversed(list(_COMMAND.finditer(text))):
        text = text[: found.start()] + _expanded(found[1], text[found.end() :])
    text = re.sub(r"\{\s*([*°])\s*\}", r"\1", text)
    # LaTeX prints `{PL}^3` as PL³; with no LaTeX about, braces are brackets like any other.
    return re.sub(r"(?<![_^√∛])\{([^\W\d_]+)\}(?=[_^])", r"\1", text) if is_latex else text


def _expanded(command: str, rest: str) -> str:
    if command in _FRACTIONS:
        above, rest = _argument(rest)
        below, rest = _argument(rest)
        return f"({_grouped(above)}/{_grouped(below)}){rest}"
    if command == "sqrt" and (index := re.match(r"\s*\[([0-9])\]", rest)):
        radicand, rest = _argument(rest[index.end() :])
        return f"(({radicand})^(1/{index[1]})){rest}"
    if _WRAPPERS.fullmatch(command):
        content, rest = _argument(rest)
        return content + rest
    if command in ("hspace", "color", "textcolor"):
        return " " + _argument(rest)[1]
    if command in ("SI", "qty"):
        amount, rest = _argument(rest)
        unit, rest = _argument(rest)
        return f"{amount} {unit}{rest}"
    if command in _COMMANDS:
        return _COMMANDS[command] + rest
    if _FUNCTION.fullmatch(command):
        return f"{JOIN}{command}{JOIN}{rest}"
    raise error("grading.unreadable.unknown_command", command="\\" + command[:20])


def _grouped(text: str) -> str:
    return text if text.isdigit() else f"({text})"


def _argument(text: str) -> tuple[str, str]:
    """A group in braces or else one character, and what follows it."""
    text = text.lstrip()
    if not text:
        raise error("grading.unreadable.unfinished")
    if text[0] != "{":
        return text[0], text[1:]
    depth = 0
    for brace in re.finditer("[{}]", text):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return text[1 : brace.start()], text[brace.end() :]
    raise error("grading.unreadable.brackets")
