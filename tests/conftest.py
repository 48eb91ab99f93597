import os

import pytest

from geocalc.app.cli import main

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # the tests already run side by side
    os.environ.setdefault(name, "1")


@pytest.fixture
def cli(capsys):
    """Run the command line in this process. It gives the exit status, the output and the errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
