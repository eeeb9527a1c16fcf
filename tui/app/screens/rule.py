"""The form for one rule or wish. Its fields are those that the kind of rule takes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from rich.style import Style
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Static

from boardmix.core import Event, InputError, Plan, Rule
from boardmix.core.editing import PlanEditor, RosterColumns, Rulebook, RuleStatus
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.agenda import group_name
from boardmix.tui.app.screens.form import FormDialog, FormOutcome, unless_impossible
from boardmix.tui.app.screens.menu import Menu
from boardmix.tui.app.screens.ticking import TicksField
from boardmix.tui.app.widgets.fields import Field
from boardmix.tui.app.widgets.labels import column_label, value_labels
from boardmix.tui.app.widgets.pane import CURSOR
from boardmix.tui.app.widgets.prose import Prose
from boardmix.tui.app.widgets.tick_list import TickList
from boardmix.tui.language import current_language, shown, tr

# A person, everyone with a column's value, or each set of people who share a value in a column.
Who = int | tuple[str, str] | str


class KindRow(Widget, can_focus=True):
    """The kinds of rule side by side, with the chosen one in brackets."""

    ALLOW_SELECT = False

    class Changed(Message):
        pass

    def __init__(self, kinds: Sequence[str], chosen: str) -> None:
        super().__init__(id="kind")
        self._kinds, self.chosen = kinds, chosen

    def render(self) -> Text:
        line = Text(no_wrap=True)
        for at, kind in enumerate(self._kinds):
            label, click = (
                shown(Rulebook.KINDS[kind].label),
                Style(meta={"@click": f"choose({at})"}),
            )
            if kind == self.chosen:
                line.append(f"[{label}]", CURSOR)
            else:
                line.append(f" {label} ", click)
        return line.append(" ← →", "bold" if self.has_focus else "dim")

    def action_choose(self, at: int) -> None:
        self.chosen = self._kinds[at % len(self._kinds)]
        self.refresh()
        self.post_message(self.Changed())

    def step(self, by: int) -> None:
        self.action_choose(self._kinds.index(self.chosen) + by)


class RuleScreen(FormDialog[Plan]):
    """The form for the rule `at`, or for a new one, which may start with a person and a kind."""

    IS_LARGE = True
    AUTO_FOCUS = "TickList Input"
    BINDINGS = [
        Binding("left", "other_kind(-1)", priority=True),
        Binding("right", "other_kind(1)", priority=True),
        Binding("backspace", "untick_last", priority=True),
    ]

    def __init__(
        self, plan: Plan, at: int | None, person: int | None = None, kind: str = "apart"
    ) -> None:
        super().__init__(tr("New rule") if at is None else tr("Change the rule"))
        self._plan, self._at, event = plan, at, plan.event
        about = () if person is None else (person,)
        self._rule = rule = Rule(kind, about) if at is None else event.rules[at]
        # Absences are entered in the list of who is here.
        offered = [name for name in Rulebook.KINDS if name != "absent" or name == rule.kind]
        self._kinds = KindRow(offered, rule.kind)
        whom, self._shared = _whom(event, rule), _shared_columns(event, rule)
        self._labels = whom | self._shared
        self._people: TickList[Who] = TickList(
            self._labels,
            [*filter(None, [rule.same]), *rule.where, *rule.people],
            tr("Type a name, then Enter. Backspace takes the last one off."),
        )
        self._others: TicksField[Who] = TicksField(
            "with",
            tr("The second list"),
            whom,
            [*rule.others_where, *rule.others],
            tr("optional: the rule is then between two lists"),
        )
        sessions = sorted({*event.discussions, *rule.sessions})
        self._sessions = TicksField(
            "sessions",
            tr("In which sessions?"),
            {session: event.sessions[session].name for session in sessions},
            rule.sessions,
            tr("all day"),
        )

    def content(self) -> ComposeResult:
        rule = self._rule
        priorities = [
            (tr("must: the plan is broken without it"), "must"),
            (tr("wish: kept where the musts allow"), "wish"),
        ]
        yield Field(tr("Rule"), self._kinds)
        yield Static(id="meaning")
        yield Field(tr("People"), Static(id="chosen"))
        yield self._people
        yield Field(tr("Group"), Menu(list(_groups(self._plan.event, rule)), "group", rule.group))
        yield Field(tr("Sessions"), self._sessions)
        yield Field(tr("Priority"), Menu(priorities, "wish", "wish" if rule.wish else "must"))
        yield Field(tr("With"), self._others)
        yield Static(id="outcome")
        yield self.buttons(accept=tr("OK (Ctrl+S)"))

    def on_mount(self) -> None:
        self._fit_kind()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Leaves the keys that edit text to the search, while that has any."""
        is_idle = self._people.search.has_focus and not self._people.search.value
        return {
            "other_kind": is_idle or self._kinds.has_focus,
            "untick_last": is_idle,
        }.get(action, True)

    def action_other_kind(self, step: int) -> None:
        self._kinds.step(step)

    def action_untick_last(self) -> None:
        self._people.untick_last()

    def on_kind_row_changed(self) -> None:
        self._fit_kind()
        self.check()

    def on_tick_list_changed(self) -> None:
        self._show_chosen()
        self.check()

    @on(TickList.Done)
    def _done(self) -> None:
        self.action_accept()

    def _fit_kind(self) -> None:
        kind = Rulebook.KINDS[self._kinds.chosen]
        for name in ("with", "group", "wish"):
            self.query_one(f"#{name}").query_ancestor(".field").display = name in kind.takes
        self._people.withhold(() if "same" in kind.takes else self._shared)
        self.query_one("#meaning", Static).update(Prose([shown(kind.help)]), layout=False)
        self._show_chosen()

    def _show_chosen(self) -> None:
        names = shown(listed((self._labels[who] for who in self._people.ticked), 20))
        takes_everyone = "everyone" in Rulebook.KINDS[self._kinds.chosen].takes
        blank = Text(tr("everyone") if takes_everyone else tr("nobody yet"), "dim")
        self.query_one("#chosen", Static).update(Text(names) if names else blank, layout=False)

    def trial(self) -> Callable[[], FormOutcome[Plan]]:
        rule, old, at = self._read(), self._plan, self._at

        def judge() -> FormOutcome[Plan]:
            if lack := Rulebook.lack_of(rule):  # no fault yet: the form has only just been opened
                return FormOutcome(None, [lack])
            plan = PlanEditor(old).with_rule(at, rule)
            standing = RuleStatus.of(plan, plan.event.rules[-1 if at is None else at])
            state: list[str] = [
                Phrase.of("The plan will need mending: {breach}", breach=breach)
                for breach in standing.breaches[:1]
            ]
            state += (one for one in plan.event.warnings if one not in old.event.warnings)
            outcome = unless_impossible(old, plan, [standing.sentence, *state])
            if outcome.answer is None and "wish" in Rulebook.KINDS[rule.kind].takes:
                advice = Phrase.of("As a wish, under Priority, it is kept as far as it can be.")
                return replace(outcome, lines=[*outcome.lines, advice])
            return outcome

        return judge

    def _read(self) -> Rule:
        kind, chosen = Rulebook.KINDS[self._kinds.chosen], self._people.ticked
        others = self._others.ticked if "with" in kind.takes else []
        same = [who for who in chosen if isinstance(who, str)]
        if len(same) > 1:
            raise InputError(
                Phrase.of("A rule is about one shared column. Add another rule for the next.")
            )
        return Rule(
            kind.name,
            tuple(who for who in chosen if isinstance(who, int)),
            tuple(sorted(self._sessions.ticked)),
            self.chosen("group") if "group" in kind.takes else "",
            where=tuple(who for who in chosen if isinstance(who, tuple)),
            same="".join(same),
            others=tuple(who for who in others if isinstance(who, int)),
            others_where=tuple(who for who in others if isinstance(who, tuple)),
            wish="wish" in kind.takes and self.chosen("wish") == "wish",
        )


