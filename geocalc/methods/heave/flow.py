"""Hydraulic heave from a seepage solution: required depths, the check at the given one, inflow and mesh convergence."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from geocalc.core.calculation import Calculation
from geocalc.core.errors import InputError
from geocalc.core.record import Cell, Column
from geocalc.methods.heave import body, formula, sketch
from geocalc.methods.heave.body import POSITIONS, SOLUTION, TITLE, at
from geocalc.methods.heave.pit import Pit

if TYPE_CHECKING:
    from geocalc.solvers import seepage

_MESHES = (0.35, 0.5, 0.7, 1.0)
"""The fineness of the meshes that show convergence. The checks use the last, and a finer one follows it."""


@contextmanager
def _within_reason(s: Calculation) -> Iterator[None]:
    from geocalc.solvers.darcy import TooLargeError

    try:
        yield
    except TooLargeError:
        message = (
            "The pit or the aquifer is too large against the embedment for the 3D mesh. Check H and T, enter less for "
            "the greatest of B, L and S and see that the result hardly changes, or leave L empty for the plane case.",
            "Baugrube oder Grundwasserleiter sind im Verhältnis zur Einbindetiefe zu groß für das räumliche Netz. "
            "Prüfen Sie H und T, verkleinern Sie das größte der Maße B, L und S, solange sich das Ergebnis kaum "
            "ändert, oder lassen Sie L für den ebenen Fall leer.",
        )
        s.refuse("L", message)


def _model(pit: Pit, position: str) -> "seepage.Pit":
    from geocalc.solvers import seepage

    strata = [seepage.Stratum(one.bottom, one.k, one.k * one.ratio) for one in pit.strata]
    # A tight layer that the pit cuts through would use up the head, but only by drawing down the water under it.
    for n in reversed(range(len(strata) - 1)):
        own, below = strata[n : n + 2]
        if own.bottom >= 0:
            strata[n] = own._replace(k_h=max(own.k_h, below.k_h), k_v=max(own.k_v, below.k_v))
    length = None if position == "plane" else pit.L
    return seepage.Pit(pit.H, pit.S, pit.B, length, pit.thickness, pit.soil_height, tuple(strata))


def required(s: Calculation, pit: Pit) -> dict[str, float]:
    """Solve for the depth at each position, each with a wall of one depth all round. Returns those that exist."""
    from geocalc.solvers import seepage

    s.heading(SOLUTION)
    s.note(
        (
            "Steady Darcy flow by finite volumes. The head is $H$ on top of the soil outside, with no drawdown, and 0 "
            "on the pit floor. The wall and the aquifer's base are tight.",
            "Stationäre Strömung nach Darcy mit finiten Volumen. Das Potential ist $H$ an der Oberkante des Bodens "
            "außen, ohne Absenkung, und 0 an der Sohle. Wand und Stauer sind dicht.",
        )
    )
    section = _model(pit, "plane")
    s.given("d_w", pit.thickness, "m", ("Thickness of the wall", "Wanddicke"))
    s.given("h_s", pit.soil_height, "m", ("Soil outside, above the floor", "Boden außen, über der Sohle"))
    edge = ("with the head $H$", "mit dem Potential $H$") if section.confined() else ("tight", "dicht")
    s.given("R", section.reach()[0], "m", ("Edge of the model, from the wall", "Modellrand ab Wand"), edge)
    for number, (given, used) in enumerate(zip(pit.strata, section.strata, strict=True), 1):
        if used.k_h > given.k or used.k_v > given.k * given.ratio:
            message = (
                "Layer {n} ends above the floor and is tighter than the soil under it, whose water may not be drawn "
                "down. So it is taken to be as permeable as that soil, which also raises the inflow.",
                "Schicht {n} endet über der Sohle und ist dichter als der Boden darunter, dessen Wasser nicht als "
                "entspannt gelten darf. Sie erhält daher dessen Durchlässigkeit; das erhöht auch den Zufluss.",
            )
            s.warn(message, n=number)
    if section.confined():
        message = (
            "Water under a tighter layer is fed from the side. It is taken to keep its full head {R} m from the wall. "
            "Open water or a gap in that layer nearer than this is worse.",
            "Wasser unter einer dichteren Schicht strömt seitlich nach. Sein volles Potential ist in {R} m "
            "Wandabstand angesetzt. Ein näheres Gewässer oder Fenster in dieser Schicht ist ungünstiger.",
        )
        s.warn(message, R=s["R"])
    if section.seals():
        message = (
            "A tighter layer lies on a more permeable one below the floor. The body down to its underside is verified "
            "too. The result is sensitive to the layers, and a deeper wall need not be safer.",
            "Unter der Sohle liegt eine dichtere Schicht auf einer durchlässigeren. Der Bodenkörper bis zu ihrer "
            "Unterkante wird mit nachgewiesen. Das Ergebnis hängt stark von der Schichtung ab; eine tiefere Wand muss "
            "nicht sicherer sein.",
        )
        s.warn(message)

    depths = {}
    for done, position in enumerate(pit.positions):
        s.progress(done / (len(pit.positions) + 3))
        with _within_reason(s):
            depth = seepage.embedment(_model(pit, position), position, body.allowed_gradient(s))
        if depth is not None:
            depths[position] = s.let(f"T_{position}", depth, "m", at(formula.REQUIRED, position))
        else:
            message = (
                "No embedment above the aquifer's base is safe ({where}). Take the wall into the aquitard.",
                "Oberhalb des Stauers reicht keine Tiefe aus ({where}). Binden Sie die Wand in ihn ein.",
            )
            s.warn(message, where=POSITIONS[position])
    _compare(s, pit, depths)
    return depths


def _compare(s: Calculation, pit: Pit, depths: dict[str, float]) -> None:
    try:
        fitted = formula.required(s.trial(), pit)
    except InputError:
        fitted = {}
    columns = [
        Column(("Position", "Stelle")),
        Column(SOLUTION, "m"),
        Column(("Design formula", "Bemessungsformel"), "m"),
    ]
    rows: list[list[Cell]] = [
        [POSITIONS[one], depths.get(one, ("none", "keine")), fitted.get(one, ("does not apply", "gilt nicht"))]
        for one in pit.positions
    ]
    s.table(formula.REQUIRED, columns, rows)


def verify(s: Calculation, pit: Pit, depths: dict[str, float]) -> None:
    """Check each position at the depth `T`, and show the flow there."""
    from geocalc.solvers import seepage

    formula.conclude(s, pit, depths)
    if "T" not in s:
        for position in (one for one in pit.positions if one not in depths):
            reason = ("No safe embedment was found.", "Es wurde keine ausreichende Einbindetiefe gefunden.")
            s.fail(f"heave_{position}", at(TITLE, position), reason)
        return
    T, lead = s["T"], pit.positions[-1]
    if T > 0.9 * pit.S:
        message = (
            "Only {gap} m stays open under the toe, and the result hangs on that gap. Rather take the wall into the "
            "aquitard.",
            "Unter dem Wandfuß bleiben nur {gap} m offen, und das Ergebnis hängt von diesem Spalt ab. Binden Sie die "
            "Wand besser in den Stauer ein.",
        )
        s.warn(message, gap=pit.S - T)
    with _within_reason(s):
        fields = {one: seepage.solve(_model(pit, one), T) for one in dict.fromkeys(("plane", lead))}
    s.figure(sketch.equipotentials, pit, fields[lead])
    s.heading(("Verification", "Nachweis"))
    for position in pit.positions:
        s.heading(at(TITLE, position), 2)
        body.verify(s, f"heave_{position}", at(TITLE, position), fields.get(position, fields[lead]).worst(position))
    _inflow(s, pit, fields[lead].inflow)
    with _within_reason(s):
        _convergence(s, pit, fields[lead])
    s.progress(1.0)


def _inflow(s: Calculation, pit: Pit, inflow: float) -> None:
    s.heading(("Inflow", "Zufluss"))
    name, unit, per_k = ("Q", "l/s", "m²") if pit.L else ("q", "l/(s·m)", "m")
    label = ("Inflow to the pit", "Zufluss zur Baugrube") if pit.L else ("Inflow per metre", "Zufluss je Meter Grube")
    if s.inputs.layers or s.inputs.k:
        s.given(name, 1000 * inflow, unit, label, SOLUTION)
        s.publish(name)
    else:
        s.given(f"{name}_star", inflow, per_k, ("Inflow divided by $k$", "Zufluss geteilt durch $k$"), SOLUTION)
        s.publish(**{f"{name}_per_k": f"{name}_star"})


def _convergence(s: Calculation, pit: Pit, field: "seepage.Field") -> None:
    from geocalc.solvers import seepage

    s.heading(("Mesh convergence", "Netzkonvergenz"))
    positions, allowed = pit.positions[1:] or pit.positions, body.allowed_gradient(s)
    unknowns, results = [], []
    meshes = (*_MESHES, min(1.4, (1.5 * seepage.MOST_NODES / field.head.size) ** (1 / 3)))
    for done, fineness in enumerate(meshes):
        s.progress(1 - (3 - 2 * done / len(meshes)) / (len(pit.positions) + 3))
        other = field if fineness == 1 else seepage.solve(field.pit, field.T, fineness)
        unknowns.append(other.unknowns)
        results.append([other.worst(position).gradient / allowed for position in positions])
    used = _MESHES.index(1)
    rows: list[list[Cell]] = [[count, *values] for count, values in zip(unknowns, results, strict=True)]
    columns = [Column(("Unknowns", "Unbekannte")), *(Column(POSITIONS[position]) for position in positions)]
    s.table(
        ("Utilisation on each mesh; that used is in bold", "Ausnutzung je Netz; fett das verwendete"),
        columns,
        rows,
        [used],
    )
    s.figure(sketch.convergence, positions, unknowns, results)
    for position, ours, finer in zip(positions, results[used], results[-1], strict=True):
        if abs(finer - ours) > 0.02 * max(ours, 0.5) or (ours <= 1 and finer > 1.003):
            message = (
                "The mesh matters ({where}): the utilisation is {ours}, and {finer} on a finer one. Leave a reserve.",
                "Das Netz hat Einfluss ({where}): Die Ausnutzung ist {ours}, mit feinerem {finer}. Lassen Sie Reserve.",
            )
            s.warn(message, where=POSITIONS[position], ours=ours, finer=finer)
