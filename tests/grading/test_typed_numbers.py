"""Numbers and units as students type them, kind by kind. The verdicts are model-labelled."""

import pytest
from typed_answers import answers_of, cases

from exogen.grading.answer import Answer, Tolerance
from exogen.grading.judging import judge, key_text, matches


def number(value, unit, tolerance=0.01, absolute=False):
    return Answer("Q", "numeric", None, value, unit, Tolerance(tolerance, absolute))


ANSWERS = {
    "22.5 kN": answers_of("propped-reaction")["RBn"],
    "-45 kN.m": answers_of("propped-reaction")["MAn"],
    "0.375": answers_of("propped-reaction")["share"],
    "7.619 mm": answers_of("tip-load")["vn"],
    "0.009524 rad": answers_of("tip-load")["rot"],
    "81.49 MPa": answers_of("coil-spring")["taun"],
    "1.225e-5 J": answers_of("truss-node")["U"],
    "16.67 mm": answers_of("two-loads")["vn"],
    "0 kN": answers_of("two-loads")["RA"],
    "1234567 N": number(1234567, "N", 1e-6),
    "1943 cm4": number(1943, "cm^4"),
    "12 kN/m": number(12, "kN/m"),
    "30 deg": number(30, "deg"),
    "1.2e-5 /K": number(1.2e-5, "1/K"),
    "8000 kN.m2": number(8000, "kN*m^2"),
}

