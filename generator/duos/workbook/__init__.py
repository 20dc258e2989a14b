"""The workbook: a plan of every cell, and the writer that saves it."""
