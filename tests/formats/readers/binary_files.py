"""Small files of the binary formats, built from their specifications."""

import io
import struct

import openpyxl


def trace(letters, qualities, sample="order 77"):
    """ABIF: a header, the data of each tag, and then their directory."""
    name = bytes([len(sample)]) + sample.encode()
    tags = [(b"PBAS", 2, 2, letters.encode()), (b"PCON", 2, 2, bytes(qualities)), (b"SMPL", 1, 18, name)]
    data, directory = b"", b""
    for tag, number, kind, content in tags:
        directory += struct.pack(">4sIHHIIII", tag, number, kind, 1, len(content), len(content), 128 + len(data), 0)
        data += content
    header = struct.pack(">4sH4sIHHIII", b"ABIF", 101, b"tdir", 1, 1023, 28, 3, len(directory), 128 + len(data))
    return header.ljust(128, b"\0") + data + directory


def snapgene(letters, features="", circular=True):
    packets = [
        (9, b"SnapGene" + struct.pack(">HHH", 1, 15, 19)),
        (0, bytes([circular]) + letters.encode()),
        (10, f"<Features>{features}</Features>".encode()),
    ]
    return b"".join(struct.pack(">BI", kind, len(data)) + data for kind, data in packets)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
