"""The inputs of the excavation walls."""

from dataclasses import replace

from geocalc.core.inputs import Choice, Field, Flag, Number, Rows
from geocalc.methods.earth import fields as earth
from geocalc.methods.excavation import anchors, sections

HEIGHT = Number("H", ("Depth of the pit", "Baugrubentiefe"), "m", min=0.5, max=50)
EMBEDMENT = Number(
    "t",
    ("Embedment", "Einbindetiefe"),
    "m",
    min=0.05,
    max=100,
    default=None,
    help=("Below the pit floor. Leave it empty to solve for it.", "Unter der Sohle. Leer: Sie wird ermittelt."),
)
GEOMETRY: list[Field] = [
    HEIGHT,
    EMBEDMENT,
    Choice(
        "toe_support",
        ("Support of the toe", "Fußauflagerung"),
        {
            "auto": ("free with supports, else fixed", "frei bei Stützung, sonst eingespannt"),
            "free": ("free", "frei aufgelagert"),
            "fixed": ("fixed (Blum)", "eingespannt (Blum)"),
        },
        default="auto",
    ),
    Number(
        "reaction_at",
        ("Depth of the soil reaction, as a share of $t$", "Lage der Auflagerkraft, als Anteil von $t$"),
        symbol="xi",
        min=0.25,
        max=0.9,
        default=0.6,
        when={"toe_support": ("auto", "free")},
    ),
]
DEPTH = Number("depth", ("Depth at the wall", "Tiefe an der Wand"), "m", symbol="z_A", min=0, max=50)
SPACING = Number("spacing", ("Spacing along the wall", "Abstand längs der Wand"), "m", symbol="a", min=0.2, max=20)
LENGTH = Number(
    "length",
    ("Length to the middle of the grout body", "Länge bis zur Mitte des Verpresskörpers"),
    "m",
    symbol="l",
    min=0.5,
    max=200,
    default=None,
    help=("Leave it empty to solve for it.", "Leer: Sie wird ermittelt."),
)
ANCHOR_COLUMNS = (anchors.INCLINATION, anchors.GROUT_LENGTH, anchors.R_A, anchors.R_T, anchors.R_M)
SUPPORTS = Rows(
    "supports",
    ("Rows of struts or anchors", "Steifen- oder Ankerlagen"),
    [
        DEPTH,
        Choice(
            "kind",
            ("Kind", "Art"),
            {"strut": ("strut", "Steife"), "anchor": ("anchor", "Anker")},
            default=None,
            help=(
                "Empty: an anchor if it is inclined or has a value that only anchors have.",
                "Leer: Anker, wenn die Lage geneigt ist oder einen Wert hat, den nur Anker haben.",
            ),
        ),
        replace(SPACING, default=None),
        replace(
            LENGTH,
            label=("Length", "Länge"),
            help=(
                "Strut: its buckling length. Anchor: to the middle of the grout body; if empty it is solved for.",
                "Steife: Knicklänge. Anker: bis zur Mitte des Verpresskörpers; leer wird sie ermittelt.",
            ),
        ),
        *ANCHOR_COLUMNS,
        Choice("section", ("Strut", "Steife"), sections.SECTIONS, default=None),
    ],
    default=None,
    max_rows=8,
    help=("From the top down. None for a cantilever.", "Von oben nach unten. Ohne Stützung leer lassen."),
)
STAGES: list[Field] = [
    Flag("stages", ("Verify the excavation stages", "Vorbauzustände nachweisen"), default=True),
    Number(
        "overdig",
        ("Excavation below a row before it is installed", "Voraushub unter der einzubauenden Lage"),
        "m",
        symbol="Delta_z",
        min=0,
        max=5,
        default=0.5,
        when={"stages": True},
    ),
]
PRESSURE: list[Field] = [
    earth.DELTA_A_RATIO,
    earth.MINIMUM,
    earth.METHOD,
    Choice(
        "redistribution",
        ("Redistribution of the earth pressure", "Erddruckumlagerung"),
        {"eab": ("after EAB", "nach EAB"), "ratio": ("own ratio", "eigenes Verhältnis"), "none": ("none", "keine")},
        default="eab",
    ),
    Number(
        "redistribution_ratio",
        ("Upper block over lower block", "Obere zu unterer Ordinate"),
        symbol="r_e",
        min=0.3,
        max=3,
        default=1.0,
        when={"redistribution": "ratio"},
    ),
]
SEEPAGE = Flag(
    "seepage",
    ("Water flows round the toe", "Wandfuß wird umströmt"),
    help=(
        "Lowers the passive resistance and the water pressure. For uniformly permeable ground.",
        "Mindert Erdwiderstand und Wasserdruck. Für gleichmäßig durchlässigen Baugrund.",
    ),
)
ETA_P = Number(
    "eta_p",
    ("Adjustment of the earth support", "Anpassungsfaktor des Erdauflagers"),
    min=0.1,
    max=1,
    default=1.0,
    help=(
        "Below 1 to limit the movement of the toe, such as 0.8.",
        "Unter 1 begrenzt er die Fußverschiebung, z. B. 0,8.",
    ),
)
GAMMA_M = Number(
    "gamma_M_steel", ("Partial factor of steel", "Teilsicherheitsbeiwert Stahl"), min=1, max=2, default=1.1
)
STABILITY = Flag("overall_stability", ("Verify overall stability", "Geländebruch nachweisen"), default=True)

