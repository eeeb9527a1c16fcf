"""An agenda that was copied from a mail, a document or a spreadsheet, as cells of Sessions.

All that is read here is shown in the app's table before it counts, and what is not used is named.
"""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from boardmix.core.language.text import has_chinese, tidy
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.limits import MAX_SESSIONS
from boardmix.core.reading.inputs.clock import parse_minutes, parse_span
from boardmix.core.reading.inputs.sessions import SESSIONS_FORM
from boardmix.core.reading.sheets import Row

Cells = dict[str, str]

_HEADING_DEPTH = 5  # rows; a title and a date may stand above the headings
_LONGEST_LINE = 300  # characters; anything longer is prose
_MOST_LINES = (
    4 * MAX_SESSIONS
)  # that are read: enough for the longest day, with blank lines between
_MOST_GROUPS_UNHEADED = 14  # a lone column of larger numbers is taken for minutes

# Headings that agendas have, besides those of the Sessions sheet.
_OTHER_HEADINGS = {
    "Session": Term("agenda.name_heading"),
    "Start": Term("agenda.start_heading"),
    "End": Term("agenda.end_heading"),
}
_BREAK, _PLENARY = Term("agenda.break"), Term("agenda.plenary")
_DISCUSSION, _EVERYONE = Term("agenda.discussion"), Term("agenda.everyone")
_DATE_LABEL, _VENUE_LABEL = Term("agenda.date_label"), Term("agenda.venue_label")
_PLACE = Term("agenda.place")

_PART_OF_DAY = "(?:上午|早上|中午|下午|傍晚|晚上)"
_MOMENT = (
    rf"(?:{_PART_OF_DAY} ?)?\d{{1,2}}"
    r"(?:[:：.h]\d\d(?::\d\d)?(?: ?[ap]\.?m\b\.?)?| ?[ap]\.?m\b\.?"
    r"|[点點时](?:\d{1,2}分?|半)?|h\b| ?noon\b)|noon\b"
)
_SPAN = rf"(?:(?:{_MOMENT}|\d{{1,2}}) ?(?:[-–—－~～至到]{{1,2}}|to) ?)?(?:{_MOMENT})(?![.:/]?\d)"
_BULLET = r"(?:[>*•·▪◦\-–—] ?|\d{1,2}(?:[.)] |、))*"
_TIME_FIRST = re.compile(rf"{_BULLET}\(?(?P<span>{_SPAN})\)?(?P<rest>.*)", re.IGNORECASE)
_TIME_LATER = re.compile(
    rf"{_BULLET}(?P<name>\D.*?)(?: at | ?[ (（:：] ?)(?P<span>{_SPAN})[)）]?(?P<rest>.*)",
    re.IGNORECASE,
)
_LABELLED = re.compile(r"(?P<label>[^:：\t]{1,12})[:：\t] ?(?P<text>.+)")

_BETWEEN_PARTS = re.compile(r" [-–—] |[—|｜()（）\[\]【】\t\u3000]| {2,}|(?=@)|(?=地点[:：])")
_LENGTH = re.compile(r"(?<![\w.])\d{1,3} ?(?:minutes|mins?\b\.?|分钟)", re.IGNORECASE)
# A number or a range. With spaces around it, a dash only parts the items of a line.
_PEOPLE = r"\d{1,4}(?:(?:[-–~～至到]| to )\d{1,2}(?![\d:：]))?"
_GROUPS = re.compile(
    rf"(?:\bin )?\b(\d{{1,4}}) (?:small |breakout )?(?:groups|tables)\b(?: of ({_PEOPLE}))?"
    r"|(?:分[成为]?)?(?<![第\d])(\d{1,4}) ?个?小?[组桌]",
    re.IGNORECASE,
)
_SIZE = re.compile(rf"(?:\bin )?\b(?:groups|tables) of ({_PEOPLE})|每[组桌] ?({_PEOPLE}) ?人", re.I)
_PLACE_LABEL = re.compile(r"(?:@|地点[:：]|rooms?:) ?", re.IGNORECASE)


@dataclass
class PastedAgenda:
    """What was understood of a pasted agenda.

    `rows` have only the cells that were given. `unused` are the lines and columns left out.
    """

    rows: list[Cells] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    date: str = ""
    venue: str = ""

    @staticmethod
    def read(text: str) -> "PastedAgenda":
        """Reads pasted text. It has no rows if the text has neither headings nor times."""
        lines = text.splitlines()[:_MOST_LINES]
        table = table_in("\n".join(map(_without_bars, lines)))
        agenda = _headed(table) or _unheaded(table) or _from_lines(lines)
        agenda.unused += [row.get("Session", "") for row in agenda.rows[MAX_SESSIONS:]]
        del agenda.rows[MAX_SESSIONS:]
        # A line with a number in it may be an item that was not understood, so it is named first.
        agenda.unused.sort(key=lambda line: not any(map(str.isdecimal, line)))
        return agenda

    @property
    def is_only_times(self) -> bool:
        return not any(row.get("Session") for row in self.rows)

    @property
    def is_surely_an_agenda(self) -> bool:
        """Tells it from a list of people, which may also have times, by a break or a plenary."""
        timed = [row for row in self.rows if parse_span(row.get("Start", ""))]
        return len(timed) >= 2 and any(usual_kind(row.get("Session", "")) for row in timed)


