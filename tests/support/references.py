"""Comparisons with publications, from tests/references. The tests and the verification manual both read them."""

import tomllib
from typing import NamedTuple

from support import cases

CATALOGUE = "VCmaster catalogue, template {}"


class Comparison(NamedTuple):
    sheet: str
    source: str
    template: int | None
    example: str
    changes: dict
    reason: str
    result: str
    printed: float | None = None
    expected: float | None = None
    tolerance: float = 0.003

    @property
    def target(self):
        return self.printed if self.expected is None else self.expected

    def ours(self):
        example = (self.sheet, self.example)
        record = cases.run(*example, **self.changes) if self.changes else cases.record(*example)
        group, key = self.result.split(".", 1)
        if group == "checks":
            return record.checks[key].utilisation
        return record.values[key] if group == "values" else cases.step(record, key)


def comparisons():
    found = []
    for path in sorted((cases.ROOT / "tests" / "references").glob("*.toml")):
        for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]:
            source = case.get("source") or CATALOGUE.format(case["template"])
            head = (
                path.stem,
                source,
                case.get("template"),
                case["example"],
                case.get("changes", {}),
                case.get("reason", ""),
            )
            found += [Comparison(*head, **result) for result in case["results"]]
    return found
