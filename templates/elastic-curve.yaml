format: 1
id: elastic-curve
title: {fr: Équation de la déformée, en: Deflection by integration}

parameters:
  L: {unit: m, from: 2, to: 7, step: 0.5}
  P: {unit: kN, from: 4, to: 20, step: 1}
  q: {unit: kN/m, from: 3, to: 15, step: 1}
  M0: {unit: kN.m, from: 10, to: 35, step: 5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 1943, label: IPE 200}
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require: ["L/2000 < max_deflection() < L/350"]

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I}}
  one_of:
    # A cantilever under a force at its tip.
    - supports: {A: fixed}
      loads: [{node: B, Fy: -P}]
    # A cantilever under a uniform load.
    - supports: {A: fixed}
      loads: [{member: AB, qy: -q}]
    # A simple beam under a uniform load.
    - supports: {A: pin, B: roller}
      loads: [{member: AB, qy: -q}]
    # A simple beam under a couple at one end.
    - supports: {A: pin, B: roller}
      loads: [{node: B, Mz: M0}]

questions:
  - {id: M, find: "moment(AB, x)", answer: symbolic, method: equilibrium}
  - {id: v, find: "deflection(AB, x)", answer: symbolic, method: integration, points: 2}
  - {id: thetaB, find: "rotation(B)", answer: numeric, unit: mrad, method: integration}
  - {id: f, find: "max_deflection()", answer: numeric, unit: mm, method: integration}