def usual_kind(name: str) -> str | None:
    """Gives "break" for a name such as Lunch, "plenary" for one such as Welcome, else None."""
    if _DISCUSSION.matches(name):
        return None
    if _BREAK.matches(name):
        return "break"
    return "plenary" if _PLENARY.matches(name) else None


def item_in(line: str) -> Cells | None:
    """Reads a line such as "9:00 Risk (3 groups)". In "2.10 Budget", the number is no time."""
    timed = _TIME_FIRST.fullmatch(line[:_LONGEST_LINE])
    if not timed or re.fullmatch(r"[\d.h]+", timed["span"]):
        return None
    cells = _described(timed["rest"])
    return {"Start": _plain_span(timed["span"]), **cells} if "Session" in cells else None


def _without_bars(line: str) -> str:
    """Turns a row of a table that is drawn with bars, as in Markdown, into cells between tabs."""
    if not (line.startswith("|") and line.rstrip().endswith("|")):
        return line
    return line.strip()[1:-1].replace("|", "\t") if line.strip("|-: ") else ""


def table_in(text: str) -> list[list[str]]:
    """Splits text into cells as a spreadsheet joined them. Line breaks in a cell become `;`."""
    lines = "\n".join(text.splitlines())
    try:
        rows = list(csv.reader(io.StringIO(lines), "excel-tab", strict=True))
    except csv.Error:  # a stray quotation mark
        rows = [line.split("\t") for line in lines.split("\n")]
    return [[tidy(cell.strip().replace("\n", "; ")) for cell in row] for row in rows]


# Tables


def _headed(table: Sequence[Sequence[str]]) -> PastedAgenda | None:
    for at, headings in enumerate(table[:_HEADING_DEPTH]):
        columns = SESSIONS_FORM.columns(Row(at, dict(enumerate(headings))))
        for column, text in enumerate(headings):
            for heading, spellings in _OTHER_HEADINGS.items():
                if spellings.matches(text) and column not in columns.values():
                    columns.setdefault(heading, column)
        if len(columns) < 2 or any(map(_is_time, headings)):
            continue
        if "Session" not in columns and "Topics" in columns:
            columns["Session"] = columns.pop("Topics")
        agenda = PastedAgenda(_rows_of(table[at + 1 :], columns))
        for above in table[:at]:
            _set_aside(agenda, "\t".join(filter(None, above)))
        agenda.unused += [
            text for column, text in enumerate(headings) if text and column not in columns.values()
        ]
        return agenda
    return None


def _unheaded(table: Sequence[Sequence[str]]) -> PastedAgenda | None:
    """Knows columns by what they hold. Texts are the name, the rooms and the topics, in turn."""
    body = [row for row in table if len(row) > 1 and any(map(_is_time, row))]
    if not body or 2 * len(body) < sum(map(any, table)):
        return None
    agenda, columns = PastedAgenda(), dict[str, int]()
    for column in range(max(map(len, body))):
        held = [row[column] for row in body if column < len(row) and row[column]]
        heading = next((one for one in _could_be(held) if one not in columns), None)
        if heading:
            columns[heading] = column
        elif held and not _is_numbering(held):
            agenda.unused.append(held[0])
    if columns.keys() <= {"Start", "Session"}:  # a mail's lines, with a tab after the time
        return None
    agenda.rows = _rows_of(body, columns)
    for row in table:
        if row not in body:
            _set_aside(agenda, "\t".join(filter(None, row)))
    return agenda


def _could_be(held: Sequence[str]) -> tuple[str, ...]:
    """Lists the headings that suit a column with these cells, the likeliest first."""
    numbers = [int(text) for text in held if text.isdecimal() and len(text) < 5]
    if not held or _is_numbering(held):
        return ()
    if 2 * sum(map(_is_time, held)) > len(held):
        return "Start", "End"
    if len(numbers) == len(held) and max(numbers) > _MOST_GROUPS_UNHEADED:
        return "Minutes", "Groups"
    if not numbers and all(map(parse_minutes, held)):
        return ("Minutes",)
    if 3 * (len(numbers) + sum(bool(_GROUPS.fullmatch(text)) for text in held)) >= len(held):
        return "Groups", "Size"
    return "Session", "Rooms", "Topics"


def _is_numbering(held: Sequence[str]) -> bool:
    return len(held) > 1 and list(held) == [str(at + 1) for at in range(len(held))]


def _is_time(text: str) -> bool:
    return re.fullmatch(_SPAN, text, re.IGNORECASE) is not None


