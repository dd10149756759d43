format: 1
id: hyperstatic
title:
  fr: Structures hyperstatiques
  en: Statically indeterminate structures
lang: fr
header:
  - {fr: Résistance des matériaux, en: Strength of materials}
exercises:
  - indeterminacy
  - inclined-roller
  - fixed-beam
  - continuous-beam
  - gable-portal
  - braced-frame
  - two-bar-truss
  - settlement
  - temperature
credit: {sign: 0.5}
out_of: 20
