"""Blocks that show earth pressure on the page: coefficients, ordinates and resultants."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, join
from geocalc.methods.earth import coefficients, pressures, wedges
from geocalc.methods.earth.coefficients import DIN, PHI_MINIMUM
from geocalc.methods.earth.pressures import Band, Resistance, Thrust
from geocalc.methods.earth.sides import Backfill, Front
from geocalc.methods.soil import Layer
from geocalc.solvers.profile import Profile, aligned

PRESSURE = "kN/m²"
HIGH_PASSIVE = 25.0
"""More than a plain wall reaches at φ = 45° with full friction."""


class Force(NamedTuple):
    """A resultant to list: the name of its horizontal part, what it is, and its two profiles."""

    name: str
    label: Text
    horizontal: Profile
    vertical: Profile = pressures.NONE


def active(s: Calculation, thrust: Thrust, depth: float | None = None, search: bool = True) -> None:
    """Show the coefficients, the strip loads and the ordinates down to a depth. It names `K_agh` of the top layer.

    With `search`, heavy strip loads are also tried in a wedge, with a warning where that gives more.
    """
    back, depth = thrust.back, depth or thrust.depth
    layers = back.layers(depth)
    scopes = [_active_layer(s, back, layer, len(layers) > 1) for layer in layers]
    for name in ("K_agh", "K_0gh") if back.share else ("K_agh",):
        label = (
            ("Active coefficient", "Aktiver Erddruckbeiwert") if name == "K_agh" else ("At rest", "Ruhedruckbeiwert")
        )
        s.let(name, scopes[0][name], "", join(", ", [label, ("layer 1", "Schicht 1")]) if len(layers) > 1 else label)
    if thrust.bands:
        _bands(s, scopes[0], thrust)
    if back.wedge:
        wedges.show_steps(s, thrust, depth)
    elif len(layers) > 1 or thrust.bands:
        s.heading(("Ordinates", "Erddruckordinaten"), 3)
    s.note(_rule(thrust, layers))
    least = bool(thrust.minimum.between(0, depth))
    columns = [] if back.wedge else [("sigma_prime_z", thrust.stress)]
    if least or (back.share < 1 and any(layer.get("c") for layer in layers)):
        columns += [("e_h", thrust.ordinary), ("e_h_min", thrust.minimum)]
    columns.append(("e_aVh", sum((band.pressure for band in thrust.bands if not band.strip.variable), pressures.NONE)))
    if 0 < back.share < 1:
        columns += [("e_ah", thrust.active), ("e_0h", thrust.at_rest)]
    columns += [("e_Gh", thrust.permanent), ("e_Qh", thrust.variable)]
    ordinates(s, ("Earth pressure behind the wall", "Erddruck hinter der Wand"), columns, 0.0, depth)
    if search and thrust.bands and back.share < 1:
        wedges.compare(s, back, depth)


def passive(s: Calculation, resistance: Resistance, depth: float | None = None) -> None:
    """Show the coefficients and ordinates down to a depth. It names `K_pgh` of the layer under the floor."""
    front, depth = resistance.front, depth or resistance.depth
    layers = [part.layer for part in front.ground.slices(front.floor, depth, by_water=False)]
    layers = layers or [front.ground.at(front.floor)]
    for layer in layers:
        if len(front.ground.layers) > 1:
            s.heading(("Layer {n}", "Schicht {n}"), 3, n=layer.number)
        part = coefficients.angles(s, phi=layer["phi"], alpha=front.alpha, beta=front.beta, delta_p=0.0)
        if part.let("r_p", front.delta_ratio):
            part.calc("delta_p = r_p * phi", "°", ("Wall friction", "Wandreibungswinkel"))
        if coefficients.show_passive(part) > HIGH_PASSIVE:
            message = (
                "$K_pgh$ = {K} in layer {n} is unusually high, and comes from a fit. Confirm it with a slip-surface "
                "method, or take less wall friction.",
                "$K_pgh$ = {K} in Schicht {n} ist ungewöhnlich hoch und stammt aus einer Näherung. Bestätigen Sie den "
                "Wert mit einem Gleitflächenverfahren oder setzen Sie weniger Wandreibung an.",
            )
            s.warn(message, K=part["K_pgh"], n=layer.number)
        if layer.get("c"):
            coefficients.show_passive_cohesion(part)
        if layer is layers[0]:
            s.let("K_pgh", part["K_pgh"], "", ("Passive coefficient", "Erdwiderstandsbeiwert"))
    rule = "$e_ph$ = $K_pgh$ · $sigma_prime_z$" + " + $K_pch$ · $c$" * any(layer.get("c") for layer in layers)
    counted = ("with the stress counted from the ground in front", "mit der Spannung ab dem Gelände vor der Wand")
    s.note(("{rule}, {counted}.", "{rule} {counted}."), rule=(rule, rule), counted=counted)
    columns = [("sigma_prime_z", resistance.stress), ("e_ph", resistance.horizontal)]
    ordinates(s, ("Passive pressure in front", "Erdwiderstand vor der Wand"), columns, front.floor, depth)


def warn_of_no_front(s: Calculation) -> None:
    """Warn where inputs describe a passive side, but the wall has no embedment."""
    if given := [name for name in ("delta_p_ratio", "front_angle") if s.inputs.get(name)]:
        message = ("Without an embedment these have no effect: {x}.", "Ohne Einbindetiefe sind ohne Wirkung: {x}.")
        s.warn(message, x=", ".join(given))


def water(s: Calculation, behind: float, in_front: float, depth: float) -> None:
    """Show the water pressure from the levels on both sides, where there is any above `depth`."""
    back, front = pressures.water(behind, depth), pressures.water(in_front, depth)
    if back or front:
        s.note(
            (
                "The water pressure is hydrostatic, with $gamma_w$ = 10 kN/m³: $w_a$ behind the wall and $w_p$ in "
                "front. Seepage does not change the unit weights.",
                "Der Wasserdruck ist hydrostatisch mit $gamma_w$ = 10 kN/m³: $w_a$ hinter der Wand und $w_p$ davor. "
                "Eine Änderung der Wichten durch Strömung ist nicht angesetzt.",
            )
        )
        columns = [("w_a", back), ("w_p", front), ("Delta_w", back - front if front and back else pressures.NONE)]
        ordinates(s, ("Water pressure", "Wasserdruck"), columns, 0.0, depth)


def ordinates(s: Calculation, title: Text, columns: Sequence[tuple[str, Profile]], top: float, bottom: float) -> None:
    """A table of those named profiles that are not empty: a row where one bends, and two where one jumps."""
    shown = [(name, part) for name, profile in columns if (part := profile.between(top, bottom))]
    rows: list[list[float]] = []
    for pieces in aligned(*(profile for _, profile in shown)):
        upper = [pieces[0].top, *(round(piece.upper, 9) + 0.0 for piece in pieces)]
        if not rows or any(abs(a - b) > 1e-6 for a, b in zip(upper, rows[-1], strict=True)):
            rows.append(upper)
        rows.append([pieces[0].bottom, *(round(piece.lower, 9) + 0.0 for piece in pieces)])
    if rows:
        s.table(title, [Column(("$z$",) * 2, "m"), *(Column((f"${name}$",) * 2, PRESSURE) for name, _ in shown)], rows)


def resultants(s: Calculation, forces: Sequence[Force], foot: float) -> None:
    """List the areas of pressure diagrams down to `foot`, and where they act.

    For the name `E_agh` it names `E_agh`, `E_agv`, the depth `z_agh` and the height `y_agh` above the foot.
    """
    rows: list[list[Cell]] = []
    for name, label, horizontal, vertical in forces:
        part = horizontal.between(0.0, foot)
        force = s.let(name, part.force(), "kN/m", join(", ", [label, ("horizontal", "horizontal")]))
        down = s.let(f"{name[:-1]}v", vertical.force(0.0, foot), "kN/m", join(", ", [label, ("vertical", "vertikal")]))
        z = s.let(_arm("z", name), part.centre(), "m", join(", ", [label, ("depth", "Tiefe")]))
        y = s.let(_arm("y", name), foot - z, "m", join(", ", [label, ("lever arm", "Hebelarm")]))
        if force:
            rows.append([label, (f"${name}$",) * 2, force, down, z, y, force * y])
    heads = [("Horizontal", "Horizontal"), ("Vertical", "Vertikal"), ("Depth", "Tiefe"), ("Lever arm", "Hebelarm")]
    columns = [Column(head, unit) for head, unit in zip(heads, ("kN/m", "kN/m", "m", "m"), strict=True)]
    title = ("Resultants, with lever arms from the foot", "Resultierende, Hebelarme ab Wandfuß")
    if rows:
        s.table(title, [Column(("Force", "Kraft")), Column(""), *columns, Column(("Moment", "Moment"), "kNm/m")], rows)


def thrusts(thrust: Thrust) -> list[Force]:
    """The permanent and the variable thrust, for `resultants`."""
    return [
        Force("E_agh", ("Permanent earth pressure", "Ständiger Erddruck"), thrust.permanent, thrust.permanent_v),
        Force("E_aqh", ("Variable earth pressure", "Veränderlicher Erddruck"), thrust.variable, thrust.variable_v),
    ]


def water_forces(back: Backfill, front: Front, foot: float) -> list[Force]:
    """The thrust of the water on both sides, for `resultants`."""
    behind, ahead = (pressures.water(side.ground.water, foot) for side in (back, front))
    lean, front_lean = (math.tan(math.radians(side.alpha)) for side in (back, front))
    return [
        Force("W_ah", ("Water behind", "Wasserdruck hinten"), behind, behind * lean),
        Force("W_ph", ("Water in front", "Wasserdruck vorn"), ahead, ahead * front_lean),
    ]


def publish(s: Calculation, *names: str) -> None:
    """Publish each of these resultants that is not zero, with its vertical part and its lever arm."""
    for name in names:
        if s[name]:
            s.publish(name, *(part for part in (f"{name[:-1]}v", _arm("y", name)) if s[part]))


def _arm(letter: str, force: str) -> str:
    """The name of a depth or a lever arm: `y_agh` belongs to `E_agh`, and `y_W_ah` to `W_ah`."""
    return f"{letter}_{force.removeprefix('E_')}"


def _active_layer(s: Calculation, back: Backfill, layer: Layer, headed: bool) -> Calculation:
    if headed:
        s.heading(("Layer {n}", "Schicht {n}"), 3, n=layer.number)
    part = coefficients.angles(s, phi=layer["phi"], alpha=back.alpha, beta=back.beta)
    label = ("Inclination of the pressure", "Erddruckneigungswinkel")
    if back.delta is None:
        part.let("r_a", back.ratio(layer))
        part.calc("delta_a = r_a * phi", "°", label)
    else:
        part.given("delta_a", back.delta, "°", label)
    coefficients.show_weight(part)
    if (back.surcharge_G or back.surcharge_Q) and not back.wedge:
        coefficients.show_surcharge(part)
    if layer.get("c") and back.share < 1:
        if not back.wedge:
            coefficients.show_cohesion(part)
        if back.minimum:
            part.given("phi_min", PHI_MINIMUM, "°", ("Substitute friction angle", "Ersatzreibungswinkel"), DIN)
            part.given("delta_min", back.friction(layer, PHI_MINIMUM), "°", ("Its inclination", "Zugehörige Neigung"))
            coefficients.show_weight(part, "K_agh_min", "phi_min", "delta_min")
        else:
            s.warn(
                (
                    "The minimum earth pressure is switched off, so cohesion may cancel the pressure altogether.",
                    "Der Mindesterddruck ist abgeschaltet; die Kohäsion kann den Erddruck ganz aufheben.",
                )
            )
    if back.strips and not back.wedge:
        coefficients.show_slip_angle(part)
        coefficients.show_strip(part)
    if back.share:
        coefficients.show_at_rest(part)
    return part


def _bands(s: Calculation, top_layer: Calculation, thrust: Thrust) -> None:
    layered = len(thrust.back.layers(thrust.depth)) > 1
    for band in thrust.bands:
        strip = band.strip
        kind = ("Strip load", "Streifenlast") if strip.width else ("Line load", "Linienlast")
        acts = ("variable", "veränderlich") if strip.variable else ("permanent", "ständig")
        s.heading(("{kind} at {a} m, {acts}", "{kind} bei {a} m, {acts}"), 3, kind=kind, a=strip.distance, acts=acts)
        _band(top_layer.part(), thrust.back, band, layered)
        if band.bottom > thrust.depth:
            s.note(
                ("Only the part down to $z$ = {z} m counts.", "Nur der Anteil bis $z$ = {z} m zählt."), z=thrust.depth
            )


def _band(s: Calculation, back: Backfill, band: Band, layered: bool) -> None:
    s.let("a_q", band.strip.distance, "m")
    s.let("b_q", band.strip.width, "m")
    if band.strip.width:
        s.let("q", band.strip.load, PRESSURE)
        s.calc("V = q * b_q", "kN/m", ("Load", "Last"))
    else:
        s.given("V", band.strip.load, "kN/m", ("Load", "Last"))
    starts, ends = ("The pressure starts at", "Beginn der Lastfigur"), ("It ends at", "Ende der Lastfigur")
    if layered:
        s.given("z_1", band.top, "m", starts, ("at $phi$ of each layer", "unter $phi$ je Schicht"))
        s.given("z_2", band.bottom, "m", ends, ("at $theta_a$ of each layer", "unter $theta_a$ je Schicht"))
        s.note(
            (
                "Between them $e_aVh$ = $K_aVh$ · $V$ / ($z_2$ − $z_1$), with each layer's coefficient.",
                "Dazwischen gilt $e_aVh$ = $K_aVh$ · $V$ / ($z_2$ − $z_1$) mit dem Beiwert der jeweiligen Schicht.",
            )
        )
        return
    fall = "(tan({0}) - tan(beta))" if back.beta else "tan({0})"
    fall += " / (1 + tan(alpha) * tan({0}))" if back.alpha else ""
    s.calc(f"z_1 = a_q * {fall.format('phi')}", "m", starts)
    s.calc(f"z_2 = {'(a_q + b_q)' if band.strip.width else 'a_q'} * {fall.format('theta_a')}", "m", ends)
    s.calc("E_aVh = K_aVh * V", "kN/m", ("Thrust from the load", "Erddruckkraft aus der Last"), DIN)
    s.calc("e_aVh = E_aVh / (z_2 - z_1)", PRESSURE, ("Spread evenly", "Gleichmäßig verteilt"))


def _rule(thrust: Thrust, layers: Sequence[Layer]) -> Text:
    """How the columns of the table of ordinates follow from each other."""
    back = thrust.back
    cohesive = any(layer.get("c") for layer in layers)
    result = "$e_ah$" if back.share else "$e_Gh$"
    soil = "Δ$E_Gh$ / Δ$z$"
    if not back.wedge:
        soil = (
            "$K_agh$ · $sigma_prime_z$" + " + $K_aph$ · $p_G$" * bool(back.surcharge_G) + " − $K_ach$ · $c$" * cohesive
        )
    strips = " + $e_aVh$" * any(not band.strip.variable for band in thrust.bands)
    rules = [f"{result} = {soil}{strips}"]
    if cohesive:
        rules = [f"$e_h$ = {soil}", f"{result} = max($e_h$; {'$e_h_min$' if back.minimum else '0'}){strips}"]
    if thrust.variable:
        terms = ["$K_aph$ · $p_Q$"] * bool(back.surcharge_Q)
        terms += ["$e_aVh$"] * any(band.strip.variable for band in thrust.bands)
        name = "$e_aQh$" if back.share else "$e_Qh$"
        rules.append(f"{name} = {'Δ$E_Qh$ / Δ$z$' if back.wedge else ' + '.join(terms)}")
    texts: list[Text] = [(";   ".join(rules) + ".",) * 2]
    if thrust.minimum:
        texts.append(
            (
                "In cohesive layers $e_h_min$ is $e_h$ without cohesion, times $K_agh_min$ / $K_agh$.",
                "In bindigen Schichten ist $e_h_min$ der Wert $e_h$ ohne Kohäsion, mal $K_agh_min$ / $K_agh$.",
            )
        )
    if back.share:
        mix = "$e_Gh$ = (1 − $mu$) · $e_ah$ + $mu$ · $e_0h$"
        english = (
            f"At rest, $e_0h$ is the active pressure without cohesion, times $K_0gh$ / $K_agh$. {mix} with $mu$ = "
        )
        german = f"Der Ruhedruck $e_0h$ ist der aktive Erddruck ohne Kohäsion, mal $K_0gh$ / $K_agh$. {mix} mit $mu$ = "
        share = f"{back.share:g}"
        texts.append(
            (
                f"{english}{share}, and $e_Qh$ likewise from $e_aQh$.",
                f"{german}{share.replace('.', ',')}, $e_Qh$ ebenso aus $e_aQh$.",
            )
        )
    return join(" ", texts)
