"""The results of `bench` as tables, a chart and fields."""

from collections.abc import Iterator
from itertools import groupby
from math import log10
from statistics import mean, stdev
from typing import Any

from nwtui.bench.comparisons import USUAL_RUNS, Method, Outcome, ReadSet, Timing
from nwtui.core.numbers import format_number
from nwtui.formats.writers.figures.charts import Glyphs, table_lines


def timing_fields(timings: list[Timing]) -> list[dict[str, Any]]:
    records = []
    for read_set, method, measures, optimal in timings:
        times = measures.times
        records.append(
            {
                "reads": read_set.reads,
                "length": read_set.length,
                "error_percent": read_set.percent,
                **method._asdict(),
                "runs": len(times),
                "reads_aligned": len(measures.scores),
                "mean_seconds": round(mean(times), 7),
                "sd_seconds": round(stdev(times), 7) if len(times) > 1 else None,
                "speed_up": round(_speed_up(timings, read_set, times), 2),
                "peak_bytes": measures.peak_memory,
                "added_bytes": measures.added_memory,
                "compile_seconds": round(measures.compile_seconds, 2),
                "optimal_pairs": optimal,
            }
        )
    return records


def timing_lines(timings: list[Timing], asked_runs: int | None, width: int, glyphs: Glyphs) -> Iterator[str]:
    rows = [["engine", f"mean {glyphs.plus_minus} sd", "runs", "speed-up", "memory", "added", "optimal"]]
    speed_ups = [_speed_up(timings, timing.read_set, timing.measures.times) for timing in timings]
    for (_, method, measures, optimal), speed_up in zip(timings, speed_ups, strict=True):
        sizes = ("?" if size is None else _megabytes(size) for size in (measures.peak_memory, measures.added_memory))
        cells = _duration(measures.times, glyphs), str(len(measures.times)), _factor(speed_up, glyphs), *sizes
        rows.append([_name(method), *cells, f"{optimal}/{len(measures.scores)}"])
    heading, *lines = table_lines(rows, left=[0])
    yield f"  {heading}"
    yield from _by_set(timings, lines)

    yield from ("", "Speed-up over basic, on a logarithmic scale")
    labels = table_lines(
        [[_name(timing.method), _factor(x, glyphs)] for timing, x in zip(timings, speed_ups, strict=True)], [0]
    )
    room = max(min(width, 100) - len(labels[0]) - 5, 10)
    low, high = log10(min(speed_ups)), log10(max(speed_ups))
    bars = [glyphs.bar * (1 + round((log10(x) - low) / (high - low or 1) * (room - 1))) for x in speed_ups]
    yield from _by_set(timings, [f"{label}  {bar}" for label, bar in zip(labels, bars, strict=True)])

    compiles: dict[str, float] = {}
    for _, method, measures, _ in timings:
        compiles[method.engine] = compiles.get(method.engine, 0) + measures.compile_seconds
    listed = ", ".join(f"{engine} {seconds:.1f} s" for engine, seconds in compiles.items() if seconds)
    yield from ("", f"Compiling, which is done once and is not counted above: {listed}.")
    yield "Times are for a whole set, with traceback. Memory is the whole process's peak;"
    yield "added is what the alignments put on top of the loaded engine."
    if shortcuts := [text for timing in timings if (text := _shortcut(timing, asked_runs or USUAL_RUNS))]:
        yield from (f"To save time (--runs {USUAL_RUNS} takes no shortcut):", *shortcuts)


def _shortcut(timing: Timing, usual_runs: int) -> str | None:
    (reads, length, _), runs, aligned = timing.read_set, len(timing.measures.times), len(timing.measures.scores)
    subject = f"  on {length:,} nt, {_name(timing.method)}"
    if aligned < reads:
        return f"{subject} aligned {aligned} of the {reads} reads, once, and its time is scaled up"
    how_often = {1: "once", 2: "twice"}.get(runs, f"{runs} times")
    return f"{subject} ran only {how_often}" if runs < usual_runs else None


def quality_fields(outcomes: list[Outcome]) -> list[dict[str, Any]]:
    return [
        {
            "edits": edits,
            "percent": percent,
            **method._asdict(),
            "score": score,
            "optimum": optimum,
            "lost": score < optimum,
            "exact": proven,
        }
        for edits, percent, method, score, optimum, proven in outcomes
    ]


def quality_lines(outcomes: list[Outcome]) -> Iterator[str]:
    for edits, of_kind in groupby(outcomes, lambda outcome: outcome.edits):
        copies = [list(copy) for _, copy in groupby(of_kind, lambda outcome: outcome.percent)]
        rows = [
            [edits, *(f"band {one.method.band} " if one.method.band else f"{one.method.engine} " for one in copies[0])]
        ]
        for copy in copies:
            scores = (format_number(one.score) + ("*" if one.score < one.optimum else " ") for one in copy)
            rows.append([f"{copy[0].percent}%", *scores])
        yield from (*table_lines(rows, gap=1), "")
    lost = sum(outcome.score < outcome.optimum for outcome in outcomes)
    banded = sum(outcome.method.band is not None for outcome in outcomes)
    yield f"* marks where a band lost the optimum: {lost} of {banded} banded alignments."
    yield "Mutations are substitutions, insertions and deletions in equal shares."


def _by_set(timings: list[Timing], lines: list[str]) -> Iterator[str]:
    for (reads, length, percent), rows in groupby(zip(timings, lines, strict=True), lambda row: row[0].read_set):
        yield f"{reads} reads of {length:,} nt, {percent}% errors"
        yield from (f"  {line}" for _, line in rows)


def _speed_up(timings: list[Timing], read_set: ReadSet, times: list[float]) -> float:
    basic = next(timing for timing in timings if timing.read_set == read_set)
    return mean(basic.measures.times) / mean(times)


def _name(method: Method) -> str:
    return f"{method.engine}, band {method.band}" if method.band else method.engine


def _duration(times: list[float], glyphs: Glyphs) -> str:
    scale, unit = (1, "s") if mean(times) >= 1 else (1000, "ms")
    typical = mean(times) * scale
    decimals = 2 if typical < 10 else 1 if typical < 100 else 0
    spread = f" {glyphs.plus_minus} {stdev(times) * scale:.{decimals}f}" if len(times) > 1 else ""
    return f"{typical:.{decimals}f}{spread} {unit}"


def _factor(speed_up: float, glyphs: Glyphs) -> str:
    return (f"{speed_up:,.0f}" if speed_up >= 10 else f"{speed_up:.1f}") + glyphs.times


def _megabytes(size: int) -> str:
    return f"{size / (1 << 20):.0f} MB" if size >= 10 << 20 else f"{size / (1 << 20):.1f} MB"
