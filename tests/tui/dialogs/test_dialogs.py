"""Examples, help, files and the other dialogs, through Textual's pilot."""

import csv
import gzip
import json
from xml.etree import ElementTree

import pytest
from Bio import AlignIO, SeqIO
from Bio.Seq import Seq
from Bio.SeqFeature import SeqFeature, SimpleLocation
from Bio.SeqRecord import SeqRecord
from textual.widgets import OptionList

from nwtui.formats.writers import FORMATS
from tests.tui.compare.support import viewing
from tests.tui.support import using


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


async def save(user, format, name=None):
    await user.press("s", format, "enter")
    await user.press(*filter(None, [name]), "enter")


async def test_an_example_brings_its_settings_and_can_be_undone():
    async with using() as user:
        await user.press("e")
        assert "Six alignments tie" in user.screen
        await user.press("local", "enter")
        assert (user.alignment.mode, user.alignment.aligned) == ("local", ("GACGTA", "GACGTA"))
        await user.press("u")
        assert user.alignment.score == -1


async def test_the_substitution_matrix_in_use():
    async with using("MKWE", "MKWD") as user:
        await user.press("lm")
        assert "BLOSUM62" in user.screen
        row_of_w = next(line for line in user.screen.splitlines() if "│ W " in line and " 11 " in line)
        assert "W -3 -3 -4 -4 -2 -2 -3 -2 -2 -3 -2 -3 -1  1 -4 -3 -2 11  2 -3" in row_of_w


async def test_a_prompt_keeps_what_was_typed_until_it_is_right():
    async with using() as user:
        await user.press("g", "3 44", "enter")
        assert "columns 0 to 7" in user.screen and "3 44" in user.screen
        await user.press("backspace", "enter")
        assert user.cursor.cell == (3, 4)


async def test_opening_a_file_in_a_folder_and_picking_its_records(folder):
    (folder / "[b]in").mkdir()
    (folder / "[b]in" / "x\x1b[31m.gz").write_bytes(gzip.compress(b">one [/i]\nATGCT\n>two\nAGCT\n>three\nATGCT\n"))
    async with using() as user:
        await user.press("o", "[b", "enter")
        assert "x [31m.gz" in user.screen
        await user.press("x", "enter")
        assert "[/i]" in user.screen
        await user.press("enter")
        assert user.alignment.cigar == "1=1D3="
        await user.press("fr", "three", "enter", "B", "enter")
        assert (user.cursor.problem.b.id, user.alignment.cigar) == ("three", "5=")


async def test_a_file_that_is_no_sequence_changes_nothing(folder):
    (folder / "page.fa").write_text("<!DOCTYPE html><html><body>Not found</body></html>")
    async with using() as user:
        await user.press("o", "page", "enter")
        assert "page.fa" in user.pane("footer") and user.session.message_is_error
        assert user.alignment.score == -1


async def test_a_matrix_file_is_saved_with_the_result_and_restored(folder):
    (folder / "m.csv").write_text(";A;C\nA;2,5;-1\nC;-3;1\n")
    async with using("AAC", "ACC", gap=-9) as user:
        await user.press("2", "down", "down", "enter", "from", "enter", "m.csv", "enter")
        assert user.alignment.score == 2.5 - 1 + 1
        await user.press("escape")
        await save(user, "json")
    (folder / "m.csv").unlink()
    async with using() as user:
        await user.press("o", "json", "enter")
        assert (user.alignment.score, user.alignment.aligned) == (2.5, ("AAC", "ACC"))
        assert "Gap -9" in user.words("scoring")


async def test_saving_writes_the_alignment_on_screen_and_the_table(folder):
    async with using("CAAAAGT", "CAAGT") as user:
        await user.press("las")
        assert {entry.label for entry in user.app.screen.entries} > {*FORMATS, "csv"}
        await user.press("escape")
        await save(user, "clustal")
        assert [str(row.seq) for row in AlignIO.read("alignment.aln", "clustal")] == ["CAAAAGT", "C-A-AGT"]
        await save(user, "csv")
        assert list(csv.reader((folder / "table.csv").read_text().splitlines()))[-1][-1] == "1"
        await user.press("fi", "enter")
        assert "Traceback" in "".join(ElementTree.parse("screen.svg").getroot().itertext())


