"""Characteristic loads on a base, and their combinations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Field, Number
from geocalc.core.text import Text
from geocalc.methods import factors
from geocalc.methods.soil import GAMMA_W, Ground

PAD = {"shape": "pad"}
STRIP = {"shape": "strip"}
SHAPE = Choice(
    "shape",
    ("Shape", "Fundamentart"),
    {"pad": ("Pad footing", "Einzelfundament"), "strip": ("Strip footing", "Streifenfundament")},
    default="pad",
    help=("Loads on a strip are per metre of its length.", "Lasten auf Streifen gelten je Meter Länge."),
)
LENGTH = Number("a", ("Length", "Länge"), "m", min=0.05, max=1000, when=PAD)
WIDTH = Number("b", ("Width", "Breite"), "m", min=0.05, max=1000)
DEPTH = Number("d", ("Depth of the base", "Einbindetiefe"), "m", min=0, max=100)
VARIABLE_LOADS = Choice(
    "variable_loads",
    ("Variable loads", "Veränderliche Lasten"),
    {"independent": ("act independently", "wirken unabhängig"), "together": ("act together", "wirken gemeinsam")},
    default="independent",
    help=(
        "Independent: the vertical load and the horizontal loads with their moments are each tried on and off.",
        "Unabhängig: Die Vertikallast und die Horizontallasten mit ihren Momenten werden je mit und ohne angesetzt.",
    ),
)
_SIGNS = (
    "Positive values all point the same way, and towards a slope.",
    "Positive Werte zeigen alle in dieselbe Richtung, und zur Böschung hin.",
)
_MOMENT = (
    "At base level. A positive moment shifts the resultant the way a positive H points.",
    "In Höhe der Sohle. Ein positives Moment verschiebt die Resultierende in Richtung eines positiven H.",
)


def _along(side: str) -> list[Field]:
    when = PAD if side == "a" else None
    kinds = (
        ("e", "Offset of V along", "Ausmitte von V in Richtung", "m", _SIGNS),
        ("H_G", "Permanent force, along", "Ständige Kraft, Richtung", "kN", _SIGNS),
        ("H_Q", "Variable force, along", "Veränderl. Kraft, Richtung", "kN", _SIGNS),
        ("M_G", "Permanent moment, along", "Ständiges Moment, Richtung", "kNm", _MOMENT),
        ("M_Q", "Variable moment, along", "Veränderl. Moment, Richtung", "kNm", _MOMENT),
    )
    return [
        Number(f"{name}_{side}", (f"{en} ${side}$", f"{de} ${side}$"), unit, default=0.0, help=hint, when=when)
        for name, en, de, unit, hint in kinds
    ]


FIELDS: list[Field] = [
    Number(
        "V_G",
        ("Permanent vertical load", "Ständige Vertikallast"),
        "kN",
        min=0,
        per_metre=STRIP,
        help=(
            "With the footing and its cover. Do not take off the water pressure on the base.",
            "Mit Fundament und Überschüttung, ohne Abzug des Sohlwasserdrucks.",
        ),
    ),
    Number("V_Q", ("Variable vertical load", "Veränderliche Vertikallast"), "kN", default=0.0, per_metre=STRIP),
    *(replace(f, per_metre=STRIP) if isinstance(f, Number) and f.unit != "m" else f for f in _along("b")),
    *_along("a"),
    Number(
        "load_height",
        ("Height of H above the base", "Höhe von H über der Sohle"),
        "m",
        symbol="h_H",
        min=0,
        max=1000,
        default=0.0,
    ),
    VARIABLE_LOADS,
]


@dataclass(frozen=True, slots=True)
class LoadCase:
    """Characteristic loads that act at the same time, about the centre of the base. For a strip, per metre.

    `e_a` and `e_b` shift the vertical loads, and `height` lifts the horizontal ones. Water pressure on the base is
    not included.
    """

    label: Text
    V_G: float
    V_Q: float = 0.0
    H_G_a: float = 0.0
    H_G_b: float = 0.0
    H_Q_a: float = 0.0
    H_Q_b: float = 0.0
    M_G_a: float = 0.0
    M_G_b: float = 0.0
    M_Q_a: float = 0.0
    M_Q_b: float = 0.0
    e_a: float = 0.0
    e_b: float = 0.0
    height: float = 0.0

    def with_variable(self, share: float) -> "LoadCase":
        """This case with only a share of its variable loads."""
        return replace(self, **{name: share * getattr(self, name) for name in ("V_Q", *_VARIABLE_LATERAL)})


@dataclass(frozen=True, slots=True)
class Base:
    """The base of a footing or wall at depth `d`. A strip has no length `a`.

    `whole` marks a pad whose length is not known, so that its loads are not per metre. `buoyant` says that the loads
    on this base already hold the water pressure.
    """

    a: float | None
    b: float
    d: float
    slope_angle: float = 0.0
    berm: float = 0.0
    inclination: float = 0.0
    whole: bool = False
    buoyant: bool = False

    @classmethod
    def of(cls, s: Calculation) -> "Base":
        """The base that a sheet's inputs describe."""
        get = s.inputs.get
        slope = get("slope_angle", 0.0)
        a = get("a") if get("shape", "pad") == "pad" else None
        return cls(
            a, s.inputs.b, get("d", 0.0), slope, get("berm", 0.0) if slope else 0.0, get("base_inclination", 0.0)
        )

    def per(self, unit: str) -> str:
        """The unit of a force, moment or area on this base."""
        return unit if self.a is not None or self.whole else f"{unit}/m"

    @property
    def sides(self) -> str:
        """The sides that have a length: "ba", or "b" for a strip."""
        return "b" if self.a is None else "ba"

    @property
    def area(self) -> str:
        """The text of the area, for formulas."""
        return "b" if self.a is None else "a * b"

    @property
    def lowest(self) -> float:
        """The depth of the lower edge of an inclined base, whose higher edge lies at `d`."""
        return self.d + self.b * math.sin(math.radians(self.inclination))

    def declare(self, s: Calculation) -> None:
        """Name `a`, `b` and `d` for formulas."""
        for name, value in (("a", self.a), ("b", self.b), ("d", self.d)):
            if value is not None:
                s.let(name, value, "m")


