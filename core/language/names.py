"""Shortening a name so that it still says who is meant."""

import re

_TITLES = re.compile(
    r"(?:(?:the|rt|hon|sir|dame|lord|lady|baron|baroness|dr|prof|professor|mr|mrs|ms|miss|mx|rev"
    r"|revd|admiral|general|judge|ambassador|senator)\.? +)+",
    re.IGNORECASE,
)
# Letters after a name, and a peer's place: "Ada Stone CBE", "Bo Lund, Jr.", "Lord Vale of Harrow".
_AFTER_THE_SURNAME = re.compile(
    r"(?:,? +(?:[CKDGMO]BE|KC|QC|MP|FCA|CFA|CPA|MBA|PhD|Ph\.D|MD|Jr|Sr|II|III|IV)\.?| +of +.+)+$"
)
_PARTICLES = {"al", "bin", "da", "de", "del", "della", "der", "di", "du", "la", "le", "van", "von"}


def shorter_names(name: str) -> list[str]:
    """Lists ever shorter forms of a name, each with the whole surname.

    What stands in brackets at the end tells namesakes apart, so it goes last of all.
    """
    bare, bracket, rest = name.partition(" (")
    forms = _forms(bare)
    return list(dict.fromkeys([name, *(form + bracket + rest for form in forms), forms[-1]]))


def _forms(name: str) -> list[str]:
    titled = _AFTER_THE_SURNAME.sub("", name) or name
    title = _TITLES.match(titled)
    plain = titled[title.end() :] if title else titled
    if "," in plain:
        surname, _, given = (part.strip() for part in plain.partition(","))
        return [titled, plain, f"{surname}, {given[:1]}.", surname] if given else [titled, surname]
    words = plain.split() or [plain]
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    surname = " ".join(words[start:])
    if start == 0:
        return [titled, surname]
    return [titled, plain, f"{words[0]} {surname}", f"{words[0][0]}. {surname}", surname]
