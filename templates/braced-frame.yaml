format: 1
id: braced-frame
title: {fr: Portique à nœuds fixes, en: Frame without sway}

parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5}
  q: {unit: kN/m, from: 8, to: 24, step: 2}
  P: {unit: kN, from: 20, to: 80, step: 5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  r: {choices: [0.5, 0.75, 1], inline: true}
together:
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
  - {I: 23130, label: IPE 400}
require: ["L/5000 < max_deflection() < L/800"]

structure:
  nodes: {A: [0, 0], B: [0, r*L], C: [L, r*L]}
  members:
    AB: {EI: E*I}
    BC: {EI: E*I}
  supports: {A: fixed, C: fixed}
  one_of:
    # Both ends clamped, under a uniform load.
    - loads: [{member: BC, qy: -q}]
    # The same under a force at mid-span.
    - loads: [{member: BC, at: L/2, Fy: -P}]
    # The beam pinned at its far end.
    - supports: {C: pin}
      loads: [{member: BC, qy: -q}]
    # A second, unloaded beam on the other side of the post.
    - nodes: {D: [-L/2, r*L]}
      members: {DB: {EI: E*I}}
      supports: {D: roller}
      loads: [{member: BC, qy: -q}]

questions:
  - {id: thetaB, find: "rotation(B)", answer: symbolic, unit: mrad, method: displacements, points: 2}
  - {id: MB, find: "moment(BC, 0)", answer: numeric, unit: kN.m, method: displacements}
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: displacements}
  - {id: RC, find: "reaction(C, y)", answer: numeric, unit: kN, method: displacements}
