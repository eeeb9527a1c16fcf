"""What a roster's columns can be used for."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from boardmix.core.language.text import fold
from boardmix.core.model.event import TYPE_COLUMN, Event
from boardmix.core.model.numbers import is_blank, number_in
from boardmix.core.reading.chairman import chairman_of
from boardmix.core.reading.choices import columns_naming_groups


def value_counts(values: Iterable[str]) -> Counter[str]:
    """Counts each value under its first spelling, and leaves out blanks."""
    spellings: dict[str, str] = {}
    return Counter(spellings.setdefault(fold(value), value) for value in values if value)


@dataclass(frozen=True)
class RosterColumns:
    """Says which of an event's columns a form can offer for each purpose."""

    event: Event

    def shared_values(self) -> dict[str, Counter[str]]:
        """Counts the values in each column where people share some, so not in one of e-mails."""
        event = self.event
        counts = {name: value_counts(event.written(name)) for name in (TYPE_COLUMN, *event.columns)}
        return {
            column: values
            for column, values in counts.items()
            if 0 < len(values) < len(event.people)
        }

    def numeric(self) -> list[str]:
        """Lists the columns that can be averaged."""

        def is_numeric(column: str) -> bool:
            filled = [text for text in set(self.event.written(column)) if not is_blank(text)]
            return bool(filled) and all(number_in(text) is not None for text in filled)

        return list(filter(is_numeric, self.event.columns))

    def choice_candidates(self) -> list[str]:
        """Lists the columns that can be offered as choices: those in use first, in their order."""
        return list(dict.fromkeys((*self.event.choices, *columns_naming_groups(self.event))))

    def chairman_by_title(self) -> int | None:
        """Finds whom the job titles make the chairman, whoever the user has named."""
        return chairman_of(replace(self.event, chair=""))
