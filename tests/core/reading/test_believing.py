"""The reader believes the file: nobody is left out or renamed, and no wrong column is seated.

All names are invented, and the right results are model-labelled.
"""

import csv
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boardmix import core
from boardmix.core.language.vocabulary import Term, vocabulary
from boardmix.core.reading.files import open_book
from boardmix.core.reading.hints import Hints
from boardmix.core.reading.roster import STEPS, read_roster
from boardmix.core.reading.roster.questions import RosterQuestion
from boardmix.core.reading.sheets import Book, Sheet
from support.files import FIXTURES
from support.lists import CHINESE, ENGLISH, brief, written

CASES = list(map(json.loads, (FIXTURES / "rosters.jsonl").read_text("utf-8").splitlines()))
FOUR = "$0 $1 $2 $3"


def of_rows(rows, hints=None):
    sheet = Sheet("Sheet")
    for number, row in enumerate(rows, 1):
        sheet.add(number, dict(enumerate(row)))
    return read_roster(Book("r.xlsx", ["Sheet"], lambda _: sheet), hints or Hints())


def of_text(tmp_path, text, hints=None):
    return read_roster(open_book(written(tmp_path, text)), hints or Hints())


def items(text):
    return text.split(";")


def names(roster):
    return [person.name for person in roster.people]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_rosters_aimed_at_the_readers_guesses(tmp_path, case):
    with (tmp_path / "r.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(case["rows"])
    book = open_book(tmp_path / "r.csv")
    try:
        rosters = [read_roster(book, Hints())]
    except RosterQuestion as error:
        assert case["may_ask"] and "--" in str(error)
        rosters = [read_roster(book, answer.hints) for answer in error.question.answers]
    assert case["names"] in [found for one in rosters for found in (names(one), len(one.people))]
    types = [person.type for person in rosters[0].people]
    assert len(set(types)) == 1 if case["types"] == "none" else case["types"] in (None, types)


ODD_NAMES = items(
    "Marie Total;Total Okoro;Note Srisuk;Sum;Count;Count Orlo;Page Turner;Source Mbeki;Draft Ng;"
    "Remy Vacant;Chris Guest;Guest;No;Yes;Le;Left;Present;Absent;Maybe;Coming Lee;Fellows;Staff;"
    "Partners;Judges;Tom Players;Ann Officers;Ida Members;Lena Chairman;Chair Lim;Major;First;"
    "Last;Mail;Kind;Post;Test Okafor;#7 Tom Rusk;*Tom Rusk;Tom 2;Tom Rusk 3rd;J. R. R. Penn;"
    "Mia Kell (she/her);Gen. Al Pike (Retired);Al Pike (guest of Bo Birk);Dr. Tom Rusk, MD;"
    "The Rt Hon Dame Ann de Vere DBE;Lord Penn of the Isles;ana maria de la cruz y ortega;"
    "Abdul Rahman bin Mohammed bin Saleh Al Harthi;Thanh To An Do;Nguyễn Thị Minh Khai;"
    "和计;总明;任期;董事成;高管平;常务;王学员;张成员;王学生;张老师;阿部;長谷部;佐藤 中部;鲁班;向内"
)
LAYOUTS = {
    "alone": lambda people: [["Name"], *([name] for name in people)],
    "with types": lambda people: [
        ["Name", "Type"],
        *([name, ("outside", "employee")[at % 2]] for at, name in enumerate(people)),
    ],
    "with addresses": lambda people: [
        ["No.", "Name", "Email"],
        *([str(at), name, f"p{at}@x.org"] for at, name in enumerate(people, 1)),
    ],
    "with ages": lambda people: [
        ["Name", "Age"],
        *([name, str(40 + at)] for at, name in enumerate(people)),
    ],
    "under Student": lambda people: [["Student"], *([name] for name in people)],
    "with no other cell": lambda people: [
        ["Name", "Team"],
        *([name, "Ops" * (name in ENGLISH)] for name in people),
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_odd_name_is_a_name_wherever_it_stands(layout):
    wrong = []
    for name in ODD_NAMES:
        for at in (0, 3, 6):
            people = [*ENGLISH[:at], name, *ENGLISH[at:6]]
            if names(of_rows(LAYOUTS[layout](people))) != people:
                wrong.append((name, at))
    assert not wrong


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Status", "Current;Former"),
        ("Status", "Serving;Retired"),
        ("Status", "Staff;Former employee"),
        ("Status", "Right;Left"),
        ("Marital status", "Married;Deceased"),
        ("Visa status", "Approved;Rejected"),
        ("Hotel booking", "Confirmed;Cancelled"),
        ("Dinner", "Attending;Not attending"),
        ("Dinner RSVP", "Yes;No"),
        ("Departure date", "2020-06-14;2020-06-15"),
        ("Leaving on", ";2020-06-15"),
        ("Termination date", ";0000-00-00"),
        ("Resigned on", ";1899-12-30"),
        ("Resigned on", ";01/01/1970"),
        ("Attending the 2019 retreat", "Yes;No"),
        ("Attendance", "1;0"),
        ("Attendance", "3;0"),
        ("Attendance", "In person;Online"),
        ("Absent", "0;1"),
        ("Participation", "S;N"),
        ("Attending", "M;F"),
        ("Coming on foot", "Yes;No"),
        ("Coming from", "Yes;No"),
        ("Going to the gym", "Yes;No"),
        ("Attending training", "Yes;No"),
        ("Joining online?", "Yes;No"),
        ("Playing golf", "Yes;No"),
        ("Replied", "Yes;No"),
        ("Active", "Yes;No"),
        ("反馈", "是;否"),
        ("是否在职", "是;否"),
        ("是否参加晚宴", "是;否"),
        ("Notes", ";Cancelled, then changed her mind"),
        ("Notes", ";Apologies for the late reply"),
        ("Notes", ";Resigned from Acme"),
        ("Notes", ";Resigned (audit committee)"),
        ("Notes", ";Withdrawn: the paper"),
        ("Notes", ";Retired"),
        ("Notes", ";Resigned with effect from 31 December 2099"),
        ("Notes", ";Can't come 9:00"),
        ("Comments", ";Declined"),
        ("备注", ";请假，下午到"),
        ("备注", ";取消（酒店）"),
    ],
)
def test_a_column_that_only_looks_like_replies_leaves_nobody_out(heading, values):
    rows = [[name, values.split(";")[at % 2]] for at, name in enumerate(ENGLISH[:4])]
    assert brief(core.Person(name) for name in names(of_rows([["Name", heading], *rows]))) == FOUR


@pytest.mark.parametrize(
    "rest",
    items(
        "but see me;only for drinks;late;later;early start;unless it rains;maybe;might change;"
        "except Monday;until Monday;till Monday;not sure yet;if it rains;then changed her mind;"
        "rebooked;re-registered;reappointed;re-elected;reinstated;rejoined;arriving Monday;"
        "missing the start;leaving Monday;delayed;I'll be there;will attend;will come;will join;"
        "will dial in;Zoom;on Teams;video link;by phone;there at 10;free from 11am;here by noon;"
        "9:30;但来;只来一会;仅致辞;可能来;暂定;重新报名;仍来;改为电话;连任;留任;迟到;晚到;早退;半天;"
        "一小时;10点到"
    ),
)
def test_each_hedge_takes_a_refusal_back(rest):
    def seated(reply):
        return of_rows([["Name", "RSVP"], *([name, "Yes"] for name in "AB"), ["C", reply]])

    assert names(seated("Declined, on holiday")) == ["A", "B"]
    hedged = seated(f"Declined, {rest}")
    assert names(hedged) == ["A", "B", "C"]
    assert f'"Declined, {rest}" under "RSVP" are seated' in " ".join(hedged.warnings)


@pytest.mark.parametrize("people", ["CEO;CFO;Chairman", "Al Ash, MD;Bo Birk, MD;Cy Colt, MD"])
def test_participants_who_look_like_titles_do_not_give_way_to_their_towns(people):
    rows = zip(items(people), ["Leeds", "York", "Bath"], strict=True)
    assert names(of_rows([["Participant", "Base"], *rows])) == items(people)


def beside(headings, *columns):
    rows = (",".join(row) for row in zip(*(column.split(";") for column in columns), strict=True))
    return "|".join([headings, *rows])


OURS, OTHERS = "$0;$1;$2;$3", "$4;$5;$6;$7"
FIRSTS, LASTS = "Ada;Bo;Cy;Di", "Arden;Birk;Colt;Dunn"
FIRMS, WORDS = "Acme Works;Blue Harbor;Cedar Point;Delta Forge", "Maths;Art;Law;Music"


@pytest.mark.parametrize(
    "text",
    [
        beside("Student,Staff name", OURS, OTHERS),
        beside("Staff name,Student", OTHERS, OURS),
        beside("Teacher,Pupil", OTHERS, OURS),
        beside("Student,Name of tutor", OURS, OTHERS),
        beside("Students,Tutor", OURS, OTHERS),
        beside("Students,Department", OURS, WORDS),
        beside("Attendee,Guest name", OURS, OTHERS),
        beside("Participant,Emergency contact name", OURS, OTHERS),
        beside("Director,Contact first name,Contact last name", OURS, WORDS, WORDS),
        beside("Employee name,Manager name", OURS, OTHERS),
        beside("Company,Contact name", FIRMS, OURS),
        beside("Staff name,Job", OURS, WORDS),
        beside("Speaker,Company", OURS, FIRMS),
        beside("ID,Naam", "7;8;9;6", OURS),
        beside("Name,Last", OURS, "2020-01-01;2021-01-01;2022-01-01;2023-01-01"),
        beside("Name,Surname", OURS, LASTS),
        beside("Name,Family", OURS, "Yes;No;Yes;No"),
        beside("Name,Family", OURS, "Owls;Foxes;Bears;Hares"),
        beside("Name,First,Last", OURS, WORDS, WORDS),
        beside("Forenames,Family name", FIRSTS, LASTS),
        beside("Camper first name,Camper surname", FIRSTS, LASTS),
        beside("Pupil forename,Pupil surname", FIRSTS, LASTS),
        beside("Employee,Manager", OURS, OTHERS),
        beside("Staff,Grade", OURS, "A;B;A;B"),
        beside("Host,Guest", OTHERS, OURS),
        beside("学生,导师", OURS, OTHERS),
        beside("Nombre Completo,Edad", OURS, "30;31;32;33"),
        "$0,Member|$1,Guest|$2,Guest|$3,Guest",
        "$0,Maths|$1,Art|$2,Law|$3,Music",
        "Name|$0|$1|$2|$3||Absent|$4",
        beside("Nom,Prénom", LASTS, FIRSTS),
        beside("Student,Surname", FIRSTS, LASTS),
        beside(
            "First name,Last name,Parent first name,Parent last name",
            *[FIRSTS, LASTS],
            *[WORDS] * 2,
        ),
        beside("Company,Name", "Total;Sum;Count;Total", OURS),
        beside("Student,Notes", OURS, "Name;;Email;Type"),
        beside("Role,Holder", "Chair;Treasurer;Secretary;President", OURS),
        "Spring Gala|Attendees|$0|$1|$2|$3",
        "Guest List|$0|$1|$2|$3",
        "Acme Board Retreat|$0|$1|$2|$3",
        "Spring Retreat||$0|$1|$2|$3",
        "董事名单|$0|$1|$2|$3",
        beside("Boys,Girls", "$0;$1", "$2;$3"),
        beside("Students,Staff", "$0;$1;$2", "$3;;"),
        "Name:,Spring retreat|Venue:,Oak Hall||Name,Age|$0,1|$1,2|$2,3|$3,4",
        "Director,Age|$0,1|$1,2|$2,3|$3,4||Committee,Name|Audit,$0|Pay,$1",
        "Name,Age|$0,10|$1,20|$2,30|$3,40|Sum,100|Count,4",
        "Name,Team|$0,Ops|$1,Ops|Subtotal,2|$2,Law|$3,Law|Subtotal,2|Grand total,4",
        "Name|$0|$1|$2|$3|Page 1 of 2|Prepared by Jo Judd|* to be confirmed|-----|4 people",
    ],
)
def test_the_plain_reading_is_taken(tmp_path, text):
    assert names(of_text(tmp_path, text)) == ENGLISH[:4]


@pytest.mark.parametrize(
    "text",
    [
        beside("Voornaam,Achternaam", FIRSTS, LASTS),
        beside("Imię,Nazwisko", FIRSTS, LASTS),
        beside("ID,Etunimi,Sukunimi", "7;8;9;6", FIRSTS, LASTS),
        beside("Prenom,Nom", FIRSTS, LASTS),
        beside("Name,Familienname", FIRSTS, LASTS),
        beside("Staff,Camper", OTHERS, OURS),
        beside("Student,Name", OURS, OTHERS),
        beside("Preferred name,Surname", FIRSTS, LASTS),
        beside("Camper,Parent name", OURS, OTHERS),
        beside("Contact name,Child", OTHERS, OURS),
        beside("Speaker,Guest", OURS, OTHERS),
        beside("Student,Employee name", OURS, OTHERS),
        beside("Teacher,Subject", OURS, WORDS),
        beside("Manager,Project", OURS, FIRMS),
        beside("Nickname,Teilnehmer", WORDS, OURS),
        beside("Firma,Teilnehmer,Ort", FIRMS, OURS, OTHERS),
        beside("Name,Member", "Owls;Owls;Foxes;Foxes", OURS),
        beside("Red,Blue", "$0;$1", "$2;$3"),
        beside("Child,,Doctor,|Name,Phone,Name,Phone", OURS, "1;2;3;4", OTHERS, "5;6;7;8"),
        beside(",,Next of kin,|Name,Phone,Name,Phone", OURS, "1;2;3;4", OTHERS, "5;6;7;8"),
        "Deelnemers|$0|$1|$2|$3",
        "Spring Retreat|$0|$1|$2|$3",
        beside("Students,Staff", OURS, OTHERS),
        beside("Name,Name", FIRSTS, LASTS),
        beside("Teachers,Students", OTHERS, OURS),
        beside("Children,Parents", OURS, OTHERS),
        beside("老师,学生", OTHERS, OURS),
        beside("Guests,Hosts", "$0;$1", "$2;$3"),
        "Acme Ltd,$0|Blue Harbor,$1|Cedar Point,$2|Delta Forge,$3",
    ],
)
def test_an_unclear_roster_asks_and_one_answer_is_right(tmp_path, text):
    with pytest.raises(RosterQuestion, match="--name-column") as raised:
        of_text(tmp_path, text)
    answers = raised.value.question.answers
    readings = [names(of_text(tmp_path, text, answer.hints)) for answer in answers]
    assert ENGLISH[:4] in readings
    for answer, reading in zip(answers, readings, strict=True):
        assert answer.samples and reading[0].startswith(answer.samples[0])


@pytest.mark.parametrize("first", ["Jo List", "Lee Roster", "Ann Marie Trip", "方会"])
def test_a_first_name_with_a_titles_word_is_asked_about(tmp_path, first):
    text = f"{first}|$0|$1|$2"
    with pytest.raises(RosterQuestion, match="a heading or a person") as raised:
        of_text(tmp_path, text)
    as_person = raised.value.question.answers[1].hints
    assert names(of_text(tmp_path, text, as_person)) == [first, *ENGLISH[:3]]


def test_questions_come_one_at_a_time(tmp_path):
    text, hints = beside("Wer,Ort,Flag", OURS, FIRMS, "yes;no;no;no"), Hints()
    for asked in ("Which column has the names?", 'What does a yes under "Flag" mean?'):
        with pytest.raises(RosterQuestion) as raised:
            of_text(tmp_path, text, hints)
        assert raised.value.question.text == asked
        hints = raised.value.question.answers[0].hints
    assert brief(of_text(tmp_path, text, hints).people) == "employee: $0; outside: $1 $2 $3"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (beside("Surname,Age", LASTS, "1;2;3;4"), "half of a name"),
        (beside("Name,Efternamn", FIRSTS, LASTS), "--name-column A,B"),
        (beside("성,이름", "김;이;박;김", "민준;서연;지호;수아"), "--name-column A,B"),
        (beside("Name,Voornaam", LASTS, FIRSTS), "--name-column A,B"),
        (beside("Name,Age,Efternamn", FIRSTS, "1;2;3;4", LASTS), "--name-column A,C"),
        ("Name,Score|$0,3|$1,4|$2,8|Average,5", 'labels or notes: row 5 ("Average")'),
        (beside("Student,Staff name", OURS, OTHERS), 'people go by "Student"'),
        ("$0|Guests|$1|$2", "Guests"),
        ("Name,Age|Sales,|$0,1|$1,2|$2,3", 'row 2 ("Sales")'),
        ("Name|$0|Guests|$1|$2", 'may be labels or notes: row 3 ("Guests")'),
        ("Name,Type|$0,staff|$1,outside|$2,outside||$3", 'row 6 ("Di Dunn")'),
        (beside("Name,Notes", OURS, ';;;"Apologies, ill"'), '"Apologies, ill" under "Notes"'),
        (beside("Name,Status", OURS, "Current;Former;Current;Former"), '"Former" under'),
        (beside("Name,Party size", OURS, "1;2;4;1"), '"Party size" counts 4 people more'),
        (beside("Name,No. of guests", OURS, "0;+1;;0"), "counts 1 person more"),
    ],
)
def test_weaker_evidence_seats_everyone_and_warns(tmp_path, text, warning):
    roster = of_text(tmp_path, text)
    assert len(roster.people) == 4 and warning in " ".join(roster.warnings)


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Cabin", "Inside;Outside;Inside;Outside"),
        ("School", "Independent;Independent;Independent;State"),
        ("Ticket", "Executive;Executive;Executive;Standard"),
        ("Notes", "Former chair;;Former chair;"),
        ("Title", "Director;Director;Art Director;Managing Director"),
    ],
)
def test_everyday_words_are_no_types(tmp_path, heading, values):
    assert brief(of_text(tmp_path, beside(f"Name,{heading}", OURS, values)).people) == FOUR


