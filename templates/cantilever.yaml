format: 1
id: cantilever
title: {fr: Poutre console, en: Cantilever}

parameters:
  L: {unit: m, from: 1.5, to: 4, step: 0.25}
  P: {unit: kN, from: 4, to: 20, step: 1}
  q: {unit: kN/m, from: 2, to: 15, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 1943, label: IPE 200}
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
require: ["L/2000 < abs(displacement(B, y)) < L/200"]

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  supports: {A: fixed}
  one_of:
    # A force at the free end.
    - members: {AB: {EI: E*I}}
      loads: [{node: B, Fy: -P}]
    # A uniform load.
    - members: {AB: {EI: E*I}}
      loads: [{member: AB, qy: -q}]
    # Both.
    - members: {AB: {EI: E*I}}
      loads: [{member: AB, qy: -q}, {node: B, Fy: -P}]
    # A uniform load on the outer half.
    - nodes: {C: [L/2, 0]}
      members: {AC: {EI: E*I}, CB: {EI: E*I}}
      loads: [{member: CB, qy: -q}]
    # A uniform load, and a force at mid-length.
    - nodes: {C: [L/2, 0]}
      members: {AC: {EI: E*I}, CB: {EI: E*I}}
      loads: [{member: AC, qy: -q}, {member: CB, qy: -q}, {node: C, Fy: -P}]
    # A triangular load, largest at the clamp.
    - members: {AB: {EI: E*I}}
      loads: [{member: AB, qy: [-q, 0]}]

questions:
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: MA, find: "reaction_moment(A)", answer: symbolic, unit: kN.m, method: equilibrium}
  - {id: vB, find: "displacement(B, y)", answer: symbolic, unit: mm, method: castigliano, points: 2}
  - {id: thetaB, find: "rotation(B)", answer: numeric, unit: mrad, method: mohr}
