"""The web page for participants: one file that needs no network, and no script to be read."""

from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files

from boardmix.core.language.alphabet import aligned, spellings
from boardmix.core.language.phrases import Phrase, spoken
from boardmix.core.language.text import tidy
from boardmix.core.layout import OUT_LABEL
from boardmix.core.writing.programme import Item, Programme, dotted, occasion_of, title_of

_LANGUAGE_TAGS = {"zh": "zh-Hans"}


def web_page(programme: Programme, edition: str) -> str:
    """Gives the page's HTML. The programme must be of a plan that `public_plan` has stripped."""
    return "\n".join(_WebPage(programme, edition).lines()) + "\n"


def _asset(name: str) -> str:
    # Read as text, so that a checkout with Windows' line endings gives the same hash as a browser.
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _allowed(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


class _WebPage:
    """Every text goes through `_text`, which escapes it. The script reads only the page."""

    def __init__(self, programme: Programme, edition: str) -> None:
        self.programme, self.edition = programme, edition
        self.listed_names = aligned(programme.names)

    def _text(self, text: str) -> str:
        return escape(tidy(spoken(text, self.programme.language)))

    def _tag(self, tag: str, text: str, attributes: str = "") -> str:
        """Gives an element that holds just this text, or nothing if there is none."""
        return f"<{tag}{attributes}>{self._text(text)}</{tag}>" if text else ""

    def lines(self) -> Iterator[str]:
        event, style, script = self.programme.event, _asset("page.css"), _asset("page.js")
        language = _LANGUAGE_TAGS.get(event.language, event.language.replace("_", "-"))
        policy = f"default-src 'none'; style-src {_allowed(style)}; script-src {_allowed(script)}"
        yield f'<!DOCTYPE html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">'
        yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
        yield '<meta name="robots" content="noindex">'
        yield f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        yield self._tag("title", title_of(event))
        yield f"<style>{style}</style>\n</head>\n<body>"
        yield from self._top()
        yield '<main class="timed">' if any(one.hours for one in self.programme.items) else "<main>"
        yield from self._search()
        yield from self._agenda()
        for number, item in enumerate(self.programme.items):
            yield from self._item(number, item)
        yield from self._people()
        yield "</main>"
        yield from self._projector()
        yield f"<script>{script}</script>\n</body>\n</html>"

    def _top(self) -> Iterator[str]:
        event = self.programme.event
        yield "<header>" + self._tag("h1", title_of(event))
        yield self._tag("p", dotted(occasion_of(event), self.edition))
        yield "<nav>" + self._tag("a", Phrase.of("Agenda"), ' href="#agenda"')
        yield self._tag("a", Phrase.of("Each person's day"), ' href="#people"')
        yield self._tag("button", Phrase.of("Show on a projector"), ' id="project" hidden')
        yield "</nav></header>"

    def _search(self) -> Iterator[str]:
        yield '<section id="search" hidden>'
        yield self._tag("label", Phrase.of("Find your name"), ' for="query"')
        yield '<input id="query" type="search" autocomplete="off" spellcheck="false">'
        yield '<div id="found" aria-live="polite"></div>'
        yield self._tag("p", Phrase.of("No name matches."), ' id="nobody" hidden')
        yield self._tag("p", Phrase.of("More names match. Keep typing."), ' id="more" hidden')
        yield "</section>"

    def _agenda(self) -> Iterator[str]:
        yield '<section id="agenda">' + self._tag("h2", Phrase.of("Agenda")) + "<table>"
        for number, item in enumerate(self.programme.items):
            name = self._text(item.name)
            if item.has_groups:
                name = f'<a href="#item-{number}">{name}</a>'
            where = "<br>".join(map(self._text, item.whereabouts(self.programme.language)))
            yield f"<tr><td>{self._text(item.hours)}<th>{name}<td>{where}"
        yield "</table></section>"

    def _item(self, number: int, item: Item) -> Iterator[str]:
        """An item without groups is on the agenda already, so only the projector shows this."""
        yield f'<section class="item" id="item-{number}"{"" if item.has_groups else " hidden"}>'
        room = "" if item.has_groups else item.stations[0].room
        yield self._tag("h2", item.name) + self._tag(
            "p", dotted(item.hours, room, item.shared_topic)
        )
        yield '<div class="groups">'
        for station, members in zip(item.stations, self.programme.members(item), strict=False):
            captions = [
                station.room,
                "" if item.shared_topic else station.topic,
                station.host and Phrase.of("Host: {name}", name=station.host),
            ]
            yield self._group(station.group, captions, members)
        if bench := self.programme.bench(item):
            yield self._group(OUT_LABEL, [], bench)
        yield "</div></section>"

    def _group(self, heading: str, captions: Iterable[str], members: Sequence[int]) -> str:
        head = self._tag("h3", heading) + "".join(self._tag("p", text) for text in captions)
        names = "".join(map(self._member, members))
        return f"<article>{head}<ul>{names}</ul></article>"

    def _member(self, person: int) -> str:
        """Spaces out a short Chinese name by its style, so that a browser can still find it."""
        name, shown = self.programme.names[person], self.listed_names[person]
        if shown == name:
            return f"<li>{self._text(name)}"
        return f'<li><span class="wide">{self._text(shown[0])}</span>{self._text(shown[-1])}'

    def _people(self) -> Iterator[str]:
        programme, language = self.programme, self.programme.language
        yield '<section id="people">' + self._tag("h2", Phrase.of("Each person's day"))
        rows = []  # for each item, the row of each stop, since many people share it
        for item, stops in zip(programme.items, programme.stops, strict=True):
            start = f"<tr><td>{self._text(item.hours)}<th>{self._text(item.name)}<td>"
            rows.append(
                {
                    stop: start
                    + self._tag("b", stop.group)
                    + (" " if stop.group else "")
                    + self._text(stop._replace(group="").text(language))
                    for stop in set(stops)
                }
            )
        for person in programme.a_to_z(programme.attending):
            name = programme.names[person]
            keys = escape("|".join(dict.fromkeys(spellings(name))))
            day = "".join(
                row[stop] for row, stop in zip(rows, programme.day_of(person), strict=True)
            )
            summary = self._tag("summary", name)
            yield f'<details data-keys="{keys}">{summary}<table>{day}</table></details>'
        yield "</section>"

    def _projector(self) -> Iterator[str]:
        event = self.programme.event
        yield '<div id="projector" hidden><div id="slide"></div><footer>'
        yield self._tag("span", dotted(title_of(event), occasion_of(event), self.edition))
        for key, label, sign in (
            ("back", Phrase.of("Previous"), "←"),
            ("forward", Phrase.of("Next"), "→"),
            ("close", Phrase.of("Close"), "Esc"),
        ):
            yield f'<button id="{key}" aria-label="{self._text(label)}">{sign}</button>'
        yield "</footer></div>"
