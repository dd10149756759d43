format: 1
id: pratt-truss
title: Pratt truss
parameters:
  a: {unit: m, choices: [3, 4]}
  h: {unit: m, choices: [3, 4]}
  P: {unit: kN, from: 20, to: 60, step: 5}
  EA: {unit: MN, value: 420}
structure:
  nodes: {A: [0, 0], C: [a, 0], D: [2*a, 0], E: [3*a, 0], B: [4*a, 0], F: [a, h], G: [2*a, h], H: [3*a, h]}
  members: {AC: &bar {bar: true, EA: EA}, CD: *bar, DE: *bar, EB: *bar, FG: *bar, GH: *bar,
            AF: *bar, HB: *bar, CF: *bar, DG: *bar, EH: *bar, FD: *bar, HD: *bar}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}, {node: D, Fy: -P}, {node: E, Fy: -P}]
questions:
  - {id: NFG, find: "normal(FG)", answer: symbolic, unit: kN}
  - {id: NFD, find: "normal(FD)", answer: symbolic, unit: kN}
  - {id: vD, find: "displacement(D, y)", answer: numeric, unit: mm}
