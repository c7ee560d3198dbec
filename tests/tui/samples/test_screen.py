"""The Samples screen, driven by keys, on clones with planted changes."""

import random
import shutil
import threading
import zipfile
from pathlib import Path

import pytest

from nwtui.cli import run
from nwtui.core.nucleotides import reverse_complement
from nwtui.core.random_sequences import random_sequence
from nwtui.tui.session import sample_table, samples
from tests.tui.compare.support import CLONES, PLASMID, TRACES, session_of, viewed, viewing
from tests.tui.support import finish

dice = random.Random(3)
# With no T it has no stop. Its 101st codon is CAG, and its 51st GAC.
CODONS = [dice.choice("ACG") + "".join(dice.choices("ACGT", k=2)) for _ in range(200)]
CODONS[0], CODONS[50], CODONS[100], CODONS[-1] = "ATG", "GAC", "CAG", "TAA"
GENE = "".join(CODONS)
MISSENSE = GENE[:150] + "A" + GENE[151:]
PLATE = {
    "wild10": GENE,
    "one": MISSENSE,
    "both": MISSENSE[:300] + "T" + MISSENSE[301:],
    "short": GENE[250:],
    "wild9": GENE,
    "stranger": random_sequence(600, seed=8),
}


@pytest.fixture
def plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gene.fa").write_text(f">g\n{GENE}\n")
    Path("plate.fa").write_text("".join(f">{name}\n{letters}\n" for name, letters in PLATE.items()))
    return "gene.fa", "plate.fa"


def names(user):
    table = user.session.sample_table
    return [table.listed[number].name for number in user.app.main.selection.numbers]


async def test_each_sample_has_its_row(plate):
    async with viewing(*plate) as user:
        rows = user.words("samples")
        assert "6 against g 2 with a change" in rows and "▸ wild10 100% identical" in rows
        for row in ("one 100% g:D51N", "both 100% g:D51N, g:Q101*", "short 58.3% no differences where known"):
            assert row in rows
        assert "stranger 0% does not align" in rows


async def test_who_shares_a_change_and_who_cannot_tell(plate):
    async with viewing(*plate, size=(80, 24)) as user:
        await user.press("down", "down")
        assert "g:Q101* is in 1 of 6, unknown in 1" in user.words("samples")
        await user.press("left")
        assert "g:D51N is in 2 of 6, unknown in 2" in user.words("samples")
        await user.press("down")
        assert "g:D51N is unknown in this sample" in user.words("changes")
        await user.press("down")
        assert "g:D51N is not in this sample" in user.words("changes")
        for typed, expected in (
            ("with g", ["one", "both"]),
            ("without", ["wild10", "wild9"]),
            ("unknown at", ["short", "stranger"]),
        ):
            await user.press("vf", typed, "enter")
            assert names(user) == expected
        await user.press("escape", "escape")
        assert names(user) == list(PLATE) and user.app.main.selection.pinned is None


async def test_sorting_finding_and_going_to_a_change(plate):
    async with viewing(*plate) as user:
        await user.press("vb", "name", "enter")
        assert names(user) == ["both", "one", "short", "stranger", "wild9", "wild10"]
        await user.press("vb", "least", "enter")
        assert names(user)[:2] == ["stranger", "short"]
        await user.press("g", "C301T", "enter")
        assert "▸ both" in user.words("samples") and "▸ 301 C>T" in user.words("changes")
        await user.press("/", "nothing", "enter")
        assert "no sample has nothing" in user.screen
        await user.press("escape", "/", "d51n", "enter")
        assert names(user) == ["one", "both"]


async def test_a_sample_opens_at_its_change_and_the_next_follows_the_list(plate):
    async with viewing(*plate) as user:
        await user.press("g", "D51N", "enter", "vf", "with g", "enter", "down", "enter")
        await user.settle()
        assert "both against g" in user.screen and "▸ 151 G>A" in user.words("differences")
        await user.press("n")
        assert "one against g" in user.screen and "A 151" in user.words("alignment")
        await user.press("escape")
        await user.settle()
        assert "▸ one" in user.words("samples") and names(user) == ["one", "both"]
        await user.press("escape")
        await user.click("wild9")
        await user.press("enter")
        await user.settle()
        assert "wild9 against g" in user.screen and "A 151" in user.words("alignment")


@pytest.mark.parametrize("format", ["summary", "tsv", "vcf", "text", "json", "fasta"])
async def test_all_are_saved_as_diff_writes_them(plate, format):
    async with viewing(*plate) as user:
        await user.press("/", "one", "enter", "s", format, "enter", "ctrl+u", "saved", "enter")
        assert run(["diff", *plate, "--format", format, "-o", "expected"]) == 0
        assert Path("saved").read_text() == Path("expected").read_text()


