"""The parsers of both commands.

The options that a plan is saved with come from `core/model/options.py`. The rest stand here.
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from boardmix.core import Settings
from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.model.options import (
    CHAIR,
    COLUMN_LISTS,
    PAGE_TEXTS,
    SETTINGS,
    SavedOption,
)
from boardmix.core.reading.hints import Hints
from boardmix.tui.language import shown, tr
from boardmix.tui.parsing import Formatter

# What makes a new event of a file, even of one that holds a plan.
EVENT_OPTIONS = ("sessions", "rounds", "size", "history", "like", *(o.name for o in COLUMN_LISTS))
# What heads the printed pages.
TEXT_OPTIONS = tuple(option.name for option in PAGE_TEXTS)
# An abbreviation that works today would break as soon as a like option is added.
_STYLE: dict[str, Any] = {"allow_abbrev": False, "formatter_class": Formatter}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version  # slow to import, and rarely needed

        print(f"boardmix {version('boardmix')}")
        parser.exit()


def command_parser() -> argparse.ArgumentParser:
    """Builds the parser of `boardmix`, in the current language."""
    parser = argparse.ArgumentParser(
        "boardmix",
        description=tr("Mix a roster into small groups, so that everyone meets everyone."),
        epilog=tr(
            "Exit status: 0 done; 1 rules are broken or cannot be met; 2 bad input or usage; "
            "3 an unexpected error."
        ),
        **_STYLE,
    )
    _add_common(parser)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, file: str, summary: str, what: str) -> argparse.ArgumentParser:
        usage = tr("%(prog)s {file} [options]", file=file)
        sub = commands.add_parser(name, help=summary, description=summary, usage=usage, **_STYLE)
        sub.add_argument("file", type=Path, metavar=file, help=what)
        _add_common(sub, lang=argparse.SUPPRESS)  # or it would undo a --lang before the command
        return sub

    roster = tr("an Excel or CSV file with one person a row")
    plan = tr("a workbook that boardmix saved, or a table with a column for each session")
    _add_solving(command("solve", "ROSTER", tr("make a plan and save it as a workbook"), roster))
    _add_checking(
        command("check", "PLAN", tr("score a plan as it now stands, and list broken rules"), plan)
    )
    _add_replanning(
        command(
            "replan", "PLAN", tr("let people leave or join, moving as few others as possible"), plan
        )
    )
    _add_exporting(
        command(
            "export", "PLAN", tr("write a handout, a web page, a CSV list or Zoom's files"), plan
        )
    )
    command("template", "FILE.xlsx", tr("write a workbook to fill in"), tr("a new file"))
    return parser


def app_parser() -> argparse.ArgumentParser:
    """Builds the parser of `boardmix-tui`, in the current language."""
    parser = argparse.ArgumentParser(
        "boardmix-tui",
        usage=tr("%(prog)s {file} [options]", file="[FILE]"),
        description=tr("Solve a roster live and inspect the plan, or open a saved plan."),
        **_STYLE,
    )
    parser.add_argument(
        "file",
        type=Path,
        nargs="?",
        metavar="FILE",
        help=tr("a roster or a plan; none opens a file picker"),
    )
    _add_common(parser)
    _add_solving(parser)
    return parser


def given(arguments: argparse.Namespace, names: Sequence[str]) -> dict[str, Any]:
    """Those of these options that the user gave. A repeatable one comes as a tuple."""
    values = {name: getattr(arguments, name, None) for name in names}
    return {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in values.items()
        if value is not None
    }


def hints_of(arguments: argparse.Namespace) -> dict[str, Any]:
    """Gives the options that say how to read the roster, which are `read_plan`'s keywords."""
    return given(arguments, [field.name for field in fields(Hints)])


