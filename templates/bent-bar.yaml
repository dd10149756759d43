format: 1
id: bent-bar
title: {fr: Barre coudée en flexion et torsion, en: Bent bar in bending and torsion}

parameters:
  a: {unit: m, from: 0.6, to: 1.2, step: 0.1}
  b: {unit: m, from: 0.4, to: 0.8, step: 0.1}
  P: {unit: N, from: 300, to: 1200, step: 100}
  q: {unit: N/m, from: 500, to: 2000, step: 250}
  d: {unit: mm, choices: [40, 45, 50, 55, 60]}
  E: {unit: GPa, value: 210}
  G: {unit: GPa, value: 81}
derived: {I: pi*d^4/64, J: pi*d^4/32}
require: ["a/1500 < abs(displacement(C, z)) < (a + b)/200"]

structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a, b]}
  members:
    AB: {EI: E*I, GJ: G*J}
    BC: {EI: E*I, GJ: G*J}
  supports: {A: fixed}
  one_of:
    # A force at the free end.
    - loads: [{node: C, Fz: -P}]
    # A uniform load on the arm.
    - loads: [{member: BC, qz: -q}]
    # The same force at the elbow and at the free end.
    - loads: [{node: B, Fz: -P}, {node: C, Fz: -P}]

questions:
  - {id: Mt, find: "torsion(AB)", answer: numeric, unit: N.m, method: equilibrium}
  - {id: Ut, find: "energy(torsion)", answer: symbolic, unit: J}
  - {id: Uf, find: "energy(bending)", answer: numeric, unit: J}
  - {id: wC, find: "displacement(C, z)", answer: numeric, unit: mm, method: castigliano, points: 2}
