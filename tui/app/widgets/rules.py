"""The rules and wishes in plain sentences, each marked kept or broken."""

from rich.cells import cell_len
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from boardmix.core.editing import RuleStatus
from boardmix.core.language.phrases import Phrase
from boardmix.tui.app.widgets.keys import key
from boardmix.tui.app.widgets.line_list import LineList
from boardmix.tui.app.widgets.pane import FlowRequested, Pane, fitted
from boardmix.tui.app.widgets.prose import Prose, wrapped
from boardmix.tui.language import shown, tr

_MOST_LINES = 2  # of a sentence in the list; the whole of it stands below
_STATES = {  # by whether it is a wish, and whether it is broken
    (False, False): Phrase.of("✓ kept"),
    (False, True): Phrase.of("✗ broken"),
    (True, False): Phrase.of("✓ wish kept"),
    (True, True): Phrase.of("○ wish missed"),
}


class RuleList(LineList):
    """The list of rules, one an entry."""

    BINDINGS = [
        key("n,plus", "add", Phrase.of("New rule"), Phrase.of("Add a rule or a wish")),
        key(
            "enter",
            "ask('change_rule')",
            Phrase.of("Change"),
            Phrase.of("Change the selected rule"),
        ),
        key(
            "d,delete,backspace",
            "ask('delete_rule')",
            Phrase.of("Delete"),
            Phrase.of("Delete it; undo brings it back"),
        ),
    ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "ask" or bool(self.count)

    def action_add(self) -> None:
        self.post_message(FlowRequested("add_rule"))

    def action_ask(self, flow: str) -> None:
        self.post_message(FlowRequested(flow, (self.at,)))

    def on_line_list_clicked(self, event: LineList.Clicked) -> None:
        if event.times == 2:
            self.action_ask("change_rule")


class RulesPane(Pane):
    """The view of the rules, with the details of the one under the cursor."""

    TAB = Phrase.of("6 Rules")
    ABOUT = Phrase.of("Add, change or delete rules and wishes")

    def compose(self) -> ComposeResult:
        yield Static(classes="caption")
        yield RuleList()
        with VerticalScroll(id="detail", can_focus=False):
            yield Static()

    def on_resize(self) -> None:
        self.show()

    def show(self) -> None:
        rules = self.document.now.rules
        states = {shown(_state(rule)) for rule in rules}
        edge = max(map(cell_len, states), default=0) + 2
        room = max(10, self.size.width - edge - 3)

        def draw(at: int) -> str:
            first, *more = wrapped(shown(rules[at].sentence), room, _MOST_LINES)
            lead = fitted(shown(_state(rules[at])), edge)
            return "\n".join([lead + first, *(" " * edge + line for line in more)])

        is_long = any(cell_len(shown(rule.sentence)) > room for rule in rules[:100])
        self.query_one(RuleList).offer(len(rules), draw, _MOST_LINES if is_long else 1)
        heading = " " * edge + tr("Rule") if rules else tr("There are no rules yet.")
        self.query_one(".caption", Static).update(Text(heading), layout=False)
        self.set_class(not rules, "empty")
        self._show_detail()

    @on(LineList.Moved)
    def _show_detail(self) -> None:
        rules = self.document.now.rules
        text = Prose(
            [
                tr(
                    "Press n to keep people apart or together, to have them meet, or to fix their "
                    "group. In Groups and People, n starts a rule about the selected person."
                )
            ]
        )
        if rules:
            rule = rules[self.query_one(RuleList).at]
            lines = [f"✗ {shown(breach)}" for breach in rule.breaches] or [
                tr("This plan keeps it.")
            ]
            lines.append(tr("In the workbook, it is row {row} of the Rules sheet.", row=rule.row))
            text = Prose(lines, shown(rule.sentence))
        self.query_one("#detail Static", Static).update(text)


def _state(rule: RuleStatus) -> Phrase:
    return _STATES[rule.is_wish, bool(rule.breaches)]
