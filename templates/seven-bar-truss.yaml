format: 1
id: seven-bar-truss
title: {fr: Treillis à sept barres, en: Seven-bar truss}

parameters:
  L: {unit: m, from: 1, to: 2, step: 0.25}
  P: {unit: kN, from: 20, to: 80, step: 5}
  F: {unit: kN, from: 10, to: 40, step: 5}
  E: {unit: GPa, value: 210}
  S: {unit: cm^2}
together:
  - {S: 12.0, label: {fr: tube carré 80×80×4, en: SHS 80×80×4}}
  - {S: 13.6, label: {fr: tube carré 90×90×4, en: SHS 90×90×4}}
  - {S: 16.7, label: {fr: tube carré 90×90×5, en: SHS 90×90×5}}
  - {S: 18.7, label: {fr: tube carré 100×100×5, en: SHS 100×100×5}}
require: ["abs(displacement(C, y)) < L/300"]

structure:
  members:
    AC: &bar {bar: true, EA: E*S}
    CB: *bar
    AD: *bar
    DC: *bar
    CG: *bar
    GB: *bar
    DG: *bar
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}]
  one_of:
    # A Warren girder of 3-4-5 triangles, pushed sideways.
    - nodes: {A: [0, 0], C: [3*L/2, 0], B: [3*L, 0], D: [3*L/4, L], G: [9*L/4, L]}
      loads: [{node: D, Fx: F}]
    # Equilateral triangles.
    - nodes: {A: [0, 0], C: [L, 0], B: [2*L, 0], D: [L/2, sqrt(3)*L/2], G: [3*L/2, sqrt(3)*L/2]}
    # Diagonals at 45°, and a second weight on the top chord.
    - nodes: {A: [0, 0], C: [2*L, 0], B: [4*L, 0], D: [L, L], G: [3*L, L]}
      loads: [{node: G, Fy: -F}]
    # A square panel and a triangular one, pushed sideways.
    - nodes: {A: [0, 0], C: [L, 0], B: [2*L, 0], D: [0, L], G: [L, L]}
      loads: [{node: D, Fx: F}]

questions:
  - {id: RB, find: "reaction(B, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: NGB, find: "normal(GB)", answer: symbolic, unit: kN, method: joints}
  - {id: NDG, find: "normal(DG)", answer: numeric, unit: kN, method: joints}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: mohr, points: 2}
  - {id: uB, find: "displacement(B, x)", answer: choice, unit: mm, method: mohr}
