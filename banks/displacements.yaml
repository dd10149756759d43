format: 1
id: displacements
title:
  fr: Calcul des déplacements
  en: Calculating displacements
lang: fr
header:
  - {fr: Résistance des matériaux, en: Strength of materials}
exercises:
  - simple-beam
  - overhang
  - hooked-frame
  - seven-bar-truss
  - quarter-circle
  - bent-bar
  - helical-spring
credit: {sign: 0.5}
out_of: 20
