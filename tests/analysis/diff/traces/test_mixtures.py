import random

import numpy as np
import pytest
from Bio import SeqIO

import nwtui
from tests.analysis.diff.support import bases, edited, events, other, planted
from tests.analysis.diff.traces.support import MAP, annotated_map, is_uncertain, record, sites, trace
from tests.support import DATA, needs_data
from tests.traces import ORDER, abif, base_calls, signal

SNP = ("substitution", 400, MAP[400], other(MAP[400]))
strands = pytest.mark.parametrize("minus", [False, True])


def mixture(edit, share):
    return {MAP: 1 - share, edited(MAP, [edit]): share}


@strands
@pytest.mark.parametrize("share", [0.25, 0.4, 0.5, 0.7])
def test_a_double_peak_is_mixed_and_no_difference(share, minus):
    result = nwtui.diff(MAP, trace(mixture(SNP, share), length=800, minus=minus))
    assert (sites(result), events(result)) == ([SNP], [])
    assert result.mixed[0].share == pytest.approx(share, abs=0.05)
    assert is_uncertain(result, 400, 401, "mixed")


@pytest.mark.parametrize("seed", range(6))
def test_a_pure_template_is_not_mixed_however_its_read_wears_out(seed):
    read = trace(edited(MAP, [SNP]), length=900, seed=seed, noise=0.02 * seed, fade=60 * seed)
    result = nwtui.diff(MAP, read)
    assert (sites(result), events(result), result.failed) == ([], [SNP], [])


def test_min_peak_share_decides():
    read = trace(mixture(SNP, 0.14))
    assert sites(nwtui.diff(MAP, read)) == []
    assert sites(nwtui.diff(MAP, read, min_peak_share=0.1)) == [SNP]
    with pytest.raises(nwtui.NwtuiError, match=r"^min_peak_share"):
        nwtui.diff(MAP, read, min_peak_share=30)


def test_two_new_bases_at_one_site():
    third = (*SNP[:3], other(*SNP[2:]))
    result = nwtui.diff(MAP, trace({edited(MAP, [SNP]): 0.6, edited(MAP, [third]): 0.4}))
    assert (sites(result), events(result)) == ([SNP, third], [])


def test_a_mixed_codon_has_the_protein_change_of_all_its_bases():
    mutant = MAP[:306] + "GAA" + MAP[309:]
    result = nwtui.diff(annotated_map(), trace({MAP: 0.6, mutant: 0.4}))
    assert [(site.a_start, site.features, site.protein) for site in result.mixed] == [
        (start, ["g"], ["g:R3E"]) for start in (306, 307, 308)
    ]


def test_a_mixed_base_beside_an_unknown_one_has_no_protein_change():
    read = trace({MAP: 0.6, MAP[:306] + "T" + MAP[307:]: 0.4})
    assert nwtui.diff(annotated_map(), read).mixed[0].protein == ["g:R3C"]
    read.letter_annotations["phred_quality"][307 - 50] = 5
    (site,) = nwtui.diff(annotated_map(), read).mixed
    assert (site.protein, site.effect) == ([], "codon_unknown")


def test_a_dye_blob_is_no_second_template():
    channels, peaks = signal({MAP[50:650]: 1})
    channels[ORDER.index("T")] += (450 * np.exp(-(((np.arange(channels.shape[1]) - peaks[80]) / 25) ** 2))).astype(int)
    result = nwtui.diff(MAP, record(abif(*base_calls(channels, peaks), channels, peaks)))
    assert (sites(result), events(result)) == ([], [])


@strands
@pytest.mark.parametrize("share", [0.3, 0.5, 0.7])
@pytest.mark.parametrize("seed", range(8))
def test_a_heterozygous_indel_is_named(seed, share, minus):
    rng = random.Random(seed)
    edit = planted(rng, MAP, ("deletion", "insertion")[seed % 2], rng.randrange(450, 550))
    result = nwtui.diff(MAP, trace(mixture(edit, share), length=800, minus=minus, seed=seed))
    assert (sites(result), events(result)) == ([edit], [])
    assert result.mixed[0].share == pytest.approx(share, abs=0.05)
    assert is_uncertain(result, *((420, 440) if minus else (595, 600)), "mixed")


def test_a_change_before_the_indel_is_still_a_difference():
    edit = planted(random.Random(1), MAP, "deletion", 500)
    result = nwtui.diff(MAP, trace({edited(MAP, [SNP]): 0.5, edited(MAP, [SNP, edit]): 0.5}, length=800))
    assert (sites(result), events(result)) == ([edit], [SNP])


@strands
def test_a_long_deletion_and_one_across_the_origin(minus):
    a = bases(random.Random(3), 1600)
    a = a[:599] + "A" + a[600:849] + "C" + a[850:]
    read = trace({a: 0.5, a[:600] + a[850:]: 0.5}, start=300, minus=minus)
    assert sites(nwtui.diff(a, read)) == [("deletion", 600, a[600:850], "")]
    result = nwtui.diff(a[700:] + a[:700], read, circular=True)
    assert (sites(result), events(result)) == ([("deletion", 1500, a[600:850], "")], [])


