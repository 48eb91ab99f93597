"""A grid of tension piles under a slab: their length, their pull-out, and the soil that hangs on them."""

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Field, Number
from geocalc.methods import factors
from geocalc.methods.soil import TOUCH, Ground, Layer
from geocalc.methods.uplift import UPL, holding

_NEEDED = [
    Number("pile_diameter", ("Diameter", "Pfahldurchmesser"), "m", symbol="D", min=0.02, max=5, default=None),
    Number(
        "pile_spacing_a", ("Spacing along $a$", "Pfahlabstand in $a$"), "m", symbol="l_a", min=0.1, max=50, default=None
    ),
    Number(
        "pile_spacing_b", ("Spacing along $b$", "Pfahlabstand in $b$"), "m", symbol="l_b", min=0.1, max=50, default=None
    ),
    Number(
        "q_s_k",
        ("Skin friction", "Mantelreibung"),
        "kN/m²",
        min=1,
        max=2000,
        default=None,
        help=("Characteristic, as the mean over the length.", "Charakteristisch, als Mittel über die Länge."),
    ),
]
FIELDS: list[Field] = [
    Number("pile_count", ("Number of piles", "Anzahl der Pfähle"), symbol="n", min=0, max=1e5, integer=True, default=0),
    *_NEEDED,
    Number(
        "pile_length",
        ("Length below the slab", "Pfahllänge unter der Sohle"),
        "m",
        symbol="L",
        min=0.5,
        max=200,
        default=None,
        help=("Leave it empty to take the required one.", "Leer lassen, um die erforderliche anzusetzen."),
    ),
    Choice(
        "pile_resistance",
        ("Skin friction from", "Mantelreibung aus"),
        {"experience": ("experience", "Erfahrungswerten"), "load-tests": ("load tests", "Probebelastungen")},
        default="experience",
    ),
    Number(
        "gamma_sub_reduction",
        ("Deduction from $gamma_sub$ of the hanging soil", "Abzug von $gamma_sub$ des Bodenkörpers"),
        "kN/m³",
        symbol="Delta_gamma",
        min=0,
        max=3,
        default=0.5,
        help=("0 if the layers already have lower values.", "0, wenn die Schichten bereits untere Werte haben."),
    ),
]
_PULL_OUT = ("Pull-out of the piles", "Herausziehen der Pfähle")


def design(s: Calculation, ground: Ground) -> None:
    """Find the required length, check the pull-out, and show the hanging soil `G_E_k`."""
    for field in _NEEDED:
        if s.inputs[field.name] is None:
            s.refuse(field.name, ("Piles need this input. Enter: {x}.", "Für Pfähle fehlt: {x}."), x=field.label)
    if s["D"] > min(s["l_a"], s["l_b"]):
        message = (
            "Piles of {D} m overlap at this spacing. Enter a smaller diameter or a wider spacing.",
            "Pfähle mit {D} m überschneiden sich. Wählen Sie einen kleineren Durchmesser oder größeren Abstand.",
        )
        s.refuse("pile_diameter", message, D=s["D"])
    s.heading(("Tension piles", "Zugpfähle"))
    room = (int((s["a"] + TOUCH) / s["l_a"]) + 1) * (int((s["b"] + TOUCH) / s["l_b"]) + 1)
    if s["n"] > room:
        message = (
            "At this spacing at most {most} piles fit under the slab, not {n}. Enter fewer, or a closer spacing.",
            "In diesem Raster passen höchstens {most} Pfähle unter die Sohle, nicht {n}. Wählen Sie weniger oder ein "
            "engeres Raster.",
        )
        s.warn(message, most=room, n=s.inputs.pile_count)
    factors.partial(s, "GEO-2", s.inputs.situation, "gamma_G", "gamma_G_inf")
    factors.partial(s, "GEO-2 " + s.inputs.pile_resistance.replace("-", " "), s.inputs.situation, "gamma_s_t")
    # The check without friction counts on the hanging soil, so the piles must be able to lift that much of it.
    pull = f"A_dst_k * gamma_G - ({holding(s, 'T_k')}) * gamma_G_inf" + ", G_A - G_stb_k" * ("G_A" in s)
    s.calc(
        f"F_t_d = max({pull}, 0)",
        "kN",
        ("Design tension of all piles", "Bemessungszugkraft aller Pfähle"),
        "DIN 1054, GEO-2",
    )
    s.calc(
        "L_s = F_t_d * gamma_s_t / (n * pi * D * q_s_k)", "m", ("Length against pull-out", "Länge gegen Herausziehen")
    )

    # The hanging soil takes the worst values of the layers that the piles reach, which depends on their length.
    layers, length = [ground.at(s["t_s"])], s.inputs.pile_length or 0.0
    while True:
        length = max(length, _required(s.trial(), layers))
        reached = [part.layer for part in ground.slices(s["t_s"], s["t_s"] + length, by_water=False)]
        if len(reached) <= len(layers):
            break
        layers = reached
    _required(s, layers)
    s.publish("F_t_d", "L_required")
    if "L" not in s:
        if not s["L_required"]:
            s.note(("No piles are needed.", "Es sind keine Pfähle erforderlich."))
            return
        s.calc("L = L_required", "m", ("No length was given", "Keine Länge vorgegeben"))
    if s["L"] > 50:
        message = (
            "Piles of {L} m are unusually long, and the skin friction may not act all along them. Rather use more.",
            "Pfähle von {L} m sind ungewöhnlich lang; die Mantelreibung wirkt evtl. nicht überall. Wählen Sie mehr.",
        )
        s.warn(message, L=s["L"])
    s.calc("R_t_d = n * pi * D * L * q_s_k / gamma_s_t", "kN", ("Design resistance", "Bemessungswiderstand"))
    s.check("pull_out", _PULL_OUT, "F_t_d", "R_t_d", "DIN 1054, GEO-2")
    label = ("Weight of the hanging soil", "Gewicht des angehängten Bodens")
    s.calc("G_E_k = eta_z * gamma_sub_E * A_E * max(L - Delta_L, 0)", "kN", label, UPL)
    s.publish("G_E_k")
    reason = ("Their section and their bond to the slab.", "Querschnitt und Anschluss an die Sohle.")
    s.not_verified("pile_section", ("Strength of the piles", "Innere Tragfähigkeit der Pfähle"), reason)


