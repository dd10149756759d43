format: 1
id: timber-joist
title: {fr: Dimensionnement d'une solive en bois, en: Sizing a timber joist}

parameters:
  L: {unit: m, from: 2.5, to: 5, step: 0.25}
  q: {unit: kN/m, from: 1, to: 3, step: 0.2}
  P: {unit: kN, from: 1.5, to: 5, step: 0.5}
  b: {unit: mm, choices: [63, 75, 100]}
  h: {unit: mm, choices: [150, 175, 200, 225, 250]}
  E: {unit: GPa}
  s: {unit: MPa, latex: '\sigma_{\mathrm{adm}}'}
together:
  - {E: 9, s: 8, label: C18}
  - {E: 11, s: 10, label: C24}
  - {E: 12, s: 13, label: C30}
derived: {I: b*h^3/12}
require:
  # The trial section is near the mark, on one side or the other.
  - "L/600 < abs(displacement(C, y)) < L/200"

structure:
  nodes: {A: [0, 0], C: [L/2, 0], B: [L, 0]}
  members:
    AC: {EI: E*I}
    CB: {EI: E*I}
  supports: {A: pin, B: roller}
  one_of:
    # The floor.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}]
    # A post at mid-span.
    - loads: [{node: C, Fy: -P}]
    # Both.
    - loads: [{member: AC, qy: -q}, {member: CB, qy: -q}, {node: C, Fy: -P}]

questions:
  - {id: Mmax, find: "max_moment()", answer: symbolic, unit: kN.m, method: equilibrium}
  - id: sigma
    find: 6*answer(Mmax)/(b*h^2)
    answer: numeric
    unit: MPa
    symbol: \sigma_{\max}
    text:
      fr: >-
        On essaie une solive rectangulaire de largeur $b$ et de hauteur $h$. Calculer la contrainte
        normale maximale $\sigma_{\max}$.
      en: >-
        A rectangular joist of width $b$ and depth $h$ is tried. Calculate the largest normal
        stress $\sigma_{\max}$.
    solution:
      fr: >-
        La contrainte $\sigma = My/I$ est maximale sur les fibres extrêmes, à $h/2$ de l'axe
        neutre, et $I = bh^3/12$.
      en: >-
        The stress $\sigma = My/I$ is largest in the outer fibres, at $h/2$ from the neutral axis,
        and $I = bh^3/12$.
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm, method: mohr}
  - id: h1
    find: sqrt(6*answer(Mmax)/(b*s))
    answer: numeric
    unit: mm
    symbol: h_1
    text:
      fr: >-
        À largeur $b$ inchangée, quelle hauteur minimale $h_1$ faut-il pour que la contrainte ne
        dépasse pas $\sigma_{\mathrm{adm}}$ ?
      en: >-
        With the same width $b$, what least depth $h_1$ keeps the stress within
        $\sigma_{\mathrm{adm}}$?
    solution:
      fr: La condition de résistance s'écrit $6\,|M|_{\max}/(bh_1^2) \leq \sigma_{\mathrm{adm}}$.
      en: The strength condition is $6\,|M|_{\max}/(bh_1^2) \leq \sigma_{\mathrm{adm}}$.
  - id: h2
    find: h*(300*abs(answer(vC))/L)^(1/3)
    answer: numeric
    unit: mm
    symbol: h_2
    text:
      fr: Quelle hauteur minimale $h_2$ faut-il pour que la flèche ne dépasse pas $L/300$ ?
      en: What least depth $h_2$ keeps the deflection within $L/300$?
    solution:
      fr: >-
        La flèche est inversement proportionnelle à $I$, donc au cube de la hauteur. La condition
        de flèche s'écrit $|v_C|\,(h/h_2)^3 \leq L/300$.
      en: >-
        The deflection is inversely proportional to $I$, and so to the cube of the depth. The
        deflection condition is $|v_C|\,(h/h_2)^3 \leq L/300$.

solution:
  fr: >-
    La solive doit satisfaire les deux conditions : on retient la plus grande des hauteurs $h_1$ et
    $h_2$, arrondie à la dimension commerciale supérieure. La section essayée ne convient que si
    $h$ atteint cette valeur.
  en: >-
    The joist must meet both conditions: take the larger of the depths $h_1$ and $h_2$, rounded up
    to the next stock size. The trial section will do only if $h$ reaches that value.
