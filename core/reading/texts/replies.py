"""Replies and statuses: who plainly is not coming.

A word counts only under a heading that is about coming, and only when it is the whole answer.
"Declined" under Payment, "No" under Replied and "Cannot attend the dinner" leave nobody out.
"""

import datetime
import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import Literal

from boardmix.core.language.keywords import keyword, simplified, spaced, words
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed, quoted
from boardmix.core.model.event import Event
from boardmix.core.reading.sheets import Row
from boardmix.core.reading.tables.table import Table
from boardmix.core.reading.texts.headings import MONTH, bare
from boardmix.core.reading.texts.kinds import yes_or_no

# What a column asks. A "side" question may be about only a part of the event, or another one.
Asks = Literal["coming", "not coming", "status", "note", "side", "left on"]

_ATTEND = (
    "attend(?:ing|ance)?|com(?:e|ing)|join(?:ing)?|participat(?:e|ing|ion)|tak(?:e|ing) part"
    "|make it|be (?:there|present|with us)|going|playing|rsvp"
)
_QUESTION = re.compile(
    r"(?:(?:q?\d+|please|confirm|whether|if|will|can|are|is|do|would|you|your|they|i|am|be|able"
    rf"|to|still|plan|planning|intend|like) )*(?:{_ATTEND})\b(?: us)?(?: y n| yes no)?(?P<what>.*)"
    r"|\d* ?(?:请问|请确认)?(?:您|你|本人)?(?:是否|能否|可否|会否|能|会)?"
    r"(?:能够?|可以|确认|确定|会|将)?(?:参加|出席|参会|到会|到场|与会|参与)(?:与否|意向|确认)?(?P<何>.*?)吗?"
)
_EVENT = re.compile(
    r"\b(?:event|retreat|meeting|workshop|conference|summit|off ?site|assembly|away ?day|seminar"
    r"|forum|training|class|course|trip|mixer|reunion|strategy day)\b|^ on |^ this year$"
    r"|会议|活动|董事会|研讨|务虚会|培训|年会|大会|论坛|^[本此这]次$"
)
_SIDE = re.compile(
    r"\b(?:dinner|lunch|breakfast|reception|drinks|party|tour|online|virtual\w*|remote\w*|person"
    r"|morning|afternoon|evening|day \d|session|optional|pre|post|after|next|future|whole|full)\b"
    r"|宴|餐|参观|考察|线上|视频|现场|[上下]午|第.[天场]|会[前后]|全程|下次"
)
_ANOTHER_MATTER = re.compile(
    r"\b(?:before|previous\w*|last|guests?|spouse|partner|with|by|as|from|alone|date|time|list"
    r"|newsletter|sent|received|fee|certificate|required|rate)\b|过|家属|次数|人数|方式|时间|日期"
)
_WHOSE_STATUS = (
    "attendee|attendance|participant|participation|registration|rsvp|invit(?:e|ee|ation)|booking"
    "|ticket|order|enrol+ment|member(?:ship)?|response|reply|approval|director|board|guest|current"
    "|employee|employment|student|void|meeting|your|worker|staff|term|tenure|trustee"
    "|任职|在职|在任|报名|参会|出席|参加|回复|邀请|订单|人员|员工|当前|审核|学籍|到会"
)
_STATUS = re.compile(rf"(?:{_WHOSE_STATUS})*(?:status|状态|情况)")
_REPLY = re.compile(
    rf"(?:{_WHOSE_STATUS})*(?:response|reply|回复|回执|答复|反馈)"
    r"|(?:rsvp|attendance|出席|参会|参加)(?:status|状态|情况)|是否(?:在任|在职|现任)"
)
_LEFT_ON = re.compile(
    "(?:resigned|resignation|termination|terminated|ceased|cessation|leaving|cancell?ed)(?:on|date|at)"
    "|date(?:of)?(?:resigned|resignation|termination|ceased|cessation|leaving)"
    "|(?:离任|离职|辞任|辞职)(?:日期|时间)"
)
_IS_ACTIVE = re.compile("(?:is)?(?:active|current)(?:member|employee|director)?")
_NOTES = words("note notes comment comments remark remarks 备注 说明")

