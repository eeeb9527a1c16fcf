"""Names pasted from a spreadsheet, an e-mail or a chat."""

import pytest

from boardmix.core import InputError
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster import read_roster
from boardmix.core.reading.roster.pasted import pasted_book
from support.lists import brief, spelled


def pasted(text):
    return read_roster(pasted_book(spelled(text)), Hints())


@pytest.mark.parametrize(
    "text",
    [
        "$0|$1|$2",
        "$0\r\n$1\r\n$2\r\n",
        "Name|$0|$1|$2",
        "$0, $1 and $2.",
        "$0 / $1 / $2",
        "$0  $1  $2",
        "1. $0 2. $1 3. $2",
        "• $0|• $1|• $2",
        "$0\t$1\t$2",
        "1\t$0|2\t$1|3\t$2",
        "Ada\tArden|Bo\tBirk|Cy\tColt",
        "$0,Sales,F|$1,Legal,M|$2,Sales,M",
        'To: "$0" <a@x.org>; $1 <b@x.org>|Cc: $2 <c@x.org>|Subject: Retreat plans',
        "Hi Sam,||Here is the list for Friday:||$0|$1|$2||Many thanks,|$9",
        "各位好：|参会人员如下：|$0|$1|$2|谢谢！",
        "Attendees: $0, $1, $2|Apologies: $3",
    ],
)
def test_the_same_three_people(text):
    assert brief(pasted(text).people) == "$0 $1 $2"


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("%0、%1，%2 %3", "%0 %1 %2 %3"),
        ("Arden, Ada|van Dam, Bo", "Arden, Ada van Dam, Bo"),
        ("$0, Jr.|$1", "Ada Arden, Jr. $1"),
        ("$0\temployee|$1\toutside", "employee: $0; outside: $1"),
        ("董事长：%0|独立董事：%1、%2", "董事长: %0; outside: %1 %2"),
        ("%0 董事长|%1 总经理|%2 独立董事", "董事长: %0; employee: %1; outside: %2"),
    ],
)
def test_names_and_titles(text, people):
    assert brief(pasted(text).people) == people


def test_addresses_are_kept_and_what_is_passed_over_is_named():
    roster = pasted("Dear all,|Birk, Bo <b@x.org>; $0 <a@x.org>|Regards|$9")
    assert [(one.name, *one.details) for one in roster.people] == [
        ("Birk, Bo", "b@x.org"),
        ("Ada Arden", "a@x.org"),
    ]
    assert "Jo Judd" in " ".join(roster.warnings)


def test_nothing_pasted_is_said():
    with pytest.raises(InputError, match="no names"):
        pasted(" | ")
