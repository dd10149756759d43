format: 1
id: fixed-beam
title: {fr: Poutre bi-encastrée, en: Fixed-ended beam}

parameters:
  L: {unit: m, from: 4, to: 9, step: 0.5}
  P: {unit: kN, from: 20, to: 60, step: 5}
  q: {unit: kN/m, from: 6, to: 24, step: 2}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [2, 3, 4], inline: true}
together:
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require: ["L/6000 < abs(displacement(C, y)) < L/1000"]

structure:
  nodes: {A: [0, 0], C: [L/2, 0], B: [L, 0]}
  members:
    AC: {EI: E*I}
    CB: {EI: E*I}
  supports: {A: fixed, B: fixed}
  one_of:
    # A force.
    - nodes: {C: [L/n, 0]}
      loads: [{node: C, Fy: -P}]
    # A uniform load.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}]
    # Both.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}, {node: C, Fy: -P}]
    # A uniform load on half the span.
    - loads: [{member: AC, qy: -q}]

questions:
  - {id: MB, find: "reaction_moment(B)", answer: symbolic, unit: kN.m, method: menabrea, points: 3}
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: MA, find: "reaction_moment(A)", answer: choice, unit: kN.m, method: equilibrium}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: mohr}
