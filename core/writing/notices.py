"""What has changed for participants since an earlier plan, and the list of who must be told."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed
from boardmix.core.writing.page import Page
from boardmix.core.writing.programme import (
    NOT_ASKED,
    Item,
    Programme,
    Stop,
    dotted,
    occasion_of,
    title_of,
)
from boardmix.core.writing.whereabouts import Part

_NOT_THERE = Stop(Part.ABSENT)


class Notice(NamedTuple):
    """One change that someone must be told of."""

    who: str
    item: str
    before: str
    now: str


class Differences:
    """Sets two plans side by side. Items and people are matched by name."""

    def __init__(self, before: Programme, now: Programme) -> None:
        self.before, self.now = before, now
        self.earlier_items = _paired(before.items, now.items)
        numbers = {fold(before.names[person]): person for person in before.attending}
        self.earlier_people = [numbers.get(fold(name)) for name in now.names]
        self.has_new_heading = _heading(before) != _heading(now)

    def earlier_stop(self, item: int, person: int) -> Stop:
        """Gives what the earlier plan had for an item and a person of the present one."""
        was_item, was_person = self.earlier_items[item], self.earlier_people[person]
        if was_item is None or was_person is None:
            return _NOT_THERE
        return self.before.stops[was_item][was_person]

    def cards(self) -> list[int]:
        """Lists the people whose card no longer holds."""
        now = self.now
        if self.has_new_heading or _outline(self.before) != _outline(now):
            return now.attending
        return [
            person
            for person in now.attending
            if (was := self.earlier_people[person]) is None
            or self.before.day_of(was) != now.day_of(person)
        ]

    def notices(self) -> list[Notice]:
        """Lists what concerns everyone, then each person's changes from A to Z, then the hosts'."""
        found = list(self._for_everyone())
        for person in self.now.a_to_z(self.now.attending):
            found += self._for_person(person)
        return found + list(self._for_hosts())

    def _for_everyone(self) -> Iterator[Notice]:
        before, now, everyone = self.before, self.now, Phrase.of("All participants")
        if self.has_new_heading:
            yield Notice(everyone, "", _heading(before), _heading(now))
        kept = [was for was in self.earlier_items if was is not None]
        if kept != sorted(kept):
            orders = (listed((one.name for one in day.items), 20) for day in (before, now))
            yield Notice(everyone, Phrase.of("Agenda"), *orders)
        for item, was in zip(now.items, self.earlier_items, strict=True):
            old = NOT_ASKED if was is None else _common_facts(before.items[was])
            if old != _common_facts(item):
                yield Notice(everyone, item.name, old, _common_facts(item))
        for was, dropped in enumerate(before.items):
            if was not in kept:
                yield Notice(everyone, dropped.name, _common_facts(dropped), NOT_ASKED)

    def _for_person(self, person: int) -> Iterator[Notice]:
        """Lists someone's own changes. A leaver needs no telling of the rest of the day."""
        now, stops = self.now, self.now.day_of(person)
        sessions = [at for at, item in enumerate(now.items) if item.session is not None]
        last = max(at for at in sessions if stops[at].part is not Part.ABSENT)
        for at in (at for at in sessions if at <= last):
            item, was = now.items[at], self.earlier_items[at]
            if was is None and not item.has_groups:
                continue
            old = _own_facts(
                item if was is None else self.before.items[was], self.earlier_stop(at, person)
            )
            if old != (new := _own_facts(item, stops[at])):
                texts = (stop.text(now.language) or Phrase.of("all") for stop in (old, new))
                yield Notice(now.names[person], _label(item), *texts)

    def _for_hosts(self) -> Iterator[Notice]:
        """Covers the hosts who are not on the roster, and so have no card."""
        on_roster = {fold(name) for name in (*self.before.names, *self.now.names)}
        for item, was in zip(self.now.items, self.earlier_items, strict=True):
            old = {} if was is None else _hosting(self.before.items[was])
            new = _hosting(item)
            for host in new | old:
                if fold(host) not in on_roster and old.get(host) != new.get(host):
                    places = old.get(host, NOT_ASKED), new.get(host, NOT_ASKED)
                    yield Notice(host, _label(item), *places)


def _common_facts(item: Item) -> str:
    """Says what is the same for everyone at an item, so that a change to it is told once."""
    room = "" if item.has_groups else item.stations[0].room
    return dotted(_label(item), room, item.shared_topic)


def _own_facts(item: Item, stop: Stop) -> Stop:
    """Leaves out of a stop what `_common_facts` has said."""
    return stop._replace(
        room=stop.room if item.has_groups else "", topic="" if item.shared_topic else stop.topic
    )


def _hosting(item: Item) -> dict[str, str]:
    return {
        one.host: dotted(one.group, one.room, one.topic) or item.name
        for one in item.stations
        if one.host
    }


def _heading(programme: Programme) -> str:
    return dotted(title_of(programme.event), occasion_of(programme.event))


def _label(item: Item) -> str:
    return f"{item.hours} {item.name}".strip()


def _outline(programme: Programme) -> list[str]:
    return [_label(item) for item in programme.items]


def _paired(before: Sequence[Item], now: Sequence[Item]) -> list[int | None]:
    """Finds each item among the earlier ones: by its name, or else as one that was renamed."""

    def keys(items: Sequence[Item]) -> Iterator[tuple[str, int]]:
        seen: Counter[str] = Counter()
        for item in items:
            seen[fold(item.name)] += 1
            yield fold(item.name), seen[fold(item.name)]

    earlier = {key: at for at, key in enumerate(keys(before))}
    found = [earlier.pop(key, None) for key in keys(now)]
    if len(before) == len(now):
        left = set(earlier.values())
        return [at if was is None and at in left else was for at, was in enumerate(found)]
    return found


def write_notices(page: Page, changes: Differences, has_pages: bool) -> None:
    """Writes the list of who must be told. `has_pages` says whether any page follows it."""
    notices, earlier = changes.notices(), changes.before.event.edition.number
    page.set_points([page.paper.area(landscape=False)[0] / 4] * 4)
    since = Phrase.of("Changes since edition {number}", number=earlier) if earlier else ""
    page.title(Phrase.of("Who must be told"), dotted(page.masthead.edition, page.text(since)))
    if not notices:
        page.prose(Phrase.of("Nobody's day has changed."), size=13, air=12)
    if has_pages:
        page.prose(
            Phrase.of("The pages that follow replace the old ones. Keep all the others."), air=12
        )
    if notices:
        page.sheet.print_title_rows = f"{page.row}:{page.row}"
        headings = [Phrase.of("Name"), Phrase.of("Session"), Phrase.of("Before"), Phrase.of("Now")]
        page.table(headings, notices, ["name", "text", "text", "name"])
