"""Each person's type, from a word, a job title or a sub-heading, with an account of the titles."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from boardmix.core.language.keywords import keyword
from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, listed, suggestion
from boardmix.core.model.errors import InputError
from boardmix.core.model.person_types import EMPLOYEE, OUTSIDE, type_phrase
from boardmix.core.reading.hints import NONE, Hints
from boardmix.core.reading.texts.kinds import (
    as_categories,
    is_only_not_independent,
    known_type,
    sure_type,
)
from boardmix.core.reading.texts.titles import is_seat, is_title, posts, type_of_title

_MOST_TITLES = 40


@dataclass(frozen=True)
class TitleReading:
    """`count` people have this title. An `undecided` one is a type of its own."""

    title: str
    type: str
    count: int
    undecided: bool


@dataclass(frozen=True)
class Typed:
    """For each row, the words that gave its type, and that type. `are_titles`: tell the user."""

    texts: list[str]
    types: list[str]
    are_titles: bool


def types_of_rows(place: str, values: Sequence[str], above: Sequence[str], hints: Hints) -> Typed:
    """Gives each row its type. The sub-heading `above` it settles what its value leaves open."""
    texts = [
        heading if _yields_to(value, heading, hints) else value
        for value, heading in zip(values, above, strict=True)
    ]
    are_titles_named = bool(hints.employee or hints.outside)
    unsure = set(filter(is_only_not_independent, set(texts)))
    if (
        unsure
        and not are_titles_named
        and {sure_type(text) for text in {*texts} - unsure if text} == {OUTSIDE}
    ):
        # Where the only line drawn is independence, it is the line between the two types.
        return Typed(texts, [known_type(text) or "" for text in texts], are_titles=True)
    if are_titles_named or unsure or _are_titles(texts):
        return types_of_titles(place, texts, hints, [*values, *above])
    return Typed(texts, as_categories(texts), are_titles=False)


def types_of_titles(place: str, texts: Sequence[str], hints: Hints, also: Sequence[str]) -> Typed:
    """Reads the texts as job titles, by what the user said of them or of those in `also`."""
    _refuse_unknown(place, [*texts, *also], hints.employee, "--employee")
    _refuse_unknown(place, [*texts, *also], hints.outside, "--outside")
    outside = set(map(keyword, hints.outside))
    kinds = {
        text: OUTSIDE
        if keyword(text) in outside
        else type_of_title(text, hints.employee) or (OUTSIDE if hints.employee else text)
        for text in set(texts)
    }
    return Typed(list(texts), as_categories([kinds[text] for text in texts]), are_titles=True)


def _yields_to(value: str, heading: str, hints: Hints) -> bool:
    if not value or not heading:
        return bool(heading)
    is_named = keyword(value) in map(keyword, (*hints.employee, *hints.outside))
    if is_named or sure_type(value) or type_of_title(value) == OUTSIDE:
        return False
    if is_only_not_independent(heading):
        return not is_title(value)  # these may be shareholders' nominees as well as officers
    # An officer among the non-executives is an officer somewhere else.
    return type_of_title(heading) not in (None, type_of_title(value))


def _are_titles(texts: Sequence[str]) -> bool:
    """Tells job titles from categories of the user's own, such as Staff, Student and Parent."""
    filled = [text for text in texts if text]
    titles = set(filter(is_title, filled))
    further = {text for text in titles if not known_type(text)}
    said = set(map(type_of_title, titles))
    is_board = sum(map(is_title, filled)) > len(filled) / 2 or said >= {EMPLOYEE, OUTSIDE}
    return is_board and any(is_seat(text) or type_of_title(text) for text in further)


def _refuse_unknown(place: str, texts: Sequence[str], titles: Sequence[str], option: str) -> None:
    values = list(dict.fromkeys(filter(None, texts)))
    known = {keyword(part) for text in values for part in (text, *posts(text))} | {NONE}
    for title in titles:
        if not values:
            raise InputError(
                Phrase.of(
                    "{place}: {option} needs a column of types or titles. "
                    "Name it with --type-column.",
                    place=place,
                    option=option,
                )
            )
        if keyword(title) not in known:
            raise InputError(
                Phrase.of(
                    '{place}: nobody has the title "{title}" ({option}).{hint} '
                    "The titles are: {titles}.",
                    place=place,
                    title=title,
                    option=option,
                    hint=suggestion(title, values),
                    titles=listed(values, 20),
                )
            )


def title_readings(texts: Sequence[str], types: Sequence[str]) -> tuple[TitleReading, ...]:
    spellings: dict[str, str] = {}
    counts = Counter(
        (spellings.setdefault(fold(text), text), kind)
        for text, kind in zip(texts, types, strict=True)
        if text
    )
    return tuple(
        TitleReading(title, kind, count, undecided=kind not in (EMPLOYEE, OUTSIDE))
        for (title, kind), count in counts.items()
    )


def title_warnings(readings: Sequence[TitleReading], employee_word: str) -> Iterator[Phrase]:
    def named(chosen: Sequence[TitleReading]) -> Phrase:
        titles = (
            Phrase.of('"{title}" ({count})', title=one.title, count=one.count) for one in chosen
        )
        return listed(titles, _MOST_TITLES)

    sentences = []
    readings = [one for one in readings if one.undecided or fold(one.title) != one.type]
    for kind in (EMPLOYEE, OUTSIDE):
        if chosen := [one for one in readings if one.type == kind]:
            word = type_phrase(kind, employee_word)
            sentences.append(
                Phrase.of("Read as {type}: {titles}.", type=word, titles=named(chosen))
            )
    if sentences:
        yield Phrase.joined(sentences, " ")
    if chosen := [one for one in readings if one.undecided]:
        yield Phrase.of(
            "A title that does not say who is an employee stays a type of its own: {titles}. "
            "Give --employee with each that employees hold, or --employee none; "
            "the rest are then outside.",
            titles=named(chosen),
        )
