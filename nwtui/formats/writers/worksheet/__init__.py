"""Sheets to fill in by hand, and their keys. Each format's module has `document(pages, style)`."""

from collections.abc import Sequence
from importlib import import_module

from nwtui.analysis.exercise import Exercise
from nwtui.core.problem import Problem
from nwtui.formats.writers import PLAIN, Style
from nwtui.formats.writers.worksheet.page import Page, answers_to
from nwtui.formats.writers.worksheet.wording import pair_score_rows, rule_lines

__all__ = ["WORKSHEET_FORMATS", "pair_score_rows", "render_worksheets", "rule_lines", "worksheet_file"]

WORKSHEET_FORMATS = ("text", "html", "json")


def render_worksheets(exercises: Sequence[Exercise], format: str, key: bool, style: Style = PLAIN) -> bytes:
    title = "Key to worksheet" if key else "Worksheet"
    pages = [
        Page(
            f"{title} {number}" if len(exercises) > 1 else title,
            exercise.problem,
            exercise.layers,
            answers_to(exercise) if key else None,
        )
        for number, exercise in enumerate(exercises, 1)
    ]
    text: str = import_module(f"{__name__}.{format}").document(pages, style)
    return text.encode("ascii" if style.ascii and format == "text" else "utf-8", "replace")


def worksheet_file(problem: Problem, format: str, key: bool) -> bytes:
    """The sheet, or the key, for one pair. UsageError if the pair is too large to fill in by hand."""
    return render_worksheets([Exercise(problem)], format, key)
