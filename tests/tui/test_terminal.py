"""The real program in a real terminal, which sends bytes and not keys."""

import os
import select
import signal
import subprocess
import sys
import time

import pytest

from boardmix import core
from boardmix.tui import launch

pty = pytest.importorskip("pty", reason="Windows has no pseudo-terminals")
termios = pytest.importorskip("termios")

TAKE_TERMINAL = "import fcntl, termios; fcntl.ioctl(0, termios.TIOCSCTTY, 0); "
LEAVE_SCREEN, SHOW_CURSOR = b"\x1b[?1049l", b"\x1b[?25h"
PROGRAM = "from boardmix.tui.launch import main; main()"
# As Windows Terminal sends them, once asked for the kitty keyboard protocol.
CTRL_S, ESCAPE = b"\x1b[115;5u", b"\x1b[27u"


class Window:
    """The program in a pseudo-terminal. Closing it hangs up, as a terminal's window does."""

    def __init__(self, *arguments, environment=None, sends_hangup=True):
        self.ours, self.theirs = pty.openpty()
        self.modes_before = termios.tcgetattr(self.theirs)
        self.shown = b""
        program = (TAKE_TERMINAL if sends_hangup else "") + PROGRAM
        plain = {"TERM": "xterm-256color", "TERM_PROGRAM": "", "LC_TERMINAL": ""}
        self.app = subprocess.Popen(
            [sys.executable, "-c", program, *arguments],
            env=(environment or os.environ) | plain,
            start_new_session=True,
            **dict.fromkeys(("stdin", "stdout", "stderr"), self.theirs),
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.app.kill()
        self.app.wait()
        self.close()
        os.close(self.theirs)

    def send(self, keys, then):
        os.write(self.ours, keys)
        self.shown, deadline = b"", time.monotonic() + 60
        while then not in self.shown:
            assert time.monotonic() < deadline, f"{then} never came after {keys}"
            if select.select([self.ours], [], [], 0.1)[0]:
                self.shown += os.read(self.ours, 65536)

    def lock_someone(self):
        self.send(b"", then=b"P8")
        self.send(b"l", then="⊠".encode())

    def close(self):
        if self.ours is not None:
            os.close(self.ours)
        self.ours = None


def test_in_windows_terminal_ctrl_s_saves_and_escape_closes(poor_plan):
    environment = os.environ | {"WT_SESSION": "1", "TEXTUAL_DISABLE_KITTY_KEY": "1"}
    launch.choose_keyboard("win32", environment)
    with Window(poor_plan, environment=environment) as window:
        window.lock_someone()
        window.send(b"/", then=b"Find a")
        window.send(ESCAPE, then=b"P8")
        window.send(CTRL_S, then=b"Overwrite")
        window.send(b"o", then=b"Saved")
    assert core.read_plan(poor_plan).locks.people == ("P0",)


def test_a_request_to_end_rescues_the_plan_and_gives_the_terminal_back(poor_plan):
    before = poor_plan.read_bytes()
    with Window(poor_plan) as window:
        window.lock_someone()
        window.app.terminate()
        window.send(b"", then=b"poor-rescued.xlsx")
        assert LEAVE_SCREEN in window.shown and SHOW_CURSOR in window.shown
        assert termios.tcgetattr(window.theirs) == window.modes_before
        assert window.app.wait(60) == 128 + signal.SIGTERM
    assert core.read_plan("poor-rescued.xlsx").locks.people == ("P0",)
    assert poor_plan.read_bytes() == before


@pytest.mark.parametrize("sends_hangup", [True, False])
def test_closing_the_window_rescues_the_plan_and_ends_the_program(poor_plan, sends_hangup):
    with Window(poor_plan, sends_hangup=sends_hangup) as window:
        window.lock_someone()
        window.close()
        window.app.wait(60)
    assert [path.name for path in poor_plan.parent.glob("*rescued*")] == ["poor-rescued.xlsx"]
    assert core.read_plan("poor-rescued.xlsx").locks.people == ("P0",)
