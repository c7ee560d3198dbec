"""Names the features that each difference touches, and its protein changes."""

from collections import defaultdict
from collections.abc import Mapping

from nwtui.analysis.diff.annotation.proteins import add_protein_changes
from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.result import Comparison, Difference


def annotate(records: Mapping[str, Record], comparison: Comparison) -> None:
    """Fills in the `features` and `protein` of each difference."""
    by_record = defaultdict(list)
    for difference in comparison.differences:
        by_record[difference.a_id].append(difference)
    unknown = defaultdict(list)
    for stretch in comparison.unknown:
        unknown[stretch.a_id].append((stretch.a_start, stretch.a_end))
    for name, differences in by_record.items():
        if records[name].features:
            _annotate_record(records[name], differences, Intervals(unknown[name]))


def _annotate_record(record: Record, differences: list[Difference], unknown: Intervals) -> None:
    by_feature: dict[int, list[tuple[Difference, int]]] = defaultdict(list)
    for difference in differences:
        numbers = record.features_at(difference.a_start, len(difference.ref))
        difference.features = list(dict.fromkeys(record.features[number].name for number in numbers))
        for number in numbers if not difference.nested else ():
            by_feature[number].append((difference, difference.shift_range))
    for number in sorted(by_feature):
        if gene := record.gene(number):
            add_protein_changes(gene, by_feature[number], unknown, record.sequence.record_length)
