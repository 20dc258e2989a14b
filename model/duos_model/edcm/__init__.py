"""The EHV Distribution Charging Methodology."""
