"""Loading and solving, each time in a new process, with imports done before the clock starts."""

import json
from itertools import pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measuring import DATA, in_new_process, report, report_speedup, seconds

_REPEATS = 3


def continuous_beam(spans, length="L", load="q"):
    nodes = [f"N{n}" for n in range(spans + 1)]
    members = {
        f"m{n}": {"nodes": list(ends), "EI": "E*I"} for n, ends in enumerate(pairwise(nodes))
    }
    return {
        "parameters": {
            length: {"unit": "m", "value": 4},
            load: {"unit": "kN/m", "value": 10},
            "E": {"unit": "GPa", "value": 210},
            "I": {"unit": "cm^4", "value": 8356},
        },
        "structure": {
            "nodes": {node: [f"{n}*{length}", 0] for n, node in enumerate(nodes)},
            "members": members,
            "supports": dict.fromkeys(nodes, "roller") | {"N0": "pin"},
            "loads": [{"member": member, "qy": f"-{load}"} for member in members],
        },
        "questions": [
            {"id": "R", "find": "reaction(N1, y)", "answer": "symbolic"},
            {"id": "v", "find": f"deflection(m0, {length}/2)", "answer": "symbolic"},
        ],
    }


def _large(nodes, members, supports, loads, moved):
    units = {"L": "m", "h": "m", "P": "kN", "q": "kN/m", "E": "GPa", "I": "cm^4", "S": "cm^2"}
    values = {"L": 4, "h": 3, "P": 20, "q": 10, "E": 210, "I": 8356, "S": 53.8}
    return {
        "parameters": {name: {"unit": units[name], "value": values[name]} for name in units},
        "structure": {"nodes": nodes, "members": members, "supports": supports, "loads": loads},
        "questions": [
            {"id": "R", "find": f"reaction({next(iter(supports))}, y)", "answer": "numeric"},
            {"id": "u", "find": f"displacement({moved}, x)", "answer": "numeric"},
        ],
    }


def two_storey_frame():
    nodes = {f"{side}{n}": [x, f"{n}*h"] for side, x in (("A", 0), ("B", "L")) for n in range(3)}
    ends = [(f"{side}{n}", f"{side}{n + 1}") for side in "AB" for n in range(2)]
    ends += [("A1", "B1"), ("A2", "B2")]
    members = {a + b: {"nodes": [a, b], "EI": "E*I", "EA": "E*S"} for a, b in ends}
    loads = [{"node": "A2", "Fx": "P"}, *({"member": m, "qy": "-q"} for m in ("A1B1", "A2B2"))]
    return _large(nodes, members, {"A0": "fixed", "B0": "fixed"}, loads, "B2")


def redundant_truss():
    """Five panels, four of them braced both ways: 25 bars."""
    nodes = {f"{side}{n}": [f"{n}*L", y] for side, y in (("A", 0), ("B", "h")) for n in range(6)}
    ends = [(f"A{n}", f"B{n}") for n in range(6)]
    ends += [(f"{a}{n}", f"{b}{n + 1}") for a in "AB" for b in "AB" for n in range(5)]
    ends.remove(("A2", "B3"))
    members = {a + b: {"nodes": [a, b], "bar": True, "EA": "E*S"} for a, b in ends}
    loads = [{"node": "B0", "Fx": "P"}, *({"node": f"A{n}", "Fy": "-P"} for n in (1, 2, 4))]
    return _large(nodes, members, {"A0": "pin", "A5": "roller"}, loads, "B5")


def _written(folder, name, template):
    path = Path(folder, f"{name}.yaml")
    path.write_text(json.dumps({"format": 1, "id": name, **template}), encoding="utf-8")
    return str(path)


def time_exogen(path, warm_up):
    """Another beam, in other letters, is solved first: that loads what either side imports late."""
    import sympy

    import exogen

    def answers(file):
        return [
            (a.expression, a.value) for a in exogen.load_template(file).draw(0).answers.values()
        ]

    answers(warm_up)
    sympy.core.cache.clear_cache()
    found = []
    return seconds(lambda: found.extend(answers(path))), [value for _, value in found]


def time_sympy_beam(spans):
    import sympy
    from sympy.physics.continuum_mechanics.beam import Beam

    E, I = sympy.symbols("E I", positive=True)

    def answers(spans, L, q):
        reactions = sympy.symbols(f"R0:{spans + 1}")
        beam = Beam(spans * L, E, I)
        for n, reaction in enumerate(reactions):
            beam.apply_load(reaction, n * L, -1)
        beam.apply_load(-q, 0, 0, end=spans * L)
        beam.bc_deflection = [(n * L, 0) for n in range(spans + 1)]
        beam.solve_for_reaction_loads(*reactions)
        return beam.reaction_loads[reactions[1]], beam.deflection().subs(beam.variable, L / 2)

    answers(2, *sympy.symbols("a p", positive=True))
    sympy.core.cache.clear_cache()
    L, q = sympy.symbols("L q", positive=True)
    found = []
    taken = seconds(lambda: found.extend(answers(spans, L, q)))
    return taken, [float(part.subs({L: 4, q: 1e4, E: 210e9, I: 8356e-8})) for part in found]


def _median_of(function, *arguments):
    runs = [in_new_process("solving", function, *arguments) for _ in range(_REPEATS)]
    return median(taken for taken, _ in runs), runs[0][1]


def run():
    with TemporaryDirectory() as folder:
        warm_up = _written(folder, "warm-up", continuous_beam(2, "a", "p"))
        for spans in range(3, 9):
            ours, values = _median_of(
                "time_exogen", _written(folder, "beam", continuous_beam(spans)), warm_up
            )
            peer, theirs = _median_of("time_sympy_beam", spans)
            assert all(abs(a / b - 1) < 1e-9 for a, b in zip(values, theirs, strict=True))
            report_speedup(f"continuous beam, {spans} spans", ours, peer, "SymPy's Beam", 3)
        cases = {path.stem: str(path) for path in sorted((DATA / "reference").glob("*.yaml"))}
        times = {
            name: in_new_process("solving", "time_exogen", path, warm_up)[0]
            for name, path in cases.items()
        }
        slowest = max(times, key=times.get)
        shown = {f"slowest reference case, {slowest}": times[slowest]}
        for name, template in (
            ("two-storey-frame", two_storey_frame()),
            ("25-bar-truss", redundant_truss()),
        ):
            shown[name] = _median_of("time_exogen", _written(folder, name, template), warm_up)[0]
        for name, taken in shown.items():
            report(name, f"{taken:.3g} s", taken < 2, "under 2 s")
