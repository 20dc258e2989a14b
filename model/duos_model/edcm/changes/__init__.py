"""The editions before 2022, each as a change to the one after it."""
