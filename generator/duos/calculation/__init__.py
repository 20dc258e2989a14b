"""From inputs and a model to values, with their checks, links and proposals."""
