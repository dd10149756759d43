"""What surrounds an answer in its cell: labels, chains of `=`, remarks, a spreadsheet's marks."""

import re
from dataclasses import dataclass

from exogen.errors import error
from exogen.grading.latex import JOIN

_MONTH = (
    r"(?:jan(?:v|vier|uary)?|f[eé](?:b|v|vr|vrier|bruary)|mar(?:s|ch)?|a[pv]r(?:il)?|ma[iy]|june?"
    r"|juin|july?|juil(?:let)?|aug(?:ust)?|ao[uû]t?|sept?(?:embre|ember)?|oct(?:obre|ober)?"
    r"|nov(?:embre|ember)?|d[eé]c(?:embre|ember)?)\.?"
)
_DAY, _MONTH_NUMBER = r"(?:0?[1-9]|[12][0-9]|3[01])", r"(?:0?[1-9]|1[0-2])"
_TIME = r"[0-9]{1,2}:[0-9]{2}(?::[0-9.]+)?(?: ?[ap]m)?"
_DATE = re.compile(
    rf"""(?: (?:19|20)[0-9]{{2}}([-/.]){_MONTH_NUMBER}\1{_DAY}
           | (?:{_DAY}([-/.]){_MONTH_NUMBER}\2|{_MONTH_NUMBER}([-/.]){_DAY}\3)(?:19|20)?[0-9]{{2}}
           | {_DAY}[-\ /]{_MONTH}(?:[-\ /][0-9]{{2,4}})?
           | {_MONTH}[-\ /][0-9]{{1,4}}(?:,?\ [0-9]{{4}})? )
         (?:[\ T]{_TIME.replace(" ", "[ ]")}Z?)?
       | {_TIME.replace(" ", "[ ]")}""",
    re.VERBOSE | re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d]|##|err ?: ?[0-9]", re.IGNORECASE)
_NO_ANSWER = re.compile(
    r"[-+]?(?:nan|inf|infini|infinity)|n/a|null|none|true|false|vrai|faux", re.I
)
_ZERO = re.compile(r"(?<![^ =])(?:z[eé]ro|nul|nulle)$", re.IGNORECASE)

_POSITIVE = r"vers le haut|vers la droite|up(?:wards?)?|to the right|traction|tension|tendue?|↑|→"
_NEGATIVE = (
    r"vers le bas|vers la gauche|down(?:wards?)?|to the left|compression|comprimée?|↓|←"
    r"|(?:sens )?horaire|clockwise"
)
_TURNING = r"(?:sens )?(?:trigo(?:nométrique)?|anti-?horaire)|(?:counter|anti)-?clockwise"
_REMARK = re.compile(
    rf"(?:,? |,|(?=[(↑↓←→]))(\()?(?:en |in )?(?:({_POSITIVE}|{_TURNING})|{_NEGATIVE})(?(1)\))$",
    re.IGNORECASE,
)
_ASIDE = re.compile(
    r"(?<![^ =])\(?(?:environ|env\.?|about|approx(?:imately|\.)?|à peu près)\)?(?![^ ])|~"
    r"| \(?(?:sans (?:unité|dimension)|dimensionless|no unit)\)?$| [(\[]-[)\]]$",
    re.IGNORECASE,
)
_THEREFORE = re.compile(
    r",? ?(?:<?=+>?|-+>|→|(?<![^ ])(?:soit|donc|d'où|c'est-à-dire|i\.e\.|hence|thus|so|is|vaut"
    r"|[cC]'est|(?:[jJ]e|[oO]n) trouve|on obtient"
    r"|A\.N\.?|AN(?= ?:))(?![^ :]) ?:?)",
)
_BOUND, _BELOW = r"[\w/.,+*√()-]{1,20}", r" ?(?:<=?|[≤⩽]) ?"
_RANGE = (
    rf"{_BOUND}{_BELOW}x{_BELOW}{_BOUND}"
    rf"|x ?(?:∈|dans|in) ?[\[\]] ?{_BOUND} ?[;,] ?{_BOUND} ?[\[\]]"
    rf"|x (?:entre|between|de|from) {_BOUND} (?:et|and|à|to) {_BOUND}"
)
# Where a function of x holds: the question has already said it.
_RANGE_OF_X = re.compile(
    rf"(?: ?[,;])? (\()?(?:(?:pour|for|avec|with|si|if) )?(?:{_RANGE})(?(1)\))$"
    rf"|^(?:(?:pour|for) )?(?:{_RANGE}) ?(?::|, )",
    re.IGNORECASE,
)
_PROVISO = re.compile(r" (?:avec|with|où|where|pour|for|car|because|si|if) ", re.IGNORECASE)
_SEPARATOR = re.compile(r"( o[ur](?: bien)? )| et | and |[;&\n]|,(?![0-9])|(?<=[^\W\d]),", re.I)
_LINE_GOES_ON = re.compile(r"(?<=[-+*/=:(]) ?\n\s*|\s*\n ?(?=[=*/)])")
_EITHER_SIGN = re.compile(r"±|\+ ?/ ?-|- ?/ ?\+|(?:^|= ?)(?:\+ ?-|- ?\+)")
_TITLE = re.compile(
    r"(?:[a-z0-9]\) |(?:r[ée]p(?:onse)?|r[ée]sultat|answer|result|ans)\b ?[:.]? ?)", re.I
)