def _required(s: Calculation, layers: list[Layer]) -> float:
    weakest = min(layers, key=lambda layer: layer["phi"])
    lightest = min(layers, key=lambda layer: layer["gamma_sub"])
    if weakest["phi"] < 1:
        message = (
            "{phi}° holds no soil on the piles. Enter the drained friction angle.",
            "Mit {phi}° hängt kein Boden an den Pfählen. Geben Sie den dränierten Reibungswinkel ein.",
        )
        s.refuse(f"layers.{weakest.number}.phi", message, phi=weakest["phi"])
    if lightest["gamma_sub"] <= s["Delta_gamma"]:
        message = (
            "{x} kN/m³ leaves the soil no weight. Enter less.",
            "{x} kN/m³ lässt kein Gewicht übrig. Weniger wählen.",
        )
        s.refuse("gamma_sub_reduction", message, x=s["Delta_gamma"])
    s.given("phi", weakest["phi"], "°", ("Lowest friction angle along the piles", "Kleinster Reibungswinkel am Pfahl"))
    s.given(
        "gamma_sub", lightest["gamma_sub"], "kN/m³", ("Lowest buoyant weight there", "Kleinste Wichte unter Auftrieb")
    )
    s.calc("gamma_sub_E = gamma_sub - Delta_gamma", "kN/m³", ("As a lower value", "Als unterer Wert"))
    s.calc("A_E = min(n * l_a * l_b, A_s)", "m²", ("Plan area of the hanging soil", "Grundfläche des Bodenkörpers"))
    label = ("Length lost to the cones at the tips", "Abzug für die Kegel an den Spitzen")
    s.calc("Delta_L = sqrt(l_a**2 + l_b**2) / (3 * tan(phi))", "m", label, UPL)
    lacking = f"A_dst_k * gamma_G_dst / gamma_G_stb - ({holding(s, 'T_k')})" + ", G_A - G_stb_k" * ("G_A" in s)
    s.calc(f"G_E = max({lacking}, 0)", "kN", ("Soil weight needed", "Erforderliches Bodengewicht"))
    text = "L_E = G_E / (eta_z * gamma_sub_E * A_E) + Delta_L if G_E > 0 else 0"
    s.calc(text, "m", ("Length against uplift", "Länge gegen Abheben"))
    return s.calc("L_required = ceil(100 * max(L_s, L_E)) / 100", "m", ("Required length", "Erforderliche Pfahllänge"))