_STAYS_AWAY = re.compile(
    r"(?:i ?a?m |i |we |will |is )*(?:not|cannot|can not|cant|wont|unable to|no longer)"
    r"(?: be| able to| going to)* (?:attend(?:ing)?|com(?:e|ing)|go(?:ing)?|make it|there"
    r"|join(?:ing)?|participat(?:e|ing)|tak(?:e|ing) part|playing)(?: this (?:time|year))?"
    r"|(?:sends? |sent )?(?:apologies|regrets)|not this (?:time|year)|cancell?ed|withdr(?:awn|ew)"
    r"|(?:dropped|pulled) out"
    r"|我?(?:因[事故病公])?(?:确[认定])?(?:不|不能|无法|不会|不便|未能)(?:参加|出席|参会|到会|到场|来)了?"
    r"|(?:因[事故病公])?已?(?:请假|取消|退出)(?:报名)?|报名已?取消"
)
_REFUSES = re.compile(
    r"(?:regretfully |invitation |registration |order |booking )?"
    r"(?:declin(?:e|es|ed)|cancell?ed|rejected|denied|refunded|absent"
    r"|unavailable|not available|dropped)"
    r"(?: with regrets?| by \w+)?|已?(?:拒绝|谢绝|婉拒|退款|退票)|缺席"
)
_HAS_LEFT = re.compile(
    r"resigned|stepped down|stood down|deceased|terminated|deactivated|left the (?:board|company)"
    r"|ceased|void(?:ed)?|(?:届满)?已?(?:离任|离职|辞任|辞职|卸任|退任|免职|解聘|去世|退学|作废)|已故"
)
_FORMER = re.compile(r"left|former(?: \w+)?|departed|term (?:ended|expired)")
_RETIRED = re.compile("retired|已?退休")
_IN_OFFICE = words("current serving incumbent inoffice sitting 现任 在任")
_UNSURE = re.compile(
    r"inactive|wait ?list(?:ed)?|waiting list|no show|transferred|suspended|on leave|候补|休学|停职"
)
_ACCEPTS = re.compile(
    r"yes|accepted|attending|coming|going|present|in attendance|confirmed|registered|approved"
    r"|tentative|maybe|active|checked in|是|已?(?:确认|接受|报名)"
    r"|(?:确认)?(?:参加|出席)(?:人员?)?|在职|待定"
)
_NO = words("nope not 否 不 不能 不可以 不会 ×")
_POLITE = re.compile(
    r"\b(?:(?:so |im |i am )?sorry|unfortunately|sadly|thanks|thank you|im afraid)\b"
    r"|很?抱歉|很?遗憾|谢谢"
)
_HEDGE = re.compile(
    r"\b(?:but|only|late|unless|maybe|might|except|until|yet|if|then|re ?(?:book|regist|appoint"
    r"|elect|instat|join)\w*|(?:ill|i will) (?:be there|attend|come|join)|zoom|teams|video)\b"
    r"|但|只|仅|可能|暂|重新|仍|改为|连任|留任"
)
_AROUND_ABSENTEES = re.compile("^报告期内|(?:的?董事|人员|名单| directors| members)$")
_REMARK = re.compile(r"[(（]([^()（）]+)[)）]$|^(已?[离離]任)")
_DATE = re.compile(
    rf"(?:\b(?:on|in|as of|from|effective|with effect from|wef) |于)?(?:{MONTH} )?"
    rf"\d[\d 年月日]*(?:st|nd|rd|th)? ?(?:{MONTH}[\d ]*)?起?"
)


