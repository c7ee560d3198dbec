"""The flags, outputs and saved results of each release, which every later release keeps.

Each release wrote its files beside this one. Never regenerate them: they stand for users' scripts and saved results.
"""

import json
import re
from pathlib import Path

import pytest
from typer.main import get_command

from nwtui.cli import COMMANDS
from nwtui.cli.application import build_application
from nwtui.formats.writers.diff import diff_pieces
from tests.tui.compare.support import viewed

HERE = Path(__file__).parent
FLAGS, OUTPUTS = (
    [row for path in sorted(HERE.glob(f"{kind}-*.json")) for row in json.loads(path.read_text())]
    for kind in ("flags", "outputs")
)
# These fields answer an option that is not one of a result's settings.
ASKED_AGAIN = {"optimal_count": "--count"}


def without_version(text):
    return re.sub(r"(PN:nwtui\tVN:|##source=nwtui ?)\S+", r"\1", text)


def without_new_info(vcf, released):
    """As in JSON, fields may be added. Each that the release did not declare is taken out."""
    for key in set(re.findall("##INFO=<ID=(\\w+)", vcf)) - set(re.findall("##INFO=<ID=(\\w+)", released)):
        vcf = re.sub(f"##INFO=<ID={key},.*\n|;{key}=[^;\t]*", "", vcf)
    return vcf


def assert_holds(now, released):
    """Every released field is there, in its order and with its value. New fields may stand between them."""
    if isinstance(released, dict):
        assert [name for name in now if name in released] == list(released)
        for name in released.keys() - {"nwtui_version"}:
            assert_holds(now[name], released[name])
    elif isinstance(released, list):
        for item, released_item in zip(now, released, strict=True):
            assert_holds(item, released_item)
    else:
        assert (now, type(now)) == (released, type(released))


def documents(text):
    return json.loads("[" + text.replace("}\n{", "},{") + "]")


@pytest.mark.parametrize("released", FLAGS, ids=lambda released: released["command"])
def test_flags(released):
    parameters = get_command(build_application(COMMANDS)).commands[released["command"]].params
    options = [parameter for parameter in parameters if parameter.param_type_name == "option"]
    arguments = [parameter for parameter in parameters if parameter not in options]
    assert len(arguments) >= released["arguments"]
    assert not any(added.required for added in arguments[released["arguments"] :])
    assert {flag for option in options if option.is_flag for flag in option.opts} >= set(released["switches"])
    assert {flag for option in options if not option.is_flag for flag in option.opts} >= set(released["options"])


@pytest.mark.parametrize("released", OUTPUTS, ids=lambda released: released["command"])
def test_status_and_output(nwtui, monkeypatch, released):
    monkeypatch.chdir(HERE)
    status, out, _ = nwtui(*released["command"].split())
    assert status == released["status"]
    if released["command"].endswith("json"):
        assert_holds(documents(out), documents(released["output"]))
    elif released["command"].endswith("vcf"):
        assert without_version(without_new_info(out, released["output"])) == without_version(released["output"])
    else:
        assert without_version(out) == without_version(released["output"])


@pytest.mark.parametrize("path", sorted((HERE / "saved").iterdir()), ids=lambda path: path.stem)
def test_saved_results_reopen_whole(nwtui, path):
    saved = json.loads(path.read_text())
    del saved["format_version"]
    asked = [word for field, words in ASKED_AGAIN.items() if field in saved for word in words.split()]
    assert_holds(nwtui("align", path, *asked, "--format", "json").json, saved)


@pytest.mark.parametrize("path", sorted((HERE / "compared").iterdir()), ids=lambda path: path.stem)
def test_saved_comparisons_reopen_whole(nwtui, path):
    saved = json.loads(path.read_text())
    realigned = nwtui("align", path, "--format", "json").json
    assert_holds(realigned, {field: saved[field] for field in ("score", "strand", "cigar", "a", "b", "stats")})

    released = [row for row in OUTPUTS if re.fullmatch(r"diff \S+plasmid.gb \S+ --format json", row["command"])]
    (expected,) = (each for row in released for each in documents(row["output"]) if each["b_id"] == saved["b"]["id"])
    findings = viewed(path).cursor.solution.findings
    assert_holds(json.loads("".join(diff_pieces("json", findings.reference, [findings.comparison]))), expected)
