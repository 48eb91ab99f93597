"""The soil behind a wall and in front of it. All depths count from the top of the wall's back."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.errors import InputError
from geocalc.core.figure import Point
from geocalc.methods.soil import TOUCH, Ground, Layer
from geocalc.solvers.wedge import Load, Section, Stratum


class Strip(NamedTuple):
    """A strip load in kN/m², or with no width a line load in kN/m."""

    distance: float
    width: float
    load: float
    variable: bool

    @property
    def force(self) -> float:
        return self.load * self.width if self.width else self.load


@dataclass(frozen=True)
class Backfill:
    """The retained side. `share` of the pressure is that at rest, and `delta` fixes the wall friction in all layers.

    `points` are corners of the ground line, beyond which it rises by `beta`.
    """

    ground: Ground
    alpha: float = 0.0
    beta: float = 0.0
    delta_ratio: float = 2 / 3
    delta: float | None = None
    surcharge_G: float = 0.0
    surcharge_Q: float = 0.0
    strips: tuple[Strip, ...] = ()
    share: float = 0.0
    minimum: bool = True
    points: tuple[Point, ...] = ()
    wedge: bool = False

    @classmethod
    def of(cls, s: Calculation, ground: Ground) -> "Backfill":
        """The side that a sheet's inputs describe. A sheet may have any of those in `fields`."""
        get = s.inputs.get
        points = tuple((row["x"], row["y"]) for row in get("ground_points") or ())
        for number, (before, point) in enumerate(pairwise(points), 2):
            if point[0] <= before[0]:
                message = (
                    "{x} m does not lie beyond the point before it. List the points by growing distance.",
                    "{x} m liegt nicht hinter dem vorigen Punkt. Ordnen Sie die Punkte nach wachsendem Abstand.",
                )
                s.refuse(f"ground_points.{number}.x", message, x=point[0])
        return cls(
            ground,
            alpha=get("wall_angle", 0.0),
            beta=get("backfill_angle", 0.0),
            delta_ratio=2 / 3 if (ratio := get("delta_a_ratio")) is None else ratio,
            surcharge_G=get("surcharge_G", 0.0),
            surcharge_Q=get("surcharge_Q", 0.0),
            strips=_strips(s),
            share=share_at_rest(s, "earth_pressure", "at_rest_share"),
            minimum=get("minimum_pressure", True),
            points=points,
            wedge=get("pressure_method") == "wedge" or bool(points),
        )

    def ratio(self, layer: Layer) -> float:
        """δ_a/φ in a layer."""
        own = layer.get("delta_a_ratio")
        return self.delta_ratio if own is None else own

    def friction(self, layer: Layer, phi: float | None = None) -> float:
        """The wall friction δ_a in a layer, or what it would be with another friction angle."""
        return self.ratio(layer) * (layer["phi"] if phi is None else phi) if self.delta is None else self.delta

    def layers(self, depth: float) -> list[Layer]:
        """The layers that start above a depth, each of which must be able to stand at the ground's slope."""
        layers = [layer for layer in self.ground.layers if layer.bottom > TOUCH and layer.top < depth - TOUCH]
        for layer in layers:
            if self.beta and abs(self.beta) > layer["phi"] - 0.01:
                message = (
                    "A slope of {beta}° is not flatter than $phi$ = {phi}° in layer {n}, so no active wedge exists. "
                    "Flatten it, or enter a slope that ends as broken ground.",
                    "Die Neigung {beta}° ist nicht flacher als $phi$ = {phi}° in Schicht {n}; es gibt keinen aktiven "
                    "Gleitkeil. Flachen Sie sie ab oder geben Sie eine begrenzte Böschung als gebrochenes Gelände ein.",
                )
                raise InputError.at("backfill_angle", message, beta=self.beta, phi=layer["phi"], n=layer.number)
        return layers

    def section(self, depth: float, variable: bool = False, cohesion: bool = True) -> Section:
        """The ground down to a depth for the trial wedge, with the permanent loads or with all."""
        strata = [
            Stratum(
                part.bottom,
                part.weight,
                part.layer["phi"],
                cohesion * (part.layer.get("c") or 0.0),
                self.friction(part.layer),
            )
            for part in self.ground.slices(0, depth)
        ]
        loads = [Load(0.0, math.inf, self.surcharge_G + variable * self.surcharge_Q)]
        loads += [Load(a, a + width, load) for a, width, load, varies in self.strips if variable or not varies]
        return Section(strata, ((0.0, 0.0), *self.points), self.alpha, self.beta, loads)

    def level(self, x: float) -> float:
        """The height of the ground at a distance from the wall."""
        return Section((), ((0.0, 0.0), *self.points), beta=self.beta).level(x)

    def without_variable(self) -> "Backfill":
        """The same side under permanent loads alone."""
        return replace(self, surcharge_Q=0.0, strips=tuple(one for one in self.strips if not one.variable))


