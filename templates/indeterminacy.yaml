format: 1
id: indeterminacy
title: {fr: Degré d'hyperstaticité, en: Degree of indeterminacy}

parameters:
  L: {unit: m, from: 4, to: 9, step: 0.5}
  q: {unit: kN/m, from: 5, to: 20, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
  - {I: 23130, label: IPE 400}
require: ["L/5000 < max_deflection() < L/500"]

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I}}
  loads: [{member: AB, qy: -q}]
  one_of:
    # A propped cantilever with a hinged span beyond it: degree 1.
    - nodes: {C: [5*L/4, 0], D: [2*L, 0]}
      members: {BC: {EI: E*I}, CD: {EI: E*I}}
      hinges: [C]
      supports: {A: fixed, B: roller, D: roller}
      loads: [{member: BC, qy: -q}, {member: CD, qy: -q}]
    # Two spans, clamped at one end: degree 2.
    - nodes: {C: [2*L, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: fixed, B: roller, C: roller}
    # A beam on a post, both pinned: degree 1.
    - nodes: {C: [L, -L/2]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: pin}
    # The same with a clamped post: degree 2.
    - nodes: {C: [L, -L/2]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: fixed}
    # The same clamped at both ends: degree 3.
    - nodes: {C: [L, -L/2]}
      members: {BC: {EI: E*I}}
      supports: {A: fixed, C: fixed}

questions:
  - {id: degree, find: "degree()", answer: numeric}
  - {id: RA, find: "reaction(A, y)", answer: symbolic, unit: kN, method: forces, points: 3}
  - {id: MB, find: "moment(AB, L)", answer: numeric, unit: kN.m, method: equilibrium}
