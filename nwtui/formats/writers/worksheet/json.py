"""Worksheets as a JSON list, for a teacher's own layout or marking script."""

import json
from typing import Any

from nwtui.analysis.exercise import BEST
from nwtui.formats.writers.report import Style
from nwtui.formats.writers.worksheet import wording
from nwtui.formats.writers.worksheet.page import Page


def document(pages: list[Page], style: Style) -> str:
    return "[\n" + ",\n".join(json.dumps(_record(page)) for page in pages) + "\n]\n"


def _record(page: Page) -> dict[str, Any]:
    problem, answers = page.problem, page.answers
    record: dict[str, Any] = {
        "a": problem.a.letters,
        "b": problem.b.letters,
        "mode": problem.mode.describe(),
        "scoring": problem.scoring.describe(),
        "rule": wording.rule_lines(problem),
    }
    if answers is None:
        return record
    record["score"] = answers.score
    for layer, table in answers.tables.items():
        prefix = "" if layer == BEST else f"{layer}_"
        record[f"{prefix}table"] = [[entry.value for entry in row] for row in table]
        record[f"{prefix}arrows"] = [[entry.sources for entry in row] for row in table]
    record["optimal_count"] = answers.total
    record["alignments"] = [
        {"a_aligned": found.aligned[0], "b_aligned": found.aligned[1], "start": found.start, "end": found.end}
        for found in answers.alignments
    ]
    return record
