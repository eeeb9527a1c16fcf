"""Replies and statuses: which of them plainly say that someone is not coming.

A cell counts only under a heading that is about coming, and only if it says just that. "Declined"
under Payment, "No" under Replied and "Apologies, arriving at 10" leave nobody out.
"""

import datetime
import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import Literal

from boardmix.core.language.keywords import simplified, spaced
from boardmix.core.language.text import fold
from boardmix.core.language.vocabulary import LONGEST_TEXT, Term
from boardmix.core.model.columns import bare
from boardmix.core.model.event import Event
from boardmix.core.reading.texts.kinds import yes_or_no

# What a column asks. A "side" question may be about only a part of the event, or another one.
Asks = Literal["coming", "not coming", "status", "note", "side", "left on"]

_HEADINGS: tuple[tuple[Term, Asks], ...] = (
    (Term("asks.reply"), "coming"),
    (Term("asks.status"), "status"),
    (Term("asks.left_on"), "left on"),
    (Term("asks.active"), "side"),
    (Term("heading.note"), "note"),
)
_OPENING, _WHETHER = Term("asks.opening"), Term("asks.whether")
_EVENT, _PART, _ANOTHER_MATTER = Term("asks.event"), Term("asks.part"), Term("asks.another_matter")
_OFFICE, _TALLY = Term("asks.office"), Term("asks.tally")
_STAYS_AWAY, _REFUSES, _NO = Term("reply.stays_away"), Term("reply.refuses"), Term("reply.no")
_HAS_LEFT, _FORMER, _GONE = Term("reply.has_left"), Term("reply.former"), Term("reply.gone")
_ACCEPTS, _IN_OFFICE, _UNSURE = Term("reply.accepts"), Term("reply.in_office"), Term("reply.unsure")
_POLITE, _HEDGE = Term("reply.polite"), Term("reply.hedge")
_AROUND_ABSENTEES = Term("reply.around_absentees")
_DATE, _DAY = Term("date.any"), Term("date.day")

_BETWEEN_CLAUSES = re.compile(r"[,;:.!()。、—–]| - ")
_REMARK = re.compile(r"[(（]([^()（）]+)[)）]$|^(已?[离離]任)")
# A letter or a digit is an answer only among its fellows: N is also a grade, and F is "full".
_SIGNS_FOR_NO = {"n": {"y", "n", "m"}, "f": {"t", "f"}, "0": {"0", "1"}}
_MOST_DIFFERENT_REPLIES = 12
_LATEST_EPOCH = 1970  # Unix counts days from this year; Excel and databases from earlier ones


@lru_cache(maxsize=1_024)
def asks(heading: str) -> Asks | None:
    """Tells what a heading asks about coming, if anything."""
    text = simplified(heading[:LONGEST_TEXT])
    halves = re.fullmatch(r"([^a-z]*[^\x00-\x7f]) ?([a-z][ -~]+)", text)
    if halves and (asked := asks(halves[1])) and asked == asks(halves[2]):
        return asked  # the same in two languages
    for term, meaning in _HEADINGS:
        if term.matches(bare(text)):
            return meaning
    if says_not_coming(_WHETHER.without(text)):
        return "not coming"
    question = re.sub(r"\((?![^()]*day)[^()]*\)", "", text)  # "(day 2)" is part of the question
    what = _OPENING.without(question)
    if not _OPENING.matches(question) or _ANOTHER_MATTER.matches(what):
        return None
    return "coming" if not what or _is_whole_event(what) else "side"


def _is_whole_event(text: str) -> bool:
    """Tells of words for this event, and not for a part of it or for that of an earlier year."""
    years = _years_in(text)
    if years and max(years) < datetime.date.today().year:
        return False
    return _EVENT.matches(text) and not _PART.matches(text) and not _ANOTHER_MATTER.matches(text)


def _years_in(text: str) -> list[int]:
    return [int(year) for year in re.findall(r"(?<!\d)20\d\d(?!\d)", text)]


