"""The page of the pressures on an excavation wall in its final stage."""

from geocalc.core.calculation import Calculation
from geocalc.methods import factors
from geocalc.methods.earth import page
from geocalc.methods.excavation import loading, wall_sketch
from geocalc.methods.excavation.analysis import State
from geocalc.methods.excavation.wall import EAB, Wall

PRESSURE = "kN/m²"
_HANSEN = ("after Bent Hansen", "nach Bent Hansen")


def show(s: Calculation, state: State, level: int = 1) -> None:
    """Earth pressure, its redistribution, water and the plane passive pressure. It names `K_agh` and `K_pgh`."""
    wall, loads = state.wall, state.loading
    depth = state.toe if wall.piles else state.end
    s.heading(("Earth and water pressure", "Erd- und Wasserdruck"), level)
    _, up = loading.gradients(wall, wall.final, state.toe)
    if up:
        _seepage(s.part(), state)
    page.active(s, loads.thrust, depth)
    _redistribution(s.part(), state)
    if up:
        s.note(
            (
                "With seepage the water pressure grows by $gamma_w$ · (1 − $i_a$) per metre behind the wall, and by "
                "$gamma_w$ · (1 + $i_p$) in the soil in front. $Delta_w$ is the difference.",
                "Bei Umströmung wächst der Wasserdruck je Meter um $gamma_w$ · (1 − $i_a$) hinter der Wand und um "
                "$gamma_w$ · (1 + $i_p$) im Boden davor. $Delta_w$ ist die Differenz.",
            )
        )
        page.ordinates(s, ("Water pressure", "Wasserdruck"), [("Delta_w", loads.water)], 0.0, depth)
    elif not wall.piles:
        page.water(s, wall.ground.water, wall.final.water, depth)
        if wall.ground.water < wall.final.water < state.toe:
            s.warn(
                (
                    "The water levels differ, and the pressures assume a sealed toe. Where water flows round it, "
                    "switch seepage on: it lowers the passive resistance.",
                    "Die Wasserstände sind verschieden; die Drücke gelten für einen dichten Wandfuß. Wird er umströmt, "
                    "schalten Sie seepage ein: Der Erdwiderstand wird dann kleiner.",
                )
            )
    if not wall.piles:
        s.heading(("Passive pressure", "Erdwiderstand"), level + 1)
        page.passive(s, loads.passive, depth)
    s.figure(wall_sketch.pressures, state)


def _seepage(s: Calculation, state: State) -> None:
    wall, stage = state.wall, state.stage
    s.given("Delta_h", stage.water - wall.ground.water, "m", ("Difference in head", "Wasserspiegeldifferenz"))
    s.given("h_a", state.toe - wall.ground.water, "m", ("Seepage path behind the wall", "Sickerweg hinter der Wand"))
    s.given("h_p", state.toe - max(stage.floor, stage.water), "m", ("Seepage path in front", "Sickerweg vor der Wand"))
    s.calc("i_a = 0.7 * Delta_h / (h_a + sqrt(h_a * h_p))", "", ("Gradient, downwards", "Gefälle, abwärts"), _HANSEN)
    s.calc("i_p = 0.7 * Delta_h / (h_p + sqrt(h_a * h_p))", "", ("Gradient, upwards", "Gefälle, aufwärts"), _HANSEN)
    s.note(
        (
            "Below, the buoyant unit weight is raised by $i_a$ · $gamma_w$ behind the wall and lowered by $i_p$ · "
            "$gamma_w$ in front, with $gamma_w$ = 10 kN/m³.",
            "Im Folgenden ist die Wichte unter Auftrieb hinter der Wand um $i_a$ · $gamma_w$ erhöht und davor um "
            "$i_p$ · $gamma_w$ vermindert, mit $gamma_w$ = 10 kN/m³.",
        )
    )
    factors.unseen(s, ("The approximation for the seepage gradients", "Die Näherung für das Strömungsgefälle"), "EAU")
    if len(list(wall.ground.slices(wall.ground.water, state.toe, by_water=False))) > 1:
        s.warn(
            (
                "The seepage gradients assume that all layers are equally permeable. A tighter layer in front of the "
                "toe loses more of its weight.",
                "Das Strömungsgefälle gilt für gleich durchlässige Schichten. Eine dichtere Schicht vor dem Wandfuß "
                "verliert mehr Gewicht.",
            )
        )


def _redistribution(s: Calculation, state: State) -> None:
    wall, stage = state.wall, state.stage
    ratio = wall.blocks_ratio(stage)
    s.heading(("Redistribution", "Erddruckumlagerung"), 3)
    if ratio is None:
        s.note(("The earth pressure is not redistributed.", "Der Erddruck wird nicht umgelagert."))
        if wall.redistribution == "eab":
            message = (
                "The support lies deeper than 0.3 · $H$, where the figures of EAB end. Without redistribution its "
                "force may be too small: enter a ratio of your own.",
                "Die Stützung liegt tiefer als 0,3 · $H$; dort enden die Lastfiguren der EAB. Ohne Umlagerung kann "
                "ihre Kraft zu klein sein: Geben Sie ein eigenes Verhältnis vor.",
            )
            s.warn(message)
        return
    _several_rows(s, wall)
    s.note(
        (
            "The permanent earth pressure above the floor becomes two blocks of equal height. Variable loads and water "
            "stay as they are.",
            "Der ständige Erddruck über der Sohle wird in zwei gleich hohe Rechtecke umgelagert. Veränderliche Lasten "
            "und Wasserdruck bleiben unverändert.",
        )
    )
    s.let("H", stage.floor, "m")
    force = state.loading.thrust.permanent.force(0.0, stage.floor)
    s.given("E_H", force, "kN/m", ("Permanent thrust above the floor", "Ständiger Erddruck über der Sohle"))
    tabled = wall.redistribution == "eab" and len(stage.supports) == 1
    ref = ("EAB, EB 69" if wall.piles else "EAB, EB 70") if tabled else ""
    if tabled:
        s.let("z_A", stage.supports[0].depth, "m")
        s.calc("v = z_A / H", "", ("Place of the support", "Lage der Stützung"))
    s.given("r_e", ratio, "", ("Upper block over lower block", "Obere zu unterer Ordinate"), ref)
    s.calc("e_hu = 2 * E_H / (H * (1 + r_e))", PRESSURE, ("Lower block", "Untere Ordinate"))
    s.calc("e_ho = r_e * e_hu", PRESSURE, ("Upper block", "Obere Ordinate"))


def _several_rows(s: Calculation, wall: Wall) -> None:
    if wall.redistribution == "eab" and len(wall.final.supports) > 1:
        message = (
            "With several rows the pressure is redistributed to one rectangle. Compare it with the figure that {ref} "
            "gives for your supports, and enter a ratio of your own.",
            "Bei mehreren Lagen wird in ein Rechteck umgelagert. Vergleichen Sie es mit der Lastfigur der {ref} für "
            "Ihre Stützung und geben Sie ein eigenes Verhältnis vor.",
        )
        s.warn(message, ref=EAB)
