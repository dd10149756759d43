format: 1
id: three-hinged-portal
title: Portique à trois articulations
parameters:
  L: {unit: m, from: 8, to: 14}
  h: {unit: m, from: 3, to: 5, step: 0.5}
  q: {unit: kN/m, from: 6, to: 15}
  F: {unit: kN, choices: [5, 10, 15]}
  EI: {unit: kN.m2, value: 90000}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, 0]}
  members: {AB: {EI: EI}, BC: {EI: EI}, CD: {EI: EI}, DE: {EI: EI}}
  hinges: [C]
  supports: {A: pin, E: pin}
  loads:
    - {member: BC, qy: -q}
    - {member: CD, qy: -q}
    - {node: B, Fx: F}
questions:
  - {id: VA, find: "reaction(A, y)", answer: symbolic, unit: kN}
  - {id: HE, find: "reaction(E, x)", answer: symbolic, unit: kN}
  - {id: MD, find: "moment(CD, L/2)", answer: numeric, unit: kNm}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: verechaguine}
