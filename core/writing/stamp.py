"""The hidden sheet: the settings, and how the plan stood when it was saved. Always in English."""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256

from boardmix.core.language.text import spans
from boardmix.core.layout import Key
from boardmix.core.model.event import Event
from boardmix.core.model.limits import FORMAT_VERSION
from boardmix.core.model.options import CHAIR, COLUMN_LISTS, PAGE_TEXTS, SETTINGS
from boardmix.core.model.plan import Plan
from boardmix.core.model.shapes import sizes_text
from boardmix.core.reading.saved.stamp import fingerprint
from boardmix.core.writing.page import Page, Value

_PRINTS_A_CELL = 3_000

StampRow = Sequence[Value]


def write_stamp(
    page: Page, plan: Plan, session_tabs: Sequence[str], more: Iterable[StampRow] = ()
) -> None:
    """Writes the hidden sheet, with a key and its values in each row. `more` rows go last."""
    entries = [
        ("boardmix needs this sheet to reopen the plan", "Do not change it"),
        *_settings(plan),
        *_sessions(plan, session_tabs),
        *_rules(plan.event),
        *_chain(plan),
        *more,
    ]
    page.set_widths([44, 30])
    for row, entry in enumerate(entries, 1):
        for column, value in enumerate(entry, 1):
            page.put(row, column, value, "text" if row > 1 else "header")
    page.sheet.sheet_state = "hidden"


def printed(texts: Iterable[str]) -> Iterator[StampRow]:
    """What the reports say, so that a reader can tell what the user has added to them."""
    prints = sorted(set(map(fingerprint, texts)))
    for at in range(0, len(prints), _PRINTS_A_CELL):
        yield Key.PRINTED, " ".join(prints[at : at + _PRINTS_A_CELL])


def _settings(plan: Plan) -> list[StampRow]:
    settings, event = plan.settings, plan.event
    return [
        (Key.VERSION, FORMAT_VERSION),
        (Key.LANGUAGE, event.language),
        *((one.key, _as_text(getattr(settings, one.name))) for one in SETTINGS),
        (Key.HELD, plan.held),
        (Key.TOLERANCE, plan.tolerance),
        (Key.STOPPED, "yes" if plan.stopped else "no"),
        *((one.key, getattr(event, one.name)) for one in (*PAGE_TEXTS, CHAIR)),
        (Key.EDITION, str(event.edition)),
        *((Key.BREAK, pause.name) for pause in event.breaks),
        *((one.key, column) for one in COLUMN_LISTS for column in getattr(event, one.name)),
        *((Key.EMPLOYEE, title) for title in event.employee_titles),
        *((Key.SEATED_HOST, name) for name in event.seated_hosts),
        *((Key.LOCKED, one.name) for one in event.people if one.name in plan.locks.people),
    ]


def _as_text(setting: object) -> str:
    """Writes even a number as text, because a spreadsheet keeps only 15 digits of one."""
    return "" if setting is None else str(setting)


def _sessions(plan: Plan, tabs: Sequence[str]) -> Iterator[StampRow]:
    for at, (tab, one) in enumerate(zip(tabs, plan.event.sessions, strict=True)):
        shape = one.name, one.hours, one.groups, sizes_text(one)
        lock = "locked" if at in plan.locks.sessions else ""
        topics = _lines([one.topic_of(group) for group in range(one.groups)] if one.topics else [])
        absent = (
            len(plan.event.people) - len(plan.event.present[at]) - len(plan.event.hosts_of(one))
        )
        yield Key.SESSION, tab, *shape, _lines(one.rooms), _lines(one.hosts), lock, topics, absent


def _lines(items: Sequence[str]) -> str:
    return "\n".join(item or "-" for item in items)


def _rules(event: Event) -> Iterable[StampRow]:
    entries: list[StampRow] = []
    for rule in event.rules:
        if rule.sessions:
            entries.append((Key.RULE, rule.kind, spans([at + 1 for at in rule.sessions])))
        entries += [(Key.VALUE, *value) for value in (*rule.where, *rule.others_where)]
    return dict.fromkeys(entries)


def _chain(plan: Plan) -> Iterator[StampRow]:
    event = plan.event
    chain = event.chain.beside(len(event.history))
    content = ([person.name for person in event.people], plan.seats, event.history, chain.marks)
    yield Key.MARK, chain.mark or sha256(ascii(content).encode()).hexdigest()[:16]
    yield from ((Key.EARLIER, mark) for mark in chain.marks)
    yield from ((Key.AWAY, one.name, one.id) for one in chain.away)
