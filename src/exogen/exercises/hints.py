"""What to try instead of a word that is not known."""

from collections.abc import Iterable

from exogen.algebra.parsing import closest
from exogen.errors import Message, message

# Each of our words, and those that authors try first but spelling alone would not lead to it.
_SYNONYMS = {
    "from": "min", "to": "max", "step": "pas", "value": "valeur", "choices": "values choix",
    "nodes": "noeuds nœuds", "members": "barres bars beams", "supports": "appuis",
    "loads": "charges", "hinges": "rotules", "statement": "énoncé enonce", "answer": "type",
    "type": "kind", "lang": "language", "require": "constraints conditions",
    "ky": "k", "qy": "q w", "Mz": "m c couple moment", "Mx": "mt torque", "Fy": "f p force",
    "EA": "es a s", "EI": "e i", "strain": "temperature température dt",
    "fixed": "wall clamp clamped built-in encastrement encastré encastre",
    "pin": "pinned hinge hinged articulation articulé rotule appui-double",
    "roller": "simple appui appui-simple rouleau", "slider": "guided glissière",
    "spring": "ressort", "symbolic": "littéral littérale litteral literal formula formule",
    "numeric": "number nombre", "choice": "qcm mcq", "open": "ouverte text",
    "equilibrium": "ritter sections coupures statique", "joints": "noeuds nœuds cremona",
    "normal": "n axial", "shear": "t v", "moment": "m mf", "reaction": "r",
}  # fmt: skip


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant: a synonym, reversed ends, a slip of a key."""
    names = list(known)
    plain = word.lower().replace(" ", "-")
    if meant := next((name for name in names if plain in _SYNONYMS.get(name, "").split()), None):
        return meant
    return word[::-1] if word[::-1] in names else closest(word[:100], names)


def hint(word: str, known: Iterable[str], *, listed: bool = True) -> Message | str:
    """A sentence to end a message: the nearest word, or else all that are allowed."""
    names = list(known)
    if meant := nearest(word, names):
        return message("source.did_you_mean", word=meant)
    return message("source.known_words", words=names) if names and listed else ""
