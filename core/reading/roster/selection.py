"""The steps that say who takes part: not those who declined, a repeat, or whom --only omits."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, listed_names, quoted, suggestion
from boardmix.core.language.vocabulary import Term
from boardmix.core.model.directory import name_key
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import TYPE_COLUMN
from boardmix.core.reading.roster.state import Decision, LeftOut, Reading
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts import replies
from boardmix.core.reading.texts.kinds import known_type

_LOGIN = Term("heading.login")
_MOST_NAMED = 40  # of those whom the user's own --only leaves out


@dataclass(frozen=True)
class _Refusal:
    """The words by which someone is not coming, and the same with their place, for the user."""

    words: str
    why: Phrase


def read_only_option(reading: Reading) -> Iterator[Decision]:
    """Finds the columns and values that --only names, while every row is still there."""
    reading.wanted = _wanted(reading.table, reading.types.types, reading.hints.only)
    if reading.wanted:
        yield Decision(
            Phrase.of("Only the rows with {values} count.", values=listed(reading.hints.only))
        )


def leave_out_absentees(reading: Reading) -> Iterator[Decision]:
    """Leaves out whoever plainly is not coming, and a row that a later one repeats."""
    if reading.hints.keep_all:
        return
    table, names = reading.table, reading.names
    # Whoever names the column of replies in --only has said what its values mean.
    passed_over = {*reading.wanted, *reading.naming.columns}
    answers = _Answers(table, [column for column in table.headings if column not in passed_over])
    yield from map(Decision.warning, answers.doubts())
    refusals = {
        at: refusal
        for at, row in enumerate(table.rows)
        if (refusal := answers.refusal(row, names[at]))
    }
    # A post given up, or a void ticket, does not take back the same person's other row.
    ended = {at for at, refusal in refusals.items() if replies.has_left(refusal.words)}
    reasons = {at: refusal.why for at, refusal in refusals.items()}
    for at, last in _repeats(table, names, [at for at in range(len(names)) if at not in ended]):
        reasons[at] = Phrase.of("repeated in row {row}", row=table.rows[last].number)
    if left_out := _leave_out(reading, reasons):
        people = [
            Phrase.of("{name} (row {row}, {why})", name=one.name, row=one.row, why=one.why)
            for one in left_out
        ]
        yield Decision.warning(
            Phrase.of(
                "Left out: {people}. To seat them too, use --keep-all.",
                people=listed(people, len(people)),
            )
        )


def keep_only_chosen(reading: Reading) -> Iterator[Decision]:
    """Leaves out the rows that --only passes over."""
    table, types = reading.table, reading.types.types
    wanted = reading.wanted
    unwanted = [
        at
        for at, row in enumerate(table.rows)
        if not all(_matches(row, types[at], column, values) for column, values in wanted.items())
    ]
    if left_out := _leave_out(reading, dict.fromkeys(unwanted, Phrase.of("not chosen by --only"))):
        names = listed_names((one.name for one in left_out), _MOST_NAMED)
        yield Decision.warning(Phrase.of("Left out by --only: {names}.", names=names))


def _leave_out(reading: Reading, reasons: Mapping[int, Phrase]) -> list[LeftOut]:
    """Takes rows out of the reading, by their positions in its table."""
    if not reasons:
        return []
    rows, types = reading.table.rows, reading.types
    left_out = [
        LeftOut(reading.naming.of(rows[at]), rows[at].number, reasons[at]) for at in sorted(reasons)
    ]
    kept = [at for at in range(len(rows)) if at not in reasons]
    reading.left_out += left_out
    reading.table = replace(reading.table, rows=[rows[at] for at in kept])
    reading.types = replace(
        types, texts=[types.texts[at] for at in kept], types=[types.types[at] for at in kept]
    )
    return left_out


class _Answers:
    """What a table's columns say about who is coming."""

    def __init__(self, table: Table, columns: Collection[int]) -> None:
        self._table = table
        self._titles = table.columns_with("title", "type")
        self._values = {at: set(table.values(at)) for at in columns if table.values(at)}
        self._asks = {
            column: asked
            for column, values in self._values.items()
            if (asked := replies.asked_in(table.headings[column], values))
        }
        self._questions = [column for column, asked in self._asks.items() if asked == "coming"]
        self._refusals = {column: self._refused(column) for column in self._asks}

    def refusal(self, row: Row, name: str) -> _Refusal | None:
        """Finds where a row says not coming: above it, after its name or title, or in a column."""
        if row.under and replies.heads_absentees(row.under):
            return _Refusal(row.under, Phrase.of('listed under "{heading}"', heading=row.under))
        for text in (name, *(row[column] for column in self._titles)):
            if remark := replies.remark_of_leaving(text):
                return _Refusal(remark, quoted(remark))
        refusing = [column for column, noes in self._refusals.items() if row[column] in noes]
        if refusing and any(replies.is_yes(row[column]) for column in self._questions):
            # A yes to one day or meeting outweighs a no to another.
            refusing = [column for column in refusing if column not in self._questions]
        if not refusing:
            return None
        value, title = row[refusing[0]], self._table.title(refusing[0])
        return _Refusal(value, Phrase.of('"{value}" under "{column}"', value=value, column=title))

    def doubts(self) -> Iterator[Phrase]:
        """Warns of values that may mean not coming, though their people are seated."""
        for column, asked in self._asks.items():
            unsure = replies.doubts_in(self._table.headings[column], self._values[column])
            is_settled = asked == "side" and (self._questions or self._is_everyones(column, unsure))
            if unsure and not is_settled:
                yield Phrase.of(
                    'Those with {values} under "{column}" are seated. To seat only some rows, '
                    'use --only "{column}=VALUE".',
                    values=listed(map(quoted, sorted(unsure))),
                    column=self._table.title(column),
                )

    def _refused(self, column: int) -> set[str]:
        refused = replies.refusals_in(self._table.headings[column], self._values[column])
        return set() if self._is_everyones(column, refused) else refused

    def _is_everyones(self, column: int, values: Collection[str]) -> bool:
        """Tells of a column of boxes that nobody has ticked yet, which is no answer."""
        return all(row[column] in values for row in self._table.rows)


