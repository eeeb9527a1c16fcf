"""The words that are recognised in users' files, kept as data in each language's words.toml.

A file may mix languages, so a term is the union of its entries in all of them.
docs/translating.md describes an entry's keys.
"""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from boardmix.core.language.catalogues import FOLDER
from boardmix.core.language.keywords import keyword, simplified, spaced

# No heading, title or reply is longer. Patterns see no more, so no text can make one slow.
LONGEST_TEXT = 200

_FORMS: dict[str, Callable[[str], str]] = {"spaced": spaced, "joined": keyword, "typed": simplified}
_REFERENCE = re.compile(r"%([a-z_]+(?:\.[a-z_]+)*)%")


@dataclass(frozen=True)
class Spellings:
    """One language's ways to write a term, with texts that must match and texts that must not."""

    words: frozenset[str]
    whole: str
    within: str
    form: Callable[[str], str]
    yes: tuple[str, ...]
    no: tuple[str, ...]

    def matches(self, text: str) -> bool:
        """Tells whether a text is one of the words, or fits one of the patterns."""
        if self.words and len(text) <= LONGEST_TEXT and _word(text) in self.words:
            return True
        if not self.whole and not self.within:
            return False
        seen = self.form(text[:LONGEST_TEXT])
        if self.whole and len(text) <= LONGEST_TEXT and self._whole.fullmatch(seen):
            return True
        return bool(self.within and self._within.search(seen))

    def without(self, text: str) -> str:
        seen = self.form(text[:LONGEST_TEXT])
        return self._within.sub("", seen) if self.within else seen

    @cached_property
    def _whole(self) -> re.Pattern[str]:
        return re.compile(self.whole)

    @cached_property
    def _within(self) -> re.Pattern[str]:
        return re.compile(self.within)


@dataclass(frozen=True)
class Term:
    """Something that people write in many ways, such as `Term("heading.name")`.

    The files are read when the first text is matched, so a term can be a module's constant.
    """

    name: str

    def matches(self, text: str) -> bool:
        """Tells whether any language's entry matches the text."""
        # Every cell of a roster meets dozens of terms, so this is a plain loop over few entries.
        for entry in self._merged:  # noqa: SIM110
            if entry.matches(text):
                return True
        return False

    def without(self, text: str) -> str:
        """Gives the text, in the entries' form, less whatever their `within` patterns find."""
        for entry in self._entries:
            text = entry.without(text)
        return " ".join(text.split())

    @cached_property
    def words(self) -> frozenset[str]:
        """The listed words of all languages."""
        return frozenset().union(*(entry.words for entry in self._entries))

    @cached_property
    def _merged(self) -> tuple[Spellings, ...]:
        """The same entries, as one for each form in which they see a text."""
        merged: list[Spellings] = []
        for form in dict.fromkeys(entry.form for entry in self._entries):
            alike = [entry for entry in self._entries if entry.form is form]
            whole = "|".join(entry.whole for entry in alike if entry.whole)
            within = "|".join(entry.within for entry in alike if entry.within)
            words = frozenset() if merged else self.words
            if words or whole or within:
                merged.append(Spellings(words, whole, within, form, (), ()))
        return tuple(merged)

    @cached_property
    def _entries(self) -> tuple[Spellings, ...]:
        return tuple(vocabulary()[self.name].values())


@cache
def vocabulary() -> Mapping[str, Mapping[str, Spellings]]:
    """Reads every entry, by term and then by language."""
    terms: dict[str, dict[str, Spellings]] = {}
    languages: dict[str, dict[str, Any]] = {}
    for path in sorted(FOLDER.glob("*/words*.toml")):
        tables = _flattened(tomllib.loads(path.read_text(encoding="utf-8")))
        languages.setdefault(path.parent.name, {}).update(tables)
    for language, tables in languages.items():
        for name, table in tables.items():
            terms.setdefault(name, {})[language] = _entry(table, tables)
    return terms


@lru_cache(maxsize=1_024)
def _word(text: str) -> str:
    """Gives a text's letters and digits, or its signs if it has nothing else, such as a tick."""
    return keyword(text) or simplified(text)


def _flattened(tables: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Names each entry by its dotted path. An entry is a table that holds no tables."""
    entries: dict[str, Any] = {}
    for name, table in tables.items():
        if all(isinstance(value, dict) for value in table.values()):
            entries |= _flattened(table, f"{prefix}{name}.")
        else:
            entries[prefix + name] = table
    return entries


def _entry(table: Mapping[str, Any], tables: Mapping[str, Any]) -> Spellings:
    def alternatives(patterns: list[str]) -> str:
        return _REFERENCE.sub(referred_to, "|".join(patterns))

    def referred_to(reference: re.Match[str]) -> str:
        other = tables[reference[1]]
        words = map(re.escape, sorted(other.get("words", "").split(), key=len, reverse=True))
        return f"(?:{alternatives([*words, *other.get('whole', [])])})"

    return Spellings(
        words=frozenset(table.get("words", "").split()),
        whole=alternatives(table.get("whole", [])),
        within=alternatives(table.get("within", [])),
        form=_FORMS[table.get("sees", "spaced")],
        yes=tuple(table.get("yes", ())),
        no=tuple(table.get("no", ())),
    )
