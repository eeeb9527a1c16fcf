"""The steps that find the roster: its sheet, its row of headings, and the end of its table."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed, quoted
from boardmix.core.language.vocabulary import Term
from boardmix.core.layout import ROSTER_SHEETS, RULES_SHEETS, SESSIONS_SHEETS
from boardmix.core.model.columns import address_in, bare, role_of
from boardmix.core.model.errors import InputError, UnclearRosterError
from boardmix.core.model.limits import MAX_COLUMNS, MAX_PEOPLE
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster.pasted import is_jotted, list_sheet
from boardmix.core.reading.roster.questions import Answer, Question, RosterQuestion
from boardmix.core.reading.roster.state import Decision, Reading
from boardmix.core.reading.sheets import Book, Row
from boardmix.core.reading.tables.extent import extent_of
from boardmix.core.reading.tables.locating import Header, Wanted, locate
from boardmix.core.reading.tables.side_by_side import listed_across
from boardmix.core.reading.tables.subheadings import could_be_subheading
from boardmix.core.reading.tables.table import letter, refuse_wide, table_under
from boardmix.core.reading.texts.headings import sense_of
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.likeness import (
    could_be_kind_of_people,
    has_common_word,
    has_letters,
    is_full_name,
    is_kind_of_people,
    is_name_shaped,
    is_person,
    label_in,
    mostly,
)
from boardmix.core.reading.texts.titles import is_seat, is_title, type_of_title

_REPORT_DEPTH = 1_000  # rows; a report may have pages before its list of people
_MOST_REMARKS = 1_000  # rows of titles, totals and repeated headings
_MOST_TITLE_ROWS = 6  # above a list of one column
_ROWS_COMPARED = 200  # under a row, to tell whether it is like them
_LONGEST_TITLE = 120
_USUAL_CHINESE_NAME = 3  # characters at most; 董事名单 also begins with a surname

_NAMING_ROLES = ("name", "first", "last", "maybe name", "id")
_LIST_WORD = Term("label.list")
_PEOPLE = Term("label.people")
_TITLE_KEY = Term("report.title_key")
_NO_TITLE = Term("report.no_title")


def pick_sheet(reading: Reading) -> Iterator[Decision]:
    """Takes the roster's sheet. Names jotted in running text, or along rows, become a table."""
    book, hints = reading.book, reading.hints
    is_guided = hints.name_column or hints.type_column or hints.no_header
    if not is_guided and is_jotted(book.text):
        reading.sheet = list_sheet(book.text)
        yield Decision(Phrase.of("The text was read as a list of names, since it has no columns."))
        return
    name, rivals = choose_sheet(book, hints)
    reading.sheet = book.load(name)
    if rivals:
        yield Decision.warning(
            Phrase.of(
                "Sheet {sheet} was read, not {others}. Choose another with --sheet.",
                sheet=name,
                others=listed(rivals),
            )
        )
    if not is_guided and (across := listed_across(reading.sheet)):
        reading.sheet = across
        yield Decision(Phrase.of("Each row was read as a kind of people, and then their names."))


def choose_sheet(book: Book, hints: Hints) -> tuple[str, list[str]]:
    """Gives the roster's sheet, and the others that look as much like one."""
    if hints.sheet and book.names != [""]:
        for name in book.names:
            if fold(name) == fold(hints.sheet):
                return name, []
        raise UnclearRosterError(
            Phrase.of(
                '{file} has no sheet "{sheet}". Give --sheet one of: {sheets}.',
                file=book.file,
                sheet=hints.sheet,
                sheets=listed(book.names, 20),
            )
        )
    if (named := book.named(ROSTER_SHEETS)) and book.load(named).rows:
        return named, []
    taken = {book.named(SESSIONS_SHEETS), book.named(RULES_SHEETS), *book.hidden}
    filled = [name for name in book.names if name not in taken and book.load(name).rows]
    if not filled:
        raise InputError(
            Phrase.of(
                "{file} is empty: no visible sheet has a roster. "
                "It needs a heading Name, with one person a row.",
                file=book.file,
            )
        )
    if len(filled) == 1:
        return filled[0], []
    for wanted in (_with_names(hints), _with_known_headings(hints)):
        if alike := [name for name in filled if _heads_a_list(book.load(name).rows, wanted)]:
            return alike[0], alike[1:]
    longest, *others = sorted(filled, key=lambda name: -len(book.load(name).rows))
    return longest, others


