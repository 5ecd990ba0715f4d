"""Long calls, threads, forks, and finding gp."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import k3brauer as k
import pytest

SEXTIC = "x^6 + 11x^4 + 20x^2 + 7"


def children(pid):
    tasks = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for task in tasks for child in task.read_text().split()]


class StopError(Exception):
    pass


def stop(*_):
    raise StopError


@pytest.mark.parametrize("before", ["", "import passagemath_flint"])
@pytest.mark.parametrize(
    "call",
    [
        "k.bound('Qzeta61', progress=started)",
        "k.sweep('quadratic', max_disc=10**12, out='a.csv', progress=started)",
        "k.sweep(['Qzeta59', 'Qzeta61'], progress=started)",
    ],
)
def test_ctrl_c_stops_a_call_and_its_gp(before, call):
    code = f"""
import signal; signal.signal(signal.SIGINT, signal.default_int_handler)
import k3brauer as k; {before}
said = []
def started(*_):
    said or said.append(print("started", flush=True))
try:
    {call}
except KeyboardInterrupt:
    print("stopped", flush=True)
    input()
    print(k.bound({SEXTIC!r}).field.degree)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as python:
        assert python.stdout.readline() == "started\n"
        python.send_signal(signal.SIGINT)
        assert python.stdout.readline() == "stopped\n"
        assert children(python.pid) == []
        assert python.communicate("\n", timeout=60)[0] == "6\n"


def test_ctrl_c_stops_the_script_and_says_how_to_resume():
    script = Path(sys.executable).with_name("k3brauer")
    line = ["env", "--default-signal=INT", script, "sweep", "quadratic", "--max-disc", "1e12"]
    with subprocess.Popen([*line, "--out", "a.csv"], stderr=subprocess.PIPE, text=True) as running:
        while not (Path("a.csv").exists() and Path("a.csv").stat().st_size > 999):
            assert running.poll() is None
            time.sleep(0.01)
        running.send_signal(signal.SIGINT)
        assert "to resume" in running.communicate(timeout=60)[1]
        assert running.returncode == -signal.SIGINT


def test_a_result_keeps_no_gp():
    before = children(os.getpid())
    results = [call("Qi", over="x^2 - 2") for call in [k.bound, k.ideals, k.groups, k.verify]]
    assert all(map(repr, results))
    assert children(os.getpid()) == before


def test_a_call_holds_no_lock_while_it_works():
    ran, seen = threading.Event(), threading.Event()

    def watch(*_):
        seen.set()
        if ran.is_set():
            raise StopError

    with ThreadPoolExecutor() as pool:
        endless = pool.submit(k.sweep, "quadratic", max_disc=10**12, threads=1, progress=watch)
        seen.wait()
        assert k.bound("Qi").smallest == 10
        ran.set()
        assert isinstance(endless.exception(timeout=60), StopError)


def work(degree):
    return k.bound(SEXTIC, degree), k.sweep("quadratic", max_disc=10**5, degree=degree)


def test_threads_and_forked_workers():
    expected = [work(degree) for degree in range(1, 5)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(1, 5))) == expected
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(work, range(1, 5)).get(timeout=60) == expected


def test_progress_is_shown_and_wiped(capsys):
    previous = signal.signal(signal.SIGALRM, stop)
    signal.alarm(2)
    with pytest.raises(StopError):
        k.sweep("quadratic", max_disc=10**12, progress=True)
    signal.signal(signal.SIGALRM, previous)
    shown = capsys.readouterr().err
    assert shown.startswith("\rsweeping [")
    assert shown.endswith(" \r")


def test_the_gp_of_passagemath_is_found_with_no_path(command):
    code = f"import k3brauer; print(k3brauer.field({SEXTIC!r}).discriminant)"
    bare = {"env": {"PATH": "/nowhere"}}
    discriminant = subprocess.check_output([sys.executable, "-c", code], text=True, **bare).strip()
    assert int(discriminant) == k.field(SEXTIC).discriminant
    assert discriminant in command("field", SEXTIC, **bare).stdout


@pytest.mark.parametrize(("platform", "name"), [("linux", "bin/gp"), ("win32", "bin/gp.exe")])
def test_the_gp_of_sage_is_found(monkeypatch, platform, name):
    from k3brauer._gp import companion_gp

    Path("bin").mkdir()
    Path(name).touch(0o755)
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.setattr(sys, "path", [])
    monkeypatch.setenv("SAGE_LOCAL", os.getcwd())
    assert companion_gp() == os.path.abspath(name)
