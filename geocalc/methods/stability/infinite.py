"""The infinite slope: slip planes, layers and groundwater all run parallel to the surface."""

import math
from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.text import Text, fill
from geocalc.methods import ground_sketch, soil
from geocalc.methods.soil import GAMMA_W, Ground, Layer
from geocalc.methods.stability import circles
from geocalc.methods.stability import site as sites
from geocalc.methods.stability.site import GLOBAL, STANDARD, Site, State, Strip
from geocalc.methods.stability.slope_section import refuse_mixed_water


class _Plane(NamedTuple):
    label: Text
    depth: float
    layer: Layer
    loaded: bool


def verify(s: Calculation, situation: str) -> None:
    """Verify `overall_stability` on every plane down to `slip_depth`. It publishes `F`."""
    ground = Ground.of(s)
    _check_inputs(s, ground)
    site = Site(ground, (), strips=[Strip(0, 0, 0, s["p_Q"])])
    depth = s.inputs.slip_depth
    for state, its_situation in sites.states(s, site, situation):
        part = s.part()
        part.heading(state.label)
        sites.partial_factors(part, site, state, its_situation)
        if depth is None:
            _friction_only(part, ground.layers[0], state)
        else:
            _planes(part, ground, state, depth)
    s.sketch(_draw, ground, s["beta"], depth)


def _check_inputs(s: Calculation, ground: Ground) -> None:
    if s.inputs.geometry != "simple":
        message = (
            'An infinite slope has one angle and no points. Choose "simple", or another method.',
            'Eine unendlich lange Böschung hat einen Winkel und keine Punkte. Wählen Sie "simple" oder ein anderes '
            "Verfahren.",
        )
        s.refuse("geometry", message)
    if s["beta"] > 80:
        message = (
            "{beta}° is too steep for an infinite slope. Enter at most 80°, or choose another method.",
            "{beta}° ist zu steil für eine unendlich lange Böschung. Geben Sie höchstens 80° ein oder wählen Sie ein "
            "anderes Verfahren.",
        )
        s.refuse("slope_angle", message, beta=s["beta"])
    wet, first = math.isfinite(ground.water), ground.layers[0]
    if wet and s["r_u"]:
        refuse_mixed_water(s, "r_u", "water_depth")
    plain = not (wet or len(ground.layers) > 1 or first.get("c") or first.get("c_u") or s["p_G"] or s["p_Q"])
    if s.inputs.slip_depth is None and not plain:
        message = (
            "With cohesion, water, loads or several layers the result depends on the depth. Enter that of the lowest "
            "possible slip plane.",
            "Bei Kohäsion, Wasser, Auflasten oder mehreren Schichten hängt das Ergebnis von der Tiefe ab. Geben Sie "
            "die der untersten möglichen Gleitfläche ein.",
        )
        s.refuse("slip_depth", message)


def _friction_only(s: Calculation, layer: Layer, state: State) -> None:
    """One soil without cohesion: every depth gives the same."""
    friction = f"tan({soil.declare(s, layer, 'phi')})"
    if s["r_u"]:
        friction += " * (1 - r_u / cos(beta)**2)"
    if s.calc(f"F = {friction} / tan(beta)", "", GLOBAL) <= 0:
        circles.no_strength(s, state)
        return
    s.publish("F")
    if not s["r_u"]:
        s.calc(
            f"beta_adm = atan({friction} / gamma_phi)", "°", ("Steepest slope allowed", "Zulässiger Böschungswinkel")
        )
        s.publish("beta_adm")
    s.check(state.key, state.label, "tan(beta)", f"{friction} / gamma_phi", STANDARD)