def _repeats(table: Table, names: Sequence[str], among: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Finds each row whose name recurs lower down with the same address or number, and that row."""
    # "anonymous" and "n/a" are nobody's own.
    logins = [at for at, heading in table.headings.items() if _LOGIN.matches(heading)]
    signs = dict.fromkeys((*table.columns_with("mail"), *logins), "@")
    signs |= dict.fromkeys(table.columns_with("id", "own number"), "[1-9]")
    counts = Counter(map(name_key, names))
    last: dict[tuple[str, int, str], int] = {}
    for at in reversed([at for at in among if counts[name_key(names[at])] > 1]):
        row = table.rows[at]
        keys = [
            (name_key(names[at]), column, fold(row[column]))
            for column, sign in signs.items()
            if re.search(sign, row[column])
        ]
        stays = next((last[key] for key in keys if key in last), at)
        last |= {key: stays for key in keys if key not in last}
        if stays != at:
            yield at, stays


def _wanted(table: Table, types: Sequence[str], only: Sequence[str]) -> dict[int | None, set[str]]:
    """Gives the values asked for in each column. None stands for the type as it was read."""
    wanted: dict[int | None, set[str]] = defaultdict(set)
    headings = {fold(heading) for heading in table.headings.values()}
    for text in only:
        cuts = [(text[: sign.start()], text[sign.end() :]) for sign in re.finditer("[=＝]", text)]
        if not cuts:
            raise InputError(
                Phrase.of(
                    '--only needs COLUMN=VALUE, such as Region=North, not "{text}".', text=text
                )
            )
        heading, value = next((cut for cut in cuts if fold(cut[0]) in headings), cuts[0])
        is_type = fold(heading) in (fold(TYPE_COLUMN), "类型") and (
            fold(heading) not in headings or known_type(value) in types
        )
        column = None if is_type else table.find(heading, "--only")
        rows = zip(table.rows, types, strict=True)
        if not any(_matches(row, kind, column, {fold(value)}) for row, kind in rows):
            values = list(dict.fromkeys(types if column is None else table.values(column)))
            raise InputError(
                Phrase.of(
                    '{place}: nobody has "{value}" under "{column}" (--only).{hint} '
                    "The values are: {values}.",
                    place=table.place,
                    value=value.strip(),
                    column=heading.strip(),
                    hint=suggestion(value, values),
                    values=listed(values, 20),
                )
            )
        wanted[column].add(fold(value))
    return wanted


def _matches(row: Row, kind: str, column: int | None, values: set[str]) -> bool:
    """Tells whether a row has one of the values. A word for a type matches its synonyms too."""
    value = kind if column is None else row[column]
    return fold(value) in values or (known_type(value) or "") in map(known_type, values)