def _rows_of(table: Sequence[Sequence[str]], columns: dict[str, int]) -> list[Cells]:
    rows = []
    for row in table:
        cells = {name: row[at] for name, at in columns.items() if at < len(row) and row[at]}
        if (end := cells.pop("End", "")) and "Start" in cells:
            cells["Start"] += f"-{end}"
        if "Start" in cells:
            cells["Start"] = _plain_span(cells["Start"])
        is_ungrouped = "Groups" in columns and not cells.keys() & {"Groups", "Size"}
        if cells and is_ungrouped and not usual_kind(cells.get("Session", "")):
            cells["Groups"] = "break"  # as on the Sessions sheet
        if cells:
            rows.append(cells)
    return rows


def _plain_span(text: str) -> str:
    return re.sub("[-–—－～]+", "-", re.sub("(?i)12 ?noon", "noon", text))


# Lines of a mail


def _from_lines(lines: Sequence[str]) -> PastedAgenda:
    """Takes the lines that begin with a time, or if hardly any do, those that have one."""
    lines = [line.replace("\xa0", " ").strip() for line in lines if tidy(line)]
    for pattern in (_TIME_FIRST, _TIME_LATER):
        found = [len(line) < _LONGEST_LINE and pattern.fullmatch(line) for line in lines]
        if sum(map(bool, found)) >= min(2, len(lines)):
            break
    else:
        return PastedAgenda()
    agenda, awaits_name = PastedAgenda(), False
    for line, timed in zip(lines, found, strict=True):
        if timed:
            rest = f"{timed.groupdict().get('name', '')} | {timed['rest']}"
            agenda.rows.append({"Start": _plain_span(timed["span"]), **_described(rest)})
            awaits_name = len(agenda.rows[-1]) == 1
        elif awaits_name:  # a document's table comes one cell a line
            agenda.rows[-1] |= _described(line)
            awaits_name = False
        else:
            _set_aside(agenda, line)
    return agenda


def _set_aside(agenda: PastedAgenda, line: str) -> None:
    labelled = _LABELLED.fullmatch(line)
    if labelled and _DATE_LABEL.matches(labelled["label"]) and not agenda.date:
        agenda.date = tidy(labelled["text"])
    elif labelled and _VENUE_LABEL.matches(labelled["label"]) and not agenda.venue:
        agenda.venue = tidy(labelled["text"])
    elif line:
        agenda.unused.append(tidy(line))


def _described(text: str) -> Cells:
    """Splits such as "Risk (50 min) - 3 groups - Oak, Elm, Ash". What is not known stays in the
    name, so that no word is lost.
    """
    cells: Cells = {}
    if length := _LENGTH.search(text):
        cells["Minutes"], text = length[0], text.replace(length[0], "|", 1)
    if groups := _GROUPS.search(text):
        cells["Groups"], text = groups[1] or groups[3], text.replace(groups[0], "|", 1)
        if groups[2]:
            cells["Size"] = groups[2]
    if size := _SIZE.search(text):
        cells["Size"], text = size[1] or size[2], text.replace(size[0], "|", 1)
    parts = [tidy(part).strip(" -–:：,，;；.。") for part in _BETWEEN_PARTS.split(text)]
    name, *others = [part for part in parts if part] or [""]
    if not others:
        name, *others = _name_and_place(name)
    kept = [name]
    for part in others:
        if _EVERYONE.matches(part):
            cells["Groups"] = "all"
        elif "Topics" not in cells and re.search("[;；]", part) and not _PLACE.matches(part):
            cells["Topics"] = part
        elif "Rooms" not in cells and _names_rooms(part, cells.get("Groups"), name):
            cells["Rooms"] = _PLACE_LABEL.sub("", part, count=1)
        else:
            kept.append(part)
    return cells | ({"Session": " – ".join(kept)} if name else {})


def _name_and_place(text: str) -> list[str]:
    """Splits "Lunch, Terrace" or "午餐 一楼餐厅", but only where the end is plainly a place."""
    gap = "[ ，,]" if has_chinese(text) else ", | (?:in|on) the "
    parts = re.split(gap, text, maxsplit=1)
    is_known = usual_kind(parts[0]) or has_chinese(text) or ", " in text
    return parts if len(parts) == 2 and is_known and _PLACE.matches(parts[1]) else [text]


def _names_rooms(part: str, groups: str | None, name: str) -> bool:
    """Tells whether a text is a place, a list of short names, or a short text beside a break."""
    items = [item.strip() for item in re.split("[,，、]", part)]
    if not all(0 < len(item.split()) <= 4 for item in items):
        return False
    if _PLACE_LABEL.match(part):
        return True
    if any(item[0].islower() for item in items):
        return False
    if len(items) == 1:
        return _PLACE.matches(part) or usual_kind(name) == "break"
    return groups in (None, str(len(items))) and usual_kind(name) is None
