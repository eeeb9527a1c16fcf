"""Writes the sample workbooks beside this file. Every name in them is invented."""

from dataclasses import replace
from pathlib import Path

from openpyxl import Workbook
from richer_events import Sheets, conference_dinner, golf_trip, retreat_with_topics

from boardmix.core import Event, Person, Rule
from boardmix.core.language.phrases import say
from boardmix.core.model.agenda import default_day
from boardmix.core.sample import sample_board
from boardmix.core.writing.inputs import write_roster, write_rules, write_sessions
from boardmix.core.writing.page import Page, new_workbook

INVENTED = "A sample for boardmix. Every name in it is invented."
ROOMS = ("Oak", "Elm", "Ash", "Birch", "Cedar", "Willow")
HOSTS = ("Alma Reyes", "Boris Tamm", "Cora Iwu", "Dev Sethi", "Edda Moen", "Finn Oduya")


def hosted(event: Event) -> Event:
    """Six groups with the six hosts in the morning, and four without in the afternoon."""
    day = default_day(len(event.people), event.language)
    morning = [replace(session, groups=6, rooms=ROOMS, hosts=HOSTS) for session in day[:3]]
    afternoon = [replace(session, groups=4, rooms=ROOMS[:4]) for session in day[3:]]
    return replace(event, sessions=(*morning, *afternoon))


def contest_board() -> Event:
    board = sample_board()
    inside = [person for person in board.people if person.type == "employee"]
    outside = [person for person in board.people if person.type == "outside"]
    return hosted(replace(board, people=(*inside, *outside[:20])))


def every_rule() -> Event:
    board = sample_board()
    regions = ("North", "South", "Overseas")
    people = tuple(
        Person(person.name, person.type, (f"D{101 + at}", regions[at % 3]))
        for at, person in enumerate(board.people)
    )
    rules = (
        Rule("apart", (1, 2, 3)),
        Rule("together", (5, 6), (0, 1, 2)),
        Rule("fixed", (0,), (3, 4, 5, 6), "Oak"),
        Rule("absent", (9,), (5, 6)),
        Rule("meet", (10, 11, 13, 14)),
        Rule("rotate", (17, 18), (3, 4, 5, 6)),
    )
    return hosted(replace(board, people=people, columns=("ID", "Region"), rules=rules))


def board_day() -> Sheets:
    """A board's whole day: a welcome and a close for everyone, breaks, and topics."""
    people = [[person.name, person.type] for person in sample_board().people]
    six, four = ", ".join(ROOMS), ", ".join(ROOMS[:4])
    return {
        "Roster": [["Name", "Type"], *people],
        "Sessions": [
            ["Session", "Start", "Minutes", "Groups", "Rooms", "Topics"],
            ["Welcome", "8:30", 25, "all", "Great Hall"],
            ["Strategy", "9:00", 50, 6, six, "Where should we be in five years?"],
            ["Coffee", "9:50", 20, "break", "Foyer"],
            ["Risk", "10:10", 50, 6, six, "What could stop us?"],
            ["People", "11:10", 50, 6, six, "Who leads next?"],
            ["Lunch", "12:15", 75, "break", "Terrace"],
            ["Priorities", "13:30", 60, 4, four, "Growth; Capital; Talent; Technology"],
            ["Next steps", "14:45", 45, 4, four],
            ["Close", "15:45", 30, "all", "Great Hall"],
        ],
    }


def save(name: str, event: Event, about: str = INVENTED) -> None:
    workbook, language = new_workbook(), event.language
    write_roster(Page(workbook, say(language, "Roster"), language), event)
    if event.sessions[0].hosts:
        write_sessions(Page(workbook, "Sessions", language), event)
    if event.rules:
        write_rules(Page(workbook, "Rules", language), event)
    _finish(name, workbook, language, about)


def save_as_typed(name: str, title: str, sheets: Sheets, about: str) -> None:
    workbook = new_workbook()
    for tab, (headings, *rows) in sheets.items():
        padded = [[*row, *[""] * (len(headings) - len(row))] for row in rows]
        styles = ["number" if isinstance(cell, int) else "entry" for cell in padded[-1]]
        page = Page(workbook, tab, "en")
        if tab == "Roster":
            page.section(title)
        page.listing(headings, padded, styles)
    _finish(name, workbook, "en", f"{INVENTED} {about}")


def _finish(name: str, workbook: Workbook, language: str, about: str) -> None:
    page = Page(workbook, "说明" if language == "zh" else "About", language)
    page.set_widths([70, 10])
    page.prose(about)
    workbook.save(Path(__file__).with_name(name))


if __name__ == "__main__":
    save("roster.xlsx", sample_board())
    save("roster-zh.xlsx", sample_board("zh"), "boardmix 的示例。其中的姓名均为虚构。")
    contest = "The shape is that of problem B of the 1997 Mathematical Contest in Modeling."
    save("mcm-1997.xlsx", contest_board(), f"{INVENTED} {contest}")
    save("every-rule.xlsx", every_rule())
    dinner = "The guests change tables after each course, and the hosts stay at theirs."
    save_as_typed("conference-dinner.xlsx", "Conference dinner", conference_dinner(), dinner)
    day = 'Try: boardmix solve board-day.xlsx --date "14 May" --venue "Lakeside House"'
    save_as_typed("board-day.xlsx", "Board retreat", board_day(), day)
    golf = "For even groups, run: boardmix solve golf-trip.xlsx --average Handicap"
    save_as_typed("golf-trip.xlsx", "Golf trip", golf_trip(), golf)
    ranked = (
        "To seat the directors by their choices, run: boardmix solve retreat-topics.xlsx "
        '--choices "Choice 1" --choices "Choice 2" --choices "Choice 3"'
    )
    save_as_typed("retreat-topics.xlsx", "Board retreat", retreat_with_topics(), ranked)
