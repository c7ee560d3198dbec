"""Short names for the several proteins of one gene, and for mature peptides."""

import re

from nwtui.core.features import Feature


def own_names(proteins: list[Feature]) -> list[str]:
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
