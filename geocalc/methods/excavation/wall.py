"""An excavation wall, its supports and the stages of its excavation. Depths count from the ground behind it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text, fill
from geocalc.methods import factors
from geocalc.methods.earth.sides import Backfill, Front
from geocalc.methods.excavation import fields
from geocalc.methods.soil import TOUCH, Ground

EAB = "EAB"
ALLOWANCE = 1.2
"""The embedment of a fixed toe, over that of Blum's theoretical toe."""


class Support(NamedTuple):
    """A row of struts or anchors, numbered from 1. `row` holds its inputs."""

    number: int
    depth: float
    anchor: bool
    inclination: float = 0.0
    spacing: float | None = None
    row: Mapping[str, Any] = {}

    @property
    def slope(self) -> float:
        return math.tan(math.radians(self.inclination))

    @property
    def label(self) -> Text:
        return fill(("row {n}", "Lage {n}"), n=self.number)


class Piles(NamedTuple):
    """Soldier piles. `friction` limits δ_p/φ, where it is given."""

    spacing: float
    width: float
    friction: float | None


class Stage(NamedTuple):
    """The pit at one time. `water` is the depth of the water in it."""

    floor: float
    supports: tuple[Support, ...]
    fixed: bool
    water: float


class Factors(NamedTuple):
    """On permanent actions, on variable actions and on the passive resistance."""

    G: float
    Q: float
    R: float

    @classmethod
    def of(cls, s: Calculation, situation: str) -> "Factors":
        """Show and name the factors of GEO-2."""
        names = ("gamma_G", "gamma_Q", "gamma_R_e")
        factors.partial(s, "GEO-2", situation, *names)
        if situation == "BS-E":
            message = (
                "BS-E only sets the partial factors to 1. No earthquake forces act on the wall or the soil.",
                "BS-E setzt nur die Teilsicherheitsbeiwerte auf 1. Erdbebenkräfte sind nicht angesetzt.",
            )
            s.warn(message)
        return cls(*(s[name] for name in names))


@dataclass(frozen=True)
class Wall:
    """A continuous wall, or with `piles` a soldier pile wall. Without `overdig` only the final stage counts."""

    back: Backfill
    final: Stage
    situation: str
    factors: Factors
    delta_p_ratio: float = 0.0
    reaction_at: float = 0.6
    redistribution: str = "eab"
    ratio: float = 1.0
    overdig: float | None = None
    seepage: bool = False
    eta_p: float = 1.0
    piles: Piles | None = None
    cache: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def of(cls, s: Calculation, piles: Piles | None = None) -> "Wall":
        """The wall that a sheet's inputs describe. It shows the partial factors."""
        inputs, ground = s.inputs, Ground.of(s)
        supports = _supports(s, piles)
        if inputs.toe_support == "free" and not supports:
            message = (
                "A wall with no supports cannot stand on a free toe. Choose “fixed”, or add a row of supports.",
                "Eine ungestützte Wand steht nicht mit freiem Fuß. Wählen Sie „fixed“ oder ergänzen Sie eine Stützung.",
            )
            s.refuse("toe_support", message)
        final = Stage(inputs.H, supports, inputs.toe_support == "fixed" or not supports, _water(s, ground, piles))
        s.heading(("Partial factors", "Teilsicherheitsbeiwerte"))
        return cls(
            Backfill.of(s, ground),
            final,
            inputs.situation,
            Factors.of(s, inputs.situation),
            delta_p_ratio=-1.0 if inputs.delta_p_ratio is None else inputs.delta_p_ratio,
            reaction_at=0.6 if final.fixed else inputs.reaction_at,
            redistribution=inputs.redistribution if supports else "none",
            ratio=inputs.redistribution_ratio if supports else 1.0,
            overdig=inputs.overdig if supports and inputs.stages else None,
            seepage=final.water > ground.water and inputs.get("seepage", False),
            eta_p=inputs.eta_p,
            piles=piles,
        )

    @property
    def ground(self) -> Ground:
        return self.back.ground

    def with_friction(self, ratio: float) -> "Wall":
        """The same wall with another δ_p/φ."""
        other = replace(self, delta_p_ratio=ratio, piles=self.piles._replace(friction=ratio) if self.piles else None)
        other.cache.update(self.cache)
        return other

    def front(self, stage: Stage) -> Front:
        """The soil in the pit."""
        return Front(self.ground.with_water(stage.water), stage.floor, self.delta_p_ratio)

    def earlier_stages(self) -> list[Stage]:
        """The pit just before each row is installed. Its water is lowered in step with the floor."""
        if self.overdig is None:
            return []
        final, stages = self.final, []
        for count, support in enumerate(final.supports):
            floor = min(round(support.depth + self.overdig, 9), final.floor)
            water = max(self.ground.water, min(final.water, floor + max(final.water - final.floor, 0.0)))
            if floor >= 0.1:
                stages.append(Stage(floor, final.supports[:count], final.fixed or not count, water))
        return stages

    def blocks_ratio(self, stage: Stage) -> float | None:
        """The upper block of the redistributed pressure over the lower one. None leaves the pressure as it is."""
        if self.redistribution == "none" or not stage.supports:
            return None
        if self.redistribution == "ratio":
            return self.ratio
        if len(stage.supports) > 1:
            return 1.0
        ratios = zip((0.1, 0.2, 0.3), (1.0, 1.5, 2.0) if self.piles else (1.0, 1.2, 1.5), strict=True)
        return next((r for limit, r in ratios if stage.supports[0].depth <= limit * stage.floor + TOUCH), None)


