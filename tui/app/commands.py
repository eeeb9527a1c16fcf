"""All that can be done to an open plan, under the words that someone would look for.

The command palette lists these in order, and the plan's screen takes its keys from them. `want`
asks for a flow by its name.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from textual.binding import Binding

from boardmix.core.language.phrases import Phrase


@dataclass(frozen=True)
class Command:
    """Something to do. `words` are the other things that it may be called.

    The palette shows `key`, and so does the footer if there is a `label` for it. The `quiet` keys
    work without being listed, so that there are few to learn.
    """

    action: str
    name: Phrase
    about: Phrase
    words: Phrase | str = ""
    key: str = ""
    label: Phrase | None = None
    quiet: str = ""

    def bindings(self) -> Iterator[Binding]:
        if self.key:
            yield Binding(self.key, self.action, self.label or "", show=bool(self.label))
        if self.quiet:
            yield Binding(self.quiet, self.action, show=False)


_DAILY = [
    Command(
        "want('attendance')",
        Phrase.of("Who is here"),
        Phrase.of("Absent, leaving early or arriving late"),
        Phrase.of(
            "absent absence away apologies no-show cancel sick ill missing leaves leaving left "
            "early late arrives arrival joins attendance present check in door register replan"
        ),
        key="w",
        label=Phrase.of("Who is here"),
        quiet="r",
    ),
    Command(
        "move",
        Phrase.of("Move"),
        Phrase.of("Put someone in the group that you name"),
        Phrase.of("put seat place change group table reseat transfer"),
        key="g",
        label=Phrase.of("Move"),
    ),
    Command(
        "want('set_up')",
        Phrase.of("Agenda"),
        Phrase.of("Sessions, breaks, times, rooms and topics"),
        Phrase.of(
            "day lunch coffee tea break plenary session time schedule programme room topic host "
            "facilitator size rounds groups set up"
        ),
        key="e",
        label=Phrase.of("Agenda"),
    ),
    Command(
        "want('handout')",
        Phrase.of("Print the handout"),
        Phrase.of("Make and open the pages for participants"),
        Phrase.of("printer paper pdf hand out wall cards share send"),
        key="h",
        label=Phrase.of("Print"),
    ),
    Command(
        "find",
        Phrase.of("Find"),
        Phrase.of("Go to a person by name"),
        Phrase.of("search where look up"),
        key="slash",
        label=Phrase.of("Find"),
    ),
    Command(
        "swap",
        Phrase.of("Swap"),
        Phrase.of("The best partners for the selected person"),
        Phrase.of("exchange switch trade"),
        key="s",
        label=Phrase.of("Swap"),
    ),
    Command(
        "new_rule",
        Phrase.of("New rule"),
        Phrase.of("Start a rule about the selected person"),
        Phrase.of("wish constraint must"),
        key="n",
        label=Phrase.of("Rule"),
    ),
    Command(
        "want('mend')",
        Phrase.of("Mend"),
        Phrase.of("Mend what is broken, with the fewest moves"),
        Phrase.of("fix repair"),
        key="m",
        label=Phrase.of("Mend"),
    ),
    Command(
        "want('explain')",
        Phrase.of("Why rules are broken"),
        Phrase.of("Find rules that contradict each other"),
        Phrase.of("explain impossible contradiction clash conflict"),
        quiet="y",
    ),
    Command(
        "want('anneal_rest')",
        Phrase.of("Mix afresh"),
        Phrase.of("Make new groups, but for what is locked"),
        Phrase.of("shuffle reshuffle remix again regroup solve anneal improve"),
        key="a",
    ),
    Command(
        "undo",
        Phrase.of("Undo"),
        Phrase.of("Take back the last change"),
        Phrase.of("back revert mistake"),
        key="u",
        label=Phrase.of("Undo"),
        quiet="ctrl+z",
    ),
    Command("redo", Phrase.of("Redo"), Phrase.of("Make it again"), key="ctrl+y", quiet="U"),
    Command(
        "want('save')",
        Phrase.of("Save"),
        Phrase.of("Write the workbook"),
        Phrase.of("excel file keep"),
        key="ctrl+s",
        label=Phrase.of("Save"),
    ),
]

_PEOPLE = [
    Command(
        "want('attendance', 'new')",
        Phrase.of("Add a person"),
        Phrase.of("Put someone on the roster"),
        Phrase.of("new walk-in guest extra substitute replacement"),
        quiet="plus",
    ),
    Command(
        "about_whom('edit_person')",
        Phrase.of("Correct a person"),
        Phrase.of("Their name, type or other columns"),
        Phrase.of("rename edit spelling typo employee independent title"),
    ),
    Command(
        "about_whom('remove_person')",
        Phrase.of("Take off the roster"),
        Phrase.of("For someone who should not be listed at all"),
        Phrase.of("remove delete resigned retired"),
    ),
    Command(
        "want('held')",
        Phrase.of("Already happened"),
        Phrase.of("Mark sessions as over, or take that back"),
        Phrase.of("held over past finished frozen freeze unfreeze reopen"),
    ),
    Command(
        "want('add_rule', None, 'apart')",
        Phrase.of("Keep people apart"),
        Phrase.of("They never share a group"),
        Phrase.of("separate conflict split avoid"),
    ),
    Command(
        "want('add_rule', None, 'together')",
        Phrase.of("Keep people together"),
        Phrase.of("They always share a group"),
        Phrase.of("pair couple interpreter"),
    ),
    Command(
        "want('add_rule', None, 'meet')",
        Phrase.of("Have people meet"),
        Phrase.of("They share a group at least once"),
        Phrase.of("introduce"),
    ),
    Command(
        "want('add_rule', None, 'fixed')",
        Phrase.of("Keep someone in a room"),
        Phrase.of("They stay in one group"),
        Phrase.of("fixed wheelchair stay"),
    ),
    Command(
        "lock_person",
        Phrase.of("Lock person"),
        Phrase.of("Keep the selected person's seats"),
        Phrase.of("unlock pin"),
        quiet="l",
    ),
    Command(
        "lock_session",
        Phrase.of("Lock session"),
        Phrase.of("Keep this whole session as it is"),
        Phrase.of("unlock pin"),
        quiet="L",
    ),
]

_EVENT = [
    Command(
        "want('set_up', 'title')",
        Phrase.of("Title, date and venue"),
        Phrase.of("They stand at the top of every page"),
        Phrase.of("heading location hotel"),
    ),
    Command(
        "want('set_up', 'chairman')",
        Phrase.of("Who is the chairman"),
        Phrase.of("For the page of who is at their table"),
        Phrase.of("chairwoman president"),
    ),
    Command(
        "want('set_up', 'choices')",
        Phrase.of("Choices of topic"),
        Phrase.of("Seat people by what they asked for"),
        Phrase.of("ranking sign-up preferences workshop"),
    ),
    Command(
        "want('set_up', 'history')",
        Phrase.of("Avoid earlier meetings"),
        Phrase.of("Count who met in an earlier plan"),
        Phrase.of("last time previous history"),
    ),
    Command(
        "want('set_up', 'like')",
        Phrase.of("Same again"),
        Phrase.of("Take the day and rules of an earlier plan"),
        Phrase.of("copy reuse like"),
    ),
    Command(
        "want('set_up', 'goal')",
        Phrase.of("Goal and options"),
        Phrase.of("What to balance, and how long to search"),
        Phrase.of("settings balance gender spread average effort advanced seed weight cap"),
    ),
    Command(
        "want('compare')",
        Phrase.of("Compare"),
        Phrase.of("Solve the other goals, and adopt one"),
        Phrase.of("alternatives"),
        quiet="c",
    ),
    Command(
        "want('read_again')",
        Phrase.of("How the roster was read"),
        Phrase.of("Its columns, and who counts as an employee"),
        Phrase.of("who takes part types encoding"),
        quiet="p",
    ),
]

_FILES = [
    Command(
        "want('chosen_pages')",
        Phrase.of("Print chosen pages"),
        Phrase.of("Also door signs, name cards and sign-in"),
        Phrase.of("tents badges place cards signs sign-in"),
    ),
    Command(
        "want('changed_pages')",
        Phrase.of("Print the changes"),
        Phrase.of("Only what differs from the last handout"),
        Phrase.of("reprint update"),
    ),
    Command(
        "want('pages_changed_since')",
        Phrase.of("Print changes since…"),
        Phrase.of("Only what differs from an earlier plan"),
        Phrase.of("reprint edition"),
    ),
    Command(
        "want('web_page')",
        Phrase.of("Web page"),
        Phrase.of("One file for phones and the projector"),
        Phrase.of("html email e-mail mail phone projector slides screen"),
    ),
    Command(
        "want('save_as')",
        Phrase.of("Save as"),
        Phrase.of("Write it under another name"),
        Phrase.of("copy duplicate"),
        quiet="S",
    ),
    Command(
        "want('export')",
        Phrase.of("Export"),
        Phrase.of("Write a CSV file, or Zoom's breakout rooms"),
        Phrase.of("csv zoom breakout online mail merge"),
        quiet="E",
    ),
    Command(
        "want('reload')",
        Phrase.of("Reload"),
        Phrase.of("Read the file again, after an edit in Excel"),
        Phrase.of("refresh"),
        quiet="f5,R",
    ),
    Command(
        "want('open_another')",
        Phrase.of("Open"),
        Phrase.of("Open another roster or plan, or paste names"),
        Phrase.of("load import file template"),
        quiet="o",
    ),
    Command(
        "want('open_pasted', '')",
        Phrase.of("Paste names"),
        Phrase.of("Start a roster from a list of names"),
        quiet="v",
    ),
    Command(
        "show_search",
        Phrase.of("How the search went"),
        Phrase.of("Its cooling and its score, as curves"),
        Phrase.of("temperature cooling annealing progress chart graph"),
    ),
]

PLAN_COMMANDS = [*_DAILY, *_PEOPLE, *_EVENT, *_FILES]

# The app has these keys on every screen.
APP_COMMANDS = [
    Command(
        "app.toggle_dark",
        Phrase.of("Theme"),
        Phrase.of("Switch between light and dark"),
        Phrase.of("light dark colours colors"),
        quiet="t",
    ),
    Command(
        "app.language",
        Phrase.of("Language / 语言"),
        Phrase.of("Switch to the next language"),
        Phrase.of("english chinese 中文"),
        key="f2",
    ),
    Command(
        "app.quit",
        Phrase.of("Quit"),
        Phrase.of("Asks first if there are unsaved changes"),
        Phrase.of("exit close"),
        key="q",
    ),
]
