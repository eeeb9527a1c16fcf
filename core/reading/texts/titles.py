"""What a job title says about being an employee."""

import re
from collections.abc import Collection
from functools import lru_cache

from boardmix.core.language.keywords import keyword, simplified, spaced
from boardmix.core.model.event import EMPLOYEE, OUTSIDE
from boardmix.core.reading.texts.kinds import known_type, sure_type

_BETWEEN_POSTS = re.compile(r"[,;/&+|、()]| and | [-–—] |兼任?|暨")
_FUNCTIONS = (
    "finance|financial|operations?|operating|technical|technology|commercial|sales|marketing|hr"
    "|human resources|people|legal|strategy|medical|nursing|it|engineering|investment|risk"
    "|production|development|communications|research|artistic|creative|programmes?|programs?"
)
_OUTSIDER = re.compile(
    r"(?<!non )(?<!not )\bindepend[ae]nt\b|\bnon ?(?:exec(?:utive)?|employee|management)s?\b"
    r"|\b(?:i?neds?|nxd|sid|outside|lay (?:member|trustee))\b|\bexternal\b(?! (?:affairs|relat))"
    r"|(?<!非)独立|独董|非执行|外部|外聘|社外|非职工"
)
_OFFICER = re.compile(
    r"\bchief (?:\w+ ){0,4}officers?\b|\bc(?:[efotimdlcprs]|hr|is)os?\b|\b[es]vp\b|^(?:md|fd)$"
    r"|\bchief (?:executive|of staff|accountant|engineer|economist|scientist|counsel|actuary)\b"
    r"|(?<!non )\bexec(?:utive)? (?:vice |deputy |co )?(?:chair\w*|director|president|officer)s?\b"
    r"|\bexec(?:utive)? (?:board member|management|team)s?\b|^exec(?:utive)?s?$"
    rf"|\b(?:managing|whole ?time|{_FUNCTIONS}) directors?\b"
    rf"|\b(?:director|vp|vice president) (?:of )?(?:{_FUNCTIONS})\b"
    r"|\bhead of\b(?! the board)|\bsenior (?:vice president|management)\b"
    r"|\bgeneral (?:manager|counsel)\b|\b(?:company|corporate) secretary\b|\bcontroller\b"
    r"|\bdirector general\b|\bmanagement (?:board|team|directors?)\b|^management$"
    r"|(?<!non )\b(?:employee|staff|worker|workforce|inside)s? "
    r"(?:elected |nominated )?(?:director|representative|rep|trustee|governor|member)s?\b"
    r"|总经理|副总|总裁|总监|行长|总(?:会计|工程|经济|审计|精算)师|总法律顾问|首席.{1,6}[官师家]"
    r"|财务负责人|董事会秘书|公司秘书|董秘|(?<!非)(?:职工|员工|雇员|内部董事|执行(?:董事|主席|副))"
    r"|(?:党委|党组|纪委)副?书记|工会主席|高级管理人员|高管|管理层|经理层"
    r"|(?<![a-z])c[efot]o(?![a-z])"
)
# A post that was once held, or is held elsewhere, says nothing about this board.
_NOT_HERE = re.compile(
    r"\b(?:former(?:ly)?|retired|ex|past|emeritus|previously|assistant to)\b|^(?:原|前|曾任)"
    r"|(?:officer|executive|director|president|manager|counsel|c[a-z]o) (?:of|at) "
    rf"(?!(?:the )?(?:company|group|bank|board|{_FUNCTIONS})\b)"
    r"|..(?:有限公司|大学|事务所)"
)
_SEAT = re.compile(
    r"\b(?:directors?|chair(?:m[ae]n|woman|person|s)?|trustees?|governors?|i?neds?|nxd|sid"
    r"|^board|board members?|member of the \w* ?board|non ?exec(?:utive)?s?|treasurer)\b"
    r"|董事|独董|理事|监事|主席|取締役"
)
_NAME_AND_TITLE = re.compile(
    r"(.+?) ?(?:[(（](.+)[)）]|(?: [-–—] |[:：，]|(?<=\S), |(?<=[\u3400-\u9fff]{2}) ) ?(.+))"
)
_BESIDE_THE_BOARD = re.compile(
    r"\b(?:president|secretary|members?|founder|observer|advis[eo]r|investor)\b"
    r"|委员|秘书|顾问|会长|创始人|观察员"
)


def type_of_title(text: str, employee_titles: Collection[str] = ()) -> str | None:
    """EMPLOYEE or OUTSIDE, or None for a title that does not say.

    Once some titles have been named as employees', every other that does not say is outside.
    """
    said = _type_said(text)
    named = {keyword(title) for title in employee_titles}
    if keyword(text) in named or (not said and named.intersection(map(keyword, posts(text)))):
        return EMPLOYEE
    return said or (OUTSIDE if named and is_title(text) else None)


@lru_cache(maxsize=4_096)
def _type_said(text: str) -> str | None:
    if kind := sure_type(text):
        return kind
    held = [post for post in posts(text) if not re.match("former|retired|ex |原|前|曾任", post)]
    if any(_OUTSIDER.search(post) for post in held):
        return OUTSIDE
    is_officer = any(_OFFICER.search(post) and not _NOT_HERE.search(post) for post in held)
    return EMPLOYEE if is_officer or _OFFICER.fullmatch(spaced(text)) else None


def posts(text: str) -> list[str]:
    """The parts of a title such as "Chairman and CEO", as plain words."""
    undotted = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", simplified(text))
    return [post for part in _BETWEEN_POSTS.split(undotted) if (post := spaced(part))]


def title_apart(text: str) -> tuple[str, str]:
    """The name and the title in "Ada Arden (Chair)" or "Ada Arden, CEO". The title may be ""."""
    found = _NAME_AND_TITLE.fullmatch(text)
    if found and is_title(title := found[2] or found[3]) and not is_title(found[1]):
        return found[1], title
    return text, ""


@lru_cache(maxsize=4_096)
def is_title(text: str) -> bool:
    """Whether this is a post that a board's list would give."""
    patterns = (_SEAT, _OFFICER, _BESIDE_THE_BOARD)
    return bool(known_type(text)) or any(
        pattern.search(post) for post in posts(text) for pattern in patterns
    )


@lru_cache(maxsize=4_096)
def is_seat(text: str) -> bool:
    """Whether this is a seat on a board, and not only a job."""
    return any(_SEAT.search(_OFFICER.sub("", post)) for post in posts(text))
