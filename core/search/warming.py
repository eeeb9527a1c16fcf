"""Compiling the kernel, or loading it from the cache, before the search's clock starts."""

from collections.abc import Callable
from threading import Lock
from typing import Any

import numpy as np
from numba.core import event as compiler_events

from boardmix.core.model.event import Event, Person, Session
from boardmix.core.model.plan import Settings
from boardmix.core.search.encoding import encode
from boardmix.core.search.kernel.anneal import anneal
from boardmix.core.search.starts.cycles import cycles_for, develop
from boardmix.core.search.walker import Walker

_LOCK = Lock()


class _CompileListener(compiler_events.Listener):  # type: ignore[misc]
    def __init__(self, notify: Callable[[], object]) -> None:
        self._notify = notify

    def on_start(self, event: Any) -> None:
        self._notify()

    def on_end(self, event: Any) -> None:
        """Only the start is news."""


def warm_up(while_compiling: Callable[[], object]) -> None:
    """Run each entry point once, on a tiny event."""
    with _LOCK:
        if anneal.signatures:  # type: ignore[attr-defined]
            return
        event = Event(tuple(map(Person, "abcd")), (Session("any", 2),) * 3)
        encoded, rng = encode(event, Settings()), np.random.default_rng(0)
        with compiler_events.install_listener("numba:compile", _CompileListener(while_compiling)):
            next(develop(encoded, cycles_for(event)[0], 1.0, 1, rng))
            Walker(encoded, np.array([[0, 0, 1, 1]] * 3), rng).advance(1.0, 1.0, 1)
