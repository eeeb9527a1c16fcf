"""A workbook to fill in, which explains itself and solves as it comes."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.worksheet.datavalidation import DataValidation

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase, say
from boardmix.core.layout import ROSTER_TAB, RULES_TAB, SESSIONS_TAB
from boardmix.core.model.agenda import default_day, session_name
from boardmix.core.model.event import Event, Person, Rule
from boardmix.core.model.limits import MAX_PEOPLE
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase
from boardmix.core.model.session import Break, Session
from boardmix.core.reading.inputs.rule_row import MUST, WISH
from boardmix.core.rules.registry import KINDS
from boardmix.core.writing.inputs import write_roster, write_rules, write_sessions
from boardmix.core.writing.page import Page, new_workbook

_STEPS = (
    Phrase.of("1. On the sheet Roster, replace the invented examples with your people, one a row."),
    Phrase.of("2. On Sessions, describe your day, one session or break a row."),
    Phrase.of("3. On Rules, replace or delete the examples. The sheet may stay empty."),
    Phrase.of("4. Save this file, and run boardmix-tui with its name."),
)
_WAYS_TO_CHOOSE = (
    (
        Phrase.of("Company = Acme"),
        Phrase.of("Under People or With: everyone on the roster with that value."),
    ),
    (
        Phrase.of("same Company"),
        Phrase.of("Under People: the rule holds for each set of people who share a value."),
    ),
    (
        Phrase.of("With"),
        Phrase.of("A second list. The rule is then between the two lists, not within them."),
    ),
    (WISH, Phrase.of("Under Priority: kept where it can be, and never called broken.")),
)
_CHOOSING = (
    Phrase.of("1. On Sessions, give each group a topic under Topics, with semicolons between."),
    Phrase.of(
        "2. On Roster, add columns such as Choice 1 and Choice 2. A cell names a topic or a room, "
        "or several in order with semicolons between. A blank goes anywhere."
    ),
    Phrase.of(
        "3. In the app, tick those columns under Choices, best first. On the command line, name "
        "each with --choices."
    ),
    Phrase.of(
        "With a Size, popular groups fill up to it and others shrink. Without one, sizes stay even."
    ),
)
_NOTES = {
    ROSTER_TAB: {
        1: Phrase.of("One person a row. Add any other columns you like."),
        2: Phrase.of("Employee or outside, or categories of your own. Each is spread evenly."),
    },
    SESSIONS_TAB: {
        2: Phrase.of("Such as 9:00 or 2pm."),
        4: Phrase.of(
            "How many groups meet at the same time. It may be blank beside a Size. Write plenary "
            "where everyone is together, and break for coffee or lunch."
        ),
        5: Phrase.of(
            "Optional. The most in a group, such as 4; the fewest and the most, such as 2-3; or "
            "one number a group, such as 10, 8, 8, 6. With too few seats, people take turns to "
            "sit out."
        ),
        6: Phrase.of("One a group, with commas between."),
        7: Phrase.of(
            "One a group, or a value such as Role = Facilitator. A host from the roster stays with "
            "their group. Nobody gets a host twice if that can be avoided."
        ),
        8: Phrase.of("Optional. Columns of the roster to spread evenly in this session only."),
        9: Phrase.of(
            "Optional. One topic for the session, or one a group with semicolons between."
        ),
    },
    RULES_TAB: {
        2: Phrase.of(
            "Names as on the roster, with commas between; or Company = Acme; or same Company."
        ),
        3: Phrase.of("Optional, for apart and meet: a second list of people."),
        4: Phrase.of("Such as 2-3, 5, or names. Breaks are not counted. Blank means all."),
        5: Phrase.of("Only for fixed: a group's number, or a room."),
        6: Phrase.of("Blank means must. A wish gives way to the musts and the quotas."),
    },
}
_SPARE_RULE_ROWS = 200


def build_template(language: Language) -> Workbook:
    """Builds a workbook to fill in, with a guide and an example."""
    workbook, event = new_workbook(), _example(language)
    guide = Page(workbook, say(language, "Guide"), language)
    guide.set_widths([18, 80])
    guide.title(Phrase.of("Discussion groups"), Phrase.of("A workbook to fill in for boardmix"))
    for step in _STEPS:
        guide.prose(step)
    guide.section(Phrase.of("Rules"))
    meanings = [(kind.label, kind.help) for kind in KINDS.values()]
    guide.table([Phrase.of("Rule"), Phrase.of("Meaning")], meanings, ["text", "text"])
    guide.section(Phrase.of("More that a rule can say"))
    guide.table([Phrase.of("In a cell"), Phrase.of("Meaning")], _WAYS_TO_CHOOSE, ["text", "text"])
    guide.section(Phrase.of("If people choose their topics"))
    for step in _CHOOSING:
        guide.prose(step)

    pages = {tab: Page(workbook, tab.text(language), language) for tab in _NOTES}
    write_roster(pages[ROSTER_TAB], event)
    write_sessions(pages[SESSIONS_TAB], event, is_template=True)
    write_rules(pages[RULES_TAB], event, is_template=True)
    for tab, notes in _NOTES.items():
        for column, note in notes.items():
            comment = Comment(note.text(language), "boardmix", 110, 280)
            pages[tab].cell(1, column).comment = comment
    types = [type_phrase(EMPLOYEE), type_phrase(OUTSIDE)]
    _offer(pages[ROSTER_TAB], f"B2:B{MAX_PEOPLE + 1}", types, strict=False)
    kinds = [kind.label for kind in KINDS.values()]
    _offer(pages[RULES_TAB], f"A2:A{_SPARE_RULE_ROWS}", kinds, strict=True)
    _offer(pages[RULES_TAB], f"F2:F{_SPARE_RULE_ROWS}", (MUST, WISH), strict=True)
    return workbook


def _offer(page: Page, cells: str, choices: Sequence[str], strict: bool) -> None:
    words = ",".join(map(page.text, choices))
    menu = DataValidation(
        type="list", formula1=f'"{words}"', allow_blank=True, showErrorMessage=strict
    )
    menu.add(cells)
    page.sheet.add_data_validation(menu)


def _example(language: Language) -> Event:
    people = tuple(
        Person(say(language, "Example {letter}", letter=letter), EMPLOYEE if at < 4 else OUTSIDE)
        for at, letter in enumerate("ABCDEFGHIJKLMNOP")
    )
    day = default_day(len(people), language)
    rooms = tuple(say(language, "Room {number}", number=101 + room) for room in range(4))
    hosts = tuple(say(language, "Host {letter}", letter=letter) for letter in "WXYZ")
    topics = tuple(say(language, "Topic {letter}", letter=letter) for letter in "AB")
    hall = say(language, "Main hall")
    # Each is named by its number in the whole day, which is the one that a rule gives.
    first, second, third, last = (
        replace(session, name=session_name(at, language)) for at, session in enumerate(day[:4], 1)
    )
    sessions = (
        Session(say(language, "Welcome"), 1, datetime.time(8, 30), 20, (hall,)),
        *(replace(one, groups=4, rooms=rooms, hosts=hosts) for one in (first, second, third)),
        replace(last, groups=2, rooms=rooms[:2], topics=topics),
    )
    lunch = Break(say(language, "Lunch"), 4, datetime.time(12, 30), 75, hall)
    rules = (
        Rule("apart", (4, 5)),
        Rule("absent", (15,), (4,)),
        Rule("fixed", (0,), (1,), rooms[0]),
    )
    return Event(people, sessions, rules, language=language, breaks=(lunch,))