def _heads_a_list(rows: Sequence[Row], wanted: Wanted) -> bool:
    header = locate(rows, wanted)
    is_label = header and header.row.first.endswith((":", "：")) and len(header.known) == 1
    return bool(header and not is_label and header.row is not rows[-1])


def find_table(reading: Reading) -> Iterator[Decision]:
    """Finds the headings, the rows under them, and the title above them."""
    sheet, place = reading.sheet, reading.book.place(reading.sheet.name)
    if not sheet.rows:
        raise UnclearRosterError(
            Phrase.of("{place} is empty. Name another sheet with --sheet.", place=place)
        )
    refuse_wide(place, sheet, MAX_COLUMNS)
    header = _header(place, sheet.rows, reading.hints)
    extent = extent_of(sheet.rows, header)
    _check_length(place, extent.rows)
    table = replace(table_under(place, replace(sheet, rows=extent.rows), header), sheet=sheet)
    above = table.rows_above
    lead = above[-1] if above and len(above[-1].cells) == 1 else None
    reading.table = replace(table, lead=lead, leads=frozenset(extent.leads))
    reading.title = _title_in(above)
    if header.cells and header.number:
        yield Decision(
            Phrase.of(
                "The headings are in row {row}: {headings}.",
                row=header.number,
                headings=listed(map(quoted, header.cells.values())),
            )
        )
    if extent.end:
        yield Decision.warning(
            Phrase.of(
                "Another table begins in row {row}. Nobody was read from there on.", row=extent.end
            )
        )


def _check_length(place: str, rows: Sequence[Row]) -> None:
    if not rows:
        raise UnclearRosterError(
            Phrase.of(
                "{place}: found no names. Put one person a row under the heading Name.", place=place
            )
        )
    if len(rows) > MAX_PEOPLE + _MOST_REMARKS:
        raise InputError(
            Phrase.of(
                "{place} is past the limit of {most:,} people. Split the event.",
                place=place,
                most=MAX_PEOPLE,
            )
        )


def _with_names(hints: Hints) -> Wanted:
    """Describes a table with a heading that can only mean names."""
    return replace(
        _with_known_headings(hints), needs=[{"name"}, {"first", "last"}], depth=_REPORT_DEPTH
    )


def _with_known_headings(hints: Hints) -> Wanted:
    """Describes a table with any heading of a roster. Its word may yet be someone's value."""
    hinted = {fold(hint) for hint in (hints.name_column, hints.type_column) if len(hint or "") > 2}

    def meaning(text: str) -> str | None:
        return "name" if fold(text) in hinted else role_of(text) or (sense_of(text) and "flag")

    roles = (*_NAMING_ROLES, "mail", "type", "maybe type", "title")
    return Wanted(meaning, needs=[{role} for role in roles], is_entry=_is_entry_under)


def _is_entry_under(row: Row, header: Header) -> bool:
    """Tells of a person's row, by its name or by its type. Its other words may be any."""
    types = (at for at, meaning in header.meanings.items() if meaning == "type")
    return _is_person_under(row, header) or any(known_type(row[at]) for at in types)


def _is_person_under(row: Row, header: Header) -> bool:
    """Tells of a name under a heading for names. A subtitle is no entry of a wider table."""
    named = (at for at, meaning in header.meanings.items() if meaning in _NAMING_ROLES)
    return len(row.cells) <= 2 * len(header.row.cells) and any(is_person(row[at]) for at in named)


def _header(place: str, rows: Sequence[Row], hints: Hints) -> Row:
    """Gives the row of headings, or else an empty row above the first person."""
    header = _known_header(rows, hints)
    if header is None:
        usual = Counter(len(row.cells) for row in rows[:_ROWS_COMPARED]).most_common(1)[0][0]
        start = next(at for at, row in enumerate(rows) if len(row.cells) >= usual)
        header, below = rows[start], rows[start + 1 :]
        if usual == 1 and len(header.cells) == 1 and below:
            return _above_bare_list(place, rows, hints)
        if _is_like_the_rest(header, below[:_ROWS_COMPARED]):
            return _none_above(header)
    return _none_above(header) if hints.no_header else header


def _none_above(row: Row) -> Row:
    return Row(row.number - 1, {})


