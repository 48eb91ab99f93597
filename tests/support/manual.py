"""Writes docs/verification.md by running every comparison. From the folder `tests`: python -m support.manual"""

from itertools import groupby

from geocalc import tables
from geocalc.core.files import write_file
from support import cases
from support.references import comparisons

PATH = cases.ROOT / "docs" / "verification.md"
HEAD = """# Verification manual

The tests run each comparison below, and fail when one drifts or when this page is out of date. To write it again, run
`python -m support.manual` in the folder `tests`.

"Printed" is the source's figure. "Recomputed" is a separate calculation by the method that geocalc follows, given where
the source rounds early, errs or prints no figure. Language models wrote this software, and no engineer has reviewed it
or those calculations. "The catalogue" is the VCmaster template collection "Grundbau nach DIN EN 1997".
Checks are utilisations, and other results are in the units of their sheet.
"""


def figure(value):
    return "" if value is None else f"{value:.5g}" if abs(value) < 1e5 else f"{value:.0f}"


def section(found):
    first = found[0]
    changes = ", ".join(f"`{name} = {value}`" for name, value in first.changes.items() if not isinstance(value, list))
    changes = changes or ", ".join(f"other `{name}`" for name in first.changes)
    yield f"\n### {first.source}\n"
    case = f"Sheet `{first.sheet}`, case `{first.example}`{', with ' + changes if changes else ''}."
    yield f"{case} {first.reason}".strip()
    yield "\n| Result | Printed | Recomputed | geocalc | From the printed figure |\n|---|--:|--:|--:|--:|"
    for one in found:
        ours = one.ours()
        apart = f"{round(100 * (ours / one.printed - 1), 1) + 0.0:+.1f} %" if one.printed else ""
        numbers = " | ".join(map(figure, (one.printed, one.expected, round(ours, 9) + 0.0)))
        yield f"| `{one.result}` | {numbers} | {apart} |"


def unseen():
    yield "\n## Table values that were not seen in a source\n"
    yield "They come from general knowledge. A report names each one that it uses."
    for name in tables.names():
        rows = [row for row in tables.rows(name) if row["seen_in_source"] != "yes"]
        if rows:
            columns = [
                key for key in rows[0] if key not in ("seen_in_source", "edition") and not key.startswith("label")
            ]
            yield f"\n### `{name}`\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}"
            yield from (f"| {' | '.join(row[key] for key in columns)} |" for row in rows)


def manual():
    lines = [HEAD]
    ordered = sorted(comparisons(), key=lambda one: one.template or 99)
    for title, part in groupby(ordered, lambda one: "The catalogue" if one.template else "Other publications"):
        lines.append(f"\n## {title}")
        for _, found in groupby(part, lambda one: one[:6]):
            lines += section(list(found))
    return "\n".join([*lines, *unseen()]).replace("\n\n\n", "\n\n") + "\n"


if __name__ == "__main__":
    write_file(PATH, manual())
