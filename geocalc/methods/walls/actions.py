"""Blocks that show what acts on a gravity wall and on a cantilever wall."""

from dataclasses import replace
from itertools import pairwise

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text
from geocalc.methods import soil
from geocalc.methods.earth import page, pressures
from geocalc.methods.earth.sides import Backfill, Front, Strip
from geocalc.methods.walls import forces, slab
from geocalc.methods.walls.forces import Force, Loading
from geocalc.methods.walls.shape import Wall
from geocalc.solvers.profile import Profile

_EARTH = ("Earth and water pressure", "Erd- und Wasserdruck")


def on_gravity_wall(s: Calculation, wall: Wall, ground: soil.Ground) -> Loading:
    """Show the pressures and the weights, with a relieving slab where the inputs have one. It publishes `E_agh`."""
    back, front = Backfill.of(s, ground), Front.of(s, ground, wall.floor)
    s.heading(_EARTH)
    if shelf := slab.from_inputs(s, wall, back):
        thrusts, acting = slab.show(s, wall, back, shelf)
    else:
        thrust = pressures.active(back, wall.H)
        page.active(s, thrust)
        thrusts, acting = [(0.0, thrust)], forces.earth(thrust, wall.b, wall.H)
    page.water(s, ground.water, front.ground.water, wall.H)
    _publish(s, acting)
    acting = [*_concrete(s, wall), *acting, *forces.water(wall, back, front)]
    return Loading(wall, back, front, acting, thrusts, shelf)


def on_cantilever_wall(s: Calculation, wall: Wall, ground: soil.Ground) -> Loading:
    """Show the pressures on the vertical plane through the heel, and the weights. It publishes `E_agh`."""
    back, front = Backfill.of(s, ground), Front.of(s, ground, wall.floor)
    back = replace(back, delta=min(back.beta, 0.0) if back.points else back.beta)
    _check_ground(s, wall, back)
    s.heading(_EARTH)
    s.note(
        (
            "The earth pressure acts on the vertical plane through the end of the heel, {how}. Its depths and the "
            "distances of loads count from the top of that plane. The soil over the heel belongs to the wall.",
            "Der Erddruck wirkt auf die lotrechte Ersatzwand am Ende des hinteren Sporns, {how}. Tiefen und "
            "Lastabstände zählen ab ihrer Oberkante. Der Boden über dem Sporn gehört zur Wand.",
        ),
        how=("with no downward part", "ohne abwärts gerichteten Anteil")
        if back.points
        else ("parallel to the ground", "parallel zum Gelände"),
    )
    s.calc("l_h = b - l_t - b_s", "m", ("Length of the heel", "Länge des hinteren Sporns"))
    rise, label = back.level(wall.heel), ("Height of the plane", "Höhe der Ersatzwand")
    if back.points:
        s.given("H_1", wall.H + rise, "m", label)
    elif back.beta:
        s.calc("H_1 = H + l_h * tan(beta)", "m", label)
    thrust = pressures.active(beyond(back, wall.heel), wall.H + rise)
    page.active(s, thrust)
    page.water(s, ground.water + rise, front.ground.water + rise, wall.H + rise)
    _warn_of_loads_on_heel(s, wall, back)
    acting = forces.earth(thrust, wall.b, wall.H + rise)
    _publish(s, acting)
    weights = [*_concrete(s, wall), *over_heel(s, wall, back)]
    return Loading(wall, back, front, [*weights, *acting, *forces.water(wall, back, front)], [(-rise, thrust)])


def beyond(back: Backfill, distance: float) -> Backfill:
    """The same side as seen from a vertical plane at a distance, with depths from the top of that plane."""
    rise = back.level(distance)
    layers = tuple(
        replace(layer, top=layer.top + rise if layer.number > 1 else 0.0, bottom=layer.bottom + rise)
        for layer in back.ground.layers
    )
    strips = tuple(
        Strip(max(start - distance, 0.0), min(width, start + width - distance), load, variable)
        for start, width, load, variable in back.strips
        if start + width > distance + 1e-6
    )
    points = tuple((x - distance, y - rise) for x, y in back.points if x > distance + 1e-6)
    return replace(back, ground=soil.Ground(layers, back.ground.water + rise), strips=strips, points=points)


