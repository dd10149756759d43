format: 1
id: propped-beam
title: {fr: Poutre encastrée-appuyée, en: Propped cantilever}

parameters:
  L: {unit: m, from: 3, to: 8, step: 0.5}
  q: {unit: kN/m, from: 4, to: 16, step: 1}
  P: {unit: kN, from: 10, to: 40, step: 2}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [2, 3], inline: true}
together:
  - {I: 1943, label: IPE 200}
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
require: ["L/10000 < abs(displacement(C, y)) < L/500"]

structure:
  nodes: {A: [0, 0], C: [L/n, 0], B: [L, 0]}
  members:
    AC: {EI: E*I}
    CB: {EI: E*I}
  supports: {A: fixed, B: roller}
  one_of:
    # A force at C.
    - loads: [{node: C, Fy: -P}]
    # A uniform load.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}]
    # Both.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}, {node: C, Fy: -P}]
    # A uniform load on the half next to the prop.
    - nodes: {C: [L/2, 0]}
      loads: [{member: CB, qy: -q}]

questions:
  - {id: RB, find: "reaction(B, y)", answer: symbolic, unit: kN, method: menabrea, points: 2}
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: castigliano}