_VARIABLE_LATERAL = ("H_Q_a", "H_Q_b", "M_Q_a", "M_Q_b")
_FORCES = ("V_G", "V_Q", "H_G_a", "H_G_b", "H_Q_a", "H_Q_b")
_MOMENTS = ("M_G_a", "M_G_b", "M_Q_a", "M_Q_b")


def from_inputs(s: Calculation, along_strip: bool = False) -> LoadCase:
    """All loads of a sheet's inputs at once. `along_strip` allows horizontal loads along the length of a strip."""
    for name in ("e_a", "M_G_a", "M_Q_a", *(() if along_strip else ("H_G_a", "H_Q_a"))):
        if s.inputs.get("shape") == "strip" and s.record.inputs.get(name):
            message = (
                "A strip has no side a, but the value is {x}. Set it to 0, or enter the footing as a pad.",
                "Ein Streifen hat keine Seite a, der Wert ist aber {x}. Setzen Sie 0 oder wählen Sie ein "
                "Einzelfundament.",
            )
            s.refuse(name, message, x=s.record.inputs[name])
    values = {name: s.inputs.get(name, 0.0) for name in (*_FORCES, *_MOMENTS, "e_a", "e_b")}
    lateral = any(values[name] for name in _FORCES[2:])
    return LoadCase(("all loads", "alle Lasten"), **values, height=s.inputs.get("load_height", 0.0) if lateral else 0.0)