def _known_header(rows: Sequence[Row], hints: Hints) -> Row | None:
    """Finds headings by their words: Name, unless an earlier row already heads people."""
    sure = locate(rows, _with_names(hints))
    if sure and "name" not in sure.known:
        # First and Last may be a second row of headings, under Name.
        above = [row for row in rows if row.number == sure.row.number - 1 and len(row.cells) > 1]
        sure = locate(above, _with_names(hints)) or sure
    loose = locate(rows, _with_known_headings(hints))
    if loose and (not sure or loose.row.number < sure.row.number):
        at = rows.index(loose.row)
        below = rows[at + 1 : at + 1 + _ROWS_COMPARED]
        heads_people = len(below) > 2 and all(_is_person_under(row, loose) for row in below[:3])
        if (heads_people or not sure) and _is_headings(loose, rows[:at], below):
            return loose.row
    return sure.row if sure else None


def _is_headings(header: Header, above: Sequence[Row], below: Sequence[Row]) -> bool:
    """Tells whether words such as Director head columns here, and are not one person's cells."""
    row = header.row
    widths = [len(other.cells) for other in below[:5]]
    if len(row.cells) == 1 or 2 * len(row.cells) < min(widths[-3:], default=0):
        return False  # a title, or the top of a bare list
    if above and above[-1].number + 1 == row.number and len(above[-1].cells) >= len(row.cells):
        return not any(map(is_person, row.cells.values())) and not _is_like_the_rest(row, above)
    entries = [other for other in below if other.cells != row.cells]
    return not all(_is_value(row, column, entries) for column in header.meanings)


def _is_value(row: Row, column: int, below: Sequence[Row]) -> bool:
    """Tells whether "Director" is someone's title: it recurs, or is among titles or by a name."""
    values = [other[column] for other in below if other[column]]
    if fold(row[column]) in map(fold, values) or any(map(address_in, row.cells.values())):
        return True
    if role_of(row[column]) != "maybe name" or mostly(is_full_name, values, 0.5):
        return False
    # "Director 1" is a name.
    are_titles = mostly(lambda text: is_title(text) and not text[-1].isdigit(), values, 0.99)
    named = {at for other in below[:5] for at, text in other.cells.items() if is_full_name(text)}
    return are_titles or any(is_full_name(row[at]) for at in named)


def _is_like_the_rest(row: Row, others: Sequence[Row]) -> bool:
    """Tells whether a first row without known headings is already a person."""
    if all(is_kind_of_people(label_in(text)) for text in row.cells.values()):
        return False
    columns = {at: [other[at] for other in others if other[at]] for at in row.cells}
    named = [at for at, values in columns.items() if mostly(is_person, values)]
    for column, text in row.cells.items():
        is_someones = column not in named and _is_someones_cell(text)
        if is_someones or fold(text) in map(fold, columns[column]):
            return True
    has_heading = any(_is_surely_heading(row[at], values) for at, values in columns.items())
    if not named or has_heading:
        return False
    # "Acme Ltd" is no person, but is written as the firms under it are.
    are_shaped_alike = all(is_name_shaped(row[at]) for at in named)
    return is_person(row[named[0]]) or (
        are_shaped_alike and any(is_person(row[at]) for at in named)
    )


def _is_surely_heading(text: str, values: Sequence[str]) -> bool:
    """Tells of a word above figures or addresses, or of a heading that is nobody's value."""
    has_figures = re.compile(r"\d|@").search
    is_above_figures = mostly(has_figures, values) and not has_figures(text)
    return is_above_figures or role_of(text) not in (None, "maybe name")


def _is_someones_cell(text: str) -> bool:
    """Tells of a number, an address or one person's title. "Outside Directors" is a heading."""
    is_plural = could_be_kind_of_people(text) and text.endswith("s")
    is_post = not is_plural and (type_of_title(text) or is_seat(text))
    return bool(re.fullmatch(r"[\d.]+", text) or address_in(text) or is_post)


def _above_bare_list(place: str, rows: Sequence[Row], hints: Hints) -> Row:
    """Gives the heading of a list of one column, or an empty row above its first person."""
    at, what = _start_of_bare_list(rows[:_ROWS_COMPARED])
    row = rows[at]
    if hints.no_header:
        return _none_above(row if what == "unclear" else rows[0])
    if what == "heading" or (hints.name_column and (what == "unclear" or not at)):
        return row
    if what == "unclear":
        raise _heading_or_person(place, row, [other.first for other in rows[at + 1 :][:3]], hints)
    return _none_above(row)


