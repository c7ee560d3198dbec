"""Readers of formats that hold features: GenBank, EMBL, GFF3, GTF and SnapGene."""
