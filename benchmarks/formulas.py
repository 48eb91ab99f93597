"""The same 40 formulas, computed and rendered by geocalc, handcalcs and efficalc.

    pip install handcalcs efficalc
    python benchmarks/formulas.py

Each tool makes a line "symbol = formula = numbers = result" of every formula: geocalc as HTML, handcalcs as LaTeX,
and efficalc as HTML with LaTeX in it. The browser's typesetting of that LaTeX is not counted. Every repetition has new
input values, and the results of the three are compared. The other two get their source compiled beforehand, their
angles in radians, and no input lines to render. Times are CPU times.
"""

import ast
import importlib.util
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

INPUTS = {
    **{"a": (3.2, "m"), "b": (2.1, "m"), "d": (1.2, "m"), "h": (0.7, "m")},
    **{"phi": (31.0, "°"), "delta": (20.0, "°"), "c": (6.0, "kN/m²"), "E_m": (40000.0, "kN/m²")},
    **{"gamma_1": (18.0, "kN/m³"), "gamma_2": (11.0, "kN/m³"), "gamma_c": (25.0, "kN/m³")},
    **{"F_G": (900.0, "kN"), "F_Q": (350.0, "kN"), "H_G": (60.0, "kN"), "H_Q": (45.0, "kN"), "M_0": (110.0, "kNm")},
}
FORMULAS = [
    ("A = a * b", "m²"),
    ("G_f = gamma_c * A * h", "kN"),
    ("G_s = gamma_1 * A * (d - h)", "kN"),
    ("V_G = F_G + G_f + G_s", "kN"),
    ("V_k = V_G + F_Q", "kN"),
    ("H_k = H_G + H_Q", "kN"),
    ("M_k = M_0 + H_k * h", "kNm"),
    ("e_b = M_k / V_k", "m"),
    ("b_e = b - 2 * e_b", "m"),
    ("A_e = a * b_e", "m²"),
    ("K_p = (1 + sin(phi)) / (1 - sin(phi))", ""),
    ("N_d0 = K_p * exp(3.1416 * tan(phi))", ""),
    ("N_b0 = (N_d0 - 1) * tan(phi)", ""),
    ("N_c0 = (N_d0 - 1) / tan(phi)", ""),
    ("nu_b = 1 - 0.3 * b_e / a", ""),
    ("nu_d = 1 + b_e / a * sin(phi)", ""),
    ("nu_c = (nu_d * N_d0 - 1) / (N_d0 - 1)", ""),
    ("m = (2 + b_e / a) / (1 + b_e / a)", ""),
    ("i_d = (1 - H_k / V_k) ** m", ""),
    ("i_b = (1 - H_k / V_k) ** (m + 1)", ""),
    ("i_c = (i_d * N_d0 - 1) / (N_d0 - 1)", ""),
    ("N_b = N_b0 * nu_b * i_b", ""),
    ("N_d = N_d0 * nu_d * i_d", ""),
    ("N_c = N_c0 * nu_c * i_c", ""),
    ("R_k = A_e * (gamma_2 * b_e * N_b + gamma_1 * d * N_d + c * N_c)", "kN"),
    ("R_d = R_k / 1.4", "kN"),
    ("V_d = 1.35 * V_G + 1.5 * F_Q", "kN"),
    ("mu_v = V_d / R_d", ""),
    ("K_a = cos(phi) ** 2 / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2", ""),
    ("E_a = gamma_1 * d**2 * K_a * a / 2", "kN"),
    ("E_p = gamma_1 * d**2 * K_p * a / 2", "kN"),
    ("R_h = V_G * tan(phi) / 1.1", "kN"),
    ("H_d = 1.35 * (H_G + E_a) + 1.5 * H_Q", "kN"),
    ("mu_h = H_d / (R_h + 0.5 * E_p / 1.4)", ""),
    ("M_stb = 0.9 * V_G * b / 2", "kNm"),
    ("M_dst = 1.1 * (M_0 + H_G * h) + 1.5 * H_Q * h", "kNm"),
    ("mu_m = M_dst / M_stb", ""),
    ("sigma_max = V_k / A * (1 + 6 * e_b / b)", "kN/m²"),
    ("sigma_1 = V_k / A - gamma_1 * d", "kN/m²"),
    ("s = 0.8 * sigma_1 * sqrt(A) / E_m", "m"),
]
NAMES = [text.split()[0] for text, _ in FORMULAS]
ROUNDS, COLD_STARTS = 15, 3

Run = Callable[[dict[str, float]], tuple[str, Callable[[], list[float]]]]
"""Computes and renders. It returns the page, and a function that reads the results once the clock has stopped."""


def with_geocalc() -> Run:
    from geocalc import Calculation, Number, Sheet
    from geocalc.views import html

    fields = [Number(name, (name, name), unit, above=0) for name, (_, unit) in INPUTS.items()]
    sheet = Sheet("benchmark", ("Benchmark", "Messung"), fields)

    @sheet.steps
    def steps(s: Calculation) -> None:
        for text, unit in FORMULAS:
            s.calc(text, unit, ("Quantity", "Größe"), "Source")

    def run(values: dict[str, float]) -> tuple[str, Callable[[], list[float]]]:
        items: list[Any] = sheet.run(values).items
        return html.items(items, "en"), lambda: [step.value for step in items]

    return run


