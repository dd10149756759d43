format: 1
id: single-load
title: {fr: Déplacement sous une charge unique, en: Displacement under a single load}

parameters:
  L: {unit: m, from: 2, to: 6, step: 0.5}
  P: {unit: kN, from: 6, to: 30, step: 2}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [2, 3, 4], inline: true}
together:
  - {I: 1943, label: IPE 200}
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require: ["L/2000 < abs(displacement(C, y)) < L/350"]

structure:
  nodes: {A: [0, 0]}
  loads: [{node: C, Fy: -P}]
  one_of:
    # A simple beam.
    - nodes: {C: [L/n, 0], B: [L, 0]}
      members: {AC: {EI: E*I}, CB: {EI: E*I}}
      supports: {A: pin, B: roller}
    # An overhang.
    - nodes: {B: [L, 0], C: [L + L/n, 0]}
      members: {AB: {EI: E*I}, BC: {EI: E*I}}
      supports: {A: pin, B: roller}
    # A cantilever, stiffened next to the clamp.
    - nodes: {B: [L/n, 0], C: [L, 0]}
      members: {AB: {EI: 2*E*I}, BC: {EI: E*I}}
      supports: {A: fixed}
    # A post with a short arm.
    - nodes: {B: [0, L], C: [L/n, L]}
      members: {AB: {EI: E*I}, BC: {EI: E*I}}
      supports: {A: fixed}

questions:
  - {id: Mmax, find: "max_moment()", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: U, find: "energy()", answer: symbolic, unit: J, points: 2}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: clapeyron}
