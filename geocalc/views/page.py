"""What the layout and the signing of a report agree on."""

SIGNATURE_BOXES = {"prepared": (20.0, 256.0, 86.0, 24.0), "checked": (109.0, 256.0, 86.0, 24.0)}
"""Left, top, width and height on the first A4 page, in millimetres."""

MANIFEST = "geocalc.json"
"""The attachment that lists each embedded case file with the results that the report shows."""

MANIFEST_FORMAT = 1

ROLES = {"prepared": ("Prepared", "Aufgestellt"), "checked": ("Checked", "Geprüft")}


def box_in_points(role: str) -> tuple[int, int, int, int]:
    """A signature box as a PDF states it: left, bottom, right and top, from the foot of the page."""
    left, top, width, height = SIGNATURE_BOXES[role]
    x1, y1, x2, y2 = (round(mm * 72 / 25.4) for mm in (left, 297 - top - height, left + width, 297 - top))
    return x1, y1, x2, y2
