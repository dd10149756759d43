format: 1
id: l-frame
title: {fr: Potence, en: L-shaped frame}

parameters:
  h: {unit: m, from: 2.5, to: 4, step: 0.25}
  L: {unit: m, from: 1.5, to: 3, step: 0.25}
  P: {unit: kN, from: 3, to: 12, step: 1}
  F: {unit: kN, from: 2, to: 8, step: 1}
  q: {unit: kN/m, from: 2, to: 8, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 5696, label: HEB 200}
  - {I: 8091, label: HEB 220}
  - {I: 11260, label: HEB 240}
  - {I: 14920, label: HEB 260}
  - {I: 19270, label: HEB 280}
require:
  - "abs(displacement(C, y)) < L/150"
  - "abs(displacement(C, x)) < h/200"

structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members:
    AB: {EI: E*I}
    BC: {EI: E*I}
  supports: {A: fixed}
  one_of:
    # A weight at the tip.
    - loads: [{node: C, Fy: -P}]
    # A uniform load on the arm.
    - loads: [{member: BC, qy: -q}]
    # A weight at the tip, and a push at the knee.
    - loads: [{node: C, Fy: -P}, {node: B, Fx: F}]
    # A uniform load on the arm, and a pull at the tip.
    - loads: [{member: BC, qy: -q}, {node: C, Fx: F}]
    # A weight at the tip, and wind on the column.
    - loads: [{node: C, Fy: -P}, {member: AB, qx: q}]

questions:
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: MBC, find: "moment(BC, x)", answer: symbolic, method: equilibrium}
  - {id: uC, find: "displacement(C, x)", answer: symbolic, unit: mm, method: mohr}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: castigliano}
