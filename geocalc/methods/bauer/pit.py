"""The pit of Bauer's wall: its inputs, their range, and the sealing slab."""

from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Flag, Number
from geocalc.core.text import Text
from geocalc.methods import soil
from geocalc.methods.bauer import combinations
from geocalc.methods.bauer.combinations import cite
from geocalc.methods.excavation import fields

_SOUGHT = ("Leave it empty to get only the required value.", "Leer lassen, um nur den erforderlichen Wert zu erhalten.")

HEIGHT = fields.HEIGHT
EMBEDMENT = Number(
    "t", ("Embedment", "Einbindetiefe"), "m", symbol="t_prov", above=0, max=300, default=None, help=_SOUGHT
)
ANCHOR = [
    Number("anchor_depth", ("Depth of the anchor head", "Tiefe des Ankerkopfs"), "m", symbol="z_A", min=0, max=50),
    Number("anchor_inclination", ("Inclination", "Ankerneigung"), "°", symbol="epsilon", min=0, max=45),
    Number(
        "anchor_length",
        ("Length to the middle of the grout body", "Länge bis zur Mitte des Verpresskörpers"),
        "m",
        symbol="l_prov",
        above=0,
        max=200,
        default=None,
        help=_SOUGHT,
    ),
]
SOIL = [
    replace(soil.COLUMNS["gamma"], symbol="gamma_k"),
    replace(soil.COLUMNS["gamma_sub"], symbol="gamma_sub_k"),
    Number("phi", soil.COLUMNS["phi"].label, "°", symbol="phi_k", min=15, max=45),
    combinations.WALL_FRICTION,
]
WATER = [
    replace(soil.WATER_DEPTH, min=0),
    Flag(
        "sealing_slab",
        ("Deep sealing slab", "Tiefliegende Dichtungssohle"),
        help=("Needed where the groundwater stands above the floor.", "Nötig bei Grundwasser über der Baugrubensohle."),
    ),
    Number(
        "slab_depth",
        ("Underside of the slab below the floor", "Unterkante der Dichtungssohle unter Baugrubensohle"),
        "m",
        symbol="t_s_prov",
        above=0,
        max=200,
        default=None,
        when={"sealing_slab": True},
        help=_SOUGHT,
    ),
]
SURCHARGES = [
    Number("surcharge_G", ("Permanent", "Ständig"), "kN/m²", symbol="p_G", min=0, max=500, default=0.0),
    Number("surcharge_Q", ("Variable", "Veränderlich"), "kN/m²", symbol="p_Q", min=0, max=500, default=0.0),
]

SLAB = ("Depth of the sealing slab (research method)", "Tiefe der Dichtungssohle (Forschungsansatz)")
_LEFT_OUT: dict[str, Text] = {
    "overall_stability": ("Overall stability", "Geländebruch"),
    "vertical_bearing": ("Bearing of the toe", "Abtrag der Vertikalkräfte"),
    "pull_out": ("Pull-out of the anchors", "Herausziehen der Anker"),
    "members": ("Strength of wall and anchors", "Tragfähigkeit von Wand und Ankern"),
}


def _flooded(s: Calculation) -> bool:
    return "z_w" in s and s["z_w"] < s["H"]