def _whom(event: Event, rule: Rule) -> dict[Who, str]:
    """Labels whom a rule can be about: people, then the columns' values.

    The rule's own values stay, though nobody may have them now.
    """
    labels: dict[Who, str] = {at: person.name for at, person in enumerate(event.people)}
    labels.update(value_labels(event).items())
    for column, value in (*rule.where, *rule.others_where):
        labels.setdefault((column, value), f"{column_label(column)} = {value}")
    return labels


def _shared_columns(event: Event, rule: Rule) -> dict[Who, str]:
    """Labels such as "same Company"."""
    columns = [*RosterColumns(event).shared_values(), *filter(None, [rule.same])]
    return {column: tr("same {column}", column=column_label(column)) for column in columns}


def _groups(event: Event, rule: Rule) -> Iterator[tuple[str, str]]:
    discussions = [event.sessions[at] for at in event.discussions]
    rooms = dict.fromkeys(room for session in discussions for room in session.rooms if room)
    numbers = [str(at + 1) for at in range(max(session.groups for session in discussions))]
    yield from ((room, room) for room in rooms)
    for at, number in enumerate(numbers):
        if number not in rooms:
            yield group_name(at, current_language()), number
    if rule.group and rule.group not in (*rooms, *numbers):
        yield rule.group, rule.group
