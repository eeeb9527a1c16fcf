"""argparse in the user's language.

This is the only module that touches argparse's private parts, for which it has no public ones:
the two methods by which a formatter wraps text, and the `_` through which it asks gettext. If a
new Python drops them, help is wrapped by characters and argparse's own words stay in English.
"""

import argparse
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from boardmix.core.language.catalogues import LANGUAGES
from boardmix.core.language.phrases import Phrase
from boardmix.tui.language import shown, switch_language

# argparse asks gettext for these, and Python ships no translation of them.
_ARGPARSE_WORDS = {
    str(phrase): phrase
    for phrase in (
        Phrase.of("usage: "),
        Phrase.of("positional arguments"),
        Phrase.of("options"),
        Phrase.of("show this help message and exit"),
        Phrase.of("%(prog)s: error: %(message)s\n"),
        Phrase.of("argument %(argument_name)s: %(message)s"),
        Phrase.of("unrecognized arguments: %s"),
        Phrase.of("the following arguments are required: %s"),
        Phrase.of("expected one argument"),
        Phrase.of("ignored explicit argument %r"),
        Phrase.of("invalid %(type)s value: %(value)r"),
        Phrase.of("invalid choice: %(value)r (choose from %(choices)s)"),
    )
}
# A line may end after a space or after an ideograph, but no line begins with punctuation.
_UNBREAKABLE = re.compile(r"[（“]*(?:[^\s\u3000-\u9fff\uff00-\uffef“”]+|\S)[，。；：、）”？]* ?")


def parse(build: Callable[[], argparse.ArgumentParser], argv: Sequence[str]) -> argparse.Namespace:
    """Switch to the language that the arguments ask for, and then parse them in it."""
    switch_language(_language_in(argv))
    with _argparse_translated():
        return build().parse_args(argv)


class Formatter(argparse.HelpFormatter):
    """Wraps by the terminal's cells: Chinese has no spaces, and takes two cells a character."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        lines = [""]
        for piece in _UNBREAKABLE.findall(text):
            if lines[-1] and _cells(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
        return [line.rstrip() for line in lines]

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in self._split_lines(text, width - len(indent)))


def _cells(text: str) -> int:
    """Measures text on a terminal. Rich can too, but importing it would slow --help."""
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in text)


def _language_in(argv: Sequence[str]) -> str | None:
    """Finds --lang before the real parser is built, since that is built in the language."""
    scout = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    scout.add_argument("--lang", choices=LANGUAGES)
    found = argparse.Namespace(lang=None)
    with suppress(argparse.ArgumentError):  # the real parser will say what is wrong
        scout.parse_known_args(argv, found)
    language: str | None = found.lang
    return language


@contextmanager
def _argparse_translated() -> Iterator[None]:
    """Has argparse take its own words from our catalogues for a while."""
    original = vars(argparse).get("_")
    if original is None:
        yield
        return
    vars(argparse)["_"] = lambda text: text and shown(_ARGPARSE_WORDS.get(text, text))
    try:
        yield
    finally:
        vars(argparse)["_"] = original
