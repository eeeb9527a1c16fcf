"""What the printed pages take from a roster's own wording: a title, and a word for employees."""

import re

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import say
from boardmix.core.language.text import has_chinese
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.sheets import Sheet

_AN_EVENT, _A_BODY = Term("title.event"), Term("title.body")
_OTHER_WORD_FOR_EMPLOYEES = "雇员董事"  # a board office says 内部董事, and so does the catalogue
_BETWEEN_PARTS = re.compile(r" [-–—|] |[:：] |——")
# These cut the user's text, which keeps its capitals, and so they are not in the vocabulary.
_PEOPLE = r"(?:attendee|attendance|participant|delegate|guest|member|membership|staff|class|name)s?"
_LIST_IN_ENGLISH = re.compile(
    rf"^(?:list|roster|register) of |(?:^| )(?:(?:{_PEOPLE}|directors'?) list|(?:{_PEOPLE} )?roster"
    r"|list of \w+|attendees|participants)$",
    re.IGNORECASE,
)
_LIST_IN_CHINESE = re.compile(
    r"(?:全体|参会|与会|出席|参加)?(?:成员|成員|人员|人員|代表|嘉宾|学员|学生|董事)?"
    r"(?:名单|名單|花名册|名册|名冊|名录|通讯录|签到表|情况表|信息表|一览表)$"
)
_LONGEST = 200  # characters; no heading is longer


def event_title(heading: str, language: Language) -> str:
    """Makes a title for the event of the heading above a roster, which often names only the list.

    "Acme plc — Board of Directors" gives "Acme plc — Discussion groups", and "Spring retreat:
    attendees" gives "Spring retreat". A heading that names no list is kept as it is.
    """
    if len(heading) > _LONGEST:
        return heading
    parts = _BETWEEN_PARTS.split(heading)
    shorn = [_LIST_IN_CHINESE.sub("", _LIST_IN_ENGLISH.sub("", part)).strip() for part in parts]
    kept = [part for part in shorn if part and not _A_BODY.matches(part)]
    if kept == parts:
        return heading
    title = " — ".join(kept)
    if not title or _AN_EVENT.matches(title):
        return title
    if has_chinese(title):
        return title + say("zh", "Discussion groups")
    return f"{title} — {say(language, 'Discussion groups')}"


def employee_word_in(sheet: Sheet) -> str:
    """Gives 雇员董事 if the roster itself says that, and else nothing."""
    texts = (text for row in sheet.rows for text in row.cells.values())
    is_said = any(_OTHER_WORD_FOR_EMPLOYEES in text for text in texts)
    return _OTHER_WORD_FOR_EMPLOYEES if is_said else ""
