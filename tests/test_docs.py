"""The manual's examples, run as a reader would run them."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from typer.main import get_command

from nwtui.cli import COMMANDS
from nwtui.cli.application import build_application
from tests.support import ROOT, SAMPLES

PAGES = [ROOT / "README.md", SAMPLES / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A word in a command that shows that it needs a system program.
PROGRAMS = {"samtools": "samtools", "parallel": "parallel", ".svg": "dot", ".png": "dot", ".pdf": "dot"}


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
        if any(word in command and not shutil.which(program) for word, program in PROGRAMS.items()):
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


@pages_with("sh")
def test_commands_that_cannot_run_here_use_real_options(page):
    commands = get_command(build_application(COMMANDS)).commands
    for name, rest in re.findall(r"\bnwtui (\w+)([^|#>\n]*)", "".join(blocks(page, "sh"))):
        known = {flag for parameter in commands[name].params for flag in parameter.opts}
        assert set(re.findall(r"(?<= )--?[a-zA-Z][\w-]*", rest)) <= known


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
