import gzip
import io
import json
import os
import re
import signal
import subprocess
import sys
import tracemalloc
from itertools import combinations, product
from random import Random

import pytest
from Bio import Align, SeqIO
from Bio.Seq import reverse_complement

from nwtui.batch import record_stream
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.formats.readers.sequences import fasta_fastq_bulk
from tests.engines.fresh_process import PATIENCE_SECONDS
from tests.support import DATA, SAMPLES, biopython_score, mutated_pair, needs_data, needs_program, write_fasta

NWTUI = [sys.executable, "-m", "nwtui"]
ANCESTOR = random_sequence(30)
A = [mutate(ANCESTOR, 0.2, seed) for seed in range(11)]
B = [mutate(ANCESTOR, 0.2, seed)[seed % 5 :] for seed in range(20, 31)]

pytestmark = pytest.mark.usefixtures("in_lanes")


@pytest.fixture
def a(tmp_path):
    return write_fasta(tmp_path / "a.fa", A)


@pytest.fixture
def b(tmp_path):
    return write_fasta(tmp_path / "b.fa", B)


def scored(ran):
    return [(row["a_id"], row["b_id"], float(row["score"])) for row in ran.rows]


def expected(pairs, others=B, name="b"):
    return [(f"a{i}", f"{name}{j}", biopython_score(A[i], others[j])) for i, j in pairs]


def feed(monkeypatch, path):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))


@pytest.mark.parametrize("threads", [1, 3])
def test_each_layout_gives_its_pairs_in_input_order(nwtui, a, b, any_pieces, threads):
    every = range(len(A))
    assert scored(nwtui("batch", a, b, "--threads", threads)) == expected(product(every, every))
    assert scored(nwtui("batch", a, "--threads", threads)) == expected(combinations(every, 2), A, "a")
    assert scored(nwtui("batch", a, b, "--paired", "--threads", threads)) == expected((i, i) for i in every)


def test_a_pipe_serves_as_well_as_a_file(nwtui, a, b, any_pieces, monkeypatch):
    for piped, arguments in ((b, [a, "-"]), (a, ["-"]), (a, ["-", b, "--paired", "--shard", "2/2"]), (a, ["-", "-"])):
        feed(monkeypatch, piped)
        assert nwtui("batch", *arguments) == nwtui("batch", *(piped if one == "-" else one for one in arguments))


def test_top_keeps_the_best_of_each_record_and_ties_in_input_order(nwtui, a, b, any_pieces):
    def best(rows):
        return [hit for row in rows for hit in sorted(row, key=lambda hit: -hit[2])[:3]]

    every = range(len(A))
    ran = nwtui("batch", a, b, "--top", 3)
    assert scored(ran) == best(expected((i, j) for j in every) for i in every)
    assert set(ran.out.splitlines()) < set(nwtui("batch", a, b).out.splitlines())
    neighbours = best(expected(((i, j) for j in every if j != i), A, "a") for i in every)
    assert scored(nwtui("batch", a, "--top", 3, "--score-only")) == neighbours


def test_top_by_b_keeps_the_best_references_of_each_read(nwtui, a, b, any_pieces):
    columns = [expected((i, j) for i in range(len(A))) for j in range(len(B))]
    best = [sorted(column, key=lambda hit: -hit[2])[:2] for column in columns]
    assert scored(nwtui("batch", a, b, "--top", 2, "--top-by", "b")) == [hit for hits in best for hit in hits]
    for top in (1, 2):
        sam = nwtui("batch", a, b, "--top", top, "--top-by", "b", "--format", "sam", "--no-header").out
        assert [line.split("\t")[:3] for line in sam.splitlines()] == [
            [read, flag, reference]
            for hits in best
            for (reference, read, _), flag in zip(hits[:top], ("0", "256"), strict=False)
        ]


@pytest.mark.parametrize(
    ("words", "told"),
    [("--mode fitting", True), ("--format paf", True), ("--mode fitting --top-by a", False), ("--mode local", False)],
)
def test_top_says_when_it_drops_reads(nwtui, a, b, words, told):
    assert ("--top-by b" in nwtui("batch", a, b, "--top", 1, *words.split()).err) == told


