"""Names as people paste or jot them: from a spreadsheet, an e-mail's header, or a plain list."""

import re
from collections.abc import Iterator, Sequence

from boardmix.core.language.keywords import spaced
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import has_chinese, tidy
from boardmix.core.model.errors import InputError
from boardmix.core.reading.formats.delimited import delimited_sheet
from boardmix.core.reading.sheets import LAST_ROW, Book, Sheet
from boardmix.core.reading.texts.headings import role_of
from boardmix.core.reading.texts.likeness import is_full_name, is_kind_of_people, label_in
from boardmix.core.reading.texts.replies import is_reply, says_not_coming
from boardmix.core.reading.texts.titles import is_title, title_apart

_ADDRESS = r"[^\s<>()\[\],;:，；、\"]+@[\w.-]+\w"
_BRACKETED_ADDRESS = re.compile(rf"[<(（\[]\s*(?:mailto:)?({_ADDRESS})(?:<[^>]*>)?\s*[>)）\]]")
_BULLET = re.compile(r"^(?:[(（]?\d{1,4}[.)）、．](?!\d)|\d{1,4}(?= )|[-–*>](?= )|[•·▪●○◦①-⑳])\s*")
_ADDRESSEES = re.compile("to|cc|bcc|from|required|optional|收件人|抄送|密送|发件人")
_EVERYONE = re.compile("attendees|participants|names?|people|members|参会人员?|参加人员?|名单|人员")
_GREETING = re.compile(r"(?:hi|hello|dear|hey|good (?:morning|afternoon))\b.*|.{0,8}[您你家位]好")
_CLOSING = re.compile(
    r"(?:(?:many|best|kind|warm|with|yours) )*(?:thanks|thank you|regards|wishes|cheers|sincerely)"
    r"(?: \w+){0,3}|sent from my .*|谢谢.*|此致.*"
)
_NOTE_MARK = "* "  # the roster's reader leaves such a line out, and says so
_SUFFIX = re.compile(r"(?:jr|sr|ii|iii|iv|ph ?d|md|esq|cpa|cfa|mba|[ocmk]be|[kq]c)")


def pasted_book(text: str) -> Book:
    """Pasted text as a file with one sheet."""
    file = Phrase.of("the pasted list")
    if is_table(text) or _has_fields(text):
        sheet = delimited_sheet(file, text)
        if not _is_only_names(sheet):
            return Book(file, [""], lambda _: _with_names_joined(sheet))
        text = "\n".join(name for row in sheet.rows for name in row.cells.values())
    if not (people := list_sheet(text)).rows:
        raise InputError(Phrase.of("There are no names in what was pasted. Put one on each line."))
    return Book(file, [""], lambda _: people)


def is_table(text: str) -> bool:
    """Cells between tabs, or under a row of headings."""
    lines = [line for line in text[:20_000].splitlines() if line.strip()]
    cells = [_BULLET.sub("", line.strip()) for line in lines]
    return any("\t" in line for line in cells) or any(
        role_of(cell) in ("name", "first", "last", "maybe name")
        for line in lines[:3]
        if re.search("[,;，|]", line) or role_of(line) == "name"
        for cell in re.split("[,;，|]", line)
        if not re.search("[:：]", cell)
    )


def _has_fields(text: str) -> bool:
    """Lines such as "Ada Arden, Sales, F": each a person and the same number of details."""
    rows = [line.split(",") for line in text[:20_000].splitlines() if line.strip()][:50]
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or len(rows[0]) < 2 or "<" in text:
        return False
    details = [cell.strip() for row in rows for cell in row[1:]]
    is_repeated = len(set(details)) < 0.8 * len(details)
    is_wide = len(rows[0]) > 2 and not any(map(is_full_name, details))
    return all(is_full_name(row[0].strip()) for row in rows) and (is_repeated or is_wide)


def is_jotted(text: str) -> bool:
    """Whether a text file is a list that reading it as a table would get wrong."""
    lines = [line.strip() for line in text[:20_000].splitlines() if line.strip()]
    if not lines or is_table(text):
        return False
    marked = sum(
        bool(_BULLET.match(line) or re.search(rf"<{_ADDRESS}>|、", line))
        and not line.startswith('"')
        for line in lines
    )
    rows = [[part.strip(' "') for part in re.split("[,;，；]", line)] for line in lines]
    # Programs write rows of one length, with no space after a comma.
    is_typed = len(lines) == 1 or len(set(map(len, rows))) > 1
    is_run_on = is_typed and all(is_full_name(part) for row in rows for part in row if part)
    is_turned = all(", " in line and _is_surname_first(line) for line in lines)
    is_turned = is_turned and len({row[1] for row in rows}) > 0.7 * len(rows)
    return 2 * marked > len(lines) or (is_run_on and max(map(len, rows)) > 1) or is_turned


