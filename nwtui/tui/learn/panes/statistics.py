"""The score, and where it comes from."""

from decimal import Decimal

from rich.segment import Segment

from nwtui.core.numbers import Number, plural
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import numeral, share
from nwtui.tui.session.solution import Solution
from nwtui.tui.widgets.pane import Line, Pane, paragraphs, spread, wrap


class StatisticsPane(Pane):
    NAME = "Statistics"

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        palette, solution, stats = self.palette, cursor.solution, cursor.path.stats
        score = cursor.path.alignment.scaled_score

        def row(label: str, value: str, strong: bool = False) -> Line:
            right = [Segment(value, palette.strong if strong else palette.text)]
            return spread([Segment(label, palette.faint)], right, width, palette.text)

        if not (cursor.shows_answer or cursor.attempt):
            is_known = cursor.walking or cursor.at_last_step
            to_come = wrap("The rest comes with the traceback.", width, palette.faint)
            return [row("Score", solution.show(score) if is_known else "?", True), *to_come]

        def kind(label: str, count: int, points: Number) -> Line:
            return row(label, f"{count:,}{'(' + numeral(points, signed=True) + ')':>{size}}")

        size = 3 + max(
            len(numeral(each, True)) for each in (stats.match_points, stats.mismatch_points, stats.gap_points)
        )
        head = [
            row("Score", solution.show(score), True),
            row("Identity", identity(cursor), True),
        ]
        if cursor.attempt:
            self.caption = "your path"
            head.append(row("Optimum", solution.show(solution.score)))
        elif warning := band_note(solution):
            head.append([Segment(warning, palette.alarm)])
        optima = [] if cursor.attempt else [row("Optimal paths", optima_note(solution))]
        if optima and solution.hit_title:
            optima = [row("Hit", solution.hit_title)]
        gaps = f"Gaps in {stats.gap_opens:,} {plural('run', stats.gap_opens)}" if stats.gaps else "Gaps"
        if len(f"{gaps} {stats.gaps:,}") + size > width:
            gaps = "Gaps"
        kinds = [
            kind("Matches", stats.matches, stats.match_points),
            kind("Mismatches", stats.mismatches, stats.mismatch_points),
            kind(gaps, stats.gaps, stats.gap_points),
        ]
        extras = [row("Free end gaps", f"{stats.free_gaps:,}")] if stats.free_gaps else []
        if stats.unknown:
            extras.append(row("Unknown (?)", f"{stats.unknown:,}"))
        if cursor.problem.settings.gives_distance:
            extras.append(row("Edit distance", solution.show(-score)))
        extras.append(row("Similarity", share(stats.similar, stats.length)))
        return paragraphs([head + optima, kinds, extras], height)


def identity(cursor: Cursor) -> str:
    """The share of matches. For a sample that is compared it is Compare's figure, which leaves unknown columns out."""
    findings, stats = cursor.solution.findings, cursor.path.stats
    if findings and findings.comparison.identity is not None and not cursor.attempt:
        known = findings.comparison.identity
        return f"{'100%' if known == 1 else f'{min(known, 0.9999):.2%}'} where known"
    return share(stats.matches, stats.length)


def band_note(solution: Solution) -> str:
    optimum = solution.unbanded_score
    if optimum is None:
        return "Banded: not proven optimal"
    return f"The band lost the optimum, {solution.show(optimum)}" if optimum > solution.score else ""


def optima_note(solution: Solution) -> str:
    if solution.alternatives is None:
        return "l then a counts"
    count = solution.alternatives.count
    if count < 2:
        return str(count)
    total = f"{count:,}" if count < 10**9 else f"{Decimal(count):.2e}"
    return f"{'yours' if solution.number is None else f'{solution.number + 1:,}'} of {total}"
