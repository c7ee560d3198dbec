"""Textual's driver for Linux and macOS, made fit for a remote terminal, which may be lent to the shell or go away."""

import asyncio
import os
import signal
import termios
from contextlib import suppress
from functools import partial
from typing import IO, Any

from textual.app import App
from textual.drivers import linux_driver

from nwtui.tui.terminal.pastes import InputDecoder
from nwtui.tui.terminal.screen_diff import ScreenDiff

# The shell's status for a program that a signal ended is this, plus the signal's number.
SIGNALLED = 128


class LossyOutput:
    """An output stream that ignores errors.

    Textual's writing thread dies of an error, and the app would then wait for it for ever.
    """

    def __init__(self, file: IO[str]) -> None:
        self._file = file

    def write(self, text: str) -> None:
        with suppress(OSError):
            self._file.write(text)

    def flush(self) -> None:
        with suppress(OSError):
            self._file.flush()


class RemoteDriver(linux_driver.LinuxDriver):
    def __init__(self, app: App[Any], **rest: Any) -> None:
        super().__init__(app, **rest)
        self.screen_diff = ScreenDiff()
        self._file = LossyOutput(self._file)  # type: ignore[assignment, arg-type]
        self._event_loop = loop = asyncio.get_running_loop()
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            if signal.getsignal(number) != signal.SIG_IGN:
                loop.add_signal_handler(number, self._end, number)
        loop.add_signal_handler(signal.SIGTSTP, self.suspend, os.getpid())
        signal.signal(signal.SIGCONT, signal.SIG_DFL)

    def start_application_mode(self) -> None:
        # Textual has no setting for its decoder, so this stands in for the function that makes it.
        vars(linux_driver)["getincrementaldecoder"] = lambda encoding: partial(InputDecoder, self.fileno)
        super().start_application_mode()

    def write(self, data: str) -> None:
        if reduced := self.screen_diff.reduce(data):
            super().write(reduced)

    def suspend(self, whom: int = 0) -> None:
        """Give the terminal back until `fg`. By default the whole job stops, with whatever wraps the app.

        Textual would send SIGSTOP, which nothing undoes where no shell controls jobs. The system drops SIGTSTP there.
        """
        self.suspend_application_mode()
        handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        os.kill(whom, signal.SIGTSTP)
        try:
            # After `bg`, this stops the job again until it has the terminal.
            termios.tcdrain(self.fileno)
        except termios.error:
            self._hang_up()
        signal.signal(signal.SIGTSTP, handler)
        self.resume_application_mode()

    def run_input_thread(self) -> None:
        try:
            super().run_input_thread()
        except (EOFError, OSError):
            self._hang_up()

    def _hang_up(self) -> None:
        nowhere = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(nowhere, descriptor)
        self._event_loop.call_soon_threadsafe(self._end, signal.SIGHUP)

    def _end(self, number: int) -> None:
        self._app.exit(return_code=SIGNALLED + number)

    def _get_terminal_size(self) -> tuple[int, int]:
        """The terminal's own, since COLUMNS goes stale and standard output may be a file."""
        with suppress(OSError):
            width, height = os.get_terminal_size(self.fileno)
            if width and height:
                return width, height
        return super()._get_terminal_size()
