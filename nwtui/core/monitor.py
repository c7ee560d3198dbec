"""How long work reports its progress and learns that it should stop."""

import warnings

from nwtui.core.errors import Cancelled


class Monitor:
    """Ignores every report. Subclass it to show them; call `cancel` from any thread."""

    cancelled = False

    def cancel(self) -> None:
        self.cancelled = True

    def progress(self, stage: str, fraction: float | None) -> None:
        """`stage` is under way, such as "Aligning"; `fraction` is None when its length is unknown."""

    def notice(self, message: str) -> None:
        """Something that the user should hear at once, such as a one-time compile."""

    def warning(self, message: str) -> None:
        """A notice that even a caller with no monitor must get, such as a kernel that cannot be had."""
        self.notice(message)

    def tick(self, stage: str, fraction: float | None = None) -> None:
        """Workers call this at least a few times a second."""
        if self.cancelled:
            raise Cancelled
        self.progress(stage, fraction)


class SeriesMonitor(Monitor):
    """The monitor of one alignment, which reports how far the whole series has come."""

    def __init__(self, whole: Monitor, stage: str, fraction: float | None) -> None:
        self._whole, self._stage, self._fraction = whole, stage, fraction
        self.tick(stage)

    def progress(self, stage: str, fraction: float | None) -> None:
        self._whole.tick(self._stage, self._fraction)

    def notice(self, message: str) -> None:
        self._whole.notice(message)

    def warning(self, message: str) -> None:
        self._whole.warning(message)


class _Unwatched(Monitor):
    def warning(self, message: str) -> None:
        warnings.warn(message, RuntimeWarning, stacklevel=2)


SILENT: Monitor = _Unwatched()
