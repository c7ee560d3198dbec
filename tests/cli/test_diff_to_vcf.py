import random
import subprocess

import pytest
from Bio import SeqIO
from Bio.Seq import reverse_complement

from tests.analysis.diff.support import KINDS, bases, edited, other, planted, turned
from tests.support import DATA, SAMPLES, needs_data, needs_program, write_fasta

PLASMID, CLONES, READS = (SAMPLES / name for name in ("plasmid.gb", "clones.fa", "reads.fq"))
COMPARE = DATA / "compare"


def records(vcf):
    return [line.split("\t") for line in vcf.splitlines() if not line.startswith("#")]


def test_vcf_never_calls_the_unknown_equal(nwtui, tmp_path):
    a = bases(random.Random(0), 400)
    first, second = other(a[200]), other(a[200], other(a[200]))
    samples = [a[:200] + letter + a[201:] for letter in (first, second, a[200], "N")]
    samples += [a[:150], a[:180] + a[230:], bases(random.Random(1), 400)]
    write_fasta(tmp_path / "b.fa", samples)
    assert nwtui("diff", a, "b.fa", "b.fa", "-o", "out.vcf").status == 0
    vcf = (tmp_path / "out.vcf").read_text()
    deletion, site = records(vcf)
    assert site[1:5] == ["201", ".", a[200], f"{first},{second}"]
    assert site[9:16] == ["1", "2", "0", ".", ".", ".", "."]
    assert deletion[9:16] == ["0", "0", "0", ".", ".", "1", "."]
    assert "##SAMPLE=<ID=b6,Aligned=false" in vcf and "\tb6\tb0_2\t" in vcf
    assert nwtui("diff", "MKWVTFISLL", "MKWVAFISLL", "--format", "vcf").status == 2


def rebuilt_by_bcftools(folder, reference, vcf):
    """Each sample's consensus, once it is clear that `norm` changes nothing."""

    def bcftools(*words):
        done = subprocess.run(["bcftools", *words], cwd=folder, capture_output=True, text=True, check=True)
        assert "[W::" not in done.stderr and "overlaps" not in done.stderr, done.stderr
        return done.stdout

    SeqIO.write(reference, folder / "reference.fa", "fasta")
    (folder / "out.vcf").write_text(vcf)
    normalised = bcftools("norm", "-f", "reference.fa", "out.vcf")
    assert [fields[:5] for fields in records(normalised)] == [fields[:5] for fields in records(vcf)]
    bcftools("view", "-Oz", "-o", "out.vcf.gz", "out.vcf")
    bcftools("index", "-f", "out.vcf.gz")
    return [
        "".join(bcftools("consensus", "-f", "reference.fa", "-s", name, "out.vcf.gz").splitlines()[1:]).upper()
        for name in bcftools("query", "-l", "out.vcf.gz").split()
    ]


@needs_program("bcftools")
@pytest.mark.parametrize("seed", range(4))
def test_bcftools_rebuilds_each_sample(nwtui, tmp_path, seed):
    rng = random.Random(seed)
    # Runs of one letter give the gaps room to move, and the edits crowd together and lie on the origin.
    a = "".join(base * rng.choice((1, 1, 1, 2, 5)) for base in bases(rng, 400))
    samples = []
    for kind in KINDS * 2:
        b = edited(a, [planted(rng, a, kind, len(a) - rng.randrange(4))])
        for place in sorted(rng.choices([*range(200, 230), *range(400, 410)], k=6), reverse=True):
            b = b[:place] + bases(rng, rng.choice((0, 1, 1, 3))) + b[place + rng.choice((0, 1, 1, 2)) :]
        samples.append(b)
    write_fasta(tmp_path / "a.fa", [a])
    write_fasta(tmp_path / "b.fa", [turned(b, rng.randrange(600), rng.random() < 0.5) for b in samples])
    vcf = nwtui("diff", "a.fa", "b.fa", "--circular", "--format", "vcf").out
    for b, rebuilt in zip(samples, rebuilt_by_bcftools(tmp_path, SeqIO.read("a.fa", "fasta"), vcf), strict=True):
        assert len(rebuilt) == len(b) and rebuilt in b + b


@needs_data
@needs_program("bcftools")
def test_bcftools_rebuilds_mpox(nwtui, tmp_path):
    words = "diff", COMPARE / "mpox.gb", COMPARE / "mpox_2022.fa"
    result = nwtui(*words, "--format", "json").json
    (rebuilt,) = rebuilt_by_bcftools(tmp_path, SeqIO.read(words[1], "genbank"), nwtui(*words, "--format", "vcf").out)
    # Apart from one uncertain base, and six at each end that the reference lacks.
    sample = str(SeqIO.read(words[2], "fasta").seq).upper()[6:-6]
    assert sum(x != y for x, y in zip(rebuilt, sample, strict=True)) == 1
    assert [found["kind"] for found in result["unknown"]] == ["unaligned", "uncertain", "unaligned"]


