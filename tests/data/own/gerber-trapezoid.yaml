format: 1
id: gerber-trapezoid
title: "Poutre Gerber : charge trapézoïdale"
parameters:
  L: {unit: m, from: 4, to: 8}
  a: {unit: m, choices: [1, 1.5, 2]}
  b: {unit: m, from: 3, to: 6}
  q1: {unit: kN/m, from: 2, to: 6}
  q2: {unit: kN/m, from: 8, to: 14}
structure:
  nodes: {A: [0, 0], B: [L, 0], G: [L + a, 0], C: [L + a + b, 0]}
  members:
    AB:
    BG:
    GC:
  hinges: [G]
  supports: {A: pin, B: roller, C: roller}
  loads:
    - {member: AB, qy: -q1}
    - {member: BG, qy: -q1}
    - {member: GC, qy: [-q1, -q2]}
questions:
  - {id: RC, find: "reaction(C, y)", answer: symbolic}
  - {id: MB, find: "moment(AB, L)", answer: numeric, unit: kN.m}
  - {id: M, find: "moment(GC, x)", answer: symbolic}
