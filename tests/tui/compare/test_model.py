"""Compare with no terminal: its defaults, its findings, its commands and what it saves."""

import gzip
import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest
from Bio import SeqIO

import nwtui
from nwtui.core.errors import UsageError
from nwtui.core.features import Annotation, Skipped
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.core.sequence import Sequence
from nwtui.formats.sequences import read_pair
from nwtui.tui.compare.blocks import Block
from nwtui.tui.compare.listing import UNKNOWN, Filter, Listing, filters
from nwtui.tui.compare.locating import locate
from nwtui.tui.session import saving
from nwtui.tui.session.inputs import loading
from nwtui.tui.session.inputs.align_command import align_command, diff_command, placed_command
from nwtui.tui.session.inputs.examples import EXAMPLES
from nwtui.tui.session.inputs.inputs import Inputs, Slot
from nwtui.tui.session.inputs.scoring_fields import change_field, scoring_fields
from nwtui.tui.session.session import Session
from tests.support import ROOT
from tests.tui.compare.support import CLONES, PLASMID, READS, viewed
from tests.tui.support import finish, session_for

RECORD = SeqIO.read(PLASMID, "genbank")
SAMPLES = [(CLONES, number) for number in range(1, 6)] + [(READS, 1), (READS, 2)]
COLONY = [ROOT / "samples" / f"colony7_{direction}.ab1" for direction in "FR"]
LONG = random_sequence(700, seed=4)


def changed(session, inputs):
    session.change(inputs)
    finish(session)
    assert session.fault is None
    return session.cursor.solution


def findings_of(*arguments):
    return viewed(*arguments).cursor.solution.findings


def shown_fields(session):
    return {field.key: field.value for field in scoring_fields(session.inputs, session.settings)}


def saved(session, label):
    kind = next(kind for kind in saving.difference_formats() if kind.label == label)
    return kind.renderer(session.cursor)(SILENT).decode()


def run(*commands):
    """The JSON that each gives."""
    script = 'set -e\nnwtui() { "$PYTHON" -m nwtui "$@" --format json | tr -d "\\n"; echo; }\n' + "\n".join(commands)
    done = subprocess.run(
        ["bash"], input=script, text=True, capture_output=True, env=os.environ | {"PYTHON": sys.executable}
    )
    assert done.stdout.strip(), done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize(("file", "number"), SAMPLES)
def test_the_differences_are_those_of_diff_and_the_unknown_never_reads_as_agreement(file, number):
    sample = list(SeqIO.parse(file, "fastq" if file == READS else "fasta"))[number - 1]
    findings, expected = findings_of(PLASMID, file, "--b-record", number), nwtui.diff(RECORD, sample)
    assert findings.comparison == expected
    unknown = {place for each in expected.unknown for place in range(each.a_start, each.a_end)}
    for piece in findings.pieces:
        for column, marker in enumerate(findings.markers(piece, range(1, piece.path.length + 1)), 1):
            if piece.path.aligned[0][column - 1] != "-":
                assert (marker == "?") == (piece.site(column).position in unknown)
    for found in expected.differences:
        piece, column = findings.locus_of(found)
        held = slice(column - 1, column - 1 + found.size)
        assert [each[held].replace("-", "") for each in piece.path.aligned] == [found.ref, found.alt]


def test_a_long_pair_gets_the_defaults_of_diff_and_a_typed_one_loses_them():
    session = Session(loading.load_example(Inputs(), next(each for each in EXAMPLES if each.title == "Local hit")))
    solution = changed(session, loading.load_records(session.inputs, PLASMID, {0: None}, SILENT)[0])
    assert session.layout == "learn" and solution.problem.mode.local
    solution = changed(session, loading.load_records(session.inputs, CLONES, {1: "clone1"}, SILENT)[0])
    assert session.layout == "compare" and solution.findings.verdict.startswith("identical")
    fields = shown_fields(session)
    assert [fields[key] for key in ("preset", "mode", "strand", "circular")] == ["compare", "global", "both", "yes"]
    assert solution.cells is None and solution.alternatives is None

    solution = changed(session, session.inputs.with_slot(0, Slot("GATTACA")).with_slot(1, Slot("GCATGCU")))
    assert (session.layout, dict(session.inputs.keywords), solution.score) == ("learn", {}, -1)
    session.undo()
    assert finish(session).solution.findings and session.layout == "compare"


def test_a_paste_of_two_long_records_is_compared_on_both_strands():
    session = session_for("A", "A")
    session.paste(0, f">a\n{LONG}\n>b\n{Sequence('', LONG[100:400]).reverse_complement().letters}\n")
    comparison = finish(session).solution.findings.comparison
    assert (session.layout, comparison.strand, comparison.a_start, comparison.a_end) == ("compare", "minus", 100, 400)


