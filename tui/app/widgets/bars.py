"""The lines at the top and bottom of a screen."""

from collections.abc import Iterator

from rich.cells import cell_len
from rich.text import Text
from textual.reactive import reactive
from textual.widgets import Static

from boardmix.core import Event
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.document import Document, Version
from boardmix.tui.language import shown, tr

_BETWEEN = " · "


class TitleBar(Static):
    """The line at the top of a screen."""

    subject = reactive("", always_update=True)

    def __init__(self, subject: str) -> None:
        super().__init__()
        self.subject = subject

    def render(self) -> Text:
        return Text.assemble(("boardmix", "bold"), "  ", shown(self.subject))


def subject_of(event: Event) -> Phrase:
    """Gives the title, the date and the venue, as far as there are any, and then the headcount."""
    parts = (event.title, event.date, event.venue, event.understood)
    return Phrase.joined(filter(None, parts), _BETWEEN)


class StatusBar(Static):
    """The line that says how the plan stands and whether it is saved.

    Trouble comes first and the file last. What is between gives way in a narrow window.
    """

    def show(self, document: Document, is_saving: bool) -> None:
        trouble = list(_trouble(document, is_saving))
        self.set_class(bool(trouble), "problem")
        line = _BETWEEN.join([*trouble, _file_states(document, is_saving)[-1]])
        for parts in _fullest_first(document, is_saving):
            if cell_len(fuller := _BETWEEN.join([*trouble, *parts])) <= self.size.width:
                line = fuller
                break
        line = line[:1].upper() + line[1:]
        if Text(line) != self.content:
            self.update(Text(line), layout=False)


def _trouble(document: Document, is_saving: bool) -> Iterator[str]:
    if document.changed_on_disk and not is_saving:
        yield tr("The file changed on disk: F5 reloads")
    if document.is_gone:
        yield tr("The file is gone")
    if broken := len(document.now.score.violations):
        yield shown(
            Phrase.plural(
                "✗ {count:,} broken rule (key 5)", "✗ {count:,} broken rules (key 5)", broken
            )
        )


def _fullest_first(document: Document, is_saving: bool) -> Iterator[list[str]]:
    news = list(_news(document.now))
    extras = [tr("optimal")] if document.now.score.optimal else []
    *named, bare = _file_states(document, is_saving)
    yield from ([*news, *extras, file] for file in named[:-1])
    yield from ([*news, *extras[:count], named[-1]] for count in range(len(extras), -1, -1))
    for count in range(len(news), -1, -1):
        yield from ([*news[:count], file] for file in (named[-1], bare))


def _news(now: Version) -> Iterator[str]:
    if warnings := len(now.plan.event.warnings):
        yield shown(
            Phrase.plural("{count:,} warning (key 5)", "{count:,} warnings (key 5)", warnings)
        )
    if missed := len(now.score.wishes_missed):
        yield shown(Phrase.plural("{count:,} wish missed", "{count:,} wishes missed", missed))
    if out := max(map(len, now.plan.out)):
        yield shown(Phrase.plural("{count:,} sits out", "up to {count:,} sit out", out))
    if not now.score.with_history:
        yield shown(now.figures.headline)
    elif never := now.figures.never_met:
        yield shown(
            Phrase.plural(
                "with earlier events, {count:,} pair has yet to meet",
                "with earlier events, {count:,} pairs have yet to meet",
                never,
            )
        )
    else:
        yield tr("with earlier events, everyone meets everyone")


def _file_states(document: Document, is_saving: bool) -> list[str]:
    """Says whether the plan is saved, in ever fewer words."""
    path = document.path
    if is_saving:
        return [tr("Saving…")] * 2
    if document.is_dirty:
        return [tr("Not saved: {file}", file=path.name), tr("Not saved")]
    return [*(tr("Saved {file}", file=file) for file in (path, path.name)), tr("Saved")]
