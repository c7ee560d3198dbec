"""Real genomes. minimap2 says which SNPs there are, and what the sample has."""

import re
import subprocess

import pytest

from tests.support import DATA, needs_data, needs_program

GENOMES = DATA / "genomes"


def minimap2(reference, sample, preset):
    """Its SNPs, and for each record a byte for each base that says whether the sample has it."""
    words = ["minimap2", "-t1", "-c", "--cs", "--secondary=no", "-x", preset, reference, sample]
    snps, present = set(), {}
    for line in subprocess.run(words, capture_output=True, text=True, check=True).stdout.splitlines():
        fields = line.split("\t")
        record, position = fields[5], int(fields[7])
        seen = present.setdefault(record, bytearray(int(fields[6])))
        for same, changed, lost in re.findall(r":(\d+)|\*\w(\w)|-(\w+)", fields[-1].removeprefix("cs:Z:")):
            paired = int(same or 0) + len(changed)
            seen[position : position + paired] = b"\1" * paired
            if changed:
                snps.add((record, position, changed.upper()))
            position += paired + len(lost)
    return snps, present


@needs_data
@needs_program("minimap2")
@pytest.mark.parametrize(
    ("reference", "sample", "preset"),
    [
        ("ecoli_mg1655", "ecoli_dh1", "asm5"),
        ("saureus_nctc8325", "saureus_rn4220_contigs", "asm5"),
        ("hpylori_g27", "hpylori_sjm180_contigs", "asm20"),
    ],
)
def test_strains_and_drafts(nwtui, reference, sample, preset):
    files = GENOMES / f"{reference}.fa.gz", GENOMES / f"{sample}.fa.gz"
    theirs, present = minimap2(*files, preset)
    result = nwtui("diff", *files, "--group", "file", "--format", "json").json
    differences = result["differences"]
    ours = {(found["a_id"], found["a_start"], found["alt"]) for found in differences if found["kind"] == "substitution"}
    uncertain = [found for found in result["unknown"] if found["kind"] == "uncertain"]
    unsure = {(found["a_id"], place) for found in uncertain for place in range(found["a_start"], found["a_end"])}
    assert len(ours & theirs) > 0.9 * max(len(ours), sum(snp[:2] not in unsure for snp in theirs))
    for found in differences:
        if found["kind"] in ("deletion", "replacement") and len(found["ref"]) >= 2000:
            assert sum(present[found["a_id"]][found["a_start"] : found["a_end"]]) < 0.8 * len(found["ref"])
    unknown = sum(sum(present[found["a_id"]][found["a_start"] : found["a_end"]]) for found in result["unknown"])
    assert unknown < 0.03 * sum(map(sum, present.values()))


@needs_data
def test_a_plastid_with_its_small_single_copy_region_flipped(nwtui):
    results = [
        nwtui(
            "diff", GENOMES / "arabidopsis_plastid.gb", GENOMES / f"boechera_plastid{kind}.fa", "--format", "json"
        ).json
        for kind in ("", "_flipped")
    ]
    plain, flipped = (
        {(found["a_start"], found["alt"]) for found in result["differences"] if found["kind"] == "substitution"}
        for result in results
    )
    assert [round(len(found["ref"]), -3) for found in results[1]["differences"] if found["kind"] == "inversion"] == [
        18_000
    ]
    assert len(plain & flipped) > 0.99 * len(plain | flipped)
