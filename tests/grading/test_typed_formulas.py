"""Formulas as students type them, kind by kind. The verdicts are model-labelled."""

import pytest
from typed_answers import answer_of, answers_of, cases

from exogen.grading.judging import judge

BEAM = {"P": "20 kN", "q": "5 kN/m", "L": "4 m", "a": "1 m", "E": "210 GPa", "I": "800 cm^4"}
FRAME = {"F": "5 kN", "L1": "3 m", "L2": "3 m", "EI1": "900 kN*m^2", "EI2": "900 kN*m^2"}
STRUT = {"P": "9 kN", "a": "2 m", "alpha": "30 deg", "theta": "120 deg"}
MIXED = {"P": "9 kN", "L": "2 m", "EI": "900 kN*m^2", "EA": "9000 kN", "GAs": "7000 kN"}
HEATED = {
    "E": "210 GPa",
    "S": ("4 cm^2", {"aliases": ("A",)}),
    "alpha": "0.000012 1/K",
    "dT": ("30 K", {"latex": r"\Delta T"}),
}
SHAFT = {"C": "2 kN*m", "l": "1 m", "L": "2 m", "G": "80 GPa", "I0": ("90 cm^4", {"latex": "J_0"})}
ORDERED = {"conditions": ("L - a",)}

ANSWERS = {
    "reaction": answers_of("propped-reaction")["RB"],
    "tip": answers_of("tip-load")["v"],
    "two terms": answers_of("two-loads")["v"],
    "crank": answers_of("bent-crank")["w"],
    "root": answers_of("truss-node")["Nd"],
    "stress": answers_of("coil-spring")["tau"],
    "moment": answer_of("-P*a*(L - a)/L", BEAM, "kN*m", **ORDERED),
    "cube": answer_of("P*(L - a)^3/(3*E*I)", BEAM, "mm", **ORDERED),
    "of x": answer_of("q*x*(L - x)/2", {**BEAM, "x": "? m"}, "kN*m", conditions=("L - x",)),
    "indices": answer_of("F*L1^3/(3*EI1) + F*L1^2*L2/EI2", FRAME, "mm"),
    "angle": answer_of("P*a*tan(alpha)", STRUT, "kN*m"),
    "double angle": answer_of("P*sin(alpha)*cos(alpha)", STRUT, "kN"),
    "obtuse": answer_of("-P*cos(theta)", STRUT, "kN"),
    "thirty": answer_of("sqrt(3)*P/2", STRUT, "kN"),
    "stiffnesses": answer_of("P*L^3/(3*EI) + P*L/EA + P*L/GAs", MIXED, "mm"),
    "thermal": answer_of("-E*S*alpha*dT", HEATED, "kN"),
    "two cases": answer_of("C*l/(G*I0)", SHAFT, "rad"),
    "inline": answer_of("P/3", {**BEAM, "n": ("3", {"inline": True})}, "kN"),
    "zero": answer_of("0", BEAM, "kN"),
    "degree": answer_of("2", BEAM),
    "largest": answer_of("max(P*L/4, q*L^2/8)", BEAM, "kN*m"),
    "hypotenuse": answer_of("P*sqrt(L^2 + a^2)/a", BEAM, "kN"),
    "moduli": answer_of("P*L/(3*E1*S)", {**BEAM, "E1": "70 GPa", "S": "4 cm^2"}, "mm"),
    "cosine": answer_of("P*a*cos(alpha)^2", STRUT, "kN*m"),
    "area": answer_of("E*A*cos(alpha)", {**STRUT, "E": "70 GPa", "A": "4 cm^2"}, "kN"),
    "inline length": answer_of("3*q/2", {**BEAM, "L": ("4 m", {"inline": True})}, "kN"),
    "ring": answer_of("pi*P*a^3/(4*E*I)", BEAM, "mm"),
    "prime": answer_of("P*L/(G*S')", {**BEAM, "G": "80 GPa", "S'": "4 cm^2"}, "mm"),
}