def test_reads_of_one_name_have_one_primary_line(nwtui, a, tmp_path, any_pieces):
    names = ["x", "y", "x", "z", "y", "w", "x", "v", "u", "z", "t"]
    reads = tmp_path / "r.fa"
    reads.write_text("".join(f">{name}\n{letters}\n" for name, letters in zip(names, B, strict=True)))
    for words, count in (([a, reads], 121), ([a, reads, "--paired"], 11), ([A[0], reads], 11)):
        ran = nwtui("batch", *words, "--format", "sam", "--no-header")
        lines = [line.split("\t") for line in ran.out.splitlines()]
        assert (sorted(line[0] for line in lines if line[1] == "0"), len(lines)) == (sorted(set(names)), count)
        assert ran.err.count("several reads are named") == 1


@pytest.mark.parametrize("format", ["tsv", "json", "text", "fasta", "emboss", "sam", "paf"])
@pytest.mark.parametrize(
    "flags",
    [
        "--ambiguity --strand both",
        "--mode semiglobal --trim --strand both",
        "--preset compare --mode overlap --trim",
        "--free-ends a-end,b-start --trim",
        "--circular --mode fitting --strand both --ambiguity",
        "--circular --mode local --trim --min-score -99",
    ],
)
def test_each_pair_gets_what_align_gives_it(nwtui, tmp_path, format, flags):
    random = Random(format + flags)
    references, reads = [], []
    for number in range(8):
        reference = random_sequence(random.randint(1, 16), random)
        start = random.randrange(len(reference))
        read = list(mutate((reference * 2)[start : start + random.randint(1, 14)], 0.2, number) or "A")
        if number % 2:
            read[random.randrange(len(read))] = random.choice("NNRY")
        if number == 5:
            reference += "N"
        letters = reverse_complement("".join(read)) if number % 3 == 2 else "".join(read)
        references.append(reference)
        reads.append(f"@r{number}\n{letters}\n+\n{''.join(random.choices('#5?I', k=len(letters)))}\n")
    files = write_fasta(tmp_path / "a.fa", references), tmp_path / "r.fq"
    files[1].write_text("".join(reads))
    words = ["--format", format, "--alphabet", "dna", *flags.split()]
    together = nwtui("batch", *files, "--paired", "--no-header", *words).out
    words = words[:-2] if "--min-score" in words else words
    alone = [nwtui("align", *files, "--a-record", k, "--b-record", k, *words).out for k in range(1, 9)]
    if format == "json":
        for line, whole in zip(together.splitlines(), alone, strict=True):
            assert json.loads(line).items() <= json.loads(whole).items()
    else:
        header = r"(?m)^a_id\t.*\n|^@.*\n|^#{40}\n(?:# .*\n)*#{40}\n\n|^#-+\n"
        assert together == "".join(re.sub(header, "", text) + "\n" * (format == "text") for text in alone)


@pytest.mark.parametrize("least", ["4.6", "4.5", "-100", "100"])
def test_min_score_is_inclusive_and_exact(nwtui, a, b, least):
    whole = scored(nwtui("batch", a, b, "--gap", 1.5))
    assert {4.5, 5.5} < {hit[2] for hit in whole}
    ran = nwtui("batch", a, b, "--gap", 1.5, "--min-score", least)
    assert scored(ran) == [hit for hit in whole if hit[2] >= float(least)]
    assert (ran.status, ran.out[:5]) == (0, "a_id\t")


@pytest.mark.parametrize("how", ["B", "", "B --paired", "B --top 2", "--top 2", "B --top 2 --top-by b"])
def test_shards_joined_in_order_are_the_whole(nwtui, a, b, any_pieces, how):
    arguments = ["batch", a, *(b if word == "B" else word for word in how.split()), "--no-header"]
    whole = nwtui(*arguments).out
    for shards in (3, 13):
        parts = [nwtui(*arguments, "--shard", f"{k}/{shards}").out for k in range(1, shards + 1)]
        assert "".join(parts) == whole != ""
        sizes = [part.count("\n") for part in parts]
        assert max(sizes) - min(sizes) <= (2 if "top" in how else 1)


