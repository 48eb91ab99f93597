"""Aulbach's design formula for the embedment, and the rules of Aulbach and Ziegler for anisotropy and two layers."""

from typing import NoReturn

from geocalc import tables
from geocalc.core.calculation import Calculation
from geocalc.methods.heave.body import REPORT, TITLE, at, leave_corner
from geocalc.methods.heave.pit import Pit

PAPER = "Aulbach"
REQUIRED = ("Required embedment", "Erforderliche Einbindetiefe")
_STUDIED = (("beta", "B/H", 0.25, 5.0), ("sigma", "S/H", 1.0, 3.0))
_STUDIED_SOIL = (("gamma_sub", "γ′", 9.0, 12.0), ("gamma_H", ("$gamma_H$",) * 2, 1.3, 1.6))


def required(s: Calculation, pit: Pit) -> dict[str, float]:
    """Show the depth at each position as `T_plane` and so on. Returns those for which the formula is valid."""
    s.heading(("Design formula", "Bemessungsformel"))
    _refuse_outside(s, pit)
    s.calc("beta = B / H", "", ("Relative width", "Bezogene Breite"))
    s.calc("sigma = S / H", "", ("Relative thickness of the aquifer", "Bezogene Mächtigkeit"))
    if pit.L:
        s.calc("rho = B / L if B / L >= 0.3 else 0.3", "", ("Ratio of the sides", "Seitenverhältnis"))
        if pit.B / pit.L < 0.3:
            note = (
                "The formula holds for $B$/$L$ ≥ 0.3 and is evaluated there. A longer pit needs no more depth.",
                "Die Formel gilt für $B$/$L$ ≥ 0,3 und wird dort ausgewertet. Längere Gruben brauchen nicht mehr "
                "Tiefe.",
            )
            s.note(note)
    s.calc("eta = gamma_H / gamma_G_stb", "", ("Global factor", "Globaler Sicherheitsbeiwert"), PAPER)
    s.calc("eta_ref = 1.3 / 0.95", "", ("Global factor of the fit", "Bezugswert der Formel"), PAPER)
    text = "f_gamma = (11 * eta / ((0.902 * gamma_sub + 1.078) * eta_ref)) ** sqrt(2)"
    s.calc(text, "", ("Factor for weight and safety", "Faktor für Wichte und Sicherheit"), PAPER, empirical=True)
    if pit.strata[0].ratio >= 0.5:
        text = "f_S = 0.541 + 0.395 * (1 - exp(1 - sigma))"
        s.calc(text, "", ("Factor for the aquifer", "Faktor Mächtigkeit"), PAPER)
        s.given("Be", 1.065, "", ("Design factor", "Bemessungsbeiwert"), PAPER)
    if len(pit.strata) == 2:
        s.given("z_s", min(pit.strata[0].bottom, pit.H), "m", ("Boundary above the floor", "Schichtgrenze über Sohle"))
    s.calc("T_max = 0.75 * S", "m", ("The formula holds below", "Gültigkeitsgrenze der Formel"), PAPER)
    _warn_outside(s, pit)

    rows = {row["position"]: row for row in tables.rows("heave-positions")}
    square = pit.B == pit.L
    for position in pit.positions:
        s.heading(at(REQUIRED, position), 2)
        name = "T_short_star" if position == "short" else f"T_{position}"
        rule = rows["short" if square and position == "long" else "long" if position == "plane" else position]
        s.let(name, _depth(s.part(), pit, name, rows[position], rule), "m", at(REQUIRED, position))
        if position == "short":
            note = (
                "The short side is made no shallower than the long one. This departs from Aulbach, whose value for it "
                "is too low in square pits.",
                "Die Stirnseite wird mindestens so tief wie die Längsseite. Das weicht von Aulbach ab, dessen Wert "
                "bei quadratischen Gruben zu klein ist.",
            )
            s.note(note)
            s.calc("T_short = max(T_short_star, T_long)", "m", REQUIRED)
            s.let("T_short", s["T_short"], "m", at(REQUIRED, "short"))
            if square:
                s.note(("In a square pit this holds for all sides.", "Im Quadrat gilt dies für alle Seiten."))
    return {position: s[f"T_{position}"] for position in pit.positions if s[f"T_{position}"] < s["T_max"]}


