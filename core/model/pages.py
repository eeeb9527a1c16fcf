"""The kinds of page that a handout can have, for --pages and for the app's list of them."""

from boardmix.core.language.phrases import Phrase

# Each page's name for --pages, with its label in the app, in the order of printing.
PAGES = {
    "agenda": Phrase.of("The agenda"),
    "walls": Phrase.of("Each session's groups, for the wall"),
    "finder": Phrase.of("Where do I sit, from A to Z"),
    "cards": Phrase.of("A card for each person"),
    "hosts": Phrase.of("A list for each host"),
    "doors": Phrase.of("A sign for each room's door"),
    "tents": Phrase.of("Folded name cards"),
    "sign-in": Phrase.of("A sign-in sheet"),
}
DEFAULT_PAGES = ("agenda", "walls", "finder", "cards", "hosts")
