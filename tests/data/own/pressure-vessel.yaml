format: 1
id: pressure-vessel
title: Thin pressure vessel
parameters:
  p: {unit: bar, from: 8, to: 20, step: 2}
  D: {unit: m, choices: [1, 1.2, 1.6]}
  t: {unit: mm, choices: [8, 10, 12]}
  E: {unit: GPa, value: 210}
  nu: {value: 0.3}
statement: A closed cylinder of mean diameter $D$ and wall thickness $t$ holds a gas at the pressure $p$.
figure:
  - {circle: [0, 0], radius: 0.53*D, fill: grey}
  - {circle: [0, 0], radius: 0.47*D, fill: white}
  - {dimension: [[-D/2, 0], [D/2, 0]], side: below}
  - {force: [0, 0.47*D], angle: 90 deg, label: p}
questions:
  - id: hoop
    find: p*D/(2*t)
    answer: symbolic
    unit: MPa
    symbol: '\sigma_\theta'
    text: Give the hoop stress.
    solution: Cut a unit length along a diameter. The two walls balance the gas, so $2t\sigma_\theta = pD$.
  - id: axial
    find: p*D/(4*t)
    answer: numeric
    unit: MPa
    symbol: '\sigma_z'
    text: Find the axial stress.
    solution: Cut across the axis. The wall balances the gas on one end, so $\pi D t \sigma_z = p \pi D^2/4$.
  - id: growth
    find: D*(answer(hoop) - nu*answer(axial))/E
    answer: numeric
    unit: mm
    symbol: '\Delta D'
    text: Find the change in diameter.
    solution: The diameter grows as the circumference does, by the hoop strain of Hooke's law.