def asked_in(heading: str, values: Collection[str]) -> Asks | None:
    """Tells what a column asks. Under any heading, "Not attending" among replies shows it."""
    if asked := asks(heading):
        return asked
    if len(values) > _MOST_DIFFERENT_REPLIES or 2 * sum(map(is_reply, values)) <= len(values):
        return None
    if not any(_STAYS_AWAY.matches(_sole_clause(text)) for text in values):
        return None
    speaks_of_coming = any(_OPENING.matches(text) for text in values)
    return "coming" if speaks_of_coming and (not heading or _is_whole_event(heading)) else "side"


@lru_cache(maxsize=16_384)
def _clauses(text: str) -> tuple[str, ...]:
    """Splits a cell into its clauses, less dates, courtesies and a form's letter for the option."""
    if len(text) > LONGEST_TEXT:
        return ()
    parts = _BETWEEN_CLAUSES.split(re.sub("^[a-e][.、)]", "", simplified(text)))
    return tuple(clause for part in parts if (clause := _DATE.without(_POLITE.without(part))))


def _is_hedged(text: str) -> bool:
    """Tells whether a cell takes its answer back, or limits it to some hours or to the future."""
    is_future = any(year > datetime.date.today().year for year in _years_in(text))
    return (
        _HEDGE.matches(text)
        or re.search(r"\d[:：]\d\d", text) is not None
        or (is_future and any(map(_HAS_LEFT.matches, _clauses(text))))
    )


@lru_cache(maxsize=16_384)
def _sole_clause(text: str) -> str:
    """Gives what a cell says if it says one thing only, and else nothing."""
    clauses = _clauses(text)
    return clauses[0] if len(clauses) == 1 and not _is_hedged(text) else ""


@lru_cache(maxsize=16_384)
def _answer(text: str) -> str:
    """Gives the answer in a reply such as "No - on holiday", unless the rest may take it back."""
    first, *rest = _clauses(text) or ("",)
    is_limited = any(_PART.matches(clause) or _ACCEPTS.matches(clause) for clause in rest)
    return "" if is_limited or _is_hedged(text) else first


def _is_refusal(clause: str) -> bool:
    return any(term.matches(clause) for term in (_STAYS_AWAY, _REFUSES, _HAS_LEFT))


def says_not_coming(text: str) -> bool:
    """Tells whether a text says just that someone is not coming, or has left."""
    return _is_refusal(_sole_clause(text))


def has_left(text: str) -> bool:
    """Tells whether a text says that a post was given up, or a ticket made void."""
    return _HAS_LEFT.matches(_answer(text))


def is_yes(text: str) -> bool:
    return bool(yes_or_no(text)) or _ACCEPTS.matches(_answer(text))


def is_reply(text: str) -> bool:
    """Tells whether a text is any answer about coming or being in office."""
    return _is_refusal(_answer(text)) or is_yes(text) or _IN_OFFICE.matches(text)


def heads_absentees(label: str) -> bool:
    """Tells of a sub-heading such as "Apologies", "Former directors" or "离任董事"."""
    rest = _AROUND_ABSENTEES.without(label)
    return says_not_coming(label) if rest == spaced(label) else _is_over(rest)


def _is_over(text: str) -> bool:
    return says_not_coming(text) or _FORMER.matches(text)


def remark_of_leaving(text: str) -> str:
    """Gives the remark in "Ada Arden (resigned 3 May)" or "独立董事（离任）", if it says that."""
    found = _REMARK.search(text[-LONGEST_TEXT:])
    remark = (found[1] or found[2]) if found else ""
    return remark if remark and _is_note_of_absence(remark) else ""


def _is_note_of_absence(text: str) -> bool:
    """Tells of a note that says just that. "Retired" does so only with the day of retiring."""
    said = _sole_clause(text)
    has_retired = _FORMER.matches(said) and _DAY.matches(text)
    return has_retired or _STAYS_AWAY.matches(said) or _HAS_LEFT.matches(said)


def _is_no_date(text: str) -> bool:
    """Tells of what a database writes for an empty date, such as 0000-00-00 or 1900-01-01."""
    return any(int(year) <= _LATEST_EPOCH for year in re.findall(r"(?<![\d.+])\d{4}(?!\d)", text))