def _start_of_bare_list(rows: Sequence[Row]) -> tuple[int, Literal["heading", "entry", "unclear"]]:
    """Finds the first line under a list's titles, and says what it is."""
    lines = [row.first for row in rows]
    for at, text in enumerate(lines[:-1][:_MOST_TITLE_ROWS]):
        later = lines[at + 1 :]
        if _opens_subheadings(text, later):
            return at, "entry"
        if role_of(text) in _NAMING_ROLES:
            return at, "heading"
        is_title_of_list = not at and _heads_everyone(later[0], later[1:])
        are_full = mostly(is_person, later, 0.5)
        is_next_to_a_person = rows[at + 1].number == rows[at].number + 1 and is_person(later[0])
        if is_next_to_a_person and _is_name_or_caption(text):
            return at, "unclear"
        is_worded = has_common_word(text) and not is_name_shaped(text) and not text[-1].isdigit()
        if _is_caption(text, is_first=not at) or is_title_of_list or (is_worded and are_full):
            continue
        # Among first names or codes, one more of them needs no other sign.
        is_like_the_rest = not has_common_word(text) and not are_full
        return at, "entry" if is_person(text) or is_like_the_rest else "unclear"
    return 0, "unclear"


def _opens_subheadings(text: str, later: Sequence[str]) -> bool:
    """Tells whether a lone "Directors" heads only the first of several kinds of people."""
    labels = [could_be_subheading(other) and not is_full_name(other) for other in later]
    has_more = any(
        is_label and (" " in other or not other.isascii() or not role_of(text) or other[-1] in "s:")
        for is_label, other in zip(labels[:-1], later, strict=False)
    )
    return could_be_subheading(text) and not labels[0] and has_more


def _heads_everyone(text: str, later: Sequence[str]) -> bool:
    """Tells of a heading such as "Attendees", above which a name-like line is the event's title."""
    is_plural = role_of(text) == "maybe name" and _PEOPLE.matches(label_in(text))
    return is_plural and not any(could_be_subheading(other) for other in later)


def _is_caption(text: str, is_first: bool) -> bool:
    """Tells of a line that no one is called: it has a colon, a date, or the words of a title."""
    is_dated = re.search(r"\d{4}" if is_first else r"\d", text) and not is_name_shaped(text)
    names_a_list = any(map(_LIST_WORD.matches, (text, *text.split()[:12])))
    return (
        text.endswith((":", "："))
        or (bool(is_dated) and (" " in text or not text.isascii()) and not address_in(text))
        or names_a_list
        or is_kind_of_people(label_in(text))
        or not (has_letters(text) or any(map(str.isdigit, text)))
    )


def _is_name_or_caption(text: str) -> bool:
    """Tells of a line such as "Jo List" or "Spring Retreat", where one word alone suggests a title.

    A second known word settles it, as in "Guest List".
    """
    if not is_name_shaped(text) or is_kind_of_people(text) or not _is_caption(text, is_first=True):
        return False
    if has_chinese(text):
        return len(text) <= _USUAL_CHINESE_NAME
    known = [
        word
        for word in text.split()
        if has_common_word(word) or role_of(word) or is_kind_of_people(word) or is_title(word)
    ]
    return len(known) == 1


def _heading_or_person(place: str, row: Row, later: Sequence[str], hints: Hints) -> RosterQuestion:
    as_heading = replace(hints, name_column=letter(min(row.cells)))
    answers = (
        Answer(Phrase.of("A heading"), tuple(later[:3]), as_heading),
        Answer(Phrase.of("A person"), (row.first, *later[:2]), replace(hints, no_header=True)),
    )
    return RosterQuestion(
        Phrase.of(
            '{place}: is "{text}" a heading or a person? Put the heading Name above the names, '
            "or say --name-column A for a heading and --no-header for a person.",
            place=place,
            text=row.first,
        ),
        Question(Phrase.of('Is "{text}" a heading or a person?', text=row.first), answers),
    )


def _title_in(rows: Sequence[Row]) -> str:
    """Finds the event's title among the rows above the headings."""
    for row in rows:
        key, *rest = row.cells.values()
        if not rest:
            key, *rest = re.split("[:：] ?", key, maxsplit=1)
        if len(rest) == 1 and _TITLE_KEY.matches(bare(key)):
            return rest[0][:_LONGEST_TITLE]
    for row in rows:
        text, *beside = row.cells.values()
        could_be = len(text) <= _LONGEST_TITLE and not _NO_TITLE.matches(text)
        # A date may stand at the end of the title's row.
        is_alone = not beside or (len(beside) == 1 and len(text) > 15 and beside[0][0].isdigit())
        if could_be and is_alone and not text.endswith((":", "：")):
            return text
    return ""
