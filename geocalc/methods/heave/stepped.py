"""Walls that step up from the corners, by the three schemes of Aulbach and Ziegler."""

from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.figure import Figure, Panel
from geocalc.core.inputs import Choice
from geocalc.core.record import Cell, Column
from geocalc.core.text import fill
from geocalc.methods.ground_sketch import metres
from geocalc.methods.heave.body import POSITIONS, REPORT, at
from geocalc.methods.heave.pit import Pit

STEPPING = Choice(
    "stepping",
    ("Stepping of the wall", "Staffelung der Wand"),
    {
        "none": ("none", "keine"),
        "one-step": ("one step", "eine Stufe"),
        "two-steps": ("two steps", "zwei Stufen"),
        "deeper-sides": ("one step, with deeper sides", "eine Stufe, mit tieferen Seiten"),
    },
    default="none",
    when={"method": "formula"},
)


class Reach(NamedTuple):
    """A stretch of wall between two distances from the corner, and the name of its depth."""

    start: float
    end: float
    name: str
    depth: float


def lay_out(s: Calculation, pit: Pit, depths: dict[str, float]) -> None:
    """Show the least depths along both sides, as a table and an elevation."""
    scheme = s.inputs.stepping
    if scheme == "none":
        return
    if pit.L is None or pit.B < pit.H:
        message = (
            'The schemes need the length L, and a width of at least H = {H} m. Give these, or choose "none".',
            "Die Staffelung braucht die Länge L und eine Breite ab H = {H} m. Geben Sie diese an oder wählen Sie "
            '"none".',
        )
        s.refuse("stepping", message, H=pit.H)
    title = ("Stepped wall", "Gestaffelte Wand")
    s.heading(title)
    if len(depths) < len(pit.positions):
        s.not_verified("stepping", title, ("A required depth is missing.", "Eine erforderliche Tiefe fehlt."))
        return
    s.note(
        (
            "These are the least depths of a wall that steps up from each corner. The checks above hold for a wall of "
            "one depth. The authors accept a utilisation of slightly over 1 at the steps, on numerical depths that lie "
            "on average 8 % under the formula's.",
            "Dies sind die Mindesttiefen einer von jeder Ecke aus gestaffelten Wand. Die Nachweise oben gelten für "
            "eine Wand gleicher Tiefe. Die Verfasser lassen an den Stufen eine Ausnutzung knapp über 1 zu, bei "
            "numerischen Tiefen, die im Mittel 8 % unter denen der Formel liegen.",
        )
    )
    if len(pit.strata) > 1 or pit.strata[0].ratio < 1:
        s.warn(("Stepping was studied only in uniform soil.", "Die Staffelung ist nur für homogenen Boden untersucht."))
    side = "short" if pit.B == pit.L else "long"
    for name, position, depth in (("c", "corner", "required"), ("s", "short", "short"), ("l", "long", side)):
        label = at(("Rounded up to 0.01·$H$", "Aufgerundet auf 0,01·$H$"), position)
        s.calc(f"T_{name} = 0.01 * H * ceil(100 * T_{depth} / H)", "m", label, REPORT)

    long, short = [(0.3, "T_c"), (0.5, "T_l")], [(0.3, "T_c"), (0.5, "T_s")]
    if scheme == "two-steps" and pit.B == pit.L:
        s.calc("T_m = (T_c + T_s) / 2", "m", ("Middle step", "Mittlere Stufe"), REPORT)
        long = short = [(0.15, "T_c"), (0.3, "T_m"), (0.5, "T_s")]
    elif scheme == "two-steps":
        long = [(0.15, "T_c"), (0.3, "T_s"), (0.5, "T_l")]
    elif scheme == "deeper-sides":
        for name, position in (("s", "short"), ("l", "long")):
            s.calc(f"T_{name}_star = min(1.1 * T_{name}, T_c)", "m", at(("Deepened", "Vertieft"), position), REPORT)
        long, short = [(0.15, "T_c"), (0.5, "T_l_star")], [(0.15, "T_c"), (0.5, "T_s_star")]
    sides = {"long": _reaches(s, long, pit.L), "short": _reaches(s, short, pit.B)}

    columns = [Column(("Side", "Seite")), Column(("From the corner", "Ab Ecke"), "m"), Column(("To", "Bis"), "m")]
    rows: list[list[Cell]] = [
        [POSITIONS[side], one.start, one.end, metres(one.name, one.depth)] for side in sides for one in sides[side]
    ]
    s.table(title, [*columns, Column(("Embedment", "Einbindetiefe"), "m")], rows, ref=REPORT)
    for (side, reaches), length in zip(sides.items(), "LB", strict=True):
        terms = " + ".join(f"{(one.end - one.start) / s[length]:.2g} * {one.name}" for one in reaches)
        label = at(("Area below the floor", "Fläche unter der Sohle"), side)
        s.calc(f"A_{side} = 2 * {length} * ({terms})", "m²", label)
    label = ("Stepped wall below the floor", "Gestaffelte Wandfläche unter der Sohle")
    s.calc("A_stepped = 2 * (A_long + A_short)", "m²", label)
    s.calc("A_uniform = 2 * (B + L) * T_c", "m²", ("The same at one depth", "Dieselbe bei gleicher Tiefe"))
    s.publish("A_stepped")
    s.figure(_elevation, pit, sides)


def _reaches(s: Calculation, steps: list[tuple[float, str]], length: float) -> list[Reach]:
    starts = [0.0, *(share for share, _ in steps)]
    return [Reach(a * length, b * length, name, s[name]) for a, (b, name) in zip(starts, steps, strict=False)]


def _elevation(pit: Pit, sides: dict[str, list[Reach]]) -> Figure:
    """Half of each side, unfolded about the corner."""
    panel, deepest = Panel(), sides["long"][0].depth
    for sign, (side, reaches) in zip((-1, 1), sides.items(), strict=True):
        toe = [(sign * x, -one.depth) for one in reaches for x in (one.start, one.end)]
        end = toe[-1][0]
        panel.area([(0, pit.H), *toe, (end, pit.H)], "concrete")
        panel.line([(0, 0), (end, 0)], "ground", ("Pit floor", "Baugrubensohle"))
        panel.line([(end, 1.1 * pit.H), (end, -1.1 * deepest)], "dashed", ("Middle of the side", "Seitenmitte"))
        panel.label((end / 2, pit.H), POSITIONS[side], "n")
        for one in reaches:
            panel.label(
                (sign * (one.start + one.end) / 2, -one.depth), fill(("{x}", "{x}"), x=round(one.depth, 6)), "n"
            )
            level = -deepest - 0.07 * (sides["long"][-1].end + deepest)
            length = fill(("{x}", "{x}"), x=one.end - one.start)
            panel.dimension((sign * one.start, level), (sign * one.end, level), length)
    panel.label((0, pit.H), POSITIONS["corner"], "n")
    return Figure(("Wall elevation, with embedments in m", "Wandabwicklung mit Einbindetiefen in m"), [panel], 65)
