format: 1
id: euler-buckling
title: {fr: Flambement d'un poteau, en: Buckling of a column}

parameters:
  L: {unit: m, from: 3, to: 7, step: 0.25}
  P: {unit: kN, from: 30, to: 300, step: 10}
  E: {unit: GPa, value: 210}
  S: {unit: cm^2}
  I1: {unit: cm^4}
  I2: {unit: cm^4}
together:
  - {S: 23.9, I1: 1317, I2: 101, label: IPE 180}
  - {S: 28.5, I1: 1943, I2: 142, label: IPE 200}
  - {S: 33.4, I1: 2772, I2: 205, label: IPE 220}
  - {S: 39.1, I1: 3892, I2: 284, label: IPE 240}
  - {S: 31.4, I1: 1033, I2: 389, label: HEA 140}
  - {S: 38.8, I1: 1673, I2: 616, label: HEA 160}
  - {S: 45.3, I1: 2510, I2: 925, label: HEA 180}
require:
  # Slender enough to buckle before it yields, and loaded as a designer would.
  - "110 < max(2*L*sqrt(S/I1), 0.7*L*sqrt(S/I2)) < 200"
  - "2 < pi^2*E*min(I1/4, I2/0.49)/(P*L^2) < 5"

statement:
  fr: >-
    Un poteau en acier de hauteur $L$ et de section $S$, encastré en pied, est comprimé par une
    force centrée $P$. Dans le plan (1), il fléchit autour de son axe fort, de moment quadratique
    $I_1$, et sa tête est libre. Dans le plan (2), il fléchit autour de son axe faible, de moment
    quadratique $I_2$, et sa tête est articulée sur un contreventement. On le suppose parfaitement
    droit et élastique.
  en: >-
    A steel column of height $L$ and area $S$, clamped at its foot, is compressed by a central
    force $P$. In plane (1) it bends about its strong axis, of second moment $I_1$, and its head is
    free. In plane (2) it bends about its weak axis, of second moment $I_2$, and its head is pinned
    to a bracing. It is taken as perfectly straight and elastic.

figure:
  - {line: [[0, 0], [0, L]], style: thick, label: I_1}
  - {support: [0, 0], type: fixed}
  - {force: [0, L], label: P}
  - {at: [0, -L/6], label: (1)}
  - {line: [[L, 0], [L, L]], style: thick, label: I_2}
  - {support: [L, 0], type: fixed}
  - {support: [L, L], type: roller, side: right}
  - {force: [L, L], label: P}
  - {at: [L, -L/6], label: (2)}
  - {dimension: [[0, 0], [0, L]], side: left}

solution:
  fr: >-
    Sous sa charge critique, un poteau peut rester en équilibre dans une position fléchie. Pour un
    poteau articulé à ses deux extrémités, l'équation $EI\,v'' + P\,v = 0$ donne une demi-onde de
    sinusoïde. Les autres cas s'y ramènent par la longueur de flambement $L_f$, distance entre deux
    points d'inflexion de la déformée :
    $$P_{\mathrm{cr}} = \frac{\pi^2 EI}{L_f^2}$$
  en: >-
    Under its critical load, a column can stay in equilibrium in a bent position. For a column
    pinned at both ends, the equation $EI\,v'' + P\,v = 0$ gives half a sine wave. Other cases
    reduce to this one through the effective length $L_e$, the distance between two points of
    inflection of the bent shape:
    $$P_{\mathrm{cr}} = \frac{\pi^2 EI}{L_e^2}$$

questions:
  - id: P1
    find: pi^2*E*I1/(2*L)^2
    answer: symbolic
    unit: kN
    text:
      fr: Exprimer la charge critique d'Euler $P_1$ dans le plan (1).
      en: Express Euler's critical load $P_1$ in plane (1).
    solution:
      fr: >-
        Encastré en pied et libre en tête, le poteau dessine un quart d'onde : $L_f = 2L$.
      en: >-
        Clamped at its foot and free at its head, the column bends in a quarter wave: $L_e = 2L$.
  - id: P2
    find: pi^2*E*I2/(0.7*L)^2
    answer: numeric
    unit: kN
    text:
      fr: Calculer la charge critique $P_2$ dans le plan (2).
      en: Calculate the critical load $P_2$ in plane (2).
    solution:
      fr: >-
        Encastré en pied et articulé en tête, le poteau présente un point d'inflexion à $0{,}7L$
        environ de sa tête : $L_f = 0{,}7L$.
      en: >-
        Clamped at its foot and pinned at its head, the column has a point of inflection about
        $0.7L$ from its head: $L_e = 0.7L$.
  - id: sigma
    find: min(answer(P1), answer(P2))/S
    answer: numeric
    unit: MPa
    symbol: \sigma_{\mathrm{cr}}
    text:
      fr: Calculer la contrainte de compression $\sigma_{\mathrm{cr}}$ pour laquelle le poteau flambe.
      en: Calculate the compressive stress $\sigma_{\mathrm{cr}}$ at which the column buckles.
    solution:
      fr: >-
        Le poteau flambe dans le plan où la charge critique est la plus faible. La contrainte
        obtenue reste inférieure à la limite d'élasticité d'un acier courant (235 MPa), ce qui
        justifie la formule d'Euler.
      en: >-
        The column buckles in the plane where the critical load is lower. The stress found is below
        the yield strength of ordinary steel (235 MPa), which justifies Euler's formula.
  - id: safety
    find: answer(sigma)*S/P
    answer: numeric
    symbol: s
    text:
      fr: En déduire le coefficient de sécurité $s$ vis-à-vis du flambement.
      en: Deduce the safety factor $s$ against buckling.
    solution:
      fr: C'est le rapport de la plus faible charge critique à la charge appliquée.
      en: It is the ratio of the lower critical load to the applied load.
