"""The options that a plan is saved with, each declared once.

The command line, the app's Set up, the workbook's hidden sheet and --like all follow from the
lists in this module. docs/architecture.md says how to add an option.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import tidy
from boardmix.core.model.errors import InputError
from boardmix.core.model.event import Event

Goal = Literal["balanced", "even", "meet-everyone"]
Effort = Literal["quick", "normal", "deep"]
GOALS: tuple[Goal, ...] = get_args(Goal)
EFFORTS: tuple[Effort, ...] = get_args(Effort)

GOAL_NAMES: dict[Goal, Phrase] = {
    "balanced": Phrase.of("balanced"),
    "even": Phrase.of("even"),
    "meet-everyone": Phrase.of("meet-everyone"),
}
GOAL_MEANINGS: dict[Goal, Phrase] = {
    "balanced": Phrase.of("few strangers and few repeats"),
    "even": Phrase.of("meetings as equal as can be"),
    "meet-everyone": Phrase.of("as few strangers as can be"),
}


@dataclass(frozen=True)
class Check:
    """What an option's value must satisfy, and what the user is told if it does not."""

    accepts: Callable[[Any], bool]
    cure: Phrase


@dataclass(frozen=True, eq=False)
class SavedOption:
    """One saved option, with all that each way of giving it needs to know."""

    name: str  # its field of `Settings` or `Event`, and its keyword in the API
    key: str  # heads its row on the hidden sheet, so it can never change
    label: Phrase  # names its field in the app, and so also in the app's messages
    help: Phrase  # for --help
    metavar: str | None = None  # stands for its value in --help
    hint: Phrase | None = None  # stands beside its field in the app, or in it while it is blank
    parse: Callable[[str], Any] = str  # makes the value of what was typed or saved
    menu: Mapping[str, Phrase] = field(default_factory=dict)  # any fixed values, with their labels
    check: Check | None = None  # of a setting; None passes where that is the default
    steers_search: bool = False  # says how to look, not what for, so `check` does not take it
    is_carried: bool = True  # whether --like takes this text or setting from the earlier plan
    is_in_every_format: bool = False  # or else a workbook without its row gets the default

    @property
    def flag(self) -> str:
        """Its name on the command line, such as --max-meetings."""
        return "--" + self.name.replace("_", "-")


@dataclass(frozen=True)
class Settings:
    """What to aim for and how long to look. `time`, in seconds, replaces `effort`."""

    goal: Goal = "balanced"
    weight: float = 0.6
    max_meetings: int | None = None
    seed: int = 0
    effort: Effort = "normal"
    time: float | None = None

    def __post_init__(self) -> None:
        for option in SETTINGS:
            value = getattr(self, option.name)
            is_unset = value is None and default_of(option) is None
            if option.check and not is_unset and not option.check.accepts(value):
                raise InputError(option.check.cure)

    @classmethod
    def of(cls, event: Event) -> "Settings":
        """Gives the settings that came with an event, which are the defaults without --like."""
        return cls().changed(**dict(event.options))

    def changed(self, **options: Any) -> "Settings":
        """Sets the options that are not None. An effort without a time ends any limit of time."""
        given = {name: value for name, value in options.items() if value is not None}
        if "effort" in given:
            given.setdefault("time", None)
        return replace(self, **given)


