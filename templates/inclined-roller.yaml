format: 1
id: inclined-roller
title: {fr: Console sur appui incliné, en: Cantilever on an inclined roller}

parameters:
  L: {unit: m, from: 3, to: 6, step: 0.5}
  q: {unit: kN/m, from: 4, to: 16, step: 1}
  P: {unit: kN, from: 10, to: 40, step: 2}
  M0: {unit: kN.m, from: 10, to: 35, step: 5}
  alpha: {unit: deg, choices: [20, 25, 30, 35, 40, 45, 50, 60]}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  S: {unit: cm^2}
together:
  - {I: 1943, S: 28.5, label: IPE 200}
  - {I: 2772, S: 33.4, label: IPE 220}
  - {I: 3892, S: 39.1, label: IPE 240}
  - {I: 5790, S: 45.9, label: IPE 270}
  - {I: 8356, S: 53.8, label: IPE 300}
require: ["L/5000 < max_deflection() < L/600"]

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I, EA: E*S}}
  supports: {A: fixed, B: {type: roller, angle: alpha}}
  one_of:
    # A uniform load.
    - loads: [{member: AB, qy: -q}]
    # A force at mid-span.
    - loads: [{member: AB, at: L/2, Fy: -P}]
    # A triangular load, largest at the clamp.
    - loads: [{member: AB, qy: [-q, 0]}]
    # A couple on the roller.
    - loads: [{node: B, Mz: -M0}]

questions:
  - {id: RB, find: "reaction(B)", answer: symbolic, unit: kN, method: menabrea, points: 3}
  - {id: N, find: "normal(AB)", answer: numeric, unit: kN, method: equilibrium}
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: equilibrium}
