"""The checks of the ground around an excavation wall: slip circles beneath it, and hydraulic heave."""

import math
from collections.abc import Mapping

from geocalc.core.calculation import Calculation
from geocalc.methods.excavation.analysis import State
from geocalc.methods.heave import wall as heave_wall

LABEL = ("Overall stability", "Gesamtstandsicherheit")


def heave(s: Calculation, state: State) -> None:
    """Check hydraulic heave where the water stands lower in the pit."""
    wall, stage = state.wall, state.stage
    if stage.water > wall.ground.water:
        heave_wall.verify(s, wall.ground, stage.floor, state.toe, wall.ground.water, stage.water, wall.situation)


def overall_stability(s: Calculation, state: State, lengths: Mapping[int, float]) -> None:
    """Search slip circles beneath the toe. `lengths` reach to the middle of each anchor row's grout body."""
    if not s.inputs.overall_stability:
        s.not_verified("overall_stability", LABEL, ("It is switched off.", "Der Nachweis ist abgeschaltet."))
        return
    from geocalc.methods.stability import circles
    from geocalc.methods.stability.site import Anchor, Force, Site, Strip

    wall, stage, back = state.wall, state.stage, state.wall.back
    strips = [Strip(0.0, math.inf, back.surcharge_G, back.surcharge_Q)] * bool(back.surcharge_G or back.surcharge_Q)
    forces, anchors = [], []
    for distance, width, load, variable in back.strips:
        if width:
            strips.append(Strip(distance, distance + width, load * (not variable), load * variable))
        else:
            forces.append(Force(distance, 0.0, vertical=load, variable=variable))
    for support, force in zip(stage.supports, state.effects[0].A, strict=True):
        head, angle = (0.0, -support.depth), math.radians(support.inclination)
        if not support.anchor:
            forces.append(Force(*head, horizontal=force))
        elif support.number in lengths:
            bond = support.row["grout_length"] or 0.1
            reach = lengths[support.number] + bond / 2
            end = (reach * math.cos(angle), -support.depth - reach * math.sin(angle))
            anchors.append(Anchor(head, end, bond, force / math.cos(angle)))
    site = Site(
        wall.ground,
        surface=[(0.0, -stage.floor), (0.0, 0.0)],
        water=[(0.0, -stage.water), (0.0, -wall.ground.water)] if math.isfinite(wall.ground.water) else (),
        strips=strips,
        body=[(0.0, 0.0), (0.0, -state.toe)],
        forces=forces,
        anchors=anchors,
    )
    circles.verify(s, site, wall.situation, towards="left")
    if stage.supports:
        s.note(
            (
                "Struts act with their characteristic permanent force. So do anchors, as far as their grout body lies "
                "outside the circle; one with no grout length is held at the middle of it.",
                "Steifen wirken mit ihrer charakteristischen ständigen Kraft, Anker ebenso, soweit ihr Verpresskörper "
                "außerhalb des Gleitkreises liegt; ohne Verpresslänge zählt dessen Mitte.",
            )
        )
    if wall.piles:
        s.note(
            (
                "The circles pass beneath the piles. Above their toes the horizontal equilibrium stands in for them.",
                "Die Gleitkreise verlaufen unter den Trägern. Darüber gilt das Gleichgewicht der Horizontalkräfte.",
            )
        )
