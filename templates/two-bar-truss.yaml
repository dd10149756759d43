format: 1
id: two-bar-truss
title: {fr: Treillis à deux barres, en: Two-bar truss}

parameters:
  L: {unit: m, from: 1.5, to: 3, step: 0.25}
  P: {unit: kN, from: 20, to: 60, step: 5}
  F: {unit: kN, from: 15, to: 60, step: 5}
  E: {unit: GPa, value: 210}
  S: {unit: cm^2}
together:
  - {S: 12.0, label: {fr: tube carré 80×80×4, en: SHS 80×80×4}}
  - {S: 13.6, label: {fr: tube carré 90×90×4, en: SHS 90×90×4}}
  - {S: 16.7, label: {fr: tube carré 90×90×5, en: SHS 90×90×5}}
  - {S: 18.7, label: {fr: tube carré 100×100×5, en: SHS 100×100×5}}

structure:
  members:
    AC: {bar: true, EA: E*S}
    BC: {bar: true, EA: E*S}
  supports: {A: pin, B: pin}
  one_of:
    # A post and its brace, pushed sideways.
    - nodes: {A: [0, 0], B: [L, 0], C: [L, L]}
      loads: [{node: C, Fx: F}]
    # A wall bracket with a tie at 45°.
    - nodes: {A: [0, L], B: [0, 0], C: [L, 0]}
      loads: [{node: C, Fy: -P}]
    # A wall bracket with a strut, in a 3-4-5 triangle.
    - nodes: {A: [0, 0], B: [0, 3*L/4], C: [L, 3*L/4]}
      loads: [{node: C, Fy: -P}]
    # A symmetric V under an oblique load.
    - nodes: {A: [0, L], B: [3*L/2, L], C: [3*L/4, 0]}
      loads: [{node: C, Fy: -P}, {node: C, Fx: F}]

questions:
  - {id: uC, find: "displacement(C, x)", answer: symbolic, unit: mm, method: displacements, points: 2}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: displacements}
  - {id: NAC, find: "normal(AC)", answer: numeric, unit: kN, method: displacements}
