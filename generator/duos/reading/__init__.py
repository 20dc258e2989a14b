"""From files of any kind to checked input cells."""
