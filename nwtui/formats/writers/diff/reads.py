"""What a sample's reads add to its result, in plain words: mixed sites, conflicts, failures, and who saw what."""

import re
from collections.abc import Iterator

from nwtui.analysis.diff.result import Comparison, Difference, Mixed
from nwtui.core.numbers import plural
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.diff.effects import EFFECT_WORDS
from nwtui.formats.writers.diff.stretches import range_of

_SPELT_OUT = 12
_LISTED = 6
_NAMED_READS = 3
# These are plain from the protein changes, or say nothing.
_UNSPOKEN = (None, "unannotated", "missense", "inframe_deletion", "inframe_insertion")


def failure_of(comparison: Comparison) -> str:
    """The verdict on a sample that has only failed reads, or nothing."""
    if not comparison.failed or comparison.identity is not None:
        return ""
    if _strays(comparison) or any(segment.b_id not in comparison.failed for segment in comparison.segments):
        return ""
    count = len(comparison.failed)
    return {1: "the read failed", 2: "both reads failed"}.get(count, f"all {count:,} reads failed")


def _strays(comparison: Comparison) -> list[str]:
    """The records that have not failed, and still lie nowhere."""
    accounted = {*comparison.failed, *(segment.b_id for segment in comparison.segments)}
    names = (stretch.b_id for stretch in comparison.unknown if stretch.kind == "unaligned")
    return [name for name in dict.fromkeys(names) if name not in accounted]


def _is_of_reads(comparison: Comparison) -> bool:
    sequences = (segment.alignment.problem.b for segment in comparison.segments)
    return any(sequence.qualities or sequence.trace for sequence in sequences)


def troubles_of(comparison: Comparison) -> list[str]:
    """In a few words each, what went wrong among the records of a sample that has a result."""
    troubles = []
    if any(stretch.reason == "conflict" for stretch in comparison.unknown):
        troubles.append(f"its {'reads' if _is_of_reads(comparison) else 'records'} disagree")
    if count := len(comparison.failed):
        troubles.append(f"{count:,} {plural('read', count)} failed")
    if count := len(_strays(comparison)) if _is_of_reads(comparison) else 0:
        troubles.append("1 read does not align" if count == 1 else f"{count:,} reads do not align")
    return troubles


def mixed_phrase(comparison: Comparison) -> str:
    """For a verdict, such as "mixed at 59" or "mixed at 3 sites", or nothing."""
    sites = _outside_tails(comparison.mixed)
    if len({(site.a_id, site.a_start) for site in sites}) > 1:
        return f"mixed at {len(sites):,} sites"
    return f"mixed {_place(sites[0])}" if sites else ""


def _outside_tails(sites: list[Mixed]) -> list[Mixed]:
    tails = [site for site in sites if site.kind == "unresolved"]
    return [
        site
        for site in sites
        if site in tails
        or not any(tail.a_id == site.a_id and tail.a_start <= site.a_start < tail.a_end for tail in tails)
    ]


def read_lines(comparison: Comparison, names_records: bool = False) -> Iterator[str]:
    """A line for each mixed site, and one each for the conflicts, the failed reads and those that lie nowhere."""
    for site in comparison.mixed:
        record = f" of {site.a_id}" if names_records else ""
        yield printable(f"Mixed {_place(site)}{record}: {_templates(site)}{_consequence(site)}")
    if conflicts := [stretch for stretch in comparison.unknown if stretch.reason == "conflict"]:
        places = [
            (f"{found.a_id}:" if names_records else "") + range_of(found.a_start, found.a_end)
            for found in conflicts[:_LISTED]
        ]
        more = f" and {len(conflicts) - _LISTED:,} more" if len(conflicts) > _LISTED else ""
        yield printable(f"Conflict: {troubles_of(comparison)[0]} at {', '.join(places)}{more}")
    if comparison.failed and not failure_of(comparison):
        yield printable(f"Failed {plural('read', len(comparison.failed))}: {_listed(comparison.failed)}")
    if _is_of_reads(comparison) and (strays := _strays(comparison)):
        yield printable(f"Readable, but not of this reference: {_listed(strays)}")


def read_cells(comparison: Comparison, differences: list[Difference]) -> list[str]:
    """The reads that show each difference, by the words that tell them apart. Contigs are not named."""
    names = list(dict.fromkeys([*(segment.b_id for segment in comparison.segments), *comparison.failed]))
    if len(names) < 2 or not _is_of_reads(comparison):
        return [""] * len(differences)
    labels = read_labels(names)
    return [
        " ".join(labels[name] for name in found.reads) if len(found.reads) <= _NAMED_READS else f"{len(found.reads):,}"
        for found in differences
    ]


def read_labels(names: list[str]) -> dict[str, str]:
    """Each name's first word that not all the others have, or else all such words, or else the name."""
    words = [re.split(r"[-_. ]+", name) for name in names]
    common = set(words[0]).intersection(*words)
    labels = [next((word for word in own if word not in common), "") for own in words]
    if len(set(labels)) < len(names):
        labels = [shortened("_".join(word for word in own if word not in common), 24) for own in words]
    if not all(labels) or len(set(labels)) < len(names):
        labels = [shortened(name, 24) for name in names]
    return dict(zip(names, labels, strict=True))


def _place(site: Mixed) -> str:
    if site.kind == "insertion":
        return f"after {site.a_start:,}" if site.a_start else "before 1"
    return f"at {range_of(site.a_start, site.a_end)}"


def _templates(site: Mixed) -> str:
    letters = site.ref if site.kind == "deletion" else site.alt
    letters = letters if len(letters) <= _SPELT_OUT else f"{len(letters):,} nt"
    return {
        "substitution": f"about {site.share:.0%} has {site.alt} for {site.ref}",
        "deletion": f"about {site.share:.0%} has {letters} deleted",
        "insertion": f"about {site.share:.0%} has {letters} inserted",
        "unresolved": "double peaks from templates that cannot be told apart",
    }[site.kind]


def _consequence(site: Mixed) -> str:
    changes = site.protein if len(site.protein) <= _NAMED_READS else [site.protein[0], "to", site.protein[-1]]
    words = "" if site.effect in _UNSPOKEN else EFFECT_WORDS[str(site.effect)]
    if changes:
        return f"; {' '.join(changes)} ({words})" if words else f"; {' '.join(changes)}"
    if site.features:
        return f"; in {_listed(site.features)} ({words})" if words else f"; in {_listed(site.features)}"
    return f"; {words}" if words else ""


def _listed(names: list[str]) -> str:
    listing = ", ".join(shortened(name, 60) for name in names[:_LISTED])
    return listing if len(names) <= _LISTED else f"{listing} and {len(names) - _LISTED:,} more"
