"""Workbooks as people keep them, and those that would fill the memory."""

import io
import zipfile

import pytest

from nwtui.core.errors import DataError
from nwtui.formats.readers.tables import workbook as workbook_reader
from nwtui.formats.sequences import read_records, read_sequence
from tests.formats.readers.binary_files import workbook

F, R = "CTGACCTTAGGCATCGA", "GGATTCACGTTAGCCATGT"
SHEET = "xl/worksheets/sheet1.xml"


def rewritten(data, member, edit):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(copy := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == member else old.read(name))
    return copy.getvalue()


def test_an_open_document_sheet_padded_to_its_full_size(saved):
    def row(*texts):
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(cell.format, texts))}</table:table-row>"

    padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    table = f'<table:table table:name="oligos">{row("fw", F)}{row("rv", R)}{padding}</table:table>'
    with zipfile.ZipFile(data := io.BytesIO(), "w") as document:
        document.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        document.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        document.writestr("content.xml", f"<office:spreadsheet>{table}</office:spreadsheet>")
    assert [(one.id, one.letters) for one in read_records(saved(data.getvalue()))] == [("fw", F), ("rv", R)]


def test_every_sheet_with_sequences_is_read(saved):
    data = workbook(
        notes=[["Ordered in March"], ["Keep at -20"]],
        empty=[],
        table=[["Oligos"], [], [None, "No.", "Sequence", "Tm"], [None, 7, F, 55.5], [], [None, 8, f" {R}\u00a0", 57]],
        fasta=[[">x"], [F], [">y", R]],
        column=[[F], [R]],
    )
    notices = []
    records = [(one.id, one.letters) for one in read_records(saved(data), notify=notices.append)]
    assert records == [("7", F), ("8", R), ("x", F), ("y", R), ("A_5", F), ("A_6", R)]
    assert "skipped the sheet 'notes'" in notices[0]


def test_a_message_names_the_row(saved):
    *_, bad = read_records(saved(workbook(one=[[], [], ["fw", F], ["rv", R], ["probe", "pending"]])))
    assert "line 5: record probe has 'pending'" in bad.message


def test_a_workbook_with_no_sequences(saved):
    with pytest.raises(DataError, match="no column of sequences"):
        read_sequence(saved(workbook(counts=[["gene", "reads"], ["actb", 12]])))


def test_a_damaged_workbook(saved):
    data = workbook(one=[["fw", F]])
    for damaged in (data[:-30], rewritten(data, SHEET, lambda xml: xml[: xml.index(b"</row>")])):
        with pytest.raises(DataError, match="damaged"):
            read_sequence(saved(damaged))


def test_a_cell_in_the_far_corner_cannot_fill_the_memory(saved):
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    data = rewritten(workbook(one=[["fw", F]]), SHEET, lambda xml: xml.replace(b"</sheetData>", far))
    with pytest.raises(DataError, match="too large a workbook"):
        read_sequence(saved(data))


def test_the_unpacked_size_is_limited(saved, monkeypatch):
    monkeypatch.setattr(workbook_reader, "MAX_UNPACKED_BYTES", 100_000)
    with pytest.raises(DataError, match="100,000 bytes unpacked"):
        read_sequence(saved(rewritten(workbook(one=[["fw", F]]), SHEET, lambda xml: xml + b" " * 100_000)))
