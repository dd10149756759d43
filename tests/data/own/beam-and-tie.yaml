format: 1
id: beam-and-tie
title: Beam held by a tie
parameters:
  L: {unit: m, from: 3, to: 5, step: 0.5}
  alpha: {unit: degrees, choices: [30, 45]}
  q: {unit: kN/m, from: 4, to: 10}
  E: {unit: GPa, value: 210}
  I: {unit: cm4, value: 1943}
  d: {unit: mm, choices: [16, 20, 25]}
derived:
  A: pi*d^2/4
structure:
  nodes:
    A: [0, 0]
    B: [L, 0]
    C: [0, L*tan(alpha)]
  members:
    AB: {EI: E*I}
    BC: {EA: E*A, bar: true}
  supports: {A: pin, C: pin}
  loads:
    - {member: AB, qy: -q}
questions:
  - {id: N, find: "normal(BC)", answer: symbolic}
  - {id: sigma, find: "answer(N)/A", answer: numeric, unit: MPa}
  - {id: vB, find: "displacement(B, y)", answer: numeric, unit: mm}
