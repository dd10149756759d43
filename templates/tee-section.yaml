format: 1
id: tee-section
title: {fr: Caractéristiques d'une section en T, en: Properties of a T-section}

parameters:
  b: {unit: mm, from: 120, to: 240, step: 10}
  t: {unit: mm, choices: [15, 20, 25, 30]}
  h: {unit: mm, from: 120, to: 260, step: 10}
  w: {unit: mm, choices: [10, 12, 15, 20]}
require: ["w <= t", "2*h/3 <= b <= 3*h/2"]

statement:
  fr: >-
    Une section en T est formée d'une semelle de largeur $b$ et d'épaisseur $t$, soudée sur une âme
    de hauteur $h$ et d'épaisseur $w$. L'axe $y$ est son axe de symétrie ; il a pour origine le
    point $O$, au bas de l'âme. On note $G$ le centre de gravité de la section.
  en: >-
    A T-section is made of a flange of width $b$ and thickness $t$, welded onto a web of height $h$
    and thickness $w$. The $y$ axis is its axis of symmetry, and starts from the point $O$ at the
    foot of the web. The centroid of the section is called $G$.

figure:
  - {rectangle: [[-w/2, 0], [w/2, h]], fill: grey}
  - {rectangle: [[-b/2, h], [b/2, h + t]], fill: grey}
  - {arrow: [[0, 0], [0, 5*(h + t)/4]], style: thin, label: y}
  - {arrow: [[0, 0], [b/3, 0]], style: thin, label: z}
  - {point: [0, 0], label: O, side: left}
  - {dimension: [[-b/2, h + t], [b/2, h + t]], side: above, label: b}
  - {dimension: [[-w/2, 0], [w/2, 0]], side: below, label: w}
  - {dimension: [[b/2, 0], [b/2, h]], side: right, label: h}
  - {dimension: [[b/2, h], [b/2, h + t]], side: right, label: t}

solution:
  fr: |
    On décompose la section en deux rectangles :

    - l'âme, d'aire $wh$, dont le centre est à l'ordonnée $h/2$ ;
    - la semelle, d'aire $bt$, dont le centre est à l'ordonnée $h + t/2$.
  en: |
    Split the section into two rectangles:

    - the web, of area $wh$, whose centre is at the height $h/2$;
    - the flange, of area $bt$, whose centre is at the height $h + t/2$.

questions:
  - id: S
    find: w*h + b*t
    answer: symbolic
    unit: cm^2
    text: {fr: Exprimer l'aire $S$ de la section., en: Express the area $S$ of the section.}
    solution: {fr: Les aires des deux rectangles s'ajoutent., en: The two rectangles' areas add up.}
  - id: yG
    find: (w*h^2/2 + b*t*(h + t/2))/answer(S)
    answer: numeric
    unit: mm
    symbol: y_G
    tolerance: 0.5%
    text:
      fr: Calculer l'ordonnée $y_G$ du centre de gravité.
      en: Calculate the height $y_G$ of the centroid.
    solution:
      fr: >-
        Le moment statique de la section par rapport à $Oz$ est la somme de ceux des rectangles :
        $$S\,y_G = wh \cdot \frac{h}{2} + bt\left(h + \frac{t}{2}\right)$$
      en: >-
        The first moment of the section about $Oz$ is the sum of those of the rectangles:
        $$S\,y_G = wh \cdot \frac{h}{2} + bt\left(h + \frac{t}{2}\right)$$
  - id: Iz
    find: w*h^3/12 + w*h*(answer(yG) - h/2)^2 + b*t^3/12 + b*t*(h + t/2 - answer(yG))^2
    answer: numeric
    unit: cm^4
    symbol: I_{Gz}
    points: 2
    text:
      fr: >-
        À l'aide du théorème de Huygens, calculer le moment quadratique $I_{Gz}$ par rapport à
        l'axe horizontal passant par $G$.
      en: >-
        Using the parallel axis theorem, calculate the second moment of area $I_{Gz}$ about the
        horizontal axis through $G$.
    solution:
      fr: >-
        Par rapport à son propre axe horizontal, l'âme a pour moment quadratique $wh^3/12$, et la
        semelle $bt^3/12$. D'après le théorème de Huygens, on ajoute à chacun le produit de son
        aire par le carré de la distance de son centre à $G$, soit $y_G - h/2$ pour l'âme et
        $h + t/2 - y_G$ pour la semelle.
      en: >-
        About its own horizontal axis, the web has the second moment $wh^3/12$, and the flange
        $bt^3/12$. By the parallel axis theorem, add to each its area times the square of the
        distance from its centre to $G$, which is $y_G - h/2$ for the web and $h + t/2 - y_G$ for
        the flange.
  - id: Iy
    find: h*w^3/12 + t*b^3/12
    answer: numeric
    unit: cm^4
    symbol: I_{Gy}
    text:
      fr: Calculer le moment quadratique $I_{Gy}$ par rapport à l'axe de symétrie.
      en: Calculate the second moment of area $I_{Gy}$ about the axis of symmetry.
    solution:
      fr: Les centres des deux rectangles sont sur cet axe, et il n'y a donc rien à transporter.
      en: The centres of both rectangles lie on this axis, so there is no transfer term.
  - id: W
    find: answer(Iz)/answer(yG)
    answer: numeric
    unit: cm^3
    symbol: W_z
    text:
      fr: En déduire le module de flexion élastique $W_z$, relatif à la fibre la plus sollicitée.
      en: Deduce the elastic section modulus $W_z$, for the most stressed fibre.
    solution:
      fr: >-
        La contrainte de flexion est proportionnelle à la distance à l'axe $Gz$. La semelle attire
        $G$ vers le haut : la fibre la plus éloignée est le bas de l'âme, à la distance $y_G$.
      en: >-
        The bending stress is proportional to the distance from the axis $Gz$. The flange draws
        $G$ upward, so the farthest fibre is the foot of the web, at the distance $y_G$.
