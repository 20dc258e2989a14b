"""Whether a reader sees what was verified. Each thing is judged by its effect on our cells."""
