"""The rows of struts and anchors of a wall: their forces over all stages, their members, and the anchors' lengths."""

import math
from collections.abc import Mapping, Sequence

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column
from geocalc.core.text import Text, fill, join
from geocalc.methods.excavation import anchors, deep_slip, kranz, loading, struts
from geocalc.methods.excavation.cells import columns
from geocalc.methods.excavation.search import Design
from geocalc.methods.excavation.wall import Support

FORCE = "kN/m"
STRUT: Text = ("Strut", "Steife")
USUAL_GROUT = 6.0
"""The grout length, in metres, that is assumed in deciding whether a row lies clear of another's block."""


def verify(s: Calculation, design: Design) -> None:
    """Check each row for its highest force in any stage."""
    rows, wall = design.final.stage.supports, design.wall
    if not rows:
        return
    s = s.part()
    s.heading(("Struts and anchors", "Steifen und Anker"))
    anchors.action_factors(s, wall.situation)
    if any(row.anchor and row.spacing for row in rows):
        anchors.resistance_factors(s, wall.situation)
    table: list[list[Cell]] = []
    worst: dict[int, tuple[float, float, float]] = {}
    marked = {}
    for index, support in enumerate(rows):
        for number, state in enumerate(design.states, 1):
            if index < len(state.stage.supports):
                permanent, variable = state.support_force(index)
                found = (s["gamma_G"] * permanent + s["gamma_Q"] * variable, permanent, variable)
                if index not in worst or found > worst[index]:
                    worst[index], marked[index] = found, len(table)
                table.append([support.number, number, state.stage.floor, permanent, variable, found[0]])
    if len(table) > 1:
        heads = (("H", "m"), ("A_Gh_k", FORCE), ("A_Qh_k", FORCE), ("A_h_d", FORCE))
        titles = [Column(("Row", "Lage")), Column(("Stage", "Zustand")), *columns(*heads)]
        s.table(("Horizontal support forces", "Waagerechte Stützkräfte"), titles, table, marked.values())
    missing: dict[tuple[str, Text], list[Text]] = {}
    for index, support in enumerate(rows):
        for key, label, names in _row(s.part(), support, *worst[index][1:], several=len(rows) > 1):
            missing.setdefault((key, label), []).append(fill(("{names} ({row})",) * 2, names=names, row=support.label))
    for (key, label), texts in missing.items():
        anchors.left_out(s, key, label, join("; ", texts))


def _row(
    s: Calculation, support: Support, permanent: float, variable: float, several: bool
) -> list[tuple[str, Text, str]]:
    """Returns key, label and missing inputs of the checks that cannot be made."""
    row, n, kind = support.row, support.number, ("Anchor", "Anker") if support.anchor else STRUT
    name = join(", ", [kind, support.label])
    s.heading(name, 2)
    s.let("A_Gh_k", permanent, FORCE)
    s.let("A_Qh_k", variable, FORCE)
    force = f"A_h_d_{n}"
    s.calc(
        f"{force} = gamma_G * A_Gh_k + gamma_Q * A_Qh_k", FORCE, join(": ", [name, ("design force", "Bemessungskraft")])
    )
    s.publish(force)
    needs = ("spacing",) if support.anchor else ("spacing", "length", "section")
    if lacking := ", ".join(need for need in needs if not (support.spacing if need == "spacing" else row[need])):
        return [(key, label, lacking) for key, label in (anchors.CHECKS if support.anchor else [("strut", STRUT)])]
    s.let("a", support.spacing or 0.0, "m")
    if not support.anchor:
        s.calc(f"N_d = a * {force}", "kN", ("Force in one strut", "Kraft einer Steife"))
        struts.verify(s, "strut", name if several else STRUT, row["section"], row["length"])
        return []
    s.let("epsilon", support.inclination, "°")
    for field in (anchors.R_A, anchors.R_T, anchors.R_M):
        if row[field.name]:
            s.let(field.name, row[field.name], "kN")
    anchors.design_force(s)
    return anchors.verify(s, support.label if several else "")


def site_of(design: Design) -> kranz.Site:
    """The soil behind the wall, for the deep slip surface."""
    wall = design.wall
    return kranz.Site(wall.back, design.final.pivot(), loading.variable_loads(wall.back), wall.factors)


def anchor_of(design: Design, own: Support, rows: Sequence[Support]) -> kranz.Anchor:
    """A row's block carries these rows, in the stage in which they pull hardest together."""
    found = []
    for state in design.states:
        present = [row for row in rows if row.number <= len(state.stage.supports)]
        forces = [sum((effect.A[row.number - 1] for row in present), 0.0) for effect in state.effects]
        lift = sum(state.effects[0].A[row.number - 1] * row.slope for row in present)
        found.append((state.design(forces[0], sum(max(force, 0.0) for force in forces[1:])), forces, lift))
    _, forces, lift = max(found)
    same = all(row.inclination == own.inclination for row in rows) or forces[0] <= 0
    pull = own.inclination if same else math.degrees(math.atan(lift / forces[0]))
    return kranz.Anchor(own.depth, own.inclination, forces, pull, own.row.get("grout_length"), own.spacing)


def deep_slip_surface(s: Calculation, design: Design) -> Mapping[int, float]:
    """Verify the block of each anchor row, and return the rows' lengths: as given, or else as solved."""
    rows = [row for row in design.final.stage.supports if row.anchor]
    if not rows:
        return {}
    s.heading(deep_slip.LABEL)
    deep_slip.explain(s)
    if len(rows) > 1:
        s.note(
            (
                "Each row's block carries the forces of all rows, except those whose grout body lies wholly beyond the "
                "substitute wall and its active wedge. Required lengths hold with all rows counted.",
                "Der Bodenkörper jeder Lage trägt die Kräfte aller Lagen, außer denen, deren Verpresskörper ganz "
                "hinter der Ersatzwand und ihrem aktiven Gleitkeil liegt. Erforderliche Längen gelten mit allen Lagen.",
            )
        )
    site, lengths = site_of(design), {}
    for own in rows:
        anchor, length = anchor_of(design, own, rows), own.row["length"]
        anchors.check_grout(s, f"supports.{own.number}.grout_length", length, anchor.grout)
        required = kranz.required_length(site, anchor)
        if len(design.final.stage.supports) > 1:
            s.heading(("Anchor, {row}", "Anker, {row}"), 2, row=own.label)
        if length and len(rows) > 1:
            counted = [row for row in rows if row is own or not _clear(row, *anchor.point(length))]
            anchor = anchor_of(design, own, counted)
            numbers = ", ".join(str(row.number) for row in counted)
            s.note(("Rows that load this block: {x}.", "Diesen Bodenkörper belasten die Lagen: {x}."), x=numbers)
        deep_slip.verify(s, site, anchor, length, required, own.label if len(rows) > 1 else "")
        if required:
            s.let(f"l_required_{own.number}", required, "m", join(", ", [deep_slip.REQUIRED, own.label]))
            s.publish(f"l_required_{own.number}")
        if verified := length or required:
            lengths[own.number] = verified
    return lengths


def _clear(row: Support, x: float, z: float) -> bool:
    """Whether a row's grout body starts beyond the substitute wall at `x`, and beyond a wedge at 45° from its foot."""
    if not row.row["length"]:
        return False
    free = row.row["length"] - (row.row["grout_length"] or USUAL_GROUT) / 2
    across = free * math.cos(math.radians(row.inclination))
    return bool(across > x + max(z - row.depth - across * row.slope, 0.0))
