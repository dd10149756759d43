# A template as format 1 first had it, and key.json beside it was built from it. Never update either.
format: 1
id: propped
title: {fr: Poutre encastrée-appuyée, en: Propped cantilever}
parameters:
  L: {unit: m, value: 6}
  q: {unit: kN/m, value: 10}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4, choices: [3892, 8356]}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {EI: E*I}
  supports: {A: fixed, B: roller}
  loads:
    - {member: AB, qy: -q}
questions:
  - {id: RB, find: "reaction(B, y)", answer: symbolic, unit: kN, method: menabrea, points: 2}
  - {id: MA, find: "reaction_moment(A)", answer: numeric, unit: kN.m}
