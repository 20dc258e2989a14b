"""The schedule of charges that a DNO publishes: Annexes 1, 4 and 7."""
