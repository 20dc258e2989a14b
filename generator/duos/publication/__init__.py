"""What a company publishes: the verified folder, and the schedule of charges."""
