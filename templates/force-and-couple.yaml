format: 1
id: force-and-couple
title: {fr: Énergie sous une force et un couple, en: Energy under a force and a couple}

parameters:
  L: {unit: m, from: 2, to: 4, step: 0.25}
  F: {unit: kN, from: 4, to: 16, step: 1}
  M0: {unit: kN.m, from: 4, to: 20, step: 2}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
together:
  - {I: 1943, label: IPE 200}
  - {I: 2772, label: IPE 220}
  - {I: 3892, label: IPE 240}
  - {I: 5790, label: IPE 270}
  - {I: 8356, label: IPE 300}
require:
  - "L/3000 < abs(displacement(B, y))"
  - "max_deflection() < L/200"

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I}}
  supports: {A: fixed}
  loads: [{name: F, node: B, Fy: -F}]
  one_of:
    # At the tip of a cantilever, both bending it the same way.
    - loads: [{name: M0, node: B, Mz: -M0}]
    # The couple bends it back.
    - loads: [{name: M0, node: B, Mz: M0}]
    # The force at mid-length, the couple at the tip.
    - nodes: {B: [L/2, 0], C: [L, 0]}
      members: {BC: {EI: E*I}}
      loads: [{name: M0, node: C, Mz: -M0}]
    # A simple beam, the couple on its roller.
    - nodes: {B: [L, 0], C: [2*L, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: roller}
      loads: [{name: M0, node: C, Mz: M0}]

questions:
  - {id: U1, find: "under(F, energy())", answer: symbolic, unit: J, symbol: U_1}
  - {id: U2, find: "under(M0, energy())", answer: symbolic, unit: J, symbol: U_2}
  - {id: U, find: "energy()", answer: symbolic, unit: J, points: 2}
  - id: U12
    find: answer(U) - answer(U1) - answer(U2)
    answer: symbolic
    unit: J
    symbol: U_{12}
    text:
      fr: Les énergies s'ajoutent-elles ? Exprimer l'écart $U_{12} = U - U_1 - U_2$.
      en: Do the energies add up? Express the difference $U_{12} = U - U_1 - U_2$.
  - {id: vB, find: "displacement(B, y)", answer: numeric, unit: mm, method: castigliano}

solution:
  fr: >-
    Les moments fléchissants et les déplacements se superposent, car ils dépendent linéairement
    des charges. L'énergie en dépend de façon quadratique : elle ne se superpose pas. Le terme
    croisé $U_{12}$ est le travail que fournit l'une des charges, déjà en place, dans le
    déplacement provoqué par l'autre.
  en: >-
    Bending moments and displacements superpose, because they are linear in the loads. The energy
    is quadratic in them, so it does not. The cross term $U_{12}$ is the work that one load,
    already in place, does through the displacement caused by the other.
