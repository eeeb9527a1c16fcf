"""The workbook's one style: ink, one blue, and greys that survive a black-and-white printer."""

from collections.abc import Iterator

from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

INK, BLUE, GREY, PALE = "1A1A1A", "1F3A5F", "666666", "E8EDF3"
# By the number of meetings; the last stands for more too.
HEAT = ("FFFFFF", "E8EDF3", "B9C8DB", "7F9BBD", "46698F", "1F3A5F")

_RULE = Side(style="thin", color="BFC5CC")
_UNDER = Border(bottom=_RULE)
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)
_LEFT = Alignment(horizontal="left", vertical="center", indent=1)
_WRAPPED = Alignment(horizontal="left", vertical="center", indent=1, wrap_text=True)
_CENTRE = Alignment(horizontal="center", vertical="center")
_RIGHT = Alignment(horizontal="right", vertical="center", indent=1)


def font(size: float = 11, bold: bool = False, color: str = INK) -> Font:
    return Font(name="Calibri", size=size, bold=bold, color=color)


def fill(color: str) -> PatternFill:
    return PatternFill("solid", fgColor=color)


def styles() -> Iterator[NamedStyle]:
    flush = Alignment(horizontal="left", vertical="center")
    header = {"font": font(11, True, "FFFFFF"), "fill": fill(BLUE)}
    definitions: dict[str, dict[str, object]] = {
        "title": {"font": font(20, True, BLUE), "alignment": flush},
        "subtitle": {"font": font(11, color=GREY), "alignment": flush},
        "section": {"font": font(13, True, BLUE), "alignment": Alignment(vertical="bottom")},
        "prose": {"alignment": Alignment(vertical="center", wrap_text=True)},
        "header": {**header, "alignment": _WRAPPED},
        "header right": {**header, "alignment": _RIGHT},
        "text": {"alignment": _WRAPPED, "border": _UNDER},
        "entry": {"alignment": _WRAPPED, "border": _UNDER, "number_format": "@"},
        "number": {"alignment": _RIGHT, "border": _UNDER},
        "share": {"alignment": _RIGHT, "border": _UNDER, "number_format": "0.0%"},
        "margin": {"font": font(9, color=GREY), "alignment": _RIGHT},
        "group": {**header, "font": font(12, True, "FFFFFF"), "alignment": _LEFT, "border": _BOX},
        "caption": {"font": font(11, color=BLUE), "alignment": _WRAPPED, "border": _BOX},
        "seat": {"font": font(12), "alignment": _WRAPPED, "border": _BOX},
        "marked seat": {
            "font": font(12, True),
            "fill": fill(PALE),
            "alignment": _WRAPPED,
            "border": _BOX,
        },
        "across": {"font": font(9), "alignment": _RIGHT},
        "upright": {"font": font(9), "alignment": Alignment(horizontal="center", text_rotation=90)},
        "self": {"font": font(9, color=GREY), "alignment": _CENTRE, "border": _BOX},
    }
    for times, color in enumerate(HEAT):
        text = font(9, color=INK if times < 4 else "FFFFFF")
        definitions[heat_style(times)] = {
            "font": text,
            "fill": fill(color),
            "alignment": _CENTRE,
            "border": _BOX,
        }
    for name, parts in definitions.items():
        yield NamedStyle(f"boardmix {name}", **{"font": font(), **parts})  # type: ignore[arg-type]


def heat_style(times: int) -> str:
    return f"heat {min(times, len(HEAT) - 1)}"
