"""Where kernels are kept, under what name, and which files are believed."""

import os
import time

import pytest

from nwtui.engines.compiled import cache_key, disk_cache
from nwtui.engines.compiled.cache_key import Recipe, file_name, sources_of
from nwtui.engines.compiled.cpu import Cpu

NAME, CODE = f"scalar-{'0' * 32}.bin", bytes(range(200))
CPU = Cpu("avx2", "znver3", "+avx2", 32, 16)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """A named cache with one file, beside an empty home and an empty folder for temporary files."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    for variable, name in (("NWTUI_CACHE_DIR", "cache"), ("HOME", "home"), ("TMPDIR", "tmp")):
        monkeypatch.setenv(variable, str(tmp_path / name))
    disk_cache.write(str(tmp_path / "cache"), NAME, CODE)
    return tmp_path / "cache"


def age(path, days):
    os.utime(path, (time.time() - days * disk_cache.DAY,) * 2)


@pytest.mark.parametrize("damage", ["empty", "cut", "one bit", "renamed", "writable by others", "a pipe", "a folder"])
def test_a_doubtful_file_is_never_loaded(damage, cache):
    path = cache / NAME
    content = path.read_bytes()
    assert disk_cache.find(NAME) == (str(cache), CODE)
    if damage == "renamed":
        path = path.rename(cache / "other.bin")
    elif damage == "writable by others":
        path.chmod(0o666)
    elif damage in ("a pipe", "a folder"):
        path.unlink()
        (os.mkfifo if damage == "a pipe" else os.mkdir)(path)
    else:
        flipped = content[:99] + bytes([content[99] ^ 1]) + content[100:]
        path.write_bytes({"empty": b"", "cut": content[:-40], "one bit": flipped}[damage])
    assert disk_cache.find(path.name) is None


def test_a_named_cache_can_be_read_by_all_and_the_default_one_by_its_owner(cache, monkeypatch):
    umask = os.umask(0o002)
    try:
        monkeypatch.setenv("NWTUI_CACHE_DIR", "shared")
        disk_cache.write(shared := disk_cache.own_folder(), NAME, CODE)
        monkeypatch.delenv("NWTUI_CACHE_DIR")
        disk_cache.write(private := disk_cache.own_folder(), NAME, CODE)
    finally:
        os.umask(umask)
    assert [os.stat(path).st_mode & 0o777 for path in (shared, f"{shared}/{NAME}", private)] == [0o755, 0o644, 0o700]


def test_another_user_reads_what_the_installer_warmed_and_writes_apart(cache, monkeypatch):
    other = os.getuid() + 4321
    monkeypatch.setattr(os, "getuid", lambda: other)
    assert disk_cache.find(NAME) == (str(cache), CODE)
    assert disk_cache.own_folder() == str(cache / f"user-{other}")


@pytest.mark.skipif(os.getuid() != 0, reason="only root can give a file away")
def test_a_strangers_cache_is_not_believed_but_one_of_our_own_works_inside_it(cache):
    for path in (cache, cache / NAME):
        os.chown(path, 4321, 4321)
    assert disk_cache.find(NAME) is None
    disk_cache.write(disk_cache.own_folder(), NAME, CODE)
    assert disk_cache.find(NAME) == (str(cache / "user-0"), CODE)


def test_the_next_best_folder_takes_the_place_of_one_that_cannot_be_made(cache, tmp_path, monkeypatch):
    blocked = str(cache / NAME / "below a file")
    monkeypatch.setenv("NWTUI_CACHE_DIR", blocked)
    assert disk_cache.own_folder().startswith(str(tmp_path / "home"))
    monkeypatch.setenv("HOME", blocked)
    assert disk_cache.own_folder() == str(tmp_path / "tmp" / f"nwtui-{os.getuid()}")
    monkeypatch.setenv("TMPDIR", blocked)
    assert (disk_cache.own_folder(), disk_cache.find(NAME)) == (None, None)


@pytest.mark.parametrize("named", ["", "~/kernels"])
def test_without_a_home_no_tilde_folder_is_made(named, cache, tmp_path, monkeypatch):
    monkeypatch.setenv("NWTUI_CACHE_DIR", named)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    disk_cache.write(disk_cache.own_folder(), NAME, CODE)
    assert disk_cache.find(NAME).folder == str(tmp_path / "tmp" / f"nwtui-{os.getuid()}")
    assert not (tmp_path / "~").exists()


def test_only_our_own_long_unused_files_are_cleared_out(cache):
    unused, recent, new = (NAME.replace("0", digit) for digit in "123")
    ages = {NAME: 400, unused: 61, recent: 59, f"{recent}.0a1b.part": 2, "notes.bin": 400}
    for name, days in ages.items():
        (cache / name).touch()
        age(cache / name, days)
    assert disk_cache.find(NAME)
    assert time.time() - (cache / NAME).stat().st_mtime < disk_cache.DAY
    disk_cache.write(str(cache), new, CODE)
    assert {path.name for path in cache.iterdir()} == {NAME, recent, new, "notes.bin"}


def test_a_failure_is_forgotten_after_a_while(cache):
    disk_cache.note_failure(str(cache), NAME, "no luck")
    assert disk_cache.recent_failure(str(cache), NAME) == "no luck"
    age(cache / f"{NAME}.failed", 1)
    assert disk_cache.recent_failure(str(cache), NAME) == ""


def test_each_processor_and_parameter_has_its_own_file():
    recipe = Recipe("nwtui.engines.lanes.kernel", CPU, (("local", 0),))
    others = recipe._replace(cpu=CPU._replace(features="+avx2,+vaes")), recipe._replace(parameters=(("local", 1),))
    assert len({file_name(each) for each in (recipe, *others)}) == 3


def test_the_key_follows_a_kernels_imports_and_nothing_else(tmp_path, monkeypatch):
    texts = {
        "engines/toy/kernel": "\nfrom nwtui.engines.toy import (\n    job,\n)\nfrom nwtui.core.limits import TOP\n",
        "engines/toy/job": "\nfrom nwtui.engines.shared import SIZE\nif 1:\n    from nwtui.engines.toy import driver",
        "engines/toy/driver": "",
        "engines/shared": "SIZE = 8",
        "engines/compiled/machine_code": "",
        "core/limits": "\nfrom nwtui.core.unrelated import Thing\n",
    }
    for name, text in texts.items():
        path = tmp_path / "nwtui" / f"{name}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    monkeypatch.setattr(cache_key, "_PACKAGE_HOME", str(tmp_path))
    expected = {f"nwtui.{name.replace('/', '.')}" for name in texts} - {"nwtui.engines.toy.driver"}
    assert set(sources_of.__wrapped__("nwtui.engines.toy.kernel")) == expected
