"""Earlier groups as people keep them, given to --history."""

import pytest

from boardmix.core import InputError
from support.files import xlsx
from support.lists import ENGLISH, read_text, written

TODAY = "Name,Email|$0,a@x.org|$1,b@x.org|$2,c@x.org|$3,d@x.org"
ONE, TWO = [{"01", "23"}], [{"01", "23"}, {"02", "13"}]
LAYOUTS = {
    "weeks": ("Student,Wk 1,Wk 2,Notes|$0,A,Red,x|$1,A,Blue,|$2,B,Red,|$3,B,Blue,", TWO),
    "weeks out of order": ("Name,Week 2,Week 1|$0,1,1|$1,2,1|$2,1,2|$3,2,2", TWO),
    "dates": ("Name,2026-01-05,12/01/2026|$0,1,1|$1,1,2|$2,2,1|$3,2,2", TWO),
    "chinese": ("姓名,第一周,第二周|$0,第1组,1|$1,第1组,2|$2,第2组,1|$3,第2组,2", TWO),
    "one column": ('name,group_name|"Arden, Ada",P1|"Birk, Bo",P1|$2,P2|$3,P2', ONE),
    "team and member": ("Team,Name|Owls,$0|,$1|Foxes,$2|,$3", ONE),
    "long": ("Week,Team,Member|1,A,$0|1,A,$1|1,B,$2|1,B,$3|2,A,$0|2,A,$2|2,B,$1|2,B,$3", TWO),
    "addresses": ("Room Name,Email Address|r1,a@x.org|r1,b@x.org|r2,c@x.org|r2,d@x.org", ONE),
    "a team a column": ("Team 1,Team 2|$7,$2|$0,$3|$1,", ONE),
    "a team a row": ("Tee time,Player 1,Player 2|8:00,$0,$1|8:10,$2,$3", ONE),
    "a team a cell": (',Group 1,Group 2|Week 1,"$0, $1",$2; $3|Week 2,$0、$2,$1 & $3', TWO),
    "weeks side by side": ("Week 1,,,Week 2,|A,B,,A,B|$0,$2,,$0,$1|$1,$3,,$2,$3", TWO),
    "weeks stacked": ("Round 1|Owls,Foxes|$0,$2|$1,$3||Round 2|Owls,Foxes|$0,$1|$2,$3", TWO),
    "sub-headings": ("Name,Email|Group 1,|$0,|$1,|Group 2,|$2,|$3,", ONE),
    "text": ("Week 1|Group 1: $0, $1|Group 2: $2, $3||Week 2|Group 1: $0, $2|Group 2: $1, $3", TWO),
    "people along the top": ("Name,$0,$1,$2,$3|Week 1,1,1,2,2|Week 2,1,2,1,2", TWO),
    "teams with first names": ("Ada,Bo|$0,$2|$1,$3", ONE),
    "someone away": ("Name,Week 1|$0,1|$1,absent|$2,2|$3,2", [{"0", "23"}]),
}


def remembered(tmp_path, path):
    return [
        {
            "".join(str(at) for at, seat in enumerate(row) if seat == group)
            for group in {*row} - {-1}
        }
        for row in read_text(tmp_path, TODAY, history=[path]).history
    ]


@pytest.mark.parametrize(("text", "sessions"), LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_who_sat_with_whom(tmp_path, text, sessions):
    assert remembered(tmp_path, written(tmp_path, text, "earlier.csv")) == sessions


@pytest.mark.parametrize(
    "text", ["Table 1,Table 2|Ada,Cy C.|Bo,Di D", "Name,Week 1|Ada,1|Bo,1|Cy,2|Di,2"]
)
def test_first_names_alone_are_matched_and_the_user_is_told(tmp_path, text):
    path = written(tmp_path, text, "earlier.csv")
    assert remembered(tmp_path, path) == ONE
    assert "by their first names" in " ".join(read_text(tmp_path, TODAY, history=[path]).warnings)


def test_a_first_name_that_two_people_have_is_nobodys(tmp_path):
    path = written(tmp_path, "Name,Week 1|Ada,1|Bo,1|Cy,2|Di,2", "earlier.csv")
    (seats,) = read_text(tmp_path, f"{TODAY}|Ada Zorn,", history=[path]).history
    assert [seat >= 0 for seat in seats] == [False, True, True, True, False]


def test_a_sheet_a_week(tmp_path):
    a, b, c, d = ENGLISH[:4]
    weeks = {"Week 1": [["A", "B"], [a, c], [b, d]], "Week 2": [["A", "B"], [a, b], [c, d]]}
    assert remembered(tmp_path, xlsx(tmp_path / "earlier.xlsx", **weeks)) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "Name,Region|$0,North|$1,North|$2,South|$3,South",
        "Name,Region|Ada,North|Bo,North|Cy,South|Di,South",
        "Name,Week 1|$0,85|$1,85|$2,60|$3,72",
        "Name,Week 1|$0,Present|$1,Present|$2,Late|$3,Late",
    ],
    ids=["a roster", "a roster of first names", "marks", "attendance"],
)
def test_what_holds_no_groups_of_todays_people_is_refused(tmp_path, text):
    with pytest.raises(InputError, match="found no earlier groups"):
        remembered(tmp_path, written(tmp_path, text, "earlier.csv"))
