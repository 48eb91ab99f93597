"""What the layout and the signing of a report agree on."""

SIGNATURE_BOXES = {"prepared": (20.0, 256.0, 86.0, 24.0), "checked": (109.0, 256.0, 86.0, 24.0)}
"""Left, top, width and height on the first A4 page, in millimetres."""

MANIFEST = "geocalc.json"
"""The attachment that lists each embedded case file with the results that the report shows."""

MANIFEST_FORMAT = 1
