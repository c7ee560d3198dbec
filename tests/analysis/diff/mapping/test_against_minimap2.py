"""Real genomes. minimap2 says which SNPs there are, and what the sample has."""

import pytest

from tests.genome_peers import covered, false_losses, minimap2, not_uncertain, snps_of
from tests.support import DATA, needs_data, needs_program

GENOMES = DATA / "genomes"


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
    ours = snps_of(result)
    assert len(ours & theirs) > 0.9 * max(len(ours), len(not_uncertain(theirs, result)))
    assert not false_losses(result, present) and covered(result, present) > 0.97


@needs_data
def test_a_plastid_with_its_small_single_copy_region_flipped(nwtui):
    results = [
        nwtui(
            "diff", GENOMES / "arabidopsis_plastid.gb", GENOMES / f"boechera_plastid{kind}.fa", "--format", "json"
        ).json
        for kind in ("", "_flipped")
    ]
    plain, flipped = map(snps_of, results)
    assert [round(len(found["ref"]), -3) for found in results[1]["differences"] if found["kind"] == "inversion"] == [
        18_000
    ]
    assert len(plain & flipped) > 0.99 * len(plain | flipped)
