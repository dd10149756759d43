"""An author's file while it is read: the places in it, and every fault found so far."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, TypeVar

from exogen.errors import ExogenError, Message, error, message
from exogen.exercises.hints import hint
from exogen.exercises.yaml_tree import Items, Map, read_tree
from exogen.files import read_text
from exogen.library import bundled

FORMAT = 1
MAX_BYTES = 200_000
MAX_FAULTS = 50

Case = TypeVar("Case")
Outcome = TypeVar("Outcome")


@dataclass
class Source:
    """`slipped` holds the lines that YAML misread: any other fault on them is a consequence."""

    path: Path
    faults: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    slipped: frozenset[int | None] = frozenset()

    def finish(self) -> None:
        """Raise every fault at once, each only once, in the order of the file."""
        faults = list({str(fault): fault for fault in self.faults}.values())
        faults.sort(key=lambda fault: (fault.file != str(self.path), fault.file, fault.line or 0))
        if len(faults) > MAX_FAULTS:
            rest = message("source.more_faults", count=len(faults) - MAX_FAULTS)
            faults[MAX_FAULTS:] = [rest.at(self.path)]
        if faults:
            raise ExogenError(*faults)

    def in_each_shape(
        self, cases: Sequence[Case], read: Callable[[Case], Outcome]
    ) -> list[Outcome]:
        """Read each `one_of` alternative. A fault that only some of them have says which."""
        kept, outcomes = self.faults, []
        found: dict[str, tuple[Message, dict[int, None]]] = {}
        for number, case in enumerate(cases, 1):
            self.faults = []
            outcomes.append(read(case))
            for fault in self.faults:
                found.setdefault(str(fault), (fault, {}))[1][number] = None
        for fault, numbers in found.values():
            kept.append(fault if len(numbers) == len(cases) else in_shapes(fault, list(numbers)))
        self.faults = kept
        return outcomes


def in_shapes(fault: Message, numbers: list[int]) -> Message:
    said = message("source.in_shape", fault=replace(fault, file=None), numbers=numbers)
    return said.at(fault.file, fault.line)


@dataclass(frozen=True)
class Place:
    """A value in a file, and the key it stands under. What is absent is at its parent's line."""

    source: Source
    data: Any
    line: int
    name: str = ""

    def __getitem__(self, key: str | int) -> "Place":
        if isinstance(self.data, Map) and isinstance(key, str) and key in self.data:
            return Place(self.source, self.data[key], self.data.lines[key], key)
        if isinstance(self.data, Items) and isinstance(key, int) and key < len(self.data):
            return Place(self.source, self.data[key], self.data.lines[key], self.name)
        return Place(self.source, None, self.line, key if isinstance(key, str) else self.name)

    def __contains__(self, key: str) -> bool:
        return self[key].data is not None

    def entries(self) -> list["Place"]:
        """The values of a map, each named by its key; none if this is no map."""
        return [self[key] for key in self.data] if isinstance(self.data, Map) else []

    def items(self) -> list["Place"]:
        """The items of a list; text alone counts as a list of one."""
        if isinstance(self.data, Items):
            return [self[index] for index in range(len(self.data))]
        return [self] if isinstance(self.data, str) else []

    def located(self, said: Message) -> Message:
        return said.at(self.source.path, self.line)

    def report(self, *faults: Message) -> None:
        if self.line not in self.source.slipped:
            self.source.faults.extend(map(self.located, faults))

    def fault(self, key: str, /, **values: object) -> None:
        self.report(message(key, **values))

    def warn(self, key: str, /, **values: object) -> None:
        self.source.warnings.append(self.located(message(key, **values)))

    @contextmanager
    def catching(self) -> Iterator[None]:
        """An error in this block becomes a fault at this place, and the reading goes on."""
        try:
            yield
        except ExogenError as refusal:
            self.report(*refusal.messages)

    def file_beside(self, name: str, suffixes: Sequence[str]) -> Path | None:
        """A file that this one names, by a path from its own folder."""
        path = self.source.path.parent / name.replace("\\", "/")
        if path.suffix.lower() not in suffixes:
            self.fault("source.file_kind", name=name, suffixes=list(suffixes))
        elif not _is_file(path):
            self.fault("source.no_file_beside", name=name, folder=self.source.path.parent.resolve())
        else:
            return path.resolve()
        return None


def _is_file(path: Path) -> bool:
    """Unlike `Path.is_file`, false for a name that is too long to be a file's."""
    return os.path.isfile(path)  # noqa: PTH113


def locate(
    id_or_path: str | os.PathLike[str],
    kinds: Iterable[Literal["templates", "banks"]],
    folder: Path = Path(),
) -> Path:
    """A file by its path from `folder`, or else a bundled one by its id."""
    if not isinstance(id_or_path, str | os.PathLike):
        raise error("source.not_a_name", name=repr(id_or_path))
    name = os.fspath(id_or_path)
    for spelling in (name, name.replace("\\", "/")):
        if _is_file(folder / spelling):
            return folder / spelling
    library = {id_: path for kind in kinds for id_, path in bundled(kind).items()}
    if name in library:
        return library[name]
    nearby = sorted(path.name for path in folder.glob("*.y*ml"))
    raise error("source.not_found", name=name, hint=hint(name, [*nearby, *library], listed=False))


def open_source(path: Path) -> Place:
    """The top of a template or a bank, once its format is known to be ours."""
    tree = read_tree(read_text(path, MAX_BYTES), str(path))
    slipped = frozenset(slip.line for slip in tree.slips if slip.key != "yaml.repeated_key")
    source = Source(path, list(tree.slips), slipped=slipped)
    if not isinstance(tree.data, Map):
        raise error("source.empty" if tree.data is None else "source.not_a_map").at(path, 1)
    top = Place(source, tree.data, min(tree.data.lines.values(), default=1))
    version = str(top["format"].data)
    if version.replace(".", "", 1).isdecimal() and float(version) > FORMAT:
        newer = error("source.newer_format", found=version, known=FORMAT)
        raise newer.at(path, top["format"].line)
    if tree.second_document is not None:
        source.warnings.append(message("source.second_document").at(path, tree.second_document))
    return top