def test_given_scores_are_aligned_as_by_align_and_overhangs_are_marked():
    session = viewed(LONG, LONG[100:400], "--mode", "fitting")
    findings = session.cursor.solution.findings
    assert session.layout == "compare" and session.cursor.solution.score == 300
    assert findings.markers(findings.pieces[0], range(1, 701)) == "░" * 100 + "|" * 300 + "░" * 300
    assert [findings.locus_of(each).column for each in findings.comparison.unknown] == [101, 400]


def test_long_proteins_open_in_compare_and_dna_against_one_is_warned_of():
    protein = "".join(
        "ACDEFGHIKLMNPQRSTVWY"[ord(a) * 7 % 5 * 4 + "ACGT".index(b)] for a, b in zip(LONG, LONG[::-1], strict=True)
    )
    session = viewed(protein, protein[:300] + "M" + protein[301:])
    (found,) = session.cursor.solution.findings.events
    assert session.layout == "compare" and (found.a_start, found.ref, found.alt) == (300, protein[300], "M")
    assert "A is DNA and B is a protein" in viewed(LONG, protein).advice


def test_a_changed_score_outlasts_the_sample_and_the_samples_go_round():
    session = viewed(PLASMID, CLONES, "--b-record", 1)
    changed(session, change_field(session.inputs, session.settings, "gap_open", "-40"))
    seen = []
    for direction in (1, 1, -1, -1, -1):
        session.next_sample(direction)
        seen.append(finish(session).solution.b.id)
    assert seen == ["clone2", "clone3", "clone2", "clone1", "clone5"]
    assert session.inputs.as_diff and session.settings.scoring.gap_open == -40
    assert session.samples.place(session.inputs) == (4, 5) and "does not align" in session.advice


def test_the_layout_stays_for_the_next_sample_but_not_for_a_new_pair():
    session = viewed(PLASMID, CLONES)
    session.change_layout("learn")
    finish(session)
    session.next_sample(1)
    assert finish(session).solution.complete and session.layout == "learn"
    session.open(*loading.load_records(session.inputs, READS, {1: "read1"}, SILENT))
    assert not finish(session).solution.complete and session.layout == "compare"


def test_the_reference_and_a_bad_record_are_no_samples(tmp_path):
    file = tmp_path / "all.fa"
    file.write_text(f">ref\n{LONG}\n>x\n{LONG[1:]}\n>bad\nAC!GT\n>x\n{LONG[2:]}\n")
    session = viewed(file)
    assert session.samples.place(session.inputs) == (0, 2) and "record bad has" in session.advice
    session.next_sample(1)
    assert len(finish(session).solution.b) == 698


def test_the_samples_of_several_files_go_round(tmp_path):
    damaged = tmp_path / "cut.fa.gz"
    damaged.write_bytes(gzip.compress(f">x\n{LONG}\n".encode())[:60])
    session = viewed(PLASMID, READS, damaged, CLONES, PLASMID)
    assert "cut.fa.gz" in session.advice and CLONES in session.inputs.files
    expected = [record.id for file, kind in ((READS, "fastq"), (CLONES, "fasta")) for record in SeqIO.parse(file, kind)]
    for number, name in enumerate([*expected, expected[0]]):
        assert finish(session).solution.b.id == name
        assert session.samples.place(session.inputs) == (number % len(expected), len(expected))
        session.next_sample(1)


def test_a_further_sample_must_be_a_file(nwtui):
    status, _, err = nwtui("view", PLASMID, CLONES, "missing.fa")
    assert status == 2 and "missing.fa is not a file" in err


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("GATTACA", "GATACA", "--group", "name"), "grouping needs files"),
        ((PLASMID, CLONES, "--group", "file", "--b-record", "2"), "pick from one file"),
        ((PLASMID, os.path.dirname(CLONES), "--b-range", "1-9"), "pick from one file"),
        ((PLASMID, "missing.zip"), "no such file"),
    ],
)
def test_samples_that_cannot_be_made_are_refused(nwtui, arguments, complaint):
    status, _, err = nwtui("view", *arguments)
    assert status and complaint in err