@needs_program("bcftools")
def test_a_gap_at_the_first_base_and_the_change_beside_it_are_one_line(nwtui, tmp_path):
    a, b = "GCCGTACTGGATGCACTGGAGAAGCATGAC", "AGTACTGGATGCACTGGAGAAGCATGAC"
    vcf = nwtui("diff", write_fasta(tmp_path / "a.fa", [a]), b, "--format", "vcf").out
    assert [fields[3:5] for fields in records(vcf)] == [["GCC", "A"]]
    assert rebuilt_by_bcftools(tmp_path, SeqIO.read("a.fa", "fasta"), vcf) == [b]


@needs_program("bcftools")
def test_moves_and_changes_on_several_records_are_rebuilt(nwtui, tmp_path):
    a = [bases(random.Random(seed), 4000) for seed in (1, 2)]
    b = [a[0][:1000] + a[0][1600:], a[1][:99] + other(a[1][99]) + a[1][100:2000] + a[0][1000:1600] + a[1][2000:]]
    files = write_fasta(tmp_path / "a.fa", a), write_fasta(tmp_path / "b.fa", b)
    vcf = nwtui("diff", *files, "--group", "file", "--format", "vcf").out
    assert [(fields[0], fields[7]) for fields in records(vcf)] == [
        ("a0", "KIND=move"),
        ("a1", "KIND=substitution"),
        ("a1", "KIND=move"),
    ]
    assert rebuilt_by_bcftools(tmp_path, list(SeqIO.parse("a.fa", "fasta")), vcf) == [b[0] + ">A1" + b[1]]
    apart = nwtui("diff", *files, "--format", "vcf").out
    assert records(apart)[0][9:] == ["1", "."] and 'ID=b0,Aligned=true,Unknown="a1"' in apart


@needs_program("bcftools")
def test_a_very_large_event_is_symbolic_and_loses_no_letter(nwtui, tmp_path):
    rng = random.Random(3)
    a, new = bases(rng, 80_000), bases(rng, 11_000)
    inverted = reverse_complement(a[30_000:35_000] + other(a[35_000]) + a[35_001:42_000])
    b = a[:10_000] + a[22_000:30_000] + inverted + a[42_000:60_000] + new + a[60_000:]
    files = write_fasta(tmp_path / "a.fa", [a]), write_fasta(tmp_path / "b.fa", [b])
    assert nwtui("diff", *files, "-o", "out.vcf").status == 0
    lines = records((tmp_path / "out.vcf").read_text())
    assert [fields[4] for fields in lines] == ["<DEL>", "<INV>", other(a[35_000]), "<INS>"]
    assert "SVLEN=-12000" in lines[0][7] and "NESTED" in lines[2][7] and new[9:-9] in lines[3][7]
    done = subprocess.run(["bcftools", "norm", "-f", "a.fa", "out.vcf"], capture_output=True, text=True, check=True)
    assert records(done.stdout) == lines and "[W::" not in done.stderr


def test_a_snp_has_one_line_whether_or_not_it_is_nested(nwtui, tmp_path):
    a, place = bases(random.Random(5), 3000), 1200
    snp = a[:place] + other(a[place]) + a[place + 1 :]
    samples = [snp, snp[:980] + reverse_complement(snp[980:1500]) + snp[1500:], a]
    vcf = nwtui("diff", a, write_fasta(tmp_path / "b.fa", samples), "--format", "vcf").out
    (line,) = (fields for fields in records(vcf) if fields[1] == str(place + 1))
    assert line[7:] == ["KIND=substitution", "GT", "1", "1", "0"]


def test_what_vcf_cannot_hold_of_the_reference_gets_a_notice(nwtui, tmp_path):
    a = bases(random.Random(4), 200)
    (tmp_path / "a.fa").write_text(f">pET-28a(+)\n{a[:99]}R{a[100:]}\n")
    err = nwtui("diff", "a.fa", a, "--format", "vcf").err
    assert "pET-28a_+_" in err and "IUPAC" in err
    assert nwtui("diff", "a.fa", a).err == ""


def test_effects_for_the_site_and_on_request_for_each_sample(nwtui):
    words = "diff", PLASMID, CLONES, "--b-record", "clone2", "--format", "vcf"
    assert [fields[7].partition("EFFECTS=")[2] for fields in records(nwtui(*words).out)] == [
        "missense",
        "synonymous",
        "stop_gained",
    ]
    assert records(nwtui(*words, "--columns", "effect").out)[1][8:] == ["GT:PROTEIN:EFFECT", "1:.:synonymous"]
