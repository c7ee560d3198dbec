"""Readers of formats that hold bare sequences: FASTA, FASTQ, Sanger traces and structures."""
