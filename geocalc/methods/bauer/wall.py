"""Bauer's anchored wall in all four combinations, and the envelope of their results."""

from typing import NamedTuple

from geocalc.core.calculation import Calculation
from geocalc.core.text import Text
from geocalc.methods.bauer import combinations, deep_slip, equilibrium
from geocalc.methods.bauer.combinations import MODEL_FACTOR, Combination, cite_table, row_of
from geocalc.solvers import anchored_wall
from geocalc.solvers.anchored_wall import Solution, Wall

EMBEDMENT = ("Embedment (research method)", "Einbindetiefe (Forschungsansatz)")
LENGTH = ("Anchor length (research method)", "Ankerlänge (Forschungsansatz)")
_LABELS: dict[str, Text] = equilibrium.LABELS | {"l": ("Anchor length for $X_h$ = 0", "Ankerlänge für $X_h$ = 0")}


class Outcome(NamedTuple):
    """One combination, solved. `values` is the scope that holds its results."""

    combination: Combination
    wall: Wall
    solution: Solution
    length: float
    values: Calculation

    def service(self, *names: str) -> float:
        """The largest of these forces, at the level of service loads."""
        return max(self.values[name] for name in names) / (MODEL_FACTOR if self.combination.ultimate else 1)


def introduce(s: Calculation) -> None:
    """What the model assumes, and the factors that it uses."""
    s.heading(("Model and partial factors", "Modell und Teilsicherheitsbeiwerte"))
    s.note(
        (
            "The wall is weightless and free at its toe, and the pressure is not redistributed. Each combination "
            "takes the least embedment that holds it. The two bodies in front of the wall are reconstructed from "
            "Bauer's text and table. One block after Kranz stands in for his search over many slip surfaces.",
            "Die Wand ist gewichtslos und im Boden frei aufgelagert; der Erddruck wird nicht umgelagert. Jede "
            "Kombination erhält die kleinste ausreichende Einbindetiefe. Die beiden Bruchkörper vor der Wand sind aus "
            "Bauers Text und Tabelle rekonstruiert. Ein Bruchkörper nach Kranz ersetzt seine Suche über viele "
            "Gleitflächen.",
        )
    )
    combinations.show_factors(s, "gamma_G", "gamma_Q", "gamma_soil", "gamma_phi", "gamma_wall")


def solve(s: Calculation) -> list[Outcome]:
    """Solve each combination. Where one has no equilibrium, a check fails and the list is empty."""
    scopes = [s.trial() for _ in combinations.combinations()]
    walls = [equilibrium.model(scope, one) for scope, one in zip(scopes, combinations.combinations(), strict=True)]
    if (steepest := max(wall.phi for wall in walls)) > 35:
        message = (
            "A design friction angle of {phi}° is above 35°, where the two bodies give more resistance than Caquot and "
            "Kérisel: up to 8 % more at 40°, and 26 % at 45°.",
            "Der Bemessungswert des Reibungswinkels von {phi}° liegt über 35°. Dort liefern die beiden Bruchkörper "
            "mehr Erdwiderstand als Caquot und Kérisel: bis 8 % mehr bei 40° und 26 % bei 45°.",
        )
        s.warn(message, phi=steepest)
    outcomes = []
    for combination, scope, wall in zip(combinations.combinations(), scopes, walls, strict=True):
        if (solution := anchored_wall.solve(wall)) is None:
            reason = (
                "{case}. No embedment up to {t} m brings the wall into equilibrium.",
                "{case}. Keine Einbindetiefe bis {t} m bringt die Wand ins Gleichgewicht.",
            )
            s.fail("embedment", EMBEDMENT, reason, case=combination.label, t=wall.deepest)
            return []
        if (length := anchored_wall.anchor_length(wall, solution.t, solution.anchor_force)) is None:
            reason = ("{case}. No anchor length holds the block.", "{case}. Keine Ankerlänge hält den Bruchkörper.")
            s.fail("anchor_length", LENGTH, reason, case=combination.label)
            return []
        outcomes.append(Outcome(combination, wall, solution, length, scope))
        _steps(scope, outcomes[-1])
        if (gap := equilibrium.imbalance(scope)) > 1e-3:
            reason = ("{case}. The forces miss it by {x} %.", "{case}. Die Kräfte verfehlen es um {x} %.")
            s.fail("equilibrium", ("Equilibrium", "Gleichgewicht"), reason, case=combination.label, x=100 * gap)
            return []
    return outcomes


