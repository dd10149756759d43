format: 1
id: plane-stress
title: {fr: Contraintes planes et cercle de Mohr, en: Plane stress and Mohr's circle}

parameters:
  sx: {unit: MPa, from: 60, to: 160, step: 10, latex: \sigma_x, aliases: [sigma_x]}
  p: {unit: MPa, from: 20, to: 80, step: 10}
  tau: {unit: MPa, from: 30, to: 80, step: 5}
  fy: {unit: MPa, latex: f_y}
together:
  - {fy: 235, label: S235}
  - {fy: 275, label: S275}
  - {fy: 355, label: S355}
require:
  - "sqrt((sx + p)^2 + 4*tau^2) < fy/1.1"
  - "sx - p >= 40 MPa"

statement:
  fr: >-
    En un point d'une tôle d'acier de limite d'élasticité $f_y$ règne l'état de contraintes planes
    ci-dessous : une traction $\sigma_x$ suivant $x$, une compression $\sigma_y = -p$ suivant $y$
    et un cisaillement $\tau_{xy} = \tau$. Dans le plan de Mohr, les points $X$ et $Y$ représentent
    les facettes de normales $x$ et $y$.
  en: >-
    At a point of a steel plate of yield strength $f_y$, the state of plane stress is as below: a
    tension $\sigma_x$ along $x$, a compression $\sigma_y = -p$ along $y$ and a shear stress
    $\tau_{xy} = \tau$. In Mohr's plane, the points $X$ and $Y$ stand for the faces whose normals
    are $x$ and $y$.

# The element and, on its right, Mohr's circle. Neither is to scale.
figure:
  - {rectangle: [[-1, -1], [1, 1]], fill: grey}
  - {arrow: [[1.5, 0], [2.6, 0]], label: \sigma_x}
  - {arrow: [[-1.5, 0], [-2.6, 0]]}
  - {arrow: [[0, 2.6], [0, 1.5]], label: p}
  - {arrow: [[0, -2.6], [0, -1.5]]}
  - {arrow: [[1.25, -0.8], [1.25, 0.8]], label: \tau}
  - {arrow: [[-1.25, 0.8], [-1.25, -0.8]]}
  - {arrow: [[-0.8, 1.25], [0.8, 1.25]]}
  - {arrow: [[0.8, -1.25], [-0.8, -1.25]]}
  - {arrow: [[-2.6, -2.6], [-1.8, -2.6]], style: thin, label: x}
  - {arrow: [[-2.6, -2.6], [-2.6, -1.8]], style: thin, label: y}
  - {arrow: [[4.2, 0], [10, 0]], style: thin, label: \sigma_n}
  - {arrow: [[6.2, -2.6], [6.2, 2.6]], style: thin, label: \tau_n}
  - {circle: [7, 0], radius: 2}
  - {line: [[8.6, -1.2], [5.4, 1.2]], style: dashed}
  - {point: [8.6, -1.2], label: X, side: right}
  - {point: [5.4, 1.2], label: Y, side: left}
  - {point: [7, 0], label: C}
  - {point: [9, 0], label: \sigma_1}
  - {point: [5, 0], label: \sigma_2}

solution:
  fr: >-
    Quand la facette tourne, le point qui la représente décrit le cercle de Mohr, deux fois plus
    vite. Les facettes de normales $x$ et $y$ sont perpendiculaires : les points
    $X(\sigma_x\,;\,-\tau)$ et $Y(-p\,;\,\tau)$ sont donc diamétralement opposés.
  en: >-
    As a face turns, the point that stands for it goes round Mohr's circle, twice as fast. The
    faces whose normals are $x$ and $y$ are perpendicular, so the points $X(\sigma_x, -\tau)$ and
    $Y(-p, \tau)$ are the ends of a diameter.

questions:
  - id: R
    find: sqrt(((sx + p)/2)^2 + tau^2)
    answer: symbolic
    unit: MPa
    text:
      fr: Exprimer le rayon $R$ du cercle de Mohr.
      en: Express the radius $R$ of Mohr's circle.
    solution:
      fr: >-
        Le centre $C$ est le milieu de $XY$, d'abscisse $(\sigma_x - p)/2$. Le rayon $CX$ est
        l'hypoténuse d'un triangle rectangle de côtés $(\sigma_x + p)/2$ et $\tau$.
      en: >-
        The centre $C$ is the midpoint of $XY$, at $(\sigma_x - p)/2$. The radius $CX$ is the
        hypotenuse of a right triangle whose sides are $(\sigma_x + p)/2$ and $\tau$.
  - id: s1
    find: (sx - p)/2 + answer(R)
    answer: numeric
    unit: MPa
    symbol: \sigma_1
    text:
      fr: Calculer la plus grande contrainte principale, $\sigma_1$.
      en: Calculate the larger principal stress, $\sigma_1$.
    solution:
      fr: >-
        Sur une facette principale, le cisaillement est nul : le cercle y coupe l'axe des
        contraintes normales, à la distance $R$ de son centre.
      en: >-
        A principal face carries no shear: there the circle meets the axis of normal stress, at
        the distance $R$ from its centre.
  - id: s2
    find: (sx - p)/2 - answer(R)
    answer: numeric
    unit: MPa
    symbol: \sigma_2
    text:
      fr: Calculer l'autre contrainte principale du plan, $\sigma_2$.
      en: Calculate the other principal stress in the plane, $\sigma_2$.
    solution:
      fr: C'est l'autre extrémité du diamètre horizontal.
      en: It is the other end of the horizontal diameter.
  - id: theta
    find: atan(2*tau/(sx + p))/2
    answer: numeric
    unit: deg
    text:
      fr: >-
        Calculer l'angle aigu $\theta$ de l'axe $x$ à la direction de $\sigma_1$, positif dans le
        sens trigonométrique.
      en: >-
        Calculate the acute angle $\theta$ from the $x$ axis to the direction of $\sigma_1$,
        positive counter-clockwise.
    solution:
      fr: >-
        Sur le cercle, on passe de $X$ au point $\sigma_1$ en tournant de $2\theta$ dans le sens
        trigonométrique. Dans le triangle de la première question,
        $\tan 2\theta = 2\tau/(\sigma_x + p)$.
      en: >-
        On the circle, a counter-clockwise turn of $2\theta$ leads from $X$ to the point
        $\sigma_1$. In the triangle of the first question, $\tan 2\theta = 2\tau/(\sigma_x + p)$.
  - id: tresca
    find: fy/(answer(s1) - answer(s2))
    answer: numeric
    symbol: s_{T}
    text:
      fr: Calculer le coefficient de sécurité $s_T$ vis-à-vis de $f_y$ selon le critère de Tresca.
      en: Calculate the safety factor $s_T$ against yield by Tresca's criterion.
    solution:
      fr: >-
        La troisième contrainte principale, normale à la tôle, est nulle. Comme
        $\sigma_2 < 0 < \sigma_1$, le plus grand écart entre contraintes principales est
        $\sigma_1 - \sigma_2$ : c'est la contrainte équivalente de Tresca.
      en: >-
        The third principal stress, normal to the plate, is zero. Since $\sigma_2 < 0 < \sigma_1$,
        the largest difference between principal stresses is $\sigma_1 - \sigma_2$: this is
        Tresca's equivalent stress.
  - id: mises
    find: fy/sqrt(answer(s1)^2 - answer(s1)*answer(s2) + answer(s2)^2)
    answer: numeric
    symbol: s_{M}
    text:
      fr: Calculer de même le coefficient $s_M$ selon le critère de von Mises.
      en: Likewise, calculate the factor $s_M$ by the von Mises criterion.
    solution:
      fr: >-
        En contraintes planes, la contrainte équivalente de von Mises vaut
        $\sqrt{\sigma_1^2 - \sigma_1\sigma_2 + \sigma_2^2}$. Elle ne dépasse jamais celle de
        Tresca, qui est donc le critère le plus prudent.
      en: >-
        In plane stress, the von Mises equivalent stress is
        $\sqrt{\sigma_1^2 - \sigma_1\sigma_2 + \sigma_2^2}$. It never exceeds Tresca's, which is
        therefore the more cautious criterion.
