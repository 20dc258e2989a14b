"""Tables of results, as text, CSV, JSON or pandas."""