@needs_program("parallel")
def test_gnu_parallel_spreads_a_job(nwtui, a, tmp_path):
    command = ["parallel", "--will-cite", "-k", *NWTUI, "batch", a, "--no-header", "--shard", "{}/3", ":::", *"123"]
    spread = subprocess.run(command, capture_output=True, text=True, check=True, env=os.environ | {"HOME": tmp_path})
    assert spread.stdout == nwtui("batch", a, "--no-header").out
    assert spread.stdout.count("\n") == 55


@pytest.mark.parametrize(
    "flags",
    [
        "",
        "--score-only",
        "--preset edit",
        "--preset edit --mode local",
        "--match 0 --gap 1 --score-only",
        "--preset water --strand both --alphabet dna",
        "--gap 0.25 --free-ends a-end",
        "--band 2",
    ],
)
def test_tsv_is_what_align_writes(nwtui, tmp_path, flags):
    path = tmp_path / "mixed.fa"
    path.write_text(
        ">=sum(1) x\nGATTACA\n>rna\nUGUAAUC\n>peptide\nMKVLEAT\n>same\nGATTACA\n>far\nCCC\n>mixed\nGCATGCU\n"
    )
    lines = [
        nwtui("align", path, "--a-record", i, "--b-record", j, "--format", "tsv", *flags.split()).out.splitlines()
        for i, j in combinations(range(1, 7), 2)
    ]
    assert nwtui("batch", path, *flags.split()).out.splitlines() == [lines[0][0], *(line for _, line in lines)]


@pytest.mark.parametrize("format", ["sam", "paf"])
@pytest.mark.parametrize("mode", ["global", "local", "semiglobal", "fitting", "overlap"])
def test_mapped_lines_are_what_the_writers_make(nwtui, a, tmp_path, format, mode):
    reads = write_fasta(tmp_path / "r.fa", [*B, "TT" + A[0][:20], A[1][9:] + "GG", "ANNA", "ACRT", "", "UUAC"])
    reads.write_text(
        reads.read_text() + f">odd@(name)\n{reverse_complement(A[2][4:])}\n>m\n{reverse_complement(B[3][:19])}\n"
    )
    arguments = ["batch", a, reads, "--format", format, "--mode", mode, "--strand", "both", "--gap", 1.5]
    # A range, even one that takes in everything, leaves every line to the writers.
    quick, careful = nwtui(*arguments), nwtui(*arguments, "--a-range", "1-")
    assert quick == careful
    assert quick.out.count("NM:i:") > 150


def test_other_formats_are_read_back(nwtui, a, b):
    scores = [hit[2] for hit in expected((i, i) for i in range(len(A)))]
    output = {
        name: nwtui("batch", a, b, "--paired", "--format", name).out for name in ("json", "emboss", "fasta", "text")
    }
    assert [json.loads(line)["score"] for line in output["json"].splitlines()] == scores
    assert [one.annotations["Score"] for one in Align.parse(io.StringIO(output["emboss"]), "emboss")] == scores
    records = ["".join(record.split("\n")[1:]).replace("-", "") for record in output["fasta"].split(">")[1:]]
    assert (records[::2], records[1::2]) == (A, B)
    assert "# Mode: global\n" in output["emboss"]
    assert all(f"b{number}" in output["text"] for number in range(len(B)))


def test_in_sam_each_read_is_primary_once_at_its_best_reference(nwtui, a, b, tmp_path, any_pieces):
    pysam = pytest.importorskip("pysam")
    assert nwtui("batch", a, b, "-o", tmp_path / "out.sam").status == 0
    with pysam.AlignmentFile(tmp_path / "out.sam") as file:
        lines = list(file)
    primary = {line.query_name: line.reference_name for line in lines if not line.is_secondary}
    best = {f"b{j}": f"a{max(range(len(A)), key=lambda i: biopython_score(A[i], B[j]))}" for j in range(len(B))}
    assert (primary, len(lines), sum(not line.is_secondary for line in lines)) == (best, len(A) * len(B), len(B))