def _planes(s: Calculation, ground: Ground, state: State, depth: float) -> None:
    """Stress and strength are linear within a stretch of one layer, so the worst plane lies at one of its ends."""
    planes = []
    ends = {(z, part.layer.number): part.layer for part in ground.slices(0, depth) for z in (part.top, part.bottom)}
    for (z, number), layer in ends.items():
        for loaded in (False, True) if s["p_Q"] else (False,):
            label = ("Layer {n}, $z$ = {z} m", "Schicht {n}, $z$ = {z} m")
            label = (label[0] + ", with $p_Q$" * loaded, label[1] + ", mit $p_Q$" * loaded)
            if z or loaded or s["p_G"]:
                planes.append(_Plane(fill(label, n=number, z=float(z)), float(z), layer, loaded))

    def design(s: Calculation, plane: _Plane) -> None:
        _stresses(s, ground, state, plane, factored=True)
        s.check(state.key, state.label, "tau_d", "tau_f_d", STANDARD)

    def characteristic(s: Calculation, plane: _Plane) -> float:
        s.heading(("Characteristic values: {plane}", "Charakteristische Werte: {plane}"), 3, plane=plane.label)
        _stresses(s, ground, state, plane, factored=False)
        return s.calc("F = tau_f_k / tau_k", "", GLOBAL)

    s.governing(planes, design)
    characteristic(s, min(planes, key=lambda plane: characteristic(s.trial(), plane)))
    sites.publish_factor(s, state)


def _stresses(s: Calculation, ground: Ground, state: State, plane: _Plane, factored: bool) -> None:
    """Show the shear stress and the shear strength on a plane, as design or characteristic values."""
    s.let("gamma_w", GAMMA_W, "kN/m³")
    terms = []
    for n, part in enumerate(ground.slices(0, plane.depth), 1):
        s.let(f"Delta_z_{n}", part.height, "m")
        weight = soil.declare(s, part.layer, part.weight_column)
        terms.append(f"({weight} + gamma_w) * Delta_z_{n}" if part.wet else f"{weight} * Delta_z_{n}")
    s.calc(f"sigma_g = {' + '.join(terms) or 0}", "kN/m²", ("Weight of the soil above", "Bodenauflast"))
    kind, on_g, on_q = ("d", "gamma_G * ", "gamma_Q * ") if factored else ("k", "", "")
    total = on_g + ("(sigma_g + p_G)" if s["p_G"] else "sigma_g") + f" + {on_q}p_Q" * plane.loaded
    s.calc(f"sigma_{kind} = {total}", "kN/m²", ("Vertical load", "Lotrechte Last"))
    s.calc(f"tau_{kind} = sigma_{kind} * sin(beta) * cos(beta)", "kN/m²", ("Shear stress", "Schubspannung"))
    layer, label = plane.layer, ("Shear strength", "Scherfestigkeit")
    if state.undrained and layer.get("c_u"):
        s.calc(f"tau_f_{kind} = {soil.declare(s, layer, 'c_u')}{' / gamma_cu' * factored}", "kN/m²", label)
        return
    normal = f"sigma_{kind} * cos(beta)**2"
    if s["r_u"] or plane.depth > ground.water:
        s.let("z", plane.depth, "m")
        pore = "r_u * sigma_g" if s["r_u"] else "gamma_w * (z - z_w) * cos(beta)**2"
        s.calc(f"u_{kind} = {on_g}{pore}", "kN/m²", ("Pore pressure", "Porenwasserdruck"))
        normal = f"max({normal} - u_{kind}, 0)"
    strength = f"{normal} * tan({soil.declare(s, layer, 'phi')}){' / gamma_phi' * factored}"
    if layer.get("c"):
        strength += f" + {soil.declare(s, layer, 'c')}{' / gamma_c' * factored}"
    s.calc(f"tau_f_{kind} = {strength}", "kN/m²", label)


def _draw(ground: Ground, beta: float, depth: float | None) -> Figure:
    panel, deepest = Panel(), 1.3 * (depth or 1.0)
    run = 4 * deepest * math.cos(math.radians(beta))
    rise = run * math.tan(math.radians(beta))

    def line(z: float) -> list[tuple[float, float]]:
        return [(0.0, -z), (run, rise - z)]

    for part in ground.slices(0, deepest, by_water=False):
        outline = [*line(part.top), *reversed(line(part.bottom))]
        panel.area(outline, f"soil{part.layer.number}", ground_sketch.describe(part.layer))
    panel.line(line(0), "ground")
    if ground.water < deepest:
        panel.line(line(ground.water), "water", ground_sketch.metres("z_w", ground.water))
    panel.line(
        line(depth or 1.0), "failure", ground_sketch.metres("z_s", depth) if depth else ("Slip plane", "Gleitfläche")
    )
    panel.label((run / 2, rise / 2), fill(("$beta$ = {x}°",) * 2, x=beta), "nw")
    return Figure(("Infinite slope", "Unendlich lange Böschung"), [panel], 55.0)
