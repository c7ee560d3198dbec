"""The figures of `sweep` and `bench` for other programs: records with the same fields, as TSV or JSON."""

from typing import Any

from nwtui.core.numbers import format_number

STUDY_FORMATS = ("text", "tsv", "json")
FORMAT_VERSION = 1


def tsv_text(records: list[dict[str, Any]]) -> str:
    lines = [list(records[0]), *([_cell(name, value) for name, value in record.items()] for record in records)]
    return "".join("\t".join(line) + "\n" for line in lines)


def json_text(document: dict[str, Any]) -> str:
    import json

    return json.dumps({"format_version": FORMAT_VERSION, **document}, indent=2) + "\n"


def _cell(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if name == "identity":
        # As in the TSV of `align`, only a whole share reads 1.
        return f"{value if value == 1 else min(value, 0.9999):.4f}"
    return "" if value is None else value if isinstance(value, str) else format_number(value)
