"""A search as curves: its cost, and its temperature."""

from collections.abc import Sequence

from textual_plot import HiResMode, PlotWidget

from boardmix.core import Progress


class Curves(PlotWidget, can_focus=False):
    """Draws measures of a search against the share of it that was done.

    It holds no words: its canvas gives a Chinese character one cell, where it needs two.
    """

    def __init__(self) -> None:
        super().__init__(allow_pan_and_zoom=False)

    def on_mount(self) -> None:
        self.margin_left, self.margin_top, self.margin_bottom = 8, 1, 2

    def draw_costs(self, reports: Sequence[Progress], up_to: float | None = None) -> None:
        """Draws the current and the best cost. The axis ends at `up_to`, or with the reports."""
        current, best = [one.current for one in reports], [one.best for one in reports]
        done = self._begin(reports, [*current, *best], up_to)
        theme = self.app.current_theme
        self._line(done, current, theme.warning or "yellow", HiResMode.BRAILLE)
        self._line(done, best, theme.success or "green", HiResMode.QUADRANT)

    def draw_cooling(self, reports: Sequence[Progress]) -> None:
        temperatures = [one.temperature for one in reports]
        done = self._begin(reports, [0, *temperatures], None)
        self._line(done, temperatures, self.app.current_theme.error or "red", HiResMode.BRAILLE)

    def _begin(
        self, reports: Sequence[Progress], values: Sequence[float], up_to: float | None
    ) -> list[float]:
        """Clears the plot and sets its axes. Returns each report's place, as a percentage."""
        done = [100 * report.fraction for report in reports]
        self.clear()
        self.set_xlimits(0, up_to or max(done) or 1)
        # A line on the very edge would not be drawn.
        margin = (max(values) - min(values)) / 12 or 1
        self.set_ylimits(min(values) - margin, max(values) + margin)
        return done

    def _line(self, done: list[float], values: list[float], colour: str, mode: HiResMode) -> None:
        self.plot(done, values, line_style=colour.removeprefix("ansi_"), hires_mode=mode)
