"""Effects and protein changes in plain words, for the text report and the app."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Consequence, Difference
from nwtui.core.nucleotides import NUCLEIC
from nwtui.formats.names import shortened

EFFECT_WORDS = {
    "gene_lost": "gene lost",
    "stop_gained": "new stop",
    "frameshift": "frameshift",
    "start_lost": "start lost",
    "stop_lost": "stop lost",
    "splice_donor": "splice donor lost",
    "splice_acceptor": "splice acceptor lost",
    "inframe_deletion": "in-frame deletion",
    "inframe_insertion": "in-frame insertion",
    "missense": "amino acid changed",
    "after_frameshift": "after a frameshift",
    "codon_unknown": "codon unknown",
    "synonymous": "silent",
    "spliced": "spliced out",
    "intron": "in an intron",
    "unannotated": "not annotated",
    "non_coding": "non-coding",
    "intergenic": "outside genes",
}
# These are plain from the changes themselves.
_SELF_EVIDENT = ("inframe_deletion", "inframe_insertion", "missense")
_LISTED = 3
_WIDEST = 60


class Losses(NamedTuple):
    """What breaks a sample's genes: the first new stop of each, such as "S:Q40*", its frameshifts, and lost genes."""

    new_stops: list[str]
    frameshifts: list[str]
    lost_genes: list[str]


def losses_of(comparison: Comparison) -> Losses:
    stops: dict[tuple[str, str], tuple[int, str]] = {}
    frameshifts: list[str] = []
    lost: list[str] = []
    for difference in comparison.differences:
        if difference.effect not in ("gene_lost", "stop_gained", "frameshift"):
            continue
        for each in difference.consequences:
            if each.effect == "gene_lost":
                lost.append(each.gene)
            elif each.effect == "frameshift":
                frameshifts += each.changes
            elif each.effect == "stop_gained":
                for change in (change for change in each.changes if _is_stop(change, each.gene)):
                    key, stop = (difference.a_id, each.gene), (_number(change, each.gene), _short(change, each.gene))
                    stops[key] = min(stops.get(key, stop), stop)
    return Losses([name for _, name in stops.values()], list(dict.fromkeys(frameshifts)), list(dict.fromkeys(lost)))


def headline(comparison: Comparison) -> str:
    """Such as "new stop res:Q40*, frameshift glo:50fs", or nothing. Of very many, the number and the first."""
    phrases = []
    for noun, names in zip(("new stop", "frameshift", "lost gene"), losses_of(comparison), strict=True):
        if len(names) > 2 * _LISTED:
            phrases.append(f"{len(names):,} {noun}s ({' '.join(names[:_LISTED])} ...)")
        elif names:
            phrases.append(f"{noun if len(names) == 1 else noun + 's'} {' '.join(names)}")
    return ", ".join(phrases)


def protein_of(difference: Difference) -> str:
    """Its protein changes. Of many in one gene, the first and the last, and a new stop among them."""
    lost = [each.gene for each in difference.consequences if each.effect == "gene_lost"]
    phrases = [_changes_of(each) for each in difference.consequences if each.effect != "gene_lost"]
    if lost:
        verb = "broken" if difference.is_rearrangement else "lost"
        names = list(dict.fromkeys(lost))
        many = f"{len(names):,} genes {verb}, {names[0]} to {names[-1]}"
        phrases.insert(0, many if len(names) > 2 * _LISTED else f"{' '.join(names)} {verb}")
    return " ".join(dict.fromkeys(filter(None, phrases)))


def effect_of(difference: Difference) -> str:
    """Its protein changes, with the effect in words where they do not show it. It is never empty."""
    changes, words = protein_of(difference), EFFECT_WORDS[difference.effect]
    if not changes:
        carries_genes = difference.is_rearrangement and difference.effect in ("intergenic", "non_coding")
        return "breaks no coding gene" if carries_genes else words
    remarks = [either(difference.peptide)] if 0 < len(difference.peptide) <= _LISTED else []
    if difference.effect not in (*_SELF_EVIDENT, "gene_lost", "codon_unknown"):
        remarks.append(words)
    return f"{changes} ({', '.join(remarks)})" if remarks else changes


def effect_cells(differences: list[Difference]) -> list[str]:
    """`effect_of` each. Where nothing at all is annotated they are empty, and `annotation_remark` says why."""
    if all(difference.effect == "unannotated" and not difference.features for difference in differences):
        return [""] * len(differences)
    return list(map(effect_of, differences))


def annotation_remark(reference: Reference) -> str:
    """For the heading of a reference whose differences cannot be given protein changes, or nothing."""
    is_bare = reference.alphabet in NUCLEIC and not any(record.is_annotated for record in reference.records.values())
    return "no coding features" if is_bare else ""


def mixtures_of(comparison: Comparison) -> str:
    """What the sample's IUPAC codes may mean where it has no difference, such as "RT:K20K or K20N"."""
    told = {change for difference in comparison.differences for change in difference.protein}
    changes = (change for stretch in comparison.unknown for change in stretch.protein if change not in told)
    return either(dict.fromkeys(changes), ", ")


def either(changes: Iterable[str], between: str = " ") -> str:
    """The changes, with the readings of a mixed codon as "V30A or V30T"."""
    return between.join(re.sub(r"(?<=[0-9][A-Z*])/(?=[A-Z*][0-9]+[A-Z*](?:/|$))", " or ", name) for name in changes)


def _changes_of(consequence: Consequence) -> str:
    gene, _, changes, _, _ = consequence
    if len(changes) <= _LISTED:
        return either(_short(change, gene) for change in changes)
    stop = next((change for change in changes if _is_stop(change, gene)), None)
    among = f", among them {_short(stop, gene)}" if stop and stop not in (changes[0], changes[-1]) else ""
    return f"{_short(changes[0], gene)} to {_short(changes[-1], gene)} ({len(changes):,} changes{among})"


def _without_gene(change: str, gene: str) -> str:
    return change[len(gene) + 1 :] if gene else change


def _is_stop(change: str, gene: str) -> bool:
    return "*" in _without_gene(change, gene)[1:]


def _number(change: str, gene: str) -> int:
    return int(re.findall("[0-9]+", _without_gene(change, gene))[0])


def _short(change: str, gene: str) -> str:
    """A long run of gained amino acids is cut, and ends with the stop if it holds one."""
    if not _without_gene(change, gene)[0].isdigit() or change.endswith("fs"):
        return change
    place, _, gained = change.rpartition(":")
    gained, stop, _ = gained.partition("*")
    return f"{place}:{shortened(gained, _WIDEST // 3 if stop else _WIDEST)}{stop}"
