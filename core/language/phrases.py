"""Sentences that are made in English and can be said later in any language.

The English wording is the key in the catalogues, so it must be a literal at the call.
"""

from collections.abc import Iterable
from typing import Self

from boardmix.core.language.catalogues import Language, catalogue


def say(language: Language, english: str, /, **fields: object) -> str:
    return Phrase.of(english, **fields).text(language)


def spoken(value: object, language: Language) -> str:
    """A phrase in that language, and anything else as it is."""
    return value.text(language) if isinstance(value, Phrase) else str(value)


class Phrase(str):
    """A sentence that can be said in any language. As a string it is the English.

    A field may be a phrase too.
    """

    _forms: tuple[str, ...] = ()
    _fields: dict[str, object]
    _parts: tuple[object, ...] = ()
    _separator: str = ""

    @classmethod
    def of(cls, english: str, /, **fields: object) -> Self:
        phrase = cls(english.format(**fields))
        phrase._forms, phrase._fields = (english,), fields
        return phrase

    @classmethod
    def plural(cls, one: str, many: str, count: int, /, **fields: object) -> Self:
        """The wording depends on a number, which is the field `count`."""
        phrase = cls((one if count == 1 else many).format(count=count, **fields))
        phrase._forms, phrase._fields = (one, many), {"count": count, **fields}
        return phrase

    @classmethod
    def joined(cls, parts: Iterable[object], separator: str = "") -> Self:
        """Whole sentences or list items, one after another. The separator may be a phrase."""
        kept = tuple(parts)
        phrase = cls(separator.join(map(str, kept)))
        phrase._parts, phrase._separator = kept, separator
        return phrase

    def text(self, language: Language) -> str:
        """Says it in a language."""
        if language == "en":
            return str(self)
        if not self._forms:
            parts = [spoken(part, language) for part in self._parts or [str(self)]]
            return spoken(self._separator, language).join(parts)
        fields = {
            name: value.text(language) if isinstance(value, Phrase) else value
            for name, value in self._fields.items()
        }
        count = fields.get("count")
        if len(self._forms) == 2 and isinstance(count, int):
            one, many = self._forms
            return catalogue(language).ngettext(one, many, count).format(**fields)
        return catalogue(language).gettext(self._forms[0]).format(**fields)
