"""One self-contained page, in which every figure can be followed down to the inputs."""