SHEET_PILE: list[Field] = [
    Number("W_y", sections.MODULUS, "cm³/m", min=1, default=None),
    Number("A_s", sections.AREA, "cm²/m", min=1, default=None),
    Number("A_v", ("Shear area", "Schubfläche"), "cm²/m", symbol="A_w", min=1, default=None),
    Number("I_y", sections.INERTIA, "cm⁴/m", min=1, default=None),
    Choice("steel", ("Steel grade", "Stahlsorte"), sections.grades("sheet pile"), default="S240GP"),
    Number("A_b", ("Effective area of the toe", "Wirksame Aufstandsfläche"), "m²/m", above=0, max=2, default=None),
    Number(
        "q_b_k",
        ("Resistance under the toe", "Spitzenwiderstand"),
        "kN/m²",
        min=0,
        max=50000,
        default=None,
        help=("Empty: from experience, in sand or gravel.", "Leer: Erfahrungswert für Sand oder Kies."),
    ),
]

_OWN = {"section": "own"}
SOLDIER_PILE: list[Field] = [
    Number("pile_spacing", ("Spacing of the piles", "Trägerabstand"), "m", symbol="a_t", min=0.5, max=6),
    Choice("section", ("Section of the piles", "Trägerprofil"), sections.SECTIONS),
    Number("pile_width", ("Width of a pile", "Trägerbreite"), "m", symbol="b_t", min=0.04, max=2, when=_OWN),
    Number("pile_depth", ("Depth of its section", "Trägerhöhe"), "m", symbol="h_t", min=0.04, max=2, when=_OWN),
    Number("W_y", sections.MODULUS, "cm³", min=1, when=_OWN),
    Number("A_s", sections.AREA, "cm²", min=1, when=_OWN),
    Number("A_v", ("Shear area", "Schubfläche"), "cm²", symbol="A_w", min=1, default=None, when=_OWN),
    Number("I_y", sections.INERTIA, "cm⁴", min=1, default=None, when=_OWN),
    Choice("steel", ("Steel grade", "Stahlsorte"), sections.grades("section"), default="S235"),
]
PILE_FRICTION = replace(
    earth.DELTA_P_RATIO,
    default=None,
    help=(
        "Empty: the largest that the method allows and the vertical forces mobilise.",
        "Leer: der größte Wert, den das Verfahren zulässt und die Vertikalkräfte mobilisieren.",
    ),
)
PILE_BEARING: list[Field] = [
    Number(
        "sigma_0",
        ("Base value of the toe resistance", "Grundwert des Spitzenwiderstands"),
        "kN/m²",
        min=0,
        max=20000,
        default=None,
        help=("Of a driven pile. It grows with the embedment.", "Für gerammte Träger. Er wächst mit der Einbindung."),
    ),
    Number("tau_m", ("Mean skin friction", "Mittlere Mantelreibung"), "kN/m²", min=0, max=500, default=None),
    Number("f_D", ("Factor for the soil's density", "Beiwert der Lagerungsdichte"), min=0.1, max=1.5, default=1.0),
    Number(
        "f_gamma",
        ("Factor on the toe resistance above water", "Beiwert des Spitzenwiderstands über Wasser"),
        min=1,
        max=2,
        default=1.0,
        help=("Up to $gamma$/$gamma_sub$.", "Bis zu $gamma$/$gamma_sub$."),
    ),
]
LAGGING: list[Field] = [
    Number(
        "lagging_thickness",
        ("Thickness of the boards", "Bohlendicke"),
        "m",
        symbol="d",
        min=0.02,
        max=0.4,
        default=None,
    ),
    Choice("timber", ("Strength class", "Festigkeitsklasse"), sections.TIMBER, default="C24"),
    Number("k_mod", ("Modification factor", "Modifikationsbeiwert"), min=0.4, max=1.1, default=1.0),
]
