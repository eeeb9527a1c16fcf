"""The reports of a running search, thinned to as many as a curve can show."""

from boardmix.core import Progress

_MOST_POINTS = 200


class SearchLog:
    """The reports of one search so far.

    The search's thread calls `receive`, and any thread may read the rest.
    """

    def __init__(self) -> None:
        self.latest: Progress | None = None
        self._kept: list[Progress] = []
        self._seen, self._stride = 0, 1

    def receive(self, progress: Progress) -> None:
        self.latest = progress
        # Until a stage mixes the whole day, there is no cost to draw.
        if progress.compiling or not (progress.current or progress.bound):
            return
        if self._seen % self._stride == 0:
            self._kept.append(progress)
        self._seen += 1
        if len(self._kept) > _MOST_POINTS:
            self._kept, self._stride = self._kept[::2], 2 * self._stride

    @property
    def reports(self) -> tuple[Progress, ...]:
        kept, latest = tuple(self._kept), self.latest
        return (*kept, latest) if kept and latest and latest is not kept[-1] else kept