# For each answer and verdict, what was typed: cases are parted by " ¦ " or by a new line.
CASES = {
    ("reaction", "correct"): r"""
        3 q L / 8 ¦ 3Lq/8 ¦ (3/8)qL ¦ 3/8 qL ¦ 3/8*q*L ¦ qL*3/8 ¦ qL(3/8) ¦ 3q/8L ¦ 3q/8 L
        ⅜qL ¦ ³⁄₈ qL ¦ 3⁄8 qL ¦ 3qL÷8 ¦ 3×q×L/8 ¦ 3xqxL/8 ¦ 3 x q x L / 8 ¦ 3∗q⋅L∕8 ¦ 3•q•L/8
        ３ｑＬ／８ ¦ 3𝑞𝐿/8 ¦ 𝟑𝐪𝐋/𝟖 ¦ ٣qL/٨ ¦ 3ql/8 ¦ 3PL/8 ¦ [3qL]/{8} ¦ ((3qL))/(8) ¦ +3qL/8
        .375qL ¦ ,375qL ¦ 0.375 q L ¦ 0,375.q.L ¦ 3.75e-1qL ¦ 375e-3*q*L ¦ 37,5%qL ¦ qL/2,6667
        3.0*q*L/8.0 ¦ 3.*q*L/8. ¦ qL/2-qL/8 ¦ qL - 5qL/8 ¦ qL+-5qL/8 ¦ -(-3qL/8) ¦ 6qL/16
        3qL²/8L ¦ 3qL·8⁻¹ ¦ 3qL*2^-3 ¦ 1.5qL/4 ¦ 1½qL/4 ¦ |3qL/8| ¦ abs(-3qL/8) ¦ 0.376qL
        =3qL/8 ¦ '3qL/8 ¦ '=3*q*L/8 ¦ "3qL/8" ¦ ="3qL/8" ¦ « 3qL/8 » ¦ `3qL/8` ¦ 3qL/8. ¦ 3qL/8 ;
        RB=3qL/8 ¦ R_B=3qL/8 ¦ R_{By} = 3qL/8 ¦ Y_B ≈ 0,375qL ¦ R(B) = 3qL/8 ¦ RB : 3qL/8
        Réponse : 3qL/8 ¦ a) 3qL/8 ¦ X₁ = R_B = 3qL/8 ¦ 3qL/8 = R_B ¦ |R_B| = 3qL/8 ¦ L = 3qL/8
        R_B = qL/2 - qL/8 = 3qL/8 ¦ R_B = qL - R_A = 3qL/8 ¦ 3qL/8 = 3×10×6/8 = 22,5 kN
        3qL/8 soit 22,5 kN ¦ R_B = 3qL/8, donc R_B = 22,5 kN ¦ 3qL/8 => 22.5 ¦ 3qL/8 (22,5 kN)
        La réaction vaut 3qL/8 ¦ The reaction is 3qL/8 ¦ 3qL/8 ; 22,5 kN ¦ 3qL/8 ou 6qL/16
        3qL/8 kN ¦ 3qL/8 [kN] ¦ 3qL/8 (N) ¦ 3qL/8 en kN ¦ 3qL/8 vers le haut ¦ 3qL/8 (↑)
        $\frac{3qL}{8}$ ¦ \(\dfrac{3\,q\,L}{8}\) ¦ \[\frac38 qL\] ¦ \frac{3}{8}q\ell ¦ \tfrac{3qL}8
        {3qL \over 8} ¦ \boxed{R_B=\frac{3}{8}\cdot q\cdot L} ¦ \left(\frac{3}{8}\right)qL
        $$3\times q\times L/8$$ ¦ \displaystyle\frac{3\mathrm{qL}}{8} ¦ 0{,}375\,qL
        3qL:8 ¦ 3qL : 8 ¦ ⟦3qL⟧/8 ¦ <p>3qL/8&nbsp;</p> ¦ 3qL/8 (22.5) ¦ 3qL/8 (0,375qL) ¦ Rép. 3qL/8
        je trouve 3qL/8 ¦ \vec{R_B}=\biggl(\frac38\biggr)\hspace{1mm}qL ¦ RB (kN) = 3qL/8
        R_\mathrm{B} \approx 0.375qL ¦ \frac{\frac{3}{2}qL}{4} ¦ \frac{3qL}{8}\ \text{kN}
        """,
    ("reaction", "sign"): "-3qL/8 ¦ –3qL/8 ¦ —0,375qL ¦ -3/8qL ¦ 3qL/-8 ¦ (-3qL/8) ¦ qL/8-qL/2",
    ("reaction", "dimension"): "3q/8 ¦ 3L/8 ¦ 3/(8qL) ¦ 3qL/8+1 ¦ 3qL³/8 ¦ 3/8qL²",
    ("reaction", "factor"): "qL ¦ 8qL/3 ¦ 3qL/80 ¦ -5qL/8 ¦ 0,625qL ¦ ⅝qL ¦ 376qL/1000",
    ("reaction", "unit-scale"): "375qL ¦ 3qL/8000",
    ("reaction", "wrong"): """
        22,5 kN ¦ 3/8 ¦ 0 ¦ 3qL/8 = 5qL/8 ¦ 3qL/0 ¦ qL√(-1) ¦ 0.5qL-0.12qL ¦ 1000.0qL-999.6qL
        3qL/8+10^-50qL ¦ (10^99*10^99/3-10^99*10^99/3+1)qL ¦ R_B = 22,5 kN
        """,
    ("reaction", "unreadable"): r"""
        3qL/8 or 5qL/8 ¦ 3qL/8; 5qL/8 ¦ 3qL/8, 5qL/8 ¦ 3qL/8 et 5qL/8 ¦ ±3qL/8 ¦ \pm\frac{3qL}{8}
        +-3qL/8 ¦ R_A = 5qL/8, R_B = 3qL/8 ¦ R_A=5qL/8 R_B=3qL/8 ¦ 3qL/8 ou 12 ¦ 3qL/8 5qL/8
        (3qL/8 ¦ 3qL/8) ¦ (3qL]/8 ¦ 3qL//8 ¦ 3qL/ ¦ /8 ¦ * ¦ ? ¦ - ¦ () ¦ R_B = ¦ R_B ¦ 3qL/8 =
        3qH/8 ¦ 3q_1L/8 ¦ 3qL2/8 ¦ 3qx^2/8 ¦ > 3qL/8 ¦ 3qL/8 vers le bas ¦ \int qL ¦ \frac{3qL}
        aucune idée ¦ I don't know ¦ n/a ¦ 🙂 ¦ #VALUE! ¦ #DIV/0! ¦ Err:502 ¦ TRUE ¦ <b>x</b>
        __import__('os') ¦ q.__class__ ¦ lambda x: x ¦ 3qL/8 avec q = 2L ¦ 3qL/8 = 3wL/8 ¦ R = wL
        3qL/8 (5qL/8)
        """,
    ("tip", "correct"): r"""
        P L^3 / 3 E I ¦ PL^(3)/3EI ¦ PL^{3}/[3EI] ¦ PLˆ3/3EI ¦ PL^³/3EI ¦ PLLL/3EI ¦ L³P/3IE
        P/3EI L^3 ¦ P/EI L^3/3 ¦ P/3EI(L^3) ¦ 1/3PL^3/EI ¦ ⅓PL³/EI ¦ (P/EI)(L³/3) ¦ 1/EI*PL^3/3
        PL³(3EI)⁻¹ ¦ PL^3E^-1I^-1/3 ¦ 〖PL〗^3/3EI ¦ \frac{{PL}^3}{3EI} ¦ РL³/3ЕΙ ¦ P.L³/(3.E.I)
        12PL^3/3Ebh^3 ¦ 4P/(Eb)*(L/h)^3 ¦ PL^3/(3E(bh^3/12)) ¦ 4PL³/EBH³ ¦ PL^3/3EI mm
        v(L) = PL^3/3EI ¦ δ = PL³/3EI ≈ 7,62 mm ¦ f_max = PL^3/3EI ¦ v = ∂U/∂P = PL^3/3EI
        """,
    ("tip", "dimension"): "PL^2/3EIL ¦ (PL)^3/3EI ¦ PL^3/3E ¦ 3EI/PL^3 ¦ PL^3/3×E×I",
    ("tip", "unreadable"): "PL3/3EI ¦ FL^3/3EI ¦ PL^/3EI ¦ PL^3/3EI_z ¦ PL^^3/3EI",
    ("two terms", "correct"): """
        PL^3/8/E/I - qL^4/48/I/E ¦ PL^3/8IE-qL^4/48ei ¦ 1/EI(PL^3/8-qL^4/48) ¦ L³/48EI(6P−qL)
        1/8PL^3/EI-1/48qL^4/EI ¦ L^3/8EI (P - qL/6) ¦ L³(0,125P-0,0208qL)/EI ¦ [6PL³-qL⁴]/48E I
        L^3(P-0.167qL)/(8E.I)
        """,
    ("two terms", "missing-term"): "-qL^4/48EI ¦ 0,125PL³/EI",
    ("two terms", "wrong"): "0.125PL^3/EI-0.0213qL^4/EI ¦ 0.127PL^3/EI-0.02083qL^4/EI",
    ("two terms", "unreadable"): "PL^3/8E - qL^4/48E ¦ PL^3/8I ¦ PL^3*I/8E",
    ("root", "correct"): r"""
        √2F/2 ¦ √2/2F ¦ √2/2 F ¦ F√2/2 ¦ F/√2 ¦ F/√(2) ¦ 1/√2F ¦ 1/2√2F ¦ 1/2 sqrt(2) F ¦ F/sqrt2
        F/racine(2) ¦ F*2^(-1/2) ¦ F/2^0.5 ¦ F/2^½ ¦ F/2¹ᐟ² ¦ 0,707F ¦ 0.71F ¦ F/SQRT(2)
        Fcos45° ¦ F cos(45) ¦ F sin(π/4) ¦ F\cos 45^\circ ¦ F\frac{\sqrt2}{2} ¦ F/\sqrt[2]{2}
        F cos π/4 ¦ F/Sqrt[2] ¦ F∛(√8)/2
        """,
    ("root", "wrong"): "0.7F ¦ Q/√2 ¦ √2F ¦ 707F/1000 ¦ F cos(1)",
    (
        "stress",
        "correct",
    ): r"8PD/(Pi d^3) ¦ 8PD/(PI*d^3) ¦ 8PD/pid^3 ¦ \frac{8PD}{\pi d^3} ¦ 8/π PD/d³",
    ("stress", "wrong"): "8Pd/πD³ ¦ 8PD/3d³ ¦ 81,5 MPa",
    ("moment", "correct"): """
        -Pa(L-a)/L ¦ Pa(a-L)/L ¦ Pa²/L-Pa ¦ -Pa(1-a/L) ¦ -Pa|L-a|/L ¦ -Pa√((a-L)²)/L ¦ -pA(l-A)/l
        -Pa/L(L-a) ¦ -P min(a, L)(L-a)/L ¦ M = -1,0Pa(L-a)/L
        """,
    ("moment", "missing-term"): "-Pa ¦ Pa²/L",
    ("moment", "wrong"): "-3Pa/4 ¦ -1.02Pa(L-a)/L ¦ -Pa(L+a)/L ¦ -0.75Pa",
    ("cube", "correct"): "0.333P(L-a)^3/EI ¦ P(0.333L³-L²a+La²-0.333a³)/EI",
    ("cube", "wrong"): "0.35P(L-a)^3/EI ¦ P(L³-a³)/3EI ¦ P(0.333L³-L²a+La²)/EI",
    ("of x", "correct"): """
        qx(L-x)/2 ¦ M(x) = qLx/2 - qx²/2 ¦ -qx^2/2+qLx/2 ¦ q/2 x(L-x) ¦ q/2(Lx-x^2) ¦ ½qX(L−X)
        0,5qLx-0,5qx² ¦ Mf(x)=1/2qLx-1/2qx^2 ¦ M_z(x) = 5x10^-1 qx(L-x)
        """,
    ("of x", "missing-term"): "qLx/2 ¦ -qx²/2",
    ("of x", "wrong"): "qL²/8 ¦ qx(L+x)/2 ¦ 10 kN.m",
    ("indices", "correct"): r"""
        FL1^3/3EI1+FL1^2L2/EI2 ¦ FL₁³/3EI₁ + FL₁²L₂/EI₂ ¦ FL_1^3/(3EI_1)+FL_1^2L_2/(EI_2)
        \frac{FL_{1}^{3}}{3EI_{1}}+\frac{FL_1^2L_2}{EI_2} ¦ Fl1^2(l1/(3E*I1)+l2/(E*I2))
        FL1L1L2/EI2+FL1³/3EI1 ¦ FL^3_1/3EI_1+FL^{2}_{1}L_2/EI_2 ¦ FL³₁/3EI₁+FL²₁L₂/EI₂
        """,
    ("indices", "wrong"): "FL2^3/3EI1+FL1^2L2/EI2 ¦ 4FL1^3/3EI1 ¦ FL1^3/3EI2+FL1^2L2/EI1",
    ("indices", "unreadable"): "4FL^3/3EI ¦ FL3^3/3EI1 ¦ FL12/EI2",
    ("angle", "correct"): r"""
        Pa tan(alpha) ¦ Patanα ¦ P atan(α) ¦ Patan(alpha) ¦ Pa tg α ¦ Pa sinα/cosα ¦ Pa/cot(α)
        P.a.tan(ALPHA) ¦ Pa\tan\alpha ¦ Pa\tan{\alpha} ¦ Pa Tan[𝛼] ¦ Pa/tan(90°-α) ¦ tanα Pa
        Pa sinα sec α
        Pa/tan(π/2-α) ¦ Pa sin(α)sec(α) ¦ Pa√(1-cos²α)/cos α
        Pa\operatorname{tg}\left(\alpha\right)
        """,
    ("angle", "wrong"): "Pa/√3 ¦ 0,577Pa ¦ Pa sinα ¦ Pa tanθ ¦ Paα ¦ Pa/tanα",
    ("angle", "unreadable"): "Pa tanβ ¦ Pa tan(beta) ¦ Pa tan ¦ Pa tan()",
    ("double angle", "correct"): "P sin2α/2 ¦ P sin(2α)/2 ¦ ½P sin 2α ¦ Psinαcosα ¦ P tanα cosα²",
    ("obtuse", "correct"): "P|cosθ| ¦ P√(1-sin²θ) ¦ P cos(180-theta)",
    ("obtuse", "sign"): "P cosθ ¦ -P|cosθ|",
    ("thirty", "correct"): "P cos30 ¦ P sin 60° ¦ cos 30 P ¦ 0,866P",
    ("stiffnesses", "correct"): """
        PL^3/3EI+PL/EA+PL/GAs ¦ PL/E*(L^2/(3*I)+1/A)+PL/(G*As) ¦ PL(L²/3EI+1/AE+1/GA_s)
        0.333PL^3/EI+PL/EA+PL/GAs
        """,
    ("stiffnesses", "missing-term"): "PL^3/3EI+PL/EA ¦ 0.3333PL^3/EI+PL/GAs ¦ PL/EA",
    ("thermal", "correct"): r"-ESαΔT ¦ -EAα∆T ¦ -E S alpha dT ¦ -ES\alpha\Delta T ¦ -ESalphaDeltaT",
    ("two cases", "correct"): "Cl/GI0 ¦ Cℓ/GI₀ ¦ cl/(gi_0) ¦ Cl/GJ0",
    ("two cases", "wrong"): "CL/GI0",
    ("inline", "correct"): "P/3 ¦ P/n ¦ nP/9 ¦ P(n-2)/n",
    ("zero", "correct"): "0 ¦ 0 kN ¦ -0,0 ¦ P-P ¦ zéro ¦ R = 0 ¦ P = 0 ¦ nulle ¦ 0P ¦ ∂U/∂X = 0",
    ("zero", "wrong"): "P ¦ 1 ¦ 0,001P ¦ 0 mm",
    ("degree", "correct"): "2 ¦ h = 2 ¦ 2,0 ¦ 5-3 ¦ a = 2 ¦ h = r - 3 = 2",
    ("degree", "wrong"): "1 ¦ 3 ¦ -2 ¦ L/a ¦ 2 m",
    ("largest", "correct"): "max(qL²/8; PL/4) ¦ L max(2P,qL)/8",
    ("largest", "wrong"): "PL/4 ¦ qL²/8 ¦ min(PL/4, qL²/8)",
    ("hypotenuse", "correct"): "P√(1+L²/a²) ¦ P(L²+a²)^0,5/a ¦ P/sin(atan(a/L)) ¦ P/a√(L²+a²)",
    ("hypotenuse", "wrong"): "P(L+a)/a ¦ PL/a ¦ 1.001PL/a",
    ("crank", "correct"): r"""
        PA^3/3EI+PA^2B/GIP ¦ Pa^3/3EI+Pa^2b/I_pG ¦ Pa³/3EI+Pa²b/GIₚ ¦ pa^3/3ei+pa^2b/gip
        Pa<sup>3</sup>/3EI+Pa<sup>2</sup>b/GI<sub>p</sub> ¦ Pa^3/3EI+\frac{Pa^2b}{G\,I_{\text{p}}}
        """,
    ("moduli", "correct"): "PL/3E1S ¦ PL/(3.E1.S) ¦ pl/3e1s ¦ PL/3E₁S",
    ("cosine", "correct"): "Pacos(α)² ¦ Pacos²α ¦ Pa(1+cos(2α))/2 ¦ P(a+acos(2α))/2",
    ("area", "correct"): "EAcos(α) ¦ EAcosα ¦ EAsin(90-α)",
    ("inline length", "correct"): "3q/2 ¦ 3/2q ¦ 3qL/8 ¦ 3/8qL",
    ("inline length", "factor"): "5q/2 ¦ 5qL/8",
    ("prime", "correct"): "PL/GS' ¦ PL/(GS’) ¦ PL/GS′ ¦ 'PL/GS'",
}


