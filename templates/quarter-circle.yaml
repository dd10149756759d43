format: 1
id: quarter-circle
title: {fr: Console en quart de cercle, en: Quarter-circle cantilever}

parameters:
  R: {unit: m, from: 0.8, to: 2, step: 0.1}
  P: {unit: kN, from: 1, to: 6, step: 0.5}
  F: {unit: kN, from: 1, to: 6, step: 0.5}
  M0: {unit: kN.m, from: 1, to: 6, step: 0.5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 257, label: {fr: "tube 114,3×5", en: CHS 114.3×5}}
  - {I: 481, label: {fr: "tube 139,7×5", en: CHS 139.7×5}}
  - {I: 856, label: {fr: "tube 168,3×5", en: CHS 168.3×5}}
require:
  - "R/2000 < abs(displacement(B, y)) < R/150"
  - "abs(displacement(B, x)) < R/150"

structure:
  nodes: {A: [R, 0], B: [0, R]}
  members: {AB: {EI: E*I, centre: [0, 0]}}
  supports: {A: fixed}
  one_of:
    # A weight at the free end.
    - loads: [{node: B, Fy: -P}]
    # A pull along the tangent.
    - loads: [{node: B, Fx: -F}]
    # Both.
    - loads: [{node: B, Fy: -P}, {node: B, Fx: -F}]
    # A couple.
    - loads: [{node: B, Mz: M0}]

questions:
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: vB, find: "displacement(B, y)", answer: symbolic, unit: mm, method: castigliano, points: 2}
  - {id: uB, find: "displacement(B, x)", answer: numeric, unit: mm, method: mohr}
  - {id: thetaB, find: "rotation(B)", answer: numeric, unit: mrad, method: mohr}
