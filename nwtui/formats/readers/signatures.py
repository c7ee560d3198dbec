"""Every format that can be told by its content: the function that reads it, or why it is refused."""

import re
from typing import NamedTuple


class Format(NamedTuple):
    """A file format. `signature` is a regular expression that tells it, and `what` completes "the file is ...".

    `reader` is `room.module.function` in this package, from an `Input` to entries. It is imported only when needed.
    """

    signature: str
    what: str
    reader: str | None = None


_SAVE_AS_TEXT = "save it as plain text"
_NO_SEQUENCE = "and holds no sequence"
_COMMENTS = r"(?:(?:#|track |browser ).*+\n\s*+)*+"
_CONTROL = r"\x00-\x08\x0e-\x1f\x7f"
_CELL_END = r"[ \t,;\"|]++"

# These are matched at the start of the bytes, as Latin-1.
_BINARY = (
    Format(r"ABIF\x00", "a Sanger trace", "sequences.sanger_trace.entries"),
    Format(r"\x09\x00\x00\x00\x0eSnapGene", "a SnapGene file", "annotated.snapgene.entries"),
    Format(r"PK\x03\x04|\xd0\xcf\x11\xe0", "a spreadsheet or an archive", "tables.workbook.entries"),
    Format(r"\{\\rtf", f"rich text (RTF); {_SAVE_AS_TEXT}"),
    Format(r"%PDF-", "a PDF document; copy the text out of it"),
    Format(r"\x89PNG|\xff\xd8\xff", "a picture"),
    Format(r"BAM\x01", "a BAM file; `samtools fasta` extracts its reads"),
    Format(r"CRAM\x03", "a CRAM file; `samtools fasta` extracts its reads"),
    Format(r"\.scf\x00", "a trace in SCF format; give the .ab1 file, or export it as FASTQ"),
    Format(r"C'A\x1a|\x1aA'C", "a 2bit file; `twoBitToFa` converts it"),
    Format(r"(?s).{257}ustar *\x00", "a tar archive; unpack it"),
)

FASTA = Format(r'(?m)^[ \t]*+"?>', "FASTA", "sequences.fasta.entries")
GENBANK_EMBL = Format(
    r"(?m)^[ \t]*+(?:LOCUS[ \t]+\S|ID[ \t]++\S.*\d (?:BP|AA)\b|ID   \S.*;)",
    "GenBank or EMBL",
    "annotated.genbank_embl.entries",
)
JSON = Format(r'\{\s*+"', "JSON, not a sequence; view, align and sweep take a saved result as A alone")
HEADERLESS = Format("", "text with no header", "free_text.entries")

