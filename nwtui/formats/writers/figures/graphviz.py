"""SVG, PNG and PDF, drawn by Graphviz's `dot` program."""

import shutil
import subprocess
import tempfile

from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.formats.names import printable, shortened

PNG_DOTS_PER_INCH = 144
_TICK_SECONDS = 0.1


def dot_program(format: str) -> str:
    """The path of `dot`. If it is missing, the error says how to get it."""
    program = shutil.which("dot")
    if program is None:
        raise DataError(
            f"{format} pictures need Graphviz's `dot` program. Install it with `sudo apt install graphviz`, "
            "`brew install graphviz` or `conda install graphviz`; or use --format dot and draw the file elsewhere"
        )
    return program


def draw(source: str, format: str, monitor: Monitor) -> bytes:
    """The picture that `dot` draws from this source."""
    command = [dot_program(format), f"-T{format}"]
    if format == "png":
        command.append(f"-Gdpi={PNG_DOTS_PER_INCH}")
    pipe = subprocess.PIPE
    with tempfile.TemporaryFile() as figure:
        figure.write(source.encode())
        figure.seek(0)
        with subprocess.Popen(command, stdin=figure, stdout=pipe, stderr=pipe) as process:
            try:
                picture, complaints = _wait(process, monitor)
            finally:
                process.kill()
    if process.returncode or not picture:
        reason = printable(shortened(complaints.decode(errors="replace").strip(), 200))
        raise DataError(f"Graphviz could not draw the {format} picture: {reason or f'status {process.returncode}'}")
    return picture


def _wait(process: subprocess.Popen[bytes], monitor: Monitor) -> tuple[bytes, bytes]:
    while True:
        try:
            return process.communicate(timeout=_TICK_SECONDS)
        except subprocess.TimeoutExpired:
            monitor.tick("Drawing")
