"""The types of people, such as employee and outside, and how they are put into words."""

from collections import Counter
from collections.abc import Sequence

from boardmix.core.language.catalogues import Language
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed

EMPLOYEE = "employee"
OUTSIDE = "outside"


class _OwnWord(Phrase):
    """The phrase "employee", which in Chinese is the roster's own word."""

    word: str

    @classmethod
    def of_employees(cls, word: str) -> Phrase:
        phrase = cls(EMPLOYEE)
        phrase.word = word
        return phrase

    def text(self, language: Language) -> str:
        return self.word if language == "zh" else Phrase.of("employee").text(language)


def type_phrase(kind: str, employee_word: str = "") -> Phrase | str:
    """Names a type. `employee_word` is the event's, and replaces the catalogue's word."""
    if kind == EMPLOYEE and employee_word:
        return _OwnWord.of_employees(employee_word)
    known = {EMPLOYEE: Phrase.of("employee"), OUTSIDE: Phrase.of("outside")}
    return known.get(kind, kind) or Phrase.of("no type")


def headcount(types: Sequence[str], employee_word: str = "") -> Phrase:
    """Counts the types, as in "37 people: 9 employee, 28 outside,", to begin a sentence."""
    counts = Counter(types)
    if not any(counts):
        return Phrase.of("{people:,} people", people=len(types))
    order = sorted(counts, key=lambda kind: (kind != EMPLOYEE, kind != OUTSIDE, not kind))
    kinds = listed(
        Phrase.of("{count:,} {type}", count=counts[kind], type=type_phrase(kind, employee_word))
        if kind
        else Phrase.of("{count:,} without a type", count=counts[kind])
        for kind in order
    )
    return Phrase.of("{people:,} people: {kinds},", people=len(types), kinds=kinds)