def test_the_commands_give_what_is_on_screen(tmp_path):
    from_json = tmp_path / "saved.json"
    from_json.write_text(saved(viewed(PLASMID, READS), "alignment, json"))
    plain = viewed(PLASMID, CLONES, "--b-record", "clone3", "--linear", "--strand", "plus")
    changed(plain, plain.inputs.with_keywords(ambiguity="false"))
    sessions = [viewed(PLASMID, READS, "--min-quality", "5"), viewed(PLASMID, READS, "--b-record", 2), plain]
    for session in [*sessions, viewed(from_json)]:
        inputs, alignment = session.inputs, session.cursor.path.alignment
        by_diff, by_align = run(
            diff_command(inputs, session.samples.pick(inputs)), placed_command(inputs, alignment.problem)
        )
        assert by_diff == json.loads(saving_json(session))
        assert (by_align["score"], by_align["cigar"]) == (alignment.score, alignment.cigar)


def saving_json(session):
    return saving._differences(session.cursor, "json")(SILENT)


def test_two_bare_lines_are_a_pair_that_the_command_spells_out(tmp_path):
    (file := tmp_path / "pair.txt").write_text("GATTACA\nGATCACA\n")
    inputs = viewed(file).inputs
    assert align_command(inputs) == "nwtui align GATTACA GATCACA" and str(file) in inputs.files


def test_switches_are_written_as_flags():
    inputs = session_for("ACGT", "CGTA", ambiguity="true", circular="true").inputs
    assert align_command(inputs) == "nwtui align ACGT CGTA --ambiguity --circular"
    assert align_command(inputs.with_keywords(ambiguity="false", circular="false")) == "nwtui align ACGT CGTA --linear"


@pytest.mark.parametrize(("file", "number"), SAMPLES)
def test_a_saved_comparison_reopens_whole_and_align_gives_its_score(file, number, tmp_path):
    session, path = viewed(PLASMID, file, "--b-record", number), tmp_path / "result.json"
    path.write_text(saved(session, "alignment, json"))
    before = session.cursor.solution
    from_picker = changed(session_for("A", "A"), loading.load_saved_result(Inputs(), str(path), SILENT)[0])
    for after in (viewed(path).cursor.solution, from_picker):
        assert (after.a, after.b, after.a.features) == (before.a, before.b, before.a.features)
        assert after.findings.comparison == before.findings.comparison
    a, b, _, keywords = read_pair(str(path), None)
    again = nwtui.align(a, b, **keywords)
    assert (again.score, again.a_start, again.b_end) == (
        before.score,
        before.path.alignment.a_start,
        before.path.alignment.b_end,
    )


@pytest.mark.parametrize("words", [(), (COLONY[1], "--group", "name"), ("--min-peak-share", "0.45")])
def test_a_saved_trace_reopens_with_the_same_mixed_sites(words, tmp_path):
    session, path = viewed(PLASMID, COLONY[0], *words), tmp_path / "result.json"
    path.write_text(saved(session, "alignment, json"))
    reopened = viewed(path)
    assert bool(reopened.cursor.solution.findings.comparison.mixed) == ("0.45" not in words)
    assert saving_json(reopened) == saving_json(session)


def test_an_aligned_trace_is_saved_with_its_peaks(tmp_path):
    (document,), path = run(f"nwtui align {PLASMID} {COLONY[1]} --mode local --strand both"), tmp_path / "r.json"
    path.write_text(json.dumps(document))
    assert [site.a_start for site in nwtui.diff(*read_pair(str(path), None)[:2]).mixed] == [452]
    trace = document["input"]["b"]["trace"]
    for damage in ({"peaks": "AAAA"}, {"A": "AAA="}, {"C": "?"}, {"G": 5}):
        document["input"]["b"]["trace"] = trace | damage
        path.write_text(json.dumps(document))
        with pytest.raises(nwtui.NwtuiError, match="damaged saved result"):
            read_pair(str(path), None)


@pytest.mark.parametrize("stretch", [[1600, 5], [0, 1501], "ab", [0.5, 3]])
def test_a_damaged_stretch_is_named(stretch, tmp_path):
    document = json.loads(saved(viewed(PLASMID, READS), "alignment, json"))
    document["input"]["a"]["stretch"] = stretch
    (tmp_path / "r.json").write_text(json.dumps(document))
    with pytest.raises(nwtui.NwtuiError, match="damaged saved result"):
        read_pair(str(tmp_path / "r.json"), None)


def test_results_of_the_first_version_and_trimmed_ones_open(tmp_path):
    old = sorted((ROOT / "tests" / "release" / "saved").glob("*.json"))
    assert old
    for path in old:
        assert viewed(path).cursor.path.alignment.score == json.loads(path.read_text())["score"]
    (trimmed,) = run("nwtui align TTTTGATTACATTTT GATTACA --mode fitting --trim")
    (tmp_path / "r.json").write_text(json.dumps(trimmed))
    cursor = viewed(tmp_path / "r.json").cursor
    assert (trimmed["cigar"], cursor.path.alignment.cigar, cursor.cell) == ("7=", "4D7=4D", (15, 7))


