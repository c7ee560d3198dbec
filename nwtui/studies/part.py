"""Progress through a series of alignments."""

from nwtui.core.monitor import Monitor


class Part(Monitor):
    """The monitor of one alignment, which reports how far the whole series has come."""

    def __init__(self, whole: Monitor, stage: str, fraction: float) -> None:
        self._whole, self._stage, self._fraction = whole, stage, fraction
        self.tick(stage)

    def progress(self, stage: str, fraction: float | None) -> None:
        self._whole.tick(self._stage, self._fraction)

    def notice(self, message: str) -> None:
        self._whole.notice(message)
