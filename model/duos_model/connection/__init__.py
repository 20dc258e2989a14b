"""The Common Connection Charging Methodology: what a customer pays for a new or changed connection."""
