"""What the computer can do to a run: nothing is lost, and the exit status stays true."""

import ctypes
import errno
import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from boardmix import core
from boardmix.core.editing import NamedAfter
from boardmix.core.writing.saving import refuse_on_windows
from boardmix.tui import launch
from boardmix.tui.running import fault_message
from support.files import FIXTURES, ROWS, csv, xlsx

PROGRAM = [sys.executable, "-c", "import sys; from boardmix.tui.cli import main; sys.exit(main())"]
BROKEN_PLAN = FIXTURES / "format-1-en.xlsx"


def status_with_stdout(kind, *arguments):
    command = [*PROGRAM, *map(str, arguments)]
    if kind == "closed":
        command, stdout = ["sh", "-c", '"$@" >&-', "sh", *command], os.dup(2)
    elif kind == "full":
        stdout = os.open("/dev/full", os.O_WRONLY)
    else:
        reader, stdout = os.pipe()
        os.close(reader)
    finished = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE)
    os.close(stdout)
    assert b"Traceback" not in finished.stderr and b"Exception" not in finished.stderr
    assert (b"cut short" in finished.stderr) == (kind == "full")
    return finished.returncode


@pytest.mark.parametrize(
    ("kind", "options"), [("unread", []), ("closed", []), ("full", ["--json"])]
)
def test_a_useless_stdout_leaves_the_status_true(kind, options):
    if kind != "unread" and sys.platform != "linux":
        pytest.skip("needs a shell and /dev/full")
    assert status_with_stdout(kind, "check", BROKEN_PLAN, *options) == 1


def test_a_pipe_that_nobody_reads_does_not_lose_the_workbook(roster):
    assert status_with_stdout("unread", "solve", roster, "--sessions", "2x2") == 0
    assert len(core.read_plan("roster-groups.xlsx").seats) == 2


@pytest.mark.parametrize("has_links", [True, False])
def test_runs_at_once_get_a_numbered_file_each(poor_plan, monkeypatch, has_links):
    plan, all_written, fsync = core.read_plan(poor_plan), threading.Barrier(3), os.fsync
    waiting = threading.local()

    def in_step(file):
        """All three have chosen the same name, and have their drafts on disk."""
        fsync(file)
        if not vars(waiting):
            waiting.is_over = True
            all_written.wait(30)

    def no_link(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "fsync", in_step)
    if not has_links:
        monkeypatch.setattr(os, "link", no_link)
    save = partial(NamedAfter(Path("r.csv")).write, "groups", partial(core.write, plan))
    with ThreadPoolExecutor(3) as pool:
        saved = [run.result() for run in [pool.submit(save) for _ in range(3)]]
    assert {path.name for path in saved} == {"r-groups.xlsx", "r-groups-2.xlsx", "r-groups-3.xlsx"}
    assert set(Path().iterdir()) == {*saved, Path("poor.xlsx")}
    assert all(core.read_plan(path).seats == plan.seats for path in saved)


def test_the_next_save_clears_the_draft_that_a_kill_left(run):
    dying = "import os; os.fsync = lambda _: os._exit(9); "
    subprocess.run([*PROGRAM[:2], dying + PROGRAM[2], "template", "new.xlsx"])
    assert [path.suffix for path in Path().iterdir()] == [".tmp"]
    Path(".boardmix-my notes.tmp").touch()
    assert run("template", "new.xlsx")[0] == 0
    assert {path.name for path in Path().iterdir()} == {"new.xlsx", ".boardmix-my notes.tmp"}


@pytest.mark.parametrize("owner", ["~$poor.xlsx", ".~lock.poor.xlsx#"])
def test_a_workbook_that_is_open_elsewhere_is_not_replaced(run, roster, poor_plan, owner):
    Path(owner).touch()
    before = poor_plan.read_bytes()
    status, _, errors = run("solve", roster, "-o", poor_plan)
    assert status == 2 and "is open in Excel" in errors and owner in errors
    assert poor_plan.read_bytes() == before
    Path(owner).unlink()
    assert run("solve", roster, "--sessions", "2x2", "-o", poor_plan)[0] == 0


