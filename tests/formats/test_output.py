import gzip
import os
import shutil
import stat
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from nwtui.core.errors import DataError, UsageError
from nwtui.formats.output import OutputFile, is_standard_output
from tests.support import needs_program


def test_the_file_changes_only_at_the_end_and_keeps_its_mode(saved):
    path = Path(saved("old"))
    path.chmod(0o640)
    with OutputFile(path) as out:
        out.write("né")
        out.write(b"w")
        assert path.read_text() == "old"
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode), os.listdir()) == ("néw".encode(), 0o640, ["input"])


def test_an_interruption_leaves_things_as_they_were(saved):
    with pytest.raises(KeyboardInterrupt), OutputFile(saved("old")) as out:
        out.write("new")
        raise KeyboardInterrupt
    assert (Path("input").read_text(), os.listdir()) == ("old", ["input"])


def test_a_link_stays_a_link(saved):
    os.symlink(saved("old"), "link")
    with OutputFile("link") as out:
        out.write("new")
    assert (Path("link").is_symlink(), Path("input").read_text()) == (True, "new")


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_known_under_any_name(saved, link):
    link(saved("old"), "alias")
    with pytest.raises(UsageError, match="is an input"), OutputFile("alias", ["ACGT" * 2000, None, "input"]):
        pass


def test_too_little_room_fails_before_the_work(saved, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(total=10**9, free=100))
    with pytest.raises(DataError, match="has 100 bytes free"), OutputFile(saved("old")) as out:
        out.expect(5000)
    assert os.listdir() == ["input"]


needs_proc = pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="there is no /proc")


@needs_proc
@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("folder", ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd", "/dev/../dev//fd/."])
def test_a_descriptor_is_written_where_it_stands(saved, folder, linked):
    with open(saved("keep "), "r+b", buffering=0) as log:
        log.seek(0, os.SEEK_END)
        path = f"{folder}/{log.fileno()}"
        os.symlink(path, "near")
        os.symlink("near", "far")
        with OutputFile("far" if linked else path) as out:
            out.write("new ")
        log.write(b"after")
    assert Path("input").read_text() == "keep new after"


@needs_proc
def test_a_descriptor_that_is_an_input_or_not_writable_is_refused(saved):
    with open(saved("keep")) as read, open("input", "a") as appended:
        with pytest.raises(DataError, match="not open for writing"), OutputFile(f"/dev/fd/{read.fileno()}"):
            pass
        with pytest.raises(UsageError, match="is an input"), OutputFile(f"/dev/fd/{appended.fileno()}", ["input"]):
            pass
    with pytest.raises(DataError, match="not open for writing"), OutputFile("/dev/fd/987"):
        pass
    assert Path("input").read_text() == "keep"


@needs_proc
def test_standard_output_is_known_under_any_name(saved):
    os.symlink("/dev/stdout", "link")
    paths = ["link", "/proc/self/fd/1", "/dev/stderr", saved("")]
    assert list(map(is_standard_output, paths)) == [True, True, False, False]


def test_owner_and_group_are_kept(saved):
    groups = [54321] if os.geteuid() == 0 else [group for group in os.getgroups() if group != os.getegid()]
    if not groups:
        pytest.skip("this user has only one group")
    ownership = os.geteuid() or 12345, groups[0]
    os.chown(saved("old"), *ownership)
    with OutputFile("input") as out:
        out.write("new")
    assert (os.stat("input").st_uid, os.stat("input").st_gid, Path("input").read_text()) == (*ownership, "new")


@needs_program("tabix")
def test_a_compressed_vcf_can_be_indexed(tmp_path):
    header = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
    text = header + "".join(f"chr\t{position}\t.\tA\tC\t.\tPASS\tNOTE=é\n" for position in range(1, 60_000))
    with OutputFile(path := tmp_path / "Changes.VCF.gz") as file:
        file.write(text)
    assert gzip.decompress(path.read_bytes()).decode() == text
    assert subprocess.run(["tabix", "-p", "vcf", path], capture_output=True).stderr == b""
    assert subprocess.check_output(["tabix", path, "chr:54321-54321"]).split()[:2] == [b"chr", b"54321"]
