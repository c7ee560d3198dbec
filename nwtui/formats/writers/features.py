"""A feature in the forms from which it can be read again: the fields of a saved result, and rows of GFF3."""

from urllib.parse import quote

from nwtui.core.features import Feature


def feature_fields(feature: Feature) -> dict[str, object]:
    """The first five fields are in every saved result, where the genetic code is always a number."""
    fields = feature._asdict() | {
        "transl_table": feature.transl_table or 1,
        "table_is_stated": feature.transl_table == 1,
    }
    return {name: value for number, (name, value) in enumerate(fields.items()) if value or number < 5}


def feature_rows(record_id: str, number: int, feature: Feature) -> list[str]:
    """A row for each segment. `number` tells the feature from the others."""
    attributes = {
        "ID": str(number),
        "gene": feature.name,
        "label": feature.label,
        "product": feature.product,
        "protein_id": feature.identifier,
        "transl_table": str(feature.transl_table or ""),
        "transl_except": ",".join(_exception(*each) for each in feature.exceptions),
        "tag": "cds_start_NF" if feature.open_start else "",
        "remote": "true" if feature.remote else "",
    }
    shared = ";".join(f"{key}={quote(value)}" for key, value in attributes.items() if value)
    rows = []
    for part, (start, end, minus) in enumerate(feature.segments, 1):
        cells = quote(record_id), ".", feature.kind, start + 1, end, ".", "-" if minus else "+", feature.codon_start - 1
        rows.append("\t".join(map(str, (*cells, f"{shared};part={part}" if len(feature.segments) > 1 else shared))))
    return rows


def _exception(place: int, amino_acid: str) -> str:
    from Bio.SeqUtils import seq3

    return f"(pos:{place + 1},aa:{seq3(amino_acid, custom_map={'*': 'TERM'})})"