@pytest.mark.parametrize(
    ("references", "mode", "cigar"),
    [(["", "TTTTTTAGTTTTTT"], "global", "6D2=6D"), (["CC", "AT"], "semiglobal", "1=1X")],
)
def test_a_reference_that_pairs_nothing_is_not_primary(nwtui, tmp_path, references, mode, cigar):
    path = write_fasta(tmp_path / "a.fa", references)
    lines = nwtui("batch", path, "AG", "--mode", mode, "--format", "sam").out.splitlines()
    assert lines[-2].endswith(f"\tDS:{mode}; match +1, mismatch -1, gap -2")
    assert [line.split("\t")[:6] for line in lines if line[0] != "@"] == [["B", "0", "a1", "1", "255", cigar]]


def test_a_bad_record_is_named_once_and_the_others_are_kept(nwtui, a, tmp_path, any_pieces):
    broken = write_fasta(tmp_path / "b.fa", [*B[:7], "GAT?ACA", *B[8:]])
    ran = nwtui("batch", a, broken, "-o", tmp_path / "out.tsv")
    assert (ran.status, ran.err.count("\n")) == (1, 1)
    assert "line 16: record b7 has '?'" in ran.err
    kept = scored(ran._replace(out=(tmp_path / "out.tsv").read_text()))
    assert kept == expected((i, j) for i in range(11) for j in range(11) if j != 7)
    assert scored(nwtui("batch", a, broken, "--paired")) == expected((i, i) for i in range(11) if i != 7)


def test_a_letter_that_the_matrix_lacks_spoils_only_its_record(nwtui, tmp_path):
    path = write_fasta(tmp_path / "s.fa", ["ABC", "ABBA", "ABDC", "CAB"])
    ran = nwtui("batch", path, "--matrix", SAMPLES / "abc_matrix.txt", "--gap", 2)
    assert (ran.status, ran.pairs) == (1, [("s0", "s1"), ("s0", "s3"), ("s1", "s3")])
    assert ran.err.count("s2 has 'D' at position 3") == 1


@pytest.mark.parametrize("flags", [("--strand", "both"), ("--format", "sam")])
def test_one_protein_among_reads_is_left_out_but_all_proteins_are_bad_usage(nwtui, tmp_path, flags):
    ran = nwtui("batch", "GATTACA", write_fasta(tmp_path / "s.fa", ["GATTCA", "MKVLEE", "TACA"]), *flags)
    assert (ran.status, [name in ran.out for name in ("s0", "s1", "s2")]) == (1, [True, False, True])
    assert "against s1" in ran.err
    assert nwtui("batch", write_fasta(tmp_path / "p.fa", ["MKVLE", "MKLE", "MKE"]), *flags)[:2] == (2, "")


def test_a_file_that_is_cut_short_keeps_what_came_before(nwtui, tmp_path):
    random = Random(0)
    reads = write_fasta(tmp_path / "r.fa", [random_sequence(40, random) for _ in range(20_000)])
    packed = gzip.compress(reads.read_bytes(), 1)
    (tmp_path / "cut.gz").write_bytes(packed[:-2000])
    ran = nwtui("batch", "GATTACA", tmp_path / "cut.gz", "--score-only")
    assert (ran.status, "cut short" in ran.err, len(ran.rows) > 5000) == (1, True, True)
    assert nwtui("batch", "GATTACA", reads, "--score-only").out.startswith(ran.out)


def test_paired_files_of_unequal_length(nwtui, a, tmp_path, any_pieces):
    short = write_fasta(tmp_path / "b.fa", B[:6])
    for files in ((a, short), (short, a)):
        ran = nwtui("batch", *files, "--paired")
        assert (ran.status, len(ran.rows)) == (1, 6)
        assert f"{short} ends after record 6, but {a} has more" in ran.err


def test_an_empty_record_is_valid(nwtui, tmp_path):
    ran = nwtui("batch", write_fasta(tmp_path / "s.fa", ["", "ACG", ""]))
    assert (ran.status, [(row["score"], row["cigar"]) for row in ran.rows]) == (
        0,
        [("-6", "3I"), ("0", ""), ("-6", "3D")],
    )


