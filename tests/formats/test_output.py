import os
import shutil
import stat
from pathlib import Path
from types import SimpleNamespace

import pytest

from nwtui.core.errors import DataError, UsageError
from nwtui.formats.output import OutputFile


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
