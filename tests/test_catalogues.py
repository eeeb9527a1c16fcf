"""Every sentence has its translation, and the tool that says so can see each kind of fault."""

import re

import openpyxl
import polib
import pytest

import catalogues
from boardmix import core
from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import spoken
from boardmix.core.language.text import listed, listed_names
from support.files import FIXTURES, ROOT, xlsx

SOURCE = """
tr("Hello {name}.", name=name)
say(language, "{seats:,} seats", seats=2)
Phrase.plural("One group", "{count} groups", 2)
Phrase.of("got %s")
"""
FRENCH = {
    "Hello {name}.": "Bonjour {name}.",
    "{seats:,} seats": "{seats:,} places",
    "One group": {0: "Un groupe", 1: "{count} groupes"},
    "got %s": "reçu %s",
}


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_no_entry_is_missing_stale_or_wrong(language):
    assert list(catalogues.problems(language)) == []


def banned_words():
    """Gives the last column of the glossary."""
    page = (ROOT / "docs" / "translating.md").read_text("utf-8")
    rows = re.findall(r"^\|.*\|(.*)\|$", page.partition("| Never |")[2].split("\n\n")[0], re.M)
    return [word for row in rows for word in re.findall(r"\w+", row)]


def test_the_chinese_keeps_to_its_glossary():
    texts = (ROOT / "docs" / "guide-zh.md").read_text("utf-8").splitlines()
    for file in (catalogues.FOLDER / "zh").glob("*.po"):
        for entry in polib.pofile(str(file)):
            texts += [entry.msgstr, *entry.msgstr_plural.values()]
    # The palette's search words are synonyms on purpose, and 退出 is also the word for quitting.
    prose = [text for text in texts if not re.fullmatch(r"[一-鿿]+( [一-鿿]+)+", text)]
    prose = [re.sub(r"^退出$|(q`? |并)退出", "", text) for text in prose]
    banned = banned_words()
    assert {"雇员董事", "见面", "退出", "对数"} <= set(banned)
    assert not [(word, text) for text in prose for word in banned if word in text]


def test_chinese_counts_a_whole_list_where_english_counts_the_rest():
    letters = "ABCDEFGHIJKLM"
    assert listed_names(letters, 2) == listed(letters, 2) == "A, B and 11 more"
    assert listed_names(letters, 2).text("zh") == "A、B等13人"
    assert listed(letters, 2).text("zh") == "A、B等13项"
    assert listed_names("AB", 2).text("zh") == "A、B"


@pytest.mark.parametrize(("word", "other"), [("雇员董事", "内部董事"), ("内部董事", "雇员董事")])
def test_messages_keep_the_rosters_word_for_employees(tmp_path, word, other):
    titles = [word, "总经理", "董事长", "独立董事", "独立董事", "独立董事"]
    names = ["赵明", "钱思", "李泽", "周桐", "吴墨", "王和"]
    rows = [["姓名", "职务"], *zip(names, titles, strict=True)]
    xlsx(tmp_path / "roster.xlsx", 名单=rows)
    event = core.read(tmp_path / "roster.xlsx", sessions="2x2")
    later = core.replan(core.solve(event, effort="quick"), leave=["王和"]).event
    for message in (event.understood, later.understood):
        assert f"{word}2人" in spoken(message, "zh")
    warnings = "".join(spoken(warning, "zh") for warning in event.warnings)
    assert f"按{word}读取" in warnings and other not in warnings


@pytest.mark.parametrize("version", [1, 2])
def test_a_sheet_is_known_by_its_former_name(tmp_path, version):
    plan = core.read_plan(FIXTURES / f"format-{version}-zh.xlsx")
    assert not [text for text in plan.event.warnings if "矩阵" in text]
    core.write(plan, tmp_path / "plan.xlsx")
    tabs = openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames
    assert [tab for tab in tabs if "矩阵" in tab] == ["同组矩阵"]


@pytest.fixture
def translate(tmp_path):
    """Starts a language as a translator would, and returns its problems after these changes."""

    def translate(changes, later_source=SOURCE):
        code, file = tmp_path / "code.py", tmp_path / "fr" / "messages.po"
        code.write_text(SOURCE, "utf-8")
        assert catalogues.update(file, [code], [code]) == len(FRENCH)
        catalogue = polib.pofile(str(file))
        for entry in catalogue:
            text = (FRENCH | changes)[entry.msgid]
            setattr(entry, "msgstr_plural" if entry.msgid_plural else "msgstr", text)
        catalogue.save()
        code.write_text(later_source, "utf-8")
        return list(catalogues.problems("fr", [code], [code], tmp_path))

    return translate


def test_a_finished_translation_has_no_problems(translate):
    assert translate({}) == []


@pytest.mark.parametrize(
    ("changes", "source", "problem"),
    [
        ({"Hello {name}.": ""}, SOURCE, "missing in fr"),
        ({"Hello {name}.": "Bonjour {nom}."}, SOURCE, "wrong placeholder"),
        ({"Hello {name}.": "Bonjour {name."}, SOURCE, "wrong placeholder"),
        ({"Hello {name}.": "Bonjour."}, SOURCE, "wrong placeholder"),
        ({"{seats:,} seats": "{seats:s} places"}, SOURCE, "wrong placeholder"),
        ({"One group": {0: "Un groupe", 1: "{n} groupes"}}, SOURCE, "wrong placeholder"),
        ({"got %s": "reçu"}, SOURCE, "wrong placeholder"),
        ({}, SOURCE + "tr('New')", "missing in fr"),
        ({}, SOURCE + "tr(f'New {name}')", "not a literal"),
        ({}, SOURCE + "raise InputError('New')", "not a literal"),
        ({}, SOURCE.replace("tr(", "print("), "stale"),
    ],
)
def test_each_kind_of_fault_is_found(translate, changes, source, problem):
    (found,) = translate(changes, source)
    assert problem in found
