"""What each change to the PCDM did: one file of replaced rules for each."""
