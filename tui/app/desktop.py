"""Opening a file in the program that the computer has for it."""

import os
import subprocess
import sys
from pathlib import Path

# A launcher that finds no program fails at once. One that does may run for as long as the program.
_SECONDS_TO_FAIL = 1.0


def open_in_its_program(path: Path) -> bool:
    """Opens a file as a double click would. Returns whether a program seems to have taken it."""
    try:
        if sys.platform == "win32":
            os.startfile(path.absolute())
            return True
        is_mac = sys.platform == "darwin"
        if not (is_mac or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            return False  # xdg-open would start a text browser, in the app's own terminal
        launcher = subprocess.Popen(
            ["open" if is_mac else "xdg-open", path.absolute()],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # so that the program outlives the terminal
        )
        return launcher.wait(_SECONDS_TO_FAIL) == 0
    except subprocess.TimeoutExpired:
        return True
    except OSError:
        return False
