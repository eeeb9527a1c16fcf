"""The people, the day and the rules: all that is known before the search."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from pkgutil import iter_modules

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import counted, fold, listed, suggestion
from boardmix.core.model.chain import PlanChain
from boardmix.core.model.columns import Role, address_in, roles_in
from boardmix.core.model.edition import Edition
from boardmix.core.model.errors import InputError
from boardmix.core.model.extras import Extras
from boardmix.core.model.limits import MAX_PEOPLE, MAX_SESSIONS
from boardmix.core.model.numbers import is_blank, number_in
from boardmix.core.model.session import Break, Session, check_session

TYPE_COLUMN = "Type"

# The modules there are named for their rules. They import this one, so they are only listed.
_KINDS_FOLDER = str(Path(__file__).parents[1] / "rules" / "kinds")
RULE_KINDS = tuple(module.name.replace("_", " ") for module in iter_modules([_KINDS_FOLDER]))

# For each session, each person's group counted from 0, or NOWHERE.
Seating = tuple[tuple[int, ...], ...]
NOWHERE = -1


def people_by(values: Sequence[str]) -> dict[str, tuple[int, ...]]:
    """Gives the people who have each value, from a list of one value a person."""
    found = defaultdict(list)
    for person, value in enumerate(values):
        found[value].append(person)
    return {value: tuple(people) for value, people in found.items()}


@dataclass(frozen=True)
class Person:
    """Someone on the roster.

    `name` is unique in the event. `details` has one value for each of `Event.columns`.
    """

    name: str
    type: str = ""
    details: tuple[str, ...] = ()


@dataclass(frozen=True)
class Rule:
    """One row of the Rules sheet: whom it binds, when, and how.

    People and sessions are indexes from 0; none means all. `row` is on the Rules sheet.

    `where` adds everyone with a (column, value) to `people`. With `same`, the rule holds for each
    set of people who share a value in that column. `others` and `others_where` are a second list:
    the rule is then between the two. A `wish` is kept where it can be, and is never called broken.
    """

    kind: str
    people: tuple[int, ...] = ()
    sessions: tuple[int, ...] = ()
    group: str = ""
    row: int = field(default=0, compare=False)
    where: tuple[tuple[str, str], ...] = ()
    same: str = ""
    others: tuple[int, ...] = ()
    others_where: tuple[tuple[str, str], ...] = ()
    wish: bool = False


@dataclass(frozen=True)
class Event:
    """The people, the day, the rules and the options that a plan is made for.

    `history` holds earlier events' sessions, as the groups that today's people were in.
    `understood` and `warnings` are what the reader has to tell the user about the file.
    `seated_hosts` are people who are members even where they are named as hosts, as in format 1.
    `chair` is the chairman's name, or "none", where the secretary has said who he is. `edition` is
    the last that was saved. `employee_word` is 雇员董事 where the roster itself says that.
    `options` are keywords for `solve`, taken from the plan that this event was read `like`.
    `choices` are the columns in which people name topics or rooms, best first.
    """

    people: tuple[Person, ...]
    sessions: tuple[Session, ...]
    rules: tuple[Rule, ...] = ()
    columns: tuple[str, ...] = ()
    balance: tuple[str, ...] = ()
    history: Seating = ()
    language: Language = "en"
    understood: str = field(default="", compare=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)
    average: tuple[str, ...] = ()
    title: str = ""
    employee_titles: tuple[str, ...] = field(default=(), compare=False)
    chain: PlanChain = field(default_factory=PlanChain, compare=False)
    extras: Extras = field(default_factory=Extras, compare=False)
    seated_hosts: tuple[str, ...] = ()
    breaks: tuple[Break, ...] = ()
    date: str = ""
    venue: str = ""
    options: tuple[tuple[str, str | float | None], ...] = field(default=(), compare=False)
    choices: tuple[str, ...] = ()
    chair: str = ""
    edition: Edition = field(default=Edition(), compare=False)
    employee_word: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        self._check_people()
        self._check_sessions()
        self._check_rules()
        self._check_columns()
        for session, present in zip(self.sessions, self.present, strict=True):
            if session.groups > len(present):
                raise InputError(
                    Phrase.of(
                        "{session} has {groups} but only {people} to fill them. "
                        "Ask for fewer groups, with --sessions or on the Sessions sheet.",
                        session=session.name,
                        groups=counted(session.groups, "group"),
                        people=counted(len(present), "person"),
                    )
                )

    def people_of(self, rule: Rule) -> tuple[int, ...]:
        """Gives the people whom a rule binds, which is everyone if it names nobody."""
        if not rule.people and not rule.where:
            return tuple(range(len(self.people)))
        return self._chosen(rule.people, rule.where)

    def others_of(self, rule: Rule) -> tuple[int, ...]:
        """Gives the people of a rule's second list."""
        return self._chosen(rule.others, rule.others_where)

    def _chosen(self, named: Sequence[int], where: Sequence[tuple[str, str]]) -> tuple[int, ...]:
        found = dict.fromkeys(named)
        for column, value in where:
            theirs, wanted = enumerate(self.written(column)), fold(value)
            found |= {person: None for person, had in theirs if fold(had) == wanted}
        return tuple(found)

    def hosts_of(self, session: Session) -> dict[int, int]:
        """The hosts who are on the roster, each with their group."""
        found = (self._may_host.get(fold(host)) for host in session.hosts)
        return {person: group for group, person in enumerate(found) if person is not None}

    @cached_property
    def always_hosts(self) -> frozenset[int]:
        """The hosts on the roster who have a seat in no discussion, and so meet nobody."""
        day = self.discussions
        hosts = frozenset(person for at in day for person in self.hosts_of(self.sessions[at]))
        return hosts.difference(*(self.present[at] for at in day)) if hosts else hosts

    @cached_property
    def _may_host(self) -> dict[str, int]:
        people = enumerate(self.people)
        return {fold(one.name): at for at, one in people if one.name not in self.seated_hosts}

    @property
    def agenda(self) -> tuple[int | Break, ...]:
        """The day in order: each session's index, and the breaks in their places."""
        items: list[int | Break] = []
        for at in range(len(self.sessions)):
            items += [pause for pause in self.breaks if pause.before == at]
            items.append(at)
        items += [pause for pause in self.breaks if pause.before >= len(self.sessions)]
        return tuple(items)

    def is_plenary(self, at: int) -> bool:
        """Tells whether a session seats everyone who is present in one group."""
        return self.sessions[at].groups == 1 and not self.sitting_out(at)

    @cached_property
    def discussions(self) -> tuple[int, ...]:
        """The sessions in which sharing a group counts as meeting.

        Those are all but the plenaries. A day that has nothing else counts its plenaries.
        """
        day = range(len(self.sessions))
        return tuple(at for at in day if not self.is_plenary(at)) or tuple(day)

    @property
    def without_plenaries(self) -> "Event":
        """The day as the scorer and the search see it: its discussions and nothing else.

        Rules keep their rows. One that names only plenaries is left out.
        """
        return self if len(self.discussions) == len(self.sessions) else self._only_discussions

    @cached_property
    def _only_discussions(self) -> "Event":
        new_index = {at: index for index, at in enumerate(self.discussions)}
        rules = []
        for rule in self.rules:
            sessions = tuple(new_index[at] for at in rule.sessions if at in new_index)
            if sessions or not rule.sessions:
                rules.append(replace(rule, sessions=sessions, row=self.row_of(rule)))
        sessions_left = tuple(self.sessions[at] for at in self.discussions)
        return replace(self, sessions=sessions_left, rules=tuple(rules), breaks=())

    def discussions_among(self, sessions: int) -> int:
        """Counts the discussions among the day's first so many sessions."""
        return sum(at < sessions for at in self.discussions)

    def sessions_of(self, rule: Rule) -> tuple[int, ...]:
        """Lists the sessions in which a rule holds.

        Every rule but `absent` passes over plenaries, unless it names nothing else.
        """
        named = rule.sessions or tuple(range(len(self.sessions)))
        if rule.kind == "absent":
            return named
        return tuple(at for at in named if at in self.discussions) or named

    def rules_of(self, *kinds: str) -> list[Rule]:
        return [rule for rule in self.rules if rule.kind in kinds]

    def row_of(self, rule: Rule) -> int:
        """The rule's row on the Rules sheet, also for a rule that was made in code."""
        return rule.row or self.rules.index(rule) + 2

    def written(self, column: str) -> tuple[str, ...]:
        """Everyone's value in a column, as the roster has it."""
        if column in self.columns:
            at = self.columns.index(column)
            return tuple(person.details[at] for person in self.people)
        if column == TYPE_COLUMN:
            return tuple(person.type for person in self.people)
        choices = (TYPE_COLUMN, *self.columns)
        raise InputError(
            Phrase.of(
                'There is no column "{column}".{suggestion} The roster has: {columns}.',
                column=column,
                suggestion=suggestion(column, choices),
                columns=listed(choices, 20),
            )
        )

    def values(self, column: str) -> tuple[str, ...]:
        """Everyone's value in a column, equal wherever only case or spacing differs."""
        written = self.written(column)
        return tuple(map(fold, written)) if column in self.columns else written

    @cached_property
    def roles(self) -> Mapping[str, Role]:
        """The role of each of `columns` that has one, such as "id" or "mail".

        It follows from the heading and the values, so a saved workbook gives the same roles.
        """
        return roles_in({column: self.written(column) for column in self.columns})

    def values_of(self, role: Role) -> tuple[str, ...]:
        """Gives everyone's value in the first column with that role, or blanks if none has it."""
        columns = [column for column, has in self.roles.items() if has == role]
        return self.written(columns[0]) if columns else ("",) * len(self.people)

    @cached_property
    def addresses(self) -> tuple[str, ...]:
        """Everyone's own e-mail address, or "". Someone who is listed by address has that one."""
        return tuple(
            address_in(text) or address_in(person.name)
            for person, text in zip(self.people, self.values_of("mail"), strict=True)
        )

    def by_value(self, column: str) -> Mapping[str, tuple[int, ...]]:
        """The people who have each of a column's values, the blank included."""
        if column not in self._by_value:
            self._by_value[column] = people_by(self.values(column))
        return self._by_value[column]

    @cached_property
    def _by_value(self) -> dict[str, dict[str, tuple[int, ...]]]:
        return {}

    def numbers(self, column: str) -> tuple[float | None, ...]:
        """Everyone's value in a column to average. None is a blank."""
        written = self.written(column)
        found = tuple(map(number_in, written))
        for person, text, number in zip(self.people, written, found, strict=True):
            if number is None and not is_blank(text):
                raise InputError(
                    Phrase.of(
                        'Cannot average "{column}": {name} has "{text}", which is not a number. '
                        "Correct it, or leave it blank.",
                        column=column,
                        name=person.name,
                        text=text,
                    )
                )
        return found

    @cached_property
    def present(self) -> tuple[frozenset[int], ...]:
        """For each session, the people who need a seat: neither absent nor hosting."""
        everyone = frozenset(range(len(self.people)))
        present = [
            everyone.difference(self.hosts_of(session)) if session.hosts else everyone
            for session in self.sessions
        ]
        for rule in self.rules_of("absent"):
            away = set(self.people_of(rule))
            for session in self.sessions_of(rule):
                present[session] -= away
        return tuple(present)

    def sitting_out(self, at: int) -> int:
        """How many of those present the session has no seat for."""
        sizes = self.sessions[at].sizes
        return max(0, len(self.present[at]) - sum(sizes)) if sizes else 0

    @cached_property
    def spread_types(self) -> tuple[str, ...]:
        """The types with a quota: all but the most numerous, if just one is."""
        hosts = self.always_hosts
        counts = Counter(person.type for at, person in enumerate(self.people) if at not in hosts)
        largest = [kind for kind, count in counts.items() if count == max(counts.values())]
        return tuple(kind for kind in counts if [kind] != largest)

    def _check_people(self) -> None:
        if not 2 <= len(self.people) <= MAX_PEOPLE:
            raise InputError(
                Phrase.of(
                    "The roster has {people}. "
                    "It needs at least 2, and the limit is {most:,} people.",
                    people=counted(len(self.people), "person"),
                    most=MAX_PEOPLE,
                )
            )
        for name, count in Counter(fold(person.name) for person in self.people).items():
            if count > 1 or not name:
                raise InputError(
                    Phrase.of(
                        'Everyone needs a name of their own, and "{name}" is not one.', name=name
                    )
                )
        if any(len(person.details) != len(self.columns) for person in self.people):
            raise InputError(
                Phrase.of("Everyone needs one detail for each of the event's columns.")
            )
        if len(self.history) > MAX_SESSIONS:
            raise InputError(
                Phrase.of(
                    "The earlier plans have {sessions} sessions, and the limit is {most} sessions. "
                    "Leave out the oldest --history.",
                    sessions=len(self.history),
                    most=MAX_SESSIONS,
                )
            )
        if any(len(session) != len(self.people) for session in self.history):
            raise InputError(Phrase.of("Each session of the history needs one entry a person."))

    def _check_sessions(self) -> None:
        if not 1 <= len(self.sessions) <= MAX_SESSIONS:
            raise InputError(
                Phrase.of(
                    "The day has {sessions} sessions. "
                    "It needs at least 1, and the limit is {most} sessions.",
                    sessions=len(self.sessions),
                    most=MAX_SESSIONS,
                )
            )
        for session in self.sessions:
            check_session(session)

    def _check_rules(self) -> None:
        for rule in self.rules:
            if (
                rule.kind not in RULE_KINDS
                or not all(0 <= at < len(self.people) for at in (*rule.people, *rule.others))
                or not all(0 <= at < len(self.sessions) for at in rule.sessions)
            ):
                raise InputError(
                    Phrase.of(
                        "Rules row {row} names a rule, person or session that this day "
                        "of {sessions} does not have. Change one of them.",
                        row=self.row_of(rule),
                        sessions=counted(len(self.sessions), "session"),
                    )
                )

    def _check_columns(self) -> None:
        named = [*self.balance, *(name for session in self.sessions for name in session.balance)]
        for rule in self.rules:
            named += [column for column, _ in (*rule.where, *rule.others_where)]
            named += [rule.same] if rule.same else []
        for column in dict.fromkeys((*named, *self.choices)):
            self.written(column)
        for column in self.average:
            self.numbers(column)