def _depth(s: Calculation, pit: Pit, name: str, row: dict[str, str], rule: dict[str, str]) -> float:
    plane, ratio = row["position"] == "plane", pit.strata[0].ratio
    if ratio < 0.5:
        s.given("r_a", float(rule["r_a"]), "", ("Factor for anisotropy", "Beiwert für Anisotropie"), REPORT)
        text = f"T_an = H * (1.22 - (beta - 0.25) * (r_a + 0.05 * (1 - {0.3 if plane else 'rho'})))"
        s.calc(text, "m", ("For $k_v$/$k_h$ = 1/10", "Für $k_v$/$k_h$ = 1/10"), REPORT)
        return s.calc(f"{name} = T_an * max(f_gamma, 1)", "m", REQUIRED)

    s.given("A", float(row["A"]), "", ("Factor for spatial inflow", "Anströmungsfaktor"), PAPER)
    s.given("U", float(row["U"]), "", ("Factor for the surroundings", "Umfeldfaktor"), PAPER)
    if not plane:
        s.calc("f_L = 1 + (rho - 0.3) * (3.156 - 1.564 * U)", "", ("Factor for the length", "Faktor Länge"), PAPER)
    s.calc(f"x = exp(-beta / (U * f_S{'' if plane else ' * f_L'}))", "", ("Effect of the width", "Einfluss der Breite"))
    uniform = "H * Be * (0.32 * A + (1.244 - 0.32 * A) * x) * f_gamma"
    if ratio == 1 and len(pit.strata) == 1:
        return s.calc(f"{name} = {uniform}", "m", REQUIRED, PAPER)

    s.calc(f"T_hom = {uniform}", "m", ("In uniform soil", "In homogenem, isotropem Boden"), PAPER)
    if len(pit.strata) == 2:
        s.given("r_s", float(rule["r_s"]), "", ("Factor for two layers", "Beiwert für Schichtung"), REPORT)
        return s.calc(f"{name} = T_hom * (1 + r_s * beta * (1 - z_s / H))", "m", REQUIRED, REPORT)
    surcharge = float(rule["surcharge_narrow" if s["beta"] < 1 else "surcharge_wide"])
    s.given("p_a", surcharge, "", ("Surcharge for $k_v$/$k_h$ = 1/2", "Zuschlag für $k_v$/$k_h$ = 1/2"), REPORT)
    return s.calc(f"{name} = T_hom * (1 + p_a)", "m", REQUIRED, REPORT)


def _refuse_outside(s: Calculation, pit: Pit) -> None:
    def refuse(field: str, what: tuple[str, str], **values: float) -> NoReturn:
        english, german = what
        s.refuse(field, (f'{english} Choose method = "seepage".', f'{german} Wählen Sie method = "seepage".'), **values)

    upper, *lower = pit.strata
    if pit.S < pit.H:
        what = ("S/H is {x}, and the formula holds from 1.", "S/H beträgt {x}; die Formel gilt ab 1.")
        refuse("S", what, x=pit.S / pit.H)
    if pit.soil_height < pit.H:
        what = (
            "{x} m is less than H, which the formula assumes.",
            "{x} m ist weniger als H; das setzt die Formel voraus.",
        )
        refuse("soil_height", what, x=pit.soil_height)
    if lower and (len(lower) > 1 or upper.k <= lower[0].k or upper.bottom < 0 or min(upper.ratio, lower[0].ratio) < 1):
        what = (
            "The rule covers two isotropic layers, with the more permeable one on top and ending at or above the "
            "floor.",
            "Die Regel gilt für zwei isotrope Schichten, deren durchlässigere oben liegt und bis höchstens zur Sohle "
            "reicht.",
        )
        refuse("layers", what)
    if upper.ratio < 0.1:
        refuse("kv_kh", ("{x} is below 0.1, where the rules end.", "{x} liegt unter der Grenze 0,1."), x=upper.ratio)
    if upper.ratio < 0.5 and pit.B > 5 * pit.H:
        what = (
            "B/H is {x}, and the rule for strong anisotropy holds up to 5.",
            "B/H beträgt {x}; die Regel für starke Anisotropie gilt bis 5.",
        )
        refuse("B", what, x=pit.B / pit.H)


def _warn_outside(s: Calculation, pit: Pit) -> None:
    for name, shown, low, high in (*_STUDIED, *_STUDIED_SOIL):
        if not low - 1e-9 <= s[name] <= high + 1e-9:
            message = (
                "{name} = {x} lies outside {low} to {high}, where the formula was fitted. "
                "Extrapolated, it can be too shallow.",
                "{name} = {x} liegt außerhalb von {low} bis {high}. Extrapoliert kann die Formel zu wenig ergeben.",
            )
            s.warn(message, name=shown, x=s[name], low=low, high=high)
    note = (
        "The formula assumes a wall 0.05·$H$ thick, and soil outside up to $H$ above the floor. More is safer.",
        "Die Formel setzt die Wanddicke 0,05·$H$ und außen Boden bis $H$ über der Sohle voraus. Mehr ist günstiger.",
    )
    s.note(note)
    if pit.thickness < 0.05 * pit.H - 1e-9:
        message = (
            "The wall is thinner than the formula assumes. With no thickness, the seepage calculation gives 7 to 16 % "
            "more depth, which can exceed the formula's reserve.",
            "Die Wand ist dünner als in der Formel vorausgesetzt. Ohne Dicke ergibt die Strömungsberechnung 7 bis 16 % "
            "mehr Tiefe; das kann die Reserve der Formel übersteigen.",
        )
        s.warn(message)
    if len(pit.strata) > 1 or pit.strata[0].ratio < 1:
        _warn_of_rules(s, pit)


