format: 1
id: helical-spring
title: {fr: Ressort hélicoïdal, en: Helical spring}

parameters:
  P: {unit: N, from: 100, to: 800, step: 50}
  D: {unit: mm, from: 30, to: 70, step: 5}
  d: {unit: mm, choices: [4, 5, 6, 7, 8]}
  n: {from: 6, to: 12}
  G: {unit: GPa, value: 81}
require:
  # The usual range of the spring index, and a stress that spring steel can take.
  - "7 <= D/d <= 12"
  - "150 MPa < 8*P*D/(pi*d^3) < 550 MPa"

statement:
  fr: >-
    Un ressort hélicoïdal compte $n$ spires de diamètre moyen $D$. Son fil, de section circulaire
    de diamètre $d$, est en acier de module de cisaillement $G$. Il est tendu par une force $P$
    dirigée suivant son axe. Les spires sont assez peu inclinées pour qu'on les suppose planes, et
    l'on ne retient que la torsion du fil.
  en: >-
    A helical spring has $n$ coils of mean diameter $D$. Its wire, of circular section and
    diameter $d$, is made of steel of shear modulus $G$. A force $P$ stretches it along its axis.
    The coils slope so little that they can be taken as flat, and only the torsion of the wire
    counts.

figure:
  - {support: [0, 0], type: fixed, side: left}
  - {spring: [[0, 0], [3*D, 0]], diameter: D, turns: n}
  - {force: [3*D, 0], angle: 0, pull: true, label: P}
  - {dimension: [[D/2, -D/2], [D/2, D/2]], side: left, label: D}

solution:
  fr: >-
    Le ressort est une barre ronde enroulée, qui travaille en torsion. On cherche le moment de
    torsion par une coupure, on en déduit l'énergie de déformation, puis l'allongement par le
    théorème de Clapeyron.
  en: >-
    The spring is a coiled round bar that works in torsion. A cut gives the torsional moment,
    which gives the strain energy, and Clapeyron's theorem then gives the extension.

questions:
  - id: Mt
    find: P*D/2
    answer: symbolic
    unit: N.m
    symbol: M_t
    text:
      fr: Exprimer le moment de torsion $M_t$ dans le fil, en valeur absolue.
      en: Express the magnitude of the torsional moment $M_t$ in the wire.
    solution:
      fr: >-
        On coupe le fil et l'on isole la partie qui porte $P$. Quelle que soit la section, cette
        force agit à la distance $D/2$ de son centre, et son moment est dirigé suivant le fil :
        c'est un moment de torsion, constant d'un bout à l'autre.
      en: >-
        Cut the wire and isolate the part that carries $P$. Whichever the section, this force acts
        at a distance $D/2$ from its centre, and its moment points along the wire: it is a
        torsional moment, constant from end to end.
  - id: tau
    find: 16*answer(Mt)/(pi*d^3)
    answer: numeric
    unit: MPa
    symbol: \tau_{\max}
    text:
      fr: Calculer la contrainte de cisaillement maximale $\tau_{\max}$ due à la torsion.
      en: Calculate the largest shear stress $\tau_{\max}$ due to torsion.
    solution:
      fr: >-
        La contrainte $\tau = M_t\,r/J$ croît avec la distance $r$ au centre de la section, dont le
        moment quadratique polaire est $J = \pi d^4/32$. Elle est maximale à la surface du fil,
        pour $r = d/2$.
      en: >-
        The stress $\tau = M_t\,r/J$ grows with the distance $r$ from the centre of the section,
        whose polar second moment is $J = \pi d^4/32$. It is largest at the surface of the wire,
        where $r = d/2$.
  - id: U
    find: 16*answer(Mt)^2*D*n/(G*d^4)
    answer: symbolic
    unit: J
    text:
      fr: Exprimer l'énergie de déformation $U$ du ressort.
      en: Express the strain energy $U$ of the spring.
    solution:
      fr: >-
        Le fil a pour longueur $\ell = \pi D n$, et $M_t$ y est constant :
        $$U = \int_0^{\ell} \frac{M_t^2}{2GJ}\,\mathrm{d}s = \frac{M_t^2\,\ell}{2GJ}
        = \frac{M_t^2 \cdot \pi D n}{2G \cdot \pi d^4/32}$$
      en: >-
        The wire's length is $\ell = \pi D n$, and $M_t$ is constant along it:
        $$U = \int_0^{\ell} \frac{M_t^2}{2GJ}\,\mathrm{d}s = \frac{M_t^2\,\ell}{2GJ}
        = \frac{M_t^2 \cdot \pi D n}{2G \cdot \pi d^4/32}$$
  - id: f
    find: 2*answer(U)/P
    answer: numeric
    unit: mm
    text:
      fr: En déduire l'allongement $f$ du ressort.
      en: Deduce the extension $f$ of the spring.
    solution:
      fr: >-
        La force $P$ est la seule charge. D'après le théorème de Clapeyron, $U = \frac{1}{2} P f$.
      en: >-
        The force $P$ is the only load. By Clapeyron's theorem, $U = \frac{1}{2} P f$.
  - id: k
    find: P/answer(f)
    answer: numeric
    unit: N/mm
    text:
      fr: Calculer la raideur $k$ du ressort.
      en: Calculate the stiffness $k$ of the spring.
    solution:
      fr: La raideur est le rapport de la force à l'allongement ; elle ne dépend pas de $P$.
      en: The stiffness is the ratio of the force to the extension; it does not depend on $P$.
