"""The picture of this plan against chance: pairs by the number of times that they meet."""

from collections.abc import Sequence
from itertools import zip_longest

from openpyxl.chart import BarChart, Reference
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumFmt,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)

from boardmix.core.language.phrases import Phrase
from boardmix.core.writing.page import Page
from boardmix.core.writing.style import BLUE, GREY, HEAT, INK

_COUNT = "#,##0"
_MOST_LABELLED = 9  # pairs of bars; more leave no room for their figures


class Histogram:
    """A table that is written on one page, and can be drawn on any."""

    def __init__(self, page: Page, ours: Sequence[int], drawn: Sequence[int]) -> None:
        self.counts = list(zip_longest(ours, drawn, fillvalue=0))
        self.names = (Phrase.of("This plan"), Phrase.of("Random draw"))
        self._sheet, self._top = page.sheet, page.row
        rows = [(times, *pairs) for times, pairs in enumerate(self.counts)]
        headings = [Phrase.of("Meetings of a pair"), *self.names]
        page.table(headings, rows, ["text", "count", "count"])

    def telling(self) -> range:
        """The counts worth a bar. In a crowd most pairs never meet, which would dwarf the rest."""
        totals = [sum(pairs) for pairs in self.counts]
        is_crowd = totals[0] > 2 * sum(totals[1:]) and len(totals) > 2
        first = next(times for times, pairs in enumerate(totals) if pairs and times >= is_crowd)
        return range(first, len(totals))

    def draw(self, page: Page, times: range, height: float) -> None:
        """Across the page's next row."""
        row = page.row
        page.skip(height)
        chart, is_labelled = BarChart(), len(times) <= _MOST_LABELLED
        for at, color in enumerate((BLUE, HEAT[2])):
            chart.series.append(self._series(page, at, times, color, is_labelled))
        for axis, title in (
            (chart.x_axis, Phrase.of("Meetings of a pair")),
            (chart.y_axis, Phrase.of("Pairs")),
        ):
            words = Paragraph(r=[RegularTextRun(_type(GREY), page.text(title))])
            axis.title = Title(tx=Text(rich=RichText(p=[words])), overlay=False)
            axis.delete = False  # or Excel hides the axis
            axis.txPr, axis.majorGridlines = _set_in(GREY), None
        chart.y_axis.numFmt, chart.y_axis.scaling.min = NumFmt(_COUNT, sourceLinked=False), 0
        chart.x_axis.axPos, chart.y_axis.crossBetween = "b", "between"
        if is_labelled:
            never, once = page.text(Phrase.of("never")), page.text(Phrase.of("once"))
            more = page.text(Phrase.of("{count} times", count='"0"'))
            shown = f'[=0]"{never}";[=1]"{once}";"{more}"'.replace('""', "")
            chart.x_axis.numFmt = NumFmt(shown, sourceLinked=False)
        assert chart.legend is not None
        # Without `overlay`, Excel lays the legend over the bars.
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "t", False, _set_in(INK)
        chart.gapWidth, chart.roundedCorners, chart.varyColors = 70, False, False
        chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
        corners = AnchorMarker(col=0, row=row - 1), AnchorMarker(col=len(page.widths), row=row)
        chart.anchor = TwoCellAnchor("twoCell", *corners)  # type: ignore[assignment]
        page.sheet.add_chart(chart)

    def _series(self, page: Page, at: int, times: range, color: str, is_labelled: bool) -> Series:
        """Makes a series that carries its values, since previews never read the cells."""
        first, last = self._top + 1 + times[0], self._top + 1 + times[-1]
        pairs = str(Reference(self._sheet, 2 + at, first, 2 + at, last))
        values = NumRef(pairs, _numbers([self.counts[count][at] for count in times]))
        series = Series(at, at, val=NumDataSource(numRef=values))
        categories = str(Reference(self._sheet, 1, first, 1, last))
        series.cat = AxDataSource(numRef=NumRef(categories, _numbers(times)))
        name = StrData(1, [StrVal(0, page.text(self.names[at]))])
        series.tx = SeriesLabel(StrRef(str(Reference(self._sheet, 2 + at, self._top)), name))
        series.graphicalProperties = GraphicalProperties(
            solidFill=color, ln=LineProperties(solidFill=BLUE, w=6350)
        )
        series.invertIfNegative = False
        if is_labelled:
            # Excel shows whatever is not switched off by name.
            hidden = (
                "showLegendKey",
                "showCatName",
                "showSerName",
                "showPercent",
                "showBubbleSize",
            )
            series.dLbls = DataLabelList(
                dLblPos="outEnd", showVal=True, txPr=_set_in(INK), **dict.fromkeys(hidden, False)
            )
        return series


def _numbers(values: Sequence[int]) -> NumData:
    return NumData(_COUNT, len(values), [NumVal(at, v=value) for at, value in enumerate(values)])


def _type(color: str) -> CharacterProperties:
    return CharacterProperties(sz=1000, b=False, solidFill=color)


def _set_in(color: str) -> RichText:
    style = _type(color)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=style), endParaRPr=style, r=[])])
