format: 1
id: stepped-shaft
title: Arbre étagé en torsion
parameters:
  a: {unit: m, choices: [0.4, 0.5, 0.6]}
  b: {unit: m, choices: [0.3, 0.4]}
  d1: {unit: mm, choices: [50, 60]}
  d2: {unit: mm, choices: [30, 40]}
  G: {unit: GPa, value: 80}
  C1: {unit: N.m, from: 500, to: 900, step: 100}
  C2: {unit: N.m, from: 200, to: 400, step: 50}
derived: {J1: π*d1⁴/32, J2: π*d2⁴/32}
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members:
    AB: {GJ: G*J1}
    BC: {GJ: G*J2}
  supports: {A: fixed}
  loads:
    - {node: B, Mx: C1}
    - {node: C, Mx: C2}
questions:
  - {id: Mt, find: "torsion(AB)", answer: symbolic}
  - {id: tau, find: "torsion(BC)*d2/2/J2", answer: numeric, unit: MPa}
  - {id: phi, find: "rotation(C, x)", answer: numeric, unit: °}