@pytest.mark.parametrize(("letters", "first"), [("GATTACA", "worksheet"), ("GATTACA" * 9, "clustal")])
async def test_the_save_dialog_is_short_and_has_the_rest_one_step_on(letters, first):
    async with using(letters, letters[1:]) as user:
        await user.press("s")
        assert len(user.app.screen.shown) == 6 and first in user.screen and "paf" not in user.screen
        await user.press("up", "enter")
        assert {entry.label for entry in user.app.screen.shown} > set(FORMATS)


async def test_saving_asks_before_overwriting_and_spares_the_inputs(folder):
    (folder / "in.fa").write_text(">a\nATGCT\n>b\nAGCT\n")
    (folder / "old").write_text("precious")
    async with using() as user:
        await user.press("o", "in.fa", "enter", "enter")
        await save(user, "json", "in.fa")
        assert "is an input" in user.screen
        await user.press("ctrl+u", "no/x", "enter")
        assert "there is no folder" in user.screen and "no/x" in user.screen
        await user.press("old", "enter")
        assert "Replace it?" in user.screen
        await user.press("n")
        assert (folder / "old").read_text() == "precious"
        await user.press("enter", "y")
        assert json.loads((folder / "old").read_text())["cigar"] == "1=1D3="
    assert sorted(path.name for path in folder.iterdir()) == ["in.fa", "old"]


async def test_the_command_is_sent_to_the_terminal_or_saved(folder):
    command = "nwtui align GATTACA GCATGCU --mode local"
    async with using(mode="local") as user:
        await user.press("fc")
        assert command in user.screen
        await user.press("c")
        assert user.app.clipboard == command and "Sent to the terminal" in user.pane("footer")
        await user.press("fcs", "enter")
        assert command in (folder / "align.sh").read_text()


async def test_the_sweep_applies_the_chosen_value():
    async with using() as user:
        await user.press("ls")
        while not user.app.screen.query_one(OptionList).option_count:
            await user.pilot.pause(0.01)
        await user.press("home", "enter")
        assert (user.cursor.problem.scoring.gap_open, user.alignment.score) == (-1, 0)


async def test_the_sweep_groups_thousands_as_the_panes_do():
    async with using("GATTACA", "GATTACA", match=500) as user:
        await user.press("ls")
        rows = user.app.screen.query_one(OptionList)
        while not rows.option_count:
            await user.pilot.pause(0.01)
        assert "3,500" in str(rows.options[0].prompt).split()


@pytest.mark.parametrize(("size", "identity"), [((120, 36), " 1,000/1,000 (100.00%) "), ((70, 24), "  100.00% ")])
async def test_the_sweep_shortens_the_identity_where_it_is_cramped(size, identity):
    async with using("ACGT" * 250, "ACGT" * 250, size=size) as user:
        if user.session.layout == "compare":
            await user.press("V")
        await user.press("ls")
        rows = user.app.screen.query_one(OptionList)
        while not rows.option_count:
            await user.pilot.pause(0.01)
        assert identity in str(rows.options[0].prompt)


async def test_a_first_file_asks_for_the_sample_and_leaves_the_example_out(folder):
    (folder / "ref.fa").write_text(">ref\nATGCT\n")
    (folder / "mine.fa").write_text(">mine\nAGCT\n")
    async with using() as user:
        await user.press("e", "local", "enter", "o", "ref", "enter", "enter")
        await user.settle()
        assert "Open B, the sample" in user.screen and user.cursor.problem.b.letters == ""
        await user.press("mine", "enter")
        assert (user.alignment.mode, user.alignment.cigar) == ("global", "1=1D3=")


@pytest.mark.parametrize("typed", ["spike", "surface glycoprotein", "glyco", "S"])
async def test_go_to_offers_a_feature_by_any_of_its_names(folder, typed):
    letters = "ATGGCTAAAGGTTGA" * 40
    record = SeqRecord(Seq(letters), "ref", annotations={"molecule_type": "DNA"})
    record.features = [
        SeqFeature(SimpleLocation(0, 15), type="CDS", qualifiers={"gene": "N", "product": "nucleocapsid"}),
        SeqFeature(
            SimpleLocation(300, 315),
            type="CDS",
            qualifiers={"gene": "S", "product": "surface glycoprotein", "label": "spike protein"},
        ),
    ]
    SeqIO.write(record, folder / "ref.gb", "genbank")
    async with viewing(folder / "ref.gb", letters) as user:
        await user.press("g", "envelope")
        assert "none of A's features" in user.screen and "nucleocapsid" in user.screen
        await user.press("ctrl+u", typed, "enter")
        assert user.cursor.cell == (301, 301)