def _is_past(text: str) -> bool:
    """Tells whether a date is surely not still to come, whichever of day and month is first."""
    if _is_no_date(text):
        return False
    today = datetime.date.today()
    if found := re.match(r"(\d{4})\D(\d\d?)\D(\d\d?)", text):
        return tuple(map(int, found.groups())) <= (today.year, today.month, today.day)
    return any(int(year) < today.year for year in re.findall(r"\b(?:19|20)\d\d\b", text))


def refusals_in(heading: str, values: Collection[str]) -> set[str]:
    """Gives those of a column's different values that plainly say: not coming."""
    match asked_in(heading, values):
        case "coming":
            return _noes(heading, values)
        case "not coming":
            is_count = any(map(str.isdecimal, values)) and not _are_bits(heading, values)
            ticks = set() if is_count else set(filter(yes_or_no, values))
            return ticks | set(filter(says_not_coming, values))
        case "status":
            return _ended(heading, values)
        case "left on":
            return set(filter(_is_past, values))
        case "note":
            return set(filter(_is_note_of_absence, values))
    return set()


def doubts_in(heading: str, values: Collection[str]) -> set[str]:
    """Gives those of a column's different values that may mean not coming, but not plainly."""
    asked = asked_in(heading, values)
    if asked == "side":
        return _noes(heading, values)
    if asked == "left on":
        dates = {text for text in values if re.search(r"\d", text) and not _is_no_date(text)}
        return {text for text in dates if not _is_past(text)}
    if asked is None:
        return set()
    terms = [_STAYS_AWAY, _HAS_LEFT]
    if asked != "note":
        terms += [_REFUSES, _FORMER, _GONE, _UNSURE]
    if asked == "coming":
        terms.append(_NO)
    openings = {text: next(iter(_clauses(text)), "") for text in values}
    hinting = {text for text in values if any(term.matches(openings[text]) for term in terms)}
    if _TALLY.matches(heading) and set(values) == {"0", "1"}:
        hinting.add("0" if asked == "coming" else "1")
    return hinting - refusals_in(heading, values)


def _noes(heading: str, values: Collection[str]) -> set[str]:
    """Gives the answers to "Are you coming?" that are a no."""
    signs = {fold(text) for text in values if len(text) == 1 and text.isalnum() and text.isascii()}

    def is_no(text: str) -> bool:
        if fold(text) in _SIGNS_FOR_NO:
            is_answer = _are_bits(heading, values) or not text.isdecimal()
            return is_answer and signs <= _SIGNS_FOR_NO[fold(text)]
        answer = _answer(text)
        return text == "×" or yes_or_no(text) is False or _NO.matches(answer) or _is_refusal(answer)

    return set(filter(is_no, values))


def _are_bits(heading: str, values: Collection[str]) -> bool:
    """Tells whether 1 and 0 are yes and no here, and no count of meetings."""
    return "1" in values and {*values} <= {"0", "1"} and not _TALLY.matches(heading)


def _ended(heading: str, values: Collection[str]) -> set[str]:
    """Gives the statuses that end someone's part. Retired or Former needs a heading of office."""
    said = {spaced(text) for text in values}
    if "yes" in said and ("maybe" in said or any(map(_STAYS_AWAY.matches, said))):
        return _noes(heading, values)  # a calendar's export heads its replies Status
    is_of_office = _OFFICE.matches(bare(heading))
    are_others_in = is_of_office or any(map(_IN_OFFICE.matches, values))
    return {
        text
        for text in values
        if _is_refusal(_answer(text))
        or _is_note_of_absence(text)
        or (is_of_office and _FORMER.matches(_sole_clause(text)))
        or (are_others_in and _GONE.matches(_sole_clause(text)))
    }


def refusals(event: Event) -> Iterator[tuple[int, str, str]]:
    """Gives each person, column and value by which someone on the roster says: not coming."""
    for column in event.columns:
        if asks(column) in ("coming", "not coming", "status", "note"):
            values = event.written(column)
            refused = refusals_in(column, {*values} - {""})
            yield from ((at, column, text) for at, text in enumerate(values) if text in refused)