def check_depth(s: Calculation, name: str, depth: float) -> None:
    """Refuse a support that is not above the floor at the depth of the input `H`."""
    if depth >= s.inputs.H:
        message = (
            "{z} m is not above the pit floor at {H} m. Raise the row.",
            "{z} m liegt nicht über der Baugrubensohle bei {H} m. Legen Sie die Lage höher.",
        )
        s.refuse(name, message, z=depth, H=s.inputs.H)


def _supports(s: Calculation, piles: Piles | None) -> tuple[Support, ...]:
    found: list[Support] = []
    for number, row in enumerate(s.inputs.supports or (), 1):
        place, depth = f"supports.{number}", row["depth"]
        check_depth(s, f"{place}.depth", depth)
        if found and depth < found[-1].depth + 0.2 - TOUCH:
            message = (
                "{z} m is not at least 0.2 m below the row before it. List the rows from the top down.",
                "{z} m liegt nicht mindestens 0,2 m unter der vorigen Lage. Ordnen Sie die Lagen von oben nach unten.",
            )
            s.refuse(f"{place}.depth", message, z=depth)
        of_anchors = [column.name for column in fields.ANCHOR_COLUMNS if row[column.name]]
        anchor = row["kind"] == "anchor" if row["kind"] else bool(of_anchors)
        if not anchor and of_anchors:
            message = (
                "This row is a horizontal strut, and only anchors have this value. Remove it, or change the kind.",
                "Die Lage ist eine Steife; diesen Wert haben nur Anker. Löschen Sie ihn oder ändern Sie die Art.",
            )
            s.refuse(f"{place}.{of_anchors[0]}", message)
        if anchor and row["section"]:
            message = (
                "This row is an anchor, and only struts have a section. Remove it, or the anchor's values.",
                "Diese Lage ist ein Anker; ein Profil haben nur Steifen. Löschen Sie es oder die Werte des Ankers.",
            )
            s.refuse(f"{place}.section", message)
        spacing = row["spacing"] or (piles.spacing if piles else None)
        found.append(Support(number, depth, anchor, row["inclination"], spacing, row))
    return tuple(found)


def _water(s: Calculation, ground: Ground, piles: Piles | None) -> float:
    floor: float = s.inputs.H
    if piles and ground.water < floor:
        message = (
            "Lagging holds no water, but the water table at {z} m lies above the pit floor. Enter the lowered table.",
            "Die Ausfachung hält kein Wasser, doch der Spiegel bei {z} m liegt über der Sohle. Geben Sie den "
            "abgesenkten Spiegel ein.",
        )
        s.refuse("water_depth", message, z=ground.water)
    level = Front.of(s, ground, floor).ground.water
    if level < ground.water:
        message = (
            "At {z} m the water in the pit stands higher than behind the wall, and would hold the wall. Enter a "
            "water_depth that is at least as high.",
            "Bei {z} m steht das Wasser in der Baugrube höher als hinter der Wand und würde sie stützen. Geben Sie "
            "water_depth mindestens ebenso hoch an.",
        )
        s.refuse("water_depth_front", message, z=level)
    return level