@pytest.mark.parametrize("others", ["Director;Director", "Vice President;Observer"])
def test_a_chief_executive_among_plain_directors_is_a_board(others):
    titles = ["CEO", *["Director"] * 4, *items(others)]
    roster = of_rows([["Name", "Title"], *zip(ENGLISH[:7], titles, strict=True)])
    assert [person.type for person in roster.people] == ["employee", *titles[1:]]


@pytest.mark.parametrize("at", [0, 2])
@pytest.mark.parametrize("cells", [("Ada", "Name", "ID"), ("Name", "Chess", "Golf")])
def test_a_persons_row_with_the_words_of_headings_is_no_row_of_headings(at, cells):
    rows = [[name, "outside", "Art", "Law"] for name in ("Bo", "Cy", "Di")]
    rows.insert(at, [cells[0], "employee", *cells[1:]])
    roster = of_rows([["Name", "Type", "Hobby", "Project"], *rows])
    assert names(roster) == [row[0] for row in rows]


def test_the_warnings_are_the_decisions_that_warn(tmp_path):
    roster = of_text(tmp_path, "Name,Type,RSVP|$0,staff,Yes|$1,outside,Yes|$2,outside,No|Total,3")
    steps = [decision.step for decision in roster.decisions]
    assert steps == sorted(steps, key=[step.__name__ for step in STEPS].index)
    assert [(one.step, one.warns) for one in roster.decisions] == [
        ("find_table", False),
        ("choose_names", False),
        ("choose_type_column", False),
        ("drop_remarks", True),
        ("leave_out_absentees", True),
    ]
    assert roster.warnings == tuple(
        f"list.csv: {one.text}" for one in roster.decisions if one.warns
    )