def _warn_of_rules(s: Calculation, pit: Pit) -> None:
    if pit.strata[0].ratio >= 0.5:
        note = (
            "The rule for this ground starts from numerical depths. The formula's mostly greater ones stand in.",
            "Die Regel für diesen Baugrund geht von numerischen Tiefen aus. Hier stehen die meist größeren der Formel.",
        )
        s.note(note)
    s.note(("The plane case takes the long side's factors.", "Der ebene Fall erhält die Beiwerte der Längsseite."))
    if len(pit.strata) > 1:
        message = (
            "The rule for two layers takes $k_1$/$k_2$ = 10 for every ratio, and lies up to 6 % "
            "under numerical results.",
            "Die Regel für zwei Schichten setzt stets $k_1$/$k_2$ = 10 an und liegt bis 6 % unter numerischen Werten.",
        )
    elif pit.strata[0].ratio >= 0.5:
        message = (
            "The surcharge for anisotropy is that for $k_v$/$k_h$ = 1/2, and lies up to 7 % under numerical results.",
            "Der Anisotropiezuschlag ist der für $k_v$/$k_h$ = 1/2 und liegt bis 7 % unter numerischen Werten.",
        )
    else:
        message = (
            "The rule for $k_v$/$k_h$ = 1/10 comes from too small a model: a wide pit can need about 20 % more depth. "
            'Confirm the result with method = "seepage".',
            "Die Regel für $k_v$/$k_h$ = 1/10 stammt aus einem zu kleinen Modell: Breite Gruben können rund 20 % mehr "
            'Tiefe brauchen. Bestätigen Sie das Ergebnis mit method = "seepage".',
        )
    s.warn(message)
    if abs(s["f_gamma"] - 1) > 1e-9:
        message = (
            "That rule was derived only for $gamma_sub$ = 11 kN/m³ and $gamma_H$ = 1.30. It is scaled with $f_gamma$.",
            "Diese Regel wurde nur für $gamma_sub$ = 11 kN/m³ und $gamma_H$ = 1,30 hergeleitet. Sie wird mit $f_gamma$ "
            "umgerechnet.",
        )
        s.warn(message)


def verify(s: Calculation, pit: Pit, depths: dict[str, float]) -> None:
    """Compare each required depth with the wall's. A position beyond the formula's range fails."""
    s.heading(("Verification", "Nachweis"))
    conclude(s, pit, depths)
    s.note(
        (
            "The required depths contain the partial factors. The utilisation is the ratio of the depths.",
            "Die erforderlichen Tiefen enthalten die Teilsicherheitsbeiwerte. Die Ausnutzung ist das Tiefenverhältnis.",
        )
    )
    for position in pit.positions:
        key, label = f"heave_{position}", at(TITLE, position)
        if position not in depths:
            reason = (
                "The formula gives {T} m, but holds only below 0.75·$S$ = {limit} m. Choose method = "
                '"seepage", or take the wall into the aquitard.',
                'Die Formel ergibt {T} m, gilt aber nur unter 0,75·$S$ = {limit} m. Wählen Sie method = "seepage" oder '
                "binden Sie die Wand in den Stauer ein.",
            )
            s.fail(key, label, reason, PAPER, T=s[f"T_{position}"], limit=s["T_max"])
        elif "T" in s:
            s.check(key, label, f"T_{position}", "T", "DIN 1054, HYD")


def conclude(s: Calculation, pit: Pit, depths: dict[str, float]) -> None:
    """Publish the required depths. If each position has one, the greatest stands in for a `T` that was left out."""
    names = [f"T_{position}" for position in depths]
    s.publish(*names)
    if len(depths) == len(pit.positions):
        text = f"max({', '.join(names)})" if len(names) > 1 else names[0]
        s.calc(f"T_required = {text}", "m", ("Greatest required", "Größte erforderliche Tiefe"))
        s.publish("T_required")
        if pit.T is None:
            s.calc("T = T_required", "m", ("No embedment was given", "Keine Einbindetiefe vorgegeben"))
    if not pit.L:
        leave_corner(s, ("Enter the length L.", "Geben Sie die Länge L an."))
