"""The Common Distribution Charging Methodology (DCUSA Schedule 16). The base rules are those of 2013/14."""
