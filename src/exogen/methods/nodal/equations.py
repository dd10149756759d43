"""The displacement method written out: unknowns, member relations, equilibrium, solution."""

from functools import partial

from sympy import Add, Expr, S, Symbol, diff

from exogen.algebra.exact import cancel, solve_linear
from exogen.algebra.printing import added, bracketed, subscript_latex
from exogen.document.prose import maths
from exogen.figures.structures import state_figure
from exogen.mechanics.quantities import InternalForce, Movement
from exogen.mechanics.structure import PointLoad
from exogen.methods.energy.general_formula import stiffness_latex
from exogen.methods.energy.state_tables import cell
from exogen.methods.naming import subscripted
from exogen.methods.nodal.matrix import write_matrix
from exogen.methods.nodal.model import Bar, Freedom, Model
from exogen.methods.spans.rotations import chord_name
from exogen.methods.statics.features import is_tie
from exogen.methods.writing.checks import vanishes
from exogen.methods.writing.derivation import Derivation, chain, enclosed
from exogen.methods.writing.linear_forms import (
    combination,
    equation_in,
    linear,
    write_unknowns,
    write_values,
)
from exogen.methods.writing.steps import Picture


def end_name(letter: str, bar: Bar, side: int) -> str:
    """Indexed by the node where it acts, then by the member's other node."""
    return subscripted(
        letter, subscript_latex(bar.ends[side]) + subscript_latex(bar.ends[1 - side])
    )


def moment_name(bar: Bar, side: int) -> str:
    return end_name(r"\mathcal{M}", bar, side)


