"""Short names for the several proteins of one gene, and for mature peptides."""

import re
from collections import defaultdict

from nwtui.core.features import Feature, Segment


def protein_names(features: list[Feature]) -> dict[int, tuple[str, str]]:
    """`Gene.name` and `Gene.isoform` of each CDS whose gene has several, by its index in `features`."""
    by_name = defaultdict(list)
    for number, feature in enumerate(features):
        if feature.kind in ("CDS", "gene"):
            by_name[feature.name].append(number)
    names: dict[int, tuple[str, str]] = {}
    for numbers in by_name.values():
        if len(numbers) > 2 or (len(numbers) == 2 and features[numbers[0]].kind == features[numbers[1]].kind):
            for locus in _loci(features, numbers):
                names |= _names_at_locus({number: features[number] for number in sorted(locus)})
    return names


def _loci(features: list[Feature], numbers: list[int]) -> list[list[int]]:
    """The numbers in groups that overlap. Copies of a gene lie apart, and keep its name."""
    loci: list[list[int]] = []
    reach = -1
    for number in sorted(numbers, key=lambda number: features[number].extent):
        start, end = features[number].extent
        if start >= reach:
            loci.append([])
        loci[-1].append(number)
        reach = max(reach, end)
    return loci


def _names_at_locus(locus: dict[int, Feature]) -> dict[int, tuple[str, str]]:
    """Proteins that start at different bases number every site differently, so they never take the gene's name."""
    coding = {number: feature for number, feature in locus.items() if feature.kind == "CDS"}
    distinct: dict[tuple[Segment, ...], Feature] = {}
    for feature in coding.values():
        distinct.setdefault(feature.segments, feature)
    if len(distinct) < 2:
        return {}
    own = dict(zip(distinct, _own_names(list(distinct.values())), strict=True))
    if len({feature.first_base for feature in coding.values()}) == 1:
        return {number: (feature.name, own[feature.segments]) for number, feature in coding.items()}
    return {number: (own[feature.segments], "") for number, feature in coding.items()}


def _own_names(proteins: list[Feature]) -> list[str]:
    """A name for each of a gene's coding features, from the first kind of name that tells them all apart."""
    gene = proteins[0].name
    products = [feature.product.replace(",", " ").split() for feature in proteins]
    common = set(products[0]).intersection(*products)
    for names in (
        [feature.label for feature in proteins],
        [words[0] if len(words) == 1 else "" for words in products],
        ["_".join([gene, *(word for word in words if word not in common)]) for words in products],
        [feature.identifier and f"{gene}_{feature.identifier}" for feature in proteins],
    ):
        if all(names) and len(set(names)) == len(names):
            return names
    return [f"{gene}_{number}" for number in range(1, len(proteins) + 1)]


def peptide_names(peptides: list[Feature], gene: str) -> list[str]:
    """Such as "E" for "envelope protein E", unless two peptides would then share a name."""
    full = [(feature.name != gene and feature.name) or feature.label or feature.product for feature in peptides]
    short = list(map(_symbol, full))
    return [
        (symbol if short.count(symbol) == full.count(name) else name) or feature.kind
        for feature, name, symbol in zip(peptides, full, short, strict=True)
    ]


def _symbol(product: str) -> str:
    """The last word, if it is a symbol and no plain word or number."""
    *before, last = product.split() or [""]
    is_symbol = re.search("[A-Za-z]", last) and not (last.isalpha() and last.islower())
    follows_noun = before[-1:] in (["protein"], ["peptide"]) and last.isalpha() and len(last) <= 3
    return last if is_symbol or follows_noun else product