@dataclass(frozen=True)
class Front:
    """The resisting side, whose surface lies at the depth `floor`. `ground` has this side's water table."""

    ground: Ground
    floor: float
    delta_ratio: float = 0.0
    alpha: float = 0.0
    beta: float = 0.0

    @classmethod
    def of(cls, s: Calculation, ground: Ground, floor: float) -> "Front":
        """The side that a sheet's inputs describe, where `ground` is that behind the wall."""
        get = s.inputs.get
        level = get("water_depth_front")
        water = max(ground.water, floor) if level is None else level
        angles = get("front_wall_angle", 0.0), get("front_angle", 0.0)
        return cls(ground.with_water(water), floor, get("delta_p_ratio", 0.0), *angles)


def by_wedges(inputs: Mapping[str, Any]) -> bool:
    """Whether these inputs call for trial wedges at every depth, which take longer."""
    return inputs.get("pressure_method") == "wedge" or bool(inputs.get("ground_points"))


def floor_of(s: Calculation) -> float:
    """The depth of the ground in front, from the inputs `H` and `d`."""
    if s.inputs.d > s.inputs.H:
        message = (
            "{d} m is more than the wall's height of {H} m. Enter a smaller embedment.",
            "{d} m ist mehr als die Wandhöhe von {H} m. Geben Sie eine kleinere Einbindetiefe ein.",
        )
        s.refuse("d", message, d=s.inputs.d, H=s.inputs.H)
    return float(round(s.inputs.H - s.inputs.d, 9))


def share_at_rest(s: Calculation, kind: str, share: str) -> float:
    """The share of the pressure at rest, from the inputs of these names."""
    chosen = s.inputs.get(kind, "active")
    return float(s.inputs[share] if chosen == "increased" else chosen == "at-rest")


def _strips(s: Calculation) -> tuple[Strip, ...]:
    get = s.inputs.get
    found: list[tuple[Any, ...]] = []
    if get("strip_load_G") or get("strip_load_Q"):
        if get("strip_width") is None:
            s.refuse("strip_width", ("A strip load needs its width. Enter it.", "Tragen Sie die Breite der Last ein."))
        found.append((get("strip_distance"), get("strip_width"), get("strip_load_G"), get("strip_load_Q")))
    if get("line_load_G") or get("line_load_Q"):
        if get("line_distance") is None:
            message = ("A line load needs its distance. Enter it.", "Tragen Sie den Abstand der Linienlast ein.")
            s.refuse("line_distance", message)
        found.append((get("line_distance"), 0.0, get("line_load_G"), get("line_load_Q")))
    found += [(row["distance"], row["width"], row["load_G"], row["load_Q"]) for row in get("strips") or ()]
    return tuple(
        Strip(distance, width, load, bool(variable))
        for distance, width, *loads in found
        for variable, load in enumerate(loads)
        if load
    )


def below(ground: Ground, depth: float) -> Ground:
    """The ground under a depth, with depths counted from there. Layers above it stay in the list, with no thickness."""
    layers = tuple(
        replace(layer, top=max(round(layer.top - depth, 9), 0.0), bottom=max(round(layer.bottom - depth, 9), 0.0))
        for layer in ground.layers
    )
    return Ground(layers, round(ground.water - depth, 9))
