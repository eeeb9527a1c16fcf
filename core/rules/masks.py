"""Sets of people as the bits of an integer, so that questions about pairs cost little."""

from collections.abc import Iterable, Iterator

from boardmix.core.rules.terms import Pairs


def mask_of(people: Iterable[int]) -> int:
    """Sets one bit for each person."""
    return sum(1 << person for person in set(people))


def people_in(mask: int) -> Iterator[int]:
    """Yields the people whose bits are set, in order."""
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def partners(term: Pairs) -> dict[int, int]:
    """Gives each person in the term's sets a mask of those with whom they make a pair."""
    first, second = map(mask_of, term.between) if term.between else (-1, -1)
    found = {}
    for people in term.sets:
        whole = mask_of(people)
        for person in people:
            across = (second if first >> person & 1 else 0) | (first if second >> person & 1 else 0)
            found[person] = whole & across & ~(1 << person)
    return found
