"""The deep slip surface of one anchor row whose force is given."""

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Number
from geocalc.methods.earth import page, pressures
from geocalc.methods.earth.sides import Backfill
from geocalc.methods.excavation import anchors, deep_slip, kranz, loading
from geocalc.methods.excavation.wall import Factors, check_depth
from geocalc.methods.soil import Ground

PIVOT = Number(
    "t",
    ("Start of the slip line below the floor", "Beginn der Gleitfuge unter der Sohle"),
    "m",
    min=0,
    max=100,
    help=(
        "The embedment of a free toe, or the depth at which the shear of a fixed toe is zero.",
        "Die Einbindetiefe bei freiem Fuß, bei Einspannung die Tiefe des Querkraftnullpunkts.",
    ),
)
FORCES = [
    Number(
        "A_Gh_k", ("Horizontal support force, permanent", "Waagerechte Stützkraft, ständig"), "kN/m", above=0, max=1e5
    ),
    Number(
        "A_Qh_k",
        ("Horizontal support force, variable", "Waagerechte Stützkraft, veränderlich"),
        "kN/m",
        min=0,
        max=1e5,
        default=0.0,
    ),
]


def verify(s: Calculation) -> None:
    """Solve for the length, and verify the given one or else that."""
    inputs, back = s.inputs, Backfill.of(s, Ground.of(s))
    check_depth(s, "depth", inputs.depth)
    anchors.check_grout(s, "grout_length", inputs.length, inputs.grout_length)
    pivot, variable = inputs.H + inputs.t, bool(inputs.A_Qh_k) or back != back.without_variable()
    s.heading(("Earth pressure on the wall", "Erddruck auf die Wand"))
    page.active(s, pressures.active(back, pivot), search=False)

    s.heading(deep_slip.LABEL)
    deep_slip.explain(s)
    site = kranz.Site(
        back, pivot, [loading.Variable(loading.VARIABLE, back)] * variable, Factors.of(s, inputs.situation)
    )
    forces = [inputs.A_Gh_k, inputs.A_Qh_k]
    anchor = kranz.Anchor(
        inputs.depth, inputs.inclination, forces, inputs.inclination, inputs.grout_length, inputs.spacing
    )
    required = kranz.required_length(site, anchor)
    deep_slip.verify(s, site, anchor, inputs.length, required)
    if required:
        s.let("l_required", required, "m", deep_slip.REQUIRED)
        s.publish("l_required")
