"""What each change to the methodology did: one file of replaced rules for each."""
