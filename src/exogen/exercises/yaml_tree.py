"""YAML as maps, lists and text that remember their lines, with the usual typing slips explained.

Every scalar but `null` stays the text that was typed: decimals stay exact, and `N`, `y` or `no`
stay names. The schema gives each its type.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.reader import ReaderError

from exogen.errors import ExogenError, Message, message

MAX_DEPTH = 20
MAX_VALUES = 20_000
"""Aliases count for all that they stand for."""

_NULLS = ("", "~", "null", "Null", "NULL")
_CURLY = "“”‘’„"
# Word processors put unbreakable spaces where YAML needs plain ones.
_HARD_SPACES = re.compile(r"^[ \u00a0\u202f-]+|(?<=[:,])[\u00a0\u202f]+", re.MULTILINE)
# Between double quotes, \theta is a tab and "heta".
_EATEN_MACRO = re.compile(r"(?<!\\)(?:\\\\)*(\\(?:[abefrtvLNP][a-zA-Z]+|n(?:u|eq?|abla)\b))")


class Map(dict[str, Any]):
    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str, int] = {}

    def put(self, key: str, value: object, line: int) -> None:
        self[key] = value
        self.lines[key] = line


class Items(list[Any]):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[int] = []

    def put(self, value: object, line: int) -> None:
        self.append(value)
        self.lines.append(line)


@dataclass(frozen=True)
class Tree:
    """The first document, the slips found in it, and the line of a second document."""

    data: object
    slips: tuple[Message, ...]
    second_document: int | None


def read_tree(text: str, file: str) -> Tree:
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    text = _HARD_SPACES.sub(lambda found: re.sub("[\u00a0\u202f]", " ", found[0]), text)
    builder = _Builder(text, file)
    try:
        return builder.tree()
    except ReaderError as fault:
        line = text.count("\n", 0, fault.position) + 1
        said = message("yaml.control_character", code=f"U+{ord(text[fault.position]):04X}")
        raise ExogenError(said.at(file, line)) from None
    except MarkedYAMLError as fault:
        explained = _explained(fault, text.split("\n"), file)
        earlier = [slip for slip in builder.slips if slip.line != explained[0].line]
        raise ExogenError(*earlier, *explained) from None
    except (AssertionError, ValueError, OverflowError):
        # How ruamel refuses an unknown %YAML version, or an escape that is no character.
        raise ExogenError(message("yaml.not_yaml").at(file)) from None


def _explained(fault: MarkedYAMLError, lines: list[str], file: str) -> list[Message]:
    problem, context = fault.problem or "", fault.context or ""
    mark = fault.problem_mark or fault.context_mark
    index = min(mark.line, len(lines) - 1)
    opened = fault.context_mark.line if fault.context_mark else index
    indented = [n for n, line in enumerate(lines) if re.match(r" *\t\s*\S", line)]
    if "\\t" in problem or index in indented:
        return [message("yaml.tab").at(file, n + 1) for n in sorted({index, *indented})[:20]]
    if lines[index].startswith("```"):
        key = "yaml.fence"
    elif any(quote in lines[index] for quote in "“”„"):
        key = "yaml.curly_quotes"
    elif "escape" in problem:
        macro = re.match(r"[a-zA-Z]+|.?", lines[index][mark.column :])
        said = message("yaml.backslash", macro="\\" + (macro[0] if macro else ""))
        return [said.at(file, index + 1)]
    elif "quoted scalar" in context:
        key, index = "yaml.open_quote", opened
    elif "flow" in context and "{{" in lines[index]:
        key = "yaml.needs_quotes"
    elif "flow" in context:
        key, index = "yaml.open_bracket", opened
    elif "simple key" in context:
        key, index = "yaml.missing_colon", opened
    elif "mapping values" in problem and lines[index][: mark.column].count(": "):
        key = "yaml.colon_in_text"
    elif "mapping values" in problem and re.match(r"\s*\w+(:\S|\s+[^:]*$)", lines[index - 1]):
        key, index = "yaml.missing_colon", index - 1
    elif lines[index][: mark.column].strip(" -") and "mapping values" not in problem:
        key = "yaml.needs_quotes"
    else:
        key = "yaml.indentation"
    return [message(key, text=_shortened(lines[index])).at(file, index + 1)]


def _shortened(text: str) -> str:
    text = text.strip()
    return text if len(text) <= 70 else text[:69] + "…"


class _Builder:
    """Builds from the parser's events, so that a limit stops the reading as soon as it is met."""

    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text, file
        self.events: Iterator[Any] = YAML(typ="safe", pure=True).parse(text)
        self.anchors: dict[str, tuple[object, int]] = {}
        self.count = 0
        self.slips: list[Message] = []

    def tree(self) -> Tree:
        next(self.events)
        if isinstance(next(self.events), events.StreamEndEvent):
            return Tree(None, (), None)
        data = self.value(next(self.events), 0, flow=False)
        next(self.events)
        second = None
        if isinstance(start := next(self.events), events.DocumentStartEvent):
            second = _line(start) if getattr(next(self.events), "value", None) != "" else None
        return Tree(data, tuple(self.slips), second)

    def slip(self, event: Any, key: str, /, **values: object) -> None:
        """Note a line's first slip: what follows it on that line is its consequence."""
        if all(slip.line != _line(event) for slip in self.slips):
            self.slips.append(message(key, **values).at(self.file, _line(event)))

    def refusal(self, event: Any, key: str, /, **values: object) -> ExogenError:
        return ExogenError(*self.slips, message(key, **values).at(self.file, _line(event)))

    def value(self, event: Any, depth: int, *, flow: bool) -> object:
        before = self.count
        self.count += 1
        data: object
        if depth > MAX_DEPTH:
            raise self.refusal(event, "yaml.too_deep", limit=MAX_DEPTH)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refusal(event, "yaml.unknown_alias", name=event.anchor)
            data, size = self.anchors[str(event.anchor)]
            self.count = before + size
        elif event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self.refusal(event, "yaml.tag", tag=event.tag)
        elif isinstance(event, events.ScalarEvent):
            data = self.scalar(event, flow=flow)
        elif isinstance(event, events.SequenceStartEvent):
            data = self.items(depth, flow=bool(event.flow_style))
        else:
            data = self.map(depth, flow=bool(event.flow_style))
        if self.count > MAX_VALUES:
            raise self.refusal(event, "yaml.too_many_values", limit=MAX_VALUES)
        if event.anchor is not None:
            self.anchors[event.anchor] = (data, self.count - before)
        return data

    def scalar(self, event: Any, *, flow: bool) -> str | None:
        value: str = event.value
        if event.style == '"':
            typed = self.text[event.start_mark.index : event.end_mark.index]
            if macro := _EATEN_MACRO.search(typed):
                self.slip(event, "yaml.backslash", macro=macro[1])
            elif odd := re.search("[\x00-\x08\x0b-\x1f\ud800-\udfff]", value):
                self.slip(event, "yaml.control_character", code=f"U+{ord(odd[0]):04X}")
        if event.style:
            return value
        if value in _NULLS:
            return None
        cut = flow and value.count("(") > value.count(")")
        if value[0] in _CURLY and (cut or value[-1] in _CURLY):
            self.slip(event, "yaml.curly_quotes", text=_shortened(self.bracketed(event)))
        elif cut and self.text.startswith(",", event.end_mark.index):
            self.slip(event, "yaml.unquoted_call", text=_shortened(self.bracketed(event)))
        return value

    def bracketed(self, event: Any) -> str:
        """What was meant: the text up to the first comma that is outside round brackets."""
        start, depth = event.start_mark.index, 0
        for found in re.finditer(r"[(),\]}\n]|$", self.text[start : start + 300]):
            depth += {"(": 1, ")": -1}.get(found[0], 0)
            if found[0] not in ("(", ")") and (depth <= 0 or found[0] != ","):
                break
        return self.text[start : start + found.start()]

    def split_number(self, first: Any, second: Any) -> bool:
        """Whether two scalars stand as in `4,5`."""
        end = first.end_mark.index
        tight = re.fullmatch(r"\d,\d", self.text[end - 1 : end + 2])
        return bool(tight) and second.start_mark.index == end + 1

    def decimal_comma(self, first: Any, second: Any) -> None:
        halves = (first.value, second.value)
        self.slip(first, "yaml.decimal_comma", typed=",".join(halves), meant=".".join(halves))

    def items(self, depth: int, *, flow: bool) -> Items:
        items, seen = Items(), []
        while not isinstance(event := next(self.events), events.SequenceEndEvent):
            items.put(self.value(event, depth + 1, flow=flow), _line(event))
            seen.append(event)
        if flow and all(isinstance(event, events.ScalarEvent) for event in seen):
            # [1,2,3] is three numbers, but [1,5, 2] was meant as two.
            split = [pair for pair in pairwise(seen) if self.split_number(*pair)]
            gaps = [self.text[a.end_mark.index : b.start_mark.index] for a, b in pairwise(seen)]
            if split and any(gap != "," for gap in gaps):
                self.decimal_comma(*split[0])
        return items

    def map(self, depth: int, *, flow: bool) -> Map:
        entries, inherited, previous = Map(), [], None
        while not isinstance(event := next(self.events), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                typed = self.text.split("\n")[event.start_mark.line]
                raise self.refusal(event, "yaml.needs_quotes", text=_shortened(typed))
            key, following = event.value.strip(), next(self.events)
            value = self.value(following, depth + 1, flow=flow)
            if flow and value is None and not self.has_colon(event):
                self.stray(event, previous)
            elif key == "<<" and isinstance(value, Map):
                inherited.append(value)
            elif key in entries:
                repeated = message("yaml.repeated_key", key=key, first=entries.lines[key])
                self.slips.append(repeated.at(self.file, _line(event)))
            else:
                entries.put(key, value, _line(event))
            previous = following
        for parent in inherited:
            for key in (key for key in parent if key not in entries):
                entries.put(key, parent[key], parent.lines[key])
        return entries

    def has_colon(self, key: Any) -> bool:
        return self.text[key.end_mark.index : key.end_mark.index + 20].lstrip().startswith(":")

    def stray(self, event: Any, previous: Any) -> None:
        """A word alone inside braces: the comma before it, or a colon, was not meant so."""
        if isinstance(previous, events.ScalarEvent) and self.split_number(previous, event):
            self.decimal_comma(previous, event)
        elif previous is None or re.match(r"\w+\s*[:=]", event.value):
            self.slip(event, "yaml.missing_colon", text=_shortened(event.value))
        else:
            self.slip(event, "yaml.comma_in_text", text=_shortened(event.value))


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
