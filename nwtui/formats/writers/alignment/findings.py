"""Margins, hits and chance in words, which the text report and the app both show."""

from collections import Counter

from nwtui.core.alignment import Alignment
from nwtui.core.findings import FAIR, LEAST_P_VALUE, TIE, WEAK, Significance, firmness
from nwtui.core.numbers import Number, format_number, plural
from nwtui.core.statistics import format_share
from nwtui.formats.writers.figures.charts import table_lines
from nwtui.formats.writers.report import range_text

# By `firmness`.
MARKS = "!~. "


def margin_marks(margins: list[Number], cap: Number) -> str:
    """One of `MARKS` for each column."""
    marks = {margin: MARKS[firmness(margin, cap)] for margin in set(margins)}
    return "".join([marks[margin] for margin in margins])


def margin_legend(marks: str, cap: Number) -> list[str]:
    """What each mark that occurs means, and how many columns have it."""
    weak, fair = format_number(cap / 4), format_number(cap / 2)
    meanings = {TIE: "scores the same", WEAK: f"loses {weak} or less", FAIR: f"loses {fair} or less"}
    counts = Counter(marks)
    lines = [
        f"{MARKS[kind]} marks {count:,} {plural('column', count)}: doing it otherwise {meaning}"
        for kind, meaning in meanings.items()
        if (count := counts[MARKS[kind]])
    ]
    return lines or [f"all firm: doing any column otherwise loses more than {fair}"]


def chance_sentence(found: Significance) -> str:
    """A sentence on how the shuffles scored, with the p-value."""
    shuffles = f"{found.shuffles:,} {plural('shuffle', found.shuffles)} of B"
    if found.method == "extreme-value":
        verdict = f"and an extreme-value fit gives p = {format_p(found.p_value)}".replace("= <", "< ")
    else:
        verdict = f"so p {'=' if found.as_good else 'is at most'} {format_p(found.p_value)}"
    spread = f"mean {found.mean:.1f}, sd {found.sd:.1f}" + ("" if found.z is None else f", z {found.z:.1f}")
    count = f"{found.as_good:,}" if found.as_good else "None"
    return f"{count} of {shuffles} scored this well ({spread}), {verdict}."


def format_p(p_value: float) -> str:
    """A p-value to two digits, with `<` before the least that is reported."""
    return f"<{p_value:.2g}" if p_value <= LEAST_P_VALUE else f"{p_value:.2g}"


def hit_table(hits: list[Alignment]) -> list[str]:
    """A heading, and a line for each hit. On the minus strand, B's positions run down."""
    rows = []
    for number, hit in enumerate(hits, 1):
        problem, (top, left), (bottom, right) = hit.problem, hit.start, hit.end
        row = {"Hit": str(number), "Score": format_number(hit.score)}
        if problem.options.strand != "plus":
            row["Strand"] = hit.strand
        row |= {"A": range_text(problem.a, top, bottom), "B": range_text(problem.b, left, right)}
        row["Identity"] = format_share(hit.stats.matches, hit.stats.length)
        if hit.significance:
            row["p"] = format_p(hit.significance.p_value)
        rows.append(row)
    return table_lines([list(rows[0]), *(list(row.values()) for row in rows)], left=range(2, len(rows[0])))
