format: 1
id: two-hinged-arch
title: Two-hinged semicircular arch
parameters:
  R: {unit: m, from: 4, to: 8}
  P: {unit: kN, from: 20, to: 60, step: 10}
  EI: {unit: kN*m², value: 20000}
structure:
  nodes: {A: [-R, 0], C: [0, R], B: [R, 0]}
  members:
    CA: {EI: EI, centre: [0, 0]}
    BC: {EI: EI, centre: [0, 0]}
  supports: {A: pin, B: pin}
  loads:
    - {node: C, Fy: -P}
questions:
  - {id: H, find: "reaction(A, x)", answer: symbolic}
  - {id: MC, find: "moment(CA, 0)", answer: numeric, unit: kN.m}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm}
