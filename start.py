"""Installs geocalc into the folder .venv beside this file, and starts it. It needs nothing but Python 3.11.

python start.py          run a footing through papermill to a signed PDF
python start.py lab      open the worksheets; any other geocalc command works as well
python start.py test     run the linter, the type checker and the tests
"""

import hashlib
import os
import secrets
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")


def call(module: str, *arguments: str | Path, folder: Path | None = None) -> None:
    """Run a module in the environment, and end with its status if it fails."""
    path = os.pathsep.join([str(PROGRAMS), os.environ.get("PATH", "")])
    command = [str(PROGRAMS / "python"), "-m", module, *map(str, arguments)]
    with subprocess.Popen(command, cwd=folder, env=os.environ | {"PATH": path}) as process:
        while process.returncode is None:
            try:
                process.wait()
            except KeyboardInterrupt:  # the program gets Ctrl+C too, and JupyterLab asks before it stops
                continue
    if process.returncode:
        sys.exit(process.returncode)


def install(extras: str) -> None:
    """Install, unless that was done for these dependencies and this JupyterLab extension."""
    sources = [ROOT / "pyproject.toml", *sorted((ROOT / "geocalc" / "views" / "labextension").rglob("*.js*"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    stamp = VENV / "geocalc-installed"
    if stamp.is_file() and stamp.read_text(encoding="utf-8").startswith(digest + extras):
        return
    print(f"Installing into {VENV}. The first time takes a few minutes.", flush=True)
    if not stamp.is_file():
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    call("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}", folder=ROOT)
    stamp.write_text(digest + extras, encoding="utf-8")


def demonstrate() -> None:
    """The main job, signed with a key that is made for it and thrown away."""
    (ROOT / "worksheets").mkdir(exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="demo-", dir=ROOT / "worksheets"))
    notebook, pdf = folder / "footing.ipynb", folder / "footing.pdf"
    footing = "{title: Pad F1, a: 3.0, b: 2.5, d: 1.0, V_G: 2400, V_Q: 800, layers: [{gamma: 18, phi: 32.5}]}"
    call("papermill", ROOT / "notebooks" / "bearing.ipynb", notebook, "--parameters_yaml", footing)
    call("nbconvert", "--to", "geocalc", notebook)
    os.environ["GEOCALC_KEY_PASSWORD"] = secrets.token_urlsafe()
    with tempfile.TemporaryDirectory() as keys:
        call("geocalc", "key", Path(keys) / "demo.p12", "--name", "Demo")
        call("geocalc", "sign", pdf, "--key", Path(keys) / "demo.p12")
    call("geocalc", "verify", pdf)
    print(f"\nThe signed report: {pdf}\nTo fill in a sheet of your own: python start.py lab")


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"geocalc needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    install("[test]" if testing else "")
    if testing:
        call("ruff", "check", folder=ROOT)
        call("ruff", "format", "--check", folder=ROOT)
        call("mypy", folder=ROOT)
        call("pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup", *arguments[1:], folder=ROOT)
    elif arguments:
        call("geocalc", *arguments)
    else:
        demonstrate()


if __name__ == "__main__":
    main(sys.argv[1:])
