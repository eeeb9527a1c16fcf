"""A progress bar on a terminal, and Ctrl+C as a way to stop early and keep the best plan."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn
from rich.progress import Progress as Display

from boardmix.core import Progress
from boardmix.tui.language import shown, tr
from boardmix.tui.wording import COMPILING, clock, stage_of


@contextmanager
def watched() -> Iterator[tuple[Callable[[Progress], None], threading.Event]]:
    """Shows a progress bar, and gives the `progress` and `stop` to pass to a search."""
    console, stop = Console(stderr=True), threading.Event()
    columns = BarColumn(20), TaskProgressColumn(), TextColumn("{task.description}")
    display = Display(*columns, console=console, transient=True, disable=not sys.stderr.isatty())
    task = display.add_task(tr("starting"), total=1)
    is_searching = has_explained = False

    def report(progress: Progress) -> None:
        nonlocal is_searching, has_explained
        is_searching = not progress.compiling
        if is_searching:
            state = tr(
                "{time} left  pairs who never meet: {never:,}",
                time=clock(progress.seconds_left),
                never=progress.never_met,
            )
            state = stage_of(progress) or state
            display.update(task, completed=progress.fraction, description=state)
        elif not has_explained:
            has_explained = True
            console.print(shown(COMPILING), highlight=False, soft_wrap=True)

    def interrupt(*_: object) -> None:
        is_urgent = stop.is_set() or not is_searching
        stop.set()
        if is_urgent:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        with display:
            yield report, stop
    finally:
        signal.signal(signal.SIGINT, previous)
