format: 1
id: continuous-beam
title: {fr: Poutre continue, en: Continuous beam}

parameters:
  L: {unit: m, from: 4, to: 7, step: 0.5}
  q: {unit: kN/m, from: 6, to: 20, step: 1}
  P: {unit: kN, from: 20, to: 60, step: 5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  r: {choices: [0.5, 1, 1.5], inline: true}
together:
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
  - {I: 23130, label: IPE 400}
require:
  - "L/4000 < max_deflection() < L/600"
  # Leaving out the support at C changes every answer.
  - "abs(reaction(C, y)) > q*L/20"

structure:
  nodes: {A: [0, 0], B: [L, 0], C: [L + r*L, 0]}
  members:
    AB: {EI: E*I}
    BC: {EI: E*I}
  supports: {A: pin, B: roller, C: roller}
  loads: [{member: AB, qy: -q}]
  one_of:
    # Two spans, both loaded.
    - loads: [{member: BC, qy: -q}]
    # A force in the middle of the second span.
    - loads: [{member: BC, at: r*L/2, Fy: -P}]
    # Three spans, all loaded.
    - nodes: {D: [2*L + r*L, 0]}
      members: {CD: {EI: E*I}}
      supports: {D: roller}
      loads: [{member: BC, qy: -q}, {member: CD, qy: -q}]
    # Two spans, clamped at the far end.
    - supports: {A: roller, C: fixed}

questions:
  - id: MB
    find: "moment(AB, L)"
    answer: symbolic
    unit: kN.m
    method: three-moments
    points: 2
    symbol: M_B
    text:
      fr: Par la formule des trois moments, exprimer le moment fléchissant $M_B$ sur l'appui $B$.
      en: By the three-moment equation, express the bending moment $M_B$ over support $B$.
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: three-moments}
  - {id: RB, find: "reaction(B, y)", answer: numeric, unit: kN, method: three-moments}
  - {id: Mspan, find: "moment(AB, L/2)", answer: numeric, unit: kN.m, method: equilibrium}
