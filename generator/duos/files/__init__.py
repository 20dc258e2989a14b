"""Problems and their places, limits, and safe saving."""
