"""The text of a chunk's results: by a format's bulk form where it has one, and else record by record."""

import numpy as np

from nwtui.core.errors import UsageError
from nwtui.core.options import Options
from nwtui.engines.bulk.packed_records import Integers
from nwtui.engines.bulk.results import Results
from nwtui.formats.writers import RecordWriter, Report
from nwtui.formats.writers.alignment.tsv_bulk import tsv_lines
from nwtui.formats.writers.sam_paf.bulk import mapped_lines


def texts_of(
    results: Results, options: Options, writer: RecordWriter, whole_records: bool, best_rows: Integers | None
) -> list[str]:
    """`best_rows` has the record of A that is each B's best hit. A pair that the format cannot hold is a failure."""
    a, b, i, j = results.chunk
    if not len(i):
        return []
    in_bulk = whole_records and not options.circular
    if in_bulk and writer.format == "tsv":
        return tsv_lines(results, options, writer.has_distance)
    secondary = np.zeros(len(i), bool) if best_rows is None else best_rows[b.first + j] != a.first + i
    texts = [""] * len(i)
    if in_bulk and writer.format in ("sam", "paf"):
        texts = mapped_lines(results, options, writer.format, secondary)
    for index in [index for index, text in enumerate(texts) if not text]:
        problem = results.problem(index, options)
        report = Report(problem, int(results.scores[index]), results.alignment(index, problem))
        try:
            texts[index] = writer.record(report, bool(secondary[index]))
        except UsageError as error:
            results.failures[index] = error.with_traceback(None)
    return texts
