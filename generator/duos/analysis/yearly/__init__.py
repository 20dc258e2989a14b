"""The yearly round: carrying inputs forward, and forecasting."""
