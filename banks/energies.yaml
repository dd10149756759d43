format: 1
id: energies
title:
  fr: Énergie de déformation et théorèmes énergétiques
  en: Strain energy and the energy theorems
lang: fr
header:
  - {fr: Résistance des matériaux, en: Strength of materials}
exercises:
  - three-energies
  - force-and-couple
  - single-load
  - reciprocity
credit: {sign: 0.5}
out_of: 20
