format: 1
id: simple-beam
title: {fr: Poutre sur deux appuis, en: Simply supported beam}

parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5}
  P: {unit: kN, from: 10, to: 40, step: 2}
  q: {unit: kN/m, from: 4, to: 16, step: 1}
  M0: {unit: kN.m, from: 15, to: 60, step: 5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [2, 3, 4], inline: true}
together:
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
require: ["L/2500 < abs(displacement(C, y)) < L/400"]

structure:
  nodes: {A: [0, 0], C: [L/2, 0], B: [L, 0]}
  members:
    AC: {EI: E*I}
    CB: {EI: E*I}
  supports: {A: pin, B: roller}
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
    # A couple on the roller.
    - loads: [{node: B, Mz: M0}]

questions:
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: MAC, find: "moment(AC, x)", answer: symbolic, method: equilibrium}
  - {id: vC, find: "displacement(C, y)", answer: symbolic, unit: mm, method: castigliano, points: 2}
  - {id: thetaA, find: "rotation(A)", answer: choice, unit: mrad, method: mohr}
