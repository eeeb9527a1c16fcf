"""Keys and their labels. A label is a phrase, put into the current language when it is drawn."""

from rich.style import Style
from rich.text import Text
from textual.binding import Binding
from textual.widget import Widget

from boardmix.core.language.phrases import Phrase
from boardmix.tui.language import shown

_PRINTED = {"escape": "Esc", "slash": "/", "question_mark": "?", "plus": "+"}


def key(keys: str, action: str, name: Phrase, about: Phrase, display: str | None = None) -> Binding:
    """Binds a key that the footer and the help both show."""
    return Binding(keys, action, name, key_display=display, tooltip=about)


def hidden_key(
    keys: str, action: str, name: Phrase, about: Phrase, display: str | None = None
) -> Binding:
    """Binds a key that is in the help, but for which the footer has no room."""
    return Binding(keys, action, name, show=False, key_display=display, tooltip=about)


def key_name(binding: Binding) -> str:
    """As it is printed on the keyboard."""
    first = binding.key.split(",")[0]
    name = _PRINTED.get(first, first if len(first) == 1 else first.title())
    return binding.key_display or name


class Keys(Widget):
    """The footer. The keys for the actions `if_room` give way, in turn, in a narrow window."""

    COMPONENT_CLASSES = {"keys--key"}
    ALLOW_SELECT = False

    def __init__(self, *if_room: str) -> None:
        super().__init__()
        self._if_room = if_room

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        labels: dict[str, Text] = {}
        for _, binding, _, _ in self.screen.active_bindings.values():
            if binding.show and isinstance(binding.description, Phrase):
                label = Text.assemble(
                    (key_name(binding), self.get_component_rich_style("keys--key")),
                    f" {shown(binding.description)}",
                )
                label.stylize(Style(meta={"@click": f"app.simulate_key({binding.key!r})"}))
                labels.setdefault(binding.action, label)
        for action in self._if_room:
            if Text("  ").join(labels.values()).cell_len > self.size.width:
                labels.pop(action, None)
        return Text("  ").join(labels.values())
