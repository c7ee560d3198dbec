"""The monitor of a headless command: notices, a progress bar on a terminal, and a prompt end on Ctrl-C."""

import os
import signal
import sys
import threading
from contextlib import suppress
from time import monotonic, sleep
from types import FrameType
from typing import Any, Self

from nwtui.cli.terminal import has_colour, is_interactive, say
from nwtui.core.monitor import Monitor
from nwtui.formats.output import discard_unfinished

QUIET_SECONDS = 0.5
REDRAW_SECONDS = 0.1
# How long interrupted work has to unwind by itself.
GRACE_SECONDS = 0.3
_ERASE_LINE = "\r\x1b[K"
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


class TerminalMonitor(Monitor):
    """Use it in a `with`, around all of a command's work. Any thread may report to it."""

    def __init__(self) -> None:
        self._interactive = is_interactive(sys.stderr)
        self._next_draw = monotonic() + QUIET_SECONDS
        self._lock = threading.RLock()
        self._shown = False
        self._said: set[str] = set()
        self._stage = ("", monotonic(), 0.0)
        self._console: Any = None
        self._handlers: dict[int, Any] = {}
        self._wakeup: tuple[int, int] | None = None

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            self._watch_signals()
        return self

    def __exit__(self, *_: object) -> None:
        self._interactive = False
        self.clear()
        for number, handler in self._handlers.items():
            signal.signal(number, handler)
        if self._wakeup:
            writer, previous = self._wakeup
            signal.set_wakeup_fd(previous)
            os.close(writer)

    def notice(self, message: str) -> None:
        with self._lock:
            if message not in self._said:
                if len(self._said) < 10_000:
                    self._said.add(message)
                self.clear()
                say("note", message)

    def error(self, message: str) -> None:
        """A failure that does not end the command."""
        with self._lock:
            self.clear()
            say("error", message)

    def clear(self) -> None:
        """Take the bar off the screen, before other output. It returns with later progress."""
        with self._lock:
            if self._shown:
                # In this order, since an interrupt may end the process between the two.
                _write(_ERASE_LINE)
                self._shown = False

    def progress(self, stage: str, fraction: float | None) -> None:
        if not self._interactive:
            return
        now = monotonic()
        if stage != self._stage[0] or (fraction or 0) < self._stage[2]:
            self._stage = (stage, now, fraction or 0)
        if now >= self._next_draw:
            with self._lock:
                self._next_draw = now + REDRAW_SECONDS
                line = self._line(stage, fraction, now)
                self._shown = True
                _write(f"\r{line}\x1b[K")

    def _line(self, stage: str, fraction: float | None, now: float) -> str:
        from rich.console import Console
        from rich.progress_bar import ProgressBar
        from rich.text import Text

        if self._console is None:
            self._console = Console(stderr=True, no_color=not has_colour(sys.stderr))
        console = self._console
        _, since, start = self._stage
        label = f"{stage} {_clock(now - since)}"
        if fraction is not None:
            label = f"{stage} {fraction:4.0%}"
            if fraction > start and now - since > 1:
                label += f", {_clock((now - since) * (1 - fraction) / (fraction - start))} left"
        width = min(30, console.width // 3)
        bar = ProgressBar(None if fraction is None else 1000, 1000 * (fraction or 0), width)
        with console.capture() as captured:
            console.print(bar, end="")
            console.print(Text(f" {label}"[: console.width - width - 1]), end="")
        return str(captured.get())

    def _watch_signals(self) -> None:
        """Python runs a handler only between bytecodes, so a second thread ends a long call into the compiler."""
        for number in _ENDING_SIGNALS:
            # nohup and background jobs ask for a signal to be ignored.
            if signal.getsignal(number) != signal.SIG_IGN:
                self._handlers[number] = signal.signal(number, self._on_signal)
        if os.name == "posix":
            reader, writer = os.pipe()
            os.set_blocking(writer, False)
            self._wakeup = writer, signal.set_wakeup_fd(writer)
            threading.Thread(target=self._end_after_signal, args=(reader,), daemon=True).start()

    def _on_signal(self, number: int, _: FrameType | None) -> None:
        self.cancel()
        raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)

    def _end_after_signal(self, reader: int) -> None:
        while received := os.read(reader, 1):
            if received[0] in self._handlers:
                self.cancel()
                sleep(GRACE_SECONDS)
                discard_unfinished()
                if self._shown:
                    os.write(2, _ERASE_LINE.encode())
                os._exit(128 + received[0])
        os.close(reader)


def _write(text: str) -> None:
    with suppress(OSError):
        sys.stderr.write(text)
        sys.stderr.flush()


def _clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}" if minutes >= 60 else f"{minutes}:{second:02}"
