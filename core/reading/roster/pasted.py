"""Names as people paste or jot them: from a spreadsheet, an e-mail's header, or a plain list."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import has_chinese, tidy
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.columns import role_of
from boardmix.core.model.errors import InputError
from boardmix.core.reading.formats.delimited import delimited_sheet
from boardmix.core.reading.sheets import LAST_ROW, Book, Sheet
from boardmix.core.reading.texts.likeness import (
    could_be_kind_of_people,
    is_full_name,
    is_name_shaped,
    is_person,
    label_in,
)
from boardmix.core.reading.texts.name_lists import (
    ADDRESS,
    BRACKETED_ADDRESS,
    BULLET,
    is_surname_first,
    split_names,
)
from boardmix.core.reading.texts.replies import is_reply, says_not_coming
from boardmix.core.reading.texts.titles import is_title, title_apart, type_of_title

_ADDRESSEES = Term("letter.addressees")
_GREETING = Term("letter.greeting")
_CLOSING = Term("letter.closing")
_ONE_POST = Term("label.one_post")
_PROSE = Term("remark.prose")
_LABELLED = re.compile(r"([^:：<@]{1,40})[:：](?!//)\s*(.*)")
_SAMPLE = 20_000  # characters, which are enough to tell a list from a table


@dataclass
class _Entry:
    """A row of the list. It is a person, or else a sub-heading or `prose` in place of a name."""

    name: str
    title: str = ""
    mail: str = ""
    is_prose: bool = False


def pasted_book(text: str) -> Book:
    """Makes pasted text a file with one sheet."""
    file = Phrase.of("the pasted list")
    if _is_table(text) or _has_fields(text):
        sheet = delimited_sheet(file, text)
        if not _is_only_names(sheet):
            joined = _with_names_joined(sheet)
            return Book(file, [""], lambda _: joined)
        text = "\n".join(name for row in sheet.rows for name in row.cells.values())
    if not (people := list_sheet(text)).rows:
        raise InputError(Phrase.of("There are no names in what was pasted. Put one on each line."))
    return Book(file, [""], lambda _: people)


def _first_lines(text: str) -> list[str]:
    return [line.strip() for line in text[:_SAMPLE].splitlines() if line.strip()]


def _is_table(text: str) -> bool:
    """Tells of cells between tabs, or under a row of headings."""
    lines = _first_lines(text)
    return any("\t" in BULLET.sub("", line) for line in lines) or any(
        role_of(cell) in ("name", "first", "last", "maybe name")
        for line in lines[:3]
        if re.search("[,;，|]", line) or role_of(line) == "name"
        for cell in re.split("[,;，|]", line)
        if not re.search("[:：]", cell)
    )


def _has_fields(text: str) -> bool:
    """Tells of lines such as "Ada Arden, Sales, F": each a person and as many details."""
    rows = [line.split(",") for line in _first_lines(text)[:50]]
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or len(rows[0]) < 2 or "<" in text:
        return False
    details = [cell.strip() for row in rows for cell in row[1:]]
    is_repeated = len(set(details)) < 0.8 * len(details)
    is_wide = len(rows[0]) > 2 and not any(map(is_full_name, details))
    return all(is_full_name(row[0].strip()) for row in rows) and (is_repeated or is_wide)


def is_jotted(text: str) -> bool:
    """Tells whether a text file is a list that reading it as a table would get wrong."""
    lines = _first_lines(text)
    if not lines or _is_table(text):
        return False
    marked = [
        line
        for line in lines
        if (BULLET.match(line) or re.search(rf"<{ADDRESS}>|、", line)) and line[0] != '"'
    ]
    return 2 * len(marked) > len(lines) or _is_run_on(lines) or _are_surnames_first(lines)


def _is_run_on(lines: Sequence[str]) -> bool:
    """Tells of names between commas. Programs write rows of one length, and people do not."""
    rows = [[part.strip(' "') for part in re.split("[,;，；]", line)] for line in lines]
    is_typed = len(rows) == 1 or len(set(map(len, rows))) > 1
    has_commas = max(map(len, rows)) > 1
    return is_typed and has_commas and all(is_full_name(one) for row in rows for one in row if one)


def _are_surnames_first(lines: Sequence[str]) -> bool:
    """Tells of lines such as "Arden, Ada", whose second parts differ too much to be a column."""
    are_turned = all(", " in line and is_surname_first(line) for line in lines)
    return are_turned and len({line.split(",")[1] for line in lines}) > 0.7 * len(lines)


def _is_only_names(sheet: Sheet) -> bool:
    """Tells of one row or one column of names. More could be people beside their tutors."""
    texts = [text for row in sheet.rows for text in row.cells.values()]
    is_one_line = len(sheet.rows) == 1 and not any(map(role_of, texts))
    is_one_column = len(texts) == len(sheet.rows) and all(map(is_full_name, texts))
    return is_one_line or is_one_column


def _with_names_joined(sheet: Sheet) -> Sheet:
    """Joins two columns of single words without headings, as first and last names."""
    pairs = [(row[0], row[1]) for row in sheet.rows]
    is_split = all(
        " " not in first + last and is_full_name(f"{first} {last}") and not is_title(last)
        for first, last in pairs
    )
    is_varied = len({last for _, last in pairs}) > 0.7 * len(pairs)
    if not is_split or not is_varied or any(has_chinese(a) or role_of(a) for a, _ in pairs):
        return sheet
    joined = Sheet("")
    for row in sheet.rows:
        rest = {column - 1: text for column, text in row.cells.items() if column > 1}
        joined.add(row.number, {0: f"{row[0]} {row[1]}"} | rest)
    return joined


def list_sheet(text: str) -> Sheet:
    """Makes a table of the names in running text, with their titles and addresses if any."""
    entries = _entries_in(text)
    sheet = Sheet("")
    if not entries:
        return sheet
    is_chinese = has_chinese(entries[0].name)
    headings = ("姓名", "职务", "邮箱") if is_chinese else ("Name", "Position", "Email")
    rows = [(entry.name, entry.title, entry.mail) for entry in entries]
    used = [at for at in range(len(headings)) if any(row[at] for row in rows)]
    for number, row in enumerate((headings, *rows)):
        # The headings are in row 0, so that a row's number is the name's place in the list.
        sheet.add(number, {to: row[at] for to, at in enumerate(used) if row[at]})
    sheet.prose = {number for number, entry in enumerate(entries, 1) if entry.is_prose}
    return sheet


def _entries_in(text: str) -> list[_Entry]:
    """Splits running text into people, sub-headings and lines of prose."""
    lines = [line for raw in text.splitlines()[:LAST_ROW] if (line := _with_semicolons(raw))]
    prose = _prose_in(lines)
    listed = [BULLET.sub("", line) for line in lines]
    is_turned = len(lines) > 1 and not prose and all(map(is_surname_first, listed))
    entries: list[_Entry] = []
    for at, line in enumerate(listed):
        entries += (
            [_Entry(lines[at], is_prose=True)] if at in prose else _entries_of_line(line, is_turned)
        )
    return entries[:LAST_ROW]


def _with_semicolons(text: str) -> str:
    """Puts semicolons for the other marks that people put between names."""
    if re.search(r"\S \S", text) and all(map(is_full_name, re.split(" {2,}", text.strip()))):
        text = re.sub(" {2,}", "; ", text.strip())
    return re.sub(r" / | (?=\d{1,3}[.)] \D)", "; ", tidy(text))


def _prose_in(lines: Sequence[str]) -> set[int]:
    """Finds the lines of the letter around a list: its greeting, sentences and signature."""
    has_bullets = 2 * sum(bool(BULLET.match(line)) for line in lines) > len(lines)
    labels = {line for line in lines if line[-1] in ":：" and not _GREETING.matches(line)}

    def is_prose(at: int, line: str) -> bool:
        label = label_in(line)
        if BULLET.match(line) or could_be_kind_of_people(label) or is_reply(label):
            return False
        if line[-1] in ":：":
            return len(labels) < 2 or line not in labels
        is_greeting = not at and _GREETING.matches(line) and not line[-1].isalpha()
        return is_greeting or _is_sentence(line) or (has_bullets and not is_person(line))

    return _closing_lines(lines) | {at for at, line in enumerate(lines) if is_prose(at, line)}


def _closing_lines(lines: Sequence[str]) -> set[int]:
    """Finds each line such as "Many thanks", and the signature under the last of them."""
    closings = [at for at, line in enumerate(lines) if at and _CLOSING.matches(line)]
    signature = range(closings[-1], len(lines)) if closings else ()
    return {*closings, *signature}


def _is_sentence(line: str) -> bool:
    opening = re.split("[,;]", line[:LONGEST_TEXT], maxsplit=1)[0]
    has_small_words = re.search(r"(?:\b[a-z]+ ){4}", opening) and any(
        map(_PROSE.matches, opening.split())
    )
    return line[-1] in "!！" or (bool(has_small_words) and not is_name_shaped(opening))


def _entries_of_line(line: str, is_turned: bool) -> Iterator[_Entry]:
    """Gives a line's people. A label before them is their title, or comes as a sub-heading."""
    found = _LABELLED.match(line)
    if not found or is_full_name(found[1]):
        yield from _people_in(line, is_turned)
        return
    label, rest = found[1], found[2]
    is_kind = could_be_kind_of_people(label_in(label))
    if _ADDRESSEES.matches(label_in(label)):
        yield from _people_in(rest, is_turned)
    elif is_title(label) and not is_kind and rest:
        yield from (_Entry(one.name, label, one.mail) for one in _people_in(rest, is_turned))
    elif is_kind or is_reply(label) or not rest:
        yield _Entry(f"{label}:")
        yield from _people_in(rest, is_turned)
    else:
        yield _Entry(f"{label}: {rest}", is_prose=True)


