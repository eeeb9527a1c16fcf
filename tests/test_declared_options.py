"""Each declared option reaches the API, the command line, the workbook and --like."""

import inspect
from dataclasses import fields, replace

import pytest
from openpyxl import load_workbook

from boardmix import core
from boardmix.core.layout import SETTINGS_SHEET, Key
from boardmix.core.model.options import OPTIONS, PAGE_TEXTS, SETTINGS, default_of
from boardmix.tui.options import app_parser, reading_of, settings_of
from boardmix.tui.parsing import parse
from support.files import xlsx

# What a user might type for each option. None of it is the default.
TYPED = {
    "goal": "even",
    "weight": "0.25",
    "max_meetings": "3",
    "seed": "12345678901234567890",
    "effort": "quick",
    "time": "0.05",
    "title": "Spring retreat",
    "date": "1 May",
    "venue": "Oslo",
    "chair": "Bo",
    "balance": "Region",
    "average": "Age",
    "choices": "Choice",
}
OF_THE_EVENT = [option for option in OPTIONS.values() if option not in SETTINGS]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Holds a roster, and a plan that was made of it with every option."""
    folder = tmp_path_factory.mktemp("options")
    people = zip(("Ada", "Bo", "Cy", "Di"), "NNSS", range(40, 44), ("Risk", "Tax") * 2, strict=True)
    roster = [["Name", "Region", "Age", "Choice"], *map(list, people)]
    day = [["Session", "Groups", "Topics"], ["Talks", 2, "Risk; Tax"]]
    xlsx(folder / "roster.xlsx", Roster=roster, Sessions=day)
    typed = [f"{option.flag}={TYPED[name]}" for name, option in OPTIONS.items()]
    arguments = app_parser().parse_args(typed)
    event = core.read(folder / "roster.xlsx", **reading_of(arguments))
    settings = settings_of(arguments, core.Settings())
    core.write(core.Plan(event, ((0, 1, 0, 1),), settings), folder / "plan.xlsx")
    return folder


def test_each_option_is_a_field_and_a_keyword_and_has_a_key_of_its_own():
    settings, others = [one.name for one in SETTINGS], {one.name for one in OF_THE_EVENT}
    assert settings == [field.name for field in fields(core.Settings)]
    assert set(settings) <= inspect.signature(core.solve).parameters.keys()
    assert others <= {field.name for field in fields(core.Event)}
    assert others <= inspect.signature(core.read).parameters.keys()
    keys = [*Key, *(option.key for option in OPTIONS.values())]
    assert len(keys) == len(set(keys))


def test_what_was_typed_comes_back_from_the_workbook(folder):
    plan = core.read_plan(folder / "plan.xlsx")
    for option in SETTINGS:
        value = getattr(plan.settings, option.name)
        assert value == option.parse(TYPED[option.name]) != default_of(option)
    for option in OF_THE_EVENT:
        assert getattr(plan.event, option.name) in (TYPED[option.name], (TYPED[option.name],))


def test_solve_passes_on_each_setting(folder, monkeypatch):
    monkeypatch.setattr("boardmix.core.search.driver.search", lambda _, settings, *__: settings)
    values = {option.name: option.parse(TYPED[option.name]) for option in SETTINGS}
    assert core.solve(core.read(folder / "roster.xlsx"), **values) == core.Settings(**values)


def test_like_takes_the_options_that_are_carried(folder):
    earlier = core.read_plan(folder / "plan.xlsx")
    event = core.read(folder / "roster.xlsx", like=folder / "plan.xlsx")
    left = {option.name: default_of(option) for option in SETTINGS if not option.is_carried}
    assert core.Settings.of(event) == replace(earlier.settings, **left)
    for option in OF_THE_EVENT:
        expected = getattr(earlier.event, option.name) if option.is_carried else ""
        assert getattr(event, option.name) == expected
    assert not event.date


def test_a_workbook_from_before_an_option_existed_has_its_default(folder):
    newer = [one for one in (*SETTINGS, *PAGE_TEXTS) if not one.is_in_every_format]
    workbook = load_workbook(folder / "plan.xlsx")
    for key, value in workbook[SETTINGS_SHEET].iter_rows(max_col=2):
        if key.value in {option.key for option in newer}:
            key.value = value.value = None
    workbook.save(folder / "older.xlsx")
    plan = core.read_plan(folder / "older.xlsx")
    assert not plan.event.date and not plan.event.venue
    for option in set(newer).intersection(SETTINGS):
        assert getattr(plan.settings, option.name) == default_of(option)


def test_options_are_parsed_even_if_argparse_no_longer_has_its_hook_for_gettext(monkeypatch):
    monkeypatch.setattr("boardmix.tui.parsing.vars", lambda module: {}, raising=False)
    assert parse(app_parser, ["--lang", "en", "--seed", "3"]).seed == 3
