import os
import pickle
import signal
import subprocess
import sys
import threading
from datetime import timedelta
from pathlib import Path

import pytest

import tilecover

posix = pytest.mark.skipif(os.name == "nt", reason="needs signals or shell scripts")
# The 2⁴⁰ vertices of this cube outlast any test.
ENDLESS = [[1] + [sign * (i == j) for j in range(40)] for i in range(40) for sign in (1, -1)]


def script(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text("#!/bin/sh\n" + text)
    path.chmod(0o755)
    return str(path.absolute())


def test_a_failure_has_the_message_of_the_program():
    with pytest.raises(tilecover.InputError, match="k ≥ u > a") as caught:
        tilecover.vertices(1, 2, 3, 1, 1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert copy.status == 2 and not str(copy).startswith("tilecover")


def test_a_warning_points_at_the_caller():
    with pytest.warns(tilecover.TilecoverWarning, match="^the demands of example-4.1") as caught:
        assert tilecover.bounds("example-4.1", q=3).best is None
    assert caught[0].filename == __file__


@pytest.mark.parametrize("timeout", [0.05, 1e-12, "50ms", timedelta(milliseconds=50)])
def test_timeout(timeout):
    with pytest.raises(tilecover.StoppedError, match="timeout"):
        tilecover.convert(inequalities=ENDLESS, timeout=timeout, threads=1)


@pytest.mark.parametrize("options", [{"timeout": 0}, {"timeout": float("nan")}, {"threads": -1}, {"max_memory": "x"}])
def test_bad_options(options):
    with pytest.raises(tilecover.InputError):
        tilecover.cases(**options)


@posix
def test_an_interrupt_stops_the_child(monkeypatch):
    children = []
    communicate = subprocess.Popen.communicate

    def interrupted(child):
        children.append(child)
        threading.Timer(0.1, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        return communicate(child)

    monkeypatch.setattr(subprocess.Popen, "communicate", interrupted)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    try:
        with pytest.raises(KeyboardInterrupt):
            tilecover.convert(inequalities=ENDLESS, timeout=20, threads=1)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert children[0].returncode == -signal.SIGKILL


@posix
@pytest.mark.parametrize(
    "text, kind, message",
    [
        ("echo 'tilecover: no' >&2; exit 1", tilecover.CheckError, "^no$"),
        ("echo 'tilecover: unknown flag: --with-latex' >&2; exit 2", tilecover.ProgramNotFoundError, "older"),
        ("printf 'panic: x\\n\\ngoroutine 1' >&2; exit 2", tilecover.Error, "panic"),
        ("kill -9 $$", tilecover.StoppedError, "signal 9"),
        ("echo hello", tilecover.Error, "cannot read"),
        ("printf '{\"format_version\": 2}\\nnull\\n'", tilecover.Error, "version 2"),
    ],
)
def test_other_endings(text, kind, message, monkeypatch):
    monkeypatch.setenv("TILECOVER_PROGRAM", script(Path("mock/tilecover"), text))
    with pytest.raises(tilecover.Error, match=message) as caught:
        tilecover.cases()
    assert caught.type is kind


@posix
def test_the_path_is_searched_past_the_package_itself(built_program, monkeypatch):
    script(Path("venv/tilecover"), "from tilecover.__main__ import main")
    Path("source/tilecover").mkdir(parents=True)
    Path("real").mkdir()
    monkeypatch.delenv("TILECOVER_PROGRAM")
    monkeypatch.setenv("PATH", "venv:source:real")
    with pytest.raises(tilecover.ProgramNotFoundError, match="PATH"):
        tilecover.cases()
    Path("real/tilecover").symlink_to(built_program)
    assert tilecover.program() == str(Path("real/tilecover").absolute())


def python(*arguments, **environment):
    environment = {**os.environ, "PYTHONPATH": str(Path(tilecover.__file__).parents[1]), **environment}
    return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True)


def test_an_ascii_locale():
    code = r"""import tilecover
network = tilecover.Network({"\u03b1": 2}, [[3]])
table = tilecover.families(network, nodes=["\u03b1"], caption="\u03b2")
assert table[0].inequality.startswith("S \u2265") and table.nodes == ("\u03b1",)
"""
    run = python("-c", code, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert (run.returncode, run.stderr) == (0, b"")


def test_the_module_is_the_command():
    assert b"522" in python("-m", "tilecover", "bounds", "example-4.1").stdout
    assert python("-m", "tilecover", "bounds").returncode == 2
