"""The tests run a fresh build of the program, or the one that TILECOVER_PROGRAM names."""

import os
import subprocess
import tempfile
from pathlib import Path

import pytest

import tilecover

CHECKOUT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def built_program(tmp_path_factory):
    if chosen := os.environ.get("TILECOVER_PROGRAM"):
        return os.path.abspath(chosen)
    folder = tmp_path_factory.mktemp("bin")
    subprocess.run(["go", "build", "-o", folder, "./cmd/tilecover"], cwd=CHECKOUT, check=True)
    return str(next(folder.iterdir()))


@pytest.fixture(autouse=True)
def workspace(built_program, tmp_path, monkeypatch):
    """Give each test a folder and a home of its own, and check that it leaves no temporary file."""
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    monkeypatch.setenv("TILECOVER_PROGRAM", built_program)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.chdir(tmp_path)
    yield
    assert not list(scratch.iterdir())


@pytest.fixture
def command():
    """Run a command line, and return what it prints."""
    return lambda line: subprocess.check_output([tilecover.program(), *line.split()], encoding="utf-8")
