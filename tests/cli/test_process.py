"""What only a real process shows: imports, pipes, terminals, signals and limits."""

import gzip
import json
import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.engines.fresh_process import PATIENCE_SECONDS, wait_until
from tests.support import SAMPLES, mutated_pair, needs_program

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's terminals, signals and limits")
NWTUI = [sys.executable, "-m", "nwtui"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if "COLOR" not in name} | {"TERM": "xterm"}


def shell(script, folder, **environment):
    script = f'nwtui() {{ "{sys.executable}" -m nwtui "$@"; }}; {script}'
    return subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=ENVIRONMENT | environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )


@contextmanager
def on_terminal(command, **environment):
    """The process, and a function that reads its screen until some text shows or the process ends."""
    ours, theirs = os.openpty()
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=ENVIRONMENT | environment)
    os.close(theirs)

    def read(until=None):
        seen = b""
        while (until is None or until not in seen) and select.select([ours], [], [], PATIENCE_SECONDS)[0]:
            try:
                seen += os.read(ours, 65536)
            except OSError:
                break
        return seen

    try:
        yield process, read
    finally:
        process.kill()
        process.wait()
        os.close(ours)


def clock_ticks(process):
    """The processor time that it has used in its own code."""
    return int(Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11])


def imported(*words):
    trace = subprocess.run([sys.executable, "-X", "importtime", *NWTUI[1:], *words], capture_output=True, text=True)
    assert trace.returncode == 0
    return {line.rpartition("|")[2].strip().partition(".")[0] for line in trace.stderr.splitlines()}


@pytest.mark.parametrize("format", ["text", "json", "sam"])
def test_a_plain_alignment_imports_nothing_heavy(format):
    loaded = imported("align", SAMPLES / "classic.fa", "--format", format)
    assert "nwtui" in loaded
    assert loaded.isdisjoint({"textual", "rich", "numpy", "numba", "Bio", "typer", "xopen"})


@pytest.mark.parametrize(
    "words", [["--help"], ["rescore", "AC-T", "ACGT"], ["align", "AC", "AG", "--show-matrix", "--format", "dot"]]
)
def test_headless_commands_never_import_textual(words):
    assert "textual" not in imported(*words)


@needs_program("bash")
def test_process_substitution(tmp_path):
    script = (
        r"nwtui align <(printf '>x\nATGCT' | gzip) <(echo agct) --format json"
        r" --matrix <(printf '1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1') -o >(cat); wait $!"
    )
    assert json.loads(shell(script, tmp_path).stdout)["score"] == 2


@needs_program("bash")
@pytest.mark.parametrize(
    "words", [f"align {'A' * 30} {'T' * 30} --mismatch 0 --gap 0 --max-alignments 1000000000000", "--help"]
)
def test_a_closed_pipe_is_silent(tmp_path, words):
    done = shell(f"set -o pipefail; nwtui {words} | true", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


@needs_program("bash")
@pytest.mark.parametrize("destination", ["-o /dev/full", "> /dev/full"])
def test_a_full_disk(tmp_path, destination):
    done = shell(f"nwtui align AC AG {destination}", tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "the disk is full" in done.stderr


@needs_program("bash")
def test_a_failed_write_keeps_the_old_file(tmp_path):
    (tmp_path / "r.txt").write_text("old")
    done = shell(f"ulimit -f 1; nwtui align {'ACGT' * 9} {'ACGT' * 9} --show-matrix -o r.txt", tmp_path)
    assert (done.returncode, os.listdir(tmp_path), (tmp_path / "r.txt").read_text()) == (1, ["r.txt"], "old")


@needs_program("bash")
def test_redirected_input_is_not_overwritten(tmp_path):
    (tmp_path / "a.fa").write_text(">a\nAC\n")
    assert shell("nwtui align - AG -o a.fa < a.fa", tmp_path).returncode == 2
    assert (tmp_path / "a.fa").read_text() == ">a\nAC\n"


@needs_program("bash")
@pytest.mark.parametrize(
    ("start", "filling", "complaint"),
    [
        (b">x\n", b"A", "50,000,000"),
        (b"", b"\n", "50,000,000"),
        (b"@x\n", b"A", "50,000,000"),
        (b"LOCUS x\n", b" ", "50,000,000"),
        (b">x\n", "\u200b".encode(), "invisible"),
        (b"", b"\0", "binary"),
    ],
)
def test_a_small_file_that_expands_to_gigabytes(tmp_path, start, filling, complaint):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(start) + gzip.compress(filling * 2**22) * 1000)
    done = shell("ulimit -v 800000 -t 10; nwtui align bomb.gz ACGT", tmp_path)
    assert done.returncode == 1
    assert complaint in done.stderr


def test_colour_only_on_a_terminal():
    command = [*NWTUI, "align", "GATTACA", "GCATGCU"]
    with on_terminal(command) as (_, read):
        assert b"G\x1b[1;31mAT\x1b[0mT" in read()
    with on_terminal(command, NO_COLOR="1") as (_, read):
        screen = read()
    assert screen.replace(b"\r", b"") == subprocess.run(command, capture_output=True, env=ENVIRONMENT).stdout


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_long_work_shows_a_bar_and_can_be_interrupted(tmp_path, number):
    words = ["align", *mutated_pair(8000, 0.1, 1), "--engine", "basic", "-o", tmp_path / "r.txt"]
    with on_terminal([*NWTUI, *words]) as (process, read):
        assert b"%" in read(until=b"%")
        process.send_signal(number)
        assert read().endswith(b"\r\x1b[K")
        assert process.wait(PATIENCE_SECONDS) == 128 + number
    assert os.listdir(tmp_path) == []


def test_an_interrupt_ends_work_that_never_returns_to_python(tmp_path):
    script = (
        "import hashlib, sys\n"
        "from nwtui.cli.progress import TerminalMonitor\n"
        "from nwtui.formats.output import OutputFile\n"
        "with TerminalMonitor(), OutputFile(sys.argv[1]):\n"
        "    print('busy'); hashlib.pbkdf2_hmac('sha256', b'', b'', 2**31 - 1)"
    )
    with on_terminal([sys.executable, "-c", script, tmp_path / "r.txt"]) as (process, read):
        read(until=b"busy")
        # Only time on a core shows that it has entered the call.
        started = clock_ticks(process)
        wait_until(lambda: clock_ticks(process) > started + 5)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE_SECONDS) == 130
    assert os.listdir(tmp_path) == []


@needs_program("bash")
@pytest.mark.parametrize(
    ("line", "offered"), [("nwtui align --preset bl", ["blastp", "blastn"]), ("nwtui al", ["align"])]
)
def test_shell_completion(tmp_path, line, offered):
    request = {"_NWTUI_COMPLETE": "complete_bash", "COMP_WORDS": line, "COMP_CWORD": str(line.count(" "))}
    assert shell("nwtui", tmp_path, **request).stdout.split() == offered
