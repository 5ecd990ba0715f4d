import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def project():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def sage():
    """What a Sage session starts with, as far as these parts of passagemath have it."""
    names = {}
    for part in ["flint", "pari", "modules"]:
        exec(f"from passagemath_{part} import *", names)
    return SimpleNamespace(**names)


@pytest.fixture
def command():
    """The script that pip installs."""

    def run(*arguments, **keywords):
        script = Path(sys.executable).with_name("k3brauer")
        return subprocess.run([script, *arguments], capture_output=True, text=True, **keywords)

    return run
