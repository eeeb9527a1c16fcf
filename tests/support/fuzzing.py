"""Fuzzes the readers under a cap on time and memory.

    python tests/support/fuzzing.py [CASES [SEED]]

An input must be read or refused with an InputError. Anything else is printed, with status 1.
"""

import io
import random
import resource
import signal
import sys
import tempfile
import zipfile
from pathlib import Path

import openpyxl

from boardmix.core import InputError
from boardmix.core.language.vocabulary import LONGEST_TEXT, vocabulary
from boardmix.core.reading.files import open_book
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster import read_roster
from boardmix.core.reading.roster.pasted import pasted_book
from boardmix.core.reading.roster.questions import RosterQuestion

# Of the processor's time, for one input. The slowest honest input takes a small part of it, and
# one that is quadratic in RUN takes more.
CAP_SECONDS = 10
CAP_BYTES = 700 << 20
RUN = 100_000
PIECES = [
    *'*(（)#a1王é,;.:-@"<、/|\t\n¹',
    "* ",
    "a ",
    "1 ",
    "(1)",
    "A, ",
    "a@",
    "<a ",
    "<!--x>",
    "CEO: ",
    "not ",
]
NAMES = ["Ada Arden", "Bo Birk", "Cy Colt", "赵明远", "钱思齐", "Arden, Ada", "Di Dunn (CEO)"]
CELLS = [*NAMES * 9, *[""] * 20, "1", "0", "12", "2020-01-01", "a@x.org", "²", "٣", "Name", "Type"]
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)
ODS = (
    f'<office:document-content {SPACES}><table:table table:name="S">'
    + "".join(
        '<table:table-row table:number-rows-repeated="1"><table:table-cell '
        f'table:number-rows-spanned="1"><text:p>{name}</text:p></table:table-cell>'
        '<table:table-cell office:value="1"><text:p>01</text:p></table:table-cell>'
        "</table:table-row>"
        for name in ("Name", *NAMES)
    )
    + "</table:table></office:document-content>"
)
HTML = "<html><table>" + "".join(f"<tr><td rowspan=1>{n}<td>1" for n in ("Name", *NAMES))


class OverTime(SystemExit):
    """The reader turns any other error of a parser into a refusal."""


def stop(*_):
    raise OverTime


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return data.getvalue()


def xlsx_parts():
    book = openpyxl.Workbook()
    for name in ("Name", *NAMES):
        book.active.append([name, 7, "=A1"])
    book.active["ZZ2"], book.active["B2"].number_format = "far", "00000"
    book.save(data := io.BytesIO())
    with zipfile.ZipFile(data) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def long_runs(pieces):
    """A long run of one thing in each place that a pattern sees, and 5,000 rows of the same."""
    for piece in pieces:
        run = piece * (RUN // len(piece))
        cell = '"' + run.replace('"', '""') + 'x"'
        yield run + "x"
        yield f"{cell},Type,Notes,RSVP\nName,Type,Notes,RSVP\nAda {cell},a\nBo,{cell},{cell},{cell}"
        yield f"Name,{cell}\nAda Arden,1\nBo Birk,2\n{cell}\n* note".encode()
        yield f"<table><tr><td>Name<tr><td>Ada<tr><td>{run}".encode()
        yield f"Name\n{run} x\nZo\xe9".encode("cp1252", "replace")
    for row in ("Ada Arden,a@x.org,CEO,50", "Ada Arden", "Name,Email\nBo,1\nDirectors"):
        yield "\n".join(["Name,Email,Title,Age", *[row] * (5000 // (row.count("\n") + 1))]).encode()
    yield ", ".join(["Ada Arden"] * 5000)


def tables(rng, count):
    """Tables of the words that the reader knows, as files and as pasted text."""
    words = [text for terms in vocabulary().values() for one in terms.values() for text in one.yes]
    headings = [
        text
        for name, terms in vocabulary().items()
        if name.startswith(("head", "asks"))
        for one in terms.values()
        for text in one.yes
    ]
    for _ in range(count):
        width = rng.randint(1, 5)
        pools = [[*rng.sample(rng.choice([CELLS, words, NAMES]), 6), ""] for _ in range(width)]
        rows = [[rng.choice(pool) for pool in pools] for _ in range(rng.randint(0, 9))]
        for _ in range(rng.randint(0, 3)):
            odd = [rng.choice([*["Name", "Type", ""] * 30, *headings]) for _ in range(width)]
            rows.insert(rng.choice([0, 0, rng.randint(0, len(rows))]), odd[: rng.randint(1, 9)])
        text = "\n".join("\t".join(row) for row in rows)
        yield rng.choice([text, text.encode(), text.replace("\t", ", ")])


def damaged_files(rng, count):
    """Files of each format that we parse, with bytes changed, repeated or cut."""

    def damage(data):
        at = rng.randrange(len(data))
        end = at + rng.randint(1, 30)
        new = rng.choice([b"", rng.randbytes(3), b"999999999", b"-1", data[at:end] * 2000])
        return data[:at] + new + data[rng.choice([at, end]) :]

    parts = xlsx_parts()
    for _ in range(count):
        name = rng.choice(["xl/worksheets/sheet1.xml"] * 9 + list(parts))
        yield rng.choice(
            [
                lambda name=name: zipped(parts | {name: damage(parts[name])}),
                lambda: zipped({"content.xml": damage(ODS.encode())}),
                lambda: damage(HTML.encode()),
                lambda: damage("\n".join(NAMES).encode(rng.choice(["gbk", "utf-8", "utf-16"]))),
            ]
        )()


def read(data, path):
    """Reads pasted text or a file's bytes, and again with each answer to a question."""
    if isinstance(data, bytes):
        path.write_bytes(data)
    book = open_book(path) if isinstance(data, bytes) else pasted_book(data)
    try:
        read_roster(book, Hints())
    except RosterQuestion as error:
        for answer in error.question.answers:
            try:
                read_roster(book, answer.hints)
            except RosterQuestion as again:
                assert again.question.text != error.question.text, "the answer settled nothing"


def match_every_term(text):
    for entries in vocabulary().values():
        for entry in entries.values():
            entry.matches(text), entry.without(text)


def main(count=2_000, seed=0):
    resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
    signal.signal(signal.SIGVTALRM, stop)
    rng, faults = random.Random(seed), 0
    pieces = ["*", *rng.sample(PIECES, min(len(PIECES), count // 50))]
    with tempfile.TemporaryDirectory() as folder:
        for data in (*long_runs(pieces), *tables(rng, count), *damaged_files(rng, count // 2)):
            signal.setitimer(signal.ITIMER_VIRTUAL, CAP_SECONDS)
            try:
                read(data, Path(folder, "roster"))
            except InputError as error:
                if isinstance(error.__cause__, MemoryError):
                    faults += 1
                    print("out of memory", repr(data[:300]))
            except (Exception, OverTime) as error:
                faults += 1
                print(repr(error), repr(data[:300]))
    words = [text for terms in vocabulary().values() for one in terms.values() for text in one.yes]
    signal.setitimer(signal.ITIMER_VIRTUAL, CAP_SECONDS * max(1, count // 200))
    for word in (*PIECES, *rng.sample(words, min(len(words), count // 10))):
        for joiner in ("", " "):
            match_every_term(((word + joiner) * LONGEST_TEXT)[: LONGEST_TEXT - 1] + "z")
    print(faults, "faults")
    return faults > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
