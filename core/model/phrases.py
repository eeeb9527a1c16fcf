"""Sentences in the workbook's language. The English wording is the key to the Chinese."""

from typing import Literal, Self

from boardmix.core.model.chinese import CHINESE

Language = Literal["en", "zh"]
LANGUAGES: tuple[Language, ...] = ("en", "zh")


def say(language: Language, english: str, **fields: object) -> str:
    return (CHINESE[english] if language == "zh" else english).format(**fields)


class Phrase(str):
    """An English sentence that can also be said in another language."""

    _english: str
    _fields: dict[str, object]

    @classmethod
    def of(cls, english: str, **fields: object) -> Self:
        phrase = cls(english.format(**fields))
        phrase._english, phrase._fields = english, fields
        return phrase

    def text(self, language: Language) -> str:
        fields = {
            name: value.text(language) if isinstance(value, Phrase) else value
            for name, value in self._fields.items()
        }
        return say(language, self._english, **fields)