def _steps(s: Calculation, outcome: Outcome) -> None:
    equilibrium.close(s, outcome.wall, outcome.solution)
    s.heading(("Deep slip surface", "Tiefe Gleitfuge"), 3)
    s.given("l", outcome.length, "m", _LABELS["l"], ("To the middle of the grout body", "Bis Mitte Verpresskörper"))
    deep_slip.block(s, "l")


def envelope(s: Calculation, outcomes: list[Outcome]) -> None:
    """The combinations side by side, the largest of each result, and the checks of what was given."""
    s.heading(("Results of the four combinations", "Ergebnisse der vier Kombinationen"))
    scopes = [outcome.values for outcome in outcomes]
    rows = [row_of(scopes, name, label) for name, label in _LABELS.items()]
    if "l_prov" in s:
        given = ("Closing force at the given length", "Schließkraft bei vorhandener Länge")
        rows.append([given, ("$X_h$",) * 2, "kN/m", *(deep_slip.block(one.trial(), "l_prov") for one in scopes)])
    combinations.side_by_side(s, ("Each at its own embedment", "Jede bei ihrer eigenen Einbindetiefe"), rows)
    for outcome in outcomes:
        values, n = outcome.values, outcome.combination.number
        for name in ("t", "l", "A_h"):
            s.let(f"{name}_{n}", values[name], values.unit(name))
        s.let(f"M_{n}", max(values["M_A"], values["M_F"]), "kNm/m")
    s.let("gamma_Sd", MODEL_FACTOR)
    s.calc("t_0 = max(t_1, t_2, t_3, t_4)", "m", ("Embedment for equilibrium", "Statisch nötige Einbindetiefe"))
    s.calc(
        f"t_required = {'max(t_0, t_s)' if 't_s' in s else 't_0'}",
        "m",
        ("Required embedment", "Erforderliche Einbindetiefe"),
    )
    s.calc("l_required = max(l_1, l_2, l_3, l_4)", "m", ("Required anchor length", "Erforderliche Ankerlänge"))
    s.calc(
        "A_h_k = max(A_h_1, A_h_3, A_h_2 / gamma_Sd, A_h_4 / gamma_Sd)",
        "kN/m",
        ("Anchor force in service", "Gebrauchsankerkraft"),
        cite_table(19),
    )
    label = ("Largest moment in service", "Größtes Gebrauchsmoment")
    s.calc("M_k = max(M_1, M_3, M_2 / gamma_Sd, M_4 / gamma_Sd)", "kNm/m", label, cite_table(19))
    s.calc("A_h_d = gamma_Sd * A_h_k", "kN/m", ("Ultimate anchor force", "Bruchankerkraft"))
    s.calc("M_d = gamma_Sd * M_k", "kNm/m", ("Ultimate moment", "Bruchmoment"))
    s.publish("t_required", "l_required", "A_h_k", "M_k")
    if "t_prov" in s:
        s.check("embedment", EMBEDMENT, "t_required", "t_prov")
    if "l_prov" in s:
        s.check("anchor_length", LENGTH, "l_required", "l_prov")


def deepest(outcomes: list[Outcome]) -> Outcome:
    """The combination that needs the largest embedment."""
    return max(outcomes, key=lambda outcome: outcome.solution.t)


def show_governing(s: Calculation, outcomes: list[Outcome]) -> None:
    """The steps of each combination that governs a result."""
    governing = [
        deepest(outcomes),
        max(outcomes, key=lambda outcome: outcome.length),
        max(outcomes, key=lambda outcome: outcome.service("A_h")),
        max(outcomes, key=lambda outcome: outcome.service("M_A", "M_F")),
    ]
    for outcome in outcomes:
        if any(outcome is one for one in governing):
            s.heading(outcome.combination.label)
            s.record.items += outcome.values.record.items