def test_both_alleles_have_an_indel():
    first, second = ("deletion", 500, MAP[500:504], ""), ("deletion", 503, MAP[503:514], "")
    result = nwtui.diff(MAP, trace({edited(MAP, [first]): 0.5, edited(MAP, [second]): 0.5}, length=800))
    assert events(result) == []
    assert sorted((kind, len(ref)) for kind, _, ref, _ in sites(result)) == [("deletion", 4), ("deletion", 11)]
    assert all(495 <= site.a_start <= 508 for site in result.mixed) and "within a few bases" in result.notices[0]


POOL = {MAP: 0.3, MAP[:500] + MAP[501:]: 0.3, MAP[:500] + "T" + MAP[500:]: 0.2, MAP[:498] + MAP[505:]: 0.2}


@pytest.mark.parametrize("templates", [POOL, {MAP: 0.55, MAP[:500] + bases(random.Random(4), 600): 0.45}])
def test_a_tail_that_two_shifts_do_not_explain_is_unresolved(templates):
    result = nwtui.diff(MAP, trace(templates, length=800))
    site = result.mixed[0]
    assert (sites(result), events(result)) == ([("unresolved", site.a_start, "", "")], [])
    assert 495 <= site.a_start <= 505 and is_uncertain(result, site.a_start, site.a_end, "mixed")


def test_a_knock_in_among_indels_is_named():
    edit = ("substitution", 498, MAP[498], other(*MAP[497:500]))
    templates = {MAP: 0.3, edited(MAP, [edit]): 0.4, MAP[:500] + MAP[501:]: 0.16, MAP[:500] + MAP[510:]: 0.14}
    result = nwtui.diff(MAP, trace(templates, length=800))
    assert [site for site in sites(result) if site[0] != "unresolved"] == [edit]


def test_slippage_in_a_run_is_suspected():
    a = MAP[:400] + "C" + "A" * 14 + "G" + MAP[400:]
    result = nwtui.diff(a, trace({a: 0.65, a[:401] + a[402:]: 0.35}))
    assert sites(result) == [("deletion", 401, "A", "")] and "slipped" in result.notices[0]


def both_reads(forward, reverse):
    return nwtui.diff(MAP, [trace(forward, length=800, name="F"), trace(reverse, length=800, minus=True, name="R")])


def test_reads_from_both_sides_leave_only_the_site_mixed():
    for edit in (SNP, planted(random.Random(1), MAP, "deletion", 500)):
        result = both_reads(mixture(edit, 0.5), mixture(edit, 0.5))
        assert (sites(result), result.mixed[0].reads, events(result)) == ([edit], ["F", "R"], [])
        assert sum(found.a_end - found.a_start for found in result.unknown if found.kind == "uncertain") <= 10
    (site,) = both_reads(POOL, POOL).mixed
    assert site.kind == "unresolved" and 490 <= site.a_start < site.a_end <= 510


def test_a_read_that_calls_the_taller_peak_gives_no_difference():
    result = both_reads(mixture(SNP, 0.7), mixture(SNP, 0.9))
    assert (sites(result), events(result)) == ([SNP], [])


def test_a_tail_that_the_other_read_reads_clearly_is_the_fault_of_its_reaction():
    result = both_reads({MAP: 0.55, MAP[:500] + bases(random.Random(4), 600): 0.45}, MAP)
    assert (sites(result), [found.kind for found in result.unknown]) == ([], ["uncovered", "uncovered"])


def test_what_a_control_trace_has_too_is_no_finding():
    later = ("substitution", 500, MAP[500], other(MAP[500]))
    control = trace(mixture(SNP, 0.55), start=0, length=900, seed=1)
    result = nwtui.diff(control, trace({MAP: 0.5, edited(MAP, [SNP, later]): 0.5}))
    assert (sites(result), events(result)) == ([later], [])
    result = nwtui.diff(trace(POOL, start=0, length=900, seed=1), trace(POOL))
    assert (sites(result), events(result)) == ([], [])


def real(name):
    path = DATA / "sanger" / name
    return SeqIO.read(path, {".ab1": "abi", ".fa": "fasta", ".gb": "genbank"}[path.suffix])


@needs_data
def test_real_mixtures():
    def found(reference, sample):
        result = nwtui.diff(real(reference), real(sample))
        return events(result), [(site.kind, site.a_start + 1, len(site.ref), site.alt) for site in result.mixed]

    assert found("base_edit_ref.fa", "base_edit.ab1") == ([], [("substitution", 59, 1, "T")])
    knock_in = [("substitution", 338, 1, "T"), ("unresolved", 338, 0, ""), ("substitution", 339, 1, "T")]
    assert found("knock_in_control.ab1", "knock_in.ab1") == ([], knock_in)
    assert found("crispr_control.ab1", "crispr_pool.ab1") == ([], [("unresolved", 233, 0, "")])
    differences, mixed = found("het_deletion_ref.fa", "het_deletion.ab1")
    assert (differences, mixed[0]) == ([], ("deletion", 1227, 7, ""))
    differences, ((kind, _, _, alt),) = found("het_insertion_ref.fa", "het_insertion.ab1")
    assert (differences, kind, len(alt)) == ([("substitution", 145, "G", "A")], "insertion", 10)
    assert found("no_qualities_ref.fa", "no_qualities.ab1") == ([], [])
    clone = nwtui.diff(real("pTP2.gb"), [real("pTP2A_F.ab1"), real("pTP2A_R.ab1")])
    assert (clone.differences, clone.mixed) == ([], [])
