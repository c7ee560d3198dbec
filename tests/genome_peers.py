"""What minimap2 and MUMmer's dnadiff say of two genomes, and how far a result of `diff` agrees."""

import gzip
import re
import subprocess
import tempfile
from pathlib import Path


def minimap2_command(reference, sample, preset):
    return ["minimap2", "-t1", "-c", "--cs", "--secondary=no", "-x", preset, reference, sample]


def minimap2(reference, sample, preset):
    """Its SNPs, and for each record a byte for each base that says whether the sample has it."""
    words = minimap2_command(reference, sample, preset)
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


def dnadiff(reference, sample):
    """Its SNPs, for two gzipped files."""
    with tempfile.TemporaryDirectory() as folder:
        for name, path in {"reference.fa": reference, "sample.fa": sample}.items():
            Path(folder, name).write_bytes(gzip.decompress(path.read_bytes()))
        subprocess.run(["dnadiff", "reference.fa", "sample.fa"], cwd=folder, capture_output=True, check=True)
        table = [line.split() for line in Path(folder, "out.snps").read_text().splitlines()]
    return {(record, int(place) - 1, new) for place, old, new, *_, record, _ in table if {old, new} <= set("ACGT")}


def snps_of(result):
    changes = (found for found in result["differences"] if found["kind"] == "substitution")
    return {(found["a_id"], found["a_start"], found["alt"]) for found in changes}


def not_uncertain(snps, result):
    """Those that a result does not leave in doubt."""
    uncertain = (found for found in result["unknown"] if found["kind"] == "uncertain")
    unsure = {(found["a_id"], place) for found in uncertain for place in range(found["a_start"], found["a_end"])}
    return {snp for snp in snps if snp[:2] not in unsure}


def _present_in(event, present):
    return sum(present.get(event["a_id"], b"")[event["a_start"] : event["a_end"]])


def false_losses(result, present):
    """The losses of 2 kb or more, four fifths of which the sample has."""
    losses = (found for found in result["differences"] if found["kind"] in ("deletion", "replacement"))
    return [found for found in losses if 2000 <= len(found["ref"]) < _present_in(found, present) / 0.8]


def covered(result, present):
    """Of what the sample has, the share that is known."""
    return 1 - sum(_present_in(found, present) for found in result["unknown"]) / sum(map(sum, present.values()))