@pytest.mark.parametrize(("file", "number"), [(CLONES, 1), (READS, 2)])
def test_every_kind_can_be_saved_across_an_origin(file, number):
    session = viewed(PLASMID, file, "--b-record", number)
    for kind in saving.difference_formats():
        assert session.cursor.solution.b.id in saved(session, kind.label), kind.label


def test_a_sample_that_does_not_align_has_no_alignment_to_save_and_spoils_no_other():
    session = viewed(PLASMID, CLONES, "--b-record", 5)
    assert "does not align" in saved(session, "differences, text")
    with pytest.raises(nwtui.NwtuiError, match="does not align"):
        saved(session, "alignment, fasta")
    session.follow_advice()
    assert finish(session).problem.mode.local
    session.next_sample(1)
    assert finish(session).solution.findings.verdict.startswith("identical") and session.inputs.as_diff


def test_a_rotated_sample_of_a_linear_file_needs_no_option():
    letters = str(RECORD.seq)
    assert viewed(letters, letters[900:] + letters[:900]).findings.verdict.startswith("identical")


def test_go_to_a_feature_a_codon_or_a_change():
    session = viewed(PLASMID, CLONES, "--b-record", 2)

    def position(text):
        piece, column = locate(text, session.findings, session.locus)
        return piece.site(column).position + 1

    # glo is 151..570, and res is the complement of 701..1060.
    found = [position(text) for text in ("glo", "RES", "ori", "glo:2", "res:2", "glo:E23K", "res:Q40*", "G217A")]
    assert found == [151, 1060, 1201, 154, 1057, 217, 943, 217]
    assert position("1,200") == position("pDemo:1200") == 1200
    for text, complaint in [
        ("glo:141", "1 to 140"),
        ("glo:A23K", "has E at 23"),
        ("ori:3", "no protein"),
        ("C217A", "has G"),
    ]:
        with pytest.raises(UsageError, match=complaint):
            position(text)
    session = viewed(PLASMID, READS)
    with pytest.raises(UsageError, match="outside"):
        position("ori")


def test_the_translation_is_biopythons_on_both_strands():
    findings = findings_of(PLASMID, CLONES, "--b-record", 3)
    read = {"glo": "", "res": ""}
    for first in range(1, findings.pieces[0].path.length + 1, 50):
        for name, _, letters in Block(findings, findings.pieces[0], range(first, first + 50)).translations():
            read[name] += letters.replace(" ", "")
    glo, res = (str(each.extract(RECORD.seq).translate()) for each in RECORD.features if each.type == "CDS")
    assert read == {"glo": glo, "res": res[::-1]}


def test_the_list_sorts_filters_and_steps_from_anywhere():
    session = viewed(PLASMID, CLONES, "--b-record", 3)
    findings, listing = session.findings, Listing(session)
    assert [(each.label, count) for each, count in filters(findings)] == [
        ("all differences", 2),
        ("protein changes", 1),
        ("changes of 50 letters or more", 1),
        ("deletions", 2),
        ("in res", 1),
        ("in ori", 1),
    ]
    session.go(session.locus._replace(column=1000))
    assert listing.spot(findings) == (0, False)
    assert listing.step(findings, -1) and session.cursor.cell[0] == 824
    assert not listing.step(findings, -1)
    listing.by_size = True
    assert [row.size for row in listing.rows(findings)] == [150, 6] and listing.spot(findings) == (1, True)
    listing.filter = Filter("protein")
    assert [row.protein for row in listing.rows(findings)] == [["res:N78-", "res:C79-"]]
    listing.filter = UNKNOWN
    assert not listing.step(findings, 1)


def test_advice_is_followed_with_one_key_and_undone():
    read = Sequence("", LONG[100:200]).reverse_complement().letters
    session = viewed(LONG[:400], read)
    before = session.cursor.solution.score
    assert session.layout == "learn" and "X tries both strands and fitting mode" in session.advice
    session.follow_advice()
    assert finish(session).solution.score == 100 and not session.advice
    session.undo()
    assert finish(session).solution.score == before and session.advice
    assert not viewed("GATTACA", "GCATGCU").advice


def test_damaged_features_are_left_out_with_a_word():
    features = [Skipped("the CDS is left out")]
    a = replace(read_pair(PLASMID, CLONES).a, annotation=Annotation(lambda: features))
    session = session_for("A", "A")
    solution = changed(session, Inputs().with_slots(Slot("", a), Slot("", Sequence("b", a.letters))))
    assert solution.findings.comparison.notices == ["the CDS is left out"]
    assert solution.findings.verdict.startswith("identical")