def _is_only_names(sheet: Sheet) -> bool:
    texts = [text for row in sheet.rows for text in row.cells.values()]
    is_one_line = len(sheet.rows) == 1 and not any(map(role_of, texts))
    return is_one_line or (len(set(texts)) == len(texts) and all(map(is_full_name, texts)))


def _with_names_joined(sheet: Sheet) -> Sheet:
    """Two columns of single words without headings are first and last names."""
    pairs = [(row[0], row[1]) for row in sheet.rows]
    is_split = all(
        " " not in first + last and is_full_name(f"{first} {last}") and not is_title(last)
        for first, last in pairs
        if not has_chinese(first)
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
    """A table of the names in running text, with their titles and addresses if any."""
    lines = _listed_lines(
        [line for raw in text.splitlines()[:LAST_ROW] if (line := _one_line(raw))]
    )
    is_turned = len(lines) > 1 and all(map(_is_surname_first, lines))
    entries = [entry for line in lines for entry in _entries(line, is_turned)][:LAST_ROW]
    sheet = Sheet("")
    if entries:
        is_chinese = has_chinese(entries[0][0])
        headings = ("姓名", "职务", "邮箱") if is_chinese else ("Name", "Position", "Email")
        used = [at for at in range(3) if any(entry[at] for entry in entries)]
        for number, entry in enumerate((headings, *entries)):
            # The headings are in row 0, so that a row's number is the name's place in the list.
            sheet.add(number, {to: entry[at] for to, at in enumerate(used) if entry[at]})
    return sheet


def _one_line(text: str) -> str:
    """With semicolons for the other marks that people put between names."""
    if re.search(r"\S \S", text) and all(map(is_full_name, re.split(" {2,}", text.strip()))):
        text = re.sub(" {2,}", "; ", text.strip())
    return re.sub(r" / | (?=\d{1,3}[.)] \D)", "; ", tidy(text))


def _listed_lines(lines: Sequence[str]) -> list[str]:
    """Without their bullets. The letter around a list is marked as notes."""
    has_bullets = 2 * sum(bool(_BULLET.match(line)) for line in lines) > len(lines)
    closings = [at for at, line in enumerate(lines) if at and _CLOSING.fullmatch(spaced(line))]
    labels = [line for line in lines if line[-1] in ":：" and not _GREETING.fullmatch(spaced(line))]

    def is_prose(at: int, line: str) -> bool:
        if closings and at >= closings[-1]:
            return True
        if _BULLET.match(line) or is_kind_of_people(label_in(line)) or is_reply(label_in(line)):
            return False
        if line[-1] in ":：":
            return len(labels) < 2 or line not in labels
        is_greeting = not at and _GREETING.fullmatch(spaced(line)) and not line[-1].isalpha()
        is_sentence = re.search(r"^[^,;]*(?:\b[a-z]+ ){4}|[!！]$", line)
        is_aside = has_bullets and not is_full_name(title_apart(line)[0])
        return bool(is_greeting or is_sentence or is_aside or at in closings)

    return [
        _NOTE_MARK + line if is_prose(at, line) else _BULLET.sub("", line)
        for at, line in enumerate(lines)
    ]


def _is_surname_first(line: str) -> bool:
    """Such as "Arden, Ada" or "van Dam, Bo"."""
    last, *rest = [part.strip() for part in _BRACKETED_ADDRESS.sub("", line).split(",")]
    if len(rest) != 1 or not last or not rest[0] or has_chinese(line) or re.search("[@;]", rest[0]):
        return False
    is_worded = all(re.fullmatch(r"[^\W\d][^\d@]*", part) for part in (last, rest[0]))
    is_two = is_full_name(last) and (is_full_name(rest[0]) or is_title(rest[0]))
    return is_worded and not is_two and not is_title(rest[0])


def _entries(line: str, is_turned: bool) -> Iterator[tuple[str, str, str]]:
    """Each name, title and address. A label before the names comes as a sub-heading."""
    if line.startswith(_NOTE_MARK):
        yield line, "", ""
        return
    if (found := re.match(r"([^:：<@]{1,40})[:：](?!//)\s*(.*)", line)) and not is_full_name(
        found[1]
    ):
        label, line = spaced(label_in(found[1])), found[2]
        if _ADDRESSEES.fullmatch(label) or _EVERYONE.fullmatch(label):
            pass
        elif is_title(found[1]) and not is_kind_of_people(label_in(found[1])) and line:
            yield from ((name, found[1], mail) for name, _, mail in _entries(line, is_turned))
            return
        elif is_kind_of_people(label_in(found[1])) or is_reply(found[1]) or not line:
            yield f"{found[1]}:", "", ""
        else:
            yield f"{found[1]}: {line}", "", ""  # a note, which the roster's reader names
            return
    people: list[list[str]] = []
    for piece in [line] if is_turned else split_names(line):
        name, title, mail = _parts(piece)
        if people and not name:
            if people[-1][2]:
                people.append([mail, title, mail])
            else:
                people[-1][2] = mail
        elif people and is_reply(name):
            people[-1][0] += f" ({name})" if says_not_coming(name) else ""
        elif people and is_title(name) and not is_full_name(name.replace("Chair", "")):
            people[-1][1] = ", ".join(filter(None, (people[-1][1], name)))
            people[-1][2] = people[-1][2] or mail
        elif name or mail:
            people.append([name or mail, title, mail])
    yield from ((name, title, mail) for name, title, mail in people)


def split_names(line: str) -> list[str]:
    """The names in one line or cell. With semicolons or addresses, a comma is part of a name."""
    outside = r"(?![^(（]*[)）])"
    pieces = re.split(f"[;；、，|\n]{outside}", line)
    is_listed = len(list(filter(None, map(str.strip, pieces)))) > 1
    names = []
    for piece in map(str.strip, pieces):
        if _is_surname_first(piece) and (is_listed or _BRACKETED_ADDRESS.search(piece)):
            names.append(piece)
        else:
            names += _between_commas(piece)
    return [part for name in names for part in _between_spaces(_BULLET.sub("", name)) if part]


def _between_commas(text: str) -> list[str]:
    parts = [part.strip() for part in re.findall(r'(?:"[^"]*"|\([^()]*\)|[^,])+', text)]
    if len(parts) > 1:
        parts[-1:] = _last_two(parts[-1])
    names: list[str] = []
    has_addresses = len(_BRACKETED_ADDRESS.findall(text)) > 1
    for part in parts:
        # In "Arden, Ada <a@x.org>, Birk, Bo <b@x.org>" only the addresses end a name.
        is_open = names and has_addresses and "@" not in names[-1] and " " not in names[-1]
        if names and (is_open or _SUFFIX.fullmatch(spaced(_BRACKETED_ADDRESS.sub("", part)))):
            names[-1] += f", {part}"
        else:
            names.append(part)
    return names


def _last_two(text: str) -> list[str]:
    return [text] if is_title(text) else re.split(r"(?:^| )(?:and|&) ", text, maxsplit=1)


def _between_spaces(text: str) -> Sequence[str]:
    """Chinese names need only a space between them; but "王 伟" is one, spaced to line up."""
    if re.fullmatch(rf"{_ADDRESS}(?: {_ADDRESS})+", text):
        return text.split()
    if not re.fullmatch(r"[\u3400-\u9fff ·。]+", text):
        return [text]
    joined = re.sub(r"(?<!\S)(\S) (\S)(?!\S)", r"\1\2", text.rstrip("。")).split()
    is_names = all(len(part) > 1 for part in joined) and sum(map(len, joined)) > 4
    return joined if is_names or all(map(is_full_name, joined)) else [text.rstrip("。")]


def _parts(piece: str) -> tuple[str, str, str]:
    mail = ""
    if found := _BRACKETED_ADDRESS.search(piece) or re.search(f"({_ADDRESS})", piece):
        mail, piece = found[1], piece.replace(found[0], " ")
    name, title = title_apart(piece.strip(" \"'“”-–"))
    is_sentence_end = re.search(r"[^\W\d]{3}\.$", name)
    return (name[:-1] if is_sentence_end else name).removesuffix("。"), title, mail