async def test_reads_are_grouped_on_advice_by_a_sheet_or_not_at_all(plate):
    reads = {"a_F": MISSENSE[:400], "a_R": reverse_complement(MISSENSE[200:]), "b_F": GENE[:400], "b_R": GENE[200:]}
    Path("reads.fa").write_text("".join(f">{name}\n{letters}\n" for name, letters in reads.items()))
    Path("sheet.tsv").write_text("a_F\tx\na_R\tx\nb_F\ty\nlost_R\ty\n")
    async with viewing("gene.fa", "reads.fa") as user:
        assert names(user) == list(reads) and "X gives each clone one row" in user.screen
        await user.press("X")
        assert "a 100% g:D51N" in user.words("samples") and "b 100% identical" in user.words("samples")
        await user.press("fc")
        assert "nwtui diff gene.fa reads.fa --group name" in user.screen
        await user.press("escape", "fg", "sheet", "enter", "sheet", "enter")
        assert names(user) == ["x", "y", "b_R"] and "has no row for b_R" in user.screen
        await user.press("u")
        assert names(user) == ["a", "b"]
        await user.press("fg", "pattern", "enter", "_", "enter")
        assert "needs brackets" in user.screen
        await user.press("(.)", "enter")
        assert names(user) == ["F", "R"]
        await user.press("fg", "record", "enter")
        assert names(user) == list(reads)


def test_a_folder_and_a_zip_file_hold_samples(tmp_path):
    (folder := tmp_path / "run").mkdir()
    with zipfile.ZipFile(tmp_path / "run.zip", "w") as archive:
        for file in TRACES:
            archive.write(file, Path(file).name)
            shutil.copy(file, folder)
    reference = shutil.copy(PLASMID, folder)
    for bundle in (folder, tmp_path / "run.zip"):
        session = viewed(reference, bundle)
        assert session.layout == "samples" and [each.name for each in session.samples.listed] == [
            "colony7_F",
            "colony7_R",
        ]
        session.open_sample(1)
        assert finish(session).solution.b.trace.channels
        grouped = viewed(reference, bundle, "--group", "name")
        assert grouped.layout == "compare" and len(grouped.findings.pieces) == 2


async def test_the_samples_of_a_file_and_of_a_folder_are_opened_from_the_app(plate):
    Path("run").mkdir()
    for name in ("one", "both"):
        Path(f"run/{name}.fa").write_text(f">{name}\n{PLATE[name]}\n")
    async with viewing() as user:
        await user.press("o", "gene", "enter", "enter", "plate", "enter", "enter")
        await user.settle()
        assert names(user) == list(PLATE)
        await user.press("fa", "run/one", "enter")
        assert names(user) == ["both", "one"]


def test_rows_arrive_one_by_one_and_a_cancel_loses_none(plate, monkeypatch):
    compare, reached, may_go_on, compared = sample_table.compare, threading.Event(), threading.Event(), []

    def slow(reference, sample, monitor):
        compared.append(sample.id)
        if sample.id == "short":
            reached.set()
            assert may_go_on.wait(30)
        return compare(reference, sample, monitor)

    monkeypatch.setattr(sample_table, "compare", slow)
    session = session_of(*plate, "--threads", 1)
    session.align()
    while not reached.is_set():
        session.jobs.wait(0.01)
    assert [row.result for row in session.sample_table.rows] == ["identical", "g:D51N", "g:D51N, g:Q101*"]
    assert session.cancel()
    may_go_on.set()
    finish(session)
    session.resume()
    finish(session)
    assert session.sample_table.is_complete and compared.count("both") == 1 and "wild10" not in compared


def test_samples_that_are_not_held_are_read_again(monkeypatch):
    held = [row.result for row in viewed(PLASMID, CLONES).sample_table.rows]
    monkeypatch.setattr(samples, "MAX_HELD_LETTERS", 3_000)
    session = viewed(PLASMID, CLONES)
    assert session.samples.listed[3].held is None and [row.result for row in session.sample_table.rows] == held
    session.open_sample(3)
    assert finish(session).solution.b.id == "clone4"


async def test_a_sample_that_cannot_be_compared_says_why_and_spoils_no_other(plate):
    async with viewing(*plate, "--matrix", Path(PLASMID).with_name("abc_matrix.txt"), "--min-quality", 5) as user:
        assert user.words("samples").count("which matrix") == 5
        await user.press("down", "right", "vf", "enter", "g", "enter")
        assert user.app.fault is None and user.session.layout == "samples"
