"""What --balance and --average make of a column."""

from collections.abc import Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold
from boardmix.core.model.numbers import is_blank, number_in
from boardmix.core.reading.inputs.people import PeopleSelector

_NEARLY_ALL = 0.7
_FEWEST_TO_TELL = 5  # values


def evened(
    selector: PeopleSelector, balance: Sequence[str], average: Sequence[str], warnings: list[str]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The columns to spread and those to average. An unknown one raises InputError."""
    spread, averaged = [], [selector.column(typed) or typed for typed in average]
    for column in dict.fromkeys(selector.column(typed) or typed for typed in balance):
        values = [value for value in selector.event.written(column) if not is_blank(value)]
        different = len(set(map(fold, values)))
        if len(values) < _FEWEST_TO_TELL or different < _NEARLY_ALL * len(values):
            spread.append(column)
        elif None not in map(number_in, values):
            averaged.append(column)
            warnings.append(
                Phrase.of(
                    "{column} holds nearly all different numbers, so each group's average is "
                    "brought close to everyone's, as with --average.",
                    column=column,
                )
            )
        else:
            spread.append(column)
            warnings.append(
                Phrase.of(
                    "{column} is different for nearly everyone, so there is nothing to spread. "
                    "Balance a column whose values people share.",
                    column=column,
                )
            )
    return tuple(spread), tuple(dict.fromkeys(averaged))
