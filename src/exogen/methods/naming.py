"""The symbol and the words for each quantity, and what its sign means."""

import re
from collections.abc import Sequence

from exogen.algebra.exact import cancel, is_zero
from exogen.algebra.printing import bracketed, subscript_latex
from exogen.algebra.symbols import X
from exogen.document.model import Prose
from exogen.document.prose import prose, say
from exogen.locale import enumeration, wording
from exogen.mechanics.quantities import (
    Deflection,
    Degree,
    Effort,
    Energy,
    Flexibility,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
    Under,
)
from exogen.mechanics.structure import Component, Structure
from exogen.methods.style import Style

_REACTIONS = {"x": "H", "y": "R", "n": "R", "z": "Z", "rx": "M", "ry": "M", "rz": "M"}
_SUBSCRIPTED = re.compile(r"(.*?)_(?:\{(.*?)\}|(\w))((?:\^.*)?)")


def subscripted(latex: str, index: str) -> str:
    """`M` and `AB` give `M_{AB}`; `M_t` and `AB` give `M_{t,AB}`."""
    found = _SUBSCRIPTED.fullmatch(latex)
    if found is None:
        return f"{latex}_{{{index}}}"
    return f"{found[1]}_{{{found[2] or found[3]},{index}}}{found[4]}"


def superscripted(latex: str, index: str) -> str:
    """The symbol in one load case or one state: `R_A^{(0)}`."""
    return (
        f"{{{latex}}}^{{({index})}}" if "^" in latex or "'" in latex else f"{latex}^{{({index})}}"
    )


def listed(names: Sequence[str], style: Style) -> Prose:
    """« AB, BC et CD », for nodes or members."""
    return prose(enumeration([f"${subscript_latex(name)}$" for name in names], style.lang))


def effort_letter(effort: Effort, style: Style) -> str:
    if effort in ("shear_z", "moment_y"):
        kind, _, axis = effort.partition("_")
        return style.free(subscripted(style.letter(kind), axis))
    return style.letter(effort)


def effort_latex(effort: Effort, member: str, style: Style) -> str:
    return style.free(subscripted(effort_letter(effort, style), subscript_latex(member)))


def support_latex(node: str, component: Component, structure: Structure, style: Style) -> str:
    """A reaction along one of its support's own axes."""
    quantity = support_quantity(node, component, structure)
    if quantity is not None:
        return quantity_latex(quantity, structure, style)
    along = "t" if component.endswith("x") else "n"
    return style.free(
        f"{_REACTIONS['n' if len(component) == 1 else 'rz']}_{{{subscript_latex(node)},{along}}}"
    )


def support_quantity(node: str, component: Component, structure: Structure) -> Reaction | None:
    """The quantity that a reaction in its support's own axes is, if a question can ask it."""
    support = structure.support(node)
    if support is None or support.angle == 0 or component in ("z", "rz"):
        return Reaction(node, component)
    return Reaction(node, "n") if component == "y" else None


def quantity_latex(quantity: Quantity, structure: Structure, style: Style, case: str = "") -> str:
    """Its symbol. `case` names the load case, where it is not the whole loading."""
    if isinstance(quantity, Under):
        return quantity_latex(quantity.quantity, structure, style, subscript_latex(quantity.load))
    symbol = style.free(*_candidates(quantity, structure, style))
    if case:
        symbol = superscripted(symbol, case)
    if isinstance(quantity, InternalForce | Deflection) and quantity.at is not None:
        return symbol + bracketed(style.printer.formula(quantity.at))
    return symbol


def _candidates(quantity: Quantity, structure: Structure, style: Style) -> list[str]:
    match quantity:
        case Reaction(node, component):
            at, support = subscript_latex(node), structure.support(node)
            full = f"{'M' if component[0] == 'r' else 'R'}_{{{at},{component[-1]}}}"
            inclined = support is not None and support.angle != 0
            if component in ("rx", "ry") or (inclined and component == "y"):
                return [full]
            return [f"{_REACTIONS[component]}_{{{at}}}", full]
        case Movement(node, component, member):
            letters = {"x": "u", "y": style.letter("deflection"), "z": "w"}
            indices = [node, component[1] if component in ("rx", "ry") else None, member]
            index = ",".join(subscript_latex(part) for part in indices if part)
            return [subscripted(letters.get(component) or style.letter("rotation"), index)]
        case InternalForce(member, effort, _):
            return [effort_latex(effort, member, style)]
        case Deflection(member, _):
            return [subscripted(style.letter("deflection"), subscript_latex(member))]
        case Energy(None):
            return [style.letter("energy")]
        case Energy(kind):
            # The effort's own letter, unless that is more than a letter.
            index = wording(f"naming.index.{kind}", style.lang)
            if kind in ("bending", "normal", "shear"):
                own = style.letter("moment" if kind == "bending" else kind)[0]
                index = own if own.isalpha() else index
            return [subscripted(style.letter("energy"), index)]
        case Flexibility(effect, cause):
            if effect.component == cause.component == "y":
                return [rf"\delta_{{{subscript_latex(effect.node)}{subscript_latex(cause.node)}}}"]
            return [rf"\delta_{{{freedom_latex(effect)},{freedom_latex(cause)}}}"]
        case Largest(of):
            return [rf"|{style.letter(of)}|_{{\max}}"]
    return wording("naming.letter.degree", style.lang).split()


