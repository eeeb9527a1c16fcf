"""What a roster's columns can be used for."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean

from boardmix.core.language.text import fold
from boardmix.core.model.event import TYPE_COLUMN, Event
from boardmix.core.model.numbers import is_blank, number_in
from boardmix.core.model.plan import Plan
from boardmix.core.reading.choices import choosing, columns_naming_groups
from boardmix.core.reading.inputs.balance import evened
from boardmix.core.reading.inputs.people import Chooser


def value_counts(values: Iterable[str]) -> Counter[str]:
    """Each value by its first spelling. Blanks are none."""
    spellings: dict[str, str] = {}
    return Counter(spellings.setdefault(fold(value), value) for value in values if value)


def column_values(event: Event) -> dict[str, Counter[str]]:
    """The columns in which people share values: an e-mail address is no way to choose several."""
    counts = {name: value_counts(event.written(name)) for name in (TYPE_COLUMN, *event.columns)}
    return {
        column: values for column, values in counts.items() if 0 < len(values) < len(event.people)
    }


def numeric_columns(event: Event) -> list[str]:
    def is_numeric(column: str) -> bool:
        filled = [text for text in set(event.written(column)) if not is_blank(text)]
        return bool(filled) and all(number_in(text) is not None for text in filled)

    return list(filter(is_numeric, event.columns))


def with_evened(
    plan: Plan, balance: Sequence[str] | None = None, average: Sequence[str] | None = None
) -> Plan:
    """With these columns in place of its own, as --balance and --average mean them."""
    event, warnings = plan.event, list(plan.event.warnings)
    chosen = event.average if average is None else average
    spread, averaged = evened(Chooser(event), balance or (), chosen, warnings)
    if balance is not None:
        plan = replace(plan, tolerance=plan.tolerance if spread == event.balance else 0)
        event = replace(event, balance=spread)
    return replace(plan, event=replace(event, average=averaged, warnings=tuple(warnings)))


def with_choices(plan: Plan, choices: Sequence[str]) -> Plan:
    """Gives the plan with these columns of choices in place of its own, as --choices means them."""
    return replace(plan, event=choosing(plan.event, choices))


def choice_candidates(event: Event) -> list[str]:
    """Lists the columns that can be offered as choices: those in use first, in their order."""
    return list(dict.fromkeys((*event.choices, *columns_naming_groups(event))))


def group_means(plan: Plan) -> dict[str, list[list[float | None]]]:
    """By averaged column, session and group. None where nobody in the group has a number."""

    def mean(numbers: Sequence[float | None], members: Sequence[int]) -> float | None:
        known = [number for person in members if (number := numbers[person]) is not None]
        return fmean(known) if known else None

    columns = {column: plan.event.numbers(column) for column in plan.event.average}
    return {
        column: [[mean(numbers, members) for members in groups] for groups in plan.groups]
        for column, numbers in columns.items()
    }