@lru_cache(maxsize=1_024)
def asks(heading: str) -> Asks | None:
    word = bare(heading)
    halves = re.fullmatch(r"([^a-z]*[^\x00-\x7f]) ?([a-z][ -~]+)", simplified(heading))
    if halves and (asked := asks(halves[1])) and asked == asks(halves[2]):
        return asked  # the same in two languages
    if _REPLY.fullmatch(word):
        return "coming"
    if _STATUS.fullmatch(word):
        return "status"
    if _LEFT_ON.fullmatch(word):
        return "left on"
    if _IS_ACTIVE.fullmatch(word):
        return "side"
    if word in _NOTES:
        return "note"
    if says_not_coming(re.sub("^(?:is |has |是否)", "", spaced(heading))):
        return "not coming"
    found = _QUESTION.fullmatch(spaced(re.sub(r"\((?!.*day).*?\)", "", simplified(heading))))
    what = (found["what"] or found["何"] or "") if found else ""
    if not found or _ANOTHER_MATTER.search(what):
        return None
    return "coming" if not what or (_EVENT.search(what) and not _SIDE.search(what)) else "side"


@lru_cache(maxsize=16_384)
def _answer(text: str) -> str:
    """The first clause, without dates and courtesies; nothing if the rest takes it back."""
    if _HEDGE.search(spaced(text)):
        return ""
    if text.replace(" ", "").isalpha():  # one clause and no date
        return " ".join(_POLITE.sub("", spaced(text)).split())
    clauses = [
        " ".join(_DATE.sub(" ", _POLITE.sub("", spaced(clause))).split())
        for clause in re.split(r"[,;:.!()。、—–]| - ", re.sub("^[a-e][.、)]", "", simplified(text)))
    ]
    first, *rest = list(filter(None, clauses)) or [""]
    return "" if any(_SIDE.search(part) or _ACCEPTS.fullmatch(part) for part in rest) else first


def has_left(text: str) -> bool:
    return _HAS_LEFT.fullmatch(_answer(text)) is not None


@lru_cache(maxsize=16_384)
def says_not_coming(text: str) -> bool:
    answer = _answer(text)
    return bool(_STAYS_AWAY.fullmatch(answer) or _REFUSES.fullmatch(answer)) or has_left(text)


def is_reply(text: str) -> bool:
    return says_not_coming(text) or _is_yes(text) or _is_in_office(text)


def heads_absentees(label: str) -> bool:
    """A sub-heading such as "Apologies" or "离任董事"."""
    rest = _AROUND_ABSENTEES.sub("", spaced(label))
    if rest == spaced(label):
        return says_not_coming(label)
    return says_not_coming(rest) or rest in ("former", "retired")


def remark_of_leaving(text: str) -> str:
    """The remark in "Ada Arden (resigned 3 May)" or "独立董事（离任）", if it is of that kind."""
    found = _REMARK.search(text)
    remark = found[1] or found[2] if found else ""
    return remark if remark and _is_note_of_absence(remark) else ""


def _is_note_of_absence(text: str) -> bool:
    is_dated = _RETIRED.fullmatch(_answer(text)) and re.search(
        rf"{MONTH} \d|\d[-/.月]", text.lower()
    )
    return bool(is_dated or _STAYS_AWAY.fullmatch(_answer(text))) or has_left(text)


def _is_past(text: str) -> bool:
    """A date that is surely not still to come, whichever of day and month stands first."""
    today = datetime.date.today()
    if found := re.match(r"(\d{4})\D(\d\d?)\D(\d\d?)", text):
        return tuple(map(int, found.groups())) <= (today.year, today.month, today.day)
    return any(int(year) < today.year for year in re.findall(r"\b(?:19|20)\d\d\b", text))


def _is_in_office(text: str) -> bool:
    return keyword(text) in _IN_OFFICE


def _is_yes(text: str) -> bool:
    return bool(yes_or_no(text) or _ACCEPTS.fullmatch(_answer(text)))


def _is_no(text: str, values: Collection[str]) -> bool:
    if text.isdecimal():  # a count of meetings attended is no answer
        return text == "0" and {*values} == {"0", "1"}
    return any(yes_or_no(word) is False or word in _NO for word in (text, _answer(text)))


