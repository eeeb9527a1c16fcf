"""How many people there are of each type, in words."""

from collections import Counter
from collections.abc import Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import listed
from boardmix.core.model.event import EMPLOYEE, OUTSIDE, type_phrase


def headcount(types: Sequence[str], employee_word: str = "") -> Phrase:
    """Such as "37 people: 9 employee, 28 outside,", to begin a sentence."""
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
