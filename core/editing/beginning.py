"""An event or a plan to begin editing from."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from boardmix.core.drawing.dealing import random_draw
from boardmix.core.language.catalogues import Language
from boardmix.core.model.event import Event
from boardmix.core.model.options import Settings
from boardmix.core.model.plan import Plan
from boardmix.core.reading.events import read_event
from boardmix.core.reading.groups.history import with_history
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.sheets import Book


def event_in(
    book: Book,
    hints: Hints,
    sessions: str | None = None,
    history: Sequence[Path] = (),
    lang: Language | None = None,
    **options: Any,
) -> Event:
    """`read` for a book that is open already, or was pasted."""
    return with_history(read_event(book, hints, sessions, language=lang, **options), history)


def with_earlier(plan: Plan, path: Path) -> Plan:
    return replace(plan, event=with_history(plan.event, [path]))


def drawn_plan(event: Event, settings: Settings) -> Plan:
    """A random seating, to edit where no search can begin."""
    seats = random_draw(event, np.random.default_rng(settings.seed))
    return Plan(event, tuple(map(tuple, seats.tolist())), settings)
