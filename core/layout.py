"""The words by which a saved workbook is read back. Writer and reader both take them from here."""

from enum import StrEnum

from boardmix.core.language.catalogues import LANGUAGES, Language
from boardmix.core.language.keywords import keyword, words
from boardmix.core.language.phrases import Phrase

# As keywords, in every language.
ROSTER_SHEETS = words("roster 名单 花名册 花名冊 名册 名冊")
SESSIONS_SHEETS = words("sessions 场次 会议场次")
RULES_SHEETS = words("rules 规则")
HISTORY_SHEETS = words("grouphistory history 分组历史 历史")
INPUT_SHEETS = ROSTER_SHEETS | SESSIONS_SHEETS | RULES_SHEETS | HISTORY_SHEETS

# The tabs that are read back, by their English names. Excel reserves the plain "History".
ROSTER_TAB, SESSIONS_TAB = Phrase.of("Roster"), Phrase.of("Sessions")
RULES_TAB, HISTORY_TAB = Phrase.of("Rules"), Phrase.of("Group history")
REPORTS = OVERVIEW, ITINERARIES, CARDS, HOST_LISTS, STATISTICS, MEETINGS = (
    Phrase.of("Overview"),
    Phrase.of("Itineraries"),
    Phrase.of("Cards"),
    Phrase.of("Host lists"),
    Phrase.of("Statistics"),
    Phrase.of("Meetings"),
)
CHECKED_BY_FIGURES = (STATISTICS, MEETINGS)  # where someone might type over a number
CHECKED_BY_ROW = (OVERVIEW, CARDS, HOST_LISTS)  # where someone might move a person or a time
HANDOUT_CATEGORY = "boardmix handout"  # in a file's properties, by which a handout is known
SETTINGS_SHEET = "boardmix"
NAME_HEADING, TYPE_HEADING = Phrase.of("Name"), Phrase.of("Type")
MIXING_HEADING = Phrase.of("How well people mix")
EARLIER_HEADING = Phrase.of("Earlier {number}", number=1)

# The first column of a session's sheet says what each row holds; any other row holds names.
GROUP_LABEL, ROOM_LABEL, HOST_LABEL = Phrase.of("Group"), Phrase.of("Room"), Phrase.of("Host")
TOPIC_LABEL = Phrase.of("Topic")
OUT_LABEL = Phrase.of("Sitting out")
ABSENT_LINE = Phrase.of("Absent: {names}", names="")

SESSION_COLUMNS = (
    Phrase.of("Session"),
    Phrase.of("Start"),
    Phrase.of("Minutes"),
    Phrase.of("Groups"),
    Phrase.of("Size"),
    Phrase.of("Rooms"),
    Phrase.of("Hosts"),
    Phrase.of("Balance"),
    Phrase.of("Topics"),
)
RULE_COLUMNS = (
    Phrase.of("Rule"),
    Phrase.of("People"),
    Phrase.of("With"),
    Phrase.of("Sessions"),
    Phrase.of("Group"),
    Phrase.of("Priority"),
)
HEADINGS = {str(heading): heading for heading in (*SESSION_COLUMNS, *RULE_COLUMNS)}
# A saved workbook has these only where they hold something.
OPTIONAL_COLUMNS = frozenset({"Size", "Balance", "Topics", "With", "Priority"})

LIST_SEPARATORS = ",;、，；"


class Key(StrEnum):
    """What a row of the hidden sheet holds, unless it is an option, which declares its own key.

    Format 2 begins at EMPLOYEE, and format 3 at BREAK.
    """

    VERSION = "Format version"
    LANGUAGE = "Language"
    HELD = "Sessions held"
    TOLERANCE = "Seats off quota"
    STOPPED = "Stopped early"
    SESSION = "Session sheet"
    EMPLOYEE = "Employee title"
    LOCKED = "Locked person"
    SEATED_HOST = "Seated host"
    MARK = "Mark"
    EARLIER = "Earlier mark"
    AWAY = "Away"
    RULE = "Rule sessions"
    VALUE = "Rule value"
    REPORT = "Report"
    PRINTED = "Printed"
    OWN_SHEET = "Own sheet"
    OWN_COLUMN = "Own column"
    BREAK = "Break"
    EDITION = "Edition"
    OWN_WORK = "Own work"


# How formats 1 and 2 wrote the labels whose translation has changed since.
_FORMER_WORDINGS = {(MEETINGS, "zh"): "相遇矩阵", (MIXING_HEADING, "zh"): "交叉混合情况"}


def wordings_of(label: Phrase, language: Language) -> tuple[str, ...]:
    """Gives a label as it is written today, and then as any earlier format wrote it."""
    former = _FORMER_WORDINGS.get((label, language))
    return (label.text(language), former) if former else (label.text(language),)


def spellings_of(label: Phrase) -> frozenset[str]:
    """Gives a label as keywords, in every language and format."""
    return frozenset(keyword(text) for one in LANGUAGES for text in wordings_of(label, one))
