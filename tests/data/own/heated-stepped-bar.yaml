format: 1
id: heated-stepped-bar
title: Stepped bar between walls
parameters:
  a: {unit: mm, from: 200, to: 400, step: 50}
  b: {unit: mm, from: 300, to: 600, step: 50}
  S1: {unit: mm^2, choices: [700, 800]}
  S2: {unit: mm^2, choices: [200, 250]}
  E: {unit: GPa, value: 200}
  P: {unit: kN, from: 20, to: 60, step: 5}
  alpha: {unit: 1/°C, value: 12e-6}
  ΔT: {unit: °C, choices: [20, 30]}
require: ["normal(AC) > 8 kN"]
structure:
  nodes: {A: [0, 0], C: [a, 0], B: [a + b, 0]}
  members:
    AC: {EA: E*S1}
    CB: {EA: E*S2}
  supports: {A: fixed, B: fixed}
  loads:
    - {node: C, Fx: P}
    - {member: AC, strain: alpha*ΔT}
    - {member: CB, strain: alpha*ΔT}
questions:
  - {id: RB, find: "reaction(B, x)", answer: numeric, unit: kN}
  - {id: sigma1, find: "normal(AC)/S1", answer: numeric, unit: N/mm2}
  - {id: uC, find: "displacement(C, x)", answer: numeric, unit: µm}
