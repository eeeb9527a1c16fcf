"""Events that between them use sizes, sit-outs, rules by column, averages, wishes and choices.

Each is its sheets, typed as an organiser would type them. Every name is invented.
"""

import random

Sheets = dict[str, list[list[str | int]]]

_FIRST = (
    "Abel Bruna Caspar Dalia Edwin Farah Gideon Hester Ilya Juno Kofi Linnea Milo Noor Osric Petra "
    "Quentin Runa Stellan Thea Umar Vesna Wilf Ximena Yannick Zadie Arlo Bettina Cormac Delphine "
    "Emeka Freya"
)
_LAST = (
    "Ashgrove Belmonte Corrigall Dunmore Eskola Fairweather Galvani Hollis Ibarra Jessop Kowal "
    "Lindgren Mbeki Norrell Okada Pellerin Quill Rosales Sandoval Thackeray Ueda Vance Winslow "
    "Yardley Zeller Abara Brightwell Castell Devlin Engel Fontaine"
)
_COMPANIES = (
    *["Alder & Finch"] * 6,
    *["Brightwater", "Copperline"] * 5,
    *["Driftwood Labs", "Evenfield", "Foxglove"] * 4,
    *["Greyheron", "Halcyon Freight", "Inkwell", "Juniper Row"] * 3,
)
_RULE_HEADINGS = ["Rule", "People", "With", "Sessions", "Group", "Priority"]


def _names(count: int, start: int) -> list[str]:
    first, last = _FIRST.split(), _LAST.split()
    return [
        f"{first[n % len(first)]} {last[3 * n % len(last)]}" for n in range(start, start + count)
    ]


def conference_dinner() -> Sheets:
    """58 guests change tables after each course. Eight hosts stay at theirs."""
    rng, names = random.Random(1), _names(66, 0)
    hosts, speakers, sponsors, students = names[:8], names[8:14], names[14:18], names[59:]
    companies = [*rng.sample(_COMPANIES, len(_COMPANIES)), *[""] * 18]
    roles = dict.fromkeys(hosts, "Host") | dict.fromkeys(sponsors, "Sponsor")
    roles |= dict.fromkeys(students, "Student")
    roster = [
        [name, "speaker" if name in speakers else "guest", roles.get(name, ""), company]
        for name, company in zip(names, ["Organisers"] * 8 + companies, strict=True)
    ]
    tables = "10, 8, 8, 8, 6, 6, 6, 6", "Oak, Elm, Ash, Birch, Cedar, Willow, Hazel, Rowan"
    courses = {"Starter": "19:00", "Fish": "19:35", "Main course": "20:10", "Dessert": "20:45"}
    return {
        "Roster": [["Name", "Type", "Role", "Company"], *sorted(roster)],
        "Sessions": [
            ["Session", "Start", "Minutes", "Size", "Rooms", "Hosts"],
            *([course, start, 30, *tables, "Role = Host"] for course, start in courses.items()),
        ],
        "Rules": [
            _RULE_HEADINGS,
            ["apart", "same Company"],
            ["never alone", "Role = Student"],
            ["meet", "Role = Sponsor", speakers[0]],
            ["apart", names[20], f"{names[21]}, {names[22]}"],
            ["fixed", speakers[0], "", "Dessert", "Oak"],
            ["absent", names[30], "", "Starter"],
            ["meet", students[0], f"{speakers[1]}, {speakers[2]}", "", "", "wish"],
            ["together", f"{names[52]}, {names[53]}", "", "Main course", "", "wish"],
        ],
    }


def golf_trip() -> Sheets:
    """26 golfers, with tee times for 24 on two courses. It is meant for `--average Handicap`."""
    rng, names = random.Random(2), _names(26, 100)
    roster = [
        [name, ("Red", "Blue")[n % 2], rng.randint(2, 30), "Morning" if n < 14 else "Afternoon"]
        for n, name in enumerate(names)
    ]
    tees = 6, 4, "Links, Links, Links, Heath, Heath, Heath"
    return {
        "Roster": [["Name", "Team", "Handicap", "Arrives"], *sorted(roster)],
        "Sessions": [
            ["Session", "Start", "Groups", "Size", "Rooms", "Balance"],
            ["Monday practice", "", "", 4],
            ["Tuesday fourballs", "9:00", *tees, "Team"],
            ["Wednesday fourballs", "9:00", *tees, "Team"],
            ["Thursday Stableford", "9:30", *tees],
            ["Friday singles", "8:30", *tees, "Team"],
        ],
        "Rules": [
            _RULE_HEADINGS,
            ["together", "same Arrives", "", "1"],
            ["rotate", "", "", "4-5"],
            ["meet", f"{names[0]}, {names[13]}", "", "5"],
            ["apart", f"{names[4]}, {names[7]}"],
            ["meet", names[2], f"{names[15]}, {names[16]}", "", "", "wish"],
        ],
    }


def retreat_with_topics() -> Sheets:
    """30 directors mix in the morning, and in the afternoon sit at two tables that they ranked."""
    rng, names = random.Random(3), _names(30, 200)
    appeal = {"Growth": 5, "Technology": 4, "Capital": 3, "Succession": 2, "Risk": 1.5}
    roster = []
    for number, name in enumerate(names):
        ranked = sorted(appeal, key=lambda topic: rng.expovariate(appeal[topic]))
        replied = ranked[:3] if number % 14 != 13 else []  # two have not replied
        roster.append([name, "employee" if number < 7 else "outside", *replied])
    rooms, topics = "Oak, Elm, Ash, Birch, Cedar", "; ".join(appeal)
    return {
        "Roster": [["Name", "Type", "Choice 1", "Choice 2", "Choice 3"], *sorted(roster)],
        "Sessions": [
            ["Session", "Start", "Minutes", "Groups", "Size", "Rooms", "Topics"],
            ["Welcome", "9:00", 20, "all", "", "Great Hall"],
            ["Looking back", "9:30", 45, 5, "", rooms, "The year behind us"],
            ["Looking ahead", "10:30", 45, 5, "", rooms, "The next five years"],
            ["Looking around", "11:30", 45, 5, "", rooms, "Customers and rivals"],
            ["Lunch", "12:30", 75, "break", "", "Terrace"],
            ["First tables", "14:00", 60, 5, 8, rooms, topics],
            ["Second tables", "15:15", 60, 5, 8, rooms, topics],
            ["Close", "16:30", 20, "all", "", "Great Hall"],
        ],
    }
