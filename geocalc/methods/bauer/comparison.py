"""The same wall to DIN 1054, beside Bauer's result."""

from geocalc.core.calculation import Calculation
from geocalc.core.record import Cell, Column, Item, Note
from geocalc.core.text import Text, fill, say
from geocalc.methods.excavation import single_anchor
from geocalc.methods.soil import Ground

_ROWS: dict[str, tuple[str, Text]] = {
    "t": ("t_0", ("Embedment", "Einbindetiefe")),
    "l": ("l_required", ("Anchor length", "Ankerlänge")),
    "A_h_k": ("A_h_k", ("Anchor force in service", "Gebrauchsankerkraft")),
    "M_k": ("M_k", ("Moment in service", "Gebrauchsmoment")),
    "A_h_d": ("A_h_d", ("Design anchor force", "Bemessungsankerkraft")),
    "M_d": ("M_d", ("Design moment", "Bemessungsmoment")),
}
"""The name of Bauer's result for each row."""

_STEPS = 4
"""The wall friction in front is lowered in this many steps, down to none."""


def ground(s: Calculation) -> Ground:
    """The uniform soil of the sheet as a profile."""
    row = {name: s.inputs[name] for name in ("gamma", "gamma_sub", "phi")}
    return Ground.from_rows([row | {"c": 0.0}], s.inputs.water_depth)


def compare(s: Calculation) -> list[Item]:
    """Show both results in one table, and return the steps of DIN 1054 for `show_steps`."""
    s.heading(("Beside DIN 1054", "Vergleich mit DIN 1054"))
    behind = 2 / 3 * s["F_wall"]
    for step in range(_STEPS, -1, -1):
        trial, front = s.trial(), -behind * step / _STEPS
        found = single_anchor.design(
            trial, ground(s), s["H"], s["z_A"], s["epsilon"], s["p_G"], s["p_Q"], s.inputs.situation, behind, front
        )
        if found is None or found.wall_friction <= 1:
            break
    if found is None:
        s.warn(("To DIN 1054, no embedment holds this wall.", "Nach DIN 1054 hält keine Einbindetiefe diese Wand."))
        return []
    _explain(s, behind * s["phi_k"], front * s["phi_k"])
    theirs = found._asdict() | {"l": found.length}
    rows: list[list[Cell]] = []
    for name, (ours, label) in _ROWS.items():
        value = theirs[name]
        rows.append([label, (f"${name}$",) * 2, s.unit(ours), s[ours], value, s[ours] / value if value else None])
        if value is not None and not name.endswith("_d"):
            s.let(f"{name}_DIN", value, s.unit(ours), fill(("{x}, DIN 1054",) * 2, x=label))
            s.publish(f"{name}_DIN")
    heads: list[Text] = [("Quantity", "Größe"), ("Symbol", "Zeichen"), ("Unit", "Einheit"), "Bauer", "DIN 1054"]
    columns = [*map(Column, heads), Column("Bauer / DIN")]
    s.table(("The same wall by both methods", "Dieselbe Wand nach beiden Verfahren"), columns, rows)
    _warn_if_short(s, theirs)
    # Water levels differ only over a slab, so the advice to allow for seepage does not apply.
    advice = [Note(text, warning=True) for text in trial.record.warnings if "seepage" in say(text)]
    s.record.warnings += [text for text in trial.record.warnings if Note(text, warning=True) not in advice]
    for remark in trial.record.remarks:
        s.remark(remark)
    return [item for item in trial.record.items if item not in advice]


def _explain(s: Calculation, delta_a: float, delta_p: float) -> None:
    s.note(
        (
            "DIN 1054 is applied in {situation}, with a free toe, the redistribution of EAB, $delta_a$ = {a}° and "
            "$delta_p$ = {p}°. That is ⅔ · $F_wall$ · $phi_k$, and less in front where the vertical forces require it. "
            "Its steps follow at the end. They size the wall, and are no complete verification.",
            "DIN 1054 wird in {situation} angewendet, mit freier Auflagerung, Umlagerung nach EAB, $delta_a$ = {a}° "
            "und $delta_p$ = {p}°. Das ist ⅔ · $F_wall$ · $phi_k$, vor der Wand weniger, wo die Vertikalkräfte es "
            "erfordern. Die Rechenschritte folgen am Ende. Sie bemessen die Wand und sind kein vollständiger Nachweis.",
        ),
        situation=s.inputs.situation,
        a=delta_a,
        p=delta_p,
    )
    s.note(
        (
            "Redistribution raises the anchor force and lowers the span moment. Bauer's own is not built here, so "
            "part of the difference in these two comes from that, and not from the partial factors.",
            "Eine Umlagerung erhöht die Ankerkraft und verringert das Feldmoment. Bauers eigene Umlagerung fehlt hier; "
            "ein Teil des Unterschieds beider Größen rührt daher und nicht von den Teilsicherheitsbeiwerten.",
        )
    )
    if "t_s" in s:
        s.note(
            (
                "That calculation knows no slab: its water pressure runs on to the toe, and its passive resistance is "
                "not reduced. Either wall must also reach down to the slab.",
                "Diese Rechnung kennt keine Dichtungssohle: Der Wasserdruck reicht bis zum Wandfuß, und der "
                "Erdwiderstand ist nicht abgemindert. Beide Wände müssen außerdem bis zur Dichtungssohle reichen.",
            )
        )


def _warn_if_short(s: Calculation, theirs: dict[str, float | None]) -> None:
    for name in ("t", "l"):
        needed = theirs[name]
        if needed is None:
            s.warn(("To DIN 1054, no anchor length holds this wall.", "Nach DIN 1054 reicht keine Ankerlänge aus."))
        elif f"{name}_prov" in s and s[f"{name}_prov"] < needed:
            message = (
                "{what}: the given {given} m is too short to DIN 1054, which needs {needed} m.",
                "{what}: Die vorhandenen {given} m reichen nach DIN 1054 nicht aus; nötig sind {needed} m.",
            )
            s.warn(message, what=_ROWS[name][1], given=s[f"{name}_prov"], needed=needed)


def show_steps(s: Calculation, steps: list[Item]) -> None:
    """The calculation behind the column of DIN 1054."""
    if steps:
        s.heading(("For comparison: the steps of DIN 1054", "Zum Vergleich: Rechenschritte nach DIN 1054"))
        s.record.items += steps