@pytest.mark.parametrize("arguments", ["replan -o own.xlsx", "export --csv own.csv"])
def test_a_roster_is_never_replaced_even_when_it_is_no_input(run, poor_plan, arguments):
    own = [xlsx(Path("own.xlsx"), People=ROWS), csv(Path("own.csv"), ROWS)]
    before = [path.read_bytes() for path in own]
    status, _, errors = run(*arguments.split(), poor_plan)
    assert status == 2 and "is a roster" in errors
    assert [path.read_bytes() for path in own] == before


@pytest.mark.parametrize("failures", [1, 99])
def test_a_finished_search_survives_a_failed_save(run, roster, monkeypatch, failures):
    errors = [OSError(errno.ENOSPC, "No space left")] * failures

    def fsync(_):
        if errors:
            raise errors.pop()

    monkeypatch.setattr(os, "fsync", fsync)
    status, out, message = run("solve", roster, "--sessions", "2x2")
    assert status == 2 and "No space left" in message and "not lost" in message
    if failures == 1:
        assert len(core.read_plan("roster-groups-rescued.xlsx").seats) == 2
    else:
        assert len(json.loads(out.splitlines()[-1])["sessions"]) == 2


def no_such_library(name):
    raise OSError(name)


def test_the_cpp_runtime_is_not_blamed_where_it_is_installed(monkeypatch):
    monkeypatch.setattr(ctypes, "CDLL", lambda name: None)
    message = fault_message(ImportError("DLL load failed while importing _calamine"))
    assert "_calamine" in message and "MSVCP140" not in message


@pytest.mark.parametrize("name", ["a?b.xlsx", "con.xlsx", "Board 9:30.xlsx", "LPT1.plan.xlsx"])
def test_a_name_that_windows_forbids_is_refused_before_the_search(run, roster, monkeypatch, name):
    with pytest.raises(core.SaveError, match="Windows"):
        refuse_on_windows(name)
    if sys.platform == "win32":
        monkeypatch.setattr(core, "solve", None)
        status, _, errors = run("solve", roster, "-o", name)
        assert status == 2 and "Choose another name" in errors


@pytest.mark.parametrize("name", ["conference.xlsx", "aux 2.xlsx", "com10.xlsx", "会议 9：30.xlsx"])
def test_a_name_that_only_looks_like_those_is_saved(run, name):
    refuse_on_windows(name)
    assert run("template", name)[0] == 0 and Path(name).exists()


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (ZeroDivisionError("one\ntwo" * 500), "unexpected error stopped boardmix (ZeroDivision"),
        (MemoryError(), "out of memory"),
        (ImportError("DLL load failed while importing _typeconv"), "Visual C++ Redistributable"),
        (OSError("Could not find/load shared object file 'llvmlite.dll'"), "MSVCP140.dll"),
        (ModuleNotFoundError("No module named 'numba'"), "Install boardmix again"),
    ],
)
def test_an_unexpected_error_gets_one_short_message(run, roster, monkeypatch, error, message):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(core, "solve", fail)
    monkeypatch.setattr(ctypes, "CDLL", no_such_library)
    monkeypatch.delenv("BOARDMIX_DEBUG", raising=False)
    status, _, errors = run("solve", roster)
    assert status == 3 and message in errors and errors.count("\n") == 1 and len(errors) < 400
    monkeypatch.setenv("BOARDMIX_DEBUG", "1")
    assert "in fail" in run("solve", roster)[2]


@pytest.mark.parametrize(
    ("platform", "environment"),
    [
        ("win32", {"WT_SESSION": "1", "TEXTUAL_DISABLE_KITTY_KEY": "1"}),
        ("linux", {"WT_SESSION": "1"}),
    ],
)
def test_windows_terminals_bytes_for_ctrl_s_and_escape_are_those_keys(platform, environment):
    launch.choose_keyboard(platform, environment)
    code = (
        "import sys; from textual._xterm_parser import XTermParser; "
        "print(*(event.key for event in XTermParser().feed(sys.stdin.read())))"
    )
    inherited = {name: value for name, value in os.environ.items() if "KITTY" not in name}
    keys = subprocess.check_output(
        [sys.executable, "-c", code], input=b"\x1b[115;5u\x1b[27u", env=inherited | environment
    )
    assert keys.split() == [b"ctrl+s", b"escape"]


def test_iterm_keeps_its_chinese_input_methods():
    launch.choose_keyboard("darwin", environment := {"TERM_PROGRAM": "iTerm.app"})
    assert environment["TEXTUAL_DISABLE_KITTY_KEY"] == "1"
