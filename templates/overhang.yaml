format: 1
id: overhang
title: {fr: Poutre avec porte-à-faux, en: Beam with an overhang}

parameters:
  L: {unit: m, from: 4, to: 7, step: 0.5}
  a: {unit: m, from: 1, to: 2, step: 0.25}
  P: {unit: kN, from: 8, to: 30, step: 2}
  q: {unit: kN/m, from: 4, to: 16, step: 1}
  M0: {unit: kN.m, from: 10, to: 40, step: 5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require:
  - "a/1500 < abs(displacement(C, y)) < a/150"
  - "abs(rotation(B)) > 1/2000"

structure:
  nodes: {A: [0, 0], B: [L, 0], C: [L + a, 0]}
  members:
    AB: {EI: E*I}
    BC: {EI: E*I}
  supports: {A: pin, B: roller}
  one_of:
    # A force at the tip.
    - loads: [{node: C, Fy: -P}]
    # A uniform load on the overhang.
    - loads: [{member: BC, qy: -q}]
    # A uniform load on the span, and a force at the tip.
    - loads: [{member: AB, qy: -q}, {node: C, Fy: -P}]
    # A couple at the tip.
    - loads: [{node: C, Mz: -M0}]

questions:
  - {id: RB, find: "reaction(B, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: MAB, find: "moment(AB, x)", answer: symbolic, method: equilibrium}
  - {id: vC, find: "displacement(C, y)", answer: symbolic, unit: mm, method: mohr, points: 2}
  - {id: thetaB, find: "rotation(B)", answer: numeric, unit: mrad, method: verechaguine}
