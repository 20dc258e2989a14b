"""Where things are in a workbook, found by the titles, names and labels that it shows."""
