"""Loading the units that a search needs, with any compiling done in other processes.

One process compiles on one core, and would hold the GIL against the app. Run as a program, this
module compiles the units that are named into the cache.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pkgutil import resolve_name
from threading import Lock

from boardmix.core.search.kernel.units import Unit

_MOST_PROCESSES = 4  # each holds a copy of the compiler in memory
_WAIT_SECONDS = 0.1  # the longest that Ctrl+C goes unanswered
_LOCK = Lock()
_compilers: dict[Unit[...], subprocess.Popen[bytes]] = {}


def cores() -> int:
    """Counts the cores that this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)  # Linux only
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def start_compiling(units: Sequence[Unit[...]]) -> bool:
    """Starts compiling in the background, and tells whether any unit is not yet ready.

    Units are dealt to the processes back and forth, so the slowest should come first.
    """
    with _LOCK:
        missing = [unit for unit in units if not (unit.is_loaded or unit.cache.is_valid)]
        waiting = [unit for unit in missing if unit not in _compilers and unit.cache.folder]
        count = 0 if getattr(sys, "frozen", False) else min(cores(), _MOST_PROCESSES, len(waiting))
        for first in range(count):
            share = waiting[first :: 2 * count] + waiting[2 * count - 1 - first :: 2 * count]
            with suppress(OSError):
                _compilers.update(dict.fromkeys(share, _start_compiler(share)))
        return bool(missing)


def load(units: Sequence[Unit[...]], announce: Callable[[], object] = lambda: None) -> None:
    """Makes the units ready to call. `announce` is called before any wait for the compiler."""
    if start_compiling(units):
        announce()
    for unit in units:
        if unit in _compilers:
            _wait_for(_compilers[unit])
        unit.load()  # which compiles here whatever the other process could not leave


def _wait_for(process: subprocess.Popen[bytes]) -> None:
    """Waits in short steps, because on Windows Ctrl+C cannot interrupt a wait."""
    while process.returncode is None:
        with suppress(subprocess.TimeoutExpired):
            process.wait(_WAIT_SECONDS)


def _start_compiler(units: Sequence[Unit[...]]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, *(unit.name for unit in units)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


if __name__ == "__main__":
    for name in sys.argv[1:]:
        resolve_name(name).load()
    os._exit(0)  # taking LLVM apart would keep the search waiting
