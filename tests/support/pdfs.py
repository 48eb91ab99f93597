"""Reads PDFs with poppler, which shares no code with the product."""

import os
import re
import shutil
import subprocess

import pytest

MM = 72 / 25.4


def tool(*names):
    """The path of a program. Without it a test is skipped, except in CI."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return path


def text(pdf, *options):
    content = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
    command = [tool("pdftotext"), "-enc", "UTF-8", *(options or ["-layout"]), "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode("utf-8")


def outside_margins(pdf):
    words = re.findall(r'xMin="(.+?)" yMin=".+?" xMax="(.+?)" yMax="(.+?)">(.*?)</word>', text(pdf, "-bbox"))
    assert words
    return [
        w
        for left, right, foot, w in words
        if float(left) < 19 * MM or float(right) > 196 * MM or float(foot) > 292 * MM
    ]