def over_heel(s: Calculation, wall: Wall, back: Backfill) -> list[Force]:
    """Show the weight of the soil over the heel, and return it with the water and the loads there."""
    if not wall.heel:
        return []
    s, ground, middle = s.part(), back.ground, wall.back + wall.heel / 2
    s.let("l_h", wall.heel, "m")
    slices = list(ground.slices(0, wall.stem))
    soil.mean(s, "gamma_m", "weight", slices, ("Effective unit weight over the heel", "Wirksame Wichte über dem Sporn"))
    found = [_weight(s, "G_E = gamma_m * l_h * (H - h_b)", ("Soil over the heel", "Boden über dem Sporn"), middle)]
    gamma = soil.declare(s, slices[0].layer, slices[0].weight_column if ground.water > 0 else "gamma")
    if back.points:
        xs = [0.0, *(x for x, _ in back.points if x < wall.heel), wall.heel]
        relief = Profile((wall.back + x1, wall.back + x2, back.level(x1), back.level(x2)) for x1, x2 in pairwise(xs))
        for sign, label in (
            (1.0, ("Soil above the wall's top", "Boden über der Wandkrone")),
            (-1.0, ("Less the hollow below the top", "Abzug unter der Wandkrone")),
        ):
            found += forces.vertical(label, (relief * (sign * s[gamma])).maximum(pressures.NONE), sign)
    elif back.beta:
        text, label = f"G_beta = {gamma} * l_h**2 * tan(beta) / 2", ("Wedge of the slope", "Böschungskeil")
        found.append(_weight(s, text, label, wall.back + 2 * wall.heel / 3))
    if ground.water < wall.stem:
        s.let("gamma_w", soil.GAMMA_W, "kN/m³")
        label = ("Water over the heel", "Wasser über dem Sporn")
        found.append(_weight(s, "G_W = gamma_w * l_h * (H - h_b - z_w)", label, middle))
    return found + forces.on_ground(back, wall.back, wall.heel)


def _concrete(s: Calculation, wall: Wall) -> list[Force]:
    s.heading(("Weights", "Eigenlasten"))
    s = s.part()
    found = [_weight(s, "G_1 = gamma_B * b_s * (H - h_b)", ("Stem", "Wand"), wall.back - wall.top_width / 2)]
    if wall.base_thickness:
        found.append(_weight(s, "G_2 = gamma_B * b * h_b", ("Base slab", "Sohlplatte"), wall.b / 2))
    if wall.batter:
        text = "G_3 = gamma_B * (b - l_t - b_s) * (H - h_b) / 2"
        found.append(_weight(s, text, ("Battered front", "Anzug der Vorderseite"), wall.toe + 2 * wall.batter / 3))
    return found


def _weight(s: Calculation, text: str, label: Text, x: float) -> Force:
    return Force(label, 0.0, s.calc(text, "kN/m", label), x, 0.0)


def _publish(s: Calculation, acting: list[Force]) -> None:
    permanent, loaded = (forces.total(acting, state)[0] for state in (1, 2))
    s.let("E_agh", permanent, "kN/m", ("Permanent earth pressure, horizontal", "Ständiger Erddruck, horizontal"))
    s.publish("E_agh")
    if loaded > permanent:
        label = ("Variable earth pressure, horizontal", "Veränderlicher Erddruck, horizontal")
        s.let("E_aqh", loaded - permanent, "kN/m", label)
        s.publish("E_aqh")


def _warn_of_loads_on_heel(s: Calculation, wall: Wall, back: Backfill) -> None:
    """The vertical plane stands for the real wedge, which reaches over the heel, only under a uniform load."""
    if any(one.distance < wall.heel if one.width else one.distance <= wall.heel + 1e-6 for one in back.strips):
        message = (
            "A strip or line load over the heel counts there with its weight and adds no thrust. Just behind the heel "
            "it is much less favourable. Unless it is fixed well clear of the end, also verify it at over {x} m.",
            "Eine Streifen- oder Linienlast über dem Sporn zählt dort als Auflast und erzeugt keinen Erddruck. Direkt "
            "hinter dem Sporn wirkt sie viel ungünstiger. Steht sie nicht fest und deutlich vor dem Spornende, prüfen "
            "Sie auch einen Abstand über {x} m.",
        )
        s.warn(message, x=wall.heel)


def _check_ground(s: Calculation, wall: Wall, back: Backfill) -> None:
    back.layers(wall.H)
    fall = -min(back.level(x) for x in (wall.heel, *(x for x, _ in back.points if x < wall.heel)))
    limit = min(wall.stem, back.ground.layers[0].bottom, back.ground.water)
    if fall > max(limit - 0.01, 0.0):
        message = (
            "Over the heel the ground falls by {fall} m. It must stay above the heel, the second layer and the "
            "groundwater, so above {limit} m. Enter a flatter ground line.",
            "Über dem Sporn fällt das Gelände um {fall} m. Es muss über dem Sporn, der zweiten Schicht und dem "
            "Grundwasser bleiben, also über {limit} m. Geben Sie ein flacheres Gelände ein.",
        )
        s.refuse("ground_points" if back.points else "backfill_angle", message, fall=fall, limit=float(limit))
