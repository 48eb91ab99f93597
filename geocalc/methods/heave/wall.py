"""Hydraulic heave at one wall of no thickness, as a plane case, for sheets that design that wall."""

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.methods.heave import body
from geocalc.methods.soil import TOUCH, Ground
from geocalc.methods.well import AQUIFER_BOTTOM

if TYPE_CHECKING:
    from geocalc.solvers.seepage import Body

FIELDS = [
    Number(
        "pit_width",
        ("Clear width of the pit", "Lichte Breite der Baugrube"),
        "m",
        symbol="B_pit",
        min=0.1,
        max=1000,
        default=None,
        help=("A narrow pit is more prone to heave.", "Eine schmale Baugrube ist stärker gefährdet."),
    ),
    replace(
        AQUIFER_BOTTOM,
        default=None,
        help=("Below the ground surface. Leave it empty if it lies deep.", "Unter Gelände. Leer, wenn er tief liegt."),
    ),
    replace(body.SOIL, name="heave_soil"),
]
_DEEP = 20
"""A pit this many times as wide, or an aquifer as thick, as the wall is high counts as unbounded."""


@lru_cache(maxsize=16)
def _body(H: float, S: float, B: float, soil_height: float, T: float) -> "Body":
    from geocalc.solvers import seepage

    return seepage.solve(seepage.Pit(H, S, B, None, 0.0, soil_height), T).body("plane")


def verify(
    s: Calculation, ground: Ground, floor: float, toe: float, water_outside: float, water_inside: float, situation: str
) -> None:
    """Make the check `heave` where the water stands lower inside. All depths count from the ground behind the wall."""
    if water_inside <= water_outside + TOUCH or water_outside >= toe:
        return
    s = s.part()
    s.heading(body.TITLE)
    top, base, width = max(floor, water_inside), s.inputs.aquifer_bottom, s.inputs.pit_width
    if toe - top < 1e-3:
        reason = (
            "The toe does not reach below both the floor and the water level in the pit.",
            "Der Wandfuß reicht nicht unter Sohle und Wasserspiegel der Baugrube.",
        )
        s.fail("heave", body.TITLE, reason)
        return
    if base is not None and base - toe < 1e-3:
        reason = (
            "The wall reaches the aquitard, so no water flows round it. Verify the aquitard against uplift.",
            "Die Wand bindet in den Stauer ein und wird nicht umströmt. Der Stauer ist gegen Aufschwimmen "
            "nachzuweisen.",
        )
        s.not_verified("heave", body.TITLE, reason)
        return

    s.note(
        (
            "Steady plane flow round a thin wall, in ground of one permeability in all layers and directions. Soil "
            "above the water level in the pit is not counted.",
            "Stationäre ebene Umströmung einer dünnen Wand bei gleicher Durchlässigkeit in allen Schichten und "
            "Richtungen. Boden über dem Wasserspiegel der Baugrube wird nicht angesetzt.",
        )
    )
    if len(ground.layers) > 1:
        message = (
            "Heave is verified for one permeability. Layers that differ in it can be much worse: use hydraulic-heave.",
            "Der hydraulische Grundbruch ist für einheitliche Durchlässigkeit nachgewiesen. Unterschiedliche Schichten "
            "können viel ungünstiger sein: Verwenden Sie das Blatt hydraulic-heave.",
        )
        s.warn(message)
    H = s.given("H", water_inside - water_outside, "m", ("Difference in water level", "Wasserspiegeldifferenz"))
    T = s.given("T", toe - top, "m", ("Embedment under water", "Einbindetiefe unter Wasser"))
    weight = min(part.layer["gamma_sub"] for part in ground.slices(top, toe, by_water=False))
    s.given("gamma_sub", weight, "kN/m³", ("Lowest buoyant unit weight", "Kleinste Wichte unter Auftrieb"))
    body.partial_factors(s, s.inputs.heave_soil, situation)
    far = _DEEP * (H + T)
    S = s.given("S", far if base is None else base - top, "m", ("Aquifer in the model", "Grundwasserleiter im Modell"))

    def body_at(B: float) -> "Body":
        return _body(H, S, B, top - max(water_outside, 0.0), T)

    if width is not None:
        found = body_at(s.given("B", width, "m", FIELDS[0].label))
    elif (found := body_at(T / 100)).gradient <= body.allowed_gradient(s):
        s.given(
            "B", T / 100, "m", ("No width given: even a slot is safe", "Ohne Breitenangabe: Selbst ein Schlitz hält")
        )
    elif (found := body_at(far)).gradient > body.allowed_gradient(s):
        s.given(
            "B", far, "m", ("No width given: even a wide pit fails", "Ohne Breitenangabe: auch sehr breit zu knapp")
        )
    else:
        reason = (
            "A wide pit is safe and a narrow one is not. Enter pit_width.",
            "Eine breite Baugrube ist sicher, eine schmale nicht. Geben Sie pit_width an.",
        )
        s.warn(("Hydraulic heave: {why}", "Hydraulischer Grundbruch: {why}"), why=reason)
        s.not_verified("heave", body.TITLE, reason)
        return
    body.verify(s, "heave", body.at(body.TITLE, "plane"), found)
    if body.allowed_gradient(s) < H / T:
        body.leave_corner(s, ("Use the sheet hydraulic-heave.", "Siehe Blatt hydraulic-heave."))
