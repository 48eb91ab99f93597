"""Design situations and partial factors of DIN 1054, with the user's overrides."""

from functools import cache

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.core.inputs import Choice, Number, Overrides
from geocalc.core.text import Text, fill

SITUATIONS: dict[str, Text] = {
    "BS-P": ("BS-P, persistent", "BS-P, ständig"),
    "BS-T": ("BS-T, transient", "BS-T, vorübergehend"),
    "BS-A": ("BS-A, accidental", "BS-A, außergewöhnlich"),
    "BS-E": ("BS-E, earthquake", "BS-E, Erdbeben"),
}
SITUATION = Choice("situation", ("Design situation", "Bemessungssituation"), SITUATIONS, default="BS-P")


@cache
def _rows() -> dict[tuple[str, str, str], dict[str, str]]:
    return {
        (row["factor"], state, row["situation"]): row
        for row in tables.rows("partial-factors")
        for state in row["limit_state"].split(", ")
    }


def _keys(name: str, state: str, situation: str) -> tuple[str, ...]:
    """The names under which a user may override a factor, the most specific first."""
    state = state.split()[0]
    return f"{name}@{state}@{situation}", f"{name}@{situation}", f"{name}@{state}", name


OVERRIDES = Overrides(
    "partial_factors",
    ("Own partial factors", "Eigene Teilsicherheitsbeiwerte"),
    Number("factor", ("Factor", "Beiwert"), min=0.5, max=5),
    list(dict.fromkeys(key for row in _rows() for key in reversed(_keys(*row)))),
    help=(
        "Replaces table values, as in gamma_R_v = 1.5; gamma_G@BS-T = 1.25. The report shows each one.",
        "Ersetzt Tabellenwerte, z. B. gamma_R_v = 1,5; gamma_G@BS-T = 1,25. Der Bericht weist jeden aus.",
    ),
)


def partial(s: Calculation, state: str, situation: str, *names: str) -> None:
    """Look up partial factors, such as `partial(s, "GEO-2", "BS-P", "gamma_G", "gamma_Q")`, and show each row."""
    overrides = s.inputs.get("partial_factors") or {}
    for name in names:
        row = _rows()[name, state, situation]
        value, label = float(row["value"]), (row["label_en"], row["label_de"])
        place = f"{state.split()[0]}, {situation}"
        ref: Text = f"{row['source']}, {place}"
        key = next((key for key in _keys(name, state, situation) if key in overrides), None) if overrides else None
        if key:
            s.used.add(f"partial_factors.{key}")
            remark = (
                "${name}$ ({place}) is set to {own} by the user. The table gives {value}.",
                "${name}$ ({place}) ist vom Anwender auf {own} gesetzt. Der Tabellenwert ist {value}.",
            )
            s.warn(remark, name=name, place=place, own=overrides[key], value=value)
            ref = fill(("User's value; table: {value}", "Eigener Wert; Tabelle: {value}"), value=value)
            value = overrides[key]
        elif row["seen_in_source"] != "yes":
            unseen(s, fill(("${name}$ = {value} ({place})",) * 2, name=name, value=value, place=place), row["source"])
        s.given(name, value, "", label, ref)


def unseen(s: Calculation, what: Text, source: str) -> None:
    """Tell the reader that a table value was used which has not been seen in a source."""
    remark = (
        "{what} was not seen in a source. Check it against {source}.",
        "{what} ist nicht durch eine Quelle belegt. Bitte mit {source} abgleichen.",
    )
    s.remark(remark, what=what, source=source)
