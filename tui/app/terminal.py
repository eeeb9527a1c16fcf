"""Ending well when the window is closed, or the system asks the program to stop."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

# A shell reports a death by a signal as this plus the signal's number.
_BY_SIGNAL = 128
_HUNG_UP = _BY_SIGNAL + 1
_SIGNALS = ("SIGHUP", "SIGTERM", "SIGINT", "SIGQUIT", "SIGBREAK")  # no system has them all
_WINDOWS_ENDINGS = (2, 5, 6)  # CTRL_CLOSE_EVENT, CTRL_LOGOFF_EVENT and CTRL_SHUTDOWN_EVENT
_SECONDS_BETWEEN_LOOKS = 1.0
_SECONDS_TO_CLOSE = 5.0  # an orderly close takes a fraction of this, unless it is stuck


class ShutdownGuard:
    """Saves the user's work when the terminal goes away, and then ends the process.

    It works on a thread of its own, because Textual can block for good on a dead terminal.
    `rescue` may be called more than once. `close` asks the app to give the terminal back and end
    with an exit status.
    """

    def __init__(self, rescue: Callable[[], object], close: Callable[[int], object]) -> None:
        self._rescue, self._close = rescue, close
        # The one queue that a signal handler may use safely.
        self._endings: SimpleQueue[int] = SimpleQueue()
        self._console_handler: object = None

    def start(self) -> None:
        """Begins to watch. Only the main thread may call this."""
        for name in _SIGNALS:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), self._on_signal)
        if sys.platform == "win32":
            import ctypes
            from ctypes import wintypes

            prototype = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.DWORD)
            self._console_handler = prototype(self.on_console_event)  # Windows keeps no reference
            ctypes.windll.kernel32.SetConsoleCtrlHandler(self._console_handler, True)
        threading.Thread(target=self._watch, daemon=True).start()

    def on_console_event(self, event: int) -> bool:
        """Rescues the work as Windows closes the console, and leaves other events to Python.

        Windows sends no signal for this. It ends the process as soon as this returns, or after five
        seconds.
        """
        if event in _WINDOWS_ENDINGS:
            self._rescue()
        return event in _WINDOWS_ENDINGS

    def _on_signal(self, number: int, _frame: object) -> None:
        self._endings.put(_BY_SIGNAL + number)

    def _watch(self) -> None:
        status = self._wait_for_ending()
        try:
            self._rescue()
            if _has_terminal():
                self._close(status)
                time.sleep(_SECONDS_TO_CLOSE)
        finally:
            os._exit(status)

    def _wait_for_ending(self) -> int:
        """Gives the exit status. A terminal can also go without any signal, as under `setsid`."""
        while _has_terminal():
            with suppress(Empty):
                return self._endings.get(timeout=_SECONDS_BETWEEN_LOOKS)
        return _HUNG_UP


def _has_terminal() -> bool:
    return os.isatty(0)
