import io
import random

import pytest
from Bio import SeqIO

from nwtui.core.errors import DataError
from nwtui.core.trace import BASES, NO_SIGNAL
from nwtui.formats.readers.annotated.seq_record import from_seq_record
from nwtui.formats.sequences import read_sequence
from tests.analysis.diff.support import bases
from tests.traces import abif, signal, trace_file

LETTERS = bases(random.Random(0), 60)


def read(tmp_path, data):
    (tmp_path / "read.ab1").write_bytes(data)
    return read_sequence(str(tmp_path / "read.ab1"))[0]


def highest(sequence):
    """The base whose channel is highest under each letter."""
    scans = [sequence.trace.peaks[sequence.position(index) - 1] for index in range(len(sequence))]
    order = BASES[::-1] if sequence.minus else BASES
    return "".join(order[max(range(4), key=lambda row: sequence.trace.channels[row][scan])] for scan in scans)


def test_the_peaks_follow_a_stretch_on_either_strand(tmp_path):
    data = trace_file(LETTERS)
    for whole in (read(tmp_path, data), from_seq_record(SeqIO.read(io.BytesIO(data), "abi"), "B")):
        assert highest(whole) == LETTERS
        piece = whole.stretch(5, 50).reverse_complement().stretch(3, 30)
        assert highest(piece) == piece.letters


def test_a_long_run_has_scans_past_32767(tmp_path):
    letters = bases(random.Random(1), 2900)
    assert highest(read(tmp_path, trace_file(letters))) == letters


def test_peaks_that_do_not_fit_the_calls_are_set_aside(tmp_path):
    channels, peaks = signal({LETTERS: 1})
    for rows, scans in ((channels, peaks[:-1]), (channels[:3], peaks), (channels[:, :100], peaks), ((), ())):
        sequence = read(tmp_path, abif(LETTERS, [40] * 60, rows, scans))
        assert (sequence.letters, sequence.trace) == (LETTERS, NO_SIGNAL)


def test_a_trace_over_the_limit_is_not_called_damaged(tmp_path):
    with pytest.raises(DataError, match="the limit is 16 MiB"):
        read(tmp_path, trace_file(LETTERS) + bytes(16 << 20))
