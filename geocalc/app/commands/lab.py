"""`geocalc lab`: JupyterLab on working copies of the templates."""

import argparse
import os
import sys
from pathlib import Path
from urllib.parse import quote

from geocalc.app import workspace
from geocalc.core.text import LANGUAGES


def configure(parser: argparse.ArgumentParser) -> None:
    folder = 'where the working copies are kept; "worksheets" unless given'
    parser.add_argument("folder", nargs="?", type=Path, default=Path("worksheets"), metavar="FOLDER", help=folder)
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of new copies")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--port", type=int)


def execute(args: argparse.Namespace) -> int:
    from jupyterlab.labapp import LabApp

    start = workspace.prepare(args.folder, args.lang)
    options = [f"--ServerApp.root_dir={args.folder.resolve()}", f"--LabApp.default_url=/lab/tree/{quote(start.name)}"]
    options += ["--no-browser"] * args.no_browser + [f"--port={args.port}"] * bool(args.port)
    # The kernel must find this Python even where its environment was never activated.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    LabApp.launch_instance(argv=options)
    return 0