# These are matched at the start of the text, in this order.
_AT_THE_START = (
    Format(r"@(?:HD\tVN|SQ\tSN|PG\tID|RG\tID):|@CO\t", "a SAM file; `samtools fasta` extracts its reads"),
    Format(r"@", "FASTQ", "sequences.fastq.entries"),
    GENBANK_EMBL,
    JSON,
    Format(r"CLUSTAL|MUSCLE \(|(?i:[^\n>#;]{0,60}(?:multiple sequence alignment|alignment in clustal).*+\s++[^\s>])",
           "a Clustal alignment", "alignments.clustal_stockholm_msf.clustal_entries"),
    Format(r"# STOCKHOLM 1", "a Stockholm alignment", "alignments.clustal_stockholm_msf.stockholm_entries"),
    Format(r"#{30,}+\s+# Program:", "an EMBOSS report", "alignments.emboss_report.entries"),
    Format(r"(?i)#NEXUS", "a NEXUS file", "alignments.phylip_nexus.nexus_entries"),
    Format(r"[1-9]\d{0,8}[ \t]+[1-9]\d{0,8}(?:[ \t]+[IS])?[ \t]*+\n\s*+(?!>)[^\n]{0,200}?[A-Za-z]",
           "a PHYLIP file", "alignments.phylip_nexus.phylip_entries"),
    Format(_COMMENTS + r"data_\S*+\s++(?:#.*+\s++)*+(?:_|loop_)", "an mmCIF file", "sequences.pdb_mmcif.mmcif_entries"),
    Format(rf"##gff-version|{_COMMENTS}(?:[^\t\n]++\t){{3}}\d++\t\d++\t\S++\t[-+.?]\t[012.]\s",
           "GFF", "annotated.gff.entries"),
    Format(rf"##fileformat=VCF|{_COMMENTS}\S++\t\d++\t\S++\t[ACGTN]++\t\S++\t[\d.]++\t\S++\t|#CHROM\tPOS",
           "a VCF file, which lists variants"),
    Format(r"\S++\t\d++\t\S++\t\d++\t\d++\t(?:\*|(?:\d++[MIDNSHP=X])++)\t",
           "a SAM file; `samtools fasta` extracts its reads"),
    Format(r"\S++(?:\t\d++){3}\t[-+*]\t\S++(?:\t\d++){6}", f"a PAF file, which lists alignments {_NO_SEQUENCE}"),
    Format(_COMMENTS + r"\S++\t\S++\t[\d.]++(?:\t\d++){7}\t", f"a table of BLAST hits, {_NO_SEQUENCE}"),
    Format(r"(?![A-Za-z]{12})\S++(?:\t\d++){4,5}(?:\n|\Z)", "a FASTA index; give the file that it belongs to"),
    Format(_COMMENTS + r"(?![A-Za-z]{12})\S++\t\d++\t\d++(?![^\n]*?[ACGTUacgtu]{10})(?:\s|\Z)",
           f"a BED file, which lists positions {_NO_SEQUENCE}"),
    Format(rf"{_COMMENTS}(?:{_CELL_END})?(?:[A-Za-z*](?:{_CELL_END}|(?=\n))){{2,}}+\n\s*+[\"|]?[A-Za-z]{_CELL_END}[-+−]?\d",
           "a scoring matrix, not a sequence; it goes after --matrix"),
    Format(r"\((?:\s*+\()*+[^\s,()]++,[^;]*+(?<=[\w)]);", f"a tree in Newick format, {_NO_SEQUENCE}"),
    Format(r"HMMER\d", "a profile HMM; `hmmemit -c` writes its consensus"),
    Format(r"(?i)#mega\b|##maf\b|H\tVN:Z:", "a MEGA, MAF or GFA file; export it as FASTA"),
    Format(r"!![NA]A_SEQUENCE", "a sequence in GCG format; EMBOSS `seqret` converts it to FASTA"),
    Format(r"#! ?/", f"a script, {_NO_SEQUENCE}"),
    Format(r"version https://git-lfs", "a Git LFS pointer; `git lfs pull` fetches the real file"),
    Format(rf"(?:[^>{_CONTROL}]{{0,1400}}+[{_CONTROL}]){{3}}", "a binary file, not text"),
)  # fmt: skip

# These may follow other text, such as a greeting. The one that is found first decides.
_ANYWHERE = (
    FASTA,
    GENBANK_EMBL,
    Format(r"(?m)^!![NA]A_MULTIPLE_ALIGNMENT|^PileUp[ \t]*+$|\bMSF: *+\d++ ++Type:",
           "an MSF alignment", "alignments.clustal_stockholm_msf.msf_entries"),
    Format(r"(?m)^(?:HEADER {4}.{40}\d\d-|SEQRES ++\d|(?:ATOM  |HETATM)[ \d]{4}\d )",
           "a PDB file", "sequences.pdb_mmcif.pdb_entries"),
    Format(r"(?m)^(?:T?BLAST[NPX] \d|Query:? ++\d++ ++[A-Za-z*-]++ ++\d)",
           "a BLAST report; download the sequences as FASTA"),
    Format(r"(?i)<(?:!doctype|html|head|body|pre|div|script|\?xml)\b",
           "a web page or XML, not a sequence; download the plain FASTA instead"),
)  # fmt: skip


def binary_format(head: bytes) -> Format | None:
    """The binary format of a file that starts with these bytes, if it has one."""
    # FASTA is spared the compiling of every signature.
    if head.startswith(b">"):
        return None
    text = head[:512].decode("latin-1")
    return next((format for format in _BINARY if re.match(format.signature, text)), None)


def text_format(head: str) -> Format:
    """The format of a text that starts with `head`, which has no white space at its start."""
    if head.startswith(">"):
        return FASTA
    for format in _AT_THE_START:
        if re.match(format.signature, head):
            return format
    starts = {format: found.start() for format in _ANYWHERE if (found := re.search(format.signature, head))}
    return min(starts, key=starts.__getitem__, default=HEADERLESS)