# For each answer and verdict, what was typed: cases are parted by " ¦ " or by a new line.
CASES = {
    ("22.5 kN", "correct"): r"""
        22.5 ¦ 22,5 ¦ +22,50 ¦ 22.500 ¦ 022.5 ¦ 22½ ¦ 22 ½ kN ¦ 45/2 ¦ 3*10*6/8 ¦ 3x10x6/8 ¦ (22,5)
        22.275 ¦ ２２．５ ｋＮ ¦ ٢٢٫٥ ¦ 22.5kN ¦ 22,5kn ¦ 22.5 Kn ¦ 22.5 k N ¦ 22.5*kN ¦ 22.5 [kN]
        22.5 (kN) ¦ 22,5 en kN ¦ 22500N ¦ 22 500 n ¦ 22'500 N ¦ 22.500,0 N ¦ 22,500.0 N
        22 500,00 N ¦ 22.5 kilo newtons ¦ R_B (N) = 22500 ¦ R[daN]=2250 ¦ R en N = 22500 ¦ 22.5×10⁰
        22500. N ¦ 2250daN ¦ 2250 DaN ¦ 0,0225 MN ¦ 0.0225 mn ¦ 2.25e4 N ¦ 2,25E+04 N ¦ 2.25e1
        2,25.10^4 N ¦ 2,25·10⁴ N ¦ 2.25 10^4 N ¦ 22,5 × 10³ N ¦ 2.25X10**4N ¦ 225.10^2 N
        22,5 kilonewtons ¦ 22500 Newton ¦ 2.294 tf ¦ 5.058 kip ¦ 5058 lbf ¦ 45/2 kN ¦ 22.5 kN.
        ≈ 22,5 ¦ ~22.5 ¦ environ 22,5 kN ¦ about 22.5 ¦ 22,5 kN environ ¦ =22.5 ¦ '22,5 ¦ 22,5 kN !
        RB=22.5 ¦ R_B: 22.5kN ¦ RB:22,5 ¦ R_B ≈ 22,5 kN ¦ R_B = 3qL/8 = 22,5 kN ¦ 22,5 kN = 3qL/8
        R = 3×10 kN/m×6 m/8 = 22,5 kN ¦ 22500 N = 22,5 kN ¦ 22500 N soit 22,5 kN ¦ A.N. : 22,5 kN
        22,5 kN (22500 N) ¦ 22,5 kN ou 22500 N ¦ 22,5 kN vers le haut ¦ 22.5 kN (upwards) ¦ 22.5↑
        R_B = 3wL/8 = 22.5 ¦ $22{,}5\ \mathrm{kN}$ ¦ 22\,500\,\text{N} ¦ \SI{22.5}{\kilo\newton}
        \frac{45}{2}\text{ kN} ¦ 2.25\times10^{4}~\mathrm{N} ¦ 22.5 = R_B ¦ 22,5 kN (traction)
        """,
    ("22.5 kN", "sign"): "-22,5 ¦ − 22.5 kN ¦ -22500 N ¦ -22,5 kN vers le bas",
    ("22.5 kN", "unit-scale"): "22500 ¦ 22.5 N ¦ 22.5 daN ¦ 225 ¦ 0,0225 ¦ 22.5 MN ¦ 0.0225 mN",
    ("22.5 kN", "dimension"): "22.5 kN.m ¦ 22.5 kNm ¦ 22.5 m ¦ 22.5 kg ¦ 22.5 kPa ¦ 22.5° ¦ 22.5 %",
    ("22.5 kN", "rounding"): "22 ¦ 23 ¦ 20 ¦ 22.274 ¦ 22,8",
    ("22.5 kN", "wrong"): "37,5 ¦ 0 ¦ 22.5 = 37.5 ¦ 1e300 ¦ 1e-300 ¦ 1e300*1e300",
    ("22.5 kN", "unreadable"): """
        22,5 ou 37,5 ¦ 22.4 or 22.6 ¦ 22,5 ; 37,5 ¦ 22, 5 ¦ 22 5 ¦ 22.5 37.5 ¦ 22,5 ± 0,1 ¦ +/- 22.5
        22.5 kN / 37.5 kN ¦ R_A = 37,5 kN R_B = 22,5 kN ¦ R_A=37.5, R_B=22.5 ¦ entre 22 et 23
        22,5,0 ¦ 22..5 ¦ 2.2.5 ¦ 22.5 xyz ¦ 22.5 k ¦ kN ¦ 3qL/8 ¦ 1/0 ¦ √(-4) ¦ inf ¦ <23 ¦ 1e999
        22/05/2026 ¦ 5/22/26 ¦ 22.05.2026 ¦ 22-mai ¦ 22 mai 2026 ¦ May-22 ¦ 22:05 ¦ 22:05:00 ¦ #REF!
        2026-05-22T00:00:00 ¦ ####### ¦ #N/A ¦ 22,5 kN vers le bas ¦ 22.5 (compression) ¦ 22.5e
        22,5 kN pour L = 6 m ¦ 22 .5 ¦ 22. 5 ¦ 22.5 (37.5) ¦ 22.5 kN (37.5 kN)
        """,
    ("-45 kN.m", "correct"): r"""
        -45kNm ¦ -45 KNM ¦ -45 knm ¦ -45 kN m ¦ -45 kN*m ¦ -45 kN-m ¦ -45 kN⋅m ¦ -45 kN×m ¦ -45 KN.M
        -45 m.kN ¦ -45 mkN ¦ -45000 Nm ¦ -45000 nm ¦ -45000 mN ¦ -4,5e7 N.mm ¦ -4500 daN.m ¦ -45 kJ
        -4500 kNcm ¦ -45000 newton-mètres ¦ (-45) ¦ ‐45 ¦ -45 kN. m ¦ -45\,\mathrm{kN\cdot m}
        M_A = -qL²/8 = -45 kN·m ¦ -45 kN.m (sens horaire) ¦ -45 kN x m
        """,
    ("-45 kN.m", "dimension"): "-45 kN ¦ -45 kN/m ¦ -45 kN.m² ¦ -45000 MN",
    ("0.375", "correct"): """
        3/8 ¦ ⅜ ¦ .375 ¦ ,375 ¦ 37,5 % ¦ 37.5% ¦ 375 ‰ ¦ 3÷8 ¦ 1-5/8 ¦ 3,75e-1 ¦ 0,375 (sans unité)
        """,
    ("0.375", "wrong"): "37,5 ¦ 0.375 kN ¦ 0,375 % ¦ 8/3",
    ("7.619 mm", "correct"): """
        7,62 MM ¦ 7.62 ㎜ ¦ 7620 µm ¦ 7620 μm ¦ 7620 um ¦ 7,62 millimètres ¦ 0,007 62 m ¦ 0.00762 M
        7.6190476... mm ¦ 7,6190… ¦ 0.3 in ¦ 0.3 inches ¦ 7,62.10-3 m ¦ 7.62x10-3m ¦ 160/21
        """,
    ("7.619 mm", "rounding"): "8 ¦ 0,8 cm ¦ 0.008 m ¦ 7.7",
    ("7.619 mm", "dimension"): "7.62 mm² ¦ 7.62 Nm ¦ 7.62 rad",
    ("0.009524 rad", "correct"): r"""
        0,00952 rd ¦ 0.00952 radians ¦ 9,52e-3 RAD ¦ 0,546 degré ¦ 0.546 degrees ¦ 0.546º
        0.546 Deg ¦ 0.546⁰ ¦ 0.546^o ¦ 0°32'44" ¦ 0° 33′ ¦ 9.52 m rad
        0.546^\circ ¦ 0.546^{\circ} ¦ 1/105 ¦ π/330 rad ¦ 9,52.10⁻³ ¦ θ = 0,546 ° ¦ 32.7 arcmin
        """,
    ("81.49 MPa", "correct"): """
        81,5 mpa ¦ 81.5 MPA ¦ 81.5 N/mm2 ¦ 81.5 N/mm^2 ¦ 81,5 N.mm-2 ¦ 81,5 N·mm⁻² ¦ 81.5 n/MM²
        81500 kN/m² ¦ 81500 KPa ¦ 0.0815 Gpa ¦ 815 bars ¦ 8,15 daN/mm² ¦ 81.5 ㎫ ¦ 256/π ¦ 11.82 ksi
        81,5 mégapascals ¦ 81.5 N/(mm^2) ¦ 81.5 N mm^{-2} ¦ 81 500 000 Pa ¦ 81,500,000 Pa
        81.5 Nmm^-2 ¦ 81.5{\\rm MPa} ¦ 81.500.000 Pa ¦ 81.5 N per mm2
        """,
    ("1.225e-5 J", "correct"): r"""
        1,225e-5 ¦ 1,225E-05 J ¦ 1.225 e-5 ¦ 1.225 E -5 ¦ 1.225e−5 ¦ 1.225e^-5 ¦ 1,225 x 10^-5
        1.225*10**-5 ¦ 1.225*10^(-5) ¦ 1.225·10^{-5} ¦ 1,225 10⁻⁵ ¦ 1.225.10^-5 ¦ 12.25e-6 joules
        1,225×10-5 ¦ 1.225/10^5 ¦ 0,000 012 25 ¦ 0.01225 mJ ¦ 0.01225 N.mm ¦ 12.25uJ ¦ 1225.10^-8
        1.225\cdot 10^{-5}\,\mathrm{J} ¦ 12.25\,\mu\text{J} ¦ 10^-5*1.225
        """,
    ("16.67 mm", "correct"): "16.62 ¦ 16,71 mm ¦ 1.67 cm",
    ("16.67 mm", "missing-term"): "-3,33",
    ("0 kN", "correct"): "0 ¦ 0,00 N ¦ -0 ¦ 1e-12 ¦ 10-10 ¦ zero ¦ R_A = 0 kN ¦ nul",
    ("0 kN", "wrong"): "1e-6 ¦ 1 N ¦ 10 ¦ 0 m",
    ("1234567 N", "correct"): "1 234 567 ¦ 1,234,567 ¦ 1.234.567,0 ¦ 1’234’567 ¦ 1 234,567 kN",
    ("1943 cm4", "correct"): "1943 cm4 ¦ 1 943 cm⁴ ¦ 1.943e-5 m^4 ¦ 19,43.10^6 mm4",
    ("12 kN/m", "correct"): "12 kN/ml ¦ 12 N/mm ¦ 12 kN.m⁻¹ ¦ 12 kN m-1 ¦ 1200 daN / m ¦ 12 kNm⁻¹",
    ("30 deg", "correct"): "30 ¦ 30° ¦ π/6 rad ¦ 0.524 rad ¦ atan(1/√3) rad",
    ("1.2e-5 /K", "correct"): "1.2e-5 /K ¦ 12e-6 K⁻¹ ¦ 1,2e-5/°C ¦ 1.2e-5 °C^-1",
    ("8000 kN.m2", "correct"): "8000 kNm² ¦ 8000 kNm2 ¦ 8e12 N.mm² ¦ 8 MN.m^2",
}