KNOWN = sorted(
    {
        text
        for entries in vocabulary().values()
        for entry in entries.values()
        for text in (*entry.words, *entry.yes, *entry.no)
    }
)
LATIN = [word.title() for word in KNOWN if word.isalpha() and word.isascii() and len(word) < 12]
# A name that is just one of these says that its row is nobody's.
LATIN = [word for word in LATIN if word not in ("Vacant", "Vacancy", "Teststudent", "Studenttest")]
HAN = [word for word in KNOWN if len(word) == 2 and word.isalpha() and not word.isascii()]
KNOWN_NAMES = st.one_of(
    st.sampled_from(ENGLISH + CHINESE),
    st.builds("{} Okoro".format, st.sampled_from(LATIN)),
    st.builds("Marie {}".format, st.sampled_from(LATIN)),
    st.builds("王{}".format, st.sampled_from(HAN)),
)
NOTES = [
    "Apologies, arriving at 10",
    "No nuts",
    "Cancelled hotel",
    "Left early last time",
    "请假半天",
]
COLUMNS = st.one_of(
    st.tuples(st.sampled_from(["Hobby", "Project", "Answer", "爱好"]), st.just(LATIN + HAN)),
    st.tuples(st.sampled_from(["Notes", "Comments", "备注"]), st.just([*NOTES, "", "Vegan"])),
    st.tuples(
        st.sampled_from(["Joined", "Leaving date", "Born", "Arrival"]),
        st.just(["2001-02-03", "14/06/2020", "3 May 2099", ""]),
    ),
    st.tuples(
        st.sampled_from(["Age", "Score", "Total", "Attendance", "Count", "人数"]),
        st.just(["0", "1", "2", "37", "2020", "4.5", "80%", ""]),
    ),
    st.tuples(st.sampled_from(["Mentor", "Staff name", "Manager"]), st.just(ENGLISH)),
)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.lists(KNOWN_NAMES, min_size=3, max_size=9, unique=True),
    st.sampled_from(["Name", "姓名", "Full name"]),
    st.lists(COLUMNS, max_size=4, unique_by=lambda column: column[0]),
    st.randoms(use_true_random=False),
)
def test_a_clean_roster_keeps_its_people_and_names(people, heading, added, rng):
    columns = [[title, *rng.choices(values, k=len(people))] for title, values in added]
    columns.insert(rng.randint(0, len(columns)), [heading, *people])
    assert names(of_rows(zip(*columns, strict=True))) == people


WHOLLY_KNOWN_NAMES = st.one_of(
    st.sampled_from(LATIN),
    st.builds("{} {}".format, st.sampled_from(LATIN), st.sampled_from(LATIN)),
    st.sampled_from(HAN),
).filter(lambda name: not Term("name.nobody").matches(name))


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.lists(WHOLLY_KNOWN_NAMES, min_size=4, max_size=9, unique=True),
    st.lists(COLUMNS, max_size=4, unique_by=lambda column: column[0]),
    st.randoms(use_true_random=False),
)
def test_a_row_with_a_type_is_a_person_whatever_the_name(people, added, rng):
    types = [("employee", "outside")[at % 2] for at in range(len(people))]
    columns = [[title, *rng.choices(values, k=len(people))] for title, values in added]
    columns += [["Name", *people], ["Type", *types]]
    rng.shuffle(columns)
    read = of_rows(zip(*columns, strict=True)).people
    assert [(one.name, one.type) for one in read] == list(zip(people, types, strict=True))
