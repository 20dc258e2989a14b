"""Whether a formula is its rule's own expression, wherever its cells lie. None of this uses the writer."""
