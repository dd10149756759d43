"""Every LaTeX command that a formula may hold. Anything else is refused, and so never runs."""

from string import ascii_letters, digits

from exogen.document.formulas.tree import Symbol

# By kind: a character, then its command. The first command of a character is the one written.
_NAMED = {
    "ord": """αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota
        κkappa ϰvarkappa λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon
        ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi
        ΩOmega ℓell ∂partial ∇nabla ∞infty ′prime ∀forall ∃exists ∄nexists ∅emptyset ∅varnothing
        ¬neg ¬lnot ∠angle ∡measuredangle △triangle □square □Box ■blacksquare ◊lozenge ⊤top ⊥bot
        ℏhbar ıimath ȷjmath ℜRe ℑIm ℵaleph …ldots …dots …dotsc …dotso ⋯cdots ⋯dotsb ⋯dotsm ⋮vdots
        ⋱ddots ✓checkmark √surd ‖| ‖Vert |vert \\backslash %% ## && $$ __""",
    "op": "∑sum ∏prod ∫int ∬iint ∭iiint ∮oint ⋃bigcup ⋂bigcap ⨁bigoplus ⨂bigotimes",
    "bin": """±pm ∓mp ×times ⋅cdot ÷div ∗ast ⋆star ∘circ ∙bullet ∧wedge ∧land ∨vee ∨lor ∩cap ∪cup
        ∖setminus ⊕oplus ⊖ominus ⊗otimes ⊙odot †dagger ‡ddagger ⋄diamond""",
    "rel": """≤leq ≤le ≥geq ≥ge ⩽leqslant ⩾geqslant ≠neq ≠ne ≈approx ≃simeq ∼sim ≅cong ≡equiv
        ∝propto ≪ll ≫gg ≲lesssim ≳gtrsim ≮nless ≯ngtr ≰nleq ≱ngeq ≐doteq ≜triangleq ≺prec ≻succ ∈in
        ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⟂perp ∥parallel ∦nparallel ∣mid ∴therefore
        ∵because →rightarrow →to ←leftarrow ←gets ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow
        ⇔Leftrightarrow ⟶longrightarrow ⟵longleftarrow ⟷longleftrightarrow ⟹Longrightarrow ⟹implies
        ⟸Longleftarrow ⟸impliedby ⟺Longleftrightarrow ⟺iff ↦mapsto ⟼longmapsto ↑uparrow ↓downarrow
        ↕updownarrow ⇑Uparrow ⇓Downarrow ↗nearrow ↘searrow ↙swarrow ↖nwarrow ↺circlearrowleft
        ↻circlearrowright ↶curvearrowleft ↷curvearrowright ⇝leadsto ⇌rightleftharpoons <lt >gt""",
    "open": "{{ {lbrace [lbrack ⟨langle ⌊lfloor ⌈lceil |lvert ‖lVert",
    "close": "}} }rbrace ]rbrack ⟩rangle ⌋rfloor ⌉rceil |rvert ‖rVert",
    "punct": ":colon",
}
_TYPED = {
    "ord": ascii_letters + digits + "./|@",
    "bin": "+",
    "rel": "=<>:",
    "open": "([",
    "close": ")]!?",
    "punct": ",;",
}


def _symbols() -> dict[str, Symbol]:
    named = {
        f"\\{entry[1:]}": Symbol(entry[0], f"\\{entry[1:]}", kind)
        for kind, entries in _NAMED.items()
        for entry in entries.split()
    }
    typed = {char: Symbol(char, char, kind) for kind, chars in _TYPED.items() for char in chars}
    pasted = {symbol.char: symbol for symbol in reversed(named.values())}
    minus = Symbol("−", "-", "bin")
    others = {
        **dict.fromkeys("-−–", minus),
        "*": named["\\ast"],
        "·": named["\\cdot"],
        "µ": named["\\mu"],
        "∆": named["\\Delta"],
        "\\lt": typed["<"],
        "\\gt": typed[">"],
        "\\omicron": typed["o"],
    }
    return named | pasted | typed | others


