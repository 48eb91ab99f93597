"""Uplift of a sealed pit or a basement (limit state UPL): self-weight, wall friction, and the soil on tension piles."""

from dataclasses import replace

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import REQUIRED, Flag, Number
from geocalc.methods import factors, ground_sketch, soil
from geocalc.methods.earth import coefficients, page, pressures
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.ground_sketch import metres
from geocalc.methods.soil import GAMMA_W, Ground

UPL = "DIN 1054, UPL"
STRUCTURE = [
    Number("a", ("Clear length", "Lichte Länge"), "m", min=0.5, max=1000),
    Number("b", ("Clear width", "Lichte Breite"), "m", min=0.5, max=1000),
    Number("wall_depth", ("Depth of the walls' toe", "Tiefe des Wandfußes"), "m", symbol="t_w", min=0.1, max=200),
    Number("wall_thickness", ("Thickness of the walls", "Wanddicke"), "m", symbol="d_w", min=0, max=5),
    Number(
        "slab_bottom",
        ("Depth of the slab's underside", "Tiefe der Sohlunterkante"),
        "m",
        symbol="t_s",
        min=0.1,
        max=200,
    ),
    Number("slab_thickness", ("Thickness of the slab", "Sohldicke"), "m", symbol="d_s", min=0.05, max=20),
    Number(
        "gamma_concrete",
        ("Unit weight of the concrete", "Wichte des Betons"),
        "kN/m³",
        symbol="gamma_c",
        min=10,
        max=40,
        default=24.0,
        help=("A lower value: 24 if reinforced, 23 if not.", "Unterer Wert: 24 bewehrt, 23 unbewehrt."),
    ),
    Number(
        "V_G",
        ("Further permanent weight", "Weiteres ständiges Gewicht"),
        "kN",
        min=0,
        default=0.0,
        help=("Only what is sure to be in place, as a lower value.", "Nur sicher vorhandene Lasten, als unterer Wert."),
    ),
]
WATER_DEPTH = replace(
    soil.WATER_DEPTH,
    label=("Depth of the highest groundwater", "Tiefe des höchsten Grundwassers"),
    min=0,
    default=REQUIRED,
    help="",
)
WALL_FRICTION = Flag("wall_friction", ("Count the wall friction", "Wandreibung ansetzen"))


def forces(s: Calculation) -> None:
    """Show the weight `G_stb_k`, the water's push `A_dst_k`, and the factors."""
    if s["t_w"] < s["t_s"]:
        message = (
            "At {t} m the walls end above the slab's underside. Enter at least {least} m.",
            "Mit {t} m enden die Wände über der Sohlunterkante. Geben Sie mindestens {least} m ein.",
        )
        s.refuse("wall_depth", message, t=s["t_w"], least=s["t_s"])
    if s["d_s"] > s["t_s"]:
        message = (
            "A slab of {d} m would stand above the ground. Enter at most {most} m.",
            "Eine Sohle von {d} m stünde über dem Gelände. Geben Sie höchstens {most} m ein.",
        )
        s.refuse("slab_thickness", message, d=s["d_s"], most=s["t_s"])
    s.heading(("Weight and water pressure", "Eigengewicht und Wasserdruck"))
    s.calc("A_s = a * b", "m²", ("Area of the slab", "Sohlfläche"))
    s.calc("A_w = (a + 2 * d_w) * (b + 2 * d_w) - A_s", "m²", ("Plan area of the walls", "Grundfläche der Wände"))
    s.calc("G_s = A_s * d_s * gamma_c", "kN", ("Weight of the slab", "Gewicht der Sohle"))
    s.calc("G_w = A_w * t_w * gamma_c", "kN", ("Weight of the walls", "Gewicht der Wände"))
    s.calc("G_stb_k = G_s + G_w" + " + V_G" * bool(s["V_G"]), "kN", ("Stabilising weight", "Stabilisierendes Gewicht"))
    s.given("gamma_w", GAMMA_W, "kN/m³", ("Unit weight of water", "Wichte des Wassers"))
    s.calc("h_s = max(t_s - z_w, 0)", "m", ("Head under the slab", "Druckhöhe unter der Sohle"))
    s.calc("h_w = max(t_w - z_w, 0)", "m", ("Head under the walls", "Druckhöhe unter den Wänden"))
    s.calc("A_dst_k = gamma_w * (A_s * h_s + A_w * h_w)", "kN", ("Uplift force", "Auftriebskraft"))
    factors.partial(s, "UPL", s.inputs.situation, "gamma_G_dst", "gamma_G_stb")
    s.publish("G_stb_k", "A_dst_k")
    if not s.inputs.wall_friction:
        part = s.part()
        part.given("T_k", 0.0, "kN", ("Wall friction, not counted", "Wandreibung, nicht angesetzt"))
        part.publish("T_k")
    if s.inputs.wall_friction or s.inputs.pile_count:
        _ratio(s, "mu_G", "G_stb_k", ("Utilisation on self-weight alone", "Ausnutzung allein mit Eigengewicht"))
        share = 0.9 if s.inputs.situation == "BS-A" else 0.8
        s.given("eta_z", share, "", ("Adjustment factor", "Anpassungsfaktor"), f"DIN 1054, {s.inputs.situation}")


