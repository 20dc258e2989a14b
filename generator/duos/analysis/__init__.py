"""Why this price, what moved it, and what if."""
