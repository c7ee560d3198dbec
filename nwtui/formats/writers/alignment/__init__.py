"""Writers of one alignment as text: the report, JSON, TSV and the layouts of other aligners."""