def _ratio(s: Calculation, name: str, holding: str, label: tuple[str, str]) -> None:
    s.calc(f"{name} = A_dst_k * gamma_G_dst / (({holding}) * gamma_G_stb)", "", label)


def friction(s: Calculation, ground: Ground) -> None:
    """Show `T_k`, from half the active thrust down to the slab's underside."""
    s.heading(("Wall friction", "Wandreibung"))
    back, depth = Backfill(ground, delta_ratio=s.inputs.delta_a_ratio, minimum=False), s["t_s"]
    thrust, layers, terms = pressures.active(back, depth), back.layers(depth), []
    for layer in layers:
        if len(layers) > 1:
            s.heading(("Layer {n}", "Schicht {n}"), 3, n=layer.number)
        part = coefficients.angles(s, phi=layer["phi"], alpha=0, beta=0)
        delta = part.calc("delta_a = r_a * phi", "°", ("Angle of wall friction", "Wandreibungswinkel"))
        s.let(f"delta_a_{layer.number}", delta, "°")
        coefficients.show_weight(part)
        if layer.get("c"):
            coefficients.show_cohesion(part)
    if len(layers) > 1:
        s.heading(("All layers", "Alle Schichten"), 3)
    s.note(
        (
            "The pressure helps here, so it is a lower value: no surcharge and no minimum earth pressure, and only "
            "half of it counts, down to the slab's underside.",
            "Der Erddruck wirkt hier günstig und ist ein unterer Wert: ohne Auflast und ohne Mindesterddruck, zur "
            "Hälfte und nur bis zur Sohlunterkante.",
        )
    )
    columns = [("sigma_prime_z", thrust.stress), ("e_ah", thrust.permanent)]
    page.ordinates(s, ("Active earth pressure", "Aktiver Erddruck"), columns, 0.0, depth)
    for layer in layers:
        force = thrust.permanent.force(layer.top, min(layer.bottom, depth))
        s.given(
            f"E_ah_{layer.number}", force, "kN/m", ("Area of $e_ah$ in this layer", "Fläche von $e_ah$ in der Schicht")
        )
        terms.append(f"E_ah_{layer.number} * tan(delta_a_{layer.number})")
    s.calc("U = 2 * (a + b + 4 * d_w)", "m", ("Outer perimeter", "Äußerer Umfang"))
    s.calc(f"T_k = eta_z * 0.5 * U * ({' + '.join(terms)})", "kN", ("Wall friction", "Wandreibungskraft"))
    s.publish("T_k")
    if s.inputs.pile_count:
        _ratio(s, "mu_T", "G_stb_k + T_k", ("Utilisation without the piles", "Ausnutzung ohne Pfähle"))
    if s.inputs.situation == "BS-P":
        s.heading(("Without the friction", "Ohne die Reibung"), 2)
        note = (
            "A permanent structure must also hold without the friction, with the factors of BS-A.",
            "Ein Dauerbauwerk muss auch ohne die Reibung halten, mit den Beiwerten der BS-A.",
        )
        s.note(note)
        factors.unseen(s, ("The check without friction", "Der Nachweis ohne Reibung"), "DIN 1054")
        part = s.part()
        factors.partial(part, "UPL", "BS-A", "gamma_G_dst", "gamma_G_stb")
        part.calc(
            "G_A = A_dst_k * gamma_G_dst / gamma_G_stb", "kN", ("Weight needed in BS-A", "Nötiges Gewicht in BS-A")
        )
        s.let("G_A", part["G_A"], "kN")