def _refusals_in(heading: str, values: Collection[str]) -> set[str]:
    """Those of a column's values that say: not coming."""
    match asks(heading):
        case "coming" | "side":
            return {text for text in values if says_not_coming(text) or _is_no(text, values)}
        case "not coming":
            if any(text.isdecimal() and int(text) > 1 for text in values):
                return set()  # a count of absences
            return {text for text in values if says_not_coming(text) or yes_or_no(text)}
        case "left on":
            return set(filter(_is_past, values))
        case "status":
            said = set(map(keyword, values))
            if "yes" in said and (
                "maybe" in said or any(map(_STAYS_AWAY.fullmatch, map(_answer, values)))
            ):
                return _refusals_in("RSVP", values)
            is_of_office = any(map(_is_in_office, values))
            return {
                text
                for text in values
                if says_not_coming(text)
                or _is_note_of_absence(text)
                or _FORMER.fullmatch(_answer(text))
                or (is_of_office and _RETIRED.fullmatch(_answer(text)))
            }
        case "note":
            return set(filter(_is_note_of_absence, values))
    return set()


def refusals(event: Event) -> Iterator[tuple[int, str, str]]:
    """Each person, column and value by which someone on the roster says: not coming."""
    for column in event.columns:
        if asks(column) in ("coming", "not coming", "status", "note"):
            values = event.written(column)
            refused = _refusals_in(column, {*values} - {""})
            yield from ((at, column, text) for at, text in enumerate(values) if text in refused)


class Replies:
    """What a table's columns say about who is coming."""

    def __init__(self, table: Table, passed_over: Collection[int]) -> None:
        self._table = table
        self._values = {
            column: set(table.values(column))
            for column in table.headings
            if column not in passed_over
        }
        self._asks = {column: self._asked(column) for column in self._values}
        self._refusals = {
            column: self._refused(column)
            for column, asked in self._asks.items()
            if asked and asked != "side" and self._values[column]
        }
        self._is_asked = any(self._asks[column] == "coming" for column in self._refusals)

    def refusing_column(self, row: Row) -> int | None:
        """A column in which this row says no, unless it says yes to another day or meeting."""
        refusing = [column for column, noes in self._refusals.items() if row[column] in noes]
        if refusing and any(
            self._asks[column] == "coming" and _is_yes(row[column]) for column in self._refusals
        ):
            refusing = [column for column in refusing if self._asks[column] != "coming"]
        return refusing[0] if refusing else None

    def _asked(self, column: int) -> Asks | None:
        """Under any heading, "Attending" beside "Not attending" shows what was asked."""
        heading, values = self._table.headings[column], self._values[column]
        if asked := asks(heading):
            return asked
        if len(values) > 12 or sum(map(is_reply, values)) <= len(values) / 2:
            return None
        about_coming = re.compile("attend|coming|going|参加|出席")
        if not any(says_not_coming(text) and about_coming.search(spaced(text)) for text in values):
            return None
        is_event = not heading or _EVENT.search(spaced(heading))
        is_side = _SIDE.search(spaced(heading)) or _ANOTHER_MATTER.search(spaced(heading))
        return "coming" if is_event and not is_side else "side"

    def _refused(self, column: int) -> set[str]:
        heading = self._table.headings[column]
        refused = _refusals_in(heading if asks(heading) else "RSVP", self._values[column])
        # A column of boxes that nobody has ticked yet is no answer.
        is_unanswered = all(row[column] in refused for row in self._table.rows)
        return set() if is_unanswered else refused

    def doubts(self) -> Iterator[Phrase]:
        """Warnings of values that may mean: not coming."""
        for column, asked in self._asks.items():
            values = self._values[column]
            unsure = set()
            if asked == "side" and not self._is_asked:
                unsure = self._refused(column)
            elif asked == "left on":
                unsure = {text for text in values if re.search(r"\d", text) and not _is_past(text)}
            elif asked in ("status", "coming"):
                unsure = {text for text in values if _UNSURE.fullmatch(spaced(text))}
            if unsure:
                yield Phrase.of(
                    'Those with {values} under "{column}" are seated. To seat only some rows, '
                    'use --only "{column}=VALUE".',
                    values=listed(map(quoted, sorted(unsure))),
                    column=self._table.title(column),
                )
