"""Equilibrium and the method of sections: reactions, internal forces, and the count of unknowns."""

from sympy import Add, Expr

from exogen.algebra.exact import cancel
from exogen.algebra.printing import added, subscript_latex
from exogen.algebra.roles import named
from exogen.algebra.symbols import X
from exogen.mechanics.quantities import (
    Degree,
    Effort,
    InternalForce,
    Largest,
    Movement,
    Quantity,
    Reaction,
)
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import Member, Structure, Support
from exogen.methods.energy.largest import conclude, peak_of
from exogen.methods.energy.real_state import require_redundants
from exogen.methods.fitting import is_force
from exogen.methods.statics.actions import axis_of
from exogen.methods.statics.bodies import reaction_shares
from exogen.methods.statics.cuts import draw_diagrams, effort_on, present_efforts, write_cuts
from exogen.methods.statics.features import is_tie, settlement
from exogen.methods.statics.reactions import links_of
from exogen.methods.statics.redundants import count_degree, redundants_of
from exogen.methods.statics.segments import printed_sign
from exogen.methods.writing.derivation import Derivation, chain

_MOST_MEMBERS_AT_ONCE = 4


def fits(solution: Solution, quantity: Quantity) -> bool:
    return is_force(quantity) or quantity == Degree() or bool(_holder(solution.structure, quantity))


def derive(work: Derivation, quantity: Quantity) -> Expr:
    if quantity == Degree():
        return count_degree(work)
    if isinstance(quantity, Movement):
        return _at_support(work, quantity)
    if isinstance(quantity, Reaction):
        return _reaction(work, quantity)
    require_redundants(work)
    if isinstance(quantity, InternalForce):
        return _internal_force(work, quantity)
    assert isinstance(quantity, Largest)
    peak = peak_of(work, quantity)
    member = work.structure.member(peak.member)
    _cut(work, list(work.structure.members), "moment")
    moment = redundants_of(work).settled(effort_on(work, member, peak.piece, "moment"))
    return conclude(work, quantity, axis_of(work, member.name).in_distance(moment))


def _holder(structure: Structure, quantity: Quantity) -> Support | None:
    """The support that restrains this very movement, if one does."""
    if not isinstance(quantity, Movement) or quantity.member is not None:
        return None
    support = structure.support(quantity.node)
    if support is None or (support.angle != 0 and quantity.component not in ("z", "rz")):
        return None
    return support if quantity.component in support.restraints else None


def check_spring(work: Derivation, quantity: Quantity) -> None:
    """Closes a movement found by the energy with the spring's own law, if its force is known."""
    support = _holder(work.structure, quantity)
    if support is None or not isinstance(quantity, Movement):
        return
    known = Reaction(support.node, quantity.component) in work.found
    if known and support.restraints[quantity.component] is not None:
        _at_support(work, quantity, "statics.spring_check")


def _at_support(
    work: Derivation, movement: Movement, lead: str = "statics.spring_movement"
) -> Expr:
    """A rigid support imposes its own movement; a spring adds its shortening."""
    support = _holder(work.structure, movement)
    assert support is not None
    ground = settlement(support, movement.component)
    spring, node = support.restraints[movement.component], subscript_latex(support.node)
    if spring is None:
        work.say("statics.imposed_movement", node=node)
        work.equation(work.name(movement), work.show(ground))
        return ground
    reaction = Reaction(support.node, movement.component)
    force = work.found[reaction] if reaction in work.found else derive(work, reaction)
    value = cancel(ground - force / spring)
    work.say(lead, node=node)
    law = added([work.show(ground), work.show(-named(work.name(reaction)) / spring)])
    work.equation(work.name(movement), law, work.show(value))
    return value


def _reaction(work: Derivation, reaction: Reaction) -> Expr:
    links = links_of(work)
    shares = reaction_shares(work, reaction)
    own = Add(*(share * named(work.reaction_name(*key)) for key, share in shares.items()))
    unknowns = [symbol for symbol in links.reactions if own.has(symbol)]
    untouched = redundants_of(work).symbols and not work.did("redundants introduced")
    if not (untouched and not work.did("solved otherwise") and links.by_statics_alone(unknowns)):
        require_redundants(work)
        links.require(unknowns)
    in_redundants = links.put_in(own)
    value = redundants_of(work).settled(in_redundants)
    if not own.is_Symbol:
        work.say("statics.projected", what=work.words(reaction))
        work.equation(work.name(reaction), work.show(own), work.show(value))
    elif reaction not in work.found:
        work.say("statics.read_off", what=work.words(reaction))
        work.equation(work.name(reaction), work.show(in_redundants), work.show(value))
    return value


def _cut(work: Derivation, members: list[Member], asked: Effort) -> None:
    """N, T and M together, as a course does; in a large structure, on the members asked only."""
    everything = work.structure.members
    present = present_efforts(work, work.solution, links_of(work).skeleton.efforts)
    efforts = [e for e in links_of(work).skeleton.efforts if e in present or e == asked]
    beams = [member for member in everything if not is_tie(work, member)]
    chosen = [*members, *beams] if len(beams) <= _MOST_MEMBERS_AT_ONCE else members
    write_cuts(work, ((member, efforts) for member in everything if member in chosen), figures=True)
    draw_diagrams(work, efforts)


def _internal_force(work: Derivation, force: InternalForce) -> Expr:
    member, axis = work.structure.member(force.member), axis_of(work, force.member)
    if is_tie(work, member):
        write_cuts(work, [(member, ["normal"])])
    else:
        _cut(work, [member], force.effort)
    fixed = force.at is not None and not force.at.has(X)
    piece = axis.piece_at(force.at) if fixed else 0
    formula = effort_on(work, member, piece, force.effort)
    in_redundants = cancel(axis.in_distance(formula, X if force.at is None else force.at))
    value = redundants_of(work).settled(in_redundants)
    if fixed and not is_tie(work, member):
        place = chain(work.printer.latex(axis.variable), work.show(force.at / axis.radius))
        work.say("cuts.at_section", member=subscript_latex(member.name), place=place)
    elif (work.has_written or force in work.found) and _is_as_cut(member, force, value, formula):
        return printed_sign(work, force.effort) * value
    else:
        work.say(
            "cuts.along_arc" if member.centre and value.has(X) else "statics.read_off",
            what=work.words(force),
        )

    work.equation(work.name(force), work.show(in_redundants), work.show(value))
    return printed_sign(work, force.effort) * value


def _is_as_cut(member: Member, force: InternalForce, value: Expr, formula: Expr) -> bool:
    """Whether what is asked is the very formula that the cut or the joint gave."""
    return member.centre is None and force.at in (None, X) and value == formula