class Equations:
    """Writes everything up to the values of the unknowns as it is built."""

    def __init__(self, work: Derivation, model: Model) -> None:
        self.work, self.model, self.unknowns = work, model, model.unknowns
        self.moments = {
            (bar.member.name, side): bar.end_moment(side, model.turns(bar))
            for bar in model.bars
            if bar.bends
            for side in bar.held_ends
        }
        self.pulls = {
            bar.member.name: cancel(
                bar.member.EA * (model.lengthening(bar) / bar.length - bar.strain)
            )
            for bar in model.bars
            if bar.member.EA is not None
        }
        self.values: dict[Symbol, Expr] = {}
        self._write_unknowns()
        if self.moments:
            self._write_fixed_ends()
            self._write_bending()
        if self.pulls:
            self._write_stretching()
        if not self.unknowns:
            return
        self.balances = [self._balance(unknown) for unknown in self.unknowns]
        if all(is_tie(work, bar.member) for bar in model.bars):
            write_matrix(work, model, self.balances)
        else:
            self._write_balances()
        self.values = solve_linear(self.balances, self.unknowns)
        work.say("displacements.whence")
        write_unknowns(work, self.values, self.unknowns)

    def settled(self, expression: Expr) -> Expr:
        return cancel(expression.xreplace(self.values))

    def pull_name(self, bar: Bar) -> str:
        """Its normal force; or the mean of it, if loads act along the member."""
        name = self.work.name(InternalForce(bar.member.name, "normal"))
        return name if all(vanishes(load.along) for load in bar.loads) else rf"\overline{{{name}}}"

    def _linear(self, expression: Expr) -> str:
        return linear(self.work, expression, self.unknowns)

    def _write_unknowns(self) -> None:
        work, model = self.work, self.model
        work.heading("displacements.unknowns")
        for node, loads in model.overhangs.items():
            pairs = zip(("F_{x}", "F_{y}", "M_{z}"), loads, strict=True)
            if acting := [(name, size) for name, size in pairs if size != 0]:
                work.say("displacements.overhang", node=subscript_latex(node))
                write_values(work, acting)
        rigid = [bar for bar in model.bars if bar.member.EA is None]
        if rigid:
            listed = r",\ ".join(subscript_latex(bar.member.name) for bar in rigid)
            work.say(
                f"displacements.inextensible.{'all' if rigid == model.bars else 'some'}",
                members=listed,
            )
        if stiff := [bar for bar in model.bars if bar.member.EI is None and bar.held_ends]:
            work.say(
                "displacements.unbending",
                members=r",\ ".join(subscript_latex(b.member.name) for b in stiff),
            )
        if self.unknowns:
            work.say("displacements.several" if self.unknowns[1:] else "displacements.one")
            work.bullets(
                work.prose(
                    "displacements.meaning",
                    symbol=work.printer.latex(symbol),
                    what=work.words(Movement(*key)),
                )
                for key, symbol in zip(model.freedoms, self.unknowns, strict=True)
            )
            self._draw_unknowns()
        else:
            work.say("displacements.none")
        tied = [
            key for key, moved in model.moved.items() if moved != 0 and key not in model.freedoms
        ]
        if tied:
            work.say("displacements.tied")
            work.equations(
                chain(work.printer.latex(model.symbols[k]), self._linear(model.moved[k]))
                for k in tied
            )

    def _draw_unknowns(self) -> None:
        work = self.work
        pairs = zip(self.model.freedoms, self.unknowns, strict=True)
        arrows = [PointLoad(node).along(axis, symbol) for (node, axis), symbol in pairs]
        draw = partial(
            state_figure, work.structure.with_loads(()), printer=work.printer, added=arrows
        )
        work.figures(Picture(draw, work.prose("displacements.caption")))

    def _write_fixed_ends(self) -> None:
        work, rows = self.work, []
        work.heading("displacements.relations")
        work.say("displacements.convention")
        for bar in (bar for bar in self.model.bars if bar.bends):
            fixed = {side: bar.end_moment(side, (S.Zero, S.Zero)) for side in bar.held_ends}
            if not all(map(vanishes, fixed.values())):
                kind = work.prose(
                    f"displacements.ends.{'clamped' if len(fixed) > 1 else 'propped'}"
                )
                cells = [
                    maths(f"{moment_name(bar, side)}^{{0}} = {work.show(fixed[side])}")
                    if side in fixed
                    else ()
                    for side in (0, 1)
                ]
                rows.append([maths(subscript_latex(bar.member.name)), kind, *cells])
        work.say("displacements.fixed_ends" if rows else "displacements.no_fixed_ends")
        if rows:
            titles = ("member", "held", "first_end", "last_end")
            work.table([work.prose(f"displacements.columns.{title}") for title in titles], rows)

    def _write_bending(self) -> None:
        work, model = self.work, self.model
        bars = [bar for bar in model.bars if bar.bends]
        chords = [
            (bar, model.chord_rotation(bar)) for bar in bars if model.chord_rotation(bar) != 0
        ]
        for both in dict.fromkeys(len(bar.held_ends) == 2 for bar in bars):
            sheared = any(
                bar.member.GAs is not None and (len(bar.held_ends) == 2) == both for bar in bars
            )
            work.say("displacements.clamped_law" if both else "displacements.propped_law")
            work.equation(
                r"\mathcal{M}_{ij}",
                self._law(both, bool(chords), sheared) + r" + \mathcal{M}_{ij}^{0}",
            )
        if any(bar.member.GAs is not None for bar in bars):
            work.say("displacements.shear")
        if chords:
            work.say("displacements.chords", psi=chord_name(work, "ij"))
            work.equations(
                chain(chord_name(work, subscript_latex(bar.member.name)), self._linear(turn))
                for bar, turn in chords
            )
        work.say("displacements.each_member")
        for bar in bars:
            for side in bar.held_ends:
                work.equation(
                    moment_name(bar, side), self._linear(self.moments[bar.member.name, side])
                )
        given = [
            (moment_name(bar, side), moment)
            for bar in model.bars
            for side, moment in enumerate(bar.known)
            if moment is not None and moment != 0
        ]
        if given:
            work.say("displacements.given_ends")
            write_values(work, given)

    def _law(self, both: bool, chord: bool, sheared: bool) -> str:
        near, far = (subscripted(self.work.style.letter("rotation"), end) for end in "ij")
        psi = chord_name(self.work, "ij")
        if both and sheared:
            turns = rf"(4 + \Phi)\,{near} + (2 - \Phi)\,{far}" + f" - 6{psi}" * chord
            return rf"\frac{{EI}}{{\ell\,(1 + \Phi)}}\left[{turns}\right]"
        if both:
            return r"\frac{2EI}{\ell}" + bracketed(f"2{near} + {far}" + f" - 3{psi}" * chord)
        stiffness = r"\frac{12EI}{\ell\,(4 + \Phi)}" if sheared else r"\frac{3EI}{\ell}"
        return stiffness + (bracketed(f"{near} - {psi}") if chord else rf"\,{near}")

    def _write_stretching(self) -> None:
        work, model = self.work, self.model
        bars = [bar for bar in model.bars if bar.member.name in self.pulls]
        work.heading("displacements.stretching")
        normal, v = work.style.letter("normal"), work.style.letter("deflection")
        angle = work.style.free(r"\beta", r"\varphi")
        cosine, sine = rf"\cos {angle}", rf"\sin {angle}"
        work.say("displacements.lengthening", angle=angle)
        change = rf"(u_{{j}} - u_{{i}}){cosine} + ({v}_{{j}} - {v}_{{i}}){sine}"
        axial = stiffness_latex(work, "EA")
        stiffness = rf"\frac{{{axial}}}{{\ell}}"
        law = rf"{stiffness}\,\Delta\ell"
        if any(bar.strain != 0 for bar in bars):
            law += rf" - {axial}\,\varepsilon_{{0}}"
        work.equations(
            [
                rf"\Delta\ell = {change}",
                f"{normal} = {law}",
            ]
        )
        if "varepsilon" in law:
            work.say("energy.strain_letter")
        if any("overline" in self.pull_name(bar) for bar in bars):
            work.say("displacements.mean", normal=normal)
        header = [work.prose("displacements.columns.member")]
        header += map(maths, (r"\ell", cosine, sine, stiffness, r"\Delta\ell"))
        rows = (
            [
                maths(subscript_latex(bar.member.name)),
                *(
                    cell(work, size)
                    for size in (bar.length, *bar.direction, bar.member.EA / bar.length)
                ),
                maths(self._linear(model.lengthening(bar))),
            ]
            for bar in bars
        )
        work.table(header, rows)
        if not all(is_tie(work, bar.member) for bar in model.bars):
            for bar in bars:
                work.equation(self.pull_name(bar), self._linear(self.pulls[bar.member.name]))

    def _inner_work(self, unknown: Symbol) -> list[tuple[Expr, str, Expr]]:
        """Each end moment, normal force and spring force: how far it works, name and value."""
        model, terms = self.model, []
        for bar in model.bars:
            name = bar.member.name
            for side, turn in enumerate(model.turns(bar)):
                moment = self.moments.get((name, side), bar.known[side])
                if moment is not None and moment != 0:
                    terms.append((diff(turn, unknown), moment_name(bar, side), moment))
            if name in self.pulls:
                terms.append(
                    (diff(model.lengthening(bar), unknown), self.pull_name(bar), self.pulls[name])
                )
        for support in model.structure.supports:
            for axis, stiffness in (
                spring for spring in support.springs if spring[0] in ("x", "y", "rz")
            ):
                if (support.node, axis) in model.moved:
                    stretch = model.stretch(support, axis)
                    force = enclosed(self._linear(stiffness * stretch))
                    terms.append((diff(stretch, unknown), force, stiffness * stretch))
        return [(cancel(rate), name, size) for rate, name, size in terms if not vanishes(rate)]

    def _balance(self, unknown: Symbol) -> Expr:
        inner = Add(*(rate * value for rate, _, value in self._inner_work(unknown)))
        return cancel(inner - Add(*self.model.work_of_loads(unknown)))

    def _write_balances(self) -> None:
        work = self.work
        work.heading("displacements.balances")
        for key, unknown, balance in zip(
            self.model.freedoms, self.unknowns, self.balances, strict=True
        ):
            self._announce(key, unknown)
            inner = combination(work, ((rate, name) for rate, name, _ in self._inner_work(unknown)))
            outer = added(map(work.show, self.model.work_of_loads(unknown)))
            work.equation(f"{inner} = {outer}")
            work.equation(equation_in(work, balance, self.unknowns))

    def _announce(self, key: Freedom, unknown: Symbol) -> None:
        work, (node, axis) = self.work, key
        others = any(
            moved.has(unknown) for other, moved in self.model.moved.items() if other != key
        )
        if axis == "rz" and not others:
            work.say("displacements.joint", node=subscript_latex(node))
            return
        if work.first("virtual movement explained"):
            rotation = subscripted(work.style.letter("rotation"), "i")
            work.say("displacements.virtual", turn=f"{rotation} - {chord_name(work, 'ij')}")
        work.say("displacements.sway", unknown=work.printer.latex(unknown))

    def read(self, movement: Movement) -> Expr | None:
        """The movement of a node or of a member's end; `None` on an overhang."""
        work, model, node = self.work, self.model, movement.node
        ends = [(bar, bar.ends.index(node)) for bar in model.bars if node in bar.ends]
        if movement.member is not None:
            ends = [(bar, side) for bar, side in ends if bar.member.name == movement.member]
        elif len(ends) > 1:
            ends = [
                (bar, side) for bar, side in ends if not work.structure.is_pinned(bar.member, node)
            ]
        own = movement.component != "rz" or (node in model.turning and movement.member is None)
        if ends and not own and ends[0][0].known[ends[0][1]] is not None:
            return self._read_free_end(movement, *ends[0])
        if (node, movement.component) not in model.moved or not (own or ends):
            return None
        moved = model.moved[node, movement.component]
        if work.printer.latex(moved) != work.name(movement) or not work.has_written:
            work.say("statics.read_off", what=work.words(movement))
            work.equation(work.name(movement), self._linear(moved), work.show(self.settled(moved)))
        return self.settled(moved)

    def _read_free_end(self, movement: Movement, bar: Bar, side: int) -> Expr:
        work = self.work
        moments = [self.moments.get((bar.member.name, i), bar.known[i] or S.Zero) for i in (0, 1)]
        first, last = map(self.settled, moments)
        chord = self.settled(self.model.chord_rotation(bar))
        value = cancel(chord + bar.turn(side, (first, last)))
        psi, name = chord_name(work, subscript_latex(bar.member.name)), work.name(movement)
        free = subscripted(work.style.letter("rotation"), "0")
        work.say(
            "displacements.free_end",
            node=subscript_latex(movement.node),
            psi=psi,
            free=free,
            member=subscript_latex(bar.member.name),
        )
        data = [(psi, chord), (free, bar.free_rotations[side])]
        write_values(work, data + [(moment_name(bar, i), m) for i, m in enumerate((first, last))])
        pairs = zip(
            bar.flexibility, (moment_name(bar, side), moment_name(bar, 1 - side)), strict=True
        )
        work.equation(name, added([psi, free, combination(work, pairs)]), work.show(value))
        return value
