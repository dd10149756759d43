"""A formula as TeX sees it: rows of atoms, each of a kind that decides the space around it."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Symbol:
    """`kind` is ord, op, bin, rel, open, close or punct."""

    char: str
    latex: str
    kind: str = "ord"


@dataclass(frozen=True, slots=True)
class Words:
    """Text inside a formula; `command` is text, textbf or textit."""

    text: str
    command: str = "text"


@dataclass(frozen=True, slots=True)
class Operator:
    """A function's name, such as sin or lim."""

    name: str


@dataclass(frozen=True, slots=True)
class Space:
    em: float


@dataclass(frozen=True, slots=True)
class Group:
    row: "Row"


@dataclass(frozen=True, slots=True)
class Scripts:
    """`limits` puts the scripts below and above; `None` leaves that to the base and the style."""

    base: "Node"
    below: "Row | None" = None
    above: "Row | None" = None
    limits: bool | None = None


@dataclass(frozen=True, slots=True)
class Fraction:
    """`command` is frac, dfrac, tfrac or binom."""

    numerator: "Row"
    denominator: "Row"
    command: str = "frac"


@dataclass(frozen=True, slots=True)
class Root:
    row: "Row"
    index: "Row" = ()


@dataclass(frozen=True, slots=True)
class Fenced:
    """Brackets that grow with what they hold. `None` is an invisible one."""

    left: Symbol | None
    row: "Row"
    right: Symbol | None


@dataclass(frozen=True, slots=True)
class Sized:
    """A bracket of a fixed size; `size` is big, Big, bigg or Bigg."""

    symbol: Symbol
    size: str
    kind: str = "ord"


@dataclass(frozen=True, slots=True)
class Wrapped:
    """A row under a font, a style, an accent, a frame or a colour (then named by `option`)."""

    command: str
    row: "Row"
    option: str = ""


@dataclass(frozen=True, slots=True)
class Matrix:
    """`columns` is as in an array, `l|cc`; `rules` are the rows that have a line above them."""

    environment: str
    columns: str
    rows: tuple[tuple["Row", ...], ...]
    rules: tuple[int, ...] = ()


Node = (
    Symbol
    | Words
    | Operator
    | Space
    | Group
    | Scripts
    | Fraction
    | Root
    | Fenced
    | Sized
    | Wrapped
    | Matrix
)
Row = tuple[Node, ...]


def kind_of(node: Node) -> str:
    match node:
        case Symbol() | Sized():
            return node.kind
        case Scripts():
            return kind_of(node.base)
        case Operator():
            return "op"
        case Fenced():
            return "inner"
        case Space():
            return "space"
        case Wrapped("mathrel" | "mathbin" | "mathop"):
            return node.command.removeprefix("math")
    return "ord"


def kinds(row: Row) -> list[str]:
    """Each atom's kind, a sign with nothing on its left being an ordinary symbol."""
    found, previous = [], "open"
    for node in row:
        kind = kind_of(node)
        if kind == "bin" and previous in ("open", "bin", "rel", "punct", "op"):
            kind = "ord"
        found.append(kind)
        previous = previous if kind == "space" else kind
    return found


def full_size(row: Row, *, nested: bool = False) -> Row:
    """For a display: a fraction within a fraction keeps its size, where TeX would shrink it."""

    def enlarged(node: Node) -> Node:
        match node:
            case Fraction(command="frac" | "dfrac"):
                top, bottom = (
                    full_size(r, nested=True) for r in (node.numerator, node.denominator)
                )
                return Fraction(top, bottom, "dfrac" if nested else node.command)
            case Fenced() | Root():
                return replace(node, row=full_size(node.row, nested=nested))
            case Scripts(Fenced() as base):
                return replace(node, base=enlarged(base))
        return node

    return tuple(map(enlarged, row))
