format: 1
id: settlement
title: {fr: Tassement d'appui, en: Settlement of a support}

parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5}
  d: {unit: mm, from: 5, to: 25, step: 1}
  q: {unit: kN/m, from: 5, to: 15, step: 1}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
  - {I: 11770, label: IPE 330}
  - {I: 16270, label: IPE 360}
  - {I: 23130, label: IPE 400}
require:
  - "L/1000 < d < L/300"
  - "max_deflection() < L/250"

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I}}
  supports: {A: fixed, B: {type: roller, settlement: {y: -d}}}
  one_of:
    # A propped cantilever.
    - supports: {A: fixed}
    # The same under a uniform load.
    - loads: [{member: AB, qy: -q}]
    # Two equal spans, whose middle support sinks.
    - nodes: {C: [2*L, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: roller}
    # Two unequal spans.
    - nodes: {C: [5*L/2, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: roller}

questions:
  - {id: RB, find: "reaction(B, y)", answer: symbolic, unit: kN, method: forces, points: 2}
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: Mmax, find: "max_moment()", answer: numeric, unit: kN.m, method: equilibrium}

solution:
  fr: >-
    Un tassement déplace une structure isostatique sans la déformer. Dans une structure
    hyperstatique, il crée des efforts proportionnels à $EI$ : plus la poutre est raide, plus ils
    sont grands.
  en: >-
    A settlement moves a determinate structure without straining it. In an indeterminate one, it
    causes forces in proportion to $EI$: the stiffer the beam, the larger they are.
