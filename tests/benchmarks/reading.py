"""Reading time in every format, at a usual size and at ten times that; and workbooks that would fill the memory.

    python -m tests.benchmarks.reading [FORMAT ...]

Linear time shows as a ratio near 10. Times are CPU seconds, the least of three, with those of any child process.
"""

import io
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from nwtui.core.random_sequences import random_sequence
from nwtui.formats.sequences import Pick, read_records, read_sequence
from tests.formats.readers.binary_files import snapgene, trace, workbook

LONG, MANY = 500_000, 2_000
LETTERS = random_sequence(10 * LONG, 1)
SHEET = "xl/worksheets/sheet1.xml"


def lines(size, width=60):
    return [LETTERS[start : min(start + width, size)] for start in range(0, size, width)]


def oligos(count):
    return [(f"p{number}", LETTERS[20 * number : 20 * number + 20 + number % 3]) for number in range(count)]


def blocks(size):
    return "".join(f"x  {line}\ny  {line}\n\n" for line in lines(size))


def fasta(size):
    return ">x\n" + "\n".join(lines(size))


def genbank(size):
    features = "".join(
        f'     CDS             {k + 1}..{k + 900}\n{" " * 21}/gene="g{k}"\n' for k in range(0, size, 1000)
    )
    numbered = "".join(f"{60 * k + 1:>9} {line.lower()}\n" for k, line in enumerate(lines(size)))
    return f"LOCUS       x {size} bp DNA\nFEATURES             Location/Qualifiers\n{features}ORIGIN\n{numbered}//\n"


def embl(size):
    features = "".join(
        f'FT   CDS             {k + 1}..{k + 900}\nFT{" " * 19}/gene="g"\n' for k in range(0, size, 1000)
    )
    return f"ID   x; SV 1; linear; DNA; {size} BP.\n{features}SQ   Sequence\n" + "\n".join(lines(size)) + "\n//\n"


def gff3(size):
    features = "".join(f"x\t.\tCDS\t{k + 1}\t{k + 900}\t.\t+\t0\tID=c{k}\n" for k in range(0, size, 1000))
    return f"##gff-version 3\n{features}##FASTA\n{fasta(size)}"


def plasmid_map(size):
    features = (f'<Feature name="f"><Segment range="{k + 1}-{k + 900}"/></Feature>' for k in range(0, size, 1000))
    return snapgene(LETTERS[:size], "".join(features))


def emboss(size):
    header = f"{'#' * 40}\n# Program: needle\n# Aligned_sequences: 2\n# 1: x\n# 2: y\n# Length: {size}\n"
    return header + "".join(f"x  1 {line} 2\ny  1 {line} 2\n\n" for line in lines(size))


def pdb(count):
    return "".join(
        f"ATOM      1  CA  ALA {'AB'[k // 10_000]}{k % 10_000:>4}    {'   1.000' * 3}\n" * 8 for k in range(count)
    )


def mmcif(count):
    columns = "".join(f"_atom_site.label_{name}_id\n" for name in ("comp", "asym", "seq"))
    return f"data_x\nloop_\n{columns}" + "".join(f"ALA A {k}\n" * 8 for k in range(count))


FORMATS = {
    "fasta": (LONG, fasta),
    "fasta-range": (LONG, fasta),
    "fastq": (MANY, lambda count: "".join(f"@{name}\n{read}\n+\n{'I' * len(read)}\n" for name, read in oligos(count))),
    "genbank": (LONG, genbank),
    "embl": (LONG, embl),
    "gff3": (LONG, gff3),
    "snapgene": (LONG, plasmid_map),
    "ab1": (LONG // 10, lambda size: trace(LETTERS[:size], [40] * size)),
    "clustal": (LONG, lambda size: f"CLUSTAL\n\n{blocks(size)}"),
    "stockholm": (LONG, lambda size: f"# STOCKHOLM 1.0\n{blocks(size)}//\n"),
    "msf": (LONG, lambda size: f"PileUp\nName: x Len: {size}\nName: y Len: {size}\n//\n{blocks(size)}"),
    "emboss": (LONG, emboss),
    "phylip": (LONG, lambda size: f"2 {size}\nx\ny\n" + "".join(f"{line}\n{line}\n" for line in lines(size))),
    "nexus": (
        LONG,
        lambda size: f"#NEXUS begin data; dimensions ntax=2 nchar={size}; format interleave; matrix\n{blocks(size)};",
    ),
    "pdb": (MANY, pdb),
    "mmcif": (MANY, mmcif),
    "bare": (LONG, lambda size: "\n".join(lines(size))),
    "list": (MANY, lambda count: "\n".join(letters for _, letters in oligos(count))),
    "csv": (MANY, lambda count: "\n".join(map(",".join, oligos(count)))),
    "spaced": (MANY, lambda count: "\n".join(map(" ".join, oligos(count)))),
    "xlsx": (MANY, lambda count: workbook(oligos=oligos(count))),
}


def cpu_seconds():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def seconds_to_read(path, format):
    start = cpu_seconds()
    records = [read_sequence(path, pick=Pick(stretch="5-9"))[0]] if format == "fasta-range" else read_records(path)
    # A bad record has no features, and so stops the benchmark.
    sum(len(record.features) for record in records)
    return cpu_seconds() - start


def bomb(path, start, repeated, times, end):
    """A workbook whose sheet has this text."""
    with (
        zipfile.ZipFile(io.BytesIO(workbook(one=[["x", "GATTACAGG"]]))) as small,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as large,
    ):
        for name in set(small.namelist()) - {SHEET}:
            large.writestr(name, small.read(name))
        with large.open(SHEET, "w", force_zip64=True) as part:
            for piece in (start, *[repeated] * times, end):
                part.write(piece)


def bombs(folder):
    sheet, end = b"<worksheet><sheetData>", b"</sheetData></worksheet>"
    cell = b'<row><c t="inlineStr"><is><t>'
    far = b'<row><c r="A1"><v>1</v></c></row><row r="9000"><c r="JZZ9000"><v>1</v></c></row>'
    cases = {
        "a cell of 2 GB": (sheet + cell, b"ACGT" * 250_000, 2000, b"</t></is></c></row>" + end),
        "7 million rows": (sheet, b"<row><c><v>1</v></c></row>" * 1000, 7000, end),
        "two cells far apart": (sheet, far, 1, end),
    }
    for name, parts in cases.items():
        bomb(path := folder / "bomb.xlsx", *parts)
        start = time.perf_counter()
        run = subprocess.Popen(
            [sys.executable, "-m", "nwtui", "align", path, "ACGT"], stderr=subprocess.PIPE, text=True
        )
        message = run.stderr.read().replace(str(folder), "").strip()
        peak = os.wait4(run.pid, 0)[2].ru_maxrss >> 10
        print(f"{name}, {path.stat().st_size:,} bytes: {time.perf_counter() - start:.1f} s, {peak} MB\n  {message}")


def main(wanted):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if "bombs" in wanted or not wanted:
            bombs(folder)
        print(f"{'format':<12}{'size':>9}{'seconds':>9}{'x10':>9}{'ratio':>7}")
        for format, (size, make) in FORMATS.items():
            if wanted and format not in wanted:
                continue
            times = []
            for content in (make(size), make(10 * size)):
                (path := folder / "input").write_bytes(content.encode() if isinstance(content, str) else content)
                times.append(min(seconds_to_read(str(path), format) for _ in range(3)))
            print(f"{format:<12}{size:>9,}{times[0]:>9.3f}{times[1]:>9.3f}{times[1] / times[0]:>7.1f}")


if __name__ == "__main__":
    main(sys.argv[1:])
