format: 1
id: internal-forces
title: {fr: Diagrammes des efforts intérieurs, en: Internal force diagrams}

parameters:
  a: {unit: m, from: 1, to: 2.5, step: 0.25}
  P: {unit: kN, from: 10, to: 40, step: 2}
  F: {unit: kN, from: 4, to: 20, step: 2}
  q: {unit: kN/m, from: 4, to: 16, step: 1}
  M0: {unit: kN.m, from: 10, to: 40, step: 5}
require: ["abs(reaction(A, y)) > 2 kN"]

structure:
  nodes: {A: [0, 0], C: [2*a, 0], B: [3*a, 0]}
  members: {AC: {}, CB: {}}
  supports: {A: pin, B: roller}
  one_of:
    # A uniform load, then an oblique force.
    - loads: [{member: AC, qy: -q}, {node: C, Fy: -P}, {node: C, Fx: F}]
    # A uniform load, a couple, and a thrust on the roller.
    - loads: [{member: AC, qy: -q}, {node: C, Mz: M0}, {node: B, Fx: -F}]
    # An overhang.
    - supports: {B: null, C: roller}
      loads: [{member: AC, qy: -q}, {node: B, Fy: -P}, {node: B, Fx: F}]
    # A cantilever.
    - supports: {A: fixed, B: null}
      loads: [{member: AC, qy: -q}, {node: B, Fy: -P}, {node: C, Fx: -F}]

questions:
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: N, find: "normal(AC)", answer: numeric, unit: kN, method: equilibrium}
  - {id: T, find: "shear(AC, x)", answer: symbolic, method: equilibrium}
  - {id: M, find: "moment(AC, x)", answer: symbolic, method: equilibrium}
  - id: Mmax
    find: max_moment()
    answer: numeric
    unit: kN.m
    text:
      fr: >-
        Tracer les diagrammes des efforts intérieurs. En déduire le moment fléchissant maximal, en
        valeur absolue.
      en: Draw the internal force diagrams. Deduce the largest bending moment, in absolute value.
