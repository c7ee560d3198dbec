"""A program on a real pseudo-terminal, with an emulator to read its screen."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import termios
import time

import pyte

NWTUI = (sys.executable, "-m", "nwtui")
DOWN, UP, ESCAPE = "\x1b[B", "\x1b[A", "\x1b"
_SETTINGS = ("NO_COLOR", "COLORTERM", "COLORFGBG", "COLUMNS", "LINES", "FORCE_COLOR")


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


def cells_seen(screen):
    """An emulator's cells, without the ink of plain spaces, which nobody sees."""

    def seen(cell):
        return (" ", cell.bg) if cell.data == " " and not (cell.reverse or cell.underscore) else cell

    return [[seen(screen.buffer[y][x]) for x in range(screen.columns)] for y in range(screen.lines)]


class Terminal:
    def __init__(self, *command, size=(120, 36), piped=None, cwd=None, **variables):
        """`piped` goes to standard input through a pipe. Other keywords set environment variables."""
        self.master, self.slave = pty.openpty()
        self.screen = pyte.Screen(*size)
        self._stream, self._parsed = pyte.ByteStream(self.screen), 0
        self.output = bytearray()
        self.last_output = self.started = time.perf_counter()
        self.resize(*size)
        self.modes_before = termios.tcgetattr(self.slave)
        inherited = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
        self.process = subprocess.Popen(
            [os.fspath(word) for word in command],
            stdin=self.slave if piped is None else subprocess.PIPE,
            stdout=self.slave,
            stderr=self.slave,
            cwd=cwd,
            env=inherited | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"} | variables,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(1, termios.TIOCSCTTY, 0),
        )
        if piped is not None:
            self.process.stdin.write(piped.encode())
            self.process.stdin.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        if self.master is not None:
            os.close(self.master)
        os.close(self.slave)

    def hang_up(self):
        os.close(self.master)
        self.master = None

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def send(self, keys):
        pending = keys.encode() if isinstance(keys, str) else keys
        while pending:
            pending = pending[os.write(self.master, pending[:1024]) :]
            self.read(0)

    def read(self, seconds):
        """Whether anything came within that time."""
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        self.output += os.read(self.master, 1 << 16)
        self.last_output = time.perf_counter()
        return True

    def settle(self, quiet=0.3, timeout=300):
        """Read until nothing has come for `quiet` seconds."""
        deadline = time.perf_counter() + timeout
        while self.read(quiet):
            assert time.perf_counter() < deadline, f"the output never stops:\n{self.text}"

    @property
    def text(self):
        # pyte would print the tail of the keyboard protocol's sequences.
        fresh = bytes(self.output[self._parsed :]).replace(b"\x1b[>25u", b"").replace(b"\x1b[<u", b"")
        self._stream.feed(fresh)
        self._parsed = len(self.output)
        return "\n".join(self.screen.display)

    def expect(self, wanted, timeout=30, present=True):
        """Wait until the screen shows this text, or until it no longer does. Returns when that came."""
        deadline = time.perf_counter() + timeout
        while (wanted in self.text) != present:
            alive = self.process.poll() is None
            assert (self.read(0.05) or alive) and time.perf_counter() < deadline, f"{wanted!r}?\n{self.text}"
        return self.last_output

    def expect_bytes(self, wanted, timeout=60):
        """As `expect`, for text in the first frame, with no emulator to disturb a timing."""
        deadline = time.perf_counter() + timeout
        while wanted.encode() not in self.output:
            assert self.read(0.05) or time.perf_counter() < deadline, f"{wanted!r}?\n{self.text}"
        return self.last_output

    def wait(self, timeout=20):
        """The exit status."""
        deadline = time.perf_counter() + timeout
        while self.process.poll() is None:
            assert time.perf_counter() < deadline, f"it is still running:\n{self.text}"
            self.read(0.005)
        self.settle(0)
        return self.process.returncode

    @property
    def is_restored(self):
        left_screen = self.output.rfind(b"\x1b[?1049l") > self.output.rfind(b"\x1b[?1049h")
        shows_cursor = self.output.rfind(b"\x1b[?25h") > self.output.rfind(b"\x1b[?25l")
        return left_screen and shows_cursor and termios.tcgetattr(self.slave) == self.modes_before
