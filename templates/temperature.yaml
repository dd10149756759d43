format: 1
id: temperature
title: {fr: Effets de la température, en: Effects of temperature}

parameters:
  L: {unit: m, from: 4, to: 8, step: 0.5}
  dT: {unit: K, from: 20, to: 50, step: 5, latex: \Delta T, aliases: [DT, DeltaT]}
  alpha: {unit: 1/K, value: 1.2e-5}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4}
  h: {unit: mm}
together:
  - {I: 1943, h: 200, label: IPE 200}
  - {I: 2772, h: 220, label: IPE 220}
  - {I: 3892, h: 240, label: IPE 240}
  - {I: 5790, h: 270, label: IPE 270}
  - {I: 8356, h: 300, label: IPE 300}
  - {I: 11770, h: 330, label: IPE 330}
  - {I: 16270, h: 360, label: IPE 360}
  - {I: 23130, h: 400, label: IPE 400}

structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: E*I}}
  one_of:
    # A propped cantilever, its underside warmer than its top.
    - supports: {A: fixed, B: roller}
      loads: [{member: AB, curvature: alpha*dT/h}]
    # Two spans, their top warmed by the sun.
    - nodes: {C: [2*L, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, B: roller, C: roller}
      loads: [{member: AB, curvature: -alpha*dT/h}, {member: BC, curvature: -alpha*dT/h}]
    # Two spans, the first warmed from below.
    - nodes: {C: [2*L, 0]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, B: roller, C: roller}
      loads: [{member: AB, curvature: alpha*dT/h}]
    # A warmed beam that pushes on its post.
    - nodes: {C: [L, -L/2]}
      members: {BC: {EI: E*I}}
      supports: {A: pin, C: pin}
      loads: [{member: AB, strain: alpha*dT}]

questions:
  - id: RA
    find: reaction(A, y)
    answer: symbolic
    unit: kN
    method: forces
    points: 2
    text:
      fr: >-
        La déformation imposée est d'origine thermique : $\alpha$ est le coefficient de dilatation,
        et $\Delta T$ un échauffement uniforme (dilatation) ou l'écart de température entre les
        deux faces (courbure). Par la méthode des forces, exprimer la réaction verticale $R_A$.
      en: >-
        The imposed deformation is thermal: $\alpha$ is the coefficient of expansion, and
        $\Delta T$ is a uniform rise (strain) or the difference in temperature between the two
        faces (curvature). By the force method, express the vertical reaction $R_A$.
  - {id: Mmax, find: "max_moment()", answer: numeric, unit: kN.m, method: equilibrium}
  - {id: v, find: "deflection(AB, L/2)", answer: numeric, unit: mm, method: mohr}

solution:
  fr: >-
    Une structure isostatique se dilate et se courbe librement, sans aucun effort. Ici, la liaison
    surabondante gêne ce mouvement : il en résulte des efforts proportionnels à $EI$ et à
    $\alpha\,\Delta T$.
  en: >-
    A determinate structure expands and bends freely, with no force in it. Here the redundant
    restraint hinders that movement, which causes forces in proportion to $EI$ and to
    $\alpha\,\Delta T$.
