"""What --choices makes of the roster's columns, and what there is to say about them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, quoted, suggestion
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.choices import choices_in, on_offer
from boardmix.core.model.event import Event
from boardmix.core.model.numbers import is_blank
from boardmix.core.reading.inputs.people import PeopleSelector
from boardmix.core.reading.sheets import Sheet

_RANKED_HEADING = Term("choices.ranked")
_ASKS_FOR_A_CHOICE = Term("choices.asked")
_DESCRIBES_A_PERSON = Term("choices.description")


@dataclass(frozen=True)
class _Thresholds:
    """When a column's cells look like choices, and how much is said about stray ones."""

    share_on_offer: float = 0.7  # of the filled cells; the rest may be slips of the pen
    fewest_on_offer: int = 3  # cells; fewer may match by chance
    shortest_name: int = 2  # rooms A, B and C also match a column of grades
    most_reported: int = 20  # unknown choices, each with a warning of its own


_LIMITS = _Thresholds()


def choosing(event: Event, typed: Sequence[str], roster: Sheet | None = None) -> Event:
    """Gives the event with these columns of choices, and with the warnings that they call for.

    An unknown column raises InputError.
    """
    selector = PeopleSelector(event)
    columns = tuple(dict.fromkeys(selector.column(column) or column for column in typed))
    if columns == event.choices:
        return event
    outdated = set(unused_choices(event))
    event = replace(event, choices=columns)
    kept = [warning for warning in event.warnings if warning not in outdated]
    return replace(event, warnings=tuple(dict.fromkeys([*kept, *unknown_choices(event, roster)])))


def columns_naming_groups(event: Event) -> list[str]:
    """Lists the columns in which anyone names a topic or room, or whose heading is a rank."""
    offered = on_offer(event)

    def names_a_group(cell: str) -> bool:
        return any(fold(choice) in offered for choice in choices_in(cell, offered))

    return [
        column
        for column in event.columns
        if _RANKED_HEADING.matches(column)
        or (offered and any(map(names_a_group, set(event.written(column)))))
    ]


def unknown_choices(event: Event, roster: Sheet | None = None) -> Iterator[Phrase]:
    """Warns of each choice that names nothing on offer, by its cells on the `roster` sheet."""
    offered = on_offer(event)
    if event.choices and not offered:
        yield Phrase.of(
            "The choices in {columns} cannot be served, because no session has topics or rooms. "
            "Name them under Topics or Rooms on the Sessions sheet.",
            columns=listed(map(quoted, event.choices)),
        )
        return
    spellings: dict[str, str] = {}
    places: dict[str, list[Phrase]] = defaultdict(list)
    for column in event.choices:
        unknown = [
            (person, choice)
            for person, cell in enumerate(event.written(column))
            for choice in choices_in(cell, offered)
            if fold(choice) not in offered
        ]
        addresses = _addresses(event, column, roster) if unknown else []
        for person, choice in unknown:
            spellings.setdefault(fold(choice), choice)
            place = _place(event.people[person].name, column, addresses[person])
            places[fold(choice)].append(place)
    for key in list(places)[: _LIMITS.most_reported]:
        yield Phrase.of(
            'The choice "{choice}" in {cells} is no topic or room of any session, so it is '
            "passed over.{suggestion}",
            choice=spellings[key],
            cells=listed(places[key]),
            suggestion=suggestion(spellings[key], offered.values()),
        )
    if others := list(spellings.values())[_LIMITS.most_reported :]:
        yield Phrase.of(
            "These choices are not on offer either: {choices}.",
            choices=listed(map(quoted, others), _LIMITS.most_reported),
        )


def _place(name: str, column: str, address: str) -> Phrase:
    if address:
        return Phrase.of("cell {cell} ({name})", cell=address, name=name)
    return Phrase.of('column "{column}" ({name})', column=column, name=name)


def _addresses(event: Event, column: str, roster: Sheet | None) -> list[str]:
    """Finds each person's cell in a column, such as "C7". It is blank where that is not sure."""
    from openpyxl.utils import get_column_letter  # late, so that the app is drawn sooner

    rows = roster.rows if roster else []
    headed = (at for row in rows for at, text in row.cells.items() if fold(text) == fold(column))
    position = next(headed, None)
    if position is None:
        return [""] * len(event.people)
    rows_by_text = defaultdict(list)
    for row in rows:
        rows_by_text[fold(row[position])].append(row)
    holders = defaultdict(list)
    for person, text in enumerate(event.written(column)):
        holders[fold(text)].append(person)

    addresses = [""] * len(event.people)
    for text, people in holders.items():
        candidates = rows_by_text[text]
        if len(candidates) == len(people):  # people are in the order of their rows
            numbers = [row.number for row in candidates]
        else:  # some rows were left out, so the names must tell
            by_cell = {fold(cell): row.number for row in candidates for cell in row.cells.values()}
            numbers = [by_cell.get(fold(event.people[person].name), 0) for person in people]
        for person, number in zip(people, numbers, strict=True):
            if number:
                addresses[person] = f"{get_column_letter(position + 1)}{number}"
    return addresses


def unused_choices(event: Event) -> Iterator[Phrase]:
    """Warns of the columns that look like choices, and that nothing makes use of."""
    offered, used = on_offer(event), _columns_in_use(event)
    unused = [
        column
        for column in event.columns
        if column not in used and _looks_like_choices(column, event.written(column), offered)
    ]
    if unused:
        yield Phrase.plural(
            "The column {columns} looks like people's choices, and is not used. "
            "To seat people by it, add {options}.",
            "The columns {columns} look like people's choices, and are not used. "
            "To seat people by them, add {options}.",
            len(unused),
            columns=listed(map(quoted, unused)),
            options=" ".join(f'--choices "{column}"' for column in unused),
        )


def _columns_in_use(event: Event) -> set[str]:
    used = {*event.choices, *event.balance, *event.average}
    for session in event.sessions:
        used.update(session.balance)
    for rule in event.rules:
        used.update(column for column, _ in (*rule.where, *rule.others_where))
        used.add(rule.same)
    return used


def _looks_like_choices(heading: str, cells: Sequence[str], offered: Collection[str]) -> bool:
    if _RANKED_HEADING.matches(heading):
        return not all(map(is_blank, cells))
    is_asked = _ASKS_FOR_A_CHOICE.matches(heading)
    if not offered or (_DESCRIBES_A_PERSON.matches(heading) and not is_asked):
        return False

    def is_telling(choice: str) -> bool:
        is_plain_code = len(choice) < _LIMITS.shortest_name or choice.isdigit()
        return fold(choice) in offered and (is_asked or not is_plain_code)

    filled = [choices for cell in cells if (choices := choices_in(cell, offered))]
    named = [tuple(map(fold, choices)) for choices in filled if is_telling(choices[0])]
    enough = max(_LIMITS.fewest_on_offer, _LIMITS.share_on_offer * len(filled))
    return len(named) >= enough and (is_asked or len(set(named)) > 1)