def check_range(s: Calculation) -> None:
    """Refuse what the model does not describe."""
    if s["z_A"] >= s["H"]:
        message = (
            "The anchor head at {z} m is not above the pit floor at {H} m. Raise it.",
            "Der Ankerkopf in {z} m Tiefe liegt nicht über der Baugrubensohle in {H} m. Setzen Sie ihn höher.",
        )
        s.refuse("anchor_depth", message, z=s["z_A"], H=s["H"])
    if _flooded(s) and not s.inputs.sealing_slab:
        message = (
            "The groundwater at {z} m stands above the pit floor, and the model has no seepage. Set sealing_slab, or "
            "use the sheet sheet-pile-wall.",
            "Das Grundwasser in {z} m Tiefe steht über der Baugrubensohle; das Modell kennt keine Strömung. Setzen Sie "
            "sealing_slab oder verwenden Sie das Blatt sheet-pile-wall.",
        )
        s.refuse("water_depth", message, z=s["z_w"])
    if "z_w" in s and "gamma_sub_k" not in s:
        message = (
            "With groundwater, enter the buoyant unit weight.",
            "Mit Grundwasser fehlt die Wichte unter Auftrieb.",
        )
        s.refuse("gamma_sub", message)
    if "gamma_sub_k" in s and s["gamma_sub_k"] >= s["gamma_k"]:
        message = (
            "{x} kN/m³ is not below the unit weight. Enter the saturated weight less 10 kN/m³.",
            "{x} kN/m³ liegt nicht unter der Wichte. Geben Sie die gesättigte Wichte abzüglich 10 kN/m³ ein.",
        )
        s.refuse("gamma_sub", message, x=s["gamma_sub_k"])


def sealing_slab(s: Calculation) -> bool:
    """The depth `t_s` at which the light soil holds a slab down. False where the given slab would lift."""
    if not s.inputs.sealing_slab:
        return True
    s.heading(("Sealing slab", "Dichtungssohle"))
    if not _flooded(s):
        s.warn(
            (
                "No groundwater stands above the pit floor, so the sealing slab carries no pressure and is left out.",
                "Über der Baugrubensohle steht kein Grundwasser; die Dichtungssohle ist unbelastet und entfällt.",
            )
        )
        return True
    s.note(
        (
            "The slab is thin and watertight, and the wall reaches down to it. The water in the pit stands at the "
            "floor. The light soil of combinations 3 and 4 governs. The passive bodies may cut through the slab, where "
            "the water carries their weight. The toe goes down until the soil in front also takes the earth and water "
            "pressure at every depth below it.",
            "Die Dichtungssohle ist dünn und wasserdicht; die Wand reicht bis zu ihr. Das Wasser in der Baugrube steht "
            "in Höhe der Sohle. Maßgebend ist der leichte Boden der Kombinationen 3 und 4. Die passiven "
            "Bruchkörper dürfen die Dichtungssohle schneiden; dort trägt das Wasser ihr Gewicht. Der Wandfuß liegt so "
            "tief, dass der Boden vor der Wand auch in jeder Tiefe darunter den Erd- und Wasserdruck aufnimmt.",
        )
    )
    s.let("gamma_w", soil.GAMMA_W, "kN/m³")
    s.calc("Delta_h = H - z_w", "m", ("Water above the floor", "Wasser über der Baugrubensohle"))
    s.calc("Delta_u = gamma_w * Delta_h", "kN/m²", ("Excess water pressure", "Wasserüberdruck"))
    light = s.part()
    combinations.design_values(light, combinations.combinations()[-1], "gamma_sub_d")
    label = ("Required depth of the slab", "Erforderliche Tiefe der Dichtungssohle")
    s.let("t_s_required", light.calc("t_s_required = Delta_u / gamma_sub_d", "m", label, cite(64)), "m", label)
    s.publish("t_s_required")
    given = "t_s_prov" in s
    s.calc(f"t_s = {'t_s_prov' if given else 't_s_required'}", "m", ("Depth of the slab", "Tiefe der Dichtungssohle"))
    s.calc(
        "eta = (gamma_sub_k + gamma_w) * t_s / (gamma_w * (t_s + Delta_h))",
        "",
        ("Global safety against uplift", "Globale Auftriebssicherheit"),
    )
    return not given or s.check("slab_depth", SLAB, "t_s_required", "t_s_prov", cite(64)).passed


def left_out(s: Calculation) -> None:
    """List what the model does not cover."""
    s.heading(("Not covered", "Nicht erfasst"))
    water = {"heave": ("Hydraulic heave", "Hydraulischer Grundbruch")}
    for key, label in (_LEFT_OUT | water).items():
        s.not_verified(key, label, ("This sheet does not cover it.", "Nicht Teil dieses Blatts."))
