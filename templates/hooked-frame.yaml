format: 1
id: hooked-frame
title: {fr: Ossature à quatre tronçons, en: Four-member frame}

parameters:
  L: {unit: m, from: 1, to: 2, step: 0.25}
  P: {unit: kN, from: 4, to: 16, step: 1}
  q: {unit: kN/m, from: 1, to: 6, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  n: {choices: [2, 3], inline: true}
together:
  - {I: 5696, label: HEB 200}
  - {I: 8091, label: HEB 220}
  - {I: 11260, label: HEB 240}
  - {I: 14920, label: HEB 260}
  - {I: 19270, label: HEB 280}
  - {I: 25170, label: HEB 300}
require:
  - "abs(displacement(B, x)) < L/150"
  - "L/3000 < abs(displacement(D, y)) < L/200"
  - "L/5000 < abs(displacement(H, x)) < L/100"
  - "abs(displacement(H, y)) < L/100"
  - "abs(rotation(H)) > 1/5000"
  # The two loads never cancel in the upper members, whose stiffness would then not matter.
  - "q*L < 3*P/4"

structure:
  nodes: {A: [0, 0], B: [0, 2*L], C: [2*L, 2*L], D: [2*L, L], H: [L, L]}
  members:
    AB: {EI: n*E*I}
    BC: {EI: E*I}
    CD: {EI: E*I}
    DH: {EI: E*I}
  supports: {A: fixed}
  one_of:
    # A weight on the hook.
    - loads: [{node: H, Fy: -P}]
    # The same, with a uniform load on the top member.
    - loads: [{node: H, Fy: -P}, {member: BC, qy: -q}]
    # The hook turned outward.
    - nodes: {C: [L, 2*L], D: [L, L], H: [2*L, L]}
      loads: [{node: H, Fy: -P}]
    # The frame laid on its side, pulled along x.
    - nodes: {B: [2*L, 0], C: [2*L, 2*L], D: [L, 2*L], H: [L, L]}
      loads: [{node: H, Fx: P}]

questions:
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: vH, find: "displacement(H, y)", answer: symbolic, unit: mm, method: castigliano}
  - {id: uH, find: "displacement(H, x)", answer: symbolic, unit: mm, method: mohr}
  - {id: thetaH, find: "rotation(H)", answer: numeric, unit: mrad, method: verechaguine}
  - {id: vD, find: "displacement(D, y)", answer: numeric, unit: mm, method: mohr-tables}
