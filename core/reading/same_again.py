"""An earlier plan's day, options and rules, for today's people: what --like does."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed_names
from boardmix.core.model.agenda import refit
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event, Rule
from boardmix.core.model.options import PAGE_TEXTS, SETTINGS
from boardmix.core.model.plan import Plan
from boardmix.core.model.session import Session
from boardmix.core.reading.groups.history import people_today
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.inputs.fields import in_file, placed
from boardmix.core.reading.inputs.people import PeopleSelector, Value
from boardmix.core.reading.inputs.session_row import one_a_group
from boardmix.core.reading.roster import read_roster
from boardmix.core.reading.sheets import Book
from boardmix.core.rules.registry import KINDS


def same_again(event: Event, earlier: Plan, file: str) -> Event:
    """Gives an event the day, the options and the rules of an earlier plan, read from `file`.

    The earlier plan's absences, locks, meetings and date stay behind. The event keeps its own
    title, and its own rules as far as the day has their sessions. What could not be taken over is
    added to its warnings.
    """
    old, carrier = earlier.event, _Carrier(earlier.event, event)
    sessions = tuple(map(carrier.session, old.sessions))
    balance, average = carrier.columns(old.balance), carrier.columns(old.average)
    carried = [carrier.rule(rule) for rule in old.rules if rule.kind != "absent"]
    own = [rule for rule in event.rules if carrier.fits_day(rule)]
    settings = {one.name: getattr(earlier.settings, one.name) for one in SETTINGS if one.is_carried}
    texts = {
        one.name: getattr(event, one.name) or getattr(old, one.name)
        for one in PAGE_TEXTS
        if one.is_carried
    }
    with in_file(file):
        return refit(
            event,
            sessions=sessions,
            breaks=old.breaks,
            rules=joined_rules(own, [rule for rule in carried if rule]),
            balance=tuple(dict.fromkeys((*event.balance, *balance))),
            average=tuple(dict.fromkeys((*event.average, *average))),
            choices=event.choices or carrier.columns(old.choices),
            chair=event.chair or "".join(carrier.names([old.chair])),
            seated_hosts=carrier.names(old.seated_hosts),
            options=tuple(settings.items()),
            warnings=(*event.warnings, *(placed(file, loss) for loss in carrier.losses)),
            **texts,
        )


def with_earlier_titles(hints: Hints, earlier: Plan, book: Book) -> Hints:
    """Gives a roster the earlier plan's --employee, if it has those titles and none is given."""
    if hints.employee or not earlier.event.employee_titles:
        return hints
    titles = []
    for title in earlier.event.employee_titles:
        with suppress(InputError):  # nobody has that title today
            read_roster(book, replace(hints, employee=(title,)))
            titles.append(title)
    return replace(hints, employee=tuple(titles))


def joined_rules(own: Sequence[Rule], carried: Sequence[Rule]) -> tuple[Rule, ...]:
    """Puts carried rules in the rows below an event's own, leaving out those that it has too."""
    new = [rule for rule in carried if rule not in own]
    first_free_row = max((rule.row for rule in own), default=1) + 1
    return (*own, *(replace(rule, row=row) for row, rule in enumerate(new, first_free_row)))


class _Carrier:
    """Carries the parts of an old event over to a new one's people and columns.

    `losses` has a sentence for each thing that stays behind, as the keys of an ordered set.
    """

    def __init__(self, old: Event, new: Event) -> None:
        self.losses: dict[Phrase, None] = {}
        self._old, self._new = old, new
        self._selector = PeopleSelector(new)
        self._today = people_today(old, new)

    def names(self, names: Sequence[str]) -> tuple[str, ...]:
        """Spells as today's roster does those of these names that are still on it."""
        return tuple(
            self._new.people[now].name
            for then, now in self._today.items()
            if self._old.people[then].name in names
        )

    def columns(self, names: Sequence[str]) -> tuple[str, ...]:
        found = {name: self._selector.column(name) for name in names}
        for name in (name for name, column in found.items() if column is None):
            self._lose(
                Phrase.of(
                    'today\'s roster has no column "{column}", so it plays no part in the groups.',
                    column=name,
                )
            )
        return tuple(filter(None, found.values()))

    def session(self, session: Session) -> Session:
        hosts = list(session.hosts)
        for person, group in self._old.hosts_of(session).items():
            if person in self._today:
                hosts[group] = self._new.people[self._today[person]].name
            else:
                self._lose(
                    Phrase.of(
                        "{name} is not on today's roster, so their groups have no host.",
                        name=hosts[group],
                    )
                )
                hosts[group] = ""
        return replace(session, hosts=one_a_group(hosts), balance=self.columns(session.balance))

    def fits_day(self, rule: Rule) -> bool:
        """Tells whether the old day has the sessions of one of the new event's own rules."""
        if all(at < len(self._old.sessions) for at in rule.sessions):
            return True
        self._lose(
            Phrase.of(
                "its day lacks a session of today's Rules row {row}, so that rule is dropped.",
                row=self._new.row_of(rule),
            )
        )
        return False

    def rule(self, rule: Rule) -> Rule | None:
        """Takes from a rule the people and values that are gone. None if too little is left."""
        left = replace(
            rule,
            people=self._people(rule.people),
            others=self._people(rule.others),
            where=self._values(rule.where),
            others_where=self._values(rule.others_where),
            same=self._selector.column(rule.same) or "",
        )
        if not (gone := self._gone_from(rule)):
            return left
        facts = {"row": self._old.row_of(rule), "rule": KINDS[rule.kind].label}
        if _still_binds(rule, left):
            self._lose(
                Phrase.of(
                    "Rules row {row} (`{rule}`) loses {gone}, not on today's roster.",
                    gone=listed_names(gone),
                    **facts,
                )
            )
            return left
        self._lose(
            Phrase.of(
                "Rules row {row} (`{rule}`) is dropped, since today's roster lacks {gone}.",
                gone=listed_names(gone),
                **facts,
            )
        )
        return None

    def _gone_from(self, rule: Rule) -> list[str]:
        people, values = (*rule.people, *rule.others), (*rule.where, *rule.others_where)
        gone = [self._old.people[person].name for person in people if person not in self._today]
        gone += [" = ".join(value) for value in values if not self._values([value])]
        if rule.same and not self._selector.column(rule.same):
            gone.append(rule.same)
        return gone

    def _people(self, people: Sequence[int]) -> tuple[int, ...]:
        return tuple(self._today[person] for person in people if person in self._today)

    def _values(self, values: Sequence[Value]) -> tuple[Value, ...]:
        found = ((self._selector.column(column), value) for column, value in values)
        return tuple(
            (column, value)
            for column, value in found
            if column and self._selector.has(column, value)
        )

    def _lose(self, loss: Phrase) -> None:
        self.losses[loss] = None


def _still_binds(whole: Rule, left: Rule) -> bool:
    """Tells whether what is left of a rule means what it meant. An empty list means everyone."""
    has_second_list = bool(left.others or left.others_where)
    if (whole.same and not left.same) or (
        (whole.others or whole.others_where) and not has_second_list
    ):
        return False
    if left.where or not (whole.people or whole.where):
        return True
    return len(left.people) >= max(1, 1 if has_second_list else KINDS[left.kind].fewest)
