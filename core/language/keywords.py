"""Matching typed words against lists of known ones."""

import re
from functools import lru_cache

from boardmix.core.language.text import fold

_WORD = re.compile(r"[^\W_]+")
_SIMPLIFIED = str.maketrans(
    "僱員內獨執職類別稱單編號學會議場開時間鐘組數規則輪換見計總備註說參與麼陣歷標記長"
    "務經監財書黨為現離辭狀態復覆報請確認絕無沒郵電團隊週師導賓來過門業專屆級營運術們這嗎況線觀顧問崗銜紀兩冊",
    "雇员内独执职类别称单编号学会议场开时间钟组数规则轮换见计总备注说参与么阵历标记长"
    "务经监财书党为现离辞状态复复报请确认绝无没邮电团队周师导宾来过门业专届级营运术们这吗况线观顾问岗衔纪两册",
)


def simplified(text: str) -> str:
    """Folded, and in simplified characters as far as any known word needs."""
    return fold(text) if text.isascii() else fold(text).translate(_SIMPLIFIED)


@lru_cache(maxsize=16_384)
def keyword(text: str) -> str:
    """A word as the lists of known words have it: simplified, lower case, letters only."""
    return "".join(_WORD.findall(simplified(text)))


@lru_cache(maxsize=16_384)
def spaced(text: str) -> str:
    """Gives text as `keyword` does, but with one space between words."""
    return " ".join(_WORD.findall(simplified(text).replace("'", "").replace("’", "")))


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())
