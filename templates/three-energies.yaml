format: 1
id: three-energies
title: {fr: Comparaison des énergies de déformation, en: Strain energies compared}

parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5}
  P: {unit: kN, from: 10, to: 40, step: 2}
  q: {unit: kN/m, from: 4, to: 14, step: 1}
  M0: {unit: kN.m, from: 20, to: 60, step: 5}
  F: {unit: kN, from: 10, to: 40, step: 5}
  E: {unit: GPa, value: 210}
  G: {unit: GPa, value: 81}
  I: {unit: cm^4}
  S: {unit: cm^2}
  Sr: {unit: cm^2, latex: S_r}
together:
  - {I: 2772, S: 33.4, Sr: 15.9, label: IPE 220}
  - {I: 3892, S: 39.1, Sr: 19.1, label: IPE 240}
  - {I: 5790, S: 45.9, Sr: 22.1, label: IPE 270}
  - {I: 8356, S: 53.8, Sr: 25.7, label: IPE 300}
  - {I: 11770, S: 62.6, Sr: 30.8, label: IPE 330}
require:
  - "L/2000 < max_deflection() < L/300"
  # The conclusion below holds for every student.
  - "energy(normal) + energy(shear) < energy(bending)/12"

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  supports: {A: pin, B: roller}
  loads: [{node: B, Fx: -F}]
  one_of:
    # A force at mid-span.
    - nodes: {C: [L/2, 0]}
      members: &two-members
        AC: &section {EI: E*I, EA: E*S, GAs: G*Sr}
        CB: *section
      loads: [{node: C, Fy: -P}]
    # A force at a third of the span.
    - nodes: {C: [L/3, 0]}
      members: *two-members
      loads: [{node: C, Fy: -P}]
    # A uniform load.
    - members: {AB: *section}
      loads: [{member: AB, qy: -q}]
    # A couple on the pin.
    - members: {AB: *section}
      loads: [{node: A, Mz: -M0}]

questions:
  - {id: RA, find: "reaction(A, y)", answer: numeric, unit: kN, method: equilibrium}
  - {id: UM, find: "energy(bending)", answer: symbolic, unit: J}
  - {id: UN, find: "energy(normal)", answer: numeric, unit: J}
  - {id: UT, find: "energy(shear)", answer: numeric, unit: J}
  - id: ratio
    find: (answer(UN) + answer(UT))/answer(UM)
    answer: numeric
    symbol: r
    text:
      fr: >-
        Calculer le rapport $r$ entre l'énergie due aux efforts normal et tranchant réunis et
        l'énergie due à la flexion.
      en: >-
        Calculate the ratio $r$ of the energy due to the normal and shear forces together to the
        energy due to bending.
  - id: conclusion
    answer: open
    text:
      fr: Que peut-on en conclure pour le calcul des déplacements d'une poutre élancée ?
      en: What do you conclude about calculating the displacements of a slender beam?
    solution:
      fr: >-
        La flexion emmagasine plus de 90 % de l'énergie. Dans une poutre élancée et fléchie, on
        peut donc négliger les déformations dues à l'effort normal et à l'effort tranchant, et ne
        garder que le terme de flexion. Cette simplification ne vaut plus pour une poutre courte
        et haute, où le cisaillement compte, ni pour une barre de treillis, qui ne travaille qu'en
        traction ou en compression.
      en: >-
        Bending stores more than 90% of the energy. In a slender beam in bending, the strains due
        to the normal and shear forces can therefore be neglected, and only the bending term kept.
        This no longer holds for a short, deep beam, where shear matters, nor for a truss bar,
        which carries only tension or compression.