def reading_of(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords for `read`."""
    return given(arguments, [*EVENT_OPTIONS, *TEXT_OPTIONS, CHAIR.name, "lang"]) | hints_of(
        arguments
    )


def settings_of(arguments: argparse.Namespace, base: Settings) -> Settings:
    """Gives `base` with the settings that the user gave. Raises InputError for a bad one."""
    return base.changed(**given(arguments, [option.name for option in SETTINGS]))


def _add_declared(add: Callable[..., object], options: Iterable[SavedOption]) -> None:
    """Adds saved options through the `add_argument` of a parser or of one of its groups."""
    for option in options:
        add(
            option.flag,
            action="append" if option in COLUMN_LISTS else "store",
            type=option.parse,
            choices=tuple(option.menu) or None,
            metavar=option.metavar,
            help=shown(option.help),
        )


def _add_common(parser: argparse.ArgumentParser, lang: str | None = None) -> None:
    parser.add_argument("--version", action=_Version, nargs=0, help=tr("show the version and exit"))
    parser.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=lang,
        help=tr(
            "the language of messages and of the files written; "
            "default: the system's for messages, the roster's for files"
        ),
    )


def _add_solving(parser: argparse.ArgumentParser) -> None:
    _add_output(parser, "ROSTER-groups.xlsx")
    _add_day(parser)
    _add_goal(parser)
    _add_effort(parser)
    _add_reading(parser, with_no_header=True)


def _add_checking(parser: argparse.ArgumentParser) -> None:
    _add_json(parser)
    _add_goal(parser)
    _add_reading(parser)


def _add_replanning(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("what has changed")).add_argument
    add(
        "--after",
        type=int,
        metavar="N",
        help=tr("sessions 1 to N have been held, and stay as they were"),
    )
    add(
        "--leave",
        action="append",
        default=[],
        metavar="NAME",
        help=tr("someone who leaves; repeatable"),
    )
    add(
        "--join",
        action="append",
        default=[],
        metavar="NAME=TYPE",
        help=tr(
            'someone who joins, with any other columns: "Ada Stone=outside; Region=North"; '
            "repeatable"
        ),
    )
    add("--remix", action="store_true", help=tr("mix the rest of the day afresh"))
    _add_output(parser, "PLAN-replanned.xlsx")
    _add_goal(parser)
    _add_effort(parser)
    _add_reading(parser)


def _add_exporting(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--handout",
        type=Path,
        metavar="FILE.xlsx",
        help=tr("only the pages for participants, with nothing private"),
    )
    add(
        "--pages",
        metavar="LIST",
        help=tr(
            "of the handout: agenda,walls,finder,cards,hosts by default; also doors,tents,sign-in"
        ),
    )
    add(
        "--since",
        type=Path,
        metavar="EARLIER",
        help=tr("hand out only what differs from this plan, and list who must be told"),
    )
    add(
        "--html",
        type=Path,
        metavar="FILE.html",
        help=tr("one web page, for phones and a projector, that needs no network"),
    )
    add("--csv", type=Path, metavar="FILE", help=tr("one row for each person and session"))
    add("--zoom", type=Path, metavar="FOLDER", help=tr("one file of breakout rooms a session"))
    _add_reading(parser)


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help=tr("print only JSON on stdout"))


def _add_output(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help=tr("default: {name}, numbered if that exists", name=default),
    )
    _add_declared(parser.add_argument, (*PAGE_TEXTS, CHAIR))
    _add_json(parser)


def _add_day(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("the day")).add_argument
    add(
        "--rounds",
        type=int,
        metavar="N",
        help=tr("N sessions, in groups of about 6 unless --size is given"),
    )
    add(
        "--size",
        metavar="4",
        help=tr("at most 4 in a group; a range, 2-3; or a capacity for each group, 10,8,8,6"),
    )
    add(
        "--sessions",
        metavar="3x6,4x4",
        help=tr("3 sessions of 6 groups, then 4 of 4; or singly, 6,6,4"),
    )
    add(
        "--history",
        action="append",
        type=Path,
        metavar="PLAN",
        help=tr("count an earlier plan's meetings, and its own history; repeatable"),
    )
    add(
        "--like",
        type=Path,
        metavar="PLAN",
        help=tr("take an earlier plan's day, options and rules, but not its meetings"),
    )


def _add_goal(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("the goal")).add_argument
    _add_declared(add, (option for option in SETTINGS if not option.steers_search))
    _add_declared(add, COLUMN_LISTS)


def _add_effort(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("the search")).add_argument
    _add_declared(add, (option for option in SETTINGS if option.steers_search))


def _add_reading(parser: argparse.ArgumentParser, with_no_header: bool = False) -> None:
    add = parser.add_argument_group(tr("who takes part")).add_argument
    add(
        "--employee",
        action="append",
        metavar="VALUE",
        help=tr("this type or job title is an employee too; repeatable"),
    )
    add(
        "--outside",
        action="append",
        metavar="VALUE",
        help=tr("this job title is outside, whatever it seems to say; repeatable"),
    )
    add(
        "--only",
        action="append",
        metavar="COLUMN=VALUE",
        help=tr("seat only these rows; repeatable"),
    )
    add(
        "--keep-all",
        action="store_true",
        help=tr("seat also those who declined or left, and repeated rows"),
    )
    add = parser.add_argument_group(tr("if the roster is misread")).add_argument
    add("--sheet", metavar="NAME", help=tr("the sheet that holds it"))
    add("--encoding", metavar="NAME", help=tr("of a CSV file, such as gbk or big5"))
    add(
        "--name-column",
        metavar="COLUMN",
        help=tr("by heading or letter; C,D joins two parts of a name, and C/D two lists"),
    )
    add("--type-column", metavar="COLUMN", help=tr("by heading or letter, or none"))
    add("--yes-means", metavar="TYPE", help=tr("employee or outside, in a yes/no column"))
    if with_no_header:
        add("--no-header", action="store_true", help=tr("the first row is already a person"))