def combinations(s: Calculation, loads: LoadCase | None = None) -> list[LoadCase]:
    """The combinations that the input `variable_loads` asks for, of `loads` or else of the sheet's inputs."""
    loads = loads or from_inputs(s)
    together = s.inputs.get("variable_loads") == "together"
    only_vertical = replace(loads, label=("$G$ + $V_Q$",) * 2, H_Q_a=0.0, H_Q_b=0.0, M_Q_a=0.0, M_Q_b=0.0)
    cases = [replace(only_vertical, label=("$G$ alone", "nur $G$"), V_Q=0.0)]
    lateral = any(getattr(loads, name) for name in _VARIABLE_LATERAL)
    if loads.V_Q and not (lateral and together):
        cases.append(only_vertical)
    if lateral and not (loads.V_Q and together):
        cases.append(replace(loads, label=("$G$ + $H_Q$, $M_Q$",) * 2, V_Q=0.0))
    if lateral and loads.V_Q:
        cases.append(replace(loads, label=("$G$ + $V_Q$ + $H_Q$, $M_Q$",) * 2))
    return cases


def water_pressure(s: Calculation, base: Base, ground: Ground) -> float:
    """Name the force `D` of the water on the base, and show it where there is one."""
    if ground.water >= base.d or base.buoyant:
        return s.let("D", 0.0, base.per("kN"))
    s.let("gamma_w", GAMMA_W, "kN/m³")
    s.let("z_w", ground.water, "m")
    label = ("Water pressure on the base", "Sohlwasserdruckkraft")
    return s.calc(f"D = gamma_w * (d - z_w) * {base.area}", base.per("kN"), label)


def warn_of_open_water(s: Calculation, ground: Ground) -> None:
    """Remind the user of the water on top of a footing, where it stands above the ground."""
    if ground.water < 0:
        s.warn(
            (
                "The water stands above the ground. $V_G$ must include the water that rests on the footing.",
                "Das Wasser steht über Gelände. $V_G$ muss das Wasser auf dem Fundament enthalten.",
            )
        )


def warn_of_uplift(s: Calculation, base: Base, ground: Ground, cases: Sequence[LoadCase], situation: str) -> None:
    """Warn where water and tension lift the base in design values, which bearing and sliding would not show."""
    trial, worst = s.trial(), min(cases, key=lambda case: case.V_Q)
    base.declare(trial)
    water, tension = water_pressure(trial, base, ground), max(-worst.V_Q, 0.0)
    if not (water or tension):
        return
    factors.partial(trial, "UPL", situation, "gamma_G_dst", "gamma_G_stb", "gamma_Q_dst")
    lifting, holding = trial["gamma_G_dst"] * water + trial["gamma_Q_dst"] * tension, trial["gamma_G_stb"] * worst.V_G
    if lifting > holding:
        message = (
            "With the factors of UPL, water and tension lift with {up} {unit}, and the permanent load holds only "
            "{down} {unit}. Verify the safety against uplift.",
            "Mit den Beiwerten für UPL heben Wasser und Zug mit {up} {unit}; die ständige Last hält nur {down} {unit}. "
            "Weisen Sie die Sicherheit gegen Aufschwimmen und Abheben nach.",
        )
        s.warn(message, up=lifting, down=holding, unit=base.per("kN"))


def declare(s: Calculation, base: Base, case: LoadCase) -> None:
    """Name the loads of one case for formulas."""
    for names, unit in ((_FORCES, base.per("kN")), (_MOMENTS, base.per("kNm")), (("e_a", "e_b"), "m")):
        for name in names:
            s.let(name, getattr(case, name), unit)
    s.let("h_H", case.height, "m")


def with_loads_along_strip() -> list[Field]:
    """`FIELDS` for a sheet that also takes horizontal loads along the length of a strip."""
    return [
        replace(f, when=None, per_metre=STRIP) if isinstance(f, Number) and f.name in ("H_G_a", "H_Q_a") else f
        for f in FIELDS
    ]


def total(s: Calculation, *terms: str) -> str:
    """The text of a sum of named values, each after its sign, without those that are zero: `"V_G", "- D"`."""
    kept = [term for term in terms if s[term.lstrip("+- ")]]
    return " ".join(kept).removeprefix("+ ") or "0"
