import gzip
import json
import random
import zipfile

import pytest

from nwtui.formats import folders
from tests.analysis.diff.support import bases
from tests.formats.readers.binary_files import workbook
from tests.traces import trace_file

A = bases(random.Random(0), 300)
TRACE = trace_file(A)
DELIVERY = {
    "run/c10_F.ab1": TRACE,
    "run/c2_F.AB1": TRACE,
    "run/c2_R.ab1": TRACE,
    "run/c2_F.seq": A.encode(),
    "run/report.pdf": b"%PDF-1.4",
    "run/.c2_F.ab1": b"hidden",
    "__MACOSX/run/._c2_F.ab1": b"shadow",
}


def folder(path, files):
    for name, data in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(data)
    return path


def archive(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as written:
        for name, data in files.items():
            written.writestr(name, data)
    return path


def names(outcome):
    return [json.loads(line)["b_id"] for line in outcome.out.splitlines()]


@pytest.fixture
def diff(nwtui):
    return lambda *words: nwtui("diff", A, *words, "--format", "json")


either = pytest.mark.parametrize("make", [folder, archive])


@either
def test_only_the_traces_of_a_delivery_are_taken(diff, tmp_path, make):
    plate = make(tmp_path / "plate", DELIVERY)
    before = sorted(tmp_path.rglob("*"))
    outcome = diff(plate)
    assert (outcome.status, names(outcome)) == (0, ["c2_F", "c2_R", "c10_F"])
    assert "took its 3 traces, and passed over 2 other files" in outcome.err
    assert sorted(tmp_path.rglob("*")) == before
    assert names(diff(plate, "--group", "name")) == ["c2", "c10"]
    assert names(diff(plate, "--b-record", "c2_R")) == ["c2_R"]
    assert names(diff(plate, "--shard", "2/2")) == ["c2_R", "c10_F"]


@either
def test_a_sheet_names_the_files_or_all_of_them(diff, tmp_path, make):
    plate = make(tmp_path / "plate", DELIVERY)
    (tmp_path / "s.csv").write_text("c2_F.AB1,x\nc2_R.ab1,y\nrun/c10_F.ab1,x\n")
    assert names(diff(plate, "--sample-sheet", "s.csv")) == ["x", "y"]
    (tmp_path / "s.csv").write_text("plate,x\n")
    assert names(diff(plate, "--sample-sheet", "s.csv")) == ["x"]


@either
def test_without_traces_the_sequence_files_are_taken(diff, tmp_path, make):
    files = {"a.fa": f">n1\n{A[:150]}\n>n2\n{A[150:]}\n".encode(), "b.seq": A.encode(), "notes.txt": b"hello"}
    assert names(diff(make(tmp_path / "drafts", files), "--group", "file")) == ["a", "b"]
    outcome = diff(make(tmp_path / "none", {"notes.txt": b"hello"}))
    assert outcome.status == 1 and "holds no traces" in outcome.err


@either
def test_a_damaged_trace_gets_one_message_and_loses_no_other(diff, tmp_path, make):
    outcome = diff(make(tmp_path / "plate", {"a.ab1": TRACE[:5000], "b.ab1": TRACE, "c.ab1": b""}))
    assert (outcome.status, names(outcome), outcome.err.count("a.ab1")) == (1, ["b"], 1)
    assert "plate/c.ab1 is empty" in outcome.err


def test_the_reference_and_the_output_in_a_folder_of_samples(nwtui, tmp_path):
    folder(tmp_path / "plate", {"control.ab1": TRACE, "edited.ab1.gz": gzip.compress(TRACE)})
    assert names(nwtui("diff", "plate/control.ab1", "plate", "--format", "json")) == ["edited"]
    assert nwtui("diff", A, "plate", "-o", "plate/control.ab1", "--format", "tsv").status != 0
    assert (tmp_path / "plate" / "control.ab1").read_bytes() == TRACE


def test_a_damaged_archive(diff, tmp_path):
    data = archive(tmp_path / "p.zip", {"a.ab1": TRACE, "b.ab1": TRACE}).read_bytes()
    (tmp_path / "p.zip").write_bytes(data[:-30])
    assert "ZIP archive that is damaged" in diff("p.zip").err
    (tmp_path / "p.zip").write_bytes(data[:300] + bytes(50) + data[350:])
    outcome = diff("p.zip")
    assert (outcome.status, names(outcome)) == (1, ["b"]) and "p.zip/a.ab1 is" in outcome.err


def test_the_limits_hold_inside_an_archive(diff, tmp_path, monkeypatch):
    files = {"a.ab1": TRACE + bytes(17 << 20), "b.ab1": gzip.compress(TRACE), "c.ab1": TRACE}
    outcome = diff(archive(tmp_path / "p.zip", files))
    assert names(outcome) == ["c"] and "the limit is 16 MiB" in outcome.err and "b.ab1 is" in outcome.err
    assert "other than Deflate" in diff(archive(tmp_path / "q.zip", {"a.ab1": TRACE}, zipfile.ZIP_BZIP2)).err
    monkeypatch.setattr(folders, "MAX_UNPACKED_BYTES", 1 << 20)
    assert "the limit is 1,048,576 bytes unpacked" in diff("p.zip").err
    monkeypatch.setattr(folders, "MAX_FILES", 2)
    assert "too many files" in diff("p.zip").err


def test_a_workbook_is_no_archive_of_samples(diff, tmp_path):
    (tmp_path / "b.xlsx").write_bytes(workbook(one=[["name", "sequence"], ["x", A]]))
    assert names(diff("b.xlsx")) == ["x"]
