"""Proving that a saved workbook is the methodology and nothing else."""
