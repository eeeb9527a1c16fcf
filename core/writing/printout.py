"""A workbook whose pages all belong to one event and one edition."""

import re
from collections.abc import Iterable

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import spoken
from boardmix.core.language.text import tidy
from boardmix.core.layout import INPUT_SHEETS, REPORTS, SETTINGS_SHEET
from boardmix.core.model.event import Event
from boardmix.core.writing.page import Masthead, Page, first_units, new_workbook
from boardmix.core.writing.programme import occasion_of, title_of

_FORBIDDEN_IN_TABS = str.maketrans(":\\/?*[]", ".--  ()")
_TAB_LENGTH = 31  # in UTF-16 units


class Printout:
    """Adds the pages. `tabs` has the tab of each session that has a page for the wall."""

    def __init__(self, event: Event, edition: str) -> None:
        self.event, self.workbook = event, new_workbook()
        self.workbook.properties.version = str(event.edition)
        self.masthead = Masthead(title_of(event), occasion_of(event), edition)
        self._reserved = {name.text(event.language).casefold() for name in REPORTS}
        self._reserved.add(SETTINGS_SHEET)
        self.tabs: dict[int, str] = {}
        for at in event.discussions:
            self.tabs[at] = free_tab(event.sessions[at].name, self._reserved, is_users=True)
            self._reserved.add(self.tabs[at].casefold())

    def page(self, name: str) -> Page:
        """Adds a sheet of boardmix's own. It is numbered if a session has taken its name."""
        heading = spoken(name, self.event.language)
        taken = {tab.casefold() for tab in (*self.tabs.values(), *self.workbook.sheetnames)}
        return self._added(free_tab(heading, taken), heading)

    def wall(self, at: int) -> Page:
        return self._added(self.tabs[at], self.event.sessions[at].name)

    def _added(self, tab: str, heading: str) -> Page:
        return Page(self.workbook, tab, self.event.language, heading, masthead=self.masthead)


def free_tab(name: str, taken: Iterable[str], is_users: bool = False) -> str:
    """Gives a name that Excel accepts for a tab, and that is not among those `taken`.

    A name of the user's is also kept from being read back as one of the input sheets.
    """
    used = {tab.casefold() for tab in taken}
    plain = re.sub("_(?=x[0-9A-Fa-f]{4}_)", " ", name).translate(_FORBIDDEN_IN_TABS)
    tab, number = _shortened(plain, ""), 1
    while not tab or tab.casefold() in used or (is_users and keyword(tab) in INPUT_SHEETS):
        number += 1
        tab = _shortened(plain, f" ({number})")
    return tab


def _shortened(name: str, suffix: str) -> str:
    start = first_units(name.strip(" '"), _TAB_LENGTH - len(suffix))
    return tidy(tidy(start).strip(" '") + suffix)