@dataclass(frozen=True)
class Cell:
    """Each statement is a chain of equal parts. `either` says that an "or" stood between two.

    `direction` is the sign that a closing remark such as "upwards" implies, or 0.
    """

    statements: tuple[tuple[str, ...], ...]
    either: bool
    direction: int


def trimmed(text: str, keep_primes: bool = False) -> str:
    """Without quotation marks, a spreadsheet's leading `'` or `=`, and closing punctuation."""
    return text.lstrip(" \n'\"=" + JOIN).rstrip(' \n".,;:!?' + JOIN + ("" if keep_primes else "'"))


def _outside_brackets(text: str) -> list[re.Match[str]]:
    def depth(place: int) -> int:
        return sum(text.count(b, 0, place) for b in "([{") - sum(
            text.count(b, 0, place) for b in ")]}"
        )

    return [found for found in _SEPARATOR.finditer(text) if not depth(found.start())]


def split_cell(text: str, keep_primes: bool) -> Cell:
    """Takes plain text. Refuses what a spreadsheet made of an answer, and what is no answer."""
    text = trimmed(text, keep_primes)
    if _SPREADSHEET_ERROR.match(text):
        raise error("grading.unreadable.spreadsheet_error")
    if _DATE.fullmatch(text):
        raise error("grading.unreadable.date")
    if "x" in text:
        text = _RANGE_OF_X.sub("", text).strip()
    if _EITHER_SIGN.search(text):
        raise error("grading.unreadable.several")
    if _NO_ANSWER.fullmatch(text) or _PROVISO.search(text):
        raise error("grading.unreadable.not_understood")
    if title := _TITLE.match(text):
        text = text[title.end() :]
    direction = 0
    if remark := _REMARK.search(text):
        text, direction = text[: remark.start()], 1 if remark[2] else -1
    text = _ASIDE.sub("", text)
    text = _LINE_GOES_ON.sub(" ", _THEREFORE.sub("=", text.replace("...", "")))
    separators = _outside_brackets(text)
    edges = [0, *(edge for found in separators for edge in found.span()), len(text)]
    statements = []
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        parts = (part.strip(" " + JOIN) for part in text[start:end].split("="))
        if chain := tuple(_ZERO.sub("0", part) for part in parts if part):
            statements.append(chain)
    if not statements:
        raise error("grading.unreadable.not_understood")
    if text.rstrip().endswith("="):
        raise error("grading.unreadable.unfinished")
    return Cell(tuple(statements), any(found[1] for found in separators), direction)
