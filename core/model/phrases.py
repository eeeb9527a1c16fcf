"""Sentences in the workbook's language. The English wording is the key to the Chinese."""

from dataclasses import dataclass
from typing import Literal, Self

from boardmix.core.model.chinese import CHINESE

Language = Literal["en", "zh"]
LANGUAGES: tuple[Language, ...] = ("en", "zh")


def say(language: Language, english: str, **fields: object) -> str:
    return (CHINESE[english] if language == "zh" else english).format(**fields)


@dataclass(frozen=True)
class Phrase:
    """A sentence whose language is chosen when it is shown."""

    english: str
    fields: tuple[tuple[str, object], ...] = ()

    @classmethod
    def of(cls, english: str, **fields: object) -> Self:
        return cls(english, tuple(fields.items()))

    def text(self, language: Language) -> str:
        fields = {
            name: value.text(language) if isinstance(value, Phrase) else value
            for name, value in self.fields
        }
        return say(language, self.english, **fields)

    def __str__(self) -> str:
        return self.text("en")
