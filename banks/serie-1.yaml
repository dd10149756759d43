format: 1
id: serie-1
title:
  fr: Série n° 1, énergie potentielle de déformation
  en: Problem set 1, strain energy
lang: fr
header:
  - {fr: Résistance des matériaux, en: Strength of materials}
exercises:
  - cantilever
  - l-frame
  - truss
  - propped-beam
  - spring-support
credit: {sign: 0.5}
