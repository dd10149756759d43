format: 1
id: basics
title:
  fr: Les bases de la résistance des matériaux
  en: The basics of strength of materials
lang: fr
header:
  - {fr: Résistance des matériaux, en: Strength of materials}
exercises:
  - internal-forces
  - elastic-curve
  - tee-section
  - plane-stress
  - timber-joist
  - euler-buckling
credit: {sign: 0.5}
out_of: 20