def holding(s: Calculation, *names: str) -> str:
    """The sum of the weight and of those named forces that this case has."""
    return " + ".join(name for name in ("G_stb_k", *names) if name in s)


def verify(s: Calculation) -> None:
    """Check the whole structure, with all that holds it down."""
    s.heading(("Safety against uplift", "Sicherheit gegen Aufschwimmen"))
    s.check(
        "uplift",
        ("Uplift", "Aufschwimmen"),
        "A_dst_k * gamma_G_dst",
        f"({holding(s, 'T_k', 'G_E_k')}) * gamma_G_stb",
        UPL,
    )
    if "G_A" in s:
        label = ("Uplift without friction, BS-A", "Aufschwimmen ohne Reibung, BS-A")
        s.check("uplift_without_friction", label, "G_A", holding(s, "G_E_k"), UPL)


def draw(s: Calculation, ground: Ground) -> Figure:
    """The section across the width."""
    half, slab, toe = s["b"] / 2, s["t_s"], s["t_w"]
    tip, floor = slab + (s["L"] if "G_E_k" in s else 0), s["d_s"] - slab
    depth = 1.12 * max(toe, tip)
    outer = half + max(s["d_w"], (half + depth) / 150)
    far = outer + max(0.7 * depth, 0.4 * half)
    panel = Panel()
    surface = [(-far, 0), (-half, 0), (-half, floor), (half, floor), (half, 0), (far, 0)]
    ground_sketch.draw(panel, ground, surface, depth, water=False)
    panel.area([(-half, 0), (half, 0), (half, floor), (-half, floor)], "blank")
    if ground.water < depth:
        panel.water_level(-far, -outer, -ground.water)
        panel.label((-far, -ground.water), metres("z_w", ground.water), "se", "water")
        panel.water_level(outer, far, -ground.water)
    if "G_E_k" in s:
        count = max(1, min(int(s["b"] / s["l_b"]), s.inputs.pile_count, 60))
        step, cone = min(s["l_b"], s["b"]), min(1.5 * s["Delta_L"], s["L"])
        xs = [(n - (count - 1) / 2) * step for n in range(count)]
        teeth = [point for x in xs for point in ((x - step / 2, cone - tip), (x, -tip), (x + step / 2, cone - tip))]
        block = [(teeth[0][0], -slab), *teeth, (teeth[-1][0], -slab)]
        panel.area(block, "failure", ("Soil that hangs on the piles", "Angehängter Bodenkörper"))
        for x in xs:
            panel.line([(x, -slab), (x, -tip)], "anchor", ("Tension pile", "Zugpfahl"))
        x = -outer - 0.15 * (far - outer)
        panel.dimension((x, -tip), (x, -slab), metres("L", s["L"]))
    panel.area([(-half, floor), (half, floor), (half, -slab), (-half, -slab)], "concrete")
    for sign in (-1, 1):
        panel.area([(sign * half, 0), (sign * outer, 0), (sign * outer, -toe), (sign * half, -toe)], "concrete")
    panel.dimension((-half, 0.04 * depth), (half, 0.04 * depth), metres("b", s["b"]))
    for share, name in ((0.5, "t_s"), (0.95, "t_w")):
        x = outer + share * (far - outer)
        panel.dimension((x, -s[name]), (x, 0), metres(name, s[name]))
    panel.label((0, floor), metres("d_s", s["d_s"]), "n")
    return Figure(("Section, in m", "Schnitt, in m"), [panel], 70)
