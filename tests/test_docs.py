"""The manual's examples, run as a reader would run them."""

import doctest
import gzip
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from Bio import SeqIO

from nwtui.cli import COMMANDS, run
from tests.support import ROOT, SAMPLES

PAGES = [ROOT / "README.md", SAMPLES / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A word in a command that shows that it needs a system program.
PROGRAMS = {
    "samtools": "samtools",
    "bcftools": "bcftools",
    "parallel": "parallel",
    ".svg": "dot",
    ".png": "dot",
    ".pdf": "dot",
}


def sample(*names):
    return b"".join((SAMPLES / name).read_bytes() for name in names)


def plasmid_fasta():
    return SeqIO.read(SAMPLES / "plasmid.gb", "genbank").format("fasta").encode()


def traces_zip():
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for path in SAMPLES.glob("*.ab1"):
            archive.write(path, path.name)
    return saved.getvalue()


STAND_INS = {
    "plasmid.gb": lambda: sample("plasmid.gb"),
    "order.zip": traces_zip,
    "clones.csv": lambda: b"colony7_F.ab1,colony 7\ncolony7_R.ab1,colony 7\n",
    "reference.gb": lambda: sample("plasmid.gb"),
    "reference.fa": plasmid_fasta,
    "ecoli.fa": plasmid_fasta,
    "genes.gff3": lambda: b"##gff-version 3\npDemo\t.\tCDS\t151\t450\t.\t+\t0\tName=glo\n",
    "isolates.fa": lambda: sample("clones.fa"),
    "assembly.fa": lambda: sample("clones.fa"),
    "isolates.fa.gz": lambda: gzip.compress(sample("clones.fa")),
    "pair.fa.gz": lambda: gzip.compress(sample("classic.fa")),
    "wild_type.faa": lambda: sample("hba_human.fa"),
    "variants.faa": lambda: sample("hba_human.fa", "hbb_human.fa"),
    "proteome.fa": lambda: sample("hba_human.fa", "hbb_human.fa", "peptides.fa"),
    "result.json": lambda: (ROOT / "tests" / "release" / "saved" / "version-1-range.json").read_bytes(),
}


def lacks_program(command):
    return any(word in command and not shutil.which(program) for word, program in PROGRAMS.items())


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A reader's folder, with the samples in it and `nwtui` on the path."""
    shutil.copytree(SAMPLES, tmp_path / "samples")
    program = tmp_path / "bin" / "nwtui"
    program.parent.mkdir()
    program.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m nwtui "$@"\n')
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(program.parent), prepend=os.pathsep)
    for name in ("COLUMNS", "FORCE_COLOR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
@pages_with("console")
def test_commands_print_what_is_shown(page, folder):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = example.replace("\\\n", "").partition("\n")
        if lacks_program(command):
            continue
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], capture_output=True, text=True)
        assert done.returncode == 0, (command, done.stderr)
        pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r" *\n" for line in shown.splitlines())
        assert not shown or re.fullmatch(pattern, done.stdout), (command, done.stdout)


@pages_with("python")
def test_python_examples(page, folder):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "python")), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
@pages_with("sh")
def test_commands_on_a_readers_own_files_work(page, folder, monkeypatch):
    """Samples stand in for those files. The app gets as far as asking for a terminal, having read its input."""
    monkeypatch.setenv("SLURM_ARRAY_TASK_ID", "3")
    for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
        command = re.sub(r" +#.*|--sshlogin \S+|--workdir \S+", "", line).replace("seq 16", "seq 2")
        if not re.match(r"(?:nwtui|zcat|parallel)\b", command) or lacks_program(command):
            continue
        for name in STAND_INS.keys() & command.split():
            Path(name).write_bytes(STAND_INS[name]())
        # The whole benchmark takes over a minute.
        command += " --quality --max-length 50" * command.startswith("nwtui bench")
        done = subprocess.run(["bash", "-c", command], capture_output=True, text=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0 or "the app needs a terminal" in done.stderr, (command, done.stderr)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_in_the_manual(command, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert run([command, "--help"]) == 0
    flags = set(re.findall(r"^[│|][ *]+(--[a-z-]+)", capsys.readouterr().out, re.MULTILINE))
    written = set(re.findall(r"--[a-z-]+", "".join(page.read_text() for page in PAGES)))
    assert flags and not flags - written


def test_the_readme_leads_to_every_page():
    readme, *pages = PAGES
    assert not [page for page in pages if f"({page.relative_to(ROOT).as_posix()})" not in readme.read_text()]