@pytest.mark.parametrize(("name", "typed", "expected"), list(cases(CASES)))
def test_verdict_in_both_languages(name, typed, expected):
    for lang in ("fr", "en"):
        verdict = judge(ANSWERS[name], typed, lang=lang)
        assert expected in (verdict.status, verdict.mistake), verdict
        assert matches(ANSWERS[name], typed, lang=lang) == (expected == "correct")


@pytest.mark.parametrize(
    ("typed", "french", "english"),
    [
        ("1,234", 1.234, 1234),
        ("-12,345 kN", -12.345, -12345),
        ("0,234", 0.234, 0.234),
        ("1234,567", 1234.567, 1234.567),
        ("1.234", 1.234, 1.234),
        ("1,2345", 1.2345, 1.2345),
    ],
)
def test_a_comma_before_three_digits_depends_on_the_language(typed, french, english):
    for lang, value in (("fr", french), ("en", english)):
        assert judge(number(value, "kN", 0), typed, lang=lang).status == "correct"


def test_the_reading_shows_the_conversion():
    assert judge(ANSWERS["22.5 kN"], "2250,5 dan", lang="fr").reading == "2250,5 daN = 22,505 kN"


def test_degrees_for_radians_gets_a_hint():
    assert "degrees or radians" in judge(ANSWERS["0.009524 rad"], "0.546", lang="en").message


@pytest.mark.parametrize(
    "answer",
    [*ANSWERS.values(), number(1 / 3, "m", 0), number(-1e9 / 7, "N", 1e-3, True), number(-0.0, "")],
)
def test_the_key_text_earns_full_marks(answer):
    assert all(judge(answer, key_text(answer), lang=lang).score == 1 for lang in ("fr", "en"))
