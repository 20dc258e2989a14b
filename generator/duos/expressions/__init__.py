"""Writing out an expression for one cell: as a formula over addresses, or with the numbers put in."""