def _people_in(line: str, is_turned: bool) -> list[_Entry]:
    """Gives the people in a run of names. An address, a reply or a title joins the name before."""
    people: list[_Entry] = []
    for piece in [line] if is_turned else split_names(line):
        entry, last = _person_in(piece), people[-1] if people else None
        if last and not entry.name and not last.mail:
            last.mail = entry.mail
        elif last and is_reply(entry.name) and len(last.name) < LONGEST_TEXT:
            last.name += f" ({entry.name})" if says_not_coming(entry.name) else ""
        elif last and _is_only_title(entry.name) and len(last.title) < LONGEST_TEXT:
            last.title = ", ".join(filter(None, (last.title, entry.name)))
            last.mail = last.mail or entry.mail
        elif entry.name or entry.mail:
            people.append(_Entry(entry.name or entry.mail, entry.title, entry.mail))
    return people


def _is_only_title(text: str) -> bool:
    """Tells "Deputy Chair" and "Chief Executive" from "Lena Chairman"."""
    is_known_post = _ONE_POST.matches(text) or type_of_title(text) is not None
    return is_title(text) and (is_known_post or not is_full_name(text))


def _person_in(piece: str) -> _Entry:
    mail = ""
    found = "@" in piece and (BRACKETED_ADDRESS.search(piece) or re.search(f"({ADDRESS})", piece))
    if found:
        mail, piece = found[1], piece.replace(found[0], " ")
    name, title = title_apart(piece.strip(" \"'“”-–"))
    is_sentence_end = re.search(r"[^\W\d]{3}\.$", name[-4:])
    return _Entry((name[:-1] if is_sentence_end else name).removesuffix("。"), title, mail)
