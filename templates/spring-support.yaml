format: 1
id: spring-support
title: {fr: Poutre sur appui élastique, en: Beam on a spring support}

parameters:
  L: {unit: m, from: 2.5, to: 5, step: 0.5}
  q: {unit: kN/m, from: 3, to: 12, step: 1}
  P: {unit: kN, from: 6, to: 30, step: 2}
  k: {unit: kN/m, choices: [500, 600, 800, 1000, 1200, 1500, 2000, 2500]}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require:
  - "L/3000 < abs(displacement(B, y)) < L/250"
  # The spring matters, and is not as good as rigid.
  - "1/4 < k*L^3/(E*I) < 30"

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  supports: {A: fixed, B: {type: spring, ky: k}}
  one_of:
    # A cantilever under a uniform load, its tip on the spring.
    - members: {AB: {EI: E*I}}
      loads: [{member: AB, qy: -q}]
    # The same under a force at its tip.
    - members: {AB: {EI: E*I}}
      loads: [{node: B, Fy: -P}]
    # The same under a force at mid-length.
    - nodes: {C: [L/2, 0]}
      members: {AC: {EI: E*I}, CB: {EI: E*I}}
      loads: [{node: C, Fy: -P}]
    # Two equal spans, the spring between them.
    - nodes: {C: [2*L, 0]}
      members: {AB: {EI: E*I}, BC: {EI: E*I}}
      supports: {A: pin, C: roller}
      loads: [{member: AB, qy: -q}, {member: BC, qy: -q}]

questions:
  - {id: RB, find: "reaction(B, y)", answer: symbolic, unit: kN, method: menabrea}
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: vB, find: "displacement(B, y)", answer: numeric, unit: mm, method: castigliano}