@pytest.mark.parametrize(("name", "typed", "expected"), list(cases(CASES)))
def test_verdict_in_both_languages(name, typed, expected):
    for lang in ("fr", "en"):
        verdict = judge(ANSWERS[name], typed, lang=lang)
        assert expected in (verdict.status, verdict.mistake), verdict


@pytest.mark.parametrize(
    "typed",
    [
        "3\u200bq\u2062L/8",
        "\ufeff3qL\u00a0/\u202f8\u200e",
        "R_B =\n3qL/8\r\n= 22,5 kN",
        "\t3qL/8\n",
    ],
)
def test_invisible_characters_and_line_breaks_change_nothing(typed):
    assert judge(ANSWERS["reaction"], typed, lang="fr").status == "correct"


@pytest.mark.parametrize(
    ("name", "typed", "unknown"),
    [
        ("reaction", "3wL/8", "w"),
        ("tip", "PL^3/3EI_z", "I_z"),
        ("angle", "Pa tan(beta)", "beta"),
        ("indices", "FL3/EI1", "L3"),
        ("two terms", "PL^3/8E", "E"),
        ("reaction", "3qx^2/8", "x"),
        ("reaction", "aucune idée", "aucune"),
    ],
)
def test_the_message_names_an_unknown_name(name, typed, unknown):
    assert f"“{unknown}”" in judge(ANSWERS[name], typed, lang="en").message