# One for each field of `Settings`, in the same order.
SETTINGS = (
    SavedOption(
        "goal",
        key="Goal",
        label=Phrase.of("Goal"),
        help=Phrase.of("default: {value}", value=Settings.goal),
        menu={goal: Phrase.joined((GOAL_NAMES[goal], GOAL_MEANINGS[goal]), ": ") for goal in GOALS},
        check=Check(
            lambda goal: goal in GOALS,
            Phrase.of("The goal must be one of: {goals}.", goals=", ".join(GOALS)),
        ),
        is_in_every_format=True,
    ),
    SavedOption(
        "weight",
        key="Weight",
        label=Phrase.of("Weight"),
        help=Phrase.of("of never-met pairs in balanced; default: {value}", value=Settings.weight),
        metavar="W",
        hint=Phrase.of("0 to 1; higher leaves fewer strangers"),
        parse=float,
        check=Check(
            lambda weight: 0 <= weight <= 1,
            Phrase.of("The weight (--weight) must be from 0 to 1, such as 0.6."),
        ),
        is_in_every_format=True,
    ),
    SavedOption(
        "max_meetings",
        key="Max meetings",
        label=Phrase.of("Most meetings"),
        help=Phrase.of("no pair meets more than K times"),
        metavar="K",
        hint=Phrase.of("of any two people; blank: no limit"),
        parse=int,
        check=Check(
            lambda cap: cap >= 1,
            Phrase.of("The cap on meetings (--max-meetings) must be 1 or more."),
        ),
        is_in_every_format=True,
    ),
    SavedOption(
        "seed",
        key="Seed",
        label=Phrase.of("Seed"),
        help=Phrase.of("the same seed gives the same plan; default: 0"),
        metavar="N",
        hint=Phrase.of("another number gives another plan"),
        parse=int,
        check=Check(lambda seed: seed >= 0, Phrase.of("The seed (--seed) must be 0 or more.")),
        steers_search=True,
        is_in_every_format=True,
    ),
    SavedOption(
        "effort",
        key="Effort",
        label=Phrase.of("Effort"),
        help=Phrase.of("for a board, up to about 1, 4 or 40 s; default: normal"),
        menu={
            "quick": Phrase.of("quick: up to about 1 s for a board"),
            "normal": Phrase.of("normal: up to about 4 s for a board"),
            "deep": Phrase.of("deep: up to about 40 s for a board"),
        },
        check=Check(
            lambda effort: effort in EFFORTS,
            Phrase.of("The effort must be one of: {efforts}.", efforts=", ".join(EFFORTS)),
        ),
        steers_search=True,
        is_in_every_format=True,
    ),
    SavedOption(
        "time",
        key="Time",
        label=Phrase.of("Seconds"),
        help=Phrase.of("search by the clock instead (not repeatable)"),
        metavar="SECONDS",
        hint=Phrase.of("search by the clock instead"),
        parse=float,
        check=Check(
            lambda seconds: 0 < seconds < math.inf,
            Phrase.of("The time (--time) must be a number of seconds above 0."),
        ),
        steers_search=True,
        is_in_every_format=True,
    ),
)

# The rest are fields of `Event`.
TITLE = SavedOption(
    "title",
    key="Title",
    label=Phrase.of("Title"),
    help=Phrase.of("heads every printed page"),
    metavar="TEXT",
    hint=Phrase.of("heads every printed page"),
)
# The texts that are printed on one line under the title.
OCCASION = (
    SavedOption(
        "date",
        key="Date",
        label=Phrase.of("Date"),
        help=Phrase.of("the date, under the title"),
        metavar="TEXT",
        is_carried=False,
    ),
    SavedOption(
        "venue",
        key="Venue",
        label=Phrase.of("Venue"),
        help=Phrase.of("the place, under the title"),
        metavar="TEXT",
    ),
)
PAGE_TEXTS = (TITLE, *OCCASION)

CHAIR = SavedOption(
    "chair",
    key="Chair",
    label=Phrase.of("Chairman"),
    help=Phrase.of("the chairman, whose page names those at his table, or none; default: by title"),
    metavar="NAME",
)

# Each of these is a list of the roster's columns. Its flag is repeated, and so is its saved row.
COLUMN_LISTS = BALANCE, AVERAGE, CHOICES = (
    SavedOption(
        "balance",
        key="Balance",
        label=Phrase.of("Also balance"),
        help=Phrase.of("spread this column's values evenly too; repeatable"),
        metavar="COLUMN",
    ),
    SavedOption(
        "average",
        key="Average",
        label=Phrase.of("Even averages"),
        help=Phrase.of("keep each group's mean of this number near everyone's; repeatable"),
        metavar="COLUMN",
    ),
    SavedOption(
        "choices",
        key="Choices",
        label=Phrase.of("Choices"),
        help=Phrase.of(
            "seat people at the topic or room that this column names; repeatable, best first"
        ),
        metavar="COLUMN",
    ),
)

OPTIONS = {option.name: option for option in (*SETTINGS, *PAGE_TEXTS, CHAIR, *COLUMN_LISTS)}


def default_of(setting: SavedOption) -> Any:
    """Gives the value that a setting has when nobody sets it."""
    return getattr(Settings, setting.name)


def page_texts(event: Event) -> dict[str, Any]:
    """Gives the event's title and the texts under it, by the names of their options."""
    return {option.name: getattr(event, option.name) for option in PAGE_TEXTS}


def with_page_texts(event: Event, texts: Mapping[str, str | None]) -> Event:
    """Gives the event with these texts as they were typed. None keeps the event's own."""
    given: dict[str, Any] = {name: tidy(text) for name, text in texts.items() if text is not None}
    return replace(event, **given)
