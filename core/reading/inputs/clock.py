"""Times and durations as people type them."""

import datetime
import re

from boardmix.core.language.text import fold

_TIME = re.compile(
    r"(?P<before>上午|早上|凌晨|中午|下午|傍晚|晚上|午前|午後)? ?(?P<hour>\d{1,2})"
    r"(?:(?: ?[:.,h点點时時] ?)(?P<minute>\d{1,2}|半)?分?(?::\d\d(?:\.\d+)?)?|(?P<packed>\d\d))?"
    r" ?(?P<after>[ap])?(?:\.? ?m\.?)?"
)
_DURATION = re.compile(
    r"(?:(?P<hours>\d{1,2}(?:\.\d+)?) ?(?:h|hrs?|hours?|小[时時]|:) ?)?"
    r"(?:(?P<minutes>\d{1,4})(?:\.0+|:00)? ?(?:m|mins?\.?|minutes?|分[钟鐘]?|')?)?"
)


def parse_time(text: str) -> datetime.time | None:
    """Reads a time of day as people type it, or gives None."""
    text = re.sub(r"^\d{4}-\d\d-\d\d[ t]", "", fold(text)).replace("noon", "12:00")
    if re.fullmatch(r"0\.\d+", text):  # an Excel time that lost its format: a share of the day
        return datetime.time(*divmod(round(float(text) * 24 * 60) % (24 * 60), 60))
    found = _TIME.fullmatch(text)
    if not found:
        return None
    hour, minute = int(found["hour"]), found["minute"] or found["packed"] or "0"
    if re.fullmatch(r"\d+[.,]\d", text):  # a spreadsheet stores 14.40 as 14.4
        minute += "0"
    if (
        found["after"] == "p"
        or found["before"] in ("下午", "傍晚", "晚上", "午後")
        or (found["before"] == "中午" and hour < 6)
    ):
        hour += 12 * (hour < 12)
    elif hour == 12 and (found["after"] == "a" or found["before"] == "凌晨"):
        hour = 0
    minutes = 30 if minute == "半" else int(minute)
    return datetime.time(hour, minutes) if hour < 24 and minutes < 60 else None


def parse_span(text: str) -> tuple[datetime.time, int | None] | None:
    """A start such as 9:00, or one with its length, such as 9:00-9:30."""
    if start := parse_time(text):
        return start, None
    ends = [parse_time(end) for end in re.split(" ?(?:[-–—~至到]|to) ?", fold(text))]
    if len(ends) != 2 or ends[0] is None or ends[1] is None:
        return None
    begin, end = (moment.hour * 60 + moment.minute for moment in (ends[0], ends[1]))
    if end - begin > 12 * 60:  # "2-3pm"
        begin += 12 * 60
    return datetime.time(*divmod(begin, 60)), (end - begin) % (12 * 60) or None


def parse_minutes(text: str) -> int | None:
    if not (found := _DURATION.fullmatch(fold(text))):
        return None
    return round(float(found["hours"] or 0) * 60) + int(found["minutes"] or 0) or None
