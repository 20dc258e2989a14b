"""Transmission local asset charges: the options of February 2008, the status quo and the adopted scheme."""