def test_records_and_ranges(nwtui, a):
    ran = nwtui("batch", a, "--a-record", "a2", "--b-range", "3-12")
    assert scored(ran) == expected([(2, j) for j in range(len(A))], [letters[2:12] for letters in A], "a")
    assert {(row["b_start"], row["b_end"]) for row in ran.rows} == {("3", "12")}


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("A --paired", 2, "two files"),
        ("A B --paired --top 1", 2, "--top"),
        ("A B --top-by b", 2, "needs --top"),
        ("A B --top 1 --top-by c", 2, "a or b"),
        ("A --shard 0/3", 2, "K/N"),
        ("A --shard 4/3", 2, "K/N"),
        ("A --shard 3", 2, "K/N"),
        ("A --min-score high", 2, "--min-score"),
        ("A --format clustal", 2, "clustal"),
        ("A --format sam --score-only", 2, "--score-only"),
        ("A --gap-open 1", 2, "extending a gap"),
        ("A B -o B", 2, "is an input"),
        ("A missing.fa", 1, "no such file"),
        ("GATTACA", 1, "only one sequence"),
    ],
)
def test_refusals(nwtui, a, b, words, status, cause):
    ran = nwtui("batch", *({"A": a, "B": b}.get(word, word) for word in words.split()))
    assert (ran.status, ran.out, ran.err.count("\n")) == (status, "", 1)
    assert cause in ran.err


def test_memory_does_not_grow_with_the_pairs(nwtui, tmp_path, monkeypatch):
    monkeypatch.setattr(fasta_fastq_bulk, "RUN_CHARACTERS", 10_000)
    monkeypatch.setattr("nwtui.formats.readers.source.BLOCK_BYTES", 10_000)
    monkeypatch.setattr(record_stream, "MAX_HELD_BYTES", 100_000)

    def peak(count, *how):
        reads = write_fasta(tmp_path / "r.fa", [ANCESTOR] * count)
        others = write_fasta(tmp_path / "s.fa", [A[0]] * (count if how else 2))
        tracemalloc.start()
        try:
            nwtui("batch", others, reads, *how, "--threads", 1, "--max-memory", "2M", "-o", tmp_path / "out.tsv")
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    for how in (["--paired"], []):
        peak(100, *how)
        assert peak(20_000, *how) < 1.2 * peak(2000, *how)


def test_a_small_job_needs_no_compiler_and_no_textual(a, tmp_path):
    script = "import sys, nwtui.cli; nwtui.cli.run(sys.argv[1:]); print({'textual', 'numba'} & set(sys.modules))"
    environment = os.environ | {"NWTUI_CACHE_DIR": tmp_path / "cache"}
    done = subprocess.run([sys.executable, "-c", script, "batch", a], capture_output=True, text=True, env=environment)
    assert (done.stdout.count("\n"), done.stdout.splitlines()[-1], done.stderr) == (57, "set()", "")


@pytest.mark.parametrize("ending", ["closed pipe", "interrupt"])
def test_results_stream_and_the_job_can_be_ended(tmp_path, ending):
    path = write_fasta(tmp_path / "r.fa", [mutated_pair(300, 0.1)[0]] * 2000)
    with subprocess.Popen([*NWTUI, "batch", path], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.stdout.readline().startswith(b"a_id\t")
        assert child.stdout.readline().startswith(b"r0\tr1\t300\t")
        if ending == "closed pipe":
            child.stdout.close()
        else:
            child.send_signal(signal.SIGINT)
        # This also empties the pipe, which the last flush may be waiting for.
        complaint = child.communicate(timeout=PATIENCE_SECONDS)[1]
        assert child.returncode == (0 if ending == "closed pipe" else 130)
        assert b"Traceback" not in complaint


@needs_data
def test_real_orthologs_against_biopython(nwtui):
    paths = [DATA / "real" / f"orthologs_{name}.fa" for name in ("cow", "pig")]
    aligner = Align.PairwiseAligner(scoring="blastp")
    pairs = zip(*(SeqIO.parse(path, "fasta") for path in paths), strict=True)
    right = [aligner.score(a.seq, b.seq) for a, b in pairs]
    assert [hit[2] for hit in scored(nwtui("batch", *paths, "--paired", "--score-only"))] == right
