format: 1
id: gable-portal
title: {fr: Portique à deux versants, en: Gable portal frame}

parameters:
  a: {unit: m, choices: [1, 1.1, 1.2, 1.25, 1.4, 1.5]}
  q: {unit: kN/m, from: 4, to: 14, step: 1}
  P: {unit: kN, from: 20, to: 60, step: 5}
  F: {unit: kN, from: 4, to: 14, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [3, 4, 5], inline: true}
together:
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
  - {I: 23130, label: IPE 400}
require: ["a/1000 < abs(displacement(B, x)) < n*a/250"]

structure:
  # Each rafter is the long side of a 3-4-5 triangle.
  nodes: {A: [0, 0], B: [0, n*a], C: [4*a, n*a + 3*a], D: [8*a, n*a], G: [8*a, 0]}
  members:
    AB: {EI: E*I}
    BC: {EI: E*I}
    CD: {EI: E*I}
    DG: {EI: E*I}
  supports: {A: pin, G: pin}
  one_of:
    # Snow.
    - loads: [{member: BC, qy: -q, projected: true}, {member: CD, qy: -q, projected: true}]
    # A weight at the ridge.
    - loads: [{node: C, Fy: -P}]
    # A push at the eaves.
    - loads: [{node: B, Fx: F}]
    # Snow on one slope.
    - loads: [{member: BC, qy: -q, projected: true}]

questions:
  - {id: RG, find: "reaction(G, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: HG, find: "reaction(G, x)", answer: symbolic, unit: kN, method: forces, points: 3}
  - {id: MD, find: "moment(DG, 0)", answer: numeric, unit: kN.m, method: forces}
  - {id: MC, find: "moment(CD, 0)", answer: numeric, unit: kN.m, method: forces}
