"""What a column's heading, or a sheet's name, says that it holds."""

import re
from functools import lru_cache
from typing import Literal

from boardmix.core.language.keywords import keyword, words
from boardmix.core.language.text import fold
from boardmix.core.reading.texts.kinds import known_type

Role = Literal[
    "name",
    "maybe name",
    "first",
    "last",
    "id",
    "mail",
    "number",
    "type",
    "maybe type",
    "title",
    "phone",
]

_ROLES: dict[Role, frozenset[str]] = {
    "name": words(
        "name names fullname directorname membername participantname studentname attendeename "
        "employeename 姓名 董事姓名 成员姓名 学生姓名 氏名 名前 фио 이름 성명"
    ),
    "maybe name": words(
        "director directors member members boardmember participant participants attendee attendees "
        "person people student students delegate guest who nom nombre golfer player "
        "representative boardrepresentative "
        "董事 成员 人员 名称 名字 参会人 参会人员 参会者 代表 学生"
    ),
    "first": words(
        "firstname first fname namefirst givenname givennames forename vorname prénom имя 名"
    ),
    "last": words(
        "lastname last lname namelast surname familyname nachname apellido apellidos "
        "cognome achternaam фамилия 姓 姓氏"
    ),
    "id": words(
        "id memberid directorid employeeid staffid studentid participantid personid userid "
        "employeeno employeenumber staffno studentno studentnumber 编号 工号 学号 员工编号 董事编号"
    ),
    "mail": words("mail email emailaddress 邮箱 电子邮箱 邮件 电子邮件 电邮 邮箱地址"),
    "phone": words("mobile mobilenumber mobilephone cellphone 手机 手机号 手机号码"),
    "number": words("no nr num number index row sn 序号 序"),
    "type": words(
        "type category flag directortype membertype participanttype typeofdirector "
        "employeeoutside employeeoroutside outsideemployee internalexternal "
        "类型 类别 董事类型 董事类别 人员类型 人员类别 分类 区分 種別"
    ),
    "maybe type": words("role status kind affiliation 身份 角色 性质"),
    "title": words(
        "title jobtitle position positions positionheld currentposition boardposition boardrole "
        "designation office post function capacity 职务 职位 现任职务 担任职务 本公司职务 "
        "董事会职务 公司职务 任职 岗位 职衔 役職"
    ),
}
_ROLE_OF = {word: role for role, known in _ROLES.items() for word in known}
MONTH = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
# Exports and forms wrap a plain heading in words of their own.
_WHOSE = (
    "attendee|participant|registrant|delegate|invitee|student|pupil|member|director|trustee"
    "|employee|staff|player|golfer|volunteer|candidate|applicant|respondent|contact|tickethold?er"
)
_WRAPPING = re.compile(
    r"^(?:\d+|q\d+)?(?:whatis|whats|please(?:enter|give|type|write|state|provide)|enter|请问"
    r"|请?(?:填写|输入|留下))?(?:your?|[您你]的?)?"
    rf"(?:(?:{_WHOSE})s?|display|(?:ticket|guest|user)(?=full|first|last|email)|legal|work"
    r"|(?:参会|参加|报名|与会|出席)(?:人员?|者)?|学员|员工|人员|嘉宾|委员|代表|真实|中文)?"
    rf"|(?:of(?:the)?(?:{_WHOSE})s?|是什么|是)$"
)
_BOTH_NAMES = re.compile(
    r"(?:first(?:name)?(?:and)?(?:last|sur)|last(?:name)?(?:and)?first)name|nameandsurname"
)


def bare(heading: str) -> str:
    """Without a remark in brackets."""
    text = fold(heading)
    return keyword(re.sub(r"\(.*?\)", "", text) if "(" in text else heading)


@lru_cache(maxsize=16_384)
def role_of(heading: str) -> Role | None:
    return plain_role(heading) or _wrapped_role(heading)


def plain_role(heading: str) -> Role | None:
    """The role of a heading that has no further words."""
    if fold(heading) == "#":
        return "number"
    word = keyword(heading) if keyword(heading) in _ROLE_OF else bare(heading)
    if word in _ROLE_OF or word.isascii():
        return _ROLE_OF.get(word)
    # A heading in two languages, such as "姓名 Name", counts if both halves say the same.
    roles = {_ROLE_OF.get(half) for half in re.split("([a-z]+)", word) if half}
    return roles.pop() if len(roles) == 1 else None


def _wrapped_role(heading: str) -> Role | None:
    """Such as "Attendee first name" or "What is your name?", but not "Buyer name"."""
    word = bare(heading)
    if (core := _BOTH_NAMES.sub("name", _WRAPPING.sub("", word))) == word:
        return None
    is_vague = core in ("first", "last") and not re.match(_WHOSE, word)
    role = None if is_vague or core == "名" else plain_role(core)
    return role if role in ("name", "first", "last", "mail", "phone", "title") else None


def sense_of(heading: str) -> str | None:
    """The type that a yes stands for, under a heading such as `Employee?`."""
    return known_type(
        re.sub(
            "^(?:isan|is|是否为|是否為|是否是|是否)|(?:yn|yesno|flag|status|标记|吗|嗎)$",
            "",
            bare(heading),
        )
    )


def session_number(heading: str) -> int | None:
    found = re.fullmatch(r"(?:session|round|场次|第)(\d{1,3})[场节轮]?", bare(heading))
    return int(found[1]) if found else None
