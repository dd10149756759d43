format: 1
id: reciprocity
title: {fr: Coefficients d'influence et réciprocité, en: Influence coefficients and reciprocity}

parameters:
  L: {unit: m, from: 2, to: 7, step: 0.5}
  P: {unit: kN, from: 8, to: 30, step: 2}
  Q: {unit: kN, from: 3, to: 15, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require:
  - "L/3000 < abs(displacement(C, y))"
  - "max_deflection() < L/350"

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  loads: [{node: C, Fy: -P}, {node: D, Fy: -Q}]
  one_of:
    # A cantilever.
    - nodes: {B: null, C: [L/2, 0], D: [L, 0]}
      members: {AC: {EI: E*I}, CD: {EI: E*I}}
      supports: {A: fixed}
    # The same, C nearer to the clamp.
    - nodes: {B: null, C: [L/3, 0], D: [L, 0]}
      members: {AC: {EI: E*I}, CD: {EI: E*I}}
      supports: {A: fixed}
    # A simple beam.
    - nodes: {C: [L/2, 0], D: [3*L/4, 0]}
      members: {AC: {EI: E*I}, CD: {EI: E*I}, DB: {EI: E*I}}
      supports: {A: pin, B: roller}
    # An overhang, whose load lifts the span.
    - nodes: {C: [L/2, 0], D: [4*L/3, 0]}
      members: {AC: {EI: E*I}, CB: {EI: E*I}, BD: {EI: E*I}}
      supports: {A: pin, B: roller}

questions:
  - {id: dCC, find: "flexibility(C, y, C, y)", answer: symbolic, unit: mm/kN, method: mohr}
  - {id: dDC, find: "flexibility(D, y, C, y)", answer: symbolic, unit: mm/kN, method: mohr}
  - {id: dCD, find: "flexibility(C, y, D, y)", answer: numeric, unit: mm/kN, method: betti}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: betti}
