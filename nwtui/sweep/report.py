"""A sweep in words, as a table, as a plot and as fields."""

from collections.abc import Callable
from typing import Any

from nwtui.core.numbers import Number, format_number, plural, to_number
from nwtui.core.statistics import format_share
from nwtui.formats.writers.figures.charts import Glyphs, plot_lines, side_by_side, table_lines
from nwtui.sweep.one_pair import Row
from nwtui.sweep.plan import Sweep

MAX_LISTED = 8
# How a score or a count is spelt: the app groups thousands.
Numeral = Callable[[Number], str]


def variable_name(sweep: Sweep) -> str:
    return sweep.variable.replace("_", " ")


def fixed_scoring(sweep: Sweep) -> str:
    """The mode and the scores that stay as they are."""
    settings, variable = sweep.settings, sweep.variable
    scoring = settings.scoring
    names = ["gap_open", "gap_extend"] if scoring.matrix else ["match", "mismatch", "gap_open", "gap_extend"]
    if variable == "gap" or not (variable.startswith("gap") or scoring.affine):
        names[-2:] = ["gap"]
    parts = [settings.mode.describe()]
    if sweep.options[0].circular:
        parts.append("A is a circle")
    if scoring.matrix:
        parts.append(scoring.matrix.name)
    for name in names:
        if name != variable:
            value = getattr(scoring, "gap_open" if name == "gap" else name)
            parts.append(f"{name.replace('_', ' ')} {format_number(value, signed=True)}")
    if scoring.ambiguity:
        parts.append("IUPAC codes")
    if variable == "gap":
        parts.append("linear gaps")
    return ", ".join(parts)


def verdict(sweep: Sweep, rows: list[Row]) -> str:
    changes = [format_number(row.value) for row in rows if row.changed_pairs]
    one = rows[0].cigar is not None
    if not changes:
        return f"{'The' if one else 'Every'} alignment is the same for every {variable_name(sweep)} score tried."
    subject = "The alignment changes" if one else "Alignments change"
    if len(changes) > MAX_LISTED:
        return f"{subject} at {len(changes)} of the {len(rows)} values."
    listed = " and ".join(filter(None, [", ".join(changes[:-1]), changes[-1]]))
    return f"{subject} at {variable_name(sweep)} {listed}."


def table(
    sweep: Sweep,
    rows: list[Row],
    glyphs: Glyphs,
    brief: bool = False,
    numeral: Numeral = format_number,
    share: Callable[[int, int], str] = format_share,
) -> list[str]:
    """A heading, then a line for each row. A `brief` one has shorter headings."""
    heading = [variable_name(sweep), "score", "identity", "mism." if brief else "mismatches", "gaps"]
    cells = [[*heading, "diff." if brief else "differing", "changed"]]
    precision = [max(_decimals(row[field]) for row in rows) if rows else 0 for field in (0, 2)]
    for row in rows:
        cells.append(
            [
                _padded(format_number(row.value), precision[0]),
                _padded(numeral(to_number(row.score)), precision[1]) + ("?" if row.unproven_pairs else ""),
                share(row.matches, row.length),
                *map(numeral, (row.mismatches, row.gaps, row.differing_columns)),
                _change(row, glyphs, numeral),
            ]
        )
    return table_lines(cells, left=[6])


def plot(rows: list[Row], width: int, height: int, glyphs: Glyphs, numeral: Numeral = format_number) -> list[str]:
    """Score and identity, side by side, each under its title."""
    half = width // 2
    marked = [row.changed_pairs > 0 for row in rows]
    ends, size = (format_number(rows[0].value), format_number(rows[-1].value)), (half - 2, height - 1)
    scores = plot_lines([to_number(row.score) for row in rows], marked, numeral, ends, size, glyphs)
    identities = plot_lines([row.identity for row in rows], marked, "{:.2%}".format, ends, size, glyphs)
    return side_by_side(["score", *scores], ["identity", *identities], half)


def fields(row: Row) -> dict[str, Any]:
    return {
        "value": to_number(row.value),
        "score": to_number(row.score),
        **{name: getattr(row, name) for name in ("identity", "length", "matches", "mismatches", "gaps", "gap_opens")},
        "differing_columns": row.differing_columns,
        "changed": row.changed_pairs > 0,
        **{name: getattr(row, name) for name in ("changed_columns", "changed_pairs", "pairs")},
        "exact": not row.unproven_pairs,
        "cigar": row.cigar,
    }


def _change(row: Row, glyphs: Glyphs, numeral: Numeral) -> str:
    if not row.changed_pairs:
        return ""
    count, unit = (row.changed_pairs, "pair") if row.cigar is None else (row.changed_columns, "column")
    # A local alignment may change by losing columns alone.
    return f"{glyphs.marked} {numeral(count)} {plural(unit, count)}" if count else f"{glyphs.marked} shorter"


def _decimals(value: Any) -> int:
    return len(format_number(value).partition(".")[2])


def _padded(number: str, precision: int) -> str:
    whole, _, decimals = number.partition(".")
    return f"{whole}.{decimals:0<{precision}}" if precision else whole