@pytest.mark.parametrize(
    ("name", "typed", "reading"),
    [
        ("tip", "PL^3/3EI", "P*L^3/(3*E*I)"),
        ("tip", "P*L^3/3*E*I", "P*L^3*E*I/3"),
        ("reaction", "R_B = 5/8pl = 37,5 kN", "5*q*L/8"),
        ("reaction", "0.38qL", "0,38*q*L"),
    ],
)
def test_the_verdict_shows_how_it_was_read(name, typed, reading):
    assert judge(ANSWERS[name], typed, lang="fr").reading == reading


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("tip", "PL^3:3EI"),
        ("tip", "v = PL³ : (3EI)"),
        ("moment", "Pa(a-L) : L"),
        ("moment", "a : Pa(a-L)/L"),
        ("hypotenuse", "P : sin(atan(a/L))"),
        ("hypotenuse", "P : P√(1+L²/a²)"),
    ],
)
def test_a_colon_divides_unless_it_ends_a_label(name, typed):
    assert judge(ANSWERS[name], typed, lang="fr").status == "correct"


def test_pi_in_capitals_is_told_from_p_times_i_by_the_dimension():
    assert judge(ANSWERS["ring"], "PI*P*a^3/(4*E*I)", lang="en").status == "correct"
    assert judge(ANSWERS["ring"], "pi*PIa^3/(4EI^2)", lang="en").status == "correct"


@pytest.mark.parametrize(
    "typed",
    [
        *("{} pour 0<x<L", "M(x) = {}, 0 ≤ x ≤ L", "{} for 0<=x<=L", "{} (0 < x < L)"),
        *("{} pour x ∈ [0;L]", "{} (x in ]0, L[)", "{} pour x entre 0 et L", "{} ; 0<x<L."),
        *(r"{} \quad 0 \le x \le L", "pour 0 ≤ x ≤ L : M(x) = {}"),
    ],
)
def test_the_range_of_x_may_stand_beside_a_function(typed):
    assert judge(ANSWERS["of x"], typed.format("qx(L-x)/2"), lang="fr").status == "correct"
    assert judge(ANSWERS["of x"], typed.format("qx(L-x)"), lang="fr").mistake == "factor"


@pytest.mark.parametrize(
    "typed", ["0 pour 0<x<a ; qx(L-x)/2 pour a<x<L", "qx(L-x)/2 pour x = L/2", "0<x<L"]
)
def test_a_function_in_several_pieces_goes_to_the_teacher(typed):
    assert judge(ANSWERS["of x"], typed, lang="fr").status == "unreadable"
