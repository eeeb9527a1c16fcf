"""Which language the command line speaks, and that all of it does."""

import ctypes
import json
import plistlib
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from rich.cells import cell_len

from boardmix import core
from boardmix.core.language.system import system_language
from boardmix.tui import cli, launch
from support.files import FIXTURES, SAMPLES

# Three English words running are a sentence that was missed; a flag or a file's name is not.
ENGLISH = re.compile(r"(?<![\w-])[A-Za-z][a-z]+ [a-z]+ [a-z]+\b")


@pytest.mark.parametrize(
    ("environment", "language"),
    [
        ({"LANG": "zh_CN.UTF-8"}, "zh"),
        ({"LANG": "zh_TW.Big5"}, "zh"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_US.UTF-8", "LC_MESSAGES": "zh_SG"}, "zh"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "tlh:zh:en"}, "zh"),
        ({"LANG": "zh_CN.UTF-8", "LANGUAGE": "en_GB:zh"}, "en"),
        ({"LANG": "tlh_XX@latin"}, "en"),
    ],
)
def test_the_environment_names_the_language(monkeypatch, environment, language):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert system_language() == language


@pytest.mark.parametrize(("code", "language"), [(0x0804, "zh"), (0x0409, "en"), (0, "en")])
def test_windows_has_a_display_language(monkeypatch, code, language):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: code)
    monkeypatch.delenv("LANG")
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    assert system_language() == language


def test_a_mac_has_preferred_languages(monkeypatch, tmp_path):
    monkeypatch.delenv("LANG")
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    assert system_language() == "en"
    settings = tmp_path / "Library" / "Preferences" / ".GlobalPreferences.plist"
    settings.parent.mkdir(parents=True)
    languages = {"AppleLanguages": ["zh-Hans-CN", "en-GB"]}
    settings.write_bytes(plistlib.dumps(languages, fmt=plistlib.FMT_BINARY))
    assert system_language() == "zh"


@pytest.mark.parametrize("command", ["", "solve", "check", "replan", "export", "template", None])
def test_help_is_chinese_and_fits_the_terminal(capsys, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "80")
    main = launch.main if command is None else cli.main
    with pytest.raises(SystemExit, match="0"):
        main([*(command or "").split(), "--help", "--lang", "zh"])
    text = capsys.readouterr().out
    assert "用法：" in text and not ENGLISH.search(text)
    assert max(map(cell_len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    "arguments", ["solve", "solve a b", "solve a --seed x", "solve a --goal x", "solve a -o", "x"]
)
def test_a_misused_command_is_explained_in_chinese(capsys, arguments):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["--lang=zh", *arguments.split()])
    errors = capsys.readouterr().err
    assert "错误" in errors and not re.search("argument|invalid|expected", errors)


@pytest.mark.parametrize(
    "arguments",
    [
        f"solve|{SAMPLES / 'roster-zh.xlsx'}|--effort|quick|-o|out.xlsx",
        f"check|{FIXTURES / 'format-1-zh.xlsx'}",
        "replan|poor.xlsx|--leave|P0|--join|新人=外部",
        "replan|poor.xlsx|--leave|P99",
        "solve|poor.xlsx|--sessions|2x99",
        "solve|nowhere.xlsx",
        "export|poor.xlsx|--csv|out.csv|--zoom|zoom",
        "template|new.xlsx",
    ],
)
def test_on_a_chinese_system_every_sentence_is_chinese(run, monkeypatch, poor_plan, arguments):
    monkeypatch.setenv("LANG", "zh_CN.UTF-8")
    _, *texts = run(*arguments.split("|"))
    assert re.search("[一-龥]", "".join(texts)) and not ENGLISH.findall("".join(texts))


def test_the_workbook_follows_the_roster_and_json_stays_english(run, monkeypatch, roster):
    broken = FIXTURES / "format-1-en.xlsx"
    english = run("check", broken, "--json")[1]
    assert json.loads(english)["violations"]
    assert run("check", broken, "--json", "--lang", "zh")[1] == english
    monkeypatch.setenv("LANG", "zh_CN.UTF-8")
    assert "已保存" in run("solve", roster, "--sessions", "2x2")[1]
    assert core.read_plan("roster-groups.xlsx").event.language == "en"
    assert "Saved" in run("template", "new.xlsx", "--lang", "en")[1]
    with pytest.raises(core.InputError, match="does not exist"):
        core.read("nowhere.xlsx")