SYMBOLS = _symbols()  # by command, and by character
BRACKETS = frozenset("()[]{}|‖⟨⟩⌊⌋⌈⌉/")
INTEGRALS = frozenset("∫∬∭∮")
OPERATORS_WITH_LIMITS = frozenset(["lim", "max", "min", "sup", "inf", "det", "gcd"])
OPERATORS = OPERATORS_WITH_LIMITS | {
    *("sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh", "cosh"),
    *("tanh", "coth", "exp", "ln", "log", "lg", "arg", "deg", "dim", "ker"),
}
SPACES = {
    "\\,": 3 / 18,
    "\\:": 4 / 18,
    "\\;": 5 / 18,
    "\\!": -3 / 18,
    "\\ ": 1 / 3,
    "\\enspace": 0.5,
    "\\quad": 1.0,
    "\\qquad": 2.0,
}
SIZES = {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}  # a bracket's height, in em
STYLES = ("displaystyle", "textstyle", "scriptstyle", "scriptscriptstyle")

# A font's name in MathML, and the functions that give it in Typst.
FONTS = {
    "mathrm": ("normal", ("upright",)),
    "mathit": ("italic", ("italic",)),
    "mathbf": ("bold", ("bold", "upright")),
    "boldsymbol": ("bold-italic", ("bold",)),
    "mathsf": ("sans-serif", ("sans", "upright")),
    "mathtt": ("monospace", ("mono",)),
    "mathcal": ("script", ("cal",)),
    "mathbb": ("double-struck", ("bb",)),
    "mathfrak": ("fraktur", ("frak",)),
}
# A mark above or below: its character in MathML, and its function in Typst.
ACCENTS = {
    "hat": ("^", "hat"),
    "widehat": ("^", "hat"),
    "tilde": ("~", "tilde"),
    "widetilde": ("~", "tilde"),
    "bar": ("¯", "macron"),
    "overline": ("‾", "overline"),
    "vec": ("→", "arrow"),
    "overrightarrow": ("→", "arrow"),
    "overleftarrow": ("←", "arrow.l"),
    "dot": ("˙", "dot"),
    "ddot": ("¨", "dot.double"),
    "check": ("ˇ", "caron"),
    "breve": ("˘", "breve"),
    "acute": ("´", "acute"),
    "grave": ("`", "grave"),
    "mathring": ("˚", "circle"),
    "overbrace": ("⏞", "overbrace"),
    "underbrace": ("⏟", "underbrace"),
    "underline": ("_", "underline"),
}
WRAPPERS = frozenset(
    [*FONTS, *ACCENTS, "boxed", "phantom", "vphantom", "mathrel", "mathbin", "mathop"]
)
COLOURS = {
    "black": "#000000",
    "red": "#ff0000",
    "green": "#00ff00",
    "blue": "#0000ff",
    "gray": "#808080",
    "orange": "#ff8000",
    "purple": "#bf0040",
    "teal": "#008080",
    "violet": "#800080",
    "brown": "#bf8040",
}
# An environment's brackets, and the alignment that its columns repeat.
ENVIRONMENTS = {
    "matrix": ("", "", "c"),
    "smallmatrix": ("", "", "c"),
    "pmatrix": ("(", ")", "c"),
    "bmatrix": ("[", "]", "c"),
    "Bmatrix": ("{", "}", "c"),
    "vmatrix": ("|", "|", "c"),
    "Vmatrix": ("‖", "‖", "c"),
    "cases": ("{", "", "l"),
    "array": ("", "", "c"),
    "aligned": ("", "", "rl"),
    "gathered": ("", "", "c"),
}
DISPLAYED_ENVIRONMENTS = ("aligned", "gathered")

# Other spellings, which are read as these.
SYNONYMS = {
    **dict.fromkeys(("~", "\\space", "\\\n", "\xa0"), "\\ "),
    **dict.fromkeys(("\\thinspace", "\u202f", "\u2009"), "\\,"),
    **dict.fromkeys(("\\mbox", "\\textrm", "\\textnormal", "\\textup", "\\textsf"), "\\text"),
    "\\>": "\\:",
    "\\emph": "\\textit",
    "\\bm": "\\boldsymbol",
    "\\mathscr": "\\mathcal",
    "\\mathnormal": "\\mathit",
    "\\cfrac": "\\dfrac",
    "\\hphantom": "\\phantom",
    "\\stackrel": "\\overset",
    "\\degree": "°",
    "\\textdegree": "°",
    "’": "'",
    "′": "'",
}
ENVIRONMENT_SYNONYMS = {
    "align": "aligned",
    "split": "aligned",
    "gather": "gathered",
    "equation": "gathered",
    "dcases": "cases",
}