def in_radians(values: dict[str, float]) -> dict[str, float]:
    return {name: math.radians(value) if INPUTS[name][1] == "°" else value for name, value in values.items()}


def with_handcalcs() -> Run:
    """The renderer behind its cell magic and its decorator, without their overhead."""
    from handcalcs.handcalcs import LatexRenderer

    source = "\n".join(text for text, _ in FORMULAS)
    code = compile(source, "formulas", "exec")
    functions = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt")}

    def run(values: dict[str, float]) -> tuple[str, Callable[[], list[float]]]:
        scope = in_radians(values)
        exec(code, functions, scope)
        page = LatexRenderer(source, scope, {"override": "", "precision": 3, "sci_not": None}).render()
        return page, lambda: [scope[name] for name in NAMES]

    return run


class Brackets(ast.NodeTransformer):
    """efficalc prints only the brackets that its user asks for."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, (ast.Mult, ast.Pow)):
            node.left = self.around_sum(node.left)
        if isinstance(node.op, (ast.Mult, ast.Sub)):
            node.right = self.around_sum(node.right)
        return node

    def around_sum(self, node: ast.expr) -> ast.expr:
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Add, ast.Sub))
        return ast.Call(ast.Name("brackets"), [node], []) if is_sum else node


def with_efficalc() -> Run:
    import efficalc
    from efficalc.calculation_runner import CalculationRunner
    from efficalc.generate_html import generate_html_for_calc_items

    lines = [f"{name} = Input({name!r}, 1.0, {unit!r})" for name, (_, unit) in INPUTS.items()]
    for name, (text, unit) in zip(NAMES, FORMULAS, strict=True):
        body = ast.unparse(Brackets().visit(ast.parse(text.partition("= ")[2])))
        lines.append(f"{name} = Calculation({name!r}, {body}, {unit!r}, 'Quantity', 'Source')")
    code, names = compile("\n".join(lines), "formulas", "exec"), dict(vars(efficalc))

    def run(values: dict[str, float]) -> tuple[str, Callable[[], list[float]]]:
        items = CalculationRunner(lambda: exec(code, names, {}), in_radians(values)).calculate_all_items()
        steps = items[len(INPUTS) :]
        return generate_html_for_calc_items(steps), lambda: [step.result() for step in steps]

    return run


TOOLS = {"geocalc": with_geocalc, "handcalcs": with_handcalcs, "efficalc": with_efficalc}


def new_values(rng: random.Random) -> dict[str, float]:
    return {name: value * rng.uniform(0.85, 1.15) for name, (value, _) in INPUTS.items()}


def seconds(run: Run, rng: random.Random) -> float:
    """The mean time of a run, over enough runs for a coarse clock."""
    count, start = 0, time.process_time()
    while (spent := time.process_time() - start) < 0.1:
        run(new_values(rng))
        count += 1
    return spent / count


def warm() -> dict[str, float]:
    """The tools take turns, so that a change in the machine's load hits all alike."""
    rng, runs = random.Random(1), {name: load() for name, load in TOOLS.items()}
    values = new_values(rng)
    results = {name: run(values)[1]() for name, run in runs.items()}
    for name, theirs in results.items():
        if not all(math.isclose(x, y, rel_tol=1e-9) for x, y in zip(theirs, results["geocalc"], strict=True)):
            sys.exit(f"{name} and geocalc disagree")
    rounds = [{name: seconds(run, rng) for name, run in runs.items()} for _ in range(ROUNDS)]
    return {name: statistics.median(one[name] for one in rounds) for name in TOOLS}


def cold(name: str) -> list[float]:
    """The first run in a new process: without the imports, and with them.

    An earlier process writes the bytecode, as pip does when it installs.
    """
    with tempfile.TemporaryDirectory() as bytecode:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}
        starts = [
            json.loads(subprocess.check_output([sys.executable, __file__, name], env=environment))
            for _ in range(COLD_STARTS + 1)
        ][1:]
    return [statistics.median(times) for times in zip(*starts, strict=True)]


def first_run(name: str) -> None:
    start = time.process_time()
    run = TOOLS[name]()
    loaded = time.process_time()
    run(new_values(random.Random()))
    end = time.process_time()
    print(json.dumps([end - loaded, end - start]))


def main() -> None:
    if missing := [name for name in TOOLS if importlib.util.find_spec(name) is None]:
        sys.exit(f"This benchmark needs: pip install {' '.join(missing)}")
    times = {name: [one, *cold(name)] for name, one in warm().items()}
    print(f"{len(FORMULAS)} formulas, computed and rendered. In brackets: the time as a multiple of geocalc's.")
    print(f"{'':10}" + "".join(f"{head:>24}" for head in ("warm", "first run", "first run with imports")))
    for name, row in times.items():
        cells = [f"{1000 * one:.2f} ms ({one / ours:.3g}x)" for one, ours in zip(row, times["geocalc"], strict=True)]
        print(f"{name:10}" + "".join(f"{cell:>24}" for cell in cells))


if __name__ == "__main__":
    first_run(sys.argv[1]) if len(sys.argv) > 1 else main()