def freedom_latex(movement: Movement) -> str:
    """Where and along what a unit load acts, as an index: `Cx`, or `C theta` for a couple."""
    along = {"rz": r"\theta", "rx": r"\theta x", "ry": r"\theta y"}
    return subscript_latex(movement.node) + along.get(movement.component, movement.component)


def quantity_prose(quantity: Quantity, structure: Structure, style: Style) -> Prose:
    """« la réaction verticale en B »."""
    lang = style.lang
    match quantity:
        case Reaction(node, component):
            return say(f"naming.reaction.{component}", lang, node=subscript_latex(node))
        case Movement(node, _, str(member)):
            names = {"node": subscript_latex(node), "member": subscript_latex(member)}
            return say("naming.movement.member_end", lang, **names)
        case Movement(node, component, _):
            return say(f"naming.movement.{component}", lang, node=subscript_latex(node))
        case InternalForce(_, effort, _):
            return _placed(say(f"naming.effort.{effort}", lang), quantity, structure, style)
        case Deflection():
            return _placed(say("naming.effort.deflection", lang), quantity, structure, style)
        case Energy(kind):
            return say(f"naming.energy.{kind or 'all'}", lang)
        case Flexibility(effect, cause):
            return say(
                "naming.flexibility",
                lang,
                effect=quantity_prose(effect, structure, style),
                cause=unit_load_prose(cause, style),
            )
        case Largest(of):
            return say(f"naming.largest.{of}", lang)
        case Under(load, inner):
            what = quantity_prose(inner, structure, style)
            return say("naming.under", lang, what=what, load=load_latex(load, style))
    return say("naming.degree", lang)


def load_latex(name: str, style: Style) -> str:
    return style.printer.names.get(name) or subscript_latex(name)


def unit_load_prose(movement: Movement, style: Style) -> Prose:
    """« une force unitaire verticale en C »."""
    kind = "member_end" if movement.member else movement.component
    names = {
        "node": subscript_latex(movement.node),
        "member": subscript_latex(movement.member or ""),
    }
    return say(f"naming.unit_load.{kind}", style.lang, **names)


def _placed(
    what: Prose, quantity: InternalForce | Deflection, structure: Structure, style: Style
) -> Prose:
    member = structure.member(quantity.member)
    names = {"member": subscript_latex(member.name), "node": subscript_latex(member.start)}
    if quantity.at is None:
        place = "bar" if member.bar else "member"
    elif quantity.at.has(X):
        place = "function"
    elif quantity.at == 0:
        place = "node"
    else:
        start, end = structure.node(member.start), structure.node(member.end)
        gap = (end.x - start.x) ** 2 + (end.y - start.y) ** 2 - quantity.at**2
        place = "node" if member.centre is None and is_zero(gap) else "distance"
        if place == "node":
            names["node"] = subscript_latex(member.end)
        names["at"] = style.printer.formula(quantity.at)
    return say(f"naming.place.{place}", style.lang, what=what, **names)


def sign_meaning(quantity: Quantity, value: float, structure: Structure, style: Style) -> Prose:
    """« vers le bas », « traction »; nothing for zero, or where the sign is only a convention."""
    if isinstance(quantity, Under):
        return sign_meaning(quantity.quantity, value, structure, style)
    if isinstance(quantity, Flexibility):
        return sign_meaning(quantity.effect, value, structure, style)
    if value == 0 or isinstance(quantity, Energy | Degree | Largest):
        return ()
    side = "positive" if value > 0 else "negative"
    if isinstance(quantity, Reaction | Movement):
        component: str = quantity.component
        support = structure.support(quantity.node)
        if component == "n" and support is not None and support.angle == 0:
            component = "y"
        return say(f"naming.{side}.{component}", style.lang)
    if isinstance(quantity, InternalForce) and quantity.effort != "moment":
        return say(f"naming.{side}.normal", style.lang) if quantity.effort == "normal" else ()
    towards = _local_y(quantity.member, value, structure)
    if isinstance(quantity, Deflection):
        return say(f"naming.{towards}", style.lang) if towards else ()
    return say(f"naming.stretched.{towards}", style.lang) if towards else ()


def _local_y(name: str, value: float, structure: Structure) -> str | None:
    """Where a member's local y points, or its opposite for a negative value, if that is plain."""
    member = structure.member(name)
    if member.centre is not None:
        return "positive.centre" if value > 0 else "negative.centre"
    start, end = structure.node(member.start), structure.node(member.end)
    run, rise = cancel(end.x - start.x), cancel(end.y - start.y)
    axis, along = ("x", -rise) if run == 0 else ("y", run)
    if along.is_positive is None:
        return None
    return f"{'positive' if along.is_positive == (value > 0) else 'negative'}.{axis}"
