"""Finding the plan of an earlier event, whose day, rules and meetings a new one could take."""

import datetime
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Self

from boardmix.core.editing.outline import DayOutline
from boardmix.core.layout import SETTINGS_SHEET
from boardmix.core.model.agenda import session_name
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event
from boardmix.core.model.plan import Plan
from boardmix.core.reading.files import open_book
from boardmix.core.reading.groups.history import people_today, with_history
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.opening import plan_in
from boardmix.core.reading.same_again import same_again

# Looking must not hold up someone who has only a roster, in a folder full of other workbooks.
_MOST_FILES = 40  # whose list of sheets is looked at, newest first
_MOST_PLANS = 3  # that are read whole
_MOST_BYTES = 5_000_000
_LIST_OF_SHEETS, _LONGEST_LIST = "xl/workbook.xml", 1_000_000


@dataclass(frozen=True)
class EarlierPlan:
    """A saved plan of another event. `shared` is the number of today's people who were there."""

    path: Path
    plan: Plan
    saved: datetime.datetime
    shared: int

    @classmethod
    def at(cls, path: Path, today: Event) -> Self:
        """Reads the plan in a file, or raises InputError."""
        plan = plan_in(open_book(path), Hints())
        saved = datetime.datetime.fromtimestamp(path.stat().st_mtime)
        return cls(path, plan, saved, len(people_today(plan.event, today)))

    @classmethod
    def beside(cls, file: Path, today: Event) -> Self | None:
        """Finds the newest plan in a file's folder that had most of today's people, or else the
        newest that had some of them, or has an agenda.
        """
        others = []
        for path in islice(_saved_plans(file), _MOST_PLANS):
            with suppress(InputError, OSError):
                earlier = cls.at(path, today)
                if earlier.has_meetings and 2 * earlier.shared >= len(today.people):
                    return earlier
                others.append(earlier)
        return next((one for one in others if one.has_meetings or one.has_agenda), None)

    @property
    def has_day_or_rules(self) -> bool:
        """Tells whether anyone set anything up, which a new roster would not get anyway."""
        event = self.plan.event
        has_rules = any(rule.kind != "absent" for rule in event.rules)
        return (
            has_rules or bool(event.balance or event.average) or not DayOutline(event).is_default()
        )

    @property
    def has_agenda(self) -> bool:
        """Tells whether its day has names, rooms or breaks, which other people could use too."""
        event = self.plan.event
        return bool(event.breaks) or any(
            one.rooms or one.name != session_name(at, event.language)
            for at, one in enumerate(event.sessions)
        )

    @property
    def has_meetings(self) -> bool:
        return self.shared >= 2

    def lent_to(self, event: Event, day: bool, meetings: bool) -> Event:
        """Gives the event what --like and --history would take from this plan."""
        if day:
            event = same_again(event, self.plan, self.path.name)
        return with_history(event, [self.path] if meetings else [])


def _saved_plans(beside: Path) -> Iterator[Path]:
    workbooks = []
    with suppress(OSError):
        for path in beside.parent.iterdir():
            if path.suffix.lower() == ".xlsx" and path.name != beside.name:
                with suppress(OSError):
                    status = path.stat()
                    if 0 < status.st_size <= _MOST_BYTES and "-rescued" not in path.stem:
                        workbooks.append((status.st_mtime_ns, path))
    newest = sorted(workbooks, reverse=True)[:_MOST_FILES]
    return (path for _, path in newest if _lists_the_stamp(path))


def _lists_the_stamp(path: Path) -> bool:
    """Tells a saved plan by the name of its hidden sheet, without reading any sheet."""
    try:
        with zipfile.ZipFile(path) as package, package.open(_LIST_OF_SHEETS) as sheets:
            return f'name="{SETTINGS_SHEET}"'.encode() in sheets.read(_LONGEST_LIST)
    except Exception:  # damage shows as many kinds of error, and nobody asked for this file
        return False
