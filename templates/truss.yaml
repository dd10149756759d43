format: 1
id: truss
title: {fr: Treillis isostatique, en: Statically determinate truss}

parameters:
  L: {unit: m, from: 1.5, to: 3, step: 0.25}
  P: {unit: kN, from: 20, to: 100, step: 5}
  F: {unit: kN, from: 10, to: 40, step: 5}
  E: {unit: GPa, value: 210}
  S: {unit: cm^2}
together:
  - {S: 12.0, label: {fr: tube carré 80×80×4, en: SHS 80×80×4}}
  - {S: 13.6, label: {fr: tube carré 90×90×4, en: SHS 90×90×4}}
  - {S: 16.7, label: {fr: tube carré 90×90×5, en: SHS 90×90×5}}
  - {S: 18.7, label: {fr: tube carré 100×100×5, en: SHS 100×100×5}}
  - {S: 22.7, label: {fr: tube carré 120×120×5, en: SHS 120×120×5}}
require:
  - "abs(displacement(C, y)) < L/300"
  - "abs(normal(AD)) > P/10"

structure:
  nodes: {A: [0, 0], B: [2*L, 0], C: [L, 0], D: [L, L]}
  members:
    AC: {bar: true, EA: E*S}
    CB: {bar: true, EA: E*S}
    AD: {bar: true, EA: E*S}
    CD: {bar: true, EA: E*S}
    DB: {bar: true, EA: E*S}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}]
  one_of:
    # A king-post truss with rafters at 45°.
    - nodes: {D: [L, L]}
    # Rafters in a 3-4-5 triangle, and a side force at the ridge.
    - nodes: {D: [L, 3*L/4]}
      loads: [{node: D, Fx: F}]
    # Unequal panels.
    - nodes: {B: [3*L, 0]}
    # A Warren girder of seven bars.
    - nodes: {B: [4*L, 0], C: [2*L, 0], G: [3*L, L]}
      members:
        DB: null
        DG: {bar: true, EA: E*S}
        CG: {bar: true, EA: E*S}
        GB: {bar: true, EA: E*S}
    # The load overhangs the roller.
    - nodes: {B: [L, 0], C: [2*L, 0]}
      members:
        AC: null
        AB: {bar: true, EA: E*S}

questions:
  - {id: RB, find: "reaction(B, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: NAD, find: "normal(AD)", answer: symbolic, unit: kN, method: joints}
  - {id: NCD, find: "normal(CD)", answer: numeric, unit: kN, method: joints}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: mohr}
