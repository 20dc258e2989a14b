"""How much input is accepted. Each limit is far above real use."""

MEGABYTE = 1_000_000
FILE_SIZE = 100 * MEGABYTE
UNPACKED_SIZE = 500 * MEGABYTE
ROWS = 200_000  # On one sheet. A year of half hours is 17,520.
CELLS = 20_000_000  # In a whole file, counting each sheet from A1 to its last row and column.
LIST_ROWS = 20_000
TEXT_LENGTH = 2_000
CELL_LENGTH = 32_000  # Of a source note. Excel holds 32,767 characters in a cell.
LARGEST_NUMBER = 1e15
YAML_SIZE = 5 * MEGABYTE
YAML_DEPTH = 20
YAML_CELLS = 500_000
YAML_ALIASES = 1_000
