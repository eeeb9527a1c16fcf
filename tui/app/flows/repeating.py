"""Same again: taking the day, the rules and the meetings of an earlier plan."""

import datetime
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from boardmix import core
from boardmix.core import Event, Settings
from boardmix.core.editing import DayOutline, EarlierPlan
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.tui.app.base_app import BaseApp
from boardmix.tui.app.document import Document
from boardmix.tui.app.screens.dialogs import MessageDialog, waiting
from boardmix.tui.app.screens.earlier import EarlierPlanScreen, described
from boardmix.tui.app.screens.one_question import OfferedAnswer, OneQuestion
from boardmix.tui.app.screens.solving import SolvingScreen
from boardmix.tui.app.widgets.fields import in_app_words
from boardmix.tui.language import shown, tr

# A plan that was made from the same file this recently is taken for a try at the same event.
_SAME_SITTING = datetime.timedelta(hours=12)


@dataclass(frozen=True)
class Reuse:
    """What the user wants of an earlier plan: to open it, or its day and rules, or its meetings."""

    earlier: EarlierPlan
    day: bool = False
    meetings: bool = False
    opens: bool = False


async def offer_earlier(app: BaseApp, event: Event, roster: Path) -> Reuse | None:
    """Asks only if a plan beside the roster has something that this event lacks."""
    looking = partial(EarlierPlan.beside, roster, event)
    earlier = await waiting(app, tr("Reading {file}…", file=roster.name), looking)
    if earlier is None:
        return None
    is_from_roster = earlier.path.stem.startswith(f"{roster.stem}-groups")
    is_same_event = is_from_roster and datetime.datetime.now() - earlier.saved < _SAME_SITTING
    offers_day = earlier.has_day_or_rules and DayOutline(event).is_default()
    if not offers_day and (is_same_event or not earlier.has_meetings):
        return None
    answers: dict[OfferedAnswer, Reuse | None] = {**_answers(earlier, offers_day)}
    afresh = OfferedAnswer(tr("Start afresh"), tr("Take nothing from it."))
    answers[afresh] = None
    if is_from_roster:
        opening = OfferedAnswer(tr("Open that plan"), tr("Go on where you left off."))
        answers[opening] = Reuse(earlier, opens=True)
    # Enter must not bring in the meetings of this very event, or another board's day.
    first = 0
    if is_same_event:
        first = len(answers) - 1
    elif 2 * earlier.shared < len(event.people):
        first = list(answers).index(afresh)
    return await _ask(app, earlier, event, answers, first, tr("Start afresh (Esc)"))


async def same_again(app: BaseApp, document: Document) -> None:
    """Takes from an earlier plan for the open one, which is then mixed afresh."""
    old = document.now.plan
    looking = partial(EarlierPlan.beside, document.path, old.event)
    found = await waiting(app, tr("Reading {file}…", file=document.path.name), looking)
    asking = EarlierPlanScreen(old.event, found.path if found else None)
    earlier = await app.push_screen_wait(asking)
    if earlier is None:
        return
    if not (reuse := await _ask(app, earlier, old.event, {**_answers(earlier, offers_day=True)})):
        return
    taking = partial(earlier.lent_to, old.event, reuse.day, reuse.meetings)
    event = await waiting(app, tr("Checking the plan…"), taking)
    settings = Settings.of(event) if reuse.day else old.settings
    search = partial(core.solve, event, **asdict(settings))
    version = await SolvingScreen.run(app, search, tr("Mixing afresh"))
    document.apply(version, Phrase.of("taking over from {file}", file=earlier.path.name))
    if news := [one for one in event.warnings if one not in old.event.warnings]:
        await app.push_screen_wait(MessageDialog(tr("Same again"), *map(in_app_words, news)))


def _answers(earlier: EarlierPlan, offers_day: bool) -> dict[OfferedAnswer, Reuse]:
    event = earlier.plan.event
    rules = sum(rule.kind != "absent" for rule in event.rules)
    names = (event.sessions[one].name if isinstance(one, int) else one.name for one in event.agenda)
    day = shown(listed(names, 5))
    if rules:
        counted = Phrase.plural("{count:,} rule", "{count:,} rules", rules)
        day = tr("{rules}; {agenda}", rules=counted, agenda=day)
    answers = {}
    if offers_day and earlier.has_meetings:
        both = OfferedAnswer(tr("The same day and rules, with new company"), day)
        answers[both] = Reuse(earlier, day=True, meetings=True)
    if offers_day:
        alone = OfferedAnswer(tr("The same day and rules"), tr("Who met whom then does not count."))
        answers[alone if answers else OfferedAnswer(alone.label, day)] = Reuse(earlier, day=True)
    if earlier.has_meetings:
        company = OfferedAnswer(
            tr("Only new company"), tr("Those who met then are kept apart if possible.")
        )
        answers[company] = Reuse(earlier, meetings=True)
    return answers


async def _ask(
    app: BaseApp,
    earlier: EarlierPlan,
    today: Event,
    answers: dict[OfferedAnswer, Reuse | None],
    first: int = 0,
    cancel: str = "",
) -> Reuse | None:
    text = shown(described(earlier, today))
    chosen = await app.push_screen_wait(
        OneQuestion(tr("Same again?"), text, list(answers), first, cancel)
    )
    return None if chosen is None else list(answers.values())[chosen]
