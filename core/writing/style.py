"""The workbook's one style: ink, one blue, and greys that survive a black-and-white printer."""

from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

from boardmix.core.writing.typeset import NO_BREAK

INK, BLUE, GREY, PALE = "1A1A1A", "1F3A5F", "595959", "E8EDF3"
# By the number of meetings; the last stands for more too.
HEAT = ("FFFFFF", "E8EDF3", "B9C8DB", "7F9BBD", "46698F", "1F3A5F")

_RULE = Side(style="thin", color="BFC5CC")
_STRONG = Side(style="medium", color=BLUE)
_EDGES = {
    "cut": Side(style="dashed", color=GREY),
    "frame": Side(style="thin", color=BLUE),
    "fold": Side(style="dotted", color="BFC5CC"),
    "gap": Side(style="thick", color="FFFFFF"),
}
_UNDER = Border(bottom=_RULE)
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)
_FLUSH = Alignment(horizontal="left", vertical="center")
_PROSE = Alignment(vertical="center", wrap_text=True)
_LEFT = Alignment(horizontal="left", vertical="center", indent=1)
_WRAPPED = Alignment(horizontal="left", vertical="center", indent=1, wrap_text=True)
_CENTRE = Alignment(horizontal="center", vertical="center")
_RIGHT = Alignment(horizontal="right", vertical="center", indent=1)
_RIGHT_WRAPPED = Alignment(horizontal="right", vertical="center", indent=1, wrap_text=True)
_ANTICLOCKWISE, _CLOCKWISE = 90, 180  # a quarter turn each, as the file format writes them


class Look(NamedTuple):
    """A named style, and how one cell departs from it.

    `shown` is a number format. With `lines` 1 the text shrinks sooner than be cut off, and with
    more it wraps. The `sides` (left, right, top, bottom) get a line of the kind `edge`.
    `is_quoted` keeps text that looks like a formula from becoming one when its cell is edited.
    """

    style: str
    size: float = 0
    shown: str = ""
    lines: int = 0
    edge: str = ""
    sides: tuple[str, ...] = ()
    is_quoted: bool = False

    @classmethod
    def of(cls, style: "str | Look") -> "Look":
        return cls(style) if isinstance(style, str) else style

    def apply(self, cell: Cell) -> None:
        """Gives one of openpyxl's cells this look."""
        cell.style = f"boardmix {self.style}"
        type_, alignment, border = copy(cell.font), copy(cell.alignment), copy(cell.border)
        type_.size = self.size or type_.size
        if self.lines:
            alignment.wrap_text, alignment.shrink_to_fit = self.lines > 1, self.lines == 1
        for side in self.sides:
            setattr(border, side, _EDGES[self.edge])
        cell.font, cell.alignment, cell.border = type_, alignment, border  # type: ignore[assignment]
        cell.number_format = self.shown or cell.number_format
        cell.quotePrefix = self.is_quoted


def font(size: float = 11, bold: bool = False, color: str = INK) -> Font:
    return Font(name="Calibri", size=size, bold=bold, color=color)


def fill(color: str) -> PatternFill:
    return PatternFill("solid", fgColor=color)


def _turned(rotation: int) -> Alignment:
    return Alignment(horizontal="center", vertical="center", text_rotation=rotation)


def styles() -> Iterator[NamedStyle]:
    """Makes the named styles that every workbook has."""
    header = {"font": font(11, True, "FFFFFF"), "fill": fill(BLUE)}
    definitions: dict[str, dict[str, object]] = {
        "title": {"font": font(20, True, BLUE), "alignment": _FLUSH},
        "subtitle": {"font": font(11, color=GREY), "alignment": _FLUSH},
        "hours": {"font": font(16, color=GREY), "alignment": Alignment(vertical="top")},
        "section": {"font": font(13, True, BLUE), "alignment": Alignment(vertical="bottom")},
        "plain": {},
        "prose": {"alignment": _PROSE},
        "lead": {"font": font(14, True, BLUE), "fill": fill(PALE), "alignment": _WRAPPED},
        "note": {"font": font(10, color=GREY), "alignment": _PROSE},
        "header": {**header, "alignment": _WRAPPED},
        "header right": {**header, "alignment": _RIGHT_WRAPPED},
        "text": {"alignment": _WRAPPED, "border": _UNDER},
        "name": {"font": font(11, True), "alignment": _WRAPPED, "border": _UNDER},
        "entry": {"alignment": _WRAPPED, "border": _UNDER, "number_format": "@"},
        "number": {"alignment": _RIGHT, "border": _UNDER},
        "count": {"alignment": _RIGHT, "border": _UNDER, "number_format": "#,##0"},
        "share": {"alignment": _RIGHT, "border": _UNDER, "number_format": "0.0%"},
        "margin": {
            "font": font(9, color=GREY),
            "alignment": Alignment(horizontal="center", vertical="center", shrink_to_fit=True),
        },
        "out": {**header, "fill": fill(GREY), "alignment": _LEFT},
        "group": {**header, "alignment": _LEFT},
        # The heading again, for the reader of the file, over a group's further columns.
        "group continued": {**header, "font": font(11, color=BLUE), "alignment": _LEFT},
        "caption": {"font": font(11, color=BLUE), "fill": fill(PALE), "alignment": _LEFT},
        "seat": {"alignment": _LEFT, "border": _UNDER},
        "card name": {
            "font": font(16, True, BLUE),
            "alignment": _FLUSH,
            "border": Border(bottom=_STRONG),
        },
        "tight": {"alignment": _FLUSH, "border": _UNDER},
        "tight bold": {"font": font(11, True), "alignment": _FLUSH, "border": _UNDER},
        "tight grey": {"font": font(11, color=GREY), "alignment": _FLUSH, "border": _UNDER},
        "tight open": {"alignment": _FLUSH},
        "tight bold open": {"font": font(11, True), "alignment": _FLUSH},
        "tight grey open": {"font": font(11, color=GREY), "alignment": _FLUSH},
        "row number": {"font": font(10, color=GREY), "alignment": _CENTRE, "border": _UNDER},
        "signature": {"border": _BOX},
        "sign": {"font": font(11, True, BLUE), "alignment": _CENTRE},
        "tent left": {"font": font(11, True), "alignment": _turned(_CLOCKWISE)},
        "tent right": {"font": font(11, True), "alignment": _turned(_ANTICLOCKWISE)},
        "tight header": {**header, "alignment": _PROSE},
        "card foot": {"font": font(8, color=GREY), "alignment": Alignment(horizontal="right")},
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


def around_text(before: str = "", after: str = "") -> str:
    """A number format that shows more than the cell holds."""
    return "@".join(f'"{part}"' if part else "" for part in (before, after))


def with_mark(mark: str) -> str:
    """Gives a number format that shows a mark after a name, and never on a line of its own."""
    return around_text(after=mark and f"{NO_BREAK}{mark}")
