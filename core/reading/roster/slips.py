"""Values that look mistyped."""

import difflib
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from boardmix.core.language.phrases import Phrase
from boardmix.core.language.text import fold, has_chinese, listed
from boardmix.core.language.vocabulary import Term
from boardmix.core.reading.roster.state import row_with
from boardmix.core.reading.texts.kinds import known_type
from boardmix.core.reading.texts.titles import is_title, type_of_title

_MOSTLY = 0.6  # the share of known types among which any other stands out
_MOST_VALUES = 36
_MOST_SPELLINGS = 10 * _MOST_VALUES
_LONGEST_VALUE = 60  # characters; comparing takes time with the square of the length
_ONE_OF_PAIR = Term("label.one_of_pair")
_USUAL = Term("type.usual")


def type_warnings(title: str, types: Sequence[str], rows: Sequence[int]) -> Iterator[Phrase]:
    """Warns of blank types, of slips, and of a type that only one row has."""
    if blank := [row for row, kind in zip(rows, types, strict=True) if not kind]:
        yield Phrase.of(
            "The type is blank in row {rows}. Blank counts as a type of its own.",
            rows=listed(blank),
        )
    known = sum(bool(known_type(kind)) for kind in types)
    slips = list(typo_warnings(title, types, rows, sorted(_USUAL.words) if known else ()))
    yield from slips
    if known > _MOSTLY * len(types):
        yield from _stray_type_warnings(types, rows, slips)


def _stray_type_warnings(
    types: Sequence[str], rows: Sequence[int], slips: Sequence[str]
) -> Iterator[Phrase]:
    """Warns of a lone type, or of a job title, among words for employee and outside."""
    counts = Counter(types)
    odd = [
        row_with(row, kind)
        for row, kind in zip(rows, types, strict=True)
        if kind and counts[kind] == 1 and not is_title(kind)
        if not any(f'"{kind}" may be' in slip for slip in slips)
    ]
    if odd:
        yield Phrase.of(
            "Nobody else has the type in {rows}. Remove any row that is not a person.",
            rows=listed(odd),
        )
    # A saved roster's titles are not read, though someone may type one in.
    unread = [
        row_with(row, kind)
        for row, kind in zip(rows, types, strict=True)
        if not known_type(kind) and type_of_title(kind)
    ]
    if unread:
        yield Phrase.of(
            "The title in {rows} counts as a type of its own. Write employee or outside instead.",
            rows=listed(unread),
        )


def typo_warnings(
    title: str, values: Sequence[str], rows: Sequence[int], also: Collection[str] = ()
) -> Iterator[Phrase]:
    """Warns of rare values that resemble a common one, or one of the right spellings in `also`."""
    if len(set(values)) > _MOST_SPELLINGS:
        return
    counts = Counter(fold(value) for value in values if value)
    if len(counts) > min(_MOST_VALUES, len(values) / 2 + 1):
        return
    spelling = {fold(value): value for value in (*also, *reversed(values))}
    for rare, few in counts.items():
        right = [common for common, many in counts.most_common() if many >= 3 * few and few <= 3]
        right += [fold(word) for word in also if few <= 3 and not known_type(rare)]
        if common := next((word for word in right if _resembles(rare, word)), None):
            where = listed(
                row for row, value in zip(rows, values, strict=True) if fold(value) == rare
            )
            yield Phrase.of(
                'Column "{column}", row {rows}: "{rare}" may be a slip for "{common}". '
                "It counts as a value of its own until it is corrected.",
                column=title,
                rows=where,
                rare=spelling[rare],
                common=spelling[common],
            )


def _resembles(rare: str, common: str) -> bool:
    if not rare or max(len(rare), len(common)) > _LONGEST_VALUE:
        return False
    *stem, last = rare.split()
    are_distinct = (
        re.findall(r"\d+", rare) != re.findall(r"\d+", common)
        or (is_title(rare) and is_title(common))
        or (stem and stem == common.split()[:-1] and len(last) == 1)  # team a, team b
        or (has_chinese(common) and common in rare)  # 董事长 and 副董事 are no slips for 董事
        or (_ONE_OF_PAIR.matches(rare) and _ONE_OF_PAIR.matches(common))  # male, female
    )
    return not are_distinct and (
        common.startswith(rare)
        or common == _initials(rare)
        or rare == _initials(common)
        or difflib.SequenceMatcher(None, rare, common).ratio() >= 0.75
    )


def _initials(text: str) -> str:
    return "".join(word[0] for word in text.split()) if " " in text else ""
